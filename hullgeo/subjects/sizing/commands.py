"""The command `size`."""

from pathlib import Path
from typing import Annotated

import hullgeo as hg
from hullgeo.base.errors import InputError
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import Json, is_picture, number, output, refuse_together, word
from hullgeo.cli.printing import show_outcome, show_table


def size(
    speed: Annotated[float, number("KN", "The service speed.")],
    payload: Annotated[float | None, number("T", "All that is carried: the deadweight.")] = None,
    displacement: Annotated[
        float | None, number("T", "In place of the payload, or with it.")
    ] = None,
    parents: Annotated[Path | None, word("TABLE", "Parent ships, as .csv or .xlsx.")] = None,
    sheet: Annotated[str | None, word("NAME", "Their sheet in a workbook [the first].")] = None,
    encoding: Annotated[str | None, word("NAME", "Their code page, as cp1252 [guessed].")] = None,
    type: Annotated[
        str | None, word("KIND", "ship, round_bilge, hard_chine or catamaran [by the brief].")
    ] = None,
    name: Annotated[str, word("TEXT", "The vessel's name.")] = "New design",
    path: Annotated[Path | None, output("FILE", "The vessel file to write, as ship.toml.")] = None,
    plot: Annotated[
        Path | None, word("OUT", "Plot the regressions, as .png, .svg or .pdf.")
    ] = None,
    json: Json = False,
) -> None:
    """First dimensions from a brief and parent ships, as a vessel file."""
    if parents is None:
        refuse_together("no --parents", sheet=sheet, encoding=encoding, plot=plot)
    if path and (path.suffix.lower() != ".toml" or path.exists()):
        fault = "it exists, and " if path.exists() else ""
        raise InputError(f"{path}: {fault}the vessel needs a new .toml file; choose another name")
    if plot and not is_picture(plot):
        raise InputError(f"{plot}: a plot is .png, .svg or .pdf; choose one")
    ships = hg.load_parents(parents, sheet=sheet, encoding=encoding) if parents else ()
    sized = hg.size(
        speed=speed, payload=payload, displacement=displacement, parents=ships, type=type, name=name
    )
    written = [hg.write_table(hg.regression_points(sized.vessel), plot)] if plot else []
    if path:
        written.append(hg.save(sized.vessel, path))
    if len(sized.regressions) and not json:
        print(sized.regressions.select("name", "formula", "count", "r2", "t").to_text(), end="\n\n")
    show_table(sized.table, None, json)
    show_outcome([] if path else ["nothing is saved; give the vessel file with -o"], written)


COMMANDS = (Command(size, Job.SHAPE),)
