"""The raking and the bottom damage of the 2000 HSC Code, 2.6.9 to 2.6.11."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.damage.extents import (
    Breach,
    Span,
    bottom_breaches,
    breaches_along,
    no_longer_than,
    on_the_shell,
)
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap
from hullgeo.vessel.lengths import hsc_length, points_below

_OBSTRUCTION = 7.0  # m wide; it damages every hull that it can touch


class _Hull(NamedTuple):
    """One hull at and below the design waterline: its least and greatest y, and its greatest x.

    No other hull has a part `between` those two y.
    """

    right: float
    left: float
    stem: float
    between: tuple[float, float]

    @property
    def middle(self) -> float:
        return (self.right + self.left) / 2


def groundings(layout: SpaceMap, size: float, longest: float) -> Iterator[Breach]:
    """The damages, anywhere on the wet shell. `size` is the cube root of the displaced volume."""
    hulls, envelope = _wet_hulls(layout), hsc_length(layout.vessel)
    layout = layout.with_columns(_limits(hulls))
    y, width = layout.columns, 0.2 * size
    reached, together = _behind_the_shell(layout, 0.02 * size), _on_two_hulls(y, hulls, width)
    yield from bottom_breaches(layout, "bottom", reached, width, no_longer_than(longest), together)

    depth, width = min(0.04 * size, 0.5), 0.1 * size
    reached = _behind_the_shell(layout, depth) | _behind_upright_sides(layout)
    span = _raking(envelope.length, envelope.forward)
    together = _on_two_hulls(y, hulls, width)
    yield from bottom_breaches(layout, "raking", reached, width, span, together)
    yield from breaches_along(layout, "raking", _on_the_sides(layout, hulls, depth), span)
    for hull in hulls:
        if hull.stem < envelope.forward - TOUCH:  # an outrigger is raked from its own stem
            span = _raking(envelope.length, hull.stem)
            own = reached & ((hull.right <= y) & (y <= hull.left))[:, None]
            yield from bottom_breaches(layout, "raking", own, width, span)
            yield from breaches_along(layout, "raking", _on_the_sides(layout, [hull], depth), span)


def _raking(length: float, stem: float) -> Span:
    anywhere = length * (0.35 if length >= 50 else (length / 2 + 10) / 100)
    return lambda aft, forward: aft >= stem - 0.55 * length or forward - aft <= anywhere


def _wet_hulls(layout: SpaceMap) -> list[_Hull]:
    """The hulls from starboard to port. A gap is a y at which no station is under water."""
    y, wet = layout.columns, np.flatnonzero((layout.shell < layout.waterline).any(axis=0))
    gaps = [(y[a] + y[b]) / 2 for a, b in pairwise(wet) if b > a + 1]
    points = points_below(layout.vessel._sponsons.hull, layout.waterline)
    hulls = []
    for low, high in pairwise([-np.inf, *gaps, np.inf]):
        x, across, _ = points[(low <= points[:, 1]) & (points[:, 1] <= high)].T
        if x.size:
            hulls.append(_Hull(across.min(), across.max(), x.max(), (low, high)))
    return hulls


def _limits(hulls: Sequence[_Hull]) -> Iterator[float]:
    """The y that decide which spaces of two hulls one obstruction reaches."""
    for first, second in combinations(hulls, 2):
        yield from (first.middle, second.middle)
        if (spare := _OBSTRUCTION - (second.right - first.left)) > 2 * TOUCH:
            yield max(first.left - spare / 2 + TOUCH, first.middle)
            yield min(second.right + spare / 2 - TOUCH, second.middle)


def _on_two_hulls(y: Floats, hulls: Sequence[_Hull], width: float) -> Iterator[Flags]:
    """The columns that one obstruction damages: a strip on each hull that it spans.

    The two outer strips have this width, or one column. They lie equally far from the gap, until
    one meets the obstruction's end.
    """
    for (n, first), (m, second) in combinations(enumerate(hulls), 2):
        spanned = np.zeros(len(y), bool)
        for hull in hulls[n + 1 : m]:
            spanned |= abs(y - hull.middle) <= width / 2
        right = y[(first.right <= y) & (y <= first.left)]
        left = y[(second.right <= y) & (y <= second.left)]
        ends = {(start, start + _OBSTRUCTION) for start in right}
        ends |= {(end - _OBSTRUCTION, end) for end in left}
        for start, end in sorted(ends):
            for inward in np.unique(np.r_[first.left - right, left - second.right]):
                low = right[right >= max(start, first.left - inward) - 1e-9][:1]
                high = left[left <= min(end, second.right + inward) + 1e-9][-1:]
                for across in (0, width) if len(low) and len(high) else ():
                    on_first = (low <= y) & (y <= min(low[0] + across, first.left))
                    on_second = (max(high[0] - across, second.right) <= y) & (y <= high)
                    yield spanned | on_first | on_second


def _on_the_sides(layout: SpaceMap, hulls: Sequence[_Hull], depth: float) -> Iterator[Flags]:
    """The tracks that follow a hull's side: at the waterline, and over, under and on each deck."""
    decks = np.unique(layout.top[layout.top < layout.waterline - 2 * TOUCH].round(4))
    yield from _at_height(layout, hulls, layout.waterline - TOUCH, depth)
    for z in decks:
        over, under = (list(_at_height(layout, hulls, z + by, depth)) for by in (TOUCH, -TOUCH))
        yield from (*over, *under, *map(np.logical_or, over, under))


def _at_height(layout: SpaceMap, hulls: Sequence[_Hull], z: float, depth: float) -> Iterator[Flags]:
    """The spaces within a depth of each side, and of two sides that one obstruction touches."""
    sides = []
    for hull in hulls:
        shell, spaces = layout.edges_at(z, hull.between)
        hit = abs(spaces - shell[:, None]) < depth - TOUCH
        sides.append([(shell[:, side], hit[:, :, side]) for side in (0, 1)])
        yield from (hit[:, :, 0], hit[:, :, 1])
    for first, second in combinations(sides, 2):
        for (y, hit), (other_y, other_hit) in zip(first, reversed(second), strict=True):
            yield (hit | other_hit) & (other_y - y < _OBSTRUCTION)[:, None]


def _behind_the_shell(layout: SpaceMap, depth: float) -> Flags:
    """The spaces within this depth of the wetted bottom, measured square to it."""
    wet = layout.shell < layout.waterline
    shell = np.where(wet, layout.shell, layout.waterline)
    slope = np.gradient(shell, layout.columns, axis=1)
    height = depth * np.hypot(1, slope).clip(max=3) - TOUCH
    highest = layout.waterline + depth - TOUCH  # however steep the shell is
    within = layout.floors < np.minimum(shell + height, highest)[:, :, None]
    return np.asarray((within | on_the_shell(layout)) & wet[:, :, None])


def _behind_upright_sides(layout: SpaceMap) -> Flags:
    """The spaces that lie on a wetted side, and have no part of the bottom there."""
    wet = np.pad(layout.shell < layout.waterline, [(0, 0), (1, 1)])
    outermost = wet[:, 1:-1] & ~(wet[:, :-2] & wet[:, 2:])
    on_a_side = (layout.exposed(1) | layout.exposed(-1))[:, None]
    low = layout.floors < layout.waterline
    return np.asarray(outermost[:, :, None] & on_a_side & low & ~on_the_shell(layout))
