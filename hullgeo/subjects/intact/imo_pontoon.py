"""The pontoon criteria of the 2008 IS Code, B 2.2."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least, at_most, beam_over_depth, floods_at
from hullgeo.criteria.provisos import unconfirmed
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.vessel.lengths import load_line_length

_PRESSURE = 540  # Pa


def imo_pontoon(side: HeeledSide) -> Iterator[Criterion]:
    for criterion in _criteria(side):
        yield criterion.beyond_range(_faults(side))


def _criteria(side: HeeledSide) -> Iterator[Criterion]:
    afloat, curve, length = side.afloat, side.curve, load_line_length(side.afloat.vessel).length
    area = at_least("B 2.2.4.1", "Area to the greatest GZ", "m·rad", 0.08)
    flooded_first = curve.end < curve.watertight.peak()[0]
    yield area.by_area(side, 0, curve.peak()[0]).noting(floods_at(side) if flooded_first else "")

    wind = afloat.windage.above
    lever = afloat.lever(_PRESSURE * wind.area * (wind.height + afloat.draft / 2))
    in_wind = at_most("B 2.2.4.2", "Heel in wind, against half the freeboard", "deg")
    half = curve.deck_edge(0.5)
    yield in_wind.by_heel(side, "Wind", lever, 90 if half is None else half).in_wind(side)

    limit = float(np.interp(length, (100, 150), (20, 15)))
    extent = at_least("B 2.2.4.3", "Range of stability", "deg", limit)
    extent = extent.by_curve(side, curve.range, reaching=curve.watertight.loss(0.0) or 0)
    if length > 100 and curve.range < 20:
        extent = extent.resting_on(unconfirmed("the lesser range of a pontoon over 100 m"))
    yield extent


def _faults(side: HeeledSide) -> list[str]:
    afloat, ratio, block = side.afloat, beam_over_depth(side), side.afloat.block_coefficient
    faults = []
    if block < 0.9 - 1e-9:
        faults.append(f"Cb is {block:.2f}, under 0.9")
    if ratio <= 3:
        faults.append(f"B/D is {ratio:.2f}, not over 3")
    if afloat.service.passengers:
        faults.append("the vessel carries passengers")
    if afloat.service.speed:
        faults.append("the vessel is self-propelled")
    return faults
