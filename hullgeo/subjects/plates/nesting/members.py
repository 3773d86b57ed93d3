"""A part or a profile where it lies in the ship, as the assembly drawing shows it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.cut_parts import CutPart

_STEP = 0.15  # m between the points of a bent part's edge


@dataclass(frozen=True, eq=False)
class Member:
    """A part's rings, or a profile's path, in the ship, with its number and side as its `tag`."""

    tag: str
    curves: list[Floats]
    is_profile: bool = False

    @cached_property
    def bounds(self) -> Floats:
        return np.array([self.curves[0].min(axis=0), self.curves[0].max(axis=0)])

    @property
    def middle(self) -> Floats:
        return np.asarray(self.bounds.mean(axis=0))

    @property
    def is_transverse(self) -> bool:
        length, *across = np.ptp(self.bounds, axis=0)
        return bool(length < 0.4 * max(across))

    def region(self, axis: int) -> Any:
        """What its outline covers when it is seen along an axis."""
        if self.is_profile:
            return shapely.Polygon()
        outer, *holes = (seen_along(ring, axis) for ring in self.curves)
        whole = shapely.Polygon(outer, holes)
        return shapely.make_valid(whole, method="structure", keep_collapsed=False)


def seen_along(points: Floats, axis: int) -> Floats:
    """Points in the ship as they are seen from aft, from starboard or from above."""
    return np.delete(points, axis, axis=-1) * (1 if axis else [-1, 1])


def rings_in_ship(part: CutPart) -> list[Floats]:
    """The part's outline and then its holes, each (points, 3)."""
    flat, in_ship = part.placement.flat @ [1, 1j], part.placement.in_ship
    terms = np.column_stack([part.placement.flat, np.ones(len(flat))])
    plane = np.linalg.lstsq(terms, in_ship)[0]
    if np.abs(terms @ plane - in_ship).max() < 1e-3:
        rings = shapely.get_rings(part.outline)
        return [shapely.get_coordinates(ring) @ plane[:2] + plane[2] for ring in rings]
    triangles = part.placement.triangles
    shapes = shapely.polygons(part.placement.flat[triangles])
    triangles, shapes = (each[shapely.area(shapes) > 1e-10] for each in (triangles, shapes))
    tree, curves = shapely.STRtree(shapes), []
    for ring in shapely.get_rings(part.outline.simplify(2e-3).segmentize(_STEP)):
        points = shapely.get_coordinates(ring)
        corners = triangles[tree.nearest(shapely.points(points))]
        to_corners = flat[corners] - (points @ [1, 1j])[:, None]
        weights = (np.roll(to_corners, -1, 1).conj() * np.roll(to_corners, -2, 1)).imag.clip(0)
        weights /= weights.sum(axis=1, keepdims=True)
        curves.append(np.einsum("pc,pck->pk", weights, in_ship[corners]))
    return curves
