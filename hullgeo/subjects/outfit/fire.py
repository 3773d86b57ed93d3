"""SOLAS II-2/10: fire pumps, hoses, extinguishers and firefighters' outfits, by their numbers."""

from __future__ import annotations

from collections.abc import Iterator

import shapely

from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.subjects.outfit.inventory import Inventory
from hullgeo.subjects.outfit.rooms import enclosed_rooms
from hullgeo.vessel.complement import MANY_PASSENGERS
from hullgeo.vessel.names import same_name
from hullgeo.vessel.quantities import round_up
from hullgeo.vessel.vessel import Vessel

_LARGE = 1000  # GT
_ZONE_LENGTH = 40  # m
_JETS = 2  # that must reach any part of the vessel, each from its own hydrant
_LEFT_OUT = "pumps' capacities, the emergency fire pump, fixed systems and each space are unchecked"


def fire_equipment(vessel: Vessel) -> Iterator[Criterion]:
    ship = Inventory(vessel)
    rows = (row.resting_on(_LEFT_OUT) for row in _rows(ship))
    yield from ship.in_context(rows, "II-2/10", "Fire equipment")


def _rows(ship: Inventory) -> Iterator[Criterion]:
    pumps = 3 if ship.is_passenger_ship and ship.tonnage >= 4000 else 2
    yield ship.counted("II-2/10.2.2", "Fire pumps", pumps, "fire_pump")
    yield _hoses(ship)
    yield _extinguishers(ship)
    yield _outfits(ship)
    if (ship.passengers or 0) > MANY_PASSENGERS:
        row = at_least("II-2/10.6.1", "Sprinkler system", "", 1).judged(int(ship.given.sprinklers))
        if "sprinklers" not in ship.given.model_fields_set:
            row = row.judged(None).needing("say in [safety] whether there are sprinklers")
        yield row


def _hoses(ship: Inventory) -> Criterion:
    clause, name = "II-2/10.2.3", "Fire hoses"
    if not ship.is_passenger_ship:
        required = max(round_up(ship.length / 30) + 1, 5 if ship.tonnage >= _LARGE else 3)
        return ship.counted(clause, name, required, "hose")
    if not ship.count("hydrant"):
        return at_least(clause, name, "").needing("each hydrant needs a hose, so list the hydrants")
    row = ship.counted(clause, name, max(ship.count("hydrant"), _JETS), "hose")
    return row.resting_on("the hydrants are taken to reach every part of the vessel")


def _extinguishers(ship: Inventory) -> Criterion:
    name = "Portable extinguishers"
    if ship.tonnage >= _LARGE:
        return ship.counted("II-2/10.3.2", name, 5, "extinguisher")
    return ship.counted("II-2/10.3.2, 10.5.2", name, 3, "extinguisher").resting_on(
        "SOLAS sets no total under 1,000 GT, so two extinguishers are counted for an engine room "
        "and one for the accommodation"
    )


def _outfits(ship: Inventory) -> Criterion:
    required, notes = 4 if ship.given.tanker else 2, []
    if ship.is_passenger_ship:
        length = ship.given.passenger_length or _longest_run_of_rooms(ship.vessel) or ship.length
        required += 2 * round_up(length / 80)
        if not ship.given.passenger_length:
            notes.append(f"the passenger and service spaces are taken as {length:.1f} m long")
    if (ship.passengers or 0) > MANY_PASSENGERS:
        zones = ship.given.fire_zones or round_up(ship.length / _ZONE_LENGTH)
        required += 2 * zones
        if not ship.given.fire_zones:
            notes.append(f"fire_zones is taken as {zones}, one for each {_ZONE_LENGTH} m begun")
    row = ship.counted("II-2/10.10", "Firefighters' outfits", required, "fire_outfit")
    return row.noting("; ".join(notes))


def _longest_run_of_rooms(vessel: Vessel) -> float:
    """The length that enclosed rooms take up on the deck where that is greatest."""
    rooms, lengths = list(enclosed_rooms(vessel)), [0.0]
    for deck in vessel.decks:
        ends = [region.bounds[::2] for room, region in rooms if same_name(room.deck, deck.name)]
        lengths.append(shapely.union_all([shapely.box(a, 0, b, 1) for a, b in ends]).area)
    return max(lengths)
