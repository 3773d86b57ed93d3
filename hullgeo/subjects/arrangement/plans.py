"""The plans of a general arrangement, and the layers and marks that its other views share."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.base.spacing import round_step
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import silhouette
from hullgeo.hulls.datum import locate_range
from hullgeo.paper.sheets.cutouts import CUTOUTS, CUTOUTS_HIDDEN, cutout_spaces
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.parts import (
    APPENDAGES,
    CARGO,
    cargo_boxes,
    seen_along,
    shell_part_cuts,
    sponsons_in_plan,
)
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    GRID,
    OUTLINE,
    SMALL,
    Canvas,
    Layer,
    Symbol,
    strokes_of,
)
from hullgeo.paper.sheets.views import entitle
from hullgeo.subjects.arrangement.deck_plans import DeckPlan
from hullgeo.subjects.arrangement.symbols import IN_PLAN, oval
from hullgeo.vessel.arrangement import Bulkhead
from hullgeo.vessel.tanks import TankBody
from hullgeo.vessel.vessel import Vessel

DECKHOUSES = Layer("DECKHOUSES", 7, 0.4)
BULKHEADS = Layer("BULKHEADS", 7, 0.4)
HIDDEN = Layer("HIDDEN", 8, 0.18, "DASHED")
BELOW = Layer("BELOW", 8, 0.13)
ROOMS = Layer("ROOMS", 7, 0.25)
ZONES = Layer("ZONES", 8, 0.13, "DASHED")
TANKS = Layer("TANKS", 5, 0.18)
HIDDEN_TANKS = Layer("TANKS_HIDDEN", 5, 0.13, "DASHED")
EQUIPMENT = Layer("EQUIPMENT", 34, 0.13)
RIGGING = Layer("RIGGING", 7, 0.18)

_LOWEST_TIER = 1.5  # m; cargo that begins no higher than this over a deck stands on it


def draw_plan(
    vessel: Vessel, plan: DeckPlan, beneath: Any, with_tanks: bool, unit: float
) -> Canvas:
    """Draw one deck. The visible part of `beneath`, the next deck's region, is drawn lightly."""
    canvas, (aft, forward) = Canvas(unit), vessel.body.bounds[:, 0]
    canvas.rule(CENTRELINE, 1, 0, (aft - 4 * unit, forward + 4 * unit))
    if beneath:
        canvas.draw(BELOW, strokes_of(beneath.boundary - plan.outline.buffer(1e-3 * vessel.lpp)))
    canvas.draw(OUTLINE, strokes_of(plan.outline))
    canvas.draw(DECKHOUSES, strokes_of(plan.level.standing))
    sponsons = sponsons_in_plan(vessel)
    if plan.level.is_inside and sponsons:
        canvas.draw(APPENDAGES, shell_part_cuts(vessel, 2, plan.level.z))
    elif plan.level.is_main:
        canvas.draw(APPENDAGES, sponsons)
    for bulkhead in vessel.bulkheads:
        low, high = height_of(bulkhead, vessel)
        if low - 1e-6 <= plan.level.z <= high + 1e-6:
            lines = shapely.MultiLineString(bulkhead_lines(bulkhead, vessel)) & plan.outline
            lines = lines - plan.level.cut_away if vessel.cutouts else lines
            canvas.draw(BULKHEADS if plan.level.z < high - 1e-6 else HIDDEN, strokes_of(lines))
    for item in plan.items:
        size, angle = (item.size[0], item.side * item.size[1]), item.angle
        kind = item.fitting.type
        canvas.symbols.append(Symbol(EQUIPMENT, kind.upper(), IN_PLAN[kind], item.at, size, angle))
    for mast in vessel.masts:
        x, y, low, high = mast._place(vessel.datum)
        if low - 0.5 <= plan.level.z < high:
            canvas.draw(RIGGING, [oval(x, y, mast.diameter / 2)])

    for name, bounds in cargo_boxes(vessel):
        deck = plan.level.height_at(bounds[:, 0])
        stands = deck.min() - plan.level.step <= bounds[0, 2] <= deck.max() + _LOWEST_TIER
        if (
            stands
            and not (plan.level.is_inside and bounds[1, 2] > vessel.datum.deck)
            and plan.outline.intersects(region := seen_along(bounds, 2))
        ):
            draw_cargo(canvas, name, region)

    walls = [line.points for line in canvas.lines if line.layer in (BULKHEADS, OUTLINE)]
    clutter = shapely.STRtree(
        [shapely.MultiPoint(np.vstack(s.exploded())).envelope for s in canvas.symbols]
        + [shapely.LineString(wall).buffer(0.2 * unit, quad_segs=1) for wall in walls]
    )
    tanks = [
        (space, silhouette(space.solid, 2))
        for space in vessel.spaces
        if with_tanks or (space.tank.open and abs(space.solid.bounds[1, 2] - plan.level.z) < 0.1)
    ]
    for space, region in tanks:
        above = space.solid.bounds[0, 2] > plan.level.z
        draw_tank(canvas, HIDDEN_TANKS if above else TANKS, region, space, clutter)
    for name, region in _draw_cutouts(canvas, vessel, plan, with_hidden=with_tanks):
        write_within(canvas, region, name, "", clutter)
    for placed in plan.rooms:
        canvas.draw(ZONES if placed.room.open else ROOMS, strokes_of(placed.region))
        for piece in shapely.get_parts(placed.region):
            if piece.area > 0.2 * placed.region.area:
                write_within(canvas, piece, placed.name, f"{piece.area:.1f} m²", clutter)
    for item in (item for item in plan.items if item.fitting.name):
        under = item.at - [0, item.size[1] / 2]
        canvas.write(item.fitting.name or "", under, (0, -1.8), 1.5, width=30)
    draw_frame_scale(canvas, vessel, min(canvas.bounds[0, 1], vessel.body.bounds[0, 1]) - 3 * unit)
    canvas.break_at_text(CENTRELINE, HIDDEN, HIDDEN_TANKS, BELOW)
    return entitle(
        canvas, plan.deck.name, (aft + forward) / 2, f"({plan.level.z:.4g} m above base)"
    )


