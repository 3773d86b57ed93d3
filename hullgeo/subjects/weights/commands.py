"""The commands `weights`, `mass` and `incline`."""

from typing import Annotated

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import Case, Cog, Displacement, Json, Output, flag, is_picture, only_flag
from hullgeo.cli.printing import show_table


def weights(
    vessel: "hg.Vessel",
    case: Case = None,
    summary: Annotated[bool, flag("--summary", "Give the totals as one record.")] = False,
    path: Output = None,
    json: Json = False,
) -> None:
    """Structure, lightship, deadweight, margin and cost."""
    show_table(
        (hg.weight_summary if summary else hg.weight_estimate)(vessel, case=case), path, json
    )


def mass(
    vessel: "hg.Vessel",
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    path: Output = None,
    json: Json = False,
) -> None:
    """Inertia, radii of gyration, stiffness and natural periods."""
    table = hg.mass_properties(vessel, case=case, displacement=displacement, cog=cog)
    show_table(table, path, json)


def incline(
    vessel: "hg.Vessel",
    readings: Annotated[bool, flag("--readings", "List each reading, with its residual.")] = False,
    marks: Annotated[bool, flag("--marks", "List the draft marks' readings.")] = False,
    path: Output = None,
    json: Json = False,
) -> None:
    """Lightship and its centre from an inclining experiment."""
    if only_flag(readings=readings, marks=marks) == "marks":
        table = hg.mark_residuals(vessel)
    else:
        table = (hg.inclining_readings if readings or is_picture(path) else hg.incline)(vessel)
    show_table(table, path, json)


COMMANDS = (Command(weights, Job.LOAD), Command(mass, Job.LOAD), Command(incline, Job.LOAD))
