"""What there is to stand on at any place in plan: the true deck, a roof or a listed deck."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.vessel.arrangement import Deck
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.vessel import Vessel

ONLY_DECK = Deck(name="Main deck", z="100%")  # of a vessel that names none


class Top:
    """A solid's surface as it is seen from above, where that is higher than `lowest`."""

    def __init__(self, solid: Solid, lowest: float = -np.inf) -> None:
        normals = area_vectors(solid.vertices, solid.triangles)
        faces_up = normals[:, 2] > 1e-3 * np.linalg.norm(normals, axis=1)
        corners = solid.vertices[solid.triangles[faces_up]]
        chosen = corners[:, :, 2].max(axis=1) >= lowest
        corners, normals = corners[chosen], normals[faces_up][chosen]
        self._first, self._slopes = corners[:, 0], -normals[:, :2] / normals[:, 2:]
        self._tree = shapely.STRtree(shapely.polygons(corners[:, :, :2]))

    def crossings(self, points: Floats) -> tuple[Indices, Floats]:
        """For every face over or under one of the points, (points, 2): which point, and its z."""
        which, faces = self._tree.query(shapely.points(points), "intersects")
        rise = ((points[which] - self._first[faces, :2]) * self._slopes[faces]).sum(axis=1)
        return which, self._first[faces, 2] + rise

    def at(self, points: Floats) -> Floats:
        """The highest z at each point, or NaN where the solid is not."""
        top = np.full(len(points), np.nan)
        np.fmax.at(top, *self.crossings(points))
        return top


class Floors:
    """The decks and roofs of one vessel. Points are in plan, (points, 2)."""

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel
        self._levels: dict[Deck, DeckLevel] = {}
        self._regions: dict[DeckLevel, Any] = {}
        self.houses = [(house, Top(house)) for house in vessel.deckhouse_solids]

    def level(self, deck: Deck) -> DeckLevel:
        if deck not in self._levels:
            self._levels[deck] = self._vessel.deck_level(deck)
        return self._levels[deck]

    @cached_property
    def levels(self) -> list[DeckLevel]:
        """The listed decks, from the lowest up."""
        return sorted(map(self.level, self._vessel.decks), key=lambda level: level.z)

    @cached_property
    def hull(self) -> Top:
        return Top(self._vessel.hull_solid, self._lowest)

    @cached_property
    def body(self) -> Top:
        """The top of the hulls with their superstructures."""
        return Top(self._vessel.body, self._lowest) if self._vessel.superstructures else self.hull

    @cached_property
    def hull_edge(self) -> Any:
        """The hulls' outer edges in plan, as shapely's lines that run anticlockwise."""
        parts = shapely.get_parts(self.level(ONLY_DECK)._hull_from_above)
        return shapely.MultiLineString([orient(part).exterior for part in parts if part.area])

    @property
    def _lowest(self) -> float:
        """No deck is as low as this, but a bulb's top may be. A cockpit's sole may be too."""
        vessel = self._vessel
        return -np.inf if vessel.cutouts else min(vessel.design_draft, vessel.datum.deck - 1e-6)

    def region(self, level: DeckLevel) -> Any:
        """A deck's outline without its cutouts."""
        if level not in self._regions:
            cut = self._vessel.cutouts
            self._regions[level] = level.outline - level.cut_away if cut else level.outline
        return self._regions[level]

    def on(self, level: DeckLevel, points: Floats) -> Floats:
        """The z of a deck at each point, with its sheer and camber, or NaN where it is not."""
        if level.is_main:
            z = self.hull.at(points)
        elif level.superstructures:
            z = self.body.at(points)
            z[z < level.height_at(points[:, 0]) - level.step] = np.nan
            z[~shapely.intersects_xy(level.outline, *points.T)] = np.nan
        else:
            z = np.where(shapely.intersects_xy(self.region(level), *points.T), level.z, np.nan)
        if level.is_inside:
            return z
        for house, top in self.houses:
            # A deckhouse's floor carries what is in it, even where it overhangs the deck.
            floor, roof = house.bounds[:, 2]
            if abs(roof - level.z) < level.step and not (level.is_main or level.superstructures):
                z[np.abs(top.at(points) - roof) < 1e-6] = roof
            elif abs(floor - level.z) < level.step and np.isnan(z).any():
                z[np.isnan(z) & np.isfinite(top.at(points))] = floor
        return z

    def ceilings(self, points: Floats, z: Floats) -> Floats:
        """The top of the hull or deckhouse that each point at its z is in, or NaN in the open."""
        found = self.body.at(points)
        found[~(found > z)] = np.nan
        for house, top in self.houses:
            if (near := _within(house, points, z)).any():
                roof = top.at(points)
                found = np.fmax(found, np.where(near & (roof > z), roof, np.nan))
        return found

    def all_at(self, point: Floats) -> list[tuple[float, DeckLevel | None]]:
        """The z of every floor over or under one point, rising, each with its listed deck."""
        points = point[None]
        listed = [(float(self.on(level, points)[0]), level) for level in self.levels]
        found: list[tuple[float, DeckLevel | None]] = [
            (z, level) for z, level in listed if np.isfinite(z)
        ]
        for top in (self.hull, self.body, *(top for _, top in self.houses)):
            z = float(top.at(points)[0])
            if np.isfinite(z) and not any(abs(z - other) < 1e-6 for other, _ in found):
                found.append((z, None))
        return sorted(found, key=lambda floor: floor[0])


def _within(house: Solid, points: Floats, z: Floats) -> Flags:
    places = np.column_stack([points, z])
    return np.asarray(((house.bounds[0] <= places) & (places <= house.bounds[1])).all(axis=1))


@once_per_vessel
def floors_of(vessel: Vessel) -> Floors:
    return Floors(vessel)
