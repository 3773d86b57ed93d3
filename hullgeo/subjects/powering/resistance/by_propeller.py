"""Brake power with her own propeller's efficiency at each speed, in place of a flat one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.table import Column, Table
from hullgeo.floating.wetted import WettedHull
from hullgeo.subjects.powering.plots import RESISTANCE_CURVES
from hullgeo.subjects.powering.propulsion.duty import duty_of
from hullgeo.subjects.powering.propulsion.series import Screw
from hullgeo.vessel.vessel import Vessel


def service_screw(vessel: Vessel, at_service: Table, hulls: Sequence[WettedHull]) -> Screw:
    drive = duty_of(vessel, hulls, at_service.rows[0]).best_drive()
    if not drive.is_in_the_series:
        raise InputError(
            f"powering: use_propeller finds no screw of the series, as Keller asks for an area "
            f"ratio of {drive.least_area:.2f}; give a larger diameter, or an efficiency"
        )
    return drive.screw


def with_screw(vessel: Vessel, towed: Table, hulls: Sequence[WettedHull], screw: Screw) -> Table:
    """The same table, with a column `overall_efficiency` and the brake power by it."""
    efficiency, cavitating = np.full(len(towed), np.nan), []
    for place, row in enumerate(towed.rows):
        if row["resistance"]:
            duty = duty_of(vessel, hulls, row)
            drive = duty.driven_by(screw.diameter, screw.pitch_ratio, screw.area_ratio)
            efficiency[place] = drive.overall_efficiency
            if drive.cavitates:
                cavitating.append(row["speed"])
    values = {}
    for column in towed.columns:
        values[column] = towed[column.key]
        if column.key == "brake_power":
            values[column] = towed.effective_power / efficiency * (1 + vessel.powering.margin / 100)
            values[Column("overall_efficiency", "Overall efficiency")] = efficiency
    notices = list(towed.notices)
    if cavitating:
        notices.append(
            f"by Keller's limit her screw cavitates from {min(cavitating):g} kn, "
            "so she needs more power there than is shown"
        )
    flat = f"efficiency {vessel.powering.efficiency:g},"
    title = towed.title.replace(flat, f"a screw of {screw.diameter:.2f} m,")
    return Table(
        title,
        values,
        axes=towed.columns[:1],
        notices=notices,
        sources=towed.sources,
        _plotter=RESISTANCE_CURVES,
    )
