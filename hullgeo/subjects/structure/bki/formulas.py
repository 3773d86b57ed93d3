"""The rule's loads, thicknesses and moduli, as plain numbers in and out.

Loads are in kN/m², thicknesses in mm, moduli in cm³ and lengths in m. `at` is x/L from the aft end
of L, `z` is over the baseline, and `k` is the material factor. On a page of workings, the
length, a place and a yield stress are fixed inputs, so a formula may branch on them.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from hullgeo.base.workings.formulas import as_step, either, maximum, minimum, sqrt
from hullgeo.base.workings.page import UNSHOWN, Page, step

PLATE, STIFFENER, GIRDER = 1.0, 0.75, 0.6  # the probability factor f
MILD_STEEL = 235.0  # N/mm²
LONG_SHIP = 90  # m

_MATERIAL_FACTORS = {315: 0.78, 355: 0.72, 390: 0.66}


def material_factor(yield_stress: float) -> float:
    """The material factor k of a steel: 2.B."""
    if yield_stress < MILD_STEEL:
        return MILD_STEEL / yield_stress
    capped = minimum(yield_stress, 390)
    return _MATERIAL_FACTORS.get(round(capped), 295 / (capped + 60))


def wave_coefficient(length: float) -> float:
    """c0 of 4.A.2.2, for an unlimited range."""
    if length < LONG_SHIP:
        return length / 25 + 4.1
    short_of_300: float = (maximum(300 - length, 0) / 100) ** 1.5
    return 10.75 - short_of_300


@dataclass(frozen=True)
class SeaLoads:
    """Section 4, for a rule length, draft, depth, block coefficient and range coefficient cRW."""

    length: float
    draft: float
    depth: float
    block: float
    service: float
    page: Page = UNSHOWN

    def place(self, at: float) -> float:
        return self.page.given(at, "ξ", "Place, as x/L", "", "From the aft end of L", fixed=True)

    @cached_property
    @as_step("c0", "Wave coefficient", "", "4.A.2.2")
    def c0(self) -> float:
        """The wave coefficient. The range of service enters here, and nowhere else."""
        return wave_coefficient(self.length) * self.service

    @cached_property
    @as_step("cL", "Length coefficient", "", "4.A.2.2")
    def cl(self) -> float:
        return minimum(sqrt(self.length / LONG_SHIP), 1.0)

    @as_step("p0", "Basic load, with a probability factor of {f:g}", "kN/m²", "4.A.2.2")
    def basic(self, f: float = PLATE) -> float:
        return 2.1 * (self.block + 0.7) * self.c0 * self.cl * f

    @as_step("cD", "Distribution factor of the deck, at {at:.2f} L", "", "4.B, table 4.1")
    def cd(self, at: float) -> float:
        """The distribution factor along the deck: Table 4.1."""
        if (at := self.place(at)) < 0.2:
            return 1.2 - maximum(at, 0)
        rise = 0.15 * minimum(maximum(self.length, 100), 250) - 10
        return 1 + rise / 3 * maximum(at - 0.7, 0)

    @as_step("cF", "Distribution factor of the shell, at {at:.2f} L", "", "4.B, table 4.1")
    def cf(self, at: float) -> float:
        """The distribution factor along the shell: Table 4.1."""
        if (at := self.place(at)) < 0.2:
            return 1 + 5 / self.block * (0.2 - maximum(at, 0.1))
        return 1 + 20 / self.block * maximum(minimum(at, 0.93) - 0.7, 0) ** 2

    def weather_deck(self, at: float, z: float, f: float = PLATE) -> float:
        """The load on the weather deck, before the strength deck's minimum: 4.B.1.1."""
        return 20 * self.basic(f) * self.draft * self.cd(at) / ((10 + z - self.draft) * self.depth)

    @as_step("pD", "Load on the deck at {at:.2f} L", "kN/m²", "4.B.1")
    def strength_deck(self, at: float, z: float, f: float = PLATE) -> float:
        return maximum(self.weather_deck(at, z, f), 16 * f, 0.7 * self.basic(f))

    @as_step("pDA", "Load on an upper deck", "kN/m²", "4.B.5")
    def upper_deck(self, at: float, z: float, f: float, narrowness: float | None) -> float:
        """The load of 4.B.5. `narrowness` is house over ship breadth; None on a forecastle."""
        if narrowness is None:
            return self.strength_deck(at, self.depth, f)
        lofty = minimum(maximum(1 - (z - self.depth) / 10, 0.5), 1)
        reduced = lofty * (0.3 + 0.7 * minimum(narrowness, 1))
        return maximum(reduced * self.strength_deck(at, self.depth, f), 4)

    @as_step("ps", "Load on the side at {at:.2f} L", "kN/m²", "4.B.2")
    def side(self, at: float, z: float, f: float = PLATE) -> float:
        """The load on the side in head and following seas: 4.B.2."""
        wave = self.basic(f) * self.cf(at)
        wet = 10 * (self.draft - z) + wave * (1 + z / self.draft)
        return either(z <= self.draft, wet, 20 * wave / (10 + z - self.draft))

    @as_step("ps1", "Load on the side in a beam sea", "kN/m²", "4.B.2")
    def side_abeam(self, z: float) -> float:
        """The load on the side in a beam sea, under water at the greatest breadth: 4.B.2."""
        share = minimum(z / self.draft, 1)
        wave = 2.6 * (self.block + 0.7) * self.c0 * self.cl
        return 10 * self.draft * (1 - share) + wave * (1 + share * (2 - share))

    @as_step("pB", "Load on the bottom at {at:.2f} L", "kN/m²", "4.B.3")
    def bottom(self, at: float, f: float = PLATE) -> float:
        return 10 * self.draft + self.basic(f) * self.cf(at)

    @as_step("pA", "Load on the {facing} wall at {at:.2f} L", "kN/m²", "16.C.2")
    def wall(
        self, facing: str, tier: int, at: float, z: float, narrowness: float, block: float
    ) -> float:
        """The load on a wall that is `facing` "front", "side" or "aft": 16.C."""
        length, at = minimum(self.length, 300), self.place(at)
        if facing == "aft":
            exposure = 7 + length / 100 - 8 * at if at < 0.5 else 5 + length / 100 - 4 * at
        elif facing == "front" and tier < 3:
            exposure = (20 if tier == 1 else 10) + length / 12
        else:
            exposure = 5 + length / 15
        place = 1 + (1 if at < 0.45 else 1.5) * ((at - 0.45) / (block + 0.2)) ** 2
        breadth = maximum(0.3 + 0.7 * minimum(narrowness, 1), 0.475)
        exposure = step(exposure, "n", f"Exposure of the {facing} wall", "", "16.C.2")
        place = step(place, "b", "Factor of its place", "", "16.C.2")
        breadth = step(breadth, "c", "Factor of its breadth", "", "16.C.2")
        load = exposure * breadth * (place * self.cl * self.c0 - (z - self.draft))
        least = minimum(maximum(25 + length / 10, 30), 50)
        return maximum(load, least if (facing, tier) == ("front", 1) else least / 2)


