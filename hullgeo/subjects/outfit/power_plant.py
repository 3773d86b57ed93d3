"""The lamps that the rooms need, the electrical load, and the generators that carry it."""

from __future__ import annotations

import re
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import located
from hullgeo.subjects.outfit.rooms import enclosed_rooms
from hullgeo.vessel.names import all_named, same_name
from hullgeo.vessel.outfit.services import Consumer, Electrical, Generator
from hullgeo.vessel.quantities import round_up
from hullgeo.vessel.vessel import Vessel

# By a word in the room's name. Toilets and corridors take 100 to 200.
USUAL_LUX = {
    "galley|kitchen": 300.0,
    "dining|restaurant|mess|saloon": 250.0,
    "toilet|wc|washroom|corridor|passage": 200.0,
    "cabin|suite|berth|crew": 150.0,
}
_LIGHT_LOSS, _UTILISATION = 0.8, 0.65
_FUEL_DENSITY = 0.85e-3  # t in a litre
LEAST_GENERATORS, _MOST_CHOSEN = 2, 6


@dataclass(frozen=True)
class LitRoom:
    """A room's lighting. `lux` and `lamps` are None if no level is given or usual for the room."""

    name: str
    deck: str
    area: float
    lux: float | None
    lamps: int | None


@dataclass(frozen=True)
class PowerPlant:
    """The electrical plant. `sets` has one entry a generator; they may be `chosen` from a list."""

    given: Electrical
    rooms: tuple[LitRoom, ...]
    consumers: tuple[Consumer, ...]
    sets: tuple[Generator, ...]
    chosen: bool

    @property
    def load(self) -> float:
        """The total load in kW."""
        return sum(map(kilowatts_of, self.consumers))

    @property
    def ratings(self) -> list[float]:
        """Each generator's rating in kW, from the smallest up."""
        return sorted(each.kilowatts(self.given.power_factor) for each in self.sets)

    @property
    def lamps(self) -> int:
        return sum(room.lamps or 0 for room in self.rooms)

    @property
    def daily_fuel(self) -> float | None:
        """Fuel in t a day for the sets that carry the load, largest first; None without a rate."""
        litres, carried = 0.0, 0.0
        for each in sorted(self.sets, key=lambda each: -each.kilowatts(self.given.power_factor)):
            if each.fuel is None:
                return None
            litres += each.fuel
            carried += each.kilowatts(self.given.power_factor)
            if carried >= self.load:
                break
        return litres * self.given.hours * _FUEL_DENSITY if self.sets else None


def kilowatts_of(consumer: Consumer) -> float:
    return consumer.count * consumer.watts * consumer.factor / 1000


def lamps_for(lux: float, area: float, lumens: float) -> float:
    """The number of lamps, unrounded, for an area in m²."""
    return lux * area / (lumens * _LIGHT_LOSS * _UTILISATION)


def plan_power_plant(vessel: Vessel) -> PowerPlant:
    """The plant. A choice is the fewest and smallest equal sets that suffice with one stopped."""
    given = vessel.electrical or Electrical()
    rooms, consumers = _lit_rooms(vessel, given), given.loads
    lamps = sum(room.lamps or 0 for room in rooms) if given.lamps is None else given.lamps
    if given.lamp_watts and lamps:
        consumers = (Consumer(name="Lamps", count=lamps, watts=given.lamp_watts), *consumers)
    if not (given.generators and given.choose_generators):
        fitted = tuple(each for each in given.generators for _ in range(each.count))
        return PowerPlant(given, rooms, consumers, fitted, chosen=False)
    load = sum(map(kilowatts_of, consumers))

    def count_and_rating(each: Generator) -> tuple[int, float]:
        rating = each.kilowatts(given.power_factor)
        return int(np.clip(round_up(load / rating) + 1, LEAST_GENERATORS, _MOST_CHOSEN)), rating

    enough = [g for g in given.generators if (_MOST_CHOSEN - 1) * count_and_rating(g)[1] >= load]
    best = (
        min(enough, key=count_and_rating) if enough else max(given.generators, key=count_and_rating)
    )
    return PowerPlant(given, rooms, consumers, (best,) * count_and_rating(best)[0], chosen=True)


def _lit_rooms(vessel: Vessel, given: Electrical) -> tuple[LitRoom, ...]:
    if not given.lamp_lumens:
        return ()
    with located("electrical: lux"):
        for name in given.lux:
            all_named("room", name, vessel.rooms)
    rooms = []
    for room, region in enclosed_rooms(vessel):
        levels = [lux for name, lux in given.lux.items() if same_name(name, room.name)]
        levels += [
            lux for words, lux in USUAL_LUX.items() if re.search(rf"(?i)\b({words})", room.name)
        ]
        lux = levels[0] if levels else None
        lamps = None if lux is None else round_up(lamps_for(lux, region.area, given.lamp_lumens))
        rooms.append(LitRoom(room.name, room.deck, region.area, lux, lamps))
    return tuple(rooms)
