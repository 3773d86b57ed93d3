"""The workings of the project's cash flow."""

from __future__ import annotations

from hullgeo.base.notices import Note
from hullgeo.base.workings.page import Page, step
from hullgeo.subjects.economics.budget import Budget
from hullgeo.subjects.economics.measures import present_value, rates_of_return
from hullgeo.subjects.economics.venture import Venture
from hullgeo.subjects.reporting import Chapter
from hullgeo.vessel.vessel import Vessel


def _has_cash_flow(vessel: Vessel) -> bool:
    given = vessel.economics
    return bool(given and given.fares and given.life and given.discount_rate is not None)


def _cash_flow(vessel: Vessel, page: Page) -> None:
    budget = Budget(vessel, page)
    venture = Venture.of(budget)
    flows, _ = venture.yearly_flows, venture.npv
    page.note(*(notice for notice in budget.notices if notice not in vessel.notices))
    if len(rates := rates_of_return(venture.project_flows)) == 1:
        name = "the 1 + i/100 at which NPV = 0"
        growth = page.root(lambda x: present_value(flows, x - 1), 1 + rates[0], name)
        step(
            100 * (step(growth, "x", "Yearly factor at that rate") - 1),
            "IRR",
            "Internal rate of return",
            "%",
        )
    else:
        page.note(Note("the project has no single IRR"))
    if venture.given.loan:
        page.note(Note("the project knows of no loan; hullgeo economics has the owner's flows"))


CHAPTERS = (Chapter("Cash flow", _cash_flow, _has_cash_flow),)
