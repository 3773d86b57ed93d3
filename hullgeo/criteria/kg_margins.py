"""Each load case's KG against the limit at her own displacement and trim."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, SinkingError
from hullgeo.base.table import Column, Table
from hullgeo.criteria.check import check
from hullgeo.criteria.limiting_kg import intact_limit
from hullgeo.criteria.plan import choose_sets
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import OWN_CRITERIA, slips_under
from hullgeo.criteria.verdicts import CRITERION, REASON, RULE
from hullgeo.floating import columns as common
from hullgeo.floating.arguments import names_in
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.floating import free_surface_correction
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

Rows = Sequence[Mapping[str, Any]]

_COLUMNS = (
    *(Column("case", "Case"), common.DISPLACEMENT, common.TRIM),
    *(Column("fluid_kg", "Fluid KG", "m"), Column("limiting_kg", "Limit", "m")),
    *(Column("margin", "Margin", "m"), RULE, CRITERION, REASON),
)
_HAIR = 1e-3  # m


@type_checked(Vessel)
def kg_margins(
    vessel: Vessel, *, case: str | None = None, criteria: str | Iterable[str] | None = None
) -> Table:
    """How far G may rise in each load case, at her own displacement, trim and list.

    `case` and `criteria` are as for `check`. The limit is set by the criteria of the intact GZ
    curve, and a case that has none has no row.

    The columns are the `case`, her `displacement` in t and her `trim` in m; her `fluid_kg`, which
    includes the free surfaces, her `limiting_kg` and the `margin` between them, in m; the `rule`
    and the `name` of the criterion that governs; and a `reason`. A case that fails `check` has a
    negative margin, or an undefined one if a lower G is not the remedy.

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> ship = hg.Weight(name="Ship", mass=820, cog=(20, 0, 2))
    >>> barge = hg.Vessel(hulls=[hull], weights=[ship], limits=[hg.Limit(quantity="gm", min=1)])
    >>> hg.kg_margins(barge).margin.round(2).tolist()
    [2.17]
    """
    names = names_in(criteria)
    table = margin_table(vessel, check(vessel, case=case, criteria=names), names)
    if table is None:
        raise InputError("no case that floats has criteria of intact stability; name a set")
    return table


def margin_table(
    vessel: Vessel, verdicts: Table, criteria: Sequence[str] | None = None
) -> Table | None:
    """The table of `kg_margins` for the cases of these verdicts; None if it would have no row."""
    if not (rows := list(_rows(vessel, verdicts.rows, criteria))):
        return None
    title = f"{vessel.name}: each case's KG against the limit at its own trim"
    return Table.of_rows(title, _COLUMNS, rows, notices=verdicts.notices, sources=vessel.sources)


def _rows(
    vessel: Vessel, verdicts: Rows, criteria: Sequence[str] | None
) -> Iterator[tuple[Any, ...]]:
    for case in vessel.cases or [vessel.case_or_first(None)]:
        judged = [row for row in verdicts if row["case"] == case.name]
        sets = choose_sets(vessel, case, criteria)
        if not (judged and (rules := [each for each in sets if each.of_curve])):
            continue
        try:
            afloat = LoadedVessel(vessel, choose_condition(vessel, case.name or None, None, None))
        except SinkingError:
            continue
        solid = float(afloat.condition.cog[2])
        fluid = solid + free_surface_correction(afloat.condition, afloat.upright)
        fluid += afloat.allowance if any(each.is_published for each in rules) else 0.0
        margin, rule, name, clauses = _margin(afloat, rules, judged)
        if left_out := [each.name for each in sets if each.kg_search and not np.isnan(margin)]:
            clauses.append(
                f"the search leaves out {', '.join(left_out)}, which may lower the limit"
            )
        figures = afloat.displacement, afloat.trim, fluid, fluid + margin, margin
        yield case.name, *figures, rule, name, "; ".join(dict.fromkeys(clauses))


def _margin(
    afloat: LoadedVessel, rules: Sequence[CriteriaSet], judged: Rows
) -> tuple[float, str, str, list[str]]:
    """How far G may rise in m, the rule and criterion that govern, and the reasons."""
    if slips := slips_under(afloat.vessel, OWN_CRITERIA, afloat.condition.case.name):
        return np.nan, "", "", slips
    failed = [row for row in judged if row["status"] == "fail"]
    try:
        limit = intact_limit(afloat, rules)[1]
    except InputError as error:  # the criteria do not depend on KG
        return np.nan, "", "", [str(error)]
    governing, margin = limit.governing, limit.kg - float(afloat.condition.cog[2])
    if governing.status == "incomplete":
        return np.nan, limit.rule, governing.name, [governing.reason]
    if np.isnan(margin):
        return np.nan, limit.rule, governing.name, ["no KG above the keel passes"]
    if failed and margin >= 0:
        reason = "the case fails this criterion, though its KG is not too high for the intact curve"
        return np.nan, failed[0]["rule"], failed[0]["name"], [reason]
    # The search stops a hair below the limit, which must not make a pass look like a failure.
    margin = margin if failed or margin < -_HAIR else max(margin, 0.0)
    return margin, limit.rule, governing.name, list(limit.provisos)
