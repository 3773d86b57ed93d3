"""The keel, chines and sheer of a hard-chine boat, from a few figures."""

from __future__ import annotations

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import bezier
from hullgeo.hulls.sides import tan

STATIONS = {"deadrise": 0.5, "deadrise_forward": 0.75}  # of the length

_EVEN = np.linspace(0, 1, 121)
_WIDEST = 0.36  # of the length


@dataclass(frozen=True)
class ChineForm:
    """A hard-chine boat's parameters, in m and degrees. Most are the keys of `HardChine`.

    `entrance` is the power of the chine's curve in plan, which is fuller for more. `lift` and
    `lift_hollow` shape its rise in profile. `forefoot` is where the keel starts to rise
    clearly, as a share of the way from the straight run to the stem.
    """

    length: float
    beam: float
    depth: float
    chines: int
    chine_beam: float
    chine_flat: float
    chine_height: float
    transom_width: float
    deadrise_transom: float
    straight_run: float
    keel_rise: float
    entrance: float
    lift: float
    lift_hollow: float
    forefoot: float
    stem_rake: float
    transom_rake: float
    sheer_aft: float
    sheer_forward: float
    camber: float

    def seams(self) -> list[Floats]:
        """The keel, each chine and the sheer, each (3, points) from the transom to the stem."""
        keel, chine, sheer = self._keel(), self._chine(), self._sheer()
        chines = [chine]
        if self.chines > 1:  # the corner of the bilge is cut off, once or twice
            below = np.array([chine[0], 0 * chine[0], _smooth_height(keel, chine[0])])
            cut = 0.25 if self.chines == 2 else 0.36
            lower, upper = chine + cut * (below - chine), chine + 1.2 * cut * (sheer - chine)
            middle = [0.56 * chine + 0.22 * (lower + upper)] if self.chines == 3 else []
            chines = [lower, *middle, upper]
        seams, slope = [keel, *chines, sheer], tan(self.transom_rake)
        crown = self.camber * (self.transom_width / self.beam) ** 2
        aftmost = sheer[2, 0] + crown if slope > 0 else keel[2, 0]
        for x, _, z in seams:
            x += slope * (aftmost - z[0]) * (1 - x / (0.6 * self.length)).clip(0) ** 3
        return seams

    @property
    def _tip(self) -> float:
        """The x at which the chine meets the stem."""
        return self._stem_at(self.chine_height)

    def _stem_at(self, z: float) -> float:
        return self.length - tan(self.stem_rake) * (self.depth + self.sheer_forward - z)

    def _rocker(self, x: Floats) -> Floats:
        return np.asarray(self.keel_rise * (1 - x / (0.5 * self.length)).clip(0) ** 2.2)

    def _keel(self) -> Floats:
        start = self.straight_run
        corner, tip = self._stem_at(0.0), self._tip
        begun = start + self.forefoot * (corner - start)
        aft = start / tip
        t = ((_EVEN - aft) / (1 - aft)).clip(0)
        # A quintic that leaves the straight keel with no curvature, and runs into the stem.
        step = (tip - start) / 5
        ahead = max(begun, start + 1.2 * step), (begun + 2 * corner) / 3, (corner + tip) / 2
        rises = 0, 0, 0, 0.06 * (1 - self.forefoot), 0.5, 1
        x, z = bezier(np.transpose([(start, start + step, *ahead, tip), rises])[:, :, None], t)
        x = np.where(aft > _EVEN, _EVEN * tip, x)
        return np.array([x, 0 * x, self.chine_height * z + self._rocker(x)])

    def _chine(self) -> Floats:
        x = self._tip * _EVEN
        run = self._aft_taper(x) * self.chine_beam / 2
        start = min(_WIDEST * self.length, max(self.straight_run, 0.2 * self.length))
        y = run * (1 - ((x - start) / (self._tip - start)).clip(0, 1) ** self.entrance)
        level = self._rocker(x) + inside_flat(run, self.chine_flat) * tan(self.deadrise_transom)
        rising = ((x - self.straight_run) / (self._tip - self.straight_run)).clip(0, 1) ** self.lift
        hollow = self.lift_hollow or 1e-9
        return np.array(
            [
                x,
                y,
                level
                + (self.chine_height - level) * np.expm1(-hollow * rising) / np.expm1(-hollow),
            ]
        )

    def _sheer(self) -> Floats:
        x = self.length * _EVEN
        forward = ((_EVEN - _WIDEST) / (1 - _WIDEST)).clip(0, 1)
        y = self.beam / 2 * self._aft_taper(x) * (1 - forward ** (self.entrance + 0.6))
        ends = 2 * _EVEN - 1
        slope, bend = self.sheer_forward - self.sheer_aft, self.sheer_forward + self.sheer_aft
        return np.array([x, y, self.depth + (slope * ends + bend * ends**2) / 2])

    def _aft_taper(self, x: Floats) -> Floats:
        aft = (1 - x / (_WIDEST * self.length)).clip(0)
        return np.asarray(1 - (1 - self.transom_width / self.beam) * aft**2.2)


def inside_flat(y: Floats, width: float) -> Floats:
    """The half-breadth of a chine flat's inner edge. The flat runs out to nothing at the stem."""
    return np.asarray(y - width * np.tanh(y / (3 * width))) if width else y


def deadrise_at(seams: list[Floats], x: float) -> float:
    """The deadrise in degrees at x, from the keel to the first seam above it."""
    keel, chine = seams[:2]
    y, z = (np.interp(x, chine[0], values) for values in chine[1:])
    return float(np.degrees(np.arctan2(z - np.interp(x, keel[0], keel[2]), y)))


def first_dip(seams: list[Floats], slack: float) -> tuple[int, float] | None:
    """The number of the first seam that goes under the one below it, and an x at which it does."""
    for number, (lower, upper) in enumerate(pairwise(seams), start=1):
        both = (upper[0] >= lower[0, 0]) & (upper[0] <= lower[0, -1])
        under = both & (upper[2] < np.interp(upper[0], lower[0], lower[2]) - slack)
        if under.any():
            return number, float(upper[0, under][0])
    return None


def _smooth_height(keel: Floats, x: Floats) -> Floats:
    from scipy.interpolate import splev, splrep  # the spline of CubicSpline, in a tenth of its time

    return np.asarray(splev(x, splrep(keel[0], keel[2])))
