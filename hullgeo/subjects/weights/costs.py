"""The cost of each weight, of the engines and of the overhead, at the vessel's `[prices]`."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.vessel.vessel import Vessel

_FROM_WEIGHTS = "The sheet Weights"


class Costs:
    """Prices the items of one estimate. Their masses and the prices are inputs of the `page`."""

    def __init__(self, vessel: Vessel, page: Page) -> None:
        self.prices, self.page = vessel.prices, page
        self.money = self.prices.currency if self.prices else ""
        self._masses: list[tuple[str, float]] = []

    def of_weight(self, name: str, group: str, mass: float, own: float | None = None) -> float:
        """The weight's `own` cost, or that of its mass. It is NaN if its group has no price."""
        number = len(self._masses) + 1
        page = self.page if group in ("structure", "lightship") else UNSHOWN
        mass = page.given(float(mass), f"m{number}", f"{name}: mass", "t", _FROM_WEIGHTS)
        self._masses.append((group, mass))
        if own is not None:
            return page.given(own, f"K{number}", f"{name}: own cost", self.money, FROM_FILE)
        part = "outfit" if group == "lightship" else "structure"
        price = getattr(self.prices, part, None)
        if not price or group in ("consumables", "payload", "ballast"):
            return np.nan
        words = f"p{part[0]}", f"Price of a tonne of {part}"
        cost: float = mass * page.given(price, *words, self.money, FROM_FILE)
        return step(cost, f"K{number}", f"{name}: cost", self.money)

    def of_engines(self, price: float, power: float, source: str) -> float:
        price = self.page.given(price, "pP", "Price of a kW", self.money, FROM_FILE)
        cost = price * self.page.given(power, "PB", "Brake power", "kW", source)
        return step(cost, "KP", "Engines: cost", self.money)

    def of_overhead(self, percent: float, costs: Iterable[float]) -> float:
        known = sum((cost for cost in costs if np.isfinite(cost)), 0.0)
        return (
            known * self.page.given(percent, "ko", "Overhead, over the costs", "%", FROM_FILE) / 100
        )

    def mass_of(self, *groups: str) -> float:
        return sum((mass for group, mass in self._masses if group in groups), 0.0)
