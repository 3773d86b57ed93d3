"""Pieces of plating, stored so that their mass can be laid out along the ship.

A patch's `weight` is its mass on a unit of area, against that of the others in its zone. A negative
one takes away what another has counted.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.topology import area_vectors


class Patch(Protocol):
    def triangles(self) -> tuple[Floats, Floats]:
        """The x of their corners, (N, 3), and their areas times the weight."""


@dataclass(frozen=True)
class CurvedPatch:
    vertices: Floats
    faces: Indices
    weight: float = 1.0

    def triangles(self) -> tuple[Floats, Floats]:
        areas = np.linalg.norm(area_vectors(self.vertices, self.faces), axis=1)
        return self.vertices[self.faces, 0], self.weight * areas


@dataclass(frozen=True)
class FlatPatch:
    """A shapely region, in which the point (u, v) has the x of `along_x` · (u, v, 1)."""

    region: Any
    along_x: tuple[float, float, float]
    weight: float = 1.0

    def triangles(self) -> tuple[Floats, Floats]:
        polygons = [part for part in shapely.get_parts(self.region) if part.area]
        pieces = shapely.get_parts(shapely.constrained_delaunay_triangles(polygons))
        corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3]
        return corners @ self.along_x[:2] + self.along_x[2], self.weight * shapely.area(pieces)
