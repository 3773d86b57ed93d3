"""A mesh with new edges along stations."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, expand_ranges
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import find_edges, renumber, turn

ON_A_STATION = 1e-7  # of the size: a vertex that is this near needs no new one beside it


def sliced(solid: Solid, stations: Floats) -> Solid:
    """The same surface, with edges wherever it crosses these rising values of x."""
    edges, hair = find_edges(solid.triangles), ON_A_STATION * solid.size
    x = solid.vertices[edges.ends, 0]
    first = stations.searchsorted(x.min(axis=1) + hair, side="right")
    count = (stations.searchsorted(x.max(axis=1) - hair) - first).clip(0)
    edge, station = expand_ranges(first, count)
    start, end = solid.vertices[edges.ends[edge].T]
    added = start + ((stations[station] - start[:, 0]) / (end - start)[:, 0])[:, None] * (
        end - start
    )
    added[:, 0] = stations[station]
    vertices, numbers = (
        np.vstack([solid.vertices, added]),
        len(solid.vertices) + count.cumsum() - count,
    )

    # A triangle is filled like a ladder, from its aft corner, between its longest side in x and the
    # other two. Each point on either rail makes a triangle with the last point of each rail.
    sides = edges.edge.reshape(-1, 3)
    is_cut = count[sides].any(axis=1)
    triangles, sides, rows = solid.triangles[is_cut], sides[is_cut], np.arange(is_cut.sum())
    order = vertices[triangles, 0].argsort(axis=1, kind="stable")
    aft, middle, forward = np.take_along_axis(triangles, order, axis=1).T
    side, point = expand_ranges(numbers[sides.ravel()], count[sides.ravel()])
    owner = np.concatenate([rows, rows, side // 3, rows])
    point = np.concatenate([aft, middle, point, forward])
    on_long = np.pad(side % 3 == (order[side // 3, 1] + 1) % 3, (2 * len(rows), len(rows)))
    along = np.lexsort((vertices[point, 0], owner))
    owner, point, on_long = owner[along], point[along], on_long[along]
    begins, places = point == aft[owner], np.arange(len(point))
    short, long = (
        point[np.maximum.accumulate(places * (on | begins))] for on in (~on_long, on_long)
    )
    rungs = np.column_stack([short[:-1], point[1:], long[:-1]])
    rungs = turn(rungs, (order[:, 1] != (order[:, 0] + 1) % 3)[owner[1:]])[~begins[1:]]
    return Solid(
        vertices, np.vstack([solid.triangles[~is_cut], renumber(rungs, np.arange(len(vertices)))])
    )
