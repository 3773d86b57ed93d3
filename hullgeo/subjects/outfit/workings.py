"""The workings of the equipment number."""

from __future__ import annotations

import numpy as np

from hullgeo.base.workings.page import Page, step, within
from hullgeo.subjects.outfit.equipment_number import (
    FITTED,
    TACKLE,
    EquipmentNumber,
    chain_mass,
    locker_volume,
    measure_equipment_number,
)
from hullgeo.subjects.reporting import Chapter
from hullgeo.vessel.vessel import Vessel

_TABLE = "IACS UR A1, table 1, and Recommendation 10"


def _equipment_number(vessel: Vessel, page: Page) -> None:
    own, given = measure_equipment_number(vessel), page.given
    page.heading("Equipment number")
    number = EquipmentNumber(
        given(own.displacement, "Δ", "Moulded displacement", "t"),
        given(
            own.height, "h", "Height from the waterline to the top of the houses over B/4 wide", "m"
        ),
        given(own.beam, "B", "Breadth", "m"),
        given(own.area, "A", "Area in profile above the water", "m²"),
    ).value
    if own.row is None or vessel.anchoring is None:
        page.note(f"the equipment number is beyond the table's {TACKLE[-1].up_to}")
        return
    page.heading(f"Anchors, and chain of grade {vessel.anchoring.chain_grade}")
    limits = [0, *(row.up_to for row in TACKLE)]
    place = np.ceil(np.interp(number, limits, range(len(limits))))
    name = f"Row of the table; the last here ends at EN {limits[-1]}"
    place = step(within(place, number, 0, limits[-1]), "i", name, "", _TABLE)
    grade = "grade_1" if vessel.anchoring.chain_grade == 1 else "grade_2"
    _, length, diameter = (
        step(
            np.interp(place, range(1, len(TACKLE) + 1), [getattr(row, field) for row in TACKLE]),
            *(symbol, *FITTED[key], _TABLE),
        )
        for symbol, key, field in (
            ("ma", "anchor_mass", "anchor_mass"),
            ("lc", "chain_length", "chain_length"),
            ("dc", "chain_diameter", grade),
        )
    )
    chain_mass(length, diameter)
    locker_volume(length, diameter)


CHAPTERS = (Chapter("Equipment number", _equipment_number, lambda vessel: vessel.anchoring),)
