"""The commands about subdivision and damage."""

from typing import Annotated, Any

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    CHECK_FAILED,
    Case,
    Cog,
    Displacement,
    Json,
    Output,
    flag,
    number_list,
    refuse_together,
    word,
)
from hullgeo.cli.printing import progress_bar, show_table

_RULES = "marpol, load-line, solas-90, hsc or solas-2020 [the file's]."


def damage(
    vessel: "hg.Vessel",
    rule: Annotated[str | None, word("NAME", _RULES)] = None,
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    named: Annotated[bool, flag("--named", "Judge the file's damages, not the rule's.")] = False,
    summary: Annotated[bool, flag("--summary", "Give the main figures alone.")] = False,
    spaces: Annotated[bool, flag("--spaces", "List the watertight spaces.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """Every damage that a rule asks for, or the SOLAS index; exits 1 on a failure."""
    load: dict[str, Any] = {"case": case, "displacement": displacement, "cog": cog}
    if spaces:
        refuse_together("--spaces", rule=rule, named=named, summary=summary, **load)
        show_table(hg.compartment_table(vessel), path, json)
        return 0
    with progress_bar("damages") as progress:
        table = hg.damage_stability(vessel, rule=rule, **load, named=named, progress=progress)
    show_table(table.summary if summary else table, path, json)
    return 0 if table.passed else CHECK_FAILED


def floodable(
    vessel: "hg.Vessel",
    centres: Annotated[Any, number_list("The x of each compartment's middle [end to end].")] = None,
    permeability: Annotated[Any, number_list("One or several [0.6,0.85,0.95].")] = None,
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    path: Output = None,
    json: Json = False,
) -> None:
    """Floodable length, for the first or the named case."""
    table = hg.floodable_length(
        vessel,
        centres=centres,
        permeability=permeability,
        case=case,
        displacement=displacement,
        cog=cog,
    )
    show_table(table, path, json)


COMMANDS = (Command(damage, Job.STRUCTURE), Command(floodable, Job.STRUCTURE))
