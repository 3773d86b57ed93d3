"""The templates of the report and the booklet, which share the subjects' sections."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, PackageLoader, StrictUndefined
from markupsafe import Markup

from hullgeo import subjects
from hullgeo.base.faults import Faults
from hullgeo.base.table import Table
from hullgeo.criteria.criterion import clauses_of
from hullgeo.criteria.requirements import with_numbered_notes
from hullgeo.paper.plots.plot import plot
from hullgeo.report.results import TablesBySection
from hullgeo.subjects.reporting import Section
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

_VERDICT_KEYS = ("status", "reason", "rests_on")


class Templates(Environment):
    """Each document has its own way to `lay_out` a table, and to make an `image` of a figure.

    Every template is given the `vessel` and `is_booklet`, and can call these:

    - `table(table, width)` lays out a table. The report puts a long one in its appendix.
    - `record(table)` lays out a single record in two columns.
    - `noted(table, width)` lays out a table, with its reasons as numbered notes below it.
    - `about(table)` gives its title as a caption, and `filled(table)` drops its empty columns.
    - `clauses(reason)` splits a row's reason.
    - `plot(table, description)` shows its plot, and `figure(description, draw, *arguments)` shows
      the figure that a function draws.
    """

    def __init__(
        self,
        vessel: Vessel,
        faults: Faults,
        lay_out: Callable[..., Markup],
        image: Callable[[Plot, str], Markup],
    ) -> None:
        loaders = [PackageLoader("hullgeo.report"), FileSystemLoader(subjects.__path__)]
        super().__init__(
            loader=ChoiceLoader(loaders),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        self._vessel, self._faults, self._lay_out, self._image = vessel, faults, lay_out, image
        self.globals.update(
            vessel=vessel,
            is_booklet=False,
            table=lay_out,
            record=self._record,
            noted=self._noted,
            about=lambda table: Markup('<p class="about">{}</p>').format(table.title),
            filled=_filled_columns,
            clauses=clauses_of,
            plot=lambda table, description: self._figure(description, plot, table),
            figure=self._figure,
        )

    def sections(
        self, sections: Iterable[Section], tables: TablesBySection
    ) -> list[tuple[Section, Markup]]:
        """Each section that has tables and a template, with its HTML."""
        shown = []
        for section in sections:
            if (own := tables[section.title]) and section.template:
                with self._faults.optional(f'the section "{section.title}"'):
                    template = self.get_template(section.template)
                    html = template.render(section.values(self._vessel, own), tables=own)
                    shown.append((section, Markup(html)))
        return shown

    def _record(self, record: Table) -> Markup:
        keys = [key for key in _filled_columns(record).units if key not in _VERDICT_KEYS]
        half = (len(keys) + 1) // 2
        halves = (
            self._lay_out(record.select(*some)) for some in (keys[:half], keys[half:]) if some
        )
        return Markup('<div class="columns">{}</div>').format(Markup().join(halves))

    def _noted(self, table: Table, width: int) -> Markup:
        shown, notes = with_numbered_notes(table)
        below = Markup().join(Markup('<p class="note">{}</p>').format(note) for note in notes)
        return self._lay_out(_filled_columns(shown), width) + below

    def _figure(self, description: str, draw: Callable[..., Plot], *arguments: Any) -> Markup:
        with self._faults.optional(f'the plot "{description}"'):
            return self._image(draw(*arguments), description)
        return Markup('<p class="alert">A plot is left out here; see the notices.</p>')


def svg_address(svg: bytes) -> str:
    """As an image of its own, whose styles and names cannot meet the page's."""
    return f"data:image/svg+xml;base64,{b64encode(svg).decode()}"


def _filled_columns(table: Table) -> Table:
    rows = table.rows
    return table.select(*(k for k in table.units if any(row[k] not in (None, "") for row in rows)))
