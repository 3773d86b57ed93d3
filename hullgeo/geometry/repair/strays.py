"""Bodies that stand well apart from a hull, as a cradle, a figure or an old version does."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.repair.bodies import group_bounds, number_bodies
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import describe_extent, tetrahedra

_APART = 0.05  # of the vessel's size; a rudder or a propeller stands nearer
_ALIKE = 0.02  # of the volume
_MOST_PAIRED = 500  # bodies


def stray_notices(solid: Solid) -> tuple[str, ...]:
    """A warning of such bodies. The vessel is the largest body, and all pairs that lie abreast."""
    body = np.unique(number_bodies(solid.triangles), return_inverse=True)[1]
    boxes = group_bounds(solid.vertices, solid.triangles, body)
    volumes = np.bincount(body, tetrahedra(solid.vertices, solid.triangles))
    largest = volumes.argsort()[::-1][:_MOST_PAIRED]
    sizes, (starboard, port) = volumes[largest], boxes[largest, :, 1].T
    is_pair = (np.abs(sizes[:, None] - sizes) < _ALIKE * sizes) & (starboard[:, None] > port)
    own = boxes[[largest[0], *largest[(is_pair | is_pair.T).any(axis=0)]]]
    low, high = own[:, 0].min(axis=0), own[:, 1].max(axis=0)
    gaps = np.maximum(boxes[:, 0] - high, low - boxes[:, 1]).max(axis=1)
    is_stray = gaps > _APART * (high - low).max()
    if not is_stray.any():
        return ()
    return (
        f"{volumes[is_stray].sum():.3g} m³ {describe_extent(boxes[is_stray].reshape(-1, 3))} stand "
        "apart from the hull, and float as a part of it; if they are not, leave them out of the "
        "file, or choose its layers",
    )
