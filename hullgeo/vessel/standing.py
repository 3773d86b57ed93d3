"""The warning of a deckhouse that stands on nothing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from typing import Any

import shapely

from hullgeo.base.errors import InputError
from hullgeo.geometry.booleans import intersect
from hullgeo.geometry.lofts import prism
from hullgeo.geometry.probing import crossings
from hullgeo.geometry.solid import Solid
from hullgeo.vessel.arrangement import Deck, Equipment, Mast, places_of
from hullgeo.vessel.assembly import Assembly
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.decks import DeckLevel

ROUNDING_GAP = 0.01  # of the depth: a smaller one comes of rounding


def houses_in_the_air(
    houses: Sequence[Deckhouse],
    decks: Sequence[Deck],
    masts: Sequence[Mast],
    equipment: Sequence[Equipment],
    built: Assembly,
) -> list[tuple[Deckhouse, str]]:
    """Each deckhouse that nothing carries, with its warning. The lowest of a stack stands for all.

    A deckhouse is carried by the hull, by another that is carried, by a [[deck]] that is above the
    hull, or by a mast or a pillar.
    """
    gap, solids = ROUNDING_GAP * (built.datum.deck - built.datum.keel), built.houses
    plans = [_floor_of(solid) for solid in solids]
    loose = sorted(range(len(houses)), key=lambda n: solids[n].bounds[0, 2])
    carried: list[int] = []
    found = []

    def touch(one: int, other: int) -> bool:
        (floor, roof), (other_floor, other_roof) = (solids[n].bounds[:, 2] for n in (one, other))
        apart = max(floor - other_roof, other_floor - roof)
        return bool(apart <= gap and plans[one].dwithin(plans[other], gap))

    @cache
    def stands(n: int) -> bool:
        if (
            _is_on_a_hull(solids[n], plans[n], built)
            or _clearance(solids[n], plans[n], built) <= gap
        ):
            return True
        try:
            return _is_propped(solids[n], plans[n], decks, masts, equipment, built)
        except InputError:  # what cannot be placed has a warning of its own
            return True

    while loose:
        held = next((n for n in loose if any(touch(n, m) for m in carried) or stands(n)), None)
        if held is None:
            held, *others = loose
            # `detached_bodies` warns of a buoyant one that touches nothing.
            if not houses[held].buoyant or any(touch(held, other) for other in others):
                clearance = _clearance(solids[held], plans[held], built)
                found.append((houses[held], _warning(houses[held], clearance)))
        loose.remove(held)
        carried.append(held)
    return found


def _floor_of(house: Solid) -> Any:
    floor = house.vertices[house.vertices[:, 2] == house.bounds[0, 2]]
    return shapely.multipoints(floor[:, :2]).convex_hull


def _is_on_a_hull(house: Solid, plan: Any, built: Assembly) -> bool:
    """Whether a hull reaches the floor at its middle. To tell this, no hulls need be united."""
    if built.cutouts or plan.is_empty:
        return False
    middle, floor = (plan.centroid.x, plan.centroid.y, 0.0), house.bounds[0, 2] - 1e-9
    hulls = sorted([built.buoyant_hulls, *built._not_buoyant], key=lambda s: len(s.triangles))
    return any((crossings(hull, 2, middle) >= floor).any() for hull in hulls)


def _clearance(house: Solid, plan: Any, built: Assembly) -> float:
    """The height of a floor above the hull under it. It is infinite if no hull is there."""
    floor, (bottom, top) = house.bounds[0, 2], built.body.bounds[:, 2]
    x, y, z = built.body.vertices.T
    reaches = z >= floor - 1e-9
    if shapely.contains_xy(plan, x[reaches], y[reaches]).any():  # this is quick
        return 0.0
    column = prism(shapely.get_coordinates(plan)[:-1], bottom, top)
    under = intersect(built.body, column)
    return float(floor - under.bounds[1, 2]) if under else float("inf")


def _is_propped(
    house: Solid,
    plan: Any,
    decks: Sequence[Deck],
    masts: Sequence[Mast],
    equipment: Sequence[Equipment],
    built: Assembly,
) -> bool:
    floor, datum = house.bounds[0, 2], built.datum
    for level in (DeckLevel(deck, built) for deck in decks):
        is_aloft = not (level.is_inside or level.is_main or level.superstructures)
        if is_aloft and abs(level.z - floor) < level.step:
            return True
    props = [
        (x, y) for x, y, foot, head in (m._place(datum) for m in masts) if foot < floor <= head
    ]
    props += [
        tuple(at) for each in equipment if each.type == "pillar" for at in places_of(each, datum)
    ]
    return any(plan.intersects(shapely.Point(at)) for at in props)


def _warning(house: Deckhouse, clearance: float) -> str:
    if clearance == float("inf"):
        return f'deckhouse "{house.name}" has no hull under it; check its x and y'
    return (
        f'deckhouse "{house.name}" is in the air, {clearance:.3g} m above the deck; begin its z at '
        '"deck", or give the [[deck]] or the pillars that it stands on'
    )
