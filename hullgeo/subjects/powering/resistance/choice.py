"""The method that suits a hull, by what is measured on it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY, KNOT
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.resistance.delft import canoe_body
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.methods import SLENDER, is_barge
from hullgeo.subjects.powering.resistance.molland import LEAST_SLENDERNESS, LIKE_THE_SERIES
from hullgeo.subjects.powering.resistance.run import are_twins
from hullgeo.subjects.powering.resistance.savitsky import can_plane
from hullgeo.subjects.powering.resistance.similarity import outside
from hullgeo.vessel.vessel import Vessel

_PLANING, _NEARLY_PLANING = 0.8, 0.6  # Fn
_SHALLOW = 4  # B/T
_DRY_TRANSOM, _DEEP_TRANSOM = 0.05, 0.25  # of the largest section


def usual_method(vessel: Vessel, hulls: Sequence[WettedHull], knots: float) -> str:
    """The name of the method that suits these wetted hulls, at speeds up to `knots`."""
    return "savitsky" if _planes(vessel, hulls, knots, _PLANING) else displacement_method(hulls)


def rival_method(vessel: Vessel, hulls: Sequence[WettedHull], knots: float, chosen: str) -> str:
    """The method that a slightly different hull or speed would get, if that is another."""
    if chosen != "savitsky" and _planes(vessel, hulls, knots, _NEARLY_PLANING):
        return "savitsky"
    first = hulls[0].twin or hulls[0]
    rivals = [displacement_method(hulls, lean) for lean in (0, 1, -1)]
    if chosen == "molland" and HoltropHull.measured(first, 0.0).transom_share < LIKE_THE_SERIES:
        rivals.append("michell")
    return next((name for name in rivals if name != chosen), "")


def _planes(vessel: Vessel, hulls: Sequence[WettedHull], knots: float, froude: float) -> bool:
    is_fast = knots * KNOT > froude * np.sqrt(GRAVITY * hulls[0].length)
    return bool(len(hulls) == 1 and is_fast and can_plane(hulls[0], vessel.moulded._uncut))


def displacement_method(hulls: Sequence[WettedHull], lean: int = 0) -> str:
    """The method for hulls that do not plane. `lean`, 1 or -1, moves each boundary a little."""
    if all(map(is_barge, hulls)):
        return "barge"
    if len(hulls) > 1 and not are_twins(hulls):
        return "michell"
    hull, nudge = hulls[0].twin or hulls[0], 1 + 0.05 * lean
    form = HoltropHull.measured(hull, 0.0)
    transom = form.transom_share / 2**lean
    if len(hulls) == 2 or hull.length >= SLENDER * nudge * hull.beam:
        is_wet = transom >= _DRY_TRANSOM and form.slenderness >= LEAST_SLENDERNESS * nudge
        return "molland" if is_wet else "michell"
    if transom >= _DEEP_TRANSOM and form.slenderness >= 6 * nudge:
        return "molland"
    limits, slack = canoe_body(hull, form).limits, 0.1 * (1 - lean)  # of each range of the series
    if form.beam > _SHALLOW * nudge * form.draft and len(outside(*limits)) <= 2:
        slack += 0.4  # Holtrop has no hull so shallow, so the yachts are still the nearer
    is_canoe = form.transom_share * 2**lean < _DRY_TRANSOM and all(
        abs(value - (low + high) / 2) <= (high - low) / 2 + slack * min(high - low, low / 4)
        for _, value, low, high in limits
    )
    return "delft" if is_canoe else "holtrop"
