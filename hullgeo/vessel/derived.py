"""Figures that a subject derives from a vessel, and caches for as long as the vessel exists."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import TypeVar

from hullgeo.vessel.vessel import Vessel

Result = TypeVar("Result")


def once_per_vessel(derive: Callable[[Vessel], Result]) -> Callable[[Vessel], Result]:
    """Cache a function's result on the vessel that it was given."""
    key = f"{derive.__module__}.{derive.__qualname__}"

    @wraps(derive)
    def cached(vessel: Vessel) -> Result:
        if key not in vessel._derived:
            vessel._derived[key] = derive(vessel)
        result: Result = vessel._derived[key]
        return result

    return cached
