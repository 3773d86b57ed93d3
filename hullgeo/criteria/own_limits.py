"""The limits that the user sets in the vessel file."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, missing
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.vessel.fittings import Limit

_SELF_RIGHTING = 999.0  # the ratio of areas when the GZ curve has no negative area
_NEVER = 180.0  # the angle given for a point that stays above water at every heel


def _or_never(angle: float | None) -> float:
    return _NEVER if angle is None else angle


def _trim(side: HeeledSide, limit: Limit) -> float | None:
    """The trim by the stern. A limit with a max and no min holds for trim by the head too."""
    trim = side.afloat.trim
    return None if np.isnan(trim) else abs(trim) if limit.min is None else trim


def _sail_heel(side: HeeledSide, _: Limit) -> float | None:
    heel = side.sail_heel(side.afloat.service.wind_speed or 0)
    return None if heel is None or heel > side.curve.end else heel


def _area_ratio(side: HeeledSide, _: Limit) -> float:
    over, under = side.curve.areas_to_180
    return min(over / max(under, 1e-12), _SELF_RIGHTING)


_QUANTITIES: dict[str, tuple[str, str, Callable[[HeeledSide, Limit], float | None]]] = {
    "gm": ("GM", "m", lambda side, _: side.gm),
    "gz": ("GZ at {heel:g}°", "m", lambda side, limit: side.curve.at(limit.heel or 0)),
    "area": (
        "Area {heels[0]:g}° to {heels[1]:g}°",
        "m·rad",
        lambda side, limit: side.curve.area(*limit.heels or (0, 0)),
    ),
    "max_gz": ("Greatest GZ", "m", lambda side, _: side.curve.peak()[1]),
    "max_gz_angle": ("Angle of greatest GZ", "deg", lambda side, _: side.curve.peak()[0]),
    "vanishing_angle": (
        "Angle of vanishing stability",
        "deg",
        lambda side, _: side.curve.loss(0.0),
    ),
    "downflooding_angle": (
        "Downflooding angle",
        "deg",
        lambda side, _: _or_never(side.curve.downflooding),
    ),
    "deck_edge_angle": (
        "Deck-edge angle",
        "deg",
        lambda side, _: _or_never(side.curve.deck_edge()),
    ),
    "freeboard": ("Least freeboard", "m", lambda side, _: side.afloat.freeboard),
    "list": (
        "List",
        "deg",
        lambda side, _: None if (heel := side.curve.balance(0.0)) is None else abs(heel),
    ),
    "trim": ("Trim", "m", _trim),
    "sail_heel": (
        "Heel under sail",
        "deg",
        _sail_heel,
    ),
    "area_ratio": ("Positive over negative area", "", _area_ratio),
    "dellenbaugh_angle": ("Dellenbaugh angle", "deg", lambda side, _: side.dellenbaugh_angle),
}


def own_limits(limits: Sequence[Limit], side: HeeledSide) -> Iterator[Criterion]:
    for limit in limits:
        label, unit, measure = _QUANTITIES[limit.quantity]
        name = limit.name or label.format(heel=limit.heel, heels=limit.heels)
        for sense, bound in ((1, limit.min), (-1, limit.max)):
            if bound is None:
                continue
            criterion = Criterion("min" if sense > 0 else "max", name, unit, sense, bound)
            if remedy := _missing_input(limit, side):
                yield criterion.needing(remedy)
            else:
                value, reach = measure(side, limit), _reach(limit, side)
                if reach is None:
                    criterion = criterion.judged(value)
                else:
                    criterion = criterion.by_curve(side, value, reaching=reach)
                yield criterion.marked(*_marks(limit, side, name))


def _reach(limit: Limit, side: HeeledSide) -> float | None:
    """The heel to which the GZ curve is read, for the quantities that an opening can cut short."""
    closed = side.curve.watertight
    if limit.quantity in ("gz", "area"):
        return limit.heels[1] if limit.heels else limit.heel
    if limit.quantity in ("max_gz", "max_gz_angle"):
        return closed.peak()[0]
    if limit.quantity == "vanishing_angle":
        return closed.loss(0.0) or 0.0
    if limit.quantity == "sail_heel":
        return side.sail_heel(side.afloat.service.wind_speed or 0) or 0.0
    return None


def _marks(limit: Limit, side: HeeledSide, name: str) -> Iterator[Mark]:
    if limit.heels:
        yield Mark(name, heels=limit.heels)
    if limit.quantity == "sail_heel":
        knots = side.afloat.service.wind_speed or 0
        yield Mark(f"Sails in {knots:g} kn", side.afloat.lever_in_wind(knots), falls=True)


def _missing_input(limit: Limit, side: HeeledSide) -> str | None:
    if limit.quantity == "downflooding_angle" and not side.afloat.vessel.flooding_points[0]:
        return "add an [[opening]]"
    if limit.quantity in ("sail_heel", "dellenbaugh_angle") and not side.afloat.windage.sails.area:
        return "add a [[sail]], or set one in the case"
    if limit.quantity == "sail_heel" and missing(side, "wind_speed"):
        return "give wind_speed in [service]"
    return None
