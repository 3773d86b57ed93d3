"""Where each watertight space lies behind the shell, station by station along the hull.

Rules give a damage as a length, a penetration and a height. These tables say which spaces that
reaches, without a boolean for each of the many places that it may fall.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy
from functools import cached_property

import numpy as np

from hullgeo.base.cancel import checkpoint
from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.outlines import section_outlines
from hullgeo.subjects.damage.bulkhead_deck import bulkhead_deck
from hullgeo.subjects.damage.size_limits import refuse_many_spaces
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

TOUCH = 1e-3  # m; a damage that only comes this far into a space does not breach it
_STATIONS = 81
_COLUMNS = 41


class SpaceMap:
    """Where each watertight space lies. The last axis of every array runs over the `spaces`.

    A space with several basins is there as its parts, since a damage may hole one of them alone.

    The stations `x` are evenly spread, with one more just inside each end of each space.
    """

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.spaces = vessel, vessel._basins.parts
        refuse_many_spaces(len(self.spaces))
        low, high = np.transpose([space.solid.bounds for space in self.spaces], (1, 2, 0))
        self.aft, self.forward, self.bottom, self.top = low[0], high[0], low[2], high[2]
        self.ends = float(self.aft.min()), float(self.forward.max())
        self.waterline, self.beam = vessel.moulded.waterline, vessel._sponsons.beam
        even = np.linspace(*self.ends, _STATIONS)[1:-1]
        limits = np.r_[self.aft, self.forward]
        clear = np.abs(even[:, None] - limits).min(axis=1) > 2 * TOUCH
        self.x = np.unique(np.r_[even[clear], self.aft + TOUCH, self.forward - TOUCH].round(6))
        self.present: Flags = (self.aft < self.x[:, None]) & (self.x[:, None] < self.forward)
        self._hull = section_outlines(vessel._sponsons.hull, self.x)
        self._outlines: dict[tuple[int, int], Floats] = {}
        for number, space in enumerate(self.spaces):
            checkpoint()
            stations = self.present[:, number].nonzero()[0]
            outlines = section_outlines(space.solid, self.x[stations]) if len(stations) else []
            for station, outline in zip(stations, outlines, strict=True):
                if outline.size:
                    self._outlines[station, number] = outline
        self._across = np.r_[low[1], high[1]]
        self._whole_ends = np.array([space.whole.solid.bounds[:, 0] for space in self.spaces])

    def ends_of(self, spaces: Iterable[WatertightSpace]) -> list[tuple[float, float]]:
        """The x of the two ends of each space, or of the whole space that it is a part of."""
        ends = dict(zip((s.whole for s in self.spaces), self._whole_ends.tolist(), strict=True))
        return [tuple(ends[space.whole]) for space in spaces]

    def straightened(self, low: float, high: float) -> SpaceMap:
        """The layout with the step between two x taken as a plane bulkhead half way between them.

        Each station in the step appears on both sides of the plane, without the other side's
        spaces. So a damage on one side still meets all that its own spaces have in the step.
        """
        middle, (aft, forward) = (low + high) / 2, self._whole_ends.T
        runs_aft, runs_forward = aft < low - TOUCH, forward > high + TOUCH
        behind, ahead = runs_aft & ~runs_forward, runs_forward & ~runs_aft
        first, second = (self.x < high).nonzero()[0], (self.x > low).nonzero()[0]
        new, stations = copy(self), np.r_[first, second]
        for name in ("breadth", "_sides", "shell", "floors"):
            vars(new).pop(name, None)
        new.x = np.r_[
            np.minimum(self.x[first], (self.x[first] + low) / 2),
            np.maximum(self.x[second], (self.x[second] + high) / 2),
        ]
        new.present = np.vstack([self.present[first] & ~ahead, self.present[second] & ~behind])
        new._hull = [self._hull[station] for station in stations]
        new._outlines = {
            (station, number): self._outlines[stations[station], number]
            for station, number in np.argwhere(new.present).tolist()
            if (stations[station], number) in self._outlines
        }
        new._whole_ends = np.column_stack(
            [
                np.where(ahead & (aft < high + TOUCH), middle, aft),
                np.where(behind & (forward > low - TOUCH), middle, forward),
            ]
        )
        return new

    @cached_property
    def breadth(self) -> float:
        """The greatest breadth at the design waterline."""
        return float((self._sides[1][0] + self._sides[-1][0]).max())

    def depths(self, side: int) -> Floats:
        """How far in from the side at the waterline each space begins: (stations, spaces).

        `side` is +1 for starboard. A space that is not at a station is infinitely far.
        """
        return self._sides[side][1]

    def exposed(self, side: int) -> Flags:
        """Whether a space's outermost part is the shell itself, as at the turn of the bilge."""
        return self._sides[side][2]

    def heights(self, side: int, penetration: float) -> Floats:
        """The bottom and top of the part of each space that is within `penetration` of the side.

        They are (2, stations, spaces), and run from inf to -inf where there is no such part.
        """
        heights = np.full((2, *self.present.shape), np.inf)
        inmost = self._sides[side][0] - penetration
        for station, number in np.argwhere(self.depths(side) < penetration):
            outline = self._outlines[station, number]
            cut_off = _crossings(outline, 0, -side * inmost[[station]])
            z = np.append(outline[1][-side * outline[0] >= inmost[station]], cut_off)
            heights[:, station, number] = np.nanmin(z), -np.nanmax(z)
        heights[1] *= -1
        return heights

    @cached_property
    def _sides(self) -> dict[int, tuple[Floats, Floats, Flags]]:
        sides = {}
        for side in (1, -1):
            shell = np.array([_outermost(hull, side, self.waterline) for hull in self._hull])
            wet = np.isfinite(shell)
            if not wet.any():
                raise InputError("the design draft does not cut the hull; give one that does")
            shell = np.interp(self.x, self.x[wet], shell[wet])  # an overhang has no waterline
            depths, exposed = np.full(self.present.shape, np.inf), np.zeros_like(self.present)
            for (station, number), outline in self._outlines.items():
                out, z = -side * outline[0].ravel(), outline[1].ravel()
                furthest = out.max()
                depths[station, number] = shell[station] - furthest
                # Half way up its outer wall, since the top of that may be on a cambered deck.
                wall = z[out > furthest - 1e-9]
                middle = (wall.min() + wall.max()) / 2 - 1e-6
                beyond = _outermost(self._hull[station], side, middle) - furthest
                exposed[station, number] = beyond < 10 * TOUCH
            sides[side] = shell, depths, exposed
        return sides

    @cached_property
    def columns(self) -> Floats:
        """The y at which the bottom is sounded: evenly, and just inside each side of each space."""
        count, (right, left) = len(self.spaces), self.vessel._sponsons.hull.bounds[:, 1]
        inside = self._across + np.repeat([TOUCH, -TOUCH], count)
        even = np.linspace(right, left, _COLUMNS + 1)[1:-1]
        clear = np.abs(even[:, None] - self._across).min(axis=1) > TOUCH
        return np.unique(np.r_[even[clear], inside].round(4))

    def with_columns(self, more: Iterable[float]) -> SpaceMap:
        """The layout with its bottom sounded at these y too."""
        new = copy(self)
        for name in ("shell", "floors"):
            vars(new).pop(name, None)
        vars(new)["columns"] = np.unique(np.r_[self.columns, list(more)].round(4))
        return new

    def edges_at(self, z: float, between: tuple[float, float]) -> tuple[Floats, Floats]:
        """The least and the greatest y at a height, `between` two y; NaN where there is nothing.

        They are the hull's, (stations, 2), and each space's, (stations, spaces, 2).
        """

        def edges(outline: Floats) -> tuple[float, float]:
            y = _crossings(outline, 1, np.array([z]))
            y = y[(between[0] <= y) & (y <= between[1])]
            return (y.min(), y.max()) if y.size else (np.nan, np.nan)

        spaces = np.full((*self.present.shape, 2), np.nan)
        for place, outline in self._outlines.items():
            spaces[place] = edges(outline)
        return np.array([edges(outline) for outline in self._hull]), spaces

    @cached_property
    def shell(self) -> Floats:
        """The z of the bottom, (stations, columns); infinite where there is none."""
        return np.array([_lowest(outline, self.columns) for outline in self._hull])

    @cached_property
    def floors(self) -> Floats:
        """The lowest z of each space, (stations, columns, spaces)."""
        floors = np.full((len(self.x), len(self.columns), len(self.spaces)), np.inf)
        for (station, number), outline in self._outlines.items():
            floors[station, :, number] = _lowest(outline, self.columns)
        return floors


