"""The options that commands share, and how lists are written."""

import inspect
import math
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

import hullgeo as hg
from hullgeo.base.errors import InputError, located

CHECK_FAILED = 1
MOST_LIST_VALUES = 100_000


def _parse_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a number such as 2.5") from None


def parse_list(text: str) -> list[float]:
    try:
        items = [[Decimal(word) for word in item.split(":")] for item in text.split(",")]
    except InvalidOperation:
        raise typer.BadParameter(f"{text!r} is not a list such as 1,2,5 or 0:90:5") from None
    if not all(word.is_finite() and math.isfinite(word) for item in items for word in item):
        raise typer.BadParameter(f"{text!r} must hold finite numbers")
    return [float(value) for item in items for value in (item if len(item) == 1 else _range(item))]


def _range(words: list[Decimal]) -> list[Decimal]:
    """Decimal steps, so that 0:1:0.1 holds 0.3 and not 0.30000000000000004."""
    text = ":".join(map(str, words))
    if len(words) != 3 or not float(words[2]) or (words[1] - words[0]) * words[2] < 0:
        raise typer.BadParameter(f"{text!r} must be from:to:step, with a step that leads there")
    start, end, step = words
    if (end - start) / step > MOST_LIST_VALUES:
        raise typer.BadParameter(f"{text!r} has over {MOST_LIST_VALUES:,} values")
    return [start + index * step for index in range(math.ceil((end - start) / step))] + [end]


def flag(name: str, text: str) -> Any:
    return typer.Option(name, help=text)


def word(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, show_default=False)


def number(metavar: str, text: str) -> Any:
    return typer.Option(metavar=metavar, help=text, show_default=False, parser=_parse_number)


def number_list(text: str, metavar: str = "LIST") -> Any:
    """An option that is a list of numbers. Its parameter is annotated `Any`, to be one word."""
    return typer.Option(metavar=metavar, help=text, parser=parse_list)


def output(metavar: str, text: str) -> Any:
    return typer.Option("-o", "--output", metavar=metavar, help=text)


Source = Path | Callable[[], "hg.Vessel"]  # for a command that loads the vessel itself
Output = Annotated[
    Path | None, output("OUT", "A table as .csv, .xlsx or .json; curves as .png, .svg or .pdf.")
]
Paper = Annotated[str | None, word("SIZE", "For a drawing: A4 to A0 [A1].")]
Json = Annotated[bool, flag("--json", "Print JSON, unrounded.")]
Case = Annotated[str | None, word("NAME", "A load case of the vessel file.")]
Criteria = Annotated[
    list[str] | None, word("SET", "Sets in place of the cases' own, as imo-general,imo-weather.")
]
Displacement = Annotated[float | None, number("T", "The vessel's mass; needs --cog.")]
Cog = Annotated[Any, number_list("The centre of gravity.", "X,Y,Z")]


def _load(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A vessel file or a hull file.")],
    draft: Annotated[float | None, number("M", "Design draft.")] = None,
    ap: Annotated[float | None, number("X", "Aft perpendicular.")] = None,
    fp: Annotated[float | None, number("X", "Forward perpendicular.")] = None,
    density: Annotated[float | None, number("T/M3", "Density of the water [1.025].")] = None,
    units: Annotated[str | None, word("UNIT", "Of a hull file: m, cm, mm, ft or in [m].")] = None,
    bow: Annotated[str | None, word("AXIS", "Where a hull file's bow points, as -x [x].")] = None,
    up: Annotated[str | None, word("AXIS", "A hull file's upward axis [z].")] = None,
    baseline: Annotated[
        str | None,
        word("keel|Z", "The height in a hull file that becomes z = 0."),
    ] = None,
    symmetry: Annotated[
        str | None,
        word("AXES", "Mirror a half or quarter mesh: none, y or xy [guessed]."),
    ] = None,
    lpp: Annotated[float | None, number("M", "For a table whose stations are numbered.")] = None,
    table_waterlines: Annotated[
        Any, number_list("The spacing or heights of a table's numbered waterlines.")
    ] = None,
    table_bottom: Annotated[
        float | None, number("Z", "The height of the bottom, under a table that stops above it.")
    ] = None,
    table_beam: Annotated[
        float | None, number("M", "For a table in fractions of the beam.")
    ] = None,
    table_draft: Annotated[
        float | None, number("M", "For a table in fractions of the draft.")
    ] = None,
    sheet: Annotated[
        str | None, word("NAME", "A workbook's sheet [the first with offsets].")
    ] = None,
    encoding: Annotated[
        str | None, word("NAME", "The code page of text, as cp1251 [Unicode, or cp1252].")
    ] = None,
    loft: Annotated[str | None, word("HOW", "A table: smooth or straight [smooth].")] = None,
) -> "hg.Vessel":
    return hg.load(
        file, draft=draft, ap=ap, fp=fp, density=density, units=units, bow=bow, up=up,
        baseline=baseline, symmetry=symmetry, lpp=lpp, table_waterlines=table_waterlines, loft=loft,
        table_bottom=table_bottom, table_beam=table_beam, table_draft=table_draft, sheet=sheet,
        encoding=encoding,
    )  # fmt: skip


def on_vessel(command: Callable[..., int | None]) -> Callable[..., int | None]:
    """Make a command of a function whose first parameter is the vessel that `_load` gives.

    If that is named `source`, the command loads her itself: it gets the path, or if the path alone
    does not say how to read her, a function that does.
    """
    loading = inspect.signature(_load).parameters
    file, *common = loading.values()
    first, *own = inspect.signature(command).parameters.values()
    parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in (file, *own, *common)]

    def run(**arguments: Any) -> int | None:
        given = {name: value for name in loading if (value := arguments.pop(name)) is not None}
        if first.name == "source":
            source = partial(_load, **given) if len(given) > 1 else given["file"]
            return command(source, **arguments)
        vessel = _load(**given)
        with located(vessel.source):
            return command(vessel, **arguments)

    vars(run)["__signature__"] = inspect.Signature(parameters)
    run.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    run.__doc__ = command.__doc__
    return run


def split_names(words: list[str] | None) -> list[str] | None:
    """The names of an option that may be repeated, and may hold several between commas."""
    return [name for names in words for name in names.split(",")] if words else None


def refuse_together(context: str, **given: object) -> None:
    """Refuse the options among these that have a value, rather than ignore them."""
    for name, value in given.items():
        if value is not None and value is not False:
            raise InputError(f"--{name.replace('_', '-')} does not go with {context}; drop one")
