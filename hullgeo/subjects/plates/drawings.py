"""The plates and the frame templates, written to files."""

from __future__ import annotations

from functools import partial
from pathlib import Path

from hullgeo.paper.sheets.sheet_files import write_sheet
from hullgeo.readers.files import FilePath
from hullgeo.subjects.plates.cutting import frame_sheet, plate_sheet
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel


@type_checked(Vessel)
def write_plates(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw each plate at its true shape, as a closed contour on the layer CUT.

    An unrolled plate has its RULINGS and FRAME_MARKS on those layers. `path` ends in .dxf, .pdf,
    .svg or .png, and is returned. `paper` is from "A4" to "A0".

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_plates(barge, "plates.svg").name
    'plates.svg'
    """
    return write_sheet(vessel, path, partial(plate_sheet, paper=paper))


@type_checked(Vessel)
def write_frames(vessel: Vessel, path: FilePath, *, paper: str = "A1") -> Path:
    """Draw the moulded section at each frame, as closed contours on the layer CUT.

    The frames are at the vessel's `frame_spacing`. `path` ends in .dxf, .pdf, .svg or .png, and is
    returned. `paper` is from "A4" to "A0".

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_frames(barge.replace(frame_spacing=10), "frames.svg").name
    'frames.svg'
    """
    return write_sheet(vessel, path, partial(frame_sheet, paper=paper))
