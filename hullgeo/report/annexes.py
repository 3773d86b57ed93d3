"""The part of a build that needs no table of a load case, so that a second process can do it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from hullgeo.base.faults import Faults
from hullgeo.base.notices import Note
from hullgeo.base.table import Table
from hullgeo.criteria.sets import Memo
from hullgeo.exports.export import plain_skin
from hullgeo.exports.export_mesh import ExportMesh
from hullgeo.exports.glb import glb_bytes
from hullgeo.exports.meshes import stl_bytes
from hullgeo.paper.plots.figures import figure_bytes
from hullgeo.paper.plots.plot import plot
from hullgeo.paper.sheets.sheet import Sheet
from hullgeo.paper.sheets.sheet_files import WRITERS
from hullgeo.rendering.picture import encoded, render
from hullgeo.rendering.tracing import can_trace
from hullgeo.report.results import sections_of, tables_of
from hullgeo.report.scene import view_of
from hullgeo.subjects import declared
from hullgeo.subjects.reporting import BuildContext, Drawing
from hullgeo.vessel.vessel import Vessel


@dataclass(frozen=True)
class Picture:
    """A sheet as the report shows it. `name` is the stem of its files, and `size` is in mm."""

    name: str
    title: str
    svg: bytes
    paper: str
    size: tuple[float, float]
    scale: float


@dataclass
class Cover:
    """Her shaded picture as a `png` file and as a smaller `jpeg`, and the data of her 3D `view`."""

    png: bytes = b""
    jpeg: bytes = b""
    view: dict[str, Any] | None = None


class Annexes:
    """Each method returns its results and its faults. What fails is left out.

    The report shows the `tables`, the `pictures` and the `cover`. It can be printed while the
    `files` are made. All that needs her scene is here, so that one process alone builds it.
    """

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel

    def tables(self, title: str) -> tuple[dict[str, Table], Faults]:
        """Those of the section with this title."""
        build = BuildContext(Memo(self._vessel))
        section = next(each for each in sections_of(self._vessel) if each.title == title)
        return tables_of(section, self._vessel, build), build.faults

    def plot(self, table: Table) -> bytes:
        """A table's plot as SVG. A fault is raised."""
        return figure_bytes(plot(table), "svg")

    def pictures(self) -> tuple[list[Picture], Faults]:
        pictures, faults = [], Faults()
        faults.add(self._drawn[1])
        for drawing, sheet in self._drawn[0]:
            with faults.optional(f"the {drawing.title.lower()}"):
                svg, on_paper = WRITERS[".svg"](sheet), (sheet.paper, sheet.size, sheet.scale)
                pictures.append(Picture(drawing.name, drawing.title, svg, *on_paper))
        with faults.optional("the mesh"):
            faults.notices += self._skin.notices()
        return pictures, faults

    def cover(self) -> tuple[Cover, Faults]:
        cover, faults = Cover(), Faults()
        with faults.optional("the 3D view"):
            cover.view = view_of(self._vessel)
        if not can_trace():
            faults.notices.append(Note("there is no shaded picture, as embreex is not installed"))
            return cover, faults
        with faults.optional("the shaded picture"):
            picture = render(self._vessel)
            cover.png, cover.jpeg = encoded(picture, "PNG"), encoded(picture, "JPEG")
        return cover, faults

    def files(self) -> tuple[dict[str, bytes], Faults]:
        files, faults = dict[str, bytes](), Faults()
        for drawing, sheet in self._drawn[0]:
            with faults.optional(f"the {drawing.title.lower()}"):
                files |= {drawing.name + end: WRITERS[end](sheet) for end in (".dxf", ".pdf")}
        with faults.optional("the mesh"):
            files["hull.stl"] = stl_bytes(self._skin)
        with faults.optional("hull.glb"):
            files["hull.glb"] = glb_bytes(self._skin, self._vessel)
        return files, faults

    @cached_property
    def _drawn(self) -> tuple[list[tuple[Drawing, Sheet]], Faults]:
        sheets, faults, vessel = [], Faults(), self._vessel
        for drawing in declared("drawings", vessel):
            if drawing.applies(vessel):
                with faults.optional(f"the {drawing.title.lower()}"):
                    faults.notices += drawing.notices(vessel)
                    sheets.append((drawing, drawing.draw(vessel)))
        return sheets, faults

    @cached_property
    def _skin(self) -> ExportMesh:
        return plain_skin(self._vessel)
