"""The lines along which solids meet or pierce one another."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.hidden_lines.intervals import extremes, overlapping, points_at, where_positive
from hullgeo.geometry.hidden_lines.mesh import Mesh

_FLUSH = np.cos(np.radians(10))


def meeting_lines(
    mesh: Mesh, chosen: Indices, hair: float, roughness: float
) -> tuple[Floats, Indices]:
    """Where `chosen` triangles of different solids cross: segments (M, 2, 3), and pairs (M, 2).

    Faces that are nearly parallel must cross by more than `roughness`, or they are one surface.
    """
    pairs = _near_pairs(mesh, chosen, hair)
    cosine = np.einsum("nk,nk->n", *mesh.normals[pairs.T])
    one, other = mesh.corners[pairs.T]
    normal = mesh.normals[pairs[:, 1]]
    height = np.einsum("nck,nk->nc", one - other[:, :1], normal)
    height[np.abs(height) < hair] = 0
    depth = np.minimum(height.max(axis=1), -height.min(axis=1))
    is_above = (height > 0) & ((np.abs(cosine) < _FLUSH) | (depth > roughness))[:, None]
    crosses = is_above != np.roll(is_above, -1, axis=1)  # two sides of a triangle, or none
    row, start = crosses.nonzero()
    end = (start + 1) % 3
    share = (height[row, start] / (height[row, start] - height[row, end]))[:, None]
    segments = ((1 - share) * one[row, start] + share * one[row, end]).reshape(-1, 2, 3)

    pairs, other, normal = pairs[row[::2]], other[row[::2]], normal[row[::2]]
    inward = np.cross(normal[:, None], np.roll(other, -1, axis=1) - other)
    inward /= np.linalg.norm(inward, axis=2, keepdims=True).clip(1e-300)
    within = np.einsum("neck,nck->ecn", segments[:, :, None] - other[:, None], inward)
    low, high = where_positive(*within + 1e-3 * hair)
    kept = low < high
    return points_at(segments[kept], low[kept], high[kept]), pairs[kept]


def _near_pairs(mesh: Mesh, chosen: Indices, hair: float) -> Indices:
    """The pairs of triangles whose boxes meet. The first of each pair is of the later solid."""
    found = [np.empty((0, 2), np.intp)]
    if not len(chosen):
        return found[0]
    low, high = extremes(mesh.corners[chosen])
    low, high = low - hair, high + hair
    starts = np.flatnonzero(np.diff(mesh.solid[chosen], prepend=-1))
    ends = np.append(starts[1:], len(chosen))
    boxes = np.stack([np.minimum.reduceat(low, starts), np.maximum.reduceat(high, starts)], axis=1)
    lows, highs = low.T.copy(), high.T.copy()

    def within(solid: int, box: Floats) -> Indices:
        own = slice(starts[solid], ends[solid])
        meets = (lows[:, own] <= box[1, :, None]) & (highs[:, own] >= box[0, :, None])
        return np.asarray(starts[solid] + np.flatnonzero(meets.all(axis=0)))

    for later, earlier in overlapping(boxes, boxes, 0):
        meet = (boxes[later, 0, 2] <= boxes[earlier, 1, 2]) & (later > earlier)
        meet &= boxes[later, 1, 2] >= boxes[earlier, 0, 2]
        for a, b in zip(later[meet], earlier[meet], strict=True):
            if len(one := within(a, boxes[b])) and len(other := within(b, boxes[a])):
                found += _meeting_boxes(low, high, one, other)
    return chosen[np.concatenate(found)]


def _meeting_boxes(low: Floats, high: Floats, one: Indices, other: Indices) -> list[Indices]:
    if len(one) * len(other) < 20_000:  # too few to be worth a tree
        pairs = [(one.repeat(len(other)), np.tile(other, len(one)))]
    else:
        shapes = (np.stack([low[each], high[each]], axis=1) for each in (one, other))
        pairs = [(one[i], other[j]) for i, j in overlapping(next(shapes), next(shapes), 0)]
    found = []
    for i, j in pairs:
        for axis in range(3):
            meet = (low[i, axis] <= high[j, axis]) & (high[i, axis] >= low[j, axis])
            i, j = i[meet], j[meet]
        found.append(np.column_stack([i, j]))
    return found
