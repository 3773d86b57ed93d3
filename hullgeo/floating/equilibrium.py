"""Sinkage and trim at given heels, for many states at once.

Newton's method takes its exact Jacobian from the waterplane's moments, and starts from the answer
on a rough stand-in for the hull. A state that it does not settle, as when a multihull's
waterplane jumps, is solved again inside brackets. Every state that is returned has been cut on
the true surface and found within the tolerances, unless the vessel `founders` in it. See `Loads`
for the tolerances that a caller may loosen, and for the last step that needs no cut.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.cancel import checkpoint
from hullgeo.base.errors import ConvergenceError
from hullgeo.floating.liquids import Slack
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.floating.newton import (
    LEVER_TOLERANCE,
    MOST_TRIM_STEP,
    after_step,
    is_settled,
    newton_step,
    volume_tolerance,
    with_last_step,
)
from hullgeo.floating.states import Guess, Loads, States
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.levels import SOUNDINGS, guess_levels
from hullgeo.geometry.kernel.planes import Planes, dot, earth_axes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.kernel.stand_in import StandIn
from hullgeo.geometry.solid import Solid

_MOST_NEWTON_STEPS = 8
_MOST_NEWTON_TRIM = 0.35  # rad; beyond it there may be several equilibria to choose between
_LEAST_TRIANGLES_FOR_STAND_IN = 2000
_LIQUID_LAYER = 150  # times the last step: the share of a liquid that makes about as thin a layer
_NEAR_ENOUGH = 6e-3  # of the size: a step on the rough stand-in after which none more is needed


@dataclass(frozen=True)
class _Search:
    """The followers of the hull, flooded spaces and tanks in a search; `which` states remain."""

    hull: Follower | None = None
    spaces: Follower | None = None
    tanks: Follower | None = None
    which: Indices | None = None


def find_equilibria(
    solid: Solid, loads: Loads, fixed_trim: float | None = None, guess: Guess | None = None
) -> States:
    """Float the solid at each heel: at a trim in radians, or else free to a stable trim."""
    checkpoint()
    free = fixed_trim is None
    trim = guess.trim.copy() if guess else np.full(len(loads.heel), fixed_trim or 0.0)
    up = earth_axes(loads.heel, trim)[2]
    if guess:
        offset = dot(up, guess.flotation)
    elif len(solid.triangles) >= _LEAST_TRIANGLES_FOR_STAND_IN:
        offset = solid.stand_ins[0].level_for(up, loads.volume)
        trim, offset = _float_stand_in(solid, loads, trim, offset, free)
    else:
        offset = _first_offsets(solid, up, loads.volume)

    spaces, tanks = (each.follower() if each else None for each in (loads.lost, loads.liquids))
    search = _Search(Follower(solid.tree), spaces, tanks)
    states = _measure(solid, loads, trim, offset, guess.surfaces if guess else None, search)
    settled = _newton(solid, states, free, search)
    if free:
        settled &= _is_the_first_stable(states, guess)
    if not (settled := settled | _runs_away(states)).all():
        rest = (~settled).nonzero()[0]
        _overwrite(states, rest, _bracketed(solid, loads[rest], fixed_trim))
        _require_settled(solid, states, free)
    return with_last_step(solid, states) if loads.last_step and free else states


def level_planes(
    solid: Solid,
    axes: Floats,
    volume: Floats,
    start: Floats | None = None,
    lost: LostBuoyancy | None = None,
    load: Indices | None = None,
) -> Planes:
    """The planes with these axes that have these volumes of the solid below them.

    `lost` and `load` are as in `Loads`.
    """
    low, high = _height_range(solid, axes[2])
    followers = Follower(solid.tree), lost.follower() if lost else None
    if start is None and len(volume) > SOUNDINGS and (axes == axes[:, :, :1]).all():
        start = guess_levels(solid.tree, axes[:, :, 0], volume)

    def surplus(offset: Floats, which: Indices) -> tuple[Floats, Floats]:
        planes, own = Planes(axes[:, :, which], offset), None if load is None else load[which]
        below = _buoyant_part(solid, planes, lost, own, _Search(*followers, which=which))
        return below.volume - volume[which], below.plane_area

    offset = rising_roots(
        surplus,
        _first_offsets(solid, axes[2], volume) if start is None else start.clip(low, high),
        tolerance=volume_tolerance(solid, volume) / 10,
        low=low,
        high=high,
        subject="the waterline",
    )
    return Planes(axes, offset)


def _buoyant_part(
    solid: Solid, planes: Planes, lost: LostBuoyancy | None, load: Indices | None, search: _Search
) -> Cut:
    below = search.hull.cut(planes, search.which) if search.hull else cut(solid.tree, planes)
    return lost.take_from(below, planes, load, search.spaces, search.which) if lost else below


def _height_range(solid: Solid, normal: Floats) -> tuple[Floats, Floats]:
    middle, reach = solid.tree.centre @ normal, solid.extent @ np.abs(normal) / 2
    return middle - reach, middle + reach


def _first_offsets(solid: Solid, normal: Floats, volume: Floats) -> Floats:
    low, high = _height_range(solid, normal)
    offset: Floats = low + (high - low) * (volume / solid.volume) ** 0.8
    return offset


def _float_stand_in(
    solid: Solid, loads: Loads, trim: Floats, offset: Floats, free: bool
) -> tuple[Floats, Floats]:
    """Newton's steps on the rough stand-in until they are short, and then one on the finer."""

    def step(
        stand_in: StandIn, loads: Loads, trim: Floats, offset: Floats
    ) -> tuple[Floats, Floats]:
        planes = Planes(earth_axes(loads.heel, trim), offset)
        below = stand_in.cut(planes)
        below = loads.lost.take_from(below, planes, loads.load) if loads.lost else below
        states = States(loads, trim, planes, below, Slack.none(len(trim)))
        return after_step(states, newton_step(solid, states, free), free)

    (rough, closer), which = solid.stand_ins, np.arange(len(trim))
    for _ in range(2 if loads.lost else _MOST_NEWTON_STEPS - 2):
        before = trim[which], offset[which]
        trim[which], offset[which] = after = step(rough, loads[which], *before)
        turn, sinkage = np.subtract(after, before)
        sinkage -= turn * solid.tree.centre[0]
        which = which[np.abs(turn) / 2 + np.abs(sinkage) / solid.size > _NEAR_ENOUGH]
        if not len(which):
            break
    return step(closer, loads, trim, offset)


