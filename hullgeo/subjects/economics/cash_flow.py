"""The tables of the business case: the cash flows, their measures and their sensitivity."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import to_positive
from hullgeo.base.notices import Note
from hullgeo.base.table import Column, Table
from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.economics import measures
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.plots import CASH_FLOW, SENSITIVITY
from hullgeo.subjects.economics.price import Accounts, currency_of
from hullgeo.subjects.economics.venture import Venture
from hullgeo.subjects.powering.outputs import one_method
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.economics import Economics, Fare
from hullgeo.vessel.quantities import round_up
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_YEAR = Column("year", "Year")


@type_checked(Vessel)
def economics(vessel: Vessel) -> Table:
    """The cash flows, one row a `year` from 0, in the currency of the vessel's prices.

    The columns are `capital`, `revenue`, `running_cost`, `depreciation` and `tax`; the
    `project_flow`, with its `running_sum` and `discounted_sum`, which ends at the NPV; and the
    `loan_payment`, its `interest`, the `owner_tax`, and the `owner_flow` with its `owner_sum`.

    >>> hire = hg.Fare(name="Hire", price=2000)
    >>> case = hg.Economics(price=5e5, trips=100, fares=[hire], life=3, discount_rate=10)
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], economics=case)
    >>> hg.economics(barge).project_flow.tolist()
    [-500000.0, 200000.0, 200000.0, 200000.0]
    """
    _, venture, notices = _venture(vessel)
    project = venture.project_flows
    payments, interest, owner_tax, owner = np.array(venture.owners_years, float).T
    amounts = {
        ("capital", "Capital"): venture.capital,
        ("revenue", "Revenue"): venture.each_year(venture.revenue),
        ("running_cost", "Running cost"): venture.each_year(venture.cost),
        ("depreciation", "Depreciation"): venture.each_year(venture.depreciation),
        ("tax", "Tax"): venture.each_year(venture.tax),
        ("project_flow", "Project's flow"): project,
        ("running_sum", "Its sum"): project.cumsum(),
        ("discounted_sum", "Discounted sum"): np.cumsum(measures.discounted(project, venture.rate)),
        ("loan_payment", "Loan payment"): payments,
        ("interest", "Interest in it"): interest,
        ("owner_tax", "Owner's tax"): owner_tax,
        ("owner_flow", "Owner's flow"): owner,
        ("owner_sum", "Owner's sum"): owner.cumsum(),
    }
    money = currency_of(vessel)
    values = {_YEAR: np.arange(venture.life + 1)}
    values |= {Column(*names, money, 0): flows for names, flows in amounts.items()}
    title = f"{vessel.name}: cash flow, discounted at {100 * venture.rate:g} %"
    return Accounts(
        title, values, axes=[_YEAR], notices=notices, sources=vessel.sources, _plotter=CASH_FLOW
    )


@type_checked(Vessel)
def economics_summary(vessel: Vessel) -> Table:
    """One record of the measures of the cash flows. A measure that does not exist is NaN.

    The project has its `npv`, its `irr` in percent, and its `payback` and `discounted_payback` in
    years. The owner's are `owner_npv`, `owner_irr` and `owner_payback`. `break_even_fare` is the
    mean fare at which the NPV is zero, and `break_even_percent` is that fare in percent of the
    present fares. The measures rest on the `price`, and on a year's `trips`, `revenue` and
    `running_cost`. `break_even_trips` repay the price, before tax and interest, and `economic_life`
    is the life in years with the greatest mean yearly benefit. `loan` is the sum borrowed, and
    `loan_payment` is for a year.

    >>> hire = hg.Fare(name="Hire", price=2000)
    >>> case = hg.Economics(price=5e5, trips=100, fares=[hire], life=3, discount_rate=10)
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], economics=case)
    >>> measures = hg.economics_summary(barge)
    >>> round(measures.npv), round(measures.irr, 2), measures.payback
    (-2630, 9.7, 2.5)
    """
    budget, venture, notices = _venture(vessel)
    money, rate, share = currency_of(vessel), venture.rate, venture.break_even_share
    project, owner = venture.project_flows, venture.owner_flows
    prices = [fare.price for fare in budget.given.fares]
    fare = np.dot(budget.sold, prices) / (sum(budget.sold) or np.nan)
    surplus = (venture.revenue - venture.cost) / budget.trips
    trips = float(round_up(venture.price / surplus)) if surplus > 0 else np.nan
    benefits = measures.annual_benefits(venture.price, venture.revenue, venture.cost, rate)
    best = int(benefits.argmax()) + 1
    has_a_life = best < measures.LONGEST_LIFE and benefits.max() > 0
    values = {
        Column("price", "Price", money, 0): venture.price,
        Column("trips", "Trips in a year", "", 1): budget.trips,
        Column("revenue", "Revenue in a year", money, 0): venture.revenue,
        Column("running_cost", "Running cost in a year", money, 0): venture.cost,
        Column("npv", "NPV", money, 0): venture.npv,
        Column("irr", "IRR", "%", 2): _irr(project, "the project", notices),
        Column("payback", "Payback", "years", 2): measures.payback(project),
        Column("discounted_payback", "Discounted payback", "years", 2): measures.payback(
            np.array(measures.discounted(project, rate))
        ),
        Column("break_even_fare", "Break-even fare", money, 2): share * fare,
        Column("break_even_percent", "Of the present fares", "%", 1): 100 * share,
        Column("break_even_trips", "Trips that repay the price", "", 0): trips,
        Column("economic_life", "Economic life", "years", 0): float(best) if has_a_life else np.nan,
        Column("loan", "Loan", money, 0): venture.loan,
        Column("loan_payment", "Yearly loan payment", money, 0): venture.owners_years[1].payment,
        Column("owner_npv", "Owner's NPV", money, 0): measures.present_value(owner, rate),
        Column("owner_irr", "Owner's IRR", "%", 2): _irr(owner, "the owner", notices),
        Column("owner_payback", "Owner's payback", "years", 2): measures.payback(owner),
    }
    if project.sum() < 0:
        notices.append(f"the vessel never pays back in its {venture.life} years")
    elif venture.npv < 0:
        notices.append(f"discounted at {100 * rate:g} %, the vessel never pays back")
    title = f"{vessel.name}: economics over {venture.life} years at {100 * rate:g} %"
    return Accounts(title, values, notices=notices, sources=vessel.sources)


@type_checked(Vessel)
def npv_sensitivity(vessel: Vessel, *, change: float = 10.0) -> Table:
    """The project's NPV with each main input `change` percent lower and higher, by its effect.

    The columns are `name`, `npv_lower`, `npv`, `npv_higher` and the `swing` between the two.

    >>> hire = hg.Fare(name="Hire", price=2000)
    >>> case = hg.Economics(price=5e5, trips=100, fares=[hire], life=2, discount_rate=0)
    >>> barge = hg.Vessel(hulls=[hg.Pontoon(length=40, beam=10, depth=3)], economics=case)
    >>> row = hg.npv_sensitivity(barge).rows[0]
    >>> row["name"], row["npv_lower"], row["npv_higher"]
    ('Build price', -50000.0, -150000.0)
    """
    with located("change"):
        if (step := to_positive(change) / 100) >= 1:
            raise InputError("must be under 100 percent")
    budget, base, notices = _venture(vessel)
    # How much of the price, the revenue, the running cost and the rate goes with each input.
    inputs = {
        "Fares": (0, base.revenue, 0, 0),
        "Trips": (0, base.revenue, budget.cost_of_trips, 0),
        "Build price": (base.price, 0, budget.total("upkeep"), 0),
        "Fuel price": (0, 0, budget.total("fuel"), 0),
        "Wages": (0, 0, budget.total("crew"), 0),
        "Maintenance and insurance": (0, 0, budget.total("upkeep"), 0),
        "Listed expenses": (0, 0, budget.total("trip", "other"), 0),
        "Discount rate": (0, 0, 0, base.rate),
    }

    def npv_with(parts: tuple[float, ...], share: float) -> float:
        present = np.array([base.price, base.revenue, base.cost, base.rate])
        price, revenue, cost, rate = present + share * np.array(parts)
        return replace(base, price=price, revenue=revenue, cost=cost, rate=rate).npv

    rows = []
    for name, parts in inputs.items():
        if any(parts):
            lower, higher = npv_with(parts, -step), npv_with(parts, step)
            rows.append((name, lower, base.npv, higher, abs(higher - lower)))
    labels = {"npv_lower": f"At -{change:g} %", "npv": "NPV", "npv_higher": f"At +{change:g} %"}
    money = [Column(k, v, currency_of(vessel), 0) for k, v in (labels | {"swing": "Swing"}).items()]
    return Accounts.of_rows(
        f"{vessel.name}: the project's NPV, with one input changed at a time",
        [Column("name", "Input"), *money],
        sorted(rows, key=lambda row: -row[-1]),
        notices=notices,
        sources=vessel.sources,
        _plotter=SENSITIVITY,
    )


def _venture(vessel: Vessel) -> tuple[Budget, Venture, list[str]]:
    budget = Budget(vessel)
    venture, given, notices = Venture.of(budget), budget.given, list(budget.notices)
    if missing := [key for key in ("income_tax", "resale") if getattr(given, key) is None]:
        notices.append(
            Note(f"[economics] has no {' or '.join(missing)}, so there is taken to be none")
        )
    if given.loan and (given.loan_years or 0) > venture.life:
        notices.append(
            Note("the loan outlasts the vessel's life, and what is owed then is repaid at once")
        )
    return budget, venture, notices


def _irr(flows: Floats, whose: str, notices: list[str]) -> float:
    rates = measures.rates_of_return(flows)
    if not rates:
        notices.append(Note(f"{whose} has no IRR, as no rate brings the NPV to zero"))
    elif len(rates) > 1:
        listed = " and ".join(f"{100 * rate:.2f} %" for rate in rates)
        notices.append(f"{whose} has several IRRs, {listed}; judge by the NPV")
    return 100 * rates[0] if rates else np.nan


_EXAMPLE = Economics(price=1, trips=1, fares=(Fare(name="Hire", price=1),), life=1, discount_rate=0)

OUTPUTS = (
    StudyTable(
        "economics",
        lambda vessel, case: economics_summary(vessel),
        rank=5,
        held=one_method,
        example_inputs={"economics": _EXAMPLE},
    ),
)
