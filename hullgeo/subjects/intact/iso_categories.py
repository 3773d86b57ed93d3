"""What the two parts of ISO 12217 share: the design categories, and finding the one reached."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.verdicts import CATEGORIES, FAULTS
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.vessel.lengths import hull_length

ForCategory = Callable[[HeeledSide, str], list[Criterion]]


def hull_size(side: HeeledSide) -> tuple[float, float]:
    """LH and BH: the length and beam of the hull, without rudders and keels."""
    vessel = side.afloat.vessel
    return hull_length(vessel).length, vessel._sponsons.beam_with(vessel.body)


def by_category(
    side: HeeledSide, rows_for: ForCategory, edition: str, left_out: str
) -> Iterator[Criterion]:
    """The rows of the design category that is asked for, or else of the best one reached.

    The last row is that category as a number, from 1 for D to 4 for A, and 0 for none.
    """
    sides = [each.raised(each.gm - side.gm) for each in side.afloat.sides]
    ranks = range(1, len(CATEGORIES))
    judged = {n: [row for each in sides for row in rows_for(each, CATEGORIES[n])] for n in ranks}
    passed = [rank for rank in ranks if not any(row.status in FAULTS for row in judged[rank])]
    reached = max(passed, default=0)
    stated = side.afloat.service.design_category
    wanted = CATEGORIES.index(stated.upper()) if stated else 1
    shown = wanted if stated else max(reached, 1)

    length = hull_size(side)[0]
    faults = (
        []
        if 6 <= length <= 24
        else [f"the rule is for hulls of 6 to 24 m, and LH is {length:.1f} m"]
    )
    rows = rows_for(side, CATEGORIES[shown])
    yield from (row.beyond_range(faults) for row in rows)

    category = at_least(edition, "Design category reached", "category", wanted)
    if lacking := [row for row in judged[shown] if row.status == "incomplete"]:
        yield category.needing(lacking[0].notes[0])
        return
    words = f"category {CATEGORIES[reached]} is reached" if reached else "no category is reached"
    category = category.judged(
        reached, reason=f"{words}, and the rows are those of {CATEGORIES[shown]}"
    )
    if not stated:
        category = category.resting_on("no design_category is asked for, so any passes")
    provisos = [proviso for row in judged.get(reached, []) for proviso in row.provisos]
    yield category.resting_on(f"{edition} also asks for {left_out}", *provisos).beyond_range(faults)
