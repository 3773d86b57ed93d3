"""The heeling levers that the user sets in the vessel file."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.base.errors import SinkingError
from hullgeo.criteria.criterion import Criterion, Mark, at_least, at_most
from hullgeo.floating.loaded_vessel import GRAVITY, HeeledSide
from hullgeo.floating.righting import HEELS, Curve
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.heeling import Lever


def own_levers(levers: Sequence[Lever], side: HeeledSide) -> Iterator[Criterion]:
    for lever in levers:
        heel = at_most("max", f"Heel, {lever.name}", "deg", lever.max_heel)
        area = at_least("min", f"Residual area, {lever.name}", "m·rad", lever.min_area)
        try:
            rows = _judged(lever, side, heel, area)
        except SinkingError:
            rows = [each.judged(None, reason="the load sinks the vessel") for each in (heel, area)]
        yield from (row for row in rows if row.limit is not None)


def _judged(lever: Lever, side: HeeledSide, heel: Criterion, area: Criterion) -> list[Criterion]:
    """Judge one lever. A hanging load may heel the vessel either way, so the worse side counts."""
    if lever.mass and lever.hook:
        hook = side.afloat.vessel.datum.locate_point(lever.hook)
        curves = _with_hanging_load(side, lever.mass, hook)
    else:
        moment = lever.moment or (lever.force or 0) * (lever.arm or 0) / GRAVITY
        law = np.cos(np.radians(HEELS)) if lever.law == "cosine" else np.ones(len(HEELS))
        curves = [side.curve.less_levers(moment / side.afloat.displacement * law)]
    sides = [_under(lever, side, left, heel, area) for left in curves]
    return [
        min(rows, key=lambda row: -np.inf if row.margin is None else row.margin)
        for rows in zip(*sides, strict=True)
    ]


def _under(
    lever: Lever, side: HeeledSide, left: Curve, heel: Criterion, area: Criterion
) -> list[Criterion]:
    """Judge the heel and the residual area on `left`, the GZ curve less the heeling lever."""
    levers = side.curve.gz - left.gz

    def at(heels: Floats) -> Floats:
        return np.asarray(np.interp(heels, HEELS, levers))

    under = replace(side, curve=left)
    start, reach = left.balance(0.0), left.watertight.balance(0.0) or 0
    heel = heel.by_curve(under, start, reaching=reach).marked(Mark(lever.name, curve=at))
    if start is None:
        return [heel, area.by_curve(under, None, reaching=reach)]
    end = min(lever.area_to, left.watertight.loss(0.0) or 0)
    area = area.by_curve(under, left.area(start, end), reaching=end)
    shaded = Mark(area.name, heels=(start, min(end, left.end)), curve=at)
    return [heel, area.marked(Mark(lever.name, curve=at), shaded)]


def _with_hanging_load(
    side: HeeledSide, mass: float, hook: tuple[float, float, float]
) -> list[Curve]:
    afloat = side.afloat
    laden = afloat.with_weight(mass, hook)
    rise = afloat.sides[0].gm - side.gm  # by which a search for the limiting KG has raised G
    return [
        each.curve.raised(rise * afloat.displacement / laden.displacement) for each in laden.sides
    ]
