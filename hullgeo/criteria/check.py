"""The one verdict on a vessel, which `check`, the report, the live page and studies all show."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from hullgeo.base.errors import HullgeoError, InputError, SinkingError, some_of
from hullgeo.base.faults import Faults
from hullgeo.criteria.afloat import AFLOAT, faults_at_rest, sinking
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.plan import choose_sets, curve_sets, named_sets, sets_not_run, vessel_sets
from hullgeo.criteria.ranges import held_to_range, not_applied
from hullgeo.criteria.sets import CriteriaSet, Memo, built_in_sets, known_sets
from hullgeo.criteria.slips import FLOATING, SUBDIVISION, slips_under, withheld
from hullgeo.criteria.unread_keys import unread_notices
from hullgeo.criteria.verdicts import COLUMNS, WHOLE_VESSEL, Verdicts, verdict_row
from hullgeo.floating.arguments import names_in
from hullgeo.floating.condition import Condition, choose_condition
from hullgeo.floating.flooding import flooding_model
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.summary import afloat_notices
from hullgeo.vessel.loading import Case
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_WHOLE_SET = at_least("", "Every criterion", "")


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
    """Judge a vessel by all that its file asks for, each criterion on its worse side.

    That is the sets that each case names, and those that the file's tables call for: a rule of
    damage, named damages, grain, limits and levers, `[strength]`, scantlings, propulsion and
    outfit. A rule of damage is slow, so it is incomplete unless some case names it. A case that
    capsizes or sinks fails, with or without criteria.

    By default every case is judged. `case` names one; or a `displacement` in t with its `cog` as
    (x, y, z) in m is a load of its own. `criteria` names sets, such as "imo-general" or
    "imo-weather", and then only those are judged. An unknown name gets the list of all.

    A set such as "damage-marpol" tries every damage of that rule. With `damage`, she is judged
    under that one alone: by the rule of damage that the case or her `[subdivision]` names, or else
    by the case's sets of stability.

    The result has one row a criterion, and `passed` says whether she meets them all. The columns
    are those of `Verdicts`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.check(barge, criteria="imo-pontoon", displacement=820, cog=(20, 0, 2)).verdict
    'pass'
    """
    verdicts = Judge(Memo(vessel), names_in(criteria), damage).verdicts(case, displacement, cog)
    if verdicts is None:
        known = ", ".join(built_in_sets())
        raise InputError(f"no criteria are named; give them in a case, or choose from {known}")
    return verdicts


@dataclass
class Judge:
    """Gathers the rows of one verdict. `criteria` and `damage` are as for `check`.

    With `faults`, a set that crashes is recorded there, and is incomplete. With `defers_slow`, the
    slow sets are not run, and `deferred` lists those that would have been. Without
    `judges_vessel`, the rows that are of no one load are left out.
    """

    memo: Memo
    criteria: tuple[str, ...] | None = None
    damage: str | None = None
    faults: Faults | None = None
    defers_slow: bool = False
    judges_vessel: bool = True
    deferred: list[str] = field(default_factory=list, init=False)
    _rows: list[tuple[str, str, Criterion]] = field(default_factory=list, init=False)
    _notices: list[str] = field(default_factory=list, init=False)

    def verdicts(
        self,
        case: str | None = None,
        displacement: float | None = None,
        cog: Iterable[float] | None = None,
    ) -> Verdicts | None:
        """The verdict on one load or else on all. It is None if there is nothing to judge."""
        vessel = self.memo.vessel
        if displacement is not None or cog is not None:
            cases = [Case(name="")]
            self._judge_load(choose_condition(vessel, case, displacement, cog))
        elif case is None and not (vessel.cases or vessel.all_weights or self.damage):
            cases = []
            self._judge_without_load()
        else:
            every = vessel.cases if case is None else ()
            cases = list(every) or [vessel.case_or_first(case)]
            for each in cases:
                self._judge_case(each)
        is_whole = self.criteria is None and self.damage is None
        unjudged = [c.name for c in cases if is_whole and not (c.criteria or curve_sets(vessel, c))]
        if self.judges_vessel and is_whole:
            for criteria in vessel_sets(vessel, cases):
                self._judge_vessel(criteria)
        return self._table(unjudged) if self._rows else None

    def _judge_case(self, case: Case) -> None:
        vessel = self.memo.vessel
        try:
            condition = choose_condition(vessel, case.name if vessel.cases else None, None, None)
        except SinkingError:
            named_sets(vessel, case, None if self.damage else self.criteria)  # refuses a wrong name
            self._add(case.name, AFLOAT, [sinking(vessel, case)])
        else:
            self._judge_load(condition)

    def _judge_load(self, condition: Condition) -> None:
        vessel, case = self.memo.vessel, condition.case
        if self.damage is not None:
            found, notices = flooding_model().verdicts(
                vessel, condition, self.damage, self.criteria
            )
            for rule, criterion in found:
                self._add(case.name, rule, [criterion])
            self._notices += notices
            return
        afloat, sets = LoadedVessel(vessel, condition), choose_sets(vessel, case, self.criteria)
        named = named_sets(vessel, case, self.criteria)
        self._notices += afloat_notices(afloat) if sets else condition.notices
        for each in sets:
            if each.is_slow and self.defers_slow:
                self.deferred.append(each.name)
                self._add(
                    case.name, each.name, [_WHOLE_SET.needing("the result is being worked out")]
                )
                continue
            found_here = self._run(each, partial(each.judge, afloat, self.memo), each in named)
            other, clause = each.leaves_out or (each.name, "")
            if all(one.name != other for one in sets):
                proviso = f"{clause} is left to {other}, which is not named"
                found_here = [criterion.resting_on(proviso) for criterion in found_here]
            self._add(case.name, each.name, found_here)
            self._notices += each.notices(afloat)
        for each in sets_not_run(vessel, case) if self.criteria is None else ():
            remedy = (
                f"{each.asked_for(vessel, case)}, which is slow and was not run, so name "
                f'"{each.name}" in the criteria of a case, or run hullgeo {each.command}'
            )
            self._add(case.name, each.name, [_WHOLE_SET.needing(remedy)])
        self._add(case.name, AFLOAT, faults_at_rest(afloat))

    def _judge_without_load(self) -> None:
        """A vessel that has no weights can be judged only by the sets that need none."""
        vessel, case = self.memo.vessel, Case(name="")
        sets = choose_sets(vessel, case, self.criteria)
        if self.criteria is None:
            for each in [*sets, *sets_not_run(vessel, case)]:
                remedy = "there is no load, so add a [[weight]]"
                self._add(WHOLE_VESSEL, each.name, [_WHOLE_SET.needing(remedy)])
        elif all(each.of_vessel for each in sets):
            for each in sets:
                self._judge_vessel(each)
        else:
            choose_condition(vessel, None, None, None)  # says that there is no load

    def _judge_vessel(self, criteria: CriteriaSet) -> None:
        """Add the rows on the whole vessel, but for those that a case has already."""
        vessel = self.memo.vessel
        assert criteria.of_vessel
        given = [_gist(found) for _, rule, found in self._rows if rule == criteria.name]
        found = self._run(criteria, partial(criteria.of_vessel, vessel), is_named=False)
        self._add(WHOLE_VESSEL, criteria.name, (row for row in found if _gist(row) not in given))

    def _run(
        self, criteria: CriteriaSet, judge: Callable[[], Iterable[Criterion]], is_named: bool
    ) -> list[Criterion]:
        """A set's rows. Wrong input is refused only for a quick set that was named for the load."""

        def rows() -> list[Criterion]:
            try:
                return list(judge()) or [_WHOLE_SET.needing("the set found nothing to judge")]
            except HullgeoError as error:
                if is_named and not criteria.is_slow and not isinstance(error, SinkingError):
                    raise
                return [_WHOLE_SET.needing(str(error))]

        if self.faults is None:
            return rows()
        with self.faults.required(criteria.name):
            return rows()
        return [_WHOLE_SET.needing("see the notices")]

    def _add(self, case: str, rule: str, criteria: Iterable[Criterion]) -> None:
        vessel = self.memo.vessel
        found = [held_to_range(vessel, rule, each) for each in criteria]
        if remedy := not_applied(rule, found):
            found.append(_WHOLE_SET.needing(remedy))
        self._rows += [(case, rule, each) for each in found]

    def _slips(self, case: str, rule: str) -> list[str]:
        """The slips in the vessel file that a case's rows of one set rest on."""
        vessel = self.memo.vessel
        if not vessel._slips:
            return []
        criteria = known_sets(vessel).get(rule)
        reads = criteria.reads if criteria else FLOATING if rule == AFLOAT else None
        if reads is not None and self.damage is not None:
            reads = (*reads, *SUBDIVISION)
        return slips_under(vessel, reads, None if criteria and criteria.covers_every_case else case)

    def _table(self, unjudged: Sequence[str]) -> Verdicts:
        vessel, rows, notices = self.memo.vessel, self._rows, self._notices
        if all(found.status == "not applicable" for *_, found in rows):
            nothing = _WHOLE_SET.needing("nothing was judged, so name a set that applies")
            rows = [*rows, (*rows[-1][:2], nothing)]
        if unjudged:
            which = f"case {some_of(unjudged)}" if vessel.cases and unjudged[0] else "the load"
            notices.append(f"{which} names no criteria, so its intact stability was not checked")
        damage = "" if self.damage is None else f', damage "{self.damage}"'
        table = Verdicts.of_rows(
            f"{vessel.name}: criteria{damage}",
            COLUMNS,
            [
                verdict_row(case, rule, withheld(row, self._slips(case, rule)))
                for case, rule, row in rows
            ],
            notices=[*vessel.notices, *unread_notices(vessel, self.criteria or ()), *notices],
            sources=vessel.sources,
        )
        table._set_fields(_weather=tuple(found.weather for *_, found in rows))
        return table


def _gist(found: Criterion) -> tuple[Any, ...]:
    return found.name, found.limit, found.value, found.unjudged
