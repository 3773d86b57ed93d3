"""The search for the largest immersed section.

The hull's length is divided into spans, at every place where its sections change their trend. A
span is looked at on its ends and its middle, and divided further for as long as the area there
bends enough to hide a larger section than the best one found. Sections are cached.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices, ranked
from hullgeo.geometry.kernel.tree import Tree, corners_of
from hullgeo.geometry.sections import Sections, cut_sections

TOLERANCE = 4e-4  # of the largest area
HAIR = 1e-8  # of the length: how far to each side of a transverse face its two sections stand

_EVEN_SPANS = 16
_TREND_TOLERANCE = 3e-4  # of the solid's whole frontal area
_MOST_CACHED_SECTIONS = 5000
_SUBDIVISION = np.linspace(0, 1, 9)[:, None]


@dataclass(frozen=True)
class LargestSections:
    """For each waterline: the largest immersed area, its station, and its immersed depth."""

    area: Floats
    x: Floats
    depth: Floats


class SectionSearch:
    """Finds a solid's largest sections. The answers do not depend on what was asked before."""

    def __init__(self, tree: Tree, copies: int = 1) -> None:
        """Search a solid that is a number of `copies` of the tree's solid, side by side."""
        self._tree, self._copies = tree, copies
        self._hair = HAIR * float(tree.bounds[1, 0] - tree.bounds[0, 0])
        ends = _span_ends(tree, self._hair)
        self._first = cut_sections(tree, np.sort(np.append(ends, (ends[1:] + ends[:-1]) / 2)))
        self._cache = self._first

    def largest(self, level: Floats, slope: float) -> LargestSections:
        """The largest sections under the waterlines `z = level + slope * x`."""
        x, number = self._first.x[:, None], np.arange(len(self._first.x))[:, None]
        if slope:
            area = self._first.area_below(number, level + slope * x)
        else:
            area = self._first.areas_below(level)
        best, best_x = area.max(axis=0), self._first.x.take(area.argmax(axis=0))
        span, line = self._promising(x, area, best).nonzero()
        spans = np.array([self._first.x.take(2 * span), self._first.x.take(2 * span + 2)])

        barely_wet = ((area > 0).sum(axis=0) < 4).nonzero()[0]
        if len(barely_wet):
            line = np.append(line, barely_wet.repeat(2))
            spans = np.hstack([spans, np.tile(self._spans_at_deepest(slope), len(barely_wet))])

        while len(line):
            x = spans[0] + (spans[1] - spans[0]) * _SUBDIVISION
            sections, number = self._sections_at(x)
            area = sections.area_below(number, level.take(line) + slope * x)
            np.maximum.at(best, line, area.max(axis=0))
            point, column = (area == best.take(line)).nonzero()
            best_x[line.take(column)] = x[point, column]
            span, column = self._promising(x, area, best.take(line)).nonzero()
            spans, line = np.array([x[2 * span, column], x[2 * span + 2, column]]), line[column]

        sections, number = self._sections_at(best_x)
        surface = np.minimum(level + slope * best_x, sections.top.take(number))
        depth = np.maximum(surface - sections.bottom.take(number), 0)
        return LargestSections(self._copies * best, best_x, depth)

    def _promising(self, x: Floats, area: Floats, best: Floats) -> Flags:
        """Which spans, of rows 0-1-2, 2-3-4 and so on, could hide more than `best`."""
        aft, middle, forward = area[:-1:2], area[1::2], area[2::2]
        hope = np.maximum(np.maximum(aft, forward), middle) + np.abs(2 * middle - aft - forward)
        wide = x[2::2] - x[:-1:2] > 4 * self._hair
        promising: Flags = (hope > best * (1 + TOLERANCE) + self._hair**2) & wide
        return promising

    def _spans_at_deepest(self, slope: float) -> Floats:
        """The spans to each side of the deepest vertex, which may be all that is immersed."""
        x, _, z = self._tree.points.take(self._tree.corners.ravel(), axis=1)
        deepest = x[np.argmin(z - slope * x)] + self._tree.centre[0]
        reach = np.ptp(self._tree.bounds[:, 0]) / _EVEN_SPANS
        return np.array([[deepest - reach, deepest], [deepest, deepest + reach]])

    def _sections_at(self, x: Floats) -> tuple[Sections, Indices]:
        """The cached sections, extended to include those at `x`, and the index of each `x`."""
        cache = self._cache if len(self._cache.x) < _MOST_CACHED_SECTIONS else self._first
        while True:
            order, stations = cache.from_aft
            number = order.take(stations.searchsorted(x), mode="clip")
            missing = cache.x.take(number) != x
            if not missing.any():
                self._cache = cache
                return cache, number
            cache = cache.followed_by(cut_sections(self._tree, np.unique(x[missing])))


def _span_ends(tree: Tree, hair: float) -> Floats:
    """Stations between which the aft-facing and the forward-facing area each grow evenly.

    A fin or a cross beam, however short, breaks that evenness and so gets stations of its own.
    """
    x, grown = _facing_areas(tree, hair)
    allowed = _TREND_TOLERANCE * grown[:, -1].max()
    ends = np.unique([0, len(x) - 1])
    while True:
        error = np.max([np.abs(row - np.interp(x, x[ends], row[ends])) for row in grown], axis=0)
        worst = np.maximum.reduceat(error, ends[:-1])
        if worst.max() <= allowed:
            break
        peaks = ((error[:-1] == worst.repeat(np.diff(ends))) & (error[:-1] > allowed)).nonzero()[0]
        ends = np.union1d(ends, peaks)

    chosen = x[ends] + tree.centre[0]
    wanted = np.ceil(np.diff(chosen) / (chosen[-1] - chosen[0]) * _EVEN_SPANS)
    place = np.append(0, wanted.cumsum())
    return np.asarray(np.interp(np.arange(place[-1] + 1), place, chosen))


def _facing_areas(tree: Tree, hair: float) -> tuple[Floats, Floats]:
    """Stations, and the projected area aft of each that faces aft and forward, (2, stations).

    Each triangle's area is taken as spread evenly over its length.
    """
    corners = corners_of(tree)
    y, z = tree.points[1:].take(corners, axis=1)
    facing = ((y[1] - y[0]) * (z[2] - z[0]) - (y[2] - y[0]) * (z[1] - z[0])) / 2
    # Sorting the vertices' x is quicker than sorting that of every triangle's two ends.
    distinct, rank = ranked(tree.points[0])
    rank = rank.take(corners)
    ends = np.append(rank.min(axis=0), rank.max(axis=0) + len(distinct))
    used = np.bincount(ends, minlength=2 * len(distinct)) > 0
    widened = np.append(distinct - hair, distinct + hair)[used]
    stations, place = ranked(widened)
    place = place.take((used.cumsum() - 1).take(ends))
    aft, forward = stations.take(place).reshape(2, -1)
    rates = np.maximum([-facing, facing], 0) / (forward - aft)
    growth = np.array([np.bincount(place, np.append(rate, -rate)) for rate in rates]).cumsum(axis=1)
    grown = (growth[:, :-1] * np.diff(stations)).cumsum(axis=1)
    return stations, np.hstack([np.zeros((2, 1)), grown])
