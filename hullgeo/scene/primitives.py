"""The few closed shapes that the parts of a scene are made of. Each has few triangles."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

import numpy as np
import shapely
from manifold3d import triangulate
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import Solid, box, side_by_side, split_quadrilaterals
from hullgeo.scene.parts import Finish, Piece

Span = tuple[float, float]
Painted = tuple[Solid, Finish]

ROUND = 16  # sides: so many look round, and no edge between them is a crease


def block(x: Span, y: Span, z: Span) -> Solid:
    """The box over three ranges, each given either way round."""
    return box(*np.sort([x, y, z], axis=1).T)


def loft(rings: ArrayLike, *, closed: bool = False) -> Solid:
    """The solid through convex rings, (rings, points, 3). If `closed`, the last joins the first."""
    points = np.asarray(rings, float)
    vertices, triangles = points.reshape(-1, 3), _loft_triangles(*points.shape[:2], closed)
    a, b, c = (vertices - vertices[0])[triangles.T]
    outward = np.linalg.det(np.stack([a, b, c], axis=1)).sum() >= 0
    return Solid(vertices, triangles if outward else triangles[:, ::-1])


@cache
def _loft_triangles(rings: int, points: int, closed: bool) -> Indices:
    index = np.arange(rings * points).reshape(rings, points)
    here, after = (index, np.roll(index, -1, axis=0)) if closed else (index[:-1], index[1:])
    cells = np.stack([here, np.roll(here, -1, axis=1), np.roll(after, -1, axis=1), after], axis=-1)
    sides = split_quadrilaterals(cells.reshape(-1, 4))
    fan = np.array([(0, n, n + 1) for n in range(1, points - 1)])
    return sides if closed else np.vstack([sides, fan[:, ::-1], fan + index[-1, 0]])


@cache
def circle(sides: int = ROUND) -> Floats:
    """The corners of a regular polygon of radius 1, (sides, 2). The first is on the first axis."""
    angles = 2 * np.pi * np.arange(sides) / sides
    return np.column_stack([np.cos(angles), np.sin(angles)])


def rounded(length: float, width: float, radius: float) -> Floats:
    """A rectangle about the origin with rounded corners, (20, 2)."""
    radius = min(radius, 0.49 * length, 0.49 * width)
    arcs = circle()[(4 * np.arange(4)[:, None] + np.arange(5)) % ROUND]
    middles = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * (
        np.array([length, width]) / 2 - radius
    )
    return np.asarray((middles[:, None] + radius * arcs).reshape(-1, 2))


def tiers(outline: Floats, levels: Iterable[tuple[float, float, float]]) -> Solid:
    """An upright solid on a convex outline. Each level is a z, a scale, and a shift along x."""
    return loft(
        [np.insert(scale * outline + [shift, 0], 2, z, axis=1) for z, scale, shift in levels]
    )


def turned(start: ArrayLike, end: ArrayLike, profile: Sequence[Span], sides: int = ROUND) -> Solid:
    """A solid of revolution. `profile` has pairs of a share of the way to `end`, and a radius."""
    first, way = np.asarray(start, float), np.subtract(end, start)
    shares, radii = np.array(profile, float).T[:, :, None, None]
    return loft(first + shares * way + radii * (circle(sides) @ _square_to(way[None])[0]))


def rod(start: ArrayLike, end: ArrayLike, radius: float, sides: int = ROUND) -> Solid:
    return turned(start, end, [(0, radius), (1, radius)], sides)


def ball(centre: ArrayLike, radius: float, sides: int = ROUND) -> Solid:
    angles, up = np.linspace(0.15, np.pi - 0.15, 7), np.array([0, 0, radius])
    profile = list(zip((1 - np.cos(angles)) / 2, radius * np.sin(angles), strict=True))
    return turned(np.subtract(centre, up), np.add(centre, up), profile, sides)


def beam(start: ArrayLike, end: ArrayLike, width: float, depth: float, taper: float = 1) -> Solid:
    """A bar whose `width` is level. At its `end` both sizes are `taper` times as large."""
    corners = np.array([(1, 1), (-1, 1), (-1, -1), (1, -1)]) * [width / 2, depth / 2]
    ring = corners @ _square_to(np.subtract(end, start)[None])[0]
    return loft([np.add(start, ring), np.add(end, taper * ring)])


def tube(path: ArrayLike, radius: ArrayLike, sides: int = 8, *, closed: bool = False) -> Solid:
    """A pipe along a path, (points, 3), with one radius or a radius at each point."""
    points = np.asarray(path, float)
    legs = _unit(np.roll(points, -1, axis=0) - points)
    before = np.roll(legs, 1, axis=0)
    if not closed:
        legs[-1], before[0] = legs[-2], legs[0]
    ways = _unit(legs + before)
    # A path in one plane keeps that plane's normal as an axis, so that the pipe does not twist.
    _, spread, axes = np.linalg.svd(points - points.mean(axis=0), full_matrices=False)
    is_plane = len(points) > 2 and spread[1] > 1e-6 * spread[0] > spread[2]
    frames = _square_to(ways, axes[2] if is_plane else None)
    radii = np.reshape(radius, (-1, 1, 1))
    return loft(points[:, None] + radii * (circle(sides) @ frames), closed=closed)


def ring(centre: ArrayLike, axis: int, radius: float, thickness: float, sides: int = 14) -> Solid:
    """A torus square to an axis. `radius` is to the middle of its section."""
    path = np.insert(radius * circle(), axis, 0, axis=1) + np.asarray(centre)
    return tube(path, thickness / 2, sides, closed=True)


def extruded(region: Any, axis: int, span: Span) -> Solid:
    """A shapely region, or the corners of one, in the other two coordinates and over a `span`."""
    region = region if isinstance(region, shapely.Geometry) else shapely.Polygon(region)
    polygons = [each for each in shapely.get_parts(region) if each.area > 0]
    loops = [
        np.array(loop.coords[:-1])
        for polygon in map(shapely.geometry.polygon.orient, polygons)
        for loop in (polygon.exterior, *polygon.interiors)
    ]
    flat, cap = np.vstack(loops), np.array(triangulate(loops), np.intp).reshape(-1, 3)
    count, here = len(flat), np.arange(len(flat))
    after = np.concatenate(
        [np.roll(each, -1) for each in np.split(here, np.cumsum([len(n) for n in loops[:-1]]))]
    )
    walls = split_quadrilaterals(np.column_stack([here, after, after + count, here + count]))
    triangles = np.vstack([cap[:, ::-1], cap + count, walls])
    vertices = np.vstack([np.insert(flat, axis, at, axis=1) for at in sorted(span)])
    return Solid(vertices, triangles[:, ::-1] if axis == 1 else triangles)


def pieces_of(painted: Iterable[Painted]) -> tuple[Piece, ...]:
    """One piece for each finish. The solids within a piece may overlap."""
    groups: dict[Finish, list[Solid]] = {}
    for solid, finish in painted:
        groups.setdefault(finish, []).append(solid)
    return tuple(Piece(side_by_side(solids), finish) for finish, solids in groups.items())


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / np.linalg.norm(vectors, axis=-1, keepdims=True).clip(1e-12))


def _square_to(ways: Floats, normal: Floats | None = None) -> Floats:
    """Two unit vectors square to each way, (ways, 2, 3). The first is level, or the `normal`."""
    x, y, z = _unit(ways).T
    level = np.column_stack([-y, np.where(np.hypot(x, y) < 1e-9, 1, x), 0 * x])
    first = _unit(level) if normal is None else np.broadcast_to(normal, level.shape)
    u, v, w = first.T
    return np.stack([first, np.column_stack([y * w - z * v, z * u - x * w, x * v - y * u])], axis=1)
