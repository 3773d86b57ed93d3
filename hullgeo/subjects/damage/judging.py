"""Judging a load under one damage, or under all that a rule asks for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import chain

from hullgeo.base.cancel import checkpoint
from hullgeo.base.errors import InputError, suggest
from hullgeo.criteria.criterion import (
    Criterion,
    at_least,
    noting_allowance,
    set_key,
)
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE, Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import Breach, distinct
from hullgeo.subjects.damage.judged import Judged, worst_first, worst_rows
from hullgeo.subjects.damage.named import spaces_in
from hullgeo.subjects.damage.permeability import as_described, by_rule
from hullgeo.subjects.damage.piercings import piercing_proviso
from hullgeo.subjects.damage.provisos import general_provisos
from hullgeo.subjects.damage.rules.hsc import HSC
from hullgeo.subjects.damage.rules.load_line import LOAD_LINE
from hullgeo.subjects.damage.rules.marpol import MARPOL
from hullgeo.subjects.damage.rules.solas_90 import SOLAS_90
from hullgeo.subjects.damage.sills import ways_to_hole
from hullgeo.subjects.damage.spreading import final_states
from hullgeo.subjects.damage.stages import on_the_way
from hullgeo.subjects.damage.survival import (
    AFLOAT,
    Stages,
    Survival,
    reserve,
    stays_afloat,
)
from hullgeo.subjects.damage.symmetry import Spaces, Twins, image_of, mirror_images
from hullgeo.subjects.damage.together import in_batches, settle_together, trace_together
from hullgeo.subjects.damage.zones import SpaceMap, main_bulkheads
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

INDEX = "solas-2020"
RULES = {rule.name: rule for rule in (MARPOL, LOAD_LINE, SOLAS_90, HSC)}
RULE_NAMES = (*RULES, INDEX)

Progress = Callable[[int, int], object]  # called with the number done and the total

_FOR_MANY = Need(tolerance=1e-4, resolution=0.05)


def rule_named(vessel: Vessel, rule: str | None) -> str:
    """The key of the given rule, or else of the rule in `[subdivision]`."""
    if (name := rule or vessel.subdivision.rule) is None:
        raise InputError(f"no rule is named; choose from {', '.join(RULE_NAMES)}")
    if (key := set_key(name).removeprefix("damage-")) not in RULE_NAMES:
        raise InputError(f'unknown rule "{name}"; {suggest(key, RULE_NAMES)}')
    return key


def rules_for_named(vessel: Vessel) -> list[str]:
    """The rules that judge a `[[damage]]`: that of `[subdivision]`, and those that cases name.

    The index sets no limit on one damage, so with no other rule the list has only "", for none.
    """
    names = [set_key(name) for case in vessel.cases for name in case.criteria]
    asked = [vessel.subdivision.rule, *(rule for rule in RULES if f"damage-{rule}" in names)]
    return [rule for rule in dict.fromkeys(asked) if rule and rule in RULES] or [""]


class Assessment:
    """A damage rule applied to one vessel, for any load. With no rule, she need only float."""

    def __init__(self, vessel: Vessel, rule: str) -> None:
        self.vessel, self.rule = vessel, RULES.get(rule, AFLOAT)
        self._bulkheads = main_bulkheads(vessel)

    @cached_property
    def breaches(self) -> list[Breach]:
        found = distinct(self.rule.breaches(SpaceMap(self.vessel)))
        if not found:
            raise InputError(
                f"no damage of {self.rule.name} breaches any space; check the subdivision"
            )
        return found

    def named(self, afloat: LoadedVessel, *damages: str) -> list[Judged]:
        """Some named damages. A space with several basins is holed in the worst way."""
        ways = [
            Breach(damage, way)
            for damage in damages
            for way in ways_to_hole(self.vessel, spaces_in(self.vessel, damage))
        ]
        ranked = worst_first(self.judge(afloat, ways, named=True))
        return [next(each for each in ranked if each.breach.kind == name) for name in damages]

    def all_named(self, afloat: LoadedVessel) -> list[Judged]:
        """Every damage of the vessel file. A load that the rule leaves out need only float."""
        assessment = Assessment(self.vessel, "") if self.rule.exemption(afloat) else self
        return assessment.named(afloat, *(damage.name for damage in self.vessel.damages))

    def rows(self, afloat: LoadedVessel, judged: Sequence[Judged]) -> list[Criterion]:
        """A load's rows: each criterion under its worst damage, or why none was tried."""
        if not judged and (reason := self.rule.exemption(afloat)):
            return [at_least("", "Damage stability", "").inapplicable(reason)]
        is_named = any(each.is_named for each in judged)
        return [*worst_rows(judged), *(() if is_named else self.rule.unchecked(self.vessel))]

    def judge(
        self, afloat: LoadedVessel, breaches: Sequence[Breach], *, named: bool = False
    ) -> list[Judged]:
        """Judge some damages, in one batch."""
        flooded = zip(breaches, self._flood(afloat, breaches, named), strict=True)
        judged = self._judge(afloat, {damaged: breach.kind for breach, damaged in flooded}, named)
        return [_with_allowance(each, {}) for each in judged]

    def judge_all(self, afloat: LoadedVessel) -> Iterator[Judged]:
        """Judge every damage. With a symmetric vessel and load, mirror images share a result.

        Damages that open the same spaces, since a sill is under water, are given once.
        """
        if self.rule.exemption(afloat):
            return
        twins = mirror_images(afloat)
        names = {space.name: twin.name for space, twin in twins.items()}
        given: set[Spaces] = set()
        done: dict[Spaces | None, Judged] = {}
        for some in in_batches(self.breaches):
            listed, own = self._open(afloat, some, twins, given)
            done |= {
                frozenset(each.breach.spaces): each for each in self._judge(afloat, own, False)
            }
            for breach in listed:
                if judged := done.get(frozenset(breach.spaces)):
                    yield _with_allowance(judged, {})
                else:
                    like = done[image_of(breach.spaces, twins)]
                    yield _with_allowance(replace(like, breach=breach, mirrored=True), names)

    def _open(
        self, afloat: LoadedVessel, breaches: Sequence[Breach], twins: Twins, given: set[Spaces]
    ) -> tuple[list[Breach], dict[DamagedVessel, str]]:
        """The breaches whose spaces are not yet `given`, to which they are added.

        Those that mirror no earlier one are also returned as flooded, each with its kind.
        """
        # A breach of one basin may open more, and only flooding it shows which.
        wanted, known = [], given.copy()
        for breach in breaches:
            has_basins = any(space.part_of for space in breach.spaces)
            if has_basins or image_of(breach.spaces, twins) not in known:
                wanted.append(breach)
            if not has_basins:
                known.add(frozenset(breach.spaces))
        flooded = dict(zip(wanted, self._flood(afloat, wanted, False), strict=True))
        listed, own = [], {}
        for breach in breaches:
            damaged = flooded.get(breach)
            if damaged and image_of(breach.spaces, twins) not in given:
                breach = replace(breach, spaces=tuple(damaged.steps[0].flooding))
            if frozenset(breach.spaces) in given:
                continue
            if damaged and image_of(breach.spaces, twins) not in given:
                own[damaged] = breach.kind
            given.add(frozenset(breach.spaces))
            listed.append(breach)
        return listed, own

    def _flood(
        self, afloat: LoadedVessel, breaches: Sequence[Breach], named: bool
    ) -> list[DamagedVessel]:
        permeabilities = partial(as_described if named else by_rule, rule=self.rule.name)
        holed = partial(DamagedVessel, self.vessel, afloat.condition, allowance=True)
        need = WHOLE_CURVE if named else _FOR_MANY
        return final_states(
            [(holed(permeabilities(b.spaces), need), permeabilities) for b in breaches]
        )

    def _judge(
        self, afloat: LoadedVessel, kinds: dict[DamagedVessel, str], named: bool
    ) -> list[Judged]:
        """Judge some final states, each of which has the kind of its breach."""
        rule, states = self.rule, [state for final in kinds for state in self._states(final)]
        trace_together(states)
        settle_together(states)
        ends = {final: self._at_the_end(afloat, final) for final in kinds}
        staged = [f for f in kinds if rule.stages and all(c.status != "fail" for c in ends[f][1])]
        ways = dict(zip(staged, on_the_way(staged, rule.stage_need), strict=True))
        provisos = cache(partial(self._provisos, afloat))
        judged = []
        for final, (worst, criteria) in ends.items():
            checkpoint()
            if rule.stages:
                criteria += rule.stages(Stages(final, ways[final]) if final in ways else None)
            spaces = tuple(final.steps[0].flooding)
            rests_on = provisos(spaces if named else None)
            rows = tuple(each.resting_on(*rests_on) for each in criteria)
            for curve in () if worst.fate else worst.curves:
                curve.free_levers()
            judged.append(Judged(Breach(kinds[final], spaces), worst, rows, is_named=named))
        return judged

    def _states(self, final: DamagedVessel) -> list[DamagedVessel]:
        """The states that must meet the criteria of the final stage."""
        ends = final.outcomes
        return ends if self.rule.equalised else list(dict.fromkeys([*final.steps, *ends]))

    def _at_the_end(
        self, afloat: LoadedVessel, final: DamagedVessel
    ) -> tuple[DamagedVessel, list[Criterion]]:
        """The worst outcome, and the criteria of the final stage."""
        checkpoint()
        sides = {
            state: [
                list(self.rule.criteria(Survival(afloat, state, curve, self._bulkheads)))
                for curve in ((None,) if state.fate else state.curves)
            ]
            for state in self._states(final)
        }
        worst = min(
            final.outcomes, key=lambda end: (not end.fate, min(map(reserve, chain(*sides[end]))))
        )
        rows = zip(*chain(*sides.values()), strict=True)
        return worst, [stays_afloat(worst), *(min(row, key=reserve) for row in rows)]

    def _provisos(
        self, afloat: LoadedVessel, spaces: tuple[WatertightSpace, ...] | None
    ) -> tuple[str, ...]:
        """Those of a damage to these spaces. With None, a row stands for all the rule's damages."""
        flooded = self.vessel.watertight_spaces if spaces is None else spaces
        general = general_provisos(afloat, flooded, self.rule.name)
        return *self.rule.provisos(afloat), *general, self._pierced

    @cached_property
    def _pierced(self) -> str:
        return piercing_proviso(self.vessel)


def _with_allowance(judged: Judged, names: dict[str, str]) -> Judged:
    """Note the free-surface allowance. `names` maps the tanks of a mirrored damage."""
    damaged = judged.damaged
    if damaged.fate.sinks:
        return judged
    loads = damaged.intact, damaged.condition
    noted = tuple(noting_allowance(each, *loads, names) for each in judged.criteria)
    return replace(judged, criteria=noted)
