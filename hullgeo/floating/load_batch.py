"""Loads that differ in their tanks and flooded spaces, to be floated in one batch."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hullgeo.floating.condition import Condition
from hullgeo.floating.liquids import Liquids
from hullgeo.floating.lost_buoyancy import LostBuoyancy
from hullgeo.floating.states import Loads, States
from hullgeo.geometry.arrays import Floats, Indices


class LoadBatch:
    """Some loads of one vessel. They must agree in their `steepest_trim` and `looseness`.

    `tanks` is the greatest number of slack tanks that any of them has.
    """

    def __init__(self, conditions: Sequence[Condition]) -> None:
        self._own = own = [condition.at_heels(np.zeros(1)) for condition in conditions]
        liquids = [each.liquids.each if each.liquids else () for each in own]
        lost = [each.lost.each if each.lost else () for each in own]
        self.tanks, self._all = max(map(len, liquids)), own[0]
        if len(own) > 1:
            self._all = Loads(
                np.concatenate([each.volume for each in own]),
                np.concatenate([each.cog for each in own], axis=1),
                np.zeros(len(own)),
                Liquids(*liquids) if any(liquids) else None,
                LostBuoyancy(*lost) if any(lost) else None,
                own[0].steepest_trim,
                own[0].looseness,
                load=np.arange(len(own)),
            )

    def at_heels(self, load: Indices, heels: Floats, last_step: float = 0.0) -> Loads:
        """One state for each number of a `load`, at its heel in radians. See `Loads` too."""
        return replace(self._all[load], heel=heels, last_step=last_step)

    def each_alone(self, states: States, load: Indices) -> list[States]:
        """Each of the states, as it would be if its load had been floated alone."""
        found = []
        for place, number in enumerate(load):
            own, state = self._own[number], states[place : place + 1]
            surfaces = state.slack.surfaces[:, : len(own.liquids.each) if own.liquids else 0]
            loads, slack = (
                replace(own, heel=state.loads.heel),
                replace(state.slack, surfaces=surfaces),
            )
            found.append(States(loads, state.trim, state.planes, state.below, slack))
        return found
