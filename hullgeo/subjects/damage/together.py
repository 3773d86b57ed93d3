"""Solving many damaged vessels in one batch, before their figures are read one by one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import ceil
from typing import TypeVar

from hullgeo.subjects.damage.curves.damaged_load import solve_curves, solve_rests, solve_uprights
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel

Item = TypeVar("Item")

_AT_ONCE = 480  # damages; more would take memory, and save no time


def in_batches(items: Sequence[Item], most: int = _AT_ONCE) -> Iterator[Sequence[Item]]:
    """The items in the fewest batches of even size."""
    count = ceil(len(items) / most)
    return (items[n * len(items) // count : (n + 1) * len(items) // count] for n in range(count))


def trace_together(vessels: Sequence[DamagedVessel], *, both_sides: bool = True) -> None:
    """Solve what `fate` reads. With `both_sides`, solve what `curves` reads too."""
    solve_uprights(each.load for each in vessels)
    floating = [each for each in vessels if not each.sinking]
    solve_curves((each.load, each.side, each.openings, each.need) for each in floating)
    if both_sides:
        either = (each for each in floating if not each.fate and each.may_lie_either_way)
        solve_curves((each.load, -each.side, each.openings, each.need) for each in either)


def settle_together(vessels: Iterable[DamagedVessel]) -> None:
    """Solve what `rest` and `rests` read, for the vessels that are not lost."""
    afloat = (each for each in vessels if not each.fate)
    solve_rests((each.load, curve) for each in afloat for curve in each.resting_curves)
