"""The workings as a workbook. Each step is a formula over the cells of its inputs.

XlsxWriter writes it in place of openpyxl, since it stores a formula together with its value.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Sequence
from functools import cache
from math import isfinite
from textwrap import wrap
from typing import Any

from hullgeo.base.notices import as_sentence
from hullgeo.base.workings.notation import Notation, decimals_of, figure
from hullgeo.base.workings.page import Line, Page
from hullgeo.base.workings.traced import Traced
from hullgeo.paper.text import printable
from hullgeo.report.workings.pages import WrittenPage

_COLUMNS = {
    "Name": 38, "Symbol": 10, "Formula": 54, "Values put in": 54, "Result": 14, "Unit": 9,
    "Source": 34,
}  # fmt: skip
_RESULT = 4  # the column, which is E
_ITERATIONS = "Iterations"
_LINES_ON_A_PAGE = 49
_MOST_LETTERS = 8192  # in a formula, for Excel
_KEY = (
    "Blue results are inputs: change one, and the steps that use it follow. Each is changed alone, "
    "so a longer waterline does not change the volume. Grey inputs are locked in: hullgeo worked "
    "out other inputs from them, so change those in the vessel file. Angles in sin, cos and tan "
    "are in radians; rad() turns degrees into them."
)
_BY_HAND = "Changed by hand"
_CHANGED = (
    "An input has been changed. Headings, notes and the choice of method are those of the vessel "
    "file. A result of #N/A must be found by hullgeo again."
)
_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "header": {"bold": True, "bottom": 1},
    "heading": {"bold": True, "bg_color": "#E4EAF0"},
    "text": {"text_wrap": True, "valign": "top", "align": "left", "indent": 1},
    "alarm": {"bold": True, "font_color": "#B00020", "indent": 1},
    "step": {"valign": "top", "bold": True},
    "input": {"valign": "top", "font_color": "#0000FF", "bg_color": "#FFF9DB"},
    "fixed": {"valign": "top", "font_color": "#666666", "bg_color": "#EEEEEE"},
}


def workbook_of(name: str, pages: Sequence[Page], warnings: Sequence[str]) -> bytes:
    """A sheet for each page. A formula is stored with its value, for programs that only read."""
    from xlsxwriter import Workbook

    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True, "nan_inf_to_errors": True}) as book:

        @cache
        def styles(key: str, decimals: int | None = None) -> Any:
            shown = {} if decimals is None else {"num_format": f"{0:.{decimals}f}"}
            return book.add_format(_STYLES[key] | shown)

        sheets = [_Sheet(book.add_worksheet(page.title), styles) for page in pages]
        iterations = None
        if any(line.is_iteration for page in pages for line in page.lines):
            iterations = _Sheet(book.add_worksheet(_ITERATIONS), styles)
            iterations.begin(
                f"{name}: iterations",
                ["Each root is found by Newton's method. The formulas are in the results."],
            )
        for sheet, page in zip(sheets, pages, strict=True):
            sheet.begin(f"{name}: {page.title}", [_KEY, ""])
            _Chapter(WrittenPage.of(page), sheet, iterations or sheet).write()
        if warnings:
            _Sheet(book.add_worksheet("Warnings"), styles).begin(f"{name}: warnings", warnings, ())
    return stream.getvalue()


class _Sheet:
    """A worksheet that is filled from the top. `row` is the next free one, from 0."""

    def __init__(self, worksheet: Any, styles: Callable[..., Any]) -> None:
        self.worksheet, self.styles, self.row, self._heading = worksheet, styles, 0, ""
        self.heights: dict[int, int] = {}  # in lines, of the rows that have more than one
        self.headings: set[int] = set()

    def begin(self, title: str, notes: Sequence[str], header: Sequence[str] = (*_COLUMNS,)) -> None:
        for column, width in enumerate(_COLUMNS.values()):
            self.worksheet.set_column(column, column, width)
        self.worksheet.set_landscape()
        self.worksheet.set_paper(9)  # A4
        self.worksheet.fit_to_pages(1, 0)
        self.worksheet.set_margins(0.4, 0.4, 0.5, 0.7)
        self.worksheet.set_footer("&L&A&RPage &P of &N")
        self.text(0, 0, title, "title")
        self.row = 1
        for note in notes:
            self.note(note)
        for column, label in enumerate(header):
            self.text(self.row, column, label, "header")
        if header:
            self.worksheet.repeat_rows(self.row)
            self.row += 1
            self.worksheet.freeze_panes(self.row, 0)

    def text(self, row: int, column: int, text: str, style: str = "text") -> None:
        self.worksheet.write_string(row, column, printable(text), self.styles(style))

    def note(self, text: str) -> None:
        self.worksheet.merge_range(self.row, 0, self.row, len(_COLUMNS) - 1, "")
        self.text(self.row, 0, text and as_sentence(text))
        self.set_height(self.row, 1 + len(text) // 210)
        self.row += 1

    def set_height(self, row: int, lines: int) -> None:
        self.heights[row] = lines
        self.worksheet.set_row(row, 15 * lines)

    def break_pages(self) -> None:
        """Break the printed pages so that none ends on a heading."""
        breaks, used = list[int](), 0
        for row in range(self.row):
            own = self.heights.get(row, 1)
            with_next = own + self.heights.get(row + 1, 1) * (row in self.headings)
            if used + with_next > _LINES_ON_A_PAGE:
                breaks, used = [*breaks, row], 1
            used += own
        self.worksheet.set_h_pagebreaks(breaks)

    def next_row(self, heading: str) -> int:
        """A new row, under this heading."""
        if heading != self._heading:
            for column in range(len(_COLUMNS)):
                self.worksheet.write_blank(self.row, column, None, self.styles("heading"))
            self.text(self.row, 0, heading[:1].upper() + heading[1:], "heading")
            self.headings.add(self.row)
            self.row, self._heading = self.row + 1, heading
        self.row += 1
        return self.row - 1


class _Chapter:
    """One page on its sheet. Rows are given out first, since a formula may name a later one."""

    def __init__(self, page: WrittenPage, sheet: _Sheet, iterations: _Sheet) -> None:
        self.page, self.sheet = page, sheet
        self.places: dict[Line, tuple[_Sheet, int]] = {}
        for line in page.lines:
            own = iterations if line.is_iteration else sheet
            self.places[line] = own, own.next_row(line.heading)
        self.tables = [
            [sheet.next_row(title) for _ in columns[0]]
            for number, columns in enumerate(page.tables, start=1)
            for title in [page.table_title(number)]
        ]

    def write(self) -> None:
        for line, (sheet, row) in self.places.items():
            values = "" if line.is_iteration else self.page.values(line)
            texts = (
                line.name,
                line.symbol,
                "" if line.is_iteration else self.page.formula(line),
                values,
                "",
                line.unit,
                line.source,
            )
            for column, text in enumerate(texts):
                sheet.text(row, column, text)
            number = line.value if line.formula is None else line.formula
            self._number(sheet, row, _RESULT, number, line.fixed)
            if values:
                self._values(row, line, values)
            elif line.formula is None and not line.is_iteration:
                self._follow_changes(row, line)
            widths = zip(texts, _COLUMNS.values(), strict=True)
            sheet.set_height(row, max(len(wrap(text, width)) for text, width in widths))
        for rows, columns in zip(self.tables, self.page.tables, strict=True):
            for row, *pair in zip(rows, *columns, strict=True):
                for column, value in enumerate(pair, start=_RESULT - 1):
                    self._number(self.sheet, row, column, value, is_fixed=True)
        if self.page.page.notes:
            self.sheet.row = self.sheet.next_row("Notes, on the inputs of the vessel file")
        for note in self.page.page.notes:
            self.sheet.note(note)
        sources = f'LEFT(G5:G{self.sheet.row},{len(_BY_HAND)})="{_BY_HAND}"'
        alarm = f'=IF(SUMPRODUCT(--({sources}))>0,"{_CHANGED}","")'
        self.sheet.worksheet.write_formula(2, 0, alarm, self.sheet.styles("alarm"), "")
        self.sheet.break_pages()

    def _is_changed(self, line: Line) -> str:
        cell = self._cells(self.sheet).line(line)
        return f"ABS({cell}-({line.value:.15G}))>{1e-12 * abs(line.value):.1G}"

    def _follow_changes(self, row: int, line: Line) -> None:
        """An input's source says so once it is changed. One that rests on others is then #N/A."""
        write, styles = self.sheet.worksheet.write_formula, self.sheet.styles
        if line.rests_on:
            stale = "+".join(f"({self._is_changed(each)})" for each in line.rests_on)
            style = styles("fixed", decimals_of(line.value))
            write(row, _RESULT, f"=IF({stale}>0,NA(),{line.value:.15G})", style, line.value)
        elif not line.fixed and isfinite(line.value):
            source = printable(line.source)[:250].replace('"', '""')
            formula = (
                f'=IF({self._is_changed(line)},"{_BY_HAND}, from {figure(line.value)}","{source}")'
            )
            write(row, len(_COLUMNS) - 1, formula, styles("text"), line.source)

    def _number(self, sheet: _Sheet, row: int, column: int, value: float, is_fixed: bool) -> None:
        decimals = decimals_of(float(value)) if isfinite(value) and abs(value) > 1e-6 else None
        if isinstance(value, Traced):
            formula, known = self._cells(sheet)(value), value if isfinite(value) else "#NUM!"
            style = sheet.styles("step", decimals)
            sheet.worksheet.write_formula(row, column, f"={formula}", style, _plain(known))
            return
        sheet.worksheet.write_number(
            row,
            column,
            value,
            sheet.styles(
                "fixed" if is_fixed else "input", decimals if round(value, 4) != value else None
            ),
        )
        if is_fixed:
            refusal = "hullgeo worked out other inputs from this one. Change it in the vessel file."
            rule = {
                "validate": "decimal",
                "criteria": "==",
                "value": value,
                "error_message": refusal,
            }
            sheet.worksheet.data_validation(row, column, row, column, rule)

    def _values(self, row: int, line: Line, now: str) -> None:
        """The formula with its values, as text that follows the cells."""
        assert line.formula is not None
        cell = self._cells(self.sheet).line

        def rounded(each: Line) -> str:
            is_sized = isfinite(each.value) and abs(each.value) > 1e-12
            decimals = decimals_of(each.value) if is_sized else 4
            return f"{'-' * (each.value < 0)}\0ROUND({cell(each)},{decimals})\0"

        marked = Notation(rounded, self.page.lookup)(line.formula).replace("-\0R", "\0R")
        pieces = []
        for number, piece in enumerate(marked.split("\0")):
            pieces += [piece] if number % 2 else [f'"{s}"' for s in re.findall(".{1,250}", piece)]
        if len(formula := "=" + "&".join(pieces)) <= _MOST_LETTERS:
            self.sheet.worksheet.write_formula(row, 3, formula, self.sheet.styles("text"), now)

    def _cells(self, on: _Sheet) -> Notation:
        def sheet_of(other: _Sheet) -> str:
            return "" if other is on else f"'{other.worksheet.name}'!"

        def cell(line: Line) -> str:
            sheet, row = self.places[line]
            return f"{sheet_of(sheet)}E{row + 1}"

        def lookup(reading: Traced, at: str) -> str:
            first, *_, last = (row + 1 for row in self.tables[self.page.table_number(reading) - 1])
            xs, ys = (f"{sheet_of(self.sheet)}{c}{first}:{c}{last}" for c in "DE")
            x = f"MAX(MIN({at},MAX({xs})),MIN({xs}))"
            n = f"MIN(MATCH({x},{xs},1),{last - first})"
            rise, run = (f"(INDEX({c},{n}+1)-INDEX({c},{n}))" for c in (ys, xs))
            return f"(INDEX({ys},{n})+({x}-INDEX({xs},{n}))*{rise}/{run})"

        return Notation(cell, lookup, is_spreadsheet=True)


def _plain(value: float | str) -> float | str:
    return value if isinstance(value, str) else float(value)
