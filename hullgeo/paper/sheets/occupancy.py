"""The room that text has taken on a drawing, filed so that thousands of labels stay quick."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from hullgeo.geometry.arrays import Floats


class Taken:
    """Boxes, each (2, 2), filed under the squares of a grid that they touch. The list may grow."""

    def __init__(self, boxes: list[Floats], square: float) -> None:
        self.boxes = boxes
        self._square = square
        self._filed = 0
        self._squares: dict[tuple[int, int], list[list[float]]] = defaultdict(list)

    def is_free(self, box: Floats) -> bool:
        for new in self.boxes[self._filed :]:
            edges = new.ravel().tolist()
            for square in self._touched(edges):
                self._squares[square].append(edges)
        self._filed = len(self.boxes)
        left, low, right, high = edges = box.ravel().tolist()
        return not any(
            left < other[2] and right > other[0] and low < other[3] and high > other[1]
            for square in self._touched(edges)
            for other in self._squares.get(square, ())
        )

    def _touched(self, edges: list[float]) -> Iterator[tuple[int, int]]:
        left, low, right, high = (int(edge // self._square) for edge in edges)
        return product(range(left, right + 1), range(low, high + 1))
