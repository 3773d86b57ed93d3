"""The tables and the drawing of the plates in a build."""

from __future__ import annotations

from hullgeo.subjects.plates.cutting import plate_sheet
from hullgeo.subjects.plates.plate_lists import plate_corners, plate_table, seam_table
from hullgeo.subjects.reporting import BuildContext, Drawing, NamedTables, Section
from hullgeo.vessel.vessel import Vessel


def _plates(vessel: Vessel, build: BuildContext) -> NamedTables:
    yield "plates", plate_table(vessel)
    yield "plate_corners", plate_corners(vessel)
    yield "seams", seam_table(vessel)


SECTIONS = (Section("Plates", _plates, in_background=True),)
DRAWINGS = (Drawing("plates", "Drawing of the plates", plate_sheet),)
