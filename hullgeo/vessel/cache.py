"""The last few loads of a vessel, kept so that each is weighed, floated and traced once.

A vessel cannot change, so nothing here goes stale, and all of it dies with her.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from typing import TypeVar

from hullgeo.vessel.vessel import Vessel

CACHE_SIZE = 64

Result = TypeVar("Result")


def cached(vessel: Vessel, key: Hashable, work_out: Callable[[], Result]) -> Result:
    """What `work_out` gives, or gave for this key. It must depend on nothing else."""
    store = vessel._cache
    result: Result = store.pop(key, None) or work_out()
    store[key] = result
    for oldest in list(store)[:-CACHE_SIZE]:
        store.pop(oldest, None)
    return result


def cached_for(vessel: Vessel, load: object, name: str, work_out: Callable[[], Result]) -> Result:
    """The same, for something so named of this very load."""
    return cached(vessel, (name, _Itself(load)), work_out)


@dataclass(frozen=True, eq=False)
class _Itself:
    """A key for one object. It holds the object, so it stays true in a copy of the vessel too."""

    thing: object

    def __hash__(self) -> int:
        return id(self.thing)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and other.thing is self.thing
