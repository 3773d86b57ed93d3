"""How a coordinate is written: in m, as a frame or a percentage, or from the deck or the shell."""

from __future__ import annotations

import re
from typing import Annotated, Literal, NamedTuple

import numpy as np
from pydantic import PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place
from hullgeo.base.model import count_of, show_value, to_number

Axis = Literal["x", "y", "z"]
AXES: tuple[Axis, ...] = ("x", "y", "z")

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_PERCENTAGE = re.compile(rf"([-+]?{_NUMBER})%")
FRAME = re.compile(rf"F(-?{_NUMBER})([-+]{_NUMBER})?")
_FROM_HULL = re.compile(rf"(deck|-?shell)([-+]{_NUMBER})?")


class FromHull(NamedTuple):
    """A coordinate such as "deck+2.3": its `base` of "deck", "shell" or "-shell", plus m."""

    base: str
    offset: float

    @classmethod
    def of(cls, coordinate: object) -> FromHull | None:
        found = _FROM_HULL.fullmatch(coordinate) if isinstance(coordinate, str) else None
        return cls(found[1], float(found[2] or 0)) if found else None

    def __str__(self) -> str:
        offset = np.format_float_positional(self.offset, trim="-", sign=True)
        return self.base + (offset if self.offset else "")

    @property
    def axis(self) -> Axis:
        return "z" if self.base == "deck" else "y"

    @property
    def side(self) -> int:
        """-1 for the shell to starboard, or else 1."""
        return -1 if self.base == "-shell" else 1


def _to_coordinate(value: object) -> float | str:
    if not isinstance(value, str):
        return to_number(value)
    text = re.sub(r"(?<!\d)\s+|\s+(?!\d)", "", value).upper()
    if _PERCENTAGE.fullmatch(text) or FRAME.fullmatch(text):
        return text
    if given := FromHull.of(text.lower()):
        return str(given)
    try:
        return to_number(text)
    except InputError:
        raise InputError(
            'must be a number, a percentage such as "45%" or a frame, "F15"; or in m from the deck '
            'or the shell, as "deck+2.3", "shell-0.6" or "-shell+0.6"'
        ) from None


Coordinate = Annotated[float | str, PlainValidator(_to_coordinate), Place()]
Range = Annotated[tuple[Coordinate, Coordinate], count_of(2, "[from, to]")]
Point = Annotated[tuple[Coordinate, Coordinate, Coordinate], count_of(3, "[x, y, z]"), Place("xyz")]


def from_hull(axis: Axis, coordinate: float | str) -> FromHull | None:
    given = FromHull.of(coordinate)
    if given and given.axis != axis:
        kind = "height" if given.axis == "z" else "breadth"
        raise InputError(f'{axis} = "{coordinate}" is a {kind}, which only a {given.axis} can be')
    return given


def not_here(key: str, coordinate: str) -> InputError:
    return InputError(
        f'{key} = "{coordinate}" cannot be measured from the hull that it shapes; '
        "give it in metres or as a percentage"
    )


def share_of(key: str, given: str) -> float:
    """The fraction that a percentage is, in a key that shapes a hull."""
    if FromHull.of(given):
        raise not_here(key, given)
    if not given.endswith("%"):
        raise InputError(f'{key} = "{given}" is a frame; give it in metres or as a percentage')
    return float(given[:-1]) / 100


def along_hull(key: str, x: float | str, length: float, aft: float = 0.0) -> float:
    """Convert to metres an x that shapes a hull. A percentage is of that hull's own length."""
    metres = aft + share_of(key, x) * length if isinstance(x, str) else x
    if not 0.2 * length < metres - aft < 0.8 * length:
        raise InputError(
            f"{key} = {show_value(x)} is far from midships on a length of {length:g}; "
            f"give it in metres forward of x = 0, such as {aft + 0.48 * length:.4g}, "
            'or as "48%"'
        )
    return metres
