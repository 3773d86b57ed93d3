"""Thicknesses and stiffeners by ISO 12215-5:2008, clauses 10 and 11. Each takes arrays too.

A pressure is in kN/m² and a stress in N/mm². The sizes of a panel or a stiffener are in mm, the
boat's `length` is in m, her `mass` in kg and her `speed` in knots.
"""

from __future__ import annotations

import numpy as np

from hullgeo.base.workings.formulas import as_step
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.iso.pressures import Value, mass_term

WOOD_ASPECT_FACTOR = 0.5  # 10.4: k2 of every wooden panel


@as_step("k2", "Aspect factor", "", "10.1.2")
def aspect_factor(short: Value, long: Value) -> Value:
    """10.1.2: k2."""
    r = step(long / short, "r", "Aspect ratio of the panel")
    fitted = (0.271 * r**2 + 0.910 * r - 0.554) / (r**2 - 0.313 * r + 1.351)
    return np.where(r > 2, 0.5, np.clip(fitted, 0.308, 0.5))


@as_step("kC", "Curvature factor", "", "10.1.3 and 11.2.1")
def curvature_factor(crown: Value, across: Value) -> Value:
    """10.1.3 and 11.2.1: kC over a panel's short side, and kCS over a stiffener's span."""
    return np.clip(1.1 - 3.33 * crown / across, 0.5, 1)


def plate_thickness(
    short: Value, curvature_factor: Value, pressure: Value, aspect_factor: Value, stress: Value
) -> Value:
    """10.2 to 10.4: the thickness for strength, with no margin for corrosion."""
    return short * curvature_factor * np.sqrt(pressure * aspect_factor / (1000 * stress))


def least_aluminium(yield_stress: Value, speed: Value, mass: Value) -> Value:
    """10.6.2: the least thickness of an aluminium bottom; and with no speed, of a side."""
    return np.sqrt(125 / yield_stress) * (1 + 0.02 * speed + 0.1 * mass_term(mass))


def least_steel(yield_stress: Value, speed: Value, mass: Value) -> Value:
    """10.6.2: the least thickness of a steel bottom; and with no speed, of a side."""
    return np.sqrt(240 / yield_stress) * (1 + 0.015 * speed + 0.08 * mass_term(mass))


def least_plywood(strength: Value, speed: Value, mass: Value) -> Value:
    """10.6.2: the least thickness of a plywood bottom; and with no speed, of a side."""
    return np.sqrt(30 / strength) * (3 + 0.05 * speed + 0.3 * mass_term(mass))


@as_step("wmin", "Least mass of glass", "kg/m²", "10.6.2")
def least_glass(speed: Value, mass: Value) -> Value:
    """10.6.2: the least kg/m² of glass with mat in a bottom; and with no speed, in a side."""
    return 0.43 * (1.5 + 0.03 * speed + 0.15 * mass_term(mass))


def least_deck(kind: str, length: Value) -> Value:
    """10.6.3: the least thickness of a deck of this kind of material."""
    start, slope = {
        "aluminium": (1.35, 0.06),
        "steel": (1.5, 0.07),
        "plywood": (3.8, 0.17),
        "grp": (1.45, 0.14),
    }[kind]
    return start + slope * length


def section_modulus(
    curvature_factor: Value, pressure: Value, spacing: Value, span: Value, stress: Value
) -> Value:
    """11.4.1: a stiffener's least section modulus with its plating, in cm³."""
    return 83.33 * curvature_factor * pressure * spacing * span**2 / (1e9 * stress)


def web_area(pressure: Value, spacing: Value, span: Value, shear_stress: Value) -> Value:
    """11.4.1: the least web area in cm² of a stiffener that is attached to the plating."""
    return 5 * pressure * spacing * span / (1e6 * shear_stress)


def second_moment(
    curvature_factor: Value, pressure: Value, spacing: Value, span: Value, elasticity: Value
) -> Value:
    """11.4.2: a GRP stiffener's least second moment of area with its plating, in cm⁴."""
    return 26 * curvature_factor**1.5 * pressure * spacing * span**3 / (1e11 * 0.05 * elasticity)


def attached_width(kind: str, thickness: float, spacing: float) -> float:
    """11.6: the width of plating that bends with a stiffener."""
    return min({"steel": 80, "aluminium": 60, "grp": 20, "plywood": 15}[kind] * thickness, spacing)


def greatest_slenderness(kind: str) -> tuple[float, float, float]:
    """11.7.2: the greatest breadth over thickness of a flat bar or a flange, a web, and a crown."""
    return {
        "steel": (15, 50, 40),
        "aluminium": (12, 40, 25),
        "grp": (8, 30, 21),
        "plywood": (10, 40, 25),
    }[kind]
