"""A piece of the moulded surface as triangles, with each vertex's place when it is laid flat."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.topology import area_vectors

MIRROR = np.array([1.0, -1.0, 1.0])
STEP = 0.05  # m, between the points of a line that is carried to or from the flat


@dataclass(frozen=True, eq=False)
class PlateMesh:
    """`vertices` and their outward `normals` are (V, 3), and `flat` is (V, 2).

    It is seen from inside the vessel, from where its `triangles` run anticlockwise.
    """

    vertices: Floats
    normals: Floats
    triangles: Indices
    flat: Floats

    @cached_property
    def is_plane(self) -> bool:
        return bool(np.ptp(self.normals, axis=0).max() < 1e-6)

    @cached_property
    def is_tube(self) -> bool:
        """Whether it is rolled through about a third of a turn or more."""
        return bool(np.ptp(self.normals, axis=0).max() > 1.5)

    @cached_property
    def areas(self) -> Floats:
        return np.asarray(np.linalg.norm(area_vectors(self.vertices, self.triangles), axis=1))

    @cached_property
    def cells(self) -> Any:
        """The flat triangles, as a shapely tree."""
        return shapely.STRtree(shapely.polygons(self.flat[self.triangles]))

    @cached_property
    def finder(self) -> TriangleFinder:
        return TriangleFinder(self.vertices[self.triangles])

    def cells_at(self, points: Floats) -> Indices:
        """The triangle under each flat point, or else the nearest."""
        return np.asarray(self.cells.query_nearest(shapely.points(points), all_matches=False)[1])

    def values_at(self, values: Floats, points: Floats, cells: Indices | None = None) -> Floats:
        """Values of the vertices, (V, n), at flat points."""
        if cells is None:
            cells = np.full(len(points), self.areas.argmax()) if self.is_plane else None
        corners = self.triangles[self.cells_at(points) if cells is None else cells]
        return _blend(shares_of(points, self.flat[corners]), values[corners])

    def flat_of(self, points: Floats, cells: Indices) -> Floats:
        """Where points in the ship lie when they are flat, given their triangles."""
        corners = self.triangles[cells]
        return _blend(shares_of(points, self.vertices[corners]), self.flat[corners])

    def slopes(self, values: Floats) -> Floats:
        """The gradients on the flat of values of the vertices, (triangles, 2, n)."""
        flat, own = self.flat[self.triangles], values[self.triangles]
        return np.asarray(np.linalg.pinv(flat[:, 1:] - flat[:, :1]) @ (own[:, 1:] - own[:, :1]))

    def contour(self, values: Floats, level: float) -> Any:
        """The flat lines along which a value of the vertices has this level."""
        above = (values > level)[self.triangles]
        cell, corner = (above != np.roll(above, -1, axis=1)).nonzero()
        low, high = np.sort([self.triangles[cell, (corner + n) % 3] for n in (0, 1)], axis=0)
        share = ((level - values[low]) / (values[high] - values[low]))[:, None]
        ends = self.flat[low] + share * (self.flat[high] - self.flat[low])
        return joined(ends.reshape(-1, 2, 2))

    def trace(self, points: Floats, paths: Indices, reach: float) -> Iterator[tuple[int, Any]]:
        """The flat lines where paths in the ship lie within `reach`, each with its path's number.

        `paths` numbers the `points`. A line runs one point too far at both ends, so that it can be
        clipped by an outline.
        """
        cells = self.finder.nearest(points, reach)
        is_on = cells >= 0
        steps = ((is_on[:-1] | is_on[1:]) & (paths[:-1] == paths[1:])).nonzero()[0]
        ends = [
            self.flat_of(points[here], np.where(is_on[here], cells[here], cells[there]))
            for here, there in ((steps, steps + 1), (steps + 1, steps))
        ]
        segments = np.stack(ends, axis=1)
        for path in np.unique(paths[steps]):
            yield int(path), joined(segments[paths[steps] == path])

    def part(self, cells: Indices) -> PlateMesh:
        used, triangles = np.unique(self.triangles[cells], return_inverse=True)
        return PlateMesh(
            self.vertices[used], self.normals[used], triangles.reshape(-1, 3), self.flat[used]
        )

    def laid(self, flat: Floats) -> PlateMesh:
        return replace(self, flat=flat)

    def mirrored(self) -> PlateMesh:
        """The image in the vessel's centre plane, which is mirrored in v when it is flat."""
        turned = self.triangles[:, ::-1]
        return PlateMesh(self.vertices * MIRROR, self.normals * MIRROR, turned, self.flat * [1, -1])


