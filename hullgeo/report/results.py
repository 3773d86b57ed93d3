"""The tables of a build: those of the hull and the load cases, and those of each subject."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from functools import partial
from itertools import product

import numpy as np

from hullgeo.base.errors import InputError, some_of
from hullgeo.base.notices import prefixed, warnings_first
from hullgeo.base.table import Table
from hullgeo.criteria.check import Judge
from hullgeo.criteria.kg_margins import margin_table
from hullgeo.criteria.limiting_curves import limiting_curves
from hullgeo.floating.bulk import bulk_table
from hullgeo.floating.condition import loading_table
from hullgeo.floating.floating import floating_position
from hullgeo.floating.hydrostatics import hydrostatic_table
from hullgeo.floating.marks import draft_marks
from hullgeo.floating.particulars import particulars
from hullgeo.floating.parts import part_table
from hullgeo.floating.section_areas import bonjean_curves, section_area_curve
from hullgeo.floating.stability import cross_curves, gz_curve
from hullgeo.floating.summary import sail_heel, stability_summary
from hullgeo.floating.tanks import capacity_plan, sounding_table
from hullgeo.floating.tapes import tape_table
from hullgeo.floating.usual_range import usual_trims
from hullgeo.subjects import declared
from hullgeo.subjects.reporting import BuildContext, NamedTables, Section, Tables, loads_of
from hullgeo.vessel.vessel import Vessel

TablesBySection = dict[str, dict[str, Table]]  # by the section's title, and then by name
LIMITS = "Limiting KG"  # the title of a section


def add_tables(tables: dict[str, Table], more: Iterable[tuple[str, Table]]) -> None:
    """Add each table as it is made. Its name is that of a file, so it may not be taken."""
    for name, table in more:
        if tables.setdefault(name, table) is not table:
            raise KeyError(f'two tables are named "{name}"')


def table_notices(vessel: Vessel, tables: Tables) -> list[str]:
    """The notices of all the tables. One that holds for only some load cases names them."""
    loads, cases = loads_of(vessel), dict[str, dict[str, None]]()
    for load, kind in product(loads, ("float", "marks", "gz", "stability", "sail_heel")):
        for notice in getattr(tables.get(f"{kind}{load.ending}"), "notices", ()):
            cases.setdefault(notice, {})[load.case.name] = None
    notices: list[str] = []
    for notice in warnings_first(line for table in tables.values() for line in table.notices):
        if 0 < len(names := cases.get(notice, {})) < len(loads):
            notices += prefixed(f"case{'s' * (len(names) > 1)} {some_of(names)}", [notice])
        else:
            notices.append(notice)
    placed = {notice.partition(": ")[2] for notice in notices}  # such as "inclining: ..."
    return [notice for notice in notices if notice not in placed]


def hull_tables(vessel: Vessel) -> NamedTables:
    yield "particulars", particulars(vessel)
    yield "hydrostatics", hydrostatic_table(vessel)
    yield "section_areas", section_area_curve(vessel)
    yield "bonjean", bonjean_curves(vessel)
    yield "cross_curves", cross_curves(vessel)


def load_tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    for name, table in judged_tables(vessel, build):
        yield name, table
        if name == "check":
            with build.faults.optional("each case's limiting KG"):
                if (margins := margin_table(vessel, table)) is not None:
                    yield "kg_margins", margins


def judged_tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    """The tables of each load case, and the verdict."""
    for load in loads_of(vessel):
        yield f"float{load.ending}", floating_position(vessel, case=load.name)
        if vessel.draft_marks:
            yield f"marks{load.ending}", draft_marks(vessel, case=load.name)
        yield f"loading{load.ending}", loading_table(vessel, case=load.name)
        if vessel._bulk_in(load.case):
            yield f"bulk{load.ending}", bulk_table(vessel, case=load.name)
        yield f"gz{load.ending}", gz_curve(vessel, case=load.name)
        yield f"stability{load.ending}", stability_summary(vessel, case=load.name)
        if vessel.sails_in(load.case):
            yield f"sail_heel{load.ending}", sail_heel(vessel, case=load.name)
    if (verdicts := Judge(build.memo, faults=build.faults).verdicts()) is not None:
        yield "check", verdicts
        if len(verdicts.weather):
            yield "weather", verdicts.weather


def limit_tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    """The envelopes of the limiting curves, without the rules of damage, which may take minutes."""
    named: set[str] = set()
    for load in loads_of(vessel):
        with suppress(InputError):  # the case has no criteria of intact stability
            envelope = partial(limiting_curves, vessel, case=load.name, damage=False, envelope=True)
            # The ends of her range are quicker than all its trims, and do unless a trim fails.
            if np.isnan((table := envelope(trims=usual_trims(vessel)[[0, -1]])).kg).all():
                table = envelope()
            if table.curve[0] not in named and np.isfinite(table.exact_kg).any():
                yield f"limiting_kg{load.ending}" if named else "limiting_kg", table
                named.add(table.curve[0])


def _parts(vessel: Vessel, build: BuildContext) -> NamedTables:
    if vessel.superstructures or vessel.appendage_bodies or vessel.cutouts:
        yield "parts", part_table(vessel)


def _tanks(vessel: Vessel, build: BuildContext) -> NamedTables:
    if vessel.tanks:
        yield "tanks", capacity_plan(vessel)
        yield "soundings", sounding_table(vessel)
        if any(tank.sounding_at or tank.sounding_pipe for tank in vessel.tanks):
            yield "tapes", tape_table(vessel)


def sections_of(vessel: Vessel) -> list[Section]:
    core = {"Parts": _parts, "Tanks": _tanks, LIMITS: limit_tables}
    own = [Section(title, tabulate, in_background=True) for title, tabulate in core.items()]
    return [*own, *declared("sections", vessel)]


def tables_of(section: Section, vessel: Vessel, build: BuildContext) -> dict[str, Table]:
    """A section that fails keeps the tables that it had made, and costs the others nothing."""
    tables: dict[str, Table] = {}
    with build.faults.optional(f'a table of the section "{section.title}"'):
        add_tables(tables, section.tabulate(vessel, build))
    return tables
