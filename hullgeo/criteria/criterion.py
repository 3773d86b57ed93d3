"""One criterion as judged for one load, and the helpers that rule sets share."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from hullgeo.base.errors import some_of
from hullgeo.criteria.provisos import curve_provisos, outside_range
from hullgeo.criteria.weather import Weather
from hullgeo.floating.condition import Condition
from hullgeo.floating.loaded_vessel import HeeledSide, LoadedVessel
from hullgeo.geometry.arrays import Floats

Status = Literal["pass", "fail", "incomplete", "not applicable"]

NOTABLE_RISE = 5e-4  # m, of G
_EQUAL = 1e-9  # a value that is on its limit but for rounding passes
_CLAUSE = re.compile(r'(?:(?<!\S)".*?"(?![^\s,;:.)])|(?!; ).)+(?:; |$)', re.DOTALL)


@dataclass(frozen=True)
class Mark:
    """A heeling lever in m, or an area over that lever between two heels, for the GZ plot.

    A lever that `falls` decreases with the square of the heel's cosine. A lever that follows any
    other law has a `curve`, which gives the lever at any heels in degrees.
    """

    label: str
    lever: float = 0.0
    heels: tuple[float, float] | None = None
    falls: bool = False
    curve: Callable[[Floats], Floats] | None = None

    def at(self, heels: Floats) -> Floats:
        if self.curve:
            return self.curve(heels)
        return np.asarray(self.lever * np.cos(np.radians(heels)) ** (2 if self.falls else 0))


@dataclass(frozen=True)
class Criterion:
    """One criterion with its limit and its value. A value that does not exist fails.

    `sense` is +1 for a least value and -1 for a greatest. `notes` explain the row whatever its
    status, and `provisos` are what a pass would rest on. `side` is the worse side, if there is one,
    and `damage` the worst damage. A row that `is_out_of_range` is incomplete where it would pass.
    The last row of the weather criterion has its `weather` figures.
    """

    clause: str
    name: str
    unit: str
    sense: int
    limit: float | None = None
    value: float | None = None
    notes: tuple[str, ...] = ()
    provisos: tuple[str, ...] = ()
    unjudged: Status | None = None
    marks: tuple[Mark, ...] = ()
    side: str = "both"
    damage: str = ""
    is_out_of_range: bool = False
    weather: Weather | None = None

    @property
    def margin(self) -> float | None:
        if self.unjudged or self.value is None or self.limit is None:
            return None
        return self.sense * (self.value - self.limit)

    @property
    def status(self) -> Status:
        if not self.unjudged and (self.margin is None or not self.margin >= -_EQUAL):
            return "fail"
        status = self.unjudged or "pass"
        return "incomplete" if status == "pass" and self.is_out_of_range else status

    @property
    def rests_on(self) -> str:
        return "; ".join(dict.fromkeys(self.provisos)) if self.status == "pass" else ""

    @property
    def reason(self) -> str:
        provisos = self.provisos if self.status == "pass" else ()
        return "; ".join(dict.fromkeys([*self.notes, *provisos]))

    def judged(
        self, value: float | None, limit: float | None = None, reason: str = ""
    ) -> Criterion:
        reason = reason or (
            "there is no such equilibrium: the vessel capsizes" if value is None else ""
        )
        return self._with(value=value, limit=self.limit if limit is None else limit).noting(reason)

    def _with(self, **changes: object) -> Criterion:
        """`dataclasses.replace` without `__init__`, which took a tenth of a search for KG."""
        changed = object.__new__(Criterion)
        vars(changed).update(vars(self), **changes)
        return changed

    def marked(self, *marks: Mark) -> Criterion:
        return self._with(marks=(*self.marks, *marks))

    def by_area(
        self,
        side: HeeledSide,
        start: float,
        end: float,
        limit: float | None = None,
        lever: float = 0.0,
    ) -> Criterion:
        """Judge by the area between GZ and a constant lever, as far as the curve goes."""
        judged = self.by_curve(side, side.curve.area(start, end, lever), limit, reaching=end)
        return judged.marked(Mark(self.name, lever, (start, min(end, side.curve.end))))

    def by_heel(
        self, side: HeeledSide, cause: str, lever: float, limit: float | None = None
    ) -> Criterion:
        """Judge by the heel under a constant lever."""
        heel, reaching = side.curve.balance(lever), side.curve.watertight.balance(lever)
        return self.by_curve(side, heel, limit, reaching=reaching or 0).marked(Mark(cause, lever))

    def by_peak(self, side: HeeledSide) -> Criterion:
        """Judge by the angle of the greatest GZ."""
        return self.by_curve(side, side.curve.peak()[0], reaching=side.curve.watertight.peak()[0])

    def by_curve(
        self, side: HeeledSide, value: float | None, limit: float | None = None, *, reaching: float
    ) -> Criterion:
        """Judge by a value for which the GZ curve is read as far as the heel `reaching`."""
        floods = floods_at(side) if side.curve.end < reaching else ""
        return self.judged(value, limit, floods).resting_on(*curve_provisos(side.afloat))

    def to_side(self, side: str) -> Criterion:
        return replace(self, side=side)

    def noting(self, reason: str) -> Criterion:
        return self._with(notes=(*self.notes, reason)) if reason else self

    def resting_on(self, *provisos: str) -> Criterion:
        return self._with(provisos=(*self.provisos, *filter(None, provisos)))

    def in_wind(self, side: HeeledSide) -> Criterion:
        """Add a proviso for the weights on deck that have no windage."""
        return self.resting_on(*side.afloat.windage.notices(side.afloat.displacement))

    def beyond_range(self, faults: list[str]) -> Criterion:
        """Add the ways in which the vessel is outside the range of the rule."""
        if not (outside := outside_range(faults)) or self.status == "not applicable":
            return self
        return replace(self, is_out_of_range=True, notes=(outside, *self.notes)).resting_on(outside)

    def range_accepted(self) -> Criterion:
        return replace(self, is_out_of_range=False)

    def lacking(self, *keys: str) -> Criterion:
        return self.needing(f"give {' and '.join(keys)} in [service]")

    def needing(self, remedy: str) -> Criterion:
        return replace(self, unjudged="incomplete", notes=(remedy,))

    def inapplicable(self, reason: str) -> Criterion:
        return replace(self, unjudged="not applicable", notes=(reason,))

    def out_of_scope(self, reason: str) -> Criterion:
        """Not applicable, because the rule is not for such a vessel at all."""
        return replace(self.inapplicable(reason), is_out_of_range=True)


def set_key(name: str) -> str:
    return "-".join(name.casefold().replace("_", " ").replace("-", " ").split())


def at_least(clause: str, name: str, unit: str, limit: float | None = None) -> Criterion:
    return Criterion(clause, name, unit, 1, limit)


def at_most(clause: str, name: str, unit: str, limit: float | None = None) -> Criterion:
    return Criterion(clause, name, unit, -1, limit)


def missing(side: HeeledSide, *keys: str) -> list[str]:
    return [key for key in keys if getattr(side.afloat.service, key) is None]


def floods_at(side: HeeledSide) -> str:
    return f"the vessel floods at {side.curve.end:.1f}°, where the curve ends"


def judged_with_fault(criterion: Criterion, value: float, fault: str) -> Criterion:
    """Judge a value. If it fails, the `fault` is the row's note."""
    judged = criterion.judged(float(value))
    return judged.noting(fault) if judged.status == "fail" else judged


