"""The commands `resistance` and `propeller`."""

from typing import Annotated, Any

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    CHECK_FAILED,
    Case,
    Json,
    Output,
    flag,
    is_picture,
    number,
    number_list,
    word,
)
from hullgeo.cli.printing import print_text, show_outcome, show_table
from hullgeo.subjects.powering.brief import in_brief


def resistance(
    vessel: "hg.Vessel",
    speeds: Annotated[Any, number_list("Knots [round ones, to the service speed].")] = None,
    method: Annotated[
        str | None,
        word(
            "NAME", "holtrop, molland, delft, michell, insel-molland, savitsky, barge or admiralty."
        ),
    ] = None,
    case: Case = None,
    air_drag: Annotated[bool, flag("--air-drag", "Add the drag of still air.")] = False,
    path: Output = None,
    json: Json = False,
) -> None:
    """Calm-water resistance, and effective and brake power."""
    if air_drag:
        vessel = vessel.replace(powering=vessel.powering.replace(air_drag=True))
    table = hg.resistance(vessel, speeds, method=method, case=case)
    if path or json:
        show_table(table, path, json)
        return
    brief, constants = in_brief(table)
    print_text(brief)
    print(f"\n{constants}\n" if constants else "", end="")
    show_outcome(table.notices, [])


def propeller(
    vessel: "hg.Vessel",
    speed: Annotated[float | None, number("KN", "The speed to design for [the service's].")] = None,
    case: Case = None,
    open_water: Annotated[bool, flag("--open-water", "List the screw's KT and KQ.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """A B-series propeller, or waterjets, with the engine, gear, rudder and sails."""
    if open_water or is_picture(path):
        show_table(hg.open_water(vessel, speed=speed, case=case), path, json)
        return 0
    table = hg.propeller(vessel, speed=speed, case=case)
    faults = [table.reason] if table.reason and not json else []
    if not (path or json):  # too long for the screen's columns, so they are printed as notices
        table = table.select(*(key for key in table.units if key not in ("reason", "rests_on")))
    show_table(table, path, json, faults)
    return 0 if table.status == "pass" else CHECK_FAILED


COMMANDS = (Command(resistance, Job.ESTIMATE), Command(propeller, Job.ESTIMATE))
