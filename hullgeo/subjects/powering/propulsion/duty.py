"""The duty of the screws, from the wetted hulls and one row of the resistance table."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import step
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.floating.waterplanes import drafts_at
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.propulsion.inflow import Afterbody
from hullgeo.subjects.powering.propulsion.matching import Duty
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.vessel.propulsion import Propulsion
from hullgeo.vessel.vessel import Vessel

_USUAL_VISCOUS = 0.003  # Cv, for a method that gives no friction


def duty_of(vessel: Vessel, hulls: Sequence[WettedHull], row: Mapping[str, Any]) -> Duty:
    """The screws' duty. By default each hull over half as large as the largest has one shaft."""
    if row["resistance"] is None:
        raise InputError(f"the resistance at {row['speed']:g} kn is not known; give another speed")
    given, main = vessel.propulsion or Propulsion(), max(hulls, key=lambda hull: hull.solid.volume)
    measured = HoltropHull.measured(main, 0.0)
    shafts = given.shafts or len(given.centrelines or driving_hulls(hulls))
    beam = float(np.ptp([hull.solid.bounds[:, 1] for hull in hulls]))
    viscous = _USUAL_VISCOUS
    if row.get("cf"):
        pressure = vessel.density / 2 * (row["speed"] * KNOT) ** 2
        drag = row["viscous_resistance"] + row["allowance_resistance"]
        viscous = viscous_coefficient(drag, pressure, row["wetted_area"])
    water = float(drafts_at(main.waterplane, vessel.perpendiculars[0])[0])
    trimmed = water - vessel.datum.keel - measured.draft
    sinkage = trimmed if vessel.draft_notices else water - vessel.design_draft
    coefficients = measured.cb, measured.cp, measured.lcb
    form = Afterbody(shafts, beam, measured.draft, *coefficients, viscous, trimmed, sinkage)
    return Duty(form, given, row["resistance"], row["speed"] * KNOT, vessel.density)


def viscous_coefficient(drag: Any, pressure: Any, area: Any) -> Any:
    return step(drag / (pressure * area), "CVA", "Viscous coefficient, with the allowance")


def driving_hulls(hulls: Sequence[WettedHull]) -> list[WettedHull]:
    largest = max(hull.solid.volume for hull in hulls)
    return [hull for hull in hulls if hull.solid.volume > largest / 2]
