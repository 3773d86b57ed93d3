"""report.html: one file, with nothing to fetch."""

from __future__ import annotations

from base64 import b64encode
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy as np
from markupsafe import Markup

import hullgeo
from hullgeo.base.faults import Faults
from hullgeo.base.notices import notes_in, warnings_in
from hullgeo.base.table import Column, Table
from hullgeo.criteria.findings import Finding
from hullgeo.criteria.plan import curve_sets
from hullgeo.criteria.righting_plot import righting_plot
from hullgeo.criteria.verdicts import WHOLE_VESSEL
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.stability import DEFAULT_HEELS, gz_curve
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.figures import figure_bytes
from hullgeo.report.annexes import Cover, Picture
from hullgeo.report.appendix import Appendix
from hullgeo.report.results import TablesBySection, sections_of
from hullgeo.report.summary import rows_of_case, summarise
from hullgeo.report.templating import Templates, svg_address
from hullgeo.report.workings.pages import appendix_of, pages_of
from hullgeo.subjects.reporting import Load, Tables, stated_loads
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot

HULL_PLOTS = ("hydrostatics", "section_areas", "bonjean", "cross_curves")  # names of tables
_OVERVIEW = {
    "displacement": Column("displacement", "Displacement", "t", 2),
    "draft": Column("draft", "Draft", "m"),
    "trim": Column("trim", "Trim", "m"),
    "heel": Column("heel", "Heel", "deg", 2),
    "gmt_upright": Column("gmt", "GMt upright", "m"),
}


@dataclass(frozen=True)
class _Case:
    """`draw` makes the plot of its GZ curve. A case that sinks has none."""

    finding: Finding
    ending: str
    criteria: Table | None
    draw: Callable[[], Plot] | None
    levers: dict[str, Floats]


class Report:
    """Its sections are laid out at once. `page` adds the pictures and the notices to them.

    `plots` has a function that gives the SVG of each of the `HULL_PLOTS`.
    """

    def __init__(
        self,
        vessel: Vessel,
        tables: Tables,
        sections: TablesBySection,
        plots: Mapping[str, Callable[[], bytes]],
        faults: Faults,
    ) -> None:
        self._appendix = Appendix()
        templates = Templates(vessel, faults, self._appendix.lay_out, _image)
        summary = summarise(vessel, tables.get("check"), sections)
        self.verdict = summary.status
        cases = [
            _case(vessel, load, finding, tables)
            for load, (_, finding) in zip(stated_loads(vessel), summary.findings, strict=False)
        ]
        body = templates.get_template("sections.html").render(
            tables=tables,
            plots=plots,
            cases=cases,
            whole_vessel=rows_of_case(tables.get("check"), WHOLE_VESSEL),
            hydrostatics=_telling_columns(tables["hydrostatics"]),
        )
        shown = templates.sections(sections_of(vessel), sections)
        self._whole = templates.get_template("report.html")
        self._known: dict[str, Any] = {
            "vessel": vessel,
            "tables": tables,
            "cases": cases,
            "summary": summary,
            "sections": Markup(body),
            "subjects": shown,
            "appendix": self._appendix.entries,
            "workings": appendix_of(pages_of(vessel)[0]),
            "overview": _overview(cases, tables),
        }

    def page(self, pictures: Sequence[Picture], cover: Cover, faults: Faults) -> bytes:
        vessel = self._known["vessel"]
        page = self._whole.render(
            self._known,
            version=hullgeo.__version__,
            checksums=[(path.name, checksum) for path, checksum in vessel._checksums],
            cover=b64encode(cover.jpeg).decode(),
            scene=cover.view,
            sheets=[(each, svg_address(each.svg)) for each in pictures],
            notices=faults.distinct,
            warnings=warnings_in(faults.notices),
            notes=notes_in(faults.notices),
            crashes=faults.crashes,
        )
        return page.encode("utf-8", "replace")


def _image(figure: Plot | bytes, description: str) -> Markup:
    address = svg_address(figure if isinstance(figure, bytes) else figure_bytes(figure, "svg"))
    return Markup('<img class="plot" src="{}" alt="{}">').format(address, description)


def _case(vessel: Vessel, load: Load, finding: Finding, tables: Tables) -> _Case:
    own = rows_of_case(tables.get("check"), load.case.name)
    if f"float{load.ending}" not in tables:
        return _Case(finding, load.ending, own, None, {})
    afloat = LoadedVessel(vessel, choose_condition(vessel, load.name, None, None))
    levers = {"": tables[f"gz{load.ending}"].gz}
    if len(afloat.sides) > 1:
        port = gz_curve(vessel, case=load.name, heels=np.negative(DEFAULT_HEELS))
        levers = {" to starboard": levers[""], " to port": -port.gz}
    draw = partial(righting_plot, afloat, curve_sets(vessel, load.case))
    return _Case(finding, load.ending, own, draw, levers)


def _telling_columns(hydrostatics: Table) -> Table:
    """Without those that say nothing of a symmetric hull, or of a single one."""
    idle = [key for key in ("tcb", "tcf") if not (np.abs(hydrostatics[key]) > 5e-4).any()]
    if np.allclose(hydrostatics.cb, hydrostatics.cb_overall, equal_nan=True):
        idle += ["cb_overall", "cm_overall", "cwp_overall"]
    return hydrostatics.select(*(key for key in hydrostatics.units if key not in idle))


def _overview(cases: Sequence[_Case], tables: Tables) -> Table:
    def row(case: _Case) -> tuple[Any, ...]:
        figures = np.array([tables[f"float{case.ending}"][key] for key in _OVERVIEW], float)
        return case.finding.subject, *figures

    columns = [Column("case", "Case"), *_OVERVIEW.values()]
    return Table.of_rows("", columns, [row(case) for case in cases if case.draw])
