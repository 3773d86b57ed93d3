"""Markers that say what a key's numbers are, so that `vessel.slips` can check them.

A marker goes in the field's type, as in `Annotated[Positive, Size("m", 2, "length")]`. It refuses
nothing. Where a type has two markers of one class, the outer one counts.
"""

from __future__ import annotations

from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

Measure = Literal["one", "length", "girth", "area", "volume", "mass", "force", "heeling", "bending"]


class Zone(Enum):
    """Where a position may lie. A table's `_zone` serves for its keys that name none."""

    HULL = auto()  # it cuts the vessel, as a bulkhead does
    WATERLINE = auto()  # it is a draft, or another level of the hull itself
    SHELL = auto()  # on her outside, or on a pipe above it
    ABOARD = auto()  # on her, or on a bracket, a davit or a bowsprit; this is the default
    SCALE = auto()  # as ABOARD; but it is the zero of a scale, where there may be no shell
    ALOFT = auto()  # in her rig, on a crane's hook, or far below on a fin
    TRIMMED = auto()  # it may reach beyond the hull, which cuts it off


@dataclass(frozen=True)
class Place:
    """Coordinates, along each of the `axes` in turn. With no axes, the key is "x", "y" or "z"."""

    axes: str = ""


@dataclass(frozen=True)
class Size:
    """An amount in a `unit`. But for 0, it is from `least` to `most` times a measure `of` her.

    The measures are those of `Envelope`. The limits are wide: they are to catch a wrong unit.
    An amount up to `harmless` is not too large for any vessel.
    """

    unit: str
    most: float
    of: Measure = "one"
    least: float = 0.0
    harmless: float = 0.0


@dataclass(frozen=True)
class Percentage:
    """A percentage. One between 0 and `least` was probably meant as a fraction."""

    least: float = 1.0


@dataclass(frozen=True)
class Unchecked:
    """Numbers that are not compared with the vessel, or a list whose entries may repeat."""

    reason: str


Kind = Place | Size | Percentage | Unchecked
