"""The subdivision index of SOLAS II-1 as amended for 2020, judged at every trim that she needs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.criteria.criterion import NOTABLE_RISE, Criterion, at_least, at_most, noting_allowance
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.extents import SIDES
from hullgeo.subjects.damage.index import probability as factors
from hullgeo.subjects.damage.index.calculation import Calculation
from hullgeo.subjects.damage.index.damages import (
    DRAFT_NAMES,
    DRAFT_WEIGHTS,
    fluid_gm,
    three_drafts,
    zone_damages,
    zone_limits,
)
from hullgeo.subjects.damage.index.required_damages import (
    SHORTEST_CARGO_SHIP,
    RequiredDamage,
    required_damages,
)
from hullgeo.subjects.damage.judging import INDEX, Progress
from hullgeo.subjects.damage.piercings import piercing_proviso
from hullgeo.subjects.damage.provisos import general_provisos
from hullgeo.subjects.damage.rules.solas_inputs import crew_proviso, equalisation_time, with_davits
from hullgeo.subjects.damage.survival import GIVE_OPENINGS, reserve
from hullgeo.subjects.damage.symmetry import mirror_images
from hullgeo.subjects.damage.zones import SpaceMap
from hullgeo.vessel.lengths import load_line_length
from hullgeo.vessel.vessel import Vessel

_TRIM_COVERED = 0.005  # of L, either way from a calculation's trim: regulation 7.2
_LESSER_DAMAGES = "lesser damages span whole zones, and go by each space's overall top and bottom"


def every_load(vessel: Vessel) -> list[LoadedVessel]:
    names: list[str | None] = [case.name for case in vessel.cases]
    if vessel.all_weights and not names:
        names = [None]
    return [LoadedVessel(vessel, choose_condition(vessel, name, None, None)) for name in names]


class SubdivisionIndex:
    """The attained and required indices. KG is that of `loads`, or of all cases, plus `rise`.

    The first of the `calculations` is at level trim. Others follow until each load's trim is
    covered, and then one for each of the `more_trims`, in m by the stern.
    """

    def __init__(
        self,
        vessel: Vessel,
        loads: Sequence[LoadedVessel] | None = None,
        *,
        rise: float = 0.0,
        more_trims: Sequence[float] = (),
        progress: Progress | None = None,
    ) -> None:
        self.vessel, self.layout = vessel, (layout := SpaceMap(vessel))
        self.loads = loads = every_load(vessel) if loads is None else loads
        self.limits = zone_limits(layout)
        self.length = float(np.ptp(self.limits))
        self.trim_covered = _TRIM_COVERED * load_line_length(vessel).length
        lightest = min(
            (load.lightest for load in loads), key=lambda x: x.displacement, default=None
        )
        self.drafts = three_drafts(vessel, loads, lightest, rise)
        self._twins = mirror_images(self.drafts[0])
        sides = {1: "both"} if self._twins else SIDES
        damages = {sides[side]: list(zone_damages(layout, self.limits, side)) for side in sides}
        done, each_has = count(1), 3 * sum(map(len, damages.values()))

        def tick() -> None:
            if progress:
                progress(next(done), each_has * len(self.calculations))

        self.calculations = [Calculation(layout, damages, self.drafts, tick)]
        uncovered = [load.trim for load in loads if not self.covering(load)]
        for trim in (*_covering_trims(uncovered, self.trim_covered), *more_trims):
            drafts = three_drafts(vessel, loads, lightest, rise, trim)
            self.calculations.append(Calculation(layout, damages, drafts, tick))

    @cached_property
    def required_damages(self) -> list[RequiredDamage]:
        return list(required_damages(self.layout, self._twins, self.drafts[1].draft))

    def covering(self, load: LoadedVessel) -> Calculation | None:
        """The calculation whose trim is nearest to the load's, if it is near enough."""
        nearest = min(self.calculations, key=lambda each: each.trim_from(load))
        return nearest if nearest.trim_from(load) <= self.trim_covered + 1e-6 else None

    @property
    def least(self) -> Calculation:
        """The calculation that attains the least index."""
        return min(self.calculations, key=lambda each: each.attained)

    @property
    def required(self) -> float:
        if (complement := self.vessel._complement).is_passenger_ship:
            return factors.required_of_passenger_ship(complement.persons)
        return factors.required_of_cargo_ship(self.length)

    @cached_property
    def criteria(self) -> list[Criterion]:
        """The rows for the indices, then for the required damages, each at its worst trim."""
        vessel, is_passenger_ship = self.vessel, self.vessel._complement.is_passenger_ship
        rows = [
            min(alike, key=reserve)
            for alike in zip(*map(self._rows, self.calculations), strict=True)
        ]
        if is_passenger_ship:
            rows = [with_davits(row, vessel) for row in rows]
        if not vessel.subdivision.kg:
            allowance = _allowance_in(self.loads)
            rows = [row if row.unjudged else row.noting(allowance) for row in rows]
        survived = (each for one in self.calculations for each in one.survived.values())
        if any(each.s and each.equalised for each in survived):
            rows.append(_time_to_equalise(vessel))
        is_short = not is_passenger_ship and load_line_length(vessel).length < SHORTEST_CARGO_SHIP
        short = [f"a cargo ship under {SHORTEST_CARGO_SHIP} m"] if is_short else []
        provisos = list(self._provisos())
        return [row.resting_on(*provisos).beyond_range(short) for row in rows]

    @property
    def governing(self) -> Criterion:
        """The row with the least reserve. A required damage counts only if it fails.

        An s of 1 has no reserve, however safe the ship is.
        """
        of_index, others = self.criteria[:4], self.criteria[4:]
        return min([*of_index, *(row for row in others if row.status == "fail")], key=reserve)

    def _rows(self, calculation: Calculation) -> list[Criterion]:
        """The rows of one calculation. A pass that needs her deck awash is incomplete."""
        parts, awash = calculation.partial_indices, np.zeros(3)
        for each in calculation.contributions:
            awash[each.draft] += each.weight * each.worst.s * each.worst.awash
        whole = at_least("6.1", "Attained index A", "", self.required).judged(calculation.attained)
        for each in calculation.worst_first[:1]:
            floods = ", ".join(space.name for space in each.worst.spaces)
            whole = whole.noting(
                f"the worst damage has s = {each.worst.s:.2f}, with {floods} flooded"
            )
        rows = [_trusted(whole, awash.sum())]
        least = (0.9 if self.vessel._complement.is_passenger_ship else 0.5) * self.required
        for number, (name, afloat) in enumerate(zip(DRAFT_NAMES, calculation.drafts, strict=True)):
            at = f"the {name} draft is {afloat.draft:.3f} m, and KG {afloat.condition.cog[2]:.3f} m"
            row = at_least("6.1", f"Index at the {name} draft", "", least)
            row = row.judged(parts[number], reason=at)
            rows.append(_trusted(row, awash[number] / DRAFT_WEIGHTS[number]))
        rows = [row.resting_on(_LESSER_DAMAGES) for row in rows]
        rows += [each.judge(calculation) for each in self.required_damages]
        if len(self.calculations) == 1:
            return rows
        at = f"the worst of {len(self.calculations)} calculations is {describe_trim(calculation)}"
        return [row if row.unjudged else row.noting(at) for row in rows]

    def covers_draft(self, afloat: LoadedVessel) -> Criterion:
        deepest = at_most("5-1", "Draft within that of the index", "m", self.drafts[0].draft + 5e-4)
        return deepest.judged(afloat.draft)

    def covers(self, afloat: LoadedVessel) -> list[Criterion]:
        """Whether the index holds for a load: its draft, its trim and its GM are as assumed."""
        rows = [self.covers_draft(afloat)]
        if (calculation := self.covering(afloat)) is None:
            trim = at_most("7.2", "Trim from that of the index", "m", self.trim_covered)
            return [*rows, trim.needing("no index is worked at this trim, so make the load a case")]
        if self.vessel.subdivision.kg:  # or else KG was chosen to suit her loads
            least = calculation.gm_at(afloat.draft)
            gm, load = at_least("5-1", "GM against that of the index", "m", least), afloat.condition
            rows.append(noting_allowance(gm.judged(fluid_gm(afloat)), load, load))
        return rows

    def _provisos(self) -> Iterator[str]:
        vessel, afloat, light = self.vessel, self.drafts[0], self.drafts[2]
        stated = vessel.subdivision
        yield from general_provisos(afloat, self.layout.spaces, INDEX)
        yield piercing_proviso(vessel)
        yield crew_proviso(vessel)
        if not stated.bottom_damage:
            yield "the double bottom of regulation 9 is assumed, as bottom_damage is not set"
        for load in self.loads:
            if not load.condition.case.slack_consumables and (
                tanks := load.condition.allowance.tanks
            ):
                yield f"the worst free surface of {some_of(tanks)} is left out"
        if stated.light_draft is None and light.draft > 0.8 * afloat.draft:
            yield "no light load or light_draft is given, so the lightest load case is used"
        if not stated.kg and min(load.draft for load in self.loads) > 1.1 * light.draft:
            yield "no load floats near the light draft, so the KG of a deeper load is used"
        if vessel._complement.passengers is None:
            yield "no passengers are given, so the vessel is taken as a cargo ship"
        if vessel._complement.is_passenger_ship:
            yield "escape routes are checked only if they are given as openings"
            if any(space.use == "ro-ro" for space in self.layout.spaces):
                yield unconfirmed("the GZ of 0.20 m and the range of 20° for a ro-ro space")
        elif any(len(inlet.joins) == 2 for inlet in vessel.inlets):
            yield unconfirmed("the limit of 30° before a cargo ship is equalised")


