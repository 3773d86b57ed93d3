"""A hull's named planes through a change: moved, cut by an insert, or bent."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.facets import facet_planes, lie_in
from hullgeo.geometry.reshaping import ParallelBody
from hullgeo.geometry.slicing import ON_A_STATION
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.panels import IN_PLANE, Panel, piece_name


def warped_panels(panels: Sequence[Panel], before: Solid, after: Solid) -> tuple[Panel, ...]:
    """The panels of a mesh whose vertices have moved. One that is no longer plane is bent."""
    found = []
    for panel in panels:
        corners = after.vertices[after.triangles[panel.triangles_of(before)]]
        points, slack = corners.reshape(-1, 3), IN_PLANE * after.size / 10
        if not len(points) or np.abs(points @ panel.normal - panel.offset).max() <= slack:
            found.append(replace(panel, facets=None))
            continue
        area = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0]).sum(axis=0)
        turned = Panel.at(panel.name, points[0], area)
        if np.abs(points @ turned.normal - turned.offset).max() <= slack:
            found.append(replace(panel, normal=turned.normal, offset=turned.offset, facets=None))
        else:
            found.append(replace(panel, facets=corners))
    return tuple(found)


def lengthened_panels(
    panels: Sequence[Panel], before: Solid, after: Solid, body: ParallelBody
) -> tuple[Panel, ...]:
    """The panels with a parallel body. One that crosses the cut at a slant becomes three."""
    return tuple(each for panel in panels for each in _lengthened(panel, before, after, body))


def _lengthened(panel: Panel, before: Solid, after: Solid, body: ParallelBody) -> Iterator[Panel]:
    corners = before.vertices[before.triangles[panel.triangles_of(before)]]
    hair, shift = ON_A_STATION * before.size, np.array([body.length, 0, 0])
    aft, forward = corners[:, :, 0].min(axis=1) - body.x, corners[:, :, 0].max(axis=1) - body.x
    is_aft, is_forward = (aft < -hair) | (forward <= hair), forward > hair
    # The parallel body is drawn out from what reaches the cut from aft.
    is_drawn_out = (aft < -hair) & (forward > -hair)
    is_drawn_out &= is_forward | ((corners[:, :, 0] > body.x - hair).sum(axis=1) == 2)
    planes = facet_planes(corners, after.size)
    if panel.facets is not None:
        moved = facet_planes(corners[is_forward] + shift, after.size)
        own = np.vstack([planes[is_aft], _along(planes[is_drawn_out], body.x / after.size), moved])
        every = after.vertices[after.triangles]
        yield replace(panel, facets=every[lie_in(facet_planes(every, after.size), own)])
        return
    if abs(panel.normal[0]) < 1e-12 or not len(corners):
        yield panel
        return
    pieces = {"aft": panel} if is_aft.any() else {}
    if is_drawn_out.any():
        *normal, offset = _along(np.array([[*panel.normal, panel.offset]]), body.x)[0].tolist()
        pieces["insert"] = replace(panel, normal=tuple(normal), offset=offset)
    if is_forward.any():
        pieces["forward"] = panel.mapped((1, 1, 1), shift)
    for word, piece in pieces.items():
        is_cut = word == "insert" or {"aft", "forward"} <= pieces.keys()
        yield replace(piece, name=piece_name(panel.name, word)) if is_cut else piece


def _along(planes: Floats, x: float) -> Floats:
    """The planes, (planes, 4), that run fore and aft through these planes' sections at x."""
    level = planes - planes[:, :1] * [1, 0, 0, x]
    return np.asarray(level / (np.linalg.norm(level[:, :3], axis=1, keepdims=True) + 1e-300))
