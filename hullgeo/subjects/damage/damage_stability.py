"""Damage stability by a rule, as tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.criteria.ranges import held_to_range
from hullgeo.criteria.slips import SUBDIVISION, slips_under, withheld_table
from hullgeo.criteria.unread_keys import unread_notices
from hullgeo.criteria.verdicts import COLUMNS, Verdicts, verdict_row
from hullgeo.floating import columns as common
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import drafts_at, trims_of
from hullgeo.subjects.damage.damage_table import DamageTable, Governing
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.index.attained import SubdivisionIndex, describe_trim, every_load
from hullgeo.subjects.damage.index.calculation import Calculation, Contribution
from hullgeo.subjects.damage.index.damages import DRAFT_NAMES
from hullgeo.subjects.damage.index.survival_factor import Survived
from hullgeo.subjects.damage.judged import Judged, worst_first, worst_of_each
from hullgeo.subjects.damage.judging import (
    INDEX,
    Assessment,
    Progress,
    rule_named,
    rules_for_named,
)
from hullgeo.subjects.damage.named import FLOODS, REASON, STATUS, subdivision_notices
from hullgeo.subjects.damage.permeability import by_rule
from hullgeo.subjects.damage.plots import INDEX_PLOTTER
from hullgeo.subjects.damage.spreading import final_state
from hullgeo.subjects.damage.survival import reserve
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_GZ, _RANGE = Column("max_gz", "Max GZ", "m"), Column("range", "Range", "deg", 1)
_ENDS = Column("aft", "Aft", "m", 2), Column("forward", "Forward", "m", 2)
_DAMAGES = (
    *(Column("case", "Case"), Column("damage", "Damage"), common.SIDE, FLOODS, *_ENDS, STATUS),
    *(common.HEEL, common.DRAFT, common.TRIM, common.GMT, _GZ, _RANGE),
    *(Column("criterion", "Governs"), Column("reserve", "Reserve", "%", 1), REASON),
    Column("rests_on", "Assumptions"),
)
_INDEX = (
    *(Column("case", "Draft"), Column("zones", "Zones"), common.SIDE, FLOODS, *_ENDS),
    *(Column("b", "b", "m", 2), Column("height", "H", "m", 2)),
    *(Column(key, key, decimals=4) for key in "prvs"),
    *(Column("contribution", "Adds", decimals=5), Column("loss", "Loses", decimals=5)),
    common.HEEL,
    *(Column("max_gz", "GZ counted", "m"), Column("range", "Range counted", "deg", 1), REASON),
)
_CAPPED = Note(
    "max_gz and range stop where s gains no more: at 0.12 m and 16°, or further for a passenger "
    "ship's heeling moment or ro-ro space; gz --damage gives the whole curve"
)
_PICTURED = 3


@type_checked(Vessel)
def damage_stability(
    vessel: Vessel,
    *,
    rule: str | None = None,
    case: str | None = None,
    displacement: float | None = None,
    cog: Iterable[float] | None = None,
    named: bool = False,
    progress: Progress | None = None,
) -> DamageTable:
    """Every damage that a rule asks for, on both sides, for one load or else for every case.

    `rule` is "marpol", "load-line", "solas-90", "hsc" or "solas-2020"; by default it is the rule in
    `[subdivision]`. One load is the named `case`, or a `displacement` in t with its `cog` as
    (x, y, z) in m. With `named`, the damages are those of the vessel file. `progress` is called
    with the number of damages done and the total number.

    The result is a `DamageTable`. Each row has the `case`, the `damage`, its `side`, its ends `aft`
    and `forward` in m, and the spaces that it `floods`. Then come the `draft`, `trim`, `gmt` and
    `max_gz` in m, the `heel` and `range` in degrees, and the `criterion` with the least `reserve`,
    in percent of its limit. `status`, `reason` and `rests_on` are as in `Verdicts`.

    For "solas-2020" the rows have the `zones`, the factors `p`, `r`, `v` and `s`, their
    `contribution` to the index, and the `loss` of index, greatest first. There `max_gz` and `range`
    stop where s gains no more, which is mostly at 0.12 m and 16°. If her loads need the index at
    several trims, the rows are those of the least index, whose `trim` in m is in the summary.

    >>> bulkheads = [hg.Bulkhead(x=x) for x in (6, 18, 30, 42, 54)]
    >>> hull = hg.Pontoon(length=60, beam=12, depth=6)
    >>> barge = hg.Vessel(hulls=[hull], draft=3, bulkheads=bulkheads)
    >>> damages = hg.damage_stability(barge, rule="load-line", displacement=2214, cog=(30, 0, 4))
    >>> len(damages), damages.passed
    (6, True)
    """
    if named and not vessel.damages:
        raise InputError("the file names no damage; add a [[damage]]")
    rule = rules_for_named(vessel)[0] if named and not rule else rule_named(vessel, rule)
    if case is None and displacement is None and cog is None:
        loads = every_load(vessel)
    else:
        loads = [LoadedVessel(vessel, choose_condition(vessel, case, displacement, cog))]
    if rule == INDEX and not named:
        return index_table(SubdivisionIndex(vessel, loads, progress=progress), loads)
    if not loads:
        raise InputError("there is no load; give a displacement and a cog, or add a [[weight]]")
    assessment = Assessment(vessel, rule)
    if named:
        judged = [assessment.all_named(load) for load in loads]
        return judged_table(assessment, loads, judged, named=True)
    return judged_table(assessment, loads, _judge_all(assessment, loads, progress))


def _judge_all(
    assessment: Assessment, loads: Sequence[LoadedVessel], progress: Progress | None
) -> list[list[Judged]]:
    tried = [afloat for afloat in loads if not assessment.rule.exemption(afloat)]
    judged, total = list[list[Judged]](), len(tried) * len(assessment.breaches)
    for afloat in loads:
        judged.append([])
        for each in assessment.judge_all(afloat):
            judged[-1].append(each)
            if progress:
                progress(sum(map(len, judged)), total)
    return judged


def judged_table(
    assessment: Assessment,
    loads: Sequence[LoadedVessel],
    judged: Sequence[Sequence[Judged]],
    *,
    named: bool = False,
) -> DamageTable:
    vessel, rule = assessment.vessel, assessment.rule
    ranked = worst_first(each for of_load in judged for each in of_load)
    verdicts = [
        verdict_row(afloat.condition.case.name, f"damage-{rule.name}", criterion)
        for afloat, of_load in zip(loads, judged, strict=True)
        for criterion in assessment.rows(afloat, of_load)
    ]
    rows, worst = [_damage_row(each) for each in ranked], next(iter(ranked), None)
    summary = {
        Column("damages", "Damages"): len(rows),
        Column("failing", "Failing"): sum(each.status == "fail" for each in ranked),
        Column("reserve", "Least reserve", "%", 1): _percent(worst) if worst else np.nan,
        Column("worst", "The worst floods"): worst.floods if worst else "",
        Column("case", "In case"): rows[0][0] if worst else "",
    }
    notices = []
    if worst and worst.status == "fail":
        load = f' in "{rows[0][0]}"' if rows[0][0] else ""
        which = "of the named damages, the worst" if named else "the worst damage"
        how = worst.damaged.fate or f"{worst.governing.name} governs"
        notices.append(f"{which} floods {worst.floods}{load}: {how}")
    about = f"the named damages, by {rule.title}" if named else rule.title
    if named:  # each in its worst case
        chosen = worst_first({each.breach.kind: each for each in reversed(ranked)}.values())
    else:
        each_worst = worst_of_each(ranked) if ranked else []
        chosen = worst_first(each for criterion, each in each_worst if not criterion.unjudged)
    governing = {each.damaged: _picture(each, named) for each in chosen}.values()
    damages = Table.of_rows("", _DAMAGES, rows)
    remarks = [*notices, *unread_notices(vessel, [f"damage-{rule}"], "subdivision")]
    return _assemble(vessel, about, damages, verdicts, summary, governing, loads, remarks)


def _picture(judged: Judged, named: bool) -> Governing:
    damaged, kind = judged.damaged, judged.breach.kind
    what = kind if named else f"{kind.capitalize()} damage"
    load = f', in "{name}"' if (name := damaged.intact.case.name) else ""
    floods = ", ".join(space.name for space in damaged.flooding)
    marks = tuple(mark for criterion in judged.criteria for mark in criterion.marks)
    status = "incomplete" if slips_under(damaged.vessel, SUBDIVISION, name) else judged.status
    return Governing(f"{what}{load}: {status}. It floods {floods}.", damaged, marks)


def _percent(judged: Judged) -> float:
    share = reserve(judged.governing)
    return 100 * share if np.isfinite(share) and not judged.governing.unjudged else np.nan


def _damage_row(judged: Judged) -> tuple[Any, ...]:
    damaged, breach, governing = judged.damaged, judged.breach, judged.governing
    vessel, figures = damaged.vessel, [np.nan] * 6
    if not damaged.fate:
        planes = damaged.rest.planes
        figures = [
            -damaged.heel if judged.mirrored else damaged.heel,
            *(drafts_at(planes, vessel.midships)[0], trims_of(planes, vessel)[0], damaged.gm),
            min(curve.peak()[1] for curve in damaged.curves),
            min(curve.range for curve in damaged.curves),
        ]
    ends = np.array([space.solid.bounds[:, 0] for space in breach.spaces])
    provisos = (proviso for criterion in judged.criteria for proviso in criterion.provisos)
    where = damaged.intact.case.name, breach.kind, breach.side, judged.floods
    return (
        *(*where, ends.min(), ends.max()),
        *(judged.status, *figures, governing.name, _percent(judged), "; ".join(governing.notes)),
        "; ".join(dict.fromkeys(provisos)) if judged.status == "pass" else "",
    )


def index_table(index: SubdivisionIndex, loads: Sequence[LoadedVessel]) -> DamageTable:
    least = index.least
    ranked = sorted(least.contributions, key=lambda each: -each.loss)
    rows = [_index_row(index, each) for each in ranked]
    summary: dict[Column, Any] = {
        Column("attained_index", "Attained index A", decimals=4): least.attained,
        Column("required_index", "Required index R", decimals=4): index.required,
        Column("reserve", "Least reserve", "%", 1): 100 * reserve(index.governing),
        Column("subdivision_length", "Subdivision length", "m"): index.length,
        Column("damages", "Damages"): len(rows),
        Column("trim", "Trim", "m"): least.trim,
    }
    for name, afloat, part in zip(DRAFT_NAMES, least.drafts, least.partial_indices, strict=True):
        summary[Column(f"{name}_index", f"Index, {name}", decimals=4)] = part
        summary[Column(f"{name}_draft", f"Draft, {name}", "m")] = afloat.draft
        summary[Column(f"{name}_kg", f"KG, {name}", "m")] = afloat.condition.cog[2]
    rule = f"damage-{INDEX}"
    held = [held_to_range(index.vessel, rule, row) for row in index.criteria]
    verdicts = [verdict_row("The ship", rule, row) for row in held]
    for afloat in loads:
        case = afloat.condition.case.name
        verdicts += [verdict_row(case, rule, r) for r in index.covers(afloat)]
    costliest: dict[object, Contribution] = {}
    for each in least.worst_first:
        if len(costliest) < _PICTURED:
            costliest.setdefault(each.worst.spaces, each)
    losses = (_picture_of_loss(least, each) for each in costliest.values())
    governing, notices = [*_pictures_of_required(index), *losses], [_CAPPED]
    if len(index.calculations) > 1:
        notices.insert(
            0, Note(f"the damages listed are for the least index, {describe_trim(least)}")
        )
    damages = Table.of_rows(
        "",
        _INDEX,
        rows,
        notices=notices,
        _plotter=INDEX_PLOTTER,
    )
    vessel, about = index.vessel, "the SOLAS subdivision index"
    remarks = [*vessel.draft_notices, *unread_notices(vessel, [f"damage-{INDEX}"], "subdivision")]
    return _assemble(vessel, about, damages, verdicts, summary, governing, loads, remarks)


def _index_row(index: SubdivisionIndex, each: Contribution) -> tuple[Any, ...]:
    damage, worst = each.damage, each.worst
    first, last = damage.first + 1, damage.last + 1
    zones = f"{first}-{last}" if last > first else f"{first}"
    return (
        *(DRAFT_NAMES[each.draft], zones, each.side, ", ".join(s.name for s in worst.spaces)),
        *(*index.limits[[damage.first, damage.last + 1]], damage.b, each.height),
        *(damage.p, damage.r, each.v, worst.s, each.weight * worst.s, each.loss),
        *(worst.heel, worst.gz, worst.range, worst.reason),
    )


def _picture_of_loss(calculation: Calculation, each: Contribution) -> Governing:
    outcome = f"which loses {each.loss:.4f} of the index"
    return _picture_of_s(calculation, each.draft, each.worst, outcome)


def _pictures_of_required(index: SubdivisionIndex) -> Iterator[Governing]:
    """The worst damage of each requirement of regulations 8 and 9 that she fails."""
    for required in (each for each in index.required_damages if each.breaches):
        calculation = min(index.calculations, key=lambda each: required.worst(each)[1].s)
        if (row := required.judge(calculation)).status == "fail":
            outcome = f"where regulation {row.clause} needs {row.limit:g}"
            yield _picture_of_s(calculation, *required.worst(calculation), outcome)


def _picture_of_s(calculation: Calculation, draft: int, worst: Survived, outcome: str) -> Governing:
    permeabilities = partial(by_rule, rule=INDEX, draft=draft)
    afloat, floods = calculation.drafts[draft], ", ".join(space.name for space in worst.spaces)
    damaged = DamagedVessel(afloat.vessel, afloat.condition, permeabilities(worst.spaces))
    title = f"At the {DRAFT_NAMES[draft]} draft s is {worst.s:.3f}, {outcome}. It floods {floods}."
    return Governing(title, final_state(damaged, permeabilities))


def _assemble(
    vessel: Vessel,
    about: str,
    damages: Table,
    verdicts: Sequence[Sequence[Any]],
    summary: dict[Column, Any],
    governing: Iterable[Governing],
    loads: Sequence[LoadedVessel],
    remarks: Sequence[str],
) -> DamageTable:
    title = f"{vessel.name}: damage stability, {about}"
    notices = [*vessel.notices, *(line for load in loads for line in load.condition.notices)]
    notices += [*subdivision_notices(vessel), *remarks]
    judged = Verdicts.of_rows(title, COLUMNS, verdicts, notices=notices, sources=vessel.sources)
    judged = withheld_table(judged, vessel, SUBDIVISION)
    if "status" in damages:
        damages = withheld_table(damages, vessel, SUBDIVISION)
    figures = Table(
        title, {STATUS: judged.verdict} | summary, notices=notices, sources=vessel.sources
    )
    return DamageTable._of(damages, about, judged, figures, governing)


OUTPUTS = (
    StudyTable(
        "damage",
        lambda vessel, case: damage_stability(vessel, case=case).summary,
        rank=None,
        judges_every_case=True,
    ),
)
