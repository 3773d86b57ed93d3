"""Anchors, chain and lines against what the equipment number requires."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.subjects.outfit.equipment_number import FITTED, TACKLE, measure_equipment_number
from hullgeo.vessel.outfit.ground_tackle import Anchoring
from hullgeo.vessel.vessel import Vessel

_NEAR_THE_EDGE = 0.01  # of the number
_OLDER_LINES = "the mooring lines are by the rules of 2010, and later rules ask for stronger ones"
_FROM_THE_TABLE = "anchors, chain and lines that are taken from the table are yet to be fitted"


def anchoring(vessel: Vessel) -> Iterator[Criterion]:
    given, number = vessel.anchoring or Anchoring(), measure_equipment_number(vessel)
    note = f"the equipment number is {number.value:.1f}"
    if vessel.draft_notices:
        yield at_least("UR A1", "Anchors and chain", "").needing("give the design draft")
        return
    if (row := number.row) is None:
        beyond = f"{note}, beyond the table's {TACKLE[-1].up_to}, so see the class rules"
        yield at_least("UR A1", "Anchors and chain", "").needing(beyond)
        return
    if number.value > (1 - _NEAR_THE_EDGE) * row.up_to:
        note += f", close under the next row at {row.up_to}"
    carried = number.carried(given)
    for key, required in number.required(given.chain_grade).items():
        is_line = "line" in key
        clause = "Rec. 10" if is_line or row.up_to <= 205 else "UR A1"
        criterion = at_least(clause, *FITTED[key], required)
        if key not in carried:
            yield criterion.needing("give it in [anchoring], or set from_table = true").noting(note)
            continue
        criterion = criterion.judged(carried[key]).noting(note)
        if getattr(given, key) is None:
            criterion = criterion.resting_on(_FROM_THE_TABLE)
        if row is TACKLE[0]:
            criterion = criterion.resting_on(unconfirmed("the row for numbers up to 50"))
        if (key, row.up_to, given.chain_grade) == ("chain_diameter", 550, 2):
            criterion = criterion.resting_on(unconfirmed("34 mm in this row"))
        yield criterion.resting_on(_OLDER_LINES if is_line else "")
