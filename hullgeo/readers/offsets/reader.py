"""Reading a table of offsets: cells, their meaning, the stations, and the loft."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.readers.cells import SheetCellError, read_sheets
from hullgeo.readers.files import blaming_encoding, decode_text
from hullgeo.readers.offsets.account import describe, on_both_sides, points_of
from hullgeo.readers.offsets.delftship import read_delftship
from hullgeo.readers.offsets.layout.parts import find_table
from hullgeo.readers.offsets.lofts import loft_sections
from hullgeo.readers.offsets.meaning.interpret import interpret
from hullgeo.readers.offsets.meaning.landmarks import landmarks_of
from hullgeo.readers.offsets.stations.forms import make_sections
from hullgeo.readers.reading import Options, Reading
from hullgeo.readers.workbooks import is_workbook, require_few_cells


def read_offsets(data: bytes, options: Options) -> Reading:
    notices: list[str] = []
    guessed: list[str] = []
    if not is_workbook(data) and options.sheet is None:
        require_few_cells(len(data) // 50)
        text, guessed = decode_text(data, options.encoding)
        if exported := read_delftship(text, options, notices):
            if options.beam or options.draft:
                raise InputError(
                    "this file holds no fractions; leave out table_beam and table_draft"
                )
            reading = loft_sections(exported, options, notices)
            points = np.vstack([np.insert(s.points, 0, s.x, axis=1) for s in exported.stations])
            return replace(reading, notices=tuple(notices), points=on_both_sides(points))

    with blaming_encoding(guessed):
        sheets, notices = read_sheets(
            data,
            None if is_workbook(data) else options.sheet,
            options.encoding,
            shown=options.sheet,
        )
        layout, place = find_table(sheets, options, notices)
        try:
            meaning = interpret(layout, options, notices)
            sections = make_sections(meaning, notices)
            reading = loft_sections(sections, options, notices)
        except InputError as fault:
            if not place or isinstance(fault, SheetCellError):
                raise
            raise InputError(f"{place}{fault}") from None

    reading = replace(reading, points=points_of(meaning, sections), taken=describe(meaning))
    reading = replace(reading, landmarks=landmarks_of(meaning))
    if (datum := meaning.datum) is not None:
        if options.axes[2, 2] < 0 and not sections.demihull:  # the user's `up` turns her upright
            as_tabled = reading.warped(lambda points: points * [1, 1, -1] + [0, 0, datum])
            reading = replace(as_tabled, triangles=reading.triangles[:, ::-1])
        else:
            notices.append(
                "the heights are measured down, and were turned: "
                f"their datum is at z = {datum:.4g} m"
            )
    return replace(reading, notices=tuple(notices))
