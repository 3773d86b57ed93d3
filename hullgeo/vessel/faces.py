"""The faces that remain of each hull's named planes after the hulls are united."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.kernel.planes import axes_in_plane
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.panels import Panel

IN_PLANE = 1e-9  # of the vessel's size


def face_grid(solid: Solid) -> float:
    return IN_PLANE * solid.size / 1000


def panel_faces(solid: Solid, shapes: Sequence[HullBody]) -> list[tuple[Panel, Any]]:
    """Each connected piece of each panel, as a shapely polygon in `axes_in_plane`.

    Where two hulls have panels in one plane, the hull that is listed first keeps the overlap.
    """
    grid = face_grid(solid)
    free: dict[tuple[float, ...], Any] = {}
    found = []
    for shape in shapes:
        for panel in shape.panels:
            plane = tuple(np.round([*panel.normal, panel.offset / solid.size], 9) + 0.0)
            if plane not in free:
                free[plane] = _face(solid, panel, grid)
            own = _face(shape.solid, panel, grid)
            pieces = shapely.get_parts(shapely.intersection(free[plane], own, grid_size=grid))
            free[plane] = shapely.difference(free[plane], own, grid_size=grid)
            found += [(panel, p) for p in pieces if p.area > 1000 * grid * p.length]
    return found


def _face(solid: Solid, panel: Panel, grid: float) -> Any:
    """The part of a solid's surface that lies in a panel's plane and faces its way."""
    flush = np.abs(solid.vertices @ panel.normal - panel.offset) <= IN_PLANE * solid.size
    triangles = solid.triangles[flush[solid.triangles].all(axis=1)]
    facing = area_vectors(solid.vertices, triangles) @ panel.normal > 0
    pieces = shapely.polygons(solid.vertices[triangles[facing]] @ axes_in_plane(panel.normal).T)
    face = shapely.union_all(shapely.make_valid(pieces))
    return face.buffer(1000 * grid, join_style="mitre").buffer(
        -1000 * grid, join_style="mitre"
    )  # heals slivers
