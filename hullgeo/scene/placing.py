"""Where each room and each fitting is. The scene and the plans both ask here."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.geometry.arrays import Flags
from hullgeo.scene.fastening import (
    door_in_its_wall,
    hung_outboard,
    pillar_to_its_deck,
    stair_to_its_deck,
)
from hullgeo.scene.floors import Floors, floors_of
from hullgeo.scene.placed import PlacedFitting
from hullgeo.scene.stowed import stowed_equipment
from hullgeo.vessel.arrangement import Deck, Equipment, Room, places_of, size_of
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel

_HUNG = ("fender", "outboard")
_ON_TOP = ("container", "fire_monitor", "radar", "searchlight", "ventilator")  # never indoors
_THROUGH_ROOFS = ("crane", "funnel", "gantry", "pillar")
_LEAST_HEADROOM = 0.6  # m: what is placed in a lower deckhouse stands on its roof
_AROUND = 0.06 * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])  # m
_GRAZE = 0.05  # of an appliance's plan, that may overlap something else
_OVERHANG = 0.3  # m, of a boat beyond its deck
_PROBE = 0.1  # m over a floor, where it is asked whether a place is indoors


@dataclass(frozen=True)
class PlacedRoom:
    """One room. Its `region` is shapely's, and is empty if the room is off its deck."""

    name: str
    room: Room
    region: Any


def rooms_on(vessel: Vessel, deck: Deck) -> list[PlacedRoom]:
    level = floors_of(vessel).level(deck)
    own = (room for room in vessel.rooms if same_name(room.deck, deck.name))
    return [placed for room in own for placed in _rooms(room, vessel, level)]


def _rooms(room: Room, vessel: Vessel, level: DeckLevel) -> Iterator[PlacedRoom]:
    floor = floors_of(vessel).region(level)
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
        name, region = f"{room.name} {number}" if room.count > 1 else room.name, cell & floor
        region = region if room.open else level._indoors(region, vessel.deckhouses)
        yield PlacedRoom(
            name, room, region if region.area > 1e-6 * cell.area else shapely.Polygon()
        )


def fittings_on(vessel: Vessel, deck: Deck) -> tuple[PlacedFitting, ...]:
    return tuple(item for item in placed_fittings(vessel) if same_name(item.deck, deck.name))


def stairs_up_to(vessel: Vessel, deck: Deck) -> tuple[PlacedFitting, ...]:
    """The stairs that arrive at this deck from a lower one."""
    return tuple(item for item in placed_fittings(vessel) if same_name(item.arrives, deck.name))


@once_per_vessel
def placed_fittings(vessel: Vessel) -> tuple[PlacedFitting, ...]:
    """Every copy of every piece of equipment, hatch, door and stair.

    The boats, rafts and lifebuoys of `[safety]` are among them where they have room.
    """
    floors, items = floors_of(vessel), list[PlacedFitting]()
    for fitting in vessel.fittings:
        level = next(each for each in floors.levels if same_name(each.deck.name, fitting.deck))
        copies = _standing(_copies(fitting, level), level, floors)
        if fitting.type in _HUNG:
            copies = [hung_outboard(item, level, vessel) for item in copies]
        elif fitting.type == "door" and not level.is_inside:
            copies = [door_in_its_wall(item, level, vessel) for item in copies]
        elif fitting.type == "stair":
            copies = [stair_to_its_deck(item, level, floors) for item in copies]
        elif fitting.type == "pillar" and len(fitting.size or ()) < 3:
            copies = [pillar_to_its_deck(item, floors) for item in copies]
        items += copies
    for fitting in stowed_equipment(vessel):
        level = next(each for each in floors.levels if same_name(each.deck.name, fitting.deck))
        for item in _standing(_copies(fitting, level), level, floors):
            items += [item] * _has_room(item, items, level, floors)
    hatches = [item for item in items if item.fitting.type == "hatch"]
    return tuple(_on_hatches(i, hatches) if i.fitting.type == "container" else i for i in items)


