"""The deck to which the bulkheads reach, and the margin line under it."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.frozen import read_only
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

MARGIN = 0.076  # m, from the bulkhead deck at side down to the margin line


@once_per_vessel
def bulkhead_deck(vessel: Vessel) -> Floats:
    """Points, (points, 3), along both edges of the deck to which the bulkheads reach."""
    line, stated = vessel.moulded._freeboard_line, vessel.subdivision.bulkhead_deck
    z = line.z
    if stated is not None and stated != "deck":
        with located("subdivision: bulkhead_deck"):
            level, keel = vessel.datum.locate_level(stated), vessel.datum.keel
            if not keel < level <= max(z.max(), vessel.datum.deck) + 1e-3:
                raise InputError(
                    f"z = {level:g} m is outside the hull, whose side runs from {keel:g} to "
                    f"{z.max():.4g} m; give a z within it, or leave it out for the deck at side"
                )
        z = np.minimum(z, level)
    decked = (line.ends[0] <= line.x) & (line.x <= line.ends[1])
    x = line.x.copy()
    for end in vessel.moulded._uncut.bounds[:, 0]:  # its last stations stand a hair inside
        x[np.abs(x - end) < 2e-6 * vessel.solid.size] = end
    edges = [np.column_stack([x, y, z])[decked] for y in (line.starboard, line.port)]
    return read_only(np.vstack(edges))
