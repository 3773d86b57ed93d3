"""The arithmetic of money. Flows fall at years' ends, from year 0, and rates are fractions."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from hullgeo.geometry.arrays import Floats

LONGEST_LIFE = 30  # years that the search for an economic life looks at


def discounted(flows: Iterable[float], rate: float) -> list[float]:
    return [flow / (1 + rate) ** year for year, flow in enumerate(flows)]


def present_value(flows: Iterable[float], rate: float) -> float:
    return sum(discounted(flows, rate))


def capital_recovery(rate: float, years: float) -> float:
    """The share of a sum that, paid each year, repays it with interest."""
    return rate / (1 - (1 + rate) ** -years) if rate else 1 / years


def rates_of_return(flows: Floats) -> list[float]:
    """Every rate at which the present value is zero, the nearest to zero first."""
    if not flows.min() < 0 < flows.max():
        return []
    factors = np.roots(flows[::-1] / np.abs(flows).max())
    real = factors.real[(np.abs(factors.imag) < 1e-9) & (factors.real > 0)]
    return sorted((1 / real - 1).tolist(), key=abs)


def payback(flows: Floats) -> float:
    """The years until the running sum reaches zero to stay there; NaN if it never does."""
    running = flows.cumsum()
    (owing,) = (running < -1e-12 * np.abs(flows).max()).nonzero()
    if not len(owing):
        return 0.0
    last = owing[-1]
    return np.nan if last == len(flows) - 1 else float(last - running[last] / flows[last + 1])


def annual_benefits(price: float, revenue: float, cost: float, rate: float) -> Floats:
    """The average annual benefit before tax, for each life of 1, 2 … years, with ageing."""
    years = np.arange(1, LONGEST_LIFE + 1)
    earned = revenue * (1 - 0.005 * years - 0.0005 * years**2)
    spent = cost * (1 + 0.005 * years + 0.025 * np.sqrt(years))
    factors = (1 + rate) ** -years.astype(float)
    values = ((earned - spent) * factors).cumsum() + price * (0.85**years * factors - 1)
    return np.asarray(values * [capital_recovery(rate, int(life)) for life in years])
