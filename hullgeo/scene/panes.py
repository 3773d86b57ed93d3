"""The outlines of panes in a wall, and their glass."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.solid import Solid

PROUD = 0.012  # m: how far the glass stands out of its wall
_TIER = 2.5  # m: a taller room has no taller windows
_LOW_HOUSE = 1.5  # m: a lower one is a trunk, with its windows at half height
_MOST_PANES = 200  # in one wall


@dataclass(frozen=True)
class Row:
    """A row of panes between the heights `sill` and `head`. All lengths are in m.

    The panes are `width` wide, or with None they fill the wall but for the `mullion` between them.
    """

    sill: float
    head: float
    spacing: float
    width: float | None
    is_round: bool = False

    @classmethod
    def in_tier(
        cls, floor: float, roof: float, spacing: float, *, is_round: bool, is_bridge: bool = False
    ) -> Row:
        """The row at eye height in a room. A bridge has tall panes, to give a view all round."""
        tier = min(roof - floor, _TIER)
        head = floor + (0.78 if tier < _LOW_HOUSE else 0.84) * tier
        if is_round:
            size = min(0.45 * tier, 0.4, 0.7 * spacing)
            head -= 0.1 * tier * (tier >= _LOW_HOUSE)
            return cls(head - size, head, spacing, size, is_round=True)
        height = tier * (0.48 if tier < _LOW_HOUSE else 0.37 if is_bridge else 0.32)
        width = None if is_bridge else min(0.72 * spacing, 2.6 * height + 0.3)
        return cls(head - height, head, spacing, width)

    @property
    def mullion(self) -> float:
        """The least width of wall beside a pane."""
        return min(0.11 * self.spacing, 0.16 * (self.head - self.sill))

    def spans(self, left: float, right: float) -> list[tuple[float, float]]:
        """The two sides of each pane in a clear stretch of wall."""
        room = right - left + self.mullion
        count = min(round(room / self.spacing), _MOST_PANES) or int(room > 0.4 * self.spacing)
        width = min(self.width or np.inf, room / max(count, 1) - self.mullion)
        if self.is_round and width < (self.width or 0):
            return []
        middles = left - self.mullion / 2 + room * (np.arange(count) + 0.5) / max(count, 1)
        return [(middle - width / 2, middle + width / 2) for middle in middles.tolist()]

    def shaped(self, opening: Any) -> Any:
        """The pane in a shapely region: a circle, or the region with its corners rounded."""
        if self.is_round:
            return opening.centroid.buffer((self.head - self.sill) / 2, quad_segs=4)
        radius = (0.14 if self.width else 0.06) * (self.head - self.sill)
        return opening.buffer(-radius, join_style="mitre").buffer(radius, quad_segs=3)


def panes_in(row: Row, outline: Any, hidden: Any, sill: float, head: float) -> Iterator[Floats]:
    """The corners of each pane in a plane wall, clear of its edges and of its `hidden` region.

    `sill` and `head` are the row's, measured up the wall. Over a low obstacle a sill is raised.
    """
    edge, (left, _, right, _) = 1.2 * row.mullion, outline.bounds
    band = outline.buffer(-edge, join_style="mitre") & shapely.box(left, sill, right, head)
    hidden = hidden.buffer(edge, join_style="mitre") & band
    lowest = sill + (0.0 if row.is_round else 0.45) * (head - sill)
    tall = shapely.get_parts(hidden & shapely.box(left, lowest, right, head))
    starts, _, ends, _ = shapely.bounds(tall[shapely.area(tall) > 0]).T
    gaps = shapely.box(starts, sill - 1, ends, head + 1)
    for clear in shapely.get_parts(band - shapely.union_all(gaps)):
        if clear.area < 1e-6:
            continue
        first, last = _stretch(clear, row)
        for start, end in row.spans(first, last):
            column = shapely.box(start, sill, end, head)
            if not row.width:  # the end panes follow the rake of the next wall
                start = left if start - first < 1e-6 else start
                column = shapely.box(start, sill, right if last - end < 1e-6 else end, head)
            if (under := hidden & column & clear).area:
                column &= shapely.box(left, under.bounds[3], right, head)
            pane = row.shaped(opening) if (opening := column & clear).area else opening
            if pane.area and pane.geom_type == "Polygon":
                yield shapely.get_coordinates(pane.exterior.simplify(1e-6))[:-1]


def _stretch(clear: Any, row: Row) -> tuple[float, float]:
    """The stretch of a clear region that panes share: at half height, or where they fit whole."""
    left, low, right, high = clear.bounds
    shares = (0.01, 0.99) if row.is_round else (0.5,)
    lines = [
        shapely.LineString([(left, v), (right, v)]) for v in low + np.multiply(shares, high - low)
    ]
    ends = shapely.bounds(shapely.intersection(lines, clear))
    return float(ends[:, 0].max()), float(ends[:, 2].min())


def glass(corners: Floats, placed: Floats, outward: Floats) -> Solid:
    """A pane with these `corners`, anticlockwise from outside, at the points `placed` on a wall."""
    flat = prism(corners, 0, 1)
    layers = [placed - PROUD / 4 * outward, placed + PROUD * outward]
    return Solid(np.vstack(layers), flat.triangles)
