"""What a rule asks of the hull girder, and the rule's wave."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.structure.scantlings.buckling import PlatePanels


@dataclass(frozen=True)
class GirderRule:
    """What a rule asks of the hull girder, over a `length` from `aft`, in m.

    `wave_coefficient` and `block` give the wave loads. The least modulus is in m³ and the least
    inertia in m⁴. Permissible stresses are in N/mm², and the bending stress falls at the ends to
    `at_ends` of its value. With `panels`, the deck and the bottom must not buckle. A rule that
    `deducts_for_tanks` takes more corrosion off them where they bound ballast or liquid cargo.
    """

    aft: float
    length: float
    beam: float
    block: float
    wave_coefficient: float
    least_modulus: float
    least_inertia: float
    bending_stress: float
    shear_stress: float
    at_ends: float = 1.0
    panels: PlatePanels | None = None
    deducts_for_tanks: bool = False

    def wave_moments(self, x: Floats) -> Floats:
        """Hogging and sagging in kN·m, (2, points), as IACS UR S11 gives them."""
        share = np.interp((x - self.aft) / self.length, [0, 0.4, 0.65, 1], [0, 1, 1, 0])
        factors = [0.19 * self.block, -0.11 * (self.block + 0.7)]
        return np.outer(factors, share) * self.wave_coefficient * self.length**2 * self.beam

    def wave_shears(self, x: Floats) -> Floats:
        """Positive and negative in kN, (2, points), as IACS UR S11 gives them."""
        ratio, at = 190 * self.block / (110 * (self.block + 0.7)), (x - self.aft) / self.length
        places = [0, 0.2, 0.3, 0.4, 0.6, 0.7, 0.85, 1]
        shares = [
            sense * np.interp(at, places, [0, aft, aft, 0.7, 0.7, forward, forward, 0])
            for sense, aft, forward in ((1, 0.92 * ratio, 1), (-1, 0.92, ratio))
        ]
        amplitude = 0.3 * self.wave_coefficient * self.length * self.beam * (self.block + 0.7)
        return amplitude * np.array(shares)

    def permissible_bending(self, x: Floats) -> Floats:
        shares = [self.at_ends, 1, 1, self.at_ends]
        at = (x - self.aft) / self.length
        return np.asarray(self.bending_stress * np.interp(at, [0, 0.3, 0.7, 1], shares))
