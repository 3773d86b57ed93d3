"""The commands `strength` and `scantlings`."""

from pathlib import Path
from typing import Annotated, Any

import hullgeo as hg
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    CHECK_FAILED,
    Case,
    Crest,
    Json,
    Output,
    Paper,
    Trough,
    WaveForm,
    WaveHeight,
    WaveLength,
    flag,
    is_drawing,
    number_list,
    output,
    refuse_together,
    word,
)
from hullgeo.cli.printing import show_outcome, show_table


def strength(
    vessel: "hg.Vessel",
    case: Case = None,
    stations: Annotated[Any, number_list("The x of each row [end to end, and the peaks].")] = None,
    wave_height: WaveHeight = None,
    wave_length: WaveLength = None,
    crest: Crest = None,
    trough: Trough = None,
    wave: WaveForm = None,
    damage: Annotated[str | None, word("NAME", "A damage, or spaces between commas.")] = None,
    summary: Annotated[bool, flag("--summary", "Give the peaks alone.")] = False,
    rule_waves: Annotated[bool, flag("--rule-waves", "List IACS S11's wave loads.")] = False,
    path: Output = None,
    json: Json = False,
) -> int:
    """Weight, buoyancy, shear and moment along the hull, for the first or the named case."""
    load: dict[str, Any] = {"case": case, "damage": damage, "wave": wave, "crest": crest}
    load |= {"wave_height": wave_height, "wave_length": wave_length, "trough": trough}
    if rule_waves:
        refuse_together("--rule-waves", summary=summary, **load)
        table = hg.rule_wave_loads(vessel, stations=stations)
    elif summary:
        refuse_together("--summary", stations=stations)
        table = hg.strength_summary(vessel, **load)
    else:
        table = hg.strength(vessel, stations=stations, **load)
    show_table(table, path, json)
    return CHECK_FAILED if table.rows[0].get("status") in ("fail", "incomplete") else 0


def scantlings(
    vessel: "hg.Vessel",
    rule: Annotated[
        str | None, word("NAME", "bki, iso-12215-5 or herreshoff [from the file].")
    ] = None,
    case: Annotated[str | None, word("NAME", "The case that loads the girder [the worst].")] = None,
    section: Annotated[bool, flag("--section", "Give the midship section's figures.")] = False,
    path: Annotated[
        Path | None,
        output("OUT", "A table as .csv, .xlsx or .json; the section as .dxf, .pdf, .svg or .png."),
    ] = None,
    paper: Paper = None,
    json: Json = False,
) -> int:
    """Required and fitted plates and stiffeners, or the midship section; exits 1 if any fails."""
    if path and is_drawing(path):
        refuse_together("a drawing", json=json, rule=rule, case=case)
        written = hg.write_midship_section(vessel, path, paper=paper or "A1")
        table = hg.scantlings(vessel)
        show_outcome([*hg.midship_section(vessel).notices, *_faults(table)], [written])
        return 0 if table.passed else CHECK_FAILED
    refuse_together("a table", paper=paper)
    if section:
        refuse_together("--section", case=case)
        show_table(hg.midship_section(vessel, rule=rule), path, json)
        return 0
    table = hg.scantlings(vessel, rule=rule, case=case)
    show_table(table, path, json)
    if path:
        show_outcome(_faults(table), [])
    return 0 if table.passed else CHECK_FAILED


def _faults(table: "hg.Table") -> list[str]:
    """The members that fail or are incomplete, for when the table itself is not printed."""
    return [
        f"{words}: {'; '.join(members)}"
        for status, words in (("fail", "these fail"), ("incomplete", "these are incomplete"))
        if (members := table.member[table.status == status].tolist())
    ]


COMMANDS = (Command(strength, Job.STRUCTURE), Command(scantlings, Job.STRUCTURE))
