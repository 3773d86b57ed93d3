"""Holtrop and Mennen's regression of 1982. The coefficients have that paper's names."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats

_LEAST_BULB = 0.005  # of the length; a plumb bow stands out less than this when the vessel trims


@dataclass(frozen=True)
class HoltropHull:
    """A hull's form on the waterline. `lcb` is in percent of the length, forward of its middle."""

    length: float
    beam: float
    draft: float
    draft_forward: float
    volume: float
    lcb: float
    cm: float
    cwp: float
    bulb_area: float
    bulb_height: float
    transom_area: float

    @classmethod
    def measured(cls, hull: WettedHull, trim: float) -> HoltropHull:
        """Measure a hull. The draft is the largest section's; a bulb is ahead of the waterline."""
        solid, (aft, forward) = hull.solid, hull.ends
        largest = solid.sections.largest(np.zeros(1), 0.0)
        draft, z = float(largest.depth[0]), np.linspace(solid.bounds[0, 2], 0, 41)
        bulb = hull.layer_areas(np.array([forward + 1e-6 * hull.length]), z)[0].clip(0)
        area = (
            float(bulb.sum()) if solid.bounds[1, 0] > forward + _LEAST_BULB * hull.length else 0.0
        )
        at_bow = draft - trim / 2
        height = at_bow + bulb @ (z[1:] + z[:-1]) / 2 / (area or 1)
        return cls(
            *(hull.length, hull.beam, draft, at_bow, solid.volume),
            lcb=100 * (solid.centroid[0] - (aft + forward) / 2) / hull.length,
            cm=largest.area[0] / (hull.beam * draft),
            cwp=min(hull.waterplane_area / (hull.length * hull.beam), 1),
            bulb_area=area,
            bulb_height=float(np.clip(height, 0, 0.6 * at_bow)),
            transom_area=hull.transom[0],
        )

    @property
    def cb(self) -> float:
        return self.volume / (self.length * self.beam * self.draft)

    @property
    def cp(self) -> float:
        return self.cb / self.cm

    @property
    def has_a_value(self) -> bool:
        """Whether the formulas apply. If not, they would take roots of negative numbers."""
        return 0.3 < self.cp < min(0.95, 1 - 0.0225 * abs(self.lcb)) and self._run > 0

    @property
    def outside_range(self) -> list[str]:
        ranges = {
            "Cp": (self.cp, 0.55, 0.85),
            "L/B": (self.length / self.beam, 3.9, 9.5),
            "B/T": (self.beam / self.draft, 2.1, 4.0),
        }
        return [
            f"{name} is {value:.2f}, not from {low:g} to {high:g}"
            for name, (value, low, high) in ranges.items()
            if not low <= value <= high
        ]

    @property
    def _run(self) -> float:
        return self.length * (1 - self.cp + 0.06 * self.cp * self.lcb / (4 * self.cp - 1))

    @property
    def _c2(self) -> float:
        root = np.sqrt(self.bulb_area)
        depth = 0.31 * root + self.draft_forward - self.bulb_height
        return float(np.exp(-1.89 * np.sqrt(0.56 * root**3 / (self.beam * self.draft * depth))))

    @property
    def half_entrance_angle(self) -> float:
        power = (self.length / self.beam) ** 0.80856 * (1 - self.cwp) ** 0.30484
        power *= (1 - self.cp - 0.0225 * self.lcb) ** 0.6367 * (self._run / self.beam) ** 0.34574
        return float(1 + 89 * np.exp(-power * (100 * self.volume / self.length**3) ** 0.16302))

    @property
    def correlation(self) -> float:
        shallow = max(0.04 - self.draft_forward / self.length, 0)
        ballast = 0.003 * (self.length / 7.5) ** 0.5 * self.cb**4 * self._c2 * shallow
        return float(0.006 * (self.length + 100) ** -0.16 - 0.00205 + ballast)

    def form_factor(self, stern_shape: float) -> float:
        ratio = self.draft / self.length
        c12 = ratio**0.2228446 if ratio > 0.05 else 48.2 * max(ratio - 0.02, 0) ** 2.078 + 0.479948
        fullness = (0.95 - self.cp) ** -0.521448 * (1 - self.cp + 0.0225 * self.lcb) ** 0.6906
        run = (self.beam / self._run) ** 0.92497
        return float((1 + 0.003 * stern_shape) * (0.93 + c12 * run * fullness))

    def wave(self, speeds: Floats, density: float) -> Floats:
        """Wave resistance in kN, for speeds in m/s. `bulb` and `transom` have these units too."""
        length, cp, wide = self.length, self.cp, self.beam / self.length
        if wide < 0.11:
            c7 = 0.229577 * wide**0.33333
        else:
            c7 = wide if wide < 0.25 else 0.5 - 0.0625 / wide
        c1 = 2223105 * c7**3.78613 * (self.draft / self.beam) ** 1.07961
        c1 *= max(90 - self.half_entrance_angle, 1) ** -1.37565
        c5 = 1 - 0.8 * self.transom_area / (self.beam * self.draft * self.cm)
        slender = length / self.volume ** (1 / 3)
        c15 = np.clip(-1.69385 + (slender - 8) / 2.36, -1.69385, 0)
        c16 = (
            8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3 if cp < 0.8 else 1.73014 - 0.7067 * cp
        )
        froude = speeds / np.sqrt(GRAVITY * length)
        m1 = 0.0140407 * length / self.draft - 1.75254 / slender - 4.79323 * wide - c16
        m2 = c15 * cp**2 * np.exp(-0.1 / froude**2)
        humps = m2 * np.cos((1.446 * cp - 0.03 * min(1 / wide, 12)) / froude**2)
        weight = self.volume * density * GRAVITY
        return np.asarray(c1 * self._c2 * c5 * weight * np.exp(m1 * froude**-0.9 + humps))

    def bulb(self, speeds: Floats, density: float) -> Floats:
        if not (root := np.sqrt(self.bulb_area)):
            return 0 * speeds
        cover = (self.draft_forward - 1.5 * self.bulb_height) / (0.56 * root)
        depth = max(self.draft_forward - self.bulb_height - 0.25 * root, 0)
        froude = speeds / np.sqrt(GRAVITY * depth + 0.15 * speeds**2)
        weight = root**3 * density * GRAVITY
        return np.asarray(0.11 * np.exp(-3 * cover**2) * froude**3 * weight / (1 + froude**2))

    def transom(self, speeds: Floats, density: float) -> Floats:
        if not self.transom_area:
            return 0 * speeds
        froude = speeds / np.sqrt(2 * GRAVITY * self.transom_area / (self.beam * (1 + self.cwp)))
        return np.asarray(
            0.1 * density * speeds**2 * self.transom_area * (1 - 0.2 * froude).clip(0)
        )
