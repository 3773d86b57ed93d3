"""The intact criteria for multihulls of the 2000 HSC Code, Annex 7."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.criterion import (
    Criterion,
    Mark,
    at_least,
    at_most,
    crowding_lever,
    missing,
)
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import GRAVITY, KNOT, HeeledSide, LoadedVessel


def hsc_multihull(side: HeeledSide) -> Iterator[Criterion]:
    faults = [] if side.afloat.is_multihull else ["only one hull is in the water"]
    for criterion in (*_area_and_peak(side), *_under_levers(side)):
        yield criterion.beyond_range(faults)


def _area_and_peak(side: HeeledSide) -> Iterator[Criterion]:
    area = at_least("Annex 7, 1.1", "Area to the greatest GZ or 30°", "m·rad")
    if (end := min(side.curve.peak()[0], 30)) > 0:
        yield area.by_area(side, 0, end, 0.055 * 30 / end)
    else:
        yield area.judged(None, reason="the vessel has no stability, or floods upright")
    yield at_least("Annex 7, 1.2", "Angle of greatest GZ", "deg", 10).by_peak(side)


def _under_levers(side: HeeledSide) -> Iterator[Criterion]:
    in_wind = at_most("Annex 7, 3.2.1", "Heel in a gust", "deg", 10)
    residual = at_least("Annex 7, 1.5", "Residual area", "m·rad", 0.028)
    crowding, turning = crowding_lever(side), _turning_lever(side)
    lacking, gust = missing(side, "wind_speed"), _gust_lever(side.afloat)
    if lacking:
        yield in_wind.lacking(*lacking)
    else:
        in_wind = _at_the_lightest(in_wind.by_heel(side, "Gust", gust), side)
        yield in_wind.resting_on(unconfirmed("the limit of 10° in a gust"))

    if isinstance(crowding, list) or isinstance(turning, list) or lacking:
        others = [key for keys in (crowding, turning) if isinstance(keys, list) for key in keys]
        yield residual.lacking(*lacking, *others)
    elif (heel := side.curve.balance(lever := gust + max(crowding, turning))) is None:
        yield residual.by_curve(side, None, reaching=side.curve.watertight.balance(lever) or 0)
    else:
        judged = _at_the_lightest(residual.by_area(side, heel, heel + 15, lever=lever), side)
        yield judged.marked(Mark("Gust with crowding or turning", lever))

    if crowding and not isinstance(crowding, list):
        crowded = at_most("2.11", "Heel from crowding", "deg", 10).by_heel(
            side, "Crowding", crowding
        )
        yield crowded.resting_on(unconfirmed("that the 2000 Code keeps the 1994 Code's 10°"))


def _gust_lever(afloat: LoadedVessel) -> float:
    """The gust's heeling lever HL2 in m, with the windage of the lightest service waterline."""
    light = afloat.lightest
    wind = afloat.lightest_windage.above
    pressure = 500 * ((afloat.service.wind_speed or 0) * KNOT / 26) ** 2
    moment = pressure * wind.area * (wind.height + light.draft / 2)
    return 1.5 * moment / (9800 * afloat.displacement)


def _at_the_lightest(criterion: Criterion, side: HeeledSide) -> Criterion:
    afloat, criterion = side.afloat, criterion.in_wind(side)
    if afloat.lightest is not afloat:
        name = afloat.lightest.condition.case.name
        return criterion.noting(f'the windage is that at the waterline of "{name}", the lightest')
    if len(afloat.vessel.cases) < 2:
        return criterion.resting_on("this load is taken as the lightest in service, for windage")
    return criterion


def _turning_lever(side: HeeledSide) -> float | list[str]:
    """The heeling lever in a turn in m, or else the keys of [service] that are missing."""
    service = side.afloat.service
    if service.speed == 0:
        return 0.0
    if service.speed is None or service.turning_radius is None:
        return missing(side, "speed", "turning_radius")
    arm = abs(side.kg - side.afloat.draft / 2)
    return (service.speed * KNOT) ** 2 / (GRAVITY * service.turning_radius) * arm
