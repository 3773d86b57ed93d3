"""The factors and design pressures of ISO 12215-5:2008, clauses 6 to 8. Each takes arrays too.

A mass is in kg, a speed in knots, an angle in degrees and a pressure in kN/m². The boat's lengths
are in m, and those of a panel or a stiffener in mm.
"""

from __future__ import annotations

from typing import Any

import numpy as np

from hullgeo.base.workings.formulas import as_step
from hullgeo.base.workings.page import step

Value = Any  # a number, or an array with one for each place

CATEGORY_FACTORS = {"a": 1.0, "b": 0.8, "c": 0.6, "d": 0.4}  # 7.2: kDC
HOUSE_FACTORS = {"front": 1.0, "side": 0.67, "aft": 0.5, "low top": 0.5, "top": 0.35}  # 7.7: kSUP
LOW_TOP = 0.8  # m over the deck
LEAST_ON_DECK = 5.0  # 8.1.6, and wherever people walk
SAILING_LOAD_FACTOR = 3.0  # 7.3.3


def mass_term(mass: Value) -> Value:
    """The mass as the formulas take it. The power is 0.33, and not a third."""
    return mass**0.33


@as_step("V", "Design speed", "kn", "6.1")
def design_speed(speed: Value, length: Value) -> Value:
    """6.1: V, the top speed, but no less than that of a displacement boat."""
    return np.maximum(speed, 2.36 * np.sqrt(length))


def design_deadrise(deadrise: Value) -> Value:
    """6.1: β, the deadrise at 0.4 L."""
    return np.clip(deadrise, 10, 30)


def is_planing(speed: float, length: float) -> bool:
    """3.8: whether the boat is a planing craft."""
    return bool(speed / np.sqrt(length) >= 5)


@as_step("nCG", "Dynamic load factor", "g", "7.3.2")
def load_factor(
    length: Value, chine_beam: Value, deadrise: Value, speed: Value, mass: Value
) -> Value:
    """7.3.2: nCG, the dynamic load factor of a motor boat, in g."""
    slamming = 0.32 * (length / (10 * chine_beam) + 0.084) * (50 - deadrise)
    slamming = slamming * speed**2 * chine_beam**2 / mass
    bearable = np.maximum(0.5 * speed / mass**0.17, 3)  # it replaces only what is over 3
    return np.minimum(np.minimum(slamming, bearable), 7)


@as_step("kL", "Longitudinal factor", "", "7.4")
def length_factor(along: Value, load_factor: Value) -> Value:
    """7.4: kL, at a place that is `along` = x/L from the aft end of the waterline."""
    aft = step(0.167 * np.clip(load_factor, 3, 6), "kL0", "Longitudinal factor aft", "", "7.4")
    return np.minimum(aft + (1 - aft) * np.clip(along, 0, 0.6) / 0.6, 1)


@as_step("AD", "Design area", "m²", "7.5.1")
def panel_area(short: Value, long: Value) -> Value:
    """7.5.1: AD of a panel, in m²."""
    return np.minimum(long * short, 2.5 * short**2) / 1e6


@as_step("AD", "Design area", "m²", "7.5.1")
def stiffener_area(spacing: Value, span: Value) -> Value:
    """7.5.1: AD of a stiffener, in m²."""
    return np.maximum(span * spacing, 0.33 * span**2) / 1e6


def panel_type_factor(short: Value) -> Value:
    """7.5.1: kR of a panel. In planing mode it is 1."""
    return 1.5 - 3e-4 * short


def stiffener_type_factor(span: Value) -> Value:
    """7.5.1: kR of a stiffener. In planing mode it is 1."""
    return 1 - 2e-4 * span


def area_factor(type_factor: Value, mass: Value, area: Value) -> Value:
    """7.5: kAR, for a single skin."""
    return np.clip(0.1 * type_factor * mass**0.15 / area**0.3, 0.25, 1)


@as_step("kZ", "Height factor", "", "7.6")
def height_factor(deck: Value, height: Value) -> Value:
    """7.6: kZ. The deck's edge and the member are at these heights over the waterline."""
    return np.clip((deck - height) / deck, 0, 1)


def is_light_sailing_boat(category: str, mass: float, length: float) -> bool:
    """7.8: whether kSLS may be more than 1."""
    return category in "ab" and mass <= 5 * length**3


def slamming_factor(righting_lever: Value, length: Value, mass: Value) -> Value:
    """7.8: kSLS of a light sailing boat, from her greatest GZ up to 60°, in m."""
    return np.sqrt(np.maximum(10 * righting_lever * np.sqrt(length) / mass_term(mass), 1))


