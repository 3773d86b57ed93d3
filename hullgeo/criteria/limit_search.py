"""The KGs between which every load of one displacement and trim meets the intact criteria."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import pairwise, product

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.righting import FREEBOARD, HEEL, HEELS, Curve, joined
from hullgeo.floating.states import Loads, States
from hullgeo.floating.waterplanes import least_heights
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

Rows = list[tuple[str, Criterion]]  # each with the name of its set

_COSINES = np.cos(np.radians(HEELS))
_PRECISION = 1e-4  # of the beam
_SCAN, _LOW_SCAN = 8, 4
LEAST_GM = at_least("", "GM intact", "m", 1e-3)
_HIGHEST = 0.8  # of BMl over B, so that the vessel is stable in trim too


@dataclass(frozen=True)
class Spread:
    """How real loads differ from a solid and upright one, with the same fluid KG.

    They list by up to `heel` degrees either way. Their liquids may take `levers` more from GZ, at
    each of `HEELS`, and `rise` more from GM.
    """

    heel: float = 0.0
    levers: Floats | float = 0.0
    rise: float = 0.0


@dataclass(frozen=True)
class Limit:
    """The highest `kg` that passes, or NaN, with the criterion that fails next and its `rule`.

    `variant` numbers the spread and the side that govern. `out_of_range` names the sets that were
    used outside their range.
    """

    kg: float
    rule: str
    governing: Criterion
    provisos: tuple[str, ...] = ()
    variant: tuple[int, int] = (0, 0)
    out_of_range: tuple[str, ...] = ()


class TabulatedLoad(LoadedVessel):
    """A solid load whose upright state is known, and whose curves are given as `samples`."""

    def __init__(
        self,
        vessel: Vessel,
        case: Case,
        trim: float,
        upright: States,
        samples: Sequence[Floats] = (),
        heel: float = 0.0,
    ) -> None:
        mass = float(upright.loads.volume[0]) * vessel.density
        super().__init__(vessel, solid_condition(vessel, case, mass, upright.loads.cog[:, 0]))
        self.upright = self.rest = upright
        self._trim, self._samples, self._heel = trim, samples, heel
        self.spread, self.offset = Spread(), 0.0  # of the side that is being judged

    @cached_property
    def sides(self) -> tuple[HeeledSide, ...]:
        height = float(self.condition.cog[2])
        gm, kg = self.km - height, height - self.vessel.datum.keel
        return tuple(HeeledSide(self, curve, gm, kg) for curve in joined(*self._samples))

    @cached_property
    def km(self) -> float:
        return self.metacentre(1)

    def metacentre(self, axis: int, share: float = 1.0) -> float:
        """The z at this share of the longitudinal (0) or transverse (1) metacentric radius."""
        below, up = self.upright.below, self.upright.planes.normal[2, 0]
        return float(below.centroid[2, 0] + share * up * below.inertia[axis, 0] / below.volume[0])

    @property
    def trim(self) -> float:
        return self._trim

    @property
    def freeboard(self) -> float:
        listed = (np.interp(self._heel, each[HEEL], each[FREEBOARD]) for each in self._samples)
        return float(min([super().freeboard, *listed]))

    @property
    def opening_height(self) -> float:
        upright = super().opening_height
        return min(upright, self.listed_height) if self._heel and upright < np.inf else upright

    @cached_property
    def listed_height(self) -> float:
        """The height of the lowest opening, with the greatest list to either side."""
        return float(listed_heights(self.vessel, self.upright.loads, self._heel)[0])

    def with_weight(self, mass: float, cog: tuple[float, float, float]) -> LoadedVessel:
        """The load with one more weight, whose curves bear the spread that is being judged."""
        laden = super().with_weight(mass, cog)
        spread = LoadedVessel(self.vessel, laden.condition)
        share = self.displacement / laden.displacement
        levers = share * (self.spread.levers + abs(self.offset) * _COSINES)
        spread.sides = tuple(replace(s, curve=s.curve.less_levers(levers)) for s in laden.sides)
        return spread

    def listing(self, kg: float, side: int, way: int, spread: Spread) -> HeeledSide:
        """One side with G at `kg`. The list is to that side if `way` is 1, or else away."""
        base = self.sides[side].raised(kg - self.condition.cog[2])
        towards = spread.heel * way
        lever = _lever(base.curve, towards) / np.cos(np.radians(towards))
        self.spread, self.offset = spread, way * max(way * lever, 0.0)
        curve = base.curve.less_levers(spread.levers + self.offset * _COSINES)
        return replace(base, curve=curve, gm=base.gm - spread.rise)


def listed_heights(vessel: Vessel, loads: Loads, heel: float) -> Floats:
    """The height of each solid load's lowest opening, at a list in degrees to the worse side."""
    count = len(loads.volume)
    both = replace(loads[np.arange(count).repeat(2)], heel=np.radians([-heel, heel] * count))
    planes = find_equilibria(vessel.extreme_solid, both).planes
    return np.asarray(
        least_heights(vessel.flooding_points[1], planes)[0].reshape(-1, 2).min(axis=1)
    )


def _lever(curve: Curve, heel: float) -> float:
    return float(np.interp(heel, HEELS, curve.gz))


def _spreads(spread: Spread) -> list[tuple[int, Spread]]:
    """Each way to list, with its spread. Liquids can help the angle of greatest GZ, or harm it."""
    spreads = [(1, spread), (-1, spread), (-1, Spread(spread.heel))]
    return spreads[: 3 if np.any(spread.levers) else 2 if spread.heel else 1]


