"""Grain in bulk, by the International Grain Code, A 7."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.floating.righting import HEELS
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.intact.imo_general import least_gm

_MOST_HEEL, _END = 12, 40  # degrees


def grain(side: HeeledSide) -> Iterator[Criterion]:
    heel = at_most("A 7.1.1", "Heel after the grain shifts", "deg")
    area = at_least("A 7.1.2", "Residual area", "m·rad", 0.075)
    if holds := side.afloat.condition.case.grain:
        upright = sum(hold.heeling_moment for hold in holds) / side.afloat.displacement
        yield from _after_the_shift(side, upright, heel, area)
    else:
        yield from (each.needing("add a [[case.grain]] for each hold") for each in (heel, area))
    yield least_gm(side, "A 7.1.3", 0.3)


def _after_the_shift(
    side: HeeledSide, upright: float, heel: Criterion, area: Criterion
) -> Iterator[Criterion]:
    def levers(heels: Floats) -> Floats:
        return np.asarray(upright * (1 - 0.2 * heels / _END))

    left = side.curve.less_levers(levers(HEELS))
    under, deck_edge = replace(side, curve=left), side.curve.deck_edge()
    start, reach = left.balance(0.0), left.watertight.balance(0.0) or 0
    limit = _MOST_HEEL if deck_edge is None else min(_MOST_HEEL, deck_edge)
    judged = heel.by_curve(under, start, limit, reaching=reach)
    yield judged.noting(f"the lever is {upright:.4f} m upright").marked(Mark("Grain", curve=levers))
    if start is None:
        yield area.by_curve(under, None, reaching=reach)
        return
    end = min(left.watertight.peak()[0], _END)
    shaded = Mark(area.name, heels=(start, min(end, left.end)), curve=levers)
    yield area.by_curve(under, left.area(start, end), reaching=end).marked(shaded)
