"""Closed meshes from grids of points, and from outlines."""

from __future__ import annotations

from functools import lru_cache

import numpy as np
from manifold3d import triangulate

from hullgeo.base.frozen import read_only
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.topology import merge_vertices, renumber


def close_sides(port: Floats, starboard: Floats, deck: Floats, *, sheared: bool = False) -> Solid:
    """The solid between two sides, each (3, stations from aft, points from the keel up).

    `deck` holds the points between the deck edges, (3, stations, points from port). The ends and
    the bottom are closed straight across, and vanish where the sides meet. A `sheared` grid has
    its cells split along their shorter diagonals.
    """
    return welded(loose_sides(port, starboard, deck, sheared=sheared))


def welded(solid: Solid) -> Solid:
    """The solid with its equal vertices merged."""
    return Solid(*merge_vertices(solid.vertices, solid.triangles))


def loose_sides(port: Floats, starboard: Floats, deck: Floats, *, sheared: bool = False) -> Solid:
    """`close_sides` before it is `welded`. It can be measured, but its sides share no vertices."""
    rings = np.concatenate([port, deck, starboard[:, :, ::-1]], axis=2)
    # Twins such as the two keel lines must be equal to the last digit, to merge.
    largest = np.abs(rings).max()
    rings = np.round(rings / largest, 13) * largest
    vertices = rings.reshape(3, -1).T
    index = np.arange(len(vertices)).reshape(rings.shape[1:])
    faces = []
    for ring, side, way in ((index[0], port[:, 0], -1), (index[-1], port[:, -1], 1)):
        steps = ((np.diff(side[2]) <= 1e-12 * np.ptp(side[2])) & (np.diff(side[1]) > 0)).nonzero()[
            0
        ]
        if sheared and len(steps):  # rungs would lie along a chine flat, so make a fan
            hub = (side[:, steps[-1]] + side[:, -1]) / 2 * [1, 0, 1]
            spokes = [ring, np.roll(ring, -1), *np.full((2, len(ring)), len(vertices))]
            faces.append(np.column_stack(spokes)[:, ::way])
            vertices = np.vstack([vertices, hub])
        else:
            faces.append(_rungs(ring)[:, ::way])
    turned, usual, other = _split_cells(*index.shape)
    shell = (
        np.where(_is_other_shorter(rings, turned)[..., None], other, usual) if sheared else usual
    )
    triangles = [shell.reshape(-1, 3), split_quadrilaterals(np.concatenate(faces))]
    return Solid(vertices, np.concatenate(triangles))


def prism(outline: Floats, bottom: float, top: float) -> Solid:
    """The upright prism on a simple polygon, (corners, 2), given either way round."""
    outline = outline[:: 1 if signed_area(outline) > 0 else -1]
    count, cap = len(outline), fill_plane(outline)
    here, following = np.arange(count), np.roll(np.arange(count), -1)
    walls = np.column_stack([here, following, following + count, here + count])
    vertices = np.column_stack([np.tile(outline, (2, 1)), np.repeat([bottom, top], count)])
    return Solid(vertices, np.concatenate([cap[:, ::-1], cap + count, split_quadrilaterals(walls)]))


def signed_area(outline: Floats) -> float:
    """Positive for a polygon, (corners, 2), that runs anticlockwise."""
    u, v = outline.T
    return float(u @ np.roll(v, -1) - v @ np.roll(u, -1)) / 2


def fill_plane(outline: Floats) -> Indices:
    """Triangles that fill a polygon, (corners, 2), and run round as it does."""
    upright = outline * [1, 1 if signed_area(outline) >= 0 else -1]
    return np.array(triangulate([np.array(upright, order="C")]), np.intp).reshape(-1, 3)


def girth_shares(points: Floats) -> Floats:
    """How far along a polyline each of its points is, from 0 to 1."""
    girth = np.append(0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum())
    return np.asarray(girth / (girth[-1] or 1))


def ladder(one: Indices, one_at: Floats, other: Indices, other_at: Floats) -> Indices:
    """Triangles between two chains of vertices, stepping along whichever is behind.

    They run forwards along `one` and backwards along `other`.
    """
    middles = np.append(one_at[1:] + one_at[:-1], other_at[1:] + other_at[:-1])
    on_one = middles.argsort(kind="stable") < len(one) - 1
    i, j = on_one.cumsum(), (~on_one).cumsum()
    left = np.where(on_one, one[i - on_one], other[j - ~on_one])
    rungs = np.column_stack([left, one[i], other[j]])
    return renumber(rungs, np.arange(max(one.max(), other.max()) + 1))


def _rungs(ring: Indices) -> Indices:
    """Quadrilaterals that cross a ring from side to side, like the gaps in a ladder."""
    half = (len(ring) + 1) // 2
    near, far = ring[:half], ring[::-1][:half]
    return np.column_stack([near[:-1], near[1:], far[1:], far[:-1]])


@lru_cache(maxsize=2)  # a hull is meshed several times on one grid
def _split_cells(stations: int, ring: int) -> tuple[Flags, Indices, Indices]:
    """Which cells of a grid of rings are turned; each one's two triangles; and its other two.

    Cells are turned so that diagonals mirror, and miss the ends of the keel.
    """
    index = np.arange(stations * ring).reshape(stations, ring)
    around = np.roll(index, -1, axis=1)
    cells = np.stack([index[:-1], around[:-1], around[1:], index[1:]], axis=-1)
    turned = (np.arange(stations - 1)[:, None] < (stations - 1) // 2) != (index[0] < ring // 2)
    cells = np.where(turned[..., None], cells.take([3, 0, 1, 2], axis=2), cells)
    usual, other = (cells.take(each, axis=2) for each in ([0, 1, 2, 0, 2, 3], [3, 0, 1, 3, 1, 2]))
    return read_only(turned), read_only(usual), read_only(other)


def _is_other_shorter(rings: Floats, turned: Flags) -> Flags:
    """Which cells have another diagonal that is clearly shorter, and not in the centreplane."""
    around = np.roll(rings, -1, axis=2)
    ends = (rings[:, :-1], around[:, 1:]), (around[:, :-1], rings[:, 1:])
    lengths = np.array([((a - b) ** 2).sum(axis=0) for a, b in ends])
    central = np.array([(a[1] == 0) & (b[1] == 0) for a, b in ends])
    own, other = np.where(turned, lengths[::-1], lengths)
    own_central, other_central = np.where(turned, central[::-1], central)
    return np.asarray(((other < 0.98 * own) & ~other_central) | own_central)
