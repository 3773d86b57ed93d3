"""The table of rooms and the general arrangement in a build."""

from __future__ import annotations

from hullgeo.scene.whole import scene_notices
from hullgeo.subjects.arrangement.deck_plans import room_table
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.subjects.reporting import BuildContext, Drawing, NamedTables, Section
from hullgeo.vessel.vessel import Vessel


def _rooms(vessel: Vessel, build: BuildContext) -> NamedTables:
    if vessel.decks:
        yield "rooms", room_table(vessel)


SECTIONS = (Section("Rooms", _rooms, in_background=True),)
DRAWINGS = (Drawing("ga", "General arrangement", general_arrangement, notices=scene_notices),)
