"""`workings` and `write_workings`."""

from __future__ import annotations

from hullgeo.base.errors import InputError
from hullgeo.base.notices import warnings_in
from hullgeo.base.table import Column, Table
from hullgeo.base.targets import Writable, Written, write_one
from hullgeo.base.workings.page import Page
from hullgeo.report.workings.pages import WrittenPage, pages_of
from hullgeo.report.workings.workbook import workbook_of
from hullgeo.vessel.type_checks import type_checked
from hullgeo.vessel.vessel import Vessel

_COLUMNS = (
    *(Column("chapter", "Chapter"), Column("heading", "Heading"), Column("name", "Name")),
    *(Column("symbol", "Symbol"), Column("formula", "Formula"), Column("values", "Values put in")),
    *(Column("result", "Result", "", 6), Column("unit", "Unit"), Column("source", "Source")),
)


def _worked(vessel: Vessel) -> tuple[list[Page], list[str]]:
    """Her pages, and the notices of the vessel and of any chapter that is left out."""
    pages, faults = pages_of(vessel)
    if faults.crashes:
        raise RuntimeError(faults.crashes[0])
    if not pages:
        raise InputError(f"nothing can be worked out: {'; '.join(faults.distinct)}")
    return pages, [*vessel.notices, *faults.distinct]


@type_checked(Vessel)
def workings(vessel: Vessel) -> Table:
    """Each input and step of the vessel's estimates, in the order in which they are worked.

    A row has its `chapter` and `heading`, its `name` and `symbol`, the `formula`, that formula with
    its `values` put in, the `result` with its `unit`, and the `source`. An input has no formula.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> steps = hg.workings(barge)
    >>> [row["formula"] for row in steps.rows if row["symbol"] == "K1"]
    ['0.2 + 0.02 × log10(V)']
    """
    pages, notices = _worked(vessel)
    rows = [
        (
            *(each.page.title, line.heading, line.name, line.symbol),
            *(each.formula(line), each.values(line), line.value, line.unit, line.source),
        )
        for each in map(WrittenPage.of, pages)
        for line in each.shown
    ]
    notices = [*notices, *(note for page in pages for note in page.notes)]
    title = f"{vessel.name}: workings"
    return Table.of_rows(title, _COLUMNS, rows, notices=notices, sources=vessel.sources)


@type_checked(Vessel)
def write_workings(vessel: Vessel, path: Writable, *, format: str | None = None) -> Written:
    """Write the steps of `workings` as a workbook, in which each step is a live formula.

    `path` ends in .xlsx, and is returned. It may be a binary file object, with a `format`.

    >>> barge = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
    >>> hg.write_workings(barge, "workings.xlsx").name
    'workings.xlsx'
    """

    def make(_: None) -> bytes:
        pages, notices = _worked(vessel)
        return workbook_of(vessel.name, pages, warnings_in(notices))

    return write_one(path, format, {".xlsx": None}, make, vessel.sources)
