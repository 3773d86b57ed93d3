"""The watertight subdivision, as a general arrangement shows it."""

from __future__ import annotations

from typing import Any

import shapely

from hullgeo.geometry.curves import section, silhouette
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.sheet import Canvas, Layer, strokes_of
from hullgeo.vessel.vessel import Vessel

WATERTIGHT = Layer("WATERTIGHT", 3, 0.35)


def draw_subdivision_in_profile(canvas: Canvas, vessel: Vessel, hull: Any) -> None:
    """The compartments' boundaries within the hull's outline, with their names."""
    seen: dict[tuple[float, ...], tuple[str, Any]] = {}
    for space in vessel.watertight_spaces:
        if space.kind == "compartment":
            place = tuple(space.solid.bounds[:, ::2].ravel().round(3))
            if place not in seen:
                seen[place] = space.pair or space.name, silhouette(space.solid, 1)
    _draw_boundaries(canvas, [region for _, region in seen.values()], hull, vessel)
    drawn = [shapely.LineString(line.points) for line in canvas.lines if len(line.points) > 1]
    drawn += [
        shapely.MultiPoint(stroke).envelope for s in canvas.symbols for stroke in s.exploded()
    ]
    inside = [line for line in drawn if line.intersects(hull)]
    clutter = shapely.STRtree(shapely.buffer(inside, 0.3 * canvas.unit, quad_segs=1))
    for name, region in seen.values():
        # A name with no room of its own is left to the table of spaces.
        if not region.buffer(-2.5 * canvas.unit).is_empty:
            write_within(
                canvas, max(shapely.get_parts(region), key=shapely.area), name, "", clutter
            )


def draw_subdivision_in_section(canvas: Canvas, vessel: Vessel, x: float, hull: Any) -> None:
    regions = [
        section(space.solid, 0, x)
        for space in vessel.watertight_spaces
        if space.kind == "compartment" and space.solid.bounds[0, 0] < x < space.solid.bounds[1, 0]
    ]
    _draw_boundaries(canvas, regions, hull, vessel)


def _draw_boundaries(canvas: Canvas, regions: list[Any], hull: Any, vessel: Vessel) -> None:
    """Draw the bulkheads and decks: the regions' edges that are square to the axes."""
    hair, walls = 1e-4 * vessel.lpp, []
    for stroke in (
        stroke for region in regions for stroke in strokes_of(region.simplify(hair / 100))
    ):
        run = abs(stroke[1:] - stroke[:-1])
        square = (run.min(axis=1) < hair / 100) & (run.max(axis=1) > 10 * hair)
        walls += [shapely.LineString(stroke[n : n + 2]) for n in square.nonzero()[0]]
    lines = shapely.union_all(walls, grid_size=hair / 10) - hull.boundary.buffer(hair)
    canvas.draw(WATERTIGHT, strokes_of(lines))
