"""The commands `outfit`, `mooring` and `safety`."""

from pathlib import Path
from typing import Annotated

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    CHECK_FAILED,
    DrawingFile,
    Json,
    Output,
    Paper,
    flag,
    is_drawing,
    only_flag,
    output,
    refuse_together,
    split_names,
    word,
)
from hullgeo.cli.printing import show_outcome, show_table


def outfit(
    vessel: "hg.Vessel",
    criteria: Annotated[
        list[str] | None, word("SET", "Only these sets, as life-saving,anchoring.")
    ] = None,
    summary: Annotated[bool, flag("--summary", "Give the main figures as one record.")] = False,
    loads: Annotated[bool, flag("--loads", "List the electrical load balance.")] = False,
    lamps: Annotated[bool, flag("--lamps", "List each room's lamps.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """Life-saving, fire, anchoring, mooring and electrical needs, against what is fitted."""
    asked = only_flag(criteria=bool(criteria), summary=summary, loads=loads, lamps=lamps)
    others = {"summary": hg.outfit_summary, "loads": hg.electrical_loads, "lamps": hg.lamp_table}
    if asked in others:
        show_table(others[asked](vessel), path, json)
        return 0
    table = hg.outfit(vessel, criteria=split_names(criteria))
    show_table(table, path, json)
    return 0 if table.passed else CHECK_FAILED


def safety(vessel: "hg.Vessel", path: DrawingFile, paper: Paper = None) -> None:
    """The safety plan."""
    from hullgeo.subjects.outfit.safety_plan import safety_notices

    hg.write_safety_plan(vessel, path, paper=paper or "A1")
    show_outcome(safety_notices(vessel), [path])


def mooring(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None, output("OUT", "A table as .csv, .xlsx or .json; or .dxf, .pdf, .svg or .png.")
    ] = None,
    paper: Paper = None,
    json: Json = False,
) -> int:
    """The tensions in a permanent mooring, or its layout."""
    table = hg.mooring_table(vessel)
    if path and is_drawing(path):
        refuse_together("a drawing", json=json)
        show_outcome(table.notices, [hg.write_mooring_plan(vessel, path, paper=paper or "A1")])
    else:
        refuse_together("a table", paper=paper)
        show_table(table, path, json)
    return 0 if set(table.status) == {"pass"} else CHECK_FAILED


COMMANDS = (
    Command(outfit, Job.ESTIMATE),
    Command(mooring, Job.ESTIMATE),
    Command(safety, Job.DRAW),
)
