"""A lifted deck, stretched in plan to fit its new rim, with no triangle turned over."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.rim_leans import laplacian
from hullgeo.geometry.topology import area_vectors, find_edges

_MOST_ROUNDS = 12
_MOST_FLIPS = 200


def spread_over(points: Floats, roof: Indices, on_rim: Indices, shift: Floats) -> Floats:
    """The shift in plan of every point of the roof, as even as can be between those of its rim."""
    found, inner = np.zeros((len(points), 2)), np.setdiff1d(np.arange(len(points)), on_rim)
    found[on_rim] = shift
    if not len(inner) or not shift.any():
        return found
    ends = find_edges(roof).ends
    length = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
    found = _balanced(found, inner, ends, 1 / length.clip(1e-6 * length.max()) ** 2)

    # Those weights shear thin triangles. If any turns over, weigh the strain of each triangle.
    sides = np.roll(points[roof], 1, axis=1) - np.roll(points[roof], -1, axis=1)
    area = np.linalg.norm(area_vectors(points, roof), axis=1, keepdims=True)
    cotangents = -(np.roll(sides, 1, axis=1) * np.roll(sides, -1, axis=1)).sum(axis=2)
    cotangents /= area + 1e-7 * (sides**2).sum(axis=2).max(axis=1, keepdims=True)
    ends = np.stack([np.roll(roof, 1, axis=1), np.roll(roof, -1, axis=1)], axis=2).reshape(-1, 2)
    can_turn_back = np.isin(roof, inner).any(axis=1) & (_plan_areas(points, roof) > 0)
    for _ in range(_MOST_ROUNDS):
        turned = can_turn_back & (_plan_areas(points[:, :2] + found, roof) < 0)
        if not turned.any():
            break
        found = _balanced(found, inner, ends, cotangents.ravel())
        cotangents[can_turn_back & (_plan_areas(points[:, :2] + found, roof) < 0)] *= 4
    return found


def without_overlaps(points: Floats, roof: Indices) -> Indices:
    """The roof with each triangle that has turned over cut anew, together with a neighbour."""
    roof, least = roof.copy(), 1e-12 * np.ptp(points) ** 2
    for _ in range(_MOST_FLIPS):
        area = _plan_areas(points, roof)
        if area.min() > -least:
            break
        edges = find_edges(roof)
        sides = np.array(edges.pairs())
        sides = sides[:, area[sides // 3].min(axis=0) < -least]
        (one, other), (corner, facing) = np.divmod(sides, 3)
        a, b, c = (roof[one, (corner + step) % 3] for step in range(3))
        d = roof[other, (facing + 2) % 3]
        new = np.array([np.column_stack([c, a, d]), np.column_stack([d, b, c])])
        gain = sum(_plan_areas(points, each).clip(max=0) for each in new)
        gain -= area[one].clip(max=0) + area[other].clip(max=0)
        is_taken = np.isin(np.minimum(c, d) << 32 | np.maximum(c, d), edges.ends @ [1 << 32, 1])
        gain[is_taken | (c == d)] = 0
        used: set[int] = set()
        # The shortest new edge goes first, since it keeps closest to the sheer and the camber.
        for pair in np.linalg.norm(points[c] - points[d], axis=1).argsort():
            corners = {a[pair], b[pair], c[pair], d[pair]}
            if gain[pair] > least and len(used & corners) < 2:
                roof[[one[pair], other[pair]]] = new[:, pair]
                used |= corners
        if not used:
            break
    return roof


def _plan_areas(points: Floats, triangles: Indices) -> Floats:
    (x1, x2), (y1, y2) = (points[triangles[:, 1:], :2] - points[triangles[:, :1], :2]).T
    return np.asarray(x1 * y2 - x2 * y1) / 2


def _balanced(shift: Floats, inner: Indices, ends: Indices, weights: Floats) -> Floats:
    """The shifts, with each inner one made the weighted mean of its neighbours'."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    rows, shift = laplacian(ends, weights, len(shift))[inner], shift.copy()
    shift[inner] = 0
    shift[inner] = spsolve(sparse.csc_array(rows[:, inner]), -(rows @ shift)).reshape(-1, 2)
    return shift
