"""Each deck's outline, with its rooms and fittings in their places."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.arrangement import Deck, Equipment, Room, places_of, size_of
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.names import same_name
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

ONLY_DECK = Deck(name="Main deck", z="100%")  # of a vessel that names none


@dataclass(frozen=True)
class PlacedRoom:
    name: str
    room: Room
    region: Any


@dataclass(frozen=True)
class PlacedFitting:
    """One fitting. `size` is length, width and height, and `side` is -1 for a mirrored copy."""

    fitting: Equipment
    at: Floats
    size: tuple[float, ...]
    side: int


@dataclass(frozen=True)
class DeckPlan:
    """One deck's contents. `outline` is a shapely region."""

    deck: Deck
    level: DeckLevel
    outline: Any
    rooms: tuple[PlacedRoom, ...]
    items: tuple[PlacedFitting, ...]
    notices: tuple[str, ...]


@type_checked(Vessel)
def room_table(vessel: Vessel) -> Table:
    """Each room's `name`, its `deck` and its `area` in m².

    The notices report overlaps, and what is off its deck.

    >>> barge = hg.Vessel(
    ...     hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    ...     decks=[hg.Deck(name="Main", z=3)],
    ...     rooms=[hg.Room(name="Galley", deck="Main", x=(2, 7), y=(0, 3))],
    ... )
    >>> hg.room_table(barge).area.round(3).tolist()
    [15.0]
    """
    plans = deck_plans(vessel)
    rows = [(room.name, plan.deck.name, room.region.area) for plan in plans for room in plan.rooms]
    return Table.of_rows(
        f"{vessel.name}: rooms",
        [common.NAME, Column("deck", "Deck"), common.AREA],
        rows,
        notices=[*vessel.notices, *(line for plan in plans for line in plan.notices)],
        sources=vessel.sources,
    )


def deck_plans(vessel: Vessel, decks: Sequence[Deck] = ()) -> list[DeckPlan]:
    """The plans of these decks, or of the vessel's, from the top down; by default a main deck."""
    plans = [_plan(vessel, deck) for deck in decks or vessel.decks or [ONLY_DECK]]
    return sorted(plans, key=lambda plan: -plan.level.z)


def _plan(vessel: Vessel, deck: Deck) -> DeckPlan:
    level = vessel.deck_level(deck)
    z, outline = level.z, level.outline
    floor = outline - level.cut_away if vessel.cutouts else outline
    notices = []
    if outline.is_empty:
        notices.append(f'deck "{deck.name}" at z = {z:g} m meets nothing; give its outline')
    rooms = [
        placed
        for room in vessel.rooms
        if same_name(room.deck, deck.name)
        for placed in _rooms(room, vessel, floor, notices)
    ]
    regions = np.array([room.region for room in rooms], object)
    meeting = shapely.STRtree(regions).query(regions).T.tolist()
    for one, other in ((rooms[i], rooms[j]) for i, j in sorted(meeting) if i < j):
        if (area := (one.region & other.region).area) > 1e-6 * outline.area:
            notices.append(
                f'rooms "{one.name}" and "{other.name}" overlap by {area:.2f} m² on {deck.name}'
            )
    items = [
        PlacedFitting(fitting, at * [1, side], size_of(fitting), side)
        for fitting in vessel.fittings
        if same_name(fitting.deck, deck.name)
        for side in ((1, -1) if fitting.mirror else (1,))
        for at in places_of(fitting, level._datum)
    ]
    for item in (item for item in items if not _has_slip(item.fitting, vessel)):
        if not outline.dwithin(shapely.Point(item.at), min(item.size[:2])):
            notices.append(
                f"the {item.fitting.type} at ({item.at[0]:g}, {item.at[1]:g}) is off {deck.name}"
            )
    return DeckPlan(deck, level, outline, tuple(rooms), tuple(items), tuple(notices))


def _has_slip(entry: object, vessel: Vessel) -> bool:
    """Whether the vessel has a warning of this entry already."""
    return any(slip.entries[-1] is entry for slip in vessel._slips)


def _rooms(room: Room, vessel: Vessel, outline: Any, notices: list[str]) -> Iterator[PlacedRoom]:
    bounds = np.vstack([vessel.body.bounds, *(house.bounds for house in vessel.deckhouse_solids)])
    with located(f'room "{room.name}"'):
        whole = shapely.Polygon(room.corners_within(bounds, vessel._datum_on(room.deck)))
    aft, right, forward, left = whole.bounds
    cells = [
        whole & shapely.box(a, right, b, left)
        for a, b in pairwise(np.linspace(aft, forward, room.count + 1))
    ]
    if room.mirror:
        cells += [shapely.affinity.scale(cell, 1, -1, origin=(0, 0)) for cell in cells]
    for number, cell in enumerate(cells, start=1):
        name = f"{room.name} {number}" if room.count > 1 else room.name
        if (region := cell & outline).area > 1e-6 * cell.area:
            yield PlacedRoom(name, room, region)
        elif not _has_slip(room, vessel):
            notices.append(f'room "{name}" is off its deck, {room.deck}, and is not drawn')
