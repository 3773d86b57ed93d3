"""The vessel's weights as loads on the members under them: Section 4.C."""

from __future__ import annotations

from dataclasses import replace

from hullgeo.base.errors import some_of
from hullgeo.subjects.structure.bki.particulars import RuleShip
from hullgeo.subjects.structure.scantlings.cargo import BOTTOM, Floor, Pressure
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Erection


def heaviest(ship: RuleShip, floor: Floor) -> Pressure | None:
    """The greatest load of the weights on a floor, with the acceleration where it acts."""
    moving = (
        replace(each, load=each.load * (1 + ship.acceleration(ship.at(each.x))))
        for each in ship.cargo.pressures(floor)
    )
    return max(moving, key=lambda each: round(each.load, 3), default=None)


def under_cargo(ship: RuleShip, row: Requirement, floor: Floor, least: float = 0.0) -> Requirement:
    """The row with the cargo's load, or with `least`, where that is more than the row's load."""
    cargo = heaviest(ship, floor)
    if cargo is None or max(cargo.load, least) <= row.load:
        return row
    load, note = max(cargo.load, least), f"it bears {some_of(cargo.names)}"
    row = replace(row, load=load, x=cargo.x if cargo.load >= least else row.x, assumed=())
    if floor is BOTTOM:
        note += ", with no help from the sea under her"
    if cargo.guessed:
        row = row.assuming(
            f"having no z, {some_of(cargo.guessed)} is taken to stand here, from side to side"
        )
    return replace(row, note=", and ".join(filter(None, [row.note, note])))


def with_points(
    ship: RuleShip, row: Requirement, floor: Floor, *, is_stated: bool = False
) -> Requirement:
    """Name in the row each weight that has no length, since such a weight gives no pressure.

    A weight is named if it is more than one panel is sized for. If it is more than a bay between
    web frames is sized for, the row cannot be judged, unless the floor's load `is_stated`.
    """
    forces, on_a_metre = ship.cargo.points(floor), row.load * ship.web_spacing
    large = [name for name, force in forces.items() if force > on_a_metre * ship.survey.beam]
    if large and not is_stated:
        remedy = 'give it x and z, or group = "lightship" if it is a part of her'
        return replace(row, lacks=f"{some_of(large)} stands here at a point: {remedy}")
    if named := [name for name, force in forces.items() if force > on_a_metre * ship.spacing]:
        return row.assuming(f"the load of {some_of(named)}, at a point, is left out")
    return row


def on_top(ship: RuleShip, row: Requirement, house: Erection) -> Requirement:
    """Leave the top of an erection unjudged if its cargo is more than the sea load it is for."""
    cargo = heaviest(ship, house)
    if cargo and cargo.load > row.load:
        load = f"{some_of(cargo.names)} puts {cargo.load:.3g} kN/m² on it"
        return replace(row, lacks=f"{load}, and it is not sized for cargo: work it out by hand")
    return with_points(ship, row, house)
