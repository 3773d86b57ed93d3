"""The booklet as one HTML file, which lays itself out on A4 pages."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from markupsafe import Markup
from matplotlib.text import Text

import hullgeo
from hullgeo.base.faults import Faults
from hullgeo.base.notices import as_sentence, notes_in, warnings_in
from hullgeo.paper.plots.figures import Plot, figure_bytes
from hullgeo.report.booklet import sketches
from hullgeo.report.booklet.checklist import Item
from hullgeo.report.booklet.contents import Contents
from hullgeo.report.booklet.notes import Notes
from hullgeo.report.templating import Templates, svg_address

_TEXT_WIDTH = 180 / 25.4  # inches, as in booklet.css
_LEAST_POINTS = 6.2


@dataclass(frozen=True)
class _Entry:
    kind: str
    anchor: str
    number: str
    title: str


class _Outline:
    """The contents, which the templates add to as they go."""

    def __init__(self) -> None:
        self.entries: list[_Entry] = []
        self._part = self._section = 0

    def part(self, title: str) -> str:
        self._part, self._section = self._part + 1, 0
        self.entries.append(_Entry("part", "", str(self._part), title))
        return ""

    def add(self, anchor: str, title: str) -> str:
        """Add a section, and return its number."""
        self._section += 1
        self.entries.append(_Entry("section", anchor, f"{self._part}.{self._section}", title))
        return self.entries[-1].number

    def add_within(self, anchor: str, title: str) -> str:
        self.entries.append(_Entry("within", anchor, "", title))
        return ""

    def has(self, anchor: str) -> bool:
        return any(entry.anchor == anchor for entry in self.entries)

    def present(self, terms: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
        return [(term, anchor) for term, anchor in terms if self.has(anchor)]


def booklet_page(book: Contents, checklist: Sequence[Item], faults: Faults) -> bytes:
    notes = Notes()
    templates = Templates(book.vessel, faults, notes.lay_out, _image)
    templates.filters.update(
        fixed=_fixed,
        sentence=as_sentence,
        trim_words=_trim_words,
        trim_heading=_trim_heading,
        bold=Markup("<b>{}</b>").format,
    )
    templates.globals.update(
        is_booklet=True,
        book=book,
        given_by=book.given,
        notes=notes,
        outline=_Outline(),
        sketches=sketches,
    )
    known = {"tables": book.tables, "summary": book.verdicts, "checklist": checklist}
    parts = [
        templates.get_template(f"booklet/{name}.html").render(known)
        for name in ("identity", "guidance", "technical")
    ]
    shared = templates.sections(book.shared, book.sections)
    checksums = [(path.name, checksum) for path, checksum in book.vessel._checksums]
    parts.append(
        templates.get_template("booklet/reference.html").render(
            known,
            subjects=shared,
            method=notes_in(faults.notices),
            version=hullgeo.__version__,
            checksums=checksums,
        )
    )
    shown = {*notes.listed, *book.restrictions}
    warnings = [each for each in warnings_in(faults.notices) if each not in shown]
    parts.append(templates.get_template("booklet/annexes.html").render(known, warnings=warnings))
    page = templates.get_template("booklet/booklet.html").render(
        body=Markup("".join(parts)),
        crashes=faults.crashes,
        missing=sum(bool(item.lacks) for item in checklist),
        unsettled=len(notes.listed) + len(warnings),
    )
    return page.encode("utf-8", "replace")


def _image(figure: Plot, description: str) -> Markup:
    """The figure with its shape stated, so that pages can be made before it is loaded."""
    width, height = figure.get_size_inches()
    least = _LEAST_POINTS * width / _TEXT_WIDTH
    for text in figure.findobj(Text):
        text.set_fontsize(max(float(text.get_fontsize()), least))
    tag = Markup('<img class="plot" style="aspect-ratio: {:.4f}" src="{}" alt="{}">')
    return tag.format(width / height, svg_address(figure_bytes(figure, "svg")), description)


def _fixed(value: float | None, decimals: int) -> str:
    return "-" if value is None or not np.isfinite(value) else f"{value:z.{decimals}f}"


def _trim_words(trim: float) -> str:
    return f"{abs(trim):g} m by the {'stern' if trim > 0 else 'head'}" if trim else "level"


def _trim_heading(trim: float) -> str:
    return (
        f"Trim {trim:+g} m, by the {'stern' if trim > 0 else 'head'}" if trim else "Trim 0, level"
    )
