"""The plan of one deck."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.curves import silhouette
from hullgeo.paper.sheets.cutouts import CUTOUTS, CUTOUTS_HIDDEN, cutout_spaces
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.parts import APPENDAGES, CARGO, shell_part_cuts, sponsons_in_plan
from hullgeo.paper.sheets.sheet import CENTRELINE, OUTLINE, Canvas, Symbol, strokes_of
from hullgeo.paper.sheets.views import entitle
from hullgeo.paper.text import text_width
from hullgeo.scene.placed import PlacedFitting
from hullgeo.subjects.arrangement.bulkheads import bulkhead_lines, height_of
from hullgeo.subjects.arrangement.deck_plans import DeckPlan
from hullgeo.subjects.arrangement.layers import (
    BELOW,
    BULKHEADS,
    DECKHOUSES,
    EQUIPMENT,
    HIDDEN,
    HIDDEN_TANKS,
    RIGGING,
    ROOMS,
    TANKS,
    ZONES,
)
from hullgeo.subjects.arrangement.marks import draw_frame_scale, draw_tank
from hullgeo.subjects.arrangement.outside import outline_of, outside_of
from hullgeo.subjects.arrangement.symbols import STAIR_DOWN, oval, symbol_of
from hullgeo.vessel.vessel import Vessel

_ROUND_A_VIEW = np.array([[-11, -8], [3, 8]])  # text units
_SMALL_DECK = 0.7  # of her length: the plan of a shorter deck is cropped


def extent_of(vessel: Vessel, plan: DeckPlan) -> Floats:
    """The least and greatest x and y that a deck's plan shows, (2, 2)."""
    own, hull = np.reshape((plan.outline | plan.standing).bounds, (2, 2)), vessel.body.bounds[:, :2]
    is_small = np.ptp(own[:, 0]) < _SMALL_DECK * vessel.body.extent[0] and not plan.level.is_inside
    return bounds_of(
        np.vstack([own, own if is_small else hull, *(item.corners for item in plan.items)])
    )


def least_boxes(vessel: Vessel, plans: Sequence[DeckPlan], unit: float) -> list[Floats]:
    """The least bounds that the profile and these plans can have, with their titles and scales."""
    boxes = [outside_of(vessel).bounds[:, ::2], *(extent_of(vessel, plan) for plan in plans)]
    return [box + unit * _ROUND_A_VIEW for box in boxes]


def draw_plan(
    vessel: Vessel, plan: DeckPlan, beneath: Any, with_tanks: bool, unit: float
) -> Canvas:
    """Draw one deck. `beneath`, the next deck's region, is drawn lightly if it is not cropped."""
    canvas, extent = Canvas(unit), extent_of(vessel, plan)
    window = extent + np.array([[-3], [3]]) * unit
    canvas.rule(CENTRELINE, 1, 0, window[:, 0])
    if beneath and shapely.box(*window.ravel()).covers(beneath):
        canvas.draw(BELOW, strokes_of(beneath.boundary - plan.outline.buffer(1e-3 * vessel.lpp)))
    _draw_structure(canvas, vessel, plan)
    _draw_fittings(canvas, vessel, plan)
    cargo = [(part.name, outline_of(part, 2)) for part in plan.cargo]
    for _, region in cargo:
        canvas.draw(CARGO, strokes_of(region))

    walls = [line.points for line in canvas.lines if line.layer in (BULKHEADS, OUTLINE)]
    clutter = shapely.STRtree(
        [shapely.box(*bounds_of(s.placed(np.vstack(s.strokes))).ravel()) for s in canvas.symbols]
        + [shapely.LineString(wall).buffer(0.2 * unit, quad_segs=1) for wall in walls]
    )
    for space in vessel.spaces:
        if with_tanks or (space.tank.open and abs(space.solid.bounds[1, 2] - plan.level.z) < 0.1):
            layer = HIDDEN_TANKS if space.solid.bounds[0, 2] > plan.level.z else TANKS
            draw_tank(canvas, layer, silhouette(space.solid, 2), space, clutter)
    for name, region in _draw_cutouts(canvas, vessel, plan, with_hidden=with_tanks):
        write_within(canvas, region, name, "", clutter)
    for placed in plan.rooms:
        canvas.draw(ZONES if placed.room.open else ROOMS, strokes_of(placed.region))
        for piece in shapely.get_parts(placed.region):
            if piece.area > 0.2 * placed.region.area:
                write_within(canvas, piece, placed.name, f"{piece.area:.1f} m²", clutter)
    for name, region in cargo:
        write_within(canvas, region, name, "", clutter)
    for item in (item for item in plan.items if item.fitting.name):
        under = item.at[0], item.corners[:, 1].min()
        canvas.write(item.fitting.name or "", under, (0, -1.8), 1.5, width=30)
    draw_frame_scale(
        canvas, vessel, min(canvas.bounds[0, 1], extent[0, 1]) - 3 * unit, extent[:, 0]
    )
    canvas.break_at_text(CENTRELINE, HIDDEN, HIDDEN_TANKS, BELOW)
    title = vessel.title_block._word("deck_above_base", name=plan.title, height=plan.level.z)
    return entitle(canvas, "", float(extent[:, 0].mean()), title)


