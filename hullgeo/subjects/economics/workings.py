"""The workings of the build price, and of the cash flows of the project and its owner."""

from __future__ import annotations

import numpy as np

from hullgeo.base.notices import Note
from hullgeo.base.workings.page import Page, step, within
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.measures import present_value, rates_of_return
from hullgeo.subjects.economics.price import Price
from hullgeo.subjects.economics.venture import Venture
from hullgeo.subjects.reporting import Chapter
from hullgeo.vessel.vessel import Vessel


def _has_price_to_build_up(vessel: Vessel) -> bool:
    given = vessel.economics
    is_priced = vessel.prices or any(weight.cost for weight in vessel.weights)
    return bool(given and not given.price and (given.core or is_priced))


def _build_price(vessel: Vessel, page: Page) -> None:
    page.note(*(notice for notice in Price(vessel, page).notices if notice not in vessel.notices))


def _has_cash_flow(vessel: Vessel) -> bool:
    given = vessel.economics
    return bool(given and given.fares and given.life and given.discount_rate is not None)


def _cash_flow(vessel: Vessel, page: Page) -> None:
    budget = Budget(vessel, page)
    venture = Venture.of(budget)
    page.note(*(notice for notice in budget.notices if notice not in vessel.notices))
    _measure(venture, venture.yearly_flows, "", "")
    # The last year has the resale too, so the flows are equal only until then.
    if (
        venture.yearly_flow > 0
        and (years := venture.price / venture.yearly_flow) < venture.life - 1
    ):
        step(within(years, years, 0, venture.life - 1), "tp", "Payback", "years")
    if venture.given.loan:
        page.heading("The owner's cash flow, with the loan")
        _measure(venture, [year.flow for year in venture.owners_years], "o", ", for the owner")


def _measure(venture: Venture, flows: list[float], tag: str, whose: str) -> None:
    """The NPV and the IRR. `tag` ends their symbols, and `whose` their names."""
    venture.present_value(flows, tag, whose)
    if len(rates := rates_of_return(np.array(flows, float))) != 1:
        venture.page.note(Note(f"there is no single IRR{whose}"))
        return
    name = f"the 1 + i/100 at which NPV{tag} = 0"
    growth = venture.page.root(lambda x: present_value(flows, x - 1), 1 + rates[0], name)
    growth = step(growth, f"x{tag}", f"Yearly factor at the IRR{whose}")
    step(100 * (growth - 1), f"IRR{tag}", f"Internal rate of return{whose}", "%")


CHAPTERS = (
    Chapter("Build price", _build_price, _has_price_to_build_up),
    Chapter("Cash flow", _cash_flow, _has_cash_flow),
)
