"""The cash flows of the project and of its owner, which are never mixed.

The project pays the whole price and knows of no loan. The owner pays only what is not borrowed,
and then the loan.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.measures import loan_schedule, present_value
from hullgeo.vessel.economics import Economics

_MOST_FARE = 1e6  # times the present ones


@dataclass(frozen=True)
class Venture:
    """A business case. `revenue` and `cost` are yearly; `rate` is a fraction. Years run from 0."""

    given: Economics
    price: float
    revenue: float
    cost: float
    life: int
    rate: float

    @classmethod
    def of(cls, budget: Budget) -> Venture:
        given = budget.given
        if given.life is None or given.discount_rate is None:
            missing = [key for key in ("life", "discount_rate") if getattr(given, key) is None]
            raise InputError(f"economics: a cash flow needs {' and '.join(missing)}; add that")
        revenue, cost = budget.total("revenue"), budget.running_cost
        return cls(given, budget.price.total, revenue, cost, given.life, given.discount_rate / 100)

    def each_year(self, amount: float) -> Floats:
        return np.append(0.0, np.full(self.life, amount))

    @property
    def resale(self) -> float:
        return self.price * (self.given.resale or 0) / 100

    @property
    def loan(self) -> float:
        return self.price * self.given.loan / 100

    @property
    def depreciation(self) -> float:
        return (self.price - self.resale) / self.life

    @property
    def capital(self) -> Floats:
        """The capital flows: the price at the start, and the resale at the end."""
        flows = np.zeros(self.life + 1)
        flows[[0, -1]] = -self.price, self.resale
        return flows

    @cached_property
    def repayments(self) -> tuple[Floats, Floats]:
        """The loan's payments, and the interest in them."""
        given = self.given
        rate, years = (given.loan_rate or 0) / 100, given.loan_years or 1
        return loan_schedule(self.loan, rate, years, self.life, flat=given.repayment == "flat")

    def tax(self, interest: Floats | float = 0.0) -> Floats:
        """The income tax of each year. A loss is not carried forward."""
        profit = self.each_year(self.revenue - self.cost - self.depreciation) - interest
        return np.asarray(profit.clip(0) * (self.given.income_tax or 0) / 100)

    @property
    def project_flows(self) -> Floats:
        return self.capital + self.each_year(self.revenue - self.cost) - self.tax()

    @property
    def owner_flows(self) -> Floats:
        payments, interest = self.repayments
        flows = self.capital + self.each_year(self.revenue - self.cost)
        flows[0] += self.loan
        return flows - self.tax(interest) - payments

    @property
    def npv(self) -> float:
        return present_value(self.project_flows, self.rate)

    @property
    def break_even_share(self) -> float:
        """The factor on all fares at which the project's NPV is zero."""
        from scipy.optimize import brentq

        def npv_at(share: float) -> float:
            return replace(self, revenue=share * self.revenue).npv

        if not npv_at(0) < 0 < npv_at(_MOST_FARE):
            return np.nan
        return float(brentq(npv_at, 0, _MOST_FARE, xtol=1e-13))
