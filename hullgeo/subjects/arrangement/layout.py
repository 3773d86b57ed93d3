"""Laying the views of an arrangement out on the room that a sheet has for them."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.paper.sheets.sheet import Canvas

_LEAST_GAP, _ROUND_LIST = 6.0, 10.0  # text units
_WIDER_GAPS = (11, 15, 20, 26, 34, 45, 60)
_SMALL = 0.7  # of the profile's length: a shorter plan may stand beside the others

Group = dict[int, Floats]  # the shift of each of some views, by their numbers


class _Choice(NamedTuple):
    """How many `small` and `large` plans leave the profile's column, and how they are grouped.

    The small plans are in `stacks`. Of the end views, `beside` are level with the profile, and the
    others are in rows of `in_row`.
    """

    small: int
    large: int
    stacks: int
    beside: int
    in_row: int


@dataclass(frozen=True)
class Layout:
    """The `boxes`, (N, 2, 2), of the profile, then of the `plans`, the `ends`, and the lists.

    The profile stays in place. Plans in one column keep their x, and end views in one row keep
    their height. `room` is the width and height to fill, and `unit` the length of a text unit.
    """

    boxes: Floats
    plans: int
    ends: int
    room: Floats
    unit: float

    def fits(self) -> bool:
        return self._first_choice() is not None

    def shifts(self) -> Group | None:
        """The most usual layout that fits, with its gaps as wide as the room allows."""
        if (choice := self._first_choice()) is None:
            return None
        gaps = np.full(3, _LEAST_GAP)
        for width, which in product(_WIDER_GAPS, range(3)):
            wider = np.where(np.arange(3) == which, width, gaps)
            if self._placed(choice, wider * self.unit):
                gaps = wider
        return self._placed(choice, gaps * self.unit)

    def _first_choice(self) -> _Choice | None:
        sizes = np.ptp(self.boxes, axis=1)
        if (sizes > self.room).any() or sizes.prod(axis=1).sum() > self.room.prod():
            return None
        gaps = np.full(3, _LEAST_GAP * self.unit)
        return next((choice for choice in self._choices() if self._placed(choice, gaps)), None)

    def _by_size(self) -> tuple[list[int], list[int]]:
        length = np.ptp(self.boxes[:, :, 0], axis=1)
        numbers = range(1, self.plans + 1)
        small = [n for n in numbers if length[n] < _SMALL * length[0]]
        return small, [n for n in numbers if n not in small]

    def _choices(self) -> Iterator[_Choice]:
        small, large = self._by_size()
        gap = np.full(2, _LEAST_GAP * self.unit)
        moved = product(range(len(small) + 1), range(len(large) + 1))
        columns = [
            pair
            for pair in sorted(moved, key=lambda pair: pair[0] + 1.5 * pair[1])
            if self._fits(self._column([0, *self._parted(*pair)[0]], gap))
        ]
        rows = range(self.ends, 0, -1) or [1]
        for in_row, beside in product(rows, range(self.ends, -1, -1)):
            if in_row == self.ends or in_row < self.ends - beside or not self.ends:
                for (a, b), stacks in product(columns[:12], (1, 2, 3)):
                    if stacks <= max(a, 1):
                        yield _Choice(a, b, stacks, beside, in_row)

    def _parted(self, small: int, large: int) -> tuple[list[int], list[int], list[int]]:
        """The plans under the profile, the highest `small` ones, and the lowest `large` ones."""
        smalls, larges = self._by_size()
        first, last = smalls[:small], larges[len(larges) - large :]
        return [n for n in range(1, self.plans + 1) if n not in first + last], first, last

    def _placed(self, choice: _Choice, gaps: Floats) -> Group | None:
        """`gaps` are those across the sheet, down it, and down the profile's column."""
        gap = gaps[:2]
        under, small, large = self._parted(choice.small, choice.large)
        ends = [*range(self.plans + 1, self.plans + 1 + self.ends)]
        top = self._row([0, *ends[: choice.beside]], gap)
        placed = top | self._column([0, *under], gaps[::2], top)
        if not self._fits(placed):
            return None
        rest = ends[choice.beside :]
        rows = [
            self._row(rest[n : n + choice.in_row], gap) for n in range(0, len(rest), choice.in_row)
        ]
        stacks = [part.tolist() for part in np.array_split(small, choice.stacks)]
        columns = [self._column(numbers, gap) for numbers in (large, *stacks) if numbers]
        # No other view stands between the profile and the plans under it.
        taken = np.array([*self._moved(top), self._bounds({n: placed[n] for n in (0, *under)})])
        for group in (*rows, *columns) if choice.beside else (*columns, *rows):
            if not len(shifts := self._free_places(self._bounds(group), taken, gap)):
                return None
            placed |= {n: own + shifts[0] for n, own in group.items()}
            taken = np.append(taken, [self._bounds(group) + shifts[0]], axis=0)
        for n in range(self.plans + self.ends + 1, len(self.boxes)):
            if (shift := self._place_of_list(self.boxes[n], self._moved(placed))) is None:
                return None
            placed[n] = shift
        return placed

    def _bounds(self, group: Group) -> Floats:
        return bounds_of(self._moved(group).reshape(-1, 2))

    def _moved(self, group: Group) -> Floats:
        return np.asarray(self.boxes[list(group)] + np.array(list(group.values()))[:, None])

    def _fits(self, group: Group) -> bool:
        return bool((np.ptp(self._bounds(group), axis=0) <= self.room).all())

    def _row(self, numbers: Sequence[int], gap: Floats) -> Group:
        group, wall = {}, self.boxes[numbers[0], 0, 0]
        for n in numbers:
            group[n] = np.array([wall - self.boxes[n, 0, 0], 0])
            wall += np.ptp(self.boxes[n, :, 0]) + gap[0]
        return group

    def _column(self, numbers: Sequence[int], gap: Floats, top: Group | None = None) -> Group:
        """Each under the last. Plans that are clear of one another share a centreline."""
        rows: list[list[int]] = []
        for n in numbers:
            last = rows[-1] if rows else [0]
            if last != [0] and _apart(self.boxes[last], self.boxes[n], self.unit)[:, 0].all():
                rows[-1].append(n)
            else:
                rows.append([n])
        group = (top or {}) | dict.fromkeys(rows[0], np.zeros(2))
        for row in rows[1:]:
            floor = self._moved(group)[:, 0, 1].min() - gap[1]
            group |= dict.fromkeys(row, np.array([0, floor - self.boxes[row, 1, 1].max()]))
        return group

    def _free_places(self, box: Floats, taken: Floats, gap: Floats) -> Floats:
        """The shifts that put a box in a free place, the highest first, and then from the left."""
        (left, bottom), (right, top) = bounds_of(taken.reshape(-1, 2))
        x = np.append(left, taken[:, 1, 0] + gap[0]) - box[0, 0]
        y = np.append(top, taken[:, 0, 1] - gap[1]) - box[1, 1]
        x = np.append(x, np.append(right, taken[:, 0, 0] - gap[0]) - box[1, 0])
        y = np.append(y, bottom - box[0, 1])
        shifts = np.stack(np.meshgrid(np.unique(x), np.unique(y)[::-1]), axis=-1).reshape(-1, 2)
        tried, corner = box + shifts[:, None], np.array([left, top - self.room[1]])
        is_free = np.all(np.any(_apart(tried[:, None], taken, 0.999 * gap), axis=-1), axis=1)
        within = (tried - corner) / self.room
        return np.asarray(shifts[is_free & (np.abs(within - 0.5) < 0.5 + 1e-9).all(axis=(1, 2))])

    def _place_of_list(self, box: Floats, taken: Floats) -> Floats | None:
        """A list goes where it adds least to the drawing, and then nearest to the title block."""
        if not len(shifts := self._free_places(box, taken, np.full(2, _ROUND_LIST * self.unit))):
            return None
        tried, (low, high) = box + shifts[:, None], bounds_of(taken.reshape(-1, 2))
        sizes = np.maximum(tried[:, 1], high) - np.minimum(tried[:, 0], low)
        growth = (sizes / self.room).prod(axis=1).round(6)
        return np.asarray(shifts[np.lexsort((shifts[:, 1] - shifts[:, 0] / 2, growth))[0]])


def _apart(one: Floats, other: Floats, gap: Floats | float) -> Floats:
    """Whether boxes, (..., 2, 2), are clear of one another along x, and along y."""
    before = one[..., 1, :] + gap <= other[..., 0, :]
    return np.asarray(before | (other[..., 1, :] + gap <= one[..., 0, :]))


def laid_out(
    profile: Canvas,
    plans: Sequence[Canvas],
    ends: Sequence[Canvas],
    lists: Sequence[Canvas],
    room: Floats,
) -> Iterator[Canvas]:
    """The whole drawing, if it fits in a `room` of this width and height in text units."""
    views, unit = [profile, *plans, *ends, *lists], profile.unit
    boxes = np.array([view.bounds for view in views])
    if shifts := Layout(boxes, len(plans), len(ends), 0.9999 * unit * room, unit).shifts():
        whole = Canvas(unit)
        for number, view in enumerate(views):
            whole.add(view, shifts[number])
        yield whole
