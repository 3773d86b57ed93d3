"""Sailing monohulls of 6 to 24 m, by ISO 12217-2:2002."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.subjects.intact.iso_categories import by_category, hull_size
from hullgeo.subjects.intact.iso_motor_boats import downflooding_height
from hullgeo.subjects.intact.stix import SailingBoat

_EDITION = "ISO 12217-2:2002"
_LEFT_OUT = "downflooding heights and angles, a full deck and small recesses, which are not checked"
_SAFE_FLOODING = 45  # degrees
_LEAST_STIX = {"A": 32, "B": 23, "C": 14, "D": 5}
_LEAST_MASS = {"A": 3.0, "B": 1.5}  # t


def iso_12217_2(side: HeeledSide) -> Iterator[Criterion]:
    return by_category(side, _rows, _EDITION, _LEFT_OUT)


def _rows(side: HeeledSide, letter: str) -> list[Criterion]:
    return [*_stability(side, letter), _downflooding(side, letter)]


def _downflooding(side: HeeledSide, letter: str) -> Criterion:
    """Clause 6.2. Its limits are not known here, so an early or low opening is "incomplete"."""
    criterion, height = at_least("6.2", "Downflooding", "deg"), side.afloat.opening_height
    if side.curve.end < _SAFE_FLOODING or height < downflooding_height(side, letter):
        return criterion.needing(
            f"water enters at {side.curve.end:.1f}°, through an opening {height:.2f} m above the "
            "water, so raise it or judge this clause from the standard"
        )
    return criterion.inapplicable("the clause is not checked")


def _stability(side: HeeledSide, letter: str) -> list[Criterion]:
    afloat, closed = side.afloat, side.curve.watertight
    mass = at_least("6.3", "Mass", "t", _LEAST_MASS.get(letter))
    angle = at_least("6.3", "Angle of vanishing stability", "deg")
    stix = at_least("6.4", "STIX", "", _LEAST_STIX[letter])
    if afloat.is_multihull:
        remedy = "the clause for multihulls is not here, so use another set of criteria"
        return [each.needing(remedy) for each in (mass, angle, stix)]

    if mass.limit:
        mass = mass.judged(afloat.displacement)
    else:
        mass = mass.inapplicable("the clause is for categories A and B")
    least = {
        "A": max(130 - 2 * afloat.displacement, 100),
        "B": max(130 - 5 * afloat.displacement, 95),
        "C": 90,
        "D": 75,
    }
    # The standard takes this angle with the openings closed, and weighs those in the index.
    angle = angle.judged(closed.loss(0.0), least[letter]).resting_on(*afloat.condition.provisos)
    if letter in "CD":
        angle = angle.resting_on(unconfirmed("the least angle of vanishing stability"))
    if not afloat.windage.sails.area:
        return [mass, angle, stix.needing("add each [[sail]], or set them in the case")]
    if closed.loss(0.0) is None:
        return [mass, angle, stix.judged(None)]
    boat = _measured(side)
    factors = ", ".join(f"{name} {value:.3f}" for name, value in boat.factors.items())
    stix = stix.by_curve(side, boat.stix, reaching=boat.vanishing_angle).noting(factors)
    return [mass, angle, stix]


def _measured(side: HeeledSide) -> SailingBoat:
    afloat, curve, closed = side.afloat, side.curve, side.curve.watertight
    (hull_length, hull_beam), wind = hull_size(side), afloat.windage
    return SailingBoat(
        hull_length=hull_length,
        waterline_length=afloat.waterline[0],
        hull_beam=hull_beam,
        waterline_beam=afloat.waterline[1],
        mass=1000 * afloat.displacement,
        sail_area=wind.sails.area,
        sail_height=max(wind.sails.height, 1e-3),
        lateral_depth=-wind.below.height,
        gz_at_90=closed.at(90),
        vanishing_angle=closed.loss(0.0) or 0.0,
        flooding_angle=curve.end,
        gz_at_flooding=closed.at(curve.end),
        positive_area=float(np.degrees(closed.area(0, curve.loss(0.0) or 0.0))),
    )
