"""The liquid in slack tanks, which stays level as the ship heels and trims."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.kernel.tree import build_forest
from hullgeo.geometry.solid import Solid

# Of a liquid's volume. What is left over is added as a layer on its surface, so that the error in
# its centre is of the order of the square of this.
_TOLERANCE = 3e-6

Liquid = tuple[Solid, float, float, Floats]  # one of `Liquids`: its tank, volume, weight and centre


@dataclass(frozen=True)
class Slack:
    """The effect of the slack liquids in each state, in equivalent volumes of sea water.

    `moment` (3, states) is that of their shift from upright, and `inertia` (3, states) that of
    their surfaces, as in a `Cut`. `surfaces` (3, tanks, states) holds a point of each.
    """

    moment: Floats
    inertia: Floats
    surfaces: Floats

    @classmethod
    def none(cls, states: int) -> Slack:
        return cls(np.zeros((3, states)), np.zeros((3, states)), np.zeros((3, 0, states)))


class Liquids:
    """Slack tanks, with each liquid's volume, its density relative to the sea's, and its centre."""

    def __init__(self, liquids: Sequence[Liquid]) -> None:
        tanks, *figures = zip(*liquids, strict=True)
        volumes, weights, upright = map(np.array, figures)
        self.each, self.tanks = tuple(liquids), tanks
        self._forest = build_forest([tank.tree for tank in tanks])
        self._half = np.array([tank.extent / 2 for tank in tanks])
        self._share = volumes / [tank.volume for tank in tanks]
        self._volumes, self._weights = volumes, weights
        self._upright = (upright - [tank.tree.centre for tank in tanks]).T

    @classmethod
    def of(cls, liquids: Sequence[Liquid]) -> Liquids | None:
        return cls(liquids) if liquids else None

    def follower(self) -> Follower:
        return Follower(self._forest)

    def shift(
        self,
        axes: Floats,
        surfaces: Floats | None,
        follower: Follower | None = None,
        numbers: Indices | None = None,
    ) -> Slack:
        """Level every tank in every state, all in one batch of planes.

        A `follower` saves time from step to step of one search, in which the states have `numbers`.
        """
        tanks, states = len(self._volumes), axes.shape[2]
        body, every = np.arange(tanks).repeat(states), np.tile(axes, tanks)
        reach, wanted = (self._half @ np.abs(axes[2])).ravel(), self._volumes[body]
        start = reach * (2 * self._share[body] - 1) * 0.8
        if surfaces is not None:
            start = dot(every[2], surfaces.reshape(3, -1)).clip(-reach, reach)
        found, follower = np.empty((3, 3, len(body))), follower or self.follower()
        names = body << 32 | np.tile(np.arange(states) if numbers is None else numbers, tanks)

        def surplus(offset: Floats, which: Indices) -> tuple[Floats, Floats]:
            liquid = follower.cut(Planes(every[:, :, which], offset, body[which]), names[which])
            over = liquid.volume - wanted[which]
            moment = liquid.volume * liquid.centroid - over * liquid.plane_centroid
            found[:, :, which] = moment, liquid.inertia, liquid.plane_centroid
            return over, liquid.plane_area

        tolerance = _TOLERANCE * np.minimum(wanted, wanted / self._share[body] - wanted)
        rising_roots(
            surplus,
            start,
            tolerance=tolerance + 1e-13 * wanted,
            low=-reach,
            high=reach,
            subject="a tank's level",
        )
        moment, inertia, points = found.reshape(3, 3, tanks, states)
        moment = moment - (self._upright * self._volumes)[:, :, None]
        return Slack(self._weights @ moment, self._weights @ inertia, points)
