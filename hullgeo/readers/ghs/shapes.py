"""The solid of a GHS part: its components' sections lofted, added and deducted."""

from __future__ import annotations

from itertools import pairwise

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.lofts import fill_plane, girth_shares, ladder, signed_area
from hullgeo.geometry.repair.make_solid import make_solid
from hullgeo.geometry.solid import Solid
from hullgeo.readers.ghs.records import TANK, Component, GhsPart, Section

_ARC_STEP = np.radians(3)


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
            solids = _placed(component)
        added += solids if share > 0.5 else []
        taken += solids if share < -0.5 else []
    solid = subtract(unite(added), taken) if added else None
    if solid is None:
        raise InputError(f"part {part.name} has no volume; check its components")
    return solid


def _placed(component: Component) -> list[Solid]:
    sections = [(x, _with_arcs(points)) for x, points in component.sections]
    sides = [-1.0] if component.side < 0 else [1.0]
    if component.side == 0 and all(points[:, 0].min() >= 0 for _, points in sections):
        if all(p[:, 0].min() > 0 and (p[0] == p[-1]).all() for _, p in sections):
            sides = [1.0, -1.0]  # a closed outline off the centreline, as one of two skegs
        else:
            sections = [(x, np.vstack([p, p[::-1] * [-1, 1]])) for x, p in sections]
    solid = _loft(sections)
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
    """Flat strips between the sections, so that the area runs nearly linearly, as GHS has it."""
    rings = [_ring(points) for _, points in sections]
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
    triangles += [ladder(*one, *other) for one, other in pairwise(chains)]
    return make_solid(np.concatenate(vertices), np.concatenate(triangles), "none").solid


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
