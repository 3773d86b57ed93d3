"""The solid of a GHS part: its components' sections lofted, added and deducted."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.lofts import fill_plane, girth_shares, ladder, signed_area
from hullgeo.geometry.repair.make_solid import make_solid
from hullgeo.geometry.solid import Solid
from hullgeo.readers.ghs.records import TANK, Component, GhsPart, Section

_ARC_STEP = np.radians(3)
_NOTABLE = 0.01  # of a component's volume
_FLAT = 1e-4  # of a quadrilateral's shorter diagonal: its diagonals are no farther apart

_Chain = tuple[Indices, Floats]  # a closed ring's vertices, and their shares of its girth


def part_solid(part: GhsPart, notices: list[str]) -> Solid:
    """The solid of a part, in the file's feet and axes."""
    added, taken = [], []
    for component in part.components:
        share = component.effectiveness
        if part.kind == TANK:  # there it is the permeability, and only its sign counts here
            share = float(np.sign(share))
        elif abs(share) != 1:
            counted = int(np.sign(share)) if abs(share) > 0.5 else 0
            notices.append(
                f"component {component.name} is {share:g} effective, and counts as {counted}"
            )
        with located(f"component {component.name}"):
            solids = _placed(component, notices)
        added += solids if share > 0.5 else []
        taken += solids if share < -0.5 else []
    solid = subtract(unite(added), taken) if added else None
    if solid is None:
        raise InputError(f"part {part.name} has no volume; check its components")
    return solid


def _placed(component: Component, notices: list[str]) -> list[Solid]:
    sections = [(x, _with_arcs(points)) for x, points in component.sections]
    sides = [-1.0] if component.side < 0 else [1.0]
    if component.side == 0 and all(points[:, 0].min() >= 0 for _, points in sections):
        if all(p[:, 0].min() > 0 and (p[0] == p[-1]).all() for _, p in sections):
            sides = [1.0, -1.0]  # a closed outline off the centreline, as one of two skegs
        else:
            sections = [(x, np.vstack([p, p[::-1] * [-1, 1]])) for x, p in sections]
    solid = _loft(sections)
    areas = [abs(signed_area(points)) for _, points in sections]
    excess = solid.volume / abs(np.trapezoid(areas, [x for x, _ in sections])) - 1
    if abs(excess) > _NOTABLE:
        notices.append(
            f"component {component.name} has {100 * abs(excess):.1f} % "
            f"{'more' if excess > 0 else 'less'} volume than its sections give by the trapezoidal "
            "rule, as they differ much in shape; add sections between them"
        )
    return [solid.transformed(np.diag([1, side, 1])).moved(component.shift) for side in sides]


def _with_arcs(points: Floats) -> Floats:
    """A section's outline, with an arc between each two neighbours that have the same radius.

    An arc of positive radius has its centre on the left.
    """
    places, radii = points[:, 0] + 1j * points[:, 1], points[:, 2]
    pieces = [places[:1]]
    for (start, end), (radius, following) in zip(pairwise(places), pairwise(radii), strict=True):
        chord = abs(end - start)
        if radius and radius == following and chord:
            if chord > 2.02 * abs(radius):
                raise InputError(
                    f"an arc of radius {radius:g} cannot span {chord:.4g} ft; correct it"
                )
            half = np.arcsin(np.clip(chord / (2 * radius), -1, 1))
            centre = (start + end) / 2 + 1j * (end - start) / chord * radius * np.cos(half)
            turns = np.linspace(0, 2 * half, 1 + int(np.ceil(abs(2 * half) / _ARC_STEP)))[1:-1]
            pieces.append(centre + (start - centre) * np.exp(1j * turns))
        pieces.append(np.array([end]))
    outline = np.concatenate(pieces)
    return np.column_stack([outline.real, outline.imag])


