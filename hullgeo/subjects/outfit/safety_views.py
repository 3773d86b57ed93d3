"""The views of the safety plan: the profile and the decks, with their signs and escape routes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import silhouette
from hullgeo.hulls.outlines import locate_in_plan
from hullgeo.paper.sheets.sheet import Canvas, Layer, Line, Symbol
from hullgeo.paper.sheets.views import entitle
from hullgeo.scene.floors import ONLY_DECK
from hullgeo.subjects.arrangement.deck_plans import DeckPlan
from hullgeo.subjects.arrangement.layers import EQUIPMENT
from hullgeo.subjects.arrangement.marks import draw_frame_scale
from hullgeo.subjects.arrangement.plans import draw_plan
from hullgeo.subjects.arrangement.profile import bare_profile
from hullgeo.subjects.outfit.inventory import Inventory, Stowed
from hullgeo.subjects.outfit.safety_symbols import FOR_FIRE, SIGNS
from hullgeo.vessel.names import all_named
from hullgeo.vessel.vessel import Vessel

LIFE_SAVING = Layer("LIFE_SAVING", 94, 0.3)
FIRE = Layer("FIRE_EQUIPMENT", 12, 0.3)
ESCAPE = Layer("ESCAPE", 94, 0.5)
SECOND_ESCAPE = Layer("ESCAPE_SECONDARY", 94, 0.35, "DASHED")
WAYS = Layer("DOORS_AND_STAIRS", 7, 0.18)
FURNITURE = Layer("EQUIPMENT", 9, 0.13)

SIGN, _MUSTER_SIGN, _ARROW = 7.0, 10.0, 2.6  # text units
_WAYS_OUT = ("DOOR", "STAIR", "HATCH")
# Where a sign may stand, in its own size from its true place, the nearest first.
_SHIFTS = sorted(
    (np.array([x, y]) * 0.55 for x in range(-8, 9) for y in range(-8, 9)),
    key=lambda shift: float(np.hypot(*shift)),
)
_SHIFTS_UP = [shift for shift in _SHIFTS if shift[1] >= 0]  # in profile, down is another deck


def escape_routes(ship: Inventory, plan: DeckPlan) -> list[tuple[Floats, bool]]:
    """The points of each escape route on this deck, and whether the route is secondary."""
    vessel, routes = ship.vessel, []
    for number, route in enumerate(ship.given.escapes, start=1):
        with located(f"safety: escape {number}"):
            all_named("deck", route.deck, vessel.decks or [ONLY_DECK])
            datum = vessel._datum_on(route.deck)
            points = np.array([locate_in_plan(point, datum) for point in route.points])
        if plan.is_of(route.deck):
            sides = (1, -1) if route.mirror else (1,)
            routes += [(points * [1, side], route.secondary) for side in sides]
    return routes


def stowed_on(ship: Inventory, plan: DeckPlan) -> list[Stowed]:
    return [item for item in ship.stowed if plan.is_of(item.deck)]


def sign_of(kind: str, at: Floats, size: float) -> Symbol:
    layer = FIRE if kind in FOR_FIRE else LIFE_SAVING
    return Symbol(layer, f"SIGN_{kind.upper()}", SIGNS[kind], at, (size, size))


def draw_profile(ship: Inventory, plans: Sequence[DeckPlan], unit: float) -> Canvas:
    """The arrangement's profile, with each sign on its deck. Those abreast are counted as one."""
    vessel, canvas = ship.vessel, bare_profile(ship.vessel, unit)
    canvas.lines = [
        Line(FURNITURE, line.points) if line.layer is EQUIPMENT else line for line in canvas.lines
    ]
    signs = []
    for plan in plans:
        counts = Counter[tuple[str, float, int | None]]()
        for item in stowed_on(ship, plan):
            counts[item.type, round(item.x, 3), item.persons] += item.count
        for (kind, x, persons), count in counts.items():
            z = plan.level.height_at(np.array([x]))[0] + _size(kind) * unit / 2
            signs.append((Stowed(kind, plan.deck.name, x, 0, count, persons), np.array([x, z])))
    _draw_signs(canvas, signs, vessel, _SHIFTS_UP)
    span = vessel.body.bounds[:, 0]
    draw_frame_scale(canvas, vessel, canvas.bounds[0, 1] - 3 * unit, span)
    return entitle(canvas, vessel.title_block._word("profile"), float(span.mean()))


