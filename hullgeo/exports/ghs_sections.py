"""A solid as the runs of sections that GHS takes: each a simple outline that changes gradually."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.geometry.curves import section
from hullgeo.geometry.solid import Solid
from hullgeo.readers.reading import METRES

_MOST = 250  # sections in a shape, and points in a section; GHS takes 255
_CLOSEST = 0.0101 * METRES["ft"]  # GHS wants sections over 0.01 ft apart
_LEAST_STEP = 2e-5  # of the length
_CHANGE, _SAG = 0.12, 0.0015  # of the largest area: between neighbours, and off the line between

Loop = tuple[int, Any]  # +1 and an outline, or -1 and a hole, as a polygon


@dataclass(frozen=True)
class Run:
    """Outlines at rising `x`. With a `sign` of -1 they are a hole's."""

    sign: int
    x: list[float]
    outlines: list[Any]

    @property
    def volume(self) -> float:
        """The run's volume by the trapezoidal rule, as GHS finds it."""
        return self.sign * float(np.trapezoid(shapely.area(self.outlines), self.x))


def section_runs(solid: Solid, intervals: int) -> list[Run]:
    """The runs of a solid. One ends at a step, and where its outline joins another or splits.

    There the runs on both sides reach to the middle of the step, so that no slice is lost.
    """
    stations = _stations(solid, intervals)
    places = [x for x, _, _ in stations]
    limits = [solid.bounds[0, 0], *np.convolve(places, [0.5, 0.5], "valid"), solid.bounds[1, 0]]
    runs: list[Run] = []
    going: list[Run] = []
    for number, (x, loops, follows) in enumerate(stations):
        begins = number == 0 or not stations[number - 1][2]
        if begins:
            going = [Run(sign, [limits[number]], [polygon]) for sign, polygon in loops]
            runs += going
        else:
            going = [going[index] for index in _matched(stations[number - 1][1], loops) or []]
        for run, (_, polygon) in zip(going, loops, strict=True):
            if not (begins and follows):
                run.x.append(x if follows else limits[number + 1])
                run.outlines.append(polygon)
    runs = [run for run in runs if run.x[-1] - run.x[0] > 0.995 * _CLOSEST]
    if not runs or len(runs) > _MOST:
        raise InputError("the shape is too complex or too small for sections; export it as a mesh")
    return [
        Run(run.sign, run.x[n : n + _MOST], list(map(_thinned, run.outlines[n : n + _MOST])))
        for run in runs
        for n in range(0, len(run.x) - 1, _MOST - 1)
    ]


def _stations(solid: Solid, intervals: int) -> list[tuple[float, list[Loop], bool]]:
    """Each station's x and loops, and whether those run on smoothly to the next."""
    inset = _LEAST_STEP * solid.extent[0] / 4
    least = max(4 * inset, 2 * _CLOSEST)  # an interval that is shorter is not halved
    count = int(np.clip(solid.extent[0] / least, 1, intervals))
    places = np.linspace(solid.bounds[0, 0] + inset, solid.bounds[1, 0] - inset, count + 1)
    first = [(float(x), section(solid, 0, x)) for x in places]
    largest = max(region.area for _, region in first)

    def between(one: tuple[float, Any], other: tuple[float, Any]) -> list[Any]:
        loops = _loops(one[1], largest)
        alike = _matched(loops, _loops(other[1], largest)) is not None
        alike &= (one[1] ^ other[1]).area < _CHANGE * largest
        if other[0] - one[0] < least:
            return [(one[0], loops, alike)]
        middle = (x := (one[0] + other[0]) / 2), section(solid, 0, x)
        if alike and abs(middle[1].area - (one[1].area + other[1].area) / 2) < _SAG * largest:
            return [(one[0], loops, True)]
        return between(one, middle) + between(middle, other)

    found = [station for pair in pairwise(first) for station in between(*pair)]
    return [*found, (first[-1][0], _loops(first[-1][1], largest), False)]


def _loops(region: Any, largest: float) -> list[Loop]:
    return [
        (1 if number == 0 else -1, polygon)
        for part in shapely.get_parts(region)
        for number, ring in enumerate(shapely.get_rings(part))
        if (polygon := shapely.Polygon(ring)).area > 1e-5 * largest
    ]


def _matched(before: list[Loop], after: list[Loop]) -> list[int] | None:
    """For each loop, the one that it continues; or None unless they pair off."""
    overlaps = np.array(
        [[s == t and (p & q).area > 0 for s, p in before] for t, q in after], bool
    ).reshape(len(after), len(before))
    paired = (overlaps.sum(axis=0) == 1).all() and (overlaps.sum(axis=1) == 1).all()
    return overlaps.nonzero()[1].tolist() if paired else None


def _thinned(polygon: Any) -> Any:
    slack = 2e-4 * polygon.area / polygon.length
    while len((thin := polygon.simplify(slack)).exterior.coords) > _MOST:
        slack *= 1.5
    return thin
