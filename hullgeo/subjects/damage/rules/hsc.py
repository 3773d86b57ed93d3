"""The 2000 HSC Code: 2.6 and 2.13, with Annex 7 for multihulls and Annex 8 for monohulls."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most, crowding_moment
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.loaded_vessel import KNOT, LoadedVessel
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.extents import (
    SIDES,
    Breach,
    no_longer_than,
    side_breaches,
    spaces_of,
    with_tanks_either_way,
)
from hullgeo.subjects.damage.rules.hsc_groundings import groundings
from hullgeo.subjects.damage.rules.solas_90 import passenger_ship_curve
from hullgeo.subjects.damage.survival import DamageRule, Survival, intermediate_stages
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap
from hullgeo.vessel.vessel import Vessel

_MOST_IN_CATEGORY_A = 450  # passengers
_ROLL = 15  # degrees


def _breaches(layout: SpaceMap) -> Iterator[Breach]:
    return with_tanks_either_way(_anywhere(layout))


def _anywhere(layout: SpaceMap) -> Iterator[Breach]:
    """The damages of 2.6. That to the bow has the greatest length of 2.6.8, as for the side."""
    vessel = layout.vessel
    size = (design_displacement(vessel) / vessel.density) ** (1 / 3)
    longest = min(0.75 * size, 3 + 0.225 * size, 11)
    for side in SIDES:
        yield from side_breaches(layout, side, 0.2 * size, no_longer_than(longest))
    yield from _from_an_end(layout, "stern", layout.aft - layout.ends[0], 0.2 * size)
    yield from _from_an_end(layout, "bow", layout.ends[1] - layout.forward, longest)
    yield from groundings(layout, size, longest)


def _from_an_end(layout: SpaceMap, kind: str, distances: Floats, most: float) -> Iterator[Breach]:
    """Damages across the whole breadth at one end. `distances` are the spaces' from that end."""
    for reach in np.unique(distances[distances < most - TOUCH].round(3)):
        yield Breach(kind, spaces_of(layout, distances < reach + TOUCH))


def _criteria(survival: Survival) -> Iterator[Criterion]:
    afloat, damaged = survival.afloat, survival.damaged
    complement, waves = afloat.vessel._complement, afloat.vessel.subdivision.significant_wave_height
    # Where the service does not say, the stricter limits apply.
    is_passenger_craft = complement.passengers is None or complement.is_passenger_ship
    openings = survival.openings("2.6.12", (waves or 0) / 2)
    if waves is None and openings.status == "pass":
        openings = openings.needing("give significant_wave_height in [subdivision]")
    yield openings.resting_on(unconfirmed("that openings stand half the wave height clear"))

    clause, limit = ("2.13", 10) if is_passenger_craft else ("2.15", 15)
    inclination = survival.judge(
        at_most(clause, "Inclination", "deg", limit),
        lambda _: float(np.degrees(np.arccos(min(damaged.rest.planes.normal[2, 0], 1)))),
    )
    yield inclination.resting_on(unconfirmed("the limit of 10°") if is_passenger_craft else "")

    wind = afloat.service.wind_speed
    pressure = 120 * ((wind or 0) * KNOT / 26) ** 2
    if afloat.is_multihull:
        in_wind = list(_of_a_multihull(survival, pressure, 15 if is_passenger_craft else 20))
    else:
        clauses = "Annex 8, 2.1.1", "Annex 8, 2.1.2", "Annex 8, 2.1.3"
        *without_wind, lever = passenger_ship_curve(survival, clauses, 27, pressure)
        yield from (row.resting_on(unconfirmed("the figures of Annex 8")) for row in without_wind)
        in_wind = [lever]
    for row in in_wind:
        yield row.lacking("wind_speed") if wind is None and row.status == "pass" else row


def _of_a_multihull(survival: Survival, pressure: float, most_heel: float) -> Iterator[Criterion]:
    """The criteria of Annex 7, with the windage of the lightest service waterline."""
    afloat, above = survival.afloat, survival.afloat.lightest_windage.above
    moment = pressure * above.area * (above.height + afloat.lightest.draft / 2)
    wind = moment / (9800 * afloat.displacement)
    provisos = unconfirmed("the figures of Annex 7"), *afloat.windage.notices(afloat.displacement)

    def heel_under(lever: float) -> float | None:
        heel = survival.curve.balance(lever) if survival.curve else None
        return heel if survival.curve and heel is not None and heel <= survival.curve.end else None

    def judged(criterion: Criterion, value: float | None) -> Criterion:
        overturned = (
            "the vessel capsizes or floods under that heeling lever" if value is None else ""
        )
        return criterion.judged(value, reason=survival.damaged.fate or overturned).resting_on(
            *provisos
        )

    in_wind = at_most("Annex 7, 3.2.2", "Heel in wind", "deg", most_heel)
    yield judged(in_wind, heel_under(wind)).marked(Mark("Wind", wind))

    area = at_least("Annex 7, 2.1", "Residual area", "m·rad", 0.028)
    crowding = crowding_moment(afloat)
    lever = wind + (crowding or 0.0) / afloat.displacement
    crowded = [Mark("Wind and crowding", lever)] if crowding else []
    if (heel := heel_under(lever)) is None or survival.curve is None:
        yield judged(area, None).marked(*crowded)
        return
    end = min(heel + _ROLL, survival.curve.end)
    area = judged(area, survival.curve.area(heel, end, lever)).marked(
        Mark(area.name, lever, (heel, end))
    )
    if crowding is None and area.status == "pass":
        area = area.lacking("passengers", "crowding_offset")
    yield area.marked(*crowded)


def _provisos(afloat: LoadedVessel) -> Iterator[str]:
    yield unconfirmed("the extents of damage, the permeabilities and the figures while flooding")
    yield "the freeboard at the embarkation stations is not checked"
    if afloat.vessel._complement.is_passenger_ship:
        yield "the raking of the whole length, for a craft of category B, is not checked"


def _unchecked(vessel: Vessel) -> Iterator[Criterion]:
    if (vessel._complement.passengers or 0) > _MOST_IN_CATEGORY_A:
        yield at_least("2.13.2", "Raking of the whole length", "").needing(
            f"a craft with over {_MOST_IN_CATEGORY_A} passengers is of category B, "
            "and hullgeo does not judge this damage"
        )


HSC = DamageRule(
    "hsc",
    "the 2000 HSC Code",
    _breaches,
    _criteria,
    _provisos,
    partial(intermediate_stages, "Annex 7, 8"),
    unchecked=_unchecked,
)
