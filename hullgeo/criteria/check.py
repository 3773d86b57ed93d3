"""Judging load cases by the sets of criteria that they name."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence

from hullgeo.base.errors import InputError, some_of
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.sets import CriteriaSet, Memo, built_in_sets, choose_sets, known_sets
from hullgeo.criteria.verdicts import COLUMNS, Verdicts, verdict_row
from hullgeo.floating.arguments import names_in
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.flooding import flooding_model
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.summary import afloat_notices
from hullgeo.floating.waterplanes import least_heights
from hullgeo.vessel.loading import Case
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

Judge = Callable[[CriteriaSet, LoadedVessel], list[Criterion]]

_NOTHING_JUDGED = at_least("", "Every criterion", "").needing("the set found nothing to judge")


@type_checked(Vessel)
def check(
    vessel: Vessel,
    *,
    case: str | None = None,
    criteria: str | Iterable[str] | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
) -> Verdicts:
    """Judge a vessel by the criteria of her load cases, each criterion on its worse side.

    By default every case is judged. `case` names one; or a `displacement` in t with its `cog` as
    (x, y, z) in m is a load of its own. `criteria` names sets, such as "imo-general" or
    "imo-weather", in place of those that the cases name. An unknown name gets the list of all.

    A set such as "damage-marpol" tries every damage of that rule. With `damage`, she is judged
    under that one alone: by the rule of damage that the case or her `[subdivision]` names, or else
    by the case's sets of stability.

    The result has one row a criterion, and `passed` says whether she meets them all. The columns
    are those of `Verdicts`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.check(barge, criteria="imo-pontoon", displacement=820, cog=(20, 0, 2)).verdict
    'pass'
    """
    judge = Memo(vessel).judge
    return judge_cases(vessel, judge, case, criteria, displacement, cog, damage)


def judge_cases(
    vessel: Vessel,
    judge: Judge,
    case: str | None = None,
    criteria: str | Iterable[str] | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    damage: str | None = None,
) -> Verdicts:
    """Run `check` with the given function, which judges one load by one set."""
    every = case is None and displacement is None and cog is None and len(vessel.cases) > 1
    names = names_in(criteria)
    rows, notices, judged = [], [], []
    for name in [each.name for each in vessel.cases] if every else [case]:
        if every and damage is None and not choose_sets(vessel, vessel.case_or_first(name), names):
            notices.append(f'case "{name}" names no criteria, and was not checked')
            continue
        condition = choose_condition(vessel, name, displacement, cog)
        if damage is None:
            sets = choose_sets(vessel, condition.case, names)
            verdicts, remarks = _judge_intact(LoadedVessel(vessel, condition), sets, judge)
            judged.append((condition.case, {each.name for each in sets}))
        else:
            verdicts, remarks = flooding_model().verdicts(vessel, condition, damage, names)
        rows += [verdict_row(condition.case.name, *verdict) for verdict in verdicts]
        notices += remarks
    if not rows:
        known = ", ".join(built_in_sets())
        raise InputError(f"no criteria are named; give them in a case, or choose from {known}")
    notices += _unchecked_notices(vessel, judged)
    title = f"{vessel.name}: criteria" + ("" if damage is None else f', damage "{damage}"')
    return Verdicts.of_rows(title, COLUMNS, rows, notices=notices, sources=vessel.sources)


def _judge_intact(
    afloat: LoadedVessel, sets: Sequence[CriteriaSet], judge: Judge
) -> tuple[list[tuple[str, Criterion]], list[str]]:
    """Judge one intact load. Return each criterion with the name of its set, and the notices."""
    if not sets:
        return [], []
    verdicts, names = [], {each.name for each in sets}
    for each in sets:
        other, clause = each.leaves_out or (each.name, "")
        proviso = "" if other in names else f"{clause} is left to {other}, which is not named"
        criteria = judge(each, afloat) or [_NOTHING_JUDGED]
        verdicts += [(each.name, found.resting_on(proviso)) for found in criteria]
    notices = [*afloat_notices(afloat), *(line for each in sets for line in each.notices(afloat))]
    return verdicts + _flooding_at_rest(afloat), notices


def _flooding_at_rest(afloat: LoadedVessel) -> list[tuple[str, Criterion]]:
    """A failing row if an opening is under water, since some sets never look at openings."""
    height = float(least_heights(afloat.vessel.flooding_points[1], afloat.rest.planes)[0, 0])
    criterion = at_least("min", "Lowest opening above water at rest", "m", 0.0)
    return [("afloat", criterion.judged(height))] if height < 0 else []


def _unchecked_notices(vessel: Vessel, judged: Sequence[tuple[Case, set[str]]]) -> Iterator[str]:
    """A notice for each set that the vessel file calls for, but that a case was not judged by."""
    for each in known_sets(vessel).values():
        missed: dict[str, list[str]] = {}
        for case, names in judged:
            if each.name not in names and (reason := each.asked_for(vessel, case)):
                missed.setdefault(reason, []).append(case.name)
        for reason, cases in missed.items():
            where = f" in {some_of(cases)}" if len(cases) < len(judged) else ""
            command = f", or run hullgeo {each.command}" if each.command else ""
            yield (
                f'{reason}, but the set "{each.name}" was not checked{where}; '
                f"name it among the criteria{command}"
            )
