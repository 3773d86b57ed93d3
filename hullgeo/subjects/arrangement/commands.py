"""The command `ga`."""

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import DrawingFile, Paper
from hullgeo.cli.printing import show_outcome


def ga(vessel: "hg.Vessel", path: DrawingFile, paper: Paper = None) -> None:
    """The general arrangement."""
    hg.write_general_arrangement(vessel, path, paper=paper or "A1")
    show_outcome([*hg.room_table(vessel).notices, *vessel.draft_notices], [path])


COMMANDS = (Command(ga, Job.DRAW),)
