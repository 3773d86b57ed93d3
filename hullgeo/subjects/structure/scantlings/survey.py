"""What any society's rule needs to know of a vessel, measured on her solids. No rule is in here.

Heights are over the moulded baseline, and x and y are the vessel's own.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import cut_with_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.spans import merged_spans
from hullgeo.hulls.panels import ZONES, zone_numbers
from hullgeo.subjects.structure.plating import Cutout, cut_bulkheads, cut_inner_decks
from hullgeo.vessel.arrangement import DECK_STEP, USUAL_SIZES, Bulkhead, Deck, Equipment, places_of
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.lengths import class_length
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.tanks import TankBody

_HATCH = re.compile(r"(?i)\bhatch")
_TIER = 1.5  # m: a house whose floor is higher over the deck stands on another
_LARGE_OPENING = (2.5, 1.2)  # m, in length or breadth
_NEAR = 0.05  # m


@dataclass(frozen=True)
class FrameStation:
    """One section. `side_foot` is where the bottom turns into the side, and `deck` is at side.

    `supports` are the heights of the watertight decks that hold the frames. `hull_breadth` is that
    of the widest hull under water, and `walls` are the y of the sides and longitudinal bulkheads
    that hold up the deck.
    """

    x: float
    bottom: float
    side_foot: float
    deck: float
    supports: tuple[float, ...]
    hull_breadth: float
    walls: tuple[float, ...]

    @property
    def stretches(self) -> list[float]:
        """The clear breadths of deck between the `walls`."""
        return [float(breadth) for breadth in np.diff(self.walls) if breadth > 1e-6]


@dataclass(frozen=True, eq=False)
class Partition:
    """A bulkhead or an inner deck. `bounds`, (2, 3), are its least and greatest x, y and height."""

    name: str
    watertight: bool
    cutout: Cutout
    bounds: Floats

    @property
    def area(self) -> float:
        return float(self.cutout.region.area)

    def covers(self, aft: float, forward: float) -> bool:
        return bool(self.bounds[0, 0] <= aft + _NEAR and forward - _NEAR <= self.bounds[1, 0])


@dataclass(frozen=True, eq=False)
class Erection:
    """A superstructure or a deckhouse, as a box. An end that is the ship's own has no wall."""

    name: str
    aft: float
    forward: float
    floor: float
    roof: float
    breadth: float
    ship_breadth: float
    tier: int = 1
    walls: tuple[bool, bool] = (True, True)
    middle: float = 0.0  # its y

    @property
    def length(self) -> float:
        return self.forward - self.aft

    @property
    def height(self) -> float:
        return self.roof - self.floor


@dataclass(frozen=True)
class FullLoad:
    """A boat at her heaviest: her `mass` in t, its `source` in words, and her level `waterline`.

    `category` is the severest design category that is asked of her, and `sail_area` is in m².
    `righting_lever` works out her greatest GZ in m up to a heel in degrees, if she has weights.
    """

    mass: float
    source: str
    waterline: float
    category: str | None
    sail_area: float
    tanks: Sequence[TankBody]
    righting_lever: Callable[[float], float | None]


