"""The marks on the inside of each piece, and the directions that lie in it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.topology import area_vectors, find_edges
from hullgeo.hulls.panels import ZONES
from hullgeo.subjects.plates.cut_parts import Mark, MarkKind
from hullgeo.subjects.plates.skin.developing import bend_angles
from hullgeo.subjects.plates.skin.member_lines import Line, MemberLines
from hullgeo.subjects.plates.skin.pieces import Piece
from hullgeo.subjects.plates.skin.plate_mesh import joined, lines_in, steps_along

_INSIDE = 0.001  # m: a line that is nearer to an edge is that edge
_SHORTEST = 0.03  # m
_ROLL = np.radians(15)  # between the lines on a rolled plate
_KNUCKLE = np.radians(1)
_FEW_FACETS = 12  # a bent plate with no more triangles than this is folded, and not rolled
_NEAR, _SHORTEST_JOINT = 0.04, 0.11  # m
_TICK, _TICK_INSET = 0.1, 0.03  # m


def marks_on(piece: Piece, members: MemberLines, draft: float) -> Iterator[Mark]:
    """The members, the waterline, the centreline, and the lines about which the piece is bent."""
    mesh, (_, y, z) = piece.mesh, piece.mesh.vertices.T
    lines = [*_bends(piece)]
    if piece.patch.zones[0] in ZONES:
        lines += [*members.frames(mesh), *members.longitudinals(mesh)]
        if np.ptp(z) > _INSIDE:
            lines.append((MarkKind.WATERLINE, "WL", mesh.contour(z, draft)))
    if np.ptp(y) > _INSIDE:
        lines.append((MarkKind.CENTRELINE, "CL", mesh.contour(y, piece.patch.centreline or 0.0)))
    return clipped(piece, lines)


def clipped(piece: Piece, lines: Sequence[Line]) -> Iterator[Mark]:
    """Flat lines as marks, as far as they lie on a piece."""
    inner = piece.outline.buffer(-_INSIDE, join_style="mitre")
    for kind, text, line in lines:
        if line.is_empty:
            continue
        parts = [part for part in shapely.get_parts(line & inner) if part.length]
        for part in shapely.get_parts(shapely.line_merge(shapely.MultiLineString(parts))):
            if part.length > _SHORTEST:
                yield Mark(kind, shapely.get_coordinates(part.simplify(2e-4)), text)


def _bends(piece: Piece) -> Iterator[Line]:
    """A knuckle with its angle; or the rulings of a rolled plate, on which its normal is fixed."""
    mesh = piece.mesh
    if mesh.is_plane:
        return
    if len(mesh.triangles) <= _FEW_FACETS and np.ptp(mesh.normals, axis=0).max() < 0.7:
        normals = area_vectors(mesh.vertices, mesh.triangles) / mesh.areas[:, None]
        for one, other in zip(*find_edges(mesh.triangles).pairs(), strict=True):
            fold = np.arccos(min(normals[one // 3] @ normals[other // 3], 1))
            if fold > _KNUCKLE:
                ends = mesh.flat[mesh.triangles[one // 3, [one % 3, (one + 1) % 3]]]
                yield MarkKind.BEND, f"{np.degrees(fold):.0f}°", joined(ends[None])
        return
    outward = -area_vectors(mesh.vertices, mesh.triangles)
    of_cells = bend_angles(outward, outward)
    angles = np.bincount(mesh.triangles.ravel(), of_cells.repeat(3)) / np.bincount(
        mesh.triangles.ravel()
    )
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


def joint_marks(pieces: Sequence[Piece], names: Sequence[str]) -> list[list[Mark]]:
    """For each piece, a tick inside each edge with the name of the piece that is welded there."""
    from scipy.spatial import KDTree

    rims = [steps_along(piece.outline.boundary) for piece in pieces]
    points = [
        p.mesh.values_at(p.mesh.vertices, rim[0]) for p, rim in zip(pieces, rims, strict=True)
    ]
    owners = np.concatenate([np.full(len(each), n) for n, each in enumerate(points)])
    pairs = KDTree(np.vstack(points)).query_pairs(_NEAR, output_type="ndarray")
    pairs = pairs[owners[pairs[:, 0]] != owners[pairs[:, 1]]]
    point, other = np.unique(
        np.column_stack([pairs.ravel(), owners[pairs[:, ::-1].ravel()]]), axis=0
    ).T
    middles, steps = (np.vstack(each) for each in zip(*rims, strict=True))
    lengths, marks = np.hypot(*steps.T), [list[Mark]() for _ in pieces]
    for number, piece in enumerate(pieces):
        is_own = owners[point] == number
        for neighbour in np.unique(other[is_own]):
            shared = point[is_own & (other == neighbour)]
            if (run := lengths[shared].cumsum())[-1] > _SHORTEST_JOINT:
                at = shared[run.searchsorted(run[-1] / 2)]
                tick = _tick(middles[at], steps[at] / lengths[at])
                marks[number] += clipped(piece, [(MarkKind.JOINT, names[neighbour], tick)])
        if piece.patch.owner:
            for under, lines in _stood_on(pieces, number, points[number]):
                marks[under] += clipped(pieces[under], [(MarkKind.JOINT, names[number], lines)])
                if lines.length > 2 * _SHORTEST_JOINT and names[under] not in {
                    m.text for m in marks[number]
                }:
                    is_on = pieces[under].mesh.finder.nearest(points[number], _NEAR / 2) >= 0
                    is_on[is_on] = _within(pieces[under], points[number][is_on])
                    if is_on.sum() > 2:
                        at = np.flatnonzero(owners == number)[is_on][is_on.sum() // 2]
                        tick = _tick(middles[at], steps[at] / lengths[at])
                        marks[number] += clipped(piece, [(MarkKind.JOINT, names[under], tick)])
    return marks


def _within(piece: Piece, points: Floats) -> Any:
    flat = piece.mesh.flat_of(points, piece.mesh.finder.nearest(points, _NEAR))
    return shapely.contains_xy(piece.outline, *flat.T)


def _tick(middle: Floats, way: Floats) -> Any:
    inward = np.array([-way[1], way[0]])
    return shapely.LineString(middle + _TICK_INSET * inward + np.outer([-0.5, 0.5], _TICK * way))


def _stood_on(pieces: Sequence[Piece], number: int, rim: Floats) -> Iterator[tuple[int, Any]]:
    """The pieces that the rim of a wall lies on, each with the flat line of the wall's foot."""
    wall = pieces[number].patch
    for under, piece in enumerate(pieces):
        if piece.patch.owner != wall.owner:
            mesh = piece.mesh
            cells = mesh.finder.nearest(rim, _NEAR / 2)
            if (steps := ((cells[:-1] >= 0) & (cells[1:] >= 0)).nonzero()[0]).size:
                ends = [mesh.flat_of(rim[at], cells[at]) for at in (steps, steps + 1)]
                yield under, joined(np.stack(ends, axis=1))
