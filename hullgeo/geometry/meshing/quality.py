"""Mesh quality for solvers: the shape of triangles, and whether any cross."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.planes import cross, dot

_TRIANGLES_AT_ONCE = 10_000


class Facets:
    """The measures of each triangle.

    `sides` is (3, N), side k running from corner k to k + 1, and `normal` (3, N) is twice the
    area long. `shape` is the sine of the least angle, and `height` the least height.
    """

    def __init__(self, vertices: Floats, triangles: Indices) -> None:
        self.sides, self.normal = np.empty((2, 3, len(triangles)))
        for first in range(0, len(triangles), _TRIANGLES_AT_ONCE):
            some = slice(first, first + _TRIANGLES_AT_ONCE)
            a, b, c = vertices.take(triangles[some].T, axis=0).transpose(0, 2, 1).copy()
            runs = b - a, c - b, a - c
            self.sides[:, some] = np.sqrt([dot(run, run) for run in runs])
            self.normal[:, some] = cross(runs[0], runs[1])
        self.twice_area: Floats = np.sqrt(dot(self.normal, self.normal))
        self.longest: Floats = self.sides.max(axis=0)
        self.height = self.twice_area / (self.longest + 1e-300)
        self.shape = self.twice_area * self.sides.min(axis=0) / (self.sides.prod(axis=0) + 1e-300)

    @property
    def direction(self) -> Floats:
        return self.normal / (self.twice_area + 1e-300)


def find_crossings(vertices: Floats, triangles: Indices) -> Flags:
    """Which triangles are pierced by an edge that does not touch their corners, or pierce one."""
    points, numbers = vertices.T.copy(), triangles.T.copy()
    by_corner = np.array([points.take(corner, axis=1) for corner in numbers])
    low, high = by_corner.min(axis=0), by_corner.max(axis=0)
    # Seen askew, no deck or side is edge on, where all its boxes would overlap.
    seen = np.array([[1, 0.03, 0.02], [0.02, 0.83, 0.56]]) @ by_corner
    boxes = shapely.box(*seen.min(axis=0), *seen.max(axis=0))
    index, crossed = shapely.STRtree(boxes), np.zeros(len(triangles), bool)
    for first in range(0, len(triangles), _TRIANGLES_AT_ONCE):
        one, other = index.query(boxes[first : first + _TRIANGLES_AT_ONCE])
        one = one + first
        near = (one < other).nonzero()[0]
        for least, most in zip(low, high, strict=True):
            a, b = one.take(near), other.take(near)
            near = near[(least.take(a) <= most.take(b)) & (least.take(b) <= most.take(a))]
        pairs = np.array([one.take(near), other.take(near)])
        one, other = pairs.ravel(), pairs[::-1].ravel()
        apart = (numbers.take(one, axis=1) != numbers.take(other, axis=1)[:, None]).all(axis=0)
        side, pair = (apart & np.roll(apart, -1, axis=0)).nonzero()
        one, other = one[pair], other[pair]
        start, end = (points.take(numbers[k, one], axis=1) for k in (side, side - 2))
        hit = _pierces(start, end, by_corner.take(other, axis=2))
        crossed[one[hit]] = crossed[other[hit]] = True
    return crossed


def _pierces(start: Floats, end: Floats, corners: Floats) -> Flags:
    """Whether each segment, (3, M), passes through its triangle, (3, 3, M), and not along it."""
    a, b, c = corners - start
    normal, run = cross(b - a, c - a), end - start
    before, after = dot(normal, a), dot(normal, a - run)
    steep = np.abs(before - after) > 1e-4 * np.sqrt(dot(normal, normal) * dot(run, run))
    turns = np.array([dot(run, cross(p, q)) for p, q in ((a, b), (b, c), (c, a))])
    within = (turns >= 0).all(axis=0) | (turns <= 0).all(axis=0)
    return np.asarray(steep & (before * after < 0) & within)
