"""One design of a study: built, measured and judged."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any

from hullgeo.base.errors import HullgeoError, InputError, SinkingError, did_you_mean, suggest
from hullgeo.base.notices import warnings_first
from hullgeo.base.table import Column, Table
from hullgeo.criteria.check import Judge
from hullgeo.criteria.findings import NOT_CHECKED
from hullgeo.criteria.plan import named_sets
from hullgeo.criteria.sets import Memo
from hullgeo.floating.arguments import names_in
from hullgeo.floating.floating import floating_position
from hullgeo.floating.particulars import particulars
from hullgeo.floating.summary import stability_summary
from hullgeo.hulls.pontoon import Pontoon
from hullgeo.subjects import declared
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.loading import Case, Service, Weight
from hullgeo.vessel.names import all_named
from hullgeo.vessel.paths import Address, changed, find_number, recipe_of
from hullgeo.vessel.vessel import Vessel

NOT_BUILT = "not built"

_CORE_TABLES = (
    StudyTable("info", lambda vessel, case: particulars(vessel), rank=0),
    StudyTable("float", lambda vessel, case: floating_position(vessel, case=case), rank=3),
    StudyTable("gz", lambda vessel, case: stability_summary(vessel, case=case), rank=4),
)


def _tables() -> dict[str, StudyTable]:
    """By name, in the order in which a key is looked for."""
    tables: list[StudyTable] = [*_CORE_TABLES, *declared("outputs")]
    return {table.name: table for table in sorted(tables, key=lambda table: table.rank or 0)}


@dataclass(frozen=True)
class Outcome:
    """One design's result, in plain values that can be pickled and saved as JSON."""

    status: str
    reason: str = ""
    outputs: list[Any] = field(default_factory=list)
    verdicts: list[dict[str, Any]] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)


_LOADS = {"weights", "cases", "tanks", "service", "inclining"}


class _RecentHulls(deque[object]):
    """The hulls of the last few designs, held so that later designs can share their bodies."""

    def __init__(self) -> None:
        super().__init__(maxlen=8)

    def __reduce__(self) -> tuple[Any, ...]:
        return _worker_hulls, ()


@cache
def _worker_hulls() -> _RecentHulls:
    """The cache of hulls in one worker, which gets a new copy of the trial with each design."""
    return _RecentHulls()


@dataclass(frozen=True)
class Trial:
    """A function from the variables' values to an outcome. `outputs` are (table, key) pairs."""

    recipe: Mapping[str, Any]
    addresses: tuple[Address, ...]
    outputs: tuple[tuple[str, str], ...]
    case: str | None
    criteria: tuple[str, ...] | None
    files: tuple[tuple[Path, str], ...] = field(default=(), repr=False)  # with their checksums
    _recent: _RecentHulls = field(default_factory=_RecentHulls, repr=False, compare=False)

    def vessel(self, values: Sequence[float]) -> Vessel:
        changes = dict(zip(self.addresses, values, strict=True))
        vessel = Vessel._rebuilt(changed(self.recipe, changes), self.files)
        self._recent.append(vessel.hulls)
        return vessel

    def __call__(self, values: Sequence[float]) -> Outcome:
        # One thread each: the designs share the cores, and sums then round alike everywhere.
        with _thread_pools().limit(limits=1):
            try:
                return self._judge(self.vessel(values))
            except HullgeoError as error:
                return Outcome(NOT_BUILT, str(error), [None] * len(self.outputs))

    def _judge(self, vessel: Vessel) -> Outcome:
        first, tables = vessel.name_or_first(self.case), {}
        for name in dict(self.outputs):
            table = _tables()[name]
            tables[name] = table.tabulate(vessel, self.case if table.judges_every_case else first)
        outputs = [_least(tables[name], key) for name, key in self.outputs]
        notices = [line for each in tables.values() for line in each.notices]
        notices += self._overridden(vessel) + self._mismeasured(vessel)
        if (verdicts := Judge(Memo(vessel), self.criteria).verdicts(self.case)) is None:
            return Outcome(NOT_CHECKED, "", outputs, [], list(warnings_first(notices)))
        notices = list(warnings_first([*notices, *verdicts.notices]))
        return Outcome(
            verdicts.verdict, "; ".join(verdicts.faults), outputs, verdicts.rows, notices
        )

    def _mismeasured(self, vessel: Vessel) -> list[str]:
        """A warning if the lightship is measured, and so belongs to one hull alone."""
        tables = {address[0] for address in self.addresses}
        if not vessel._is_lightship_measured or tables <= _LOADS:
            return []
        return [
            "each design's lightship is found from the same [inclining], which was of one hull; "
            "if the hull's shape varies, list the lightship as a [[weight]]"
        ]

    def _overridden(self, vessel: Vessel) -> list[str]:
        """A notice for each case that overrides a varied key of the service."""
        keys = [address[1] for address in self.addresses if address[0] == "service"]
        return [
            f'case "{case.name}" has its own {key}, which service.{key} does not vary; '
            f"vary case.{case.name}.service.{key}"
            for case in vessel.cases
            for key in keys
            if case.service and key in case.service.model_fields_set
        ]


