"""The freeboard in the report."""

from __future__ import annotations

from hullgeo.subjects.freeboard.assignment import FREEBOARD_RULES, freeboard_table
from hullgeo.subjects.freeboard.sets import SETS
from hullgeo.subjects.reporting import (
    BuildContext,
    NamedTables,
    Section,
    file_name,
)
from hullgeo.vessel.vessel import Vessel


def _freeboards(vessel: Vessel, build: BuildContext) -> NamedTables:
    for each in SETS:
        if each.name in FREEBOARD_RULES and build.names(each):
            yield f"freeboard_{file_name(each.name)}", freeboard_table(vessel, each.name)


SECTIONS = (
    Section(
        "Freeboard",
        _freeboards,
        "freeboard/section.html",
        starts_page=False,
        in_booklet=lambda vessel: True,
    ),
)
