"""The inner decks, canopies, bulkheads and room walls as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.curves import section
from hullgeo.geometry.solid import Solid, side_by_side
from hullgeo.hulls.datum import locate_range
from hullgeo.scene import finishes
from hullgeo.scene.floors import floors_of
from hullgeo.scene.parts import Finish, Kind, ScenePart
from hullgeo.scene.placing import rooms_on, stairs_up_to
from hullgeo.scene.primitives import extruded, pieces_of
from hullgeo.vessel.arrangement import FAR, Bulkhead
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.vessel import Vessel

_PLATE = 0.02  # m: how thick a deck or a bulkhead looks
_WALL = 0.04  # m
_CANOPY = 0.08  # m
_SPECK = 1e-3  # m²


def interior_parts(vessel: Vessel) -> Iterator[ScenePart]:
    for level in floors_of(vessel).levels:
        yield from _decks(vessel, level)
        if walls := _room_walls(vessel, level):
            yield _inner(f"{level.deck.name} walls", Kind.WALL, walls, finishes.LINING, level)
    for number, bulkhead in enumerate(vessel.bulkheads, start=1):
        if plates := list(_bulkhead(vessel, bulkhead)):
            yield _inner(bulkhead.name or f"Bulkhead {number}", Kind.WALL, plates, finishes.GREY)


def _inner(
    name: str, kind: Kind, solids: list[Solid], finish: Finish, level: DeckLevel | None = None
) -> ScenePart:
    pieces = pieces_of([(side_by_side(solids), finish)])
    return ScenePart(name, kind, pieces, deck=level.deck.name if level else "", inside=True)


def _shrunk(region: Any, distance: float) -> Any:
    """The region a little smaller, so that it does not show through the shell, with few corners."""
    parts = shapely.get_parts(region.buffer(-distance, join_style="mitre").simplify(distance / 4))
    return shapely.MultiPolygon([part for part in parts if part.area > _SPECK])


def _decks(vessel: Vessel, level: DeckLevel) -> Iterator[ScenePart]:
    """What there is of a deck that neither the hull nor a deckhouse shows."""
    name, z, floors = level.deck.name, level.z, floors_of(vessel)
    if level.superstructures or (level.is_main and not vessel.superstructures):
        return
    wells = [shapely.Polygon(stair.corners) for stair in stairs_up_to(vessel, level.deck)]
    region = floors.region(level) - shapely.union_all(wells)
    if level.is_inside:
        if inner := _shrunk(region, _PLATE):
            yield _inner(
                name, Kind.DECK, [extruded(inner, 2, (z - _PLATE, z))], finishes.DECK, level
            )
    elif level.is_main:
        if covered := list(_covered_deck(vessel, level, region)):
            yield _inner(name, Kind.DECK, covered, finishes.DECK, level)
    else:
        through, touching = [], []
        for house in vessel.deckhouse_solids:
            floor, roof = house.bounds[:, 2]
            if floor - level.step < z < roof + level.step:
                plan = section(house, 2, float(np.clip(z, floor + 1e-4, roof - 1e-4)))
                (through if floor + level.step <= z <= roof - level.step else touching).append(plan)
        if inner := _shrunk(region & shapely.union_all(through), _PLATE):
            yield _inner(
                name, Kind.DECK, [extruded(inner, 2, (z - _PLATE, z))], finishes.DECK, level
            )
        canopy = region - shapely.union_all([*through, *touching])
        if _shrunk(canopy, _PLATE):
            slab = extruded(_shrunk(canopy, 1e-4), 2, (z - _CANOPY, z))
            yield ScenePart(name, Kind.DECK, pieces_of([(slab, finishes.WHITE)]), deck=name)


def _covered_deck(vessel: Vessel, level: DeckLevel, region: Any) -> Iterator[Solid]:
    """The main deck where it runs on under a superstructure, with its sheer."""
    for span in vessel.superstructure_spans:
        under = shapely.box(max(span.aft, -FAR), -FAR, min(span.forward, FAR), FAR)
        if plan := _shrunk(region & under, 2 * _PLATE):
            slab = extruded(plan.segmentize(vessel.lpp / 30), 2, (-_PLATE, 0))
            rise = np.outer(level.height_at(slab.vertices[:, 0]), [0, 0, 1])
            yield Solid(slab.vertices + rise, slab.triangles)


def _room_walls(vessel: Vessel, level: DeckLevel) -> list[Solid]:
    """The walls on one deck, up to the next, within the hull or the deckhouses that they are in."""
    rooms = [each.region for each in rooms_on(vessel, level.deck) if not each.room.open]
    if not any(rooms):
        return []
    lines = shapely.union_all([room.boundary for room in rooms if room.geom_type.endswith("gon")])
    floors, z = floors_of(vessel), level.z
    around = [vessel.hull_solid] if level.is_inside else [*vessel.deckhouse_solids]
    around += [vessel.body] * bool(level.is_main and vessel.superstructures)
    above = [other for other in floors.levels if other.z > z + level.step]
    walls = []
    for solid in around:
        low, high = solid.bounds[:, 2]
        if solid is vessel.body and not level.is_inside:
            plan = level._within(vessel.superstructure_spans, level.outline)
        elif level.is_inside:
            plan = level.outline
        elif low - level.step < level.height_at(solid.bounds[:, 0]).max() < high - level.step:
            plan = section(solid, 2, max(low, z) + 1e-4)
        else:
            continue
        # A wall that lies in the shell or in an outer wall is there already.
        own = (lines & _shrunk(plan, _WALL)).buffer(
            _WALL / 2, cap_style="square", join_style="mitre"
        )
        if own.area > _SPECK:
            foot = float(level.height_at(shapely.get_coordinates(own)[:, 0]).min())
            decks = (o.z for o in above if not o.is_main and o.outline.intersects(own))
            top = min([high - _PLATE, *(each - _PLATE for each in decks)])
            if top > foot and (wall := intersect(extruded(own, 2, (foot, top)), solid)):
                walls.append(_kept_in(wall, foot))
    return walls


def _kept_in(wall: Solid, foot: float) -> Solid:
    """The wall a little lower, so that its top does not show in the deck that it was cut by."""
    x, y, z = wall.vertices.T
    lower = foot + (z - foot) * (1 - _PLATE / 2 / max(z.max() - foot, _PLATE))
    return Solid(np.column_stack([x, y, lower]), wall.triangles)


def _bulkhead(vessel: Vessel, bulkhead: Bulkhead) -> Iterator[Solid]:
    datum = vessel.datum
    hull = vessel.hull_solid if bulkhead._ends_in_hull else vessel.body
    low, high = np.clip(bulkhead._heights(datum, deck=FAR), -FAR, FAR)
    if isinstance(bulkhead.x, tuple):
        axis, (start, end), y = 1, locate_range("x", bulkhead.x, datum), bulkhead._side(datum)
        places = {y, -y} if bulkhead.mirror else {y}
    else:
        axis, start, end, places = 0, -FAR, FAR, {datum.locate("x", bulkhead.x)}
    for at in sorted(places):
        if hull.bounds[0, axis] < at < hull.bounds[1, axis]:
            plate = _shrunk(
                section(hull, axis, at) & shapely.box(start, low, end, high), _PLATE / 2
            )
            if plate:
                yield extruded(plate, axis, (at - _PLATE / 2, at + _PLATE / 2))
