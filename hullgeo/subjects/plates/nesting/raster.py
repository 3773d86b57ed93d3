"""Shapes and sheets as grids of cells, each held in the bits of one integer.

Cell (x, y) is bit `x * height + y`, so the lowest bit is the leftmost and then the lowest cell.
One shift and one AND then test all positions of a shape at once.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices

_TOUCH = 1e-7  # of a cell: an edge this near to a cell's border does not enter the cell


@dataclass(frozen=True)
class Grid:
    """A sheet's `room`, (length, width) in m, in square cells of the side `cell`."""

    room: tuple[float, float]
    cell: float

    @cached_property
    def length(self) -> int:
        return int(self.room[0] / self.cell) + 2

    @cached_property
    def height(self) -> int:
        """Whole bytes, so that a column is packed without a shift."""
        return 8 * (int(self.room[1] / self.cell + 1) // 8 + 1)

    def block(self, columns: int, rows: int) -> int:
        """The cells of a rectangle at the origin."""
        column = ((1 << rows) - 1).to_bytes(self.height // 8, "little")
        return int.from_bytes(column * columns, "little")


class Mask:
    """Every cell that a shape touches. Its `rings` start at x = 0 and y = 0, and fit the grid."""

    def __init__(self, rings: Sequence[Floats], grid: Grid) -> None:
        cells = _touched([ring / grid.cell for ring in rings])
        padded = np.zeros((len(cells), grid.height), bool)
        padded[:, : cells.shape[1]] = cells
        self.bits = int.from_bytes(np.packbits(padded, bitorder="little").tobytes(), "little")
        self.count = self.bits.bit_count()
        spare = np.maximum(grid.room - rings[0].max(axis=0), 0) / grid.cell
        self.positions = grid.block(*(int(each + _TOUCH) + 1 for each in spare))
        rows, edges = np.diff(cells.T, axis=1, prepend=False, append=False).nonzero()
        self.runs: list[list[tuple[int, int]]] = [[] for _ in range(cells.shape[1])]
        for row, start, end in np.column_stack([rows[::2], edges.reshape(-1, 2)]).tolist():
            self.runs[row].append((start, end))


class Board:
    """The cells of one sheet that are still free."""

    def __init__(self, grid: Grid) -> None:
        self._height = grid.height
        self._taken = 0
        # Entry k has the cells from which 2**k cells in a row are free.
        self._free = [grid.block(grid.length, grid.height)]

    def take(self, mask: Mask, position: int) -> None:
        bits = mask.bits << position
        self._taken |= bits
        self._free = [self._free[0] ^ bits]

    def first_position(self, mask: Mask) -> int | None:
        """The leftmost and then the lowest position at which the mask meets no taken cell.

        Where a position fails, the run of cells that collides there is tested at all positions.
        """
        positions, height = mask.positions, self._height
        while positions:
            position = (positions ^ (positions - 1)).bit_length() - 1
            collisions = (self._taken >> position) & mask.bits
            if not collisions:
                return position
            column, row = divmod(collisions.bit_length() - 1, height)
            start, end = next(run for run in mask.runs[row] if column < run[1])
            power = (end - start).bit_length() - 1
            free = self._free_runs(power)
            positions &= free >> (start * height + row)
            positions &= free >> ((end - (1 << power)) * height + row)
        return None

    def _free_runs(self, power: int) -> int:
        while len(self._free) <= power:
            last = self._free[-1]
            self._free.append(last & (last >> (self._height << (len(self._free) - 1))))
        return self._free[power]


def _touched(rings: Sequence[Floats]) -> Flags:
    """The cells, (columns, rows), that an edge crosses or that lie inside. Units are cells."""
    starts = np.concatenate([ring[:-1] for ring in rings])
    ends = np.concatenate([ring[1:] for ring in rings])
    columns, rows = np.ceil(starts.max(axis=0) - _TOUCH).astype(int).clip(1)
    low, high = np.sort([starts[:, 1], ends[:, 1]], axis=0)
    first = np.floor(low + _TOUCH).astype(int)
    counts = np.maximum(np.ceil(high - _TOUCH).astype(int) - first, 0)
    edge = np.repeat(np.arange(len(starts)), counts)
    row = first[edge] + np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    (x, y), (run, rise), low, high = starts[edge].T, (ends - starts)[edge].T, low[edge], high[edge]
    is_level = np.abs(rise) < _TOUCH
    slope = run / np.where(is_level, 1, rise)
    below, middle, above = (x + slope * (np.clip(row + at, low, high) - y) for at in (0, 0.5, 1))
    left, right = np.sort(np.where(is_level, [x, x + run], [below, above]), axis=0)

    def from_column(column: Floats, row: Indices) -> Indices:
        place = row * (columns + 1) + column.astype(int).clip(0, columns)
        return np.bincount(place, minlength=rows * (columns + 1)).reshape(rows, -1)

    crossed = from_column(np.floor(left + _TOUCH), row) - from_column(np.ceil(right - _TOUCH), row)
    through = (low <= row + 0.5) & (row + 0.5 < high)
    crossings = from_column(np.ceil(middle[through] - 0.5), row[through])
    inside = crossings.cumsum(axis=1, dtype=np.int8) & 1
    return np.asarray(((crossed.cumsum(axis=1) > 0) | (inside > 0))[:, :-1].T)
