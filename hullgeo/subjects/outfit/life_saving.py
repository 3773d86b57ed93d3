"""SOLAS chapter III: lifebuoys, lifejackets, survival craft and signals, by their numbers."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.criterion import Criterion
from hullgeo.subjects.outfit.inventory import SOLAS_TONNAGE, Inventory
from hullgeo.subjects.outfit.survival_craft import SIDES, survival_craft
from hullgeo.vessel.quantities import round_up
from hullgeo.vessel.vessel import Vessel

# Each pair is a length in m, and the number of lifebuoys for a vessel under that length.
_PASSENGER_BUOYS = ((60, 8), (120, 12), (180, 18), (240, 24), (float("inf"), 30))
_CARGO_BUOYS = ((100, 8), (150, 10), (200, 12), (float("inf"), 14))
_LIT = ("lifebuoy_light", "lifebuoy_smoke")
_LEFT_OUT = "immersion suits, beacons, launching appliances and stowage are not checked"


def life_saving(vessel: Vessel) -> Iterator[Criterion]:
    ship = Inventory(vessel)
    yield from ship.in_context(_rows(ship), "III", "Life-saving appliances")


def lifebuoys_for(length: float, *, is_passenger_ship: bool) -> int:
    table = _PASSENGER_BUOYS if is_passenger_ship else _CARGO_BUOYS
    return next(count for under, count in table if length < under)


def _rows(ship: Inventory) -> Iterator[Criterion]:
    yield from _lifebuoys(ship)
    yield from _lifejackets(ship)
    yield from (row.resting_on(_LEFT_OUT) for row in survival_craft(ship))
    if ship.is_passenger_ship and ship.tonnage >= SOLAS_TONNAGE:
        for side in SIDES:
            yield ship.counted("III/21.2", f"Rescue boats to {side}", 1, "rescue_boat", side=side)
    else:
        clause = "III/21.2" if ship.is_passenger_ship else "III/31.2"
        yield ship.counted(clause, "Rescue boats", 1, "rescue_boat")
    yield ship.counted("III/6.3", "Rocket flares", 12, "flare")
    radios = 3 if ship.is_passenger_ship or ship.tonnage >= SOLAS_TONNAGE else 2
    yield ship.counted("III/6.2", "Portable radios", radios, "radio")
    yield ship.counted("III/18", "Line throwers", 1, "line_thrower")


def _lifebuoys(ship: Inventory) -> Iterator[Criterion]:
    required = lifebuoys_for(ship.length, is_passenger_ship=ship.is_passenger_ship)
    kinds = ("lifebuoy", "lifebuoy_line", *_LIT)
    clause = "III/22.1" if ship.is_passenger_ship else "III/32.1"
    yield ship.counted(clause, "Lifebuoys", required, *kinds)
    lit = round_up(max(required, ship.count(*kinds)) / 2)
    if ship.is_passenger_ship:
        lit = max(lit, 6)
    yield ship.counted("III/7.1.3", "Lifebuoys with lights", lit, *_LIT)
    yield ship.counted("III/7.1.3", "Lifebuoys with smoke", 2, "lifebuoy_smoke")
    for side in SIDES:
        yield ship.counted(
            "III/7.1.2", f"Lifebuoys with lines, {side}", 1, "lifebuoy_line", side=side
        )


def _lifejackets(ship: Inventory) -> Iterator[Criterion]:
    given, passengers = ship.given, ship.passengers or 0
    spare = round_up(0.05 * ship.persons) if ship.is_passenger_ship else 0
    clause = "III/22.2" if ship.is_passenger_ship else "III/7.2"
    row = ship.counted(
        clause, "Lifejackets", ship.persons + spare + (given.watch or 0), "lifejacket"
    )
    if given.watch is None and row.margin == 0:
        row = row.needing("none is left for the persons on watch, so give watch in [safety]")
    elif given.watch is None:
        row = row.resting_on("no watch is given in [safety], so the spare ones are taken for it")
    yield row
    if not passengers:
        return
    yield ship.counted(
        "III/7.2", "Children's lifejackets", round_up(0.1 * passengers), "child_lifejacket"
    )
    if not ship.is_passenger_ship:
        return
    infants = max(round_up(0.025 * passengers), given.infants or 0)
    row = ship.counted("III/7.2", "Infants' lifejackets", infants, "infant_lifejacket")
    if given.infants is None:
        row = row.resting_on(
            "a voyage of 24 hours needs a lifejacket for each of the infants in [safety]"
        )
    yield row
