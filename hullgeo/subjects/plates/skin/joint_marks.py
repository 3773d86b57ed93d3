"""The names of the parts that meet each piece: along its edges, and standing on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.subjects.plates.cut_parts import MarkKind
from hullgeo.subjects.plates.skin.member_lines import Line
from hullgeo.subjects.plates.skin.pieces import Piece
from hullgeo.subjects.plates.skin.plate_mesh import joined, steps_along

_NEAR = 0.04  # m, between the points of two edges that are welded together
_SHORTEST = 0.11  # m: pieces that are near for less only touch at a corner
_TICK, _TICK_INSET = 0.1, 0.03  # m


class _Rim:
    """A piece's outline in short steps, with the middle of each flat and in the ship."""

    def __init__(self, piece: Piece) -> None:
        self.middles, self.steps = steps_along(piece.outline.boundary)
        self.lengths = np.hypot(*self.steps.T)
        self.points = piece.mesh.values_at(piece.mesh.vertices, self.middles)

    def ticks(self, shared: Indices, name: str) -> Iterator[Line]:
        """A tick inside the middle of these steps, if they are long enough to be a joint."""
        run = self.lengths[shared].cumsum()
        if len(run) and run[-1] > _SHORTEST:
            at = shared[run.searchsorted(run[-1] / 2)]
            u, v = way = self.steps[at] / self.lengths[at]
            middle = self.middles[at] + _TICK_INSET * np.array([-v, u])
            yield (
                MarkKind.JOINT,
                name,
                shapely.LineString(middle + np.outer([-1, 1], _TICK / 2 * way)),
            )


def joint_lines(pieces: Sequence[Piece], names: Sequence[str]) -> list[list[Line]]:
    """For each piece, a tick at each edge that is welded, and the foot of each wall on it."""
    rims, lines = [_Rim(piece) for piece in pieces], [list[Line]() for _ in pieces]
    shared = _shared_steps(rims)
    for number, (wall, rim) in enumerate(zip(pieces, rims, strict=True)):
        for under, piece in enumerate(pieces if wall.patch.owner else ()):
            if piece.patch.owner != wall.patch.owner:
                steps, foot = _foot(rim.points, piece)
                if len(steps):
                    shared[number, under] = steps
                    lines[under].append((MarkKind.JOINT, names[number], foot))
    for (number, other), steps in shared.items():
        lines[number] += rims[number].ticks(steps, names[other])
    return lines


def _shared_steps(rims: Sequence[_Rim]) -> dict[tuple[int, int], Indices]:
    """For each two pieces that meet, the steps of the first's rim that lie along the second's."""
    from scipy.spatial import KDTree

    counts = [len(rim.points) for rim in rims]
    owners, steps = (
        np.repeat(np.arange(len(rims)), counts),
        np.concatenate([*map(np.arange, counts)]),
    )
    tree = KDTree(np.vstack([rim.points for rim in rims]))
    pairs = tree.query_pairs(_NEAR, output_type="ndarray")
    pairs = pairs[owners[pairs[:, 0]] != owners[pairs[:, 1]]]
    here, there = pairs.ravel(), pairs[:, ::-1].ravel()
    found = np.unique(np.column_stack([owners[here], owners[there], steps[here]]), axis=0)
    groups = np.split(found, np.flatnonzero(np.diff(found[:, :2], axis=0).any(axis=1)) + 1)
    return {(int(rows[0, 0]), int(rows[0, 1])): rows[:, 2] for rows in groups if len(rows)}


def _foot(rim: Floats, piece: Piece) -> tuple[Indices, Any]:
    """The steps of a wall's rim that lie on a piece, and their flat line on it."""
    cells = piece.mesh.finder.nearest(rim, _NEAR / 2)
    if len(steps := (cells >= 0).nonzero()[0]) < 2:
        return steps[:0], None
    flat = piece.mesh.flat_of(rim[steps], cells[steps])
    ends = np.stack([flat, np.roll(flat, -1, axis=0)], axis=1)
    line = joined(ends[np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1) < 2 * _NEAR])
    return steps[shapely.contains_xy(piece.outline, *flat.T)], line
