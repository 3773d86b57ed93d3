"""The hull's curves, projected into the views of a lines plan."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets import parts
from hullgeo.paper.sheets.cutouts import CUTOUTS
from hullgeo.paper.sheets.sheet import Layer
from hullgeo.paper.sheets.views import beyond, project
from hullgeo.subjects.lines import hull_curves as hull
from hullgeo.subjects.lines.lines_grid import Grid

EDGES = (
    *(hull.SHEER, hull.TRANSOM, hull.WET_DECK, hull.KNUCKLES),
    *(parts.BULWARKS, parts.COVERED_DECK, CUTOUTS),
)
Projected = list[tuple[hull.HullLine, list[Floats]]]


def project_layers(
    traced: list[hull.HullLine], grid: Grid, layers: tuple[Layer, ...], along: int
) -> Projected:
    """The curves of these layers, seen from the side (1) or from above (2)."""
    found: Projected = []
    drawn: set[bytes] = set()
    # An inner buttock that is the twin of an outer one is left out.
    for curves in sorted(
        (c for c in traced if c.layer in layers), key=lambda c: c.layer is hull.INNER_BUTTOCKS
    ):
        lines = {
            np.round([*p.min(axis=0), *p.max(axis=0)], 2).tobytes(): p
            for p in project(curves.pieces, along, None if grid.whole else (1, 0.0, 1))
        }
        if curves.layer is not hull.INNER_BUTTOCKS or not (lines.keys() & drawn):
            found.append((curves, list(lines.values())))
        drawn |= lines.keys()
    return found


def project_body(traced: list[hull.HullLine], grid: Grid, middle: float, side: int) -> Projected:
    """The curves of the afterbody (-1), on the left in a symmetric vessel, or the forebody (+1)."""
    found = []
    for curves in traced:
        if curves.layer is hull.STATIONS and side * (curves.position - middle) > -1e-9:
            pieces = curves.pieces
        elif curves.layer in EDGES:
            pieces = [part for piece in curves.pieces for part in beyond(piece, 0, middle, side)]
        else:
            continue
        lines = project(pieces, 0, None if grid.whole else (1, 0.0, 1))
        found.append((curves, lines if grid.whole else [line * [side, 1] for line in lines]))
    return found


def project_diagonal(curves: hull.HullLine, grid: Grid) -> list[Floats]:
    """A diagonal seen square to its own plane, outboard of its hull's centreline."""
    centre, top, slope, _ = grid.diagonals[int(curves.position)]
    frame = np.array([[1, 0], [0, np.cos(slope)], [0, -np.sin(slope)]])
    in_plane = [(piece - [0, centre, top]) @ frame for piece in curves.pieces]
    lines = [part for piece in in_plane for part in beyond(piece, 1, 0, 1)]
    return project([np.pad(line, ((0, 0), (0, 1))) for line in lines], 2)
