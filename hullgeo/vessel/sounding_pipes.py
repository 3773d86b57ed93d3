"""The pipe in which a tank is sounded with a tape."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays, read_only
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid

_NEAR = 2e-3  # of a tank's height: a foot that is so little below the bottom stands on it


@dataclass(frozen=True, eq=False)
class SoundingPipe(ReadOnlyArrays):
    """A pipe through its `points`, (points, 3), from the foot up.

    If it `runs_on`, its top was not given. The last point is then level with the tank's highest,
    and the pipe goes on above it. `warning` says why the foot is in doubt, if it is.
    """

    points: Floats
    runs_on: bool
    warning: str = ""

    @cached_property
    def tapes(self) -> Floats:
        """The length of pipe from the foot to each point."""
        legs = np.linalg.norm(np.diff(self.points, axis=0), axis=1)
        return read_only(np.append(0, legs.cumsum()))

    @property
    def length(self) -> float:
        return float(self.tapes[-1])

    def point_at(self, tapes: Floats) -> Floats:
        """The points, (3, tapes), that are so far along the pipe from its foot."""
        points = np.array([np.interp(tapes, self.tapes, each) for each in self.points.T])
        points[2] += (tapes - self.length).clip(0)
        return points

    def tape_at(self, up: Floats, height: float) -> float:
        """What the tape reads when the liquid's surface is the plane `up · p = height`."""
        heights = np.maximum.accumulate(self.points @ up)
        above = max(height - heights[-1], 0) / up[2] if self.runs_on else 0.0
        return float(np.interp(height, heights, self.tapes) + above)


def vertical_pipe(tank: Solid, x: float, y: float, *, is_stated: bool) -> SoundingPipe:
    """The pipe that stands on the tank's bottom at this x and y."""
    (low, high), walls, warning = tank.bounds[:, 2], _walls_at(tank, x, y), ""
    if walls.size and walls.min() < high:
        low = walls.min()
    elif is_stated:
        warning = (
            "sounding_at lies outside the tank, so the tape is taken from the level of the tank's "
            "lowest point; move it, or give a sounding_pipe"
        )
    return SoundingPipe(np.array([(x, y, low), (x, y, high)]), True, warning)


def stated_pipe(tank: Solid, points: Floats) -> SoundingPipe:
    """The pipe through these points, with a warning if its foot is not in the tank."""
    walls, near, warning = _walls_at(tank, *points[0, :2]), _NEAR * tank.extent[2], ""
    if not walls.size:
        warning = "the foot of its sounding_pipe lies outside the tank's plan; check its x and y"
    elif not walls.min() - near <= points[0, 2] <= walls.max():
        warning = (
            f"the foot of its sounding_pipe, at z = {points[0, 2]:z.4g} m, lies outside the tank, "
            f"which there spans z = {walls.min():z.4g} to {walls.max():z.4g} m; check it"
        )
    return SoundingPipe(points, False, warning)


def _walls_at(tank: Solid, x: float, y: float) -> Floats:
    """The z at which a vertical line meets the tank. A line along a side or an edge meets it."""
    dx, dy, z = (tank.vertices - [x, y, 0]).T[:, tank.triangles.T]
    shares = dx[[1, 2, 0]] * dy[[2, 0, 1]] - dx[[2, 0, 1]] * dy[[1, 2, 0]]
    areas = shares.sum(axis=0)
    not_upright = np.abs(areas) > 1e-12 * tank.size**2
    shares = shares[:, not_upright] / areas[not_upright]
    return np.asarray((shares * z[:, not_upright]).sum(axis=0)[shares.min(axis=0) > -1e-7])
