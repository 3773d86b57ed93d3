"""A kind of hull that can be fitted: the settings to adjust, and the keys that state the result."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from hullgeo.hulls.base import Hull
from hullgeo.hulls.sides import HullSide, Values
from hullgeo.subjects.fit.parent import Parent

# The least and the greatest of a number that the fit adjusts, and a large but not absurd change.
Setting = tuple[float, float, float]
Drawer = Callable[[Sequence[dict[str, Any]]], list[HullSide]]


class Family(ABC):
    """A kind of hull. `corrections` has each correction table's shape, and its entries' step.

    The entries are adjusted too, and stand among the values as one tuple for each table. The
    form that the fit starts from is `first`, and `settings` has the fields that it adjusts.
    """

    parent: Parent
    first: object
    settings: dict[str, Setting]
    corrections: dict[str, tuple[tuple[int, ...], float]]

    @abstractmethod
    def drawer(self, values: dict[str, Any]) -> Drawer:
        """A function that draws sides on one fixed grid, for a batch of values near these."""

    @abstractmethod
    def hulls(self, values: dict[str, Any]) -> Iterator[Callable[[], Hull]]:
        """Ways to state the hull that has these values and the parent's volume, the best first."""

    @property
    def dimensions(self) -> dict[str, float]:
        return {key: getattr(self.parent, key) for key in ("length", "beam", "draft")}

    @property
    def offset_key(self) -> dict[str, Any]:
        origin = [float(f"{value:.10g}") for value in self.parent.origin]
        return {"offset": origin} if any(origin) else {}

    def main_keys(self, depth: float) -> dict[str, Any]:
        """The parent's place, dimensions, Cb and LCB."""
        parent = self.parent
        keys = self.rounded({"length": parent.length, "beam": parent.beam, "depth": depth})
        form = {"cb": round(parent.figures["cb"], 5), "lcb": f"{100 * parent.figures['lcb']:.3f}%"}
        return keys | form | self.offset_key

    def correction_keys(self, values: dict[str, Any]) -> dict[str, Any]:
        return {
            name: [round(entry, 3) + 0.0 for entry in values[name]] for name in self.corrections
        }

    def rounded(
        self, lengths: Values, ranges: Mapping[str, tuple[float, float]] | None = None
    ) -> dict[str, Any]:
        """Round lengths to a thousandth of the beam or better, within their ranges."""
        per_metre, found = 10 ** (3 - np.floor(np.log10(self.parent.beam))), {}
        for key, length in lengths.items():
            low, high = np.multiply((ranges or {}).get(key, (-np.inf, np.inf)), per_metre)
            steps = np.clip(round(length * per_metre), np.ceil(low), np.floor(high))
            found[key] = float(steps / per_metre) + 0.0
        return found
