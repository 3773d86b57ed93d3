"""Writing on a part, inside its outline: its number, name and arrows, and its marks' names."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import TEXT, Canvas, Label
from hullgeo.paper.text import text_width

Points = NDArray[np.complex128]  # x + iy, so that a turn is a product

_TOGETHER = (0.04, 0.028, 0.02, 0.014)  # m: heights of text, in the order in which they are tried
_APART = (0.02, 0.014, 0.01, 0.007, 0.005, 0.003)
_BESIDE_MARKS = (0.025, 0.014, 0.008)
_ROW, _SPACE, _ARROW = 1.6, 0.8, 1.7  # in heights of the text
_CORNERS = np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j])
_ARROW_SHAPE = np.array([-1, 1, 0.3 + 0.35j, 0.3 - 0.35j, 1]) * 0.47 * _ARROW
_ALONG_MARKS = (0.12, 0.88, 0.3, 0.7, 0.5, 0.21, 0.79, 0.4, 0.6, 0.04, 0.96)


@dataclass(frozen=True)
class Item:
    """A text, of a `size` beside the others, and perhaps an `arrow` in front of it."""

    text: str
    size: float = 1.0
    arrow: complex = 0

    @cached_property
    def width(self) -> float:
        return self.size * text_width(self.text) + (_ARROW + 0.3 if self.arrow else 0)


Rows = Sequence[Sequence[Item]]


class Lettering:
    """The text on one part. `boxes` are the rectangles that it takes."""

    def __init__(self, canvas: Canvas, outline: Any, marks: Any) -> None:
        self._canvas, self._outline, self._marks = canvas, outline, marks
        self.boxes: list[Any] = []
        shapely.prepare([outline, marks])
        radius = shapely.maximum_inscribed_circle(outline, outline.area / outline.length / 8)
        self._middle, self._radius = complex(*radius.coords[0]), radius.length

    def write_label(self, number: Item, name: Item, arrows: Sequence[Item]) -> bool:
        """Write them together if there is room, or else apart. Say whether the number fits."""
        for height in _TOGETHER:
            for rows in ([[number], [name], arrows], [[number, name, *arrows]]):
                if self._write_anywhere([row for row in rows if row], height):
                    return True
        written = [
            any(self._write_anywhere([[item]], height) for height in _APART)
            for item in (number, *arrows, name)
        ]
        return written[0]

    def write_beside(self, text: str, line: Any) -> None:
        """Write along a mark, on either side of it."""
        rows = [[Item(text)]]
        at, ahead = (
            _points(line.interpolate(np.add(_ALONG_MARKS, step), normalized=True))
            for step in (0, 0.01)
        )
        ways = np.repeat(_upright(ahead - at), 2)
        for height in _BESIDE_MARKS:
            aside = 1j * ways * height * (_ROW / 2 + 0.1) * np.resize([1, -1], len(ways))
            if self._write(rows, height, np.repeat(at, 2) + aside, ways):
                return

    def _write_anywhere(self, rows: Rows, height: float) -> bool:
        half = height * _size(rows) / 2
        if half.imag > 1.1 * self._radius:
            return False
        return any(self._write(rows, height, *spots) for spots in self._spots(half))

    def _spots(self, half: complex) -> Iterator[tuple[Points, Points]]:
        """Centres and directions: level round the part's middle, and then along its edge."""
        grid = np.add.outer(np.linspace(-1, 1, 9), 1j * np.linspace(-1, 1, 13)).ravel()
        around = self._middle + min(self._radius, 0.5) * grid[np.abs(grid).argsort(kind="stable")]
        yield around, np.ones(len(around), complex)
        ring = _points(shapely.orient_polygons(self._outline).exterior)
        along = np.append(0, np.abs(np.diff(ring)).cumsum())
        steps = np.linspace(0, along[-1], 150, endpoint=False)
        starts, ends = (
            np.interp((steps + reach) % along[-1], along, ring) for reach in (-half.real, half.real)
        )
        inward = 1j * np.exp(1j * np.angle(ends - starts))
        depths = [max(self._radius, 1.05 * half.imag), 1.6 * half.imag, 1.1 * half.imag]
        order = np.abs(starts + ends - 2 * self._middle).round(6).argsort(kind="stable")
        centres = ((starts + ends) / 2 + np.outer(depths, inward))[:, order]
        yield centres.ravel(), np.tile(_upright(ends - starts)[order], len(depths))

    def _write(self, rows: Rows, height: float, centres: Points, ways: Points) -> bool:
        """Write at the first spot that is clear of marks, or else at the first that is inside."""
        half = height * _size(rows) / 2
        corners = _CORNERS.real * half.real + 1j * _CORNERS.imag * half.imag
        corners = centres[:, None] + ways[:, None] * corners
        likely = shapely.contains_xy(self._outline, corners.real, corners.imag).all(axis=1)
        if not likely.any():
            return False
        boxes = shapely.polygons(_xy(corners[likely]))
        free = shapely.contains(self._outline, boxes)
        for taken in self.boxes:
            free &= ~shapely.intersects(taken, boxes)
        if not free.any():
            return False
        best = (free * (2 - shapely.intersects(self._marks, boxes))).argmax()
        self.boxes.append(boxes[best])
        self._draw(rows, height, centres[likely][best], ways[likely][best])
        return True

    def _draw(self, rows: Rows, height: float, centre: complex, way: complex) -> None:
        top, angle = _size(rows).imag / 2, float(np.degrees(np.angle(way)))
        for row in rows:
            size = _size([row])
            left, level = _SPACE / 2 - size.real / 2, top - size.imag / 2
            for item in row:
                lead = item.width - item.size * text_width(item.text)
                tip, at = centre + way * height * (
                    left + 1j * level + np.array([_ARROW / 2, (lead + item.width) / 2])
                )
                self._canvas.labels.append(
                    Label(item.text, _xy(at), item.size * height, angle=angle)
                )
                if item.arrow:
                    self._canvas.draw(TEXT, [_xy(tip + height * item.arrow * _ARROW_SHAPE)])
                left += item.width + _SPACE
            top -= size.imag


def _size(rows: Rows) -> complex:
    """The width and the height of a block of text, in heights of its letters."""
    return complex(
        max(sum(item.width + _SPACE for item in row) for row in rows),
        sum(max(_ARROW if item.arrow else _ROW * item.size for item in row) for row in rows),
    )


def _upright(ways: Points) -> Points:
    """Unit vectors along these, turned so that text along them is not upside down."""
    return np.asarray(np.exp(1j * ((np.angle(ways) + 1.5) % np.pi - 1.5)))


def _points(geometry: Any) -> Points:
    return np.asarray(shapely.get_coordinates(geometry) @ [1, 1j])


def _xy(points: Any) -> Floats:
    return np.stack([points.real, points.imag], axis=-1)
