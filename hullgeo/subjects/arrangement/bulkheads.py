"""Where the bulkheads are, as lines to draw."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import locate_range
from hullgeo.vessel.arrangement import Bulkhead
from hullgeo.vessel.vessel import Vessel


def height_of(bulkhead: Bulkhead, vessel: Vessel) -> tuple[float, float]:
    whole = vessel.body.bounds[0, 2], vessel.datum.deck
    return bulkhead._heights(vessel.datum, deck=whole[1]) if bulkhead.z else whole


def bulkhead_lines(bulkhead: Bulkhead, vessel: Vessel) -> list[Floats]:
    """A bulkhead's lines in plan, before they are trimmed to the hull."""
    datum = vessel.datum
    if not isinstance(bulkhead.x, tuple):
        return [
            np.array([(datum.locate("x", bulkhead.x), y) for y in 2 * vessel.body.bounds[:, 1]])
        ]
    y, ends = bulkhead._side(datum), locate_range("x", bulkhead.x, datum)
    sides = (1, -1) if bulkhead.mirror else (1,)
    return [np.array([(x, side * y) for x in ends]) for side in sides]
