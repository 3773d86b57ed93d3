"""The highest KG at which one damage passes, in about a third of the steps of a bisection."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Protocol, TypeVar

import numpy as np

from hullgeo.criteria.criterion import Criterion
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.vessel.flooding import Inlet


class _Verdict(Protocol):
    @property
    def status(self) -> str: ...

    @property
    def criteria(self) -> Sequence[Criterion]: ...


class _Flooding(_Verdict, Protocol):
    @property
    def passed_openings(self) -> list[Inlet]: ...


Trial = TypeVar("Trial", bound=_Verdict)
Judged = TypeVar("Judged", bound=_Flooding)


@dataclass(frozen=True)
class _Spread(Generic[Judged]):
    """A trial whose `status` is a pass only if the water spreads as it does at a lower KG."""

    kg: float
    judged: Judged
    status: str
    criteria: Sequence[Criterion]


def with_g_at_keel(afloat: LoadedVessel) -> LoadedVessel:
    cog = np.array([*afloat.condition.cog[:2], afloat.vessel.datum.keel])
    return LoadedVessel(afloat.vessel, replace(afloat.condition, cog=cog))


def last_before_a_failure(
    judge: Callable[[float], Judged],
    lowest: tuple[float, Judged],
    highest: tuple[float, Judged],
    precision: float,
) -> tuple[float, Judged | None]:
    """As `last_that_passes`, where every lower KG must pass too. With None, `highest` is reached.

    A higher G may heel the vessel until water passes an opening and levels her, so a pass may lie
    above a failure. Each way in which the water spreads is therefore searched in turn, from below.
    """

    def spread(kg: float, judged: Judged | None = None) -> _Spread[Judged]:
        judged = judged or judge(kg)
        is_alike = judged.passed_openings == lowest[1].passed_openings
        return _Spread(kg, judged, judged.status if is_alike else "fail", judged.criteria)

    while (top := spread(*highest)).status != "pass":
        bottom = spread(*lowest)
        kg, above = last_that_passes(spread, (bottom.kg, bottom), (top.kg, top), precision)
        if above.judged.status != "pass":
            return kg, above.judged
        lowest = above.kg, above.judged
    return top.kg, None


def last_that_passes(
    judge: Callable[[float], Trial],
    passing: tuple[float, Trial],
    failing: tuple[float, Trial],
    precision: float,
) -> tuple[float, Trial]:
    """A KG that passes, and the damage as it fails within `precision` above that.

    The KGs tried are among those of a bisection, and the margins of the criteria say which to try
    next. If no pass lies above a failure, the answer does not depend on the path to it.
    """
    span = failing[0] - passing[0]
    cells = 1 if span <= precision else 2 ** (int(np.log2(span / precision)) + 1)
    low, high, widths = 0, cells, [np.inf] * 3
    tried = {low: passing[1], high: failing[1]}
    while high - low > 1:
        nearest = sorted(tried, key=lambda n: abs(n - next(reversed(tried))))[:2]
        roots = (_first_zero(tried, a, b, tried[high]) for a, b in (nearest, [low, high]))
        root = next((root for root in roots if low <= root <= high), None)
        if root is None or high - low > widths[-3] / 2:  # the margins are no guide
            root = (low + high) / 2
        widths.append(high - low)
        place = min(max(round(root), low + 1), high - 1)
        tried[place] = judge(passing[0] + span * place / cells)
        low, high = (place, high) if tried[place].status == "pass" else (low, place)
    return passing[0] + span * low / cells, tried[high]


def _first_zero(tried: dict[int, Trial], one: int, other: int, failed: Trial) -> float:
    """Where a failed criterion first has no margin, on a line through two trials; or NaN."""
    zeros = []
    for first, second, row in zip(
        tried[one].criteria, tried[other].criteria, failed.criteria, strict=True
    ):
        a, b = first.margin, second.margin
        if row.status == "fail" and a is not None and b is not None and a != b:
            zeros.append(one + (other - one) * a / (a - b))
    return min(zeros, default=np.nan)
