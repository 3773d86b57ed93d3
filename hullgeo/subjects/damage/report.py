"""Subdivision and damage in the report."""

from __future__ import annotations

from typing import Any

from hullgeo.subjects.damage.compartment_table import compartment_table
from hullgeo.subjects.damage.damage_table import DamageTable
from hullgeo.subjects.damage.floodable import floodable_length
from hullgeo.subjects.damage.index.attained import every_load
from hullgeo.subjects.damage.plots import DamagePictures
from hullgeo.subjects.damage.sets import RULE_SETS, DamageResults
from hullgeo.subjects.reporting import BuildContext, NamedTables, Section, Tables, loads_of
from hullgeo.vessel.vessel import Vessel


def _tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    """The tables of damage. A rule's damages are many, so they are tried if a case names it."""
    named = [each for each in RULE_SETS if build.names(each)]
    if not (vessel.is_subdivided or named):
        return
    yield "compartments", compartment_table(vessel)
    if not loads_of(vessel):
        return
    if not build.is_booklet:
        with build.faults.optional("the floodable length"):
            yield "floodable", floodable_length(vessel)
    results = build.memo.get(DamageResults)
    if vessel.damages:
        with build.faults.optional("the table of named damages"):
            yield "damage_named", results.named_table(every_load(vessel))
    for each in named:
        with build.faults.optional(each.name):
            yield _table_name(each.rule), results.table(each.rule, every_load(vessel))


def _table_name(rule: str) -> str:
    return f"damage_{rule.replace('-', '_')}"


def _judged(tables: Tables) -> list[DamageTable]:
    return [table for table in tables.values() if isinstance(table, DamageTable)]


def _untried_rule(vessel: Vessel, tables: Tables) -> str | None:
    """The rule in `[subdivision]`, if the report has not tried all its damages."""
    rule = vessel.subdivision.rule
    return rule if rule and _table_name(rule) not in tables else None


def _values(vessel: Vessel, tables: Tables) -> dict[str, Any]:
    return {
        "judged": _judged(tables),
        "untried_rule": _untried_rule(vessel, tables),
        "draw_damage": DamagePictures(vessel).plot,
    }


def _is_judged_damaged(vessel: Vessel) -> bool:
    named = (each.is_named_by(case) for each in RULE_SETS for case in vessel.cases)
    return bool(vessel.damages or vessel.subdivision.rule or any(named))


SECTIONS = (
    Section("Damage", _tables, "damage/section.html", _values, in_booklet=_is_judged_damaged),
)
