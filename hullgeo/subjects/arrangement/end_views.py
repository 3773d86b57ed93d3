"""The views from ahead and from astern, and the sections."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import square_curves
from hullgeo.geometry.hidden_lines.tidying import drawn_once
from hullgeo.geometry.hidden_lines.view import FROM_AHEAD
from hullgeo.geometry.lofts import signed_area
from hullgeo.geometry.solid import Solid
from hullgeo.paper.sheets import parts
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.sheet import (
    CENTRELINE,
    DESIGN_WATERLINE,
    NORMAL,
    OUTLINE,
    SMALL,
    Canvas,
    strokes_of,
)
from hullgeo.paper.sheets.views import (
    beyond,
    draw_levels,
    entitle,
    main_dimension,
    project,
    waterline_name,
)
from hullgeo.paper.text import text_width
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.arrangement.every_deck import every_deck
from hullgeo.subjects.arrangement.layers import EQUIPMENT, LAYER_OF, ROOMS, TANKS
from hullgeo.subjects.arrangement.marks import draw_tank
from hullgeo.subjects.arrangement.outside import built_in, in_drawing_order, outside_of, seen_alone
from hullgeo.subjects.arrangement.subdivision import draw_subdivision_in_section
from hullgeo.vessel.cache import cached
from hullgeo.vessel.vessel import Vessel

# Each of these is drawn in its own way, or not at all.
_NOT_CUT = (Kind.HULL, Kind.TANK, Kind.FITTING, Kind.SAIL, Kind.LIGHT)
_NEAR_THE_CUT = 0.8  # m: a railing is shown this far to each side, so that a stanchion is seen
_BESIDE = 1e-6  # of Lpp: a cut is this far forward of its place, so as not to lie in a tank's end


def draw_end_view(vessel: Vessel, unit: float, *, from_ahead: bool) -> Canvas:
    outside, word = outside_of(vessel), vessel.title_block._word
    sides = outside.bounds[:, 1] if from_ahead else -outside.bounds[::-1, 1]
    canvas = _with_datums(vessel, unit, sides, outside.bounds[:, 2])
    for layer, lines in outside.from_ahead if from_ahead else outside.from_astern:
        canvas.draw(layer, lines)
    return entitle(canvas, word("front_view") if from_ahead else word("stern_view"), 0)


def section_places(vessel: Vessel) -> list[float]:
    """Amidships; and through the highest deckhouse, if no deckhouse is amidships."""
    spans = [house.bounds for house in vessel.deckhouse_solids]
    if not spans or any(low[0] < vessel.midships < high[0] for low, high in spans):
        return [vessel.midships]
    ends = max(spans, key=lambda bounds: bounds[1, 2])[:, 0]
    step, ap = vessel.frame_spacing or 0.1, vessel.datum.ap
    x = ap + step * round((ends.mean() - ap) / step)
    is_aboard = max(ends[0], vessel.body.bounds[0, 0]) < x < min(ends[1], vessel.body.bounds[1, 0])
    return [vessel.midships, x] if is_aboard else [vessel.midships]


def cut_lines(vessel: Vessel, x: float) -> parts.Strokes:
    """The lines of a section, seen from ahead, without its tanks."""
    return cached(vessel, ("section of the scene", x), lambda: _cut(vessel, x))


def draw_section(vessel: Vessel, x: float, unit: float) -> Canvas:
    strokes, word, at = cut_lines(vessel, x), vessel.title_block._word, x + _BESIDE * vessel.lpp
    points = np.vstack([line for _, lines in strokes for line in lines] or [np.zeros(2)])
    sides = vessel._sponsons.sides_with(vessel.body)
    sides = np.array([min(sides[0], points[:, 0].min()), max(sides[1], points[:, 0].max())])
    bottom = min(float(parts.bounds_with_parts(vessel)[0, 2]), points[:, 1].min())
    canvas = _with_datums(vessel, unit, sides, np.array([bottom, points[:, 1].max()]))
    for layer, lines in strokes:
        canvas.draw(layer, lines)
    for space in vessel.spaces:
        draw_tank(canvas, TANKS, _region([space.solid], at), space)
    for part in (part for part in scene_of(vessel) if part.kind is Kind.CARGO):
        if region := _region([piece.solid for piece in part.pieces], at):
            write_within(canvas, max(shapely.get_parts(region), key=shapely.area), part.name, "")
            _hatch(canvas, region)
    if vessel.is_subdivided:
        draw_subdivision_in_section(canvas, vessel, at, _region([vessel.body], at))

    is_midships = x == vessel.midships
    for plan in (plan for plan in every_deck(vessel) if plan.deck in vessel.decks):
        if plan.outline.bounds[0] <= x <= plan.outline.bounds[2]:
            place = sides[1], plan.level.height_at(np.array([x]))[0]
            # Amidships the names keep clear of the dimensions, which reach up to her deck.
            is_low = is_midships and plan.level.is_inside
            shift = (16.5, 0) if is_low else (4, 1.8 * (is_midships and plan.level.is_main))
            canvas.write(plan.deck.name, place, shift, SMALL, "left", width=65)
    if is_midships:
        _measure(canvas, vessel, sides, bottom)
    canvas.break_at_text(CENTRELINE, DESIGN_WATERLINE, parts.CARGO, ROOMS, LAYER_OF[Kind.DECK])
    if is_midships:
        return entitle(canvas, word("midship_section"), 0)
    if vessel.frame_spacing:
        frame = round((x - vessel.datum.ap) / vessel.frame_spacing)
        return entitle(canvas, word("section_at_frame", frame=frame), 0)
    return entitle(canvas, word("section"), 0, f"x = {x:z.6g} m")


def _with_datums(vessel: Vessel, unit: float, sides: Floats, heights: Floats) -> Canvas:
    canvas = Canvas(unit)
    draw_levels(canvas, vessel, sides)
    canvas.rule(CENTRELINE, 0, 0, heights + [-3 * unit, 3 * unit])
    return canvas


def _hatch(canvas: Canvas, region: Any) -> None:
    """Shade a cut through cargo, whose outline may be the hold's own."""
    x0, y0, x1, y1 = region.bounds
    feet = np.arange(x0 - (y1 - y0), x1, 5 * canvas.unit)
    lines = shapely.MultiLineString([[(x, y0), (x + y1 - y0, y1)] for x in feet])
    canvas.draw(parts.CARGO, strokes_of(lines & region))


