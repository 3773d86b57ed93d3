"""The rectangles round a flat polygon, at the angles at which it may lie best on a sheet."""

from __future__ import annotations

from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats

_SIDES_TRIED = 16


def ways(turns: Floats) -> Floats:
    """The unit vectors along each angle, and then those across each: (2 * angles, 2)."""
    angles = np.append(turns, turns + np.pi / 2)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def likely_turns(polygon: Any) -> Floats:
    """The angles within 45° of u of the polygon's longest sides, and of its convex hull's."""
    rings = polygon.exterior.simplify(0.002), polygon.convex_hull
    sides = [np.diff(shapely.get_coordinates(ring), axis=0) for ring in rings]
    u, v = np.vstack(
        [s[np.argsort(-np.hypot(*s.T), kind="stable")[:_SIDES_TRIED]] for s in sides]
    ).T
    turns = (np.arctan2(v, u) + np.pi / 4) % (np.pi / 2) - np.pi / 4
    return np.unique(np.append(0, turns).round(9))


def sizes_of(polygon: Any) -> Floats:
    """The polygon's length and breadth at each likely angle, (2, angles)."""
    reach = shapely.get_coordinates(polygon.exterior) @ ways(likely_turns(polygon)).T
    return np.asarray(np.ptp(reach, axis=0).reshape(2, -1))


def thinnest_way(polygon: Any) -> Floats:
    """The unit vector within 45° of v along which the polygon is thinnest."""
    across = np.split(ways(likely_turns(polygon)), 2)[1]
    return np.asarray(across[sizes_of(polygon)[1].round(6).argmin()])


def turn_to_fit(polygon: Any, sheet: Floats) -> Floats:
    """The matrix that lays a polygon along u, in the smallest rectangle that fits the sheet."""
    points = shapely.get_coordinates(polygon.convex_hull)
    angles = np.append(likely_turns(polygon), np.radians(np.arange(-45, 45, 0.25)))
    angles = np.append(angles, angles - np.pi / 2)
    along, across = np.ptp(points @ ways(angles).T, axis=0).reshape(2, -1)
    excess = (np.column_stack([along, across]) - sheet - 1e-7).clip(0).sum(axis=1)
    best = np.lexsort(((along * across).round(3), across > along + 1e-6, excess))[0]
    return ways(angles[[best]])
