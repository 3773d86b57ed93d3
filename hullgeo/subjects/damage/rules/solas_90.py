"""SOLAS II-1/8 as it stood from 1990 to 2009: passenger ships."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most, crowding_moment
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    Span,
    adjacent,
    ends_of,
    side_breaches,
    with_tanks_either_way,
    within_any,
)
from hullgeo.subjects.damage.survival import DamageRule, Survival, intermediate_stages, wind_moment
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap, main_bulkheads
from hullgeo.vessel.vessel import Vessel


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    vessel = layout.vessel
    span = _within(vessel, main_bulkheads(vessel), vessel.subdivision.compartments_flooded)
    for side in SIDES:
        yield from with_tanks_either_way(side_breaches(layout, side, layout.breadth / 5, span))


def _within(vessel: Vessel, bulkheads: Floats, count: int) -> Span:
    """A span of `count` compartments. Bulkheads closer than a damage's length count as one."""
    return within_any(adjacent(bulkheads, count, min(3 + 0.03 * vessel.lpp, 11)))


def _floods_several(survival: Survival) -> bool:
    """Whether the breach must have opened two compartments or more."""
    aft, forward = np.transpose(ends_of(survival.damaged.steps[0].flooding))
    start, end = forward.min() - TOUCH, aft.max() + TOUCH
    return start < end and not _within(survival.afloat.vessel, survival.bulkheads, 1)(start, end)


def _criteria(survival: Survival) -> Iterator[Criterion]:
    damaged, several = survival.damaged, _floods_several(survival)
    clauses = "8.2.3.1", "8.2.3.2", "8.2.3.3"
    yield from passenger_ship_curve(survival, clauses, 27 if several else 22, 120)
    yield survival.heel(at_most("8.6.2", "Heel", "deg", 12 if several else 7))
    gm = at_least("8.6.1", "GM if flooding is symmetric", "m", 0.05)
    if survival.curve and not damaged.floods_evenly:
        yield gm.inapplicable("the flooding is not symmetric")
    else:
        yield survival.gm(gm)
    margin = at_least("8.6.3", "Margin line above water", "m", 0.0)
    yield survival.judge(margin, lambda _: damaged.margin_clearance)
    yield survival.openings("8.2.3")


def passenger_ship_curve(
    survival: Survival, clauses: tuple[str, str, str], until: float, pressure: float
) -> Iterator[Criterion]:
    """The range, the area to `until`, and GZ against the greatest moment. `pressure` is in Pa."""
    extent = survival.curve.range if survival.curve else 15
    more = 15 / min(max(extent, 10), 15)
    shorter = "a range under 15° needs an area that is larger in proportion" if more > 1 else ""
    proviso = unconfirmed("that the range may fall to 10°") if shorter else ""
    yield (
        survival.range(at_least(clauses[0], "Range", "deg", 10)).noting(shorter).resting_on(proviso)
    )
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
    if davits is None:
        lever = lever.resting_on("no survival_craft_moment is given, so she has none in davits")
    yield survival.judge(lever, lambda curve: curve.peak()[1])


def _stages(damaged: DamagedVessel | None) -> Iterator[Criterion]:
    for criterion in intermediate_stages("8.2.4", damaged):
        yield criterion.resting_on(unconfirmed("the figures of 8.2.4"))
    heel = at_most("8.5", "Heel before equalisation", "deg", 15)
    if damaged is None or damaged.before is None:
        yield heel.inapplicable("nothing is equalised")
    else:
        judged = heel.judged(max(abs(step.heel) for step in damaged.steps[:-1]))
        yield judged.resting_on("the time that equalisation takes is not checked")


def _provisos(afloat: LoadedVessel) -> Iterator[str]:
    if not afloat.vessel.subdivision.model_fields_set & {"standard", "factor"}:
        yield "no standard or factor of subdivision is given, so one compartment floods"


SOLAS_90 = DamageRule("solas-90", "SOLAS 90, II-1/8", _breaches, _criteria, _provisos, _stages)
