"""How unlike two hulls are under water."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.curves import transverse_sections
from hullgeo.geometry.solid import Solid

_STATIONS = 200


def unlikeness(first: Solid, second: Solid, draft: float) -> float:
    """The volume below a draft that only one of two hulls fills, in percent of the first one's.

    It is summed over sections, which stand closer at the ends, so neither hull need be manifold.
    """
    low = np.minimum(first.bounds[0], second.bounds[0])
    high = np.maximum(first.bounds[1], second.bounds[1])
    even = np.linspace(0, 1, _STATIONS + 1)
    edges = low[0] + (high[0] - low[0]) * (even - 0.1 * np.sin(2 * np.pi * even))
    water = shapely.box(low[1] - 1, low[2] - 1, high[1] + 1, draft)
    one, other = (
        shapely.intersection(transverse_sections(solid, (edges[1:] + edges[:-1]) / 2), water)
        for solid in (first, second)
    )
    apart = (
        shapely.area(one) + shapely.area(other) - 2 * shapely.area(shapely.intersection(one, other))
    )
    return float(100 * (apart @ np.diff(edges)) / (shapely.area(one) @ np.diff(edges)))
