"""The deckhouses as parts of the scene."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.scene import finishes
from hullgeo.scene.parts import Kind, ScenePart
from hullgeo.vessel.vessel import Vessel


def deckhouse_parts(vessel: Vessel) -> Iterator[ScenePart]:
    for house, solid in zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True):
        if not house.buoyant:
            yield ScenePart.of(house.name, Kind.DECKHOUSE, solid, finishes.WHITE)
