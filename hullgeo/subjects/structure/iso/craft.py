"""A boat's particulars as ISO 12215-5 takes them, and the design pressures that follow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.workings.formulas import as_step
from hullgeo.base.workings.page import UNSHOWN, Page, step, where
from hullgeo.subjects.structure.iso import pressures as iso
from hullgeo.subjects.structure.iso.pressures import Value


@dataclass(frozen=True)
class LoadedArea:
    """A panel or a stiffener: its design `area` in m², and its kR when the boat does not plane.

    `loaded` is the plain area in m² that it bears.
    """

    area: Value
    loaded: Value
    type_factor: Value

    @classmethod
    def of_panel(cls, short: Value, long: Value) -> LoadedArea:
        return cls(iso.panel_area(short, long), short * long / 1e6, iso.panel_type_factor(short))

    @classmethod
    def of_stiffener(cls, spacing: Value, span: Value) -> LoadedArea:
        area = iso.stiffener_area(spacing, span)
        return cls(area, spacing * span / 1e6, iso.stiffener_type_factor(span))


@dataclass(frozen=True)
class Craft:
    """A motor or a sailing boat. `mass` is in kg, `top_speed` in knots, and lengths are in m.

    `length` is that of the waterline. A pressure is in kN/m², at `along` = x/L.
    """

    category: str
    mass: float
    length: float
    chine_beam: float
    deadrise: float
    top_speed: float
    is_sailing: bool = False
    righting_lever: float = 0.0
    page: Page = UNSHOWN

    @cached_property
    def category_factor(self) -> float:
        name = f"Factor of category {self.category.upper()}"
        return self.page.given(iso.CATEGORY_FACTORS[self.category], "kDC", name, "", "7.2")

    @cached_property
    def speed(self) -> Value:
        return iso.design_speed(0 if self.is_sailing else self.top_speed, self.length)

    @cached_property
    def load_factor(self) -> Value:
        if self.is_sailing:
            return iso.SAILING_LOAD_FACTOR
        deadrise = iso.design_deadrise(self.deadrise)
        return iso.load_factor(self.length, self.chine_beam, deadrise, self.speed, self.mass)

    @cached_property
    def slamming_factor(self) -> Value:
        if not self.righting_lever:
            return 1.0
        is_light = iso.is_light_sailing_boat(self.category, self.mass, self.length)
        factor = where(
            is_light, iso.slamming_factor(self.righting_lever, self.length, self.mass), 1.0
        )
        return step(factor, "kSLS", "Slamming factor of a light sailing boat", "", "7.8")

    @cached_property
    def bottom_base(self) -> Value:
        """The bottom's base pressure under sail, or in displacement mode."""
        if self.is_sailing:
            return iso.sailing_base(self.mass, self.slamming_factor)
        return iso.displacement_base(self.mass)

    @cached_property
    def planing_base(self) -> Value:
        hull = self.mass, self.length, self.chine_beam
        return iso.planing_base(*hull, self.category_factor, self.load_factor)

    @cached_property
    def deck_base(self) -> Value:
        if self.is_sailing:
            return iso.sailing_deck_base(self.mass)
        return iso.motor_deck_base(self.length)

    def area_factor(self, on: LoadedArea, *, planing: bool = False) -> Value:
        factor = iso.area_factor(1 if planing else on.type_factor, self.mass, on.area)
        named = ("kARp", "Area factor in planing mode") if planing else ("kAR", "Area factor")
        return step(factor, *named, "", "7.5")

    def _reduced(self, base: Value, on: LoadedArea, along: Value, planing: bool = False) -> Value:
        factors = self.category_factor, iso.length_factor(along, self.load_factor)
        return iso.reduced(base, self.area_factor(on, planing=planing), *factors)

    def bottom_modes(self, on: LoadedArea, along: Value) -> tuple[Value, Value]:
        """A motor boat's bottom pressure in displacement mode, and in planing mode."""
        factors = self.area_factor(on, planing=True), iso.length_factor(along, self.load_factor)
        planing = iso.planing_bottom(self.planing_base, *factors)
        slow = self._reduced(self.bottom_base, on, along)
        slow = step(slow, "PBD", "Bottom, in displacement mode", "kN/m²", "8.1.2")
        return slow, step(planing, "PBP", "Bottom, in planing mode", "kN/m²", "8.1.3")

    @as_step("PB", "Pressure on the bottom", "kN/m²", "8.1.2, 8.1.3 or 8.2.1")
    def bottom(self, on: LoadedArea, along: Value) -> Value:
        boat = self.mass, self.length, self.category_factor
        if self.is_sailing:
            least = iso.least_sailing_bottom(*boat)
            return np.maximum(self._reduced(self.bottom_base, on, along), least)
        return np.maximum(np.maximum(*self.bottom_modes(on, along)), iso.least_motor_bottom(*boat))

    @as_step("PS", "Pressure on the side", "kN/m²", "8.1.4, 8.1.5 or 8.2.2")
    def side(self, on: LoadedArea, along: Value, height_factor: Value) -> Value:
        base = iso.side_base(self.deck_base, self.bottom_base, height_factor)
        slow = self._reduced(base, on, along)
        if self.is_sailing:
            return np.maximum(slow, iso.least_sailing_side(self.length, self.category_factor))
        base = iso.planing_side_base(self.deck_base, self.planing_base, height_factor)
        fast = self._reduced(base, on, along, planing=True)
        slow = step(slow, "PSD", "Side, in displacement mode", "kN/m²", "8.1.4")
        fast = step(fast, "PSP", "Side, in planing mode", "kN/m²", "8.1.5")
        if self.category in "ab":
            pressure = np.maximum(slow, fast)
        else:  # the mode that governs the bottom
            pressure = np.where(np.less(*self.bottom_modes(on, along)), fast, slow)
        return np.maximum(pressure, iso.least_motor_side(self.length, self.category_factor))

    @as_step("PD", "Pressure on the deck", "kN/m²", "8.1.6 or 8.2.3")
    def deck(self, on: LoadedArea, along: Value) -> Value:
        return np.maximum(self._reduced(self.deck_base, on, along), iso.LEAST_ON_DECK)

    def house(self, on: LoadedArea, face: str) -> Value:
        of_face = self.page.given(
            iso.HOUSE_FACTORS[face], "kSUP", f"House factor, {face}", "", "7.7"
        )
        factors = self.area_factor(on), self.category_factor, of_face
        return iso.house_pressure(self.deck_base, *factors)
