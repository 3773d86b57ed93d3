"""The butts that part a plate which is larger than a sheet."""

from __future__ import annotations

from collections.abc import Iterator
from math import ceil
from typing import Any

import numpy as np
import shapely

from hullgeo.subjects.plates.framing.plates import polygons

_CLEAR = 0.08  # m from a notch, a hole or a member is far enough


def split_to_fit(outline: Any, sheet: tuple[float, float], avoided: Any) -> Iterator[Any]:
    """The pieces of a polygon, each within a sheet, with straight butts clear of `avoided`."""
    low, high = np.reshape(outline.bounds, (2, 2))
    size = high - low
    ways = [np.array(sheet), np.array(sheet[::-1])]
    counts = [np.ceil(size / way - 1e-9).clip(1) for way in ways]
    # The fewest pieces, and then the shortest butts.
    best = min((0, 1), key=lambda n: (counts[n].prod(), (counts[n] - 1) @ size[::-1]))
    if counts[best].prod() == 1:
        yield outline
        return
    axis = int(np.argmax((counts[best] > 1) * size))
    room = float(ways[best][axis])
    count = ceil(size[axis] / room - 1e-9)
    least = max(size[axis] - (count - 1) * room, 0.4 * size[axis] / count)
    most = min(room, size[axis] - least)
    places = low[axis] + np.append(size[axis] / count, np.linspace(least, most, 41))
    ends = np.tile([low - 1, high + 1], (len(places), 1, 1))
    ends[:, :, axis] = places[:, None]
    butts = shapely.intersection(shapely.linestrings(ends), outline)
    parts = shapely.get_parts(avoided)
    # A member that the butt crosses squarely is no matter, but one that it runs along is.
    extents = np.ptp(shapely.bounds(parts).reshape(-1, 2, 2), axis=1)
    near = shapely.union_all(parts[extents[:, axis] < np.maximum(extents[:, 1 - axis], 0.5)])
    clear = np.nan_to_num(shapely.distance(butts, near), nan=_CLEAR).clip(max=_CLEAR)
    length = shapely.length(butts)
    score = clear / _CLEAR - 0.1 * length / length.max() - 0.05 * np.abs(places - places[0]) / room
    first_end, second_start = high + 1, low - 1
    first_end[axis] = second_start[axis] = places[score.round(9).argmax()]
    for window in (shapely.box(*low - 1, *first_end), shapely.box(*second_start, *high + 1)):
        for piece in polygons(outline & window):
            yield from split_to_fit(piece, sheet, avoided)
