"""The values in a workbook's sheets: XLSX through openpyxl, XLS and ODS through calamine.

calamine could read XLSX too, but it shows neither error cells, hidden rows nor formulas.
"""

from __future__ import annotations

import io
import zipfile
from collections.abc import Iterable, Sequence
from typing import Any

from python_calamine import CalamineWorkbook

from hullgeo.base.errors import InputError

MOST_CELLS = 2_000_000
_MOST_UNPACKED = 500 << 20  # bytes
_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"

Values = list[list[Any]]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes) -> dict[str, Values]:
    """Each sheet's rows. The content tells the kind, since extensions are often wrong."""
    kind = "XLSX" if data.startswith(_ZIP) else "XLS"
    try:
        if kind == "XLSX":
            entries = zipfile.ZipFile(io.BytesIO(data)).infolist()
            if sum(entry.file_size for entry in entries) > _MOST_UNPACKED:
                raise InputError(
                    f"the workbook unpacks to over {_MOST_UNPACKED >> 20} MiB; save the table alone"
                )
            if any(entry.filename == "content.xml" for entry in entries):
                kind = "ODS"
        return _by_openpyxl(data) if kind == "XLSX" else _by_calamine(data)
    except (InputError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # both libraries raise any type, and calamine panics too
        raise InputError(f"this is not a whole {kind} workbook; save it again") from error


def require_few_cells(count: int) -> None:
    if count > MOST_CELLS:
        raise InputError(f"the table has over {MOST_CELLS:,} cells; save the table alone")


def _by_openpyxl(data: bytes) -> dict[str, Values]:
    from openpyxl import load_workbook

    book = load_workbook(io.BytesIO(data), read_only=True, data_only=True)
    for sheet in book.worksheets:
        sheet.reset_dimensions()
    return {sheet.title: _counted(sheet.values) for sheet in book.worksheets}


def _by_calamine(data: bytes) -> dict[str, Values]:
    book, sheets = CalamineWorkbook.from_filelike(io.BytesIO(data)), {}
    for name in book.sheet_names:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (0, 0)
        require_few_cells(last_row * last_column)
        sheets[name] = _counted(sheet.to_python(skip_empty_area=False) if sheet.end else [])
    return sheets


def _counted(rows: Iterable[Sequence[Any]]) -> Values:
    found, cells = [], 0
    for row in rows:
        # A sheet that is formatted to its far corner holds many cells with nothing in them.
        found.append(list(row) if any(value not in (None, "") for value in row) else [])
        cells += len(found[-1])
        require_few_cells(cells)
    return found
