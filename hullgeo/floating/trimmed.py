"""Solid loads that float upright at given displacements and trims."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.floating.arguments import Numbers, numbers, require_modest
from hullgeo.floating.condition import displaced_volumes
from hullgeo.floating.equilibrium import level_planes
from hullgeo.floating.liquids import Slack
from hullgeo.floating.states import Loads, States
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import earth_axes
from hullgeo.vessel.vessel import Vessel


def chosen_trims(vessel: Vessel, trims: Numbers) -> Floats:
    """The caller's trims in m. One that no vessel floats at is refused."""
    chosen = numbers("trims", trims)
    if abs(steepest := max(chosen, key=abs)) > vessel.lpp / 4:
        raise InputError(
            f"a trim of {steepest:g} m is over a quarter of the length; give trims in metres"
        )
    return chosen


def every_pair(trims: Floats, masses: Floats) -> tuple[Floats, Floats]:
    """The trim and the mass of each load of a table, whose trim varies slowest."""
    require_modest(trims, masses)
    return trims.repeat(len(masses)), np.tile(masses, len(trims))


def upright_at(vessel: Vessel, trims: Floats, masses: Floats, kg: Floats | float) -> States:
    """One state for each trim in m and mass in t, with G on the vertical through B at z = `kg`."""
    volumes, angles = displaced_volumes(vessel, masses), np.arctan(trims / vessel.lpp)
    heels = np.zeros(len(masses))
    planes = level_planes(vessel.extreme_solid, earth_axes(heels, angles), volumes)
    below = cut(vessel.extreme_solid.tree, planes)
    cog = below.centroid + planes.normal * (kg - below.centroid[2]) / planes.normal[2]
    return States(Loads(volumes, cog, heels), angles, planes, below, Slack.none(len(masses)))
