"""A parallel body, put into a solid or into surfaces at a station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import ON_A_STATION, sliced
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.topology import drop_unused, free_edges

_SURVEY = np.linspace(0, 1, 513)


def shifted_forward(points: Floats, x: float, length: float) -> Floats:
    """The points, (points, 3), with those that are forward of x moved forward."""
    return np.asarray(points + (points[:, :1] > x) * [length, 0, 0])


def with_parallel_body(solid: Solid, x: float, length: float) -> Solid:
    """The solid cut at x, with its fore part moved forward, and its section ruled between."""
    mesh = sliced(solid, np.array([x]))
    vertices, count = mesh.vertices, len(mesh.vertices)
    is_forward = (vertices[mesh.triangles, 0] > x + ON_A_STATION * solid.size).any(axis=1)
    aft, forward = mesh.triangles[~is_forward], mesh.triangles[is_forward] + count
    ring = free_edges(aft)
    walls = np.column_stack([ring[:, ::-1], ring + count])
    # Each diagonal starts from the lower or the inner end, so that the two sides are alike.
    rise = np.diff(np.abs(vertices[ring, 1]) + np.e * vertices[ring, 2], axis=1)
    walls = np.where(rise > 0, np.roll(walls, -1, axis=1), walls)
    triangles = np.vstack([aft, split_quadrilaterals(walls), forward])
    return Solid(*drop_unused(np.vstack([vertices, np.add(vertices, (length, 0, 0))]), triangles))


def surfaces_with_parallel_body(
    surfaces: Sequence[Surface], x: float, length: float
) -> tuple[Surface, ...] | None:
    """The same for surfaces that share their basis in u, which runs forward.

    It is None if a row of control points does not cross x just once.
    """
    from scipy.optimize import brentq

    basis = surfaces[0].u
    rows = np.concatenate([surface.net for surface in surfaces], axis=2).transpose(2, 1, 0)
    is_forward = basis.at(_SURVEY) @ rows[:, :, 0].T > x
    if (np.diff(is_forward, axis=0).sum(axis=0) != 1).any() or is_forward[0].any():
        return None
    cuts = np.array(
        [
            brentq(lambda u, row=row: basis.at(np.array([u]))[0] @ row - x, 0, 1, xtol=1e-14)
            for row in rows[:, :, 0]
        ]
    )
    middle, knots, degree = float(np.median(cuts)), np.array(basis.knots), basis.degree
    aft, forward = (
        Basis.over(
            np.array([0, *(knots[(knots > a + 1e-4) & (knots < b - 1e-4)] - a) / (b - a), 1]),
            degree,
        )
        for a, b in ((0, middle), (middle, 1))
    )
    nets = []
    for row, cut in zip(rows, cuts, strict=True):
        before = np.linalg.solve(aft.at(aft.sites), basis.at(cut * aft.sites) @ row)
        after = np.linalg.solve(
            forward.at(forward.sites), basis.at(cut + (1 - cut) * forward.sites) @ row
        )
        before[-1, 0] = x
        between = np.linspace(before[-1], before[-1] + (length, 0, 0), degree + 1)[1:]
        nets.append(np.vstack([before, between, after[1:] + (length, 0, 0)]))
    added = length / np.ptp(rows[:, :, 0])
    inner = [np.array(part.knots[degree + 1 : -degree - 1]) for part in (aft, forward)]
    breaks = [0, *inner[0] * middle, *[middle] * degree, *[middle + added] * degree]
    breaks += [*(middle + added + inner[1] * (1 - middle)), 1 + added]
    longer = Basis.over(np.array(breaks) / (1 + added), degree)
    parts = np.split(np.transpose(nets), np.cumsum([s.net.shape[2] for s in surfaces])[:-1], axis=2)
    return tuple(replace(s, net=net, u=longer) for s, net in zip(surfaces, parts, strict=True))
