"""The spaces or tanks of many loads, in one forest that all those loads share."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.kernel.tree import build_forest
from hullgeo.geometry.solid import Solid


class Pairs(NamedTuple):
    """Each body of each state, sorted by `slot`, which is the body's place in its load's list.

    `entry` counts through the lists of all the loads, and `body` through the forest.
    """

    slot: Indices
    state: Indices
    entry: Indices
    body: Indices

    def ids(self, numbers: Indices | None) -> Indices:
        """What a `Follower` knows each pair by, in a search whose states have these `numbers`."""
        return self.slot << 32 | (self.state if numbers is None else numbers[self.state])


class Bodies:
    """A list of solids for each load. A solid that many loads have is in the forest once.

    Each solid lies there about its own centre. `centres` and `half_extents` are (3, bodies).
    """

    def __init__(self, of_each_load: Sequence[Sequence[Solid]]) -> None:
        solids: dict[Solid, int] = {}
        self._body = np.array([solids.setdefault(s, len(solids)) for o in of_each_load for s in o])
        self._counts = np.array([len(own) for own in of_each_load])
        self._firsts = self._counts.cumsum() - self._counts
        self.slots = int(self._counts.max())
        self.forest = build_forest([solid.tree for solid in solids])
        self.centres: Floats = np.transpose([solid.tree.centre for solid in solids])
        self.half_extents: Floats = np.transpose([solid.extent / 2 for solid in solids])
        self.volumes: Floats = np.array([solid.volume for solid in solids])

    def pairs(self, states: int, load: Indices | None) -> Pairs:
        """The bodies of some states. `load` says which load each has, if there are several."""
        load = np.zeros(states, np.intp) if load is None else load
        slot, state = (np.arange(self.slots)[:, None] < self._counts[load]).nonzero()
        entry = self._firsts[load][state] + slot
        return Pairs(slot, state, entry, self._body[entry])

    def planes_for(self, pairs: Pairs, planes: Planes) -> Planes:
        """The plane of each pair's state, as it cuts the pair's body in the forest."""
        axes, centres = planes.axes.take(pairs.state, axis=2), self.centres.take(pairs.body, axis=1)
        return Planes(axes, planes.offset[pairs.state] - dot(axes[2], centres), pairs.body)

    def by_slot(self, values: Floats, pairs: Pairs, states: int) -> Floats:
        """Values (..., pairs) as (..., slots, states), with zero where a state has fewer bodies."""
        shape = *values.shape[:-1], self.slots, states
        if len(pairs.slot) == self.slots * states:
            return values.reshape(shape)
        spread = np.zeros(shape)
        spread[..., pairs.slot, pairs.state] = values
        return spread
