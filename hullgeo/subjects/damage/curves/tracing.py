"""Tracing many residual GZ curves side by side, so that the kernel gets large batches.

Each is traced as the intact curve is, on cubics between exact states, but only as far and as
closely as its rule needs. A round adds states where the cubics are rough, and one block of heels
further out.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.load_batch import LoadBatch
from hullgeo.floating.righting import cubic_errors, first_true
from hullgeo.floating.states import States
from hullgeo.floating.waterplanes import least_heights
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.damage.curves.residual import Need, Residual
from hullgeo.subjects.damage.curves.samples import CLEARANCE, HEEL, TRIM, guess_at, samples_of

_BLOCKS = ((3, 7, 12, 18), (24, 31, 38, 46), (55, 65, 77, 90))  # of heels, taken in turn
_MOST_ROUNDS = 12
# With so many curves a block is solved one heel at a time. That gives closer guesses, and lets a
# curve stop within the block. With fewer, the calls would cost more than that saves.
_MANY = 12
_LAST_STEP = 2e-5  # as in `Loads`; it leaves GZ right to about 1e-6 m
_AT_ONCE = 500  # states


class Trace:
    """One curve while it is traced, until one of the unprotected `openings`, (points, 3), floods.

    `known` must hold the upright state; other close states are reused.
    """

    def __init__(
        self,
        condition: Condition,
        known: States,
        side: int,
        openings: Floats,
        need: Need,
        scale: float,
    ) -> None:
        self.condition, self.side, self.openings, self.need = condition, side, openings, need
        samples = samples_of(known, side, least_heights(openings, known.planes))
        if samples.shape[1] > 1:
            heels = side * np.degrees(known.loads.heel)
            heels, order = np.unique(np.where(heels >= 0, heels, 360), return_index=True)
            apart = (np.diff(heels, prepend=0) > 10.1) | (heels > 90) | known.founders[order]
            samples = samples[:, order[: first_true(apart)]]
        self.curve = Residual(side, samples, scale)
        self._founders = np.inf  # the least heel at which she does

    def closer_heels(self) -> list[float]:
        """The heels at which the cubics are not yet accurate, or the range may end."""
        curve, need = self.curve, self.need
        if curve.samples.shape[1] == 1:
            return []
        heel, gz = curve.samples[:2]
        mean_error, rise_error = cubic_errors(curve.samples, curve.samples[TRIM])
        error, width = np.maximum(mean_error, rise_error / 60), heel[1:] - heel[:-1]
        # Below the axis, or above all that is asked for, an error matters only if it reaches there.
        higher, lower = np.maximum(gz[1:], gz[:-1]), np.minimum(gz[1:], gz[:-1])
        spare = np.maximum(np.maximum(-higher, lower - need.lever / curve.scale), 0)
        enough = curve.has(need)
        allowed = need.tolerance + (np.maximum(spare, lower) if enough else spare) / 10
        rough = (error > allowed) & (heel[:-1] < curve.end) & (width > 4 * need.resolution)
        more: list[float] = (heel[:-1] + width * [[1 / 3], [2 / 3]])[:, rough].ravel().tolist()
        if curve.rest is not None and not enough and curve.end < heel[-1]:
            unsure = np.abs(heel - curve.end).min() > need.resolution
            if unsure and not rough[heel.searchsorted(curve.end) - 1]:
                more.append(curve.end)
        return more

    def further_heels(self) -> list[float]:
        """What is left of the next block, or a heel half way to one at which she founders."""
        curve, last = self.curve, float(self.curve.samples[HEEL, -1])
        if curve.rest is None:
            if last >= self.need.rest_by:
                return []
        elif curve.end < last or curve.has(self.need):
            return []
        if self._founders < np.inf:
            return [(last + self._founders) / 2] if self._founders - last > 1 else []
        block = next((block for block in _BLOCKS if block[-1] > last + 1), ())
        return [heel for heel in block if heel > last + 1]

    def may_stop(self) -> bool:
        """Whether the samples alone show that the range has ended, or is long enough.

        It is quicker than the curve's own figures, which decide in the next round.
        """
        if self._founders < np.inf:
            return True
        samples, need = self.curve.samples, self.need
        heel, gz = samples[:2].tolist()
        rises = next((n for n in range(1, len(gz)) if gz[n] > need.tolerance), None)
        if rises is None:
            return False
        if gz[-1] < 0 or samples[CLEARANCE, -1] <= 0:
            return True
        share = gz[rises] / (gz[rises] - min(gz[rises - 1], 0))
        rest = heel[rises] - share * (heel[rises] - heel[rises - 1])
        return bool(heel[-1] - rest >= need.range and max(gz) * self.curve.scale >= need.lever)

    def add(self, more: Floats, founders: float) -> None:
        """Take more samples, and the least of their heels at which she founders."""
        samples = np.concatenate([self.curve.samples, more[: len(self.curve.samples)]], axis=1)
        self._founders = min(self._founders, founders)
        order = samples[HEEL].argsort()
        if self._founders < np.inf:
            order = order[samples[HEEL, order] < self._founders - 1e-9]
        self.curve = Residual(self.side, samples.take(order, axis=1), self.curve.scale)


def trace_curves(solid: Solid, traces: Sequence[Trace]) -> None:
    """Complete the `curve` of each trace."""
    solver, going = _Solver(solid, traces), list(traces)
    for _ in range(_MOST_ROUNDS):
        further = {trace: trace.further_heels() for trace in going}
        heels = {trace: trace.closer_heels() for trace in going}
        going = [trace for trace in going if further[trace] or heels[trace]]
        stride = 1 if sum(map(bool, further.values())) >= _MANY else len(_BLOCKS[0])
        heels = {trace: heels[trace] + further[trace][:stride] for trace in going}
        while heels:
            solver.solve(heels)
            further = {t: further[t][stride:] for t in heels if further[t][stride:]}
            heels = {t: rest[:stride] for t, rest in further.items() if not t.may_stop()}


class _Solver:
    """Floats the loads of some traces at the heels that they ask for."""

    def __init__(self, solid: Solid, traces: Sequence[Trace]) -> None:
        self._solid, self._batch = solid, LoadBatch([trace.condition for trace in traces])
        self._last_step = 0.0 if traces[0].need.is_exact else _LAST_STEP
        self._number = {trace: number for number, trace in enumerate(traces)}
        self._side = np.array([trace.side for trace in traces], float)
        openings = {trace.openings.tobytes(): trace.openings for trace in traces}
        kinds = {key: number for number, key in enumerate(openings)}
        self._openings = list(openings.values())
        self._kind = np.array([kinds[trace.openings.tobytes()] for trace in traces])

    def solve(self, wanted: dict[Trace, list[float]]) -> None:
        """Add to each trace the samples at its heels."""
        counts = [len(heels) for heels in wanted.values()]
        load = np.repeat([self._number[trace] for trace in wanted], counts)
        own_heels, side = [np.array(heels, float) for heels in wanted.values()], self._side[load]
        guess = guess_at([t.curve.samples for t in wanted], own_heels, side, self._batch.tanks)
        heels = np.concatenate(own_heels)
        loads = self._batch.at_heels(load, side * np.radians(heels), self._last_step)
        parts, founders = [], []
        for some in np.array_split(np.arange(len(load)), 1 + len(load) // _AT_ONCE):
            states = find_equilibria(self._solid, loads[some], guess=guess[some])
            kind, lowest = self._kind[load[some]], np.empty((2, len(some)))
            for each in set(kind.tolist()):
                alike = kind == each
                lowest[:, alike] = least_heights(self._openings[each], states.planes[alike])
            parts.append(samples_of(states, side[some], lowest))
            founders.append(states.founders)
        samples, firsts = np.concatenate(parts, axis=1), np.cumsum([0, *counts[:-1]])
        least = np.minimum.reduceat(np.where(np.concatenate(founders), heels, np.inf), firsts)
        for trace, first, count, heel in zip(wanted, firsts, counts, least.tolist(), strict=True):
            trace.add(samples[:, first : first + count], heel)
