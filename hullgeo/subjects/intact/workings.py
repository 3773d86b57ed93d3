"""The workings of the weather criterion, in each case that is judged by it."""

from __future__ import annotations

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
        page.heading(f"{case or 'Her weights'}, by {rule}", is_apart=True)
        afloat = LoadedVessel(vessel, choose_condition(vessel, case, None, None))
        pressure = fishing_pressure(afloat) if rule == "imo-fishing" else PRESSURE
        side = min(
            (each.with_allowance for each in afloat.sides), key=lambda s: _margin(s, pressure)
        )
        wind_levers(afloat, pressure, page)
        *_, areas = imo_weather(side, pressure)
        if not (areas.weather and areas.weather.roll_angle is not None):
            page.note(f'case "{case}": {areas.reason}')
            continue
        roll = roll_of(side, page)[0]
        if areas.weather.steady_heel is None or not areas.limit or areas.value is None:
            page.note(f'case "{case}" has no areas to compare: {areas.reason}')
            continue
        heel = page.given(
            areas.weather.steady_heel, "φ0", "Heel in the steady wind", "deg", _CURVE, fixed=True
        )
        step(heel - roll, "φw", "Heel at which area a begins", "deg", "IS Code, A 2.3.1")
        a = page.given(areas.limit, "a", "Area a", "m·rad", _CURVE, fixed=True)
        b = page.given(areas.value, "b", "Area b", "m·rad", _CURVE, fixed=True)
        step(b / a, "(b/a)", "Ratio of the areas, at least 1", "", "IS Code, A 2.3.1.4")
    page.note(
        Note(
            "the steady heel and the two areas are read from the GZ curve, "
            "so in the workbook they do not follow a changed input"
        )
    )


def _margin(side: HeeledSide, pressure: float) -> float:
    *_, areas = imo_weather(side, pressure)
    return float("-inf") if areas.margin is None else areas.margin


CHAPTERS = (Chapter("Weather criterion", _weather, _judged),)
