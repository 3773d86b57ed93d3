"""Putting a deck, a rim or a transom that rounding has scattered back into its one plane.

The kernel cuts exactly. If a deck's corners stood a micron either side of the water, half of the
deck would count as wetted and half of the waterplane would be lost.
"""

from __future__ import annotations

import math

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, bounds_of
from hullgeo.geometry.topology import area_vectors

_SINGLE_PRECISION = 1.2e-7  # of a coordinate
_NOISE = 1e-5  # m, or that share of a body under a metre long
_PRINTED = 3e-4  # of the draft
_LEAST_FLAT = 1e-3  # of the size: the width of the smallest face, or length of the shortest rim
_MOST_LEVELS = 200
_UNITS = (1.0, 0.3048, 0.0254)  # a level is a round number of metres, feet or inches


def rounding_of(vertices: Floats) -> float:
    """How far apart two coordinates of this mesh can be, in m, and yet be meant as the same."""
    low, high = bounds_of(vertices)
    size = float((high - low).max())
    stored = 2 * _SINGLE_PRECISION * float(np.abs([low, high]).max())
    return min(max(stored, _NOISE), _NOISE * size)


def settle_levels(vertices: Floats, triangles: Indices, rim: Indices) -> Floats:
    """The vertices, with faces and `rim` edges that are square to an axis made exactly so."""
    slack, size = rounding_of(vertices), float(np.ptp(bounds_of(vertices), axis=0).max())
    settled = vertices.copy()
    for axis in range(3):
        values = np.ascontiguousarray(vertices[:, axis])
        faces = _level(values, triangles, slack)
        edges = rim[:0] if axis == 1 or not len(rim) else _level(values, rim, slack)
        # Each corner carries a third of its face, or half of a narrow strip along its edge.
        areas = np.linalg.norm(area_vectors(vertices, faces), axis=1)
        corners, weights = faces.ravel(), areas.repeat(3) / 3
        if len(edges):
            lengths = np.linalg.norm(np.diff(vertices[edges], axis=1)[:, 0], axis=1)
            corners = np.append(corners, edges)
            weights = np.append(weights, (lengths * _LEAST_FLAT * size).repeat(2) / 2)
        for members in _groups(values[corners], weights, slack, (_LEAST_FLAT * size) ** 2):
            found = values[corners[members]]
            level = _intended(found, weights[members], slack)
            # The two sides of a fine stem lie as near the centreline, and must stay apart.
            if axis != 1 or abs(level) > slack:
                settled[corners[members][np.abs(found - level) <= slack], axis] = level
    return settled


def level_rim(vertices: Floats) -> Floats:
    """A wetted mesh, with the points that its few printed digits leave beside z = 0 put on it."""
    if not len(vertices) or not np.isfinite(vertices).all():
        return vertices
    z = vertices[:, 2]
    slack = _PRINTED * float(np.ptp(z))
    if abs(z.max()) > slack:
        return vertices
    return np.column_stack([vertices[:, :2], np.where(np.abs(z) <= slack, 0.0, z)])


def _level(values: Floats, cells: Indices, slack: float) -> Indices:
    """The triangles or edges whose corners all have nearly one value."""
    for other in range(1, cells.shape[1]):
        apart = np.abs(values.take(cells[:, 0]) - values.take(cells[:, other]))
        cells = cells.compress(apart <= 2 * slack, axis=0)
    return cells


def _groups(values: Floats, weights: Floats, slack: float, least: float) -> list[Indices]:
    """The places of values that lie together, in rising order, for groups of some weight."""
    if not len(values):
        return []
    order = values.argsort()
    rising = np.concatenate([[-np.inf], values.take(order), [np.inf]])
    bounds = (rising[1:] - rising[:-1] > slack).nonzero()[0]
    starts, ends = bounds[:-1], bounds[1:]
    totals = np.add.reduceat(weights.take(order), starts)
    heaviest = totals.argsort()[-_MOST_LEVELS:]
    return [order[starts[n] : ends[n]] for n in heaviest if totals[n] >= least]


def _intended(values: Floats, weights: Floats, slack: float) -> float:
    """The round number that some sorted values scatter about, or else their weighted median."""
    middle = float(values[weights.cumsum().searchsorted(weights.sum() / 2)])
    scatter = float(values[-1] - values[0])
    reach = min(slack, max(5 * scatter, _SINGLE_PRECISION * abs(middle), 1e-6 * slack))
    # Any figure is near a multiple of a small enough step, so only much longer steps count.
    step = 10.0 ** math.ceil(math.log10(30 * reach))
    for unit in _UNITS:
        steps = step if unit == 1 else 10.0 ** math.ceil(math.log10(300 * reach / unit)) * unit
        figure = float(f"{round(middle / steps) * steps:.13g}")
        if abs(figure - middle) <= reach:
            return figure + 0.0
    return middle
