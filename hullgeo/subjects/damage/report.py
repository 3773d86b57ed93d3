"""The report's part on subdivision and damage."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from hullgeo.base.table import Table
from hullgeo.criteria.criterion import Criterion, at_least, set_key
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.report.faults import if_possible
from hullgeo.subjects.damage.compartment_table import compartment_table
from hullgeo.subjects.damage.damage_stability import damage_stability
from hullgeo.subjects.damage.damage_table import DamageTable
from hullgeo.subjects.damage.floodable import floodable_length
from hullgeo.subjects.damage.index.attained import every_load
from hullgeo.subjects.damage.judging import DAMAGE_SETS
from hullgeo.subjects.damage.sets import DamageSets
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.plots.figures import Plot


@dataclass(frozen=True)
class Part:
    """One rule's damages, or the named ones.

    `pictures` are the addresses of their plots, and `missed` tells of any that could not be drawn.
    """

    title: str
    table: DamageTable
    pictures: list[str]
    missed: list[str]


class ReportedSets(DamageSets):
    """A fault here becomes one of the `missed` notices, and leaves the case incomplete."""

    def __init__(self, vessel: Vessel, missed: list[str]) -> None:
        super().__init__(vessel)
        self.missed = missed

    def judge(
        self, name: str, afloat: LoadedVessel, damage: str | None
    ) -> list[tuple[Criterion, str]]:
        with if_possible(name, self.missed):
            return super().judge(name, afloat, damage)
        return [(at_least("", "Damage stability", "").needing("see the notices"), "both")]

    @property
    def notices(self) -> list[str]:
        return []  # the table of her spaces has them


def damage_tables(vessel: Vessel, sets: ReportedSets | None = None) -> dict[str, Table]:
    """A rule's damages are many, so they are tried only in the cases whose criteria name it."""
    sets = sets or ReportedSets(vessel, [])
    asked = {
        rule: [case.name for case in vessel.cases if name in map(set_key, case.criteria)]
        for name, rule in DAMAGE_SETS.items()
    }
    tables: dict[str, Table] = {}
    if vessel.is_subdivided or any(asked.values()):
        with if_possible("all that concerns damage", sets.missed):
            tables["compartments"] = compartment_table(vessel)
    if not tables or not (vessel.all_weights or vessel.cases):
        return tables
    with if_possible("the floodable length", sets.missed):
        tables["floodable"] = floodable_length(vessel)
    if vessel.damages:
        with if_possible("the table of named damages", sets.missed):
            tables["damage_named"] = damage_stability(vessel, named=True)
    for rule, cases in asked.items():
        if cases:
            with if_possible(f"damage-{rule}", sets.missed):
                loads = [load for load in every_load(vessel) if load.condition.case.name in cases]
                tables[f"damage_{rule.replace('-', '_')}"] = sets.table(rule, loads)
    return tables


def damage_parts(
    vessel: Vessel, tables: Mapping[str, Table], embedded: Callable[[Plot], str]
) -> list[Part]:
    judged = [table for table in tables.values() if isinstance(table, DamageTable)]
    if not judged:
        return []
    from hullgeo.subjects.damage.plots import DamagePictures, index_plot

    pictures, parts = DamagePictures(vessel), []
    for table in judged:
        parts.append(part := Part(table.about, table, [], []))
        if "loss" in table:
            with if_possible("the plot of the index", part.missed):
                part.pictures.append(embedded(index_plot(table)))
        for each in table.governing:
            with if_possible("the picture of a damage", part.missed):
                part.pictures.append(embedded(pictures.plot(each.damaged, each.title, each.marks)))
    return parts


def untried_rule(vessel: Vessel, tables: Mapping[str, Table]) -> str | None:
    """The rule of her `[subdivision]`, if the report has not tried all its damages."""
    rule = vessel.subdivision.rule
    return rule if rule and f"damage_{rule.replace('-', '_')}" not in tables else None
