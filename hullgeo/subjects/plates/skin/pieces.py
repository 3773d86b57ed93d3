"""One piece of plating, developed at mid-thickness, and its mirror image."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.topology import drop_unused, group_near
from hullgeo.subjects.plates.cut_parts import Placement, Side
from hullgeo.subjects.plates.skin.developing import relaxed, strains
from hullgeo.subjects.plates.skin.gauges import Gauge
from hullgeo.subjects.plates.skin.patches import Patch
from hullgeo.subjects.plates.skin.plate_mesh import MIRROR, STEP, PlateMesh, polygons_in
from hullgeo.subjects.plates.skin.rectangles import turn_to_fit

_FAIR = 2e-6  # m: a corner of an outline that stands out less is dropped
_SAME_POINT = 1e-6  # m
_SPECK = 0.01  # of a plate's area: the strain of less than this is that of single facets


@dataclass(frozen=True, eq=False)
class Piece:
    """A piece's shapely `outline` as it is cut, on a `mesh` that may reach a little beyond it."""

    title: str
    patch: Patch
    gauge: Gauge
    mesh: PlateMesh
    outline: Any
    placement: Placement

    @cached_property
    def middle(self) -> Floats:
        corners = self.placement.in_ship[self.placement.triangles]
        return np.asarray(np.average(corners.mean(axis=1), axis=0, weights=self._areas))

    @property
    def side(self) -> Side:
        y = self.middle[1]
        return "port" if y > 2e-3 else "starboard" if y < -2e-3 else "centre"

    @cached_property
    def strain(self) -> float:
        """The share by which the plate must stretch or shrink to lie in its place."""
        triangles = self.placement.triangles
        found = strains(self.placement.flat[triangles], self.placement.in_ship[triangles])
        return float(np.quantile(found, 1 - _SPECK, weights=self._areas, method="inverted_cdf"))

    @property
    def _areas(self) -> Floats:
        return np.abs(_signed_areas(self.placement.flat[self.placement.triangles]))

    def mirrored(self) -> Piece:
        own = self.placement
        image = Placement(own.flat * [1, -1], own.in_ship * MIRROR, own.triangles[:, ::-1])
        outline = shapely.orient_polygons(shapely.transform(self.outline, lambda p: p * [1, -1]))
        return replace(self, mesh=self.mesh.mirrored(), outline=outline, placement=image)


def developed(
    title: str, patch: Patch, gauge: Gauge, whole: PlateMesh, polygon: Any, sheet: Floats
) -> Piece:
    """The piece that a polygon marks out on the flat moulded surface, lying as it fits a sheet."""
    mesh = whole.part(np.sort(whole.cells.query(polygon.buffer(-1e-6), "intersects")))
    middle = mesh.vertices + gauge.thickness / 2000 * mesh.normals
    if not mesh.is_plane:
        flat, before = relaxed(mesh, middle, polygon), mesh
        polygon = shapely.transform(
            shapely.segmentize(polygon, STEP), lambda points: before.values_at(flat, points)
        )
        polygon = max(polygons_in(shapely.make_valid(polygon), 0), key=lambda each: each.area)
        mesh = mesh.laid(flat)
    turn = turn_to_fit(polygon, sheet)
    outline = shapely.transform(polygon.simplify(_FAIR), lambda points: points @ turn.T)
    mesh = mesh.laid(mesh.flat @ turn.T)
    outline = shapely.orient_polygons(outline)
    placed = _placement(mesh, middle, outline)
    if mesh.is_plane:  # whose own few triangles may reach far beyond the piece
        normals = np.tile(mesh.normals[0], (len(placed.flat), 1))
        moulded = placed.in_ship - gauge.thickness / 2000 * normals
        mesh = PlateMesh(moulded, normals, placed.triangles, placed.flat)
    return Piece(title, patch, gauge, mesh, outline, placed)


def _placement(mesh: PlateMesh, middle: Floats, outline: Any) -> Placement:
    """The mesh's triangles, clipped by the outline."""
    regions = np.array([outline])
    if not mesh.is_plane:
        regions = mesh.cells.geometries.copy()
        shapely.prepare(outline)
        is_cut = ~shapely.contains(outline, regions)
        regions[is_cut] = shapely.intersection(regions[is_cut], outline)
    parts, cells = shapely.get_parts(regions, return_index=True)
    parts, cells = (each[shapely.area(parts) > 1e-12] for each in (parts, cells))
    triangles, owners = shapely.get_parts(
        shapely.constrained_delaunay_triangles(parts), return_index=True
    )
    corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3]
    is_clockwise = _signed_areas(corners) < 0
    corners[is_clockwise] = corners[is_clockwise, ::-1]
    first, number = group_near(np.pad(corners.reshape(-1, 2), [(0, 0), (0, 1)]), _SAME_POINT)
    flat, under = corners.reshape(-1, 2)[first], cells[owners].repeat(3)[first]
    in_ship = mesh.values_at(middle, flat, None if mesh.is_plane else under)
    triangles = number.reshape(-1, 3)
    points, triangles = drop_unused(
        np.hstack([flat, in_ship]), triangles[_signed_areas(flat[triangles]) > _SAME_POINT**2]
    )
    return Placement(points[:, :2], points[:, 2:], triangles)


def _signed_areas(corners: Floats) -> Floats:
    return np.asarray(np.linalg.det(corners[:, 1:] - corners[:, :1]) / 2)
