"""Slamming on a multihull's wet deck, by Germanischer Lloyd's rules for high-speed craft, C3.5.4.

It is no part of ISO 12215-5. Lengths are in m, and angles in degrees. Each takes arrays too.
"""

from __future__ import annotations

import numpy as np

from hullgeo.base.workings.formulas import as_step
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.iso.pressures import Value, design_deadrise

CLAUSE = "GL C3.5.4"
WAVE_HEIGHTS = {"a": 7.0, "b": 4.0, "c": 2.0, "d": 0.3}  # significant, by design category
LEAST_FOR_PLATES, LEAST_FOR_STIFFENERS = 0.5, 0.45  # K2


@as_step("K2", "Factor of the impact area", "", "GL C3.5.3")
def impact_area_factor(area: Value, draft: Value, hull_mass: Value, least: Value) -> Value:
    """C3.5.3: K2, for a loaded `area` in m² and the mass of one hull in t."""
    power = (100 * area * draft / (0.7 * hull_mass)) ** 0.75
    power = step(power, "U", "Term of the impact area", "", "GL C3.5.3")
    return np.maximum(0.455 - 0.35 * (power - 1.7) / (power + 1.7), least)


@as_step("K3", "Deadrise factor of the wet deck", "", "GL C3.5.3")
def deadrise_factor(local: Value, of_hull: Value) -> Value:
    """C3.5.3: K3, from the deadrise of the wet deck and that of the hull."""
    return (70 - design_deadrise(local)) / (70 - design_deadrise(of_hull))


@as_step("KWD", "Factor of the place", "", "GL C3.5.4")
def place_factor(along: Value) -> Value:
    """C3.5.4: KWD, at `along` = x/L."""
    return np.interp(along, [0, 0.2, 0.7, 0.8], [0.5, 0.4, 0.4, 1])


@as_step("Psl", "Slamming pressure", "kN/m²", "GL C3.5.4")
def slamming_pressure(
    factors: Value, speed: Value, wave_height: Value, length: Value, air_gap: Value
) -> Value:
    """C3.5.4: the pressure in kN/m² at a speed in knots. `factors` is K2 times K3 times KWD."""
    impact = 1 + 4 * wave_height / np.sqrt(length)
    return 3 * factors * speed * impact * np.maximum(1 - 0.85 * air_gap / wave_height, 0)
