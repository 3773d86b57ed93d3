"""The tables and sheets of a concept design that a vessel's file has the inputs for."""

from __future__ import annotations

from hullgeo.base.table import Table
from hullgeo.report.faults import if_possible
from hullgeo.subjects.economics.budget import yearly_budget
from hullgeo.subjects.economics.cash_flow import economics, economics_summary, npv_sensitivity
from hullgeo.subjects.economics.price import build_price
from hullgeo.subjects.outfit.figures import (
    electrical_loads,
    lamp_table,
    mooring_table,
    outfit_summary,
)
from hullgeo.subjects.outfit.sets import described_sets, outfit
from hullgeo.subjects.powering.propulsion.propeller import open_water, propeller
from hullgeo.subjects.sizing.size import regression_points, regressions
from hullgeo.vessel.vessel import Vessel


def concept_tables(vessel: Vessel, notices: list[str]) -> dict[str, Table]:
    """A subject that fails is left out with one notice, and costs the others nothing."""
    tables: dict[str, Table] = {}
    if vessel.brief and vessel.brief.parents:
        with if_possible("the sizing", notices):
            tables |= {"regressions": regressions(vessel), "parents": regression_points(vessel)}
    if vessel.propulsion:
        with if_possible("the propeller", notices):
            tables["propeller"] = propeller(vessel)
            if tables["propeller"].rows[0]["rpm"] is not None:
                tables["open_water"] = open_water(vessel)
    if sets := described_sets(vessel):
        with if_possible("the outfit", notices):
            tables["outfit"] = needs = outfit(vessel, criteria=sets)
            if not needs.passed:
                notices.append("some of her outfit falls short or is not given; see the report")
            tables |= _outfit_figures(vessel)
    if given := vessel.economics:
        with if_possible("the business case", notices):
            tables["build_price"] = build_price(vessel)
            if given.fares or given.trips or given.operating_days or given.life:
                tables["yearly_budget"] = yearly_budget(vessel)
                tables["cash_flow"] = economics(vessel)
                tables["economics"] = economics_summary(vessel)
                tables["npv_sensitivity"] = npv_sensitivity(vessel)
    return tables


def _outfit_figures(vessel: Vessel) -> dict[str, Table]:
    tables = {"outfit_summary": outfit_summary(vessel)}
    if vessel.mooring:
        tables["mooring_lines"] = mooring_table(vessel)
    if vessel.electrical and vessel.electrical.loads:
        tables["electrical_loads"] = electrical_loads(vessel)
    if vessel.electrical and vessel.electrical.lamp_lumens:
        tables["lamps"] = lamp_table(vessel)
    return tables
