"""A solid grown outward by a small thickness, with the same triangles and mitred edges."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors

# These are in thicknesses.
_MITRE, _PLATE_MITRE = 2.5, 12.0  # the longest, on a fine mesh and between large plates
_SLIDE = 0.5  # a vertex may always move this far along the surface
_SLIVER = 0.05  # a narrower triangle has less say, since its normal may be noise

_PLATE = 0.01  # of the whole surface: the triangles round a vertex are then large plates


def grown(solid: Solid, thickness: float) -> Solid:
    """The solid with each face moved outward by `thickness`.

    Each vertex goes to where the moved planes of its triangles meet, or as near as least squares
    brings it. A mitre is cut short at a knife edge. Triangles that are smaller than the thickness
    may fold in a hollow corner. The kernel's integrals are signed, so that does them no harm.
    """
    areas = area_vectors(solid.vertices, solid.triangles)
    sizes = np.linalg.norm(areas, axis=1)
    normals = areas / np.where(sizes > 0, sizes, np.inf)[:, None]
    weights = _corner_weights(solid, sizes, _SLIVER * thickness)

    def mean(values: Floats) -> Floats:
        """The weighted mean at each vertex of values (N, columns) of the triangles."""
        sums = [_at_vertices(solid, weights * column[:, None]) for column in values.T]
        return np.asarray(np.transpose(sums) / total[:, None])

    total = _at_vertices(solid, weights).clip(np.finfo(float).tiny)
    spread = mean((normals[:, :, None] * normals[:, None]).reshape(-1, 9)).reshape(-1, 3, 3)
    around = _at_vertices(solid, sizes[:, None].repeat(3, axis=1))
    longest = np.where(around > _PLATE * sizes.sum(), _PLATE_MITRE, _MITRE)
    moves = _mitres(spread, mean(normals), longest)
    return Solid(solid.vertices + thickness * moves, solid.triangles)


def _at_vertices(solid: Solid, values: Floats) -> Floats:
    """The sum at each vertex of values (N, 3) at the triangles' corners."""
    return np.asarray(np.bincount(solid.triangles.ravel(), values.ravel(), len(solid.vertices)))


def _corner_weights(solid: Solid, sizes: Floats, narrow: float) -> Floats:
    """Each corner's angle, (N, 3), which does not depend on how a face was cut into triangles."""
    corners = solid.vertices[solid.triangles]
    sides = np.roll(corners, -1, axis=1) - corners
    angles = np.arctan2(2 * sizes[:, None], -(sides * np.roll(sides, 1, axis=1)).sum(axis=2))
    widths = 2 * sizes / np.linalg.norm(sides, axis=2).max(axis=1).clip(np.finfo(float).tiny)
    return np.asarray(angles * (widths / narrow).clip(max=1)[:, None] ** 2)


def _mitres(spread: Floats, normal: Floats, longest: Floats) -> Floats:
    """Each vertex's move for a thickness of 1, from the means of its normals n nᵀ and n."""
    stiffness, axes = np.linalg.eigh(spread)
    pull = np.einsum("vij,vi->vj", axes, normal)
    steps = pull / np.where(stiffness > 1e-12, stiffness, np.inf)
    # A step's gain is the share of the thickness that it gives. A long step must earn its length.
    reach = _SLIDE + longest[:, None] * np.sqrt(steps * pull)
    steps = steps.clip(-reach, reach)
    # Where the planes do not meet in a point, least squares falls short of the thickness.
    gain = (steps * pull).sum(axis=1)
    length = np.linalg.norm(steps, axis=1)
    scale = 1 / np.maximum(gain, length / (longest + _SLIDE)).clip(0.5)
    return np.asarray(np.einsum("vij,vj->vi", axes, steps * scale[:, None]))
