"""The cash flows of the project and of its owner, which are never mixed.

The project pays the whole price and knows of no loan. The owner pays only what is not borrowed,
and then the loan.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.measures import capital_recovery, discounted
from hullgeo.vessel.economics import Economics

_MOST_FARE = 1e6  # times the present ones


class OwnersYear(NamedTuple):
    """What is paid on the loan, the interest in that, the owner's tax, and the owner's flow."""

    payment: float
    interest: float
    tax: float
    flow: float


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
        return step(self.price * share / 100, "Pr", "Resale at the end of the life", self.money)

    @property
    def loan(self) -> float:
        share = self.page.given(self.given.loan, "kl", "Loan, over the price", "%", FROM_FILE)
        return step(self.price * share / 100, "B0", "Loan", self.money)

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

    def _tax_on(self, interest: float, symbol: str, name: str) -> float:
        """A year's income tax. A loss is not carried forward."""
        share = self.page.given(self.given.income_tax or 0, "kt", "Income tax", "%", FROM_FILE)
        profit = self.revenue - self.cost - self.depreciation - interest
        tax: float = np.maximum(profit, 0) * share / 100
        return step(tax, symbol, name, self.money)

    @property
    def tax(self) -> float:
        """The project's income tax in a year."""
        return self._tax_on(0, "Tx", "Tax in a year")

    @property
    def yearly_flow(self) -> float:
        flow = self.revenue - self.cost - self.tax
        return step(flow, "F", "Cash flow in a year, after tax", self.money)

    @property
    def yearly_flows(self) -> list[float]:
        """The project's flow in each year."""
        flow = self.yearly_flow
        return [-self.price, *[flow] * (self.life - 1), flow + self.resale]

    @property
    def project_flows(self) -> Floats:
        return np.array(self.yearly_flows, float)

    @property
    def npv(self) -> float:
        return self.present_value(self.yearly_flows)

    def present_value(self, flows: list[float], tag: str = "", whose: str = "") -> float:
        """The NPV. `tag` ends its symbols, and `whose` its names."""
        values = [
            step(value, f"PV{tag}{year}", f"Present value of year {year}{whose}", self.money)
            for year, value in enumerate(discounted(flows, self.rate))
        ]
        return step(sum(values), f"NPV{tag}", f"Net present value{whose}", self.money)

    @cached_property
    def owners_years(self) -> list[OwnersYear]:
        first = step(self.loan - self.price, "Fo0", "Year 0: the owner's own money", self.money)
        years = [OwnersYear(0.0, 0.0, 0.0, first), *self._years_in_debt()]
        flows = self.yearly_flows[len(years) :]
        return years + [OwnersYear(0.0, 0.0, self.tax, flow) for flow in flows]

    @property
    def owner_flows(self) -> Floats:
        return np.array([year.flow for year in self.owners_years], float)

    def _years_in_debt(self) -> Iterator[OwnersYear]:
        """What is still owed at the end of the vessel's life is repaid then."""
        given, money, loan = self.given, self.money, self.loan
        if not (given.loan and given.loan_years):
            return
        stated = partial(self.page.given, source=FROM_FILE)
        percent = given.loan_rate or 0
        rate = stated(percent, "il", "Interest rate of the loan", "%", fixed=not percent) / 100
        term = stated(given.loan_years, "nl", "Term of the loan", "years", fixed=True)
        is_flat = given.repayment == "flat"
        share = 1 / term + rate if is_flat else capital_recovery(rate, term)
        source = "Flat interest" if is_flat else "Annuity"
        instalment, owed = step(loan * share, "A", "Payment in a year", money, source), loan
        for year in range(1, min(given.loan_years, self.life) + 1):
            name = f"Year {year}:"
            interest = step(
                rate * (loan if is_flat else owed), f"I{year}", f"{name} interest", money
            )
            if year < given.loan_years:
                owed = step(owed + interest - instalment, f"B{year}", f"{name} still owed", money)
            tax = self._tax_on(interest, f"Tx{year}", f"{name} the owner's tax")
            payment = instalment + owed if year == self.life < given.loan_years else instalment
            flow = self.revenue - self.cost - tax - payment
            flow = flow + self.resale if year == self.life else flow
            flow = step(flow, f"Fo{year}", f"{name} the owner's cash flow", money)
            yield OwnersYear(payment, interest, tax, flow)

    @property
    def break_even_share(self) -> float:
        """The factor on all fares at which the project's NPV is zero."""
        from scipy.optimize import brentq

        def npv_at(share: float) -> float:
            return replace(self, revenue=share * self.revenue).npv

        if not npv_at(0) < 0 < npv_at(_MOST_FARE):
            return np.nan
        return float(brentq(npv_at, 0, _MOST_FARE, xtol=1e-13))
