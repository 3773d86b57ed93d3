"""The tanks and the cargo as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract, trim, unite
from hullgeo.geometry.solid import Solid, box
from hullgeo.scene import finishes
from hullgeo.scene.floors import floors_of
from hullgeo.scene.parts import Kind, Piece, ScenePart
from hullgeo.scene.primitives import extruded
from hullgeo.vessel.arrangement import DECK_STEP
from hullgeo.vessel.vessel import Vessel

_SIDE_DECK = 0.06  # of her beam, beside deck cargo whose breadth is not given


def contents(vessel: Vessel, case_name: str | None = None) -> Iterator[ScenePart]:
    """The cargo is each weight with a range of z, and the bulk cargo, in a case or her first."""
    case = vessel.case_or_first(case_name)
    for name, weight in {w.name: w for w in (*vessel.weights, *case.weights) if w.z}.items():
        solid, inside = _stowed(vessel, weight.extent(vessel.datum))
        if not (inside or weight.y):
            solid = _within_the_deck(vessel, solid)
        yield ScenePart(name, Kind.CARGO, (Piece(solid, finishes.CARGO),), inside=inside)
    for bulk in vessel._bulk_in(case):
        if heap := trim(bulk.solid, np.array([0, 0, 1.0]), bulk.level):
            yield ScenePart(
                bulk.weight.name, Kind.CARGO, (Piece(heap, finishes.CARGO),), inside=True
            )
    for space in vessel.spaces:
        pieces = (Piece(space.solid, finishes.LIQUID),)
        yield ScenePart(space.name, Kind.TANK, pieces, inside=space.tank.within_hull)


def _within_the_deck(vessel: Vessel, cargo: Solid) -> Solid:
    """Deck cargo without what is near the deck's edge or beyond it. Its profile stays the same."""
    if len(vessel.shapes) > 1:
        return cargo
    line, (low, high) = vessel._assembly.top_line, cargo.bounds + [[-1], [1]]
    x, clear = np.linspace(low[0], high[0], 25), _SIDE_DECK * vessel.moulded.beam
    middle, on_deck = cargo.bounds[:, 1].mean(), x.clip(*line.ends)
    port = np.maximum(np.interp(on_deck, line.x, line.port) - clear, middle + clear)
    starboard = np.minimum(np.interp(on_deck, line.x, line.starboard) + clear, middle - clear)
    plan = shapely.Polygon(
        [*zip(x, starboard, strict=True), *zip(x[::-1], port[::-1], strict=True)]
    )
    return intersect(cargo, extruded(plan.simplify(1e-6), 2, (low[2], high[2]))) or cargo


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
