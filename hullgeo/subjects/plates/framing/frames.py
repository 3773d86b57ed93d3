"""The plates of one frame: its floors, sides and beams, with their inner edges and knees."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.plates import Plate, area_of, lines, polygons
from hullgeo.subjects.plates.framing.sizes import WET_DECK, web_of
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.survey import chords_at

OVER_NOTCH = 1.5  # a web is at least this many times as deep as the longitudinals through it
_KNEE = 1.5  # a knee's radius, in depths of the shallower web
_KINDS = {"bottom": "floor", "deck": "beam", WET_DECK: "floor", "end": "floor", "side": "frame"}
_FAR = 1e4  # m
_SHORTEST_SIDE = 0.15  # m; a shorter side frame is one piece with its floor or beam


@dataclass(frozen=True, eq=False)
class Band:
    """A `member`'s web, `depth` m deep along its `feet`. These are lines, (points, 2)."""

    kind: str
    member: Member
    depth: float
    feet: list[Floats]
    region: Any


class Frame:
    """The frame at a station, in y and z."""

    def __init__(self, layout: Layout, station: Station) -> None:
        self.layout, self.station, self.x = layout, station, station.x
        self.sizes, self.is_web = layout.sizes, station.kind == "web"
        self.section = layout.shell.hull.region(0, self.x)

    @cached_property
    def bands(self) -> list[Band]:
        """The webs: under inner decks, and then along the bottom, the deck and the sides."""
        found, strips = list(self._under_decks()), self.layout.shell.strips(self.x)
        for zone, kind in _KINDS.items():
            feet = [strip.points.round(9) for strip in strips if strip.zone == zone]
            like = "side" if zone == "end" else zone  # a frame may land on a raked transom
            member = self.sizes.across(like, self.x, is_web=self.is_web)
            if feet and member:
                through = self.sizes.longitudinal(like)
                notch = through.profile.depth / 1000 if through and through.profile else 0.0
                depth = max(web_of(member)[0], OVER_NOTCH * notch)
                foot = shapely.line_merge(shapely.MultiLineString(feet)).simplify(1e-5)
                found.append(Band(kind, member, depth, feet, foot.buffer(depth, quad_segs=6)))
        return found

    def _under_decks(self) -> Iterator[Band]:
        for deck in self.sizes.survey.inner_decks:
            top, is_bottom = deck.cutout.at, deck is self.sizes.survey.inner_bottom
            words = ("transverse", "beam") if self.is_web else ("beam",)
            wanted = [f"{names.INNER_BOTTOM if is_bottom else deck.name} {w}" for w in words]
            is_bottom = is_bottom and names.PLATE_FLOOR in self.sizes.members
            wanted = [names.PLATE_FLOOR] if is_bottom else wanted
            if member := self.sizes.first(*wanted):
                depth = top - self.section.bounds[1] if is_bottom else web_of(member)[0]
                for right, left in chords_at(deck.cutout.region, self.x):
                    foot, web = np.array([(right, top), (left, top)]), (top - depth, top)
                    region = shapely.box(right - 1e-6, web[0], left + 1e-6, web[1])
                    yield Band(
                        "floor" if is_bottom else "inner beam", member, depth, [foot], region
                    )

    @cached_property
    def knee(self) -> float:
        return _KNEE * min(band.depth for band in self.bands)

    @cached_property
    def room(self) -> Any:
        """What the frame leaves open."""
        inner = [band for band in self.bands if _is_inner(band)]
        shell = [band.region for band in self.bands if not _is_inner(band)]
        room = self._rounded(self.section - shapely.union_all(shell))
        for band in inner:
            right, low, left, top = band.region.bounds
            lower = self._rounded(room & shapely.box(-_FAR, -_FAR, _FAR, low))
            below = shapely.box(right, -_FAR, left, top)
            room = area_of(room - (below - lower))
        return room

    def _rounded(self, room: Any) -> Any:
        eased = room.buffer(-self.knee, quad_segs=6).buffer(self.knee, quad_segs=6)
        return eased.simplify(1e-5)

    def plates(self, notches: Any) -> Iterator[Plate]:
        """The pieces of the ring. Their butts are level, and clear of the `notches`."""
        if not self.bands:
            return
        rest, pieces = self.section - self.room, list[tuple[Band, Any]]()
        for number, band in enumerate(self.bands):
            is_last = number == len(self.bands) - 1
            own = rest if is_last else rest & self._claim(band, rest, notches)
            pieces += [(band, piece) for piece in polygons(own)]
            rest = area_of(rest - own.buffer(1e-9, join_style="mitre"))
        for band, piece in _without_stubs(pieces, self.room):
            thickness, kind = web_of(band.member)[1], band.kind.removeprefix("inner ")
            region = piece & self.layout.shell.hull.inside(0, self.x, thickness)
            is_named = band.kind == "inner beam" or band.member.need.member.startswith(
                names.WET_DECK
            )
            word = band.member.need.member if is_named else kind.capitalize()
            yield Plate(
                *(f"{word} {self.station.name}", kind, band.member.need.member, 0, self.x),
                *(thickness, area_of(region), band.member.profile),
                free_edge=area_of(self.room).boundary & piece.buffer(1e-6, join_style="mitre"),
            )

    def _claim(self, band: Band, ring: Any, notches: Any) -> Any:
        """The region in which the ring is part of this floor or beam, knees and all."""
        others = [b.region for b in self.bands if b is not band and b.kind != "frame"]
        kept = shapely.union_all([] if _is_inner(band) else others) - band.region
        claims = []
        for foot in map(shapely.LineString, lines(shapely.MultiLineString(band.feet))):
            right, low, left, high = foot.bounds
            run, rise = np.diff(foot.coords[:2], axis=0)[0]
            height = band.depth * abs(run) / np.hypot(run, rise)
            for reach in height + self.knee / 4 + np.arange(8) * 0.02:
                top = high if _is_inner(band) else high + reach
                box = shapely.box(right - 2 * reach, low - reach, left + 2 * reach, top)
                if not (box.boundary & ring).dwithin(notches, 0.015):
                    break
            claims.append(box & foot.buffer(3 * max(reach, band.depth)))
        return shapely.union_all(claims) - kept


def _is_solid(piece: Any, room: Any) -> bool:
    """Whether a piece has no free edge, but for the top of a floor."""
    edge = piece.buffer(1e-5) & room
    return bool(edge.is_empty or edge.bounds[1] > piece.bounds[3] - 1e-3)


def _is_inner(band: Band) -> bool:
    return band.kind == "inner beam" or band.member.need.member == names.PLATE_FLOOR


def _without_stubs(pieces: Sequence[tuple[Band, Any]], room: Any) -> list[tuple[Band, Any]]:
    """The pieces, with each short one joined to the largest that it touches.

    Where the frame is solid, pieces with no free edge are joined too.
    """
    found: list[tuple[Band, Any]] = []
    for band, piece in sorted(pieces, key=lambda each: -each[1].area):
        size = np.ptp(np.reshape(piece.bounds, (2, 2)), axis=0).max()
        near = [
            number
            for number, (_, other) in enumerate(found)
            if other.dwithin(piece, 1e-6)
            if size < band.depth + _SHORTEST_SIDE or _is_solid(piece | other, room)
        ]
        if near:
            owner, other = found[near[0]]
            found[near[0]] = owner, other | piece.buffer(1e-8, join_style="mitre")
        else:
            found.append((band, piece))
    return found
