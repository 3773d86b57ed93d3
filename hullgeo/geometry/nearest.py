"""The triangle of a mesh that lies nearest to a point."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices

_CANDIDATES = 64


def nearest_triangles(corners: Floats, points: Floats) -> Indices:
    """For each of a few points, the nearest of the triangles, which are (triangles, 3, 3)."""
    from trimesh.triangles import closest_point

    low, high, found = corners.min(axis=1), corners.max(axis=1), []
    for point in points:
        to_box = (np.maximum(low - point, point - high).clip(0) ** 2).sum(axis=1)
        near = np.flatnonzero(to_box <= np.sort(to_box)[:_CANDIDATES][-1])
        with np.errstate(all="ignore"):  # a sliver may have no nearest point
            closest = closest_point(corners[near], np.tile(point, (len(near), 1)))
        found.append(near[np.nanargmin(((closest - point) ** 2).sum(axis=1))])
    return np.array(found, np.intp)


def nearest_point(corners: Floats, point: Floats) -> Floats:
    """The point of the triangles, which are (triangles, 3, 3), that is nearest to this one."""
    from trimesh.triangles import closest_point

    return np.asarray(closest_point(corners[nearest_triangles(corners, point[None])], [point])[0])
