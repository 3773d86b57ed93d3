"""Everything that a yard cuts and builds from, written into one folder."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from hullgeo.base.errors import InputError, OutputError, suggest
from hullgeo.base.folders import fill_folder, users_files
from hullgeo.base.notices import warnings_first, warnings_in
from hullgeo.base.targets import folder_path
from hullgeo.base.writing import require_writable
from hullgeo.paper.sheets.border import PAPERS
from hullgeo.paper.sheets.dxf import cutter_dxf_bytes
from hullgeo.paper.table_files import WRITERS, csv_bytes, workbook_bytes
from hullgeo.subjects.plates.framing.layout import has_plate_hulls
from hullgeo.subjects.plates.nesting.assembly import assembly_pages
from hullgeo.subjects.plates.nesting.gathering import is_only_drawn, job_of, only_drawn_notices
from hullgeo.subjects.plates.nesting.job import some_of
from hullgeo.subjects.plates.nesting.lists import bar_table, cut_table, order_table
from hullgeo.subjects.plates.nesting.materials import hull_density
from hullgeo.subjects.plates.nesting.sheet_drawing import SHEET, draw_sheet
from hullgeo.subjects.plates.nesting.sheet_pages import workshop_pages
from hullgeo.subjects.plates.skin.expansion import shell_expansion
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_RUN = "cut"


@dataclass(frozen=True)
class CutFiles:
    """What `cut` wrote: its `directory`, the `files` in it, and the `notices` about them.

    `warnings` has those of the notices that the user must act on.

    >>> hg.CutFiles("parts", (), ("the scantlings fail",)).warnings
    ('the scantlings fail',)
    """

    directory: Path
    files: tuple[Path, ...]
    notices: tuple[str, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)


@type_checked(Vessel)
def cut(vessel: Vessel, directory: str | os.PathLike[str], *, paper: str = "A1") -> CutFiles:
    """Write her nested sheets, their lists and the assembly drawing into a `directory`.

    Each sheet is a DXF in mm, from sheet_001.dxf on, with closed outlines on the layer CUT. `paper`
    is that of the drawings, from "A4" to "A0". The files of an earlier run are replaced or removed,
    and all other files are left as they are. If it fails, nothing is changed. A round bilge
    with over 2,500 m² of plating gets only its shell expansion.

    >>> hull = hg.Pontoon(length=4, beam=1.8, depth=0.9, plating=hg.Plating(thickness=5))
    >>> hg.cut(hg.Vessel(draft=0.4, frame_spacing=0.5, hulls=[hull]), "parts").files[0].name
    'sheet_001.dxf'
    """
    from hullgeo.paper.sheets.picture import pages_bytes  # matplotlib is slow to import

    folder = _checked_folder(directory)
    if paper.strip().upper() not in PAPERS:
        raise InputError(f'unknown paper "{paper}"; {suggest(paper, PAPERS)}')
    if is_only_drawn(vessel):
        contents, notices = dict[str, bytes](), list(only_drawn_notices(vessel))
    else:
        contents, notices = _files_of_parts(vessel, paper)
    if not has_plate_hulls(vessel):
        room = vessel.stock._room_on(hull_density(vessel))
        contents["shell_expansion.pdf"] = pages_bytes([shell_expansion(vessel, room, paper)])

    if taken := users_files(folder, contents, _RUN):
        raise OutputError(
            f"{folder}: cut would replace files that it did not write, or that have been edited: "
            f"{some_of(taken)}; move them, or choose another folder"
        )
    notices += fill_folder(folder, contents, vessel.sources, _RUN)
    notices += _strays(folder, contents)
    return CutFiles(folder, tuple(folder / name for name in contents), warnings_first(notices))


def _files_of_parts(vessel: Vessel, paper: str) -> tuple[dict[str, bytes], list[str]]:
    """The sheets, the assembly drawing and the lists by their file names, and the notices."""
    from hullgeo.paper.sheets.picture import pages_bytes  # matplotlib is slow to import

    job = job_of(vessel)
    drawings = [draw_sheet(vessel, job, sheet) for sheet in job.sheets]
    notices = list(job.notices)
    if small := [str(number) for drawing in drawings for number in drawing.unnumbered]:
        notices.append(f"these parts are too small for their numbers: {some_of(small)}; tag them")
    contents = {
        f"sheet_{each.sheet.number:03}.dxf": cutter_dxf_bytes(each.canvas, each.heading, SHEET)
        for each in drawings
    }
    contents["sheets.pdf"] = pages_bytes(workshop_pages(vessel, job, drawings, notices))
    contents["assembly.pdf"] = pages_bytes(assembly_pages(vessel, job, paper))
    tables = {"part": cut_table(vessel), "order": order_table(vessel), "bar": bar_table(vessel)}
    tables = {f"{name}_list": table for name, table in tables.items() if len(table)}
    contents |= {f"{name}.csv": csv_bytes(table) for name, table in tables.items()}
    contents["lists.xlsx"] = workbook_bytes(tables, notices, vessel.name, to_read=True)
    return contents, notices


def _checked_folder(directory: str | os.PathLike[str]) -> Path:
    folder = folder_path(directory, "a set of parts to cut")
    if folder.suffix.lower() in (".dxf", *WRITERS) and not folder.is_dir():
        raise OutputError(f"{folder}: cut writes several files; give a folder, as {folder.stem}")
    require_writable(folder)
    return folder


def _strays(folder: Path, contents: Mapping[str, bytes]) -> Iterator[str]:
    if names := sorted({path.name for path in folder.glob("sheet_*.dxf")} - set(contents)):
        yield f"{folder} has sheets that are not of this nest: {some_of(names)}; do not cut them"
