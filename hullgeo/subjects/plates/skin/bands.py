"""The parts of a face that are of one thickness: a keel or sheer strake, and the rest."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags
from hullgeo.subjects.plates.skin.faces import Face
from hullgeo.subjects.plates.skin.gauges import Gauge, Gauges
from hullgeo.subjects.plates.skin.member_lines import MemberLines
from hullgeo.subjects.plates.skin.plate_mesh import joined, polygons_in, steps_along
from hullgeo.subjects.structure.scantlings.rule import KEEL, SHEER_STRAKE

_NARROWEST = 0.15  # m: a strake takes in a strip beside it that is narrower
_WIDER = np.arange(9) * 0.01  # m that a strake may gain, to clear a longitudinal
_CLEAR = 0.04  # m
_CROSSING = 0.25  # of a seam's length: longitudinals that are near it for less only cross it
_END = 0.85  # plating whose normal has more x than this is a transom or a bow plate


@dataclass(frozen=True, eq=False)
class Band:
    """A shapely `region` of a face. `name` is that of a strake, or else empty."""

    name: str
    gauge: Gauge
    region: Any


def bands_of(
    faces: Mapping[int, Face], gauges: Gauges, members: MemberLines
) -> dict[int, list[Band]]:
    bands = {n: [Band("", gauges.of(face.patch), face.region)] for n, face in faces.items()}
    centres = [f.patch.centreline for f in faces.values() if f.patch.centreline is not None]
    for name, zone in ((KEEL, "bottom"), (SHEER_STRAKE, "side")):
        own = {n: f for n, f in faces.items() if _may_have(f, zone, (min(centres), max(centres)))}
        edges = {n: _keel(f) if name == KEEL else _sheer(f, faces) for n, f in own.items()}
        edges = {n: edge for n, edge in edges.items() if edge.length}
        thinnest = min((bands[n][0].gauge.thickness for n in edges), default=np.inf)
        if not (member := gauges.strake(name, thinnest)):
            continue
        width = member.need.depth / (2 if name == KEEL else 1)
        reaches = {n: (edge, width) for n, edge in edges.items()}
        for number, (edge, reach) in (dict(_beyond(own, reaches)) | reaches).items():
            (whole,), face = bands[number], faces[number]
            if member.thickness > whole.gauge.thickness:
                strake, rest = _parted(face.region, edge, reach, members.along(face.mesh))
                thicker = replace(whole.gauge, thickness=member.thickness)
                bands[number] = [Band(name, thicker, strake), replace(whole, region=rest)]
    return bands


def _may_have(face: Face, zone: str, outermost: tuple[float, float]) -> bool:
    """Whether a strake of this zone may lie in the face. Only the outer sides have one."""
    patch, (x, y, _) = face.patch, face.patch.normal
    if patch.centreline is None or patch.zones[0] != zone or abs(x) > _END:
        return False
    return zone == "bottom" or (abs(y) > 0.1 and patch.centreline == outermost[int(y > 0)])


def _keel(face: Face) -> Any:
    centre = face.patch.centreline or 0.0
    off = face.mesh.vertices[:, 1] - centre
    if off.min() < -1e-3 and off.max() > 1e-3:
        return face.mesh.contour(off, 0.0)
    is_on: Flags = np.abs(face.joints.in_ship[:, :, 1] - centre).max(axis=1) < 1e-4
    return joined(face.joints.flat[is_on])


def _sheer(face: Face, faces: Mapping[int, Face]) -> Any:
    decks = [n for n, other in faces.items() if other.patch.zones[0] == "deck"]
    return joined(face.joints.flat[np.isin(face.joints.others, decks)])


def _beyond(
    faces: Mapping[int, Face], reaches: Mapping[int, tuple[Any, float]]
) -> Iterator[tuple[int, tuple[Any, float]]]:
    """Where a strake is wider than its face: the next face, their joint, and the width left."""
    for number, face in faces.items():
        for first, (edge, width) in reaches.items():
            joints = faces[first].joints
            if number in reaches or not (shared := joints.others == number).any():
                continue
            middles = steps_along(joined(joints.flat[shared]))[0]
            if not len(middles):
                continue
            left = width - np.median(shapely.distance(edge, shapely.points(middles)))
            joint = joined(face.joints.flat[face.joints.others == first])
            if left > _CLEAR and joint.length:
                yield number, (joint, max(left, _NARROWEST))


def _parted(region: Any, edge: Any, width: float, longitudinals: Any) -> tuple[Any, Any]:
    """The strake along an edge, at least `width` wide, and the rest of the region."""
    widths = width + _WIDER
    apart = shapely.distance(edge, shapely.points(steps_along(longitudinals, 0.2)[0]))
    crowding = (np.abs(apart - widths[:, None]) < _CLEAR).sum(axis=1) * 0.2 / edge.length
    width = widths[crowding.clip(_CROSSING).argmin()]
    reach = edge.simplify(1e-5).buffer(width, cap_style="square")
    rest, strake = [], [reach]
    for piece in polygons_in(region - reach):
        if piece.buffer(-_NARROWEST / 2).is_empty:
            strake.append(piece.buffer(1e-6))
        else:
            rest.append(piece)
    return region & shapely.union_all(strake), shapely.union_all(rest)
