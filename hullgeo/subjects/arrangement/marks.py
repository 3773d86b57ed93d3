"""The marks that the views of a general arrangement share: a tank, and the scale of frames."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.base.spacing import round_step
from hullgeo.geometry.arrays import Floats
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.sheet import GRID, SMALL, Canvas, Layer, strokes_of
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel


def draw_tank(
    canvas: Canvas, layer: Layer, region: Any, named: TankBody | None = None, clutter: Any = None
) -> None:
    """Draw a tank's outline, crossed from corner to corner, with the cross broken for its name."""
    if region.is_empty:
        return
    canvas.draw(layer, strokes_of(region))
    written = len(canvas.labels)
    if named:
        largest = max(shapely.get_parts(region), key=shapely.area)
        figure = f"{named.capacity:.{2 if named.capacity < 10 else 1}f} m³"
        write_within(canvas, largest, named.name, figure, clutter)
    x0, y0, x1, y1 = region.bounds
    cross = shapely.MultiLineString([[(x0, y0), (x1, y1)], [(x0, y1), (x1, y0)]]) & region
    for label in canvas.labels[written:]:
        cross -= shapely.box(*label.box.ravel())
    pieces = [line for line in shapely.get_parts(cross) if line.length > 1e-6]
    canvas.draw(layer, map(shapely.get_coordinates, pieces))


def draw_frame_scale(canvas: Canvas, vessel: Vessel, level: float, span: Floats) -> None:
    """Frames along a line; or metres from the aft perpendicular, where there are no frames."""
    (aft, forward), unit = span, canvas.unit
    spacing = vessel.frame_spacing or round_step(vessel.body.extent[0], 60)
    every = int(max(1, round_step(1.2 * unit / spacing, 1)))
    frames = np.arange(
        np.ceil((aft - vessel.datum.ap) / spacing - 1e-6),
        (forward - vessel.datum.ap) / spacing + 1e-6,
    )
    canvas.rule(GRID, 1, level, (aft, forward))
    for frame in frames[frames % every == 0]:
        x, fifth = vessel.datum.ap + frame * spacing, frame % (5 * every) == 0
        canvas.rule(GRID, 0, x, (level - (2 if fifth else 1) * unit, level))
        if fifth:
            number = frame if vessel.frame_spacing else frame * spacing
            canvas.write(f"{number:z.6g}", (x, level), (0, -4), SMALL)
    word = vessel.title_block._word
    name = word("frames") if vessel.frame_spacing else word("metre_scale")
    canvas.write(name, (aft, level), (-3, -1), SMALL, "right")
