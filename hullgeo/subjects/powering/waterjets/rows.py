"""The criteria for waterjets, and their record."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from math import isnan, nan

from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.criteria.criterion import Criterion, at_least, at_most, judged_with_fault
from hullgeo.subjects.powering.propulsion.record import engine_figures, judged_record
from hullgeo.subjects.powering.propulsion.service import heavier_case, resistance_provisos
from hullgeo.subjects.powering.waterjets.places import FLANGE_OVER_INLET, place_jets
from hullgeo.subjects.powering.waterjets.service import ASSUMED, HUMP_TO, JetDriven, drive_by_jets
from hullgeo.vessel.vessel import Vessel


def jet_rows(found: JetDriven) -> list[Criterion]:
    rows = [*_pump_rows(found), *_room_rows(found), _engine_row(found)]
    return [row.resting_on(*resistance_provisos(found.row), ASSUMED) for row in rows]


def _pump_rows(found: JetDriven) -> Iterator[Criterion]:
    point, own = found.point, found.waterjet
    row = at_least("", "Waterjet: suction head", "m", own.thoma_number * point.head)
    yield judged_with_fault(
        row, point.suction_head, "the pump cavitates; give a larger nozzle_diameter"
    )
    row = at_least("", "Waterjet: spare thrust at the hump", "%", own.hump_margin)
    if (hump := found.hump) is None:
        yield row.inapplicable("the vessel has no hump below its service speed")
        return
    if isnan(hump.speed):
        yield row.needing(f"the hump is not known: {hump.doubt}")
        return
    remedy = "a larger nozzle_diameter, as the pump cavitates" if hump.cavitates else "more power"
    spare = f"{hump.margin:.0f} % of thrust to spare, under {own.hump_margin:g} %"
    fault = f"at {hump.speed:.1f} kn the vessel has {spare}; give {remedy}"
    row = judged_with_fault(row, hump.margin, fault)
    yield (
        row.needing(f"the hump is not known: {hump.doubt}")
        if hump.doubt and row.status == "pass"
        else row
    )


def _room_rows(found: JetDriven) -> Iterator[Criterion]:
    places, inlet = place_jets(found), found.jets.inlet
    worst = max(places, key=lambda place: place.needed - place.breadth)
    row = at_most("", "Waterjet: width of the jets abreast", "m", worst.breadth)
    fault = (
        f"inlets of {inlet:.2f} m find no room: the jet at y = {worst.y:.2f} m needs a transom "
        f"{worst.needed:.2f} m wide, and the transom is {worst.breadth:.2f} m"
    )
    yield judged_with_fault(row, worst.needed, fault)
    if len(given := sorted(found.given.centrelines or ())) > 1:
        row = at_least("", "Waterjet: distance between the jets", "m", FLANGE_OVER_INLET * inlet)
        apart = min(left - right for right, left in pairwise(given))
        yield judged_with_fault(
            row, apart, "the jets' flanges overlap; move their centrelines apart"
        )
    row = at_least("", "Waterjet: draft at the transom", "m", inlet / 2)
    depth = min(place.draft for place in places)
    yield judged_with_fault(
        row, depth, f"a pump cannot prime, as the transom draws only {depth:.2f} m there"
    )


def _engine_row(found: JetDriven) -> Criterion:
    row = at_least("", "Engine: greatest power on a shaft", "kW", found.brake_power)
    if (engine := found.engine) is None:
        return row.needing("no engine is chosen, as there is no [[propulsion.engine]]")
    most = max(each.power for each in found.given.engines)
    fault = f'"{engine.name}" gives {engine.power:.1f} kW, of {found.brake_power:.1f} needed'
    return judged_with_fault(row, most, fault)


def jet_table(vessel: Vessel, speed: float | None, case: str | None) -> Table:
    """The record that `propeller` gives for a vessel with waterjets."""
    found = drive_by_jets(vessel, speed, case)
    jets, point, hump, engine = found.jets, found.point, found.hump, found.engine
    rows = jet_rows(found)
    values = {
        Column("speed", "Speed", "kn", 2): found.row["speed"],
        Column("resistance", "Resistance", "kN"): found.row["resistance"],
        Column("shafts", "Jets"): int(jets.count),
        Column("wake", "Wake fraction"): jets.wake,
        Column("thrust_deduction", "Thrust deduction"): jets.thrust_deduction,
        Column("thrust", "Thrust, each jet", "kN"): point.thrust,
        Column("nozzle_diameter", "Nozzle diameter", "m"): jets.nozzle,
        Column("inlet_diameter", "Inlet diameter", "m"): jets.inlet,
        Column("jet_speed", "Speed of the jet", "m/s", 2): point.jet_speed,
        Column("flow", "Flow, each jet", "m³/s"): point.flow,
        Column("head", "Head of the pump", "m", 2): point.head,
        Column("suction_head", "Suction head", "m", 2): point.suction_head,
        Column("overall_efficiency", "Overall efficiency"): point.overall_efficiency,
        Column("delivered_power", "Delivered, each jet", "kW", 1): point.power,
        Column("brake_power", "Brake, each, with the margin", "kW", 1): found.brake_power,
        **engine_figures(engine, engine.power if engine else nan, found.brake_power),
        Column("hump_speed", "Speed at the hump", "kn", 2): hump.speed if hump else nan,
        Column("hump_resistance", "Resistance there", "kN"): hump.resistance if hump else nan,
        Column("hump_thrust", "Thrust there, at full power", "kN"): hump.thrust if hump else nan,
        Column("hump_margin", "Thrust to spare there", "%", 1): hump.margin if hump else nan,
    }
    notices = [*found.notices, *heavier_case(vessel, case)]
    if hump and hump.speed > 0.999 * HUMP_TO * found.row["speed"]:
        notices.append(Note("the spare thrust is least at the top of the hump's range of speeds"))
    knots, rests_on = found.row["speed"], rows[0].rests_on
    return judged_record(vessel, "waterjets", knots, case, values, rows, rests_on, notices)
