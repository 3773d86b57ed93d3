"""The options that commands share, and how lists are written."""

import math
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from pathlib import Path
from typing import Annotated, Any

import typer

import hullgeo as hg
from hullgeo.base.errors import InputError

CHECK_FAILED = 1
CRASHED = 3
MOST_LIST_VALUES = 100_000


def _parse_number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise typer.BadParameter(f"{text!r} is not a number such as 2.5") from None


def number_or_name(text: str | None) -> float | str | None:
    try:
        return None if text is None else float(text)
    except ValueError:
        return text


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


def parse_readings(text: str) -> dict[str, float]:
    """Numbers by name, as in "Aft=2.31,Forward=1.9"."""
    pairs = [item.rpartition("=") for item in text.split(",")]
    readings = {name.strip(): _parse_number(value) for name, _, value in pairs if name.strip()}
    if len(readings) < len(pairs):
        raise typer.BadParameter(f"{text!r} must name each mark once, as in Aft=2.31,Forward=1.9")
    return readings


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
Trims = Annotated[Any, number_list("Repeat the table at these trims, in m by the stern.")]
Output = Annotated[
    Path | None, output("OUT", "A table as .csv, .xlsx or .json; curves as .png, .svg or .pdf.")
]
DrawingFile = Annotated[Path, output("OUT", "The drawing: .dxf, .pdf, .svg or .png.")]
Paper = Annotated[str | None, word("SIZE", "For a drawing: A4 to A0 [A1].")]
Json = Annotated[bool, flag("--json", "Print JSON, unrounded.")]
Case = Annotated[str | None, word("NAME", "A load case of the vessel file.")]
Criteria = Annotated[
    list[str] | None, word("SET", "Sets in place of the cases' own, as imo-general,imo-weather.")
]
Readings = Annotated[
    Any, typer.Option(metavar="MARK=M,...", help="Drafts read at the marks.", parser=parse_readings)
]
Displacement = Annotated[float | None, number("T", "The vessel's mass; needs --cog.")]
Cog = Annotated[Any, number_list("The centre of gravity.", "X,Y,Z")]
WaveHeight = Annotated[float | None, number("M", "Balance on a wave [its length over 20].")]
WaveLength = Annotated[float | None, number("M", "The wave's length [Lpp].")]
Crest = Annotated[float | None, number("X", "The x of its crest [midships].")]
Trough = Annotated[float | None, number("X", "The x of its trough, in place of the crest's.")]
WaveForm = Annotated[str | None, word("FORM", "sine or trochoid [sine].")]


def split_names(words: list[str] | None) -> list[str] | None:
    """The names of an option that may be repeated, and may hold several between commas."""
    return [name for names in words for name in names.split(",")] if words else None


def refuse_together(context: str, **given: object) -> None:
    """Refuse the options among these that have a value, rather than ignore them."""
    for name, value in given.items():
        if value is not None and value is not False:
            raise InputError(f"--{name.replace('_', '-')} does not go with {context}; drop one")


def only_flag(**flags: bool) -> str:
    """The name of the one flag that is set, or "" if none is. Two are refused."""
    first, *others = [name for name, is_set in flags.items() if is_set] or [""]
    refuse_together(f"--{first}", **dict.fromkeys(others, True))
    return first


def is_picture(path: Path | None) -> bool:
    return path is not None and path.suffix.lower() in (".png", ".svg", ".pdf")


def is_drawing(path: Path | None) -> bool:
    return is_picture(path) or (path is not None and path.suffix.lower() == ".dxf")
