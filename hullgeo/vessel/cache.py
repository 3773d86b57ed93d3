"""A vessel's cache of recent results, so that each load is weighed, floated and traced once.

A vessel is immutable, so no entry goes stale. The cache is freed with the vessel.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable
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
