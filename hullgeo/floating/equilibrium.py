"""Sinkage and trim at given heels, for many states at once.

Newton's method takes its exact Jacobian from the waterplane's moments, and starts from the answer
on a rough stand-in for the hull. A state that it does not settle, as when a multihull's
waterplane jumps, is solved again inside brackets. Every state that is returned has been cut on
the true surface and found within the tolerances, unless the vessel `founders` in it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from hullgeo.base.cancel import checkpoint
from hullgeo.base.errors import ConvergenceError
from hullgeo.floating.liquids import Liquids, Slack
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.levels import SOUNDINGS, guess_levels
from hullgeo.geometry.kernel.planes import Planes, dot, earth_axes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.kernel.stand_in import StandIn
from hullgeo.geometry.solid import Solid

VOLUME_TOLERANCE = 5e-10  # of the displaced volume
LEVER_TOLERANCE = 1e-9  # of the hull's size, between the verticals through B and G

_ROUNDING = 2e-15  # of the whole volume: what a cut cannot resolve
_MOST_NEWTON_STEPS = 8
_MOST_TRIM_STEP = 0.1  # rad
_MOST_NEWTON_TRIM = 0.35  # rad; beyond it there may be several equilibria to choose between
_LEAST_TRIANGLES_FOR_STAND_IN = 2000
_LIQUID_LAYER = 150  # times the last step: the share of a liquid that makes about as thin a layer
_NEAR_ENOUGH = 6e-3  # of the size: a step on the rough stand-in after which none more is needed


@dataclass(frozen=True)
class Loads:
    """What each state must carry: volume and heel in radians (states,), and G (3, states).

    G is that of the ship upright. Any `liquids` move it from there with heel and trim.
    `lost` is the buoyancy that damage has taken. Beyond `steepest_trim` the vessel founders.
    `looseness` multiplies the tolerances, where fewer digits will do. If `liquids` and `lost` hold
    those of several loads, `load` says which of them each state has.

    With `last_step`, a state is not cut again once Newton's step would move its waterplane by less
    than that share of the hull's size. The step is added as a thin layer, whose moments are exact
    to the first order.
    """

    volume: Floats
    cog: Floats
    heel: Floats
    liquids: Liquids | None = None
    lost: LostBuoyancy | None = None
    steepest_trim: float = np.inf
    looseness: float = 1.0
    last_step: float = 0.0
    load: Indices | None = None

    def __getitem__(self, chosen: Any) -> Loads:
        shared = self.liquids, self.lost, self.steepest_trim, self.looseness, self.last_step
        load = None if self.load is None else self.load[chosen]
        return Loads(self.volume[chosen], self.cog[:, chosen], self.heel[chosen], *shared, load)


@dataclass(frozen=True)
class States:
    """Floating positions, with trim in radians, and what is below the water in each."""

    loads: Loads
    trim: Floats
    planes: Planes
    below: Cut
    slack: Slack

    def __getitem__(self, chosen: Indices | slice) -> States:
        below = Cut(*(values[..., chosen] for values in vars(self.below).values()))
        slack = Slack(*(values[..., chosen] for values in vars(self.slack).values()))
        return States(self.loads[chosen], self.trim[chosen], self.planes[chosen], below, slack)

    @property
    def cog(self) -> Floats:
        cog: Floats = self.loads.cog + self.slack.moment / self.loads.volume
        return cog

    @property
    def founders(self) -> Flags:
        """Which states find no balance up to the steepest trim, and so are not equilibria."""
        return np.abs(self.trim) > self.loads.steepest_trim

    @property
    def levers(self) -> Floats:
        """G less B, forward, to port and up, (3, states). The second is GZ."""
        return dot(self.planes.axes.swapaxes(0, 1), self.cog - self.below.centroid)

    @property
    def metacentric_heights(self) -> Floats:
        """GMl and GMt measured vertically, then the coupling of trim and heel: (3, states)."""
        heights: Floats = (self.below.inertia - self.slack.inertia) / self.loads.volume
        heights[:2] -= self.levers[2]
        return heights

    @property
    def gz_slope(self) -> Floats:
        """The slope of GZ in m/rad as the ship heels about its own axis with trim free."""
        gml, gmt, coupling = self.metacentric_heights
        turning = coupling * np.cos(self.trim) - self.levers[1] * np.sin(self.trim)
        slope: Floats = gmt * np.cos(self.trim) - coupling * turning / np.maximum(gml, 1e-300)
        return slope


@dataclass(frozen=True)
class Guess:
    """Trims (states,), and points of the waterplanes (3, states) and of the liquids' surfaces."""

    trim: Floats
    flotation: Floats
    surfaces: Floats

    def __getitem__(self, chosen: Indices) -> Guess:
        return Guess(self.trim[chosen], self.flotation[:, chosen], self.surfaces[..., chosen])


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
    return _with_last_step(solid, states) if loads.last_step and free else states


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
        tolerance=_volume_tolerance(solid, volume) / 10,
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