def draw_deck(ship: Inventory, plan: DeckPlan, unit: float) -> Canvas:
    """The arrangement's own plan, with its furniture paled and cleared from under the signs."""
    furniture = tuple(i for i in plan.items if i.fitting.type not in ("lifebuoy", "raft"))
    rooms = tuple(placed for placed in plan.rooms if not placed.room.open)
    plain, hull = replace(plan, items=furniture, rooms=rooms), silhouette(ship.vessel.body, 2)
    canvas = draw_plan(ship.vessel, plain, hull, False, unit)
    canvas.symbols = [
        replace(symbol, layer=WAYS if symbol.name.partition("_")[0] in _WAYS_OUT else FURNITURE)
        for symbol in canvas.symbols
    ]
    for points, secondary in escape_routes(ship, plan):
        draw_route(canvas, points, SECOND_ESCAPE if secondary else ESCAPE)
    canvas.break_at_text(ESCAPE, SECOND_ESCAPE)
    signs = [(item, np.array([item.x, item.y])) for item in stowed_on(ship, plan)]
    _draw_signs(canvas, signs, ship.vessel, _SHIFTS)
    return canvas


def _size(kind: str) -> float:
    return _MUSTER_SIGN if kind == "muster_station" else SIGN


def _draw_signs(
    canvas: Canvas, items: list[tuple[Stowed, Floats]], vessel: Vessel, shifts: list[Floats]
) -> None:
    """Put each sign at its place in a view, and clear the lines from under it."""
    signs, boxes = Canvas(canvas.unit), np.empty((0, 2, 2))
    for item, at in sorted(items, key=lambda pair: pair[0].type != "muster_station"):
        figure = f"×{item.count}" if item.count > 1 else ""
        if item.persons:
            figure = f"{vessel.title_block._word('persons_held', count=item.persons)} {figure}"
        box = _place(item.type, at, figure.strip(), signs, canvas, boxes, shifts)
        boxes = np.append(boxes, [box], axis=0)
    _clear(canvas, shapely.union_all(shapely.box(*boxes.reshape(-1, 4).T)))
    canvas.add(signs, (0, 0))
    canvas.break_at_text(LIFE_SAVING, FIRE)


def _place(
    kind: str,
    true: Floats,
    figure: str,
    signs: Canvas,
    plan: Canvas,
    taken: Floats,
    shifts: list[Floats],
) -> Floats:
    """Put a sign and its figure in the nearest free place, and give the box that they take."""
    unit, size = plan.unit, _size(kind) * plan.unit
    extent = np.array([[-0.52, -0.52], [0.52, 0.52]]) * size
    extent[0, 1] -= 3.8 * unit if figure else 0

    def is_free(box: Floats) -> bool:
        return (
            plan.is_free(box) and not ((box[0] < taken[:, 1]) & (box[1] > taken[:, 0])).all(1).any()
        )

    at = next((true + s * size for s in shifts if is_free(true + s * size + extent)), true)
    signs.symbols.append(sign := sign_of(kind, at, size))
    if figure:
        signs.write(figure, at - [0, size / 2], (0, -2.1), 2.0)
    if np.abs(at - true).max() > 0.6 * size:
        signs.draw(sign.layer, [[true, np.clip(true, at - size / 2, at + size / 2)]])
    return np.asarray(at + extent)


def _clear(canvas: Canvas, region: shapely.Geometry) -> None:
    shapely.prepare(region)
    symbols, canvas.symbols = canvas.symbols, []
    for symbol in symbols:
        if region.intersects(shapely.multipoints(np.vstack(symbol.exploded())).envelope):
            canvas.lines += [Line(symbol.layer, stroke) for stroke in symbol.exploded()]
        else:
            canvas.symbols.append(symbol)
    canvas.erase(region, {line.layer for line in canvas.lines})


def draw_route(canvas: Canvas, points: Floats, layer: Layer) -> None:
    canvas.draw(layer, [points])
    barbs = _ARROW * canvas.unit * np.array([[-1, 0.45], [0, 0], [-1, -0.45]])
    for start, end in pairwise(points):
        if (length := float(np.hypot(*(end - start)))) > _ARROW * canvas.unit:
            (cos, sin), count = (end - start) / length, int(length / (25 * canvas.unit)) + 1
            tips = np.linspace(start, end, count + 1)[1:]
            canvas.draw(ESCAPE, [tip + barbs @ [[cos, sin], [-sin, cos]] for tip in tips])
