"""The severe wind and rolling criterion of the 2008 IS Code, A 2.3."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.base.workings.page import UNSHOWN, Page, step
from hullgeo.base.workings.traced import Guard
from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most
from hullgeo.criteria.weather import Weather
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel, heeling_lever

PRESSURE = 504.0  # Pa
_BEYOND_DATA = "the roll formula is used outside its data, where A 2.3.5 allows a model test"
_X1 = (
    (2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0, 3.1, 3.2, 3.4, 3.5),
    (1.0, 0.98, 0.96, 0.95, 0.93, 0.91, 0.90, 0.88, 0.86, 0.82, 0.80),
)
_X2 = ((0.45, 0.5, 0.55, 0.6, 0.65, 0.7), (0.75, 0.82, 0.89, 0.95, 0.97, 1.0))
_K = ((0, 1, 1.5, 2, 2.5, 3, 3.5, 4), (1.0, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.70))
_S = ((6, 7, 8, 12, 14, 16, 18, 20), (0.1, 0.098, 0.093, 0.065, 0.053, 0.044, 0.038, 0.035))


def wind_levers(
    afloat: LoadedVessel, pressure: float, page: Page = UNSHOWN
) -> tuple[float, float, float]:
    """The wind's arm, and its steady and gust levers, in m."""
    wind, clause = afloat.windage, "IS Code, A 2.3.2"
    pressure = page.given(pressure, "P", "Pressure of the wind", "Pa", clause)
    area = page.given(wind.above.area, "A", "Area in profile above the water", "m²")
    arm = page.given(
        wind.above.height - wind.below.height,
        "Z",
        "Its centre, over that of the area under water",
        "m",
    )
    mass = page.given(afloat.displacement, "Δ", "Displacement", "t", "The load case")
    steady = step(
        heeling_lever(pressure * area * arm, mass),
        "lw1",
        "Heeling lever of the steady wind",
        "m",
        clause,
    )
    return arm, steady, step(1.5 * steady, "lw2", "Heeling lever of the gust", "m", clause)


def imo_weather(side: HeeledSide, pressure: float = PRESSURE) -> Iterator[Criterion]:
    curve, wind = side.curve, side.afloat.windage
    arm, steady, gust = wind_levers(side.afloat, pressure)
    heel, deck_edge = curve.balance(steady), curve.deck_edge()
    limit = 16 if deck_edge is None else min(16, 0.8 * deck_edge)
    in_wind = at_most("A 2.3.1.2", "Heel in a steady wind", "deg")
    yield in_wind.by_heel(side, "Steady wind", steady, limit).in_wind(side)

    areas = at_least("A 2.3.1.4", "Area b, against area a", "m·rad")
    roll = period = None
    if side.gm > 0 and side.afloat.draft > 0:
        roll, period, faults = roll_of(side)
        start = None if heel is None else heel - roll
        areas = after_a_roll(areas, side, start, Mark("Gust", gust), ("Area a", "Area b"))
        undamped = not (side.afloat.keel_area or side.afloat.service.sharp_bilge)
        if undamped and areas.status == "fail" and areas.value is not None:
            areas = areas.noting("a keel_area or a sharp_bilge would lessen the roll")
        # The criterion holds for such a ship too, and its tables go on, so this is only a proviso.
        beyond = f"{_BEYOND_DATA}: {', '.join(faults)}" if faults else ""
        areas = areas.noting(beyond).resting_on(beyond)
    else:
        areas = areas.judged(None, reason="GM or the draft is not positive, so no roll is found")
    weather = Weather(
        wind_pressure=pressure,
        windage_area=wind.above.area,
        windage_arm=arm,
        steady_lever=steady,
        gust_lever=gust,
        steady_heel=heel,
        gust_heel=curve.balance(gust),
        roll_period=period,
        roll_angle=roll,
        area_a=areas.limit,
        area_b=areas.value,
    )
    yield replace(areas.in_wind(side), weather=weather)


def after_a_roll(
    areas: Criterion, side: HeeledSide, start: float | None, wind: Mark, names: tuple[str, str]
) -> Criterion:
    """Judge the area above the wind's lever to 50°, against the area below it from `start`."""
    curve, lever = side.curve, wind.lever
    if start is None or (first := curve.balance(lever)) is None:
        return areas.by_curve(side, None, reaching=curve.watertight.balance(lever) or 0)
    if curve.watertight.at(start) > lever:  # what lies beyond would be taken off the first area
        reason = f"the roll of {-start:.1f}° to windward is beyond the range of stability"
        return areas.judged(None, reason=reason).marked(wind)
    second = min(50, curve.watertight.loss(lever) or 50)
    under, over = (start, first), (first, min(second, curve.end))
    needed = -curve.area(*under, lever)
    judged = areas.by_curve(side, curve.area(*over, lever), needed, reaching=second)
    return judged.marked(wind, Mark(names[0], lever, under), Mark(names[1], lever, over))


def roll_of(side: HeeledSide, page: Page = UNSHOWN) -> tuple[float, float, list[str]]:
    """The roll to windward in degrees, its period in s, and how she lies outside their range."""
    afloat = side.afloat
    length, beam, draft = afloat.waterline[0], afloat.vessel.moulded.beam, afloat.draft
    if afloat.vessel._sponsons.bodies:  # they change her roll only by what is in the water
        beam = max(beam, afloat.waterline[1])
    given, clause = page.given, "IS Code, A 2.3.4"
    length, beam = given(length, "Lwl", "Waterline length", "m"), given(beam, "B", "Breadth", "m")
    draft = given(draft, "d", "Mean draft", "m")
    gm = given(side.gm, "GM", "Metacentric height, less free surfaces", "m", "The load case")
    c = step(
        0.373 + 0.023 * beam / draft - 0.043 * length / 100, "C", "Roll coefficient", "", clause
    )
    period = step(2 * c * beam / np.sqrt(gm), "T", "Period of roll", "s", clause)
    if afloat.service.sharp_bilge:
        k = given(0.7, "k", "Factor for a sharp bilge", "", clause)
    else:
        keels = given(afloat.keel_area, "Ak", "Area of bilge keels and bar keel", "m²")
        keels = 100 * keels / (length * beam)
        k = step(np.interp(keels, *_K), "k", "Factor for the keels", "", clause)
    kg = given(side.kg, "KG", "G, above the keel", "m", "The load case")
    height = step(kg - draft, "OG", "G, above the waterline", "m", clause) / draft
    x1 = step(np.interp(beam / draft, *_X1), "X1", "Factor for B/d", "", clause)
    x2 = np.interp(given(afloat.block_coefficient, "CB", "Block coefficient"), *_X2)
    x2 = step(x2, "X2", "Factor for CB", "", clause)
    r = step(
        np.maximum(0.73 + 0.6 * height, Guard(0)), "r", "Factor for the height of G", "", clause
    )
    s = step(np.interp(period, *_S), "s", "Factor for the period", "", clause)
    roll = step(109 * k * x1 * x2 * np.sqrt(r * s), "φ1", "Roll to windward", "deg", clause)

    faults = []  # with no figures, so that all cases share one remark
    if beam / draft >= 3.5:
        faults.append("B/d is 3.5 or more")
    if not -0.3 <= height <= 0.5:
        faults.append("KG/d - 1 is outside -0.3 to 0.5")
    if period >= 20:
        faults.append("the period of roll is 20 s or more")
    return roll, period, faults
