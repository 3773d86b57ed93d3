"""Triangles in order along one axis, for many planes that are square to it.

A plane crosses the triangles that span it. Those whose middle corner is below it count whole, and
since they come first in the order, their sums are read from a running total.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices

_CYCLES = (np.arange(3) + np.arange(3)[:, None]) % 3


@dataclass(frozen=True)
class Stack:
    """Triangles, sorted by the height of their `middle` corners. Each spans `low` to `high`.

    `triangle` holds their numbers, and `running`, (5, triangles + 1), the cumulative sums.
    `corners`, (3, 2 * triangles), has the points in cyclic order from the lowest, and then again
    from the highest.
    """

    triangle: Indices
    low: Floats
    middle: Floats
    high: Floats
    running: Floats
    corners: Indices


def stack_up(heights: Floats, corners: Indices, sums: Floats) -> Stack:
    """Build a stack from points' heights, and triangles' corners, (3, N), and sums, (5, N)."""
    a, b, c = heights.take(corners)
    middle = np.maximum(np.minimum(a, b), np.minimum(np.maximum(a, b), c))
    order = middle.argsort(kind="stable")
    running = np.zeros((len(sums), len(order) + 1))
    sums.take(order, axis=1).cumsum(axis=1, out=running[:, 1:])

    extreme = np.concatenate([_least(a, b, c).take(order), _least(-a, -b, -c).take(order)])
    places = _CYCLES.take(extreme, axis=1) * len(order) + np.concatenate([order, order])
    turned = corners.take(places)
    low, high = heights.take(turned[0]).reshape(2, -1)
    return Stack(order, low, middle.take(order), high, running, turned)


def _least(a: Floats, b: Floats, c: Floats) -> Indices:
    return np.where(c < np.minimum(a, b), 2, b < a)
