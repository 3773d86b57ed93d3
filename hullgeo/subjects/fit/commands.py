"""The command `fit`."""

from pathlib import Path
from typing import Annotated

import typer

import hullgeo as hg
from hullgeo.base.errors import error_at
from hullgeo.base.writing import require_writable
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import Json, output
from hullgeo.cli.printing import show_outcome, show_table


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
    """The generated hull that is most like this one, to vary or to fair it."""
    if path.suffix.lower() != ".toml":
        raise error_at(path, "the fitted hull is a vessel file; give a name that ends in .toml")
    if path.resolve() in vessel.sources:
        raise error_at(path, "this file was read; choose another name with -o")
    require_writable(path.parent)
    fitted = hg.fit(vessel, type=kind)
    hg.save(fitted.vessel, path)
    show_table(fitted.table, None, as_json)
    show_outcome([], [path])


COMMANDS = (Command(fit, Job.SHAPE),)
