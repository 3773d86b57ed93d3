"""Each deck's outline, with its rooms and fittings in their places."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from hullgeo.base.table import Column, Table
from hullgeo.floating import columns as common
from hullgeo.scene.floors import ONLY_DECK, floors_of
from hullgeo.scene.parts import ScenePart
from hullgeo.scene.placed import PlacedFitting
from hullgeo.scene.placing import PlacedRoom, fittings_on, rooms_on
from hullgeo.scene.unsupported import unsupported
from hullgeo.vessel.arrangement import Deck
from hullgeo.vessel.decks import DeckLevel
from hullgeo.vessel.names import same_name
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class DeckPlan:
    """One deck's contents. `outline` is a shapely region.

    `stairs_down` arrive from below. `others` are listed decks that are this same deck again.
    """

    deck: Deck
    level: DeckLevel
    outline: Any
    rooms: tuple[PlacedRoom, ...]
    items: tuple[PlacedFitting, ...]
    notices: tuple[str, ...]
    title: str
    stairs_down: tuple[PlacedFitting, ...] = ()
    cargo: tuple[ScenePart, ...] = ()
    others: tuple[Deck, ...] = ()

    @property
    def standing(self) -> Any:
        """The deckhouses and superstructures that are on this deck, and not only at its height."""
        parts = shapely.get_parts(self.level.standing)
        return shapely.union_all(parts[shapely.area(parts & self.outline) > 0])

    def is_of(self, name: str) -> bool:
        return any(same_name(name, deck.name) for deck in (self.deck, *self.others))


@type_checked(Vessel)
def room_table(vessel: Vessel) -> Table:
    """Each room's `name`, its `deck` and its `area` in m².

    The notices report overlaps, and what is off its deck or stands on nothing.

    >>> barge = hg.Vessel(
    ...     hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    ...     decks=[hg.Deck(name="Main", z=3)],
    ...     rooms=[hg.Room(name="Galley", deck="Main", x=(2, 7), y=(0, 3))],
    ... )
    >>> hg.room_table(barge).area.round(3).tolist()
    [15.0]
    """
    plans = deck_plans(vessel)
    notices = [*(line for plan in plans for line in plan.notices), *unsupported(vessel)]
    rows = [(room.name, plan.deck.name, room.region.area) for plan in plans for room in plan.rooms]
    return Table.of_rows(
        f"{vessel.name}: rooms",
        [common.NAME, Column("deck", "Deck"), common.AREA],
        rows,
        notices=[*vessel.notices, *notices],
        sources=vessel.sources,
    )


def deck_plans(vessel: Vessel) -> list[DeckPlan]:
    """The plans of the listed decks, from the top down; by default a main deck."""
    plans = [_plan(vessel, deck) for deck in vessel.decks or [ONLY_DECK]]
    return sorted(plans, key=lambda plan: -plan.level.z)


def _plan(vessel: Vessel, deck: Deck) -> DeckPlan:
    level = floors_of(vessel).level(deck)
    z, outline = level.z, level.outline
    notices = []
    if outline.is_empty:
        notices.append(f'deck "{deck.name}" at z = {z:g} m meets nothing; give its outline')
    rooms = []
    for placed in rooms_on(vessel, deck):
        if placed.region:
            rooms.append(placed)
        elif not _has_slip(placed.room, vessel):
            off = f'room "{placed.name}" is off its deck, {placed.room.deck}'
            notices.append(f"{off}, and is not drawn")
    regions = np.array([room.region for room in rooms], object)
    meeting = shapely.STRtree(regions).query(regions).T.tolist()
    for one, other in ((rooms[i], rooms[j]) for i, j in sorted(meeting) if i < j):
        if (area := (one.region & other.region).area) > 1e-6 * outline.area:
            notices.append(
                f'rooms "{one.name}" and "{other.name}" overlap by {area:.2f} m² on {deck.name}'
            )
    items = fittings_on(vessel, deck) if deck in vessel.decks else ()
    return DeckPlan(deck, level, outline, tuple(rooms), items, tuple(notices), deck.name)


def _has_slip(entry: object, vessel: Vessel) -> bool:
    """Whether the vessel has a warning of this entry already."""
    return any(slip.entries[-1] is entry for slip in vessel._slips)
