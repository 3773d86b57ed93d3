"""The safety plan: the profile and the decks with their appliances and escape routes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.base.targets import Writable, Written
from hullgeo.paper.sheets.border import put_on_paper, room_on
from hullgeo.paper.sheets.sheet import Canvas, Sheet
from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.subjects.arrangement.bulkheads import bulkhead_lines, height_of
from hullgeo.subjects.arrangement.deck_plans import DeckPlan, deck_plans
from hullgeo.subjects.arrangement.every_deck import every_deck
from hullgeo.subjects.arrangement.layout import Layout, laid_out
from hullgeo.subjects.arrangement.plans import least_boxes
from hullgeo.subjects.outfit.inventory import Inventory
from hullgeo.subjects.outfit.safety_lists import draw_lists, required_and_fitted
from hullgeo.subjects.outfit.safety_views import draw_deck, draw_profile, escape_routes, stowed_on
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_AT_THE_EDGE = 0.1  # m


def safety_plan(vessel: Vessel, *, paper: str = "A1") -> Sheet:
    """The safety plan's sheet, with the decks that have rooms, appliances or escape routes."""
    ship = Inventory(vessel)
    if not ship.stowed:
        raise InputError("there are no appliances to draw; add them as [[safety.appliance]]")
    plans = [
        plan
        for plan in every_deck(vessel)
        if plan.rooms or stowed_on(ship, plan) or escape_routes(ship, plan)
    ]
    needs = required_and_fitted(ship)

    def arrangements(unit: float) -> Iterator[Canvas]:
        room, lists = room_on(paper), draw_lists(ship, plans, needs, unit)
        boxes = np.array([*least_boxes(vessel, plans, unit), *(each.bounds for each in lists)])
        if Layout(boxes, len(plans), 0, room * unit, unit).fits():
            decks = [draw_deck(ship, plan, unit) for plan in plans]
            yield from laid_out(draw_profile(ship, plans, unit), decks, [], lists, room)

    title = vessel.title_block._word("safety_plan")
    return put_on_paper(vessel, title, arrangements, (vessel.body.extent[0], 0), paper)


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
