"""Sinkage and trim at a given heel, in still water or on a wave.

The work is done in axes that heel with the water and do not trim: x is the ship's, and z is up in
the sections. The wave's heights are laid off along that z, from a straight line.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.base.errors import SinkingError
from hullgeo.floating.liquids import Slack
from hullgeo.floating.states import States
from hullgeo.floating.waves.regular import Wave
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.geometry.slabs import Immersion, Slabs, cut_into_slabs, immerse, wet_triangles
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spreading import spread_along

_TOLERANCE = 1e-10  # of the volume, and of the length for the lever
_MOST_NEWTON_STEPS = 12
_MOST_SLOPE_STEP = 0.08
_STEEPEST = 1.0  # the tangent of a trim beyond which the search stops


@cache_per_object(maxsize=1)
def slabs_of(solid: Solid, edges: tuple[float, ...]) -> Slabs:
    """A solid's slabs. The latest are cached, since one load is tried in several waves."""
    return cut_into_slabs(solid.vertices[solid.triangles], np.array(edges))


class SlicedHull:
    """The buoyant solid and its `flooded` spaces, with their permeabilities, cut at `edges`."""

    def __init__(self, solid: Solid, flooded: Mapping[Solid, float], edges: Floats) -> None:
        self.solid, self.edges = solid, edges
        self.middle = float(solid.bounds[:, 0].mean())
        bodies = [(1.0, solid), *((-share, space) for space, share in flooded.items())]
        self._bodies = [(weight, slabs_of(body, tuple(edges))) for weight, body in bodies]

    def heeled(self, heel: float) -> list[tuple[float, Slabs]]:
        return [(weight, slabs.heeled(heel)) for weight, slabs in self._bodies]


@dataclass(frozen=True)
class Poise:
    """A position on a wave, whose mean line is `level` high at x = `middle` and rises by `slope`.

    `levels` are the water's heights at the edges. `cog` is G, with the liquids shifted.
    """

    heel: float
    middle: float
    level: float
    slope: float
    levels: Floats
    below: Immersion
    cog: Floats
    slack: Slack

    @property
    def volume(self) -> float:
        return float(self.below.volume.sum())

    @property
    def buoyancy_centre(self) -> Floats:
        return np.asarray(self.below.moments.sum(axis=1) / self.volume)

    @property
    def trim(self) -> float:
        """The trim angle in radians, by the stern."""
        return float(-np.arctan(self.slope))

    @property
    def plane(self) -> Planes:
        """The plane midway between crest and trough, in ship axes."""
        axes = earth_axes(np.array([self.heel]), np.array([self.trim]))
        offset = np.sin(self.trim) * self.middle + np.cos(self.trim) * self.level
        return Planes(axes, np.array([offset]))