def _has_room(
    item: PlacedFitting, others: list[PlacedFitting], level: DeckLevel, floors: Floors
) -> bool:
    """Whether an appliance stands on open deck, clear of all else, such as its own listed model."""
    if not item.carried or item.inside:
        return False
    plan, kind = shapely.Polygon(item.corners), item.fitting.type
    if kind == "boat" and not floors.region(level).covers(plan.buffer(-_OVERHANG)):
        return False
    beside = [each for each in others if each.deck == item.deck and each.fitting.type != "door"]
    taken = [level.standing, *(shapely.Polygon(each.corners) for each in beside)]
    if kind == "lifebuoy":  # a ring on a rail or a wall, which takes no floor
        taken = [shapely.Polygon(each.corners) for each in beside if each.fitting.type == kind]
    return all((region & plan).area <= _GRAZE * plan.area for region in taken)


def _copies(fitting: Equipment, level: DeckLevel) -> list[PlacedFitting]:
    size, places, deck = size_of(fitting), places_of(fitting, level._datum), level.deck.name
    return [
        PlacedFitting(fitting, at * [1, side], size, side, side * fitting.rotation, deck)
        for side in ((1, -1) if fitting.mirror else (1,))
        for at in places
    ]


def _standing(copies: list[PlacedFitting], level: DeckLevel, floors: Floors) -> list[PlacedFitting]:
    """The copies of one fitting, each at the height of the deck under it."""
    kind, height = copies[0].fitting.type, copies[0].size[2]
    points = np.array([np.vstack([item.feet, item.corners]) for item in copies])
    under = floors.on(level, points.reshape(-1, 2)).reshape(points.shape[:2])
    for copy, foot in np.argwhere(np.isnan(under[:, :-4])):  # it may be on the very edge
        under[copy, foot] = np.fmax.reduce(floors.on(level, points[copy, foot] + _AROUND))
    feet, places = under[:, :-4], points[:, 0]
    carried, z = np.asarray(np.isfinite(feet).all(axis=1)), np.fmax.reduce(feet, axis=1)
    z = np.where(np.isnan(z), level.height_at(places[:, 0]), z)
    # The deck beyond a step or in a well is not the one that it stands on.
    under[np.abs(under - z[:, None]) > max(level.step, 0.1 * max(copies[0].size[:2]))] = np.nan
    if kind == "hatch":
        z = np.fmax(z, np.fmax.reduce(under, axis=1) - height / 2)
    sink = np.fmax(z - np.fmin.reduce(under, axis=1), 0)

    ceilings = floors.ceilings(places, z + _PROBE)
    climbs = (kind in _ON_TOP) | (ceilings - z < _LEAST_HEADROOM)
    climbs &= not level.is_inside and kind not in ("door", "stair")
    while (rising := climbs & np.isfinite(ceilings)).any():
        z[rising], sink[rising] = ceilings[rising], 0
        ceilings = floors.ceilings(places, z + _PROBE)
    inside: Flags = np.isfinite(ceilings) | level.is_inside
    if kind in _THROUGH_ROOFS:
        inside &= np.isfinite(floors.ceilings(places, z + height - _PROBE))
    if kind == "lifebuoy":  # one that is at a wall hangs on the outside of it
        for way in _AROUND:
            inside &= np.isfinite(floors.ceilings(places + way, z + _PROBE)) | level.is_inside
    found = zip(copies, z.tolist(), sink.tolist(), inside.tolist(), carried.tolist(), strict=True)
    return [replace(item, z=z, sink=s, inside=i, carried=c) for item, z, s, i, c in found]


def _on_hatches(item: PlacedFitting, hatches: list[PlacedFitting]) -> PlacedFitting:
    plan = shapely.Polygon(item.corners).buffer(-0.01)
    covers = [
        hatch.z + hatch.size[2]
        for hatch in hatches
        if hatch.deck == item.deck and plan.intersects(shapely.Polygon(hatch.corners))
    ]
    return replace(item, z=max(covers), sink=0.0) if covers and max(covers) > item.z else item
