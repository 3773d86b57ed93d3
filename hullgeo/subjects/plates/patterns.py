"""Strakes and transoms laid flat, with each point's place in the ship."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.developable import RuledStrip
from hullgeo.geometry.kernel.planes import axes_in_plane, cross
from hullgeo.geometry.lofts import signed_area
from hullgeo.subjects.plates.strakes import Strake

_ACROSS = 8
_DRAWN_RULINGS = 25
_NO_BREADTH = 1e-5  # m: the lines of such an end meet in a stem or a point


@dataclass(frozen=True, eq=False)
class Edge:
    """One edge of a plate: in the ship, (3, points), with the outward normals there, and flat."""

    points: Floats
    normals: Floats
    flat: Floats

    @cached_property
    def length(self) -> float:
        """The edge's length as it is cut."""
        return float(np.linalg.norm(np.diff(self.flat), axis=0).sum())


@dataclass(frozen=True, eq=False)
class Pattern:
    """A plate's true shape, seen from outside. Its `edges` run round it anticlockwise.

    `strain` is the greatest share by which it must stretch or shrink to lie on the hull. `rulings`
    are the straight lines about which it is bent, and `marks` the lines where planes at given x cut
    it, each (points, 2). `facing` is as for a `Strake`.
    """

    name: str
    edges: tuple[Edge, ...]
    centroid: Floats
    strain: float = 0.0
    rulings: tuple[Floats, ...] = ()
    marks: tuple[tuple[float, Floats], ...] = ()
    facing: float = 0.0


def unroll(strake: Strake, stations: Floats) -> Pattern:
    strip = strake.strip
    flat = laid_flat(strip)
    rulings = strip.other - strip.one
    near, far = (
        cross(np.gradient(edge, axis=1, edge_order=2), rulings) for edge in (strip.one, strip.other)
    )
    # At a cone's tip, or where a chine runs into the stem, one edge says nothing of the normal.
    sizes = np.linalg.norm([near, far], axis=1)
    near, far = (
        np.where(sizes[0] < 0.1 * sizes[1], far, near),
        np.where(sizes[1] < 0.1 * sizes[0], near, far),
    )
    near, far = unit_vectors(near), unit_vectors(far)

    def end(at: int, beyond: Floats, outward: int) -> Edge:
        """An end edge. A curved stem is hinged on the end ruling, and so keeps its length."""
        points = np.column_stack([strip.one[:, at], beyond, strip.other[:, at]])
        way = unit_vectors(rulings[:, at, None])[:, 0]
        along = way @ (points - points[:, :1])
        off = np.linalg.norm(points - points[:, :1] - way[:, None] * along, axis=0)
        u, v = unit_vectors((flat.other - flat.one)[:, at, None])
        laid = flat.one[:, at, None] + along * np.array([u, v]) + outward * off * np.array([v, -u])
        return Edge(points, np.linspace(near[:, at], far[:, at], points.shape[1], axis=1), laid)

    edges = [
        Edge(strip.one, near, flat.one),
        end(-1, strake.ends[1], 1),
        _reversed(Edge(strip.other, far, flat.other)),
        _reversed(end(0, strake.ends[0], -1)),
    ]
    least = 1e-6 * max(edge.length for edge in edges)
    drawn = np.linspace(0, flat.one.shape[1] - 1, _DRAWN_RULINGS + 1).astype(int)[1:-1]
    return Pattern(
        strake.name,
        tuple(edge for edge in edges if edge.length > least),
        strip.area_and_centre[1],
        strip.strain(flat),
        tuple(np.array([flat.one[:, n], flat.other[:, n]]) for n in drawn),
        tuple(_marks(strip, flat, stations)),
        strake.facing,
    )


def end_plate(
    name: str, starboard: Floats, top: Floats, centre: float, *, is_aft: bool
) -> Pattern | None:
    """A flat transom, from its corners up the starboard side and the points across its top."""
    port = starboard * [[1], [-1], [1]] + [[0], [2 * centre], [0]]
    pieces = [np.column_stack(pair) for pair in pairwise(starboard.T)]
    pieces += [top, *(np.column_stack(pair) for pair in pairwise(port.T[::-1]))]
    pieces.append(np.column_stack([port[:, 0], starboard[:, 0]]))
    ring, size = np.hstack(pieces), float(np.ptp(starboard, axis=1).max())
    if np.ptp(ring[1]) < max(1e-6 * size, _NO_BREADTH):
        return None
    (run, _, rise), way = starboard[:, -1] - starboard[:, 0], -1 if is_aft else 1
    normal = unit_vectors(way * np.array([[rise], [0], [-run]]))
    axes = axes_in_plane(tuple(normal[:, 0]))
    if signed_area(ring.T @ axes.T) < 0:
        pieces = [piece[:, ::-1] for piece in pieces[::-1]]
    edges = [Edge(p, normal.repeat(p.shape[1], axis=1), axes @ p) for p in pieces]
    middle = shapely.get_coordinates(shapely.Polygon(ring.T @ axes.T).centroid)[0] @ axes
    centroid = middle + normal[:, 0] * (normal[:, 0] @ ring[:, 0])
    return Pattern(name, tuple(edge for edge in edges if edge.length > 1e-6 * size), centroid)


def level_turn(points: Floats) -> Floats:
    """The matrix that turns flat points, (2, points), to lie along u in the least width."""
    sides = np.diff(shapely.get_coordinates(shapely.MultiPoint(points.T).convex_hull), axis=0)
    angles = np.arctan2(sides[:, 1], sides[:, 0])
    angle = angles[
        np.ptp(np.column_stack([-np.sin(angles), np.cos(angles)]) @ points, axis=1).argmin()
    ]
    return np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])


def laid_flat(strip: RuledStrip) -> RuledStrip:
    """The strip unrolled, and turned to lie along u in the least width of sheet."""
    flat = strip.unrolled()
    turn = level_turn(np.hstack([flat.one, flat.other]))
    if (turn @ (flat.other - flat.one).sum(axis=1))[1] < 0:
        turn = -turn
    return RuledStrip(turn @ flat.one, turn @ flat.other)


def _marks(strip: RuledStrip, flat: RuledStrip, stations: Floats) -> list[tuple[float, Floats]]:
    x, laid = strip.points(_ACROSS)[0], flat.points(_ACROSS)
    if np.ptp(x, axis=0).max() < 1e-9 * np.ptp(x):  # a tube, whose rulings run fore and aft
        x, laid = x[::4].T, laid[:, ::4].transpose(0, 2, 1)
    if x[0].mean() > x[-1].mean():
        x, laid = x[::-1], laid[:, ::-1]
    return frame_marks(x, laid, stations)


def frame_marks(x: Floats, laid: Floats, stations: Floats) -> list[tuple[float, Floats]]:
    """Where stations cross a plate's lines, which have this `x`, (points from aft, lines)."""
    marks = []
    for station in stations:
        lines = ((x[0] < station - 1e-6) & (station + 1e-6 < x[-1])).nonzero()[0]
        if len(lines) > 1:
            points = [[np.interp(station, x[:, n], c[:, n]) for c in laid] for n in lines]
            marks.append((float(station), np.array(points)))
    return marks


def _reversed(edge: Edge) -> Edge:
    return Edge(edge.points[:, ::-1], edge.normals[:, ::-1], edge.flat[:, ::-1])


def unit_vectors(vectors: Floats) -> Floats:
    return np.asarray(vectors / (np.linalg.norm(vectors, axis=0) + 1e-300))
