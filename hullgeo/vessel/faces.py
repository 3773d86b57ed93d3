"""The faces that remain of each hull after the hulls are united."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices, bounds_of
from hullgeo.geometry.facets import SAME_PLANE, facet_planes, lie_in
from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import free_edges
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import IN_PLANE, Panel

_MOST_UNITED = 500  # triangles; a face that a change has divided is quicker found from its rim


def face_grid(solid: Solid) -> float:
    return IN_PLANE * solid.size / 1000


def panel_faces(solid: Solid, shapes: Sequence[HullBody]) -> list[tuple[Panel, Any]]:
    """Each connected piece of each flat panel, as a shapely polygon in `axes_in_plane`.

    Where two hulls have panels in one plane, the hull that is listed first keeps the overlap.
    """
    grid = face_grid(solid)
    free: dict[tuple[float, ...], Any] = {}
    found = []
    for shape in shapes:
        for panel in (each for each in shape.panels if each.facets is None):
            plane = tuple(np.round([*panel.normal, panel.offset / solid.size], 9) + 0.0)
            if plane not in free:
                free[plane] = _face(solid, panel, grid)
            own = _face(shape.solid, panel, grid)
            pieces = shapely.get_parts(shapely.intersection(free[plane], own, grid_size=grid))
            free[plane] = shapely.difference(free[plane], own, grid_size=grid)
            found += [(panel, p) for p in pieces if p.area > 1000 * grid * p.length]
    return found


def bent_owners(
    solid: Solid, parts: Sequence[Floats], panels: Sequence[Panel]
) -> tuple[Indices, Indices]:
    """For each triangle of a union, the number from 1 of the part that it came from, or else 0.

    A part is the corners of its triangles. All triangles in the plane of one of the `panels` get
    one number, which is returned second.
    """
    owner, of_panel = np.zeros(len(solid.triangles), int), np.zeros(len(panels), int)
    if not parts:
        return owner, of_panel
    corners = solid.vertices[solid.triangles]
    planes = facet_planes(corners, solid.size)
    for number, part in enumerate(parts, start=1):
        owner[(owner == 0) & _came_from(corners, part, solid.size)] = number
    for index, panel in enumerate(panels):
        apart = np.linalg.norm(planes - [*panel.normal, panel.offset / solid.size], axis=1)
        of_panel[index] = owner[apart < SAME_PLANE] = owner[apart < SAME_PLANE].max(initial=0)
    return owner, of_panel


def panel_numbers(solid: Solid, shapes: Sequence[HullBody]) -> Indices:
    """For each triangle of a union, the number from 1 of its panel among all, or else 0."""
    numbers = np.zeros(len(solid.triangles), int)
    for number, panel in enumerate((p for shape in shapes for p in shape.panels), start=1):
        numbers[(numbers == 0) & panel.triangles_of(solid)] = number
    return numbers


def _came_from(corners: Floats, part: Floats, size: float) -> Flags:
    middles, (low, high) = corners.mean(axis=1), bounds_of(part.reshape(-1, 3))
    is_within = ((low - SAME_PLANE <= middles) & (middles <= high + SAME_PLANE)).all(axis=1)
    return np.asarray(is_within & lie_in(facet_planes(corners, size), facet_planes(part, size)))


def _face(solid: Solid, panel: Panel, grid: float) -> Any:
    """The part of a solid's surface that lies in a panel's plane and faces its way."""
    triangles = solid.triangles[panel.triangles_of(solid)]
    points = solid.vertices @ axes_in_plane(panel.normal).T
    if len(triangles) > _MOST_UNITED:
        rim = shapely.multilinestrings(points[free_edges(triangles)])
        face = shapely.build_area(shapely.node(rim))
    else:
        face = shapely.union_all(shapely.make_valid(shapely.polygons(points[triangles])))
    return face.buffer(1000 * grid, join_style="mitre").buffer(
        -1000 * grid, join_style="mitre"
    )  # heals slivers
