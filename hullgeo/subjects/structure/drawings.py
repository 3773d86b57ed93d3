"""The midship section, written as .dxf, .pdf, .svg or .png."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.readers.files import FilePath
from hullgeo.subjects.structure.midship_section import midship_sheet
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def write_midship_section(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw the plates and stiffeners amidships, with their sizes.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".

    >>> hull = hg.Pontoon(length=40, beam=10, depth=3)
    >>> barge = hg.Vessel(draft=2, hulls=[hull], structure=hg.Structure(rule="bki"))
    >>> hg.write_midship_section(barge, "midship.dxf").name
    'midship.dxf'
    """
    return write_sheet(vessel, path, partial(midship_sheet, paper=paper))
