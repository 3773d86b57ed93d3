"""Each member, and the hull girder, as a criterion."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.criteria.ranges import how_to_accept, is_accepted
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.structure.hull_girder import StillWater, least_section, load_rows, under_loads
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.rule import GIRDER_COUNTS_FROM, SHELL
from hullgeo.subjects.structure.scantlings.sizing import Scantlings
from hullgeo.subjects.structure.weights import scantlings_of
from hullgeo.vessel.vessel import Vessel

_CHOSEN = "the file gives no size, so this one is chosen"
_DEEPER = 0.01  # of the scantling draft: by how much a case may exceed it
SCANTLINGS_SET = "scantlings"


@dataclass(frozen=True)
class Row:
    """One row of the scantlings, with what in it is `unconfirmed`. A girder row has no `member`."""

    criterion: Criterion
    unconfirmed: str = ""
    member: Member | None = None


def judge_scantlings(vessel: Vessel, sized: Scantlings, loads: Sequence[StillWater]) -> list[Row]:
    rows = [row for member in sized.members.values() for row in _member_rows(member, sized)]
    if least := sized.rule.least_depth:
        rows.append(Row(at_least(least[0], "Depth", "m", least[1]).judged(vessel.moulded.depth)))
    if loads and (clause := sized.rule.girder_clauses.get("draft")):
        rows.append(Row(_deepest(vessel, clause, loads)))
    rows += _girder_rows(sized, loads)
    finished = []
    for row in rows:
        criterion = row.criterion.beyond_range(sized.rule.out_of_range)
        if row.unconfirmed:
            proviso = unconfirmed(row.unconfirmed)
            criterion = criterion.noting(proviso).resting_on(proviso)
        if vessel.draft_notices:
            criterion = criterion.needing("give the design draft")
        finished.append(replace(row, criterion=criterion))
    for name, reason in sized.rule.beyond_scope.items():
        part, remedy = (
            at_least("", name, ""),
            f"size them yourself and {how_to_accept(SCANTLINGS_SET)}",
        )
        is_waived = is_accepted(vessel, SCANTLINGS_SET)
        finished.append(
            Row(part.inapplicable(reason) if is_waived else part.needing(f"{reason}, so {remedy}"))
        )
    return finished


def scantlings_set(afloat: LoadedVessel) -> Iterator[Criterion]:
    """The set "scantlings", with the hull girder under one load."""
    return _set_rows(afloat.vessel, lambda: [StillWater(afloat.vessel, afloat.condition)])


def scantlings_in_every_case(vessel: Vessel) -> Iterator[Criterion]:
    """The set "scantlings", with the hull girder in its worst case."""
    return _set_rows(vessel, lambda: still_water_loads(vessel, None))


def still_water_loads(vessel: Vessel, case: str | None) -> list[StillWater]:
    """The girder's loads in the named case, or else in every case."""
    names: list[str | None] = [each.name for each in vessel.cases]
    if case is not None or (vessel.all_weights and not names):
        names = [case]
    return [StillWater(vessel, choose_condition(vessel, name, None, None)) for name in names]


def _set_rows(vessel: Vessel, loads: Callable[[], list[StillWater]]) -> Iterator[Criterion]:
    """Members chosen to pass share one row, so that none binds a study."""
    if remedy := missing_input(vessel):
        yield at_least("", "Scantlings", "").needing(remedy)
        return
    sized, chosen, assumed = scantlings_of(vessel), 0, list[str]()
    rows = judge_scantlings(vessel, sized, loads())
    for row in rows:
        is_met = row.criterion.range_accepted().status == "pass"
        if row.member and not row.member.is_given and is_met:
            chosen += 1
            assumed += [f"{row.criterion.name}: {text}" for text in row.member.need.assumed]
        else:
            yield row.criterion
    if chosen:
        more = " more" if chosen < len(rows) else ""
        reason = f"{chosen}{more} are chosen to meet the rule, and hullgeo scantlings lists them"
        others = replace(at_least("", "Other members", ""), notes=(reason, *assumed))
        if sized.rule.out_of_range or chosen == len(rows):
            yield replace(others, unjudged="pass").beyond_range(sized.rule.out_of_range)
        else:
            yield replace(others, unjudged="not applicable")


