"""The regressions on the parent ships in the report."""

from __future__ import annotations

from hullgeo.subjects.reporting import BuildContext, NamedTables, Section
from hullgeo.subjects.sizing.size import regression_points, regressions
from hullgeo.vessel.vessel import Vessel


def _tables(vessel: Vessel, build: BuildContext) -> NamedTables:
    if vessel.brief and vessel.brief.parents:
        yield from (("regressions", regressions(vessel)), ("parents", regression_points(vessel)))


SECTIONS = (Section("Sizing", _tables, "sizing/section.html"),)
