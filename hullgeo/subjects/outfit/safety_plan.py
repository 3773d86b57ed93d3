"""The safety plan: each deck with its appliances and escape routes, a legend, and the counts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.base.errors import InputError, located
from hullgeo.base.targets import Writable, Written
from hullgeo.criteria.verdicts import FAULTS
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import silhouette
from hullgeo.hulls.outlines import locate_in_plan
from hullgeo.paper.sheets.border import in_a_row, put_on_paper, stacked, titled_table
from hullgeo.paper.sheets.sheet import NORMAL, SMALL, Canvas, Layer, Line, Sheet, Symbol
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.subjects.arrangement.deck_plans import DeckPlan, deck_plans
from hullgeo.subjects.arrangement.plans import bulkhead_lines, draw_plan, height_of
from hullgeo.subjects.outfit.inventory import SOLAS_TONNAGE, Inventory, Stowed
from hullgeo.subjects.outfit.safety_symbols import FOR_FIRE, SIGNS
from hullgeo.subjects.outfit.sets import outfit
from hullgeo.vessel.names import all_named, same_name
from hullgeo.vessel.outfit.safety import APPLIANCES
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

LIFE_SAVING = Layer("LIFE_SAVING", 94, 0.3)
FIRE = Layer("FIRE_EQUIPMENT", 12, 0.3)
ESCAPE = Layer("ESCAPE", 94, 0.5)
SECOND_ESCAPE = Layer("ESCAPE_SECONDARY", 94, 0.35, "DASHED")
WAYS = Layer("DOORS_AND_STAIRS", 7, 0.18)
FURNITURE = Layer("EQUIPMENT", 9, 0.13)

_SIGN, _MUSTER_SIGN, _ROW, _ARROW = 7.0, 10.0, 9.0, 2.6  # text units
_AT_THE_EDGE = 0.1  # m
_LISTS = 1.25  # the size of the tables' lettering, over the usual
# Where a sign may stand, in its own size from its true place, the nearest first.
_SHIFTS = sorted(
    (np.array([x, y]) * 0.55 for x in range(-8, 9) for y in range(-8, 9)),
    key=lambda shift: float(np.hypot(*shift)),
)


def safety_plan(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """The safety plan's sheet, with the decks that have rooms, appliances or escape routes."""
    ship, hull = Inventory(vessel), silhouette(vessel.body, 2)
    if not ship.stowed:
        raise InputError("there are no appliances to draw; add them as [[safety.appliance]]")
    plans = [
        plan
        for plan in deck_plans(vessel)
        if plan.rooms or _stowed_on(ship, plan) or escape_routes(ship, plan)
    ]
    needs = _needs(ship)

    def arrangements(unit: float) -> Iterator[Canvas]:
        views, large = [_deck(ship, plan, hull, unit) for plan in plans], _LISTS * unit
        lists = [_legend(ship, plans, unit), titled_table("REQUIRED AND FITTED", needs, large)]
        lists.append(titled_table("COMPLEMENT", _complement(ship), large))
        for note in _notes(ship):
            lists[1].write(note, (0, lists[1].bounds[0, 1]), (0, -3), SMALL, "left")
        column, half = stacked(views, aligned=True), -(-len(views) // 2)
        yield in_a_row([column, stacked(lists)])
        yield stacked([column, in_a_row(lists)])
        if len(views) > 1:
            pair = [stacked(part, aligned=True) for part in (views[:half], views[half:])]
            yield in_a_row([*pair, stacked(lists)])
            rows = [in_a_row(pair), in_a_row(lists)]
            yield stacked(rows)
            second = stacked([pair[1], in_a_row(lists)])
            yield in_a_row([pair[0], second])

    length, breadth, _ = vessel.body.extent
    least = (length, breadth * -(-len(plans) // 2))
    return put_on_paper(vessel, "Safety plan", arrangements, least, paper)


def escape_routes(ship: Inventory, plan: DeckPlan) -> list[tuple[Floats, bool]]:
    """The points of each escape route on this deck, and whether the route is secondary."""
    vessel, routes = ship.vessel, []
    for number, route in enumerate(ship.given.escapes, start=1):
        with located(f"safety: escape {number}"):
            all_named("deck", route.deck, vessel.decks or [plan.deck])
            datum = vessel._datum_on(route.deck)
            points = np.array([locate_in_plan(point, datum) for point in route.points])
        if same_name(route.deck, plan.deck.name):
            sides = (1, -1) if route.mirror else (1,)
            routes += [(points * [1, side], route.secondary) for side in sides]
    return routes


def safety_notices(vessel: Vessel) -> list[str]:
    """Notices of what the safety plan lacks, and of appliances and routes that are misplaced."""
    ship, notices = Inventory(vessel), []
    if not ship.count("muster_station"):
        notices.append('the safety plan has no muster station; add an appliance "muster_station"')
    if not ship.given.escapes:
        notices.append("the safety plan has no escape routes; add each [[safety.escape]]")
    for item in (*ship.overboard, *ship.stowed):
        place = f"the {item.type} at ({item.x:g}, {item.y:g})"
        if item in ship.overboard:
            notices.append(f"{place} is off {item.deck}, and is neither drawn nor counted")
        elif (beyond := ship.beyond_deck(item)) > _AT_THE_EDGE:
            notices.append(f"{place} hangs {beyond:.2f} m outside the edge of {item.deck}")
    for plan in deck_plans(vessel):
        walls = _walls(vessel, plan)
        for points, _ in escape_routes(ship, plan):
            if not plan.outline.buffer(_AT_THE_EDGE).covers(shapely.LineString(points)):
                notices.append(f"an escape route leaves the edge of {plan.deck.name}")
            if len(through := shapely.get_coordinates(shapely.LineString(points) & walls)):
                x, y = through[0]
                notices.append(
                    f"an escape route on {plan.deck.name} meets a wall at ({x:.1f}, {y:.1f}); "
                    "add a [[door]] there"
                )
    return notices


def _walls(vessel: Vessel, plan: DeckPlan) -> shapely.Geometry:
    """The walls of houses and rooms, and the bulkheads on this deck, with gaps for their doors."""
    enclosed = [plan.level.standing, *(r.region for r in plan.rooms if not r.room.open)]
    walls = [region.boundary for region in enclosed if region]
    for bulkhead in vessel.bulkheads:
        foot, top = height_of(bulkhead, vessel)
        if plan.level.is_inside and foot - 1e-6 <= plan.level.z < top - 1e-6:
            walls.append(shapely.MultiLineString(bulkhead_lines(bulkhead, vessel)))
    doors = [item for item in plan.items if item.fitting.type == "door"]
    gaps = [shapely.Point(door.at).buffer(door.size[0]) for door in doors]
    return shapely.union_all(walls) - shapely.union_all(gaps)


def _stowed_on(ship: Inventory, plan: DeckPlan) -> list[Stowed]:
    return [item for item in ship.stowed if same_name(item.deck, plan.deck.name)]


def _sign(kind: str, at: Floats, size: float) -> Symbol:
    layer = FIRE if kind in FOR_FIRE else LIFE_SAVING
    return Symbol(layer, f"SIGN_{kind.upper()}", SIGNS[kind], at, (size, size))


def _deck(ship: Inventory, plan: DeckPlan, hull: shapely.Geometry, unit: float) -> Canvas:
    """The arrangement's own plan, with its furniture paled and cleared from under the signs."""
    furniture = tuple(i for i in plan.items if i.fitting.type not in ("lifebuoy", "raft"))
    rooms = tuple(placed for placed in plan.rooms if not placed.room.open)
    canvas = draw_plan(ship.vessel, replace(plan, items=furniture, rooms=rooms), hull, False, unit)
    canvas.symbols = [
        replace(symbol, layer=WAYS if symbol.name in ("DOOR", "STAIR", "HATCH") else FURNITURE)
        for symbol in canvas.symbols
    ]
    for points, secondary in escape_routes(ship, plan):
        _draw_route(canvas, points, SECOND_ESCAPE if secondary else ESCAPE)
    canvas.break_at_text(ESCAPE, SECOND_ESCAPE)
    signs, boxes = Canvas(unit), np.empty((0, 2, 2))
    for item in sorted(_stowed_on(ship, plan), key=lambda item: item.type != "muster_station"):
        boxes = np.append(boxes, [_place(item, signs, canvas, boxes)], axis=0)
    _clear(canvas, shapely.union_all(shapely.box(*boxes.reshape(-1, 4).T)))
    canvas.add(signs, (0, 0))
    canvas.break_at_text(LIFE_SAVING, FIRE)
    return canvas


def _place(item: Stowed, signs: Canvas, plan: Canvas, taken: Floats) -> Floats:
    """Put a sign and its figure in the nearest free place, and give the box that they take."""
    unit, true = plan.unit, np.array([item.x, item.y])
    size = (_MUSTER_SIGN if item.type == "muster_station" else _SIGN) * unit
    figure = f"×{item.count}" if item.count > 1 else ""
    figure = f"{item.persons} P {figure}".strip() if item.persons else figure
    extent = np.array([[-0.52, -0.52], [0.52, 0.52]]) * size
    extent[0, 1] -= 3.8 * unit if figure else 0

    def is_free(box: Floats) -> bool:
        return (
            plan.is_free(box) and not ((box[0] < taken[:, 1]) & (box[1] > taken[:, 0])).all(1).any()
        )

    at = next((true + s * size for s in _SHIFTS if is_free(true + s * size + extent)), true)
    signs.symbols.append(sign := _sign(item.type, at, size))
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


def _draw_route(canvas: Canvas, points: Floats, layer: Layer) -> None:
    canvas.draw(layer, [points])
    barbs = _ARROW * canvas.unit * np.array([[-1, 0.45], [0, 0], [-1, -0.45]])
    for start, end in pairwise(points):
        if (length := float(np.hypot(*(end - start)))) > _ARROW * canvas.unit:
            (cos, sin), count = (end - start) / length, int(length / (25 * canvas.unit)) + 1
            tips = np.linspace(start, end, count + 1)[1:]
            canvas.draw(ESCAPE, [tip + barbs @ [[cos, sin], [-sin, cos]] for tip in tips])


def _legend(ship: Inventory, plans: Sequence[DeckPlan], unit: float) -> Canvas:
    canvas, kinds = Canvas(unit), [kind for kind in APPLIANCES if ship.count(kind)]
    canvas.write("LEGEND", (0, 0), (0, 4), 2.8, "left")
    canvas.write("Number", (0, 0), (85, 4), NORMAL, "right")
    places = (np.array([0, -_ROW * (row + 0.6)]) * unit for row in range(len(kinds) + 2))
    for kind, at in zip(kinds, places, strict=False):
        canvas.symbols.append(_sign(kind, at + [5 * unit, 0], _SIGN * unit))
        canvas.write(APPLIANCES[kind], at, (13, 0), align="left")
        canvas.write(str(ship.count(kind)), at, (85, 0), align="right")
    drawn = {secondary for plan in plans for _, secondary in escape_routes(ship, plan)}
    for secondary, at in zip(sorted(drawn), places, strict=False):
        _draw_route(canvas, at + [[0, 0], [10 * unit, 0]], SECOND_ESCAPE if secondary else ESCAPE)
        canvas.write(
            "Second escape route" if secondary else "Escape route", at, (13, 0), align="left"
        )
    return canvas


def _needs(ship: Inventory) -> list[list[str]]:
    lines = [["Item", "SOLAS", "Required", "Fitted", "Status"]]
    for row in outfit(ship.vessel, criteria=["life-saving", "fire-equipment"]).rows:
        figures = ("-" if row[key] is None else f"{row[key]:g}" for key in ("required", "fitted"))
        status = row["status"].upper() if row["status"] in FAULTS else row["status"]
        lines.append([row["name"], row["clause"], *figures, status])
    return lines


def _notes(ship: Inventory) -> list[str]:
    notes = ["Only the numbers are checked, and some are unconfirmed."]
    if not ship.is_passenger_ship and ship.tonnage < SOLAS_TONNAGE:
        notes.append(f"Guidance: SOLAS binds no cargo ship under {SOLAS_TONNAGE} GT.")
    return [*notes, "Under a sign, P is the persons that it holds."]


def _complement(ship: Inventory) -> list[list[str]]:
    people = {"Passengers": ship.passengers, "Crew": ship.crew}
    rows = [[name, "not given" if count is None else str(count)] for name, count in people.items()]
    kind = "Passenger ship" if ship.is_passenger_ship else "Cargo ship"
    return [*rows, ["Gross tonnage", f"{ship.tonnage:.0f}"], ["Judged as", kind]]


@type_checked(Vessel)
def write_safety_plan(
    vessel: Vessel, path: Writable, *, format: str | None = None, paper: str = "A1"
) -> Written:
    """Draw the vessel's appliances, muster stations and escape routes.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".
    `path` may be a binary file object, and `format` takes the place of its extension.

    >>> buoys = hg.Appliance(type="lifebuoy", deck="Main deck", at=(2, 4), mirror=True)
    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(hulls=[hull], safety=hg.Safety(appliances=[buoys]))
    >>> hg.write_safety_plan(barge, "safety.dxf").name
    'safety.dxf'
    """
    return write_sheet(vessel, path, format, partial(safety_plan, paper=paper))
