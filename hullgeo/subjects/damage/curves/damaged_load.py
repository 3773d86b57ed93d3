"""A damaged load's upright state, residual curves and states at rest.

The functions here solve many loads in one batch, and each load caches its own results. A load that
is asked for a result that it lacks solves that alone, so a batch only saves time.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import numpy as np

from hullgeo.base.second_core import in_two_halves
from hullgeo.floating.condition import Condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.liquids import Slack
from hullgeo.floating.load_batch import LoadBatch
from hullgeo.floating.states import States
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.cut import Cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.damage.curves.residual import Need, Residual
from hullgeo.subjects.damage.curves.samples import guess_at
from hullgeo.subjects.damage.curves.tracing import Trace, trace_curves

Job = TypeVar("Job")

MANY = 64  # loads; with fewer, a second process would cost more than it saves


@dataclass(eq=False, repr=False)
class DamagedLoad:
    """A `condition` on a hull. `scale` is as in `Residual`."""

    solid: Solid
    condition: Condition
    need: Need
    scale: float
    _upright: States | None = None
    _known: States | None = None
    _curves: dict[tuple[int, Need], Residual] = field(default_factory=dict)
    _rests: dict[int, States] = field(default_factory=dict)

    @property
    def has_buoyancy(self) -> bool:
        """Whether enough buoyancy is left to carry the load."""
        load = self.condition
        return self.solid.volume - (load.lost.volume if load.lost else 0) > load.volume * (1 + 1e-6)

    def learn_from(self, states: States) -> None:
        """Reuse the states of a GZ curve, for the upright state and to start the residual curve."""
        if (level := (states.loads.heel == 0).nonzero()[0]).size and not self._upright:
            self._known, self._upright = states, states[level[:1]]

    @property
    def upright(self) -> States:
        """The equilibrium at zero heel. The load must have buoyancy."""
        if not self._upright:
            solve_uprights([self])
        assert self._upright
        return self._upright

    def curve(self, side: int, openings: Floats, need: Need) -> Residual:
        """The residual curve to one side. The `openings` must be the same at every call."""
        if (side, need) not in self._curves:
            solve_curves([(self, side, openings, need)])
        return self._curves[side, need]

    def rest_on(self, curve: Residual) -> States:
        """The state at the heel where a curve of this load comes to rest."""
        if curve.side not in self._rests:
            solve_rests([(self, curve)])
        return self._rests[curve.side]


def solve_uprights(loads: Iterable[DamagedLoad]) -> None:
    wanted = (load for load in loads if not load._upright and load.has_buoyancy)
    for some in _batches(wanted, lambda load: load):
        for load, found in zip(some, in_two_halves(_float_upright, some, MANY), strict=True):
            load._upright = States(load.condition.at_heels(np.zeros(1)), *found)


def _float_upright(loads: Sequence[DamagedLoad]) -> list[tuple[Floats, Planes, Cut, Slack]]:
    """Each load's upright state, without its `Loads`, whose solids are too large to send."""
    batch, every = LoadBatch([load.condition for load in loads]), np.arange(len(loads))
    level = batch.at_heels(every, np.zeros(len(loads)), _last_step(loads[0]))
    states = batch.each_alone(find_equilibria(loads[0].solid, level), every)
    return [(each.trim, each.planes, each.below, each.slack) for each in states]


def solve_curves(jobs: Iterable[tuple[DamagedLoad, int, Floats, Need]]) -> None:
    """Trace curves, each given by its load and the arguments of `DamagedLoad.curve`."""
    wanted = (job for job in jobs if (job[1], job[3]) not in job[0]._curves)
    for some in _batches(wanted, lambda job: job[0]):
        curves = in_two_halves(_trace, some, MANY)
        for (load, side, _, need), curve in zip(some, curves, strict=True):
            load._curves[side, need] = curve


def _trace(jobs: Sequence[tuple[DamagedLoad, int, Floats, Need]]) -> list[Residual]:
    traces = [
        Trace(load.condition, load._known or load.upright, side, openings, need, load.scale)
        for load, side, openings, need in jobs
    ]
    trace_curves(jobs[0][0].solid, traces)
    return [trace.curve for trace in traces]


def solve_rests(jobs: Iterable[tuple[DamagedLoad, Residual]]) -> None:
    """Float each load at the heel where its curve comes to rest."""
    listing = []
    for load, curve in jobs:
        assert curve.rest is not None
        if curve.rest < 0.02 and abs(load.upright.levers[1, 0]) <= _rest_tolerance(load):
            load._rests.setdefault(curve.side, load.upright)
        elif curve.side not in load._rests:
            listing.append((load, curve))
    for some in _batches(listing, lambda job: job[0]):
        _solve_lists(*map(list, zip(*some, strict=True)))


def _solve_lists(loads: list[DamagedLoad], curves: list[Residual]) -> None:
    batch = LoadBatch([load.condition for load in loads])
    sides = np.array([curve.side for curve in curves], float)

    def righting(heels: Floats, which: Indices) -> tuple[Floats, Floats]:
        side, samples = sides[which], [curves[number].samples for number in which]
        guess = guess_at(samples, list(heels[:, None]), side, batch.tanks)
        heeled = batch.at_heels(which, side * np.radians(heels), _last_step(loads[0]))
        states = find_equilibria(loads[0].solid, heeled, guess=guess)
        for number, state in zip(which, batch.each_alone(states, which), strict=True):
            loads[number]._rests[curves[number].side] = state
        return side * states.levers[1], np.radians(states.gz_slope)

    start = np.array([curve.rest for curve in curves])
    if loads[0].need.is_exact:
        tolerance = np.array([_rest_tolerance(load) for load in loads])
        rising_roots(righting, start, tolerance=tolerance, stride=0.5, subject="the list")
    else:
        righting(start, np.arange(len(loads)))


def _last_step(load: DamagedLoad) -> float:
    """As in `Loads`. It is shorter than along a curve, since GM is read from these states."""
    return 0.0 if load.need.is_exact else 1e-6


def _rest_tolerance(load: DamagedLoad) -> float:
    """The GZ in m that counts as none."""
    return 10 * load.need.tolerance**2


def _batches(jobs: Iterable[Job], load_of: Callable[[Job], DamagedLoad]) -> Iterable[list[Job]]:
    """The jobs in batches, each on one hull and with one tolerance."""
    alike: dict[tuple[Solid, bool], list[Job]] = {}
    for job in jobs:
        alike.setdefault((load_of(job).solid, load_of(job).need.is_exact), []).append(job)
    return alike.values()
