"""Telling the items of a weight list from the rows that add them up."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import accumulate

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import FromHull
from hullgeo.readers.cells import Cell
from hullgeo.readers.weight_places import Place

TOTAL = r"(grand |sub-? ?)?(totals?|sum|summe|gesamt|totaal|jumlah|soma|suma|somme)\b"
_ENOUGH = 1.01  # of a row's mass: rows that weigh more than this cannot be its parts


@dataclass(frozen=True)
class Item:
    """One `row` of a weight list, with the `cell` of its mass. It is a `total` if its name says so.

    It is `centred` if its x is only the middle of its `ends`.
    """

    row: list[Cell]
    cell: Cell
    name: str
    mass: float
    x: Place
    y: float | str = 0.0
    z: float | str = 0.0
    fsm: float = 0.0
    ends: tuple[Place, Place] | None = None
    centred: bool = False
    total: bool = False

    @property
    def centre(self) -> tuple[float, ...]:
        """The numbers of its x, y and z. For "deck+1.2" the number is 1.2."""
        across = (FromHull.of(each) or FromHull("", float(each)) for each in (self.y, self.z))
        return self.x.number, *(each.offset for each in across)


def without_totals(rows: list[Item]) -> list[Item]:
    """The rows that are items. "Total hull" must add up the rows beside it, and no item may."""
    items = [row for row in rows if not row.total]
    figures, above = _Figures(items), 0
    for row in rows:
        is_sum = _is_sum(row, figures.before(above, row.mass))
        if row.total and not (is_sum or _is_sum(row, figures.starting(above, row.mass))):
            raise row.cell.error(
                f'"{row.name}" is not the sum of the rows beside it; '
                "rename it if it is an item, or remove it"
            )
        if is_sum and not row.total:
            raise row.cell.error(
                f'"{row.name}" adds up the rows above it; '
                f'call it "Total {row.name}", or if it is an item move it before them'
            )
        above += not row.total
    if not items:
        raise InputError("the list has no weights; add a row for each")
    return items


def leading_sums(items: list[Item]) -> list[str]:
    """Warnings of items that add up the rows below them, as the heading of a group does."""
    figures = _Figures(items)
    return [
        f'{item.cell.address}: "{item.name}" adds up the rows below it, and was counted too; '
        f'if it is their sum, call it "Total {item.name}"'
        for number, item in enumerate(items)
        if _is_sum(item, figures.starting(number + 1, item.mass))
    ]


class _Figures:
    """The mass and centre of each item. A run of them is given only as far as it weighs `mass`."""

    def __init__(self, items: list[Item]) -> None:
        self._rows = np.reshape([(each.mass, *each.centre) for each in items], (-1, 4))
        self._sums = [0.0, *accumulate(max(each.mass, 0) for each in items)]

    def before(self, place: int, mass: float) -> Floats:
        """The items above a place, from the nearest."""
        first = bisect_left(self._sums, self._sums[place] - _ENOUGH * mass) if mass else place
        return self._rows[first:place][::-1]

    def starting(self, place: int, mass: float) -> Floats:
        stop = bisect_right(self._sums, self._sums[place] + _ENOUGH * mass) if mass else place
        return self._rows[place:stop]


def _is_sum(row: Item, figures: Floats) -> bool:
    """Whether the first few `figures` give a row's mass and, unless it is a total, its centre."""
    mass = figures[:, 0].cumsum()
    alike = np.abs(mass - row.mass) < 0.005 * row.mass
    if row.total or not alike[1:].any():
        return bool(row.total and alike.any())
    centres = (figures[:, :1] * figures[:, 1:]).cumsum(axis=0)[1:][alike[1:]] / row.mass
    spread = np.ptp(figures[: alike.nonzero()[0][-1] + 1, 1:], axis=0).any()
    # A sum with no LCG of its own has its centre anywhere in its range.
    reach = row.ends[1].number - row.x.number if row.centred and row.ends else 0
    near = np.isclose(centres, row.centre, 0.01, np.add(0.051, [reach, 0, 0]))
    return bool(spread and near.all(axis=1).any())
