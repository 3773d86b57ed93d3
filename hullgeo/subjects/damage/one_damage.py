"""Judging a load under one named damage, for `check --damage`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.criteria.criterion import Criterion, at_least, noting_allowance, set_key
from hullgeo.criteria.plan import choose_sets
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.floating.condition import Condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.breach import open_to_sea
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE
from hullgeo.subjects.damage.curves.stepped import SteppedResidual
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.index.survival_factor import Flooded, survive
from hullgeo.subjects.damage.judging import INDEX, RULE_NAMES, Assessment
from hullgeo.subjects.damage.named import (
    damage_notices,
    flood,
    intact_sponson_notices,
    outcome,
    spaces_in,
    subdivision_notices,
)
from hullgeo.subjects.damage.permeability import by_rule
from hullgeo.subjects.damage.piercings import piercing_proviso
from hullgeo.subjects.damage.provisos import general_provisos
from hullgeo.subjects.damage.rules.solas_inputs import with_davits
from hullgeo.subjects.damage.sets import DamageSet
from hullgeo.subjects.damage.sills import ways_to_hole
from hullgeo.subjects.damage.survival import GIVE_OPENINGS, reserve, stays_afloat
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

Verdict = tuple[str, Criterion]

_FURTHEST_READ = 50  # degrees; the intact criteria take no area beyond this heel


def judge_under_damage(
    vessel: Vessel, intact: Condition, damage: str, criteria: Sequence[str] | None
) -> tuple[list[Verdict], list[str]]:
    """Judge a load under one damage. Return each criterion with its set's name, and the notices."""
    afloat = LoadedVessel(vessel, intact)
    rules, others = _choose(afloat, criteria)
    verdicts = [(f"damage-{rule}", row) for rule in rules for row in _by_rule(rule, afloat, damage)]
    if rules and not others:
        notices = [*vessel.notices, *intact.notices, *subdivision_notices(vessel)]
        return verdicts, [*notices, *intact_sponson_notices(vessel, damage)]
    ways = ways_to_hole(vessel, spaces_in(vessel, damage))
    states = [end for way in ways for end in flood(vessel, intact, way, WHOLE_CURVE).outcomes]
    judged = {state: _by_other_sets(others, afloat, state) for state in states}
    worst = min(states, key=lambda s: (not s.fate, min(_reserve(row) for _, row in judged[s])))
    note = _flooded(worst.flooding) if len(states) > 1 else ""
    verdicts += [(name, row.noting(note)) for name, row in judged[worst]]
    if outcome(worst)[0] == "fail":
        return verdicts, []
    return verdicts, [*damage_notices(worst), *intact_sponson_notices(vessel, damage)]


def _reserve(row: Criterion) -> float:
    return -np.inf if row.unjudged == "fail" else reserve(row)


def _flooded(spaces: Iterable[WatertightSpace]) -> str:
    return f"with {', '.join(space.name for space in spaces)} flooded"


def _by_other_sets(
    others: Sequence[CriteriaSet], afloat: LoadedVessel, damaged: DamagedVessel
) -> list[Verdict]:
    status, reason = outcome(damaged)
    survives = stays_afloat(damaged)
    if status == "fail":
        return [("afloat", replace(survives, unjudged="fail").noting(reason))]
    verdicts = [("afloat", survives)]
    for each in others:
        if each.of_damaged:
            verdicts += [(each.name, row) for row in each.of_damaged(afloat, damaged)]
    # These sets read the whole curve, so the vessel is followed to any trim.
    flooded = LoadedVessel(afloat.vessel, replace(damaged.condition, steepest_trim=np.inf))
    curves = damaged.curves if damaged.sills else ()
    spill = min((c.spill for c in curves if isinstance(c, SteppedResidual)), default=np.inf)
    for each in others:
        if each.of_curve:
            made_for = "this set is made for the intact ship" if each.is_published else ""
            for row in each.on_worse_side(flooded.sides):
                unsure = spill < _FURTHEST_READ and row.status == "pass"
                remedy = f"the sea passes a sill at {spill:.1f}°, so use a rule of damage"
                verdicts.append(
                    (each.name, row.needing(remedy) if unsure else row.resting_on(made_for))
                )
    return verdicts


def _choose(
    afloat: LoadedVessel, criteria: Sequence[str] | None
) -> tuple[list[str], list[CriteriaSet]]:
    """The rules of damage, and the other sets. Here "marpol" is enough for "damage-marpol"."""
    vessel = afloat.vessel
    if criteria is not None:
        criteria = [
            f"damage-{set_key(name)}" if set_key(name) in RULE_NAMES else name for name in criteria
        ]
    sets = choose_sets(vessel, afloat.condition.case, criteria)
    rules = [each.rule for each in sets if isinstance(each, DamageSet)]
    others = [each for each in sets if not isinstance(each, DamageSet)]
    if criteria is None:
        rules = rules or [rule for rule in [vessel.subdivision.rule] if rule]
        return rules, [each for each in others if each.of_damaged or (each.of_curve and not rules)]
    if unfit := [each.name for each in others if not (each.of_curve or each.of_damaged)]:
        raise InputError(
            f'"{unfit[0]}" is not a set of stability criteria, so a damage does not apply; drop it'
        )
    return rules, others


def _by_rule(rule: str, afloat: LoadedVessel, damage: str) -> list[Criterion]:
    """A rule's rows. If the damage may be holed in several ways, a note names the worst."""
    ways = ways_to_hole(afloat.vessel, spaces_in(afloat.vessel, damage))
    notes = {way: _flooded(way) if len(ways) > 1 else "" for way in ways}
    if rule == INDEX:
        return [
            min((_survival_factor(afloat, way).noting(notes[way]) for way in ways), key=reserve)
        ]
    judged = Assessment(afloat.vessel, rule).named(afloat, damage)[0]
    note = _flooded(judged.breach.spaces) if len(ways) > 1 else ""
    return [criterion.to_side(judged.breach.side).noting(note) for criterion in judged.criteria]


def _survival_factor(afloat: LoadedVessel, spaces: Sequence[WatertightSpace]) -> Criterion:
    """Judge s against 1, as regulation 9 does, since the index sets no limit on one damage."""
    vessel = afloat.vessel
    found = survive([Flooded(afloat, tuple(spaces))], vessel._sponsons.beam)[0]
    criterion = at_least("7-2", "Survival factor s", "", 1.0)
    is_passenger_ship = vessel._complement.is_passenger_ship
    judged = criterion.judged(found.s if found.s or not found.reason else None, reason=found.reason)
    if found.awash and judged.status == "pass":
        return judged.needing(f"the deck is under water, so {GIVE_OPENINGS}")
    judged = judged.resting_on(*general_provisos(afloat, spaces, INDEX), piercing_proviso(vessel))
    left = open_to_sea(afloat.condition, by_rule(spaces, INDEX))
    judged = noting_allowance(judged, afloat.condition, left)
    judged = with_davits(judged, vessel) if is_passenger_ship else judged
    kind = "passenger" if is_passenger_ship else "cargo"
    return judged.noting(
        f"the row is for a {kind} ship, with the permeabilities of the deepest draft"
    )
