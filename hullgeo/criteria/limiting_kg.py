"""The highest KG at which a displacement meets its criteria."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

from hullgeo.base.bisection import bracket_limit
from hullgeo.base.errors import InputError
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.spacing import round_values
from hullgeo.base.table import Table
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.load_kinds import features_of
from hullgeo.criteria.plan import choose_sets
from hullgeo.criteria.sets import CriteriaSet, built_in_sets, known_sets
from hullgeo.criteria.slips import slips_under
from hullgeo.criteria.verdicts import CRITERION, FAULTS, REASON, RULE
from hullgeo.floating import columns as common
from hullgeo.floating import trim_plots
from hullgeo.floating.arguments import Numbers, names_in, number, numbers
from hullgeo.floating.condition import solid_condition
from hullgeo.floating.floating import KG
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.floating.summary import afloat_notices
from hullgeo.floating.trimmed import chosen_trims, every_pair, upright_at
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.plots.curves import curves_plotter
from hullgeo.vessel.loading import Case
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_PRECISION = 2e-4  # m
_SCAN = 8
_NEAR = 0.005  # of GMl
_MOST_TRACES = 4


@dataclass(frozen=True)
class _Limit:
    """A limiting KG, NaN if no height passes, with the criterion that fails just above it."""

    kg: float
    rule: str
    governing: Criterion
    provisos: tuple[str, ...]


_PLOTTER = curves_plotter(["kg"], shows_zero=False)


@type_checked(Vessel)
def limiting_kg(
    vessel: Vessel,
    *,
    displacements: Numbers | None = None,
    criteria: str | Iterable[str] | None = None,
    case: str | None = None,
    lcg: float | None = None,
    trims: Numbers | None = None,
) -> Table:
    """For each displacement, the highest fluid KG that passes, and the criterion that governs.

    `displacements` are in t. The criteria, service and sails are those of `case`, by default the
    first; `criteria` names other sets, as for `check`. G is on the centreline, at `lcg` in m or
    else at the level LCB. A set such as "damage-marpol" lowers the limit until she survives every
    damage of that rule. `trims`, in m by the stern, take the place of `lcg`: the rows are then
    repeated for each, after the column `trim`.

    Each row is exact for one solid load with no list. To judge other loads, and to read between the
    rows, use `limiting_curves`.

    The columns are `displacement`, and `draft`, `kg` and the least `gmt` in m; the `rule` and the
    `name` of the criterion that governs; and a `reason`. `kg` is undefined where no height passes.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], limits=[hg.Limit(quantity="gm", min=1)])
    >>> hg.limiting_kg(barge, displacements=[820]).kg.round(2).tolist()
    [4.17]
    """
    chosen = vessel.case_or_first(case)
    sets = choose_sets(vessel, chosen, names_in(criteria))
    rules = [each for each in sets if each.of_curve]
    searches = {each.name: each.kg_search(vessel, chosen) for each in sets if each.kg_search}
    if not (rules or searches):
        known = ", ".join(_depending_on_kg(built_in_sets().values()))
        raise InputError(f"no criteria of stability are named; choose from {known}")
    masses = numbers(
        "displacements",
        _usual_displacements(vessel) if displacements is None else displacements,
        to_positive,
    )
    if trims is not None and lcg is not None:
        raise InputError("trims set the LCG; give either lcg or trims, but not both")
    is_level = lcg is None and trims is None
    each_trim, masses = every_pair(chosen_trims(vessel, 0 if trims is None else trims), masses)
    # G lies at x = centre + slope × KG, which keeps it over B as it rises.
    centres, slopes = upright_at(vessel, each_trim, masses, 0.0).cog[0], each_trim / vessel.lpp
    if lcg is not None:
        centres = np.full(len(masses), number("lcg", lcg))

    used = [each for each in sets if each.of_curve or each.kg_search]
    slips = [slip for each in used for slip in slips_under(vessel, each.reads, chosen.name)]
    unchecked = [clause for each in used for clause in each.unchecked_in_limits(vessel)]
    rows: list[tuple[Any, ...]] = []
    notices, keel = unchecked.copy(), vessel.datum.keel
    start = (keel + vessel.datum.deck) / 2
    for mass, x, slope in zip(masses, centres, slopes, strict=True):
        load = solid_condition(vessel, chosen, mass, np.array([x + slope * start, 0, start]))
        afloat, limit = intact_limit(LoadedVessel(vessel, load), rules, slope)
        start = start if np.isnan(limit.kg) else limit.kg
        for name, search in searches.items():
            if not np.isnan(limit.kg):
                kg, governing = search.below(limit.kg, mass, x + slope * limit.kg)
                if governing:
                    provisos = (*limit.provisos, *governing.provisos)
                    limit = _Limit(kg, name, governing.range_accepted(), provisos)
        governing = limit.governing
        if governing.status == "incomplete":
            raise InputError(f"{limit.rule}: {governing.name} is incomplete; {governing.reason}")
        if np.isnan(limit.kg):
            damaged = governing.notes if limit.rule in searches else ()
            clauses = ["no KG above the keel passes", *damaged]
        else:  # the limit is a pass, and rests on all that its criteria rest on
            clauses = [*governing.notes, *limit.provisos]
            clauses += [proviso for search in searches.values() for proviso in search.provisos]
            if is_level:
                clauses.append("the limit is for level trim")
        if slips or unchecked:
            clauses = ["this limit is incomplete", *slips, *unchecked, *clauses]
        gm = afloat.sides[0].gm + afloat.condition.cog[2] - limit.kg
        reason = "; ".join(dict.fromkeys(clauses))
        rows.append((mass, afloat.draft + keel, limit.kg, gm, limit.rule, governing.name, reason))
        notices += afloat_notices(afloat)
    columns = [common.DISPLACEMENT, common.DRAFT, KG, common.GMT, RULE, CRITERION, REASON]
    where = "at level trim" if lcg is None else f"with LCG {centres[0]:g} m"
    where = where if trims is None else "at each trim"
    by = ", ".join([*(each.name for each in rules), *searches])
    title = f"{vessel.name}: limiting KG {where}, by {by}"
    if is_level:
        notices.append(
            Note("a case that trims has another limiting KG; check --kg-margins gives its own")
        )
    notices.append(Note("to judge a load between these rows, use check --limiting-curves"))
    if chosen.name:
        title += f', as for "{chosen.name}"'
    if case is None and len(_cases_judged_apart(vessel)) > 1:
        notices.append(
            f'this limiting KG is for the case "{chosen.name}"; other cases have other criteria, '
            "service or windage, so name a case to get its own limit"
        )
    wanted = [each for each in known_sets(vessel).values() if each.is_wanted(vessel, chosen)]
    if left_out := [each.name for each in wanted if each.kg_search and each.name not in searches]:
        notices.append(
            f"the limiting KG leaves out {', '.join(left_out)}, which may lower it; "
            "run check --limiting-kg with that set"
        )
    if hopeless := [f"{mass:g}" for mass, _, kg, *_ in rows if np.isnan(kg)]:
        notices.append(
            f"no KG passes at {', '.join(dict.fromkeys(hopeless))} t"
            f"{'' if trims is None else ' at some trim'}, so the vessel fails at any KG there"
        )
    plotter = _PLOTTER
    if trims is not None:
        columns, plotter = [common.TRIM, *columns], trim_plots.LIMITING_KG
        rows = [(trim, *row) for trim, row in zip(each_trim, rows, strict=True)]
    return Table.of_rows(
        title, columns, rows, notices=notices, sources=vessel.sources, _plotter=plotter
    )


def intact_limit(
    afloat: LoadedVessel, rules: Sequence[CriteriaSet], slope: float = 0.0
) -> tuple[LoadedVessel, _Limit]:
    """Move this load's G up or down to the intact limit. With no rules that is the metacentre.

    G moves forward by `slope` for each metre that it rises.
    """
    vessel, load, cog = afloat.vessel, afloat.condition, afloat.condition.cog
    rules = rules or [CriteriaSet("upright", of_curve=_positive_gm)]
    # GZ at another KG follows from one curve, but for the trim, which KG alters as it does GMl.
    for trace in range(_MOST_TRACES):
        if trace:
            afloat = LoadedVessel(vessel, replace(load, cog=cog))
        rise, rule, governing = _highest_rise(rules, afloat.sides)
        if rise is None:
            return afloat, _Limit(np.nan, rule, governing, ())
        cog = cog + [slope * rise, 0, rise]
        if abs(rise) < _NEAR * afloat.upright.metacentric_heights[0, 0]:
            break
    passes = _judge(rules, [side.raised(rise or 0.0) for side in afloat.sides])
    provisos = tuple(proviso for _, each in passes for proviso in each.provisos)
    return afloat, _Limit(float(cog[2]), rule, governing, provisos)


def _judge(
    rules: Sequence[CriteriaSet], sides: Sequence[HeeledSide]
) -> list[tuple[str, Criterion]]:
    """A limit is found outside a rule's range too. Its `reason` then says so."""
    return [
        (each.name, found.range_accepted()) for each in rules for found in each.on_worse_side(sides)
    ]


