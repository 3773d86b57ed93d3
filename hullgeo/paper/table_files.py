"""Tables as CSV, XLSX and JSON, unrounded, or as plots."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import partial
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


def workbook_bytes(tables: Mapping[str, Table], notices: Iterable[str], title: str = "") -> bytes:
    """A sheet for each table, with a row of keys and a row of units, and one for the notices."""
    from xlsxwriter import Workbook

    sheets: dict[str, list[Any]] = {
        name: [table.units, table.units.values(), *(row.values() for row in table.rows)]
        for name, table in tables.items()
    }
    graded = [[n, "note" if isinstance(n, Note) else "warning"] for n in warnings_first(notices)]
    sheets["Notices"] = [["Notices", "Grade"], *([[title]] if title else []), *graded]
    with Workbook(stream := io.BytesIO(), {"in_memory": True}) as book:
        bold, wrapped = book.add_format({"bold": True}), book.add_format({"text_wrap": True})
        for name, (headings, *rows) in sheets.items():
            sheet = book.add_worksheet(_free_name(name, book.sheetnames))
            for column, heading in enumerate(headings):
                sheet.write_string(0, column, _CONTROLS.sub(" ", heading), bold)
                sheet.set_column(column, column, max(13, len(heading) + 3))
            if name in tables:
                sheet.freeze_panes("B3")
            else:
                sheet.set_column(0, 0, _NOTICE_WIDTH, wrapped)
            for number, row in enumerate(rows, start=1):
                for column, value in enumerate(row):
                    if not isinstance(value, str):
                        sheet.write(number, column, value)
                    elif value:  # never a formula or a link
                        sheet.write_string(number, column, _CONTROLS.sub(" ", value))
    return stream.getvalue()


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
