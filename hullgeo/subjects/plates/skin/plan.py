"""All the plating in pieces. A starboard piece is the image of the port one, where it can be."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.skin.bands import Band, bands_of
from hullgeo.subjects.plates.skin.bodies import Bodies
from hullgeo.subjects.plates.skin.corners import set_back
from hullgeo.subjects.plates.skin.developing import bend_angles
from hullgeo.subjects.plates.skin.dividing import Divider
from hullgeo.subjects.plates.skin.faces import Face, faces_of
from hullgeo.subjects.plates.skin.gauges import Gauges
from hullgeo.subjects.plates.skin.member_lines import MemberLines
from hullgeo.subjects.plates.skin.pieces import Piece, developed
from hullgeo.subjects.plates.skin.plate_mesh import MIRROR, polygons_in, steps_along

_ALIKE = 1e-3  # m
_SPARE = 0.004  # m: a bent piece comes out a little unlike its place on the whole face
_LEAST_WIDTH = 0.002  # m: a strip that is narrower is left to the weld


def plan_pieces(bodies: Bodies, gauges: Gauges, members: MemberLines, sheet: Floats) -> list[Piece]:
    faces = faces_of(bodies)
    whole = bands_of(faces, gauges, members)
    bands = {number: set_back(number, faces, whole) for number in faces}
    rims = {number: _rims(face) for number, face in faces.items()}
    pieces, butts, done = list[Piece](), np.zeros((0, 3)), set[int]()
    for number in sorted(faces, key=lambda n: rims[n][0, 1] < -_ALIKE):
        if number in done:
            continue
        face = faces[number]
        twins = (n for n in faces if n not in done and _are_images(rims[number], rims[n]))
        twin = next((n for n in twins if _gauges(bands[n]) == _gauges(bands[number])), None)
        port = _port_sign(face) if twin == number else 0
        done |= {number, number if twin is None else twin}
        lines = steps_along(members.on(face.mesh), 0.1)
        for band, polygon in _polygons(bands[number]):
            room = sheet - _spare(face, band)
            divider = Divider(face.mesh, room, lines, butts, port)
            found = divider.divided(polygon)
            butts = np.vstack([butts, divider.in_ship(found.butts)])
            for part in found.pieces:
                title = _title(face, band)
                piece = developed(title, face.patch, band.gauge, face.mesh, part, sheet)
                pieces.append(piece)
                if twin is not None and (twin != number or (port and piece.side == "port")):
                    pieces.append(replace(piece.mirrored(), patch=faces[twin].patch))
    return pieces


def _polygons(bands: Sequence[Band]) -> Iterator[tuple[Band, Any]]:
    return ((band, each) for band in bands for each in polygons_in(band.region, _LEAST_WIDTH))


def _gauges(bands: Sequence[Band]) -> list[object]:
    return [band.gauge for band in bands]


def _spare(face: Face, band: Band) -> float:
    """How much larger a piece may be at mid-thickness than on the moulded surface."""
    if face.mesh.is_plane:
        return 0.0
    turn = np.ptp(bend_angles(face.mesh.normals, face.mesh.normals))
    return float(_SPARE + turn * band.gauge.thickness / 2000)


def _title(face: Face, band: Band) -> str:
    patch = face.patch
    name = " ".join(filter(None, [patch.owner, band.name or patch.name]))
    name = name.replace("cross deck deck", "cross deck top")
    if patch.centreline and abs(patch.centreline) > _ALIKE and not band.name:
        off = (face.mesh.vertices[:, 1] - patch.centreline) * np.sign(patch.centreline)
        name += " inner" if off.max() < _ALIKE else " outer" if off.min() > -_ALIKE else ""
    return name if patch.owner else name[0].upper() + name[1:]


def _rims(face: Face) -> Floats:
    """The centre in the ship and the size, (rows, 4), of the patch and of each ring of the face."""
    mesh = face.mesh
    middle = np.average(mesh.vertices[mesh.triangles].mean(axis=1), axis=0, weights=mesh.areas)
    rims = [[*middle, np.sqrt(face.region.area)]]
    for ring in shapely.get_rings(shapely.get_parts(face.region)):
        middles, steps = steps_along(ring)
        points = face.mesh.values_at(face.mesh.vertices, middles)
        rims.append([*np.average(points, axis=0, weights=np.hypot(*steps.T)), ring.length])
    return np.array(rims)


def _are_images(one: Floats, other: Floats) -> bool:
    apart = np.abs(one[:, None] * np.append(MIRROR, 1) - other).max(axis=2)
    return len(one) == len(other) and bool(apart.min(axis=1).max() < _ALIKE)


def _port_sign(face: Face) -> int:
    """The sign of v to port, if the flat face is its own mirror image about v = 0; or else 0."""
    image = shapely.transform(face.region, lambda points: points * [1, -1])
    if (face.region ^ image).area > _ALIKE / 10 * face.region.length:
        return 0
    mesh = face.mesh
    return int(np.sign(mesh.flat[:, 1] @ mesh.vertices[:, 1]))
