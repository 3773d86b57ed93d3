"""Grain in bulk, by the International Grain Code, A 7."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most
from hullgeo.floating.loaded_vessel import HeeledSide
from hullgeo.floating.righting import HEELS
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.intact.imo_general import least_gm
from hullgeo.vessel.stowage import Stowage

_MOST_HEEL, _END = 12, 40  # degrees


def grain(side: HeeledSide) -> Iterator[Criterion]:
    heel = at_most("A 7.1.1", "Heel after the grain shifts", "deg")
    area = at_least("A 7.1.2", "Residual area", "m·rad", 0.075)
    case = side.afloat.condition.case
    bulk = side.afloat.vessel._bulk_in(case)
    if doubts := [line for cargo in bulk for line in _doubts(cargo, bulk)]:
        yield from (each.needing(doubts[0]) for each in (heel, area))
    elif holds := case.grain:
        upright = sum(hold.heeling_moment for hold in holds) / side.afloat.displacement
        yield from _after_the_shift(side, upright, heel, area)
    else:
        yield from (each.needing("add a [[case.grain]] for each hold") for each in (heel, area))
    yield least_gm(side, "A 7.1.3", 0.3)


def _doubts(cargo: Stowage, bulk: Sequence[Stowage]) -> Iterator[str]:
    """Why the case's grain may not give the heeling moment of this cargo."""
    if cargo.grain is None or sum(each.grain is cargo.grain for each in bulk) > 1:
        yield (
            f'add a [[case.grain]] named "{cargo.hold.name}", with volumetric_moment = 0 if its '
            "cargo cannot shift"
        )
    yield from cargo.conflicts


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