class Balance:
    """Floats the load of one still-water state, `start`, on waves at that state's heel.

    With `plumb`, B comes under G on the true vertical. Without, it comes to the x of G, so that
    the forces square to the keel balance by themselves, as a girder's must.
    """

    def __init__(self, hull: SlicedHull, start: States, *, plumb: bool) -> None:
        self._hull, self._loads, self._plumb = hull, start.loads, plumb
        self._heel, self._volume = float(start.loads.heel[0]), float(start.loads.volume[0])
        self._bodies, self._surfaces = hull.heeled(self._heel), start.slack.surfaces
        trim = float(start.trim[0])
        level = (start.planes.offset[0] - np.sin(trim) * hull.middle) / np.cos(trim)
        self._start = np.array([level, -np.tan(trim)])
        self._along = hull.edges - hull.middle
        self._middles = np.append(self._along[0], (self._along[1:] + self._along[:-1]) / 2)

    def on(self, wave: Wave | None, *, free_trim: bool = True) -> Poise:
        """The equilibrium on a wave: by Newton's method, or by bracketing where that fails."""
        rise = wave.chords(self._hull.edges) if wave else np.zeros(len(self._along))
        size, depth = self._hull.solid.size, self._hull.solid.extent[1:].min()
        line = self._start.copy()
        for _ in range(_MOST_NEWTON_STEPS if free_trim else 0):
            poise = self._measure(line[0], line[1], rise)
            errors, rates = self._errors(poise), self._rates(poise)
            if not (rates[0, 0] > 0 and np.linalg.det(rates) > 0):
                break
            if (np.abs(errors) <= _TOLERANCE * self._volume * np.array([1, size])).all():
                return poise
            step = np.linalg.solve(rates, -errors)
            line += step / max(1, abs(step[0]) / (depth / 2), abs(step[1]) / _MOST_SLOPE_STEP)
            if abs(line[1]) > _STEEPEST:
                break
        return self._bracketed(rise) if free_trim else self._sunk(self._start[1], rise)

    def displaced(self, poise: Poise, edges: Floats) -> Floats:
        """The volume under the water as `spread_along` gives it, at edges that span the hull."""
        if np.array_equal(edges, self._hull.edges):
            return np.array([poise.below.volume, poise.below.moments[0], poise.below.section])
        parts = [(weight, *wet_triangles(slabs, poise.levels)) for weight, slabs in self._bodies]
        wet = zip(*((x, weight * plan, depths) for weight, x, plan, depths in parts), strict=True)
        x, plan, depths = map(np.concatenate, wet)
        return spread_along(x, plan, edges, depths)

    def _measure(self, level: float, slope: float, rise: Floats) -> Poise:
        levels = level + slope * self._along + rise
        parts = [(weight, vars(immerse(slabs, levels))) for weight, slabs in self._bodies]
        below = Immersion(
            *(np.sum([w * part[key] for w, part in parts], axis=0) for key in parts[0][1])
        )
        heel, slack = np.array([self._heel]), Slack.none(1)
        if self._loads.liquids:
            axes = earth_axes(heel, np.array([-np.arctan(slope)]))
            slack = self._loads.liquids.shift(axes, self._surfaces)
            self._surfaces = slack.surfaces
        cog = self._loads.cog[:, 0] + slack.moment[:, 0] / self._volume
        cog = earth_axes(heel, np.zeros(1))[:, :, 0] @ cog
        return Poise(self._heel, self._hull.middle, level, slope, levels, below, cog, slack)

    def _errors(self, poise: Poise) -> Floats:
        """The volume in excess, and the moment of the buoyancy about G that lifts the bow."""
        moment = poise.below.moments.sum(axis=1) - poise.volume * poise.cog
        lifting = moment[0] + (poise.slope * moment[2] if self._plumb else 0)
        return np.array([poise.volume - self._volume, lifting])

    def _rates(self, poise: Poise) -> Floats:
        """The derivatives of `_errors` by the level and by the slope."""
        area, along = poise.below.waterplane, self._middles
        arm = along + self._hull.middle - poise.cog[0]
        stiffness = -poise.slack.inertia[0, 0]
        if self._plumb:
            arm = arm + poise.slope * (poise.levels - poise.cog[2])
            stiffness += poise.below.moments[2].sum() - poise.volume * poise.cog[2]
        return np.array(
            [[area.sum(), area @ along], [area @ arm, area @ (arm * along) + stiffness]]
        )

    def _sunk(self, slope: float, rise: Floats) -> Poise:
        """The position that displaces the right volume at this slope."""
        from scipy.optimize import brentq

        def excess(level: float) -> float:
            return self._measure(level, slope, rise).volume - self._volume

        heights, reach = self._bodies[0][1].corners[2], np.abs(slope * self._along + rise).max()
        level = brentq(excess, heights.min() - reach, heights.max() + reach, xtol=1e-12)
        return self._measure(level, slope, rise)

    def _bracketed(self, rise: Floats) -> Poise:
        """Trim in the direction of the moment, as far as the first equilibrium."""
        from scipy.optimize import brentq

        def lifting(slope: float) -> float:
            return float(self._errors(self._sunk(slope, rise))[1])

        slope = float(self._start[1])
        sense = np.sign(lifting(slope)) or 1.0
        while abs(further := slope - sense * _MOST_SLOPE_STEP) <= _STEEPEST:
            if sense * lifting(further) <= 0:
                return self._sunk(brentq(lifting, slope, further, xtol=1e-13), rise)
            slope = further
        raise SinkingError(
            "there is no equilibrium within 45° of trim; check the LCG and the reserve of buoyancy"
        )