def _rows(heeled: HeeledSide, rules: Sequence[CriteriaSet], outside: set[str]) -> Rows:
    """Each row as if it were within its range. The sets that are not are added to `outside`."""
    rows = [(one.name, row) for one in rules if one.of_curve for row in one.of_curve(heeled)]
    outside.update(rule for rule, row in rows if row.is_out_of_range and row.status == "incomplete")
    rows.append(("upright", LEAST_GM.judged(heeled.gm)))
    return [(rule, row.range_accepted() if row.is_out_of_range else row) for rule, row in rows]


def find_limit(
    load: TabulatedLoad,
    rules: Sequence[CriteriaSet],
    spread: Spread,
    start: float,
    first: tuple[int, int] = (0, 0),
    ceiling: float = np.inf,
) -> Limit:
    """Search from the KG `start` up to the `ceiling`. `first` is the `variant` of a near limit."""
    keel, precision = load.vessel.datum.keel, _PRECISION * load.vessel.moulded.beam
    spreads, top = _spreads(spread), min(load.km, load.metacentre(0, _HIGHEST), ceiling)
    variants = product(range(len(spreads)), range(len(load.sides)))
    outside = set[str]()

    @cache
    def judged(variant: tuple[int, int], kg: float) -> Rows:
        return _rows(load.listing(kg, variant[1], *spreads[variant[0]]), rules, outside)

    # The variant that governed nearby is searched first. The others then nearly always pass.
    order, kg, failed = sorted(variants, key=lambda each: each != first), start, Rows()
    for place, variant in enumerate([*order, *order[:-1]]):
        if not place or _faults(judged(variant, kg)):
            kg, failed = _highest(partial(judged, variant), kg, keel, top, precision)
            if np.isnan(kg):
                return Limit(kg, *failed[0])
            top, first = kg, variant
    rule, governing = failed[0] if failed else ("upright", at_least("", "Longitudinal GM", "m"))
    provisos = [proviso for _, row in judged(first, kg) for proviso in row.provisos]
    return Limit(kg, rule, governing, tuple(dict.fromkeys(provisos)), first, tuple(sorted(outside)))


def lowest_kg(
    load: TabulatedLoad, rules: Sequence[CriteriaSet], spread: Spread, limit: float, floor: float
) -> float:
    """The KG between the `limit` and the `floor` under which a criterion fails again, or NaN."""

    @cache
    def judged(kg: float) -> Rows:
        sides = (load.listing(kg, side, 1, spread) for side in range(len(load.sides)))
        return [row for heeled in sides for row in _rows(heeled, rules, set())]

    for passing, low in pairwise(np.linspace(limit, min(floor, limit), _LOW_SCAN + 1).tolist()):
        if _faults(judged(low)):
            return _edge(judged, passing, low, _PRECISION * load.vessel.moulded.beam)[0]
    return np.nan


def _faults(rows: Rows) -> Rows:
    failed = [(rule, row) for rule, row in rows if row.status in FAULTS]
    return sorted(failed, key=lambda pair: pair[1].status != "incomplete")


def _highest(
    judge: Callable[[float], Rows], start: float, keel: float, top: float, precision: float
) -> tuple[float, Rows]:
    """The highest KG that passes near `start`, or NaN; and the rows that fail just above it."""
    kg, step = float(np.clip(start, keel, top)), 12 * precision
    way = -1 if _faults(judge(kg)) else 1
    for _ in range(4 if way < 0 else 20):
        last, kg, step = kg, float(np.clip(kg + way * step, keel, top)), 4 * step
        if bool(_faults(judge(kg))) == (way > 0):
            passing, failing = _edge(judge, min(last, kg), max(last, kg), precision)
            return passing, _faults(judge(failing))
    if way > 0:
        return top, []
    # Come down from the top, since `start` may fail for being too low.
    heights = np.linspace(top, keel, _SCAN + 1).tolist()
    for above, kg in zip([top, *heights], heights, strict=False):
        if not _faults(judge(kg)):
            passing, failing = _edge(judge, kg, above, precision)
            return passing, _faults(judge(failing))
    return np.nan, _faults(judge(keel))


def _edge(
    judge: Callable[[float], Rows], passing: float, failing: float, precision: float
) -> tuple[float, float]:
    """Close in on the limit by each criterion's margin. The first result was judged, and passes."""
    was_slow = False
    while (width := abs(failing - passing)) > precision:
        share = _first_zero(judge(passing), judge(failing))
        if share is not None and share * width < precision and width < 50 * precision:
            break
        along = width / 2 if share is None or was_slow else share * width - precision / 3
        along = float(np.clip(along, precision / 2, width - precision / 2))
        kg = passing + float(np.copysign(along, failing - passing))
        passing, failing = (passing, kg) if _faults(judge(kg)) else (kg, failing)
        was_slow = not was_slow and abs(failing - passing) > width / 2
    return passing, failing


def _first_zero(passing: Rows, failing: Rows) -> float | None:
    """How far from the passing rows to the failing ones a margin first runs out, if known."""
    if len(passing) != len(failing):
        return None
    shares = []
    for (_, good), (_, bad) in zip(passing, failing, strict=True):
        if bad.status in FAULTS:
            if good.margin is None or bad.margin is None or not good.margin > bad.margin:
                return None
            shares.append(good.margin / (good.margin - bad.margin))
    return min(shares)
