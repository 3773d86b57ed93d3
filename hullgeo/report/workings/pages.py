"""Each subject's workings, and their rows for a reader."""

from __future__ import annotations

from bisect import bisect
from dataclasses import dataclass, field
from typing import Any

from hullgeo.base.faults import Faults
from hullgeo.base.notices import as_sentence
from hullgeo.base.workings.notation import Notation, figure
from hullgeo.base.workings.page import Line, Page
from hullgeo.base.workings.traced import Traced
from hullgeo.subjects import declared
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_LONGEST_TABLE = 20  # rows, that the report prints whole


@once_per_vessel
def pages_of(vessel: Vessel) -> tuple[list[Page], Faults]:
    """The chapters that apply to her. One that fails is left out, with a notice."""
    pages, faults = [], Faults()
    for chapter in sorted(declared("workings"), key=lambda chapter: not chapter.is_first):
        with faults.optional(f'the workings of "{chapter.title}"'):
            if chapter.applies(vessel):
                chapter.work(vessel, page := Page(chapter.title))
                pages += [page] * bool(page.lines)
    return pages, faults


@dataclass(frozen=True)
class WrittenPage:
    """A page, with its lookup tables numbered. Each table is its two columns."""

    page: Page
    lines: list[Line]
    tables: list[tuple[tuple[float, ...], tuple[float, ...]]]
    read_at: dict[int, float] = field(default_factory=dict)

    @classmethod
    def of(cls, page: Page) -> WrittenPage:
        written = cls(page, page.lines, [])
        for line in written.lines:
            written.formula(line)
        return written

    @property
    def shown(self) -> list[Line]:
        return [line for line in self.lines if not line.is_iteration]

    def table_number(self, reading: Traced) -> int:
        if (table := reading.operands[1:]) not in self.tables:
            self.tables.append(table)
        self.read_at[number := self.tables.index(table) + 1] = float(reading.operands[0])
        return number

    def table_title(self, number: int) -> str:
        """A table's heading, with the step that reads it."""
        uses = (x for x in self.lines if f"table {number} at" in self.formula(x))
        line = next(uses)
        return f"Table {number}, read linearly, for {line.symbol} ({line.source})"

    def rows_read(self, number: int) -> list[tuple[str, str]]:
        """A table's rows as text. Of a long table, only those between which it was read."""
        xs, ys = self.tables[number - 1]
        rows = [(figure(x), figure(y)) for x, y in zip(xs, ys, strict=True)]
        after = min(max(bisect(xs, self.read_at[number]), 1), len(xs) - 1)
        return rows if len(rows) <= _LONGEST_TABLE else rows[after - 1 : after + 1]

    def lookup(self, reading: Traced, at: str) -> str:
        return f"table {self.table_number(reading)} at {_bracketed(at)}"

    def formula(self, line: Line) -> str:
        in_symbols = Notation(lambda each: each.symbol, self.lookup)
        return "" if line.formula is None else in_symbols(line.formula)

    def values(self, line: Line) -> str:
        """The formula with the values put in."""
        if line.formula is None or line.formula.operation in ("line", "root"):
            return ""
        return Notation(lambda each: figure(each.value), self.lookup)(line.formula)


def appendix_of(pages: list[Page]) -> list[dict[str, Any]]:
    """What the report's template shows of each page."""
    return [
        {
            "title": page.title,
            "rows": [
                (line, each.formula(line), each.values(line), figure(line.value))
                for line in each.shown
            ],
            "tables": [
                (each.table_title(number), each.rows_read(number))
                for number in range(1, len(each.tables) + 1)
            ],
            "notes": [as_sentence(note) for note in page.notes],
        }
        for page in pages
        for each in [WrittenPage.of(page)]
    ]


def _bracketed(text: str) -> str:
    return f"({text})" if " " in text else text
