"""Parts of a solid, taken without a boolean, which would cost time for every triangle."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import drop_unused, free_edges


def crop(solid: Solid, aft: float, forward: float) -> Solid:
    """A closed surface that is the same as the solid's between two stations, and rough beyond.

    The triangles that reach in between are kept whole, and each open end is closed by a cone.
    """
    x = solid.vertices[:, 0].take(solid.triangles.T)
    kept = solid.triangles[(x.max(axis=0) >= aft) & (x.min(axis=0) <= forward)]
    if not 0 < len(kept) < len(solid.triangles) / 2:
        return solid
    vertices, kept = drop_unused(solid.vertices, kept)
    rim = free_edges(kept)
    tips = np.tile(vertices.mean(axis=0), (2, 1))
    tips[:, 0] = solid.bounds[:, 0] + [-solid.size, solid.size]
    tip = len(vertices) + (vertices[rim[:, 0], 0] > forward)
    cones = np.column_stack([rim[:, ::-1], tip])
    return Solid(*drop_unused(np.vstack([vertices, tips]), np.vstack([kept, cones])))


def crossing_points(solid: Solid, axis: int, place: float) -> Floats:
    """Where a solid's edges cross a plane square to an axis, (points, 3). This needs no tree."""
    a, b, c = below = (solid.vertices[:, axis] < place).take(solid.triangles, mode="clip").T
    crossed = ((a != b) | (b != c)).nonzero()[0]
    below = below[:, crossed]
    corner = (below > below[[1, 2, 0]]).argmax(axis=0)
    low, high = solid.vertices[solid.triangles[crossed, [corner, corner - 2]]]
    share = (high[:, axis] - place) / (high[:, axis] - low[:, axis])
    return np.asarray(high + (low - high) * share[:, None])


def surface_below(vertices: Floats, triangles: Indices) -> tuple[Floats, Indices, Indices]:
    """The surface under z = 0: its vertices, its triangles, and its rim's edges, (edges, 2)."""
    is_below = vertices[:, 2] < 0
    below = is_below.take(triangles.T)
    count = below.sum(axis=0)
    crossed = ((count == 1) | (count == 2)).nonzero()[0]
    tip_is_below = count[crossed] == 1
    lone = (below[:, crossed] == tip_is_below).argmax(axis=0)
    corners = triangles[crossed, (lone + np.arange(3)[:, None]) % 3]

    # Each edge is cut from its lower end, so that its two triangles get the very same point.
    tips = np.broadcast_to(corners[0], (2, len(crossed)))
    low = vertices[np.where(tip_is_below, tips, corners[1:]).ravel()]
    high = vertices[np.where(tip_is_below, corners[1:], tips).ravel()]
    points = high + (low - high) * (high[:, 2] / (high[:, 2] - low[:, 2]))[:, None]
    points[:, 2] = 0

    (a, b, c), (ab, ac) = corners, len(vertices) + np.arange(len(points)).reshape(2, -1)
    pieces = [
        triangles[count == 3],
        np.column_stack([a, ab, ac])[tip_is_below],
        np.column_stack([ab, b, c])[~tip_is_below],
        np.column_stack([ab, c, ac])[~tip_is_below],
    ]
    rim = np.where(tip_is_below, [ab, ac], [ac, ab]).T
    return np.vstack([vertices, points]), np.vstack(pieces), rim


def crosses_face(solid: Solid, box: Floats, axis: int, end: int) -> bool:
    """Whether the surface passes through the low (0) or the high (1) face of a box, (2, 3)."""
    turned = np.roll(solid.vertices - box[end, axis] * np.eye(3)[axis], 2 - axis, axis=1)
    points, _, rim = surface_below(turned, solid.triangles)
    face = shapely.box(*np.roll(box, 2 - axis, axis=1)[:, :2].ravel())
    return bool(len(rim) and shapely.intersects(face, shapely.linestrings(points[rim, :2])).any())
