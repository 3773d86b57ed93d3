"""The commands `build` and `booklet`."""

import json as json_text
import sys
from pathlib import Path
from typing import Annotated

import hullgeo as hg
from hullgeo.base.errors import located
from hullgeo.cli.command import Command, Job
from hullgeo.cli.options import CRASHED, Json, Source, flag, output
from hullgeo.cli.printing import show_outcome, show_table


def build(
    source: Source,
    directory: Annotated[Path | None, output("DIR", "The folder [output/<stem>].")] = None,
    no_pdf: Annotated[bool, flag("--no-pdf", "Do not print the report as a PDF.")] = False,
) -> int:
    """A report, with all the tables, drawings and meshes."""
    # Imported here, so that the second process starts before the slow imports, and --help has none.
    from hullgeo.report.background import second_process

    with second_process():
        from hullgeo.report.build import STEPS

        def announce(done: int, total: int) -> None:
            if done < total:
                print(f"[{done + 1}/{total}] {STEPS[done]}", file=sys.stderr, flush=True)

        vessel = hg.load(source) if isinstance(source, Path) else source()
        with located(vessel.source):
            built = hg.build(vessel, directory, progress=announce, pdf=not no_pdf)
    show_outcome(built.warnings, [])
    if count := len(built.notices) - len(built.warnings):
        notes = "1 note" if count == 1 else f"{count} notes"
        print(f"notice: the report has {notes} on method", file=sys.stderr)
    show_outcome([], [built.report])
    names = [path.name for path in built.files if path != built.report and path.suffix != ".csv"]
    tables = len(built.files) - len(names) - 1
    print(f"and beside it {', '.join(names)}, and {tables} tables as .csv", file=sys.stderr)
    if built.verdict == "pass" and not built.crashes:  # a failure has its warning
        print("the vessel meets every criterion that its file asks for", file=sys.stderr)
    for crash in built.crashes:
        print(f"error: {crash}", file=sys.stderr)
    return CRASHED if built.crashes else 0


def booklet(
    vessel: "hg.Vessel",
    path: Annotated[Path, output("OUT", "The booklet: .pdf or .html.")],
    json: Json = False,
) -> int:
    """The trim and stability booklet, for the surveyor and the master."""
    written = hg.write_booklet(vessel, path)
    if json:
        print(json_text.dumps(written.to_dict()))
    show_outcome(written.warnings, [path])
    for crash in written.crashes:
        print(f"error: {crash}", file=sys.stderr)
    return CRASHED if written.crashes else 0


def workings(
    vessel: "hg.Vessel",
    path: Annotated[
        Path | None, output("OUT", "A workbook of live formulas, .xlsx; or a table.")
    ] = None,
    json: Json = False,
) -> None:
    """The estimates step by step, each with its formula and its source."""
    table = hg.workings(vessel)
    if path and path.suffix.lower() == ".xlsx":
        hg.write_workings(vessel, path)
        if json:
            show_table(table, None, json)
        show_outcome([] if json else table.notices, [path])
    else:
        on_screen = "chapter", "name", "symbol", "result", "unit"
        show_table(table if path or json else table.select(*on_screen), path, json)


COMMANDS = (
    Command(build, Job.START),
    Command(booklet, Job.START),
    Command(workings, Job.ESTIMATE),
)
