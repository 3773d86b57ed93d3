"""The flat faces of a solid after some warps, as smooth patches and as planes with curved edges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.faces import SLACK, STRAIGHT, Curve, Flat
from hullgeo.geometry.reshaping import moved_by_all
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warped_surfaces import controls, cubic, finer_bases, fitted
from hullgeo.geometry.warping import Warp

_ACROSS = Basis.over(np.array([0.0, 1.0]), degree=2)  # it only has to differ from `STRAIGHT`
_CORNER = 0.01  # the least sine of a patch's corner


def bent_faces(
    flats: Sequence[Flat], warps: Sequence[Warp], size: float
) -> tuple[list[Surface], list[Flat]]:
    """The faces that the warps bend, and those that stay plane. `flats` have straight edges.

    An edge's spline follows from its two ends alone, so the faces on both sides have the same one.
    """
    corners, slack = (
        np.vstack([c.points for f in flats for loop in f.loops for c in loop]),
        SLACK * size,
    )
    surfaces, planes = [], []
    for flat in flats:
        rings = [_with_corners(loop, corners, slack) for loop in flat.loops]
        pieces = _convex_pieces(rings, flat)
        patches = [_patch(piece, warps) for piece in pieces]
        points = np.hstack([patch.net.reshape(3, -1) for patch in patches]).T
        points = points - points.mean(axis=0)
        if np.abs(points @ np.linalg.svd(points, full_matrices=False)[2][2]).max() > slack:
            surfaces += patches
            continue
        for ring in rings if len(rings) == 1 else pieces:  # Rhino can take no holes
            edges = (_edge(*ends, warps) for ends in pairwise([*ring, ring[0]]))
            planes.append(Flat((tuple(edge.simplified(slack) for edge in edges),)))
    return surfaces, planes


def _with_corners(loop: Sequence[Curve], corners: Floats, slack: float) -> Floats:
    """A loop's corners, with those of other faces that lie on its edges."""
    ring = []
    for start, end in (curve.points for curve in loop):
        length = np.linalg.norm(end - start)
        along = (corners - start) @ (end - start) / length
        is_on = np.linalg.norm(np.cross(corners - start, end - start), axis=1) < slack * length
        places = np.sort(np.append(0, along[is_on & (along > 0) & (along < length - slack)]))
        places = places[np.diff(places, prepend=-np.inf) > slack]
        ring.append(start + np.outer(places / length, end - start))
    return np.vstack(ring)


def _convex_pieces(rings: Sequence[Floats], flat: Flat) -> list[Floats]:
    """A face as quadrilaterals and triangles, each (corners, 3)."""
    from scipy.spatial import KDTree

    _, origin, axes = flat.in_plane()
    outline, *holes = laid = [(ring - origin) @ axes.T for ring in rings]
    triangles = shapely.constrained_delaunay_triangles(shapely.Polygon(outline, holes))
    points = np.vstack(laid)
    _, numbers = KDTree(points).query(shapely.get_coordinates(shapely.orient_polygons(triangles)))
    left: list[list[int]] = numbers.reshape(-1, 4)[:, :3].tolist()
    pieces = []
    for _, quadrilateral, pair in sorted(_pairs(left, points), reverse=True):
        if all(triangle in left for triangle in pair):
            pieces.append(quadrilateral)
            left = [triangle for triangle in left if triangle not in pair]
    return [np.vstack(rings)[piece] for piece in (*pieces, *left)]


def _pairs(
    triangles: Sequence[list[int]], points: Floats
) -> Iterator[tuple[float, list[int], tuple[list[int], list[int]]]]:
    """Each two triangles that make a convex quadrilateral, after the sine of its worst corner."""
    for one, other in combinations(triangles, 2):
        if len(tips := set(other) - set(one)) == 1:
            first = next(n for n, corner in enumerate(one) if corner not in other)
            ring = [one[first], one[first - 2], *tips, one[first - 1]]
            sides = (points[ring] - np.roll(points[ring], 1, axis=0)) @ [1, 1j]
            if (least := np.sin(np.angle(np.roll(sides, -1) / sides)).min()) > _CORNER:
                yield float(least), ring, (one, other)


def _patch(corners: Floats, warps: Sequence[Warp]) -> Surface:
    if len(corners) == 3:  # the sharpest corner is the patch's edge of no length
        opposite = np.linalg.norm(
            np.roll(corners, 1, axis=0) - np.roll(corners, -1, axis=0), axis=1
        )
        corners = np.roll(corners, -opposite.argmin(), axis=0)[[0, 1, 2, 0]]
    grid = corners[[[0, 3], [1, 2]]]
    plane = _plane(grid)
    along, across = ([_edge(a, b, warps) for a, b in pair] for pair in (grid.swapaxes(0, 1), grid))
    least = {
        basis: Basis.over(np.unique(np.concatenate([edge.basis.knots for edge in edges])))
        for basis, edges in ((plane.u, along), (plane.v, across))
    }
    u, v = finer_bases([plane], least, warps).values()
    net = fitted(plane, u, v, moved_by_all(plane.points(u.sites, v.sites), warps)).net.copy()
    for end in (0, -1):
        net[:, :, end] = controls(u, along[end].basis.at(u.sites) @ along[end].points, 0).T
        net[:, end] = controls(v, across[end].basis.at(v.sites) @ across[end].points, 0).T
    return replace(plane, net=net, u=u, v=v)


def _plane(grid: Floats) -> Surface:
    """The surface between four corners, (2, 2, 3)."""
    net = np.linspace(grid[:, 0], grid[:, 1], 3).T
    return Surface("plate", net, STRAIGHT, _ACROSS)


def _edge(start: Floats, end: Floats, warps: Sequence[Warp]) -> Curve:
    line = _plane(np.array([[start, start], [end, end]]))
    basis = finer_bases([line], {each: cubic(each) for each in (line.u, line.v)}, warps)[line.u]
    points = moved_by_all((start + np.outer(basis.sites, end - start)).T, warps)
    return Curve(controls(basis, points.T, 0), basis)
