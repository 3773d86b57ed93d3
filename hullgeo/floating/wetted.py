"""The hulls that are in the water, each measured by itself."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.cropping import surface_below
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.sections import Sections, cut_sections
from hullgeo.geometry.solid import Solid, split_quadrilaterals, twin_hulls
from hullgeo.geometry.spans import merged_spans
from hullgeo.geometry.topology import area_vectors, drop_unused

_TRANSOM_REACH, _TRANSOM_RAKE = 0.15, 0.03  # of the length


@dataclass(frozen=True, eq=False)
class WettedHull:
    """The underwater part of one hull, turned so that the water is the plane z = 0.

    Its `solid` is for measuring, and not for booleans: the waterplane is made of strips, which may
    overlap and cancel. `twin` is the hull of which this is a moved or mirrored copy, if any.
    `waterplane` is the water as it lies in the vessel's own axes.
    """

    solid: Solid
    waterplane: Planes
    twin: WettedHull | None = None

    @cached_property
    def _faces(self) -> tuple[Floats, Floats]:
        solid = self.solid
        return solid.vertices.take(solid.triangles, axis=0), area_vectors(
            solid.vertices, solid.triangles
        )

    @cached_property
    def _sections(self) -> dict[bytes, Sections]:
        return {}

    @cached_property
    def _awash(self) -> Flags:
        lowest = self.solid.vertices[:, 2].take(self.solid.triangles.T).min(axis=0)
        return np.asarray(lowest > -1e-9 * self.solid.size)

    @cached_property
    def _waterplane(self) -> tuple[Floats, float]:
        (corners, normals), awash = self._faces, self._awash
        points = corners[awash].reshape(-1, 3) if awash.any() else self.solid.bounds
        return np.array([points.min(axis=0), points.max(axis=0)]), float(normals[awash, 2].sum())

    @property
    def ends(self) -> Floats:
        """The x of the waterline's two ends."""
        return self._waterplane[0][:, 0]

    @property
    def length(self) -> float:
        return float(np.ptp(self.ends))

    @property
    def beam(self) -> float:
        return float(np.ptp(self._waterplane[0][:, 1]))

    @property
    def centreline(self) -> float:
        return float(self.solid.centroid[1])

    @property
    def keel_line(self) -> float:
        """The y of the keel. In an asymmetric hull it is not under the centroid."""
        _, y, z = self.solid.vertices.T
        lowest = y[z <= z.min() + 1e-9 * self.solid.size]
        return float(lowest.min() + lowest.max()) / 2

    @property
    def waterplane_area(self) -> float:
        return self._waterplane[1]

    @property
    def flotation(self) -> float:
        """The x of the waterplane's centre."""
        corners, normals = (each[self._awash] for each in self._faces)
        return float(
            normals[:, 2] @ corners[:, :, 0].mean(axis=1) / (normals[:, 2].sum() or np.nan)
        )

    @cached_property
    def wetted_area(self) -> float:
        if self.twin:
            return self.twin.wetted_area
        return float(np.linalg.norm(self._faces[1][~self._awash], axis=1).sum())

    @property
    def blunt_area(self) -> float:
        """The area, seen from ahead, of what faces within 30° of straight ahead."""
        normals = self._faces[1]
        return float(normals[normals[:, 0] > 0.866 * np.linalg.norm(normals, axis=1), 0].sum())

    @cached_property
    def transom(self) -> tuple[float, float, float]:
        """The transom's area seen from aft, the depth of its centre, and the x of its foot."""
        if self.twin:
            return self.twin.transom
        (corners, normals), bounds = self._faces, self.solid.bounds
        x = self.solid.vertices[:, 0].take(self.solid.triangles.T).max(axis=0)
        length = self.solid.extent[0]
        none = (0.0, 0.0, bounds[0, 0])
        facing = normals[:, 0] < -0.75 * np.linalg.norm(normals, axis=1)
        facing &= x < bounds[0, 0] + _TRANSOM_REACH * length
        if not facing.any():
            return none
        # A rudder may reach aft of it, and a skeg end ahead of it.
        middle = np.quantile(x[facing], 0.5, weights=-normals[facing, 0], method="inverted_cdf")
        facing &= np.abs(x - middle) < _TRANSOM_RAKE * length
        area = -normals[facing, 0]
        depth = -corners[facing, :, 2].mean(axis=1)
        foot = x[facing].max()
        section = self.layer_areas(np.array([foot + 1e-6 * length]), bounds[:, 2]).sum()
        return (area.sum(), area @ depth / area.sum(), foot) if area.sum() > section / 2 else none

    @property
    def transom_draft(self) -> float:
        """The depth of the transom's foot, or 0 if there is no transom in the water."""
        area, _, foot = self.transom
        x, _, z = self.solid.vertices.T
        return float(-z[x <= foot + 1e-6 * self.solid.size].min()) if area else 0.0

    def layer_areas(self, x: Floats, z: Floats) -> Floats:
        """The area of each section between each two heights: (stations, heights - 1)."""
        cache, stations = (self.twin or self)._sections, x.tobytes()
        if stations not in cache:
            cache[stations] = cut_sections((self.twin or self).solid.tree, x)
        sections = cache[stations]
        return np.diff(sections.area_below(np.arange(len(x))[:, None], z), axis=1)


def wetted_hulls(solid: Solid, waterplane: Planes) -> list[WettedHull]:
    """The wetted hulls, from starboard to port. Bodies that overlap seen from ahead are one."""
    copies, across = twin_hulls(solid), waterplane.axes[1, :, 0]
    if not (copies and across[1] == 1 and not waterplane.normal[1, 0]):
        return _wetted_hulls(solid, waterplane)
    twins = _wetted_hulls(copies[0].original, waterplane)
    return [
        WettedHull(copy.like(twin.solid), waterplane, twin)
        for copy in copies
        for twin in twins[:: int(copy.side)]
    ]


def _wetted_hulls(solid: Solid, waterplane: Planes) -> list[WettedHull]:
    vertices = solid.vertices @ waterplane.axes[:, :, 0].T - [0, 0, waterplane.offset[0]]
    vertices[np.abs(vertices[:, 2]) < 1e-12 * solid.size, 2] = 0
    vertices, triangles, rim = surface_below(vertices, solid.triangles)
    if not len(triangles):
        raise InputError("nothing is under water at this draft; give a deeper one")
    y, hair = vertices[:, 1], 1e-9 * solid.size
    corners = y.take(triangles.T)
    gaps = merged_spans(np.array([corners.min(axis=0), corners.max(axis=0)]), hair)[:-1, 1]
    hull, hull_of_rim = (gaps.searchsorted(y[cells[:, 0]] - hair) for cells in (triangles, rim))
    hulls = []
    for number in range(len(gaps) + 1):
        closed = _capped(vertices, triangles[hull == number], rim[hull_of_rim == number])
        hulls.append(WettedHull(closed, waterplane))
    return hulls


def _capped(vertices: Floats, triangles: Indices, rim: Indices) -> Solid:
    """Close a wetted surface by a strip from each rim edge to one line along the waterplane."""
    if len(rim):
        feet = vertices[rim.ravel()]
        feet[:, 1] = (feet[:, 1].min() + feet[:, 1].max()) / 2
        strips = np.hstack([rim[:, ::-1], len(vertices) + np.arange(rim.size).reshape(-1, 2)])
        vertices = np.vstack([vertices, feet])
        triangles = np.vstack([triangles, split_quadrilaterals(strips)])
    return Solid(*drop_unused(vertices, triangles))
