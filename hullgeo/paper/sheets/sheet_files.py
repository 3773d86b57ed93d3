"""Drawings, written as .dxf, .pdf, .svg or .png by their extension, on paper from A4 to A0."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from hullgeo.base.writing import write_whole, writer_for
from hullgeo.paper.sheets.dxf import dxf_bytes
from hullgeo.paper.sheets.figure import png_bytes
from hullgeo.paper.sheets.pdf import pdf_bytes
from hullgeo.paper.sheets.sheet import Sheet
from hullgeo.paper.sheets.svg import svg_bytes
from hullgeo.readers.files import FilePath
from hullgeo.vessel.vessel import Vessel

WRITERS: dict[str, Callable[[Sheet], bytes]] = {
    ".dxf": dxf_bytes,
    ".pdf": pdf_bytes,
    ".svg": svg_bytes,
    ".png": png_bytes,
}


def write_sheet(vessel: Vessel, path: FilePath, draw: Callable[[Vessel], Sheet]) -> Path:
    """Draw her, and write the sheet in the format of the path's suffix."""
    path = Path(path)
    write_whole({path: writer_for(path, WRITERS)(draw(vessel))}, vessel.sources)
    return path
