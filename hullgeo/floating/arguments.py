"""Checks on the numbers that callers pass."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.base.model import LARGEST_NUMBER, show_value, to_number
from hullgeo.geometry.arrays import Floats

Numbers = float | Iterable[float]

MOST_VALUES = 1_000_000


def number(name: str, value: object, convert: Callable[[object], float] = to_number) -> float:
    try:
        return convert(value)
    except InputError as error:
        raise InputError(f"{name} = {show_value(value)} {error}") from None


def numbers(name: str, values: Any, convert: Callable[[object], float] = to_number) -> Floats:
    """One number or several, as an array."""
    if isinstance(values, np.ndarray):
        is_plain = type(values) is np.ndarray and values.dtype == float and values.ndim == 1
        if (
            is_plain
            and convert is to_number
            and 0 < np.abs(values).max(initial=0) <= LARGEST_NUMBER
        ):
            return values.copy()
        values = values.tolist()
    single = isinstance(values, str) or not np.iterable(values)
    listed = [number(name, value, convert) for value in ([values] if single else values)]
    if not listed:
        raise InputError(f"{name} is empty; give at least one value")
    return np.array(listed)


def names_in(names: str | Iterable[str] | None) -> tuple[str, ...] | None:
    """One name or several."""
    return None if names is None else (names,) if isinstance(names, str) else tuple(names)


def heel_angles(heels: Numbers) -> Floats:
    angles = numbers("heels", heels)
    if np.abs(angles).max() > 180:
        raise InputError(f"a heel of {max(angles, key=abs):g}° lies outside -180° to 180°")
    return angles


def require_modest(first: Floats, second: Floats) -> None:
    """Refuse a grid so large that it must be a typing mistake."""
    if len(first) * len(second) > MOST_VALUES:
        raise InputError(
            f"a table of {len(first)} by {len(second)} values exceeds {MOST_VALUES:,}; "
            "use larger steps"
        )
