"""The highest KG at which a displacement meets a rule of damage."""

from __future__ import annotations

from functools import cache, cached_property

import numpy as np

from hullgeo.base.bisection import bracket_limit
from hullgeo.criteria.criterion import Criterion
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.extents import Breach
from hullgeo.subjects.damage.index.attained import SubdivisionIndex
from hullgeo.subjects.damage.index.damages import fluid_gm
from hullgeo.subjects.damage.judging import INDEX, Assessment, Judged, mirror_images
from hullgeo.subjects.damage.survival import reserve
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

_PRECISION = 1e-3  # m
_INDEX_PRECISION = 0.01  # m
_DRY_TANKS = "her tanks are taken as empty before the damage"


class DamageLimit:
    """The search for the limiting KG under one damage rule. It is NaN where no height passes."""

    def __init__(self, rule: str, vessel: Vessel, case: Case) -> None:
        self._rule, self._vessel, self._case = rule, vessel, case
        self.provisos = () if rule == INDEX else (_DRY_TANKS,)
        self._first: list[Breach] = []  # breaches that have governed before are tried first

    def below(self, ceiling: float, mass: float, lcg: float) -> tuple[float, Criterion | None]:
        """The limiting KG and its governing criterion; or `ceiling` and None, if that passes."""

        @cache
        def load(kg: float) -> LoadedVessel:
            cog = np.array([lcg, 0, kg])
            return LoadedVessel(self._vessel, solid_condition(self._vessel, self._case, mass, cog))

        if self._rule == INDEX:
            return self._by_the_index(ceiling, load(ceiling))
        kg, governing, keel = ceiling, None, self._vessel.datum.keel
        twins, passed = mirror_images(load(kg)), set[frozenset[object]]()
        for breach in [*self._first, *self._assessment.breaches]:
            if frozenset(twins.get(space, space) for space in breach.spaces) in passed:
                continue
            passed.add(frozenset(breach.spaces))

            @cache
            def judged(kg: float, breach: Breach = breach) -> Judged:
                return self._assessment.judge(load(kg), breach)

            if judged(kg).status == "pass":
                continue
            self._first.insert(0, breach)
            if judged(keel).status != "pass":
                return np.nan, _named(judged(keel))
            kg, failing = bracket_limit(
                lambda kg: judged(kg).status == "pass", keel, kg, _PRECISION
            )
            governing = _named(judged(failing))
        return kg, governing

    @cached_property
    def _assessment(self) -> Assessment:
        return Assessment(self._vessel, self._rule)

    def _by_the_index(self, ceiling: float, afloat: LoadedVessel) -> tuple[float, Criterion | None]:
        index, governing = self._index_limit
        if index is None:
            return np.nan, governing
        if (draft := index.covers(afloat)[0]).status == "fail":
            return np.nan, draft.noting("she is deeper than the deepest subdivision draft")
        kg = ceiling + fluid_gm(afloat) - index.gm_at(afloat.draft)
        if afloat.draft < index.drafts[2].draft - 1e-3:
            governing = governing.noting("she is lighter than the light draft, whose GM is taken")
        return (kg, governing) if kg < ceiling else (ceiling, None)

    @cached_property
    def _index_limit(self) -> tuple[SubdivisionIndex | None, Criterion]:
        """The index with G raised alike at all three drafts, as far as it passes."""
        index = cache(lambda rise: SubdivisionIndex(self._vessel, rise=rise))
        tried: dict[float, float] = {}

        def spare(rise: float) -> float:
            tried[rise] = min(map(reserve, index(rise).criteria))
            return tried[rise]

        loads = index(0.0).drafts
        lowest = self._vessel.datum.keel - min(load.condition.cog[2] for load in loads)
        low, high = (0.0, max(map(fluid_gm, loads))) if spare(0.0) >= 0 else (lowest, 0.0)
        if spare(low) < 0:
            return None, min(index(low).criteria, key=reserve)
        if spare(high) < 0:
            from scipy.optimize import brentq

            brentq(spare, low, high, xtol=_INDEX_PRECISION)
            high = max(rise for rise, left in tried.items() if left >= 0)
        governing = min(index(high).criteria, key=reserve)
        return index(high), governing.noting("G is raised alike at the three drafts of the index")


def _named(judged: Judged) -> Criterion:
    return judged.governing.noting(f"with {judged.floods} flooded")
