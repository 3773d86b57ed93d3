"""The table of offsets and the lines plan in a build."""

from __future__ import annotations

from hullgeo.subjects.lines.lines_plan import lines_plan
from hullgeo.subjects.lines.offsets import offset_table
from hullgeo.subjects.reporting import BuildContext, Drawing, NamedTables, Section
from hullgeo.vessel.vessel import Vessel


def _offsets(vessel: Vessel, build: BuildContext) -> NamedTables:
    yield "offsets", offset_table(vessel)


SECTIONS = (Section("Offsets", _offsets, in_background=True),)
DRAWINGS = (Drawing("lines", "Lines plan", lines_plan),)
