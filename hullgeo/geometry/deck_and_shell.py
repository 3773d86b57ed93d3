"""The height of a solid's deck and the breadth of its shell, wherever they are asked for."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.booleans import intersect, unite
from hullgeo.geometry.deck_line import decks_at_side
from hullgeo.geometry.decks import STEEPEST_DECK, find_decks
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors

_HAIR = 1e-7  # of the solid's size
_SLIVER = 1e-5  # of a plan's area
_STATIONS = 25
_CLEARANCE = 1e-4  # of the solid's size


class DeckUnder(NamedTuple):
    """The `lowest` z of the decks under a plan, and the highest of the one under most of it."""

    lowest: float
    crown: float


class DeckAndShell:
    """The deck and the shell of some solids together. Nothing is measured until it is asked for.

    The deck is what is seen from above, where that is nearly level and is not under water.
    """

    def __init__(self, parts: Sequence[Solid], waterline: float) -> None:
        self._parts, self._waterline = tuple(parts), waterline
        self._under: dict[bytes, DeckUnder | None] = {}
        self._sides: dict[float, float] = {}

    def stations(self, aft: float, forward: float) -> Floats:
        """Stations just inside a range. One x has one on each side, as a step may be there."""
        hair = _HAIR * self._solid.size
        if aft == forward:
            beside = np.array([aft - hair, aft + hair])
            stern, stem = self._solid.bounds[:, 0]
            return beside.clip(stern, stem) if stern - hair <= aft <= stem + hair else beside
        return np.linspace(aft + hair, forward - hair, _STATIONS)

    def within_length(self, aft: float, forward: float) -> tuple[float, float]:
        """A range of x, or one x twice, brought in to the ends of the deck."""
        x = self._faces[1][:, :, 0]
        stern, stem = (x.min(), x.max()) if x.size else self._solid.bounds[:, 0]
        return float(np.clip(aft, stern, stem)), float(np.clip(forward, stern, stem))

    def at_side(self, x: Floats) -> Floats:
        """The z of the deck at side at each station, or NaN where there is no hull."""
        if new := sorted(set(x.tolist()) - self._sides.keys()):
            found = decks_at_side(self._solid, np.array(new), self._waterline)
            self._sides.update(zip(new, found.tolist(), strict=True))
        return np.array([self._sides[at] for at in x.tolist()])

    def deck_at(self, x: float, y: float | None = None) -> float:
        """The deck's z over a point, or at side if no deck is there. At a step it is the lower."""
        stations = self.stations(*self.within_length(x, x))
        if y is not None:
            points = shapely.points(stations, [y] * len(stations))
            if np.isfinite(z := self._top_at(points).min()):
                return float(z)
        return float(np.fmin.reduce(self.at_side(stations)))

    def deck_under(self, corners: Floats) -> DeckUnder | None:
        """The deck under a polygon, (corners, 2), or None if there is none."""
        key = corners.tobytes()
        if key not in self._under:
            self._under[key] = self._find_under(shapely.Polygon(corners))
        return self._under[key]

    def shell_at(self, x: Floats, z: float) -> Floats:
        """The y of the outermost shell to starboard and to port, (2, stations), or NaN for none.

        Above the deck, they are the y of the deck's edges.
        """
        heights = np.minimum(z, self.at_side(x) - 1e-3 * _HAIR * self._solid.size)
        found = np.full((2, len(x)), np.nan)
        for index, outline in enumerate(section_outlines(self._solid, x)):
            if (across := passages(outline, (0, heights[index]), (1, 0))).size:
                found[:, index] = across.min(), across.max()
        return found

    @property
    def size(self) -> float:
        return self._solid.size

    def run_through(self, way: Solid, direction: Floats) -> float:
        """How far a prism, from its start along a unit `direction`, runs until it is clear."""
        if not (inside := intersect(self._solid, way)):
            return 0.0
        run = (inside.vertices @ direction).max() - (way.vertices @ direction).min()
        return float(run) + _CLEARANCE * self.size

    @cached_property
    def _solid(self) -> Solid:
        return unite(self._parts)

    @cached_property
    def _faces(self) -> tuple[Indices, Floats, Floats]:
        """The triangles that may be deck: their numbers, their corners, and their slopes."""
        solid = self._solid
        normals, corners = (
            area_vectors(solid.vertices, solid.triangles),
            solid.vertices[solid.triangles],
        )
        level = np.hypot(*normals[:, :2].T) < STEEPEST_DECK * normals[:, 2]
        level &= normals[:, 2] > 1e-14 * solid.size**2
        dry = corners[:, :, 2].max(axis=1) >= min(self._waterline, solid.bounds[:, 2].mean())
        chosen = (level & dry).nonzero()[0]
        return chosen, corners[chosen], -normals[chosen, :2] / normals[chosen, 2:]

    @cached_property
    def _tree(self) -> Any:
        return shapely.STRtree(shapely.polygons(self._faces[1][:, :, :2]))

    def _heights(self, faces: Indices, points: Floats) -> Floats:
        """The z of each of these faces over its own point, (points, 2)."""
        first, slopes = self._faces[1][faces, 0], self._faces[2][faces]
        return np.asarray(first[:, 2] + ((points - first[:, :2]) * slopes).sum(axis=1))

    def _top_at(self, points: Any) -> Floats:
        """The z of the highest face over each of shapely's points, or -inf where there is none."""
        which, faces = self._tree.query(points, "intersects")
        top = np.full(len(points), -np.inf)
        np.maximum.at(top, which, self._heights(faces, shapely.get_coordinates(points)[which]))
        return top

    def _find_under(self, plan: Any) -> DeckUnder | None:
        faces = self._tree.query(plan, "intersects")
        pieces = self._tree.geometries[faces]
        shapely.prepare(plan)
        crossed = ~shapely.contains(plan, pieces)
        pieces[crossed] = shapely.intersection(pieces[crossed], plan)
        has_area = shapely.area(pieces) > 0
        faces, pieces = faces[has_area], pieces[has_area]
        middles = shapely.centroid(pieces)
        own = self._heights(faces, shapely.get_coordinates(middles))
        seen = own >= self._top_at(middles) - _HAIR * self._solid.size
        # A deck that only borders on the plan, beyond a step, is not under it.
        decks = find_decks(self._solid).region[self._faces[0][faces]]
        areas = np.bincount(decks, shapely.area(pieces) * seen)
        seen &= areas[decks] > _SLIVER * areas.sum()
        if not seen.any():
            return None
        points, piece = shapely.get_coordinates(pieces[seen], return_index=True)
        z = self._heights(faces[seen][piece], points).round(12)
        crown = z[decks[seen][piece] == areas.argmax()].max()
        return DeckUnder(float(z.min()), float(crown))
