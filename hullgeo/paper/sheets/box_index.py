"""A spatial index of the labels on a drawing. shapely's STRtree cannot grow, and this one can."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product

from hullgeo.geometry.arrays import Floats


class BoxIndex:
    """Boxes, each (2, 2), indexed by the cells of a grid that they touch. The list may grow."""

    def __init__(self, boxes: list[Floats], cell_size: float) -> None:
        self.boxes = boxes
        self._cell_size = cell_size
        self._indexed = 0
        self._cells: dict[tuple[int, int], list[list[float]]] = defaultdict(list)

    def is_free(self, box: Floats) -> bool:
        for new in self.boxes[self._indexed :]:
            edges = new.ravel().tolist()
            for cell in self._touched(edges):
                self._cells[cell].append(edges)
        self._indexed = len(self.boxes)
        left, low, right, high = edges = box.ravel().tolist()
        return not any(
            left < other[2] and right > other[0] and low < other[3] and high > other[1]
            for cell in self._touched(edges)
            for other in self._cells.get(cell, ())
        )

    def _touched(self, edges: list[float]) -> Iterator[tuple[int, int]]:
        left, low, right, high = (int(edge // self._cell_size) for edge in edges)
        return product(range(left, right + 1), range(low, high + 1))