def _depending_on_kg(sets: Iterable[CriteriaSet]) -> list[str]:
    return [each.name for each in sets if each.of_curve or each.kg_search]


def _positive_gm(side: HeeledSide) -> Iterator[Criterion]:
    yield at_least("", "GM intact", "m", 0.0).judged(side.gm)


def _cases_judged_apart(vessel: Vessel) -> list[Case]:
    """The first case with each combination of stability criteria, service and windage."""
    kinds: dict[object, Case] = {}
    for case in vessel.cases:
        if sets := frozenset(_depending_on_kg(choose_sets(vessel, case))):
            kinds.setdefault((sets, *features_of(vessel, case)), case)
    return list(kinds.values())


def _usual_displacements(vessel: Vessel) -> Floats:
    """Round displacements from 40 % to 130 % of the design displacement."""
    design = design_displacement(vessel)
    return round_values(
        0.4 * design, min(1.3 * design, 0.95 * vessel.extreme_solid.volume * vessel.density), 12
    )


def _highest_rise(
    rules: Sequence[CriteriaSet], sides: Sequence[HeeledSide]
) -> tuple[float | None, str, Criterion]:
    """How far G may rise, or None if no height passes, with the criterion that fails next."""

    @cache
    def failures(rise: float) -> list[tuple[str, Criterion]]:
        found = _judge(rules, [side.raised(rise) for side in sides])
        failed = [(rule, c) for rule, c in found if c.status in FAULTS]
        return sorted(failed, key=lambda pair: pair[1].status != "incomplete")

    # Come down from far above the metacentre, since a very low G can fail the weather rule too.
    high = sides[0].gm + sides[0].afloat.vessel.solid.size
    if not failures(high):
        raise InputError("these criteria pass at any KG; name a set that depends on KG")
    for low in np.linspace(sides[0].gm, -sides[0].kg, _SCAN + 1):
        if not failures(low):
            low, high = bracket_limit(lambda rise: not failures(rise), low, high, _PRECISION)
            return low, *failures(high)[0]
        high = low
    return None, *failures(high)[0]
