"""The rules of damage as sets of criteria."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from hullgeo.base.keys import no_effect
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.sets import CriteriaSet, Memo
from hullgeo.criteria.slips import SUBDIVISION
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.curve_searches import IndexLine, NamedSearch, RuleSearch
from hullgeo.subjects.damage.damage_stability import index_table, judged_table
from hullgeo.subjects.damage.damage_table import DamageTable
from hullgeo.subjects.damage.index.attained import SubdivisionIndex, every_load
from hullgeo.subjects.damage.judged import Judged, worst_rows
from hullgeo.subjects.damage.judging import (
    INDEX,
    RULE_NAMES,
    RULES,
    Assessment,
    rules_for_named,
)
from hullgeo.subjects.damage.limit import DamageLimit
from hullgeo.subjects.damage.named import subdivision_notices
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel


class DamageResults:
    """The damages of one vessel, each judged once for both `check` and the report's tables."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel
        self._assessment = cache(partial(Assessment, vessel))
        self._judged: dict[tuple[object, ...], list[Judged]] = {}
        self._index: SubdivisionIndex | None = None

    def criteria(self, rule: str, afloat: LoadedVessel) -> list[Criterion]:
        """Each criterion under the damage that is worst for it."""
        if rule == INDEX:
            index = self._index_for(afloat)
            return [*index.criteria, *index.covers(afloat)]
        assessment = self._assessment(rule)
        rows, exemption = (
            assessment.rows(afloat, self._all(rule, afloat)),
            assessment.rule.exemption,
        )
        if exemption(afloat) and all(map(exemption, every_load(self._vessel))):
            remedy = "the rule leaves out every case, so add a case with cargo"
            rows.append(at_least("", "Every criterion", "").needing(remedy))
        return rows

    def table(self, rule: str, loads: Sequence[LoadedVessel]) -> DamageTable:
        """Every damage of a rule, for these loads."""
        if rule == INDEX:
            return index_table(self._index_for(loads[0]), loads)
        judged = [self._all(rule, afloat) for afloat in loads]
        return judged_table(self._assessment(rule), loads, judged)

    def named_criteria(self, afloat: LoadedVessel) -> list[Criterion]:
        """Each criterion under the damage of the vessel file that is worst for it."""
        rules = rules_for_named(self._vessel)
        return [row for rule in rules for row in worst_rows(self._named(rule, afloat))]

    def named_table(self, loads: Sequence[LoadedVessel]) -> DamageTable:
        rule = rules_for_named(self._vessel)[0]
        judged = [self._named(rule, afloat) for afloat in loads]
        return judged_table(self._assessment(rule), loads, judged, named=True)

    def _named(self, rule: str, afloat: LoadedVessel) -> list[Judged]:
        load = afloat.condition
        if (
            key := ("named", rule, load.case.name, load.displacement, *load.cog)
        ) not in self._judged:
            self._judged[key] = self._assessment(rule).all_named(afloat)
        return self._judged[key]

    def _all(self, rule: str, afloat: LoadedVessel) -> list[Judged]:
        load = afloat.condition
        if (key := (rule, load.case.name, load.displacement, *load.cog)) not in self._judged:
            self._judged[key] = list(self._assessment(rule).judge_all(afloat))
        return self._judged[key]

    def _index_for(self, afloat: LoadedVessel) -> SubdivisionIndex:
        """The cached index. Its KG is from the cases, unless the load is a bare displacement."""
        if self._index is None:
            self._index = SubdivisionIndex(
                self._vessel, None if afloat.condition.items else [afloat]
            )
        return self._index


@dataclass(frozen=True)
class DamageSet(CriteriaSet):
    """Every damage that one `rule` asks for."""

    rule: str = ""

    def judge(self, afloat: LoadedVessel, memo: Memo) -> list[Criterion]:
        return memo.get(DamageResults).criteria(self.rule, afloat)


@dataclass(frozen=True)
class NamedDamageSet(CriteriaSet):
    """The damages that the vessel file names, by its rule. With no rule she need only float."""

    def judge(self, afloat: LoadedVessel, memo: Memo) -> list[Criterion]:
        if not afloat.vessel.damages:
            return [at_least("", "Named damages", "").needing("add a [[damage]]")]
        return memo.get(DamageResults).named_criteria(afloat)


def _names_damages(vessel: Vessel, case: Case) -> str:
    return "the file has a [[damage]]" if vessel.damages else ""


def _is_the_files_rule(rule: str, vessel: Vessel, case: Case) -> str:
    return f"the [subdivision] rule is {rule}" if vessel.subdivision.rule == rule else ""


def _notices(rule: str, afloat: LoadedVessel) -> Iterator[str]:
    yield from subdivision_notices(afloat.vessel)
    if rule == "hsc" and afloat.vessel.subdivision.survival_craft_moment and afloat.is_multihull:
        why = "its criteria for a multihull have no such lever"
        yield no_effect(["subdivision"], ["survival_craft_moment"], why, on="damage-hsc")


def _unchecked(rule: str, vessel: Vessel) -> Iterable[Criterion]:
    return () if rule == INDEX else RULES[rule].unchecked(vessel)


def _subdivision(keys: str) -> tuple[str, ...]:
    return tuple(f"subdivision.{key}" for key in keys.split())


_CROWD, _SOLAS = "service.crowding_offset", _subdivision("survival_craft_moment equalisation_time")
_HSC = _subdivision("significant_wave_height survival_craft_moment")
_KEYS = {
    "load-line": _subdivision("standard"),
    "solas-90": (*_SOLAS, *_subdivision("standard factor"), _CROWD),
    "hsc": (*_HSC, "service.wind_speed", _CROWD),
    INDEX: (*_SOLAS, *_subdivision("zones light_draft kg bottom_damage")),
}

RULE_SETS = tuple(
    DamageSet(
        f"damage-{rule}",
        rule=rule,
        kg_search=partial(DamageLimit, rule),
        curve_search=IndexLine if rule == INDEX else partial(RuleSearch, rule),
        unchecked=partial(_unchecked, rule),
        notices=partial(_notices, rule),
        asked_for=partial(_is_the_files_rule, rule),
        covers_every_case=True,
        command="damage",
        reads=SUBDIVISION,
        keys=_KEYS.get(rule, ()),
        is_slow=True,
        is_reserved=True,
    )
    for rule in RULE_NAMES
)
SETS = (
    *RULE_SETS,
    NamedDamageSet(
        "damage-named",
        curve_search=NamedSearch,
        notices=lambda afloat: subdivision_notices(afloat.vessel),
        asked_for=_names_damages,
        reads=SUBDIVISION,
    ),
)
