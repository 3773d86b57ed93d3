"""Whether a solid is its own mirror image about y = 0."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.deviation import sample_gaps
from hullgeo.geometry.solid import MIRROR, Solid

# The share of the area that may be off by each distance. The first distance is the width of a line
# on a drawing, which two coarse meshes of one shape exceed here and there.
_DISTANCES = np.array([5e-4, 1e-3])  # of the solid's size
_SHARES = np.array([1e-3, 1e-4])


def is_symmetric(solid: Solid) -> bool:
    """Whether the mirror images of the vertices lie on the surface, whatever its triangles."""
    mirrored = solid.transformed(MIRROR)
    own, images = (_in_order(each.vertices / solid.size) for each in (solid, mirrored))
    if np.array_equal(own, images):
        return True
    distances = _DISTANCES * solid.size
    _, shares, gaps = sample_gaps(mirrored, solid, distances.max())
    return bool((shares @ (gaps[:, None] > distances) <= _SHARES).all())


def _in_order(points: Floats) -> Floats:
    rounded = points.round(7)
    return np.asarray(rounded[np.lexsort(rounded.T)])
