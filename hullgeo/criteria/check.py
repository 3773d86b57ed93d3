"""Judging load cases by the sets of criteria that they name."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from hullgeo.base.errors import InputError, located, some_of, suggest
from hullgeo.criteria.criterion import Criterion, RuleSet, set_key
from hullgeo.criteria.own_levers import own_levers
from hullgeo.criteria.own_limits import own_limits
from hullgeo.criteria.verdicts import COLUMNS, Verdicts, verdict_row
from hullgeo.floating.arguments import names_in
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.summary import afloat_notices
from hullgeo.floating.waterplanes import least_heights
from hullgeo.subjects.damage.judging import DAMAGE_SETS
from hullgeo.subjects.damage.named import damage_notices, damage_to, outcome, subdivision_notices
from hullgeo.subjects.damage.residual import WHOLE_CURVE
from hullgeo.subjects.damage.sets import DamageSets
from hullgeo.subjects.damage.survival import NOTABLE_RISE, stays_afloat
from hullgeo.subjects.freeboard.assignment import FREEBOARD_RULES, freeboard
from hullgeo.subjects.freeboard.bow import bow_height
from hullgeo.subjects.intact.grain import grain
from hullgeo.subjects.intact.hsc_multihull import hsc_multihull
from hullgeo.subjects.intact.imo_general import imo_general, imo_wide_hull
from hullgeo.subjects.intact.imo_passenger import imo_passenger
from hullgeo.subjects.intact.imo_pontoon import imo_pontoon
from hullgeo.subjects.intact.imo_towing import imo_towing
from hullgeo.subjects.intact.imo_weather import imo_weather
from hullgeo.subjects.intact.imo_work_boats import imo_fishing, imo_supply
from hullgeo.subjects.intact.iso_motor_boats import iso_12217_1
from hullgeo.subjects.intact.iso_sailing_boats import iso_12217_2
from hullgeo.subjects.outfit.sets import EQUIPMENT_SETS
from hullgeo.subjects.sizing.design_checks import catamaran_proportions, trim, weight_margin
from hullgeo.subjects.structure.permissible import permissible_loads
from hullgeo.subjects.structure.sets import STRENGTH, STRUCTURE_SETS
from hullgeo.vessel.loading import Case
from hullgeo.vessel.names import all_named
from hullgeo.vessel.vessel import Vessel


def _with_allowance(rule: RuleSet, side: HeeledSide) -> Iterator[Criterion]:
    """A published set, on the curve that allows for the worst free surfaces of fuel and water."""
    afloat, tanks = side.afloat, some_of(side.afloat.condition.allowance.tanks)
    for criterion in rule(side.with_allowance):
        if not tanks or criterion.unjudged:
            yield criterion
        elif not afloat.condition.case.slack_consumables:
            yield criterion.resting_on(f"the worst free surface of {tanks} is left out")
        elif afloat.allowance < NOTABLE_RISE:
            yield criterion
        else:
            rise = f"G is taken {afloat.allowance:.3f} m higher"
            yield criterion.noting(f"{rise}, for the worst free surface of {tanks}")


STABILITY_SETS: dict[str, RuleSet] = {
    name: partial(_with_allowance, rule)
    for name, rule in {
        "imo-general": imo_general,
        "imo-wide-hull": imo_wide_hull,
        "imo-weather": imo_weather,
        "imo-passenger": imo_passenger,
        "imo-pontoon": imo_pontoon,
        "hsc-multihull": hsc_multihull,
        "imo-fishing": imo_fishing,
        "imo-supply": imo_supply,
        "imo-towing": imo_towing,
        "grain": grain,
        "iso-12217-1": iso_12217_1,
        "iso-12217-2": iso_12217_2,
    }.items()
}
# These do not depend on the height of G, or on the side.
DesignSet = Callable[[LoadedVessel], Iterator[Criterion]]
DESIGN_SETS: dict[str, DesignSet] = {
    **{rule: partial(freeboard, rule) for rule in FREEBOARD_RULES},
    "bow-height": bow_height,
    "trim": trim,
    "weight-margin": weight_margin,
    "catamaran-proportions": catamaran_proportions,
    **EQUIPMENT_SETS,
    **STRUCTURE_SETS,
}
_WIND_SETS = {"imo-weather", "imo-pontoon", "hsc-multihull", "imo-fishing", "iso-12217-1"}
PROPULSION = "propulsion"  # a design set that needs her resistance, so the caller brings it
RULE_SETS = (*STABILITY_SETS, *DESIGN_SETS, PROPULSION, *DAMAGE_SETS)
OWN = "own"  # the set of the user's limits that name no rule


def judge_cases(
    damage_sets: DamageSets,
    propulsion: DesignSet,
    case: str | None = None,
    criteria: str | Iterable[str] | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
) -> Verdicts:
    """As `check`, for the vessel of these `damage_sets`, which keep what they work out."""
    vessel = damage_sets.vessel
    every = case is None and displacement is None and cog is None and len(vessel.cases) > 1
    names = [each.name for each in vessel.cases] if every else [case]
    criteria = names_in(criteria)
    rows, notices, judged_by = [], [], {}
    for name in names:
        if damage is not None:
            afloat = LoadedVessel(vessel, choose_condition(vessel, name, displacement, cog))
            verdicts, said = _under_damage(afloat, damage, criteria, damage_sets)
            rows += [verdict_row(afloat.condition.case.name, *verdict) for verdict in verdicts]
            notices += said
            continue
        if every and not choose_rules(
            vessel, all_named("case", name or "", vessel.cases)[0], criteria
        ):
            notices.append(f'case "{name}" names no criteria, and was not checked')
            continue
        afloat = LoadedVessel(vessel, choose_condition(vessel, name, displacement, cog))
        rules = choose_rules(vessel, afloat.condition.case, criteria)
        judged_by[afloat.condition.case.name] = rules
        for verdict in _verdicts(afloat, rules, damage_sets, propulsion):
            rows.append(verdict_row(afloat.condition.case.name, *verdict))
        notices += afloat_notices(afloat)
        notices += _left_out(vessel, afloat.condition.case, rules, criteria)
        if rules.keys() & DAMAGE_SETS:
            notices += damage_sets.notices
        if rules.keys() & _WIND_SETS:
            notices += afloat.windage.notices(afloat.displacement)
    if not rows:
        raise InputError(
            f"no criteria are named; give them in a case, or choose from {', '.join(RULE_SETS)}"
        )
    notices += damage_sets.left_out(judged_by)
    title = f"{vessel.name}: criteria" + ("" if damage is None else f', damage "{damage}"')
    return Verdicts.of_rows(title, COLUMNS, rows, notices=notices, sources=vessel.sources)


def _under_damage(
    afloat: LoadedVessel, damage: str, criteria: Sequence[str] | None, damage_sets: DamageSets
) -> tuple[list[tuple[str, Criterion, str]], list[str]]:
    """The verdicts and the notices. Here "marpol" is enough for "damage-marpol"."""
    vessel, case = afloat.vessel, afloat.condition.case
    if criteria is not None:
        criteria = [
            f"damage-{set_key(name)}" if set_key(name) in DAMAGE_SETS.values() else name
            for name in criteria
        ]
    rules = choose_rules(vessel, case, criteria)
    named = [name for name in rules if name in DAMAGE_SETS]
    if criteria is None and not named and vessel.subdivision.rule:
        named = [f"damage-{vessel.subdivision.rule}"]
    with_girder = STRENGTH in rules and not rules[STRENGTH]
    unfit = [name for name in rules if not rules[name] and name not in (*DAMAGE_SETS, STRENGTH)]
    if criteria is not None and unfit:
        raise InputError(
            f'"{unfit[0]}" is no set of stability, so a damage has no part in it; drop it'
        )
    intact_sets = {name: rule for name, rule in rules.items() if rule}
    if criteria is None and named:
        intact_sets = {}
    verdicts = [(name, *row) for name in named for row in damage_sets.judge(name, afloat, damage)]
    if named and not (intact_sets or with_girder):
        return verdicts, [*vessel.notices, *afloat.condition.notices, *subdivision_notices(vessel)]

    damaged = damage_to(vessel, afloat.condition, damage, WHOLE_CURVE)
    status, reason = outcome(damaged)
    survives = stays_afloat(damaged)
    if status == "fail":
        return [
            *verdicts,
            ("afloat", replace(survives, unjudged="fail").noting(reason), "both"),
        ], []
    # These sets read the whole curve, so she is followed to any trim.
    flooded = LoadedVessel(vessel, replace(damaged.condition, steepest_trim=np.inf))
    verdicts.append(("afloat", survives, "both"))
    if with_girder:
        verdicts += [(STRENGTH, row, "both") for row in permissible_loads(afloat, damaged)]
    for rule, found, side in judge(intact_sets, flooded.sides) if intact_sets else []:
        made_for = "" if rule not in STABILITY_SETS else "this set is made for the intact ship"
        verdicts.append((rule, found.resting_on(made_for), side))
    return verdicts, damage_notices(damaged)


def _left_out(
    vessel: Vessel, case: Case, judged: Collection[str], criteria: Sequence[str] | None
) -> list[str]:
    """Say so where the file has limits, levers or grain that nothing has looked at."""
    named = {set_key(name) for each in vessel.cases for name in each.criteria} | set(judged)
    notices = [
        f'the set "{name}" of your own was not checked; name it '
        + ("in a case's criteria" if criteria is None else "among the criteria")
        for name in _own_names(vessel)
        if name not in named
    ]
    if vessel.strength and vessel.strength.has_limits and STRENGTH not in named:
        notices.append(f'[strength] has limits, but the set "{STRENGTH}" was not checked')
    if case.grain and "grain" not in judged:
        notices.append(f'case "{case.name}" has grain, but the set "grain" was not checked')
    return notices


def _own_names(vessel: Vessel) -> list[str]:
    rules = [limit.rule for limit in vessel.limits] + [lever.rule for lever in vessel.levers]
    return list(dict.fromkeys(set_key(rule or OWN) for rule in rules))


def choose_rules(
    vessel: Vessel, case: Case, criteria: Sequence[str] | None
) -> dict[str, RuleSet | None]:
    """The named sets. Without `criteria` they are the case's, and the limits that name no rule.

    One of the `DESIGN_SETS` or `DAMAGE_SETS` has None, since it needs no intact GZ curve.
    """
    known: dict[str, RuleSet | None] = {**dict.fromkeys(RULE_SETS), **STABILITY_SETS}
    for name in _own_names(vessel):
        # A file may have its own set of such a name as "mooring" or "strength", and keeps it.
        if name in RULE_SETS and name not in (*EQUIPMENT_SETS, *STRUCTURE_SETS, PROPULSION):
            raise InputError(f'a limit\'s rule = "{name}" is a built-in set; name it otherwise')
        known[name] = partial(_own_set, name)
    names = list(case.criteria if criteria is None else criteria)
    if criteria is None and OWN in known:
        names.append(OWN)
    with located(f'case "{case.name}"' if criteria is None else "criteria"):
        for name in names:
            if set_key(name) not in known:
                raise InputError(f'unknown set "{name}"; {suggest(set_key(name), known)}')
    return {set_key(name): known[set_key(name)] for name in names}


def _own_set(name: str, side: HeeledSide) -> Iterator[Criterion]:
    vessel = side.afloat.vessel
    yield from own_limits([x for x in vessel.limits if set_key(x.rule or OWN) == name], side)
    yield from own_levers([x for x in vessel.levers if set_key(x.rule or OWN) == name], side)


def stability_rules(
    vessel: Vessel, case: Case, criteria: Sequence[str] | None = None
) -> dict[str, RuleSet]:
    """Those of `choose_rules` that look at the GZ curve."""
    return {name: rule for name, rule in choose_rules(vessel, case, criteria).items() if rule}


def judge(
    rules: dict[str, RuleSet], sides: Sequence[HeeledSide]
) -> list[tuple[str, Criterion, str]]:
    """Each criterion with its rule, as it is on its worse side, and that side's name."""
    verdicts = []
    for rule, criteria in rules.items():
        for both in zip(*(criteria(side) for side in sides), strict=True):
            margins = [-np.inf if found.margin is None else found.margin for found in both]
            worse = int(np.argmin(margins))
            alike = min(margins) == max(margins) or max(margins) - min(margins) < 1e-9
            verdicts.append((rule, both[worse], "both" if alike else sides[worse].curve.side))
    return verdicts


