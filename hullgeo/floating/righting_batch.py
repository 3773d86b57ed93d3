"""The GZ curves of many solid loads, traced together so that the kernel gets large batches."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.floating import righting
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.righting import CLEARANCE, FREEBOARD, GZ, HEEL, TRIM
from hullgeo.floating.states import Guess, Loads
from hullgeo.geometry.arrays import Floats
from hullgeo.vessel.vessel import Vessel

_FIRST_HEELS = np.r_[0, 5, 10:51:10]
_STAGES = (np.r_[60], np.r_[70], np.r_[80, 90], np.r_[100:121:10], np.r_[130:181:10])
_PROBES = np.array([10.0, 40.0])
_MOST_ROUNDS = 6
_COARSENESS = 8.0  # times the tolerance of one load's curve
_LOOSENESS = 2e4  # of the equilibria, which leaves GZ right to about 1e-5 of the length
_AT_ONCE = 600  # states; larger batches leave the processor's cache


def trace_loads(
    vessel: Vessel, loads: Loads, *, whole: bool = False, last: float = 180.0
) -> list[tuple[Floats, ...]]:
    """Each load's samples to starboard, and to port if the sides differ, for `righting.joined`.

    Unless `whole`, a curve ends soon after the vessel floods, but not before 50°; or after it
    capsizes, but not before 90°. No curve goes beyond the heel `last`.
    """
    sides = (1,) if _is_symmetric(vessel, loads) else (1, -1)
    return list(zip(*(_trace(vessel, loads, side, whole, last) for side in sides), strict=True))


def _is_symmetric(vessel: Vessel, loads: Loads) -> bool:
    if not righting.is_mirrored(vessel.flooding_points[1]):
        return False
    ends = loads[np.array([loads.volume.argmin(), loads.volume.argmax()])]
    starboard, port = (
        np.hstack(_sample(vessel, ends, side, [_PROBES] * 2))[[GZ, FREEBOARD]] for side in (1, -1)
    )
    return bool(np.allclose(starboard, port, 0, 1e-6 * vessel.extreme_solid.size))


def _trace(vessel: Vessel, loads: Loads, side: int, whole: bool, last: float) -> list[Floats]:
    def goes_on(samples: Floats) -> bool:
        is_dry = samples[CLEARANCE].min() > 0
        return bool(whole or (is_dry and (samples[HEEL, -1] < 90 or samples[GZ, -1] > 0)))

    traced = _sample(vessel, loads, side, [_FIRST_HEELS] * len(loads.volume))
    for stage in _STAGES:
        heels = [stage[(stage <= last) & goes_on(each)] for each in traced]
        traced = _merged(traced, _sample(vessel, loads, side, heels))
    for _ in range(_MOST_ROUNDS):
        heels = [righting.more_heels(each, _COARSENESS) for each in traced]
        if not whole:  # no figure is read once both an opening and the deck edge are wet
            wet = [each[[CLEARANCE, FREEBOARD]].max(axis=0) <= 0 for each in traced]
            ends = [a[HEEL, b].min(initial=180) for a, b in zip(traced, wet, strict=True)]
            heels = [each[each < end] for each, end in zip(heels, ends, strict=True)]
        traced = _merged(traced, _sample(vessel, loads, side, heels, traced))
    return traced


def _merged(old: Sequence[Floats], new: Sequence[Floats]) -> list[Floats]:
    both = [np.hstack([a, b]) if b.size else a for a, b in zip(old, new, strict=True)]
    return [each[:, each[HEEL].argsort()] for each in both]


def _sample(
    vessel: Vessel, loads: Loads, side: int, heels: Sequence[Floats], known: Sequence[Floats] = ()
) -> list[Floats]:
    """The samples of each load at its own `heels`. The search starts between those `known`."""
    counts = [len(each) for each in heels]
    if not sum(counts):
        return [np.empty((0, 0))] * len(heels)
    every, which = np.concatenate(heels).astype(float), np.arange(len(heels)).repeat(counts)
    starts = [
        [np.interp(wanted, each[HEEL], row) for row in each[TRIM:]]
        for each, wanted in zip(known, heels, strict=False)
    ]
    start, parts = np.hstack(starts) if starts else None, []
    for some in np.array_split(np.arange(len(every)), 1 + len(every) // _AT_ONCE):
        angles, own = side * np.radians(every[some]), loads[which[some]]
        guess = None
        if start is not None:
            guess = Guess(start[0, some], start[1:, some], np.zeros((3, 0, len(some))))
        heeled = Loads(own.volume, own.cog, angles, looseness=_LOOSENESS)
        states = find_equilibria(vessel.extreme_solid, heeled, guess=guess)
        parts.append(righting.measured(vessel, states, every[some], side))
    return np.split(np.hstack(parts), np.cumsum(counts)[:-1], axis=1)
