"""The highest KG at which a displacement meets a rule of damage."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache, cached_property

import numpy as np

from hullgeo.criteria.criterion import Criterion
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.extents import Breach
from hullgeo.subjects.damage.index.attained import SubdivisionIndex
from hullgeo.subjects.damage.index.damages import fluid_gm
from hullgeo.subjects.damage.judged import Judged
from hullgeo.subjects.damage.judging import INDEX, Assessment
from hullgeo.subjects.damage.kg_search import last_before_a_failure, with_g_at_keel
from hullgeo.subjects.damage.survival import reserve
from hullgeo.subjects.damage.symmetry import Spaces, image_of, mirror_images
from hullgeo.subjects.damage.together import in_batches
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_PRECISION = 1e-3  # m
_INDEX_PRECISION = 0.01  # m
_AT_ONCE = 64  # damages
_DRY_TANKS = "the tanks are taken as empty before the damage"

_IndexLimit = tuple[SubdivisionIndex | None, Criterion]


class DamageLimit:
    """The search for the limiting KG under one damage rule. It is NaN where no height passes."""

    def __init__(self, rule: str, vessel: Vessel, case: Case) -> None:
        self._rule, self._vessel, self._case = rule, vessel, case
        self.provisos = () if rule == INDEX else (_DRY_TANKS,)
        self._first: list[Breach] = []  # breaches that have governed before are tried first
        self._passed: set[tuple[float, ...]] = set()  # the `_key` of each load that passed
        self._index_limits: dict[tuple[float, ...], _IndexLimit] = {}

    def below(self, ceiling: float, mass: float, lcg: float) -> tuple[float, Criterion | None]:
        """The limiting KG and its governing criterion; or `ceiling` and None, if that passes."""

        @cache
        def load(kg: float) -> LoadedVessel:
            cog = np.array([lcg, 0, kg])
            return LoadedVessel(self._vessel, solid_condition(self._vessel, self._case, mass, cog))

        if self._rule == INDEX:
            return self._by_the_index(ceiling, load(ceiling))
        return self.highest(ceiling, load)

    def passes(self, afloat: LoadedVessel) -> bool:
        """Whether a solid load needs no search: it passes, or the rule leaves it out."""
        if self._assessment.rule.exemption(afloat) or (key := _key(afloat)) in self._passed:
            return True
        if doubt := self._first_in_doubt(afloat, waiting := self._breaches_for(afloat)):
            self._first.insert(0, waiting[doubt[0]])
            return False
        self._passed.add(key)
        return True

    def highest(
        self, ceiling: float, load: Callable[[float], LoadedVessel]
    ) -> tuple[float, Criterion | None]:
        """As `below`, for the `load` at any KG, by a rule that lists its damages."""
        kg, governing, keel = ceiling, None, self._vessel.datum.keel
        if _key(load(kg)) in self._passed:
            return kg, None
        waiting = self._breaches_for(load(keel))  # a load that lists is most off centre there
        while doubt := self._first_in_doubt(load(kg), waiting):
            place, top = doubt
            breach, waiting = waiting[place], waiting[place + 1 :]
            self._first.insert(0, breach)

            def judged(kg: float, breach: Breach = breach) -> Judged:
                return self._assessment.judge(load(kg), [breach])[0]

            if (lowest := judged(keel)).status != "pass":
                return np.nan, _named(lowest)
            kg, failing = last_before_a_failure(judged, (keel, lowest), (kg, top), _PRECISION)
            governing = _named(failing) if failing else governing
        self._passed.add(_key(load(kg)))
        return kg, governing

    def _breaches_for(self, afloat: LoadedVessel) -> list[Breach]:
        """The breaches, less those that repeat or mirror an earlier one."""
        kept, twins = dict[Spaces, Breach](), mirror_images(afloat)
        for breach in (*self._first, *self._assessment.breaches):
            if image_of(breach.spaces, twins) not in kept:
                kept.setdefault(frozenset(breach.spaces), breach)
        return list(kept.values())

    def _first_in_doubt(
        self, afloat: LoadedVessel, breaches: Sequence[Breach]
    ) -> tuple[int, Judged] | None:
        """The first breach that fails, or may with a lower G: its place, and how it is judged."""
        # One that failed last time will likely fail again, and the others would then be wasted.
        alone = int(bool(breaches and self._first) and breaches[0] is self._first[0])
        batches = filter(None, [breaches[:alone], *in_batches(breaches[alone:], _AT_ONCE)])
        trials = (each for some in batches for each in self._with_doubts(afloat, some))
        return next(((n, each) for n, (each, in_doubt) in enumerate(trials) if in_doubt), None)

    def _with_doubts(
        self, afloat: LoadedVessel, breaches: Sequence[Breach]
    ) -> list[tuple[Judged, bool]]:
        """Each breach as judged, and whether it fails or floods otherwise with G at the keel."""
        judged = self._assessment.judge(afloat, breaches)
        doubts = [each.status != "pass" for each in judged]
        spread = [n for n, each in enumerate(judged) if each.passed_openings and not doubts[n]]
        if spread:
            lower = self._assessment.judge(with_g_at_keel(afloat), [breaches[n] for n in spread])
            for number, each in zip(spread, lower, strict=True):
                doubts[number] = each.passed_openings != judged[number].passed_openings
        return list(zip(judged, doubts, strict=True))

    @cached_property
    def _assessment(self) -> Assessment:
        return Assessment(self._vessel, self._rule)

    def _by_the_index(self, ceiling: float, afloat: LoadedVessel) -> tuple[float, Criterion | None]:
        usual = self._usual_index
        if (draft := usual.covers(afloat)[0]).status == "fail":
            return np.nan, draft.noting(
                "the load case is deeper than the deepest subdivision draft"
            )
        step = 2 * usual.trim_covered
        trims = () if usual.covering(afloat) else (step * round(afloat.trim / step),)
        if trims not in self._index_limits:
            self._index_limits[trims] = _highest_index(self._vessel, trims)
        index, governing = self._index_limits[trims]
        if index is None or (calculation := index.covering(afloat)) is None:
            return np.nan, governing
        kg = ceiling + fluid_gm(afloat) - calculation.gm_at(afloat.draft)
        if afloat.draft < index.drafts[2].draft - 1e-3:
            governing = governing.noting(
                "the load case is lighter than the light draft, whose GM is taken"
            )
        return (kg, governing) if kg < ceiling else (ceiling, None)

    @cached_property
    def _usual_index(self) -> SubdivisionIndex:
        return SubdivisionIndex(self._vessel)


def _key(afloat: LoadedVessel) -> tuple[float, ...]:
    """What tells solid loads apart. On a symmetric vessel, a list to either side is the same."""
    load, (x, y, z) = afloat.condition, afloat.condition.cog.round(9).tolist()
    upright = LoadedVessel(afloat.vessel, replace(load, cog=np.array([x, 0, z])))
    return load.displacement, x, abs(y) if mirror_images(upright) else y, z


def _highest_index(vessel: Vessel, more_trims: Sequence[float]) -> _IndexLimit:
    """The index with G raised alike at all three drafts, as far as it passes."""
    index = cache(lambda rise: SubdivisionIndex(vessel, rise=rise, more_trims=more_trims))
    tried: dict[float, float] = {}

    def spare(rise: float) -> float:
        tried[rise] = reserve(index(rise).governing)
        return tried[rise]

    loads = index(0.0).drafts
    lowest = vessel.datum.keel - min(load.condition.cog[2] for load in loads)
    low, high = (0.0, max(map(fluid_gm, loads))) if spare(0.0) >= 0 else (lowest, 0.0)
    if spare(low) < 0:
        return None, index(low).governing
    beyond = high
    if spare(high) < 0:
        from scipy.optimize import brentq

        brentq(spare, low, high, xtol=_INDEX_PRECISION)
        high = max(rise for rise, left in tried.items() if left >= 0)
        beyond = min(rise for rise in tried if rise > high)
    # The row that governs is the one that fails first, with its figures at the limit.
    failing, rows = index(beyond).governing, {row.name: row for row in index(high).criteria}
    governing = rows.get(failing.name, failing)
    return index(high), governing.noting("G is raised alike at the three drafts of the index")


def _named(judged: Judged) -> Criterion:
    return judged.governing.noting(judged.note)
