"""A drawing: lines, text, dimensions and symbols on named layers."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.paper.sheets.box_index import BoxIndex
from hullgeo.paper.text import text_width, wrap

Alignment = Literal["left", "centre", "right"]
DASHES = {"CENTER": (12.0, 2.0, 2.0, 2.0), "DASHED": (3.0, 1.5)}  # pen down and up, in text units
# The AutoCAD colours that are used here, as they print.
INKS = {
    1: "#ff0000", 3: "#00ff00", 5: "#0000ff", 7: "#000000", 8: "#808080", 9: "#c0c0c0",
    12: "#a50000", 34: "#7f3f00", 94: "#007f00", 214: "#7f007f",
}  # fmt: skip
SMALL, NORMAL, HEADING = 1.8, 2.3, 4.0  # heights of capitals, in text units
LEADING = 1.6  # heights of a capital, from line to line
NAME_WIDTH = 36  # heights of a capital: a longer text is wrapped in a table or a callout


@dataclass(frozen=True)
class Layer:
    """`colour` is one of the `INKS`, and `weight` the pen in mm."""

    name: str
    colour: int
    weight: float
    linetype: Literal["CONTINUOUS", "CENTER", "DASHED"] = "CONTINUOUS"


TEXT = Layer("TEXT", 7, 0.18)
OUTLINE = Layer("OUTLINE", 7, 0.5)
GRID = Layer("GRID", 8, 0.09)
CENTRELINE = Layer("CENTRELINE", 8, 0.18, "CENTER")
BASELINE = Layer("BASELINE", 8, 0.18)
DESIGN_WATERLINE = Layer("DESIGN_WATERLINE", 1, 0.3)
DIMENSIONS = Layer("DIMENSIONS", 7, 0.13)
TABLES = Layer("TABLES", 7, 0.13)


@dataclass(frozen=True)
class Line:
    """A polyline through points (N, 2), or (N, 3) in space; closed if it ends at its start."""

    layer: Layer
    points: Floats


@dataclass(frozen=True)
class Label:
    """Plain text, centred vertically on `at`, and turned by `angle` degrees."""

    text: str
    at: Floats
    height: float
    align: Alignment = "centre"
    angle: float = 0.0

    @property
    def box(self) -> Floats:
        """The label's bounds with a small margin: (2, 2)."""
        width = text_width(self.text) * self.height
        left = -width * {"left": 0, "centre": 0.5, "right": 1}[self.align]
        corners = np.add.outer(
            [left - 0.1 * self.height, left + width + 0.1 * self.height],
            [0.75j * self.height, -0.75j * self.height],
        )
        turned = corners.ravel() * np.exp(1j * np.radians(self.angle))
        return np.asarray(self.at + bounds_of(np.column_stack([turned.real, turned.imag])))


@dataclass(frozen=True)
class Dimension:
    """The distance along x (axis 0) or y between two `ends`, written on the line at `level`."""

    name: str
    ends: Floats
    axis: int
    level: float
    height: float

    @property
    def line(self) -> Floats:
        return np.insert(self.ends[:, [self.axis]], 1 - self.axis, self.level, axis=1)

    @property
    def label(self) -> Label:
        lift = np.array([-1.1, 0] if self.axis else [0, 1.1]) * self.height
        text = f"{self.name} {np.ptp(self.ends[:, self.axis]):.3f}"
        return Label(text, self.line.mean(axis=0) + lift, self.height, angle=90 * self.axis)


@dataclass(frozen=True)
class Symbol:
    """A block drawn in the square from -0.5 to 0.5, stretched to `size`, turned and placed."""

    layer: Layer
    name: str
    strokes: tuple[Floats, ...]
    at: Floats
    size: tuple[float, float]
    angle: float = 0.0

    def exploded(self) -> list[Floats]:
        return [self.placed(stroke) for stroke in self.strokes]

    def placed(self, points: Floats) -> Floats:
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return np.asarray(points * self.size @ [[cos, sin], [-sin, cos]] + self.at)


