"""A vessel's caches, so that each load is floated once and each figure is derived once.

A vessel is immutable, so no entry goes stale. The caches are freed with the vessel.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import wraps
from typing import TypeVar

from hullgeo.vessel.vessel import Vessel

CACHE_SIZE = 64
Result = TypeVar("Result")


def cached(vessel: Vessel, key: Hashable, compute: Callable[[], Result]) -> Result:
    """Call `compute`, or reuse its result. That must depend only on the vessel and the key."""
    store = vessel._cache
    result: Result = store.pop(key, None) or compute()
    store[key] = result
    for oldest in list(store)[:-CACHE_SIZE]:
        store.pop(oldest, None)
    return result


def once_per_vessel(derive: Callable[[Vessel], Result]) -> Callable[[Vessel], Result]:
    """Cache a function's result on the vessel that it was given."""
    key = f"{derive.__module__}.{derive.__qualname__}"

    @wraps(derive)
    def once(vessel: Vessel) -> Result:
        if key not in vessel._derived:
            vessel._derived[key] = derive(vessel)
        result: Result = vessel._derived[key]
        return result

    return once