def _draw_structure(canvas: Canvas, vessel: Vessel, plan: DeckPlan) -> None:
    level = plan.level
    canvas.draw(OUTLINE, strokes_of(plan.outline))
    if standing := plan.standing:
        edge = plan.outline.boundary.buffer(1e-5 * vessel.lpp, quad_segs=1)
        canvas.draw(DECKHOUSES, strokes_of(standing.boundary - edge))
    sponsons = sponsons_in_plan(vessel)
    if level.is_inside and sponsons:
        canvas.draw(APPENDAGES, shell_part_cuts(vessel, 2, level.z))
    elif level.is_main:
        canvas.draw(APPENDAGES, sponsons)
    for bulkhead in vessel.bulkheads:
        low, high = height_of(bulkhead, vessel)
        if low - 1e-6 <= level.z <= high + 1e-6:
            lines = shapely.MultiLineString(bulkhead_lines(bulkhead, vessel)) & plan.outline
            lines = lines - level.cut_away if vessel.cutouts else lines
            canvas.draw(BULKHEADS if level.z < high - 1e-6 else HIDDEN, strokes_of(lines))
    for mast in vessel.masts:
        x, y, low, high = mast._place(vessel.datum)
        is_on_it = plan.outline.dwithin(shapely.Point(x, y), mast.diameter)
        if is_on_it and low - 0.5 <= level.height_at(np.array([x]))[0] < high:
            canvas.draw(RIGGING, [oval(x, y, mast.diameter / 2)])


def _draw_fittings(canvas: Canvas, vessel: Vessel, plan: DeckPlan) -> None:
    """Each fitting's block. A stair is marked where one steps on it, on both of its decks."""
    word = vessel.title_block._word
    for item in plan.items:
        canvas.symbols.append(_block(item, *symbol_of(item.fitting)))
        if item.fitting.type == "stair":
            _mark_stair(canvas, item, word("stair_up"), -1)
    rising = {item.at.round(3).tobytes() for item in plan.items if item.fitting.type == "stair"}
    for item in plan.stairs_down:
        if item.at.round(3).tobytes() not in rising:  # else the next flight is drawn over it
            canvas.symbols.append(_block(item, "STAIR_DOWN", STAIR_DOWN))
        _mark_stair(canvas, item, word("stair_down"), 1)


def _block(item: PlacedFitting, name: str, strokes: tuple[Floats, ...]) -> Symbol:
    size = item.size[0], item.side * item.size[1]
    return Symbol(EQUIPMENT, name, strokes, item.at, size, item.angle)


def _mark_stair(canvas: Canvas, stair: PlacedFitting, text: str, end: int) -> None:
    """Write just beyond the foot (-1) or the head (1) of a stair."""
    along, across = end * stair.axes[0], stair.axes[1]
    reach = np.abs(along) @ [0.75 * text_width(text) + 0.6, 1.6] * canvas.unit
    place = stair.in_plan((end / 2, 0)) + reach * along
    canvas.write(text, place + np.outer([0, 3, -3], across) * canvas.unit, size=1.5)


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
