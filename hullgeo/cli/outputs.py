"""The commands that write drawings, meshes and whole folders."""

import json
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

import hullgeo as hg
from hullgeo.base.errors import InputError, error_at, located
from hullgeo.cli.options import (
    Case,
    Cog,
    Displacement,
    Json,
    Paper,
    Source,
    flag,
    number,
    number_list,
    output,
    refuse_together,
    word,
)
from hullgeo.cli.printing import show_outcome, show_table

Drawing = Annotated[Path, output("OUT", "The drawing: .dxf, .pdf, .svg or .png.")]


def new(
    kind: Annotated[
        str,
        typer.Argument(
            metavar="KIND",
            help="cargo-ship, trawler, tug, planing, sailing-yacht, catamaran, monohull, "
            "flat-plate or pontoon.",
        ),
    ],
    path: Annotated[Path | None, output("FILE", "The vessel file [<kind>.toml].")] = None,
) -> None:
    """A commented vessel file to start from."""
    show_outcome([], [hg.write_starter(kind, path)])


def schema() -> None:
    """Print the vessel file's JSON schema, for editors."""
    print(json.dumps(hg.vessel_schema(), indent=1))


def build(
    source: Source,
    directory: Annotated[Path | None, output("DIR", "The folder [output/<stem>].")] = None,
    no_pdf: Annotated[bool, flag("--no-pdf", "Do not print the report as a PDF.")] = False,
) -> None:
    """A report, with all the tables, drawings and meshes."""
    from hullgeo.report.background import second_process

    with second_process():
        from hullgeo.report.build import STEPS

        def announce(done: int, total: int) -> None:
            if done < total:
                print(f"[{done + 1}/{total}] {STEPS[done]}", file=sys.stderr, flush=True)

        vessel = hg.load(source) if isinstance(source, Path) else source()
        with located(vessel.source):
            built = hg.build(vessel, directory, progress=announce, pdf=not no_pdf)
    show_outcome(built.notices, [built.report])
    names = [path.name for path in built.files if path != built.report and path.suffix != ".csv"]
    tables = len(built.files) - len(names) - 1
    print(f"and beside it {', '.join(names)}, and {tables} tables as .csv", file=sys.stderr)


def fit(
    vessel: "hg.Vessel",
    path: Annotated[Path, output("OUT", "The vessel file to write, as ship.toml.")],
    kind: Annotated[
        str | None,
        typer.Option(
            "--type", metavar="TYPE", help="ship, round_bilge or hard_chine [the most like]."
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """A generated hull as like this one as it can be, to vary or to fair it."""
    if path.suffix.lower() != ".toml":
        raise error_at(path, "the fitted hull is a vessel file; give a name that ends in .toml")
    if path.resolve() in vessel.sources:
        raise error_at(path, "this file was read; choose another name with -o")
    fitted = hg.fit(vessel, type=kind)
    hg.save(fitted.vessel, path)
    show_table(fitted.table, None, as_json)
    show_outcome([], [path])


def lines(
    vessel: "hg.Vessel",
    path: Drawing,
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


def ga(vessel: "hg.Vessel", path: Drawing, paper: Paper = None) -> None:
    """The general arrangement."""
    hg.write_general_arrangement(vessel, path, paper=paper or "A1")
    show_outcome([*hg.room_table(vessel).notices, *vessel.draft_notices], [path])


def export(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None,
        output("OUT", ".stl .obj .ply .3mf .vtk .vtu .msh .glb; .gdf .mar; .igs .stp; .gf"),
    ] = None,
    openfoam: Annotated[Path | None, word("DIR", "Write a meshing case, in place of -o.")] = None,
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
        out_origin=out_origin, text=text, lid=lid, openfoam=bool(openfoam),
    )  # fmt: skip
    show_outcome(written.notices, written.files)
