"""How far the lightship has moved since the last inclining experiment."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.table import Column, Table
from hullgeo.geometry.arrays import Floats

_FIGURES = "Mass (t)", "LCG (m)", "KG (m)"
_WHOLES = "the mass", "the length L", "KG"
_USUAL_LIMITS = 2.0, 1.0, 1.0  # percent, beyond which a vessel is inclined again


@dataclass(frozen=True)
class Alteration:
    """The lightship's mass in t, LCG and KG, as `inclined` and `now`. `length` is L in m."""

    inclined: Floats
    now: Floats
    length: float

    @property
    def percentages(self) -> Floats:
        wholes = self.inclined[0], self.length, abs(self.inclined[2]) or self.length
        return np.asarray(100 * (self.now - self.inclined) / wholes)

    @property
    def needs_inclining(self) -> bool:
        return bool((np.abs(self.percentages) > _USUAL_LIMITS).any())

    @property
    def table(self) -> Table:
        values = {
            Column("figure", "Figure"): _FIGURES,
            Column("inclined", "As inclined", "", 3): self.inclined,
            Column("now", "Now", "", 3): self.now,
            Column("change", "Change", "%", 1): self.percentages,
            Column("limit", "Usual limit", "%", 1): _USUAL_LIMITS,
            Column("of", "Of"): _WHOLES,
        }
        return Table("", values, axes=list(values)[:1])
