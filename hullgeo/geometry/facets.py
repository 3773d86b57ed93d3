"""Finding the triangles of one mesh again in another that was cut from it, by their planes."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats

SAME_PLANE = 1e-4  # a union recomputes the corners of the triangles that it cuts


def facet_planes(corners: Floats, size: float) -> Floats:
    """Each unit normal, and its plane's offset in units of `size`: (N, 4) from (N, 3, 3)."""
    vectors = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    normals = vectors / (np.linalg.norm(vectors, axis=1, keepdims=True) + 1e-300)
    return np.column_stack([normals, (normals * corners[:, 0]).sum(axis=1) / size])


def lie_in(planes: Floats, others: Floats) -> Flags:
    """Which of the planes are among the others."""
    from scipy.spatial import KDTree

    # A tree is slow where many of its points are one.
    distinct = others[np.unique(others.round(7) + 0.0, axis=0, return_index=True)[1]]
    apart, _ = KDTree(distinct).query(planes, distance_upper_bound=SAME_PLANE)
    return np.asarray(apart < SAME_PLANE)


def lie_on(points: Floats, corners: Floats, size: float) -> Flags:
    """Which of a few points lie in the plane and in the box of one of the triangles."""
    slack = 1e-7 * size
    low, high = corners.min(axis=1) - slack, corners.max(axis=1) + slack
    near = ((low <= points.max(axis=0)) & (high >= points.min(axis=0))).all(axis=1)
    planes = facet_planes(corners[near], 1.0)
    is_within = ((low[near] <= points[:, None]) & (points[:, None] <= high[near])).all(axis=2)
    return np.asarray((is_within & (np.abs(points @ planes.T[:3] - planes.T[3]) < slack)).any(1))
