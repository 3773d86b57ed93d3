"""The trims and displacements that the booklet's tables cover."""

from __future__ import annotations

import numpy as np

from hullgeo.base.spacing import round_values
from hullgeo.floating.hydrostatics import displacement_key, hydrostatic_table
from hullgeo.floating.usual_range import usual_masses, usual_trims
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.vessel import Vessel


def trims_of(vessel: Vessel) -> Floats:
    """The ends that `[booklet]` gives, with round trims between them; or else the usual trims."""
    if not (vessel.booklet and vessel.booklet.trims):
        return usual_trims(vessel)
    low, high = vessel.booklet.trims
    between = round_values(low, high, 5)
    apart = np.minimum(between - low, high - between) > 0.05 * (high - low)
    return np.unique([low, *between[apart | (between == 0)], high])


def masses_of(vessel: Vessel, deepest: float) -> Floats:
    """The usual displacements, carried on to that at the `deepest` draft."""
    masses = usual_masses(vessel)
    loaded = hydrostatic_table(vessel, [deepest])[displacement_key(vessel)][0]
    step, most = np.diff(masses).max(), 0.95 * vessel.extreme_solid.volume * vessel.density
    return np.append(masses, np.arange(masses[-1] + step, min(loaded + step, most), step))
