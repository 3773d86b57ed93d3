"""The safety plan and the mooring layout, written as .dxf, .pdf, .svg or .png."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.readers.files import FilePath
from hullgeo.subjects.outfit.mooring_plan import mooring_plan
from hullgeo.subjects.outfit.safety_plan import safety_plan
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def write_safety_plan(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw the vessel's appliances, muster stations and escape routes.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".

    >>> buoys = hg.Appliance(type="lifebuoy", deck="Main deck", at=(2, 4), mirror=True)
    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(hulls=[hull], safety=hg.Safety(appliances=[buoys]))
    >>> hg.write_safety_plan(barge, "safety.dxf").name
    'safety.dxf'
    """
    return write_sheet(vessel, path, partial(safety_plan, paper=paper))


@type_checked(Vessel)
def write_mooring_plan(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw the permanent mooring in plan and elevation.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".

    >>> line = hg.MooringLine(name="Bow", at=(40, 5, 3), bearing=45, slope=30, mirror=True)
    >>> berth = hg.Mooring(depth=10, wind_speed=50, current_speed=1, lines=[line])
    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)], mooring=berth)
    >>> hg.write_mooring_plan(barge, "mooring.dxf").name
    'mooring.dxf'
    """
    return write_sheet(vessel, path, partial(mooring_plan, paper=paper))
