"""A lifted deck, stretched in plan to fit its new rim, with no triangle turned over."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.lofts import fill_plane, signed_area
from hullgeo.geometry.rim_leans import laplacian
from hullgeo.geometry.topology import area_vectors, connect, find_edges, free_edges

_MOST_RINGS = 12


def spread_over(points: Floats, roof: Indices, on_rim: Indices, lean: Floats) -> Floats:
    """The lean of every point of the roof, as even as can be between those of its rim."""
    from scipy import sparse
    from scipy.sparse.linalg import spsolve

    found, inner = np.zeros((len(points), 2)), np.setdiff1d(np.arange(len(points)), on_rim)
    found[on_rim] = lean
    if len(inner) and lean.any():
        ends = find_edges(roof).ends
        length = np.linalg.norm(points[ends[:, 0]] - points[ends[:, 1]], axis=1)
        rows = laplacian(ends, 1 / length.clip(1e-6 * length.max()) ** 2, len(points))[inner]
        found[inner] = spsolve(sparse.csc_array(rows[:, inner]), -(rows @ found)).reshape(-1, 2)
    return found


def without_overlaps(points: Floats, roof: Indices) -> Indices:
    """The roof with new triangles in each patch where a thin one has turned over.

    A patch grows until its outline is a simple polygon in plan.
    """
    unsound = area_vectors(points, roof)[:, 2] < -1e-12 * np.ptp(points, axis=0).max() ** 2
    for _ in range(_MOST_RINGS):
        if not unsound.any():
            break
        one, other = np.array(find_edges(roof).pairs()) // 3
        touching = unsound[one] | unsound[other]
        unsound[one[touching]] = unsound[other[touching]] = True
        joined = unsound[one] & unsound[other]
        patch, fills = connect(len(roof), one[joined], other[joined])[1], []
        mended = np.zeros(len(roof), bool)
        for number in np.unique(patch[unsound]):
            if (outline := _simple_outline(points, roof[patch == number])) is not None:
                fills.append(outline[fill_plane(points[outline, :2])])
                mended |= patch == number
        roof = np.vstack([roof[~mended], *fills])
        unsound = np.pad(unsound[~mended], (0, sum(map(len, fills))))
    return roof


def _simple_outline(points: Floats, patch: Indices) -> Indices | None:
    """The vertices round a patch, if they make one polygon that runs anticlockwise in plan."""
    edges = free_edges(patch)
    onward, outline = dict(edges.tolist()), [int(edges[0, 0])]
    for _ in edges[1:]:
        outline.append(onward[outline[-1]])
    plan = points[outline, :2]
    is_simple = len(set(outline)) == len(edges) and shapely.LinearRing(plan).is_simple
    return np.array(outline) if is_simple and signed_area(plan) > 0 else None
