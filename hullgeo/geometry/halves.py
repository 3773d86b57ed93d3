"""Dividing a symmetric solid's triangles alike to port and to starboard."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from hullgeo.geometry.slicing import ON_A_STATION, sliced
from hullgeo.geometry.solid import MIRROR, Solid
from hullgeo.geometry.topology import drop_unused, find_edges, free_edges, surface_moments

_ALIKE = 3e-8  # of the size, or of the area: a repair may leave the sides a few µm apart


def divided_alike(solid: Solid, divide: Callable[[Solid], Solid]) -> Solid:
    """The solid after `divide`, which makes a surface's triangles smaller and keeps its shape.

    Of a solid that is symmetric about y = 0, the port half is divided and then mirrored. So the
    two sides stay alike when their vertices are moved.
    """
    if (half := _port_half(solid)) is None:
        return divide(solid)
    half = divide(half)
    count, rim = len(half.vertices), free_edges(half.triangles)
    images = np.arange(count) + count
    images[rim] = rim
    vertices = np.vstack([half.vertices, half.vertices @ MIRROR])
    triangles = np.vstack([half.triangles, images[half.triangles[:, ::-1]]])
    return Solid(*drop_unused(vertices, triangles))


def _port_half(solid: Solid) -> Solid | None:
    """The open surface to port, or None if that and its mirror image would not be the solid."""
    if not solid.volume or abs(solid.centroid[1]) > _ALIKE * solid.size:
        return None
    cut = sliced(Solid(np.roll(solid.vertices, -1, axis=1), solid.triangles), np.zeros(1))
    vertices = np.roll(cut.vertices, 1, axis=1)
    to_port = (vertices[cut.triangles, 1] > ON_A_STATION * solid.size).any(axis=1)
    port = surface_moments(vertices / solid.size, cut.triangles[to_port])
    starboard = surface_moments(vertices @ MIRROR / solid.size, cut.triangles[~to_port])
    if np.abs(port - starboard).max() > _ALIKE * port[0]:
        return None
    vertices, triangles = drop_unused(vertices, cut.triangles[to_port])
    vertices[free_edges(triangles), 1] = 0
    edges = find_edges(triangles)
    is_pinched = (edges.uses[~vertices[edges.ends, 1].any(axis=1)] > 1).any()
    return None if is_pinched else Solid(vertices, triangles)
