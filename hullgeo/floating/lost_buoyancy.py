"""Spaces that are open to the sea: bodies with a negative weight, in the same cut as the hull."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from hullgeo.floating.bodies import Bodies
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.solid import Solid

Flooded = tuple[Solid, float]  # a space and its permeability


class LostBuoyancy:
    """The flooded spaces of one load, or of each of several. Dry spaces cost nothing."""

    def __init__(self, *of_each_load: Sequence[Flooded]) -> None:
        self._of_each_load = of_each_load
        self.each = tuple(flooded for own in of_each_load for flooded in own)
        self._permeabilities = np.array([share for _, share in self.each])

    @property
    def volume(self) -> float:
        """All that the sea can fill."""
        return sum(space.volume * share for space, share in self.each)

    @cached_property
    def _bodies(self) -> Bodies:
        return Bodies([[space for space, _ in own] for own in self._of_each_load])

    def follower(self) -> Follower:
        return Follower(self._bodies.forest)

    def take_from(
        self,
        hull: Cut,
        planes: Planes,
        load: Indices | None = None,
        follower: Follower | None = None,
        numbers: Indices | None = None,
    ) -> Cut:
        """The hull's cut by these planes, less what the sea fills. Each plane is for its `load`.

        A `follower` saves time from step to step of one search, in which the states have `numbers`.
        """
        bodies, states = self._bodies, len(planes)
        pairs = bodies.pairs(states, load)
        if not len(state := pairs.state):
            return hull
        own, centres = bodies.planes_for(pairs, planes), bodies.centres.take(pairs.body, axis=1)
        parts = follower.cut(own, pairs.ids(numbers)) if follower else cut(bodies.forest, own)

        # Moments are about the hull's own centres, so that little is lost to rounding.
        arm = parts.centroid + centres - hull.centroid.take(state, axis=1)
        plane_arm = parts.plane_centroid + centres - hull.plane_centroid.take(state, axis=1)
        terms = np.vstack(
            [
                *(parts.volume, parts.volume * arm, parts.plane_area, parts.plane_area * plane_arm),
                parts.inertia + parts.plane_area * _squares(own.axes, plane_arm),
            ]
        )
        lost = bodies.by_slot(terms * self._permeabilities[pairs.entry], pairs, states).sum(axis=1)
        volume, shift = _what_is_left(hull.volume, lost[0], lost[1:4])
        area, drift = _what_is_left(hull.plane_area, lost[4], lost[5:8])
        inertia = hull.inertia - lost[8:] - area * _squares(planes.axes, drift)
        centroid, flotation = hull.centroid + shift, hull.plane_centroid + drift
        return Cut(volume, centroid, hull.surface_area, area, flotation, inertia)


def _squares(axes: Floats, arm: Floats) -> Floats:
    """u², v² and uv of an arm, along and across each plane."""
    u, v = dot(axes[0], arm), dot(axes[1], arm)
    return np.array([u * u, v * v, u * v])


def _what_is_left(whole: Floats, lost: Floats, moment: Floats) -> tuple[Floats, Floats]:
    """The size that is left, and the shift of its centre. If nothing is left, there is no shift."""
    size = whole - lost
    is_left = size > 1e-12 * whole
    return np.where(is_left, size, 0.0), -moment / np.where(is_left, size, np.inf)
