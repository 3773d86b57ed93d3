"""Boats without sails, of 6 to 24 m, by ISO 12217-1. Clause numbers are the 2002 edition's."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import GRAVITY, HeeledSide
from hullgeo.subjects.intact.imo_weather import after_a_roll
from hullgeo.subjects.intact.iso_categories import by_category, hull_size

_LEFT_OUT = "a full deck, small recesses and watertight closures, which are not checked"


@dataclass(frozen=True)
class _Category:
    """The limits of one category: wind in m/s, heights in m, angles in degrees, moment in kN·m.

    The downflooding height is LH over `height_divisor`, within `heights`. The downflooding angle
    is `beyond_offset` more than the heel under the offset load, and at least `least_flooding`.
    Only the categories for the open sea have a `roll` and a `moment`.
    """

    wind: float
    height_divisor: float
    heights: tuple[float, float]
    beyond_offset: float
    least_flooding: float
    roll: float = 0.0
    moment: float = 0.0


_CATEGORIES = {
    "A": _Category(28, 17, (0.5, 1.41), 25, 30, roll=25, moment=25),
    "B": _Category(21, 17, (0.4, 1.41), 15, 25, roll=20, moment=7),
    "C": _Category(17, 17, (0.3, 0.75), 5, 20),
    "D": _Category(13, 20, (0.2, 0.4), 0, 0),
}


def iso_12217_1(side: HeeledSide) -> Iterator[Criterion]:
    return by_category(side, _rows, f"ISO 12217-1:{side.afloat.service.iso_edition}", _LEFT_OUT)


def offset_load_limit(hull_length: float, edition: int) -> float:
    """The greatest heel in degrees with the crew to one side."""
    shortness = max(24 - hull_length, 0) ** 3
    return 10 + shortness / 600 if edition == 2002 else 11.5 + shortness / 520


def _rows(side: HeeledSide, letter: str) -> list[Criterion]:
    category, offset = _CATEGORIES[letter], _offset_load(side)
    rolling = at_least("6.3.2", "Rolling: area A2, against area A1", "m·rad")
    moment = at_least("6.3.3", "Righting moment in waves", "kN·m")
    lever = at_least("6.3.3", "GZ in waves", "m")
    in_wind = at_most("6.4", "Heel in wind", "deg")
    if category.roll:
        in_wind = in_wind.inapplicable("the clause is for categories C and D")
        rolling = _rolling(rolling, side, category)
        moment, lever = _in_waves(moment, lever, side, category)
    else:
        reason = "the clause is for categories A and B"
        rolling, moment, lever = (each.inapplicable(reason) for each in (rolling, moment, lever))
        in_wind = _in_wind(in_wind, side, category)
    return [*_downflooding(side, letter, offset), offset, rolling, moment, lever, in_wind]


def downflooding_height(side: HeeledSide, letter: str) -> float:
    category = _CATEGORIES[letter]
    return float(np.clip(hull_size(side)[0] / category.height_divisor, *category.heights))


def _downflooding(side: HeeledSide, letter: str, offset: Criterion) -> list[Criterion]:
    afloat, category = side.afloat, _CATEGORIES[letter]
    height = at_least("6.1.2", "Downflooding height", "m")
    angle = at_least("6.1.3", "Downflooding angle", "deg")
    if not afloat.vessel.flooding_points[0]:
        return [each.needing("add an [[opening]]") for each in (height, angle)]
    least = downflooding_height(side, letter)
    height = height.judged(afloat.opening_height, least)
    height = height.resting_on(unconfirmed("the least downflooding height"))
    if offset.unjudged:
        return [height, angle.needing(offset.notes[0])]
    if offset.value is None:
        return [
            height,
            angle.judged(None, reason="the vessel floods or capsizes under the offset load"),
        ]
    least = max(offset.value + category.beyond_offset, category.least_flooding)
    angle = angle.judged(side.curve.end, least)
    return [height, angle.resting_on(unconfirmed("the least downflooding angle"))]


def _offset_load(side: HeeledSide) -> Criterion:
    afloat, service = side.afloat, side.afloat.service
    criterion = at_most("6.2", "Heel with the crew to one side", "deg")
    if not (people := service.crew + (service.passengers or 0)):
        return criterion.lacking("crew")
    if not service.crowding_offset:
        return criterion.lacking("crowding_offset")
    each = 0.075 if service.iso_edition == 2002 else 0.085
    lever = each * people * abs(service.crowding_offset) / afloat.displacement
    limit = offset_load_limit(hull_size(side)[0], service.iso_edition)
    proviso = "" if service.iso_edition == 2002 else unconfirmed("85 kg a person")
    return criterion.by_heel(side, "Offset load", lever, limit).resting_on(proviso)


def _wind_lever(side: HeeledSide, category: _Category) -> float:
    afloat, area = side.afloat, side.afloat.windage.above.area
    if category.roll:
        area = max(area, 0.55 * float(np.prod(hull_size(side))))
    return afloat.lever(0.3 * area * (area / afloat.waterline[0] + afloat.draft) * category.wind**2)


def _rolling(areas: Criterion, side: HeeledSide, category: _Category) -> Criterion:
    wind = Mark("Wind", _wind_lever(side, category))
    heel = side.curve.balance(wind.lever)
    start = None if heel is None else heel - category.roll - 20 / side.afloat.condition.volume
    areas = after_a_roll(areas, side, start and max(start, -180), wind, ("Area A1", "Area A2"))
    return areas.in_wind(side).resting_on(unconfirmed("that area A2 need only equal area A1"))


def _in_waves(
    moment: Criterion, lever: Criterion, side: HeeledSide, category: _Category
) -> tuple[Criterion, Criterion]:
    """Judge the moment and GZ at 30°, or at an earlier peak with proportionally higher limits."""
    heel = min(side.curve.peak()[0], 30)
    gz, factor = side.curve.at(heel), 30 / max(heel, 0.1)
    proviso = unconfirmed("the least righting moment and GZ in waves")
    moment = moment.by_curve(
        side, gz * GRAVITY * side.afloat.displacement, factor * category.moment, reaching=30
    )
    lever = lever.by_curve(side, gz, factor * 0.2, reaching=30)
    return moment.resting_on(proviso), lever.resting_on(proviso)


def _in_wind(heel: Criterion, side: HeeledSide, category: _Category) -> Criterion:
    edition, (length, beam) = side.afloat.service.iso_edition, hull_size(side)
    limit, share = offset_load_limit(length, edition), 1 if edition == 2002 else 0.5
    if side.afloat.windage.above.area < share * length * beam:
        return heel.inapplicable(f"the windage is under {share:g} LH × BH")
    if edition == 2002:
        return heel.by_heel(side, "Wind", _wind_lever(side, category), limit / 2).in_wind(side)
    heel = heel.by_heel(side, "Wind", _wind_lever(side, category), 0.7 * min(limit, side.curve.end))
    return heel.in_wind(side).resting_on(unconfirmed("the 2015 edition's limit of heel in wind"))