def _loft(sections: list[Section]) -> Solid:
    """Ruled strips between the sections, so that the area runs nearly linearly, as GHS has it."""
    rings = [_ring(points.round(9)) for _, points in sections]  # noise must make no edge
    full = [number for number, ring in enumerate(rings) if ring is not None]
    if len(sections) < 2 or not full:
        raise InputError("the shape needs two sections or more, and some area")
    vertices: list[Floats] = []
    chains, triangles = [], []
    for number, (x, points) in enumerate(sections):
        ring = rings[min(full, key=lambda other: abs(other - number))]
        assert ring is not None
        # Corners pair up best when each ring is measured in its own bounding box.
        shares = girth_shares(np.vstack([ring, ring[:1]]) / np.ptp(ring, axis=0))
        corners = sum(map(len, vertices)) + np.arange(len(ring))
        if rings[number] is None:  # the neighbour's section, pressed flat
            ring = np.column_stack([np.full(len(ring), points[:, 0].mean()), ring[:, 1]])
        elif number in (0, len(sections) - 1):
            triangles.append(corners[fill_plane(ring)][:, :: 1 if number else -1])
        vertices.append(np.column_stack([np.full(len(ring), x), ring]))
        chains.append((np.append(corners, corners[0]), shares))
    points = np.concatenate(vertices)
    for one, other in pairwise(chains):
        points, strip = _strip(points, one, other)
        triangles.append(strip)
    return make_solid(points, np.concatenate(triangles), "none").solid


def _strip(points: Floats, one: _Chain, other: _Chain) -> tuple[Floats, Indices]:
    """The points with some more, and the triangles between two rings.

    Two edges that face each other make a quadrilateral. If that is twisted, one diagonal would
    add volume and the other remove it, so it gets four triangles round its centre.
    """
    rungs = ladder(*one, *other)
    middles = [shares[1:] + shares[:-1] for _, shares in (one, other)]
    apart = np.abs(middles[0][:, None] - middles[1])
    places = np.concatenate(middles).argsort(kind="stable").argsort()  # of each edge's rung
    i, j = np.arange(len(apart)), apart.argmin(axis=1)
    pairs = np.column_stack([places[i], places[len(apart) + j]])
    quads = np.column_stack([one[0][i], one[0][i + 1], other[0][j + 1], other[0][j]])
    a, b, c, d = points[quads.T]
    normal = np.cross(c - a, d - b)
    diagonal = np.linalg.norm([c - a, d - b], axis=2).min(axis=0)
    twist = np.abs((normal * (b - a)).sum(axis=1))
    split = (apart.argmin(axis=0)[j] == i) & (np.ptp(pairs, axis=1) == 1)
    split &= twist > _FLAT * diagonal * np.linalg.norm(normal, axis=1)
    quads = quads[split]
    centres = len(points) + np.arange(len(quads)).repeat(4)
    fans = np.column_stack([quads.ravel(), np.roll(quads, -1, axis=1).ravel(), centres])
    kept = np.delete(rungs, pairs[split].ravel(), axis=0)
    return np.vstack([points, points[quads].mean(axis=1)]), np.vstack([kept, fans])


def _ring(points: Floats) -> Floats | None:
    """A section anticlockwise from the middle of its bottom, or None if it has no area."""
    if abs(signed_area(points)) <= 1e-12 * np.ptp(points, axis=0).max() ** 2:
        return None
    points = points[(points != np.roll(points, 1, axis=0)).any(axis=1)]
    points = points[:: 1 if signed_area(points) > 0 else -1]
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    across, following = points[:, 0] - middle, np.roll(points, -1, axis=0)
    crossing = ((across <= 0) & (np.roll(across, -1) > 0)).nonzero()[0]
    edge = crossing[points[crossing, 1].argmin()]
    share = -across[edge] / (following[edge, 0] - points[edge, 0])
    start = points[edge] + share * (following[edge] - points[edge])
    return np.vstack([start, np.roll(points, -edge - 1, axis=0)[: None if share else -1]])