def _volume_tolerance(solid: Solid, volume: Floats) -> Floats:
    return np.maximum(VOLUME_TOLERANCE * volume, 10 * _ROUNDING * solid.volume)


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
        return _newton_step(solid, States(loads, trim, planes, below, Slack.none(len(trim))), free)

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
    settled = _is_settled(solid, states, free)
    which = np.arange(len(settled))
    for _ in range(_MOST_NEWTON_STEPS * (2 if np.isfinite(loads.steepest_trim) else 1)):
        going = ~(settled[which] | _runs_away(latest))
        if not going.any():
            break
        trim, offset = _newton_step(solid, latest, free)
        which = which[going]
        surfaces = states.slack.surfaces[..., which]
        search = _Search(search.hull, search.spaces, search.tanks, which)
        latest = _measure(solid, loads[which], trim[going], offset[going], surfaces, search)
        _overwrite(states, which, latest)
        settled[which] = _is_settled(solid, latest, free)
    return settled


def _is_the_first_stable(states: States, guess: Guess | None) -> Flags:
    """Which equilibria are surely those that the vessel would trim to.

    A damaged vessel may lie steeply all along her curve. She then keeps near her last trim.
    """
    is_sure: Flags = np.abs(states.trim) < _MOST_NEWTON_TRIM
    if guess and np.isfinite(states.loads.steepest_trim):
        is_sure |= np.abs(states.trim - guess.trim) < _MOST_TRIM_STEP / 2
    return is_sure & (states.metacentric_heights[0] > 0)


def _runs_away(states: States) -> Flags:
    """Which states are beyond the steepest trim, near the right volume, and still trimming."""
    if not (founders := states.founders).any():
        return founders
    near = np.abs(states.below.volume / states.loads.volume - 1) < 0.02
    return np.asarray(founders & near & (states.levers[0] * states.trim < 0))


def _newton_step(solid: Solid, states: States, free: bool) -> tuple[Floats, Floats]:
    """Sink by the missing volume and trim about the centre of flotation: new trims and offsets."""
    sinkage, turn = _sinkage_and_turn(solid, states, free)
    pivot_up = states.planes.offset + sinkage
    if not free:
        return states.trim, pivot_up
    pivot_forward = dot(states.planes.axes[0], states.below.plane_centroid)
    return states.trim + turn, pivot_up * np.cos(turn) + pivot_forward * np.sin(turn)


def _sinkage_and_turn(solid: Solid, states: States, free: bool) -> tuple[Floats, Floats]:
    below, loads, (forward, _, up) = states.below, states.loads, states.planes.axes
    missing = loads.volume - below.volume
    most_sinkage = solid.extent @ np.abs(up) / 4
    sinkage = missing / np.maximum(below.plane_area, np.abs(missing) / most_sinkage + 1e-300)
    if not free:
        return sinkage, np.zeros(len(sinkage))

    cog = states.cog
    moment = below.volume * (below.centroid - cog) + missing * (below.plane_centroid - cog)
    lifting_bow = dot(forward, moment)
    stiffness = below.inertia[0] - states.slack.inertia[0] + dot(up, moment)
    least_stiffness = np.abs(lifting_bow) / _MOST_TRIM_STEP + 1e-300
    return sinkage, lifting_bow / np.maximum(stiffness, least_stiffness)


def _with_last_step(solid: Solid, states: States) -> States:
    """The states after one more of Newton's steps, where it is short enough to need no cut."""
    below, slack, loads, (forward, port, up) = (
        states.below,
        states.slack,
        states.loads,
        states.planes.axes,
    )
    sinkage, turn = step = np.array(_sinkage_and_turn(solid, states, True))
    step *= _is_settled(solid, states, True) & (np.abs(turn) < _MOST_TRIM_STEP / 100)
    layer, flotation = sinkage * below.plane_area, below.plane_centroid + sinkage * up

    def wedges(inertia: Floats) -> Floats:
        """The moment of the volume that the turn moves aft, under a surface of this inertia."""
        return np.asarray(-turn * (inertia[0] * forward + inertia[2] * port))

    volume, moment = (
        below.volume + layer,
        layer * (flotation - below.centroid) + wedges(below.inertia),
    )
    centroid = below.centroid + moment / np.maximum(volume, 1e-300)
    below = replace(below, volume=volume, centroid=centroid, plane_centroid=flotation)
    planes = Planes.through(flotation, earth_axes(loads.heel, states.trim + turn))
    slack = replace(slack, moment=slack.moment + wedges(slack.inertia))
    return States(loads, states.trim + turn, planes, below, slack)


def _is_settled(solid: Solid, states: States, free: bool) -> Flags:
    volume, looseness = states.loads.volume, states.loads.looseness
    allowed = looseness * _volume_tolerance(solid, volume)
    settled: Flags = np.abs(states.below.volume - volume) <= allowed
    if free:
        settled &= np.abs(states.levers[0]) <= looseness * LEVER_TOLERANCE * solid.size
    if free and states.loads.last_step:
        sinkage, turn = _sinkage_and_turn(solid, states, free)
        settled |= np.abs(sinkage) / solid.size + np.abs(turn) / 2 < states.loads.last_step
    return settled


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
            trimming_lever, trim, tolerance=tolerance, stride=_MOST_TRIM_STEP, subject="the trim"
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
    unsettled = ~(_is_settled(solid, states, free) | states.founders)
    if unsettled.any():
        heel = np.degrees(states.loads.heel[unsettled][0])
        raise ConvergenceError(f"no equilibrium was found at a heel of {heel:g}°; check the load")
