"""A screw of the Wageningen B-series in open water. Forces are in kN, and powers in kW."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

import numpy as np
from numpy.polynomial import Polynomial

from hullgeo.base.workings.page import UNSHOWN, Page, step
from hullgeo.base.workings.traced import constant
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.geometry.arrays import Floats

PITCH_RATIOS = (0.5, 1.4)
AREA_RATIOS = (0.3, 1.05)
# The area ratios of the models that were tested, for each number of blades.
TESTED_AREAS = {
    2: (0.3, 0.38),
    3: (0.35, 0.8),
    4: (0.4, 1.0),
    5: (0.45, 1.05),
    6: (0.5, 0.8),
    7: (0.55, 0.85),
}
OVER_VAPOUR = constant(
    99.047, "p0", "Pressure of the air, less the vapour's", "kPa", "Usual figure"
)
_SERIES = "Oosterveld and van Oossanen 1975"


@cache
def _terms(of: str) -> list[tuple[float, int, int, int, int]]:
    """Each term's coefficient, and its powers of J, P/D, AE/A0 and Z."""
    lines = files(__package__).joinpath("wageningen_b.csv").read_text("utf-8").splitlines()
    rows = [line.split(",")[1:] for line in lines if line.startswith(f"{of},")]
    return [(float(factor), int(s), int(t), int(u), int(v)) for factor, s, t, u, v in rows]


@dataclass(frozen=True)
class Screw:
    """`diameter` is in m. `kt` and `kq` are polynomials in the advance ratio J."""

    diameter: float
    pitch_ratio: float
    area_ratio: float
    blades: int

    def _in_advance(self, of: str) -> Polynomial:
        return Polynomial(np.array(self._coefficients[of], float))

    @cached_property
    def _coefficients(self) -> dict[str, list[float]]:
        """The four coefficients of KT, and of KQ, by the powers of J."""
        pitch, area, blades = self.pitch_ratio, self.area_ratio, self.blades
        found = {"KT": [0.0] * 4, "KQ": [0.0] * 4}
        for of, sums in found.items():
            for factor, of_advance, t, u, v in _terms(of):
                sums[of_advance] += factor * pitch**t * area**u * blades**v
            for power, total in enumerate(sums):
                name = f"Coefficient of J^{power} in {of}"
                sums[power] = step(total, f"{of}{power}", name, "", _SERIES)
        return found

    def coefficient(self, of: str, advance: float) -> float:
        """KT or KQ at one advance ratio."""
        terms = [each * advance**power for power, each in enumerate(self._coefficients[of])]
        name = "Thrust coefficient" if of == "KT" else "Torque coefficient"
        return step(sum(terms), of, name, "", _SERIES)

    @cached_property
    def kt(self) -> Polynomial:
        return self._in_advance("KT")

    @cached_property
    def kq(self) -> Polynomial:
        return self._in_advance("KQ")

    def efficiency(self, advance: Floats | float) -> Floats:
        return np.asarray(advance * self.kt(advance) / (2 * np.pi * self.kq(advance)))

    @property
    def free_advance(self) -> float:
        """The J at which the thrust is zero."""
        return first_root(self.kt)

    def giving(
        self, thrust: float, inflow: float, density: float, page: Page = UNSHOWN
    ) -> OperatingPoint:
        """The operating point for a thrust, a speed of advance in m/s and a density in t/m³."""
        loading = step(thrust / (density * self.diameter**2 * inflow**2), "(KT/J²)", "Loading")
        advance = first_root(self.kt - Polynomial([0, 0, loading]))
        advance = page.root(
            lambda j: self.coefficient("KT", j) - loading * j**2,
            advance,
            "the root of KT = (KT/J²) × J^2, with KT as below",
        )
        advance = step(advance, "J", "Advance ratio")
        revolutions = step(inflow / (advance * self.diameter), "n", "Revolutions a second", "1/s")
        return OperatingPoint(self, advance, revolutions, density)


@dataclass(frozen=True)
class OperatingPoint:
    """A screw at an advance ratio, making so many `revolutions` a second."""

    screw: Screw
    advance: float
    revolutions: float
    density: float

    @property
    def efficiency(self) -> float:
        kt, kq = (self.screw.coefficient(of, self.advance) for of in ("KT", "KQ"))
        return step(self.advance * kt / (2 * np.pi * kq), "η0", "Open-water efficiency")

    @property
    def thrust(self) -> float:
        scale = self.density * self.revolutions**2 * self.screw.diameter**4
        return scale * self.screw.coefficient("KT", self.advance)

    @property
    def power(self) -> float:
        """The power that the screw absorbs in open water."""
        scale = 2 * np.pi * self.density * self.revolutions**3 * self.screw.diameter**5
        return scale * self.screw.coefficient("KQ", self.advance)


def first_root(polynomial: Polynomial) -> float:
    """The least positive real root, or NaN."""
    roots = polynomial.roots()
    real = roots.real[(np.abs(roots.imag) < 1e-9) & (roots.real > 0)]
    return float(real.min()) if len(real) else np.nan


def keller_area(
    thrust: float, diameter: float, blades: int, depth: float, addition: float, density: float
) -> float:
    """The least blade area ratio that keeps cavitation down, with the shaft at a depth in m."""
    pressure = OVER_VAPOUR + density * GRAVITY * depth
    area = (1.3 + 0.3 * blades) * thrust / (pressure * diameter**2) + addition
    return step(area, "AK", "Least blade area ratio against cavitation", "", "Keller 1966")
