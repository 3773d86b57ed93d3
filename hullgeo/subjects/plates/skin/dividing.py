"""Dividing a plate at butts and seams, into few pieces that fit the stock and nest well."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.skin.cuts import Cuts, cheapest
from hullgeo.subjects.plates.skin.plate_mesh import STEP, PlateMesh, steps_along
from hullgeo.subjects.plates.skin.rectangles import likely_turns, sizes_of, thinnest_way, ways

# Costs are in pieces: a cut on a member is as bad as this many more.
_ON_A_MEMBER, _IN_LINE, _SLIVER, _MIDDLE_SEAM = 8.0, 1.5, 3.0, 0.1
_BUTT_CLEAR, _SEAM_CLEAR = 0.12, 0.06  # m from a frame, and from a longitudinal
_STAGGER = 0.6  # m between the butts of neighbours
_SHORTEST, _NARROWEST = 0.6, 0.3  # m
_MOST_LEVELS = 500
_SLACK = 1e-9  # m
_ACROSS = np.array([0.0, 1.0])


@dataclass(frozen=True)
class Division:
    """Shapely `pieces`, the flat `butts` between them, each (2, 2), and what the cuts cost."""

    pieces: tuple[Any, ...] = ()
    butts: tuple[Floats, ...] = ()
    cost: float = 0.0

    def __add__(self, other: Division) -> Division:
        return Division(
            self.pieces + other.pieces, self.butts + other.butts, self.cost + other.cost
        )


@dataclass(frozen=True, eq=False)
class Divider:
    """Divides the polygons of one `mesh`, for a `sheet` whose length is first.

    `members` are flat steps to keep clear of, and `butts` the ends in the ship, (N, 3), of the
    butts so far. If the plate is its own mirror image about v = 0, `port` is the sign of v on the
    port side, and the pieces that are wholly to starboard are left out.
    """

    mesh: PlateMesh
    sheet: Floats
    members: tuple[Floats, Floats]
    butts: Floats
    port: int = 0

    def divided(self, polygon: Any) -> Division:
        if self._is_to_starboard(polygon):
            return Division()
        if self._fits(polygon):
            return Division((polygon,))
        return min(self._divisions(polygon), key=lambda each: round(self._cost(each), 6))

    def _divisions(self, polygon: Any) -> Iterator[Division]:
        """Butts first, with a seam in each piece that is too wide; or else long seams first."""
        along, across = sizes_of(polygon)
        may_turn = along.min() <= self.sheet[0] or self.mesh.is_tube  # which is rolled in rings
        first = self._butted(polygon, self.butts, may_turn=may_turn)
        pieces = [self._narrowed(piece) for piece in first.pieces]
        crossings = sum(min(len(a.pieces), len(b.pieces)) > 1 for a, b in pairwise(pieces))
        yield sum(pieces, Division((), first.butts, first.cost + 2 * _IN_LINE * crossings))
        if across.min() > self.sheet[1]:
            yield self._in_strakes(polygon, _ACROSS)
            if not self._is_symmetric(polygon) and (way := thinnest_way(polygon))[1] < 0.9999:
                yield self._in_strakes(polygon, way)
        if along.min() <= self.sheet[1] < self.sheet[0] < across.min():
            yield self._seamed(polygon, _ACROSS, self.sheet[0])

    def _in_strakes(self, polygon: Any, way: Floats) -> Division:
        strakes = self._seamed(polygon, way, self.sheet[1])
        whole = Division(cost=strakes.cost)
        for strake in strakes.pieces:
            butts = np.vstack([self.butts, self.in_ship(whole.butts)])
            more = Division((strake,)) if self._fits(strake) else self._butted(strake, butts)
            whole += sum(map(self._narrowed, more.pieces), Division((), more.butts, more.cost))
        return whole

    def _narrowed(self, piece: Any, depth: int = 0) -> Division:
        """A piece with the seams that it needs. An odd shape may need some each way."""
        if self._is_to_starboard(piece):
            return Division()
        if self._fits(piece) or depth > 3:
            return Division((piece,))
        way = _ACROSS if self._is_symmetric(piece) else thinnest_way(piece)
        if np.ptp(shapely.get_coordinates(piece) @ way) <= self.sheet[1]:
            found = self._seamed(piece, np.array([way[1], -way[0]]), self.sheet[0])
        else:
            found = self._seamed(piece, way, self.sheet[1])
        return sum((self._narrowed(p, depth + 1) for p in found.pieces), Division(cost=found.cost))

    def _seamed(self, polygon: Any, way: Floats, width: float) -> Division:
        """The polygon in strips of no more than `width`, which is measured along `way`."""
        ring = shapely.get_coordinates(polygon.exterior)
        values, is_symmetric = ring @ way, self._is_symmetric(polygon) and way[0] == 0
        if is_symmetric:
            values = ring[:, 1] * self.port
        low, high = 0.0 if is_symmetric else values.min(), values.max()
        cuts = Cuts(ring, values, levels := _levels(low, high, width, STEP / 2))
        costs = _ON_A_MEMBER * cuts.crowding(self._members_in(polygon), _SEAM_CLEAR)

        def cost(widths: Floats) -> Floats:
            slivers = _SLIVER * (widths < min(_NARROWEST, width / 4))
            return np.where(
                widths > width + _SLACK, np.inf, 1 + slivers + 0.3 * np.sqrt(widths / width)
            )

        first = np.append(_MIDDLE_SEAM, cost(2 * levels[1:]) / 2) if is_symmetric else None
        chosen, price = cheapest(lambda n: cost(levels[n + 1 :] - levels[n]), costs, first)
        if is_symmetric and chosen and chosen[0]:
            cuts = Cuts(ring, values, np.append(-levels[chosen[0]], levels))
            chosen = [0, *(n + 1 for n in chosen)]
        pieces = (each for each in cuts.pieces(polygon, chosen) if not self._is_to_starboard(each))
        return Division(tuple(pieces), (), price)

    def _butted(self, polygon: Any, earlier: Floats, *, may_turn: bool = False) -> Division:
        """The polygon in lengths that fit the sheet. One that is too wide costs more."""
        ring = shapely.get_coordinates(shapely.segmentize(polygon.exterior, 4 * STEP))
        values = self._lengthwise(ring)
        cuts = Cuts(
            ring, values, levels := _levels(values.min(), values.max(), self.sheet[1], STEP)
        )
        costs = _ON_A_MEMBER * cuts.crowding(self._members_in(polygon), _BUTT_CLEAR)
        if len(earlier):
            ends = self.in_ship(tuple(cuts.ends)).reshape(-1, 2, 1, 3)
            apart = np.linalg.norm(ends - earlier, axis=3).min(axis=(1, 2))
            costs += _IN_LINE * (1 - (apart / _STAGGER) ** 4).clip(0)
        low, high = cuts.extents(ways(likely_turns(polygon)))
        length, breadth = self.sheet + _SLACK

        def cost(first: int) -> Floats:
            last = levels.searchsorted(levels[first] + 1.05 * length)
            sizes = np.maximum.accumulate(high[first:last]) - np.minimum.accumulate(low[first:last])
            along, across = np.split(sizes, 2, axis=1)
            pieces = np.where(across <= breadth, 1, 1.2 * np.ceil(across / breadth))
            pieces[along > length] = np.inf
            pieces[may_turn & (along <= breadth) & (across <= length)] = 1
            runs = levels[first + 1 : last + 1] - levels[first]
            slivers = _SLIVER * (runs < min(_SHORTEST, breadth / 2))
            return np.asarray((pieces + self._stock(along * across)).min(axis=1) + slivers)

        chosen, price = cheapest(cost, costs)
        return Division(tuple(cuts.pieces(polygon, chosen)), tuple(cuts.ends[chosen]), price)

    def in_ship(self, butts: tuple[Floats, ...]) -> Floats:
        """The ends of flat butts in the ship, (N, 3)."""
        return self.mesh.values_at(self.mesh.vertices, np.reshape(butts, (-1, 2)))

    def _lengthwise(self, ring: Floats) -> Floats:
        """The x of flat points on a strake, so that its butts lie as its frames do; or else u."""
        x, u = self.mesh.values_at(self.mesh.vertices, ring)[:, 0], ring[:, 0]
        if self.mesh.is_plane or self.mesh.is_tube:
            return u
        return x if np.ptp(x) > 0.7 * np.ptp(u) and np.corrcoef(x, u)[0, 1] > 0.98 else u

    def _members_in(self, polygon: Any) -> tuple[Floats, Floats]:
        """The steps to keep clear of: the members on the polygon, and its own edges."""
        (middles, steps), edges = self.members, steps_along(polygon.boundary, 2 * STEP)
        is_in = shapely.contains_xy(polygon.buffer(-1e-3), *middles.T)
        return np.vstack([middles[is_in], edges[0]]), np.vstack([steps[is_in], edges[1]])

    def _stock(self, area: Floats) -> Floats:
        """The cost of a piece's rectangle. One long and one short nest better than two halves."""
        share = area / self.sheet.prod()
        return np.asarray(share + 0.3 * np.sqrt(share))

    def _cost(self, division: Division) -> float:
        total = division.cost * (2 if self.port else 1)
        for piece in division.pieces:
            along, across = sizes_of(piece)
            cost = 1 + self._stock(along * across).min() + (0 if self._fits(piece) else 1e3)
            cost += _SLIVER * (min(along.min(), across.min()) < _NARROWEST / 2)
            total += cost * (2 if self.port and not self._is_symmetric(piece) else 1)
        return float(total)

    def _fits(self, polygon: Any) -> bool:
        sizes = np.sort(sizes_of(polygon), axis=0)[::-1].T
        return bool((sizes <= self.sheet + 2 * _SLACK).all(axis=1).any())

    def _is_symmetric(self, polygon: Any) -> bool:
        return bool(self.port) and abs(polygon.bounds[1] + polygon.bounds[3]) < 2e-3

    def _is_to_starboard(self, polygon: Any) -> bool:
        return bool(self.port * (polygon.bounds[1] + polygon.bounds[3]) <= -2e-3)


def _levels(low: float, high: float, room: float, step: float) -> Floats:
    step = min(max(step, step * np.ceil((high - low) / step / _MOST_LEVELS)), room / 8)
    return np.append(np.arange(low, high - step / 2, step) if high - low > step else low, high)
