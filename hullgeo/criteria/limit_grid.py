"""One kind of load's limits over trim and displacement, and the safe table that is made of them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import product

import numpy as np

from hullgeo.base.bisection import bracket_limit
from hullgeo.criteria import safe_tables
from hullgeo.criteria.afloat import AFLOAT, wet_openings
from hullgeo.criteria.limit_search import (
    LEAST_GM,
    Limit,
    Spread,
    TabulatedLoad,
    find_limit,
    listed_heights,
    lowest_kg,
)
from hullgeo.criteria.load_kinds import LoadKind
from hullgeo.criteria.sets import CurveSearch
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.liquid_shift import ExcessMoments
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.righting import HEELS
from hullgeo.floating.righting_batch import trace_loads
from hullgeo.floating.states import States
from hullgeo.floating.trimmed import upright_at
from hullgeo.floating.usual_range import lightship, usual_kg
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.vessel import Vessel

Point = tuple[float, float]  # a trim in m and a displacement in t
Traces = dict[Point, list[tuple[States, tuple[Floats, ...]]]]

_NEAR = 0.02  # of GMl: a curve serves for a KG so near to the one that it was traced for
_MOST_TRACES = 4
_GUARD = 2e-4  # of the beam, for the errors of the curves and the rounding of a load's KG
_SPARE = 0.005  # of the beam, by which a damage must pass if the loads around are not tried
_SCREEN_STEP = 6  # points
_DAMAGED_HEEL = 30.0  # degrees


@dataclass(frozen=True)
class SafeTable:
    """The grids, (trims, masses), that may be interpolated, and the `limits` behind them."""

    trims: Floats
    masses: Floats
    kg: Floats
    gm: Floats
    lowest: Floats
    limits: list[Limit]


class LimitGrid:
    """Finds the limits of one kind of load, with a list of up to `heel` degrees.

    `traces` holds the GZ curves, which all kinds share.
    """

    def __init__(
        self, vessel: Vessel, kind: LoadKind, heel: float, excess: ExcessMoments, traces: Traces
    ) -> None:
        self.vessel, self.kind, self.heel = vessel, kind, heel
        self.searches: dict[str, CurveSearch] = {
            each.name: each.curve_search(vessel, kind.cases[0])
            for each in kind.damages
            if each.curve_search
        }
        self.guard = _GUARD * vessel.moulded.beam
        self.loads: dict[Point, TabulatedLoad] = {}
        self._excess, self._moments, self._traces = excess, excess.heeling(HEELS), traces
        self._intact: dict[Point, Limit] = {}
        self._limits: dict[Point, Limit] = {}

    def limit(self, point: Point) -> Limit:
        self._find([point])
        return self._limits[point]

    def first_table(self, trims: Floats, masses: Floats) -> Floats:
        """The highest KGs, without the damages that take time."""
        axes = safe_tables.halved(trims), safe_tables.halved(masses)
        self._find(points := _points(*axes))
        return self._under([self._limits[point].kg for point in points], *axes)

    def table(self, trims: Floats, masses: Floats) -> SafeTable:
        axes = safe_tables.halved(trims), safe_tables.halved(masses)
        self._find(points := _points(*axes))
        for name, search in self.searches.items():
            if not search.is_quick:
                self._lower_for_damage(name, *axes)
        kg = np.array([self._limits[point].kg for point in points])
        km = np.array([self.loads[point].km for point in points])
        nodes, lowest = _points(trims, masses), np.full(len(points), np.nan)
        if any(np.isfinite(self._lowest(point)) for point in nodes):
            lowest = 0 * kg + [np.fmax(self._lowest(p), self._floor(p[1])) for p in points]
        highest, gm, lowest = (self._under(each, *axes) for each in (kg, kg - km, -lowest))
        return SafeTable(trims, masses, highest, -gm, -lowest, [self._limits[p] for p in nodes])

    def _under(self, limits: Sequence[float] | Floats, trims: Floats, masses: Floats) -> Floats:
        """The safe table for these limits, rounded down to the millimetre."""
        table = safe_tables.under(np.reshape(limits, (len(trims), -1)), trims, masses)
        return np.floor(1000 * (table - self.guard)) / 1000

    def exact_kg(self, point: Point) -> float:
        """The limit for a solid load with no list; but for a damage that governs, with the list."""
        limit, intact = self._limits[point], self._intact[point]
        if np.isnan(limit.kg) or limit.rule in self.searches:
            return limit.kg
        load = self._load(point, intact.kg, 0.0)
        return find_limit(load, self.kind.rules, Spread(), intact.kg).kg

    def heaviest(self, trims: Floats, passing: float, failing: float) -> float | None:
        """The greatest displacement between two, at which the drafts are allowed at every trim."""

        def allowed(mass: float, some: Floats) -> list[bool]:
            loads = self._uprights([(trim, mass) for trim in some.tolist()])
            return [self._bound(load) is None for load in loads]

        trims = trims[allowed(passing, trims)]
        if not len(trims) or all(allowed(failing, trims)):
            return None
        return bracket_limit(lambda m: all(allowed(m, trims)), passing, failing, 2e-5 * failing)[0]

    def _uprights(self, points: Sequence[Point]) -> list[TabulatedLoad]:
        (trims, masses), case = np.transpose(points), self.kind.cases[0]
        states = upright_at(self.vessel, trims, masses, usual_kg(self.vessel))
        loads = [
            TabulatedLoad(self.vessel, case, trim, states[np.array([place])], heel=self.heel)
            for place, (trim, _) in enumerate(points)
        ]
        if self.heel and len(self.vessel.flooding_points[1]):  # as one batch, which is quicker
            heights = listed_heights(self.vessel, states.loads, self.heel)
            for load, height in zip(loads, heights.tolist(), strict=True):
                load.listed_height = height
        return loads

    def _bound(self, load: TabulatedLoad) -> Limit | None:
        """No limit, with the reason, if the drafts alone fail."""
        for each in self.kind.bounds:
            assert each.of_load
            if failed := [row for row in each.of_load(load) if row.status == "fail"]:
                return Limit(np.nan, each.name, failed[0])
        for name, search in self.searches.items():
            if search.is_quick:
                kg, governing = search.highest(load.condition.cog[2], lambda _: load)
                if governing and np.isnan(kg):
                    return Limit(np.nan, name, governing)
        wet = next(wet_openings(load), None)
        return Limit(np.nan, AFLOAT, wet) if wet else None

    def _find(self, points: Sequence[Point]) -> None:
        if not (new := [point for point in points if point not in self._limits]):
            return
        for point, load in zip(new, self._uprights(new), strict=True):
            self.loads[point] = load
            if bound := self._bound(load):
                self._limits[point] = self._intact[point] = bound
        new = [point for point in new if point not in self._limits]
        for point in new:  # the quick rules go first, since they may spare the search
            self._limits[point] = Limit(self.loads[point].km, "upright", LEAST_GM)
            for name, search in self.searches.items():
                if search.is_quick:
                    self._search(name, point)
        if not self._intact_kgs() and new:  # one point first, to learn the KG for the curves
            self._settle([new[len(new) // 2]])
        self._settle([point for point in new if point not in self._intact])
        for point in new:
            intact, ceiling = self._intact[point], self._limits[point]
            is_capped = intact.kg >= ceiling.kg
            self._limits[point] = (
                replace(ceiling, provisos=intact.provisos) if is_capped else intact
            )

    def _intact_kgs(self) -> dict[Point, float]:
        return {point: each.kg for point, each in self._intact.items() if np.isfinite(each.kg)}

    def _settle(self, points: Sequence[Point]) -> None:
        """Find the intact limits. Each is found again if its curve was traced for a far KG."""
        heights = {point: min(self._guess(point), self._limits[point].kg) for point in points}
        first = (0, 0)
        for _ in range(_MOST_TRACES):
            self._trace({p: kg for p, kg in heights.items() if not self._traced_near(p, kg)})
            for point, kg in heights.items():
                load = self._load(point, kg, self.heel)
                start = kg if point in self._intact else self._guess(point)
                spread, ceiling = self._spread(point), self._limits[point].kg
                limit = find_limit(load, self.kind.rules, spread, start, first, ceiling)
                self._intact[point], first = limit, limit.variant
            found = {point: self._intact[point].kg for point in heights}
            heights = {
                p: kg for p, kg in found.items() if np.isfinite(kg) and not self._traced_near(p, kg)
            }

    def _spread(self, point: Point) -> Spread:
        return Spread(self.heel, self._moments / point[1], self._excess.most(0) / point[1])

    def _guess(self, point: Point) -> float:
        """A first KG: on the plane through the three nearest limits that are known."""
        if not (known := self._intact_kgs()):
            return usual_kg(self.vessel)
        apart = (np.array(list(known)) - point) / [0.1 * self.vessel.lpp, point[1]]
        nearest = np.hypot(*apart.T).argsort()[:4]
        heights = np.array(list(known.values()))[nearest]
        terms = np.c_[np.ones(len(nearest)), apart[nearest] - apart[nearest[0]]]
        plane = np.linalg.lstsq(terms, heights - heights[0], rcond=1e-6)[0]
        rise = plane @ [1, *-apart[nearest[0]]]
        return float(heights[0] + np.clip(rise, -np.ptp(heights), np.ptp(heights)))

    def _trace(self, heights: dict[Point, float]) -> None:
        if heights:
            vessel, kg = self.vessel, np.array(list(heights.values()))
            trims, masses = np.transpose(list(heights))
            upright = upright_at(vessel, trims, masses, kg)
            curves = trace_loads(vessel, upright.loads, whole=bool(vessel.limits or vessel.sails))
            for place, (point, samples) in enumerate(zip(heights, curves, strict=True)):
                self._traces.setdefault(point, []).append((upright[np.array([place])], samples))

    def _traced_near(self, point: Point, kg: float) -> bool:
        return any(
            abs(kg - upright.loads.cog[2, 0]) <= _NEAR * abs(upright.metacentric_heights[0, 0])
            for upright, _ in self._traces.get(point, ())
        )

    def _load(self, point: Point, kg: float, heel: float) -> TabulatedLoad:
        """The load with the curves that were traced for the nearest KG."""
        traced = min(self._traces[point], key=lambda each: abs(kg - each[0].loads.cog[2, 0]))
        return TabulatedLoad(self.vessel, self.kind.cases[0], point[0], *traced, heel)

    def _lowest(self, point: Point) -> float:
        if np.isnan(kg := self._intact[point].kg):
            return np.nan
        load = self._load(point, kg, self.heel)
        return lowest_kg(load, self.kind.rules, self._spread(point), kg, self._floor(point[1]))

    def _floor(self, mass: float) -> float:
        """A KG under which no load can lie: that with all the deadweight at the very bottom."""
        light, height = lightship(self.vessel, surely=True)
        bottom = self.vessel.extreme_solid.bounds[0, 2]
        lowest = min([height, *(each.condition.cog[2] for each in self.kind.loads)])
        return float(bottom + 0.9 * (lowest - bottom) * min(light / mass, 1))

    def _lower_for_damage(self, name: str, trims: Floats, masses: Floats) -> None:
        """Try loads along the edges with some KG to spare, and spread out from any that fails."""
        defined = np.isfinite([self._limits[point].kg for point in _points(trims, masses)])
        defined, waiting = defined.reshape(len(trims), -1), set[tuple[int, int]]()
        rows = np.flatnonzero(defined.any(axis=1)).tolist()
        for row in {*rows[:1], *rows[-1:]}:
            columns = defined[row].nonzero()[0].tolist()
            waiting |= {(row, column) for column in (*columns[::_SCREEN_STEP], columns[-1])}
        defined, spare = np.pad(defined, (0, 1)), _SPARE * self.vessel.moulded.beam
        while waiting:
            waiting.remove(place := min(waiting))
            defined[place] = False
            point = float(trims[place[0]]), float(masses[place[1]])
            kg, search = self._limits[point].kg + self._rise(name, point), self.searches[name]
            if not all(search.passes(self._listed(point, way, kg + spare)) for way in (1, -1)):
                self._search(name, point)
                around = np.add(place, [(0, 1), (0, -1), (1, 0), (-1, 0)]).tolist()
                waiting |= {(row, column) for row, column in around if defined[row, column]}

    def _search(self, name: str, point: Point) -> None:
        """Lower a point's limit until a rule of damage passes."""
        search, rise = self.searches[name], self._rise(name, point)
        for way in (0,) if search.is_quick else (1, -1):
            if np.isfinite((limit := self._limits[point]).kg):
                load = cache(partial(self._listed, point, way))
                kg, governing = search.highest(limit.kg + rise, load)
                if governing:
                    lowered = replace(limit, kg=kg - rise, rule=name, governing=governing)
                    self._limits[point] = lowered

    def _rise(self, name: str, point: Point) -> float:
        """How far G is raised under a rule of damage, for the liquids that shift."""
        return self._excess.most(0 if self.searches[name].is_quick else _DAMAGED_HEEL) / point[1]

    def _listed(self, point: Point, way: int, kg: float) -> LoadedVessel:
        """A solid load at this point, with the greatest list to one side, or with none."""
        upright = self.loads[point]
        rise = kg - upright.condition.cog[2]
        aside = way * max(upright.km - kg, 0) * np.tan(np.radians(self.heel))
        cog = upright.condition.cog + [point[0] / self.vessel.lpp * rise, aside, rise]
        condition = solid_condition(self.vessel, self.kind.cases[0], point[1], cog)
        afloat, known = LoadedVessel(self.vessel, condition), upright.upright
        if not aside:  # it floats as the tabulated load does
            afloat.upright = replace(known, loads=replace(known.loads, cog=cog[:, None]))
        return afloat


def _points(trims: Floats, masses: Floats) -> list[Point]:
    return list(product(trims.tolist(), masses.tolist()))
