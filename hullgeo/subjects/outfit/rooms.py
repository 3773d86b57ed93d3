"""The rooms that have walls, as regions in plan."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located
from hullgeo.vessel.arrangement import Room
from hullgeo.vessel.names import all_named
from hullgeo.vessel.vessel import Vessel


def enclosed_rooms(vessel: Vessel) -> Iterator[tuple[Room, Any]]:
    """Each copy of each room that has walls, with its region in plan."""
    bounds = np.vstack([vessel.body.bounds, *(house.bounds for house in vessel.deckhouse_solids)])
    levels = {deck.name: vessel.deck_level(deck) for deck in vessel.decks}
    for room in (room for room in vessel.rooms if not room.open):
        with located(f'room "{room.name}"'):
            level = levels[all_named("deck", room.deck, vessel.decks)[0].name]
            corners = room.corners_within(bounds, vessel._datum_on(room.deck))
        walls = np.linspace(corners[:, 0].min(), corners[:, 0].max(), room.count + 1)
        reach = np.abs(corners[:, 1]).max()
        for side in (1, -1) if room.mirror else (1,):
            whole = shapely.Polygon(corners * [1, side]) & level.outline
            cells = shapely.intersection(whole, shapely.box(walls[:-1], -reach, walls[1:], reach))
            indoors = (level._indoors(cell, vessel.deckhouses) for cell in cells)
            yield from ((room, cell) for cell in indoors if cell.area > 1e-6)
