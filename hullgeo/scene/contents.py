"""The tanks and the cargo as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.geometry.solid import box
from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, Piece, ScenePart
from hullgeo.vessel.vessel import Vessel


def contents(vessel: Vessel) -> Iterator[ScenePart]:
    for weight in vessel.weights:
        if weight.z:
            solid = box(*weight.extent(vessel.datum))
            yield ScenePart.of(weight.name, Kind.CARGO, solid, finishes.CARGO)
    for space in vessel.spaces:
        yield ScenePart(space.name, Kind.TANK, (Piece(space.solid, finishes.LIQUID),), inside=True)
