"""A stem or a stern that a list gives as stations of one point each, on the centreline."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.lofting import Station
from hullgeo.readers.reading import listed


def with_stems(
    stations: list[Station], listed_points: list[Floats], notices: list[str]
) -> list[Station]:
    """The stations, with sections along each such profile. The loft ends at one with no breadth."""
    wide = [number for number, station in enumerate(stations) if station.points[:, 0].any()]
    stations, order = list(stations), list(range(len(stations)))
    for last, *beyond in (order[wide[-1] :], order[wide[0] :: -1]) if wide else ():
        heights = [np.unique(listed_points[number][:, 1]) for number in beyond]
        if len(beyond) < 2 or not all(map(len, heights)) or min(map(len, heights)) > 2:
            continue  # whole stations of zeros say that there is no hull
        x = np.array([stations[number].x for number in beyond])
        z = np.array([each[0] for each in heights])
        if max(map(len, heights[:-1])) > 1 or (np.diff(z) < 0).any():
            notices.append(
                f"the points at x = {listed(f'{at:g}' for at in x[1:])} m have no breadth and make "
                f"no rising stem, so the hull ends at x = {x[0]:g} m; give those stations in full"
            )
            continue
        for number, station in zip(
            beyond, _along(stations[last], x, z, heights[-1][-1]), strict=True
        ):
            stations[number] = station
        notices.append(
            Note(
                f"the single points from x = {x[0]:g} to {x[-1]:g} m were read as the profile, and "
                f"the waterlines were carried on to it from x = {stations[last].x:g} m"
            )
        )
    return stations


def _along(last: Station, x: Floats, z: Floats, tip: float) -> Iterator[Station]:
    """The sections from the `last` whole one to the profile (x, z), whose top is at `tip`."""
    breadths, levels = last.points[:, 0], np.maximum.accumulate(last.points[:, 1])
    reach, tip = np.abs(x - last.x), max(tip, levels[-1])
    for at, out, keel in zip(x[:-1], reach[:-1], z[:-1], strict=True):
        left = 1 - out / reach[-1]
        top = max(tip + left * (levels[-1] - tip), keel)
        heights = np.unique(np.r_[levels, z, keel, top].clip(keel, top))
        ends = np.append(np.interp(heights[:-1], z, reach), reach[-1])
        y = np.interp(heights, levels, breadths) * (1 - out / ends).clip(0)
        points = np.column_stack([y, heights])
        points = np.vstack([(0, keel), points]) if y[0] else points
        yield Station(float(at), points, camber=left * last.camber, drawn=True)
    yield Station(float(x[-1]), np.array([(0, z[-1]), (0, tip)]))
