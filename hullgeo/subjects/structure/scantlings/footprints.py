"""Weights that overlap on one floor, and the places where they may press hardest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.vessel.spread import Spread

HAIR = 1e-6  # m
SAME_LOAD = 1e-9  # the share by which two loads may differ, and still be equal


@dataclass(frozen=True)
class Footprint:
    """The part of a weight that is on one floor. `x` and `y` are its ranges."""

    spread: Spread
    x: tuple[float, float]
    y: tuple[float, float]
    is_body: bool

    def load_at(self, x: float, y: float) -> float:
        """In kN/m²."""
        if self.x[0] < x < self.x[1] and self.y[0] < y < self.y[1]:
            return 9.81 * self.spread.per_metre(x) / (self.y[1] - self.y[0])
        return 0.0


def peak_loads(parts: Sequence[Footprint]) -> list[tuple[float, float, float]]:
    """Just inside each end of each part, the greatest load across the floor: in kN/m², at x and y.

    The load is straight between those ends, so its greatest value is among these.
    """
    if not parts:
        return []
    aft, forward, right, left, at_aft, at_forward = np.transpose(
        [(*part.x, *part.y, *map(part.spread.per_metre, part.x)) for part in parts]
    )
    x, across = np.union1d(aft + HAIR, forward - HAIR), np.unique(right + HAIR)
    # Going to port, the load can only rise until a part ends.
    ended = np.sort(left).searchsorted(across, side="right")
    across = across[np.diff(ended, append=len(parts) + 1) > 0]

    slope = (at_forward - at_aft) / (forward - aft)
    lines = 9.81 * np.array([at_aft - slope * aft, slope]) / (left - right)
    ends = np.array([x.searchsorted(aft, side="right"), x.searchsorted(forward)])
    most, where = np.zeros((2, len(x)))
    for y in across:
        here = ((right < y) & (y < left)).nonzero()[0]
        places, steps = ends[:, here].ravel(), np.hstack([lines[:, here], -lines[:, here]])
        level, rise = (np.bincount(places, each, len(x) + 1)[:-1].cumsum() for each in steps)
        loads = level + rise * x
        is_more = loads > most * (1 + SAME_LOAD)
        most[is_more], where[is_more] = loads[is_more], y
    return list(map(tuple, np.transpose([most, x, where])[most > SAME_LOAD * most.max()].tolist()))
