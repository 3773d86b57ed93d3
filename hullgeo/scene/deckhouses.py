"""The deckhouses as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.cropping import crop
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.meshing.flats import face_axes, face_outline, find_faces
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.standing import ROUNDING_GAP
from hullgeo.vessel.vessel import Vessel

_DEEPEST_FOOT = 0.3  # of a house's height: under a wider gap the house is meant to overhang


@dataclass(frozen=True)
class StandingHouse:
    """A deckhouse on its deck. `whole` is its own solid, whose level floor may be in the hull.

    `solid` is what is built of it: its walls end on the deck, or on the house below. `floor` is
    the highest z of that deck or roof under it.
    """

    house: Deckhouse
    whole: Solid
    solid: Solid
    floor: float


def deckhouse_parts(vessel: Vessel) -> Iterator[ScenePart]:
    for each in standing_houses(vessel):
        if not each.house.buoyant:
            yield ScenePart.of(each.house.name, Kind.DECKHOUSE, each.solid, finishes.WHITE)


@once_per_vessel
def standing_houses(vessel: Vessel) -> tuple[StandingHouse, ...]:
    """The deckhouses that show, in the file's order. One that is inside the hull is left out."""
    solids, built = vessel.deckhouse_solids, vessel._assembly.uncut
    ranks = [(solid.bounds[0, 2], -solid.volume, n) for n, solid in enumerate(solids)]
    found = []
    for number, (house, whole) in enumerate(zip(vessel.deckhouses, solids, strict=True)):
        (aft, _, floor), (forward, _, roof) = whole.bounds.tolist()
        lower = [solid for solid, rank in zip(solids, ranks, strict=True) if rank < ranks[number]]
        plan, solid = _floor_plan(built.houses[number]), whole
        middle = np.append(plan.centroid.coords[0], 0)
        levels = [z for each in lower for z in crossings(each, 2, middle)[-1:]]
        corners = shapely.get_coordinates(plan)[:-1]
        if built.datum._body and (deck := built.datum._body.deck_under(corners)):
            levels.append(deck.crown)
            touches = floor <= deck.crown + ROUNDING_GAP * vessel.moulded.depth
            if touches and 1e-9 < floor - deck.lowest < _DEEPEST_FOOT * (roof - floor):
                foot = prism(corners, deck.lowest, floor)
                solid = unite([whole, *filter(None, [built.cutouts.left_of(foot)])])
        under = [crop(vessel.body, aft, forward), *lower]
        if left := subtract(solid, [each for each in under if _overlap(each, solid)]):
            stands_at = max([floor, *(z for z in levels if z < roof)])
            found.append(StandingHouse(house, whole, left, float(stands_at)))
    return tuple(found)


def house_faces(vessel: Vessel, hull: Solid) -> Flags:
    """Which triangles of the buoyant solid are the walls and roofs of buoyant deckhouses."""
    found = np.zeros(len(hull.triangles), bool)
    pairs = zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True)
    for solid in (solid for house, solid in pairs if house.buoyant):
        slack, corners = 1e-7 * hull.size, hull.vertices[hull.triangles]
        within = (corners >= solid.bounds[0] - slack) & (corners <= solid.bounds[1] + slack)
        near = np.flatnonzero(within.all(axis=(1, 2)))
        facing = area_vectors(hull.vertices, hull.triangles[near])
        face = find_faces(solid.vertices, solid.triangles)
        for own in (solid.triangles[face == number] for number in np.unique(face)):
            axes = face_axes(solid.vertices, own)
            normal, points = np.cross(*axes), corners[near] - solid.vertices[own[0, 0]]
            on = (np.abs(points @ normal).max(axis=1) < slack) & (facing @ normal > 0)
            middles = points[on].mean(axis=1) @ axes.T
            outline = face_outline(solid.vertices, own, axes)
            found[near[on]] |= shapely.intersects_xy(outline, *middles.T)
    return found


def _floor_plan(house: Solid) -> shapely.Polygon:
    """The outline of a house's level floor, or of its largest piece."""
    corners = house.vertices[house.triangles]
    floor = corners[(corners[:, :, 2] <= house.bounds[0, 2] + 1e-9).all(axis=1), :, :2]
    pieces = shapely.get_parts(shapely.union_all(shapely.polygons(floor)))
    return shapely.Polygon(max(pieces, key=shapely.area).exterior)


def _overlap(one: Solid, other: Solid) -> bool:
    return bool(((one.bounds[0] < other.bounds[1]) & (other.bounds[0] < one.bounds[1])).all())
