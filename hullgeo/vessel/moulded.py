"""The moulded hull, and the dimensions that rules and methods take from it.

This is the one place where they are derived. Appendages, superstructures and deckhouses play no
part, and neither does a keel that was modelled in one piece with the hull. A cutout is missing
from the solid, and changes no dimension.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from copy import copy
from functools import cached_property

import numpy as np

from hullgeo.base.errors import GeometryError
from hullgeo.base.frozen import ReadOnlyArrays, read_only
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.baseline import has_keel_below, moulded_bottom
from hullgeo.geometry.booleans import trim, unite
from hullgeo.geometry.cropping import crossing_points
from hullgeo.geometry.deck_line import DeckLine, deck_at_side, lowered, trace_deck_line
from hullgeo.geometry.decks import deck_edge, is_flush
from hullgeo.geometry.outlines import section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.datum import CHORD_ERROR
from hullgeo.vessel.freeboard_deck import ChosenDeck, StatedDeck, choose_deck, edge_points

_FIN_ASPECT = 0.5  # the least depth over breadth
_UP = np.array([0.0, 0, 1])


class Moulded(ReadOnlyArrays):
    """A vessel's moulded figures, in m. Each is computed on first use.

    `length` is Lpp and `beam` the greatest breadth of the hulls. `keel` is the z of the moulded
    baseline, and `deck` that of the freeboard deck at side amidships. `depth` and `draft` are
    measured from the baseline, and `waterline` is the z of the design waterline.
    """

    def __init__(
        self,
        hulls: Sequence[HullBody],
        united: Solid,
        perpendiculars: tuple[float, float],
        waterline: float,
        keel: float,
        drawn_deck: float | None,
        stated: StatedDeck | None,
    ) -> None:
        """`united` is the union of `hulls`, and `drawn_deck` the z that their own `depth` gives."""
        self._hulls, self._united = hulls, united
        self._drawn_deck, self._stated = drawn_deck, stated
        self.perpendiculars, self.waterline, self.keel = perpendiculars, waterline, keel
        self.length, self.midships = float(np.ptp(perpendiculars)), float(np.mean(perpendiculars))
        self.beam, self.draft = float(united.extent[1]), waterline - keel

    @cached_property
    def deck(self) -> float:
        drawn = np.nan if self._stated or self._drawn_deck is None else self._drawn_deck
        error = CHORD_ERROR * (drawn - self.keel)
        # One section is quicker than the whole line, and is enough if it confirms the drawn deck.
        if error > 0 and self._is_plain:
            z = deck_at_side(self._united, self.midships, self.waterline)
            if z is not None and abs(z - drawn) < error:
                return drawn
        z = float(self.deck_line.freeboard_deck(self.midships))
        return drawn if abs(z - drawn) < error else round(z, 12) + 0.0

    @property
    def depth(self) -> float:
        return self.deck - self.keel

    @cached_property
    def _waterline_ends(self) -> tuple[float, float]:
        """The x of the design waterline's ends; or of the hull's, if the water does not cut it."""
        x = crossing_points(self._uncut, 2, self.waterline)[:, 0]
        x = x if x.size and np.ptp(x) else self._uncut.bounds[:, 0]
        return round(float(x.min()), 12) + 0.0, round(float(x.max()), 12) + 0.0

    @cached_property
    def solid(self) -> Solid:
        """The buoyant hulls, without their wet cutouts or any keel below the baseline."""
        return self._uncut

    def _with_solid(self, solid: Solid) -> Moulded:
        """The same figures, with the solid that the cutouts leave."""
        moulded = copy(self)
        vars(moulded)["solid"] = solid
        return moulded

    @cached_property
    def _uncut(self) -> Solid:
        """The solid before its cutouts, on which lengths and breadths are measured."""
        if self.own_keel is None:
            return self._united
        return trim(self._united, -_UP, -self.keel) or self._united

    @cached_property
    def own_keel(self) -> Solid | None:
        """The keel that a hull from a file has below the baseline, if it can be cut off."""
        if self.draft > 0 and self._has_own_keel():
            # It keeps a sliver of the hull, as any appendage reaches into it.
            with suppress(GeometryError):
                return trim(self._united, _UP, self.keel + 1e-5 * self._united.extent[2])
        return None

    def _has_own_keel(self) -> bool:
        """Whether a keel hangs below the baseline.

        Rocker and drag go below the baseline too, so away from midships only a fin counts.
        """
        if all(hull.deck is not None for hull in self._hulls):
            return False
        hair = 1e-4 * self._united.extent[2]
        if self._united.bounds[0, 2] > self.keel - hair:
            return False
        (outline,) = section_outlines(self._united, np.array([self.midships]))
        amidships = outline[1].min(initial=self.keel) < self.keel - hair
        return has_keel_below(self._united, self.keel, 0 if amidships else _FIN_ASPECT)

    @cached_property
    def deck_edge(self) -> Floats:
        """The points, (points, 3), along the freeboard deck's edge, at which freeboard is least."""
        rim = deck_edge(self._united, self.waterline)
        if not self._is_plain:
            rim = edge_points(rim, self.deck_line, self._freeboard_line, self.depth)
        return read_only(rim)

    @property
    def deck_line(self) -> DeckLine:
        """The deck at side, and the freeboard deck. With outriggers, they are the main hull's."""
        return self._chosen_deck.line

    @cached_property
    def _freeboard_line(self) -> DeckLine:
        """The freeboard deck as a line of its own, with the hull's breadth at its height."""
        return lowered(self.deck_line, self.deck_line.raised, self._main_solid)

    @property
    def _deck_notices(self) -> tuple[str, ...]:
        """The warnings that the freeboard deck may not be the one that the user means."""
        return () if self._is_plain else self._chosen_deck.warnings

    @cached_property
    def _is_plain(self) -> bool:
        """Whether the freeboard deck is the hull's one deck, which then need not be traced."""
        return self._stated is None and is_flush(self._united, self.waterline)

    @cached_property
    def _chosen_deck(self) -> ChosenDeck:
        return choose_deck(self._traced, self._stated, self.midships, self.keel, self.waterline)

    @cached_property
    def _traced(self) -> DeckLine:
        """The deck line as the hull alone gives it. The shape is built on this one."""
        return self._trace(self._main_solid)

    def _trace(self, solid: Solid) -> DeckLine:
        return trace_deck_line(solid, self.perpendiculars, self.waterline, self._waterline_ends)

    @cached_property
    def _main_solid(self) -> Solid:
        main = _main_hulls([hull.solid for hull in self._hulls])
        return self._united if len(main) == len(self._hulls) else unite(main)


def find_baseline(hulls: Sequence[HullBody], united: Solid, midships: float, draft: float) -> float:
    """The z of the top of the keel: as generated hulls were drawn, or else as it is amidships."""
    found = [hull.baseline for hull in hulls if hull.deck is not None]
    if len(found) < len(hulls):
        bottom = moulded_bottom(united, midships, draft)
        found.append(float(united.bounds[0, 2]) if bottom is None else bottom)
    return round(min(found), 12) + 0.0


def _main_hulls(solids: Sequence[Solid]) -> Sequence[Solid]:
    """The hulls without their outriggers, if the largest is central and those stand clear of it."""
    largest = max(solids, key=lambda solid: solid.volume)
    right, left = largest.bounds[:, 1]
    outriggers = [s for s in solids if s.bounds[0, 1] > left or s.bounds[1, 1] < right]
    bridges_to_one = any(o.volume > largest.volume / 2 for o in outriggers)
    if not outriggers or bridges_to_one or not right < 0 < left:
        return solids
    return [s for s in solids if s not in outriggers and s.extent[1] < 1.5 * largest.extent[1]]
