"""What a subject adds to `build`: sections with their tables, and drawings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from hullgeo.base.faults import Faults
from hullgeo.base.table import Table
from hullgeo.criteria.findings import Finding, finding_of
from hullgeo.criteria.sets import CriteriaSet, Memo, choose_sets
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.sheets.sheet import Sheet

Tables = Mapping[str, Table]
NamedTables = Iterator[tuple[str, Table]]


@dataclass(frozen=True)
class BuildContext:
    """What the sections of one build share. `memo` has what `check` has already calculated."""

    memo: Memo
    faults: Faults = field(default_factory=Faults)

    def names(self, criteria: CriteriaSet) -> bool:
        """Whether any load case is judged by this set."""
        vessel = self.memo.vessel
        return any(criteria in choose_sets(vessel, case) for case in vessel.cases)


@dataclass(frozen=True)
class Section:
    """Tables of a build, and the part of the report that shows them.

    `tabulate` yields each table with the name of its CSV file, which no other table of the build
    may have. If it yields none, the section is left out. If it fails, the tables so far are kept,
    and the first page calls the section incomplete.

    `template` is the path of a Jinja file below `subjects/`, which holds the section's heading and
    body. It is given the `vessel`, the section's `tables`, what `values` returns, and the functions
    of `report.page.Report`. A section without a template only writes its tables.

    Each table that has a `status` column gets a verdict on the first page, unless `findings` gives
    the verdicts instead. `check` does not see these: it needs a `CriteriaSet`. Tables that judge
    nothing and share no work with `check` may be made `in_background`.
    """

    title: str
    tabulate: Callable[[Vessel, BuildContext], Iterable[tuple[str, Table]]]
    template: str = ""
    values: Callable[[Vessel, Tables], Mapping[str, Any]] = lambda vessel, tables: {}
    findings: Callable[[Vessel, Tables], Iterable[Finding]] | None = None
    in_background: bool = False
    starts_page: bool = True

    @property
    def anchor(self) -> str:
        return file_name(self.title).replace("_", "-")

    def verdicts(self, vessel: Vessel, tables: Tables) -> list[Finding]:
        if self.findings:
            return list(self.findings(vessel, tables))
        return [finding_of(self.title, table) for table in tables.values() if "status" in table]


@dataclass(frozen=True)
class Drawing:
    """A sheet that a build writes as `name`.dxf and `name`.pdf, if it `applies` to the vessel."""

    name: str
    title: str
    draw: Callable[[Vessel], Sheet]
    applies: Callable[[Vessel], object] = lambda vessel: True
    notices: Callable[[Vessel], Iterable[str]] = lambda vessel: ()


@dataclass(frozen=True)
class Load:
    """A case, or the weights of a vessel that has none. Its tables' names end in `ending`."""

    case: Case
    ending: str

    @property
    def name(self) -> str | None:
        return self.case.name if self.ending else None


def loads_of(vessel: Vessel) -> list[Load]:
    if vessel.all_weights and not vessel.cases:
        return [Load(Case(name=""), "")]
    return [Load(c, f"_{n}_{file_name(c.name)}") for n, c in enumerate(vessel.cases, start=1)]


def file_name(name: str) -> str:
    return re.sub(r"\W+", "_", name.casefold()).strip("_")[:50] or "unnamed"
