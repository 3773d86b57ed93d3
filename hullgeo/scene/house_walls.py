"""A deckhouse's walls, each in its own plane, with what stands against them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import plane_curves
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.meshing.flats import face_outline, find_faces
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors

_FLATTEST = 0.98  # the z of a wall's normal
_AGAINST = 0.05  # m: a solid that is this near to a wall abuts it
_BEFORE = 0.2  # m: a fitting that is this near to a wall hides it


@dataclass(frozen=True, eq=False)
class Wall:
    """A plane wall. Its `axes`, (3, 3), run level to the right, up the wall, and outwards.

    `outline` is a shapely region in the first two, measured from the `origin`.
    """

    origin: Floats
    axes: Floats
    outline: Any

    def up_to(self, z: float) -> float:
        """How far up the wall a height is."""
        return float((z - self.origin[2]) / self.axes[1, 2])

    def placed(self, points: Floats) -> Floats:
        """Points in the wall, (points, 2), in ship axes."""
        return np.asarray(self.origin + points @ self.axes[:2])

    def ends_at(self, z: float) -> Floats | None:
        """The wall's left and right end at a height, (2, 3), or None if it does not reach there."""
        left, _, right, _ = self.outline.bounds
        line = shapely.LineString([(left - 1, self.up_to(z)), (right + 1, self.up_to(z))])
        if not (across := self.outline & line).length:
            return None
        return self.placed(np.reshape(across.bounds, (2, 2)))


def walls_of(house: Solid) -> list[Wall]:
    vertices, face, walls = house.vertices, find_faces(house.vertices, house.triangles), []
    for own in (house.triangles[face == number] for number in np.unique(face)):
        normal = area_vectors(vertices, own).sum(axis=0)
        if abs(normal[2]) < _FLATTEST * (area := np.linalg.norm(normal)) and area > 1e-9:
            level = np.array([-normal[1], normal[0], 0]) / np.hypot(*normal[:2])
            axes = np.array([level, np.cross(normal / area, level), normal / area])
            walls.append(Wall(vertices[own[0, 0]], axes, face_outline(vertices, own, axes[:2])))
    return [wall for wall in walls if wall.outline.area]


def covered(walls: Sequence[Wall], solids: Sequence[Solid], fittings: Sequence[Solid]) -> list[Any]:
    """For each wall, the shapely region that these solids abut, or that these fittings hide."""
    regions: list[list[Any]] = [[] for _ in walls]
    axes = np.stack([wall.axes for wall in walls], axis=2)
    planes = Planes.through(np.transpose([w.origin for w in walls]) + _AGAINST * axes[2], axes)
    for solid in solids:
        for wall, rings, own in zip(walls, plane_curves(solid.tree, planes), regions, strict=True):
            flat = [(ring - wall.origin) @ wall.axes[:2].T for ring in rings if len(ring) > 3]
            own += [shapely.Polygon(ring).buffer(0) for ring in flat]
    for fitting in fittings:
        for wall, own in zip(walls, regions, strict=True):
            points = (fitting.vertices - wall.origin) @ wall.axes.T
            if points[:, 2].min() < _BEFORE and points[:, 2].max() > 0:
                own.append(shapely.multipoints(points[:, :2]).convex_hull)
    return [shapely.union_all(own) for own in regions]
