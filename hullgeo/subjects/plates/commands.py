"""The commands `plates` and `cut`."""

from pathlib import Path
from typing import Annotated

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    Json,
    Paper,
    flag,
    is_drawing,
    number,
    only_flag,
    output,
    refuse_together,
)
from hullgeo.cli.printing import show_outcome, show_table


def plates(
    vessel: "hg.Vessel",
    seams: Annotated[bool, flag("--seams", "List the seams, with length and fold.")] = False,
    corners: Annotated[bool, flag("--corners", "List the corners and true shapes.")] = False,
    planes: Annotated[bool, flag("--planes", "Print a short form's planes, to edit.")] = False,
    fold_limit: Annotated[float | None, number("DEG", "Flag folds above this [45].")] = None,
    frames: Annotated[bool, flag("--frames", "Draw frame templates, for any hull.")] = False,
    paper: Paper = None,
    path: Annotated[
        Path | None, output("OUT", "A table, or a drawing: .dxf, .pdf, .svg, .png.")
    ] = None,
    json: Json = False,
) -> None:
    """The flat and the unrolled plates: a table of them, or their true shapes to cut."""
    limit = {} if fold_limit is None else {"fold_limit": fold_limit}
    if frames or paper or is_drawing(path):
        refuse_together(
            "a drawing", seams=seams, corners=corners, planes=planes, json=json, **limit
        )
        if path is None:
            raise InputError("a drawing needs a file; give -o, as -o plates.dxf")
        (hg.write_frames if frames else hg.write_plates)(vessel, path, paper=paper or "A1")
        show_outcome(vessel.notices if frames else hg.plate_table(vessel).notices, [path])
    elif planes:
        refuse_together("--planes", seams=seams, corners=corners, output=path, json=json, **limit)
        print(hg.plate_planes(vessel))
    elif corners:
        refuse_together("--corners", seams=seams, **limit)
        show_table(hg.plate_corners(vessel), path, json)
    else:
        show_table((hg.seam_table if seams else hg.plate_table)(vessel, **limit), path, json)


def cut(
    vessel: "hg.Vessel",
    directory: Annotated[
        Path | None, output("FOLDER", "Write a DXF of each sheet, the lists and the drawings.")
    ] = None,
    order: Annotated[bool, flag("--order", "List the sheets and bars to order.")] = False,
    bars: Annotated[bool, flag("--bars", "List the pieces of profile, bar by bar.")] = False,
    masses: Annotated[bool, flag("--masses", "List the mass beside the weight estimate.")] = False,
    paper: Paper = None,
    json: Json = False,
) -> None:
    """Every plate, frame and profile, numbered and nested for a yard to cut."""
    chosen = only_flag(order=order, bars=bars, masses=masses)
    tables = {"order": hg.order_table, "bars": hg.bar_table, "masses": hg.cut_mass_table}
    table = tables.get(chosen, hg.cut_table)
    if directory is None:
        if paper:
            raise InputError("--paper is for the drawings; give a folder, as -o parts")
        show_table(table(vessel), None, json)
        return
    written = hg.cut(vessel, directory, paper=paper or "A1")
    if any(path.suffix == ".csv" for path in written.files):
        table = table if chosen or json else hg.order_table
        show_table(table(vessel), None, json, written.notices)
    elif json:  # a ship gets only a drawing
        show_table(hg.Table(vessel.name, {}, notices=written.notices), None, json)
    else:
        show_outcome(written.notices, [])
    show_outcome([], written.files)


COMMANDS = (Command(plates, Job.DRAW), Command(cut, Job.DRAW))
