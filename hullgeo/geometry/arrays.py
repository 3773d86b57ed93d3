"""Array types, and the ragged-array steps that the geometry modules share."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Flags = NDArray[np.bool_]

_LEAST_FOR_RADIX = 500  # keys


def unit_rows(vectors: Floats) -> Floats:
    """Each vector along the last axis, at a length of 1. A zero vector stays zero."""
    return np.asarray(vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-300))


def expand_ranges(starts: Indices, counts: Indices) -> tuple[Indices, Indices]:
    """Every member of the ranges `start, start + 1, ...`: which range it is in, and its value."""
    owner = np.arange(len(counts)).repeat(counts)
    return owner, np.arange(len(owner)) + (starts + counts - counts.cumsum()).repeat(counts)


def bounds_of(points: Floats) -> Floats:
    """The least and the greatest of each column, (2, columns). numpy is slow down short rows."""
    columns = np.ascontiguousarray(points.T)
    return np.array([columns.min(axis=1), columns.max(axis=1)])


def radix_order(keys: Indices, limit: int) -> Indices:
    """The order that sorts keys from 0 to below `limit`. The sort is stable.

    numpy sorts by radix only up to 16 bits, and that is several times as fast as its other ways.
    """
    if len(keys) < _LEAST_FOR_RADIX:
        return keys.argsort(kind="stable")
    order = keys.astype(np.uint16).argsort(kind="stable")
    for shift in range(16, (limit - 1).bit_length(), 16):
        digits = (keys >> shift).astype(np.uint16)
        order = order.take(digits.take(order).argsort(kind="stable"))
    return order


def ranked(values: NDArray[Any]) -> tuple[NDArray[Any], Indices]:
    """The distinct values, rising, and each one's place among them.

    This is `np.unique` by a merging sort, which is quicker where they are partly in order.
    """
    order = values.argsort(kind="stable")
    rising, new = values.take(order), np.ones(len(values), bool)
    np.not_equal(rising[1:], rising[:-1], out=new[1:])
    rank = np.empty_like(order)
    rank[order] = new.cumsum() - 1
    return rising.compress(new), rank


class Runs:
    """Items that come sorted by their owner, such as cut triangles by their plane.

    `counts` has each owner's number of items, and `starts` the first item of each that has any.
    """

    def __init__(self, owner: Indices, owners: int) -> None:
        bounds = owner.searchsorted(np.arange(owners + 1))
        self.counts: Indices = bounds[1:] - bounds[:-1]
        self._occupied = self.counts.nonzero()[0]
        self.starts = bounds.take(self._occupied)

    def spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """One value an owner, (..., owners), as one value an item, (..., items)."""
        return values.repeat(self.counts, axis=-1)

    def reduce(self, values: Floats, operation: np.ufunc = np.add, empty: float = 0.0) -> Floats:
        """Combine (..., items) into (..., owners); an owner with no items gets `empty`."""
        reduced: Floats = operation.reduceat(values, self.starts, axis=-1)
        if len(self.starts) == len(self.counts):
            return reduced
        padded = np.full((*values.shape[:-1], len(self.counts)), empty)
        padded[..., self._occupied] = reduced
        return padded