def _verdicts(
    afloat: LoadedVessel,
    rules: dict[str, RuleSet | None],
    damage_sets: DamageSets,
    propulsion: DesignSet,
) -> list[tuple[str, Criterion, str]]:
    verdicts = []
    for rule, criteria in rules.items():
        if criteria:
            verdicts += judge({rule: criteria}, afloat.sides)
        elif rule in DAMAGE_SETS:
            verdicts += [(rule, *row) for row in damage_sets.judge(rule, afloat, None)]
        elif rule == PROPULSION:
            verdicts += [(rule, found, "both") for found in propulsion(afloat)]
        else:
            for found in DESIGN_SETS[rule](afloat):
                if rule == "load-line" and "bow-height" not in rules:
                    found = found.resting_on(
                        "regulation 39 is left to bow-height, which is not named"
                    )
                verdicts.append((rule, found, "both"))
    return verdicts + _flooding_at_rest(afloat) if rules else []


def _flooding_at_rest(afloat: LoadedVessel) -> list[tuple[str, Criterion, str]]:
    """A failing row if an opening is under water, since some sets never look at openings."""
    height = float(least_heights(afloat.vessel.flooding_points[1], afloat.rest.planes)[0, 0])
    criterion = Criterion("min", "Lowest opening above water at rest", "m", 1, 0.0)
    return [("afloat", criterion.judged(height), "both")] if height < 0 else []
