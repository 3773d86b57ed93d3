"""The marks on the inside of each piece, and the directions that lie in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.topology import area_vectors, find_edges
from hullgeo.hulls.panels import ZONES
from hullgeo.scene.placing import placed_fittings
from hullgeo.subjects.plates.cut_parts import Mark, MarkKind
from hullgeo.subjects.plates.skin.developing import bend_angles
from hullgeo.subjects.plates.skin.member_lines import Line, MemberLines
from hullgeo.subjects.plates.skin.pieces import Piece
from hullgeo.subjects.plates.skin.plate_mesh import densified, joined, lines_in
from hullgeo.subjects.structure.bulwarks import BULWARK
from hullgeo.vessel.vessel import Vessel

_INSIDE = 0.001  # m: a line that is nearer to an edge is that edge
_SHORTEST = 0.03  # m
_ROLL = np.radians(15)  # between the lines on a rolled plate
_KNUCKLE = np.radians(1)
_FEW_FACETS, _FACETS_A_METRE = 12, 3  # a bent plate with no more triangles is folded, not rolled
_OVER_DECK = 0.3  # m: how far a hatch's foot may be from the plate under it
_IN_WALL = 0.05  # m between a door and its wall
_DOORWAY = np.array([(-0.5, 0), (-0.5, 1), (0.5, 1), (0.5, 0), (-0.5, 0)])


def marks_on(
    piece: Piece, vessel: Vessel, members: MemberLines, joints: list[Line]
) -> tuple[Mark, ...]:
    """The members, the waterline, the centreline, hatches, doors, bend lines and the `joints`."""
    mesh, (_, y, z) = piece.mesh, piece.mesh.vertices.T
    word = vessel.title_block._word
    lines = [*_bends(piece), *_hatches(piece, vessel), *_doors(piece, vessel), *joints]
    if piece.patch.zones[0] in ZONES:
        lines += [*members.frames(mesh), *members.longitudinals(mesh)]
        if np.ptp(z) > _INSIDE:
            lines.append(
                (MarkKind.WATERLINE, word("wl"), mesh.contour(z, vessel._assembly.design_draft))
            )
    elif piece.patch.name == BULWARK and np.ptp(mesh.vertices[:, 0]) > _SHORTEST:
        lines += members.frames(mesh)
    if np.ptp(y) > _INSIDE:
        lines.append(
            (MarkKind.CENTRELINE, word("cl"), mesh.contour(y, piece.patch.centreline or 0.0))
        )
    return tuple(_clipped(piece, lines))


def _hatches(piece: Piece, vessel: Vessel) -> Iterator[Line]:
    """The outline of each hatch, dropped onto the deck or the roof that it stands on."""
    if piece.patch.normal[2] < 0.7:
        return
    mesh = piece.mesh
    for hatch in (item for item in placed_fittings(vessel) if item.fitting.type == "hatch"):
        plan, z = densified(np.vstack([hatch.corners, hatch.corners[:1]])), mesh.vertices[:, 2]
        low, high = hatch.z - hatch.sink - _OVER_DECK, hatch.z + _OVER_DECK
        if z.min() < high and z.max() > low:
            points = mesh.laid(mesh.vertices[:, :2]).values_at(
                np.column_stack([mesh.flat, z]), plan
            )
            ends = np.stack([points[:-1], points[1:]], axis=1)
            is_level = ((low < ends[:, :, 2]) & (ends[:, :, 2] < high)).all(axis=1)
            name = hatch.fitting.name or vessel.title_block._word("equipment_hatch")
            yield MarkKind.JOINT, name, joined(ends[is_level, :, :2])


def _doors(piece: Piece, vessel: Vessel) -> Iterator[Line]:
    """The outline of each door that stands in this wall of a deckhouse or superstructure."""
    if not piece.patch.owner or abs(piece.patch.normal[2]) > 0.7:
        return
    for door in (item for item in placed_fittings(vessel) if item.fitting.type == "door"):
        (along, across), (width, _, height) = door.axes, door.size
        if abs(piece.mesh.normals[:, :2] @ across).max() < 0.5:  # a wall beside the door's own
            continue
        ways = np.array([[*width * along, 0], [*height * door.lean * across, height]])
        points = densified(np.append(door.at, door.z) + _DOORWAY @ ways)
        name = door.fitting.name or vessel.title_block._word("equipment_door")
        for _, line in piece.mesh.trace(points, np.zeros(len(points), np.intp), _IN_WALL):
            yield MarkKind.JOINT, name, line


def _clipped(piece: Piece, lines: Sequence[Line]) -> Iterator[Mark]:
    """Flat lines as marks, as far as they lie on a piece."""
    inner = piece.outline.buffer(-_INSIDE, join_style="mitre")
    for kind, text, line in lines:
        if line.is_empty:
            continue
        parts = [part for part in shapely.get_parts(line & inner) if part.length]
        if len(parts) > 1:
            parts = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(parts)))
        for part in parts:
            if part.length > _SHORTEST:
                yield Mark(kind, shapely.get_coordinates(part.simplify(2e-4)), text)


def _bends(piece: Piece) -> Iterator[Line]:
    """A knuckle with its angle; or the rulings of a rolled plate, on which its normal is fixed."""
    mesh = piece.mesh
    if mesh.is_plane:
        return
    if len(mesh.triangles) <= max(_FEW_FACETS, _FACETS_A_METRE * np.ptp(mesh.flat[:, 0])):
        normals = area_vectors(mesh.vertices, mesh.triangles) / mesh.areas[:, None]
        for one, other in zip(*find_edges(mesh.triangles).pairs(), strict=True):
            fold = np.arccos(min(normals[one // 3] @ normals[other // 3], 1))
            if fold > _KNUCKLE:
                ends = mesh.flat[mesh.triangles[one // 3, [one % 3, (one + 1) % 3]]]
                yield MarkKind.BEND, f"{np.degrees(fold):.0f}°", joined(ends[None])
        return
    outward = -area_vectors(mesh.vertices, mesh.triangles)
    corners = mesh.triangles.ravel()
    angles = np.bincount(corners, bend_angles(outward, outward).repeat(3)) / np.bincount(corners)
    # A vertex on a tube's slit takes the angle of its own side.
    angles += (bend_angles(outward, mesh.normals) - angles + np.pi) % (2 * np.pi) - np.pi
    count = round(np.ptp(angles) / _ROLL)
    for level in np.linspace(angles.min(), angles.max(), count + 1)[1:-1]:
        for points in lines_in(mesh.contour(angles, level)):
            yield MarkKind.BEND, "", shapely.LineString(points[[0, -1]])


def directions_in(piece: Piece) -> tuple[tuple[str, Floats], ...]:
    """The two of the ship's directions that lie best in the piece, where they have a meaning."""
    mesh = piece.mesh
    slopes = np.average(mesh.slopes(mesh.vertices), axis=0, weights=mesh.areas).T
    sizes = np.linalg.norm(slopes, axis=1)
    best = sorted(np.argsort(-sizes.round(6), kind="stable")[:2])
    return tuple(
        (("forward", "port", "up")[n], slopes[n] / sizes[n]) for n in best if sizes[n] > 0.3
    )
