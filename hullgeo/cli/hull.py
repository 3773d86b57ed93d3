"""The commands that tabulate the hull itself, and the one that lengthens it."""

from json import dumps
from pathlib import Path
from typing import Annotated, Any

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    Json,
    Output,
    Trims,
    flag,
    number,
    number_list,
    output,
    refuse_together,
    word,
)
from hullgeo.cli.printing import print_text, show_outcome, show_table


def info(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None,
        output("OUT", "The particulars as .csv, .xlsx or .json; the hull as .png, .svg or .pdf."),
    ] = None,
    json: Json = False,
) -> None:
    """What was read, assumed and repaired; the particulars."""
    table, reading = hg.particulars(vessel), hg.hull_as_read(vessel, compact=not json)
    if path is not None:
        is_picture = path.suffix.casefold() in (".png", ".svg", ".pdf")
        hg.write_table(reading if is_picture else table, path)
    if json:
        print(dumps(table.to_dict() | {"reading": reading.rows}, allow_nan=False))
    elif path is None:
        print_text(table)
        if len(reading):
            print()
            print_text(reading.select("place", "heading", "meaning"))
    show_outcome(table.notices, [path] if path else [])


def parts(vessel: "hg.Vessel", path: Output = None, json: Json = False) -> None:
    """The hull, superstructures and appendages, as each is counted."""
    show_table(hg.part_table(vessel), path, json)


def hydrostatics(
    vessel: "hg.Vessel",
    drafts: Annotated[Any, number_list("Drafts amidships [round ones, keel to deck].")] = None,
    trim: Annotated[float | None, number("M", "Trim by the stern [0].")] = None,
    trims: Trims = None,
    kg: Annotated[float | None, number("M", "Adds GM, and puts GMl into MTC.")] = None,
    section_areas: Annotated[
        bool, flag("--section-areas", "Give the section-area curve at --draft.")
    ] = False,
    bonjean: Annotated[bool, flag("--bonjean", "Give the Bonjean curves.")] = False,
    deadweight: Annotated[bool, flag("--deadweight", "Give the deadweight scale.")] = False,
    stations: Annotated[Any, number_list("The x of those curves' stations [21, AP to FP].")] = None,
    path: Output = None,
    json: Json = False,
) -> None:
    """The hydrostatic table, section areas or Bonjean curves."""
    if deadweight:
        others = {"section_areas": section_areas, "bonjean": bonjean, "stations": stations}
        refuse_together("--deadweight", trim=trim, trims=trims, kg=kg, **others)
        table = hg.deadweight_scale(vessel, drafts)
    elif section_areas:
        refuse_together("--section-areas", bonjean=bonjean, kg=kg, trims=trims)
        if drafts and len(drafts) > 1:
            raise InputError("--section-areas takes one draft; use --bonjean for several")
        draft = drafts[0] if drafts else None
        table = hg.section_area_curve(vessel, draft, stations=stations, trim=trim or 0.0)
    elif bonjean:
        refuse_together("--bonjean", trim=trim, trims=trims, kg=kg)
        table = hg.bonjean_curves(vessel, drafts, stations=stations)
    elif stations:
        raise InputError("the table is exact and has no stations; add --section-areas or --bonjean")
    else:
        if trims:
            refuse_together("--trims", trim=trim)
        table = hg.hydrostatic_table(vessel, drafts, trim=trim or 0.0, kg=kg, trims=trims)
    show_table(table, path, json)


def lengthen(
    vessel: "hg.Vessel",
    at: Annotated[str, word("X", "Where the hull is cut: in m, as F24 or as 50%.")],
    by: Annotated[float, number("M", "The length of the parallel body.")],
    path: Annotated[Path, output("OUT", "The vessel file to write, as longer.toml.")],
    mass: Annotated[float | None, number("T", "The mass of that body [estimated].")] = None,
    json: Json = False,
) -> None:
    """The vessel with a parallel body put in, and all that it carries moved."""
    table = hg.lengthen(vessel, at=at, by=by, mass=mass, path=path).table
    shown = ("figure", "of", "unit", "before", "after", "change")
    show_table(table if json else table.select(*shown), None, json)
    show_outcome([], [path])


COMMANDS = tuple(Command(each, Job.SHAPE) for each in (info, parts, hydrostatics, lengthen))
