"""SOLAS II-1/8, 8-2 and 8-3 as they stood until 2009: passenger ships."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most, crowding_moment
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    Span,
    adjacent,
    ends_of,
    no_longer_than,
    side_breaches,
    with_tanks_either_way,
    within_any,
)
from hullgeo.subjects.damage.rules.solas_inputs import (
    MANY_PERSONS,
    crew_proviso,
    equalisation_time,
    is_equalised,
    with_davits,
)
from hullgeo.subjects.damage.survival import (
    DamageRule,
    Stages,
    Survival,
    intermediate_stages,
    wind_moment,
)
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap, main_bulkheads
from hullgeo.vessel.lengths import waterline_length
from hullgeo.vessel.vessel import Vessel

_LONGEST_WITH_FACTOR_ONE = 79  # m: regulation 6.4.4
_MINUTES_TO_EQUALISE = 15


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    vessel, count = layout.vessel, layout.vessel.subdivision.compartments_flooded
    spans = {"side": _within(vessel, main_bulkheads(vessel), count)}
    if _falls_anywhere(vessel):
        spans["bulkhead"] = no_longer_than(_damage_length(vessel))
    for (kind, span), side in product(spans.items(), SIDES):
        for breach in with_tanks_either_way(side_breaches(layout, side, layout.breadth / 5, span)):
            yield replace(breach, kind=kind)


def _damage_length(vessel: Vessel) -> float:
    return min(3 + 0.03 * waterline_length(vessel).length, 11)


def _falls_anywhere(vessel: Vessel) -> bool:
    """Whether regulation 8-2 or 8-3 applies."""
    return vessel._complement.is_passenger_ship and vessel._complement.persons >= MANY_PERSONS


def _is_ro_ro(vessel: Vessel) -> bool:
    return any(space.use == "ro-ro" for space in vessel.watertight_spaces)


def _within(vessel: Vessel, bulkheads: Floats, count: int) -> Span:
    """A span of `count` compartments. Bulkheads closer than a damage's length count as one."""
    return within_any(adjacent(bulkheads, count, _damage_length(vessel)))


def _shortest_breach(damaged: DamagedVessel) -> tuple[float, float]:
    """The ends of the shortest breach that opens these spaces; reversed if they lie abreast."""
    aft, forward = np.transpose(ends_of(damaged.steps[0].flooding))
    return forward.min() - TOUCH, aft.max() + TOUCH


def _floods_more(damaged: DamagedVessel, bulkheads: Floats, count: int) -> bool:
    """Whether the breach must have opened more than `count` compartments."""
    start, end = _shortest_breach(damaged)
    return start < end and not _within(damaged.vessel, bulkheads, count)(start, end)


def _only_for_many(damaged: DamagedVessel) -> str:
    """If only 8-2 or 8-3 asks for this damage, the reason that other clauses do not apply."""
    vessel, (start, end) = damaged.vessel, _shortest_breach(damaged)
    if not (_falls_anywhere(vessel) and end - start <= _damage_length(vessel) + TOUCH):
        return ""
    if not _floods_more(damaged, main_bulkheads(vessel), vessel.subdivision.compartments_flooded):
        return ""
    clause, asks = ("8-2", "8.2.3") if _is_ro_ro(vessel) else ("8-3", "8.2.3 and 8.2.4")
    return f"from {MANY_PERSONS} persons, a damage on a bulkhead must meet {asks} ({clause})"


def _criteria(survival: Survival) -> Iterator[Criterion]:
    damaged, for_many = survival.damaged, _only_for_many(survival.damaged)
    several = _floods_more(damaged, survival.bulkheads, 1)
    clauses = "8.2.3.1", "8.2.3.2", "8.2.3.3"
    for row in passenger_ship_curve(survival, clauses, 27 if several else 22, 120):
        yield row.noting(for_many)
    for row in _at_rest(survival, several):
        yield row.inapplicable(for_many) if for_many else row
    yield survival.openings("8.2.3")
    vessel = damaged.vessel
    if _lacks_factor(vessel) and waterline_length(vessel).length >= _LONGEST_WITH_FACTOR_ONE:
        yield at_least("6", "Compartments that flood", "").needing(
            f"from {_LONGEST_WITH_FACTOR_ONE} m the standard may exceed one, so give factor or "
            "standard in [subdivision]"
        )


