"""Coordinates given as frames or percentages, and the dimensions that they refer to."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import PlainValidator

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place
from hullgeo.base.model import count_of, show_value, to_number

Axis = Literal["x", "y", "z"]

_NUMBER = r"(?:\d+\.?\d*|\.\d+)"
_PERCENTAGE = re.compile(rf"([-+]?{_NUMBER})%")
_FRAME = re.compile(rf"F(-?{_NUMBER})([-+]{_NUMBER})?")


def _to_coordinate(value: object) -> float | str:
    if not isinstance(value, str):
        return to_number(value)
    text = re.sub(r"(?<!\d)\s+|\s+(?!\d)", "", value).upper()
    if _PERCENTAGE.fullmatch(text) or _FRAME.fullmatch(text):
        return text
    try:
        return to_number(text)
    except InputError:
        raise InputError('must be a number, a percentage such as "45%" or a frame, "F15"') from None


Coordinate = Annotated[float | str, PlainValidator(_to_coordinate), Place()]
Range = Annotated[tuple[Coordinate, Coordinate], count_of(2, "[from, to]")]
Point = Annotated[tuple[Coordinate, Coordinate, Coordinate], count_of(3, "[x, y, z]"), Place("xyz")]


@dataclass(frozen=True)
class Datum:
    """The dimensions that frames and percentages refer to. Frame 0 is at `ap`.

    `keel` is the z of the moulded baseline, and `deck` is the z of "100%".
    """

    ap: float
    fp: float
    half_breadth: float
    keel: float
    deck: float
    frame_spacing: float | None

    def locate(self, axis: Axis, coordinate: float | str) -> float:
        """A coordinate in metres."""
        if not isinstance(coordinate, str):
            return coordinate
        if frame := _FRAME.fullmatch(coordinate):
            if axis != "x":
                raise InputError(f'{axis} = "{coordinate}" is a frame, which only an x can be')
            if self.frame_spacing is None:
                raise InputError(f'x = "{coordinate}" is a frame; give frame_spacing too')
            return self.ap + float(frame[1]) * self.frame_spacing + float(frame[2] or 0)
        start, end = {"x": (self.ap, self.fp), "y": (0, self.half_breadth), "z": (0, self.deck)}[
            axis
        ]
        return start + float(coordinate[:-1]) / 100 * (end - start)

    def locate_point(self, point: Point) -> tuple[float, float, float]:
        return self.locate("x", point[0]), self.locate("y", point[1]), self.locate("z", point[2])

    def locate_in_profile(self, point: tuple[Coordinate, Coordinate]) -> tuple[float, float]:
        return self.locate("x", point[0]), self.locate("z", point[1])


def along_hull(key: str, x: float | str, length: float, aft: float = 0.0) -> float:
    """Convert to metres an x that shapes a hull. A percentage is of that hull's own length."""
    if isinstance(x, str) and not x.endswith("%"):
        raise InputError(f'{key} = "{x}" is a frame; give it in metres or as a percentage')
    metres = aft + float(x[:-1]) / 100 * length if isinstance(x, str) else x
    if not 0.2 * length < metres - aft < 0.8 * length:
        raise InputError(
            f"{key} = {show_value(x)} is far from midships on a length of {length:g}; "
            f"give it in metres forward of x = 0, such as {aft + 0.48 * length:.4g}, "
            'or as "48%"'
        )
    return metres


def locate_range(axis: Axis, ends: Range, datum: Datum | None) -> tuple[float, float]:
    """A range in metres. Without a datum it must be in metres already."""
    low, high = (datum.locate(axis, end) if datum else float(end) for end in ends)
    if low >= high:
        raise InputError(f"{axis} = {show_value(ends)} must run from the lower value to the higher")
    return low, high