def _measure(
    solid: Solid,
    loads: Loads,
    trim: Floats,
    offset: Floats,
    surfaces: Floats | None = None,
    search: _Search | None = None,
) -> States:
    """Cut the hull and level the liquids. `surfaces` are first guesses of the liquids' levels."""
    planes = Planes(earth_axes(loads.heel, trim), offset)
    search, slack = search or _Search(), Slack.none(len(trim))
    if loads.liquids:
        layer = _LIQUID_LAYER * loads.last_step
        slack = loads.liquids.shift(
            planes.axes, surfaces, loads.load, search.tanks, search.which, layer
        )
    below = _buoyant_part(solid, planes, loads.lost, loads.load, search)
    return States(loads, trim, planes, below, slack)


def _newton(solid: Solid, states: States, free: bool, search: _Search) -> Flags:
    """Improve the states in place, and say which have reached an equilibrium."""
    latest, loads = states, states.loads
    step = newton_step(solid, states, free)
    settled = is_settled(solid, states, step, free)
    which = np.arange(len(settled))
    for _ in range(_MOST_NEWTON_STEPS * (2 if np.isfinite(loads.steepest_trim) else 1)):
        going = ~(settled[which] | _runs_away(latest))
        if not going.any():
            break
        trim, offset = after_step(latest, step, free)
        which = which[going]
        surfaces = states.slack.surfaces[..., which]
        search = _Search(search.hull, search.spaces, search.tanks, which)
        latest = _measure(solid, loads[which], trim[going], offset[going], surfaces, search)
        _overwrite(states, which, latest)
        step = newton_step(solid, latest, free)
        settled[which] = is_settled(solid, latest, step, free)
    return settled


def _is_the_first_stable(states: States, guess: Guess | None) -> Flags:
    """Which equilibria are surely those that the vessel would trim to.

    A damaged vessel may lie steeply all along her curve. She then keeps near her last trim.
    """
    is_sure: Flags = np.abs(states.trim) < _MOST_NEWTON_TRIM
    if guess and np.isfinite(states.loads.steepest_trim):
        is_sure |= np.abs(states.trim - guess.trim) < MOST_TRIM_STEP / 2
    return np.asarray(is_sure & (states.metacentric_heights[0] > 0))


def _runs_away(states: States) -> Flags:
    """Which states are beyond the steepest trim, near the right volume, and still trimming."""
    if not (founders := states.founders).any():
        return founders
    near = np.abs(states.below.volume / states.loads.volume - 1) < 0.02
    return np.asarray(founders & near & (states.levers[0] * states.trim < 0))


def _bracketed(solid: Solid, loads: Loads, fixed_trim: float | None) -> States:
    """Hold the volume while the trim runs down from level to the first stable equilibrium."""
    trim = np.full(len(loads.heel), fixed_trim or 0.0)
    axes = earth_axes(loads.heel, trim)
    level = level_planes(solid, axes, loads.volume, None, loads.lost, loads.load)
    states = _measure(solid, loads, trim, level.offset)

    def trimming_lever(trim: Floats, which: Indices) -> tuple[Floats, Floats]:
        some = loads[which]
        axes = earth_axes(some.heel, trim)
        start = dot(axes[2], states.below.plane_centroid[:, which])
        level = level_planes(solid, axes, some.volume, start, some.lost, some.load)
        latest = _measure(solid, some, trim, level.offset)
        _overwrite(states, which, latest)
        held = ~latest.founders
        return latest.levers[0] * held, latest.metacentric_heights[0] * held

    if fixed_trim is None:
        tolerance = loads.looseness * LEVER_TOLERANCE * solid.size
        rising_roots(
            trimming_lever, trim, tolerance=tolerance, stride=MOST_TRIM_STEP, subject="the trim"
        )
    return states


def _overwrite(states: States, which: Indices, newer: States) -> None:
    states.trim[which] = newer.trim
    states.planes.axes[:, :, which] = newer.planes.axes
    states.planes.offset[which] = newer.planes.offset
    for old, new in ((states.below, newer.below), (states.slack, newer.slack)):
        for name, values in vars(new).items():
            getattr(old, name)[..., which] = values


def _require_settled(solid: Solid, states: States, free: bool) -> None:
    step = newton_step(solid, states, free)
    unsettled = ~(is_settled(solid, states, step, free) | states.founders)
    if unsettled.any():
        heel = np.degrees(states.loads.heel[unsettled][0])
        raise ConvergenceError(f"no equilibrium was found at a heel of {heel:g}°; check the load")
