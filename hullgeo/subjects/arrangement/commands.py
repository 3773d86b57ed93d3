"""The command `ga`."""

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import DrawingFile, Paper
from hullgeo.cli.printing import show_outcome


def ga(vessel: "hg.Vessel", path: DrawingFile, paper: Paper = None) -> None:
    """The general arrangement."""
    hg.write_general_arrangement(vessel, path, paper=paper or "A1")
    from hullgeo.scene.whole import scene_notices  # slow to import, and --help does not need it

    notices = [*hg.room_table(vessel).notices, *vessel.draft_notices, *scene_notices(vessel)]
    show_outcome(notices, [path])


COMMANDS = (Command(ga, Job.DRAW),)
