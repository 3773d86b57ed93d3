"""The cash flows of the project and of its owner, which are never mixed.

The project pays the whole price and knows of no loan. The owner pays only what is not borrowed,
and then the loan.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.measures import discounted, loan_schedule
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
    page: Page = UNSHOWN
    money: str = ""

    @classmethod
    def of(cls, budget: Budget) -> Venture:
        given, page, money = budget.given, budget.page, budget.money
        if given.life is None or given.discount_rate is None:
            missing = [key for key in ("life", "discount_rate") if getattr(given, key) is None]
            raise InputError(f"economics: a cash flow needs {' and '.join(missing)}; add that")
        revenue = step(budget.total("revenue"), "R", "Revenue in a year", money)
        cost = step(budget.running_cost, "C", "Running cost in a year", money)
        page.heading("The project's cash flow")
        rate = page.given(given.discount_rate, "i", "Discount rate", "%", FROM_FILE) / 100
        return cls(given, budget.capital, revenue, cost, given.life, rate, page, money)

    def each_year(self, amount: float) -> Floats:
        return np.append(0.0, np.full(self.life, amount))

    @property
    def resale(self) -> float:
        share = self.page.given(
            self.given.resale or 0, "kr", "Resale, over the price", "%", FROM_FILE
        )
        return step(
            self.price * share / 100, "Pr", "Resale at the end of the service life", self.money
        )

    @property
    def loan(self) -> float:
        return self.price * self.given.loan / 100

    @property
    def depreciation(self) -> float:
        life = self.page.given(self.life, "n", "Life", "years", FROM_FILE, fixed=True)
        return step(
            (self.price - self.resale) / life,
            "Dp",
            "Depreciation in a year",
            self.money,
            "Straight line",
        )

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

    def _tax_on(self, interest: Any) -> Any:
        """A year's income tax. A loss is not carried forward."""
        share = self.page.given(self.given.income_tax or 0, "kt", "Income tax", "%", FROM_FILE)
        profit = self.revenue - self.cost - self.depreciation - interest
        return step(np.maximum(profit, 0) * share / 100, "Tx", "Tax in a year", self.money)

    def tax(self, interest: Floats | float = 0.0) -> Floats:
        """The income tax of each year."""
        return np.asarray(self.each_year(1) * self._tax_on(interest))

    @property
    def yearly_flows(self) -> list[float]:
        """The project's flow in each year."""
        flow = step(
            self.revenue - self.cost - self._tax_on(0),
            "F",
            "Cash flow in a year, after tax",
            self.money,
        )
        return [-self.price, *[flow] * (self.life - 1), flow + self.resale]

    @property
    def project_flows(self) -> Floats:
        return np.array(self.yearly_flows, float)

    @property
    def owner_flows(self) -> Floats:
        payments, interest = self.repayments
        flows = self.capital + self.each_year(self.revenue - self.cost)
        flows[0] += self.loan
        return flows - self.tax(interest) - payments

    @property
    def npv(self) -> float:
        values = [
            step(value, f"PV{year}", f"Present value of year {year}", self.money)
            for year, value in enumerate(discounted(self.yearly_flows, self.rate))
        ]
        return step(sum(values), "NPV", "Net present value", self.money)

    @property
    def break_even_share(self) -> float:
        """The factor on all fares at which the project's NPV is zero."""
        from scipy.optimize import brentq

        def npv_at(share: float) -> float:
            return replace(self, revenue=share * self.revenue).npv

        if not npv_at(0) < 0 < npv_at(_MOST_FARE):
            return np.nan
        return float(brentq(npv_at, 0, _MOST_FARE, xtol=1e-13))
