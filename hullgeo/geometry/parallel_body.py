"""A parallel body, put into a solid at a station."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.slicing import ON_A_STATION, sliced
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.geometry.topology import drop_unused, free_edges


def shifted_forward(points: Floats, x: float, length: float) -> Floats:
    """The points, (points, 3), with those that are forward of x moved forward."""
    return np.asarray(points + (points[:, :1] > x) * [length, 0, 0])


def with_parallel_body(solid: Solid, x: float, length: float, longest: float = np.inf) -> Solid:
    """The solid cut at x, with its fore part moved forward, and its section ruled between.

    No new triangle reaches further along x than `longest`.
    """
    mesh = sliced(solid, np.array([x]))
    vertices, count, bays = (
        mesh.vertices,
        len(mesh.vertices),
        max(1, int(np.ceil(length / longest))),
    )
    is_forward = (vertices[mesh.triangles, 0] > x + ON_A_STATION * solid.size).any(axis=1)
    aft, forward = mesh.triangles[~is_forward], mesh.triangles[is_forward] + count
    ring = free_edges(aft)
    own, places = np.unique(ring, return_inverse=True)
    shifts = np.outer(np.arange(1, bays) / bays, (length, 0, 0))
    between = (vertices[own] + shifts[:, None]).reshape(-1, 3)
    inner = (2 * count + bay * len(own) + places.reshape(-1, 2) for bay in range(bays - 1))
    rings = np.array([ring, *inner, ring + count])
    walls = np.concatenate([rings[:-1, :, ::-1], rings[1:]], axis=2)
    # Each diagonal starts from the lower or the inner end, so that the two sides are alike.
    rise = np.diff(np.abs(vertices[ring, 1]) + np.e * vertices[ring, 2], axis=1)
    walls = np.where(rise > 0, np.roll(walls, -1, axis=2), walls).reshape(-1, 4)
    triangles = np.vstack([aft, split_quadrilaterals(walls), forward])
    every = np.vstack([vertices, np.add(vertices, (length, 0, 0)), between])
    return Solid(*drop_unused(every, triangles))
