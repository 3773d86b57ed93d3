"""A screw of the Wageningen B-series in open water. Forces are in kN, and powers in kW."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from importlib.resources import files

import numpy as np
from numpy.polynomial import Polynomial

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
_OVER_VAPOUR = 99.047  # kPa: the atmosphere's pressure less that of water vapour


@cache
def _terms(of: str) -> Floats:
    """Each term's coefficient, and its powers of J, P/D, AE/A0 and Z: (terms, 5)."""
    lines = files(__package__).joinpath("wageningen_b.csv").read_text("utf-8").splitlines()
    return np.array([line.split(",")[1:] for line in lines if line.startswith(f"{of},")], float)


@dataclass(frozen=True)
class Screw:
    """`diameter` is in m. `kt` and `kq` are polynomials in the advance ratio J."""

    diameter: float
    pitch_ratio: float
    area_ratio: float
    blades: int

    def _in_advance(self, of: str) -> Polynomial:
        terms = _terms(of)
        form = np.array([self.pitch_ratio, self.area_ratio, self.blades]) ** terms[:, 2:]
        return Polynomial(np.bincount(terms[:, 1].astype(int), terms[:, 0] * form.prod(axis=1)))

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

    def giving(self, thrust: float, inflow: float, density: float) -> OperatingPoint:
        """The operating point for a thrust, a speed of advance in m/s and a density in t/m³."""
        loading = thrust / (density * self.diameter**2 * inflow**2)
        advance = first_root(self.kt - Polynomial([0, 0, loading]))
        return OperatingPoint(self, advance, inflow / (advance * self.diameter), density)


@dataclass(frozen=True)
class OperatingPoint:
    """A screw at an advance ratio, making so many `revolutions` a second."""

    screw: Screw
    advance: float
    revolutions: float
    density: float

    @property
    def efficiency(self) -> float:
        return float(self.screw.efficiency(self.advance))

    @property
    def thrust(self) -> float:
        scale = self.density * self.revolutions**2 * self.screw.diameter**4
        return float(scale * self.screw.kt(self.advance))

    @property
    def power(self) -> float:
        """The power that the screw absorbs in open water."""
        scale = 2 * np.pi * self.density * self.revolutions**3 * self.screw.diameter**5
        return float(scale * self.screw.kq(self.advance))


def first_root(polynomial: Polynomial) -> float:
    """The least positive real root, or NaN."""
    roots = polynomial.roots()
    real = roots.real[(np.abs(roots.imag) < 1e-9) & (roots.real > 0)]
    return float(real.min()) if len(real) else np.nan


def keller_area(
    thrust: float, diameter: float, blades: int, depth: float, constant: float, density: float
) -> float:
    """The least blade area ratio that keeps cavitation down, with the shaft at a depth in m."""
    pressure = _OVER_VAPOUR + density * GRAVITY * depth
    return (1.3 + 0.3 * blades) * thrust / (pressure * diameter**2) + constant