@dataclass
class Canvas:
    """A drawing that is being built. `unit` is the length that one unit of text takes in it."""

    unit: float
    lines: list[Line] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    dimensions: list[Dimension] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)
    _taken: list[Floats] = field(default_factory=list)

    def __post_init__(self) -> None:
        self._index = BoxIndex(self._taken, 20 * self.unit)

    def draw(self, layer: Layer, curves: Iterable[ArrayLike]) -> None:
        self.lines += [Line(layer, np.asarray(points, float)) for points in curves]

    def rule(self, layer: Layer, axis: int, values: ArrayLike, span: ArrayLike) -> None:
        """Draw lines on which x (axis 0) or y has these values, across a span of the other."""
        lines = np.empty((np.size(values), 2, 2))
        lines[:, :, axis], lines[:, :, 1 - axis] = np.reshape(values, (-1, 1)), np.ravel(span)
        self.draw(layer, lines)

    def write(
        self,
        text: str,
        places: ArrayLike,
        shift: ArrayLike = (0, 0),
        size: float = NORMAL,
        align: Alignment = "centre",
        angle: float = 0.0,
        width: float = math.inf,
    ) -> bool:
        """Write at the first of the places, shifted in text units, where no other text stands.

        Level text is wrapped to a `width` in text units. Its lines hang down if it is shifted down,
        stand up if it is shifted up, and are else centred on the place.
        """
        lines, height = wrap(text, width / size), size * self.unit
        first = (len(lines) - 1) * (1 + np.sign(np.asarray(shift)[1])) / 2
        for at in np.reshape(places, (-1, 2)) + np.multiply(shift, self.unit):
            labels = [
                Label(line, at + [0, (first - number) * LEADING * height], height, align, angle)
                for number, line in enumerate(lines)
            ]
            if all(map(self.is_free, boxes := [label.box for label in labels])):
                self.labels += labels
                self._taken += boxes
                return True
        return False

    def is_free(self, box: Floats) -> bool:
        return self._index.is_free(box)

    def measure(
        self, name: str | tuple[str, str], axis: int, span: ArrayLike, edge: float, out: ArrayLike
    ) -> None:
        """Dimension a span of x (axis 0) or y, beside an `edge` at that value of the other.

        `out` is how far from the edge the extension lines start and end, in text units. A second
        name is a short one, which is written if the first is longer than the span.
        """
        name, short = (name, name) if isinstance(name, str) else name
        foot, level = edge + np.multiply(out, self.unit)
        ends = np.insert(np.reshape(span, (2, 1)).astype(float), 1 - axis, foot, axis=1)
        dimension = Dimension(name, ends, axis, level, NORMAL * self.unit)
        length = np.ptp(dimension.ends[:, axis])
        if np.ptp(dimension.label.box[:, axis]) > length:
            dimension = replace(dimension, name=short)
        if length > 0:
            self.dimensions.append(dimension)
            self._taken.append(dimension.label.box)

    def tabulate(self, rows: Sequence[Sequence[str]], size: float = SMALL) -> None:
        """Draw a ruled table that hangs from the origin. Its first column is flush left."""
        pad, height = 0.8 * size * self.unit, size * self.unit
        cells = [[wrap(text, NAME_WIDTH) for text in row] for row in rows]
        widths = [
            max(text_width(line) for cell in column for line in cell) + 1.6
            for column in zip(*cells, strict=True)
        ]
        depths = [2.1 + LEADING * (max(map(len, row)) - 1) for row in cells]
        x, y = height * np.cumsum([0, *widths]), -height * np.cumsum([0, *depths])
        self.rule(TABLES, 0, x, y[[0, -1]])
        self.rule(TABLES, 1, y, x[[0, -1]])
        for top, row in zip(y, cells, strict=False):
            for place, cell in enumerate(row):
                for number, line in enumerate(filter(None, cell)):
                    level = top - (1.05 + LEADING * number) * height
                    at = np.array([x[place + 1] - pad if place else pad, level])
                    self.labels.append(Label(line, at, height, "right" if place else "left"))

    def add(self, other: Canvas, shift: ArrayLike) -> None:
        shift = np.asarray(shift, float)
        self.lines += [Line(line.layer, line.points + shift) for line in other.lines]
        self.labels += [replace(label, at=label.at + shift) for label in other.labels]
        self._taken += [box + shift for box in other._taken]
        self.symbols += [replace(symbol, at=symbol.at + shift) for symbol in other.symbols]
        self.dimensions += [
            replace(d, ends=d.ends + shift, level=d.level + shift[1 - d.axis])
            for d in other.dimensions
        ]

    def break_at_text(self, *layers: Layer) -> None:
        """Leave gaps in the lines of these layers where they would strike through text."""
        text = shapely.union_all(shapely.box(*np.reshape(self._taken, (-1, 4)).T))
        self.erase(text, layers)

    def erase(self, region: Any, layers: Collection[Layer]) -> None:
        """Remove what the lines of these layers have within a shapely region."""
        lines, self.lines = self.lines, []
        for line in lines:
            if line.layer in layers and region.intersects(whole := shapely.LineString(line.points)):
                self.draw(line.layer, strokes_of(whole - region))
            else:
                self.lines.append(line)

    def frame(self) -> Canvas:
        """A placeholder canvas with the same bounds."""
        return Canvas(self.unit, [Line(GRID, self.bounds)])

    @property
    def bounds(self) -> Floats:
        parts = [line.points for line in self.lines] + self._taken
        parts += [dimension.line for dimension in self.dimensions]
        parts += [symbol.placed(np.concatenate(symbol.strokes)) for symbol in self.symbols]
        return bounds_of(np.concatenate(parts))


@dataclass(frozen=True)
class Sheet:
    """`model` is at full size in metres, and `frame` on the paper in mm.

    The paper shows the model at 1 : `scale` in its `window`, (2, 2), round the point `centre`.
    """

    model: Canvas
    frame: Canvas
    paper: str
    size: tuple[float, float]
    scale: float
    window: Floats
    centre: Floats


def strokes_of(geometry: Any) -> list[Floats]:
    """The lines of any shapely geometry, joined where they meet, without needless points."""
    parts = shapely.get_parts(shapely.get_parts(geometry))
    lines = [part.boundary if part.area else part for part in parts if part.length]
    if not lines:
        return []
    tolerance = 1e-6 * np.ptp(np.reshape(shapely.total_bounds(lines), (2, 2)), axis=0).max()
    joined = shapely.get_parts(
        shapely.line_merge(shapely.multilinestrings(shapely.get_parts(lines)))
    )
    plain = shapely.simplify(joined[shapely.length(joined) > 10 * tolerance], tolerance)
    return [
        shapely.get_coordinates(line) for line in shapely.remove_repeated_points(plain, tolerance)
    ]
