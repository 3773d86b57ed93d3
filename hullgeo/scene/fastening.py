"""The fittings that need more than a floor: doors, stairs, pillars and what hangs outboard."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.geometry.solid import Solid
from hullgeo.scene.floors import Floors, floors_of
from hullgeo.scene.placed import PlacedFitting
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.vessel import Vessel

_TO_WALL = 0.35  # m: a door that is this near an outer wall is in that wall
_LINTEL = 0.08  # m of wall that is left over a door
_STRIDE = 0.35  # m from a stair's head to the floor that it leads to
_LEAST_RISE = 0.4  # m
_UNDER_PLATING = 0.01  # m, so that the head of a pillar does not show in the deck


def door_in_its_wall(door: PlacedFitting, level: DeckLevel, vessel: Vessel) -> PlacedFitting:
    """The door in the plane of the outer wall that it is at. Any other must be indoors."""
    solids = [*vessel.deckhouse_solids, *([vessel.body] if vessel._erections.spans else [])]
    floor = min(door.z, float(level.height_at(door.at[:1])[0]) + level.step)
    eye, way = np.append(door.at, floor + min(0.5, door.size[2] / 2)), np.append(door.axes[1], 0)
    solids = [
        solid
        for solid in solids
        if (solid.bounds[0] - [1, 1, 0] <= eye).all() and (eye <= solid.bounds[1] + [1, 1, 0]).all()
    ]
    walls = [(*wall, solid) for solid in solids for wall in _walls_ahead(solid, eye, way, floor)]
    if not walls:  # a door that would stand through a wall is turned into it, to open outwards
        along = np.append(door.axes[0], 0)
        for solid in solids:
            for distance, normal in _walls_ahead(solid, eye, along, floor):
                if abs(distance) < 0.4 * door.size[0]:
                    way = along * np.sign(normal @ along)
                    walls = [(distance * float(way @ along), normal, solid)]
    if not walls:
        return replace(door, carried=door.carried and door.inside)
    distance, normal, solid = min(walls, key=lambda wall: abs(wall[0]))
    at, outward = door.at + distance * way[:2], normal[:2] / np.hypot(*normal[:2])
    across = outward * np.sign(outward @ way[:2])
    was = door.axes[1]
    turn = np.degrees(np.arctan2(was[0] * across[1] - was[1] * across[0], was @ across))
    beside = np.array([at + 0.05 * outward, at - 0.6 * outward])
    floors = floors_of(vessel)
    z = float(np.fmin.reduce([*floors.on(level, beside[:1]), door.z]))
    z = z if abs(z - floor) < 2 * level.step else floor
    roof = floors.body.at(beside[1:])[0] if solid is vessel.body else solid.bounds[1, 2]
    height = door.size[2]
    if len(door.fitting.size or ()) < 3:
        height = float(np.fmin(height, roof - z - _LINTEL))
    return replace(
        door,
        at=at.round(9),
        z=z,
        angle=door.angle + round(float(turn), 6),
        size=(*door.size[:2], height),
        lean=float(-normal[2] / (normal[:2] @ across)),
        inside=bool(np.isfinite(floors.ceilings(beside[:1] + 0.3 * outward, eye[2:]))[0]),
        carried=True,
    )


def _walls_ahead(
    solid: Solid, eye: Floats, way: Floats, floor: float
) -> list[tuple[float, Floats]]:
    """The walls that a level line meets nearby: the distance to each one's foot, and its normal."""
    corners = solid.vertices[solid.triangles] - eye
    seen = corners @ np.array([[way[1], -way[0], 0], [0, 0, 1]]).T  # as they look along the line
    following = np.roll(seen, -1, axis=1)
    turns = seen[:, :, 0] * following[:, :, 1] - seen[:, :, 1] * following[:, :, 0]
    met = corners[(turns >= -1e-12).all(axis=1) | (turns <= 1e-12).all(axis=1)]
    normals = np.cross(met[:, 1] - met[:, 0], met[:, 2] - met[:, 0])
    facing = np.abs(normals @ way) > 0.5 * np.linalg.norm(normals, axis=1)
    met, normals = met[facing], normals[facing]
    distances = ((met[:, 0] + [0, 0, eye[2] - floor]) * normals).sum(axis=1) / (normals @ way)
    return [(float(d), n) for d, n in zip(distances, normals, strict=True) if abs(d) <= _TO_WALL]


