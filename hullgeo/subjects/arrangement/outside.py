"""The vessel from outside: her scene with its hidden lines removed."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.curves import chain, silhouette
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.hidden_lines.view import (
    FROM_AHEAD,
    FROM_ASTERN,
    FROM_STARBOARD,
    Body,
    Scenery,
)
from hullgeo.geometry.solid import Solid
from hullgeo.paper.sheets.cutouts import CUTOUTS, carved_body, cutout_rims
from hullgeo.paper.sheets.parts import APPENDAGES, Strokes
from hullgeo.paper.sheets.sheet import Layer
from hullgeo.scene.deckhouses import standing_houses
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.arrangement.layers import DECKHOUSES, LAYER_OF
from hullgeo.subjects.lines.hull_curves import KNUCKLES, WET_DECK, folds
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

# The least fold that is drawn, in degrees. A fitting's round parts have few facets, and a hull's
# knuckles are those of her lines plan.
_CREASES = {Kind.HULL: 180.0, Kind.STRUCTURE: 50.0, Kind.DECKHOUSE: 20.0, Kind.BULWARK: 35.0}
_USUAL_CREASE, _APPENDAGE_CREASE = 50.0, 30.0
_ROUGHNESS = 1.5e-3  # of the hull's length: the height of the ripples in a poor mesh
_RANKS = {kind: rank for rank, kind in enumerate(LAYER_OF)}


class Outside:
    """The three outside views. Each is found when it is first asked for."""

    def __init__(self, vessel: Vessel) -> None:
        parts = in_drawing_order([part for part in scene_of(vessel) if not part.inside])
        bodies = [
            (layer, Body((s,), crease=crease, opaque=False))
            for layer, s, crease in built_in(vessel)
        ]
        if vessel.cutouts:
            bodies.insert(0, (CUTOUTS, Body(wires=tuple(_cutout_edges(vessel)))))
        bodies += [(LAYER_OF[part.kind], body_of(part)) for part in parts if part.kind is Kind.HULL]
        for line in folds(vessel, np.zeros(1), _ROUGHNESS * vessel.body.size):
            layer = WET_DECK if line.layer is WET_DECK else KNUCKLES
            bodies.append((layer, Body(wires=tuple(line.pieces))))
        bodies += [(LAYER_OF[p.kind], body_of(p)) for p in parts if p.kind is not Kind.HULL]
        self._layers = [layer for layer, _ in bodies]
        self._scenery = Scenery([body for _, body in bodies])
        self.resolution = self._scenery.resolution
        self.bounds = bounds_of(np.vstack([part.bounds for part in parts]))
        self._body = vessel.body

    @cached_property
    def from_starboard(self) -> Strokes:
        return self._seen(FROM_STARBOARD)

    @cached_property
    def from_ahead(self) -> Strokes:
        return self._seen(FROM_AHEAD)

    @cached_property
    def from_astern(self) -> Strokes:
        return self._seen(FROM_ASTERN)

    @property
    def hull(self) -> Any:
        """The hulls and superstructures from the side, as a shapely region."""
        return silhouette(self._body, 1)

    def _seen(self, axes: Floats) -> Strokes:
        return list(zip(self._layers, self._scenery.seen(axes), strict=True))


@once_per_vessel
def outside_of(vessel: Vessel) -> Outside:
    return Outside(vessel)


def in_drawing_order(parts: Sequence[ScenePart]) -> list[ScenePart]:
    return sorted(parts, key=lambda part: _RANKS[part.kind])


def body_of(part: ScenePart) -> Body:
    if part.wires:
        return Body(wires=part.wires)
    solids = tuple(piece.solid for piece in part.pieces)
    roughness = _ROUGHNESS * solids[0].size if part.kind is Kind.HULL else 0.0
    return Body(solids, crease=_CREASES.get(part.kind, _USUAL_CREASE), roughness=roughness)


def seen_alone(parts: Sequence[ScenePart], axes: Floats, resolution: float) -> list[Floats]:
    """The visible lines of some parts, as if the rest of the vessel were not there."""
    bodies = [body_of(part) for part in parts]
    if not any(body.solids for body in bodies):
        return []
    return [line for lines in Scenery(bodies, resolution).seen(axes) for line in lines]


def outline_of(part: ScenePart, along: int) -> Any:
    """The region that a part covers when it is seen along an axis."""
    return shapely.union_all([silhouette(piece.solid, along) for piece in part.pieces])


def built_in(vessel: Vessel) -> Iterator[tuple[Layer, Solid, float]]:
    """The buoyant deckhouses and appendages. They are in the hull's solid, but not on its layer."""
    for each in standing_houses(vessel):
        if each.house.buoyant:
            yield DECKHOUSES, each.solid, _CREASES[Kind.DECKHOUSE]
    cutouts = vessel._assembly.cutouts
    for body in vessel.appendage_bodies:
        solid = body.outside if body.buoyant else None
        if solid and (left := solid if body.stands_in_cutouts else cutouts.left_of(solid)):
            yield APPENDAGES, left, _APPENDAGE_CREASE


def _cutout_edges(vessel: Vessel) -> list[Floats]:
    """The rims of the cutouts, and the corners within them."""
    carved = carved_body(vessel)
    solid, decks = carved.solid, find_decks(carved.solid)
    corners = decks.ends[(decks.fold > 30) & (carved.walls[decks.sides] >= 0).all(axis=1)]
    return [*cutout_rims(vessel), *chain(solid.vertices[corners], solid.size, directed=False)]
