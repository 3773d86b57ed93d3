"""The workings of the weather criterion, in each case that is judged by it."""

from __future__ import annotations

from functools import partial

from hullgeo.base.notices import Note
from hullgeo.base.workings.page import Page, step
from hullgeo.criteria.plan import curve_sets
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.subjects.intact.imo_weather import PRESSURE, imo_weather, roll_of, wind_levers
from hullgeo.subjects.intact.imo_work_boats import fishing_pressure
from hullgeo.subjects.reporting import Chapter, loads_of
from hullgeo.vessel.vessel import Vessel

_CURVE = "Read from the GZ curve, for the levers and the roll that hullgeo found"
_LIMIT = "IS Code, A 2.3.1.2"


def _judged(vessel: Vessel) -> list[tuple[str | None, str]]:
    """Each case's name, with each of its sets that has the criterion."""
    return [
        (load.name, each.name)
        for load in loads_of(vessel)
        for each in curve_sets(vessel, load.case)
        if each.name in ("imo-weather", "imo-fishing")
    ]


def _weather(vessel: Vessel, page: Page) -> None:
    for case, rule in _judged(vessel):
        page.heading(f"{case or 'The weights'}, by {rule}", is_apart=True)
        afloat = LoadedVessel(vessel, choose_condition(vessel, case, None, None))
        pressure = fishing_pressure(afloat) if rule == "imo-fishing" else PRESSURE
        side = min(
            (each.with_allowance for each in afloat.sides), key=lambda s: _margin(s, pressure)
        )
        _, steady, _ = wind_levers(afloat, pressure, page)
        in_wind, areas = imo_weather(side, pressure)
        if not (areas.weather and areas.weather.roll_angle is not None):
            page.note(f'case "{case}": {areas.reason}')
            continue
        roll = roll_of(side, page)[0]
        if areas.weather.steady_heel is None or not areas.limit or areas.value is None:
            page.note(f'case "{case}" has no areas to compare: {areas.reason}')
            continue
        read = partial(page.found, source=_CURVE, by=[steady, roll])
        heel = read(areas.weather.steady_heel, "φ0", "Heel in the steady wind", "deg")
        if in_wind.limit:
            name = "Its limit: 16°, or 80 % of the heel at which the deck edge is wet"
            limit = page.given(in_wind.limit, "φl", name, "deg", _LIMIT, fixed=True)
            step(limit - heel, "φm", "Heel to spare", "deg", _LIMIT)
        step(heel - roll, "φw", "Heel at which area a begins", "deg", "IS Code, A 2.3.1")
        a = read(areas.limit, "a", "Area between the gust's lever and GZ, to windward", "m·rad")
        b = read(areas.value, "b", "Area between GZ and the gust's lever, to leeward", "m·rad")
        step(b / a, "(b/a)", "Ratio of the areas, at least 1", "", "IS Code, A 2.3.1.4")
    page.note(
        Note(
            "the steady heel and the two areas are read from the GZ curve, "
            "so in the workbook they show #N/A once an input of their case is changed"
        )
    )


def _margin(side: HeeledSide, pressure: float) -> float:
    *_, areas = imo_weather(side, pressure)
    return float("-inf") if areas.margin is None else areas.margin


CHAPTERS = (Chapter("Weather criterion", _weather, _judged),)
