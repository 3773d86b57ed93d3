"""How the rules of damage lower the limiting curves."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cache

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.index.attained import SubdivisionIndex
from hullgeo.subjects.damage.index.calculation import Calculation
from hullgeo.subjects.damage.index.damages import fluid_gm
from hullgeo.subjects.damage.judged import Judged
from hullgeo.subjects.damage.judging import Assessment, rules_for_named
from hullgeo.subjects.damage.kg_search import (
    last_before_a_failure,
    last_that_passes,
    with_g_at_keel,
)
from hullgeo.subjects.damage.limit import DamageLimit
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

Load = Callable[[float], LoadedVessel]

_PRECISION = 5e-4  # of the beam
_DRY_TANKS = (
    "the limiting curves take the tanks as empty before the damage; "
    "run check on a load that has liquid in a tank that can be breached"
)


class RuleSearch:
    """Every damage of a rule that lists them."""

    provisos, is_quick = (_DRY_TANKS,), False

    def __init__(self, rule: str, vessel: Vessel, case: Case) -> None:
        limit = DamageLimit(rule, vessel, case)
        self.passes, self.highest = limit.passes, limit.highest


class NamedSearch:
    """The damages that the vessel file names."""

    provisos, is_quick = (_DRY_TANKS,), False

    def __init__(self, vessel: Vessel, case: Case) -> None:
        self._vessel, self._precision = vessel, _PRECISION * vessel.moulded.beam
        self._assessments = [Assessment(vessel, rule) for rule in rules_for_named(vessel)]

    def passes(self, afloat: LoadedVessel) -> bool:
        judged = self._judge(afloat)
        return judged.status == "pass" and not self._stiffer(afloat, judged)

    def highest(self, ceiling: float, load: Load) -> tuple[float, Criterion | None]:
        @cache
        def judge(kg: float) -> _AllNamed:
            return self._judge(load(kg))

        kg, failed = self._nearest_pass(ceiling, judge)
        if not np.isnan(kg) and (stiff := self._stiffer(load(kg), judge(kg))):
            ends = (self._vessel.datum.keel, stiff), (kg, judge(kg))
            kg, lower = last_before_a_failure(judge, *ends, self._precision)
            failed = lower or failed
        return kg, failed.governing if failed else None

    def _nearest_pass(
        self, ceiling: float, judge: Callable[[float], _AllNamed]
    ) -> tuple[float, _AllNamed | None]:
        """A KG that passes, or NaN, and the failure above it."""
        failing, vessel = (ceiling, judge(ceiling)), self._vessel
        if failing[1].status == "pass":
            return ceiling, None
        # A low G is stiff, and so lists with a large moment. The nearest KG that passes is wanted.
        for share in (0.05, 0.2, 0.5, 1.0):
            kg = ceiling - share * (ceiling - vessel.datum.keel)
            if (tried := judge(kg)).status == "pass":
                return last_that_passes(judge, (kg, tried), failing, self._precision)
            failing = kg, tried
        return np.nan, failing[1]

    def _stiffer(self, afloat: LoadedVessel, judged: _AllNamed) -> _AllNamed | None:
        """The load with G at the keel, if that passes with the water spread otherwise."""
        if not judged.passed_openings:
            return None
        stiff = self._judge(with_g_at_keel(afloat))
        differs = stiff.passed_openings != judged.passed_openings
        return stiff if differs and stiff.status == "pass" else None

    def _judge(self, afloat: LoadedVessel) -> _AllNamed:
        return _AllNamed(one for each in self._assessments for one in each.all_named(afloat))


class _AllNamed:
    """The named damages of one load, judged as one. `governing` is for a load that fails."""

    def __init__(self, judged: Iterable[Judged]) -> None:
        self._judged = list(judged)
        self.criteria = [row for each in self._judged for row in each.criteria]
        self.passed_openings = [one for each in self._judged for one in each.passed_openings]
        self.status = "pass" if all(each.status == "pass" for each in self._judged) else "fail"

    @property
    def governing(self) -> Criterion:
        first = next(each for each in self._judged if each.status != "pass")
        return first.governing.noting(first.note)


class IndexLine:
    """The least GM of SOLAS II-1/5-1: the one with which the index is worked, between its drafts.

    Nothing is flooded to find it.
    """

    is_quick = True

    def __init__(self, vessel: Vessel, case: Case) -> None:
        self._index = index = SubdivisionIndex(vessel)
        trims = ", or of ".join(map(_trims_of, index.calculations))
        self.provisos = (
            "the limiting curves take the GM with which the index is worked, so they hold only if "
            f"check passes the index, and within {index.trim_covered:.2f} m of {trims}",
        )

    def passes(self, afloat: LoadedVessel) -> bool:
        return self.highest(afloat.condition.cog[2], lambda _: afloat)[1] is None

    def highest(self, ceiling: float, load: Load) -> tuple[float, Criterion | None]:
        afloat, index = load(ceiling), self._index
        if (draft := index.covers_draft(afloat)).status == "fail":
            return np.nan, draft
        least = max(each.gm_at(afloat.draft) for each in index.calculations)
        row = at_least("5-1", "GM against that of the index", "m", least).judged(fluid_gm(afloat))
        if row.margin is None or row.margin >= 0:
            return ceiling, None
        stated = "" if index.vessel.subdivision.kg else "a higher kg in [subdivision] may raise it"
        return ceiling + row.margin, row.noting(stated)


def _trims_of(calculation: Calculation) -> str:
    deepest, partial, light = calculation.drafts
    if abs(light.trim - deepest.trim) < 5e-3:
        return f"a trim of {deepest.trim:z.2f} m"
    return (
        f"a trim that goes from {light.trim:z.2f} m at a draft of {light.draft:.2f} m "
        f"to {partial.trim:z.2f} m at {partial.draft:.2f} m and deeper"
    )
