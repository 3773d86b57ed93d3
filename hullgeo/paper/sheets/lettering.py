"""Writing a name and a figure inside a room or a tank."""

from __future__ import annotations

import textwrap
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.sheet import LEADING, NAME_WIDTH, SMALL, Canvas
from hullgeo.paper.text import text_width, wrap

# The sizes and angles of a name, in the order in which they are tried.
_LETTERINGS = ((2.2, 0), (SMALL, 0), (1.5, 0), (SMALL, 90), (1.5, 90), (1.2, 0), (1.2, 90))
_LONG_NAME = 20  # heights of a capital
_PLACES = np.reshape(np.meshgrid(*[np.arange(1, 10) / 10] * 2), (2, -1)).T  # in a unit square
_text_width = lru_cache(maxsize=64)(text_width)


def write_within(canvas: Canvas, region: Any, name: str, figure: str, clutter: Any = None) -> None:
    """Write a name over a figure, as large as fits in the region, or else beside the region.

    The text avoids the `clutter` if it can, which is a search tree of the walls and fittings.
    """
    x0, y0, x1, y1 = region.bounds
    centre = shapely.get_coordinates(region.centroid)[0]
    wrapped = textwrap.wrap(name, max(map(len, name.split())) + 2 if name.split() else 1)
    blocks = [
        _Block((*lines, figure), size, angle, canvas.unit)
        for size, angle in _LETTERINGS
        for lines in ([name], wrapped)
    ]
    if text_width(name) > _LONG_NAME:  # it is broken wherever that makes it fit
        blocks += [
            _Block((*wrap(name, width), figure), size, angle, canvas.unit)
            for size, angle in _LETTERINGS
            for share in (0.8, 0.5)
            if (width := share * (y1 - y0 if angle else x1 - x0) / (size * canvas.unit)) > 8
        ]
    if fitting := [block for block in blocks if block.fits(x1 - x0, y1 - y0)]:
        grid = _PLACES * [x1 - x0, y1 - y0] + [x0, y0]
        places = grid[np.hypot(*(grid - centre).T).argsort(kind="stable")]
        near = clutter.geometries[clutter.query(region)] if clutter else []
        for space in (region - shapely.union_all(near), region) if len(near) else (region,):
            shapely.prepare(space)
            for block in fitting:
                low, high = places + block.box[0], places + block.box[1]
                if block.write(
                    canvas, places[shapely.contains(space, shapely.box(*low.T, *high.T))]
                ):
                    return
    block = _Block((*wrap(name, NAME_WIDTH / 1.5), figure), 1.5, 0, canvas.unit)
    step = (5 + 0.75 * LEADING * (len(block.lines) - 2)) * canvas.unit
    outside = (
        centre
        + np.outer([1, -1, 2, -2, 3, -3], [0, step])
        + np.outer([1, -1] * 3, [0, (y1 - y0) / 2])
    )
    block.write(canvas, outside)


@dataclass(frozen=True)
class _Block:
    """Lines of text one under another, upright or turned by 90°."""

    lines: tuple[str, ...]
    size: float
    angle: float
    unit: float

    @cached_property
    def _half(self) -> tuple[float, float]:
        """Half the block's width and height, with a label's margin."""
        height = self.size * self.unit
        along = (max(map(_text_width, self.lines)) / 2 + 0.1) * height
        across = (LEADING * (len(self.lines) - 1) / 2 + 0.75) * height
        return (across, along) if self.angle else (along, across)

    @property
    def box(self) -> Floats:
        return np.outer([-1, 1], self._half)

    def fits(self, width: float, height: float) -> bool:
        return 2 * self._half[0] <= width and 2 * self._half[1] <= height

    def write(self, canvas: Canvas, places: Floats) -> bool:
        """Write the block at the first of the places where no other text stands."""
        box, step = self.box, LEADING * self.size * self.unit
        for at in places:
            if canvas.is_free(at + box):
                for number, text in enumerate(self.lines):
                    shift = step * (number - (len(self.lines) - 1) / 2)
                    place = at + ([shift, 0] if self.angle else [0, -shift])
                    canvas.write(text, place, size=self.size, angle=self.angle)
                return True
        return False
