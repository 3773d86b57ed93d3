"""Intervals along segments: finding what is near, clipping, and what is left uncovered."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices

_BATCH = 1000  # shapes in one query, which bounds the memory for their pairs


def overlapping(one: Floats, other: Floats, margin: float) -> Iterator[tuple[Indices, Indices]]:
    """The pairs of shapes, each (N, corners, axes), whose boxes meet in the first two axes."""
    tree, boxes = shapely.STRtree(_diagonals(other, 0)), _diagonals(one, margin)
    for first in range(0, len(one), _BATCH):
        i, j = tree.query(boxes[first : first + _BATCH])
        yield i + first, j


def extremes(shapes: Floats) -> tuple[Floats, Floats]:
    """The least and the greatest coordinates of each shape. numpy is slow down short rows."""
    corners = np.ascontiguousarray(shapes.swapaxes(0, 1))
    return corners.min(axis=0), corners.max(axis=0)


def _diagonals(shapes: Floats, margin: float) -> Floats:
    low, high = extremes(shapes[:, :, :2])
    return np.asarray(shapely.linestrings(np.stack([low - margin, high + margin], axis=1)))


def where_positive(start: Floats, end: Floats) -> tuple[Floats, Floats]:
    """The range of t, within 0 to 1, in which several linear functions are all 0 or more.

    `start` and `end` are their values at 0 and 1, (functions, N). An empty range has low >= high.
    """
    with np.errstate(divide="ignore", invalid="ignore"):
        zero = start / (start - end)
    low = np.where(start < 0, np.where(end < 0, 1, zero), 0).max(axis=0)
    return low, np.where((end < 0) & (start >= 0), zero, 1).min(axis=0)


def uncovered(spans: Floats, covers: Floats, least_cover: float = 0.0) -> Floats:
    """The parts of `spans` that no interval of `covers` lies on. All are (N, 2), on one axis.

    The spans rise and are apart. A covered stretch under `least_cover` long is ignored.
    """
    if not len(covers) or not len(spans):
        return spans
    low, high = covers[covers[:, 0].argsort()].T
    high = np.maximum.accumulate(high)
    is_last = np.append(low[1:] > high[:-1], True)
    low, high = low[np.roll(is_last, 1)], high[is_last]
    owner = spans[:, 0].searchsorted(low, side="right") - 1
    counts = (high - low >= least_cover) | ((low <= spans[owner, 0]) & (high >= spans[owner, 1]))
    places = np.concatenate([*spans.T, low[counts], high[counts]])
    steps = np.repeat([1, -1, -1, 1], [len(spans)] * 2 + [counts.sum()] * 2)
    order = places.argsort(kind="stable")
    places, is_open = places[order], steps[order].cumsum()[:-1] > 0
    found = np.column_stack([places[:-1], places[1:]])[is_open]
    return np.asarray(found[found[:, 1] > found[:, 0]])


def points_at(segments: Floats, low: Floats, high: Floats) -> Floats:
    """The part of each segment, (N, 2, axes), between two values of t."""
    t = np.column_stack([low, high])[:, :, None]
    return np.asarray((1 - t) * segments[:, :1] + t * segments[:, 1:])
