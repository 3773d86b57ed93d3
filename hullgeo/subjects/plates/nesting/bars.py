"""Lengths of profile, sawn from bars of one length."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

_SHORTEST = 500  # mm: no piece of a joined run is shorter


@dataclass(frozen=True)
class Piece:
    """The `place`-th, from 1, of the `count` pieces of the run `number`. `length` is in mm."""

    number: int
    place: int
    count: int
    length: int


def saw(lengths: Mapping[int, float], bar: float, kerf: float) -> list[list[Piece]]:
    """The pieces of each bar, for runs by their numbers. All lengths are in mm.

    The longest piece goes first, into the bar that it leaves shortest. A piece that ends its bar
    needs no cut.
    """
    pieces = []
    for number, length in lengths.items():
        split = _split(math.ceil(length - 1e-6), int(bar + 1e-6))
        pieces += [Piece(number, place, len(split), each) for place, each in enumerate(split, 1)]
    bars: list[list[Piece]] = []
    left: list[float] = []
    for piece in sorted(pieces, key=lambda piece: -piece.length):
        fitting = [index for index, rest in enumerate(left) if rest >= piece.length - 1e-6]
        index = min(fitting, key=left.__getitem__, default=len(bars))
        if not fitting:
            bars.append([])
            left.append(bar)
        bars[index].append(piece)
        left[index] -= piece.length + kerf
    return bars


def _split(length: int, bar: int) -> list[int]:
    whole, rest = divmod(length, bar)
    if not whole or not rest:
        return [bar] * whole or [rest]
    last = max(rest, min(_SHORTEST, bar // 2))
    return [*[bar] * (whole - 1), bar + rest - last, last]
