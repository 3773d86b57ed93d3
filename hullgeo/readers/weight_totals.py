"""Telling the items of a weight list from the rows that add them up."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.hulls.datum import FromHull
from hullgeo.readers.cells import Cell
from hullgeo.readers.weight_places import Place

TOTAL = r"(grand |sub-? ?)?(totals?|sum|summe|gesamt|totaal|jumlah|soma|suma|somme)\b"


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
    items: list[Item] = []
    for number, row in enumerate(rows):
        if row.total:
            below = [other for other in rows[number + 1 :] if not other.total]
            if not (_is_sum(row, items[::-1]) or _is_sum(row, below)):
                raise row.cell.error(
                    f'"{row.name}" is not the sum of the rows beside it; '
                    "rename it if it is an item, or remove it"
                )
        elif _is_sum(row, items[::-1]):
            raise row.cell.error(
                f'"{row.name}" adds up the rows above it; '
                f'call it "Total {row.name}", or if it is an item move it before them'
            )
        else:
            items.append(row)
    if not items:
        raise InputError("the list has no weights; add a row for each")
    return items


def leading_sums(items: list[Item]) -> list[str]:
    """Warnings of items that add up the rows below them, as the heading of a group does."""
    return [
        f'{item.cell.address}: "{item.name}" adds up the rows below it, and was counted too; '
        f'if it is their sum, call it "Total {item.name}"'
        for number, item in enumerate(items)
        if _is_sum(item, items[number + 1 :])
    ]


def _is_sum(row: Item, others: list[Item]) -> bool:
    """Whether the first few others give a row's mass and, unless it is a total, its centre."""
    figures = np.reshape([(each.mass, *each.centre) for each in others], (-1, 4))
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
