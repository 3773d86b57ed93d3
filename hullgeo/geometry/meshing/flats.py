"""A solid's flat faces, and lattices of even triangles to fill them."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.planes import axes_in_plane, dot
from hullgeo.geometry.meshing.edits import Limits, WorkMesh, lengths, split
from hullgeo.geometry.meshing.quality import Facets
from hullgeo.geometry.topology import (
    area_vectors,
    connect,
    find_edges,
    free_edges,
    uncancelled,
)

_IN_PLANE = 1e-5  # rad; well above what single precision does to a plate


def find_faces(vertices: Floats, triangles: Indices, narrowest: float = 0.0) -> Indices:
    """Number each triangle's connected flat face, or give -1 if that is not `narrowest` wide."""
    sides = np.array(find_edges(triangles).pairs())
    return flat_faces(Facets(vertices, triangles), sides, narrowest)


def flat_faces(facets: Facets, sides: Indices, narrowest: float) -> Indices:
    """Number the flat faces, given the triangles' measures and the two `sides` of each edge."""
    direction = facets.direction
    bend = direction.take(sides[0] // 3, axis=1) - direction.take(sides[1] // 3, axis=1)
    inner = sides.compress(dot(bend, bend) < _IN_PLANE**2, axis=1)
    face = connect(len(facets.twice_area), *inner // 3)[1]
    rim = facets.sides.T.flatten()
    rim[inner] = 0
    width = np.bincount(face, facets.twice_area) / (np.bincount(face.repeat(3), rim) + 1e-300)
    return np.where(width[face] >= narrowest, face, -1)


def face_axes(vertices: Floats, triangles: Indices) -> Floats:
    return axes_in_plane(area_vectors(vertices, triangles).sum(axis=0))


def face_outline(vertices: Floats, triangles: Indices, axes: Floats) -> Any:
    """The region that a face covers, in its axes from its first corner, as a shapely geometry."""
    rim = (vertices[free_edges(triangles)] - vertices[triangles[0, 0]]) @ axes.T
    return shapely.build_area(shapely.multilinestrings(rim))


def off_plane(vertices: Floats, triangles: Indices, distance: float) -> Floats:
    """The vertices, with those of slanting plates and straight creases scattered by this much.

    OpenFOAM's surfaceCheck divides by rounding noise where an edge lies exactly in the plane of
    another triangle, and then reports crossings that are not there. The bounds, the centreplane
    and faces square to an axis stay as they are.
    """
    vertices = np.where(np.abs(vertices) < 1e-6 * distance, 0.0, vertices)  # a cut's rounding noise
    face, corners = find_faces(vertices, triangles), vertices[triangles].astype(np.float32)
    straight = ((corners == np.roll(corners, 1, axis=1)).sum(axis=2) == 2).any(axis=1)
    straight |= _nearly_in_plane(vertices, triangles)
    square = np.abs(Facets(vertices, triangles).direction) > 1 - 1e-12
    loose = np.zeros(vertices.shape, bool)
    loose[triangles[((np.bincount(face)[face] > 2) | straight) & ~square.any(axis=0)]] = True
    loose[np.abs(vertices[:, 1]) < distance, 1] = False
    for axis in range(3):
        loose[triangles[square[axis]], axis] = False
        loose[[vertices[:, axis].argmin(), vertices[:, axis].argmax()], axis] = False
    scatter = distance * loose * np.random.default_rng(0).uniform(-1, 1, vertices.shape)
    inside = (vertices + scatter).clip(vertices.min(axis=0), vertices.max(axis=0))
    return np.where(inside == vertices + scatter, inside, vertices - scatter)


def _nearly_in_plane(vertices: Floats, triangles: Indices) -> Flags:
    """Which triangles hardly fold from a neighbour, as those along the rulings of a strake."""
    one, other = np.array(find_edges(triangles).pairs()) // 3
    direction, found = Facets(vertices, triangles).direction, np.zeros(len(triangles), bool)
    flush = np.abs(direction[:, one] - direction[:, other]).max(axis=0) < 1e-4
    found[one[flush]] = found[other[flush]] = True
    return found


def refill_faces(mesh: WorkMesh, edge: float, limits: Limits) -> WorkMesh:
    """Mesh each flat face afresh that has long or thin triangles, on a square lattice."""
    facets = Facets(mesh.vertices, mesh.triangles)
    uneven = (facets.longest > limits.long) | mesh.faulty(facets, limits)
    faces = np.unique(mesh.face[uneven & (mesh.face >= 0)])
    near = mesh.grown(np.isin(mesh.face, faces), 1)
    part = _divide_rims(WorkMesh(mesh.vertices, mesh.triangles[near], mesh.face[near]), faces, edge)

    rest = ~np.isin(part.face, faces)
    points, count = [part.vertices], len(part.vertices)
    triangles = [mesh.triangles[~near], part.triangles[rest]]
    numbers = [mesh.face[~near], part.face[rest]]
    for face in faces:
        inner, filled = _lattice(part.vertices, part.triangles[part.face == face], edge, count)
        count += len(inner)
        points.append(inner)
        triangles.append(filled)
        numbers.append(np.full(len(filled), face))
    return WorkMesh(*(np.concatenate(parts) for parts in (points, triangles, numbers)))  # type: ignore[arg-type]


def _divide_rims(mesh: WorkMesh, faces: Indices, edge: float) -> WorkMesh:
    """Divide the edges round these faces evenly."""
    share = np.ones(1)
    while share.any():
        edges = find_edges(mesh.triangles)
        sides = np.array(edges.pairs())
        beside = mesh.face[sides // 3]
        rim = edges.edge[sides[0, (beside[0] != beside[1]) & np.isin(beside, faces).any(axis=0)]]
        parts = _parts(lengths(mesh.vertices, edges.ends[rim]), edge)
        share = np.zeros(len(edges.ends))
        share[rim] = parts // 2 / parts
        mesh = split(mesh, edges, share)
    return mesh


def _parts(length: Any, edge: float) -> Any:
    return np.ceil(length / edge - 0.05).clip(1)


def _lattice(vertices: Floats, old: Indices, edge: float, first: int) -> tuple[Floats, Indices]:
    """New vertices, numbered from `first`, and the face's triangles; the old ones if it fails."""
    from scipy.spatial import Delaunay, KDTree

    axes, rim = face_axes(vertices, old), free_edges(old)
    corners, origin = np.unique(rim), vertices[old[0, 0]]
    outline = (vertices[corners] - origin) @ axes.T
    region = face_outline(vertices, old, axes)
    shapely.prepare(region)
    low, span = outline.min(axis=0), np.ptp(outline, axis=0)
    cells = _parts(span, edge).astype(int)
    nodes = low + np.moveaxis(np.indices(cells + 1), 0, 2) * (step := span / cells)
    used = shapely.contains_xy(region, nodes[..., 0], nodes[..., 1])
    clear = KDTree(outline).query(nodes[used], distance_upper_bound=0.75 * edge)[0]
    used[used] = clear > 0.72 * step.min()
    number = first + used.cumsum().reshape(used.shape) - 1

    # Whole cells need no search, which leaves Delaunay a narrow band along the rim.
    whole = used[:-1, :-1] & used[1:, :-1] & used[1:, 1:] & used[:-1, 1:]
    i, j = whole.nonzero()
    a, b, c, d = number[i, j], number[i + 1, j], number[i + 1, j + 1], number[i, j + 1]
    around = np.pad(whole, 1)
    band = used & ~(around[:-1, :-1] & around[1:, :-1] & around[1:, 1:] & around[:-1, 1:])
    fence = low + span / 2 + 2 * span.max() * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    points = np.concatenate([outline, nodes[band], fence])
    found = Delaunay(points).simplices
    middle = points[found].mean(axis=1)
    cell = ((middle - low) // step).astype(int).clip(0, cells - 1)
    found = found[shapely.contains_xy(region, *middle.T) & ~whole[cell[:, 0], cell[:, 1]]]
    new = np.concatenate([corners, number[band], [0] * 4])[found]
    new = np.concatenate([new, np.column_stack([a, b, c]), np.column_stack([a, c, d])])
    if len(uncancelled(np.concatenate([free_edges(new), rim[:, ::-1]]))):
        return np.zeros((0, 3)), old
    return origin + nodes[used] @ axes, new