def _measure(canvas: Canvas, vessel: Vessel, sides: Floats, bottom: float) -> None:
    keel, draft = vessel.datum.keel, vessel.design_draft
    canvas.measure(main_dimension(vessel, "draft"), 1, (keel, draft), sides[1], (4, 9))
    canvas.measure(
        main_dimension(vessel, "depth"), 1, (keel, vessel.moulded.deck), sides[1], (4, 14.5)
    )
    deepest = float(parts.bounds_with_parts(vessel)[0, 2])
    if keel - deepest > 0.05 * vessel.moulded.draft:
        name = vessel.title_block._word("extreme_draft")
        clear = 5 + NORMAL * text_width(waterline_name(vessel))
        canvas.measure(name, 1, (deepest, draft), sides[0], (-clear, -clear - 5))
    parts.measure_beam(canvas, vessel, bottom, (-2, -9))


def _region(solids: list[Solid], x: float) -> Any:
    cut = [solid for solid in solids if solid.bounds[0, 0] < x < solid.bounds[1, 0]]
    regions = [_section(solid, x).simplify(1e-9 * solid.size) for solid in cut]
    return shapely.normalize(shapely.union_all(regions))


def _section(solid: Solid, x: float) -> Any:
    """As `section`, but the shells of one piece may overlap: a ring's direction tells a hole."""
    rings = [r[:, 1:] for r in square_curves(solid.tree, 0, np.array([x]))[0] if len(r) > 3]
    areas = np.array([signed_area(ring) for ring in rings])
    region = shapely.Polygon()
    for number in np.argsort(-np.abs(areas), kind="stable"):
        own = shapely.make_valid(
            shapely.Polygon(rings[number]), method="structure", keep_collapsed=False
        )
        is_hole = areas[number] < 0 and region.intersects(own)
        region = region - own if is_hole else region | own
    return region


def _cut(vessel: Vessel, x: float) -> parts.Strokes:
    """Each part's section. A fitting that the plane meets is drawn whole, as it is seen."""
    x, near = x + _BESIDE * vessel.lpp, outside_of(vessel).resolution
    met = [part for part in scene_of(vessel) if part.bounds[0, 0] < x < part.bounds[1, 0]]
    regions = [(OUTLINE, _region([vessel.body], x))]
    regions += [(layer, _region([solid], x)) for layer, solid, _ in built_in(vessel)]
    regions += [
        (LAYER_OF[part.kind], _region([piece.solid for piece in part.pieces], x))
        for part in in_drawing_order(met)
        if part.kind not in _NOT_CUT and not part.wires
    ]
    edges = [(layer, region.boundary) for layer, region in regions if region]
    edges += [(LAYER_OF[Kind.DECK], line) for line in _covered_decks(vessel, x, regions[0][1])]
    lines = [(layer, line) for layer, edge in edges for line in strokes_of(edge)]
    pieces = drawn_once([line for _, line in lines], near)
    found = [(layer, own) for (layer, _), own in zip(lines, pieces, strict=True)]
    fittings = [part for part in met if part.kind is Kind.FITTING and not part.wires]
    found.append((EQUIPMENT, seen_alone(fittings, FROM_AHEAD, near)))
    return found + [(LAYER_OF[part.kind], _wires_near(part, x)) for part in met if part.wires]


def _covered_decks(vessel: Vessel, x: float, hull: Any) -> Iterator[Any]:
    """The hull's own deck under a superstructure, where the solid has no face."""
    if any(span.aft < x < span.forward for span in vessel.superstructure_spans):
        yield _region([vessel.hull_solid], x).boundary & hull


def _wires_near(part: ScenePart, x: float) -> list[Floats]:
    near = (
        w for w in part.wires if w[:, 0].min() - _NEAR_THE_CUT < x < w[:, 0].max() + _NEAR_THE_CUT
    )
    forward = [piece for wire in near for piece in beyond(wire, 0, x - _NEAR_THE_CUT, 1)]
    return project(forward, 0, (0, x + _NEAR_THE_CUT, -1))