def noting_allowance(
    criterion: Criterion, intact: Condition, left: Condition, names: Mapping[str, str] | None = None
) -> Criterion:
    """Note how far G is raised for the consumables in `left`, the load after any damage.

    The rise is on the `intact` displacement, as GM and GZ are. `names` renames the tanks. A load
    that has the allowance as a line of its own needs no note.
    """
    if criterion.unjudged or intact.has_allowance or not left.allowance.tanks:
        return criterion
    tanks = some_of((names or {}).get(name, name) for name in left.allowance.tanks)
    if not intact.case.slack_consumables:
        return criterion.resting_on(f"the worst free surface of {tanks} is left out")
    if (rise := left.allowance.moment / intact.displacement) < NOTABLE_RISE:
        return criterion
    return criterion.noting(
        f"G is taken {rise:.3f} m higher, for the worst free surface of {tanks}"
    )


def crowding_moment(afloat: LoadedVessel) -> float | None:
    """The passengers' heeling moment in t·m, at 75 kg a person; None if an input is missing."""
    service = afloat.service
    if service.passengers == 0:
        return 0.0
    if service.passengers is None or service.crowding_offset is None:
        return None
    return 0.075 * service.passengers * abs(service.crowding_offset)


def crowding_lever(side: HeeledSide) -> float | list[str]:
    """The passengers' heeling lever in m, or else the keys of [service] that are missing."""
    if (moment := crowding_moment(side.afloat)) is None:
        return missing(side, "passengers", "crowding_offset")
    return moment / side.afloat.displacement


def beam_over_depth(side: HeeledSide) -> float:
    moulded = side.afloat.vessel.moulded
    return moulded.beam / moulded.depth


def worst_status(statuses: Iterable[str]) -> Status:
    """The worst status: "fail", then "incomplete", then "pass". Nothing judged is incomplete."""
    found = set(statuses)
    if "fail" in found:
        return "fail"
    return "pass" if "pass" in found and "incomplete" not in found else "incomplete"


def in_one_clause(names: str) -> str:
    """The user's text for a note: in quotes, if `clauses_of` would otherwise split it."""
    return f'"{names}"' if "; " in names else names


def clauses_of(reason: str) -> list[str]:
    """Split a row's `reason` or `rests_on` into its clauses. A name in quotes stays whole."""
    return [clause.removesuffix("; ") for clause in _CLAUSE.findall(reason)]


def distinct_clauses(reasons: Iterable[str]) -> list[str]:
    """The clauses of many rows, without repeats, in the order of their first appearance."""
    return list(dict.fromkeys(clause for reason in reasons for clause in clauses_of(reason)))