@dataclass(frozen=True)
class Survey:
    """A vessel as a rule measures her. `weights` are the file's own, and `speed` is in knots."""

    built: Assembly
    listed_bulkheads: Sequence[Bulkhead]
    listed_decks: Sequence[Deck]
    listed_houses: Sequence[Deckhouse]
    fittings: Sequence[Equipment]
    weights: Sequence[Weight]
    cases: Sequence[Case]
    speed: float

    @cached_property
    def _afloat(self) -> tuple[float, Floats]:
        moulded = self.built.moulded
        plane = Planes.square_to(2, np.array([moulded.waterline]))
        below, segments = cut_with_segments(moulded._uncut.tree, plane)
        if not segments.plane.size:
            raise InputError("the design waterline does not cut the hull; give the draft")
        return float(below.volume[0]), segments.ends

    @property
    def volume(self) -> float:
        return self._afloat[0]

    @property
    def waterline_ends(self) -> tuple[float, float]:
        return self.built.moulded._waterline_ends

    @property
    def rule_length(self) -> tuple[float, float]:
        """The x of the rule length's aft end, and the length."""
        rule = class_length(self.built.moulded)
        return rule.aft, rule.length

    @cached_property
    def hulls(self) -> Floats:
        """The least and greatest y of each hull's waterline, (hulls, 2)."""
        return merged_spans(self._afloat[1][1], 1e-9 * self.built.solid.size)

    @property
    def is_multihull(self) -> bool:
        return len(self.hulls) > 1

    @property
    def has_outriggers(self) -> bool:
        """Whether two of her hulls lie apart, even if one is clear of the water."""
        right, left = np.transpose([shape.solid.bounds[:, 1] for shape in self.built.shapes])
        return bool(right.max() > left.min() + _NEAR)

    @property
    def beam(self) -> float:
        """The moulded beam; for a multihull, the sum of the hulls' beams on the waterline."""
        return float(np.diff(self.hulls).sum()) if self.is_multihull else self.built.moulded.beam

    @cached_property
    def bulkheads(self) -> list[Partition]:
        return self._partitions(list(cut_bulkheads(self.built.uncut, self.listed_bulkheads)))

    @cached_property
    def inner_decks(self) -> list[Partition]:
        decks = self._partitions(list(cut_inner_decks(self.built.uncut, self.listed_decks)))
        return sorted(decks, key=lambda deck: deck.cutout.at)

    def _partitions(self, cut: Sequence[tuple[Bulkhead | Deck, Cutout]]) -> list[Partition]:
        found, base = [], np.array([0, 0, self.built.moulded.keel])
        for entry, cutout in cut:
            if cutout.region.area:
                corners = np.reshape(cutout.region.bounds, (2, 2))
                bounds = np.insert(corners, cutout.axis, cutout.at, axis=1) - base
                found.append(Partition(entry.name, entry.watertight, cutout, bounds))
        return found

    @cached_property
    def inner_bottom(self) -> Partition | None:
        """The low watertight deck that runs from side to side over the midship length, if any."""
        moulded = self.built.moulded
        aft, forward = moulded.midships + np.array([-0.2, 0.2]) * moulded.length
        held = self.station(moulded.midships, (aft, forward)).supports
        for deck in self.inner_decks:
            height = deck.bounds[0, 2]
            low = height <= min(0.3 * moulded.depth, moulded.draft)
            if low and deck.watertight and height in held and deck.covers(aft, forward):
                return deck
        return None

    def stretches(self, deck: Partition) -> list[float]:
        """The clear breadths of an inner deck between sides and bulkheads, at five places."""
        found, ends = [], deck.bounds[:, 0]
        walls = [w.cutout.at for w in self.bulkheads if w.cutout.axis == 1 and w.covers(*ends)]
        for x in np.linspace(ends[0], ends[1], 7)[1:-1]:
            for low, high in chords_at(deck.cutout.region, x):
                found += np.diff([low, *sorted(y for y in walls if low < y < high), high]).tolist()
        return found or [float(np.ptp(deck.bounds[:, 1]))]

    def deck_height(self, x: float) -> float:
        """The height of the strength deck at side."""
        return float(self.built.erections.strength_deck.exposed(x)) - self.built.moulded.keel

    def station(self, x: float, over: tuple[float, float] | None = None) -> FrameStation:
        """Measure the section at x. A deck or bulkhead counts if it runs all `over` this range."""
        moulded, over = self.built.moulded, over or (x, x)
        erections = self.built.erections
        hull = erections.girder if erections.tiers else moulded._uncut
        (outline,) = section_outlines(hull, np.array([x]))
        if not outline.size:
            raise InputError(
                f"the hull has no section at x = {x:.4g} m, where the rule measures it"
            )
        run, rise = np.diff(outline, axis=1)[:, 0]
        is_side = zone_numbers(-run / (np.hypot(run, rise) + 1e-300)) == ZONES.index("side")
        bottom, deck = float(outline[1].min()) - moulded.keel, self.deck_height(x)
        foot = outline[1][:, is_side & (rise != 0)].min(initial=deck + moulded.keel) - moulded.keel
        wet = passages(outline, (0, max(moulded.waterline, outline[1].min() + _NEAR)), (1, 0))
        if not wet.size:
            wet = np.array([[outline[0].min(), outline[0].max()]])
        if not self.is_multihull:  # a moonpool shortens no span beyond its own length
            wet = np.array([[wet.min(), wet.max()]])
        walls = [outline[0].min(), outline[0].max(), *(wet.ravel() if len(wet) > 1 else ())]
        for wall in self.bulkheads:
            if wall.cutout.axis == 1 and wall.covers(*over) and wall.bounds[1, 2] > deck - _NEAR:
                walls.append(wall.cutout.at)
        supports = [
            float(level.bounds[0, 2])
            for level in self.inner_decks
            if level.watertight
            and level.covers(*over)
            and _reaches_the_sides(level.cutout, outline, x)
        ]
        breadth, places = float(np.diff(wet).max()), tuple(np.sort(walls).tolist())
        return FrameStation(x, bottom, float(foot), deck, tuple(supports), breadth, places)

    @cached_property
    def superstructures(self) -> list[Erection]:
        found, moulded, erections = [], self.built.moulded, self.built.erections
        stated = [(span, moulded.deck_line) for span in erections.stated]
        for span, line in [*stated, *((tier, erections.strength_deck) for tier in erections.tiers)]:
            aft, forward = np.clip([span.aft, span.forward], *line.ends).tolist()
            floor = float(line.exposed((aft + forward) / 2)) - moulded.keel
            breadth = float(line.breadth(np.linspace(aft, forward, 9)).mean())
            name, roof = span.superstructure.name, floor + span.superstructure.height
            walls = bool(np.isfinite(span.aft)), bool(np.isfinite(span.forward))
            found.append(Erection(name, aft, forward, floor, roof, breadth, breadth, 1, walls))
        return found

    @cached_property
    def deckhouses(self) -> list[Erection]:
        """The deckhouses, less any named as a hatch. A tier counts the storeys under a floor."""
        found, keel = [], self.built.moulded.keel
        for house, solid in zip(self.listed_houses, self.built.houses, strict=True):
            if not _HATCH.search(house.name):
                (aft, _, floor), (forward, _, roof) = (solid.bounds - [0, 0, keel]).tolist()
                middle = (aft + forward) / 2
                under = floor - self.deck_height(middle)
                tier = 1 + (under > _TIER) + (under > 2.6 * _TIER)
                ship = float(self.built.moulded.deck_line.breadth(middle))
                breadth = float(solid.extent[1])
                box = house.name, aft, forward, floor, roof, breadth
                found.append(Erection(*box, ship, tier, middle=float(solid.bounds[:, 1].mean())))
        return found

    @cached_property
    def deck_openings(self) -> Floats:
        """The x and y of the large hatches in the main deck: (hatches, least and greatest, 2)."""
        datum, boxes = self.built.datum, []
        for house, solid in zip(self.listed_houses, self.built.houses, strict=True):
            if _HATCH.search(house.name):
                boxes.append(solid.bounds[:, :2])
        step = DECK_STEP * (datum.deck - datum.keel)
        levels = np.array([datum.deck, self.built.moulded.deck])  # they differ on a stepped sheer
        main = [
            d.name
            for d in self.listed_decks
            if np.abs(datum.locate_level(d.z) - levels).min() < step
        ]
        for hatch in self.fittings:
            if hatch.type == "hatch" and any(same_name(hatch.deck, name) for name in main):
                cos, sin = np.abs([f(np.radians(hatch.rotation)) for f in (np.cos, np.sin)])
                size = np.array([[cos, sin], [sin, cos]]) @ (hatch.size or USUAL_SIZES["hatch"])[:2]
                sides = (1, -1) if hatch.mirror else (1,)
                places = places_of(hatch.replace(step=hatch.step or tuple(size)), datum.in_hull)
                for side, place in product(sides, places):
                    boxes.append(place * [1, side] + np.outer([-0.5, 0.5], size))
        large = [box for box in boxes if (np.ptp(box, axis=0) > _LARGE_OPENING).any()]
        return np.reshape(large, (-1, 2, 2))


def chords_at(region: Any, x: float) -> list[Floats]:
    """The ranges of the second coordinate in a shapely region, where the first is `x`."""
    _, low, _, high = region.bounds
    crossing = shapely.get_parts(region & shapely.LineString([(x, low - 1), (x, high + 1)]))
    return [np.array(part.bounds[1::2]) for part in crossing if part.length]


def _reaches_the_sides(deck: Cutout, outline: Floats, x: float) -> bool:
    across = passages(outline, (0, deck.at), (1, 0))
    if not across.size:
        return False
    inside = across + np.minimum(np.diff(across) / 2, _NEAR) * [1, -1]
    return bool(shapely.intersects_xy(deck.region, x, inside.ravel()).all())
