"""Curves on a solid, chained for drawing: plane sections and outlines."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import Tree, just_inside
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, find_edges, group_near

_SAME_POINT = 1e-9  # of the solid's size
_BATCH = 128  # points


def plane_curves(surface: Tree, planes: Planes) -> list[list[Floats]]:
    """For each plane, the curves (points, 3) that it cuts."""
    if not len(planes):
        return []
    segments = find_segments(surface, planes)
    local = np.concatenate([segments.ends, [np.tile(planes.offset[segments.plane], (2, 1))]])
    ends = np.einsum("akm,aem->mek", planes.axes[:, :, segments.plane], local)
    ends = np.where(segments.sense[:, None, None] > 0, ends, ends[:, ::-1])
    parts = np.split(ends, segments.plane.searchsorted(np.arange(1, len(planes))))
    return [
        chain(part, float(np.ptp(surface.bounds, axis=0).max()), directed=True) for part in parts
    ]


def square_curves(surface: Tree, axis: int, positions: Floats) -> list[list[Floats]]:
    """For each plane square to an axis, the curves (points, 3) that it cuts."""
    return plane_curves(surface, Planes.square_to(axis, just_inside(surface, axis, positions)))


def section(solid: Solid, axis: int, position: float) -> shapely.Geometry:
    """The region that a plane square to an axis cuts, in the other two coordinates."""
    rings = square_curves(solid.tree, axis, np.array([position]))[0]
    return _enclosed([np.delete(ring, axis, axis=1) for ring in rings])


def transverse_sections(solid: Solid, stations: Floats) -> list[shapely.Geometry]:
    """The `section` at each station, in y and z. All are cut and chained at once."""
    tree, size = solid.tree, solid.size
    segments = find_segments(tree, Planes.square_to(0, just_inside(tree, 0, stations)))
    ends = np.concatenate([segments.ends, [np.tile(segments.plane * size, (2, 1))]]).T
    ends = np.where(segments.sense[:, None, None] > 0, ends, ends[:, ::-1])
    rings: list[list[Floats]] = [[] for _ in stations]
    for ring in chain(ends, size, directed=True):
        rings[round(ring[0, 2] / size)].append(ring[:, :2])
    return [_enclosed(each) for each in rings]


def _enclosed(rings: list[Floats]) -> shapely.Geometry:
    """The region that lies inside an odd number of the rings."""
    region = shapely.Polygon()
    for ring in rings:
        if len(ring) > 3:
            region ^= shapely.Polygon(ring).buffer(0)
    return region


@cache_per_object(maxsize=3)
def silhouette(solid: Solid, axis: int) -> shapely.Geometry:
    """The region that the solid covers when seen along an axis, in the other two coordinates."""
    if solid.copy_of:
        original, side, shift = solid.copy_of
        y = np.delete([0, 1, 0], axis)
        scale = np.where(y, side, 1)
        return shapely.transform(silhouette(original, axis), lambda uv: uv * scale + shift * y)
    facing = (
        area_vectors(solid.vertices, solid.triangles)[:, axis] > (_SAME_POINT * solid.size) ** 2
    )
    edges = find_edges(solid.triangles[facing])
    net = edges.net()
    rim = np.delete(solid.vertices, axis, axis=1)[edges.ends[net != 0]]  # (edges, 2, 2)
    # Long lines are united several times as fast as their pieces.
    runs = shapely.line_merge(shapely.multilinestrings(rim)) if len(rim) else []
    lines = shapely.union_all(runs, grid_size=_SAME_POINT * solid.size)
    cells = shapely.get_parts(shapely.polygonize([lines]))
    inner_points = shapely.get_coordinates(shapely.point_on_surface(cells))
    covered = cells[_windings(rim, net[net != 0], inner_points) != 0]
    # The cells share whole edges, and so are united twenty times as fast as any other polygons.
    return shapely.coverage_union_all(covered) if len(covered) > 1 else shapely.union_all(covered)


def _windings(rim: Floats, turns: Indices, points: Floats) -> Floats:
    """How often the edges, (edges, 2, 2), each counted `turns` times, go round each point."""
    found, order = np.zeros(len(points)), points[:, 1].argsort()
    low, high = np.sort(rim[:, :, 1]).T
    for start in range(0, len(points), _BATCH):
        batch = order[start : start + _BATCH]
        u, v = points[batch].T
        near = ((low < v[-1]) & (v[0] <= high)).nonzero()[0]
        point, edge = ((low[near] < v[:, None]) & (v[:, None] <= high[near])).nonzero()
        edge = near[edge]
        (u0, u1), (v0, v1) = rim[edge, :, 0].T - u[point], rim[edge, :, 1].T - v[point]
        rises = np.where(v0 < 0, 1, -1)
        passes = turns[edge] * rises * (rises * (u0 * v1 - u1 * v0) > 0)
        found[batch] = np.bincount(point, passes, len(batch))
    return found


def chain(ends: Floats, size: float, *, directed: bool) -> list[Floats]:
    """Join segments (M, 2, 3) into curves, each of which ends only where it must."""
    if not len(ends):
        return []
    points = ends.reshape(-1, 3)
    first, group = group_near(points, _SAME_POINT * size)
    links = group.reshape(-1, 2)
    links = links[links[:, 0] != links[:, 1]]
    # shapely joins lines by x and y alone, so let it join the points' numbers.
    numbered = shapely.multilinestrings(np.stack([links, np.zeros_like(links)], axis=2))
    chains = (
        shapely.get_parts(shapely.line_merge(numbered, directed=directed)) if len(links) else []
    )
    return [points[first[shapely.get_coordinates(chain)[:, 0].astype(int)]] for chain in chains]
