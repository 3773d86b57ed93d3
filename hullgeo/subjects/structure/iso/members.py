"""A plate or a stiffener sized at every place where it is, so that the worst place governs.

Lengths are in m here, and each argument is one number or has one for each place.
"""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.iso import sizes
from hullgeo.subjects.structure.iso.basis import Basis, Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.materials import Material
from hullgeo.subjects.structure.iso.pressures import Value
from hullgeo.subjects.structure.scantlings.cargo import Floor
from hullgeo.subjects.structure.scantlings.rule import Requirement

_PLATE_CLAUSES = {"grp": "10.2", "steel": "10.3", "aluminium": "10.3", "plywood": "10.4"}
_FRAMES_A_BAY = 4


def plate(name: str, zone: str, spacing: float, share: float = 1.0) -> Requirement:
    """A plate that is not yet sized."""
    return Requirement(name, "plate", zone, "", 0, spacing=spacing, share=share)


def stiffener(name: str, on: Requirement, spacing: float, *, is_deep: bool = False) -> Requirement:
    """A stiffener of a plate, not yet sized. One that `is_deep` is as soon a tee as a bar."""
    return Requirement(
        *(name, "girder" if is_deep else "stiffener", on.zone, "11.4", 0),
        spacing=spacing,
        share=on.share,
        on=on.member,
    )


def plated(
    row: Requirement,
    material: Material,
    loading: Loading,
    sides: tuple[Value, Value],
    at: tuple[Value, Value],
    crown: Value = 0.0,
) -> Requirement:
    """The plate for the worst panel. `crown` is over the short side, and `at` is x and z."""
    short, long = 1000 * np.minimum(*sides), 1000 * np.maximum(*sides)
    pressure, panel = loading.pressure, (short, long, 1000 * crown)
    thickness = panel_thickness(material, pressure, *panel)
    row = replace(row, basis=Basis(loading, panel, {"required": thickness}))
    required, load, x, z, short, long = _at_the_worst(thickness, pressure, *at, short, long)
    row = replace(row, clause=_PLATE_CLAUSES[material.kind], required=required, load=load)
    return replace(row, x=x, z=z, spacing=short / 1000, span=long / 1000)


def panel_thickness(
    material: Material, pressure: Value, short: Value, long: Value, crown: Value
) -> Value:
    """The thickness for strength. The panel's sizes are in mm."""
    aspect, curvature = sizes.aspect_factor(short, long), _curvature(crown, short)
    if material.kind == "plywood":
        aspect, curvature = sizes.WOOD_ASPECT_FACTOR, 1.0
    thickness = sizes.plate_thickness(short, curvature, pressure, aspect, material.plate_stress)
    return step(thickness, "t", "Thickness for strength", "mm", _PLATE_CLAUSES[material.kind])


def _curvature(crown: Value, across: Value) -> Value:
    return sizes.curvature_factor(crown, across) if np.any(crown) else 1.0


def stiffened(
    row: Requirement,
    material: Material,
    loading: Loading,
    spacing: Value,
    span: Value,
    at: tuple[Value, Value],
    crown: Value = 0.0,
) -> Requirement:
    """The stiffener for the worst span. `spacing` is the breadth of plate that it bears."""
    pressure, strip = loading.pressure, (1000 * spacing, 1000 * span, 1000 * crown)
    needs = stiffener_needs(material, pressure, *strip)
    required, load, x, z, span = _at_the_worst(needs["required"], pressure, *at, span)
    web, inertia = (float(np.max(needs[key])) for key in ("web_area", "inertia"))
    row = replace(row, required=required, web_area=web, inertia=inertia)
    return replace(row, load=load, x=x, z=z, span=span, basis=Basis(loading, strip, needs))


def stiffener_needs(
    material: Material, pressure: Value, spacing: Value, span: Value, crown: Value
) -> dict[str, Value]:
    """The modulus, web area and second moment, by the fields of a requirement. Sizes are in mm."""
    loaded, curvature = (pressure, spacing, span), _curvature(crown, span)
    return {
        "required": sizes.section_modulus(curvature, *loaded, material.bending_stress),
        "web_area": sizes.web_area(*loaded, material.shear_stress),
        "inertia": sizes.second_moment(curvature, *loaded, material.elasticity),
    }


def _at_the_worst(required: Value, *others: Value) -> list[float]:
    values = np.reshape(np.broadcast_arrays(required, *others), (1 + len(others), -1))
    return [float(value) for value in values[:, values[0].round(9).argmax()]]


def least_thickness(boat: Boat, zone: str) -> float:
    """The least thickness in mm of the "bottom", the "side" or the "deck"."""
    craft = boat.craft
    least: float = boat.material.least_thickness(zone, craft.speed, craft.mass, craft.length)
    return step(least, f"t{zone[0].upper()}min", f"Least thickness of the {zone}", "mm", "10.6")


def no_thinner(boat: Boat, row: Requirement, zone: str) -> Requirement:
    """The plate, no thinner than the least plate of a zone."""
    row = replace(row, basis=replace(row.basis or Basis(), least_of=zone))
    if (least := least_thickness(boat, zone)) <= row.required:
        return row
    return replace(row, required=least, clause="10.6", note="the least thickness governs")


def cargo_load(boat: Boat, floor: Floor, stated: float | None = None) -> float:
    """The greatest pressure of the weights on a floor, or of the `stated` load, at sea."""
    cargo = boat.cargo.heaviest(floor)
    return max(stated or 0.0, cargo.load if cargo else 0.0) * boat.cargo_factor


def under_cargo(
    boat: Boat, row: Requirement, floor: Floor, stated: float | None = None
) -> Requirement:
    """The row, saying which cargo governs it, and which weights at a point it leaves out."""
    if 0 < row.load <= cargo_load(boat, floor, stated) * (1 + 1e-9):
        cargo = boat.cargo.heaviest(floor)
        is_stated = cargo is None or cargo.load < (stated or 0)
        names = "the stated load" if is_stated or cargo is None else some_of(cargo.names)
        row = replace(
            row, note=", and ".join(filter(None, [row.note, f"the member bears {names}"]))
        )
        row = row.assuming(
            f"the standard has no cargo, which is taken at {boat.cargo_factor:.2g} g"
        )
    bay = boat.frames * (1 if boat.is_longitudinal else _FRAMES_A_BAY)
    return boat.cargo.with_points(row, floor, boat.spacing, bay, is_stated=stated is not None)