def _allowance_in(loads: Sequence[LoadedVessel]) -> str:
    """A note on how much the KGs of these loads are raised for the free surfaces of consumables."""
    if (most := max(load.allowance for load in loads)) < NOTABLE_RISE:
        return ""
    return f"G is taken up to {most:.3f} m higher, for the worst free surfaces of consumables"


def _trusted(row: Criterion, awash: float) -> Criterion:
    """Make a pass incomplete if it needs `awash`, the index from damages that immerse the deck."""
    if row.status == "pass" and awash > (row.margin or 0.0):
        share = f"{awash:.3f} of the index is from damages that put the deck under water"
        return row.needing(f"{share}, so {GIVE_OPENINGS}")
    return row


def _covering_trims(trims: Sequence[float], reach: float) -> Iterator[float]:
    """The fewest trims, such that each of `trims` is within `reach` of one."""
    left = sorted(trims)
    while left:
        covered = [trim for trim in left if trim <= left[0] + 2 * reach]
        yield (covered[0] + covered[-1]) / 2
        left = left[len(covered) :]


def describe_trim(calculation: Calculation) -> str:
    if abs(trim := calculation.trim) < 5e-3:
        return "at level trim"
    return f"at a trim of {abs(trim):.2f} m by the {'stern' if trim > 0 else 'head'}"


def _time_to_equalise(vessel: Vessel) -> Criterion:
    """Slower cross-flooding does not fail, but s is then that of her state after ten minutes."""
    row = equalisation_time("7-2.2", vessel, 10)
    if row.status == "fail":
        return row.needing("s after 10 minutes is not worked out, so leave out the slow openings")
    return row.resting_on(unconfirmed("the 10 minutes to equalise"))
