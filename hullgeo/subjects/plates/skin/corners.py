"""Room for a plate's neighbour at a re-entrant corner.

Plates lie outside the moulded surface and are cut square. At an outward corner their inner edges
meet. At a re-entrant one they would overlap, so one of them stops where it touches the other.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.skin.bands import Band
from hullgeo.subjects.plates.skin.faces import Face

_LEAST_FOLD = np.radians(1)
_UPRIGHT = np.radians(30)  # a wall that folds more from what it stands on is on top of that plate
_SHARPEST = np.radians(170)
_BEYOND = 0.01  # m


def set_back(
    number: int, faces: Mapping[int, Face], bands: Mapping[int, Sequence[Band]]
) -> list[Band]:
    """A face's bands without what their neighbours take. The smaller face of two gives way."""
    face, joints = faces[number], faces[number].joints
    lengths = np.linalg.norm(joints.flat[:, 1] - joints.flat[:, 0], axis=1)
    is_hollow = (joints.folds > _LEAST_FOLD) & (lengths > 1e-6)
    strips = []
    for other in set(joints.others[is_hollow].tolist()) & faces.keys():
        mine = is_hollow & (joints.others == other)
        ends, folds = joints.flat[mine], joints.folds[mine].clip(max=_SHARPEST)
        there = faces[other].mesh.flat_of(
            joints.in_ship[mine].mean(axis=1), joints.other_cells[mine]
        )
        own, theirs = _thickness(bands[number], ends.mean(axis=1)), _thickness(bands[other], there)
        larger, stands = faces[other].region.area / face.region.area - 1, joints.stands[mine].all()
        if stands or larger > 1e-6:
            strips.append(_strips(ends, _setbacks(folds, own, theirs, stands=bool(stands))))
        elif larger > -1e-6:  # twins, whose outer edges meet
            strips.append(_strips(ends, theirs * np.tan(folds / 2)))
    if not strips:
        return list(bands[number])
    taken = shapely.union_all(np.concatenate(strips))
    return [replace(band, region=band.region - taken) for band in bands[number]]


def _setbacks(folds: Floats, own: Floats, theirs: Floats, *, stands: bool) -> Floats:
    """How far short of the moulded corner a plate stops. Thicknesses are in m."""
    sines, cosines = np.sin(folds), np.cos(folds)
    on_its_face = (theirs - own * cosines.clip(max=0)) / sines
    at_its_edge = np.minimum(theirs * sines, own * np.abs(np.tan(folds)))
    return np.where((cosines < 0) | (stands & (folds > _UPRIGHT)), on_its_face, at_its_edge)


def _thickness(bands: Sequence[Band], points: Floats) -> Floats:
    """The thickness in m at flat points of a face."""
    apart = [shapely.distance(band.region, shapely.points(points)) for band in bands]
    nearest = np.nan_to_num(apart, nan=np.inf).argmin(axis=0)
    return np.asarray(np.take([band.gauge.thickness / 1000 for band in bands], nearest))


def _strips(ends: Floats, widths: Floats) -> Floats:
    """A shapely strip along each edge. Strips that meet have one width there, so they run fair."""
    along = ends[:, 1] - ends[:, 0]
    along /= np.linalg.norm(along, axis=1, keepdims=True)
    inward = np.column_stack([-along[:, 1], along[:, 0]])
    _, corner = np.unique(ends.reshape(-1, 2).round(6) + 0.0, axis=0, return_inverse=True)
    most = np.zeros(corner.max() + 1)
    np.maximum.at(most, corner.ravel(), widths.repeat(2))
    widths = most[corner.ravel()].reshape(-1, 2, 1)
    ends = ends + np.stack([-along, along], axis=1) * widths
    inner, outer = ends + inward[:, None] * widths, ends - inward[:, None] * _BEYOND
    return np.asarray(shapely.convex_hull(shapely.multipoints(np.hstack([inner, outer]))))