def _draw_cutouts(
    canvas: Canvas, vessel: Vessel, plan: DeckPlan, *, with_hidden: bool
) -> list[tuple[str, Any]]:
    """Draw the cutouts that open this deck, and give the name and region of each that is drawn."""
    level, drawn = plan.level, []
    canvas.draw(CUTOUTS, strokes_of(level.cut_away))
    for name, space in cutout_spaces(vessel):
        region, (foot, top) = silhouette(space, 2), space.bounds[:, 2]
        deck = float(level.height_at(space.centroid[:1])[0])
        is_cut = foot < deck < top + level.step and region.intersects(level.cut_away)
        if with_hidden and not is_cut:
            canvas.draw(CUTOUTS_HIDDEN, strokes_of(region))
        if with_hidden or is_cut:
            drawn.append((name, max(shapely.get_parts(region), key=shapely.area)))
    return drawn


def height_of(bulkhead: Bulkhead, vessel: Vessel) -> tuple[float, float]:
    whole = vessel.body.bounds[0, 2], vessel.datum.deck
    return bulkhead._heights(vessel.datum, deck=whole[1]) if bulkhead.z else whole


def bulkhead_lines(bulkhead: Bulkhead, vessel: Vessel) -> list[Floats]:
    """A bulkhead's lines in plan, before they are trimmed to the hull."""
    datum = vessel.datum
    if not isinstance(bulkhead.x, tuple):
        return [
            np.array([(datum.locate("x", bulkhead.x), y) for y in 2 * vessel.body.bounds[:, 1]])
        ]
    y, ends = bulkhead._side(datum), locate_range("x", bulkhead.x, datum)
    sides = (1, -1) if bulkhead.mirror else (1,)
    return [np.array([(x, side * y) for x in ends]) for side in sides]


def draw_cargo(canvas: Canvas, name: str, region: Any) -> None:
    canvas.draw(CARGO, strokes_of(region))
    write_within(canvas, region, name, "")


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


def draw_frame_scale(canvas: Canvas, vessel: Vessel, level: float) -> None:
    """Frames along a line; or metres from the aft perpendicular, where there are no frames."""
    (aft, forward), unit = vessel.body.bounds[:, 0], canvas.unit
    spacing = vessel.frame_spacing or round_step(forward - aft, 60)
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
    canvas.write(
        "Frames" if vessel.frame_spacing else "Metres", (aft, level), (-4, -1), SMALL, "right"
    )
