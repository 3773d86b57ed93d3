"""The vessel's weights as loads on the members under them: Section 4.C."""

from __future__ import annotations

from dataclasses import replace

from hullgeo.base.errors import some_of
from hullgeo.base.workings.formulas import maximum
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.bki.particulars import RuleShip
from hullgeo.subjects.structure.bki.sized_rows import (
    with_figure,
)
from hullgeo.subjects.structure.scantlings.cargo import BOTTOM, Floor, Pressure
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Erection


def heaviest(ship: RuleShip, floor: Floor) -> Pressure | None:
    """The greatest load of the weights on a floor, with the acceleration where it acts."""

    def moving(load: float, x: float, on: RuleShip = ship.unshown) -> float:
        return load * (1 + on.acceleration(on.at(x)))

    if worst := ship.cargo.heaviest(floor, lambda load, x: round(moving(load, x), 3)):
        static = ship.page.given(worst.load, "pc", f"Load of {some_of(worst.names)}", "kN/m²")
        load = step(
            moving(static, worst.x, ship), "pL", "Load of the cargo at sea", "kN/m²", "4.C.1"
        )
        return replace(worst, load=load)
    return None


def under_cargo(ship: RuleShip, row: Requirement, floor: Floor, least: float = 0.0) -> Requirement:
    """The row with the cargo's load, or with `least`, where that is more than the row's load."""
    if (cargo := heaviest(ship, floor)) is None:
        return row
    load = maximum(*filter(None, (row.load, least)), cargo.load)
    if load <= row.load:
        return with_figure(row, "load", load)
    note = f"the member bears {some_of(cargo.names)}"
    row = replace(row, load=load, x=cargo.x if cargo.load >= least else row.x, assumed=())
    if floor is BOTTOM:
        note += ", with no help from the sea below"
    if cargo.guessed:
        row = row.assuming(
            f"having no z, {some_of(cargo.guessed)} is taken to stand here, from side to side"
        )
    return replace(row, note=", and ".join(filter(None, [row.note, note])))


def with_points(
    ship: RuleShip, row: Requirement, floor: Floor, *, is_stated: bool = False
) -> Requirement:
    return ship.cargo.with_points(row, floor, ship.spacing, ship.web_spacing, is_stated=is_stated)


def on_top(ship: RuleShip, row: Requirement, house: Erection) -> Requirement:
    """Leave the top of an erection unjudged if its cargo is more than the sea load it is for."""
    cargo = heaviest(ship, house)
    if cargo and cargo.load > row.load:
        load = f"{some_of(cargo.names)} puts {cargo.load:.3g} kN/m² on it"
        return replace(row, lacks=f"{load}, and it is not sized for cargo: work it out by hand")
    return with_points(ship, row, house)
