"""The liquid in slack tanks, which stays level as the ship heels and trims."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.floating.bodies import Bodies
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid

# Of a liquid's volume. What is left over is added as a layer on its surface, so that the error in
# its centre is of the order of the square of this.
_TOLERANCE = 3e-6
_MANY = 200  # planes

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
    """The slack tanks of one load, or of each of several.

    Each has its liquid's volume, its density relative to the sea's, and its centre.
    """

    def __init__(self, *of_each_load: Sequence[Liquid]) -> None:
        self._of_each_load = of_each_load
        self.each = tuple(liquid for own in of_each_load for liquid in own)
        self.tanks = tuple(liquid[0] for liquid in self.each)

    @classmethod
    def of(cls, liquids: Sequence[Liquid]) -> Liquids | None:
        return cls(liquids) if liquids else None

    @cached_property
    def _bodies(self) -> Bodies:
        return Bodies([[liquid[0] for liquid in own] for own in self._of_each_load])

    @cached_property
    def _figures(self) -> Floats:
        """Each liquid's volume, its weight, and its moment upright about its tank's centre."""
        tanks, volumes, weights, centres = zip(*self.each, strict=True)
        arms = np.subtract(centres, [tank.tree.centre for tank in tanks])
        return np.vstack([volumes, weights, arms.T * volumes])

    def follower(self) -> Follower:
        return Follower(self._bodies.forest)

    def shift(
        self,
        axes: Floats,
        surfaces: Floats | None,
        load: Indices | None = None,
        follower: Follower | None = None,
        numbers: Indices | None = None,
        layer: float = 0.0,
    ) -> Slack:
        """Level every tank in every state, all in one batch of planes. Each state has its `load`.

        A `follower` saves time from step to step of one search, in which the states have `numbers`.
        `layer` is a greater share of each liquid that may be added as a layer, in place of a cut.
        """
        bodies, states = self._bodies, axes.shape[2]
        pairs = bodies.pairs(states, load)
        body, every = pairs.body, axes.take(pairs.state, axis=2)
        figures = self._figures.take(pairs.entry, axis=1)
        wanted, weight, upright, room = figures[0], figures[1], figures[2:], bodies.volumes[body]
        reach = dot(bodies.half_extents.take(body, axis=1), np.abs(every[2]))
        if surfaces is None:
            start = reach * (2 * wanted / room - 1) * 0.8
        else:
            start = dot(every[2], surfaces[:, pairs.slot, pairs.state]).clip(-reach, reach)
        found, ids = np.empty((3, 3, len(body))), pairs.ids(numbers)
        follower = follower or self.follower()

        def surplus(offset: Floats, which: Indices) -> tuple[Floats, Floats]:
            planes = Planes(every[:, :, which], offset, body[which])
            # Bands round a few late tanks would replace those that the next step needs for all.
            are_late = len(body) > _MANY and 4 * len(which) <= len(body)
            liquid = cut(bodies.forest, planes) if are_late else follower.cut(planes, ids[which])
            over = liquid.volume - wanted[which]
            moment = liquid.volume * liquid.centroid - over * liquid.plane_centroid
            # A point of the surface once that layer is added, for the next search to start from.
            depth = over / np.maximum(liquid.plane_area, np.abs(over) / reach[which] + 1e-300)
            point = liquid.plane_centroid - depth * every[2][:, which]
            found[:, :, which] = moment, liquid.inertia, point
            return over, liquid.plane_area

        tolerance = max(_TOLERANCE, layer) * np.minimum(wanted, room - wanted)
        if len(body):
            rising_roots(
                surplus,
                start,
                tolerance=tolerance + 1e-13 * wanted,
                low=-reach,
                high=reach,
                subject="a tank's level",
            )
        found[0] -= upright
        found[:2] *= weight
        moment, inertia, points = bodies.by_slot(found, pairs, states)
        return Slack(moment.sum(axis=1), inertia.sum(axis=1), points)
