"""Brake power from the propeller's efficiency at each speed, in place of a constant efficiency."""

from __future__ import annotations

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.plots import RESISTANCE_CURVES
from hullgeo.subjects.powering.propulsion.duty import duty_of
from hullgeo.subjects.powering.propulsion.matching import Drive
from hullgeo.subjects.powering.propulsion.series import Screw
from hullgeo.subjects.powering.resistance.estimates import Towing
from hullgeo.subjects.powering.resistance.forces import brake_power
from hullgeo.vessel.vessel import Vessel

_AGREE = 0.02  # the share by which two efficiencies may differ without a warning


def design_case(vessel: Vessel) -> str | None:
    """The case that the screw is designed for: the first that has a speed."""
    return next((each.name for each in vessel.cases if vessel.service_in(each).speed), None)


def uses_propeller(vessel: Vessel) -> bool:
    """Whether brake power is by her own screw: as the file says, or else if it has [propulsion]."""
    stated = vessel.powering.model_fields_set
    if "use_propeller" in stated:
        return vessel.powering.use_propeller
    return vessel.propulsion is not None and "efficiency" not in stated


def efficiency_notices(vessel: Vessel, drive: Drive) -> list[str]:
    """A warning if the screw at its design point disagrees with the efficiency of [powering]."""
    given, own = vessel.powering, drive.overall_efficiency
    if not drive.is_in_the_series or abs(own / given.efficiency - 1) <= _AGREE:
        return []
    if vessel.propulsion and not uses_propeller(vessel):
        keys = [key for key in ("efficiency", "use_propeller") if key in given.model_fields_set]
        return [
            f"powering: the power, fuel and price are for an efficiency of {given.efficiency:g}, "
            f"but the propeller has {own:.3f}; leave out {' and '.join(keys)} to use that"
        ]
    if given.use_propeller and "efficiency" in given.model_fields_set:
        return [
            f"powering: use_propeller takes the propeller's efficiency of {own:.3f}, and not "
            f"efficiency = {given.efficiency:g}; leave out one of the two keys"
        ]
    return []


def with_screw(vessel: Vessel, towing: Towing, screw: Screw, speed: float) -> Table:
    """A resistance table with the brake power by this screw.

    Cavitation is a warning if it starts at or below `speed` in knots, and otherwise a note.
    """
    towed = towing.table
    efficiency, cavitating = np.full(len(towed), np.nan), []
    for place, row in enumerate(towed.rows):
        if row["resistance"]:
            duty = duty_of(vessel, towing.hulls, row)
            drive = duty.driven_by(screw.diameter, screw.pitch_ratio, screw.area_ratio)
            efficiency[place] = drive.overall_efficiency
            if drive.cavitates:
                cavitating.append(row["speed"])
    notices = []
    if cavitating:
        grade = Note if min(cavitating) > speed else str
        notices.append(
            grade(
                f"by Keller's limit the screw cavitates from {min(cavitating):g} kn, "
                "so more power is needed there than is shown"
            )
        )
    return with_efficiency(
        vessel, towing, efficiency, f"a screw of {screw.diameter:.2f} m", notices
    )


def with_efficiency(
    vessel: Vessel, towing: Towing, efficiency: Floats, drive: str, notices: list[str]
) -> Table:
    """A resistance table with the brake power by the overall efficiency of the `drive`."""
    towed, margin, values = towing.table, vessel.powering.margin, {}
    for column in towed.columns:
        values[column] = towed[column.key]
        if column.key == "brake_power":
            values[column] = brake_power(towed.effective_power, efficiency, margin)
            values[Column("overall_efficiency", "Overall efficiency")] = efficiency
    return Table(
        f"{towing.heading}, {drive}, margin {margin:g} %",
        values,
        axes=towed.columns[:1],
        notices=[*towed.notices, *notices],
        sources=towed.sources,
        _plotter=RESISTANCE_CURVES,
    )
