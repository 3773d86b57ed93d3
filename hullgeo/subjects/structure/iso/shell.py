"""The bottom, the side, the deck and a wet deck, with their longitudinals and frames."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.structure.iso import members, wet_deck
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.craft import LoadedArea
from hullgeo.subjects.structure.iso.girders import Girders
from hullgeo.subjects.structure.scantlings import cargo
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import Girths, Stretches
from hullgeo.subjects.structure.scantlings.knuckles import BOTTOM, DECK, SIDE, WET_DECK
from hullgeo.subjects.structure.scantlings.lengths import corners, longitudinal_length
from hullgeo.subjects.structure.scantlings.rule import LONGITUDINALS, SHELL, Place, Requirement

_ZONES = {BOTTOM: "bottom", SIDE: "side", DECK: "deck", WET_DECK: "bottom"}  # as they are weighed
_LONGITUDINALS = {number: LONGITUDINALS[zone] for number, zone in _ZONES.items()}
_LONGITUDINALS[WET_DECK] = names.WET_DECK_LONGITUDINAL
# The transverse members: where they carry the plating, and where they carry longitudinals.
_FRAMES = {
    BOTTOM: (names.FLOOR, names.BOTTOM_TRANSVERSE),
    SIDE: (names.MAIN_FRAME, names.WEB_FRAME),
    DECK: (names.DECK_BEAM, names.DECK_TRANSVERSE),
    WET_DECK: (names.WET_DECK_BEAM, names.WET_DECK_TRANSVERSE),
}
_ON_A_BULKHEAD = 0.02  # m: a frame so near to a bulkhead is left out


class Shell:
    """The shell's panels and spans at every station. A span ends at a knuckle or a girder."""

    def __init__(self, boat: Boat, girths: Girths) -> None:
        self.boat, self.girders = boat, Girders(boat, girths)
        self.spans = self.girders.spans
        self.zones = [zone for zone in _ZONES if _reach(self.spans, zone).any()]

    @cached_property
    def plates(self) -> dict[int, Requirement]:
        zones = sorted({BOTTOM, SIDE, DECK, *self.zones})
        return {
            zone: self._plate(zone) if zone in self.zones else self._least(zone) for zone in zones
        }

    def _least(self, zone: int) -> Requirement:
        """A zone that is too small to reach a station, as the bottom of a deep vee may be."""
        row = members.plate(SHELL[_ZONES[zone]], _ZONES[zone], np.nan)
        return members.no_thinner(self.boat, row, row.zone)

    @cached_property
    def strips(self) -> Stretches:
        """Each longitudinal's plating. They divide a span evenly, and a bilge has one."""
        girths, (panels, whole) = self.spans.girths, self.spans.divided(self.boat.spacing)
        has_one = np.append(whole[1:] == whole[:-1], False)
        has_one |= np.isclose(panels.end[:, None], girths.bilges, rtol=0, atol=1e-6).any(axis=1)
        half = np.minimum(panels.length, np.roll(panels.length, -1)) / 2
        return Stretches(girths, panels.end - half, panels.end + half).where(has_one)

    def places(self) -> Iterator[Place]:
        yield from self.girders.places()
        if self.boat.is_longitudinal:
            before, feet, after = self.strips.points_at(np.array([0.49, 0.5, 0.51])).swapaxes(0, 1)
            run, rise = (after - before) / np.hypot(*(after - before))
            for zone, foot, *inward in zip(self.strips.zone, feet.T, -rise, run, strict=True):
                if zone in _ZONES:
                    yield Place(_LONGITUDINALS[zone], _ZONES[zone], foot, np.array(inward))

    def stiffening(self) -> Iterator[Requirement]:
        for zone in self.zones:
            along = self._longitudinal(zone) if self.boat.is_longitudinal else None
            across = replace(self._frame(zone), carries=along.member if along else "")
            yield from (self._finished(row, zone) for row in (along, across) if row)
        yield from self.girders.sized(self.plates, self._floor_load)

    def _plate(self, zone: int) -> Requirement:
        boat, panels, girth = self.boat, self.spans, self.spans.length
        if boat.is_longitudinal:
            panels, whole = self.spans.divided(boat.spacing)
            girth = np.minimum(girth[whole], boat.spacing)
        girth, panels = girth[_reach(panels, zone)], panels.where(_reach(panels, zone))
        along = boat.frames * panels.slant
        on = LoadedArea.of_panel(1000 * np.minimum(girth, along), 1000 * np.maximum(girth, along))
        pressure = self._pressure(on, panels, zone, wet_deck.LEAST_FOR_PLATES)
        crown = np.where(girth <= along, panels.crown, 0)
        row = members.plate(SHELL[_ZONES[zone]], _ZONES[zone], boat.spacing)
        row = members.plated(row, boat.material, pressure, (girth, along), self._at(panels), crown)
        if zone == WET_DECK:
            row = replace(row, member=f"{names.WET_DECK} plating", part_of=row.member, share=0.0)
        kind = "side" if zone == WET_DECK else _ZONES[zone]
        if zone == SIDE and row.z < boat.load.waterline - boat.moulded.keel:
            row = replace(row, note="the side has the bottom's pressure up to the waterline")
        if (panels.samples[1].mean(axis=0) < boat.load.waterline).any():
            kind = "bottom"
        return self._finished(members.no_thinner(boat, row, kind), zone)

    def _longitudinal(self, zone: int) -> Requirement | None:
        boat, strips = self.boat, self.strips.where(_reach(self.strips, zone))
        if not strips.length.size:
            return None
        span = boat.frames * strips.slant
        on = LoadedArea.of_stiffener(1000 * boat.spacing, 1000 * span)
        pressure = self._pressure(on, strips, zone, wet_deck.LEAST_FOR_STIFFENERS)
        row = members.stiffener(_LONGITUDINALS[zone], self.plates[zone], boat.spacing)
        row = members.stiffened(row, boat.material, pressure, boat.spacing, span, self._at(strips))
        return replace(row, length=longitudinal_length(self.spans, boat.spacing, zone))

    def _frame(self, zone: int) -> Requirement:
        boat, spans = self.boat, self.spans.where(_reach(self.spans, zone))
        breadth = boat.frames * spans.slant
        on = LoadedArea.of_stiffener(1000 * breadth, 1000 * spans.length)
        pressure = self._pressure(on, spans, zone, wet_deck.LEAST_FOR_STIFFENERS)
        is_deep = boat.is_longitudinal or zone in (BOTTOM, WET_DECK)
        name = _FRAMES[zone][boat.is_longitudinal]
        row = members.stiffener(name, self.plates[zone], boat.frames, is_deep=is_deep)
        row = members.stiffened(
            row, boat.material, pressure, breadth, spans.length, self._at(spans), spans.crown
        )
        meets = tuple(
            (
                _FRAMES[other][boat.is_longitudinal],
                corners(self.spans, self._is_framed, zone, other),
            )
            for other in self.zones
        )
        return replace(row, length=float(self.spans.length_in(zone) @ self._is_framed), meets=meets)

    @cached_property
    def _is_framed(self) -> Flags:
        """Whether each span is at a frame, and has no bulkhead in the frame's place."""
        x, boat = self.spans.x, self.boat
        is_framed = np.isclose(x[:, None], boat.frame_places, rtol=0, atol=1e-9).any(axis=1)
        for wall in boat.survey.bulkheads:
            if wall.cutout.axis == 0:
                z = self.spans.samples[1].mean(axis=0) - boat.moulded.keel
                low, high = wall.bounds[:, 2] + [-_ON_A_BULKHEAD, _ON_A_BULKHEAD]
                is_framed &= (np.abs(x - wall.cutout.at) > _ON_A_BULKHEAD) | (z < low) | (z > high)
        return np.asarray(is_framed)

    def _at(self, places: Stretches) -> tuple[Floats, Floats]:
        return places.x, places.samples[1].mean(axis=0) - self.boat.moulded.keel

    def _pressure(self, on: LoadedArea, places: Stretches, zone: int, impact: float) -> Loading:
        sea, load = (places.x, places.samples, places.zones, impact), self._floor_load(zone)
        return Loading(np.maximum(self.boat.pressure(on, *sea), load), sea, cargo=load)

    def _floor_load(self, zone: int) -> float:
        if zone == DECK:
            return members.cargo_load(self.boat, cargo.DECK, self.boat.given.deck_load)
        return members.cargo_load(self.boat, cargo.BOTTOM) if zone == BOTTOM else 0.0

    def _finished(self, row: Requirement, zone: int) -> Requirement:
        boat = self.boat
        if zone == WET_DECK:
            row = replace(row, clause=wet_deck.CLAUSE, unconfirmed="the wet deck's pressure")
            waves = f"a wave_height of {boat.wave_height:.2g} m at full speed is assumed"
            return row if boat.given.wave_height else row.assuming(waves)
        if zone == DECK:
            return members.under_cargo(boat, row, cargo.DECK, boat.given.deck_load)
        return members.under_cargo(boat, row, cargo.BOTTOM) if zone == BOTTOM else row


def _reach(places: Stretches, zone: int) -> Flags:
    """Which of the stretches reach into a zone."""
    return np.asarray((places.zones == zone).any(axis=0))
