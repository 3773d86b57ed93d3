"""What a vessel's sponsons add to her moulded hull. Every result that counts them asks here."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays, read_only
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import subtract, unite
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.datum import Coordinate, FromHull
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.cutouts import Cutouts
from hullgeo.vessel.moulded import Moulded


class Sponsons(ReadOnlyArrays):
    """The sponsons' `bodies`. If there are none, each figure is the moulded one."""

    def __init__(self, appendages: Sequence[AppendageBody], moulded: Moulded) -> None:
        self.bodies = tuple(body for body in appendages if body._is_sponson)
        self._tight = [body.solid for body in self.bodies if body.buoyant]
        self._moulded = moulded

    @cached_property
    def hull(self) -> Solid:
        """The hull that the sea meets: the moulded one, with its buoyant sponsons."""
        return unite([self._moulded.solid, *self._tight])

    @cached_property
    def room(self) -> Solid | None:
        """The space in the buoyant sponsons, outside the moulded hull."""
        return subtract(unite(self._tight), [self._moulded.solid]) if self._tight else None

    @cached_property
    def deck_edge(self) -> Floats:
        """The points, (points, 3), along the freeboard deck's edge, and that of sponsons there."""
        edges = [self._moulded.deck_edge, *(body._deck_edge for body in self.bodies)]
        return read_only(np.vstack(edges)) if self.bodies else edges[0]

    @property
    def beam(self) -> float:
        """The moulded beam over the sponsons."""
        return self.beam_with(self._moulded._united)

    def beam_with(self, solid: Solid) -> float:
        """The greatest breadth of a solid and the sponsons together."""
        return float(np.ptp(self.sides_with(solid)))

    def sides_with(self, solid: Solid) -> Floats:
        """The least and the greatest y of a solid and the sponsons together."""
        y = np.array([each.bounds[:, 1] for each in (solid, *(b.solid for b in self.bodies))])
        return np.array([y.min(), y.max()])

    def locate_side(self, given: Coordinate, on_hull: tuple[float, float, float]) -> float:
        """The y of a point whose `given` y was placed `on_hull`. "shell" moves out to a sponson."""
        (x, y, z), shell = on_hull, FromHull.of(given)
        if not (shell and self._tight):
            return y
        across = passages(section_outlines(self.hull, np.array([x]))[0], (0, z), (1, 0))
        if not across.size:
            return y
        return float(across.max() if shell.side > 0 else across.min()) + shell.offset

    def left_out_of(self, what: str) -> list[str]:
        """The note for a result that does not count the sponsons, if there are any."""
        return [Note(f"the sponsons are left out of {what}")] if self.bodies else []


class CutSponsons(Sponsons):
    """The sponsons less the cutouts. The `whole` ones are cut, so that no two cut faces meet."""

    def __init__(
        self, bodies: Sequence[AppendageBody], moulded: Moulded, whole: Sponsons, cutouts: Cutouts
    ) -> None:
        super().__init__(bodies, moulded)
        self._whole, self._cutouts = whole, cutouts

    @cached_property
    def hull(self) -> Solid:
        return self._cutouts.wet.cut(self._whole.hull) if self._tight else self._moulded.solid

    @cached_property
    def room(self) -> Solid | None:
        return self._whole.room and self._cutouts.left_of(self._whole.room)
