"""A plot of plain curves, as what it shows: matplotlib can draw it, and so can the report alone."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal

from hullgeo.geometry.arrays import Floats

INK, PALETTE = "#17456b", ("#17456b", "#c2571a", "#2e7d4f", "#7b4b94", "#8a6d1d", "#777777")

Dashes = Literal["-", "--", ":", "-."]


@dataclass(frozen=True)
class Pen:
    """`width` is in points."""

    colour: str
    width: float
    dashes: Dashes = "-"


@dataclass(frozen=True)
class Curve:
    """It is broken where a value is NaN."""

    x: Floats
    y: Floats
    pen: Pen
    label: str = ""
    has_dots: bool = False


@dataclass(frozen=True)
class Rule:
    """A line right across the panel, on which x (axis 0) or y has one value."""

    axis: int
    at: float
    pen: Pen
    label: str = ""


@dataclass(frozen=True)
class Area:
    """What lies between two curves over a rising `x`. It is tinted, unless it `is_hatched`."""

    x: Floats
    low: Floats
    high: Floats
    colour: str
    label: str = ""
    is_hatched: bool = False


@dataclass(frozen=True)
class Note:
    """Text that is centred on a point, and clears what is under it."""

    x: float
    y: float
    text: str
    colour: str


Trace = Curve | Rule | Area


@dataclass
class Panel:
    """Its axes take in all the traces, unless `x_limits` are given. Labelled ones get a legend."""

    x_label: str
    y_label: str
    traces: list[Trace] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    title: str = ""
    x_limits: tuple[float, float] | None = None
    has_upright_grid: bool = True

    @property
    def labelled(self) -> list[Trace]:
        return [trace for trace in self.traces if trace.label]


@dataclass(frozen=True)
class Chart:
    """A title over rows of at most `across` panels, which are each `height` inches high."""

    title: str
    panels: list[Panel]
    across: int
    height: float
