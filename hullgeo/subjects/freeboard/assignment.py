"""The least freeboard by each rule, step by step, and the criterion that follows."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from hullgeo.base.errors import InputError, suggest
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, at_least, set_key
from hullgeo.floating.columns import NAME
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.floating.waterplanes import design_waterplane, drafts_at
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.subjects.freeboard import load_line
from hullgeo.subjects.freeboard.form import FreeboardForm, Step
from hullgeo.subjects.freeboard.ncvs import ncvs_steps
from hullgeo.vessel.cache import cached
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

FREEBOARD_RULES = {"load-line": "Load Line", "ncvs": "NCVS"}


@type_checked(Vessel)
def freeboard_table(vessel: Vessel, rule: str = "load-line") -> Table:
    """The least freeboard by the `rule`, "load-line" or "ncvs", one correction a row.

    The columns are `name`, `clause`, the `correction` and the `freeboard` after it in m, and the
    `working`. The last three rows are the required freeboard, the actual one at the design draft,
    and the margin.

    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=62.5, beam=12, depth=5)], draft=3)
    >>> hg.freeboard_table(barge).freeboard[-3:].round(3).tolist()
    [1.244, 2.0, 0.756]
    """
    if (rule := set_key(rule)) not in FREEBOARD_RULES:
        raise InputError(f'unknown freeboard rule "{rule}"; {suggest(rule, FREEBOARD_RULES)}')
    form, steps, outside = compute_steps(vessel, rule)
    totals = np.cumsum([step.correction for step in steps])
    rows = [
        (s.name, s.clause, s.correction, total, "; ".join(filter(None, (s.working, s.proviso))))
        for s, total in zip(steps, totals, strict=True)
    ]
    required, actual = totals[-1] if steps else np.nan, form.keel + form.depth - vessel.design_draft
    deepest = f"the greatest draft is {form.keel + form.depth - required:.3f} m"
    rows += [
        ("Required", "", np.nan, required, f"not applicable: {outside}" if outside else ""),
        ("Actual", "", np.nan, actual, f"at a draft of {vessel.design_draft:g} m"),
        ("Margin", "", np.nan, actual - required, "" if outside else deepest),
    ]
    columns = [NAME, Column("clause", "Clause"), Column("correction", "Correction", "m")]
    columns += [Column("freeboard", "Freeboard", "m"), Column("working", "Working")]
    doubts = [form.deck_in_doubt] if form.deck_in_doubt and rule == "load-line" else []
    return Table.of_rows(
        f"{vessel.name}: freeboard, {FREEBOARD_RULES[rule]}, type {_type(form, rule)}",
        columns,
        rows,
        notices=[
            *(*vessel.notices, *vessel.draft_notices, *form.provisos, *doubts),
            *sponson_notes(vessel),
        ],
        sources=vessel.sources,
    )


def sponson_notes(vessel: Vessel) -> list[str]:
    return vessel._sponsons.left_out_of("the freeboard's breadth, coefficients and deck line")


def freeboard(rule: str, afloat: LoadedVessel) -> Iterator[Criterion]:
    form, steps, outside = compute_steps(afloat.vessel, rule)
    criterion = at_least(f"Type {_type(form, rule)}", "Freeboard amidships", "m")
    if outside:
        yield criterion.out_of_scope(outside)
        return

    def above_water(waterplane: Planes) -> float:
        return form.keel + form.depth - float(drafts_at(waterplane, form.midships)[0])

    parts = (f"{s.name.lower()} {1000 * s.correction:.0f}" for s in steps if s.correction)
    judged = judge_afloat(criterion, afloat, above_water, sum(step.correction for step in steps))
    judged = judged.noting(f"in mm: {', '.join(parts)}")
    if afloat.freeboard < 0:
        judged = judged.resting_on(
            f"the figure is for amidships, but the deck is {-afloat.freeboard:.3f} m under water"
        )
    if rule == "load-line" and judged.status == "pass" and form.deck_in_doubt:
        judged = judged.needing(form.deck_in_doubt)
    yield judged.resting_on(*(step.proviso for step in steps), *form.provisos)


def judge_afloat(
    criterion: Criterion, afloat: LoadedVessel, measure: Callable[[Planes], float], limit: float
) -> Criterion:
    """Judge at the load's own drafts, with a proviso if the design draft would fail."""
    judged, vessel = criterion.judged(measure(afloat.upright.planes), limit), afloat.vessel
    at_design = criterion.judged(measure(design_waterplane(vessel)[0]), limit)
    if vessel.draft_notices or at_design.status == "pass":
        return judged
    return judged.resting_on(
        f"the row is for this load's drafts, and the design draft would fail with "
        f"{at_design.value:.3f} {criterion.unit}"
    )


def _type(form: FreeboardForm, rule: str) -> str:
    return "A" if form.is_type_a and rule == "load-line" else "B"


def compute_steps(vessel: Vessel, rule: str) -> tuple[FreeboardForm, list[Step], str]:
    return cached(vessel, ("freeboard", rule), lambda: _steps(vessel, rule))


def _steps(vessel: Vessel, rule: str) -> tuple[FreeboardForm, list[Step], str]:
    form = FreeboardForm(vessel, between_perpendiculars=rule == "ncvs")
    if rule == "ncvs":
        return form, list(ncvs_steps(form)), ""
    outside = load_line.outside_table(form)
    return form, [] if outside else list(load_line.load_line_steps(form)), outside