def stair_to_its_deck(stair: PlacedFitting, level: DeckLevel, floors: Floors) -> PlacedFitting:
    """The stair with its landing: on the next floor ahead of its head, or else beside it."""
    (length, width, height), is_stated = stair.size, len(stair.fitting.size or ()) == 3
    ahead, beside = 0.5 + _STRIDE / length, 0.5 + _STRIDE / width
    top_step = 0.5 - min(0.5, width / 2 / length)
    for shares in ([(ahead, 0), (0.49, 0)], [(top_step, beside), (top_step, -beside)]):
        found = [
            (z - stair.z, point, other)
            for point in stair.in_plan(shares)
            for z, other in floors.all_at(point)
            if z - stair.z > min(_LEAST_RISE, height / 2) and other is not level
            if not is_stated or abs(z - stair.z - height) <= max(_STRIDE, level.step)
        ]
        if found:
            rise, landing, other = min(found, key=lambda floor: round(floor[0], 1))
            size = stair.size if is_stated else (length, width, rise)
            arrives = other.deck.name if other else ""
            middle = floors.ceilings(stair.at[None], np.array([stair.z + size[2] / 2]))
            inside = level.is_inside or bool(np.isfinite(middle[0]))
            return replace(stair, size=size, landing=landing, arrives=arrives, inside=inside)
    return stair


def pillar_to_its_deck(pillar: PlacedFitting, floors: Floors) -> PlacedFitting:
    """The pillar as high as the next floor over it, if there is one."""
    above = [z for z, _ in floors.all_at(pillar.at) if z > pillar.z + _LEAST_RISE]
    if not above:
        return pillar
    inside = np.isfinite(floors.ceilings(pillar.at[None], np.array([above[0] - _LEAST_RISE]))[0])
    height = above[0] - pillar.z - _UNDER_PLATING
    return replace(pillar, size=(*pillar.size[:2], height), inside=bool(inside))


def hung_outboard(item: PlacedFitting, level: DeckLevel, vessel: Vessel) -> PlacedFitting:
    """A fender or an outboard motor, just outside the nearest edge of the hull."""
    edge, (length, width, height) = floors_of(vessel).hull_edge, item.size
    point = shapely.Point(item.at)
    if not edge.dwithin(point, max(length, width, 1.0, 0.03 * vessel.lpp)):
        return replace(item, carried=False)
    ring = min(shapely.get_parts(edge), key=point.distance)
    along = (ring.project(point) + np.array([-0.2, 0, 0.2])) % ring.length
    before, on, after = shapely.get_coordinates(shapely.line_interpolate_point(ring, along))
    outward = (after - before)[::-1] * [1, -1] / np.hypot(*(after - before))
    bearing = round(float(np.degrees(np.arctan2(*outward[::-1]))), 6)
    item = replace(item, carried=True, inside=False, sink=0.0)
    if item.fitting.type == "fender":
        z = float(level.height_at(on[:1])[0]) - height
        return replace(item, at=on + outward * width / 2, angle=bearing - 90, z=z)
    x, y = on - outward * min(0.5, 0.1 * vessel.lpp)
    plumb = section(vessel.hull_solid, 0, x) & shapely.box(y - 0.01, -1e6, y + 0.01, 1e6)
    bottom = np.fmin(plumb.bounds[1], vessel.design_draft)
    z = float(bottom) - 0.25 * height  # so that the propeller is under the hull's bottom
    return replace(item, at=on + outward * length / 2, angle=bearing - 180, z=z)
