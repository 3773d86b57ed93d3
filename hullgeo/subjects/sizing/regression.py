"""One figure of the parent ships fitted to another, by least squares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.brief import ParentShip

UNITS = dict.fromkeys(("length", "beam", "draft", "depth"), "m") | {
    "displacement": "t",
    "payload": "t",
}
FEWEST_PARENTS = 3
_LEAST_T = 2.0


@dataclass(frozen=True)
class Regression:
    """A fit of `of` to `on`: a + b × `on`, or a × `on` ** b, which is fitted on logarithms."""

    of: str
    on: str
    is_power_law: bool
    names: tuple[str, ...]
    x: Floats
    y: Floats
    a: float
    b: float
    r2: float

    def __call__(self, x: float) -> float:
        return float(self.a * x**self.b if self.is_power_law else self.a + self.b * x)

    @property
    def name(self) -> str:
        return f"{self.of.capitalize()} on {self.on}"

    @property
    def t(self) -> float:
        """The t statistic of the slope. It is infinite where the parents lie on the line."""
        if self.r2 >= 1 - 1e-12:
            return float(np.copysign(np.inf, self.b))
        return float(np.sign(self.b) * np.sqrt(self.r2 * (len(self.x) - 2) / (1 - self.r2)))

    @property
    def formula(self) -> str:
        if self.is_power_law:
            return f"{self.a:.4g} × {self.on}^{self.b:.4f}"
        return f"{self.a:.5g} {'-' if self.b < 0 else '+'} {abs(self.b):.5g} × {self.on}"

    def warnings(self, x: float) -> list[str]:
        """The reasons why the regression may not be trusted at x."""
        found, unit = [], UNITS[self.on]
        if not self.x.min() <= x <= self.x.max():
            found.append(
                f"the {self.on} of {x:.5g} {unit} lies outside the parents' "
                f"{self.x.min():.5g} to {self.x.max():.5g} {unit}"
            )
        if abs(self.t) < _LEAST_T:
            found.append(
                f"the parents' {self.of} hardly follows their {self.on}: t is {self.t:.2f}"
            )
        return found


def regress(
    parents: Sequence[ParentShip], of: str, on: str, *, power_law: bool = False
) -> Regression | None:
    """Fit `of` to `on`. It is None unless three parents have both figures, and differ in `on`."""
    known = [ship for ship in parents if getattr(ship, of) and getattr(ship, on)]
    x, y = (np.array([getattr(ship, key) for ship in known], float) for key in (on, of))
    if len(known) < FEWEST_PARENTS or np.ptp(x) < 1e-9 * x.max():
        return None
    u, v = (np.log(x), np.log(y)) if power_law else (x, y)
    slope, intercept = np.polyfit(u, v, 1)
    r2 = np.corrcoef(u, v)[0, 1] ** 2 if np.ptp(y) > 1e-9 * y.max() else 0.0
    a, names = np.exp(intercept) if power_law else intercept, tuple(ship.name for ship in known)
    return Regression(of, on, power_law, names, x, y, float(a), float(slope), float(r2))
