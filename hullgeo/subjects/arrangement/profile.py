"""The profile: the vessel from starboard, with what is inside her in dashed lines."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.curves import section, silhouette
from hullgeo.geometry.hidden_lines.tidying import drawn_once
from hullgeo.paper.sheets import parts
from hullgeo.paper.sheets.cutouts import CUTOUTS_HIDDEN, cutout_spaces
from hullgeo.paper.sheets.lettering import write_within
from hullgeo.paper.sheets.sheet import Canvas, Layer, strokes_of
from hullgeo.paper.sheets.views import draw_levels, entitle, project
from hullgeo.scene.parts import Kind
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.arrangement.bulkheads import bulkhead_lines, height_of
from hullgeo.subjects.arrangement.every_deck import every_deck
from hullgeo.subjects.arrangement.layers import HIDDEN, HIDDEN_CARGO, HIDDEN_TANKS
from hullgeo.subjects.arrangement.marks import draw_frame_scale, draw_tank
from hullgeo.subjects.arrangement.outside import outline_of, outside_of
from hullgeo.subjects.arrangement.subdivision import draw_subdivision_in_profile
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel


def bare_profile(vessel: Vessel, unit: float) -> Canvas:
    """The outside, the decks and the bulkheads, with no names: what other sheets draw on."""
    canvas = Canvas(unit)
    draw_levels(canvas, vessel, outside_of(vessel).bounds[:, 0])
    for layer, lines in (*outside_of(vessel).from_starboard, *_hidden_structure(vessel)):
        canvas.draw(layer, lines)
    return canvas


def draw_profile(vessel: Vessel, unit: float) -> Canvas:
    canvas, outside, word = bare_profile(vessel, unit), outside_of(vessel), vessel.title_block._word
    floor = _name_bulkheads(canvas, vessel, float(outside.bounds[0, 2]))
    for layer, lines in _hidden_contents(vessel):
        canvas.draw(layer, lines)
    tanks = {tuple(s.solid.bounds[:, ::2].ravel().round(6)): s.solid for s in vessel.spaces}
    for solid in tanks.values():
        draw_tank(canvas, HIDDEN_TANKS, silhouette(solid, 1))
    for part in scene_of(vessel):
        if part.kind is Kind.CARGO:
            write_within(canvas, outline_of(part, 1), part.name, "")
    if vessel.is_subdivided:
        draw_subdivision_in_profile(canvas, vessel, outside.hull)
    for sail in (sail for sail in vessel.sails if sail.corners):
        cloth = shapely.Polygon([vessel.datum.locate_in_profile(at) for at in sail.corners or ()])
        write_within(canvas, cloth, sail.name, f"{cloth.area:.1f} m²")

    x = vessel.body.bounds[:, 0]
    draw_frame_scale(canvas, vessel, floor - 6 * unit, x)
    canvas.measure(word("lpp"), 0, vessel.perpendiculars, floor, (-13, -18))
    canvas.measure(word("loa"), 0, x, floor, (-13, -25))
    return entitle(canvas, word("profile"), float(x.mean()))


def _name_bulkheads(canvas: Canvas, vessel: Vessel, bottom: float) -> float:
    """Write their names under the keel. Give the level from which the scales below are spaced."""
    across, unit, floor = [b for b in vessel.bulkheads if b.y is None], canvas.unit, bottom
    places = np.array([bulkhead_lines(b, vessel)[0][0, 0] for b in across])
    for bulkhead, at in zip(across, places, strict=True):
        room = np.abs(places[places != at] - at).min(initial=60 * unit) / unit - 1
        width = max(room, 16)
        if bulkhead.name and canvas.write(bulkhead.name, (at, bottom), (0, -3), 1.5, width=width):
            floor = min(floor, canvas.labels[-1].at[1] + 3 * unit)
    return floor


@once_per_vessel
def _hidden_structure(vessel: Vessel) -> parts.Strokes:
    lines = [*_bulkheads(vessel), *_inner_decks(vessel), *_wet_decks(vessel)]
    covered = [shapely.LineString(line) for line in project(parts.covered_deck_lines(vessel), 1)]
    outside = outside_of(vessel)
    hidden = [(HIDDEN, lines), (parts.COVERED_DECK, covered)]
    return _not_yet_drawn(hidden, outside.from_starboard, outside.resolution)


@once_per_vessel
def _hidden_contents(vessel: Vessel) -> parts.Strokes:
    scene, outside = scene_of(vessel), outside_of(vessel)
    engines = {p.bounds[:, ::2].round(3).tobytes(): p for p in scene if p.type == "engine"}
    cargo = [part for part in scene if part.kind is Kind.CARGO]
    cutouts = parts.outlines([space for _, space in cutout_spaces(vessel)], 1)
    hidden = [
        (HIDDEN, [outline_of(part, 1).boundary for part in engines.values()]),
        (HIDDEN_CARGO, [outline_of(part, 1).boundary for part in cargo]),
        (CUTOUTS_HIDDEN, [shapely.LineString(line) for line in cutouts]),
    ]
    return _not_yet_drawn(
        hidden, outside.from_starboard + _hidden_structure(vessel), outside.resolution
    )


def _not_yet_drawn(
    hidden: list[tuple[Layer, list[Any]]], drawn: parts.Strokes, resolution: float
) -> parts.Strokes:
    """The stretches of shapely lines that run along no line that is `drawn`, or one another."""
    earlier = [line for _, lines in drawn for line in lines]
    new = [(layer, line) for layer, lines in hidden for each in lines for line in strokes_of(each)]
    found = drawn_once([*earlier, *(line for _, line in new)], resolution)[len(earlier) :]
    return [(layer, lines) for (layer, _), lines in zip(new, found, strict=True)]


def _bulkheads(vessel: Vessel) -> Iterator[Any]:
    for bulkhead in (each for each in vessel.bulkheads if each.y is None):
        x, (low, high) = bulkhead_lines(bulkhead, vessel)[0][0, 0], height_of(bulkhead, vessel)
        top = high if bulkhead.z else vessel.body.bounds[1, 2]
        yield shapely.LineString([(x, low), (x, top)]) & outside_of(vessel).hull


def _inner_decks(vessel: Vessel) -> Iterator[Any]:
    """The level decks that the file lists, in the hull or in a deckhouse."""
    for plan in every_deck(vessel):
        if plan.deck in vessel.decks and not (plan.level.is_main or plan.level.superstructures):
            spans = shapely.bounds(shapely.get_parts(plan.outline))[:, ::2]
            yield shapely.union_all(
                [shapely.LineString([(x, plan.level.z) for x in s]) for s in spans]
            )


def _wet_decks(vessel: Vessel) -> Iterator[Any]:
    """The cross deck's section in the middle of each tunnel, which the nearer hull hides."""
    body, level = vessel.body, vessel.design_draft
    hulls = shapely.get_parts(section(body, 2, level)) if body.bounds[0, 2] < level else []
    if len(hulls) > 1:
        sides = shapely.union_all([shapely.box(0, h.bounds[1], 1, h.bounds[3]) for h in hulls])
        edges = np.sort(shapely.bounds(shapely.get_parts(sides))[:, 1::2], axis=None)
        tunnels = [section(body, 1, y) for y in edges[1:-1].reshape(-1, 2).mean(axis=1)]
        if tunnels := [each for each in tunnels if each]:
            yield shapely.union_all(tunnels).boundary
