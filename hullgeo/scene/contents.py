"""The tanks and the cargo as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract, trim, unite
from hullgeo.geometry.solid import Solid, box
from hullgeo.scene import finishes
from hullgeo.scene.floors import floors_of
from hullgeo.scene.parts import Kind, Piece, ScenePart
from hullgeo.vessel.arrangement import DECK_STEP
from hullgeo.vessel.vessel import Vessel


def contents(vessel: Vessel) -> Iterator[ScenePart]:
    """The cargo is each weight that has a range of z, and the bulk cargo, in her first case."""
    case = vessel.case_or_first(None)
    for name, weight in {w.name: w for w in (*vessel.weights, *case.weights) if w.z}.items():
        solid, inside = _stowed(vessel, weight.extent(vessel.datum))
        yield ScenePart(name, Kind.CARGO, (Piece(solid, finishes.CARGO),), inside=inside)
    for bulk in vessel._bulk_in(case):
        if heap := trim(bulk.solid, np.array([0, 0, 1.0]), bulk.level):
            yield ScenePart(
                bulk.weight.name, Kind.CARGO, (Piece(heap, finishes.CARGO),), inside=True
            )
    for space in vessel.spaces:
        pieces = (Piece(space.solid, finishes.LIQUID),)
        yield ScenePart(space.name, Kind.TANK, pieces, inside=space.tank.within_hull)


def _stowed(vessel: Vessel, bounds: Floats) -> tuple[Solid, bool]:
    """A box of cargo, and whether it is inside. What is under the deck is clipped to the hull."""
    whole, floors, (low, high) = box(*bounds), floors_of(vessel), bounds[:, 2]
    middle, step = bounds.mean(axis=0)[None, :2], DECK_STEP * vessel.moulded.depth
    line = vessel.moulded.deck_line
    at_side = float(line.exposed(middle[:, 0].clip(*line.ends))[0])
    is_covered = bool(np.isfinite(floors.ceilings(middle, np.array([high - step]))[0]))
    is_under_deck = low < at_side - step
    if not (is_under_deck or is_covered):
        return whole, False
    rooms = [vessel.body, *(() if is_under_deck else vessel.deckhouse_solids)]
    held = list(filter(None, (intersect(whole, room) for room in rooms)))
    tanks = [space.solid for space in vessel.spaces if intersect(whole, space.solid)]
    if not held:
        return whole, False
    clipped = subtract(unite(held), tanks) or unite(held)
    if is_covered or high <= at_side + step:
        return clipped, True
    return unite([clipped, box([*bounds[0, :2], at_side], bounds[1])]), False
