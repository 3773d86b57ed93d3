"""The damages that a ship must survive whatever her index: SOLAS II-1/8 and 9, for 2020."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least, in_one_clause
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    adjacent,
    bottom_breaches,
    bulkheads_at_side,
    distinct,
    side_breaches,
    spaces_of,
    sparing,
    with_tanks_either_way,
    within_any,
)
from hullgeo.subjects.damage.index.calculation import AtDraft, Calculation
from hullgeo.subjects.damage.index.damages import DRAFT_NAMES
from hullgeo.subjects.damage.index.survival_factor import Survived
from hullgeo.subjects.damage.rules.solas_inputs import MANY_PERSONS
from hullgeo.subjects.damage.survival import GIVE_OPENINGS, standard_length
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap, main_bulkheads
from hullgeo.vessel.lengths import HIGHEST_DAMAGE, load_line_length
from hullgeo.vessel.watertight import WatertightSpace

SHORTEST_CARGO_SHIP = 80  # m, to which the index applies: regulation 4.1
_FEW_PERSONS = 36


@dataclass(frozen=True)
class RequiredDamage:
    """The `breaches`, after each of which s must reach the limit of the `row` at every draft."""

    row: Criterion
    breaches: tuple[Breach, ...]

    def worst(self, calculation: Calculation) -> tuple[int, Survived]:
        """The draft with the least s, counted from the deepest, and that s."""
        return calculation.least_of_each([self._at_each_draft])[0]

    @property
    def _at_each_draft(self) -> list[AtDraft]:
        return [(draft, breach.spaces) for draft in range(3) for breach in self.breaches]

    def judge(self, calculation: Calculation) -> Criterion:
        if not self.breaches:
            return self.row.inapplicable("no such damage reaches beyond the peaks or double bottom")
        draft, worst = self.worst(calculation)
        row = self.row.judged(worst.s)
        if worst.s < 1:
            floods = ", ".join(space.name for space in worst.spaces)
            row = replace(row, damage=floods).noting(
                f"with {in_one_clause(floods)} flooded at the {DRAFT_NAMES[draft]} draft"
            )
            row = row.noting(worst.reason)
        if row.status == "pass" and any(
            calculation.survived[each].awash for each in self._at_each_draft
        ):
            return row.needing(f"the deck is under water, so {GIVE_OPENINGS}")
        return row


def required_damages(
    layout: SpaceMap, twins: Mapping[WatertightSpace, WatertightSpace], partial_draft: float
) -> Iterator[RequiredDamage]:
    """The requirements on this vessel. `twins` maps a symmetric vessel's spaces to their images."""
    vessel, complement = layout.vessel, layout.vessel._complement
    rule_length = load_line_length(vessel)
    too_high = spaces_of(layout, layout.bottom > layout.waterline + HIGHEST_DAMAGE - TOUCH)

    def required(row: Criterion, breaches: Iterable[Breach]) -> RequiredDamage:
        kept: dict[frozenset[WatertightSpace], Breach] = {}
        for breach in distinct(with_tanks_either_way(sparing(b, too_high) for b in breaches)):
            if frozenset(twins.get(space, space) for space in breach.spaces) not in kept:
                kept[frozenset(breach.spaces)] = breach
        return RequiredDamage(row, tuple(kept.values()))

    if complement.is_passenger_ship and complement.persons >= MANY_PERSONS:
        in_bow = layout.forward > rule_length.forward - 0.08 * rule_length.length + TOUCH
        row = at_least("8.1", "s with the forward 0.08 L flooded", "", 1)
        yield required(row, [Breach("bow", spaces_of(layout, in_bow))])
    if complement.is_passenger_ship and complement.persons >= _FEW_PERSONS:
        length, penetration = minor_extent(complement.persons, rule_length.length, layout.breadth)
        row = at_least("8.2", "s after a minor side damage", "", 0.9)
        row = row.noting(f"the damage is {length:.2f} m long, and reaches {penetration:.2f} m in")
        yield required(row, _minor_breaches(layout, length, penetration))
    if vessel.subdivision.bottom_damage:
        extent = unconfirmed("the extent of the bottom damage")
        row = at_least("9.8", "s after a bottom damage", "", 1).noting(extent).resting_on(extent)
        yield required(row, _bottom_breaches(layout, partial_draft))


def minor_extent(persons: int, length: float, breadth: float) -> tuple[float, float]:
    """The length and the penetration in m of the side damage of regulation 8.3."""
    counts = _FEW_PERSONS, MANY_PERSONS
    lengths = np.maximum([0.015 * length, 0.03 * length], 3)
    penetrations = np.maximum([0.05 * breadth, 0.1 * breadth], 0.75)
    return (
        float(np.interp(persons, counts, lengths)),
        float(np.interp(persons, counts, penetrations)),
    )


def _minor_breaches(layout: SpaceMap, length: float, penetration: float) -> Iterator[Breach]:
    """The side damages: between two bulkheads, or from 400 persons anywhere."""
    main = main_bulkheads(layout.vessel)

    def on(side: int) -> Iterator[Breach]:
        places = [layout.ends]
        if layout.vessel._complement.persons < MANY_PERSONS:
            places = adjacent(bulkheads_at_side(layout, main, side, penetration), 1, length)
        between = within_any(places)
        return side_breaches(
            layout, side, penetration, lambda a, b: b - a <= length and between(a, b)
        )

    for side in SIDES:
        yield from on(side)


def _bottom_breaches(layout: SpaceMap, partial_draft: float) -> Iterator[Breach]:
    """The bottom damages that open a space with no double bottom under it, other than a peak."""
    rule_length, breadth = load_line_length(layout.vessel), layout.breadth
    length, keel = standard_length(rule_length.length), layout.vessel.moulded.keel
    reached = layout.floors < keel + np.clip(breadth / 20, 0.76, 2) - TOUCH
    peak = max(0.08 * rule_length.length, 0.05 * rule_length.length + 3) + TOUCH
    in_peak = (layout.forward < rule_length.aft + peak) | (layout.aft > rule_length.forward - peak)
    # A space that rises above the partial draft is no double bottom (MSC.429(98), on 9.2).
    is_deep = layout.top > layout.vessel.datum.keel + partial_draft + TOUCH
    bare = {space.whole for space in spaces_of(layout, is_deep & ~in_peak)}

    def forward_of(aftmost: float, widest: float) -> Iterator[Breach]:
        width = min(breadth / 6, widest)
        return bottom_breaches(
            layout, "bottom", reached, width, lambda a, b: a >= aftmost and b - a <= length
        )

    in_bow = forward_of(rule_length.forward - 0.3 * rule_length.length, 10)
    for breach in (*forward_of(-np.inf, 5), *in_bow):
        if any(space.whole in bare for space in breach.spaces):
            yield breach
