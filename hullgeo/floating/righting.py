"""The whole GZ curve, traced as closely as criteria need, whatever heels the user prints.

Each state gives GZ and its exact slope, and a cubic joins each two. The area under that cubic
must equal the rise of G over B between them; where it does not, the curve has a kink and more
states are added. More are also added round each peak, and where a deck edge or an opening immerses.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.newton import INTACT_LAST_STEP
from hullgeo.floating.states import Guess, States
from hullgeo.floating.waterplanes import least_heights
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.vessel.cache import cached
from hullgeo.vessel.vessel import Vessel

_STEP = 0.02  # degrees between the entries of a traced curve
HEELS = np.linspace(-180, 180, round(360 / _STEP) + 1)
_UPRIGHT = len(HEELS) // 2
_SINES = np.sin(np.radians(HEELS))

_FIRST_HEELS = np.r_[0, 2.5, 5:60:5, 60:91:10]
_FURTHER_HEELS = np.r_[100:181:10]
_PROBES = [3, 7, 13]  # of the first heels, tried to port as well
_NARROWEST = 0.06  # degrees
_MOST_ROUNDS = 7
_LEVER_TOLERANCE = 1e-4  # of the greatest lever up to 60°

# The rows of a set of samples. Heel is in degrees and slope in m/rad. After these come
# points of the waterplane and of the liquids, from which to guess the states between.
HEEL, GZ, _SLOPE, _HEIGHT, FREEBOARD, CLEARANCE, _OPENING, TRIM = range(8)


@dataclass(frozen=True)
class Curve:
    """GZ at each of `HEELS`, with one side taken as positive.

    `samples` are the exact states to that side. Angles are in degrees, and None if never reached.

    There is no stability beyond the downflooding angle, so every figure but `gz` itself ends there,
    unless the curve is `watertight`.
    """

    side: str
    gz: Floats
    samples: Floats
    is_watertight: bool = False

    @property
    def watertight(self) -> Curve:
        """The curve as if every opening were closed."""
        return replace(self, is_watertight=True)

    @cached_property
    def end(self) -> float:
        """The heel at which the curve ends."""
        flooding = None if self.is_watertight else self.downflooding
        return 180.0 if flooding is None else flooding

    def at(self, heel: float) -> float:
        lever = float(np.interp(heel, HEELS, self.gz))
        return lever if heel <= self.end else min(lever, 0.0)

    def area(self, start: float, end: float, lever: float = 0.0) -> float:
        """The area in m·rad over a constant lever; 0 if the range is empty.

        Beyond the downflooding angle a positive area is left out, and a negative area still counts.
        """
        ends = np.maximum([end, min(end, self.end)], start)
        first, last = HEELS.searchsorted([start, ends[0]]).tolist()
        heels, levers = (each[max(first - 1, 0) : last + 1] for each in (HEELS, self.gz))
        sums = np.append(0, (levers[1:] + levers[:-1]).cumsum() * np.radians(_STEP) / 2)
        areas = np.interp(ends, heels, sums) - np.interp(start, heels, sums)
        return float((areas - lever * np.radians(ends - start)).min())

    def balance(self, lever: float) -> float | None:
        """The heel of equilibrium under a constant lever; None if the vessel capsizes or floods."""
        heel = self._balance(lever)
        return None if heel is None or heel > self.end else heel

    def _balance(self, lever: float) -> float | None:
        if self.gz[_UPRIGHT] > lever + 1e-9:
            back = first_true(self.gz[_UPRIGHT::-1] <= lever)
            return None if back is None else self._crossing(_UPRIGHT - back + 1, lever)
        ahead = first_true(self.gz[_UPRIGHT + 1 : _UPRIGHT + round(90 / _STEP)] > lever + 1e-12)
        return None if ahead is None else max(0.0, self._crossing(_UPRIGHT + 1 + ahead, lever))

    def loss(self, lever: float) -> float | None:
        """The heel beyond `balance` at which GZ falls below the lever again, or flooding starts."""
        if (start := self.balance(lever)) is None:
            return None
        first = int(HEELS.searchsorted(max(start, 0.0), side="right")) + 1
        ahead = first_true(self.gz[first:] <= lever)
        return min(self.end, 180.0 if ahead is None else self._crossing(first + ahead, lever))

    def peak(self, start: float = 0.0) -> tuple[float, float]:
        """The heel and value of the greatest GZ from `start` to where stability is lost."""
        if start > self.end:
            return start, self.at(start)
        first = HEELS.searchsorted(start - 1e-9)
        last = max(first, HEELS.searchsorted((self.loss(0.0) or 0.0) + 1e-9) - 1)
        best = first + int(self.gz[first : last + 1].argmax())
        return round(float(HEELS[best]), 9), float(self.gz[best])

    @property
    def range(self) -> float:
        """The range of stability: from the list, or from upright if the list is the other way."""
        start, end = self.balance(0.0), self.loss(0.0)
        return 0.0 if start is None or end is None else max(end - max(start, 0), 0.0)

    @property
    def downflooding(self) -> float | None:
        return self._immersion(CLEARANCE, 0.0)

    @property
    def flooded_opening(self) -> int | None:
        """The number of the point that floods first."""
        wet = first_true(self.samples[CLEARANCE] <= 0)
        return None if wet is None else int(self.samples[_OPENING, wet])

    def deck_edge(self, share: float = 1.0) -> float | None:
        """The heel that uses this share of the least freeboard upright."""
        return self._immersion(FREEBOARD, (1 - share) * self.samples[FREEBOARD, 0])

    @property
    def steepest_trim(self) -> float:
        """The greatest trim angle in degrees, up to 60° of heel."""
        return float(np.degrees(np.abs(self.samples[TRIM, self.samples[HEEL] <= 60]).max()))

    def raised(self, rise: float) -> Curve:
        """The curve for a G that is higher by `rise`, at the same trims."""
        return replace(self, gz=self.gz - rise * _SINES)

    def less(self, lever: float) -> Curve:
        """What is left of GZ under a heeling lever that falls with cos²."""
        return self.less_levers(lever * (1 - _SINES**2))

    def less_levers(self, levers: Floats) -> Curve:
        """What is left of GZ under a heeling lever that is given at each of `HEELS`."""
        return replace(self, gz=self.gz - levers)

    @property
    def areas_to_180(self) -> tuple[float, float]:
        """The areas in m·rad over and under the axis, with every opening closed."""
        levers = self.gz[_UPRIGHT:]
        over, under = (
            np.trapezoid((way * levers).clip(0), dx=np.radians(_STEP)) for way in (1, -1)
        )
        return float(over), float(under)

    def _crossing(self, index: int, lever: float) -> float:
        before, after = self.gz[index - 1 : index + 1] - lever
        return float(HEELS[index] - _STEP * min(max(after / ((after - before) or 1), 0), 1))

    def _immersion(self, row: int, level: float) -> float | None:
        wet = first_true(self.samples[row] <= level)
        if not wet:
            return None if wet is None else 0.0
        heels, heights = self.samples[[HEEL, row], wet - 1 : wet + 1]
        return float(np.interp(level, heights[::-1], heels[::-1]))


def cached_curves(
    vessel: Vessel, condition: Condition, *, whole: bool = False
) -> tuple[Curve, ...]:
    """`trace_curves`, cached for each load. The whole curves extend the shorter ones."""
    short = cached(vessel, ("curves", condition), lambda: trace_curves(vessel, condition))
    if not whole or all(curve.samples[HEEL, -1] == 180 for curve in short):
        return short
    trace = partial(trace_curves, vessel, condition, whole=True, begun=short)
    return cached(vessel, ("whole curves", condition), trace)


def trace_curves(
    vessel: Vessel, condition: Condition, *, whole: bool = False, begun: tuple[Curve, ...] = ()
) -> tuple[Curve, ...]:
    """The curve to starboard, and the one to port if the vessel or the load is asymmetric.

    Unless `whole`, a curve that has vanished by 90° is not traced further. `begun` holds such
    shorter curves, to extend.
    """

    def trace(samples: Floats, side: int) -> Floats:
        further = _FURTHER_HEELS if whole or samples[GZ, -1] > 0 else ()
        further = () if samples[HEEL, -1] == 180 else further
        for number in range(_MOST_ROUNDS):
            heels = np.append(more_heels(samples), () if number else further)
            if not len(heels):
                break
            samples = np.hstack([samples, _sample(vessel, condition, side * heels, samples)])
            samples = samples[:, samples[HEEL].argsort()]
        return samples

    if begun:
        return joined(*(trace(curve.samples, -1 if curve.side == "port" else 1) for curve in begun))
    first = _sample(vessel, condition, np.append(_FIRST_HEELS, -_FIRST_HEELS[_PROBES]))
    upright, probed = np.split(first, [len(_FIRST_HEELS)], axis=1)
    starboard, rows = trace(upright, 1), [GZ, FREEBOARD, CLEARANCE]
    alike = np.allclose(probed[rows], upright[rows][:, _PROBES], 1e-7, 1e-7 * vessel.solid.size)
    if alike and is_mirrored(vessel.flooding_points[1]):
        return joined(starboard)
    return joined(starboard, trace(_sample(vessel, condition, -_FIRST_HEELS), -1))


def joined(starboard: Floats, port: Floats | None = None) -> tuple[Curve, ...]:
    if port is None:
        levers = _levers(starboard)
        return (Curve("both", np.append(-levers[:0:-1], levers), starboard),)
    gz = np.append(-_levers(port)[:0:-1], _levers(starboard))
    return Curve("starboard", gz, starboard), Curve("port", -gz[::-1], port)


def is_mirrored(points: Floats) -> bool:
    rounded = np.round(points, 6) + 0.0
    return set(map(tuple, rounded)) == set(map(tuple, rounded * [1, -1, 1]))


def _sample(
    vessel: Vessel, condition: Condition, heels: Floats, known: Floats | None = None
) -> Floats:
    """The samples at these heels. Heels to port, -0 too, come back mirrored and so positive.

    The search starts between the `known` samples of that side, if they span these heels.
    """
    side, guess = np.copysign(1, heels), None
    if known is not None and (side * heels).max() < known[HEEL, -1]:
        guess = guess_between(known[HEEL], known[TRIM:], side * heels)
    loads = replace(condition.at_heels(np.radians(heels)), last_step=INTACT_LAST_STEP)
    states = find_equilibria(vessel.extreme_solid, loads, guess=guess)
    return measured(vessel, states, side * heels, side)


def measured(vessel: Vessel, states: States, heels: Floats, side: Floats | int) -> Floats:
    """The samples of these states, with the heights of the deck edge and the openings."""
    freeboard = least_heights(vessel._sponsons.deck_edge, states.planes)[0]
    openings = least_heights(vessel.flooding_points[1], states.planes)
    return samples_of(states, heels, side, [freeboard, *openings])


def samples_of(states: States, heels: Floats, side: Floats | int, more: Iterable[Floats]) -> Floats:
    """The rows of heel, GZ, its slope and G over B; then `more`; then trim and the points."""
    _, gz, height = states.levers
    points = [*states.below.plane_centroid, *states.slack.surfaces.reshape(-1, len(heels))]
    return np.array([heels, side * gz, states.gz_slope, height, *more, states.trim, *points])


def guess_between(known: Floats, rows: Floats, heels: Floats) -> Guess:
    """A guess at these heels, from the `rows` of trim and points at the `known` heels."""
    trim, *points = (np.interp(heels, known, row) for row in rows)
    return Guess(trim, np.array(points[:3]), np.reshape(points[3:], (3, -1, len(heels))))


def cubic_errors(samples: Floats, trim: Floats) -> tuple[Floats, Floats]:
    """Each cubic's errors in m: its mean against the rise of G over B, and its rise by slopes."""
    (heel, gz, slope, height), cos_trim = samples[:4], np.cos(trim)
    width, work = np.radians(np.diff(heel)), gz * cos_trim
    mean = (work[1:] + work[:-1]) / 2 - width / 12 * np.diff(slope * cos_trim)
    rise = width * (slope[1:] + slope[:-1]) / 2
    return np.abs(mean - np.diff(height) / width), np.abs(np.diff(gz) - rise)


