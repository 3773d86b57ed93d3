"""The outfit in the report, with the safety plan and the mooring layout."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.criteria.findings import Finding, finding_of
from hullgeo.subjects.outfit.figures import (
    electrical_loads,
    lamp_table,
    mooring_table,
    outfit_summary,
)
from hullgeo.subjects.outfit.mooring_plan import mooring_plan
from hullgeo.subjects.outfit.safety_plan import safety_notices, safety_plan
from hullgeo.subjects.outfit.sets import described_sets, outfit
from hullgeo.subjects.reporting import BuildContext, Drawing, NamedTables, Section, Tables
from hullgeo.vessel.vessel import Vessel


def _tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    yield "outfit", (needs := outfit(vessel, criteria=described_sets(vessel)))
    if not needs.passed:
        build.faults.notices.append(
            "some of the outfit falls short or is not given; see the report"
        )
    yield "outfit_summary", outfit_summary(vessel)
    if vessel.mooring:
        yield "mooring_lines", mooring_table(vessel)
    if vessel.electrical and vessel.electrical.loads:
        yield "electrical_loads", electrical_loads(vessel)
    if vessel.electrical and vessel.electrical.lamp_lumens:
        yield "lamps", lamp_table(vessel)


def _findings(vessel: Vessel, tables: Tables) -> Iterator[Finding]:
    """The outfit's finding. The table "outfit" judges the mooring lines too."""
    yield finding_of("Outfit", tables["outfit"])


SECTIONS = (Section("Outfit", _tables, "outfit/section.html", findings=_findings),)
DRAWINGS = (
    Drawing("safety", "Safety plan", safety_plan, lambda vessel: vessel.safety, safety_notices),
    Drawing("mooring", "Mooring layout", mooring_plan, lambda vessel: vessel.mooring),
)
