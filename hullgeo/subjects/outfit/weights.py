"""The weights of the outfit, which follow the vessel's dimensions in a study."""

from __future__ import annotations

from hullgeo.base.errors import InputError, located
from hullgeo.hulls.datum import Point
from hullgeo.subjects.outfit.equipment_number import TACKLE, chain_mass, measure_equipment_number
from hullgeo.subjects.outfit.power_plant import plan_power_plant
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.outfit.ground_tackle import Anchoring
from hullgeo.vessel.vessel import Vessel

_WEIGHED = ("anchors", "anchor_mass", "chain_length", "chain_diameter")


def weigh_outfit(vessel: Vessel) -> tuple[Weight, ...]:
    """The weight of anchors and chain, and of generators, each if its table has a `cog`."""
    anchoring, electrical, weights = vessel.anchoring, vessel.electrical, []
    if anchoring and anchoring.cog:
        with located("anchoring"):
            mass = _ground_tackle(vessel, anchoring)
            weights.append(_weight(vessel, "Anchors and chain", mass, anchoring.cog))
    if electrical and electrical.cog:
        with located("electrical"):
            sets = plan_power_plant(vessel).sets
            if not sets or any(each.mass is None for each in sets):
                raise InputError("cog weighs the generators; list them, each with its mass")
            mass = sum(each.mass or 0 for each in sets)
            weights.append(_weight(vessel, "Generators", mass, electrical.cog))
    return tuple(weights)


def _weight(vessel: Vessel, name: str, mass: float, cog: Point) -> Weight:
    vessel.datum.locate_point(cog)
    return Weight(name=name, mass=mass, cog=cog, group="lightship")


def _ground_tackle(vessel: Vessel, given: Anchoring) -> float:
    number = measure_equipment_number(vessel)
    carried = number.carried(given)
    if missing := ", ".join(key for key in _WEIGHED if key not in carried):
        if given.from_table:
            raise InputError(
                f"the equipment number, {number.value:.0f}, is beyond the table's "
                f"{TACKLE[-1].up_to}; give {missing}"
            )
        raise InputError(f"cog weighs the anchors and chain; give {missing}, or from_table = true")
    anchors = carried["anchors"] * carried["anchor_mass"] / 1000
    return anchors + chain_mass(carried["chain_length"], carried["chain_diameter"])


WEIGHTS = (weigh_outfit,)
