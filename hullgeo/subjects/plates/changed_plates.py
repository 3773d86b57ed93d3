"""A hull's unrolled plates after its changes: butted at each insert, and left out where bent."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.developable import RuledStrip
from hullgeo.geometry.kernel.planes import cross
from hullgeo.geometry.reshaping import ParallelBody, Step
from hullgeo.geometry.warping import Warp
from hullgeo.hulls.panels import piece_name
from hullgeo.subjects.plates.patterns import (
    Edge,
    Pattern,
    frame_marks,
    laid_flat,
    level_turn,
    unit_vectors,
    unroll,
)
from hullgeo.subjects.plates.strakes import Strake

_ACROSS = 64
_HAIR = 1e-7  # m
_MOVED = 1e-4  # m: a plate that moves by less keeps its pattern
_NO_STATIONS = np.zeros(0)
_POINT, _NORMAL, _FLAT = slice(3), slice(3, 6), slice(6, 8)


@dataclass(frozen=True, eq=False)
class _Plate:
    """A pattern, and a `grid` over it: (point, normal and flat point; along from aft; across).

    A plate whose rulings run fore and aft has its `parallel` strake, which is simply made longer.
    """

    pattern: Pattern
    grid: Floats
    parallel: Strake | None = None


def changed_patterns(
    strakes: Sequence[Strake], ends: Sequence[Pattern], steps: Sequence[Step], stations: Floats
) -> tuple[list[Pattern], list[str]]:
    """The patterns of the unchanged strakes and ends after the steps, and the names of the rest."""
    plates, left_out = [*map(_of_strake, strakes), *map(_of_end, ends)], []
    for step in steps:
        before, plates = plates, []
        for plate in before:
            if isinstance(step, Warp):
                pieces = [] if _is_moved(plate.grid[_POINT], step) else [plate]
            else:
                pieces = list(_lengthened(plate, step))
            plates += pieces
            left_out += [] if pieces else [plate.pattern.name]
    patterns = [
        replace(plate.pattern, marks=tuple(frame_marks(*_lines(plate.grid), stations)))
        if plate.pattern.rulings
        else plate.pattern
        for plate in map(_laid_level, plates)
    ]
    return patterns, left_out


def _lines(grid: Floats) -> tuple[Floats, Floats]:
    every = max(1, grid.shape[2] // 64)
    return grid[0, :, ::every], grid[_FLAT, :, ::every]


def _of_strake(strake: Strake) -> _Plate:
    strip = strake.strip
    points, rulings = strip.points(_ACROSS), strip.other - strip.one
    normals = unit_vectors(cross(np.gradient(points, axis=1, edge_order=2), rulings[:, :, None]))
    grid = np.concatenate([points, normals, laid_flat(strip).points(_ACROSS)])
    if np.ptp(points[0], axis=0).max() < _HAIR:  # a tube, whose rulings run fore and aft
        grid = grid.swapaxes(1, 2)
    grid = grid[:, :: 1 if grid[0, 0].mean() < grid[0, -1].mean() else -1]
    is_parallel = np.abs(rulings[1:]).max() < _HAIR
    return _Plate(unroll(strake, _NO_STATIONS), grid, strake if is_parallel else None)


def _of_end(pattern: Pattern) -> _Plate:
    rim = np.hstack(
        [np.linspace(e.points[:, 0], e.points[:, -1], 17, axis=1) for e in pattern.edges]
    )
    points = np.linspace(pattern.centroid[:, None] + 0 * rim, rim, _ACROSS, axis=1)
    return _Plate(pattern, np.pad(points, [(0, 5), (0, 0), (0, 0)]))


def _cells(grid: Floats) -> Floats:
    """The four corners in order round each cell of a grid."""
    return np.array([grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]])


def _is_moved(points: Floats, warp: Warp) -> bool:
    """Whether a warp moves a grid of points, or is so small that it could fall between them."""
    cells = _cells(points)
    low, high = cells.min(axis=0).T, cells.max(axis=0).T
    if (warp.reaches(low, high) & (high - low > 4 * warp.cell).any(axis=2)).any():
        return True
    return bool(np.abs(warp.displacement(points.reshape(3, -1).T)).max() > _MOVED)


def _lengthened(plate: _Plate, body: ParallelBody) -> Iterator[_Plate]:
    """The plate's pieces. There are none if the insert cuts through an end of it."""
    ahead, shift = plate.grid[0] - body.x, np.array([body.length, 0, 0])
    name, is_cut = plate.pattern.name, ahead.max() > _HAIR
    if ahead.max() < -_HAIR or (not is_cut and ahead.min() > -_HAIR):
        yield plate
    elif ahead.min() > -_HAIR:
        yield _moved(plate, shift)
    elif strake := plate.parallel:
        strip = RuledStrip(strake.strip.one, strake.strip.other + shift[:, None])
        yield _of_strake(replace(strake, strip=strip))
    elif ahead[0].max() < -_HAIR < ahead[-1].min():
        aft, forward = (_grid_part(plate.grid, body.x, side) for side in (-1, 1))
        butt = aft[:, -1]
        if np.cross(butt[_POINT, 1] - butt[_POINT, 0], shift) @ butt[_NORMAL, 1] < 0:
            butt = butt[:, ::-1]  # so that the inserted plate lies to its left
        yield _piece(plate, aft, butt[:, ::-1], -1) if is_cut else plate
        strip = RuledStrip(butt[_POINT], butt[_POINT] + shift[:, None])
        yield _of_strake(Strake(piece_name(name, "insert"), strip, facing=plate.pattern.facing))
        if is_cut:
            yield _moved(_piece(plate, forward, butt, 1), shift)


