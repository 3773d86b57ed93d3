"""Where each `[[deck]]` lies on the vessel, and the bulwark round it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError, located
from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.curves import section, silhouette
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import runs_of
from hullgeo.hulls.datum import FromHull
from hullgeo.hulls.outlines import Footprint
from hullgeo.vessel.arrangement import DECK_STEP, Deck
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.freeboard_deck import FreeboardDeck, StatedDeck
from hullgeo.vessel.names import all_named
from hullgeo.vessel.superstructure import SuperstructureSpan, heights_at

_STRAY = 0.1  # of its area: a room with no more than this outside a deckhouse is in it


@dataclass(frozen=True)
class Bulwark(ReadOnlyArrays):
    """One run of bulwark, on its `foot`, (points, 3), and `height` m tall.

    It is upright, but for `rake`: how far forward it leans at each point, in a unit of height.
    """

    deck: str
    foot: Floats
    height: float
    rake: Floats

    @property
    def top(self) -> Floats:
        return np.asarray(self.foot + self.height * (np.outer(self.rake, [1, 0, 0]) + [0, 0, 1]))


class DeckLevel:
    """Where a deck lies: inside the hull, on the hull, on `superstructures`, or level above."""

    def __init__(self, deck: Deck, built: Assembly) -> None:
        self._cutouts, built = built.cutouts, built.uncut
        self.deck, self._built, datum = deck, built, built.datum
        with located(f'deck "{deck.name}"'):
            self.z = deck._level(datum)
        self.step = DECK_STEP * (datum.deck - datum.keel)
        self.is_inside = deck.is_inside(datum)
        self._own_steps = built.erections.steps
        self._spans = built.erections.spans
        self.superstructures = tuple(s for s in self._spans if self._is_top_of(s))
        hull_top = max(built.hulls.bounds[1, 2], datum.deck + self.step)
        self.is_main = not (self.is_inside or self.superstructures) and bool(self.z <= hull_top)
        if (roof := self._roof()) is not None:
            self.z, self.superstructures, self.is_main = roof, (), False
        # The datum of all that is on this deck.
        self._datum = datum.in_hull if self.is_main else deck._datum(datum)
        with located(f'deck "{deck.name}"'):
            bounds = np.vstack([built.body.bounds, *(house.bounds for house in built.houses)])
            self._corners = deck.corners_within(bounds, self._datum)
            if deck.x and deck.y and not (self.is_inside or self.is_main or self.superstructures):
                self._corners = deck.corners(datum)  # the hull does not trim it

    @classmethod
    def _on_top_of(cls, under: Any, deck: Deck, built: Assembly) -> DeckLevel:
        """The top of one superstructure's span, or of roofs as a shapely region, at any height."""
        level = cls(deck, built)
        level.is_inside = level.is_main = False
        level.superstructures = (under,) if isinstance(under, SuperstructureSpan) else ()
        own = level.outline if level.superstructures else under
        near = [part for part in shapely.get_parts(level.standing) if (part & own).area]
        level.standing = shapely.union_all(near)
        level.outline = own | level.standing
        return level

    def _roof(self) -> float | None:
        """The z of the deckhouse's top that is written as this deck's z is, as "deck+2.5".

        A deck with a plan of its own has none, nor has one at a superstructure's very height.
        """
        deck, built, given = self.deck, self._built, FromHull.of(self.deck.z)
        if self.is_inside or deck.x or deck.outline or deck.centre:
            return None
        height = self.z - built.datum.deck
        if any(abs(s.superstructure.height - height) < 1e-3 for s in self.superstructures):
            return None
        if not (self.superstructures or (given and given.offset > 0)):
            return None
        for top, house in zip(built.house_tops, built.houses, strict=True):
            if FromHull.of(top) == given if given else top == deck.z:
                return float(house.bounds[1, 2])
        return None

    def _is_top_of(self, span: SuperstructureSpan) -> bool:
        """Whether the deck's z is near a superstructure's top, amidships or along the sheer."""
        moulded, height = self._built.moulded, span.superstructure.height
        line = moulded.deck_line
        under = line.z - line.raised if span in self._own_steps else line.z
        tops = height + np.append(
            under[(span.aft <= line.x) & (line.x <= span.forward)], moulded.deck
        )
        off = max(tops.min() - self.z, self.z - tops.max(), 0)
        return bool(off < min(max(self.step, height / 4), abs(self.z - moulded.deck)))

    @cached_property
    def standing(self) -> Any:
        """The deckhouses and superstructures on the deck, as a shapely region in plan."""
        regions = [
            section(house, 2, max(house.bounds[0, 2], self.z) + self.step / 50)
            for house in filter(self._carries, self._built.houses)
        ]
        if self.is_main and self._spans:
            regions.append(self._within(self._spans, self._hull_from_above))
        return shapely.union_all(regions)

    def _carries(self, house: Solid) -> bool:
        floor, roof = house.bounds[:, 2]
        # On a superstructure, the sheer may have lifted it well above the deck's own z.
        highest = self.height_at(house.bounds[:, 0]).max() if self.superstructures else self.z
        return bool(floor - self.step < max(highest, self.z) and self.z < roof - self.step)

    def _indoors(self, room: Any, houses: Sequence[Deckhouse]) -> Any:
        """A room's region, without what the corners and slopes of its deckhouse take from it."""
        plans = [
            shapely.Polygon(house.corners(self._built.datum.at(*house.z)))
            for house, solid in zip(houses, self._built.houses, strict=True)
            if house._is_shaped and self._carries(solid)
        ]
        if self.is_inside or not plans:
            return room
        outside = room - shapely.union_all([*plans, self.standing])
        return room & self.standing if outside.area < _STRAY * room.area else room

    @cached_property
    def outline(self) -> Any:
        """The deck's outline, as a shapely region in plan."""
        built, given, step = self._built, shapely.Polygon(self._corners), self.step
        if self.is_inside:
            return section(built.hulls, 2, self.z + step / 50) & given
        if self.superstructures:
            return self._within(self.superstructures, silhouette(built.body, 2)) & given
        if self.is_main:
            return (self._hull_from_above | self.standing) & given
        if any(getattr(self.deck, key) for key in Footprint.model_fields):
            return given
        roofs = [
            section(house, 2, house.bounds[1, 2] - step / 50)
            for house in built.houses
            if abs(house.bounds[1, 2] - self.z) < step
        ]
        return shapely.union_all([*roofs, self.standing])

    @cached_property
    def cut_away(self) -> Any:
        """The part of the `outline` that cutouts take away."""
        holes = []
        for body in self._cutouts:
            (_, _, foot), (_, _, top) = body.solid.bounds
            z = float(self.height_at(body.solid.centroid[:1])[0])
            z += self.step / 50 if self.is_inside else -self.step / 50
            if foot < z < top:
                holes.append(section(body.solid, 2, z))
        return shapely.union_all(holes) & self.outline if holes else shapely.Polygon()

    @cached_property
    def _hull_from_above(self) -> Any:
        """The hulls' outline in plan, without a bulb that shows beyond the deck."""
        hulls, draft = self._built.hulls, self._built.design_draft
        x, _, z = hulls.vertices.T
        stem = min(
            x[z > draft].max(initial=-np.inf), section(hulls, 2, draft).bounds[2] + self.step
        )
        if (z > draft).any() and x[z <= draft].max(initial=-np.inf) > stem:
            hulls = trim(hulls, np.array([0, 0, -1.0]), -draft) or hulls
        return silhouette(hulls, 2)

    def _within(self, spans: tuple[SuperstructureSpan, ...], region: Any) -> Any:
        far = 10 * np.abs(self._built.body.bounds).max()
        slabs = [shapely.box(max(s.aft, -far), -far, min(s.forward, far), far) for s in spans]
        return region & shapely.union_all(slabs)

    def height_at(self, x: Floats) -> Floats:
        """The z of the deck's edge at each x, with the sheer."""
        if not (self.is_main or self.superstructures):
            return np.full(len(x), self.z)
        line = self._built.moulded.deck_line if self.is_main else self._built.top_line
        return line.exposed(np.clip(x, *line.ends))

    def is_exposed_at(self, x: float) -> bool:
        """Whether the deck's edge is in the open at this x, and not under a superstructure."""
        return any(run[:, 0].min() <= x <= run[:, 0].max() for run in self.edges)

    @cached_property
    def edges(self) -> list[Floats]:
        """Each run of the deck's exposed edge, (points, 3). A run that goes all round is closed."""
        if self.is_inside:
            return []
        if self.is_main or self.superstructures:
            return self._along_the_shell()
        rings = shapely.get_exterior_ring(shapely.get_parts(self.outline))
        return [
            np.insert(shapely.get_coordinates(ring), 2, self.z, axis=1) for ring in rings if ring
        ]

    def _along_the_shell(self) -> list[Floats]:
        built, line = self._built, self._built.top_line
        aft = max(line.ends[0], self._corners[:, 0].min())
        forward = min(line.ends[1], self._corners[:, 0].max())
        hair = 1e-4 * built.body.size
        breaks = [
            end + way * hair for s in self._spans for end in (s.aft, s.forward) for way in (1, -1)
        ]
        x = np.unique(np.concatenate([line.x, breaks, [aft, forward]]))
        x = x[(aft <= x) & (x <= forward)]
        own = heights_at(self.superstructures, x)
        exposed = (heights_at(self._spans, x) == own) & ((own > 0) | self.is_main)
        for at in breaks[::2]:
            exposed &= np.abs(x - (at - hair)) > 0.99 * hair
        right, left = self._corners[:, 1].min(), self._corners[:, 1].max()
        runs = []
        for first, last in runs_of(exposed):
            if len(at_x := x[first:last]) < 2:
                continue
            starboard, port = (
                np.column_stack(
                    [at_x, np.interp(at_x, line.x, y).clip(right, left), line.exposed(at_x)]
                )
                for y in (line.starboard, line.port)
            )
            at_stern, at_stem = at_x[0] <= line.ends[0], at_x[-1] >= line.ends[1]
            if at_stem:
                runs.append(np.vstack([starboard, port[::-1], starboard[: int(at_stern)]]))
            else:
                runs += [np.vstack([starboard[::-1], port])] if at_stern else [starboard, port]
        return runs

    @property
    def bulwarks(self) -> list[Bulwark]:
        height = self.deck.bulwark
        if not height:
            return []
        return [
            Bulwark(self.deck.name, foot, height, self._rake(foot[:, 0])) for foot in self.edges
        ]

    def _rake(self, x: Floats) -> Floats:
        """The bulwark's rake: a pointed stem's, fading to upright over a fifth of the length."""
        if not (self.is_main or self.superstructures):
            return 0 * x
        line, hull = self._built.top_line, self._built.raised.solid
        if x.max() < (stem := line.ends[1]) or line.breadth(stem) > 0.2 * hull.extent[1]:
            return 0 * x
        drop = 0.2 * (float(line.exposed(stem)) - self._built.design_draft)
        level = Planes.square_to(2, np.array([line.exposed(stem) - drop]))
        below = find_segments(hull.tree, level).ends[0].max(initial=-np.inf)
        near = (1 - (stem - x) / (0.2 * hull.extent[0])).clip(0)
        return np.asarray(np.clip((stem - below) / max(drop, 1e-9), 0, 1) * near**2)


def stated_deck(given: FreeboardDeck | None, decks: Sequence[Deck]) -> StatedDeck | None:
    """The value of the key `freeboard_deck`, with a deck's name looked up."""
    if given is None:
        return None
    listed = tuple(deck.z for deck in decks)
    if isinstance(given, tuple):
        return StatedDeck(points=given, listed=listed)
    if not isinstance(given, str):
        return StatedDeck(given, listed=listed)
    with located("freeboard_deck"):
        if not decks:
            raise InputError(f'no deck is named "{given}"; add that [[deck]], or give a height')
        return StatedDeck(all_named("deck", given, decks)[0].z, named=True, listed=listed)
