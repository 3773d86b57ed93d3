"""Rays through a solid's triangles, in plain numpy, to check places with no code of hullgeo's."""

from functools import lru_cache

import numpy as np

_ASIDE = np.array([1.3e-8, 2.9e-8])  # so that a ray meets no edge


@lru_cache(maxsize=8)
def _triangles(solid, axis):
    """The triangles' corners, and their least and greatest coordinates across an axis."""
    corners = solid.vertices[solid.triangles]
    across = np.delete(corners, axis, axis=2)
    return corners, across.min(axis=1).T.copy(), across.max(axis=1).T.copy()


def crossings(solid, axis, at):
    """Where the line along an axis, through the other two coordinates `at`, meets the surface."""
    corners, low, high = _triangles(solid, axis)
    u, v = at + _ASIDE
    corners = corners[(low[0] <= u) & (u <= high[0]) & (low[1] <= v) & (v <= high[1])]
    u, v = (np.delete(corners, axis, axis=2) - at - _ASIDE).transpose(2, 0, 1)
    shares = u[:, [1, 2, 0]] * v[:, [2, 0, 1]] - u[:, [2, 0, 1]] * v[:, [1, 2, 0]]
    hit = (shares > 0).all(axis=1) | (shares < 0).all(axis=1)
    return np.sort((shares[hit] * corners[hit, :, axis]).sum(axis=1) / shares[hit].sum(axis=1))


def top_of(solids, x, y):
    return max((z for solid in solids for z in crossings(solid, 2, (x, y))), default=-np.inf)


def is_inside(solid, point):
    return bool((crossings(solid, 2, point[:2]) > point[2]).sum() % 2)
