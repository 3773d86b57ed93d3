"""SOLAS III/21 and 31: the places in rafts and lifeboats."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate

from hullgeo.criteria.criterion import Criterion, at_least, at_most
from hullgeo.subjects.outfit.inventory import SOLAS_TONNAGE, Inventory
from hullgeo.vessel.lengths import hull_length
from hullgeo.vessel.quantities import round_up

SIDES = ("port", "starboard")
_RAFTS_TO_A_BOAT = 6
_FURTHEST_CRAFT = 100  # m
_MOVABLE = "the rafts are said to be easily moved from side to side"


def survival_craft(ship: Inventory) -> Iterator[Criterion]:
    if ship.is_passenger_ship:
        clause, rafts_serve = "III/21.1", ship.tonnage < SOLAS_TONNAGE and ship.persons < 200
    else:
        clause, rafts_serve = "III/31.1", ship.length < 85 and not ship.given.tanker
    if any(craft.persons is None for craft in ship.of("raft", "lifeboat")):
        yield at_least(clause, "Places in survival craft", "", ship.persons).needing(
            "give raft_capacity in [safety], and each lifeboat's persons"
        )
        return
    if rafts_serve:
        rows = list(_rafts_alone(ship, clause))
        # A small ship may still be equipped as a large one.
        if ship.of("lifeboat") and any(row.status != "pass" for row in rows):
            rows = list(_with_lifeboats(ship, clause))
    else:
        why = f"at {ship.tonnage:.0f} GT and {ship.length:.1f} m lifeboats are needed"
        rows = [row.noting(why) for row in _with_lifeboats(ship, clause)]
    for row in rows:
        if not ship.of("raft", "lifeboat") and not ship.given.appliances:
            yield row.needing("none is listed, so add them as [[safety.appliance]]")
        else:
            yield row
    yield from _marshalling(ship) if ship.is_passenger_ship else _far_ends(ship)


def _marshalling(ship: Inventory) -> Iterator[Criterion]:
    """The boats to tow the rafts that everyone needs, if one boat is not enough."""
    in_boats = sum(sum(places) for places in _by_side(ship, "lifeboat").values())
    rafts = sorted(
        (size for side in _by_side(ship, "raft").values() for size in side), reverse=True
    )
    filled = accumulate(rafts[:-1], initial=in_boats)
    if (used := sum(places < ship.persons for places in filled)) > _RAFTS_TO_A_BOAT:
        # A lifeboat that is also the rescue boat is listed as both, in one place.
        lifeboats = {(boat.deck, boat.x, boat.y) for boat in ship.of("lifeboat")}
        others = [
            boat for boat in ship.of("rescue_boat") if (boat.deck, boat.x, boat.y) not in lifeboats
        ]
        row = at_least(
            "III/21.3", "Boats to marshal the rafts", "", round_up(used / _RAFTS_TO_A_BOAT)
        )
        fitted = ship.count("lifeboat") + sum(boat.count for boat in others)
        yield row.judged(fitted).noting(f"the persons on board fill {used} rafts")


def _far_ends(ship: Inventory) -> Iterator[Criterion]:
    """On a long cargo ship, the distance from the bow or the stern to the nearest craft."""
    hull, places = hull_length(ship.vessel), [craft.x for craft in ship.of("raft", "lifeboat")]
    if places and hull.length > _FURTHEST_CRAFT:
        distance = max(hull.forward - max(places), min(places) - hull.aft)
        yield at_most("III/31.1.4", "From either end to a craft", "m", _FURTHEST_CRAFT).judged(
            distance
        )


def _by_side(ship: Inventory, kind: str) -> dict[str, list[int]]:
    """Each craft's places, by side. A craft on the centreline serves the side with fewer places."""
    found: dict[str, list[int]] = {side: [] for side in SIDES}
    places = dict.fromkeys(SIDES, 0)
    for craft in sorted(ship.of(kind), key=lambda craft: craft.side == "centre"):
        for _ in range(craft.count):
            side = min(SIDES, key=places.__getitem__) if craft.side == "centre" else craft.side
            found[side].append(craft.persons or 0)
            places[side] += craft.persons or 0
    return found


def _rafts_alone(ship: Inventory, clause: str) -> Iterator[Criterion]:
    rafts, movable = _by_side(ship, "raft"), ship.given.rafts_movable
    required = ship.persons if movable else round_up(1.5 * ship.persons)
    size = ship.given.raft_capacity or min((c.persons or 0 for c in ship.of("raft")), default=0)
    for side in SIDES:
        row = at_least(clause, f"Places in rafts to {side}", "", required).judged(sum(rafts[side]))
        if size:
            row = row.noting(f"of rafts for {size}, each side needs {round_up(required / size)}")
        yield row.resting_on(_MOVABLE if movable else "")
    reached = [rafts["port"] + rafts["starboard"]] if movable else list(rafts.values())
    left = min(sum(places) - max(places, default=0) for places in reached)
    yield at_least(clause, "Places on a side, one raft lost", "", ship.persons).judged(left)


def _with_lifeboats(ship: Inventory, clause: str) -> Iterator[Criterion]:
    boats, rafts = (
        {side: sum(places) for side, places in _by_side(ship, kind).items()}
        for kind in ("lifeboat", "raft")
    )

    def places(name: str, share: float, fitted: int) -> Criterion:
        return at_least(clause, f"Places in {name}", "", round_up(share * ship.persons)).judged(
            fitted
        )

    for side in SIDES:
        yield places(f"lifeboats to {side}", 0.375 if ship.is_passenger_ship else 1, boats[side])
    if ship.is_passenger_ship:
        for side in SIDES:
            yield places(f"all craft to {side}", 0.5, boats[side] + rafts[side])
        yield places("rafts", 0.25, sum(rafts.values()))
        yield places("all craft", 1.25, sum(boats.values()) + sum(rafts.values()))
    elif ship.given.rafts_movable:
        yield places("rafts", 1, sum(rafts.values())).resting_on(_MOVABLE)
    else:
        for side in SIDES:
            yield places(f"rafts to {side}", 1, rafts[side])
