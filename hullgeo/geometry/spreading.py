"""What lies on triangles, shared out along x among slabs.

The work grows with the count of triangles plus that of slabs, however many slabs a triangle spans.
"""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.slabs import HAIR

_GAUSS = 0.5 + np.array([[-0.5], [0.5]]) / np.sqrt(3)  # two points, which are exact for a cubic


def spread_along(x: Floats, amounts: Floats, edges: Floats, depths: Floats | None = None) -> Floats:
    """Share out among slabs the `amounts` that lie evenly on triangles with corners at `x`, (N, 3).

    With the `depths` at those corners, the amounts are areas, and their volumes are shared out.
    Slab i ends at edge i. Returns (3, edges): the amount in each slab, its moment in x, and the
    amount in a unit of length just forward of each edge. What lies square to x has no length, and
    is not in the last.
    """
    tip, base, *terms = _wedges(x, amounts, np.ones_like(x) if depths is None else depths)
    hair, count = HAIR * (edges[-1] - edges[0]), len(edges)
    low, high = np.minimum(tip, base), np.maximum(tip, base)
    first, last = (edges.searchsorted(end - hair).clip(max=count - 1) for end in (low, high))

    is_whole = first == last
    whole = _between(tip, base, terms[0], terms[1], 0.0, 1.0) * is_whole
    found = np.array([*(np.bincount(last, part, count) for part in whole), np.zeros(count)])

    tip, base, linear, square, low, high, first, last = (
        each[~is_whole] for each in (tip, base, *terms, low, high, first, last)
    )
    length = base - tip
    for slab, ends in ((first, [low, edges[first]]), (last, [edges[last - 1], high])):
        start, end = ((np.array(ends) - tip) / length).clip(0, 1)
        part = _between(tip, base, linear, square, start, end) * np.sign(length)
        found[:2] += [np.bincount(slab, each, count) for each in part]
    found[2] += np.bincount(last - 1, start * (linear + square * start) / np.abs(length), count)

    rates = np.array([linear / length, square / length**2]) / np.abs(length)
    value, slope, bend = _summed_parabolas(tip, rates, first, last - 1, edges)
    run = np.diff(edges)
    along = _GAUSS * run
    parts = (value[:-1] + along * (slope[:-1] + along * bend[:-1])) * run / 2
    found[:2, 1:] += [parts.sum(axis=0), (parts * (edges[:-1] + along)).sum(axis=0)]
    found[2] += value
    return found


def _wedges(x: Floats, amounts: Floats, depths: Floats) -> Floats:
    """Each triangle as two whose bases are square to x: the x of tip and base, and terms a and b.

    At the share t of the way from its tip to its base, a wedge has a t + b t² in a unit of t.
    """
    order = x.argsort(axis=1)
    x, depths = (np.take_along_axis(each, order, axis=1).T for each in (x, depths))
    share = np.divide(x[1] - x[0], x[2] - x[0], out=np.ones(len(amounts)), where=x[2] > x[0])
    at_base = (depths[1] + depths[0] + share * (depths[2] - depths[0])) / 2
    twice, at_tips = 2 * amounts * np.array([share, 1 - share]), depths[::2]
    wedges = np.array([x[::2], x[[1, 1]], twice * at_tips, twice * (at_base - at_tips)])
    return np.asarray(wedges[:, twice != 0])


def _between(
    tip: Floats, base: Floats, a: Floats, b: Floats, start: Floats | float, end: Floats | float
) -> Floats:
    """The amounts of wedges from one t to another, and their moments in x."""
    t = start + _GAUSS * (end - start)
    parts = t * (a + b * t) * (end - start) / 2
    return np.array([parts.sum(axis=0), (parts * (tip + t * (base - tip))).sum(axis=0)])


def _summed_parabolas(
    roots: Floats, rates: Floats, first: Indices, stop: Indices, edges: Floats
) -> Floats:
    """At each edge, the three terms of the sum of the parabolas that hold there.

    Each is rates[0] u + rates[1] u², with u = x - root, from the edge `first` to before `stop`.
    That range is made of blocks of 1, 2, 4 and more edges, as in a segment tree. A running sum
    would be shorter, but the rounding of one steep parabola would spoil all the edges after it.
    """
    found, places, level = np.zeros((3, len(edges))), np.arange(len(edges)), 0
    while (left := first < stop).any():
        roots, rates, first, stop = roots[left], rates[:, left], first[left], stop[left]
        is_odd = np.array([first, stop]) % 2 == 1
        blocks, owners = np.array([first, stop - 1])[is_odd], is_odd.nonzero()[1]
        slopes, bends = rates[:, owners]
        terms = _moved(0.0, slopes, bends, edges[blocks << level] - roots[owners])
        own = places >> level
        value, slope, bend = (np.bincount(blocks, each, own[-1] + 1)[own] for each in terms)
        found += _moved(value, slope, bend, edges - edges[own << level])
        first, stop, level = (first + 1) // 2, stop // 2, level + 1
    return found


def _moved(value: Floats | float, slope: Floats, bend: Floats, by: Floats) -> Floats:
    """The terms of parabolas about points that lie further forward."""
    return np.array([value + by * (slope + by * bend), slope + 2 * by * bend, bend])
