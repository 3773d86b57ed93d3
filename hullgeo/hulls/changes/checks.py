"""Checking that a warp leaves a sound surface, and that the mesh can show it."""

from __future__ import annotations

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.meshing.quality import Facets, find_crossings
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import describe_place
from hullgeo.geometry.warping import Warp

FINER_MESH = "export the hull with a smaller --edge, and change that mesh"

_SAFE_RATIO = 0.05  # of volumes; it allows for the places that are not sampled
_SLIVER = 1e-6  # of the size: a lower triangle has no direction
_COARSE = 0.25  # of the greatest movement
_WITHIN = np.array([[3, 3, 0], [0, 3, 3], [3, 0, 3], [2, 2, 2]]) / 6  # points of a triangle


def refuse_folds(before: Solid, after: Solid, warp: Warp, remedy: str) -> None:
    """Refuse a surface that has turned over, or that passes through itself."""
    may_fold = warp.least_volume_ratio() <= _SAFE_RATIO
    if not may_fold and not warp.moves_past(before.bounds):
        return
    moved = (after.vertices != before.vertices).any(axis=1)[before.triangles].any(axis=1)
    corners = after.vertices[after.triangles]
    low, high = corners[moved].min(axis=(0, 1)), corners[moved].max(axis=(0, 1))
    is_near = ((corners.min(axis=1) <= high) & (corners.max(axis=1) >= low)).all(axis=1)
    near = after.triangles[is_near]
    fault, chosen = "folds the surface", _turned_over(before, after, near) & may_fold
    if not chosen.any():
        chosen = find_crossings(after.vertices, near)
        fault = "drives the surface through itself"
        if chosen.any():
            chosen &= ~find_crossings(before.vertices, near)
        if chosen.any() and not may_fold:
            chosen &= ~_crossing_within_boxes(before, after, warp, near, moved[is_near])
    if chosen.any():
        raise InputError(f"it {fault} near {_middle_of(before, near[chosen])}; {remedy}")


def coarseness_notices(before: Solid, after: Solid, warp: Warp) -> list[str]:
    """The notice that an imported mesh has too few vertices to follow the warp."""
    corners = before.vertices[before.triangles]
    triangles = before.triangles[warp.reaches(corners.min(axis=1), corners.max(axis=1))]
    points = _WITHIN @ before.vertices[triangles]
    wanted = warp.displacement(points.reshape(-1, 3)).reshape(points.shape)
    errors = points + wanted - _WITHIN @ after.vertices[triangles]
    off = np.abs(errors @ Facets(after.vertices, triangles).direction.T[:, :, None]).max(
        axis=(1, 2)
    )
    greatest = max(np.abs(wanted).max(), np.abs(after.vertices - before.vertices).max())
    if off.max() <= _COARSE * greatest:
        if not len(turned := triangles[_turned_over(before, after, triangles)]):
            return []
        place = _middle_of(before, turned)
        return [Note(f"{len(turned)} of the mesh's thin triangles turned over, as at {place}")]
    return [
        f"the mesh is too coarse near {_middle_of(before, triangles[[off.argmax()]])}, and misses "
        f"the change by {off.max():.2g} m; {FINER_MESH}"
    ]


def _crossing_within_boxes(
    before: Solid, after: Solid, warp: Warp, triangles: Indices, moved: Flags
) -> Flags:
    """The triangles that cross one of their own box. Where nothing folds, the mesh is at fault."""
    y, (low, high) = before.vertices[triangles, 1].mean(axis=1), warp.boxes[0, :, 1]
    in_first, found = (low <= y) & (y <= high), np.zeros(len(triangles), bool)
    for group in (moved & in_first, moved & ~in_first):
        if group.any():
            found[group] = find_crossings(after.vertices, triangles[group])
    return found


def _turned_over(before: Solid, after: Solid, triangles: Indices) -> Flags:
    old, new = (Facets(solid.vertices, triangles) for solid in (before, after))
    is_sliver = np.minimum(old.height, new.height) < _SLIVER * before.size
    return np.asarray(((old.normal * new.normal).sum(axis=0) < 0) & ~is_sliver)


def _middle_of(solid: Solid, triangles: Indices) -> str:
    """The place of the triangle that is most nearly in the middle of those to port."""
    centres: Floats = solid.vertices[triangles].mean(axis=1)
    to_port = centres[centres[:, 1] >= min(0, centres[:, 1].max())]
    nearest = np.linalg.norm(to_port - to_port.mean(axis=0), axis=1).argmin()
    return describe_place(to_port[nearest].round(3))
