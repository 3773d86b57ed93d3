"""Righting levers on a wave that runs along the ship."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from hullgeo.base.errors import SinkingError
from hullgeo.floating.states import States
from hullgeo.floating.waterplanes import drafts_at, trims_of
from hullgeo.floating.waves.balance import Balance, SlicedHull
from hullgeo.floating.waves.regular import Wave
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace


def levers_on_wave(
    vessel: Vessel,
    still: States,
    wave: Wave,
    flooding: Mapping[WatertightSpace, float],
    *,
    free_trim: bool,
) -> Floats:
    """GZ, KN, displacement, draft, trim and trim angle at the heels of the `still` states.

    They are (6, states), and NaN where the vessel founders. Drafts are to the wave's mean level.
    """
    flooded = {space.solid: share for space, share in flooding.items() if share > 0}
    hull = SlicedHull(vessel.extreme_solid, flooded, wave.nodes)
    figures = np.full((6, len(still.trim)), np.nan)
    for state in (~still.founders).nonzero()[0]:
        try:
            poise = Balance(hull, still[np.array([state])], plumb=True).on(
                wave, free_trim=free_trim
            )
        except SinkingError:
            continue
        if abs(poise.trim) <= still.loads.steepest_trim:
            across, plane = poise.buoyancy_centre[1], poise.plane
            figures[:, state] = [
                *(poise.cog[1] - across, -across, poise.volume * vessel.density),
                *(drafts_at(plane, vessel.midships)[0], trims_of(plane, vessel)[0]),
                np.degrees(poise.trim),
            ]
    return figures
