"""A solid grown outward by a small thickness, by moving its vertices, with mitred edges."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import trim, unite
from hullgeo.geometry.mirror_image import is_symmetric
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.geometry.topology import area_vectors

# These are in thicknesses.
_MITRE, _PLATE_MITRE = 2.5, 12.0  # the longest, on a fine mesh and between large plates
_SLIDE = 0.5  # a vertex may always move this far along the surface
_SLIVER = 0.05  # a narrower triangle has less say, since its normal may be noise
_POOR = 0.05  # a larger error is worth a second try

_PLATE = 0.01  # of the whole surface: the triangles round a vertex are then large plates
_TINY = np.finfo(float).tiny


def grown(solid: Solid, thickness: float) -> Solid:
    """The solid with each face moved outward by `thickness`.

    Each vertex goes to where the moved planes of its triangles meet, or as near as least squares
    brings it. A mitre is cut short at a knife edge. Triangles that are smaller than the thickness
    may fold in a hollow corner. The kernel's integrals are signed, so that does them no harm.
    """
    areas = area_vectors(solid.vertices, solid.triangles)
    sizes = np.linalg.norm(areas, axis=1)
    normals = areas / np.where(sizes > 0, sizes, np.inf)[:, None]
    by_area = sizes[:, None].repeat(3, axis=1)
    around = _at_vertices(solid, by_area)
    longest = np.where(around > _PLATE * sizes.sum(), _PLATE_MITRE, _MITRE)

    def moves_by(weights: Floats) -> tuple[Floats, Floats]:
        """The vertices' moves for a thickness of 1, and the mean square of their errors."""
        total = _at_vertices(solid, weights).clip(_TINY)
        columns = np.hstack([normals, (normals[:, :, None] * normals[:, None]).reshape(-1, 9)])
        means = np.transpose([_at_vertices(solid, weights * c[:, None]) / total for c in columns.T])
        moves = _mitres(means[:, 3:].reshape(-1, 3, 3), means[:, :3], longest)
        errors = np.einsum("tcj,tj->tc", moves[solid.triangles], normals) - 1
        return moves, _at_vertices(solid, by_area * errors**2) / around.clip(_TINY)

    moves, errors = moves_by(_corner_weights(solid, sizes, _SLIVER * thickness))
    # A small crease in a real mesh must not hold back a large triangle that it touches.
    if (poor := errors > _POOR**2).any():
        others, left = moves_by(by_area)
        moves = np.where((poor & (left < errors / 2))[:, None], others, moves)
    return _evened(Solid(solid.vertices + thickness * moves, solid.triangles), solid)


def _evened(outer: Solid, inner: Solid) -> Solid:
    """`outer`, with one side as the mirror image of the other if `inner` is symmetric.

    Where four planes meet, a face warps a little. If the two sides were cut into other triangles,
    that would give a symmetric vessel a slight list.
    """
    hair = 1e-11 * inner.size
    if not abs(inner.centroid[1]) < hair < abs(outer.centroid[1]) or not is_symmetric(inner):
        return outer
    half = trim(outer, np.array([0.0, 1, 0]), 0.0)
    whole = unite([half, half.transformed(MIRROR)]) if half else outer
    figures = [(each.volume, each.area) for each in (whole, outer)]
    is_in_place = np.abs(whole.centroid - outer.centroid).max() < 1e-6 * inner.size
    return whole if is_in_place and np.allclose(figures[0], figures[1], 1e-5, 0) else outer


def _at_vertices(solid: Solid, values: Floats) -> Floats:
    """The sum at each vertex of values (N, 3) at the triangles' corners."""
    return np.asarray(np.bincount(solid.triangles.ravel(), values.ravel(), len(solid.vertices)))


def _corner_weights(solid: Solid, sizes: Floats, narrow: float) -> Floats:
    """Each corner's angle, (N, 3), which does not depend on how a face was cut into triangles."""
    corners = solid.vertices[solid.triangles]
    sides = np.roll(corners, -1, axis=1) - corners
    angles = np.arctan2(2 * sizes[:, None], -(sides * np.roll(sides, 1, axis=1)).sum(axis=2))
    widths = 2 * sizes / np.linalg.norm(sides, axis=2).max(axis=1).clip(_TINY)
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
