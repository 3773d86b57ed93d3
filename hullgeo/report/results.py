"""Every table that a vessel's file allows."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from hullgeo.base.errors import InputError
from hullgeo.base.table import Table
from hullgeo.criteria.check import choose_rules, judge_cases, stability_rules
from hullgeo.criteria.limiting_kg import cases_judged_apart, limiting_kg
from hullgeo.criteria.old_check import judge_propulsion
from hullgeo.floating.condition import loading_table
from hullgeo.floating.floating import floating_position
from hullgeo.floating.hydrostatics import hydrostatic_table
from hullgeo.floating.particulars import particulars
from hullgeo.floating.parts import part_table
from hullgeo.floating.section_areas import bonjean_curves, section_area_curve
from hullgeo.floating.stability import cross_curves, gz_curve
from hullgeo.floating.summary import sail_heel, stability_summary
from hullgeo.floating.tanks import capacity_plan, sounding_table
from hullgeo.hulls.flat_plate.hull import FlatPlate
from hullgeo.report.faults import if_possible
from hullgeo.subjects.arrangement.deck_plans import room_table
from hullgeo.subjects.damage.sets import DamageSets
from hullgeo.subjects.freeboard.assignment import FREEBOARD_RULES, freeboard_table
from hullgeo.subjects.lines.offsets import offset_table
from hullgeo.subjects.plates.plate_lists import plate_corners, plate_table, seam_table
from hullgeo.subjects.powering.resistance.power import resistance
from hullgeo.subjects.weights.estimate import weight_estimate, weight_summary
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class Load:
    """A case, or the weights of a vessel that has none. Its tables' names end in `ending`."""

    case: Case
    ending: str

    @property
    def name(self) -> str | None:
        return self.case.name if self.ending else None


def loads_of(vessel: Vessel) -> list[Load]:
    if vessel.all_weights and not vessel.cases:
        return [Load(Case(name=""), "")]
    return [Load(c, f"_{n}_{file_name(c.name)}") for n, c in enumerate(vessel.cases, start=1)]


def hull_tables(vessel: Vessel) -> dict[str, Table]:
    """The hydrostatics, which must succeed."""
    return {
        "particulars": particulars(vessel),
        "hydrostatics": hydrostatic_table(vessel),
        "section_areas": section_area_curve(vessel),
        "bonjean": bonjean_curves(vessel),
        "cross_curves": cross_curves(vessel),
    }


def describing_tables(vessel: Vessel, notices: list[str]) -> dict[str, Table]:
    """A table that only describes her may fail, with a notice."""
    tables: dict[str, Table] = {}
    others: dict[str, Callable[[Vessel], Table]] = {"offsets": offset_table}
    if any(isinstance(hull, FlatPlate) for hull in vessel.hulls):
        others |= {"plates": plate_table, "plate_corners": plate_corners, "seams": seam_table}
    if vessel.superstructures or vessel.appendage_bodies:
        others["parts"] = part_table
    if vessel.decks:
        others["rooms"] = room_table
    if vessel.tanks:
        others |= {"tanks": capacity_plan, "soundings": sounding_table}
    for name, tabulate in others.items():
        with if_possible(f"the table of {name.replace('_', ' ')}", notices):
            tables[name] = tabulate(vessel)
    return tables


def load_tables(vessel: Vessel, damage_sets: DamageSets | None = None) -> dict[str, Table]:
    tables: dict[str, Table] = {}
    loads = loads_of(vessel)
    for load in loads:
        tables[f"float{load.ending}"] = floating_position(vessel, case=load.name)
        tables[f"loading{load.ending}"] = loading_table(vessel, case=load.name)
        tables[f"gz{load.ending}"] = gz_curve(vessel, case=load.name)
        tables[f"stability{load.ending}"] = stability_summary(vessel, case=load.name)
        if vessel.sails_in(load.case):
            tables[f"sail_heel{load.ending}"] = sail_heel(vessel, case=load.name)

    named = {rule for load in loads for rule in choose_rules(vessel, load.case, None)}
    if named:
        tables["check"] = judge_cases(damage_sets or DamageSets(vessel), judge_propulsion)
    for rule in (rule for rule in FREEBOARD_RULES if rule in named):
        tables[f"freeboard_{file_name(rule)}"] = freeboard_table(vessel, rule)
    return tables


def limit_tables(vessel: Vessel) -> dict[str, Table]:
    """The limiting KG is the intact one, since that of damage may take minutes."""
    tables: dict[str, Table] = {}
    apart = cases_judged_apart(vessel)
    for load in loads_of(vessel):
        if load.case in apart:
            # There is none where input is missing, or where the criteria do not depend on KG.
            with suppress(InputError):
                name = f"limiting_kg{load.ending}" if "limiting_kg" in tables else "limiting_kg"
                intact = list(stability_rules(vessel, load.case))
                tables[name] = limiting_kg(vessel, case=load.name, criteria=intact)
    return tables


def estimate_tables(vessel: Vessel, notices: list[str]) -> dict[str, Table]:
    """Without a speed, resistance comes only within its method's range, and is not missed."""
    tables: dict[str, Table] = {}
    if vessel.all_weights or vessel.cases:
        with if_possible("the weight estimate", notices):
            tables |= {"weights": weight_estimate(vessel), "weight_summary": weight_summary(vessel)}
    speed = vessel.service.speed if vessel.service else None
    if speed != 0:
        with if_possible("resistance", notices if speed else []):
            power = resistance(vessel)
            if speed or set(power.notices) <= {*vessel.notices, *vessel.draft_notices}:
                tables["resistance"] = power
    return tables


def file_name(name: str) -> str:
    return re.sub(r"\W+", "_", name.casefold()).strip("_")[:50] or "unnamed"
