"""What a set of criteria is, and which sets there are."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol, TypeVar

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.criteria.criterion import Criterion, noting_allowance, set_key
from hullgeo.criteria.own_levers import own_levers
from hullgeo.criteria.own_limits import own_limits
from hullgeo.criteria.slips import OWN_CRITERIA, SUBDIVISION
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.subjects import declared
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

OWN = "own"  # the set of the user's limits and levers that name no rule

Shared = TypeVar("Shared")


class Memo:
    """A cache of one vessel's results, shared among the sets, the load cases and the report."""

    def __init__(self, vessel: Vessel) -> None:
        self.vessel = vessel
        self._results: dict[object, Any] = {}

    def get(self, compute: Callable[[Vessel], Shared]) -> Shared:
        """The result of `compute(vessel)`, which is called only once."""
        if compute not in self._results:
            self._results[compute] = compute(self.vessel)
        result: Shared = self._results[compute]
        return result


class KgSearch(Protocol):
    """The search for the limiting KG of a set that is not judged on the intact GZ curve."""

    @property
    def provisos(self) -> Sequence[str]:
        """The provisos of every limit that this search finds."""

    def below(self, ceiling: float, mass: float, lcg: float) -> tuple[float, Criterion | None]:
        """The limiting KG and its governing criterion; or `ceiling` and None, if that passes."""


class CurveSearch(Protocol):
    """How a set that is not judged on the intact GZ curve lowers the limiting curves."""

    @property
    def provisos(self) -> Sequence[str]:
        """What a load must meet besides the curves."""

    @property
    def is_quick(self) -> bool:
        """Whether it reads only the upright state, so that it can be tried at every point."""

    def passes(self, afloat: LoadedVessel) -> bool: ...

    def highest(
        self, ceiling: float, load: Callable[[float], LoadedVessel]
    ) -> tuple[float, Criterion | None]:
        """As `KgSearch.below`, for the `load` at any KG."""


