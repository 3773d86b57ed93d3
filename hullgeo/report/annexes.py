"""The part of a build that needs none of its load cases' tables, so that another core can do it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from hullgeo.base.table import Table
from hullgeo.hulls.flat_plate.hull import FlatPlate
from hullgeo.report.faults import if_possible
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.exports.export_mesh import ExportMesh
    from hullgeo.paper.sheets.sheet import Sheet


@dataclass(frozen=True)
class Picture:
    """A sheet as the report shows it. `name` is the stem of its files."""

    name: str
    title: str
    svg: bytes


class Annexes:
    """Each method gives its results, and then its notices. What fails is left out, with one.

    The report shows the `tables` and the `pictures`. It can be printed while the `files` are made.
    """

    def __init__(self, vessel: Vessel) -> None:
        self._vessel = vessel

    def tables(self) -> tuple[dict[str, Table], list[str]]:
        from hullgeo.report.results import describing_tables

        notices: list[str] = []
        return describing_tables(self._vessel, notices), notices

    def pictures(self) -> tuple[list[Picture], list[str]]:
        from hullgeo.paper.sheets.sheet_files import WRITERS

        sheets, notices, pictures = self._drawn[0], [*self._drawn[1]], []
        for name, title, sheet in sheets:
            with if_possible(f"the {title.lower()}", notices):
                pictures.append(Picture(name, title, WRITERS[".svg"](sheet)))
        with if_possible("the mesh", notices):
            notices += self._skin.notices()
        return pictures, notices

    def files(self) -> tuple[dict[str, bytes], list[str]]:
        from hullgeo.exports.glb import glb_bytes
        from hullgeo.exports.meshes import stl_bytes
        from hullgeo.paper.sheets.sheet_files import WRITERS

        files, notices = dict[str, bytes](), list[str]()
        for name, title, sheet in self._drawn[0]:
            with if_possible(f"the {title.lower()}", notices):
                files |= {name + suffix: WRITERS[suffix](sheet) for suffix in (".dxf", ".pdf")}
        with if_possible("the mesh", notices):
            files["hull.stl"] = stl_bytes(self._skin)
            files["hull.glb"] = glb_bytes(self._skin, self._vessel)
        return files, notices

    @cached_property
    def _drawn(self) -> tuple[list[tuple[str, str, Sheet]], list[str]]:
        sheets, notices = [], list[str]()
        for name, title, draw in _sheets(self._vessel, notices):
            with if_possible(f"the {title.lower()}", notices):
                sheets.append((name, title, draw(self._vessel)))
        return sheets, notices

    @cached_property
    def _skin(self) -> ExportMesh:
        from hullgeo.exports.export import plain_skin

        return plain_skin(self._vessel)


def _sheets(
    vessel: Vessel, notices: list[str]
) -> Iterator[tuple[str, str, Callable[[Vessel], Sheet]]]:
    """Each one's file name, its title, and what draws it."""
    from hullgeo.subjects.arrangement import general_arrangement
    from hullgeo.subjects.lines import lines_plan
    from hullgeo.subjects.outfit import mooring_plan, safety_plan
    from hullgeo.subjects.plates import cutting
    from hullgeo.subjects.structure.midship_section import midship_sheet

    def safety_with_notices(vessel: Vessel) -> Sheet:
        notices.extend(safety_plan.safety_notices(vessel))
        return safety_plan.safety_plan(vessel)

    yield "lines", "Lines plan", lines_plan.lines_plan
    yield "ga", "General arrangement", general_arrangement.general_arrangement
    if any(isinstance(hull, FlatPlate) for hull in vessel.hulls):
        yield "plates", "Drawing of the plates", cutting.plate_sheet
    if vessel.structure and vessel.structure.is_built_to_rule:
        yield "midship", "Midship section", midship_sheet
    if vessel.safety:
        yield "safety", "Safety plan", safety_with_notices
    if vessel.mooring:
        yield "mooring", "Mooring layout", mooring_plan.mooring_plan
