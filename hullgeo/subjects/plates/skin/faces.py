"""What is left of each patch in the built vessel, laid flat, and the joints round it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.topology import area_vectors, find_edges, free_edges
from hullgeo.subjects.plates.skin.bodies import Bodies, Stage
from hullgeo.subjects.plates.skin.developing import laid_flat
from hullgeo.subjects.plates.skin.patches import Patch
from hullgeo.subjects.plates.skin.plate_mesh import PlateMesh, polygons_in

_HAIR = 1e-6  # m
_LEAST_AREA = 1e-6  # m²


@dataclass(frozen=True, eq=False)
class Joints:
    """The short straight edges at which a face meets others.

    `in_ship` are their ends, (N, 2, 3), and `flat` the same on the face, which lies to their left.
    `others` are the patches beyond them, and `other_cells` the cells there. `folds` are in radians,
    and positive where the corner is re-entrant. An edge `stands` on what was built before it.
    """

    in_ship: Floats
    flat: Floats
    others: Indices
    other_cells: Indices
    folds: Floats
    stands: Flags


@dataclass(frozen=True, eq=False)
class Face:
    """A patch's `mesh`, and the shapely `region` of it that is plated, on the moulded surface."""

    patch: Patch
    mesh: PlateMesh
    region: Any
    joints: Joints


def faces_of(bodies: Bodies) -> dict[int, Face]:
    """The faces by the numbers of their patches. A patch that is wholly hidden has none."""
    return {n: face for stage in bodies.stages for n, face in _faces(bodies, stage)}


def _faces(bodies: Bodies, stage: Stage) -> Iterator[tuple[int, Face]]:
    solid, (owners, cells) = stage.solid, stage.sources.T
    corners, vectors = (
        solid.vertices[solid.triangles],
        area_vectors(solid.vertices, solid.triangles),
    )
    areas = np.linalg.norm(vectors, axis=1)
    one, other = find_edges(solid.triangles).pairs()
    side, beyond = np.append(one, other), np.append(other, one) // 3
    is_rim = (owners[side // 3] != owners[beyond]) & (owners[beyond] >= 0)
    side, beyond = side[is_rim], beyond[is_rim]
    ends = np.stack([corners[side // 3, (side + n) % 3] for n in (1, 0)], axis=1)
    folds = _folds(ends, *(_normals(bodies, stage)[each] for each in (side // 3, beyond)))
    for number in stage.patches:
        patch, is_own = bodies.patches[number], owners == number
        if (area := areas[is_own].sum()) < _LEAST_AREA:
            continue
        mesh = laid_flat(patch.solid.vertices, patch.solid.triangles[patch.cells, ::-1])
        if abs(area - mesh.areas.sum()) < _LEAST_AREA:
            rim = shapely.multilinestrings(mesh.flat[free_edges(mesh.triangles)])
            region = shapely.build_area(shapely.node(rim))
        else:
            flat = mesh.flat_of(corners[is_own].reshape(-1, 3), cells[is_own].repeat(3))
            pieces = shapely.convex_hull(shapely.multipoints(flat.reshape(-1, 3, 2)))
            region = shapely.union_all(pieces[shapely.area(pieces) > 0], grid_size=_HAIR / 100)
            region = region.buffer(_HAIR, join_style="mitre").buffer(-_HAIR, join_style="mitre")
        mine = owners[side // 3] == number
        flat = mesh.flat_of(ends[mine].reshape(-1, 3), cells[side[mine] // 3].repeat(2))
        others = owners[beyond[mine]]
        stands = others < stage.patches.start
        joints = Joints(
            ends[mine], flat.reshape(-1, 2, 2), others, cells[beyond[mine]], folds[mine], stands
        )
        if parts := polygons_in(region.simplify(_HAIR)):
            yield number, Face(patch, mesh, shapely.multipolygons(parts), joints)


def _normals(bodies: Bodies, stage: Stage) -> Floats:
    """Each triangle's normal, from the whole triangle of its patch, since a sliver has none."""
    normals, (owners, cells) = np.zeros((len(stage.sources), 3)), stage.sources.T
    for number in np.unique(owners[owners >= 0]):
        patch, is_own = bodies.patches[number], owners == number
        triangles = patch.solid.triangles[patch.cells[cells[is_own]]]
        normals[is_own] = area_vectors(patch.solid.vertices, triangles)
    return np.asarray(normals / (np.linalg.norm(normals, axis=1, keepdims=True) + 1e-300))


def _folds(ends: Floats, normals: Floats, others: Floats) -> Floats:
    along = ends[:, 1] - ends[:, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True) + 1e-300
    sines = (np.cross(normals, others) * along).sum(axis=1)
    return np.asarray(np.arctan2(sines, (normals * others).sum(axis=1)))
