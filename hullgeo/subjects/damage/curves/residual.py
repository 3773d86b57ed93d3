"""The GZ curve that is left after damage, from upright to the end of the range."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.floating import righting
from hullgeo.floating.righting import first_true
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.subjects.damage.curves.samples import CLEARANCE, GZ, HEEL, OPENING, POINTS, TRIM

_STEP = 0.02  # degrees between the entries of a curve
_LEAST_LEVER = 1e-9  # m


@dataclass(frozen=True)
class Need:
    """How far and how closely to trace a curve: up to a `range` in degrees and a `lever` in m.

    Tracing also stops if the vessel has not come to rest by the heel `rest_by`. `tolerance` is on
    GZ in m, and `resolution` is on angles, such as the end of the range.
    """

    range: float = np.inf
    lever: float = np.inf
    rest_by: float = 90
    tolerance: float = 1e-5
    resolution: float = 0.02

    @property
    def is_exact(self) -> bool:
        """Whether states are solved as closely as intact ones, and not to about 1 in a million."""
        return self.tolerance <= 1e-5


WHOLE_CURVE = Need()


@dataclass(frozen=True)
class Residual:
    """GZ to one `side`, +1 for starboard, with that side taken as positive. Angles are in degrees.

    `scale` turns a lever on the damaged displacement into one on the intact displacement.
    """

    side: int
    samples: Floats
    scale: float = 1.0

    @cached_property
    def heels(self) -> Floats:
        last = self.samples[HEEL, -1]
        heels = np.arange(0, last + _STEP / 2, _STEP)
        heels[-1] = last
        return heels

    @cached_property
    def gz(self) -> Floats:
        if self.samples.shape[1] == 1:
            return np.asarray(self.scale * self.samples[GZ])
        return self.scale * righting.levers_between(self.samples, self.heels)

    @cached_property
    def rest(self) -> float | None:
        """The heel at rest, or None if the vessel capsizes."""
        return self.balance(0.0)

    @cached_property
    def vanishing(self) -> float | None:
        """Where GZ turns negative again, if it does so within the heels that were traced."""
        if self.rest is None:
            return None
        first = int(self.heels.searchsorted(self.rest, side="right")) + 1
        ahead = first_true(self.gz[first:] <= 0)
        return None if ahead is None else self._crossing(first + ahead, 0.0)

    @cached_property
    def downflooding(self) -> float | None:
        """The first heel from rest on at which an unprotected opening is under water."""
        heels, heights = self.samples[[HEEL, CLEARANCE]]
        if self.rest is None or not np.isfinite(heights[0]):
            return None
        if np.interp(self.rest, heels, heights) <= 0:
            return self.rest
        wet = first_true((heights <= 0) & (heels > self.rest))
        if wet is None:
            return None
        return float(np.interp(0, heights[[wet, wet - 1]], heels[[wet, wet - 1]]))

    @property
    def flooded_opening(self) -> int | None:
        """The index of the opening that ends the range, or None."""
        if self.downflooding is None or self.downflooding > self.end:
            return None
        after = min(self.samples[HEEL].searchsorted(self.downflooding), self.samples.shape[1] - 1)
        return int(self.samples[OPENING, after])

    @cached_property
    def end(self) -> float:
        """The heel at which the vessel capsizes, floods or founders, or the tracing stopped."""
        ends = (self.vanishing, self.downflooding, float(self.heels[-1]))
        return min(end for end in ends if end is not None)

    @property
    def range(self) -> float:
        return 0.0 if self.rest is None else self.end - self.rest

    def has(self, need: Need) -> bool:
        """Whether the curve has all the range and the GZ that are asked for."""
        if self.rest is None or self.range < need.range:
            return False
        return not need.lever or self.peak()[1] >= need.lever

    def balance(self, lever: float) -> float | None:
        """The first heel at which GZ rises through a constant lever."""
        start = self._dip
        ahead = first_true(self.gz[start + 1 :] > lever + _LEAST_LEVER)
        if ahead is None:
            return None
        if self.gz[0] > lever and not (start or ahead):
            return 0.0
        return self._crossing(start + ahead + 1, lever)

    @cached_property
    def _dip(self) -> int:
        """The index of the least GZ if the curve starts by falling below zero (a loll), or 0."""
        rises = first_true(self.gz[1:] > self.gz[:-1])
        lowest = len(self.gz) - 1 if rises is None else rises
        return lowest if self.gz[lowest] < -_LEAST_LEVER else 0

    def peak(self, until: float = 90) -> tuple[float, float]:
        """The heel and value of the greatest GZ within the range, up to a heel."""
        return self._peak if until >= self.end else self._peak_before(until)

    @cached_property
    def _peak(self) -> tuple[float, float]:
        return self._peak_before(self.end)

    def _peak_before(self, until: float) -> tuple[float, float]:
        heels, levers = self._between(self.rest or 0.0, until)
        best = levers.argmax()
        return float(heels[best]), max(float(levers[best]), 0.0)

    def area(self, start: float, until: float, lever: float = 0.0) -> float:
        """The area in m·rad by which GZ exceeds a constant lever, as far as the range goes."""
        heels, levers = self._between(start, until)
        return float(np.radians(np.trapezoid(np.maximum(levers - lever, 0), heels)))

    def free_levers(self) -> None:
        """Free `heels` and `gz`, which take most of the memory. They return if they are read."""
        _ = self.range, self.peak()  # which tables read later
        for name in ("heels", "gz"):
            vars(self).pop(name, None)

    def heels_around(self, heel: float) -> Floats:
        """The heels of the exact states next below and above a heel."""
        known = self.samples[HEEL]
        return np.asarray(known.take(known.searchsorted(heel) + np.array([-1, 0]), mode="clip"))

    def planes_at(self, heels: Floats) -> Planes:
        """The waterplanes at these heels, roughly, between those of the exact states."""
        trim, *point = (
            np.interp(heels, self.samples[HEEL], row) for row in self.samples[TRIM : POINTS + 3]
        )
        return Planes.through(np.array(point), earth_axes(self.side * np.radians(heels), trim))

    def _between(self, start: float, until: float) -> tuple[Floats, Floats]:
        """The heels and levers from one heel to another, as far as the range goes."""
        ends = [start, max(start, min(until, self.end))]
        inner = slice(
            self.heels.searchsorted(start, side="right"), self.heels.searchsorted(ends[1])
        )
        first, last = np.interp(ends, self.heels, self.gz)
        heels = np.concatenate([ends[:1], self.heels[inner], ends[1:]])
        return heels, np.concatenate([[first], self.gz[inner], [last]])

    def _crossing(self, index: int, lever: float) -> float:
        low, high = self.heels[index - 1 : index + 1]
        before, after = self.gz[index - 1 : index + 1] - lever
        return float(high - (high - low) * min(max(after / ((after - before) or 1), 0), 1))
