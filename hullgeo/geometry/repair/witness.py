"""A second opinion on a repaired solid, from rays cast at the original triangles.

Repair goes by how triangles join and face. This goes by sight alone: a place from which the sea
cannot be seen or reached is inside, and one from which much of it can be seen is outside.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.repair.rays import hits_of_grid, hits_through
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import connect

_NODES, _NODES_NEAR_A_PART = 40, 14  # along each axis
# Unrelated irrational starts keep the lines off vertices and off the diagonals between them.
_STARTS = np.array([1 / np.e, 2**0.5 - 1, np.pi / 5])
_SECOND_LOOKS, _SLANTING_LINES = 12, 24


@dataclass(frozen=True)
class Dispute:
    """The volume on which rays and solid disagree, in m³, and the box, (2, 3), that holds it."""

    volume: float
    box: Floats


def find_dispute(
    solid: Solid, vertices: Floats, triangles: Indices, parts: Sequence[Floats]
) -> Dispute | None:
    """The largest disagreement: over the whole mesh, or in the box of one of its small `parts`."""
    meshes = [
        points.T[:, cells.T]
        for points, cells in ((vertices, triangles), (solid.vertices, solid.triangles))
    ]
    whole = np.array([meshes[0].min(axis=(1, 2)), meshes[0].max(axis=(1, 2))])
    disputes = []
    for box, count in [(whole, _NODES), *((part, _NODES_NEAR_A_PART) for part in parts)]:
        cell = (box[1] - box[0]) / count
        grid = (box[0] + (np.arange(count)[:, None] + _STARTS) * cell).T
        nodes = np.stack(np.meshgrid(*grid, indexing="ij"), axis=-1)
        inside = _inside(meshes[1], grid)
        escapes, walls = _look_along_axes(meshes[0], grid)
        lost, added = ~inside & (escapes == 0), inside & (escapes > 1)
        if lost.any():
            lost &= ~_reached(walls, ~inside & (escapes > 0))
        for suspect, enclosed in ((lost, True), (added, False)):
            places = nodes[suspect]
            if len(places) and (share := _confirmed(vertices, triangles, places, enclosed)):
                around = np.array([places.min(axis=0) - cell, places.max(axis=0) + cell])
                disputes.append(Dispute(share * len(places) * float(cell.prod()), around))
    return max(disputes, key=lambda dispute: dispute.volume, default=None)


def _crossings(corners: Floats, grid: Floats, axis: int, *, signed: bool) -> Floats:
    """How many triangles lie before the first node along an axis, between each two, and after."""
    order, count = [(axis + 1) % 3, (axis + 2) % 3, axis], grid.shape[1]
    hits = hits_of_grid(corners[order], grid[order[0]], grid[order[1]])
    gap = hits.line * (count + 1) + grid[axis].searchsorted(hits.depth)
    counts = np.bincount(gap, hits.facing if signed else None, count**2 * (count + 1))
    return np.moveaxis(counts.reshape(count, count, -1).astype(float), [0, 1, 2], order)


def _inside(corners: Floats, grid: Floats) -> Flags:
    return np.asarray(_crossings(corners, grid, 2, signed=True).cumsum(axis=2)[:, :, :-1] < 0)


def _look_along_axes(corners: Floats, grid: Floats) -> tuple[Indices, list[Flags]]:
    """In how many of six directions each node sees the sea; and the walls between neighbours."""
    count = grid.shape[1]
    escapes, walls = np.zeros((count,) * 3, np.intp), []
    for axis in range(3):
        crossings = _crossings(corners, grid, axis, signed=False)
        behind = crossings.cumsum(axis=axis).take(np.arange(count), axis=axis)
        escapes += behind == 0
        escapes += behind == crossings.sum(axis=axis, keepdims=True)
        walls.append(crossings.take(np.arange(1, count), axis=axis) > 0)
    return escapes, walls


def _reached(walls: list[Flags], sea: Flags) -> Flags:
    """The nodes to which water finds its way, as it does through a door into a cabin."""
    numbers = np.arange(sea.size).reshape(sea.shape)
    one, other = (
        np.concatenate([np.delete(numbers, end, axis)[~walls[axis]] for axis in range(3)])
        for end in (0, -1)
    )
    space = connect(sea.size, one, other)[1]
    return np.isin(space, space[sea.ravel()]).reshape(sea.shape)


def _confirmed(vertices: Floats, triangles: Indices, places: Floats, enclosed: bool) -> float:
    """The share of the places that slanting rays too find `enclosed`, or else in the open."""
    places = places[np.unique(np.linspace(0, len(places) - 1, _SECOND_LOOKS).astype(int))]
    rise = (np.arange(_SLANTING_LINES) + 0.5) / _SLANTING_LINES
    round_about = np.sqrt(1 - rise**2) * np.exp(2.39996j * np.arange(1, _SLANTING_LINES + 1))
    stopped = np.zeros(len(places))
    for direction in np.column_stack([round_about.real, round_about.imag, rise]):
        hits = hits_through(vertices, triangles, places, direction)
        for side in (hits.depth > 0, hits.depth < 0):
            stopped += np.bincount(hits.line[side], minlength=len(places)) > 0
    escaping = 1 - stopped / (2 * _SLANTING_LINES)
    return float((escaping == 0 if enclosed else escaping > 0.25).mean())
