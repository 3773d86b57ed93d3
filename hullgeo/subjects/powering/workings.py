"""The workings of the resistance, the propeller or the waterjets, and the power."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, cast

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.base.workings.page import FROM_FILE, Page, step
from hullgeo.floating.loaded_vessel import KNOT
from hullgeo.subjects.powering.propulsion.duty import driving_hulls, viscous_coefficient
from hullgeo.subjects.powering.propulsion.rudder_and_rig import rudder_areas
from hullgeo.subjects.powering.propulsion.service import power
from hullgeo.subjects.powering.resistance import forces
from hullgeo.subjects.powering.resistance.by_propeller import design_case
from hullgeo.subjects.powering.resistance.estimates import FROUDE
from hullgeo.subjects.powering.resistance.methods import BY_PARTS
from hullgeo.subjects.powering.resistance.power import at_service_speed
from hullgeo.subjects.powering.resistance.run import TowingRun
from hullgeo.subjects.powering.resistance.trial import Trial
from hullgeo.subjects.powering.waterjets.jet import Jets
from hullgeo.subjects.powering.waterjets.service import design_jets, has_waterjets
from hullgeo.subjects.reporting import Chapter
from hullgeo.vessel.vessel import Vessel

_INTEGRATED = ("michell", "insel-molland")  # their waves are integrated at one speed


def _speed_of(vessel: Vessel) -> float | None:
    return vessel.service_in(vessel.case_or_first(design_case(vessel))).speed


def _powering(vessel: Vessel, page: Page) -> None:
    case = vessel.name_or_first(design_case(vessel))
    table = at_service_speed(vessel, case)
    method, trial = str(table.method[0]), Trial.of(vessel, None, case)
    page.note(*_own_notices(table, vessel))
    page.heading(f"Resistance by {method}, for {trial.name}")
    fixed = method in _INTEGRATED
    knots = page.given(
        table.speed[0], "Vk", "Speed in knots", "kn", "Vessel file: speed", fixed=fixed
    )
    run = trial.run(step(knots * KNOT, "V", "Speed", "m/s"), page)
    if fixed:
        page.given((run.main.twin or run.main).length, "L", "Waterline length", "m", fixed=True)
    parts = None
    if method == "admiralty":
        total = forces.admiralty_power(run, vessel.lpp)[0]
    elif method == "savitsky":
        total = (parts := forces.planing_forces(run, trial.planing_boat(run)[0])[0]).total
    else:
        total = (parts := forces.displacement_forces(run, BY_PARTS[method](run))).total
    if method in FROUDE:
        low, high, _ = FROUDE[method]
        is_in = np.where((run.froude >= low) & (run.froude <= high), 1, 0)
        step(is_in, "ok", "1 if the speed is in the method's range", "", f"The range of {method}")
    effective, efficiency = forces.effective_power(total, run.speeds), None
    if vessel.propulsion:
        efficiency = (
            _jets(vessel, run, total)
            if has_waterjets(vessel)
            else _screw(vessel, run, total, parts)
        )
    page.heading("Power")
    if "overall_efficiency" not in table or efficiency is None:
        efficiency = run.stated("efficiency", "ηF", "Overall efficiency, as a flat figure")
    forces.brake_power(
        effective, efficiency, run.stated("margin", "km", "Margin on the power", "%")
    )


def _own_notices(table: Table, vessel: Vessel) -> list[str]:
    return [notice for notice in table.notices if notice not in vessel.notices]


def _jets(vessel: Vessel, run: TowingRun, resistance: Any) -> Any:
    run.page.heading("Waterjets")
    found = design_jets(vessel)
    speed: Any = run.speeds
    jets = Jets.sized(found.given, int(found.jets.count), resistance, speed, run.density, run.page)
    point, page = jets.driving(resistance, speed), run.page
    jets.inlet  # noqa: B018
    thoma = page.given(found.waterjet.thoma_number, "σ", "Thoma's number", "", FROM_FILE)
    step(thoma * point.head, "NPSHr", "Suction head that the pump needs", "m")
    if (hump := found.hump) and np.isfinite(hump.speed):
        page.heading("Spare thrust at the hump")
        source = f"Found by hullgeo at {hump.speed:.2f} kn, where the least is to spare"
        drag = page.found(hump.resistance, "RH", "Resistance", "kN", source, by=[resistance])
        name = "Thrust of all jets at full power, less the deduction"
        most = page.found(
            hump.thrust, "TH", name, "kN", source, by=[point.power, jets.transmission, thoma]
        )
        replace(hump, resistance=drag, thrust=most).margin  # noqa: B018
        page.note(hump.doubt and f"the hump is not known: {hump.doubt}")
    return point.overall_efficiency


def _screw(vessel: Vessel, run: TowingRun, resistance: Any, parts: forces.Forces | None) -> Any:
    """The steps of the screw that was chosen, and its overall efficiency."""
    page, found = run.page, power(vessel, None, design_case(vessel))
    given, screw, form = page.given, found.drive.screw, found.duty.form
    page.heading("Propeller of the Wageningen B-series")
    held = "in the workbook the screw keeps its diameter and pitch when an input is changed"
    page.note(Note(f"{held}; hullgeo chooses them again, unless [propulsion] gives them"))
    if not found.drive.is_in_the_series:
        page.note("no screw of the series fits, so its steps are for the widest blades")
    viscous = form.viscous
    if parts:
        drag = parts.named["Viscous"] + parts.named["Allowance"]
        viscous = viscous_coefficient(drag, run.pressure, parts.area)
    form = replace(
        form,
        beam=given(form.beam, "Bo", "Waterline beam over all hulls", "m"),
        draft=run.form.draft,
        cb=run.form.cb,
        cp=run.form.cp,
        lcb=run.form.lcb,
        viscous=viscous,
    )
    duty = replace(
        found.duty,
        form=form,
        resistance=resistance,
        speed=cast(float, run.speeds),
        density=run.density,
        page=page,
    )
    chosen = "Vessel file, or as chosen"
    diameter = given(screw.diameter, "D", "Diameter", "m", chosen)
    drive = duty.driven_by(diameter, given(screw.pitch_ratio, "(P/D)", "Pitch ratio", "", chosen))
    step(60 * drive.point.revolutions, "N", "Revolutions a minute", "rpm")
    drive.delivered_power  # noqa: B018
    efficiency = drive.overall_efficiency
    page.heading("Rudder")
    rudder_areas(
        given(vessel.lpp, "Lpp", "Length between perpendiculars", "m"),
        given(driving_hulls(found.hulls)[0].beam, "Bh", "Waterline beam of one hull", "m"),
        given(vessel.moulded.draft, "Td", "Design draft", "m"),
        given(duty.given.rudder_factor, "c", "Rudder factor", "", FROM_FILE),
    )
    return efficiency


CHAPTERS = (Chapter("Resistance and power", _powering, _speed_of),)
