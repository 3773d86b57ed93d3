"""Batches of loads, and the floating positions that carry them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from hullgeo.floating.liquids import Liquids, Slack
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.cut import Cut
from hullgeo.geometry.kernel.planes import Planes, dot


@dataclass(frozen=True)
class Loads:
    """What each state must carry: volume and heel in radians (states,), and G (3, states).

    G is that of the ship upright. Any `liquids` move it from there with heel and trim.
    `lost` is the buoyancy that damage has taken. Beyond `steepest_trim` the vessel founders.
    `looseness` multiplies the tolerances, where fewer digits will do. If `liquids` and `lost` hold
    those of several loads, `load` says which of them each state has.

    With `last_step`, a state is not cut again once Newton's step would move its waterplane by less
    than that share of the hull's size. The step is added as a thin layer, whose moments are exact
    to the first order.
    """

    volume: Floats
    cog: Floats
    heel: Floats
    liquids: Liquids | None = None
    lost: LostBuoyancy | None = None
    steepest_trim: float = np.inf
    looseness: float = 1.0
    last_step: float = 0.0
    load: Indices | None = None

    def __getitem__(self, chosen: Any) -> Loads:
        shared = self.liquids, self.lost, self.steepest_trim, self.looseness, self.last_step
        load = None if self.load is None else self.load[chosen]
        return Loads(self.volume[chosen], self.cog[:, chosen], self.heel[chosen], *shared, load)


@dataclass(frozen=True)
class States:
    """Floating positions, with trim in radians, and what is below the water in each."""

    loads: Loads
    trim: Floats
    planes: Planes
    below: Cut
    slack: Slack

    def __getitem__(self, chosen: Indices | slice) -> States:
        below = Cut(*(values[..., chosen] for values in vars(self.below).values()))
        slack = Slack(*(values[..., chosen] for values in vars(self.slack).values()))
        return States(self.loads[chosen], self.trim[chosen], self.planes[chosen], below, slack)

    @property
    def cog(self) -> Floats:
        cog: Floats = self.loads.cog + self.slack.moment / self.loads.volume
        return cog

    @property
    def founders(self) -> Flags:
        """Which states find no balance up to the steepest trim, and so are not equilibria."""
        return np.abs(self.trim) > self.loads.steepest_trim

    @property
    def levers(self) -> Floats:
        """G less B, forward, to port and up, (3, states). The second is GZ."""
        return dot(self.planes.axes.swapaxes(0, 1), self.cog - self.below.centroid)

    @property
    def metacentric_heights(self) -> Floats:
        """GMl and GMt measured vertically, then the coupling of trim and heel: (3, states)."""
        heights: Floats = (self.below.inertia - self.slack.inertia) / self.loads.volume
        heights[:2] -= self.levers[2]
        return heights

    @property
    def gz_slope(self) -> Floats:
        """The slope of GZ in m/rad as the ship heels about its own axis with trim free."""
        gml, gmt, coupling = self.metacentric_heights
        turning = coupling * np.cos(self.trim) - self.levers[1] * np.sin(self.trim)
        slope: Floats = gmt * np.cos(self.trim) - coupling * turning / np.maximum(gml, 1e-300)
        return slope


@dataclass(frozen=True)
class Guess:
    """Trims (states,), and points of the waterplanes (3, states) and of the liquids' surfaces."""

    trim: Floats
    flotation: Floats
    surfaces: Floats

    def __getitem__(self, chosen: Indices) -> Guess:
        return Guess(self.trim[chosen], self.flotation[:, chosen], self.surfaces[..., chosen])
