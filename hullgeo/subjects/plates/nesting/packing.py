"""Nesting outlines on sheets of one size: a first fit on a raster, tried in several orders.

Each part goes on the first sheet that has room, as far to the left as it can. So small parts fall
into the holes of large ones, and what is left of a sheet is one piece at its right end.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import shapely

from hullgeo.subjects.plates.nesting.raster import Board, Grid
from hullgeo.subjects.plates.nesting.turns import Pose, Shape, Turn, snuggest_angle

_CELLS = 80_000  # on a sheet
_SEARCHES = 3_000  # no further order is tried after so many; a count keeps the result repeatable
_RETRIES = 12
_SAFETY = 0.02  # of the gap, by which shapely's buffer may fall short
_ORDERS: tuple[Callable[[Shape], float], ...] = (
    lambda shape: shape.hull_area,
    lambda shape: shape.size[0],
    lambda shape: shape.area,
    lambda shape: shape.size[1],
)


@dataclass(frozen=True)
class Nest:
    """One sheet of a `size` in m, and the pose on it of each outline, by the outline's index."""

    size: tuple[float, float]
    poses: dict[int, Pose]


@dataclass
class _Sheet:
    board: Board
    spare: float  # m², no less than is free
    placed: list[tuple[int, Turn, int]] = field(default_factory=list)
    full_for: set[Shape] = field(default_factory=set)
    length: float = 0.0  # m that are used


def nest(
    outlines: Sequence[Any], size: tuple[float, float], gap: float, margin: float
) -> list[Nest]:
    """Lay shapely polygons on sheets, a `gap` apart and a `margin` from the edge. All are in m.

    An outline that is too large for the sheet gets a larger one of its own. Those come last.
    """
    wide_gap = gap * (1 + _SAFETY)
    room = (size[0] - 2 * margin + wide_gap, size[1] - 2 * margin + wide_gap)
    grid = Grid(room, math.sqrt(room[0] * room[1] / _CELLS))
    origins = [np.array(outline.exterior.coords[0]) for outline in outlines]
    known: dict[bytes, Shape] = {}
    shapes = []
    for outline, origin in zip(outlines, origins, strict=True):
        key = ((shapely.get_coordinates(outline) - origin).round(8) + 0.0).tobytes()
        if key not in known:
            at_origin = shapely.transform(outline, Pose(0, tuple(-origin)).move)
            known[key] = Shape(at_origin, wide_gap, grid)
        shapes.append(known[key])

    def pose(index: int, turn: Turn, position: int) -> Pose:
        corner = np.multiply(divmod(position, grid.height), grid.cell) + margin - wide_gap / 2
        return Pose(turn.angle, tuple(corner - turn.corner - Pose(turn.angle).turn(origins[index])))

    nests = [
        Nest(size, {each[0]: pose(*each) for each in sheet.placed})
        for sheet in _Packer(shapes, grid).best()
    ]
    nests += [
        _alone(index, outlines[index], size, margin)
        for index, shape in enumerate(shapes)
        if not shape.turns
    ]
    verify(outlines, nests, gap, margin)
    return nests


def verify(outlines: Sequence[Any], nests: Sequence[Nest], gap: float, margin: float) -> None:
    """Check the true outlines, with no raster. A failure is a fault in hullgeo."""
    if sorted(index for each in nests for index in each.poses) != list(range(len(outlines))):
        raise AssertionError("the nest does not hold every part once")
    for each in nests:
        laid = [shapely.transform(outlines[i], pose.move) for i, pose in each.poses.items()]
        low, high = np.reshape(shapely.total_bounds(laid), (2, 2))
        if min(*low, *(each.size - high)) < margin - 1e-6:
            raise AssertionError("a nested part lies outside its sheet's margin")
        first, second = shapely.STRtree(laid).query(laid, "dwithin", gap - 1e-6)
        if (first != second).any():
            raise AssertionError("two nested parts are nearer than the gap")


def _alone(index: int, outline: Any, size: tuple[float, float], margin: float) -> Nest:
    angle = snuggest_angle(outline)
    low, high = np.reshape(shapely.transform(outline, Pose(angle).move).bounds, (2, 2))
    length, width = np.maximum(np.ceil(10 * (high - low + 2 * margin)) / 10, size).tolist()
    return Nest((length, width), {index: Pose(angle, tuple(margin - low))})


class _Packer:
    def __init__(self, shapes: Sequence[Shape], grid: Grid) -> None:
        self._shapes, self._grid, self._searches = shapes, grid, 0

    def best(self) -> list[_Sheet]:
        """The fewest sheets, and then the longest offcut, of all the orders that are tried."""
        fitting = [index for index, shape in enumerate(self._shapes) if shape.turns]
        if not fitting:
            return []
        tried = []
        for measure in _ORDERS:
            if self._searches < _SEARCHES:
                ranks = {index: round(float(measure(self._shapes[index])), 6) for index in fitting}
                tried.append((self._fill(ranks), ranks))
        sheets, ranks = min(tried, key=lambda each: _cost(each[0]))
        best, first_ranks = sheets, dict(ranks)
        for _ in range(_RETRIES):  # the parts that were left to the last sheet get an earlier turn
            if self._searches < _SEARCHES and len(best) > 1:
                ranks |= {index: 1.6 * ranks[index] for index, _, _ in sheets[-1].placed}
                sheets = self._fill(ranks)
                best = min(best, sheets, key=_cost)
        if self._searches < _SEARCHES and len(best) > 1:
            best = min(best, self._fill(first_ranks, lies_low=True), key=_cost)
        return best

    def _fill(self, ranks: dict[int, float], *, lies_low: bool = False) -> list[_Sheet]:
        """Place the parts from the highest rank down. The least used sheet comes last.

        If a sheet's first part `lies_low`, a plate and its mirror image leave the same room.
        """
        sheets: list[_Sheet] = []
        for index in sorted(ranks, key=lambda index: -ranks[index]):
            if not any(self._place(index, sheet) for sheet in sheets):
                sheets.append(_Sheet(Board(self._grid), math.prod(self._grid.room)))
                self._place(index, sheets[-1], lies_low=lies_low)
        last = min(reversed(sheets), key=lambda sheet: sheet.length)
        return [*(sheet for sheet in sheets if sheet is not last), last]

    def _place(self, index: int, sheet: _Sheet, *, lies_low: bool = False) -> bool:
        shape, grid = self._shapes[index], self._grid
        if shape.area > sheet.spare or shape in sheet.full_for:
            return False
        found = []
        for turn in shape.turns:
            self._searches += 1
            if (position := sheet.board.first_position(turn.mask)) is not None:
                x, y = (grid.cell * each for each in divmod(position, grid.height))
                cost = x + (turn.length + turn.centre[0]) / 2 + (y + turn.centre[1]) / 2
                cost = y + turn.centre[1] if lies_low else cost
                found.append((round(cost, 6), x + turn.length, turn, position))
        if not found:
            sheet.full_for.add(shape)
            return False
        _, end, turn, position = min(found, key=lambda each: each[0])
        sheet.board.take(turn.mask, position)
        sheet.placed.append((index, turn, position))
        sheet.spare -= shape.area
        sheet.length = max(sheet.length, end)
        return True


def _cost(sheets: Sequence[_Sheet]) -> tuple[int, float]:
    return len(sheets), round(sheets[-1].length, 6)
