"""The general arrangement, written to a file."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.readers.files import FilePath
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def write_general_arrangement(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw the general arrangement. `room_table` has the notices about it.

    `path` ends in .dxf, .pdf, .svg or .png, and is returned. `paper` is from "A4" to "A0".

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_general_arrangement(barge, "ga.svg", paper="A3").name
    'ga.svg'
    """
    return write_sheet(vessel, path, partial(general_arrangement, paper=paper))
