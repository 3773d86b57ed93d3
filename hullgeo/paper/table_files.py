"""Tables as CSV, XLSX and JSON, unrounded, or as plots."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cache, partial
from itertools import chain, count
from typing import Any

from hullgeo.base.notices import Note, warnings_first
from hullgeo.base.table import Table
from hullgeo.base.targets import Writable, Written, write_one
from hullgeo.vessel.type_checks import type_checked

_LONGEST_SHEET_NAME = 31
_NOTICE_WIDTH = 110  # characters
_CONTROLS = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@type_checked(Table)
def write_table(table: Table, path: Writable, *, format: str | None = None) -> Written:
    """Write a table as .csv, .xlsx or .json, or its plot as .png, .svg or .pdf.

    The extension of `path` chooses, or else `format`, such as "csv". `path` may be a binary file
    object, and is returned. Numbers are not rounded.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> path = hg.write_table(hg.hydrostatic_table(barge).select("draft", "volume"), "table.csv")
    >>> path.read_text().split()[0]
    'draft,volume'
    """
    return write_one(path, format, WRITERS, lambda write: write(table), table.sources)


def json_bytes(table: Table) -> bytes:
    return json.dumps(table.to_dict(), allow_nan=False).encode() + b"\n"


def csv_bytes(table: Table) -> bytes:
    """One line of keys, then the rows. An undefined value is an empty cell."""
    stream = io.StringIO()
    writer = csv.writer(stream)
    writer.writerow(table.units)
    writer.writerows(map(_inert, row.values()) for row in table.rows)
    # Excel needs the byte-order mark to read UTF-8, and scripts are better off without it.
    return stream.getvalue().encode("ascii" if stream.getvalue().isascii() else "utf-8-sig")


def xlsx_bytes(table: Table) -> bytes:
    return workbook_bytes({"Table": table}, table.notices, table.title)


def workbook_bytes(
    tables: Mapping[str, Table], notices: Iterable[str], title: str = "", *, to_read: bool = False
) -> bytes:
    """A sheet for each table, with a row of keys and a row of units, and one for the notices.

    One that is `to_read` shows the decimals that are printed, and its text in full.
    """
    from xlsxwriter import Workbook

    graded = [[n, "note" if isinstance(n, Note) else "warning"] for n in warnings_first(notices)]
    with Workbook(stream := io.BytesIO(), {"in_memory": True}) as book:
        bold = book.add_format({"bold": True})
        decimals = cache(lambda count: book.add_format({"num_format": f"{0:.{count}f}"}))
        for name, table in tables.items():
            sheet, rows = book.add_worksheet(_free_name(name, book.sheetnames)), table.rows
            sheet.freeze_panes("B3")
            for place, column in enumerate(table.columns):
                cells = [column.key, column.unit, *(row[column.key] for row in rows)]
                widths = [len(cell) + 1 for cell in cells if isinstance(cell, str) and to_read]
                sheet.set_column(place, place, max(13, len(column.key) + 3, *widths))
                _write_column(
                    sheet, place, cells, bold, decimals(column.decimals) if to_read else None
                )
        sheet = book.add_worksheet(_free_name("Notices", book.sheetnames))
        sheet.set_column(0, 0, _NOTICE_WIDTH, book.add_format({"text_wrap": True}))
        sheet.set_column(1, 1, 13)
        lines = [["Notices", "Grade"], *([[title, ""]] if title else []), *graded]
        for place, column_of_text in enumerate(zip(*lines, strict=True)):
            _write_column(sheet, place, column_of_text, bold, None)
    return stream.getvalue()


def _write_column(sheet: Any, place: int, cells: Iterable[Any], heading: Any, number: Any) -> None:
    """`heading` and `number` are formats. Text is never taken for a formula or a link."""
    for row, cell in enumerate(cells):
        if not isinstance(cell, str):
            sheet.write(row, place, cell, number if isinstance(cell, float) else None)
        elif cell:
            sheet.write_string(row, place, _CONTROLS.sub(" ", cell), None if row else heading)


def _free_name(name: str, taken: Collection[str]) -> str:
    """Cut to the length that a sheet's name may have, and numbered if it is then another's."""
    endings = chain([""], map(str, count(1)))
    names = (name[: _LONGEST_SHEET_NAME - len(ending)] + ending for ending in endings)
    return next(each for each in names if each.casefold() not in map(str.casefold, taken))


def _plot_bytes(table: Table, kind: str) -> bytes:
    from hullgeo.paper.plots.figures import figure_bytes
    from hullgeo.paper.plots.plot import plot

    return figure_bytes(plot(table), kind)


def _inert(value: Any) -> Any:
    """Keep a spreadsheet from taking the user's text for a formula."""
    risky = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if risky else value


WRITERS: dict[str, Callable[[Table], bytes]] = {
    ".csv": csv_bytes,
    ".xlsx": xlsx_bytes,
    ".json": json_bytes,
    **{f".{kind}": partial(_plot_bytes, kind=kind) for kind in ("png", "svg", "pdf")},
}
