"""One figure of the parent ships fitted to another, by least squares."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.brief import ParentShip

UNITS = dict.fromkeys(("length", "beam", "draft", "depth"), "m") | {
    "displacement": "t",
    "payload": "t",
}
SYMBOLS = {
    "length": "L", "beam": "B", "draft": "T", "depth": "D", "displacement": "Δ", "payload": "DWT"
}  # fmt: skip
FEWEST_PARENTS = 3
_LEAST_T = 2.0
_METHOD = "Least squares"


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
        return self.a * x**self.b if self.is_power_law else self.a + self.b * x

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
    parents: Sequence[ParentShip],
    of: str,
    on: str,
    *,
    power_law: bool = False,
    page: Page = UNSHOWN,
) -> Regression | None:
    """Fit `of` to `on`. It is None unless three parents have both figures, and differ in `on`."""
    known = {n: s for n, s in enumerate(parents, start=1) if getattr(s, of) and getattr(s, on)}
    x, y = (np.array([getattr(ship, key) for ship in known.values()], float) for key in (on, of))
    if len(known) < FEWEST_PARENTS or np.ptp(x) < 1e-9 * x.max():
        return None
    title, tag = f"{of.capitalize()} on {on}", f"({SYMBOLS[of]},{SYMBOLS[on]})"
    page.heading(f"{title}, by a {'power law' if power_law else 'straight line'}")

    def named(value: float, symbol: str, name: str) -> float:
        return step(value, f"{symbol}{tag}", f"{title}: {name}", "", _METHOD)

    def centred(key: str, letter: str) -> tuple[float, list[float]]:
        values = [
            page.given(
                getattr(ship, key),
                f"{SYMBOLS[key]}{n}",
                f"{ship.name or f'Parent {n}'}: {key}",
                UNITS[key],
                FROM_FILE,
            )
            for n, ship in known.items()
        ]
        values = [np.log(value) for value in values] if power_law else values
        what = f"the logarithm of the {key}" if power_law else f"the {key}"
        mean = named(sum(values) / len(values), f"m{letter}", f"mean of {what}")
        return mean, [value - mean for value in values]

    (mean_x, u), (mean_y, v) = centred(on, "x"), centred(of, "y")
    xx = named(sum(each**2 for each in u), "Sxx", "sum of squares about mx")
    yy = named(sum(each**2 for each in v), "Syy", "sum of squares about my")
    xy = named(sum(a * b for a, b in zip(u, v, strict=True)), "Sxy", "sum of products about both")
    slope = named(xy / xx, "b", "exponent" if power_law else "slope")
    intercept = mean_y - slope * mean_x
    a = named(np.exp(intercept), "a", "factor") if power_law else named(intercept, "a", "intercept")
    r2 = 0.0
    if np.ptp(y) > 1e-9 * y.max():
        r2 = named(xy**2 / (xx * yy), "r²", "goodness of fit")
    return Regression(of, on, power_law, tuple(s.name for s in known.values()), x, y, a, slope, r2)