@dataclass(frozen=True)
class CriteriaSet:
    """Criteria that a load case asks for by their `name`. Give one of the first three.

    - `of_load` judges the load as it floats at rest.
    - `of_curve` judges the GZ curve to one side. Each criterion is reported on its worse side, and
      the set has a limiting KG. With `is_published`, the curve allows for the worst free surfaces
      of fuel and water.
    - `of_vessel` judges the vessel as a whole. It is run once, if the file asks for the set.
      A case that names the set is judged by `of_load` instead, if the set has that too.
    - `of_damaged` judges the load and the `DamagedVessel` that it becomes, for `check --damage`.
    - `kg_search` finds the limiting KG of a set that has no `of_curve`.
    - `curve_search` does so for the limiting curves. A set that `bounds_drafts` does not depend on
      KG or on how the load is spread, and the curves end where it fails.
    - `unchecked` gives the rows that are incomplete at any KG, and that those searches leave out.
    - `notices` are added to the result whenever the set is judged.
    - `asked_for` says what in the file calls for this set in a case, if anything does. The set is
      then part of the verdict, though the case does not name it.
    - `covers_every_case`: a case that names the set asks for it in all cases.
    - `leaves_out` has another set's name, and the clause that is left to that set.
    - `is_slow`: it takes seconds or minutes, so it is run only if some case names it. Otherwise its
      row is incomplete, and names the `command` that runs it.
    - `is_reserved`: the user's own set may not have this name. A new set must leave it False, since
      a saved file may already use the name; the user's set then takes the name, and the built-in
      set is known as "built-in-" and its name.
    - `counts_items`: its values go in steps, so they give an optimiser no slope.
    - `reads` names the tables that it reads besides those that float her: see `criteria.slips`. A
      slip in one makes its rows incomplete. By default a slip in any table does.
    - `keys` lists the keys, such as "service.wind_speed", that it reads and that serve nothing but
      criteria. If the file states one, and no set that reads it is judged, `check` warns.
      `keys_for` gives more such keys, which it reads for some vessels only.
    """

    name: str
    of_load: Callable[[LoadedVessel], Iterable[Criterion]] | None = None
    of_curve: Callable[[HeeledSide], Iterable[Criterion]] | None = None
    of_vessel: Callable[[Vessel], Iterable[Criterion]] | None = None
    of_damaged: Callable[[LoadedVessel, Any], Iterable[Criterion]] | None = None
    kg_search: Callable[[Vessel, Case], KgSearch] | None = None
    curve_search: Callable[[Vessel, Case], CurveSearch] | None = None
    bounds_drafts: bool = False
    unchecked: Callable[[Vessel], Iterable[Criterion]] = lambda vessel: ()
    notices: Callable[[LoadedVessel], Iterable[str]] = lambda afloat: ()
    asked_for: Callable[[Vessel, Case], str] = lambda vessel, case: ""
    covers_every_case: bool = False
    command: str = ""
    leaves_out: tuple[str, str] | None = None
    is_published: bool = False
    is_slow: bool = False
    is_reserved: bool = False
    counts_items: bool = False
    reads: tuple[str, ...] | None = None
    keys: tuple[str, ...] = ()
    keys_for: Callable[[Vessel], tuple[str, ...]] = lambda vessel: ()

    @property
    def is_of_damage(self) -> bool:
        return self.reads == SUBDIVISION

    def is_named_by(self, case: Case) -> bool:
        return self.name in map(set_key, case.criteria)

    def judge(self, afloat: LoadedVessel, memo: Memo) -> list[Criterion]:
        """Judge one load by this set. A set whose cases share their work overrides this."""
        if self.of_load:
            return list(self.of_load(afloat))
        if self.of_vessel:
            return list(self.of_vessel(afloat.vessel))
        return self.on_worse_side(afloat.sides)

    def is_wanted(self, vessel: Vessel, case: Case) -> bool:
        """Whether the case names this set, or the file calls for it there."""
        naming = [case, *vessel.cases] if self.covers_every_case else [case]
        return any(map(self.is_named_by, naming)) or bool(self.asked_for(vessel, case))

    def unchecked_in_limits(self, vessel: Vessel) -> list[str]:
        """Why a limiting KG by this set is incomplete: one clause for each `unchecked` row."""
        return [
            f'the limiting KG by {self.name} leaves out "{row.name}", since {row.reason}'
            for row in self.unchecked(vessel)
        ]

    def on_side(self, side: HeeledSide) -> Iterable[Criterion]:
        assert self.of_curve, f'the set "{self.name}" has no way to be judged'
        if not self.is_published:
            return self.of_curve(side)
        load = side.afloat.condition
        return [noting_allowance(each, load, load) for each in self.of_curve(side.with_allowance)]

    def on_worse_side(self, sides: Sequence[HeeledSide]) -> list[Criterion]:
        criteria = []
        for both in zip(*map(self.on_side, sides), strict=True):
            margins = [-np.inf if found.margin is None else found.margin for found in both]
            worse = int(np.argmin(margins))
            alike = min(margins) == max(margins) or max(margins) - min(margins) < 1e-9
            criteria.append(both[worse] if alike else both[worse].to_side(sides[worse].curve.side))
        return criteria


def built_in_sets() -> dict[str, CriteriaSet]:
    return {each.name: each for each in declared("criteria")}


def known_sets(vessel: Vessel) -> dict[str, CriteriaSet]:
    """The built-in sets, and those that the vessel's own limits and levers make up."""
    known = built_in_sets()
    rules = [limit.rule for limit in vessel.limits] + [lever.rule for lever in vessel.levers]
    for name in dict.fromkeys(set_key(rule or OWN) for rule in rules):
        if name in known and known[name].is_reserved:
            raise InputError(
                f'rule = "{name}" of a limit or lever names a built-in set; choose another name'
            )
        quantities = [x.quantity for x in vessel.limits if set_key(x.rule or OWN) == name]
        if name in known:  # the rest of the file may still ask for it
            known[f"built-in-{name}"] = replace(known[name], name=f"built-in-{name}")
        known[name] = CriteriaSet(
            name,
            of_curve=partial(_own_criteria, name),
            asked_for=partial(_own_is_unnamed, name),
            reads=OWN_CRITERIA,
            keys=("service.wind_speed",) if "sail_heel" in quantities else (),
        )
    return known


def _own_criteria(name: str, side: HeeledSide) -> Iterator[Criterion]:
    vessel = side.afloat.vessel
    yield from own_limits([x for x in vessel.limits if set_key(x.rule or OWN) == name], side)
    yield from own_levers([x for x in vessel.levers if set_key(x.rule or OWN) == name], side)


def _own_is_unnamed(name: str, vessel: Vessel, case: Case) -> str:
    """Limits that name no rule hold in every case, and so does a rule that no case names."""
    is_named = name != OWN and any(name in map(set_key, each.criteria) for each in vessel.cases)
    return "" if is_named else "the file has limits or levers of your own"
