"""A boat's particulars as ISO 12215-5 takes them, and the design pressures that follow."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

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

    @property
    def category_factor(self) -> float:
        return iso.CATEGORY_FACTORS[self.category]

    @cached_property
    def speed(self) -> float:
        return float(iso.design_speed(0 if self.is_sailing else self.top_speed, self.length))

    @cached_property
    def load_factor(self) -> float:
        if self.is_sailing:
            return iso.SAILING_LOAD_FACTOR
        deadrise = iso.design_deadrise(self.deadrise)
        return float(iso.load_factor(self.length, self.chine_beam, deadrise, self.speed, self.mass))

    @property
    def slamming_factor(self) -> float:
        if not iso.is_light_sailing_boat(self.category, self.mass, self.length):
            return 1.0
        return float(iso.slamming_factor(self.righting_lever, self.length, self.mass))

    @property
    def bottom_base(self) -> float:
        """The bottom's base pressure under sail, or in displacement mode."""
        if self.is_sailing:
            return float(iso.sailing_base(self.mass, self.slamming_factor))
        return float(iso.displacement_base(self.mass))

    @property
    def planing_base(self) -> float:
        hull = self.mass, self.length, self.chine_beam
        return float(iso.planing_base(*hull, self.category_factor, self.load_factor))

    @property
    def deck_base(self) -> float:
        if self.is_sailing:
            return float(iso.sailing_deck_base(self.mass))
        return float(iso.motor_deck_base(self.length))

    def area_factor(self, on: LoadedArea, *, planing: bool = False) -> Value:
        return iso.area_factor(1 if planing else on.type_factor, self.mass, on.area)

    def _reduced(self, base: Value, on: LoadedArea, along: Value, planing: bool = False) -> Value:
        factors = self.category_factor, iso.length_factor(along, self.load_factor)
        return iso.reduced(base, self.area_factor(on, planing=planing), *factors)

    def bottom_modes(self, on: LoadedArea, along: Value) -> tuple[Value, Value]:
        """A motor boat's bottom pressure in displacement mode, and in planing mode."""
        factors = self.area_factor(on, planing=True), iso.length_factor(along, self.load_factor)
        planing = iso.planing_bottom(self.planing_base, *factors)
        return self._reduced(self.bottom_base, on, along), planing

    def bottom(self, on: LoadedArea, along: Value) -> Value:
        boat = self.mass, self.length, self.category_factor
        if self.is_sailing:
            least = iso.least_sailing_bottom(*boat)
            return np.maximum(self._reduced(self.bottom_base, on, along), least)
        return np.maximum(np.maximum(*self.bottom_modes(on, along)), iso.least_motor_bottom(*boat))

    def side(self, on: LoadedArea, along: Value, height_factor: Value) -> Value:
        base = iso.side_base(self.deck_base, self.bottom_base, height_factor)
        slow = self._reduced(base, on, along)
        if self.is_sailing:
            return np.maximum(slow, iso.least_sailing_side(self.length, self.category_factor))
        base = iso.planing_side_base(self.deck_base, self.planing_base, height_factor)
        fast = self._reduced(base, on, along, planing=True)
        if self.category in "ab":
            pressure = np.maximum(slow, fast)
        else:  # the mode that governs the bottom
            pressure = np.where(np.less(*self.bottom_modes(on, along)), fast, slow)
        return np.maximum(pressure, iso.least_motor_side(self.length, self.category_factor))

    def deck(self, on: LoadedArea, along: Value) -> Value:
        return np.maximum(self._reduced(self.deck_base, on, along), iso.LEAST_ON_DECK)

    def house(self, on: LoadedArea, face: str) -> Value:
        factors = self.area_factor(on), self.category_factor, iso.HOUSE_FACTORS[face]
        return iso.house_pressure(self.deck_base, *factors)