def missing_input(vessel: Vessel) -> str:
    """The remedy if the draft is missing, or if the shell has neither thicknesses nor a rule."""
    if vessel.draft_notices:
        return "give the design draft"
    members = scantlings_of(vessel).members
    if (vessel.structure and vessel.structure.rule) or all(
        members[name].is_given for name in SHELL.values() if name in members
    ):
        return ""
    return "give bottom, side and deck in [structure], or a rule"


def _member_rows(member: Member, sized: Scantlings) -> Iterator[Row]:
    """The member's row; and one for each other limit, unless the profile was chosen to meet it."""
    yield (first := _member_row(member, sized))
    for limit in member.limits:
        if member.is_given or limit.status == "fail":
            row = replace(limit, name=f"{member.need.member}, {limit.name}")
            row = replace(row, provisos=first.criterion.provisos)
            if member.need.lacks and row.status == "pass" and row.sense > 0:
                row = row.needing(member.need.lacks)
            yield Row(row, first.unconfirmed)


def _member_row(member: Member, sized: Scantlings) -> Row:
    need = member.need
    row = at_least(need.clause, need.member, "cm³" if member.profile else "mm", member.accepted)
    row = row.judged(member.fitted, reason=need.note)
    if member.is_too_shallow:
        row = replace(row, unjudged="fail").noting("the member is not deep enough")
    if row.status == "fail" and not member.is_given:
        row = row.noting(f"none of the {'profiles' if member.profile else 'plates'} will do")
    if member.fitted < need.required - 1e-9:
        row = row.resting_on(unconfirmed("that the rule rounds off an excess of 0.2 mm"))
    if not (member.is_given or sized.structure.rule):
        row = row.resting_on(_CHOSEN)
    row, unconfirmed_parts = row.resting_on(*need.assumed), [need.unconfirmed]
    if member.profile:
        if doubt := sized.rule.unconfirmed_of_profiles:
            row = row.resting_on(unconfirmed(doubt))
        if member.profile.is_bulb_flat:
            unconfirmed_parts.append("the angle that stands for a bulb flat")
    if need.lacks:
        row = row.noting(need.lacks) if row.status == "fail" else row.needing(need.lacks)
    return Row(row, ", ".join(filter(None, unconfirmed_parts)), member)


def _deepest(vessel: Vessel, clause: str, loads: Sequence[StillWater]) -> Criterion:
    """Judge the deepest case against the design draft, for which the sea loads are computed."""
    deepest, draft = max(loads, key=lambda load: load.draft), vessel.moulded.draft
    case = f' in "{name}"' if (name := deepest.condition.case.name) else ""
    row = at_least(clause, "Scantling draft", "m", deepest.draft / (1 + _DEEPER))
    row = row.judged(draft, reason=f"the vessel floats at {deepest.draft:.3f} m amidships{case}")
    row = row.noting(f"a case may be {100 * _DEEPER:g} % deeper than the scantling draft")
    return row.noting("raise draft, or lighten the vessel") if row.status == "fail" else row


def _girder_rows(sized: Scantlings, loads: Sequence[StillWater]) -> Iterator[Row]:
    rule, clauses = sized.rule.girder, sized.rule.girder_clauses
    if rule is None:
        return
    for row in least_section(rule, clauses, sized.midship_section):
        yield Row(row, "the least section")
    rows = [row.needing("give the weights, each spread with x") for row in load_rows(rule, clauses)]
    for row in under_loads(rule, clauses, sized, loads) if loads else rows:
        if row.status == "incomplete" and rule.length < GIRDER_COUNTS_FROM:
            excuse = f"not asked for under {GIRDER_COUNTS_FROM} m, but to have it {row.notes[0]}"
            row = replace(row, limit=None).inapplicable(excuse)
        yield Row(row, "the wave loads and permissible stresses")
