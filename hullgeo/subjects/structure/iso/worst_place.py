"""A member worked out again on a page, by the same formulas, at the one place that governs it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from hullgeo.base.workings.formulas import maximum
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.iso import members, pressures
from hullgeo.subjects.structure.iso.basis import Basis, Loading
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.craft import LoadedArea
from hullgeo.subjects.structure.iso.materials import Material
from hullgeo.subjects.structure.iso.pressures import Value
from hullgeo.subjects.structure.scantlings.knuckles import DECK, SIDE, WET_DECK
from hullgeo.subjects.structure.scantlings.rule import Requirement

SHARED_STEPS = {
    "Particulars": ["LWL", "mLDC", "BC", "β", "V", "kDC", "Hs", "T"],
    "Design stresses": ["σd", "σds", "τd", "E"],
    "Base pressures": [
        "nCG",
        "kL0",
        "kSLS",
        "PBD0",
        "PBP0",
        "PBS0",
        "PD0",
        "PBmin",
        "PSmin",
        "K3",
        "kc",
    ],
    "Least thicknesses": ["tBmin", "tSmin", "tDmin"],
}
_PARTS = {SIDE: "side", DECK: "deck", WET_DECK: "wet deck"}


def worked_again(row: Requirement, boat: Boat, shown: Boat, material: Material) -> Requirement:
    """The row with traced figures. `shown` is the `boat` on a page, and so is the `material`."""
    basis: Basis = row.basis
    shown.page.heading(row.member, is_apart=True)
    found = {
        key: _Place(row, int(np.round(values, 9).argmax()), boat, shown).needs(material)[key]
        for key, values in basis.needs.items()
    }
    if basis.least_of:
        least = members.least_thickness(shown, basis.least_of)
        found["required"] = maximum(found.get("required", least), least)
    return replace(row, **found)


class _Place:
    def __init__(self, row: Requirement, number: int, boat: Boat, shown: Boat) -> None:
        self.row, self.number, self.boat, self.shown = row, number, boat, shown
        self.loading: Loading = row.basis.loading

    def here(self, values: Value) -> float:
        return float(values[self.number] if np.ndim(values) else values)

    def given(self, value: float, symbol: str, name: str, unit: str = "") -> float:
        return self.shown.page.given(float(value), symbol, name, unit)

    def needs(self, material: Material) -> dict[str, Value]:
        breadth, length, crown = sizes = [self.here(each) for each in self.row.basis.sizes]
        crown = crown and self.given(crown, "c", "Crown", "mm")
        if self.row.is_profile:
            spacing = self.given(breadth, "s", "Breadth of plate that it bears", "mm")
            span = self.given(length, "lu", "Span", "mm")
            pressure = self._pressure(
                *(LoadedArea.of_stiffener(*x) for x in (sizes[:2], (spacing, span)))
            )
            return members.stiffener_needs(material, pressure, spacing, span, crown)
        short = self.given(breadth, "b", "Short side of the panel", "mm")
        long = self.given(length, "l", "Long side", "mm")
        pressure = self._pressure(*(LoadedArea.of_panel(*x) for x in (sizes[:2], (short, long))))
        return {"required": members.panel_thickness(material, pressure, short, long, crown)}

    def _pressure(self, plain: LoadedArea, on: LoadedArea) -> float:
        loading, found, tank = self.loading, list[float](), self.here(self.loading.tank)
        if loading.sea:
            x, points = self.here(loading.sea[0]), loading.sea[1][:, :, self.number]
            found.append(self._sea(plain, on))
            tank = float(self.boat.tank_head(np.array(x), *points).mean())
        if loading.house:
            found += [craft.house(on, loading.house) for craft in self.shown.crafts]
        if water := self.here(loading.water):
            found.append(pressures.bulkhead_pressure(self.given(water, "hB", "Head of water", "m")))
        if tank:
            found.append(pressures.tank_pressure(self.given(tank, "hT", "Head in the tank", "m")))
        if loading.inner:
            found.append(
                self.given(loading.inner, "Pi", "Load of people, a flood or a tank", "kN/m²")
            )
        if at_rest := loading.cargo / self.boat.cargo_factor:
            found.append(
                self.given(at_rest, "Pc", "Load of the cargo at rest", "kN/m²")
                * self.shown.cargo_factor
            )
        if len(found) == 1:
            return found[0]
        return step(maximum(*found), "P", "Design pressure, the greatest", "kN/m²")

    def _sea(self, plain: LoadedArea, on: LoadedArea) -> float:
        """The mean of the pressures on the member's parts."""
        assert self.loading.sea is not None
        boat, impact = self.boat, self.loading.sea[3]
        x = self.here(self.loading.sea[0])
        along = self.given(x - boat.aft, "x", "Place, from the waterline's aft end", "m")
        along = step(along / self.shown.craft.length, "ξ", "Place as a share of LWL")
        deck = self.given(self.here(boat.freeboard_at(self.loading.sea[0])), "Z", "Freeboard", "m")
        parts: list[float] = []
        for number, (zone, share, height) in enumerate(runs := list(self._parts(plain)), start=1):
            of = f" of part {number}" if len(runs) > 1 else ""
            height = self.given(height, "h", f"Height{of} over the waterline", "m")
            pressure = self.shown.sea_pressure(on, along, deck, height, np.array(zone), impact)
            if of:
                pressure *= self.given(
                    share, "w", f"Share{of}, on the {_PARTS.get(zone, 'bottom')}"
                )
            parts.append(pressure)
        if len(parts) == 1:
            return parts[0]
        return step(sum(parts), "Pm", "Mean pressure over its parts", "kN/m²", "8")

    def _parts(self, on: LoadedArea) -> Iterator[tuple[int, float, float]]:
        """The zone, share and mean height of each run of samples whose pressure is linear."""
        assert self.loading.sea is not None
        boat, (xs, points, zones, impact) = self.boat, self.loading.sea
        x, deck = self.here(xs), self.here(boat.freeboard_at(xs))
        heights = points[1, :, self.number] - boat.load.waterline
        zones = boat.loaded_as(zones[:, self.number], heights)

        def pressure(zone: int, height: Value) -> float:
            along = (x - boat.aft) / boat.length
            return float(
                np.mean(boat.sea_pressure(on, along, deck, height, np.array(zone), impact))
            )

        for zone, samples in groupby(
            sorted(zip(zones.tolist(), heights, strict=True)), lambda s: s[0]
        ):
            left = np.array([height for _, height in samples])
            while left.size:
                run = next(
                    run
                    for run in (left[:count] for count in range(left.size, 0, -1))
                    if np.isclose(pressure(zone, run), pressure(zone, run.mean()), 1e-12, 0)
                )
                yield zone, run.size / heights.size, float(run.mean())
                left = left[run.size :]
