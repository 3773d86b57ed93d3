"""The table of the propeller, with its engine, rudder and rig, and its open-water curves."""

from __future__ import annotations

from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.subjects.powering.plots import OPEN_WATER
from hullgeo.subjects.powering.propulsion.clearance import clearance_rows, clearance_warnings
from hullgeo.subjects.powering.propulsion.record import engine_figures, judged_record
from hullgeo.subjects.powering.propulsion.rows import engine_rows, screw_rows
from hullgeo.subjects.powering.propulsion.rudder_and_rig import size_rig, size_rudder
from hullgeo.subjects.powering.propulsion.service import (
    Powered,
    heavier_case,
    power,
    screw_notices,
    screw_provisos,
)
from hullgeo.subjects.powering.propulsion.shafts import lay_shafts
from hullgeo.subjects.powering.resistance.forces import HORSEPOWER
from hullgeo.subjects.powering.waterjets.rows import jet_table
from hullgeo.subjects.powering.waterjets.service import has_waterjets
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_FOOT = 0.3048  # m
_ADVANCE, _EFFICIENCY = Column("advance_ratio", "J"), Column("efficiency", "Open-water efficiency")
_CLEARANCE = Column("tip_clearance", "Clearance of the tips from the hull", "m")


@type_checked(Vessel)
def propeller(vessel: Vessel, *, speed: float | None = None, case: str | None = None) -> Table:
    """The best B-series screw for the vessel, or the performance of the one in `[propulsion]`.

    It is for `speed` in knots, by default the service speed, in the named `case` or else the first.
    The result is one record. Where no screw of the series fits, its figures are NaN.

    - The `resistance` in kN; the `wake`, `thrust_deduction` and `rotative_efficiency`.
    - `shafts` and `blades`; `diameter` and `shaft_depth` in m; `pitch_ratio`; `area_ratio`, and
      Keller's least, `keller_area_ratio`; the `tip_clearance` from the hull in m.
    - `rpm`, `advance_ratio`, and Taylor's `bp` and `delta`; the open-water `efficiency`, and the
      `overall_efficiency`.
    - Each shaft's `thrust` in kN, and its `delivered_power` and `brake_power` in kW, the last with
      the margin.
    - The `engine`, its `engine_power` in kW, `engine_rpm` and `engine_margin` in percent; the
      `gear_ratio`.
    - The `rudder_required`, the greater of `rudder_area_dnv` and `rudder_area_bki`; the
      `rudder_fitted`; and the `rudder_balance` ahead of the stock, all in m². `rudder_height` and
      `rudder_chord` are in m.
    - Under sail, `sail_area` and `mast_diameter`.

    With a `Waterjet`, the screw and the rudder give way to the `nozzle_diameter` and
    `inlet_diameter` in m, the `jet_speed` in m/s, the `flow` in m³/s, the `head` and `suction_head`
    in m, and the `hump_speed`, `hump_resistance`, `hump_thrust` and `hump_margin` in percent.

    `status` is "fail", with a `reason`, if the screw, the power or the rudder will not do, and
    "incomplete" if the vessel has no engines or no rudder. Unless the status is "fail", `rests_on`
    lists what the result assumes.

    >>> hull = hg.RoundBilge(length=40, beam=8, depth=4, draft=2.5, cb=0.55)
    >>> screw = hg.propeller(hg.Vessel(hulls=[hull]), speed=10)
    >>> round(screw.diameter, 3), screw.status
    (1.625, 'incomplete')
    """
    if has_waterjets(vessel):
        return jet_table(vessel, speed, case)
    found = power(vessel, speed, case)
    given = found.duty.given
    rudder, steering = size_rudder(found)
    shafts = lay_shafts(found)
    least = min(shaft.clearance for shaft in shafts)
    room = {_CLEARANCE: least if np.isfinite(least) else np.nan}
    values = _screw_figures(found) | room | _engine_figures(found) | rudder
    rows = [*screw_rows(found), *engine_rows(found), steering, *clearance_rows(found)]
    more = [*heavier_case(vessel, case), *(Note(row.rests_on) for row in rows if row.rests_on)]
    provisos = [*screw_provisos(found), *more]
    notices = [*found.notices, *screw_notices(found), *clearance_warnings(found, shafts), *more]
    if given.sailing or (given.sailing is None and vessel.sails):
        rig, rig_notices = size_rig(found)
        values |= rig
        notices += rig_notices
    knots, rests_on = found.row["speed"], "; ".join(provisos)
    return judged_record(vessel, "propeller", knots, case, values, rows, rests_on, notices)


