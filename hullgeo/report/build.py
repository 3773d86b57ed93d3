"""Everything that a vessel's file allows, written into one folder.

A second process finds the limiting KG and makes all that needs the scene. If that process fails,
the first does its work, with a notice. The other files are written while Chromium prints the
report.
"""

from __future__ import annotations

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import escape
from pathlib import Path
from typing import TypeVar

from hullgeo.base.faults import Faults
from hullgeo.base.folders import fill_folder
from hullgeo.base.notices import printed_lines, warnings_first, warnings_in
from hullgeo.base.table import Table
from hullgeo.base.targets import folder_path
from hullgeo.base.writing import require_writable
from hullgeo.criteria.findings import NOT_CHECKED
from hullgeo.criteria.sets import Memo
from hullgeo.criteria.verdicts import count_faults
from hullgeo.paper.table_files import csv_bytes, workbook_bytes
from hullgeo.readers.files import FilePath, stem_of
from hullgeo.readers.sources import UNNAMED
from hullgeo.report.annexes import Annexes
from hullgeo.report.background import Background, second_process
from hullgeo.report.page import HULL_PLOTS, Report
from hullgeo.report.printing import find_chromium, printed
from hullgeo.report.results import (
    LIMITS,
    add_tables,
    hull_tables,
    load_tables,
    sections_of,
    table_notices,
    tables_of,
)
from hullgeo.report.workings.pages import pages_of
from hullgeo.report.workings.workbook import workbook_of
from hullgeo.subjects.reporting import BuildContext, file_name
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

STEPS = ("hydrostatics", "load cases", "calculations", "plots", "drawings and meshes", "report")

Made = TypeVar("Made")


@dataclass(frozen=True)
class Build:
    """What `build` wrote: its `directory`, the `files` in it, and the `notices` of them all.

    `warnings` has the notices without the notes on method. `crashes` repeats the warnings that
    tell of a fault in hullgeo itself. If there are any, the folder is not complete. `verdict` is
    that of the report's first page: "pass", "fail", "incomplete" or "not checked".

    >>> from pathlib import Path
    >>> hg.Build(Path("out"), (), ()).report.as_posix()
    'out/report.html'
    """

    directory: Path
    files: tuple[Path, ...]
    notices: tuple[str, ...]
    crashes: tuple[str, ...] = ()
    verdict: str = NOT_CHECKED

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notices that say that a result may be wrong, or that the user must act."""
        return warnings_in(self.notices)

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

    `directory` is by default `output/<stem>/`. Everything is computed first, so bad input to the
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
    folder = default_directory(vessel) if directory is None else folder_path(directory, "a build")
    require_writable(folder)

    def begin(step: str) -> None:
        if progress:
            progress(STEPS.index(step), len(STEPS))

    faults = Faults()
    with second_process(workers):
        chromium = find_chromium() if pdf else None
        contents, tables, verdict = _contents(vessel, faults, begin, chromium)
    notices = faults.distinct + fill_folder(folder, contents, vessel.sources)
    if progress:
        progress(len(STEPS), len(STEPS))
    if "check" in tables and (short := count_faults(tables["check"].status)):
        notices.insert(0, f"some criteria fail or are incomplete ({short}); see the report")
    files = tuple(folder / name for name in contents)
    crashes = tuple(dict.fromkeys(faults.crashes))
    return Build(folder, files, warnings_first(notices), crashes, verdict)


def _contents(
    vessel: Vessel, faults: Faults, begin: Callable[[str], None], chromium: str | None
) -> tuple[dict[str, bytes], dict[str, Table], str]:
    """The files by name, their tables, and the verdict. `faults` gets all the notices."""
    annexes = Background(Annexes(vessel))
    in_background = [each.title for each in sections_of(vessel) if each.in_background]
    wait_for_tables = {t: annexes.begin(Annexes.tables, t) for t in in_background if t != LIMITS}
    wait_for_pictures = annexes.begin(Annexes.pictures)
    wait_for_cover = annexes.begin(Annexes.cover)
    wait_for_tables[LIMITS] = annexes.begin(Annexes.tables, LIMITS, is_shared=True)

    def collect(wait: Callable[[], tuple[Made, Faults]]) -> Made:
        made, more = wait()
        faults.add(more)
        return made

    context, tables = BuildContext(Memo(vessel), faults), dict[str, Table]()
    begin("hydrostatics")
    with faults.required("the table of hydrostatics"):
        tables.update(hull_tables(vessel))
    # The report asks for these from its top, so the second process begins from the bottom.
    plots = {
        name: annexes.begin(Annexes.plot, tables[name], is_shared=True)
        for name in reversed(HULL_PLOTS)
        if name in tables
    }
    wait_for_files = annexes.begin(Annexes.files)
    begin("load cases")
    with faults.required("a load case"):
        tables.update(load_tables(vessel, context))
    begin("calculations")
    here = [each for each in sections_of(vessel) if not each.in_background]
    sections = {each.title: tables_of(each, vessel, context) for each in here}
    sections = {title: collect(wait_for_tables[title]) for title in in_background} | sections
    for own in sections.values():
        with faults.required("a table"):
            add_tables(tables, own.items())
    faults.notices[:0] = table_notices(vessel, tables)
    pages, of_workings = pages_of(vessel)
    faults.add(Faults(of_workings.crashes, of_workings.crashes))  # the tables tell of bad input
    begin("plots")
    report = None
    with faults.optional("the body of the report"):
        report = Report(vessel, tables, sections, plots, faults)
    begin("drawings and meshes")
    pictures, cover = collect(wait_for_pictures), collect(wait_for_cover)
    begin("report")
    page = _notices_page(faults.distinct)
    with faults.optional("the body of the report"):
        page = report.page(pictures, cover, faults) if report else page
    with ThreadPoolExecutor(1) as printer:
        printing = printer.submit(printed, page, chromium) if chromium else None
        others = {f"{name}.csv": csv_bytes(table) for name, table in tables.items()}
        with faults.optional("the workbook"):
            others["tables.xlsx"] = workbook_bytes(tables, faults.distinct)
        with faults.optional("workings.xlsx"):
            others["workings.xlsx"] = workbook_of(vessel.name, pages, vessel.warnings)
        if cover.png:
            others["perspective.png"] = cover.png
        files = collect(wait_for_files)
        if printing:
            with faults.optional("report.pdf"):
                others["report.pdf"] = printing.result()
    faults.notices += annexes.notices
    return files | {"report.html": page} | others, tables, report.verdict if report else NOT_CHECKED


def _notices_page(notices: list[str]) -> bytes:
    """What stands in for a report that could not be made."""
    items = "".join(f"<li>{escape(line)}</li>" for line in printed_lines(notices))
    page = f'<!DOCTYPE html><meta charset="utf-8"><title>Notices</title><ul>{items}</ul>\n'
    return page.encode("utf-8", "replace")


def default_directory(vessel: Vessel) -> Path:
    source = None if vessel.source == UNNAMED else vessel.source
    return Path("output", stem_of(source) if source else file_name(vessel.name))
