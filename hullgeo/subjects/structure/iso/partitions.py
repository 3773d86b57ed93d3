"""Watertight bulkheads, the walls of tanks, and inner decks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.structure.iso import members, pressures
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import uprights
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Partition, chords_at

_LOAD_POINT = 1 / 3  # 8.3: of an upright member's height, from its foot
_OVERFLOW = "a tank is taken to overflow at the deck"


def bulkheads(boat: Boat) -> Iterator[Requirement]:
    """The worst of the watertight bulkheads. Their stiffeners are upright, and span the height."""
    walls = [wall for wall in boat.survey.bulkheads if wall.watertight]
    if not walls:
        return
    rows, length = [], 0.0
    for wall in walls:
        chords = uprights(wall.cutout.region, boat.spacing)
        length += float(np.diff(chords[:, 1:]).sum())
        if not chords.size:  # it is one panel wide
            right, low, left, high = wall.cutout.region.bounds
            chords = np.array([[(right + left) / 2, low, high]])
        across, foot, head = chords.T
        at = np.full(len(across), wall.cutout.at)
        x, y = (at, across) if wall.cutout.axis == 0 else (across, at)
        z = foot + _LOAD_POINT * (head - foot)
        water = np.maximum(boat.deck_at(x), head) - z
        rows.append([x, z, head - foot, water, boat.tank_head(x, y, z)])
    x, z, span, water, tank = np.hstack(rows)
    flooded, filled = pressures.bulkhead_pressure(water), pressures.tank_pressure(tank)
    pressure = Loading(np.maximum(flooded, filled), water=water, tank=tank)
    plate, stiffener = _wall(boat, "Bulkhead", "bulkhead", pressure, span, x, z)
    for row in (plate, replace(stiffener, length=length)):
        yield row.assuming(_OVERFLOW) if np.isclose(row.load, filled).any() else row


def tanks(boat: Boat) -> Iterator[Requirement]:
    """The walls of the worst tank in the hull, as flat plates with upright stiffeners."""
    boxes = [space.solid.bounds for space in boat.load.tanks if space.tank.within_hull]
    if boxes:
        x, foot, head = np.transpose([(box[:, 0].mean(), *box[:, 2]) for box in boxes])
        z = foot + _LOAD_POINT * (head - foot)
        tank = np.array([boat.overflow(box) for box in boxes]) - z
        pressure = Loading(pressures.tank_pressure(tank), tank=tank)
        for row in _wall(boat, "Tank", "tank", pressure, head - foot, x, z):
            yield row.assuming(_OVERFLOW)


def _wall(
    boat: Boat, name: str, zone: str, pressure: Loading, span: Floats, x: Floats, z: Floats
) -> Sequence[Requirement]:
    at, material, spacing = (x, z - boat.moulded.keel), boat.inner_material, boat.spacing
    plate = members.plate(f"{name} plating", zone, spacing)
    plate = members.plated(plate, material, pressure, (spacing, span), at)
    row = members.stiffener(f"{name} stiffener", plate, spacing)
    return plate, members.stiffened(row, material, pressure, spacing, span, at)


def inner_decks(boat: Boat) -> Iterator[Requirement]:
    """Each inner deck, on a beam at every frame. It spans between the sides and bulkheads."""
    decks, stated = boat.survey.inner_decks, boat.given.inner_deck_load
    for deck in decks:
        is_low = deck is boat.survey.inner_bottom
        name = names.INNER_BOTTOM if is_low else deck.name
        span, at = max(boat.survey.stretches(deck)), (deck.bounds[:, 0].mean(), deck.bounds[0, 2])
        inner, cargo = _inner_load(boat, deck), members.cargo_load(boat, deck, stated)
        pressure = Loading(max(inner, cargo), cargo=cargo, inner=inner)
        share = deck.area / sum(each.area for each in decks)
        plate = members.plate(
            name if is_low else f"{name} plating", "inner_deck", boat.frames, share
        )
        plate = members.plated(plate, boat.inner_material, pressure, (boat.frames, span), at)
        beam = members.stiffener(f"{name} beam", plate, boat.frames)
        beam = members.stiffened(beam, boat.inner_material, pressure, boat.frames, span, at)
        walls = [wall.cutout.at for wall in boat.survey.bulkheads if wall.cutout.axis == 0]
        places = [x for x in boat.frame_places if not np.isclose(x, walls, atol=0.02).any()]
        chords = [np.ptp(chord) for x in places for chord in chords_at(deck.cutout.region, x)]
        frame = names.WEB_FRAME if boat.is_longitudinal else names.MAIN_FRAME
        meets = ((frame, 2 * len(chords)),)
        for row in (plate, replace(beam, length=float(sum(chords)), meets=meets)):
            row = replace(row, unconfirmed="the load of an inner deck")
            yield members.under_cargo(boat, row, deck, stated)


def _inner_load(boat: Boat, deck: Partition) -> float:
    """The load of people; or if the deck is watertight, that of a flooded space or of a tank."""
    if not deck.watertight:
        return pressures.LEAST_ON_DECK
    x, y = np.meshgrid(*np.linspace(deck.bounds[0, :2], deck.bounds[1, :2], 25).T)
    head = float(boat.deck_at(x[0]).max()) - deck.cutout.at
    filled = float(boat.tank_pressure(x, y, np.array(deck.cutout.at)).max())
    return float(max(pressures.LEAST_ON_DECK, pressures.bulkhead_pressure(head), filled))
