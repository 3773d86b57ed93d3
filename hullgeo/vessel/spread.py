"""The distribution of a weight along the ship."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.loading import Weight


@dataclass(frozen=True)
class Spread:
    """A mass in t between two x, as a trapezoid with its centre at `lcg`; a point if they meet."""

    name: str
    mass: float
    lcg: float
    aft: float
    forward: float

    @property
    def ends(self) -> tuple[float, float]:
        """The load's aft and forward x. A centre outside the middle third shortens it."""
        return (
            max(self.aft, 3 * self.lcg - 2 * self.forward),
            min(self.forward, 3 * self.lcg - 2 * self.aft),
        )

    @property
    def is_point(self) -> bool:
        return self.ends[1] - self.ends[0] < 1e-6

    @property
    def triangles(self) -> tuple[Floats, Floats]:
        """The load as two triangles, each with its base at one end: their x, (2, 3), and masses."""
        aft, forward = (self.lcg, self.lcg) if self.is_point else self.ends
        share = 0.5 if self.is_point else 3 * (self.lcg - aft) / (forward - aft) - 1
        x = np.array([[aft, aft, forward], [aft, forward, forward]])
        return x, self.mass * np.array([1 - share, share])

    @property
    def variance(self) -> float:
        """The mean square of the mass's distance from its centre, in m²."""
        aft, forward = self.ends
        off_middle = self.lcg - (aft + forward) / 2
        return 0.0 if self.is_point else (forward - aft) ** 2 / 12 - off_middle**2

    def share_forward_of(self, x: float) -> float:
        """The share of the mass, from 0 to 1, that lies forward of an x."""
        aft, forward = self.ends
        if not aft < x < forward:
            return float(x <= aft)
        unit = replace(self, mass=1.0)
        return (forward - x) * (unit.per_metre(x) + unit.per_metre(forward)) / 2

    def per_metre(self, x: float) -> float:
        """The load in t/m at an x between its ends."""
        aft, forward = self.ends
        share = 3 * (self.lcg - aft) / (forward - aft) - 1
        along = min(max((x - aft) / (forward - aft), 0), 1)
        return float(2 * self.mass / (forward - aft) * (1 - share + along * (2 * share - 1)))


def spread_of(weight: Weight, datum: Datum) -> Spread:
    aft, forward = weight.extent(datum)[:, 0]
    return Spread(weight.name, weight.mass, datum.locate("x", weight.cog[0]), aft, forward)