def _at_rest(survival: Survival, several: bool) -> Iterator[Criterion]:
    damaged = survival.damaged
    yield survival.heel(at_most("8.6.2", "Heel", "deg", 12 if several else 7))
    gm = at_least("8.6.1", "GM if flooding is symmetric", "m", 0.05)
    if survival.curve and not damaged.floods_evenly:
        yield gm.inapplicable("the flooding is not symmetric")
    else:
        yield survival.gm(gm)
    margin = at_least("8.6.3", "Margin line above water", "m", 0.0)
    yield survival.judge(margin, lambda _: damaged.margin_clearance)


def passenger_ship_curve(
    survival: Survival, clauses: tuple[str, str, str], until: float, pressure: float
) -> Iterator[Criterion]:
    """The range, the area to `until`, and GZ against the greatest moment. `pressure` is in Pa."""
    extent = survival.curve.range if survival.curve else 15
    more = 15 / min(max(extent, 10), 15)
    shorter = "a range under 15° needs an area that is larger in proportion" if more > 1 else ""
    yield (survival.range(at_least(clauses[0], "Range", "deg", 10)).noting(shorter))
    yield survival.area(at_least(clauses[1], "Area", "m·rad", 0.015 * more), until).noting(shorter)

    afloat, lever = survival.afloat, at_least(clauses[2], "Greatest GZ", "m", 0.1)
    if (crowding := crowding_moment(afloat)) is None:
        judged = survival.judge(lever, lambda curve: curve.peak()[1])
        yield judged if judged.status == "fail" else lever.lacking("passengers", "crowding_offset")
        return
    davits = afloat.vessel.subdivision.survival_craft_moment
    heeling = max(wind_moment(afloat, pressure), crowding, davits or 0) / afloat.displacement
    lever = at_least(lever.clause, lever.name, "m", max(0.1, heeling + 0.04))
    lever = lever.marked(Mark("GZ required", lever.limit or 0.0))
    lever = lever.resting_on(*afloat.windage.notices(afloat.displacement))
    yield with_davits(survival.judge(lever, lambda curve: curve.peak()[1]), afloat.vessel)


def _stages(stages: Stages | None) -> Iterator[Criterion]:
    damaged = stages.final if stages else None
    for_many = _only_for_many(damaged) if damaged else ""
    if damaged and for_many and _is_ro_ro(damaged.vessel):
        yield from (row.inapplicable(for_many) for row in intermediate_stages("8.2.4", None))
    else:
        yield from intermediate_stages("8.2.4", stages)
    heel = at_most("8.5", "Heel before equalisation", "deg", 15)
    time = at_most("8.5", "Time to equalise", "min", _MINUTES_TO_EQUALISE)
    if damaged is None or damaged.before is None or for_many:
        yield from (row.inapplicable(for_many or "nothing is equalised") for row in (heel, time))
        return
    yield heel.judged(max(abs(step.heel) for step in damaged.steps[:-1]))
    if is_equalised(damaged):
        yield equalisation_time(time.clause, damaged.vessel, _MINUTES_TO_EQUALISE)
    else:
        yield time.inapplicable("the water that spreads does not lessen the heel")


def _lacks_factor(vessel: Vessel) -> bool:
    return not vessel.subdivision.model_fields_set & {"standard", "factor"}


def _provisos(afloat: LoadedVessel) -> Iterator[str]:
    if _lacks_factor(afloat.vessel):
        yield "no standard or factor of subdivision is given, so one compartment floods"
    yield crew_proviso(afloat.vessel)


SOLAS_90 = DamageRule("solas-90", "SOLAS 90, II-1/8", _breaches, _criteria, _provisos, _stages)
