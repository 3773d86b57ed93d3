"""The persons on board, the kind of ship under SOLAS, and the appliances that are carried."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import located, some_of
from hullgeo.criteria.criterion import Criterion, at_least
from hullgeo.floating.tonnage import measure_tonnage
from hullgeo.hulls.outlines import locate_in_plan
from hullgeo.scene.floors import ONLY_DECK
from hullgeo.vessel.arrangement import places_of
from hullgeo.vessel.lengths import load_line_length
from hullgeo.vessel.names import all_named
from hullgeo.vessel.outfit.safety import Safety
from hullgeo.vessel.vessel import Vessel

SOLAS_TONNAGE = 500
_ON_THE_CENTRELINE = 1e-3  # m
# How far beyond its deck's edge a thing may hang, in m: in davits, in a cradle, or on the rail.
_OUTBOARD, _ON_THE_RAIL = {"lifeboat": 2.0, "rescue_boat": 2.0, "raft": 1.0}, 0.5


@dataclass(frozen=True)
class Stowed:
    """Appliances of one type in one place. `persons` is the capacity of each, if known."""

    type: str
    deck: str
    x: float
    y: float
    count: int = 1
    persons: int | None = None

    @property
    def side(self) -> str:
        if abs(self.y) < _ON_THE_CENTRELINE:
            return "centre"
        return "port" if self.y > 0 else "starboard"


class Inventory:
    """A vessel's persons and appliances. `passengers` and `crew` are None if not given."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel, self.given = vessel, vessel.safety or Safety()
        complement = vessel._complement
        self.passengers, self.crew = complement.passengers, complement.crew
        self.persons, self.is_passenger_ship = complement.persons, complement.is_passenger_ship

    @cached_property
    def tonnage(self) -> float:
        figures = measure_tonnage(self.vessel)
        return next(value for column, value in figures.items() if column.key == "gross_tonnage")

    @cached_property
    def length(self) -> float:
        """The length for SOLAS, which is that of the Load Line Convention."""
        return load_line_length(self.vessel).length

    @cached_property
    def stowed(self) -> tuple[Stowed, ...]:
        return tuple(item for item in self._listed if self._is_aboard(item))

    @cached_property
    def overboard(self) -> tuple[Stowed, ...]:
        """The appliances that lie off their decks, and so are not counted."""
        return tuple(item for item in self._listed if not self._is_aboard(item))

    @cached_property
    def _listed(self) -> tuple[Stowed, ...]:
        return (*self._from_equipment(), *self._from_appliances())

    @cached_property
    def _outlines(self) -> dict[str, Any]:
        vessel, decks = self.vessel, self.vessel.decks or [ONLY_DECK]
        return {
            name: vessel.deck_level(all_named("deck", name, decks)[0]).outline
            for name in {item.deck for item in self._listed}
        }

    def beyond_deck(self, item: Stowed) -> float:
        """The distance in m by which an appliance lies outside its deck's edge."""
        outline = self._outlines[item.deck]
        return np.inf if outline.is_empty else outline.distance(shapely.Point(item.x, item.y))

    def _is_aboard(self, item: Stowed) -> bool:
        return self.beyond_deck(item) <= _OUTBOARD.get(item.type, _ON_THE_RAIL)

    def of(self, *types: str) -> list[Stowed]:
        return [item for item in self.stowed if item.type in types]

    def count(self, *types: str, side: str | None = None) -> int:
        return sum(item.count for item in self.of(*types) if side in (None, item.side))

    def counted(
        self, clause: str, name: str, required: float, *types: str, side: str | None = None
    ) -> Criterion:
        """A row that compares the number of appliances of these types with the number required."""
        fitted = self.count(*types, side=side)
        row = at_least(clause, name, "", required).judged(fitted)
        if fitted or not required:
            return row
        if not self.given.appliances:
            return row.needing("none is listed, so add them as [[safety.appliance]]")
        return row.noting("none is in the arrangement")

    def in_context(self, rows: Iterator[Criterion], clause: str, name: str) -> Iterator[Criterion]:
        """The rows, after any on stowage; or one row if the complement is missing."""
        if missing := [key for key in ("passengers", "crew") if getattr(self, key) is None]:
            yield at_least(clause, name, "").lacking(*missing)
            return
        if self.overboard:
            places = some_of(
                [f"{item.type} at ({item.x:g}, {item.y:g})" for item in self.overboard]
            )
            row = at_least(clause, "Appliances that are aboard", "")
            yield row.needing(f"these lie off their decks, and are not counted: {places}")
        yield from map(self.noting_guidance, rows)

    def noting_guidance(self, row: Criterion) -> Criterion:
        if self.is_passenger_ship or self.tonnage >= SOLAS_TONNAGE:
            return row
        return row.noting("guidance only, as SOLAS binds no cargo ship under 500 GT")

    def _from_equipment(self) -> Iterator[Stowed]:
        for fitting in (f for f in self.vessel.equipment if f.type in ("lifebuoy", "raft")):
            persons = self.given.raft_capacity if fitting.type == "raft" else None
            for x, y in places_of(fitting, self.vessel._datum_on(fitting.deck)):
                for side in (1, -1) if fitting.mirror else (1,):
                    yield Stowed(fitting.type, fitting.deck, x, side * y, 1, persons)

    def _from_appliances(self) -> Iterator[Stowed]:
        vessel = self.vessel
        for number, each in enumerate(self.given.appliances, start=1):
            with located(f"safety: appliance {number}"):
                all_named("deck", each.deck, vessel.decks or [ONLY_DECK])
                x, y = locate_in_plan(each.at, vessel._datum_on(each.deck))
            persons = each.persons or (self.given.raft_capacity if each.type == "raft" else None)
            for side in (1, -1) if each.mirror else (1,):
                yield Stowed(each.type, each.deck, x, side * y, each.count, persons)
