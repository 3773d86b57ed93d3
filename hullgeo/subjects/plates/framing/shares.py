"""How the longitudinals of one strake share its width, and where each of them is needed."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.spans import runs_of
from hullgeo.subjects.plates.framing.strakes import Strip
from hullgeo.subjects.structure.scantlings.knuckles import KNUCKLE

_KINK, _FAIR = np.cos(np.radians([10, 4]))  # how an edge turns within two steps
_PARALLEL = 0.4  # of the spacing: lines stay parallel if they keep this far from the edges


def share_width(strake: Sequence[Strip], spacing: float) -> tuple[Floats, Flags]:
    """Each line's girth from the strake's first edge, and whether it is needed: (lines, strips).

    A line that has run out of the strake has a girth under 0, or over the width.
    """
    widths = np.array([strip.width for strip in strake])
    shares, needed_over = _shares(widths.max(), spacing, _soft_edges(strake))
    starts, fair = (widths - widths.max()) / 2, np.full(len(widths), widths.max())
    if len(shares) and (starts + shares[0] * fair).min() < _PARALLEL * spacing:
        starts, fair = _past_kinks(strake, widths)
    return starts + shares[:, None] * fair, fair > needed_over[:, None] + 1e-6


def stretches(
    strake: Sequence[Strip],
    girths: Floats,
    needed: Flags,
    room: Flags,
    frames: Indices,
    most: float,
) -> list[Indices]:
    """For each line, the first and the last strip of each of its stretches.

    A line that has no room as far as the next of the `frames` ends at the last one, if the tapered
    panel that this leaves has a mean width of up to `most`. Or else it runs on, and ends free.
    """
    x, widths = np.array([(strip.x, strip.width) for strip in strake]).T
    places, is_soft, is_there = girths.clip(0, widths), _soft_edges(strake), needed & room
    steps = is_there[:, 1:] & is_there[:, :-1]
    # Of two lines that are alike the inner ends first, so that port and starboard agree.
    widest = strake[int(widths.argmax())]
    out = np.abs(widest.at(places[:, widths.argmax()] / widest.width)[0][:, 0]).round(6)
    for first, last in pairwise(np.unique([0, *frames, len(x) - 1])):
        bay = slice(first, last + 1)
        kept = np.array(needed[:, bay].any(axis=1))
        is_whole = kept & room[:, bay].all(axis=1)
        steps[is_whole, first:last] = True
        cut_off = (kept & ~is_whole).nonzero()[0]
        for line in sorted(cut_off, key=lambda n: (is_there[n, bay].sum(), out[n])):
            kept[line] = False
            gaps = np.diff(np.vstack([0 * widths[bay], places[kept, bay], widths[bay]]), axis=0)
            gaps[0] *= 1 + is_soft[0]
            gaps[-1] *= 1 + is_soft[1]
            gap = gaps[kept[:line].sum()]
            if np.trapezoid(gap, x[bay]) <= most * np.trapezoid(1.0 * (gap > 0), x[bay]):
                steps[line, first:last] = False
            else:
                kept[line] = True
    return [runs_of(each) for each in steps]


def _soft_edges(strake: Sequence[Strip]) -> Flags:
    """Whether each edge folds too little to hold up the plating."""
    return np.asarray(np.median([strip.folds for strip in strake], axis=0) < KNUCKLE - 1e-3)


def _shares(width: float, spacing: float, is_soft: Flags) -> tuple[Floats, Floats]:
    """The lines' shares of a strake's width, and the width over which each is needed.

    A panel runs on over a soft edge, so only half a panel is left there.
    """
    halves = is_soft / 2
    count = max(ceil(width / spacing - 1 + halves.sum() - 1e-6), int(is_soft.all()))
    shares = (np.arange(count) + 1 - halves[0]) / (count + 1 - halves.sum())
    needed_over, left = np.zeros(count), list(range(count))

    def widest(numbers: list[int]) -> float:
        gaps = np.diff([0, *shares[numbers], 1])
        gaps[0] *= 1 + is_soft[0]
        gaps[-1] *= 1 + is_soft[1]
        return float(gaps.max())

    while left:  # They go in pairs, so that a deck's are the same on both sides.
        trials = [[n for n in left if n not in (k, count - 1 - k)] for k in left]
        rest = min(trials, key=lambda numbers: round(widest(numbers), 9))
        needed_over[[n for n in left if n not in rest]] = spacing / widest(rest)
        left = rest
    return shares, needed_over


def _past_kinks(strake: Sequence[Strip], widths: Floats) -> tuple[Floats, Floats]:
    """The girth of the first edge, and the width, of a strake that ran on fair to both its ends.

    Where a stem or a rake cuts off one edge, the lines keep to the other.
    """
    x, starts, fair = np.array([s.x for s in strake]), np.zeros(len(widths)), widths.copy()
    edges = np.array([np.insert(s.points[[0, -1]], 0, s.x, axis=1) for s in strake])
    (apart,) = np.append(True, np.diff(x) > 1e-3).nonzero()
    for order in (apart, apart[::-1]):
        steps = np.diff(edges[order], axis=0)
        steps /= np.linalg.norm(steps, axis=2, keepdims=True)
        for n, turns in enumerate((steps[2:] * steps[:-2]).sum(axis=2)):
            before, last = order[n], order[n + 1]
            slope = (widths[last] - widths[before]) / (x[last] - x[before])
            tail = (x - x[last]) * (x[last] - x[before]) > 0
            straight = np.minimum(widths[last] + slope * (x[tail] - x[last]), widths.max())
            narrows = (widths[tail] < np.minimum(straight, widths[last]) + 1e-3).all()
            if turns.min() < _KINK and turns.max() > _FAIR and narrows:
                fair[tail] = straight
                starts[tail] = (widths[tail] - straight) * (turns.argmin() == 0)
                break
    return starts, fair
