"""The commands `new`, `export`, `render` and `schema`."""

import json
from pathlib import Path
from typing import Annotated

import typer

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.base.notices import as_lists
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import (
    Case,
    Cog,
    Displacement,
    Json,
    flag,
    number,
    output,
    refuse_together,
    word,
)
from hullgeo.cli.printing import show_outcome


def new(
    kind: Annotated[
        str,
        typer.Argument(
            metavar="KIND",
            help="cargo-ship, trawler, tug, planing, sailing-yacht, catamaran, monohull, "
            "flat-plate or pontoon.",
        ),
    ],
    path: Annotated[
        Path | None, output("FILE", "The vessel file [<kind>.toml, with _ for -].")
    ] = None,
) -> None:
    """A commented vessel file to start from."""
    show_outcome([], [hg.write_starter(kind, path)])


def schema() -> None:
    """Print the vessel file's JSON schema, for editors."""
    print(json.dumps(hg.vessel_schema(), indent=1))


def export(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None,
        output("OUT", ".stl .obj .ply .3mf .vtk .vtu .msh .glb; .gdf .mar; .igs .stp .3dm; .gf"),
    ] = None,
    openfoam: Annotated[Path | None, word("DIR", "Write a CFD case, in place of -o.")] = None,
    speed: Annotated[
        float | None, number("KN", "Make that case a tow at this speed, at full scale.")
    ] = None,
    edge: Annotated[float | None, number("M", "The size of even elements, at full scale.")] = None,
    wetted: Annotated[bool, flag("--wetted", "Only what is under water.")] = False,
    half: Annotated[
        bool | None, flag("--half/--whole", "Only the port side [for symmetric panels].")
    ] = None,
    open_: Annotated[bool, flag("--open", "Leave out the faces that close those cuts.")] = False,
    trim: Annotated[float | None, number("M", "Trim by the stern, at the draft [0].")] = None,
    case: Case = None,
    displacement: Displacement = None,
    cog: Cog = None,
    scale: Annotated[float, number("S", "Multiply by this: 0.02 for 1:50 [1].")] = 1.0,
    out_units: Annotated[str | None, word("UNIT", "m, cm, mm, ft or in [m].")] = None,
    out_origin: Annotated[
        str | None, word("PLACE", "ship, waterline, midships, fp or X,Y,Z [by format].")
    ] = None,
    out_bow: Annotated[str | None, word("AXIS", "x, -x, y or -y [x].")] = None,
    text: Annotated[bool, flag("--text", "STL as text, with named patches.")] = False,
    lid: Annotated[bool, flag("--lid", "Add panels in the waterplane.")] = False,
) -> None:
    """The hull as a mesh, panels, surfaces, sections or a CFD case."""
    if (target := path or openfoam) is None:
        raise InputError("give a file with -o, as -o hull.stl, or a folder with --openfoam")
    if path:
        refuse_together("-o", openfoam=openfoam)
    written = hg.export(
        vessel, target, edge=edge, wetted=wetted, half=half, open=open_, trim=trim, case=case,
        displacement=displacement, cog=cog, scale=scale, out_units=out_units, out_bow=out_bow,
        out_origin=out_origin, text=text, lid=lid, openfoam=bool(openfoam), speed=speed,
    )  # fmt: skip
    show_outcome(written.notices, written.files)


def render(
    vessel: "hg.Vessel",
    path: Annotated[Path, output("OUT", "The picture: .png or .jpg.")],
    view: Annotated[
        str, word("NAME", "perspective, quarter, side, top, bow, stern or cutaway [perspective].")
    ] = "perspective",
    size: Annotated[
        str, word("PIXELS", "The longer side, or the width and height as 1920x1080 [1600].")
    ] = "1600",
    case: Annotated[
        str | None, word("NAME", "Float the vessel in this load case [design draft].")
    ] = None,
    dry: Annotated[bool, flag("--dry", "Show the vessel out of the water.")] = False,
    as_json: Json = False,
) -> None:
    """A shaded picture, afloat or dry."""
    from hullgeo.scene.whole import scene_notices  # slow to import, and --help does not need it

    sides = size.lower().replace("×", "x").split("x")
    if not all(side.strip().isdecimal() for side in sides):
        raise InputError(f'--size "{size}" is not in pixels; give it as 1600 or 1920x1080')
    hg.write_rendering(vessel, path, view=view, size=list(map(int, sides)), case=case, dry=dry)
    assumed = vessel.draft_notices if case is None else ()
    notices = dict.fromkeys([*vessel.notices, *assumed, *scene_notices(vessel)])
    if as_json:
        print(json.dumps({"file": str(path), "view": view, **as_lists(notices)}))
    show_outcome(notices, [path])


COMMANDS = (
    Command(new, Job.START),
    Command(export, Job.DRAW),
    Command(render, Job.DRAW),
    Command(schema, Job.DRAW),
)