def _grid_part(grid: Floats, x: float, side: int) -> Floats:
    """The grid aft (-1) or forward (1) of x, with as many points on each line."""
    steps, lines = np.arange(grid.shape[1]), []
    for line in grid.transpose(2, 0, 1):
        cut = np.interp(x, np.maximum.accumulate(line[0]), steps)
        first, last = (0, cut) if side < 0 else (cut, steps[-1])
        places = np.linspace(first, last, len(steps))
        lines.append([np.interp(places, steps, each) for each in line])
    return np.transpose(lines, (1, 2, 0))


def _piece(plate: _Plate, grid: Floats, butt: Floats, side: int) -> _Plate:
    """The part of a plate on one side of a butt, which runs anticlockwise round that part."""
    edges, x = [], butt[0, 0]
    for edge in plate.pattern.edges:
        line = np.vstack([edge.points, edge.normals, edge.flat])
        is_kept = side * (line[0] - x) > _HAIR
        if is_kept[0] and not is_kept[-1]:
            edges += [np.column_stack([line[:, is_kept], butt[:, 0]]), butt]
        elif is_kept[-1] and not is_kept[0]:
            edges.append(np.column_stack([butt[:, -1], line[:, is_kept]]))
        elif is_kept[0]:
            edges.append(line)
    outline = shapely.make_valid(shapely.Polygon(np.hstack(edges)[_FLAT].T))
    cut = shapely.intersection(shapely.linestrings(plate.pattern.rulings), outline)
    a, b, c, d = _cells(grid[_POINT])
    areas = np.linalg.norm(cross(c - a, d - b), axis=0)
    pattern = replace(
        plate.pattern,
        name=piece_name(plate.pattern.name, "aft" if side < 0 else "forward"),
        edges=tuple(Edge(each[_POINT], each[_NORMAL], each[_FLAT]) for each in edges),
        centroid=((a + b + c + d) * areas).sum(axis=(1, 2)) / (4 * areas.sum()),
        rulings=tuple(shapely.get_coordinates(each)[[0, -1]] for each in cut if each.length),
    )
    return _Plate(pattern, grid)


def _moved(plate: _Plate, shift: Floats) -> _Plate:
    if strake := plate.parallel:
        edges = (edge + shift[:, None] for edge in (strake.strip.one, strake.strip.other))
        return _of_strake(replace(strake, strip=RuledStrip(*edges)))
    pattern = replace(
        plate.pattern,
        edges=tuple(replace(e, points=e.points + shift[:, None]) for e in plate.pattern.edges),
        centroid=plate.pattern.centroid + shift,
    )
    return _Plate(pattern, plate.grid + np.pad(shift, (0, 5))[:, None, None])


def _laid_level(plate: _Plate) -> _Plate:
    """The plate, turned to lie in the least width of sheet, if it is a piece of a strake."""
    pattern = plate.pattern
    if not pattern.rulings:
        return plate
    turn = level_turn(np.hstack([edge.flat for edge in pattern.edges]))
    turn = -turn if turn[0, 0] < 0 else turn
    pattern = replace(
        pattern,
        edges=tuple(replace(edge, flat=turn @ edge.flat) for edge in pattern.edges),
        rulings=tuple(ruling @ turn.T for ruling in pattern.rulings),
    )
    flat = np.tensordot(turn, plate.grid[_FLAT], 1)
    return _Plate(pattern, np.concatenate([plate.grid[: _FLAT.start], flat]))
