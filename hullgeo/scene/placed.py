"""A fitting in its place, as both the scene and the plans show it."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.arrangement import Equipment


@dataclass(frozen=True, eq=False)
class PlacedFitting:
    """One copy of a fitting, with its middle `at` an x and y, and its foot at `z`.

    `size` is length, width and height. `side` is -1 for a mirrored copy, whose own y is reversed
    before it is turned by `angle`, in degrees. The deck falls away under it by as much as `sink`.
    It is not `carried` if it stands on nothing, or if it is a door in no wall.

    A door's top leans along its own y by `lean` in a unit of height. A stair leads to a `landing`,
    an x and y on the deck that `arrives` names. That name is empty for a deck that is not listed.
    """

    fitting: Equipment
    at: Floats
    size: tuple[float, ...]
    side: int
    angle: float
    deck: str
    z: float = 0.0
    sink: float = 0.0
    inside: bool = False
    carried: bool = True
    lean: float = 0.0
    landing: Floats | None = None
    arrives: str = ""

    @property
    def axes(self) -> Floats:
        """The fitting's own x and y as rows, in the ship's plan."""
        cos, sin = np.cos(np.radians(self.angle)), np.sin(np.radians(self.angle))
        return np.array([[cos, sin], [-self.side * sin, self.side * cos]]).round(12)

    def in_plan(self, shares: ArrayLike) -> Floats:
        """The ship's x and y of points that are given in its length and width, from its middle."""
        return np.asarray(self.at + np.multiply(shares, self.size[:2]) @ self.axes)

    @property
    def corners(self) -> Floats:
        return self.in_plan([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])

    @property
    def feet(self) -> Floats:
        """The points in plan on which it stands."""
        return self.in_plan(_FEET.get(self.fitting.type, [(0, 0)]))


_FEET = {"crane": [(-0.4, 0.0)], "stair": [(-0.45, 0.0)], "gantry": [(0.0, -0.45), (0.0, 0.45)]}
