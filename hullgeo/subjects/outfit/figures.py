"""The figures behind the outfit's verdicts: its summary, loads, lamps and mooring lines."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError, some_of
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.criteria.slips import withheld_table
from hullgeo.floating.columns import AREA, NAME
from hullgeo.subjects.outfit import services
from hullgeo.subjects.outfit.equipment_number import (
    chain_mass,
    locker_volume,
    measure_equipment_number,
)
from hullgeo.subjects.outfit.mooring import LEFT_OUT, moor
from hullgeo.subjects.outfit.power_plant import kilowatts_of, plan_power_plant
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.outfit.ground_tackle import Anchoring
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_ABEAM = 90  # the index of that direction in `DIRECTIONS`


@type_checked(Vessel)
def outfit_summary(vessel: Vessel) -> Table:
    """One record: the `equipment_number` with its terms, and the outfit's other main figures.

    The terms are the `effective_height` in m and the `side_area` in m². The others, where the
    vessel has their inputs, are `chain_mass` in t and `chain_locker` in m³; `wind_load` and
    `current_load` abeam and the greatest `line_tension`, in kN; `electrical_load` in kW and
    `electrical_kva`; `generator_fuel` in t a day; `fresh_water` in t, `sewage` in m³, and a
    `crew_estimate`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> round(hg.outfit_summary(barge).equipment_number, 1)
    111.6
    """
    number, tackle = measure_equipment_number(vessel), vessel.anchoring or Anchoring()
    notices = [*vessel.notices, *vessel.draft_notices]
    values: dict[Column, Any] = {
        Column("equipment_number", "Equipment number", "", 1): number.value,
        Column("effective_height", "Effective height h", "m"): number.height,
        Column("side_area", "Side area A", "m²", 1): number.area,
    }
    chain = number.required(tackle.chain_grade) | number.carried(tackle)
    if {"chain_length", "chain_diameter"} <= chain.keys():
        size = chain["chain_length"], chain["chain_diameter"]
        values[Column("chain_mass", "Chain", "t", 2)] = chain_mass(*size)
        values[Column("chain_locker", "Chain locker", "m³", 2)] = locker_volume(*size)
    if vessel.mooring:
        moored = moor(vessel)
        values[Column("wind_load", "Wind abeam", "kN", 1)] = moored.wind[_ABEAM]
        values[Column("current_load", "Current abeam", "kN", 1)] = moored.current[_ABEAM]
        values[Column("line_tension", "Greatest line tension", "kN", 1)] = moored.tensions.max()
    if vessel.electrical and vessel.electrical.loads:
        plant = plan_power_plant(vessel)
        values[Column("electrical_load", "Electrical load", "kW", 1)] = plant.load
        apparent = plant.load / plant.given.power_factor
        values[Column("electrical_kva", "Electrical load", "kVA", 1)] = apparent
        if plant.daily_fuel is not None:
            values[Column("generator_fuel", "Generators' fuel", "t/day")] = plant.daily_fuel
    if vessel.hotel:
        values[Column("fresh_water", "Fresh water", "t", 2)] = services.fresh_water(vessel.hotel)
        values[Column("sewage", "Sewage", "m³", 2)] = services.sewage(vessel.hotel)
    if (crew := services.crew_of(vessel)) is not None:
        values[Column("crew_estimate", "Crew, estimated", "", 1)] = crew
        notices.append(services.CREW_IS_A_GUESS)
    return Table(f"{vessel.name}: outfit", values, notices=notices, sources=vessel.sources)


@type_checked(Vessel)
def electrical_loads(vessel: Vessel) -> Table:
    """The electrical load, one row a consumer; then the total.

    The columns are the consumer's `name`, `count`, `watts` and `factor`, and its `load` in kW and
    in `kva`.

    >>> plant = hg.Electrical(loads=[hg.Consumer(name="Pumps", count=5, watts=2200)])
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], electrical=plant)
    >>> hg.electrical_loads(barge).kva.tolist()
    [13.75, 13.75]
    """
    plant = plan_power_plant(vessel)
    if not plant.consumers:
        raise InputError("there are no electrical consumers; list them as [[electrical.load]]")
    rows = [(c.name, float(c.count), c.watts, c.factor, kilowatts_of(c)) for c in plant.consumers]
    rows.append(("Total", np.nan, np.nan, np.nan, plant.load))
    columns = [
        *(NAME, Column("count", "Count", "", 0), Column("watts", "Each", "W", 0)),
        *(Column("factor", "Factor", "", 2), Column("load", "Load", "kW", 2)),
        Column("kva", "Load", "kVA", 2),
    ]
    with_kva = [(*row, row[-1] / plant.given.power_factor) for row in rows]
    return _table(vessel, "electrical load", columns, with_kva)


@type_checked(Vessel)
def lamp_table(vessel: Vessel) -> Table:
    """The lamps that each enclosed room needs.

    The columns are the room's `name`, its `deck`, its `area` in m², the `lux` that it is lit to,
    and the number of `lamps`.

    >>> barge = hg.Vessel(
    ...     hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    ...     decks=[hg.Deck(name="Main", z=3)],
    ...     rooms=[hg.Room(name="Galley", deck="Main", x=(2, 7), y=(0, 3))],
    ...     electrical=hg.Electrical(lamp_lumens=2640),
    ... )
    >>> hg.lamp_table(barge).lamps.tolist()
    [4.0]
    """
    rooms = plan_power_plant(vessel).rooms
    if not rooms:
        raise InputError("lamps need rooms, and lamp_lumens in [electrical]; add them")
    rows = [(r.name, r.deck, r.area, *np.array([r.lux, r.lamps], float)) for r in rooms]
    columns = [NAME, Column("deck", "Deck"), AREA, Column("lux", "Lux", "", 0)]
    dark = dict.fromkeys(room.name for room in rooms if room.lux is None)
    notices = [f"no lamps are counted for {some_of(dark)}; give their lux"] if dark else []
    return _table(vessel, "lamps", [*columns, Column("lamps", "Lamps", "", 0)], rows, notices)


@type_checked(Vessel)
def mooring_table(vessel: Vessel) -> Table:
    """The lines of the permanent mooring, with their tensions in kN.

    Each line has its `name`, its `bearing` and `slope` in degrees, and its `length` and its
    anchor's place, `anchor_x` and `anchor_y`, in m. `tension_abeam` is with wind and current on
    either beam, and `tension` the greatest from any `direction`, which is in degrees from ahead
    towards port. `status` is "fail" if the anchor's `holding` or the line's `strength` is under
    that tension times the safety factor, or if the lines do not hold the vessel; it is "incomplete"
    if `holding` or `strength` is not given.

    >>> ends = {"Bow": (40, 45), "Stern": (0, 135)}
    >>> lines = [
    ...     hg.MooringLine(name=name, at=(x, 5, 2), bearing=bearing, slope=30, mirror=True)
    ...     for name, (x, bearing) in ends.items()
    ... ]
    >>> berth = hg.Mooring(depth=10, wind_speed=50, current_speed=1, lines=lines)
    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)], mooring=berth)
    >>> hg.mooring_table(barge).length.round(3).tolist()
    [20.0, 20.0, 20.0, 20.0]
    """
    moored = moor(vessel)
    abeam = moored.tensions[[_ABEAM, -_ABEAM]].max(axis=0)
    rows = []
    for place, laid in enumerate(moored.lines):
        layout = (laid.name, laid.bearing, laid.line.slope, laid.length, *laid.anchor[:2])
        limits = np.array([laid.line.holding, laid.line.strength], float)
        rows.append((*layout, abeam[place], *moored.worst(place), *limits, moored.status(place)))
    columns = [
        *(NAME, Column("bearing", "Bearing", "deg", 0), Column("slope", "Slope", "deg", 0)),
        *(Column("length", "Length", "m", 2), Column("anchor_x", "Anchor x", "m", 2)),
        *(Column("anchor_y", "Anchor y", "m", 2), Column("tension_abeam", "Abeam", "kN", 1)),
        *(Column("tension", "Greatest", "kN", 1), Column("direction", "From", "deg", 0)),
        *(Column("holding", "Holding", "kN", 1), Column("strength", "Strength", "kN", 1)),
        Column("status", "Status"),
    ]
    notices = [*vessel.draft_notices, Note(f"on the mooring, {LEFT_OUT}")]
    if len(moored.adrift):
        notices.append(
            f"the vessel would drift or swing in weather from {moored.adrift[0]:g}°; "
            "add a line, or lead them otherwise"
        )
    for row in (row for place in range(len(rows)) for row in moored.rows(place)):
        if row.status == "fail":
            notices.append(f"{row.name} is {row.value:g} kN, of {row.limit:.1f} needed")
        elif row.status == "incomplete":
            notices.append(row.reason)
    table = _table(vessel, "mooring lines", columns, rows, notices)
    return withheld_table(table, vessel, ["mooring"])


def _table(
    vessel: Vessel, what: str, columns: list[Column], rows: list[Any], notices: Sequence[str] = ()
) -> Table:
    title, every_notice = f"{vessel.name}: {what}", [*vessel.notices, *notices]
    return Table.of_rows(title, columns, rows, notices=every_notice, sources=vessel.sources)


OUTPUTS = (StudyTable("outfit", lambda vessel, case: outfit_summary(vessel), rank=6),)
