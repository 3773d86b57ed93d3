"""The price and the business case in the report."""

from __future__ import annotations

from hullgeo.subjects.economics.budget import yearly_budget
from hullgeo.subjects.economics.cash_flow import economics, economics_summary, npv_sensitivity
from hullgeo.subjects.economics.price import build_price
from hullgeo.subjects.reporting import BuildContext, NamedTables, Section
from hullgeo.vessel.vessel import Vessel


def _tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    yield "build_price", build_price(vessel)
    given = vessel.economics
    if given and (given.fares or given.trips or given.operating_days or given.life):
        yield "yearly_budget", yearly_budget(vessel)
        yield "cash_flow", economics(vessel)
        yield "economics", economics_summary(vessel)
        yield "npv_sensitivity", npv_sensitivity(vessel)


SECTIONS = (Section("Economics", _tables, "economics/section.html"),)
