"""A sketch of the vessel in profile and in plan, with labels that keep clear of one another."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import product
from typing import Any

import numpy as np
import shapely
from shapely.plotting import patch_from_polygon

from hullgeo.base.spacing import round_values
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.solid import Solid
from hullgeo.paper.plots.figures import Plot, figure_style
from hullgeo.paper.plots.panels import INK
from hullgeo.paper.text import printable, text_width
from hullgeo.vessel.vessel import Vessel

WATER = "#2a7fc1"
_WIDTH, _MARGIN, _GAP = 9.0, 0.45, 0.6  # inches, as wide as a plot
_POINTS, _CAPITAL, _LINE = 8.5, 0.095, 0.15  # the labels' size; then in inches
_SHIFTS = sorted(
    product(np.arange(-8, 9) * 0.12, np.arange(-8, 9) * _LINE),
    key=lambda shift: np.hypot(2.5 * shift[0], shift[1]),
)


class Sketch:
    """Coordinates are in m. The profile is at its own x and z, and `in_plan` places a y below it.

    The sketch is at most `height` inches high, and shows all up to z = `top`.
    """

    def __init__(self, vessel: Vessel, height: float, top: float = -np.inf) -> None:
        solids = vessel.body, vessel.solid, *vessel.deckhouse_solids
        solids += tuple(space.solid for space in vessel.spaces)
        corners = np.concatenate([solid.bounds for solid in solids])
        low, high = corners.min(axis=0), corners.max(axis=0)
        high[2] = max(high[2], top) + 0.02 * (high[0] - low[0])  # masts are cut short
        length, breadth, depth = high - low
        free = height - 2 * _MARGIN - _GAP
        self.inch = max(length / (_WIDTH - 2 * _MARGIN), (breadth + depth) / free)
        self.vessel, self.low, self.high = vessel, low, high
        self._centreline = low[2] - _GAP * self.inch - high[1]
        middle, half = (low[0] + high[0]) / 2, _WIDTH / 2 * self.inch
        self._x = middle - half, middle + half
        self._y = self.in_plan(low[1]) - 0.3 * self.inch, high[2] + 0.3 * self.inch
        self.figure = Plot(figsize=(_WIDTH, np.ptp(self._y) / self.inch))
        self.axes: Any = self.figure.add_axes((0, 0, 1, 1), xlim=self._x, ylim=self._y)
        self.axes.set_axis_off()
        self._taken: list[tuple[float, float, float, float]] = []

    def in_plan(self, y: Any) -> Any:
        return self._centreline + y

    def plan_of(self, solid: Solid) -> Any:
        return shapely.transform(silhouette(solid, 2), lambda xy: xy + [0, self._centreline])

    def region(self, region: Any, fill: Any = "none", edge: str = INK, width: float = 0.7) -> None:
        for part in shapely.get_parts(region.simplify(self.inch / 300)):
            if part.geom_type == "Polygon" and not part.is_empty:
                part = shapely.orient_polygons(part)
                self.axes.add_artist(patch_from_polygon(part, fc=fill, ec=edge, lw=width))

    def line(self, x: Any, y: Any, colour: str = "#555555", dashes: str = "-") -> None:
        self.axes.plot(x, y, dashes, color=colour, linewidth=0.8, markersize=4.5)

    def label(self, text: str, x: float, y: float, colour: str = "black") -> None:
        """Put a text at this point, or else at the nearest free place, with a line to it."""
        half = (text_width(text) * _CAPITAL / 2 + 0.03) * self.inch, _LINE / 2.05 * self.inch
        taken = np.reshape(self._taken, (-1, 4))
        places = np.array([x, y]) + np.array(_SHIFTS) * self.inch
        places = places.clip(
            np.add([self._x[0], self._y[0]], half), np.subtract([self._x[1], self._y[1]], half)
        )
        meets = (np.abs(places[:, None] - taken[:, :2]) < taken[:, 2:] + half).all(axis=2)
        at = places[meets.sum(axis=1).argmin()]
        self._taken.append((*at, *half))
        if np.abs(at - (x, y)).max() > 1.5 * _LINE * self.inch:
            self.axes.plot([x, at[0]], [y, at[1]], color=colour, linewidth=0.4)
        box = {"fc": "white", "ec": "none", "pad": 0.4, "alpha": 0.75}
        style = {"size": _POINTS, "color": colour, "ha": "center", "va": "center", "bbox": box}
        self.axes.text(*at, printable(text), **style)

    def point(self, text: str, x: float, y: float, marker: str, colour: str) -> None:
        self.line(x, y, colour, marker)
        self._taken.append((x, y, 0.03 * self.inch, 0.03 * self.inch))
        self.label(text, x, y, colour)

    def profile(self) -> None:
        outline = self.vessel.silhouette
        frame = shapely.box(self._x[0], self._y[0], self._x[1], self.high[2])
        self.region(shapely.union(outline.ship, outline.appendages) & frame, "#f3f6f8")
        self.region(silhouette(self.vessel.hull_solid, 1), width=0.5)

    def plan(self) -> None:
        self.region(self.plan_of(self.vessel.body), "#f3f6f8")
        self.line([self.low[0], self.high[0]], self.in_plan(np.zeros(2)), "#aaaaaa", "-.")
        for side, y, away in (("Port", self.high[1], 0.1), ("Starboard", self.low[1], -0.1)):
            self.label(side, self.low[0] + 0.3 * self.inch, self.in_plan(y + away * self.inch))

    def ruler(self) -> None:
        """A scale of x, under the profile."""
        ticks = round_values(self.low[0] - 1e-3 * self.inch, self.high[0], 14)
        z, tick = self.low[2] - 0.12 * self.inch, 0.04 * self.inch
        self.line([self.low[0], self.high[0]], [z, z])
        self.axes.vlines(ticks, z - tick, z, color="#555555", linewidth=0.6)
        for x in ticks:
            self.label(f"{x:g}" + " m" * int(x == ticks[-1]), x, z - 3 * tick, "#555555")

    def waterline(self, draft: float, trim: float, dashes: str = "-") -> None:
        x = np.array([self.low[0] - 0.3 * self.inch, self.high[0] + 0.3 * self.inch])
        self.line(x, draft + trim * (self.vessel.midships - x) / self.vessel.lpp, WATER, dashes)


@contextmanager
def sketch_of(vessel: Vessel, height: float, top: float = -np.inf) -> Iterator[Sketch]:
    with figure_style():
        sketch = Sketch(vessel, height, top)
        sketch.profile()
        yield sketch
