"""Normals at the vertices, so that bilges look smooth and chines sharp."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.planes import dot
from hullgeo.geometry.meshing.flats import flat_faces
from hullgeo.geometry.meshing.quality import Facets
from hullgeo.geometry.solid import Solid, side_by_side, twin_hulls
from hullgeo.geometry.topology import connect, find_edges

_CREASE, _FOLD = np.cos(np.radians([28, 2]))
_PLATE = 0.05  # of the least extent: a flat face this wide is a plate, and no facet of a curve


def shade(solid: Solid, *, coarse: bool = False) -> tuple[Floats, Floats, Indices]:
    """Vertices, their normals and the triangles, with a vertex for each side of a crease.

    A `coarse` solid has curves of a few wide facets, so that none of its faces counts as a plate.
    """
    if coarse or not (copies := twin_hulls(solid)):
        return _shade(solid, coarse)
    vertices, normals, triangles = _shade(copies[0].original)
    shaded = side_by_side([copy.like(Solid(vertices, triangles)) for copy in copies])
    normals = np.vstack([normals * [1, copy.side, 1] for copy in copies])
    return shaded.vertices, normals, shaded.triangles


def _shade(solid: Solid, coarse: bool = False) -> tuple[Floats, Floats, Indices]:
    vertices, triangles = solid.vertices, solid.triangles
    facets, sides = Facets(vertices, triangles), np.array(find_edges(triangles).pairs())
    plate = np.zeros(len(triangles), bool)
    if not coarse:
        plate = flat_faces(facets, sides, _PLATE * solid.extent.min()) >= 0
    direction, (one, other) = facets.direction, sides // 3
    alike = dot(direction.take(one, axis=1), direction.take(other, axis=1))
    sharpest = np.where(plate.take(one) & plate.take(other), _FOLD, _CREASE)
    sides = sides.compress(alike > sharpest, axis=1)
    following = np.arange(triangles.size).reshape(-1, 3).take([1, 2, 0], axis=1)
    ends = following.take(sides)  # a side is numbered as the corner that it leaves
    first, group = connect(triangles.size, sides.ravel(), ends[::-1].ravel())

    # Each triangle counts by its angle at the vertex.
    squares, by_corner = facets.sides**2, group.reshape(-1, 3).T.ravel()
    angle = np.arctan2(2 * facets.twice_area, squares.sum(axis=0) - 2 * squares[[1, 2, 0]])
    weight = (angle + 1e-9) * (facets.twice_area if coarse else np.where(plate, 1000, 1))
    normals = np.array([np.bincount(by_corner, (n * weight).ravel()) for n in direction], float)
    normals[2, ~normals.any(axis=0)] = 1
    normals /= np.sqrt(dot(normals, normals))
    return vertices.take(triangles.take(first), axis=0), normals.T, group.reshape(-1, 3)
