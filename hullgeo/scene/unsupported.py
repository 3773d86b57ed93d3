"""The warnings of fittings, masts and decks that stand on nothing.

`vessel/standing.py` has that of a deckhouse, which bears on her figures too.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.scene.floors import floors_of
from hullgeo.scene.placed import PlacedFitting
from hullgeo.scene.placing import placed_fittings, rooms_on
from hullgeo.scene.rig import largest_gap, placed_masts
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.names import all_named
from hullgeo.vessel.vessel import Vessel

_TOUCH = 0.3  # m
_BROAD = ("boat", "car", "container", "funnel", "hatch", "net_drum", "winch", "windlass")
_BASE = 0.3 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])  # of its length and width


@once_per_vessel
def unsupported(vessel: Vessel) -> tuple[str, ...]:
    """One warning for each entry, unless a slip tells of it already."""
    return tuple(_warnings(vessel))


def _warnings(vessel: Vessel) -> Iterator[str]:
    doubted = {id(slip.entries[-1]) for slip in vessel._slips}
    faults: dict[int, list[tuple[PlacedFitting, str]]] = {}
    listed = {id(fitting) for fitting in vessel.fittings} - doubted  # not those of [safety]
    for item in placed_fittings(vessel):
        if id(item.fitting) in listed and (fault := _fault_of(item, vessel)):
            faults.setdefault(id(item.fitting), []).append((item, fault))
    for (item, fault), *others in faults.values():
        name = f' "{item.fitting.name}"' if item.fitting.name else ""
        more = f", like {len(others)} more of its copies," if others else ""
        yield f"the {item.fitting.type.replace('_', ' ')}{name} at {_place(item.at)}{more} {fault}"
    for mast in (mast for mast in placed_masts(vessel) if id(mast.mast) not in doubted):
        if np.isinf(mast.gap):
            yield f'mast "{mast.mast.name}" has no deck under it; check its x and y'
        elif mast.gap > largest_gap(vessel):
            yield (
                f'mast "{mast.mast.name}" is in the air, {mast.gap:.3g} m above what is under it; '
                f"begin its z at {mast.foot - mast.gap:.4g}"
            )
    for level in floors_of(vessel).levels:
        if id(level.deck) not in doubted and _is_in_the_air(level, vessel):
            yield (
                f'deck "{level.deck.name}" at z = {level.z:.4g} m stands on nothing; '
                "check its z, or give the pillars that carry it"
            )


def _place(point: Floats) -> str:
    return "({:z.4g}, {:z.4g})".format(*point.round(3))


def _fault_of(item: PlacedFitting, vessel: Vessel) -> str:
    kind = item.fitting.type
    if kind == "stair" and item.carried and item.landing is None:
        head = _place(item.in_plan((0.5, 0)))
        if len(item.fitting.size or ()) == 3:
            return (
                f"arrives nowhere: no deck is at its head, {head}, {item.size[2]:g} m above "
                f"{item.deck}; move or turn it, or leave the height out of its size"
            )
        return f"arrives nowhere: no deck is over its head, {head}; move or turn it"
    deck, floors = all_named("deck", item.deck, vessel.decks)[0], floors_of(vessel)
    if item.carried:
        level, reach = floors.level(deck), min(item.size[:2])
        limits = shapely.Polygon(level._corners)
        is_beyond = level.is_main and not limits.dwithin(shapely.Point(item.at), reach)
        if is_beyond:
            return f"is off {item.deck}; move it, or name the deck that it is on"
        base = item.in_plan(_BASE)
        clear = shapely.distance(floors.region(level), shapely.points(base)) > _TOUCH
        if kind in _BROAD and (clear & np.isnan(floors.on(level, base))).any():
            return f"hangs over the edge of {item.deck}; move or turn it"
        return ""
    if kind in ("fender", "outboard"):
        return "hangs on nothing; put it at the hull's edge"
    if kind == "door" and np.isfinite(floors.on(floors.level(deck), item.at[None])[0]):
        walls = [room.region.boundary for room in rooms_on(vessel, deck) if not room.room.open]
        walls += [floors.level(deck).outline.boundary] * bool(deck.railing or deck.bulwark)
        if shapely.dwithin(walls, shapely.Point(item.at), _TOUCH).any():
            return ""
        return f"is in no wall on {item.deck}; put it at a wall, and turn it to lie along that"
    if kind in ("crane", "gantry", "stair"):
        feet = " and ".join(map(_place, item.feet))
        return f"stands on nothing: its base at {feet} is off {item.deck}; move or turn it"
    return f"is off {item.deck}, and stands on nothing; move it"


def _is_in_the_air(level: DeckLevel, vessel: Vessel) -> bool:
    """Whether a deck above the hull meets no deckhouse, superstructure, pillar or mast."""
    if level.is_inside or level.is_main or level.superstructures or level.outline.is_empty:
        return False
    reach, floors = level.z - max(_TOUCH, level.step), floors_of(vessel)
    props = [shapely.Point(m.x, m.y) for m in placed_masts(vessel) if m.foot < level.z]
    props += [
        shapely.Polygon(item.corners)
        for item in placed_fittings(vessel)
        if item.fitting.type in ("pillar", "gantry") and item.z < reach <= item.z + item.size[2]
    ]
    for solid in (vessel.body, *(house for house, _ in floors.houses)):
        if solid.bounds[0, 2] < level.z - level.step and reach <= solid.bounds[1, 2]:
            tall = solid.vertices[solid.vertices[:, 2] >= reach, :2]
            props.append(shapely.multipoints(tall).convex_hull)
    return not shapely.dwithin(props, level.outline, _TOUCH).any()
