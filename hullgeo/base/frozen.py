"""Read-only arrays, for values that are shared and cached."""

from __future__ import annotations

from typing import Any, TypeVar

import numpy as np

_Value = TypeVar("_Value")


def read_only(value: _Value) -> _Value:
    """Make an array, or every array in a tuple, read-only in place, and return it."""
    if isinstance(value, np.ndarray):
        value.setflags(write=False)
    elif isinstance(value, tuple):
        for item in value:
            read_only(item)
    return value


class ReadOnlyArrays:
    """A base for a dataclass whose arrays are read-only.

    numpy drops that flag when it pickles or copies an array, so it is set again in each copy.
    """

    def __post_init__(self) -> None:
        read_only(tuple(vars(self).values()))

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        read_only(tuple(state.values()))
