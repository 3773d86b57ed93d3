"""Choosing among straight cuts across a plate, so that the pieces between them cost least."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.skin.plate_mesh import polygons_in

_ALONGSIDE = np.cos(np.radians(25))  # a member at a greater angle only crosses a cut
_FAR = 1e3  # m


@dataclass(frozen=True, eq=False)
class Cuts:
    """The cuts at rising `levels` of a field, whose `values` are known round the flat `ring`.

    The first and the last levels are the plate's own ends.
    """

    ring: Floats
    values: Floats
    levels: Floats

    @cached_property
    def ends(self) -> Floats:
        """Each cut's ends, (levels, 2, 2), such that the field rises to the right of it."""
        rise = np.linalg.lstsq(self.ring - self.ring.mean(axis=0), self.values)[0]
        levels = self.levels.clip(self.values.min() + 1e-9, self.values.max() - 1e-9)
        above = self.values > levels[:, None]
        cut, step = (above[:, 1:] != above[:, :-1]).nonzero()
        share = (levels[cut] - self.values[step]) / np.diff(self.values)[step]
        points = self.ring[step] + share[:, None] * np.diff(self.ring, axis=0)[step]
        order = np.lexsort((points @ [-rise[1], rise[0]], cut))
        first = cut.searchsorted(np.arange(len(levels)))
        return np.stack([points[order[first]], points[order[np.append(first[1:], 0) - 1]]], axis=1)

    def crowding(self, members: tuple[Floats, Floats], clear: float) -> Floats:
        """How much of each cut runs within `clear` of a member, which is given as short steps."""
        (middles, steps), (start, end) = members, self.ends.swapaxes(0, 1)
        sizes, lengths = np.linalg.norm(steps, axis=1), np.linalg.norm(end - start, axis=1) + 1e-9
        ways = (end - start) / lengths[:, None]
        some = (
            np.abs(steps @ ways[1:-1][:: len(ways) // 12 + 1].T) > _ALONGSIDE * sizes[:, None]
        ).any(axis=1)
        normals = np.column_stack([-ways[:, 1], ways[:, 0]])
        apart = np.abs(normals @ middles[some].T - (normals * start).sum(axis=1, keepdims=True))
        return np.asarray(((1 - apart / clear).clip(0) @ sizes[some] / lengths).clip(max=1))

    def extents(self, ways: Floats) -> tuple[Floats, Floats]:
        """The least and the greatest reach of each slab between two levels along unit `ways`."""
        reach = self.ends @ ways.T
        reach = np.hstack([reach[:-1], reach[1:]])
        low, high = reach.min(axis=1), reach.max(axis=1)
        slab = (self.levels.searchsorted(self.values) - 1).clip(0, len(low) - 1)
        np.minimum.at(low, slab, self.ring @ ways.T)
        np.maximum.at(high, slab, self.ring @ ways.T)
        return low, high

    def pieces(self, polygon: Any, chosen: list[int]) -> list[Any]:
        """The polygon, cut at the chosen levels."""
        pieces = []
        for start, end in self.ends[chosen]:
            along = _FAR * (end - start) / np.linalg.norm(end - start)
            behind = np.array([-along[1], along[0]])
            half = shapely.Polygon(
                start + np.array([-along, along, along + behind, behind - along])
            )
            pieces += polygons_in(polygon & half)
            polygon = polygon - half
        return pieces + polygons_in(polygon)


def cheapest(
    piece_costs: Callable[[int], Floats], cut_costs: Floats, first_costs: Floats | None = None
) -> tuple[list[int], float]:
    """The levels to cut at, and what the cuts alone cost. That is infinite if nothing will do.

    `piece_costs` gives the costs of the pieces from one level to each of the next few.
    """
    count = len(cut_costs)
    cut_costs = np.append(cut_costs[:-1], 0)
    best, before = np.full(count, np.inf), np.full(count, -1)
    if first_costs is None:
        best[0] = 0
    else:
        best = first_costs + cut_costs
    for level in range(count - 1):
        if np.isfinite(best[level]):
            costs = piece_costs(level)[: count - level - 1]
            later = slice(level + 1, level + 1 + len(costs))
            costs = (best[level] + costs + cut_costs[later]).round(9)
            is_better = costs < best[later]
            best[later][is_better], before[later][is_better] = costs[is_better], level
    chosen = [count - 1]
    while before[chosen[0]] >= 0:
        chosen.insert(0, int(before[chosen[0]]))
    chosen = chosen[int(first_costs is None) : -1]
    return chosen, float(cut_costs[chosen].sum()) if np.isfinite(best[-1]) else np.inf