@as_step("t", "Thickness with the corrosion addition", "mm", "3.K")
def with_corrosion(net: float, k: float) -> float:
    """A net thickness with the corrosion addition: 3.K."""
    return net + either(net <= 10, 1.5, minimum(0.1 * net / sqrt(k) + 0.5, 3))


def plate(factor: float, spacing: float, load: float, k: float, clause: str = "") -> float:
    """The thickness of any plate under a load, with the corrosion addition."""
    net = step(factor * spacing * sqrt(load * k), "tn", "Thickness for this load", "mm", clause)
    return with_corrosion(net, k)


def _girder_stress(page: Page) -> float:
    return page.given(120, "σLB", "Stress of the hull girder, as first estimated", "N/mm²", "6.B.1")


@as_step("nf", "Factor of the {zone} amidships", "", "6.B.1 and 6.C.1")
def midship_factor(length: float, zone: str, page: Page = UNSHOWN) -> float:
    """The factor of `plate` for the shell amidships, framed transversely: 6.B.1 and 6.C.1.

    From 90 m it allows for the girder's stress, at the rule's first estimate of that.
    """
    if length < LONG_SHIP:
        return 1.9
    stress = _girder_stress(page)
    bending, shear = (
        (stress, 0)
        if zone == "bottom"
        else (
            0.76 * stress,
            page.given(55, "τL", "Shear stress of the hull girder", "N/mm²", "6.C.1"),
        )
    )
    return 18.3 / sqrt(sqrt(230**2 - 3 * shear**2) - 0.89 * bending)


@as_step("tmin", "Least thickness of the shell", "mm", "6.B.3")
def least_shell(length: float, k: float) -> float:
    """The least thickness of the shell: 6.B.3."""
    return (
        (1.5 - 0.01 * length) * sqrt(length * k) if length < 50 else minimum(sqrt(length * k), 16)
    )


@as_step("tDmin", "Least thickness of the deck", "mm", "7.A.6 and 7.A.7")
def least_deck(length: float, k: float) -> float:
    """The least thickness of the deck: 7.A.6 amidships, and 7.A.7 at the ends."""
    length = minimum(length, 200)
    return maximum(4.5 + 0.05 * length, 5.5 + 0.02 * length) * sqrt(k)


def bulkhead_plate(spacing: float, load: float, yield_stress: float, collision: bool) -> float:
    """The thickness of a bulkhead, before its minimum: 11.B.2."""
    return plate(1.1 if collision else 0.9, spacing, load, MILD_STEEL / yield_stress, "11.B.2")


def modulus(factor: float, spacing: float, span: float, load: float, k: float) -> float:
    """The section modulus of any stiffener or girder under a load."""
    return factor * spacing * span**2 * load * k


@as_step("nc", "Factor of a main frame", "", "9.A.2.1")
def frame_factor(length: float, brackets: float, curve: float) -> float:
    """The factor of `modulus` for a main frame: n c cr of 9.A.2.1."""
    return maximum(0.9 - 0.0035 * length, 0.55) * brackets * curve


@as_step("m", "Factor of a longitudinal", "", "9.B.3")
def longitudinal_factor(length: float, page: Page = UNSHOWN) -> float:
    """The factor of `modulus` in 9.B.3, for the stress left at the bottom and no brackets."""
    if length >= LONG_SHIP:
        return 83 / (230 - _girder_stress(page))
    return 83 / minimum(230 * (0.8 + length / 450) - 12.6 * sqrt(length), 150)


@as_step("cs", "Factor of a bulkhead's stiffener", "", "11.B.3")
def bulkhead_factor(yield_stress: float, collision: bool) -> float:
    """The factor of `modulus` in 11.B.3, with both ends fixed and the material included."""
    return (0.33 if collision else 0.265) * (MILD_STEEL / yield_stress)
