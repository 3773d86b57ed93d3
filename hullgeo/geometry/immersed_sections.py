"""The areas of some sections below one level waterline, for a mesh that is measured only once.

`cut_sections` gives the area below any height, but its tree and layers cost three times as much.
"""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, expand_ranges
from hullgeo.geometry.solid import Solid


def immersed_sections(solid: Solid, stations: Floats, waterline: float) -> tuple[Floats, Floats]:
    """Each section's area and depth under water. One in a transverse face is just aft of it."""
    order, points = stations.argsort(), np.ascontiguousarray(solid.vertices.T)
    rising = stations.take(order)
    a, b, c = passed = rising.searchsorted(points[0], side="right").take(solid.triangles.T)
    first, last = np.minimum(np.minimum(a, b), c), np.maximum(np.maximum(a, b), c)
    crossed = (first < last).nonzero()[0]
    pair, station = expand_ranges(first.take(crossed), (last - first).take(crossed))
    triangle = crossed.take(pair)

    # The two crossed edges meet at the corner that is alone on its side of the station.
    a, b, c = passed.take(triangle, axis=1) > station
    lone = np.where(b == c, 0, np.where(a == c, 1, 2))
    corners = solid.triangles.take(3 * triangle + (lone + np.arange(3)[:, None]) % 3)
    x, y, z = points.take(corners, axis=1)
    share = (rising.take(station) - x[0]) / (x[1:] - x[0])
    y, z = y[0] + share * (y[1:] - y[0]), z[0] + share * (z[1:] - z[0])

    wet, rise = np.minimum(z, waterline), z[1] - z[0]
    along = np.divide((wet[0] + wet[1]) / 2 - z[0], rise, out=np.zeros(len(rise)), where=rise != 0)
    strips = (y[0] + along.clip(0, 1) * (y[1] - y[0])) * (wet[1] - wet[0])
    station, depths = order.take(station), np.zeros(len(stations))
    np.maximum.at(depths, station, waterline - np.minimum(wet[0], wet[1]))
    areas = np.bincount(station, np.where(a ^ b ^ c, strips, -strips), len(stations))
    return areas.astype(float), depths
