"""Drawings, written as .dxf, .pdf, .svg or .png by their extension, on paper from A4 to A0."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path

from hullgeo.base.writing import write_whole, writer_for
from hullgeo.paper.sheets.dxf import dxf_bytes
from hullgeo.paper.sheets.sheet import Sheet
from hullgeo.readers.files import FilePath
from hullgeo.vessel.vessel import Vessel


def _picture_bytes(sheet: Sheet, kind: str) -> bytes:
    from hullgeo.paper.sheets.picture import picture_bytes  # matplotlib is slow to import

    return picture_bytes(sheet, kind)


WRITERS: dict[str, Callable[[Sheet], bytes]] = {
    ".dxf": dxf_bytes,
    **{f".{kind}": partial(_picture_bytes, kind=kind) for kind in ("pdf", "svg", "png")},
}


def write_sheet(vessel: Vessel, path: FilePath, draw: Callable[[Vessel], Sheet]) -> Path:
    """Draw the vessel, and write the sheet in the format of the path's suffix."""
    path = Path(path)
    write_whole({path: writer_for(path, WRITERS)(draw(vessel))}, vessel.sources)
    return path
