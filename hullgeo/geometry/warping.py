"""A smooth movement of space, and a mesh that is fine enough to follow it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.halves import divided_alike
from hullgeo.geometry.meshing.edits import WorkMesh, lengths, split
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import find_edges

MIRROR_Y = np.array([1.0, -1, 1])

_SAMPLES = 17  # along each side of a box
_HAIR, _STILL = 1e-9, 1e-6  # of a side of a box
_LONG = 0.8  # of a triangle's longest edge: shorter edges wait for a later round


@dataclass(frozen=True, eq=False)
class Warp:
    """`displacement` gives the vector by which each of some points, (points, 3), moves.

    Nothing moves outside the `boxes`, (boxes, 2 corners, 3). `cell` is the greatest step along each
    axis at which straight edges still follow the movement well. A hull's body keeps its warps and
    may be pickled, so `displacement` must be no lambda or inner function.
    """

    displacement: Callable[[Floats], Floats]
    boxes: Floats
    cell: Floats

    def moved(self, points: Floats) -> Floats:
        return points + self.displacement(points)

    def reaches(self, low: Floats, high: Floats) -> Flags:
        """Whether each box between these corners, (..., 3), overlaps one in which things move."""
        within = [((low < top) & (high > foot)).all(axis=-1) for foot, top in self.boxes]
        return np.asarray(np.any(within, axis=0))

    def moves_past(self, bounds: Floats) -> bool:
        """Whether an outer face of the boxes moves, while `bounds` reach beyond a box."""
        low, high = self.boxes[0]
        if (low <= bounds[0]).all() and (bounds[1] <= high).all():
            return False
        shares = np.stack(np.meshgrid(*[np.linspace(0, 1, _SAMPLES)] * 3), axis=-1).reshape(-1, 3)
        points = low + shares[(shares % 1 == 0).any(axis=1)] * (high - low)
        hair = _HAIR * (high - low)
        outer = points[~self.reaches(points + hair, points - hair)]
        moves = self.displacement(outer.clip(low + hair, high - hair))
        return bool((np.abs(moves) > _STILL * (high - low)).any())

    def least_volume_ratio(self) -> float:
        """The least ratio of a small volume after and before. If it is above 0, nothing folds."""
        shares = np.stack(np.meshgrid(*[np.linspace(0.001, 0.999, _SAMPLES)] * 3), axis=-1)
        low, high = self.boxes[0]  # any other is its mirror image
        points, steps = low + shares.reshape(-1, 3) * (high - low), 1e-6 * (high - low)
        at = self.moved(points)
        slopes = [(self.moved(points + step) - at) / step.max() for step in np.diag(steps)]
        return float(np.linalg.det(np.stack(slopes, axis=1)).min())


def mirrored(displacement: Callable[[Floats], Floats], box: Floats, cell: Floats) -> Warp:
    """The sum of a movement within a box and of its mirror image about y = 0."""
    boxes = np.array([box, np.sort(box * MIRROR_Y, axis=0)])
    return Warp(partial(_with_image, displacement), boxes, cell)


def _with_image(displacement: Callable[[Floats], Floats], points: Floats) -> Floats:
    return np.asarray(displacement(points) + displacement(points * MIRROR_Y) * MIRROR_Y)


def refined(solid: Solid, warp: Warp) -> Solid:
    """The same surface, with no edge longer than the warp's cell where that moves anything.

    If the solid and the warp's boxes are symmetric about y = 0, so are the new triangles.
    """
    if np.allclose(np.sort(warp.boxes * MIRROR_Y, axis=1)[::-1], warp.boxes):
        return divided_alike(solid, partial(_refined, warp=warp))
    return _refined(solid, warp)


def _refined(solid: Solid, warp: Warp) -> Solid:
    mesh = WorkMesh(solid.vertices, solid.triangles, np.zeros(len(solid.triangles), np.intp))
    while True:
        corners, edges = mesh.vertices[mesh.triangles.T], find_edges(mesh.triangles)
        reached = warp.reaches(corners.min(axis=0), corners.max(axis=0))
        sides = lengths(mesh.vertices / warp.cell, edges.ends)[edges.edge].reshape(-1, 3)
        long = reached[:, None] & (sides > np.maximum(1, _LONG * sides.max(axis=1, keepdims=True)))
        if not long.any():
            return Solid(mesh.vertices, mesh.triangles)
        share = np.zeros(len(edges.ends))
        share[edges.edge[long.ravel()]] = 0.5
        mesh = split(mesh, edges, share)
