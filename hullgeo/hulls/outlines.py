"""A shape in plan, given as a box, a polygon or a circle."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Annotated, ClassVar

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.base.kinds import Place, Size, Zone
from hullgeo.base.model import Model, Positive, count_of
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import Coordinate, Datum, Range, locate_range

FACETS_A_QUARTER = 32  # a circle's polygon then falls 0.04 % short of its area

PlanPoint = Annotated[tuple[Coordinate, Coordinate], count_of(2, "[x, y]"), Place("xy")]


class Footprint(Model):
    """A shape in plan: the ranges `x` and `y`; an `outline`; or a `centre` and a `diameter`."""

    _zone: ClassVar[Zone] = Zone.TRIMMED

    x: Range | None = None
    y: Range | None = None
    outline: tuple[PlanPoint, ...] | None = None
    centre: PlanPoint | None = None
    diameter: Annotated[Positive, Size("m", 3, "length")] | None = None

    def corners_within(self, bounds: Floats, datum: Datum) -> Floats:
        """The polygon in metres, before it is trimmed to a hull within `bounds`, (points, 3).

        A missing range is taken from the bounds, and so is a side that is at the shell.
        """
        x, y, _ = np.transpose([bounds.min(axis=0), bounds.max(axis=0)])
        if self.outline is not None or self.centre or self.diameter:
            return self._out_to_shell(self.corners(datum), datum, y)
        along = locate_range("x", self.x, datum) if self.x else None
        return rectangle(along or x, datum.locate_sides(self.y, along, y) if self.y else y)

    def _out_to_shell(self, corners: Floats, datum: Datum, trim_at: Floats) -> Floats:
        """The polygon, with each edge whose two corners are on the shell carried out beyond it."""
        given, widened = self.outline or (), []
        for point, following in zip(given, given[1:] + given[:1], strict=True):
            widened.append(locate_in_plan(point, datum))
            if point[1] == following[1] and point[1] in ("-shell", "shell"):
                beyond = float(trim_at[int(point[1] == "shell")])
                widened += [(datum.locate("x", x), beyond) for x, _ in (point, following)]
        return _simple_polygon(widened) if len(widened) > len(given) else corners

    def corners(self, datum: Datum) -> Floats:
        """The polygon in metres, (corners, 2)."""
        given = {key for key in Footprint.model_fields if getattr(self, key) is not None}
        if self.x and self.y and len(given) == 2:
            along = locate_range("x", self.x, datum)
            return rectangle(along, datum.locate_sides(self.y, along))
        if self.centre and self.diameter and len(given) == 2:
            angles = np.linspace(0, 2 * np.pi, 4 * FACETS_A_QUARTER, endpoint=False)
            circle = self.diameter / 2 * np.column_stack([np.cos(angles), np.sin(angles)])
            return np.asarray(circle + locate_in_plan(self.centre, datum))
        if self.outline is not None and len(given) == 1:
            return _simple_polygon([locate_in_plan(point, datum) for point in self.outline])
        raise InputError("give its shape in plan as x and y, as outline, or as centre and diameter")


def locate_in_plan(point: PlanPoint, datum: Datum) -> tuple[float, float]:
    x = datum.locate("x", point[0])
    return x, datum.locate_side(point[1], (x, x))


def locate_box(x: Range, y: Range, z: Range, datum: Datum) -> Floats:
    """The least and the greatest x, y and z of a box that is not trimmed to the hull, (2, 3)."""
    along = locate_range("x", x, datum)
    across = datum.at(*z).locate_sides(y, along)
    return np.transpose([along, across, datum.locate_heights(z, rectangle(along, across))])


def rectangle(x: Iterable[float], y: Iterable[float]) -> Floats:
    """The corners of the rectangle over two ranges in metres, (4, 2)."""
    (aft, forward), (right, left) = x, y
    return np.array([(aft, right), (forward, right), (forward, left), (aft, left)], float)


def _simple_polygon(points: list[tuple[float, float]]) -> Floats:
    if len(set(points)) < 3 or not shapely.Polygon(points).is_valid:
        raise InputError("outline crosses itself or has no area; list its corners in order")
    ring = shapely.remove_repeated_points(shapely.LinearRing(points))
    return np.asarray(shapely.get_coordinates(ring)[:-1])
