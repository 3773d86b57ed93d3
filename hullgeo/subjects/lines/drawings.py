"""The lines plan and its curves in space, written to files."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from hullgeo.base.writing import write_whole, writer_for
from hullgeo.floating.arguments import Numbers
from hullgeo.paper.sheets.dxf import curves_dxf_bytes
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.readers.files import FilePath
from hullgeo.subjects.lines.hull_curves import lines_in_space
from hullgeo.subjects.lines.lines_grid import choose_grid
from hullgeo.subjects.lines.lines_plan import lines_plan
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def write_lines_plan(
    vessel: Vessel,
    path: FilePath,
    *,
    stations: Numbers | None = None,
    waterlines: Numbers | None = None,
    buttocks: Numbers | None = None,
    paper: str = "A1",
) -> Path:
    """Draw the lines plan, with its table of offsets.

    `stations`, `waterlines` and `buttocks` are lists of x, z and y in m, by default at round
    spacings. `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to
    "A0".

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_lines_plan(barge, "lines.svg", waterlines=[1, 2]).name
    'lines.svg'
    """
    draw = partial(
        lines_plan, stations=stations, waterlines=waterlines, buttocks=buttocks, paper=paper
    )
    return write_sheet(vessel, path, draw)


@type_checked(Vessel)
def write_lines_3d(
    vessel: Vessel,
    path: FilePath,
    *,
    stations: Numbers | None = None,
    waterlines: Numbers | None = None,
    buttocks: Numbers | None = None,
) -> Path:
    """Write the curves of the lines plan in space, as .dxf, to loft in a modeller.

    `stations`, `waterlines` and `buttocks` are lists of x, z and y in m. The `path` is returned.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_lines_3d(barge, "lines.dxf", stations=[10, 20, 30]).name
    'lines.dxf'
    """
    path = Path(path)
    writer = writer_for(path, {".dxf": curves_dxf_bytes})
    lines = lines_in_space(vessel, choose_grid(vessel, stations, waterlines, buttocks))
    write_whole({path: writer(lines, vessel.body.size)}, vessel.sources)
    return path