def main_bulkheads(vessel: Vessel) -> Floats:
    """The x of each bulkhead that closes the section, with the hull's two ends.

    Small spaces, such as those of a double bottom, may run through one, and so may a deck that is
    wholly above water. A space that reaches from under water to the deck may not, unless the file
    puts a bulkhead there.
    """
    spaces = [space for space in vessel.watertight_spaces if space.kind != "superstructure"]
    spaces = [space for space in spaces if not space._in_sponson]
    aft, forward = np.transpose([space.solid.bounds[:, 0] for space in spaces])
    ends = aft.min(), forward.max()
    places = np.unique(np.r_[aft, forward].round(6))
    places = places[(places > ends[0] + TOUCH) & (places < ends[1] - TOUCH)]
    if not len(places):
        return np.array(ends)
    planes, moulded = Planes.square_to(0, places), vessel.moulded
    through, deck = np.zeros(len(places)), bulkhead_deck(vessel)[:, 2].min()
    for space, start, end in zip(spaces, aft, forward, strict=True):
        bottom, top = space.solid.bounds[:, 2]
        spans = (start < places - TOUCH) & (places + TOUCH < end)
        if bottom < moulded.waterline and top > deck - TOUCH:
            through[spans] = np.inf
        elif bottom < moulded.waterline and spans.any():
            through += spans * cut(space.solid.tree, planes).plane_area
    closed = through < 0.5 * cut(moulded.solid.tree, planes).plane_area
    stated = [
        vessel.datum.locate("x", each.x)
        for each in vessel.bulkheads
        if each.watertight and not (isinstance(each.x, tuple) or each.z)
    ]
    closed |= (np.abs(places[:, None] - stated) < TOUCH).any(axis=1)
    return np.hstack([ends[0], places[closed], ends[1]])


def _crossings(outline: Floats, along: int, places: Floats) -> Floats:
    """The other coordinate at which each segment meets each place, or NaN: (segments, places)."""
    (start, end), (first, last) = outline[along, :, :, None], outline[1 - along, :, :, None]
    meets = (start <= places) != (end <= places)
    return np.asarray(
        first + (places - start) / np.where(meets, end - start, np.nan) * (last - first)
    )


def _outermost(outline: Floats, side: int, z: float) -> float:
    out = -side * _crossings(outline, 1, np.array([z]))
    return float(np.fmax.reduce(out, axis=None, initial=-np.inf))


def _lowest(outline: Floats, columns: Floats) -> Floats:
    return np.asarray(np.fmin.reduce(_crossings(outline, 0, columns), axis=0, initial=np.inf))
