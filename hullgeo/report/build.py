"""Everything that a vessel's file allows, written into one folder."""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from pathlib import Path

from hullgeo.base.table import Table
from hullgeo.base.writing import require_writable
from hullgeo.paper.table_files import csv_bytes, workbook_bytes
from hullgeo.readers.files import FilePath, stem_of
from hullgeo.report.annexes import Annexes
from hullgeo.report.background import Background, second_process
from hullgeo.report.faults import if_possible
from hullgeo.report.folder import fill_folder
from hullgeo.report.printing import find_chromium, printed
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

STEPS = ("hydrostatics", "load cases", "estimates", "plots", "drawings and meshes", "report")


@dataclass(frozen=True)
class Build:
    """What `build` wrote: its `directory`, the `files` in it, and the `notices` of them all.

    >>> from pathlib import Path
    >>> hg.Build(Path("out"), (), ()).report.as_posix()
    'out/report.html'
    """

    directory: Path
    files: tuple[Path, ...]
    notices: tuple[str, ...]

    @property
    def report(self) -> Path:
        return self.directory / "report.html"


@type_checked(Vessel)
def build(
    vessel: Vessel,
    directory: FilePath | None = None,
    *,
    progress: Callable[[int, int], object] | None = None,
    pdf: bool = True,
    workers: int | None = None,
) -> Build:
    """Write the report, tables, drawings and meshes, and return a `Build` that lists them.

    `directory` is by default `output/<stem>/`. Everything is computed first, so a fault in the
    hydrostatics or a load case leaves the folder as it was. Anything else that fails is left out,
    with a notice. Files that an earlier build wrote there, and this one does not, are removed.

    With `pdf`, the report is also printed as report.pdf if the machine has a Chromium, such as
    Chrome or Edge. Part of the work is done in a second process, unless `workers` is 1. `progress`
    is told how many steps are done, of how many.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> built = hg.build(barge, "barge", pdf=False)
    >>> built.report.name, (built.directory / "lines.dxf").exists()
    ('report.html', True)
    """
    folder = default_directory(vessel) if directory is None else Path(directory)
    require_writable(folder)

    def begin(step: str) -> None:
        if progress:
            progress(STEPS.index(step), len(STEPS))

    with second_process(workers):
        contents, tables, notices = _contents(vessel, begin, find_chromium() if pdf else None)
    notices += fill_folder(folder, contents, vessel.sources)
    if progress:
        progress(len(STEPS), len(STEPS))
    if not all(getattr(table, "passed", True) for table in tables.values()):
        notices.append("some criteria fail or are incomplete; see the report")
    return Build(folder, tuple(folder / name for name in contents), tuple(notices))


def _contents(
    vessel: Vessel, begin: Callable[[str], None], chromium: str | None
) -> tuple[dict[str, bytes], dict[str, Table], list[str]]:
    """The files by name, and the tables and the notices that went into them."""
    annexes = Background(Annexes(vessel))
    wait_for_tables = annexes.begin(Annexes.tables)
    wait_for_pictures = annexes.begin(Annexes.pictures)
    wait_for_files = annexes.begin(Annexes.files)
    from hullgeo.report.page import Report  # slow, so the other process is started first

    (tables, missed), report = _all_tables(vessel, begin, wait_for_tables), None
    begin("plots")
    with if_possible("the body of the report", missed):
        report = Report(vessel, tables)
    begin("drawings and meshes")
    pictures, remarks = wait_for_pictures()
    notices = [line for table in tables.values() for line in table.notices]
    notices = list(dict.fromkeys([*notices, *remarks, *missed]))

    begin("report")
    page = _notices_page(notices)
    with if_possible("the body of the report", notices):
        page = report.page(pictures, notices) if report else page
    with ThreadPoolExecutor(1) as printer:
        printing = printer.submit(printed, page, chromium) if chromium else None
        others = {f"{name}.csv": csv_bytes(table) for name, table in tables.items()}
        with if_possible("the workbook", notices):
            others["tables.xlsx"] = workbook_bytes(tables, notices)
        files, remarks = wait_for_files()
        if printing:
            with if_possible("report.pdf", notices):
                others["report.pdf"] = printing.result()
    return files | {"report.html": page} | others, tables, list(dict.fromkeys(notices + remarks))


def _all_tables(
    vessel: Vessel,
    begin: Callable[[str], None],
    wait_for_annexes: Callable[[], tuple[dict[str, Table], list[str]]],
) -> tuple[dict[str, Table], list[str]]:
    """With a notice for each that is left out."""
    from hullgeo.report.concept import concept_tables
    from hullgeo.report.results import estimate_tables, hull_tables, limit_tables, load_tables
    from hullgeo.subjects.damage.report import ReportedSets, damage_tables
    from hullgeo.subjects.structure.report import structure_tables

    begin("hydrostatics")
    of_hull, missed = hull_tables(vessel), list[str]()
    begin("load cases")
    damage_sets = ReportedSets(vessel, missed)
    tables = load_tables(vessel, damage_sets) | limit_tables(vessel)
    tables |= damage_tables(vessel, damage_sets) | structure_tables(vessel, missed)
    begin("estimates")
    tables |= estimate_tables(vessel, missed) | concept_tables(vessel, missed)
    annexed, left_out = wait_for_annexes()
    return of_hull | annexed | tables, left_out + missed


def _notices_page(notices: list[str]) -> bytes:
    """What stands in for a report that could not be made."""
    items = "".join(f"<li>{escape(notice)}</li>" for notice in notices)
    page = f'<!DOCTYPE html><meta charset="utf-8"><title>Notices</title><ul>{items}</ul>\n'
    return page.encode("utf-8", "replace")


def default_directory(vessel: Vessel) -> Path:
    from hullgeo.report.results import file_name

    return Path("output", stem_of(vessel.source) if vessel.source else file_name(vessel.name))
