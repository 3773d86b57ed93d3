"""What a subject adds to `build`: sections with their tables, and drawings."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from hullgeo.base.errors import SinkingError
from hullgeo.base.faults import Faults
from hullgeo.base.table import Table
from hullgeo.base.workings.page import Page
from hullgeo.criteria.sets import CriteriaSet, Memo
from hullgeo.floating.condition import choose_condition
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

if TYPE_CHECKING:
    from hullgeo.paper.sheets.sheet import Sheet

Tables = Mapping[str, Table]
NamedTables = Iterator[tuple[str, Table]]


@dataclass(frozen=True)
class BuildContext:
    """What the sections of one build share. `memo` has what `check` has already calculated.

    If it `is_booklet`, a section may leave out what only a designer needs.
    """

    memo: Memo
    faults: Faults = field(default_factory=Faults)
    is_booklet: bool = False

    def names(self, criteria: CriteriaSet) -> bool:
        """Whether any load case names this set."""
        vessel = self.memo.vessel
        return any(map(criteria.is_named_by, vessel.cases))


@dataclass(frozen=True)
class Section:
    """Tables of a build, and the part of the report that shows them.

    `tabulate` yields each table with the name of its CSV file, which no other table of the build
    may have. If it yields none, the section is left out. If it fails, the tables so far are kept,
    and a warning says what is left out.

    `template` is the path of a Jinja file below `subjects/`, which holds the section's heading and
    body. It is given the `vessel`, the section's `tables`, what `values` returns, and the functions
    of `report.page.Report`. A section without a template only writes its tables.

    The first page shows the rows of `check`, so what a section judges needs a `CriteriaSet` too.
    Tables that share no work with `check` may be made `in_background`. The stability booklet
    shows the section too, if it is `in_booklet` for the vessel.
    """

    title: str
    tabulate: Callable[[Vessel, BuildContext], Iterable[tuple[str, Table]]]
    template: str = ""
    values: Callable[[Vessel, Tables], Mapping[str, Any]] = lambda vessel, tables: {}
    in_background: bool = False
    starts_page: bool = True
    in_booklet: Callable[[Vessel], object] = lambda vessel: False

    @property
    def anchor(self) -> str:
        return file_name(self.title).replace("_", "-")


@dataclass(frozen=True)
class Drawing:
    """A sheet that a build writes as `name`.dxf and `name`.pdf, if it `applies` to the vessel."""

    name: str
    title: str
    draw: Callable[[Vessel], Sheet]
    applies: Callable[[Vessel], object] = lambda vessel: True
    notices: Callable[[Vessel], Iterable[str]] = lambda vessel: ()


@dataclass(frozen=True)
class Chapter:
    """One calculation of `workings`, if it `applies` to the vessel.

    `work` gives the page to the same code that makes the subject's tables; see `base/workings`.
    The `title` names a sheet of the workbook, so it has at most 31 letters. The sheets are in the
    order of their subjects, but for one that `is_first`.
    """

    title: str
    work: Callable[[Vessel, Page], object]
    applies: Callable[[Vessel], object] = lambda vessel: True
    is_first: bool = False


@dataclass(frozen=True)
class Load:
    """A case, or the weights of a vessel that has none. Its tables' names end in `ending`."""

    case: Case
    ending: str

    @property
    def name(self) -> str | None:
        return self.case.name if self.ending else None


def loads_of(vessel: Vessel) -> list[Load]:
    """The loads that the hull can carry. `check` fails the others."""
    return [load for load in stated_loads(vessel) if _floats(vessel, load)]


def _floats(vessel: Vessel, load: Load) -> bool:
    try:
        choose_condition(vessel, load.name, None, None)
    except SinkingError:
        return False
    return True


def stated_loads(vessel: Vessel) -> list[Load]:
    if vessel.all_weights and not vessel.cases:
        return [Load(Case(name=""), "")]
    return [Load(c, f"_{n}_{file_name(c.name)}") for n, c in enumerate(vessel.cases, start=1)]


def file_name(name: str) -> str:
    return re.sub(r"\W+", "_", name.casefold()).strip("_")[:50] or "unnamed"
