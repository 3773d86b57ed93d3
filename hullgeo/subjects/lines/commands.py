"""The commands `lines` and `offsets`."""

from typing import Annotated, Any

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import DrawingFile, Json, Output, Paper, flag, number_list, refuse_together
from hullgeo.cli.printing import show_outcome, show_table


def lines(
    vessel: "hg.Vessel",
    path: DrawingFile,
    stations: Annotated[
        Any, number_list("The x of the stations [21, and halves at the ends].")
    ] = None,
    waterlines: Annotated[Any, number_list("The z of the waterlines [round ones].")] = None,
    buttocks: Annotated[Any, number_list("The y of the buttocks [round ones].")] = None,
    paper: Paper = None,
    in_space: Annotated[bool, flag("--3d", "Write the curves in space, as .dxf.")] = False,
) -> None:
    """The lines plan: profile, half-breadth plan and body plan."""
    cuts = {"stations": stations, "waterlines": waterlines, "buttocks": buttocks}
    if in_space:
        refuse_together("--3d", paper=paper)
        hg.write_lines_3d(vessel, path, **cuts)
    else:
        hg.write_lines_plan(vessel, path, **cuts, paper=paper or "A1")
    show_outcome([*vessel.notices, *vessel.draft_notices], [path])


def offsets(
    vessel: "hg.Vessel",
    stations: Annotated[Any, number_list("The x of the stations [21, and more at bends].")] = None,
    waterlines: Annotated[Any, number_list("The z of the waterlines [round ones].")] = None,
    path: Output = None,
    json: Json = False,
) -> None:
    """The table of offsets."""
    show_table(hg.offset_table(vessel, stations=stations, waterlines=waterlines), path, json)


COMMANDS = (Command(lines, Job.DRAW), Command(offsets, Job.DRAW))
