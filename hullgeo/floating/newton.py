"""One step of Newton's method on sinkage and trim, and the test of whether it is needed."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.floating.states import States
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.kernel.planes import Planes, dot, earth_axes
from hullgeo.geometry.solid import Solid

VOLUME_TOLERANCE = 5e-10  # of the displaced volume
LEVER_TOLERANCE = 1e-9  # of the hull's size, between the verticals through B and G
# As in `Loads`. A lever is left with an error of the order of its square: 1e-7 m or less.
INTACT_LAST_STEP = 1e-6

_ROUNDING = 2e-15  # of the whole volume: what a cut cannot resolve
MOST_TRIM_STEP = 0.1  # rad


def after_step(states: States, step: Floats, free: bool) -> tuple[Floats, Floats]:
    """The trims and offsets once a `newton_step` is taken, about the centre of flotation."""
    sinkage, turn = step
    pivot_up = states.planes.offset + sinkage
    if not free:
        return states.trim, pivot_up
    pivot_forward = dot(states.planes.axes[0], states.below.plane_centroid)
    return states.trim + turn, pivot_up * np.cos(turn) + pivot_forward * np.sin(turn)


def newton_step(solid: Solid, states: States, free: bool) -> Floats:
    """The sinkage for the missing volume, and the turn by the stern: (2, states)."""
    below, loads, (forward, _, up) = states.below, states.loads, states.planes.axes
    missing = loads.volume - below.volume
    most_sinkage = solid.extent @ np.abs(up) / 4
    sinkage = missing / np.maximum(below.plane_area, np.abs(missing) / most_sinkage + 1e-300)
    if not free:
        return np.array([sinkage, np.zeros(len(sinkage))])

    cog = states.cog
    moment = below.volume * (below.centroid - cog) + missing * (below.plane_centroid - cog)
    lifting_bow = dot(forward, moment)
    stiffness = below.inertia[0] - states.slack.inertia[0] + dot(up, moment)
    least_stiffness = np.abs(lifting_bow) / MOST_TRIM_STEP + 1e-300
    return np.array([sinkage, lifting_bow / np.maximum(stiffness, least_stiffness)])


def with_last_step(solid: Solid, states: States) -> States:
    """The states after one more of Newton's steps, where it is short enough to need no cut."""
    below, slack, loads = states.below, states.slack, states.loads
    forward, port, up = states.planes.axes
    step = newton_step(solid, states, True)
    sinkage, turn = step * _is_short(solid, step, loads.last_step)
    layer, flotation = sinkage * below.plane_area, below.plane_centroid + sinkage * up

    def wedges(inertia: Floats) -> Floats:
        """The moment of the volume that the turn moves aft, under a surface of this inertia."""
        return np.asarray(-turn * (inertia[0] * forward + inertia[2] * port))

    volume = below.volume + layer
    moment = layer * (flotation - below.centroid) + wedges(below.inertia)
    centroid = below.centroid + moment / np.maximum(volume, 1e-300)
    below = replace(below, volume=volume, centroid=centroid, plane_centroid=flotation)
    planes = Planes.through(flotation, earth_axes(loads.heel, states.trim + turn))
    slack = replace(slack, moment=slack.moment + wedges(slack.inertia))
    return States(loads, states.trim + turn, planes, below, slack)


def is_settled(solid: Solid, states: States, step: Floats, free: bool) -> Flags:
    """Which states are within the tolerances, or need only their `step` as a last layer."""
    volume, looseness = states.loads.volume, states.loads.looseness
    allowed = looseness * volume_tolerance(solid, volume)
    settled: Flags = np.abs(states.below.volume - volume) <= allowed
    if free:
        settled &= np.abs(states.levers[0]) <= looseness * LEVER_TOLERANCE * solid.size
    if free and states.loads.last_step:
        settled |= _is_short(solid, step, states.loads.last_step)
    return settled


def _is_short(solid: Solid, step: Floats, last_step: float) -> Flags:
    sinkage, turn = np.abs(step)
    return np.asarray(sinkage / solid.size + turn / 2 < last_step)


def volume_tolerance(solid: Solid, volume: Floats) -> Floats:
    return np.maximum(VOLUME_TOLERANCE * volume, 10 * _ROUNDING * solid.volume)
