"""The shapes of what stands across the midship section: frames, beams, floors and their knees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import Any

import numpy as np
import shapely
import shapely.affinity

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.curves import section
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.paper.sheets.sheet import strokes_of
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import dividing
from hullgeo.subjects.structure.scantlings.strips import Strip, stiffener_strips
from hullgeo.subjects.structure.scantlings.survey import chords_at
from hullgeo.subjects.structure.weights import scantlings_of, survey_of
from hullgeo.vessel.vessel import Vessel

# The members that stand across each zone, at an ordinary frame and at a web frame. The first that
# the rule has is drawn.
_AT_FRAME = {
    "bottom": (names.FLOOR, names.MAIN_FRAME),
    "wet deck": (names.WET_DECK_BEAM, names.MAIN_FRAME),
    "side": (names.MAIN_FRAME,),
    "deck": (names.DECK_BEAM,),
}
_AT_WEB = {
    "bottom": (names.BOTTOM_TRANSVERSE, names.FLOOR, names.WEB_FRAME),
    "wet deck": (names.WET_DECK_TRANSVERSE, names.WEB_FRAME),
    "side": (names.WEB_FRAME,),
    "deck": (names.DECK_TRANSVERSE,),
}
_LEAST_KNEE = 0.05  # m
_DOWN = np.array([0.0, -1.0])


@dataclass(frozen=True)
class Half:
    """One side of the drawing. `edges` are the members' free edges, by their names."""

    outlines: list[Floats]
    edges: dict[str, list[Floats]]