@as_step("PBD0", "Base pressure on the bottom, in displacement mode", "kN/m²", "8.1.2")
def displacement_base(mass: Value) -> Value:
    """8.1.2: the base pressure on a motor boat's bottom, in displacement mode."""
    return 2.4 * mass_term(mass) + 20


@as_step("PBP0", "Base pressure on the bottom, in planing mode", "kN/m²", "8.1.3")
def planing_base(
    mass: Value, length: Value, chine_beam: Value, category_factor: Value, load_factor: Value
) -> Value:
    """8.1.3: the base pressure on a motor boat's bottom, in planing mode."""
    return 0.1 * mass / (length * chine_beam) * (1 + np.sqrt(category_factor) * load_factor)


@as_step("PD0", "Base pressure on the deck", "kN/m²", "8.1.6")
def motor_deck_base(length: Value) -> Value:
    """8.1.6: the base pressure on a motor boat's deck."""
    return 0.35 * length + 14.6


@as_step("PBS0", "Base pressure on the bottom, under sail", "kN/m²", "8.2.1")
def sailing_base(mass: Value, slamming_factor: Value) -> Value:
    """8.2.1: the base pressure on a sailing boat's bottom."""
    return (2 * mass_term(mass) + 18) * slamming_factor


@as_step("PD0", "Base pressure on the deck, under sail", "kN/m²", "8.2.3")
def sailing_deck_base(mass: Value) -> Value:
    """8.2.3: the base pressure on a sailing boat's deck."""
    return 0.5 * mass_term(mass) + 12


def side_base(deck_base: Value, bottom_base: Value, height_factor: Value) -> Value:
    """8.1.4 and 8.2.2: the base pressure on the side, in displacement mode or under sail."""
    return deck_base + height_factor * (bottom_base - deck_base)


def planing_side_base(deck_base: Value, planing_base: Value, height_factor: Value) -> Value:
    """8.1.5: the base pressure on the side, in planing mode."""
    return side_base(deck_base, planing_base / 4, height_factor)


def reduced(base: Value, area_factor: Value, category_factor: Value, length_factor: Value) -> Value:
    """8.1 and 8.2: a design pressure on the hull or the deck, before its least value."""
    return base * area_factor * category_factor * length_factor


def planing_bottom(planing_base: Value, area_factor: Value, length_factor: Value) -> Value:
    """8.1.3: the bottom's pressure in planing mode. The category is in the base already."""
    return planing_base * area_factor * length_factor


@as_step("PBmin", "Least pressure on the bottom", "kN/m²", "8.1.2")
def least_motor_bottom(mass: Value, length: Value, category_factor: Value) -> Value:
    """8.1.2: the least pressure on a motor boat's bottom."""
    return 0.45 * mass_term(mass) + least_motor_side(length, category_factor)


@as_step("PSmin", "Least pressure on the side", "kN/m²", "8.1.4")
def least_motor_side(length: Value, category_factor: Value) -> Value:
    """8.1.4: the least pressure on a motor boat's side."""
    return 0.9 * length * category_factor


@as_step("PBmin", "Least pressure on the bottom, under sail", "kN/m²", "8.2.1")
def least_sailing_bottom(mass: Value, length: Value, category_factor: Value) -> Value:
    """8.2.1: the least pressure on a sailing boat's bottom."""
    return 0.35 * mass_term(mass) + 1.4 * length * category_factor


@as_step("PSmin", "Least pressure on the side, under sail", "kN/m²", "8.2.2")
def least_sailing_side(length: Value, category_factor: Value) -> Value:
    """8.2.2: the least pressure on a sailing boat's side."""
    return np.maximum(1.4 * length * category_factor, 5)


@as_step("PH", "Pressure on the house", "kN/m²", "8.1.7 and 8.2.4")
def house_pressure(
    deck_base: Value, area_factor: Value, category_factor: Value, house_factor: Value
) -> Value:
    """8.1.7 and 8.2.4: the pressure on a deckhouse, where people may walk on it or lean on it."""
    return np.maximum(deck_base * area_factor * category_factor * house_factor, LEAST_ON_DECK)


@as_step("PWB", "Pressure of the water", "kN/m²", "8.3.1")
def bulkhead_pressure(head: Value) -> Value:
    """8.3.1: the pressure on a watertight bulkhead, under a head in m."""
    return 7 * head


@as_step("PTB", "Pressure of the tank", "kN/m²", "8.3.2")
def tank_pressure(head: Value) -> Value:
    """8.3.2: the pressure on an integral tank, under a head in m."""
    return 10 * head
