"""Plane sections of a solid that keep the normal of the plating at each piece."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import runs_of
from hullgeo.geometry.topology import area_vectors

_SHORTEST = 1e-7  # m
_GLANCING = 0.3  # a ray that meets a face with less of its normal than this runs along it


@dataclass(frozen=True, eq=False)
class Ring:
    """A closed curve, (pieces + 1, 2), with the solid to its left.

    `normals`, (pieces, 3), point out of the solid's own faces.
    """

    points: Floats
    normals: Floats

    @cached_property
    def girth(self) -> Floats:
        return np.append(0, np.hypot(*np.diff(self.points, axis=0).T).cumsum())

    @cached_property
    def headings(self) -> Floats:
        return np.asarray(np.diff(self.points, axis=0) / np.diff(self.girth)[:, None])

    @cached_property
    def folds(self) -> Floats:
        """The angle in degrees through which the curve turns at the start of each piece."""
        alike = (self.headings * np.roll(self.headings, 1, axis=0)).sum(axis=1)
        return np.asarray(np.degrees(np.arccos(alike.clip(-1, 1))))

    def at(self, girth: Floats) -> tuple[Floats, Floats]:
        """The points and the normals at these girths, which may run on past the curve's end."""
        girth = girth % self.girth[-1]
        piece = self.girth[:-1].searchsorted(girth, side="right") - 1
        along = (girth - self.girth[piece])[:, None] * self.headings[piece]
        return self.points[piece] + along, self.normals[piece]

    def between(self, first: float, last: float) -> Floats:
        """The curve from one girth to a greater one."""
        twice = np.append(self.girth[:-1], self.girth + self.girth[-1])
        inner = twice[(twice > first + _SHORTEST) & (twice < last - _SHORTEST)]
        return self.at(np.concatenate([[first], inner, [last]]))[0]


class Slicer:
    """Cuts one solid with planes square to an axis. A section is in the other two coordinates."""

    def __init__(self, solid: Solid) -> None:
        self.solid, self.corners = solid, solid.vertices[solid.triangles]
        vectors = area_vectors(solid.vertices, solid.triangles)
        self.areas = np.linalg.norm(vectors, axis=1)
        self.normals = vectors / (self.areas[:, None] + 1e-300)
        self.low, self.high = self.corners.min(axis=1).T.copy(), self.corners.max(axis=1).T.copy()
        self._rings: dict[tuple[int, float], list[Ring]] = {}
        self._regions: dict[tuple[int, float], Any] = {}

    def rings(self, axis: int, at: float) -> list[Ring]:
        if (axis, at) not in self._rings:
            self._rings[axis, at] = self._cut(axis, at)
        return self._rings[axis, at]

    def region(self, axis: int, at: float) -> Any:
        """The section as a shapely region."""
        if (axis, at) not in self._regions:
            region = shapely.Polygon()
            for ring in self.rings(axis, at):
                region ^= shapely.Polygon(ring.points).buffer(0)
            self._regions[axis, at] = region
        return self._regions[axis, at]

    def inside(self, axis: int, at: float, thickness: float) -> Any:
        """The region of a square-edged plate, `thickness` mm about a plane, that stays inside."""
        faces = (at + side * thickness / 2000 for side in (-1, 0, 1))
        return shapely.intersection_all([self.region(axis, face) for face in faces])

    def paths(
        self, axis: int, at: float, faces: Callable[[Floats], Flags]
    ) -> Iterator[tuple[Floats, Floats]]:
        """The runs of a section, (points, 3), on the `faces` that are chosen by their normals.

        Each comes with the normals of its pieces.
        """
        for ring in self.rings(axis, at):
            chosen = faces(ring.normals)
            start = int(chosen.argmin())
            points = np.vstack([ring.points[start:-1], ring.points[: start + 1]])
            normals = np.roll(ring.normals, -start, axis=0)
            for first, last in runs_of(np.roll(chosen, -start)):
                yield in_space(points[first : last + 1], axis, at), normals[first:last]

    def reach(self, starts: Floats, heading: Floats, faces: Flags) -> float:
        """How far parallel rays run before the first leaves the solid through the chosen faces."""
        corners = self.corners[faces & (self.normals @ heading > _GLANCING)]
        one, other = corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]
        across, offset = np.cross(heading, other), starts[:, None] - corners[:, 0]
        size, turned = (one * across).sum(axis=1), np.cross(offset, one)
        u, v = (offset * across).sum(axis=2) / size, turned @ heading / size
        distance = (turned * other).sum(axis=2) / size
        hit = (u > -1e-9) & (v > -1e-9) & (u + v < 1 + 1e-9) & (distance > 0)
        return float(distance[hit].min(initial=np.inf))

    def _cut(self, axis: int, at: float) -> list[Ring]:
        (faces,) = ((self.low[axis] <= at) & (self.high[axis] > at)).nonzero()
        triangles, vertices = self.solid.triangles[faces], self.solid.vertices
        over, rows = vertices[triangles, axis] > at, np.arange(len(faces))
        onward, after = np.roll(triangles, -1, axis=1), np.roll(over, -1, axis=1)
        down, up = (over & ~after).argmax(axis=1), (~over & after).argmax(axis=1)
        # Each piece runs from one edge of its triangle to another. An edge is (under, over).
        starts = np.column_stack([onward[rows, down], triangles[rows, down]])
        ends = np.column_stack([triangles[rows, up], onward[rows, up]])
        if axis == 1:  # x and z are left-handed about y
            starts, ends = ends, starts
        under, above = vertices[starts.T]
        share = (at - under[:, axis]) / (above - under)[:, axis]
        points = np.delete(under + share[:, None] * (above - under), axis, axis=1)
        rings = []
        for loop in _loops(*((edges @ [len(vertices), 1]).tolist() for edges in (starts, ends))):
            steps = np.roll(points[loop], -1, axis=0) - points[loop]
            kept = np.array(loop)[np.hypot(*steps.T) > _SHORTEST]
            if len(kept) > 2:
                rings.append(Ring(points[np.append(kept, kept[0])], self.normals[faces[kept]]))
        return rings


def _loops(starts: list[int], ends: list[int]) -> list[list[int]]:
    """The pieces in the order in which each starts where the last ended."""
    waiting: dict[int, list[int]] = {}
    for piece, key in enumerate(starts):
        waiting.setdefault(key, []).append(piece)
    loops = []
    for key in starts:
        loop = []
        while waiting.get(key):
            loop.append(waiting[key].pop())
            key = ends[loop[-1]]
        if loop:
            loops.append(loop)
    return loops


def in_space(points: Floats, axis: int, at: float | tuple[float, ...]) -> Floats:
    """Points of a section, (N, 2), as points in the ship. `at` may have a value for each."""
    return np.insert(points, axis, at, axis=-1)
