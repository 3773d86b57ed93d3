"""`hull_as_read`: how each row and column of a table of offsets was taken."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby

import numpy as np

from hullgeo.base.table import Column, Plotter, Table
from hullgeo.paper.text import printable
from hullgeo.readers.hull_file import HullFile
from hullgeo.readers.offsets.layout.series import name_of
from hullgeo.readers.reading import Place, Taken
from hullgeo.subjects.lines.as_read_plot import plot_as_read
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    Column("place", "Where"),
    Column("heading", "Heading"),
    Column("meaning", "Taken as"),
    Column("role", "Role"),
    Column("position", "Position", "m"),
    Column("sheet", "Sheet"),
    Column("file", "File"),
)
_LONGEST_HEADING, _MOST_LISTED = 28, 6


@type_checked(Vessel)
def hull_as_read(vessel: Vessel, *, compact: bool = False) -> Table:
    """How each row and column of the vessel's tables of offsets was taken.

    Each has its `place`, such as "column B", its `heading` as written, its `meaning` in words, its
    `sheet` and its `file`. Its `role` is "title", "headings", "stations", "station", "waterline",
    "buttock", "line_y", "line_z", "y", "z", "side" or "unused". `position` is the x of a station,
    the z of a waterline or the y of a buttock, in m, before the hull is turned, moved or resized.
    A `compact` table has one row for each run of like rows. Other hulls give no rows.

    Its plot is the points that were read, over the sections of the hull that was made. A sheer
    with no half-breadth is drawn on the side, and a zero only where it is next to the hull.

    >>> offsets = b"x,WL 0 m,WL 2 m\\n0,1,2\\n10,1,2\\n"
    >>> table = hg.hull_as_read(hg.load(offsets, format="csv"))
    >>> table.rows[2]["place"], table.rows[2]["meaning"]
    ('column C', 'half-breadths in m, at z = 2 m')
    >>> picture = hg.write_table(table, "as-read.png")
    """
    files = {
        (hull._file_name.name, id(hull)): hull._read.taken
        for hull in vessel.hulls
        if isinstance(hull, HullFile) and hull._read.taken
    }
    rows = []
    for (file, _), taken in files.items():
        several = len({place.sheet for each in taken for place in each.places}) > 1
        for run in _runs(taken) if compact else ([each] for each in taken):
            first, places = run[0], [place for each in run for place in each.places]
            where = f"{file}: " * (len(files) > 1) + _places(places, with_sheets=several)
            heading = _heading(run) if compact else first.heading
            meaning = first.meaning.replace("{}", _positions([each.at for each in run]))
            if run[1:] and first.role == "station":
                meaning = meaning.replace("station ", "stations ")
            at = np.nan if run[1:] else first.at
            rows.append((where, heading, meaning, first.role, at, places[0].sheet, file))
    return Table.of_rows(
        f"{vessel.name}: how the offsets were read",
        _COLUMNS,
        rows,
        notices=vessel.notices,
        sources=vessel.sources,
        _plotter=Plotter(partial(plot_as_read, vessel), ()),
    )


def _runs(taken: Sequence[Taken]) -> Iterator[list[Taken]]:
    def kind(each: Taken) -> object:
        return replace(each, places=(), heading="", at=0), each.places[0][:2]

    return (list(run) for _, run in groupby(taken, kind))


def _places(places: Sequence[Place], *, with_sheets: bool) -> str:
    """Such as "rows 2 to 9, 12"."""
    said = []
    for (sheet, axis), group in groupby(sorted(set(places)), lambda place: place[:2]):
        each = list(group)
        runs = [
            [name_of(place) for _, place in run]
            for _, run in groupby(enumerate(each), lambda pair: pair[1].number - pair[0])
        ]
        names = [f"{run[0]} to {run[-1]}" if run[2:] else ", ".join(run) for run in runs]
        of = f' of "{sheet}"' * with_sheets
        said.append(f"{axis}{'s' * (len(each) > 1)} {_shortened(names)}{of}")
    return "; ".join(said)


def _heading(run: Sequence[Taken]) -> str:
    if run[0].role == "headings":
        return ""
    ends = list(dict.fromkeys(" ".join(each.heading.split()) for each in (run[0], run[-1])))
    room = _LONGEST_HEADING // len(ends)
    cut = (end if len(end) <= room else f"{end[: room - 1]}…" for end in ends)
    return printable((" … " if run[2:] else ", ").join(cut))


def _positions(values: Sequence[float]) -> str:
    steps = np.diff(values)
    if len(values) > 3 and np.allclose(steps, steps[0]):
        return f"{values[0]:zg} to {values[-1]:zg} by {abs(steps[0]):g}"
    return _shortened(
        [f"{value:z.6g}" if len(values) == 1 else f"{value:z.4g}" for value in values]
    )


def _shortened(names: Sequence[str]) -> str:
    if len(names) <= _MOST_LISTED:
        return ", ".join(names)
    return f"{', '.join(names[:3])} … {', '.join(names[-2:])}"
