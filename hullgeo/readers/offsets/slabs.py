"""Cross decks, wells and tunnels, which a table gives as a rectangle at each station."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.lofts import close_sides
from hullgeo.geometry.solid import Solid


@dataclass(frozen=True)
class Slabs:
    """At each station `x`, the two sides, the bottom and the top, (4, stations); NaN for none."""

    x: Floats
    edges: Floats

    @classmethod
    def hollow(cls, name: str, x: Floats, centre: Floats, line: Floats) -> Slabs:
        """A "well" above its floor, or a "tunnel" under its roof, from half-breadth and height."""
        y, z = line.T
        low, high = (z, np.inf + z) if name == "well" else (z - np.inf, z)
        return cls(x, np.array([centre - y, centre + y, low, high]))

    def solids(self, around: Floats, overrun: float = 0.0) -> list[Solid]:
        """A solid for each run of stations, reaching halfway to the next with no rectangle.

        The solids stay near the bounds `around`, and pass the end stations by `overrun`.
        """
        order = self.x.argsort()
        x, (right, left, low, high) = self.x[order], self.edges[:, order]
        margin = 0.01 * np.ptp(around[:, 2])
        # A floor on the keel, as a moonpool's, must cut through it.
        low = np.where(np.isinf(high) & (low <= around[0, 2]), -np.inf, low)
        low, high = low.clip(around[0, 2] - margin), high.clip(None, around[1, 2] + margin)
        limits = np.concatenate([[x[0] - overrun], (x[1:] + x[:-1]) / 2, [x[-1] + overrun]])
        solids = []
        for run in runs_of((left > right) & (high > low)):
            places, first = np.unique(
                np.r_[limits[run[0]], x[run], limits[run[-1] + 1]], return_index=True
            )
            at = np.r_[run[0], run, run[-1]][first]
            port, starboard = (
                np.stack([[places, y[at], z[at]] for z in (low, high)], axis=2)
                for y in (left, right)
            )
            if len(places) > 1:
                solids.append(close_sides(port, starboard, port[:, :, :0]))
        return solids


def runs_of(present: Flags) -> list[Indices]:
    """The indices of the true flags, in unbroken runs."""
    numbers = present.nonzero()[0]
    return np.split(numbers, (np.diff(numbers) > 1).nonzero()[0] + 1) if len(numbers) else []