def plan_trial(
    vessel: Vessel,
    paths: Iterable[str],
    outputs: Iterable[str],
    case: str | None,
    criteria: str | Iterable[str] | None,
) -> tuple[Trial, list[Column]]:
    """The trial and its outputs' columns. What is misnamed is refused before any design is made."""
    addresses = tuple(find_number(vessel, path) for path in paths)
    if not addresses:
        raise InputError("nothing is varied; give vary, as --vary hull.length=15:18, or a [study]")
    if len(set(addresses)) < len(addresses):
        raise InputError("a number is varied twice; name each once")
    sets = names_in(criteria)
    cases = vessel.cases if case is None else all_named("case", case, vessel.cases)
    for each in cases or [Case(name="")]:
        named_sets(vessel, each, sets)  # refuses a wrong name

    @cache
    def table_of(name: str) -> Table:
        table = _tables()[name]
        try:
            return table.tabulate(vessel, vessel.name_or_first(case))
        except SinkingError:
            # The designs may float, though this vessel does not. Only the keys are wanted.
            return table.tabulate(_example_barge(table.example_inputs), None)

    found = [_find_output(name, table_of) for name in outputs]
    keys = tuple((table, key) for table, key, _ in found)
    recipe = recipe_of(vessel, addresses)
    for name in dict(keys):
        recipe |= _tables()[name].held(vessel, case)
    trial = Trial(recipe, addresses, keys, case, sets, files=vessel._loaded_files)
    return trial, [column for *_, column in found]


def _example_barge(inputs: Mapping[str, Any]) -> Vessel:
    return Vessel(
        draft=1,
        hulls=(Pontoon(length=20, beam=2, depth=2),),
        weights=(Weight(name="Load", mass=20, cog=(10, 0, 0)),),
        service=Service(speed=8),
        **inputs,
    )


def _find_output(name: str, table_of: Callable[[str], Table]) -> tuple[str, str, Column]:
    prefix, _, key = name.strip().casefold().rpartition(".")
    tables = _tables()
    if prefix and prefix not in tables:
        raise InputError(f'output "{name}" names no table; {suggest(prefix, tables)}')
    known: list[str] = []
    lacking: list[str] = []
    for source in [prefix] if prefix else [t.name for t in tables.values() if t.rank is not None]:
        try:
            table = table_of(source)
        except InputError as error:
            lacking.append(f"there are none of {source}, since {error}")
            continue
        for column in table.columns:
            if column.key == key:
                label = f"{column.label} ({prefix})" if prefix else column.label
                return source, key, replace(column, key=name.strip().casefold(), label=label)
            known.append(column.key)
    remedies = [suggest(key, known)] if known else []
    if not did_you_mean(key, known):
        remedies += lacking[:1]
    raise InputError(f'unknown output "{name}"; {"; ".join(remedies)}')


def _least(table: Table, key: str) -> Any:
    """A column's one value; or for a vessel whose two sides differ, the lesser value."""
    return min((row[key] for row in table.rows if row[key] is not None), default=None)


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  # its own pool must be loaded, to be found
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()
