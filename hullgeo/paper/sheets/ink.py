"""A sheet as it lies on the paper, in mm from the lower left corner: what every picture shows."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import (
    DASHES,
    DIMENSIONS,
    INKS,
    Alignment,
    Canvas,
    Layer,
    Sheet,
)
from hullgeo.paper.text import printable

POINTS = 72 / 25.4  # in a mm

_EM = 1.2  # of a capital's height: DejaVu Sans then runs as wide as the DXF's Arial


@dataclass(frozen=True)
class Strokes:
    """The lines of one layer. `colour` is written as "#rrggbb"."""

    lines: list[Floats]
    colour: str
    pen: float
    dashes: list[float]


@dataclass(frozen=True)
class Lettering:
    """`foot` is on the baseline, `size` is the font's, and `angle` is in degrees."""

    text: str
    foot: Floats
    size: float
    align: Alignment
    angle: float


@dataclass
class Ink:
    size: tuple[float, float]
    strokes: list[Strokes] = field(default_factory=list)
    lettering: list[Lettering] = field(default_factory=list)


def ink_of(sheet: Sheet) -> Ink:
    ink, factor = Ink(sheet.size), 1000 / sheet.scale
    _add(ink, sheet.model, factor, sheet.window.mean(axis=0) - factor * sheet.centre)
    _add(ink, sheet.frame, 1, np.zeros(2))
    return ink


def path_of(lines: list[Floats], first: str, following: str) -> str:
    """Each line's points in these two formats, such as "M%.3f %.3f" and "L%.3f %.3f"."""
    return "".join(
        (first + following * (len(line) - 1)) % tuple(line.ravel().tolist())
        for line in lines
        if len(line) > 1 and np.isfinite(line).all()
    )


def _add(ink: Ink, canvas: Canvas, factor: float, origin: Floats) -> None:
    strokes: dict[Layer, list[Floats]] = defaultdict(list)
    for line in canvas.lines:
        strokes[line.layer].append(line.points)
    for symbol in canvas.symbols:
        strokes[symbol.layer] += symbol.exploded()
    for dimension in canvas.dimensions:
        tick = np.array([[-0.7], [0.7]]) * canvas.unit
        strokes[DIMENSIONS] += [dimension.line, *(end + tick for end in dimension.line)]
        strokes[DIMENSIONS] += list(np.stack([dimension.ends, dimension.line], axis=1))

    unit = canvas.unit * factor
    for layer in sorted(strokes, key=lambda layer: layer.weight):
        lines = [origin + factor * points for points in strokes[layer]]
        dashes = [length * unit for length in DASHES.get(layer.linetype, ())]
        pen = layer.weight * min(1.0, unit**0.7)
        ink.strokes.append(Strokes(lines, INKS[layer.colour], pen, dashes))
    for label in (*canvas.labels, *(dimension.label for dimension in canvas.dimensions)):
        height, turn = label.height * factor, np.radians(label.angle)
        foot = origin + factor * label.at + 0.45 * height * np.array([np.sin(turn), -np.cos(turn)])
        text = printable(label.text)
        ink.lettering.append(Lettering(text, foot, _EM * height, label.align, label.angle))
