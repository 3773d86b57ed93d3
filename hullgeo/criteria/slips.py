"""Which verdicts rest on a slip in the vessel file. Those are incomplete, pass or fail."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import TypeVar

import numpy as np

from hullgeo.base.table import Table
from hullgeo.criteria.criterion import Criterion
from hullgeo.vessel.lightship import RETROFIT
from hullgeo.vessel.loading import Case
from hullgeo.vessel.slips.slip import Mistake, Slip
from hullgeo.vessel.vessel import Vessel

Judged = TypeVar("Judged", bound=Table)
Reads = Collection[str] | None

# What a verdict reads besides the vessel as she floats, by the names of `Vessel`'s fields.
FLOATING: tuple[str, ...] = ()
OWN_CRITERIA = ("limits", "levers")
SUBDIVISION = ("bulkheads", "compartments", "damages", "subdivision")
GIRDER = ("strength", "structure", "bulkheads", "hatches", "equipment")
PROPULSION = ("powering", "propulsion")
OUTFIT = ("rooms", "equipment", *PROPULSION)

# These tables play no part in how she floats. A slip in any other table bears on every verdict.
_APART = {
    *(*OWN_CRITERIA, *SUBDIVISION, *GIRDER, *OUTFIT, "doors", "stairs", "draft_marks"),
    *("safety", "anchoring", "mooring", "electrical", "hotel"),
    *("inclining", "prices", "economics", "brief", "study", "booklet", "stock"),
}
_HARMLESS_TWICE = {"hulls", "openings", "limits", "levers", "engines", "escapes"}


def slips_under(vessel: Vessel, reads: Reads = None, case: str | None = None) -> list[str]:
    """The warnings of the slips that a verdict rests on.

    `reads` names the tables that it reads, of those that play no part in how she floats; None
    stands for them all. If `case` names a load case, a slip in another case is left out.
    """
    if all(each.name != case for each in vessel.cases):
        case = None
    return [slip.warning for slip in vessel._slips if _bears_on(vessel, slip, reads, case)]


def _bears_on(vessel: Vessel, slip: Slip, reads: Reads, case: str | None) -> bool:
    if slip.mistake is Mistake.TWICE and slip.path[-1] in _HARMLESS_TWICE:
        return False
    if slip.path[-1] == "gyration":  # no verdict reads it
        return False
    if case is not None and any(isinstance(e, Case) and e.name != case for e in slip.entries):
        return False
    table = slip.path[0]
    if slip.mistake is Mistake.OVERHANG and table != "inclining":
        table = "strength"  # only the hull girder feels how a weight is spread
    return reads is None or table in reads or table not in _APART or table in _weighed(vessel)


def _weighed(vessel: Vessel) -> list[str]:
    """The tables from which a weight is estimated, so that they do play a part."""
    tables = ["structure", "bulkheads"] if vessel.structure_weight else []
    retrofit = ["structure"] * any(weight.name == RETROFIT for weight in vessel.all_weights)
    if tables and vessel.structure and vessel.structure.rule:  # hatches may thicken the deck
        tables.append("hatches")
    if vessel._is_lightship_measured:
        return ["inclining", "draft_marks", *retrofit]
    if vessel.anchoring and vessel.anchoring.cog:
        tables.append("anchoring")
    if vessel.electrical and vessel.electrical.cog:  # the rooms' lamps may choose the generators
        tables += ["electrical", "rooms"] if vessel.electrical.lamp_watts else ["electrical"]
    return tables + retrofit


def withheld(criterion: Criterion, slips: Sequence[str]) -> Criterion:
    """The criterion as incomplete, with the slips as its reason, if there are any."""
    if not slips or criterion.status == "not applicable":
        return criterion
    lacking = criterion.notes if criterion.status == "incomplete" else ()
    return replace(criterion, unjudged="incomplete", notes=(*slips, *lacking))


def withheld_table(table: Judged, vessel: Vessel, reads: Reads, case: str | None = None) -> Judged:
    """`withheld` for each row of a table that has a `status`, and perhaps a `case` of its own."""
    if not vessel._slips:
        return table
    rows = table.rows
    for row in rows:
        slips = slips_under(vessel, reads, row.get("case", case))
        if slips and row["status"] != "not applicable":
            lacking = [row["reason"]] if row["status"] == "incomplete" and row.get("reason") else []
            reason = "; ".join([*slips, *lacking])
            row.update(status="incomplete", reason=reason, rests_on="", margin=None)
    values = {column: table[column.key] for column in table.columns}
    for column in values:
        if column.key in ("status", "reason", "rests_on", "margin"):
            cells = np.array(
                [row[column.key] for row in rows], float if column.key == "margin" else str
            )
            values[column] = cells if table.axes else cells[0]
    return type(table)(
        table.title,
        values,
        axes=[column for column in table.columns if column.key in table.axes],
        notices=table.notices,
        sources=table.sources,
        _plotter=table._plotter,
    )