def more_heels(samples: Floats, coarseness: float = 1.0) -> Floats:
    heel, gz, slope = samples[:3]
    mean_error, rise_error = cubic_errors(samples, samples[TRIM])
    wide = np.diff(heel) > _NARROWEST * 1.001
    allowed = coarseness * _LEVER_TOLERANCE * np.abs(gz[heel <= 60]).max() + 1e-9
    # Far beyond the angles that rules integrate to, and the range of stability, less will do.
    lost = first_true((gz <= 0) & np.maximum.accumulate(gz > allowed))
    matters = heel[:-1] < max(60, 180 if lost is None else heel[lost])
    kinked = mean_error > allowed * np.where(matters, 1, 100)
    kinked |= matters & (rise_error > 60 * allowed)
    more = [(heel[:-1] + np.diff(heel) * [[0.25], [0.5], [0.75]])[:, kinked & wide].ravel()]

    peaks = ((slope[:-1] > 0) & (slope[1:] <= 0) & matters).nonzero()[0]
    events = [(slope, peak + 1) for peak in peaks]
    half = samples[FREEBOARD] - samples[FREEBOARD, 0] / 2
    events += [
        (row, first_true(row <= 0) or 0) for row in (samples[FREEBOARD], half, samples[CLEARANCE])
    ]
    for values, after in [*events, (gz, lost or 0)]:
        if after and wide[after - 1] and not kinked[after - 1]:
            low, high = heel[after - 1 : after + 1]
            first, second = values[after - 1 : after + 1]
            guess = low + (high - low) * first / (first - second)
            near = guess + np.array([-0.5, 0.5]) * max(_NARROWEST, (high - low) / 12)
            inside = near[(near > low) & (near < high)]
            more.append(inside if high - low > 2 * _NARROWEST else [(low + high) / 2])
    return np.setdiff1d(np.concatenate(more), heel)


def _levers(samples: Floats) -> Floats:
    return levers_between(samples, HEELS[_UPRIGHT:])


def levers_between(samples: Floats, heels: Floats) -> Floats:
    """GZ at rising heels, on the cubics between samples whose first rows are heel, GZ and slope."""
    heel, gz, slope = samples[:3]
    width, rise = heel[1:] - heel[:-1], gz[1:] - gz[:-1]
    first, last = slope[:-1] * np.radians(width) - rise, slope[1:] * np.radians(width) - rise
    ends = heels.searchsorted(heel)
    ends[0], ends[-1] = 0, len(heels)
    pieces = np.array([heel[:-1], width, gz[:-1], rise, first, first + last])
    start, width, gz, rise, first, both = pieces.repeat(ends[1:] - ends[:-1], axis=1)
    t = np.minimum((heels - start) / width, 1)
    return np.asarray(gz + t * (rise + (1 - t) * (first - t * both)))


def first_true(flags: Flags) -> int | None:
    index = int(flags.argmax()) if len(flags) else 0
    return index if len(flags) and flags[index] else None
