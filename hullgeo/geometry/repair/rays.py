"""Where straight lines meet triangles. Nothing here needs them to be joined, or to face one way."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, expand_ranges

_PAIRS_AT_ONCE = 500_000


@dataclass(frozen=True)
class Hits:
    """Each hit's line, its distance along that line, and +1 if the triangle faces onward, or -1."""

    line: Indices
    depth: Floats
    facing: Indices


def hits_of_grid(corners: Floats, across: Floats, up: Floats) -> Hits:
    """The hits of lines along the last coordinate, through a rising grid of the first two.

    `corners` is (3 coordinates, 3 corners, triangles). Line i * len(up) + j is at across[i], up[j].
    """
    first, last = (
        np.array([across.searchsorted(ends[0]), up.searchsorted(ends[1])])
        for ends in (corners[:2].min(axis=1), corners[:2].max(axis=1))
    )
    columns, rows = last - first
    near = (columns * rows).nonzero()[0]
    found = []
    for some in np.array_split(near, 1 + int(columns @ rows) // _PAIRS_AT_ONCE):
        owner, cell = expand_ranges(np.zeros_like(some), (columns * rows)[some])
        triangle = some[owner]
        i, j = first[:, triangle] + np.divmod(cell, rows[triangle])
        found.append(_meet(corners[:, :, triangle], across[i], up[j], i * len(up) + j))
    return Hits(*(np.concatenate(part) for part in zip(*found, strict=True)))


def hits_through(vertices: Floats, triangles: Indices, points: Floats, direction: Floats) -> Hits:
    """The hits of a line through each of a few points, (points, 3), measured from that point."""
    onward = direction / np.linalg.norm(direction)
    across = np.cross(onward, np.eye(3)[np.abs(onward).argmin()])
    across /= np.linalg.norm(across)
    axes = np.array([across, np.cross(onward, across), onward])
    corners, (u, v, start) = (axes @ vertices.T)[:, triangles.T], axes @ points.T
    low, high = corners[:2].min(axis=1), corners[:2].max(axis=1)
    order = u.argsort()
    first = u[order].searchsorted(low[0])
    triangle, place = expand_ranges(first, u[order].searchsorted(high[0]) - first)
    line = order[place]
    near = (low[1, triangle] <= v[line]) & (v[line] <= high[1, triangle])
    line, triangle = line[near], triangle[near]
    line, depth, facing = _meet(corners[:, :, triangle], u[line], v[line], line)
    return Hits(line, depth - start[line], facing)


def _meet(corners: Floats, u: Floats, v: Floats, line: Indices) -> tuple[Indices, Floats, Indices]:
    """The hits among pairs of a triangle and a line."""
    du, dv = corners[0] - u, corners[1] - v
    shares = du[[1, 2, 0]] * dv[[2, 0, 1]] - du[[2, 0, 1]] * dv[[1, 2, 0]]
    met = (shares > 0).all(axis=0) | (shares < 0).all(axis=0)
    shares = shares[:, met]
    depth = (shares * corners[2][:, met]).sum(axis=0) / shares.sum(axis=0)
    return line[met], depth, np.where(shares[0] > 0, 1, -1)
