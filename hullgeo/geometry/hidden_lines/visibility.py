"""The parts of segments that no triangle hides."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.hidden_lines.intervals import (
    extremes,
    overlapping,
    points_at,
    uncovered,
    where_positive,
)


def visible_parts(
    segments: Floats, triangles: Floats, hair: float, proud: float = 0.0
) -> tuple[Floats, Indices]:
    """The visible parts, (M, 2, 3), and the number of the segment that each is from.

    The segments, (S, 2, 3), and the triangles, (N, 3, 3), are seen from far along the third axis.
    A triangle that faces the viewer hides a convex space, so it hides one interval of a segment.
    That space is wider by a `hair`, so that nothing shows between neighbours, and it begins a hair
    behind the triangle, so that a line on a surface is seen. With `proud`, it begins that far in
    front of the triangle's plane.
    """
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    faces_viewer = normals[:, 2] > 1e-9 * np.linalg.norm(normals, axis=1) + (1e-3 * hair) ** 2
    triangles, normals = triangles[faces_viewer], normals[faces_viewer]
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    plane = np.vstack([-normals.T, np.einsum("nk,nk->n", normals, triangles[:, 0]) + proud - hair])
    u, v, _ = triangles.transpose(2, 1, 0)
    du, dv = np.roll(u, -1, axis=0) - u, np.roll(v, -1, axis=0) - v
    sides = np.array([-dv, du, dv * u - du * v]) / np.hypot(du, dv)  # (3 terms, 3 sides, N)
    sides[2] += hair
    least, most = (each.T for each in extremes(triangles))
    ends, farthest = segments.transpose(2, 1, 0).copy(), segments[:, :, 2].min(axis=1)

    covers = [np.empty((0, 2))]
    for i, j in overlapping(segments, triangles, hair):
        if not proud:
            nearer = most[2, j] > farthest[i]
            i, j = i[nearer], j[nearer]
        for a, b, c in sides.swapaxes(0, 1):  # most pairs are apart, and one side shows that
            inside = a[j] * ends[0].take(i, axis=1) + b[j] * ends[1].take(i, axis=1) + c[j] >= 0
            i, j = i[inside[0] | inside[1]], j[inside[0] | inside[1]]
        at = ends.take(i, axis=2)  # (3 axes, 2 ends, pairs)
        limits = [
            *(a[j] * at[0] + b[j] * at[1] + c[j] for a, b, c in sides.swapaxes(0, 1)),
            (plane[:3, None, j] * at).sum(axis=0) + plane[3, j],
            # The box blunts the long spike that widening gives to a sharp corner.
            *(at[:2] - least[:2, None, j] + hair),
            *(most[:2, None, j] - at[:2] + hair),
        ]
        low, high = where_positive(*np.swapaxes(limits, 0, 1))
        covers.append((np.column_stack([low, high]) + 2 * i[:, None])[low < high])

    spans = 2.0 * np.arange(len(segments))[:, None] + [0, 1]
    shown = uncovered(spans, np.concatenate(covers))
    source = (shown[:, 0] // 2).astype(np.intp)
    low, high = shown.T - 2 * source
    return points_at(segments[source], low, high), source