@type_checked(Vessel)
def open_water(vessel: Vessel, *, speed: float | None = None, case: str | None = None) -> Table:
    """The `kt`, `kq` and `efficiency` of the screw of `propeller`, against the `advance_ratio`.

    `speed` in knots and `case` choose the screw, as they do there. The rows run from rest to zero
    thrust. The row of the operating point has "service" as its `remark`.

    >>> hull = hg.RoundBilge(length=40, beam=8, depth=4, draft=2.5, cb=0.55)
    >>> curves = hg.open_water(hg.Vessel(hulls=[hull]), speed=10)
    >>> curves.remark.tolist().count("service")
    1
    """
    if has_waterjets(vessel):
        raise InputError("the vessel has waterjets, so no open-water curves; see hullgeo propeller")
    found = power(vessel, speed, case)
    faults = [row.reason for row in screw_rows(found) if row.status == "fail"]
    screw, working = found.drive.screw, found.drive.point.advance
    if not found.drive.is_in_the_series:
        raise InputError(f"{faults[0]}; give a larger diameter, more shafts, or waterjets")
    advance = np.union1d(np.arange(0, screw.free_advance, 0.025), [working, screw.free_advance])
    values = {
        _ADVANCE: advance,
        Column("kt", "KT", "", 5): screw.kt(advance),
        Column("kq", "KQ", "", 6): screw.kq(advance),
        _EFFICIENCY: screw.efficiency(advance),
        Column("remark", "Remark"): np.where(advance == working, "service", ""),
    }
    title = (
        f"{vessel.name}: B{screw.blades}-{100 * screw.area_ratio:.0f} in open water, "
        f"P/D {screw.pitch_ratio:.3f}, D {screw.diameter:.3f} m"
    )
    notices = [*found.notices, *screw_notices(found), *heavier_case(vessel, case), *faults]
    return Table(
        title, values, axes=[_ADVANCE], notices=notices, sources=vessel.sources, _plotter=OPEN_WATER
    )


def _screw_figures(found: Powered) -> dict[Column, Any]:
    duty, drive, point = found.duty, found.drive, found.drive.point
    rpm, inflow = 60 * point.revolutions, duty.speed * (1 - drive.inflow.wake) / KNOT
    performance = {
        Column("pitch_ratio", "Pitch ratio"): drive.screw.pitch_ratio,
        Column("area_ratio", "Blade area ratio"): drive.screw.area_ratio,
        Column("rpm", "Revolutions", "rpm", 1): rpm,
        _ADVANCE: point.advance,
        _EFFICIENCY: point.efficiency,
        Column("rotative_efficiency", "Rotative efficiency"): drive.inflow.rotative_efficiency,
        Column("overall_efficiency", "Overall efficiency"): drive.overall_efficiency,
        Column("bp", "Bp", "", 2): rpm * np.sqrt(drive.delivered_power / HORSEPOWER) / inflow**2.5,
        Column("delta", "δ", "", 1): rpm * drive.screw.diameter / _FOOT / inflow,
        Column("delivered_power", "Delivered, each shaft", "kW", 1): drive.delivered_power,
        Column("brake_power", "Brake, each, with the margin", "kW", 1): found.brake_power,
    }
    return {
        Column("speed", "Speed", "kn", 2): found.row["speed"],
        Column("resistance", "Resistance", "kN"): duty.resistance,
        Column("shafts", "Shafts"): duty.form.shafts,
        Column("wake", "Wake fraction"): drive.inflow.wake,
        Column("thrust_deduction", "Thrust deduction"): drive.inflow.thrust_deduction,
        Column("thrust", "Thrust, each shaft", "kN"): point.thrust,
        Column("shaft_depth", "Depth of the shaft", "m"): drive.shaft_depth,
        Column("blades", "Blades"): drive.screw.blades,
        Column("diameter", "Diameter", "m"): drive.screw.diameter,
        Column("keller_area_ratio", "Keller's least area ratio"): drive.least_area,
        **(performance if drive.is_in_the_series else dict.fromkeys(performance, np.nan)),
    }


def _engine_figures(found: Powered) -> dict[Column, Any]:
    match = found.engine
    return {
        **engine_figures(match.engine, match.available, found.brake_power),
        Column("engine_rpm", "Engine speed", "rpm", 0): match.rpm,
        Column("gear_ratio", "Gear ratio", "", 2): match.gear_ratio,
    }
