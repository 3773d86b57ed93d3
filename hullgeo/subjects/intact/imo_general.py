"""The general criteria of the 2008 IS Code, A 2.2, and their form for wide, shallow hulls."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.criterion import Criterion, at_least, beam_over_depth
from hullgeo.floating.loaded_vessel import HeeledSide

PEAK_ANGLE = at_least("A 2.2.3", "Angle of greatest GZ", "deg", 25)
_WIDE = "MSC.1/Circ.1281"
_LEAST_WIDE = 2.5  # B/D


def imo_general(side: HeeledSide) -> Iterator[Criterion]:
    yield from areas_and_lever(side)
    yield PEAK_ANGLE.by_peak(side)
    yield least_gm(side, "A 2.2.4", 0.15)


def imo_wide_hull(side: HeeledSide) -> Iterator[Criterion]:
    yield from areas_and_lever(side)
    ratio = beam_over_depth(side)
    angle = at_least(_WIDE, "Angle of greatest GZ, wide hull", "deg", 15)
    area = area_to_the_peak(side, _WIDE)
    if ratio >= _LEAST_WIDE:
        yield angle.by_peak(side)
        yield area
    else:
        reason = f"B/D is {ratio:.2f}, under {_LEAST_WIDE}, so the 25° rule stands"
        yield angle.inapplicable(reason)
        yield at_least(_WIDE, area.name, area.unit).inapplicable(reason)
        yield PEAK_ANGLE.by_peak(side)
    yield least_gm(side, "A 2.2.4", 0.15)


def areas_and_lever(side: HeeledSide) -> Iterator[Criterion]:
    for start, end, limit in ((0, 30, 0.055), (0, 40, 0.09), (30, 40, 0.03)):
        area = at_least("A 2.2.1", f"Area {start}° to {end}°", "m·rad", limit)
        yield area.by_area(side, start, end)
    lever = at_least("A 2.2.2", "Greatest GZ from 30°", "m", 0.2)
    yield lever.by_curve(side, side.curve.peak(30)[1], reaching=side.curve.watertight.peak(30)[0])


def area_to_the_peak(side: HeeledSide, clause: str) -> Criterion:
    """The area to the greatest GZ. The earlier the curve peaks, the more area is required."""
    end = min(side.curve.peak()[0], 30)
    area = at_least(clause, "Area to the greatest GZ or 30°", "m·rad")
    return area.by_area(side, 0, end, 0.055 + 0.001 * (30 - end))


def least_gm(side: HeeledSide, clause: str, limit: float) -> Criterion:
    criterion = at_least(clause, "GM", "m", limit).judged(side.gm)
    return criterion.resting_on(*side.afloat.condition.provisos)
