"""Holtrop and Mennen's regression of 1982. The coefficients have that paper's names."""

from __future__ import annotations

from dataclasses import astuple, dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.base.workings.page import Page, step
from hullgeo.base.workings.traced import Guard
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.floating.wetted import WettedHull
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.powering.resistance.similarity import froude_number, outside

# Of the length. A trimmed plumb bow stands out less than the first, and a bulb over the second.
_LEAST_BULB = (0.0025, 0.005)
_PAPER = "Holtrop and Mennen 1982"
_INPUTS = (
    ("L", "Waterline length", "m"),
    ("B", "Waterline beam", "m"),
    ("T", "Draft of the largest section", "m"),
    ("TF", "Draft forward", "m"),
    ("∇", "Volume of one hull", "m³"),
    ("lcb", "LCB, forward of the waterline's middle", "% of L"),
    ("CM", "Midship section coefficient", ""),
    ("CWP", "Waterplane coefficient", ""),
    ("ABT", "Area of the bulb's section", "m²"),
    ("hB", "Height of that section's centre", "m"),
    ("AT", "Wetted area of the transom", "m²"),
)


@cache_per_object(maxsize=1)
def _sections(hull: WettedHull) -> tuple[float, float, float, float]:
    """The largest section's depth and area; and the bulb's area, and the z of its centre."""
    solid, forward = hull.solid, hull.ends[1]
    largest = solid.sections.largest(np.zeros(1), 0.0)
    share = np.interp((solid.bounds[1, 0] - forward) / hull.length, _LEAST_BULB, (0, 1))
    area = centre = 0.0
    if share:
        z = np.linspace(solid.bounds[0, 2], 0, 41)
        bulb = hull.layer_areas(np.array([forward + 1e-6 * hull.length]), z)[0].clip(0)
        area, centre = float(bulb.sum() * share), bulb @ (z[1:] + z[:-1]) / 2 / (bulb.sum() or 1)
    return float(largest.depth[0]), largest.area[0], area, centre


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
        draft, section, area, bulb_z = _sections(hull)
        at_bow = draft - trim / 2
        height = at_bow + bulb_z
        return cls(
            *(hull.length, hull.beam, draft, at_bow, solid.volume),
            lcb=100 * (solid.centroid[0] - (aft + forward) / 2) / hull.length,
            cm=section / (hull.beam * draft),
            cwp=min(hull.waterplane_area / (hull.length * hull.beam), 1),
            bulb_area=area,
            bulb_height=float(np.clip(height, 0, 0.6 * at_bow)),
            transom_area=hull.transom[0],
        )

    def on(self, page: Page) -> HoltropHull:
        """The same form, with its figures as inputs of the page."""
        if not page.shown:
            return self
        return HoltropHull(
            *(page.given(v, *w) for v, w in zip(astuple(self), _INPUTS, strict=True))
        )

    @cached_property
    def cb(self) -> float:
        return step(self.volume / (self.length * self.beam * self.draft), "CB", "Block coefficient")

    @cached_property
    def cp(self) -> float:
        return step(self.cb / self.cm, "CP", "Prismatic coefficient")

    @cached_property
    def slenderness(self) -> float:
        ratio: float = self.length / self.volume ** (1 / 3)
        return step(ratio, "M", "Slenderness of one hull")

    @property
    def transom_share(self) -> float:
        """The wetted transom's area over that of the largest section."""
        return self.transom_area / (self.beam * self.draft * self.cm)

    @property
    def has_a_value(self) -> bool:
        """Whether the formulas apply. If not, they would take roots of negative numbers."""
        return 0.3 < self.cp < min(0.95, 1 - 0.0225 * abs(self.lcb)) and self._run > 0

    @property
    def outside_range(self) -> list[str]:
        return outside(
            ("Cp", self.cp, 0.55, 0.85),
            ("L/B", self.length / self.beam, 3.9, 9.5),
            ("B/T", self.beam / self.draft, 2.1, 4.0),
        )

    @cached_property
    def _run(self) -> float:
        run = self.length * (1 - self.cp + 0.06 * self.cp * self.lcb / (4 * self.cp - 1))
        return step(run, "LR", "Length of the run", "m", _PAPER)

    @cached_property
    def _c2(self) -> float:
        depth = 0.31 * np.sqrt(self.bulb_area) + self.draft_forward - self.bulb_height
        c3 = 0.56 * self.bulb_area**1.5 / (self.beam * self.draft * depth)
        c3 = step(c3, "c3", "Size of the bulb", "", _PAPER)
        c2: float = np.exp(-1.89 * np.sqrt(c3))
        return step(c2, "c2", "Reduction by the bulb", "", _PAPER)

    @property
    def half_entrance_angle(self) -> float:
        power = (self.length / self.beam) ** 0.80856 * (1 - self.cwp) ** 0.30484
        power *= (1 - self.cp - 0.0225 * self.lcb) ** 0.6367 * (self._run / self.beam) ** 0.34574
        angle: float = 1 + 89 * np.exp(-(power * (100 * self.volume / self.length**3) ** 0.16302))
        return step(angle, "iE", "Half angle of entrance", "deg", _PAPER)

    @property
    def correlation(self) -> float:
        c4 = np.minimum(self.draft_forward / self.length, 0.04)
        c4 = step(c4, "c4", "Draft forward over length", "", _PAPER)
        ballast = 0.003 * np.sqrt(self.length / 7.5) * self.cb**4 * self._c2 * (0.04 - c4)
        allowance: float = 0.006 * (self.length + 100) ** -0.16 - 0.00205 + ballast
        return step(allowance, "CA", "Correlation allowance", "", _PAPER)

    def form_factor(self, stern_shape: float) -> float:
        ratio = self.draft / self.length
        shallow = 48.2 * np.maximum(ratio - 0.02, 0) ** 2.078 + 0.479948
        c12 = np.where(ratio > 0.05, ratio**0.2228446, shallow)
        c12 = step(c12, "c12", "Draft coefficient", "", _PAPER)
        c13 = step(1 + 0.003 * stern_shape, "c13", "Stern coefficient", "", _PAPER)
        fullness = (0.95 - self.cp) ** -0.521448 * (1 - self.cp + 0.0225 * self.lcb) ** 0.6906
        factor: float = c13 * (0.93 + c12 * (self.beam / self._run) ** 0.92497 * fullness)
        return step(factor, "(1+k)", "Form factor", "", _PAPER)

    def wave(self, speeds: Floats, density: float) -> Floats:
        """Wave resistance in kN, for speeds in m/s. `bulb` and `transom` have these units too."""
        length, cp, wide = self.length, self.cp, self.beam / self.length
        c7 = np.where(wide < 0.25, wide, 0.5 - 0.0625 / wide)
        c7 = np.where(wide < 0.11, 0.229577 * wide**0.33333, c7)
        c7 = step(c7, "c7", "Beam coefficient", "", _PAPER)
        c1 = 2223105 * c7**3.78613 * (self.draft / self.beam) ** 1.07961
        c1 *= np.maximum(90 - self.half_entrance_angle, Guard(1)) ** -1.37565
        c1 = step(c1, "c1", "Factor for the beam and the entrance", "", _PAPER)
        c5 = step(1 - 0.8 * self.transom_share, "c5", "Reduction by the transom", "", _PAPER)
        c15 = np.clip(-1.69385 + (self.slenderness - 8) / 2.36, -1.69385, 0)
        c15 = step(c15, "c15", "Slenderness coefficient", "", _PAPER)
        fine = 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3
        c16 = np.where(cp < 0.8, fine, 1.73014 - 0.7067 * cp)
        c16 = step(c16, "c16", "Fullness coefficient", "", _PAPER)
        froude = froude_number(speeds, length)
        m1 = 0.0140407 * length / self.draft - 1.75254 * self.volume ** (1 / 3) / length
        m1 = step(m1 - 4.79323 * wide - c16, "m1", "Growth with speed", "", _PAPER)
        m2 = step(c15 * cp**2 * np.exp(-0.1 * froude**-2), "m2", "Size of the humps", "", _PAPER)
        spacing = 1.446 * cp - 0.03 * np.minimum(length / self.beam, 12)
        spacing = step(spacing, "λ", "Spacing of the humps", "", _PAPER)
        growth = np.exp(m1 * froude**-0.9 + m2 * np.cos(spacing * froude**-2))
        wave: Floats = c1 * self._c2 * c5 * self.volume * density * GRAVITY * growth
        return step(wave, "RW0", "Wave resistance of the hull", "kN", _PAPER)

    def bulb(self, speeds: Floats, density: float) -> Floats:
        root = np.sqrt(self.bulb_area)
        cover = np.maximum(self.draft_forward - 1.5 * self.bulb_height, Guard(1e-12))
        emergence = step(0.56 * root / cover, "PB0", "Emergence of the bulb", "", _PAPER)
        depth = np.maximum(self.draft_forward - self.bulb_height - 0.25 * root, Guard(0))
        froude = speeds / np.sqrt(GRAVITY * depth + 0.15 * speeds**2)
        froude = step(froude, "Fni", "Froude number of the bulb's immersion", "", _PAPER)
        weight = self.bulb_area**1.5 * density * GRAVITY
        nearness = np.exp(-3 * np.maximum(emergence, Guard(0.1)) ** -2)
        drag: Floats = 0.11 * nearness * froude**3 * weight / (1 + froude**2)
        return step(drag, "RB", "Resistance of the bulb", "kN", _PAPER)

    def transom(self, speeds: Floats, density: float) -> Floats:
        area = np.maximum(self.transom_area, Guard(1e-12))
        froude = speeds / np.sqrt(2 * (GRAVITY * area) / (self.beam + self.beam * self.cwp))
        name = "Froude number of the transom, which is dry from 5"
        froude = step(np.minimum(froude, 5), "FnT", name, "", _PAPER)
        c6 = step(0.2 * (1 - 0.2 * froude), "c6", "Drag coefficient of the transom", "", _PAPER)
        drag: Floats = 0.5 * density * speeds**2 * self.transom_area * c6
        return step(drag, "RTR", "Resistance of the transom", "kN", _PAPER)