class MidshipFraming:
    """The framing amidships, in y and z. Starboard has an ordinary frame, and port a web frame."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.x, self.members = vessel, vessel.midships, scantlings_of(vessel).members
        self.girder = scantlings_of(vessel).section_at(self.x, every_strake=True)
        self.hull = section(vessel._assembly.girder, 0, self.x)
        self.middle = float(survey_of(vessel).hulls.mean())
        self.given, reach = scantlings_of(vessel).structure, 0.2 * vessel.lpp
        self.station = survey_of(vessel).station(self.x, (self.x - reach, self.x + reach))
        (self._outline,) = section_outlines(vessel._assembly.girder, np.array([self.x]))

    @cached_property
    def strips(self) -> list[Strip]:
        """Every longitudinal strip amidships, whether or not it counts in the hull girder."""
        strips = [*self.girder.strips, *self._other_partitions()]
        others = [*self._deck_girders(strips), *self._stringers()]
        return strips + [strip for strip in others if not self.members[strip.member].need.offsets]

    @property
    def has_webs(self) -> bool:
        return names.WEB_FRAME in self.members

    def _other_partitions(self) -> Iterator[Strip]:
        survey, counted = survey_of(self.vessel), self.girder.strips
        for part in (*survey.inner_decks, *survey.bulkheads):
            axis, at = part.cutout.axis, part.cutout.at
            zone = "bulkhead" if axis == 1 else "inner_deck"
            if axis and not any(s.zone == zone and s.points[0, axis - 1] == at for s in counted):
                name = names.BULKHEADS if axis == 1 else f"{part.name} plating"
                thickness = self.members[name].fitted if name in self.members else 0.0
                for chord in chords_at(part.cutout.region, self.x):
                    yield Strip(
                        name, zone, thickness, np.insert(chord[::-1, None], axis - 1, at, 1)
                    )

    def _deck_girders(self, strips: Sequence[Strip]) -> Iterator[Strip]:
        """The deck girders, at the spacing that they were sized for."""
        decks = [(names.DECK_GIRDER, [strip for strip in strips if strip.zone == "deck"])]
        for name in dict.fromkeys(strip.member for strip in strips if strip.zone == "inner_deck"):
            own = [strip for strip in strips if strip.member == name]
            decks.append((f"{name.removesuffix(' plating')} girder", own))
        for name, plates in decks:
            member = self.members.get(name)
            walls = self.station.walls
            if name != names.DECK_GIRDER:
                ends = [y for plate in plates for y in plate.points[:, 0]]
                walls = tuple(
                    sorted({*ends, *(s.points[0, 0] for s in strips if s.zone == "bulkhead")})
                )
            places = dividing(walls, self.given.girder_spacing)
            if name == names.DECK_GIRDER:
                for right, left in self.girder.openings:
                    places += [right - 1e-6, left + 1e-6]
            for y in places if member else ():
                for points in (p.points[p.points[:, 0].argsort()] for p in plates):
                    if member and member.profile and points[0, 0] < y < points[-1, 0]:
                        foot = np.array([y, np.interp(y, *points.T)])
                        yield from stiffener_strips(name, member.profile, foot, _DOWN)

    def _stringers(self) -> Iterator[Strip]:
        member, station = self.members.get(names.SIDE_STRINGER), self.station
        most = self.given.stringer_spacing
        if not (member and member.profile and most):
            return
        for low, high in pairwise([station.bottom, *station.supports, station.deck]):
            for height in np.linspace(low, high, ceil((high - low) / most - 1e-9) + 1)[1:-1]:
                z = height + self.vessel.moulded.keel
                for number, y in enumerate(passages(self._outline, (0, z), (1, 0)).ravel()):
                    foot, inward = np.array([y, z]), np.array([-1.0 if number % 2 else 1.0, 0])
                    yield from stiffener_strips(member.need.member, member.profile, foot, inward)

    def half(self, side: int) -> Half:
        """One side, -1 for starboard. Its free edges are the rim of the space inside the webs."""
        is_web, reach = side > 0 and self.has_webs, 2 * self.vessel.hull_solid.size
        window = shapely.box(self.middle, -reach, self.middle + side * reach, reach)
        bands = self._bands(is_web)
        if not bands:
            return Half([], {})
        filled = shapely.union_all([*bands.values(), self.double_bottom])
        knee = min(self._depth(name) for name in bands)
        room = _with_knees(
            (self.hull | self._open) - filled, (1.5 if is_web else 2.5) * knee, is_web
        )
        plating = shapely.MultiLineString([strip.points for strip in self.strips if strip.zone])
        rim = (room.boundary & window & self.hull) - (plating | self.hull.boundary).buffer(1e-4)
        edges = {name: strokes_of(rim & band.boundary.buffer(1e-4)) for name, band in bands.items()}
        return Half(strokes_of(rim), {name: found for name, found in edges.items() if found})

    def _bands(self, is_web: bool) -> dict[str, Any]:
        """Each member's web, as a region inside its plating that is as deep as it was judged."""
        bands: dict[str, list[Any]] = {}
        is_multihull, waterline = survey_of(self.vessel).is_multihull, self.vessel.design_draft
        for strip in self.strips:
            is_dry = is_multihull and strip.points[:, 1].min() > waterline
            zone = "wet deck" if strip.zone == "bottom" and is_dry else strip.zone
            wanted: Sequence[str] = (_AT_WEB if is_web else _AT_FRAME).get(zone, ())
            if is_inner := strip.zone == "inner_deck":
                words = ("transverse", "beam") if is_web else ("beam",)
                wanted = [f"{strip.member.removesuffix(' plating')} {word}" for word in words]
            if name := next((each for each in wanted if each in self.members), None):
                line = shapely.LineString(strip.points)
                band = line.buffer(self._depth(name), single_sided=is_inner)
                bands.setdefault(name, []).append(band - self._open if zone == "deck" else band)
        return {
            name: _area_of(shapely.union_all(some) & self.hull)
            for name, some in bands.items()
            if some
        }

    def _depth(self, name: str) -> float:
        profile = self.members[name].profile
        return profile.depth / 1000 if profile else 0.0

    @cached_property
    def _open(self) -> Any:
        """The region under the hatches, where no beam reaches."""
        _, low, _, high = self.hull.bounds
        boxes = [shapely.box(a, (low + high) / 2, b, high + 9) for a, b in self.girder.openings]
        return shapely.union_all(boxes) if boxes else shapely.Polygon()

    @cached_property
    def double_bottom(self) -> Any:
        inner = survey_of(self.vessel).inner_bottom
        if inner is None or names.PLATE_FLOOR not in self.members:
            return shapely.Polygon()
        right, low, left, _ = self.hull.bounds
        return self.hull & shapely.box(right, low, left, inner.cutout.at)

    def under_roof(self, name: str, region: Any) -> tuple[list[Floats], list[Strip]]:
        """The free edges of a house's or a superstructure's frames and beams, and its girders."""
        frames = [f"{name} {word}" for word in ("wall stiffener", "frame")]
        frame = next((self._depth(each) for each in frames if each in self.members), 0.0)
        if not frame or f"{name} beam" not in self.members:
            return [], []
        right, low, left, high = region.bounds
        beam = self._depth(f"{name} beam")
        standing = region | shapely.affinity.translate(region, 0, -0.5 * (high - low))
        room = shapely.affinity.translate(standing.buffer(-frame), 0, frame - beam)
        edges = strokes_of(_with_knees(room, 2.5 * min(frame, beam), False).boundary & region)
        girder, strips = self.members.get(f"{name} girder"), list[Strip]()
        for y in dividing((right, left), self.given.girder_spacing):
            top = (region & shapely.LineString([(y, low), (y, high)])).bounds[3]
            if girder and girder.profile and np.isfinite(top):  # there is none over a moonpool
                strips += stiffener_strips(
                    girder.need.member, girder.profile, np.array([y, top]), _DOWN
                )
        return edges, strips

    def manholes(self) -> Iterator[tuple[Floats, float, float]]:
        """The centre and two half axes of each manhole in the plate floors, between girders."""
        if self.double_bottom.is_empty:
            return
        right, low, left, top = self.double_bottom.bounds
        webs = (names.CENTRE_GIRDER, names.SIDE_GIRDER)
        places = sorted([right, left, *(s.points[0, 0] for s in self.strips if s.member in webs)])
        half = (top - low) / 5
        for first, last in pairwise(places):
            count = max(round((last - first) / (8 * half)), 1)
            for y in first + (last - first) * (np.arange(count) + 0.5) / count:
                centre = np.array([y, (low + top) / 2])
                if self.double_bottom.contains(shapely.Point(centre).buffer(2 * half)):
                    yield centre, 1.5 * half, half

    def pillars(self) -> Iterator[Floats]:
        """Each pillar as a line from the bottom to the deck, on the side of the web frame."""
        most = self.given.pillar_spacing if scantlings_of(self.vessel).rule.girder else None
        for y in dividing(self.station.walls, most) if most else ():
            if y >= self.middle - 1e-6 and not self._open.intersects(
                shapely.Point(y, self.girder.deck)
            ):
                for foot, head in passages(self._outline, (y, 0), (0, 1)):
                    if not self.double_bottom.is_empty:
                        foot = max(foot, self.double_bottom.bounds[3])
                    yield np.array([(y, foot), (y, head)])


def _area_of(geometry: Any) -> Any:
    """A region without the lines and points that are left where two regions only touch."""
    return geometry.buffer(0)


def _with_knees(room: Any, size: float, rounded: bool) -> Any:
    """The room with its corners cut off by knees, which are smaller in a narrow part."""
    style = "round" if rounded else "bevel"
    eased = room.buffer(-size).buffer(size, join_style=style) & room
    lost = shapely.get_parts(room - eased.buffer(1e-6))
    narrow = shapely.union_all(lost[shapely.area(lost) > 6 * size**2])
    if narrow.area and size > _LEAST_KNEE:
        narrow = _with_knees(room, size / 2, rounded) & narrow.buffer(1e-5)
    return _area_of(eased.buffer(2e-6) | _area_of(narrow))
