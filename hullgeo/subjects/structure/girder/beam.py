"""The hull as a beam under one load: shear force and bending moment along it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import recurring
from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.floating import settle
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.states import States
from hullgeo.floating.waves.balance import Balance, Poise, SlicedHull
from hullgeo.floating.waves.regular import LEAST_SLABS, Wave
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.structure.girder.masses import LARGE_POINT, Masses
from hullgeo.vessel.vessel import Vessel

_BESIDE = 1e-8  # of the length: how far aft of a step its other value is taken
_SHARES = np.linspace(0, 1, 1001)  # of a slab, at which a peak is looked for
_NOTABLE_HEEL = 1.0  # degrees
_MOST_STEPS = 250_000
_MOST_CUTS = 300  # of the hull, besides the even ones


@dataclass(frozen=True)
class LoadCurves:
    """At each `x`: weight and buoyancy in t/m, shear in kN, and moment in kN·m, hogging positive.

    Where a curve steps, it has the value just forward of the step. At the two ends, the weight and
    buoyancy are those just inside the hull, and the shear is that just outside. `water` is the
    height of the water in the heeled axes of the `poise`.
    """

    x: Floats
    weight: Floats
    buoyancy: Floats
    shear: Floats
    moment: Floats
    water: Floats
    poise: Poise
    wave: Wave | None

    def peak_moment(self, sense: int) -> tuple[float, float]:
        """The x and the value of the greatest hogging (+1) or sagging (-1) moment."""
        return _peak(self.x, self.moment, self.shear, sense)

    def peak_shear(self) -> tuple[float, float]:
        """The x and the value of the shear that is greatest either way."""
        load = GRAVITY * (self.weight - self.buoyancy)
        aft, forward = sorted(_peak(self.x, self.shear, load, sense) for sense in (1, -1))
        return forward if abs(forward[1]) > abs(aft[1]) * (1 + 1e-9) else aft


class Girder:
    """The hull girder under one load, cut into slabs. A `damaged` vessel must not be lost.

    The slabs end at the `stations`, at every step in the load, and at the nodes of a `wave`; so
    they serve for still water, and for any wave of that length.
    """

    def __init__(
        self,
        vessel: Vessel,
        intact: Condition,
        damaged: DamagedVessel | None = None,
        *,
        wave: Wave | None = None,
        stations: Iterable[float] = (),
    ) -> None:
        condition = damaged.condition if damaged else intact
        self.vessel, self.masses = vessel, Masses(vessel, intact, condition)
        flooding = damaged.open_volumes if damaged else {}
        flooded = {space.solid: share for space, share in flooding.items() if share > 0}
        self._breaches = [float(x) for space in flooded for x in space.bounds[:, 0]]
        even = wave.nodes if wave else even_stations(vessel, LEAST_SLABS)
        self.edges = self._cuts = self._choose_edges(even, stations)
        if len(self.edges) > len(even) + _MOST_CUTS:  # the pieces of the hull would fill the memory
            places = self.edges[:-1].searchsorted(even - _BESIDE * vessel.solid.size / 4)
            self._cuts = self.edges[np.union1d(places, [0, len(self.edges) - 1])]
        self._rest = _at_rest(vessel, condition, damaged)
        hull = SlicedHull(vessel.extreme_solid, flooded, self._cuts)
        self._balance = Balance(hull, self._rest, plumb=False)
        self._fixed = self.masses.fixed(self.edges)

    def curves(self, wave: Wave | None = None) -> LoadCurves:
        """The load curves with the hull balanced in still water, or on a wave."""
        poise, x = self._balance.on(wave), self.edges
        weight = self._fixed + self.masses.shifting(x, poise)
        buoyancy = self.vessel.density * self._balance.displaced(poise, x)
        net, turning = GRAVITY * (weight[:2] - buoyancy[:2]).cumsum(axis=1)
        net[0] = turning[0] = 0  # the transom's own plating is just forward of here
        loads = np.array([weight[2], buoyancy[2]])
        loads[np.abs(loads) < 1e-10 * loads.max()] = 0
        loads[:, -1] = loads[:, -2]
        water = np.interp(x, self._cuts, poise.levels)
        return LoadCurves(x, loads[0], loads[1], net, x * net - turning, water, poise, wave)

    @property
    def notices(self) -> list[str]:
        notices, heel = self.masses.notices, np.degrees(self._rest.loads.heel[0])
        if abs(heel) > _NOTABLE_HEEL:
            said = (
                f"the vessel lists {abs(heel):.1f}°; shear and moment are those in the upright "
                "plane, and torsion is left out"
            )
            notices.append(recurring(said, "girder at a list", abs(heel)))
        return notices

    @property
    def usual_stations(self) -> Floats:
        """Evenly spaced stations, and one on each side of each large step in the load."""
        steps = np.array([*self.masses.steps(LARGE_POINT), *self._breaches])
        points = np.array([spread.lcg for spread in self.masses.large_points])
        even = even_stations(self.vessel, LEAST_SLABS // 2)
        beside = points - _BESIDE * self.vessel.solid.size
        return np.concatenate([even, self.edges[[0, -1]], steps, beside])

    def _choose_edges(self, even: Floats, stations: Iterable[float]) -> Floats:
        solid = self.vessel.extreme_solid
        ends = np.append(solid.bounds[:, 0], self.masses.reach)
        aft, forward = ends.min(), ends.max()
        steps = np.array([*self.masses.steps(), *self._breaches, forward])
        if (count := len(np.unique(steps))) > _MOST_STEPS:
            raise InputError(
                f"hull girder: the weights begin or end at {count:,} places, and {_MOST_STEPS:,} "
                "is the most; join small weights that lie together"
            )
        given = np.fromiter(stations, float)
        x = np.concatenate(
            [even, [aft, aft + _BESIDE * solid.size], steps, steps - _BESIDE * solid.size, given]
        )
        x = np.unique(x.clip(aft, forward))
        # Of two edges that nearly meet, keep the forward one, so that any step lies behind it.
        return np.asarray(x[np.append(np.diff(x) > _BESIDE * solid.size / 4, True) | (x == aft)])


def even_stations(vessel: Vessel, spaces: int) -> Floats:
    """Evenly spaced stations from end to end of the buoyant hull."""
    aft, forward = vessel.solid.bounds[:, 0]
    return np.asarray(np.linspace(aft, forward, spaces + 1))


def _at_rest(vessel: Vessel, condition: Condition, damaged: DamagedVessel | None) -> States:
    if damaged:
        heel = damaged.rest.loads.heel
        return find_equilibria(vessel.extreme_solid, condition.at_rest(heel))
    upright = find_equilibria(vessel.extreme_solid, condition.at_rest(np.zeros(1)))
    rest = settle(vessel.extreme_solid, condition, upright)
    if abs(rest.loads.heel[0]) > np.pi / 2:
        raise InputError("hull girder: the vessel capsizes under this load; lower its centre")
    return rest


def _peak(x: Floats, values: Floats, rates: Floats, sense: int) -> tuple[float, float]:
    """The greatest value, on the cubics between the edges on each side of the best one."""
    signed = sense * values
    best = int((signed >= signed.max() - 1e-9 * np.abs(values).max()).argmax())
    found = float(x[best]), float(values[best])
    for first in (best - 1, best):
        if 0 <= first < len(x) - 1 and sense * rates[first] > 0 > sense * rates[first + 1]:
            run, rise, t = x[first + 1] - x[first], values[first + 1] - values[first], _SHARES
            bulge = (1 - t) * (rates[first] * run - rise) - t * (rates[first + 1] * run - rise)
            cubic = values[first] + t * rise + t * (1 - t) * bulge
            top = int((sense * cubic).argmax())
            if sense * cubic[top] > sense * found[1]:
                found = float(x[first] + t[top] * run), float(cubic[top])
    return found
