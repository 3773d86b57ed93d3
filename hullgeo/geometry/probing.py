"""Where a line along an axis passes through a solid's surface."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid


def crossings(solid: Solid, axis: int, point: ArrayLike) -> Floats:
    """The coordinates along `axis`, rising, at which the line through a point meets the surface.

    A line through an edge meets it once for each triangle there.
    """
    at = np.delete(np.asarray(point, float), axis)
    (low_u, low_v), (high_u, high_v) = (np.delete(each, axis, axis=0) for each in _boxes(solid))
    near = (low_u <= at[0]) & (at[0] <= high_u) & (low_v <= at[1]) & (at[1] <= high_v)
    corners = solid.vertices[solid.triangles[near]]
    flat = np.delete(corners, axis, axis=2) - at
    one, other = np.roll(flat, -1, axis=1), np.roll(flat, 1, axis=1)
    weights = one[:, :, 0] * other[:, :, 1] - one[:, :, 1] * other[:, :, 0]
    areas = weights.sum(axis=1)
    is_broad = np.abs(areas) > 1e-16 * solid.size**2
    shares = weights[is_broad] / areas[is_broad, None]
    found = (shares * corners[is_broad, :, axis]).sum(axis=1)
    return np.sort(found[(shares >= -1e-9).all(axis=1)])


@cache_per_object(maxsize=1)
def _boxes(solid: Solid) -> tuple[Floats, Floats]:
    """The least and the greatest coordinates of each triangle, each (3 axes, triangles)."""
    corners = solid.vertices.T[:, solid.triangles.T]
    return corners.min(axis=1), corners.max(axis=1)
