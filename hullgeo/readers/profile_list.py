"""A yard's catalogue of stiffeners, from a text table or a workbook."""

from __future__ import annotations

import csv
import re
from pathlib import Path

from hullgeo.base.errors import InputError, located
from hullgeo.readers.cells import read_sheets
from hullgeo.readers.files import decode_text, read_file
from hullgeo.readers.workbooks import is_workbook
from hullgeo.vessel.profiles import profile_named


def read_profiles(path: Path) -> tuple[list[str], str]:
    """The first profile on each row, such as "L 130x65x8", and the file's checksum.

    Rows above the first profile are headings.
    """
    names: list[str] = []
    with located(path):
        content = read_file(path)
        for number, cells in _rows(content.data):
            written = [cell for cell in cells if cell.strip()]
            if found := next(filter(None, map(_name_in, written)), None):
                names.append(found)
            elif written and (names or any(map(_is_dimensioned, written))):
                _refuse(number, next(filter(_is_dimensioned, written), written[0]))
        if not names:
            raise InputError('the file lists no profiles; give one a row, as "L 130x65x8"')
    return list(dict.fromkeys(names)), content.checksum


def _rows(data: bytes) -> list[tuple[int, list[str]]]:
    """Each row's number and cells. Text is split here, as a name may hold spaces and commas."""
    if is_workbook(data):
        rows = next((rows for rows in read_sheets(data)[0].values() if rows), [])
        return [(row[0].row + 1, [cell.written for cell in row]) for row in rows]
    text = decode_text(data)[0].replace("\0", "").replace("\x1a", "")
    lines = {
        number: line[:1000]
        for number, line in enumerate(text.split("\n"), start=1)
        if line.strip() and not line.lstrip(' "').startswith(("#", "sep="))
    }
    # The separator is one that most rows have. In a single column, a comma is a decimal mark.
    marks = (m for m in "\t;|," if sum(m in line for line in lines.values()) > 0.6 * len(lines))
    mark = next(marks, "\t")
    return [
        (number, next(csv.reader([line], delimiter=mark, skipinitialspace=True)))
        for number, line in lines.items()
    ]


def _name_in(cell: str) -> str | None:
    try:
        return profile_named(cell).name
    except InputError:
        return None


def _is_dimensioned(cell: str) -> bool:
    return bool(re.search(r"\d\s*[xX×*]\s*\d", cell))


def _refuse(number: int, cell: str) -> None:
    try:
        profile_named(cell)
    except InputError as error:
        raise InputError(f'row {number}: "{cell.strip()[:40]}" {error}') from None
