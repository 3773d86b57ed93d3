"""The length and breadths of the figure that a plane cuts from a solid."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Runs
from hullgeo.geometry.kernel.cut import Segments


@dataclass(frozen=True)
class Extents:
    """A plane figure's bounds, `low` and `high`: (2, planes), along and across, or 0 if empty.

    `summed_breadth` is the breadth that the figure covers, seen end on: the overall breadth less
    the gaps between hulls.
    """

    low: Floats
    high: Floats
    summed_breadth: Floats


def measure_extents(segments: Segments, planes: int) -> Extents:
    runs, (first, second) = Runs(segments.plane, planes), segments.ends.swapaxes(0, 1)
    least, most = np.minimum(first, second), np.maximum(first, second)
    low, high = runs.reduce(least, np.minimum), runs.reduce(most, np.maximum)
    forward, to_port = (second - first) * segments.sense

    # An outline runs aft along a side that faces to port, and forward along one that faces to
    # starboard. A gap has the first kind to starboard of it, and the second to port.
    breadth = high[1] - low[1]
    hair = 1e-9 * breadth
    gaps_from = runs.reduce(np.where(forward < 0, most[1], np.inf), np.minimum) - hair
    gaps_to = runs.reduce(np.where(forward > 0, least[1], -np.inf), np.maximum) + hair
    # An outline is closed, so the segments that run to port cover all that it does.
    near_gaps = (most[1] >= runs.spread(gaps_from)) & (least[1] <= runs.spread(gaps_to))
    chosen = ((to_port > 0) & near_gaps).nonzero()[0]
    if not len(chosen):
        return Extents(low, high, breadth)
    runs = Runs(segments.plane.take(chosen), planes)

    # Lay the figures side by side, so that one sort serves them all. Where the next segment to
    # start does so after all those before it have ended, there is a gap.
    shift = runs.spread(breadth.cumsum() - high[1])
    starts, stops = least[1].take(chosen) + shift, most[1].take(chosen) + shift
    starts.sort(kind="stable")  # they are partly in order, so a merging sort is the quickest
    stops.sort(kind="stable")
    gaps = np.zeros(len(starts))
    gaps[1:] = starts[1:] - stops[:-1]
    gaps[gaps < 1e-12 * breadth.sum()] = 0
    gaps[runs.starts] = 0
    return Extents(low, high, breadth - runs.reduce(gaps))
