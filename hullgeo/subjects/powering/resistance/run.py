"""What a resistance method is given, and what it gives back."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from hullgeo.subjects.powering.resistance.similarity import froude_number
from hullgeo.vessel.appendages import AppendageBody
from hullgeo.vessel.settings import Powering


@dataclass(frozen=True)
class WetAppendage:
    """A wetted `area` in m², and its 1 + k. It has a `foil` if it is one with no stated factor."""

    name: str
    area: float
    form_factor: float
    foil: AppendageBody | None = None


@dataclass(frozen=True)
class TowingRun:
    """Hulls at speeds in m/s, in water of a density in t/m³, with a trim in m.

    `frontal_area` is in m², and is 0 unless air drag is asked for. If the `page` is shown, `speeds`
    is one traced number.
    """

    hulls: Sequence[WettedHull]
    speeds: Floats
    density: float
    trim: float
    powering: Powering
    appendages: Sequence[WetAppendage] = ()
    frontal_area: float = 0.0
    page: Page = UNSHOWN

    @cached_property
    def main(self) -> WettedHull:
        return max(self.hulls, key=lambda hull: hull.solid.volume)

    @cached_property
    def form(self) -> HoltropHull:
        """The form of the main hull."""
        return HoltropHull.measured(self.main.twin or self.main, self.trim).on(self.page)

    @property
    def froude(self) -> Floats:
        length = self.page.given((self.main.twin or self.main).length, "L", "Waterline length", "m")
        return froude_number(self.speeds, length)

    @property
    def pressure(self) -> Floats:
        return step(0.5 * self.density * self.speeds**2, "q", "Dynamic pressure", "kPa")

    @property
    def viscosity(self) -> float:
        return self.stated("viscosity", "ν", "Kinematic viscosity", "m²/s")

    @property
    def wetted_area(self) -> float:
        """The wetted area of all hulls, in m²."""
        if self.powering.wetted_area:
            return self.stated("wetted_area", "S", "Wetted area", "m²")
        return self.page.given(sum(h.wetted_area for h in self.hulls), "S", "Wetted area", "m²")

    @property
    def are_twins(self) -> bool:
        return are_twins(self.hulls)

    def stated(self, key: str, symbol: str, name: str, unit: str = "") -> float:
        """A number of `[powering]`, as an input of the page."""
        value: float = getattr(self.powering, key)
        return self.page.given(value, symbol, name, unit, f"{FROM_FILE}: {key}")


@dataclass(frozen=True)
class ResistanceTerms:
    """One method's factors, and its forces in kN. `wave` is summed over the hulls, each alone.

    `faults` name the method's limits that are exceeded. `unlike` describes the hull, if it is so
    unlike the method's hulls that the result means nothing. `error` is what to expect, in percent.
    Friction is taken on this `length_share` of the waterline. `appendages` are those that the
    method treats itself, and their drag.
    """

    form_factor: float
    wave: Floats
    interference: Any = 1.0
    transom: Any = 0.0
    bulb: Any = 0.0
    correlation: float = 0.0
    faults: list[str] = field(default_factory=list)
    unlike: str = ""
    notices: tuple[str, ...] = ()
    error: float = float("nan")
    length_share: float = 1.0
    appendages: tuple[tuple[WetAppendage, ...], Any] = ((), 0.0)


def are_twins(hulls: Sequence[WettedHull]) -> bool:
    return len(hulls) == 2 and abs(hulls[0].solid.volume / hulls[1].solid.volume - 1) < 0.1
