"""Convex solids as intersections of half-spaces."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.planes import cross
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import group_near

_BOX_NORMALS = np.vstack([np.eye(3), -np.eye(3)])


class Unbounded(Exception):
    """The half-spaces run on without end in `direction`, between the numbered `planes`."""

    def __init__(self, direction: Floats, planes: Indices) -> None:
        self.direction, self.planes = direction, planes


def intersect_half_spaces(
    normals: Floats, offsets: Floats, inside: ArrayLike | None = None
) -> tuple[Solid | None, Flags]:
    """The solid in which `normals @ p <= offsets`, if any, and which planes have a face of it.

    The normals, (planes, 3), are unit vectors. A point that is likely `inside` saves a search.
    """
    from scipy.optimize import linprog
    from scipy.spatial import HalfspaceIntersection

    # A far box keeps the problem finite; a corner on it shows where the planes do not close.
    count, size = len(offsets), max(float(np.abs(offsets).max()), 1e-3)
    normals, offsets = np.vstack([normals, _BOX_NORMALS]), np.append(offsets, [1e4 * size] * 6)
    if inside is None or (offsets - normals @ np.asarray(inside)).min() < 1e-3 * size:
        rows = np.column_stack([normals, np.ones(count + 6)])
        ball = linprog([0, 0, 0, -1], rows, offsets, bounds=(None, None)).x  # the largest inside
        if ball is None or ball[3] < 1e-6 * size:
            return None, np.zeros(count, bool)
        inside = ball[:3]
    corners = HalfspaceIntersection(np.column_stack([normals, -offsets]), np.array(inside))
    # Where four or more planes meet but for rounding, make one corner of the cluster.
    first, cluster = group_near(corners.intersections, 1e-9 * size)
    vertices, meeting = corners.intersections[first], np.zeros((count + 6, len(first)), bool)
    for vertex, planes in zip(cluster, corners.dual_facets, strict=True):
        meeting[planes, vertex] = True
    if (far := meeting[count:].any(axis=0)).any():
        raise Unbounded(
            vertices[far].mean(axis=0), np.flatnonzero(meeting[:count, far].any(axis=1))
        )
    faces = [np.flatnonzero(row) for row in meeting]
    triangles = [_fan(vertices, face, normals[n]) for n, face in enumerate(faces) if len(face) > 2]
    solid = Solid(np.round(vertices, 12) + 0.0, np.concatenate(triangles))
    return solid, np.array([len(face) > 2 for face in faces[:count]])


def _fan(vertices: Floats, face: Indices, normal: Floats) -> Indices:
    spokes = vertices[face] - vertices[face].mean(axis=0)
    across = cross(normal, spokes[0])
    ring = np.take(face, np.arctan2(spokes @ across, spokes @ spokes[0]).argsort())
    return np.column_stack([np.full(len(ring) - 2, ring[0]), ring[1:-1], ring[2:]])