class TriangleFinder:
    """Finds the triangles, given by their `corners` (N, 3, 3), on which points lie."""

    def __init__(self, corners: Floats) -> None:
        self._corners, self._low, self._high = corners, corners.min(axis=1), corners.max(axis=1)
        self._tree = shapely.STRtree(shapely.box(*self._low.T[:2], *self._high.T[:2]))

    def nearest(self, points: Floats, reach: float) -> Indices:
        """For each point the nearest triangle, or -1 if there is none within `reach`."""
        found = np.full(len(points), -1)
        low, high = self._low.min(axis=0) - reach, self._high.max(axis=0) + reach
        near = ((low <= points) & (points <= high)).all(axis=1).nonzero()[0]
        if not len(near):
            return found
        plan = points[near, :2].T
        point, cell = self._tree.query(shapely.box(*(plan - reach), *(plan + reach)))
        point, z = near[point], points[near[point], 2]
        is_level = (self._low[cell, 2] - reach <= z) & (z <= self._high[cell, 2] + reach)
        point, cell = point[is_level], cell[is_level]
        apart = _distances(points[point], self._corners[cell])
        order = np.argsort(-apart, kind="stable")
        order = order[apart[order] <= reach]
        found[point[order]] = cell[order]  # the last, which is the nearest, stays
        return found


def _distances(points: Floats, corners: Floats) -> Floats:
    """From each point to its triangle."""
    shares = shares_of(points, corners)
    over = np.linalg.norm(_blend(shares, corners) - points, axis=1)
    sides, offsets = np.roll(corners, -1, axis=1) - corners, points[:, None] - corners
    along = ((sides * offsets).sum(axis=2) / ((sides**2).sum(axis=2) + 1e-300)).clip(0, 1)
    beside = np.linalg.norm(offsets - along[..., None] * sides, axis=2).min(axis=1)
    return np.asarray(np.where((shares > 0).all(axis=1), over, beside))


def shares_of(points: Floats, corners: Floats) -> Floats:
    """The barycentric coordinates of points, flat or in the ship, in their triangles."""
    one, other = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
    offset, square = points - corners[:, 0], other - _share(other, one)[:, None] * one
    c = _share(offset, square)
    b = _share(offset - c[:, None] * other, one)
    return np.column_stack([1 - b - c, b, c])


def _share(vectors: Floats, of: Floats) -> Floats:
    return np.asarray(np.einsum("nk,nk->n", vectors, of) / (np.einsum("nk,nk->n", of, of) + 1e-300))


def _blend(shares: Floats, values: Floats) -> Floats:
    return np.asarray(np.einsum("nk,nkj->nj", shares, values))


def joined(segments: Floats) -> Any:
    """Flat segments, (N, 2, 2), as shapely lines that are joined where they meet."""
    segments = segments.round(7)
    segments = segments[(segments[:, 0] != segments[:, 1]).any(axis=1)]
    if not len(segments):
        return shapely.MultiLineString()
    return shapely.line_merge(shapely.multilinestrings(segments))


def polygons_in(geometry: Any, least_width: float = 1e-4) -> list[Any]:
    """The polygons of a shapely geometry, without the hairs that rounding leaves."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [part for part in parts if part.area > least_width * part.length / 2]


def lines_in(geometry: Any) -> list[Floats]:
    """The points of each line of a shapely geometry."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    return [shapely.get_coordinates(part) for part in parts if part.length]


def steps_along(geometry: Any, step: float = STEP) -> tuple[Floats, Floats]:
    """The middles and the vectors, each (N, 2), of short steps along flat lines."""
    lines = lines_in(shapely.segmentize(geometry, step)) or [np.zeros((1, 2))]
    starts, ends = np.vstack([each[:-1] for each in lines]), np.vstack([each[1:] for each in lines])
    is_long = (starts != ends).any(axis=1)
    return (starts + ends)[is_long] / 2, (ends - starts)[is_long]


def densified(path: Floats) -> Floats:
    """A path with more points between its own, no more than `STEP` apart."""
    counts = np.ceil(np.linalg.norm(np.diff(path, axis=0), axis=1) / STEP).clip(1)
    own = np.append(0, counts.cumsum())
    return np.column_stack([np.interp(np.arange(own[-1] + 1), own, each) for each in path.T])
