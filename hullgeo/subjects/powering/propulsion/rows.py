"""The set "propulsion": cavitation, immersion, room for the screws, power and rudder."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

from hullgeo.criteria.criterion import Criterion, at_least, at_most, judged_with_fault, worst_status
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import PROPULSION
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.powering.propulsion.clearance import clearance_rows
from hullgeo.subjects.powering.propulsion.duty import driving_hulls
from hullgeo.subjects.powering.propulsion.rudder_and_rig import size_rudder
from hullgeo.subjects.powering.propulsion.series import AREA_RATIOS
from hullgeo.subjects.powering.propulsion.service import (
    Powered,
    harder_cases,
    power,
    screw_provisos,
)
from hullgeo.subjects.powering.resistance.by_propeller import design_case, efficiency_notices
from hullgeo.subjects.powering.waterjets.rows import jet_rows
from hullgeo.subjects.powering.waterjets.service import design_jets, drive_by_jets, has_waterjets
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel


def propulsion(afloat: LoadedVessel) -> Iterator[Criterion]:
    """The set's rows. All cases share one screw: the first case's, unless the file gives it."""
    vessel, case = afloat.vessel, afloat.condition.case.name or None
    whole = at_least("", "Propulsion", "")
    if afloat.service.speed is None:
        yield whole.lacking("speed")
        return
    if not afloat.service.speed:
        yield whole.inapplicable("this load case has no speed")
        return
    if not afloat.condition.items:
        yield whole.needing("propulsion is judged in a case; name a case, not a displacement")
        return
    yield from _rows_in(vessel, case)


def _in_hardest_case(vessel: Vessel) -> Iterator[Criterion]:
    """Each row at its worst, of the screw's own case and those that are faster or heavier.

    Waterjets are judged in every case under way, since a light one may leave a pump dry.
    """
    first = design_case(vessel)
    if not vessel.service_in(vessel.case_or_first(first)).speed:
        yield at_least("", "Propulsion", "").lacking("speed")
        return
    found: dict[str, list[Criterion]] = {}
    others = harder_cases(vessel, first)
    if has_waterjets(vessel):
        others = [each.name for each in vessel.cases if vessel.service_in(each).speed]
    for case in dict.fromkeys((first, *others)):
        for row in _rows_in(vessel, case):
            found.setdefault(row.name, []).append(row.noting(_at_speed(vessel, case)))
    for rows in found.values():
        status = worst_status(row.status for row in rows)
        yield min(rows, key=lambda row: (row.status != status, row.margin or 0.0))


def _at_speed(vessel: Vessel, case: str | None) -> str:
    speed = vessel.service_in(vessel.case_or_first(case)).speed
    return f"at {speed:g} kn" + (f' in case "{case}"' if case else "")


def _rows_in(vessel: Vessel, case: str | None) -> Iterator[Criterion]:
    first = design_case(vessel)
    if has_waterjets(vessel):
        jets = design_jets(vessel)
        driven = jets if case == first else drive_by_jets(vessel, None, case, like=jets.jets)
        yield from jet_rows(driven)
        return
    found, note = power(vessel, None, first), ""
    strikes = list(clearance_rows(found))  # the screws lie at one place in every case
    if case != first:
        found = power(vessel, None, case, like=found.drive.screw)
        note = f'the screw has the diameter and pitch that it has in case "{first}"'
    disagreement = efficiency_notices(vessel, found.drive) if case == first else []
    unloaded = "" if case else "there is no load case, so this is at the design draft"
    for row in (*screw_rows(found), *engine_rows(found)):
        yield row.noting(note).resting_on(unloaded, *screw_provisos(found), *disagreement)
    yield size_rudder(found)[1]
    yield from strikes


def screw_rows(found: Powered) -> Iterator[Criterion]:
    """The rows for cavitation, immersion and room. A failed row has its fault as a note."""
    given, drive, screw = found.duty.given, found.drive, found.drive.screw
    row = at_most("", "Cavitation: Keller's area ratio", "", given.area_ratio or AREA_RATIOS[1])
    if drive.is_in_the_series:
        fault = (
            f"the screw cavitates: its area ratio is {screw.area_ratio:.2f}, and Keller asks for "
            f"{drive.least_area:.2f}"
        )
    else:
        fault = (
            f"no screw of the series fits: at {screw.diameter:.2f} m Keller asks for an area ratio "
            f"of {drive.least_area:.2f}, over {AREA_RATIOS[1]}"
        )
    yield judged_with_fault(row, drive.least_area, fault)
    depth = drive.shaft_depth
    where = f"{depth:.2f} m deep" if depth > 0 else f"{abs(depth):.2f} m above it"
    row = at_least("", "Immersion: depth of the shaft", "m", screw.diameter / 2)
    yield judged_with_fault(row, depth, f"the tips are out of the water, with the shaft {where}")
    hulls = driving_hulls(found.hulls)
    if (abreast := ceil(found.duty.form.shafts / len(hulls))) > 1:
        beam = max(hull.beam for hull in hulls)
        fault = f"{abreast} screws of {screw.diameter:.2f} m find no room in a beam of {beam:.2f} m"
        row = at_most("", "Width of the screws abreast", "m", beam)
        yield judged_with_fault(row, abreast * screw.diameter, fault)


def engine_rows(found: Powered) -> Iterator[Criterion]:
    """The rows for power. The strongest suitable engine is judged, so a search meets no step."""
    given, drive, match = found.duty.given, found.drive, found.engine
    if given.delivered_power:
        fault = (
            f"delivered_power = {given.delivered_power:g} cannot make {found.row['speed']:g} kn, "
            f"for which this screw needs {drive.delivered_power:.1f} kW "
            f"at {60 * drive.point.revolutions:.0f} rpm"
        )
        row = at_least("", "Delivered power that is given", "kW", drive.delivered_power)
        yield judged_with_fault(row, given.delivered_power, fault)
    row = at_least("", "Engine: greatest power on a shaft", "kW")
    if not given.engines:
        yield row.needing("no engine is chosen, as there is no [[propulsion.engine]]")
    elif match.engine is None:
        flat = found.row["brake_power"] / found.duty.form.shafts
        if flat > (most := max(each.power for each in given.engines)):
            fault = (
                f"at a flat efficiency each shaft needs {flat:.0f} kW, "
                f"and no engine has over {most:g}"
            )
            yield row.judged(most, flat, fault)
        else:
            yield row.needing("no engine is chosen, as there is no screw")
    elif match.faults:
        row = row.judged(match.available, found.brake_power, "; ".join(match.faults))
        yield row if row.status == "fail" else replace(row, unjudged="fail")
    else:
        name = match.engine.name
        row = row.judged(match.most_available, found.brake_power, f'"{name}" is enough')
        unmatched = f'"{name}" has no rpm, so it is not matched to the screw'
        yield row.resting_on("" if match.engine.rpm else unmatched)


def _has_table(vessel: Vessel, case: Case) -> str:
    return "the file has [propulsion]" if vessel.propulsion else ""


SETS = (
    CriteriaSet(
        "propulsion",
        propulsion,
        of_vessel=_in_hardest_case,
        asked_for=_has_table,
        keys=("service.propeller_at",),
        reads=PROPULSION,
    ),
)
