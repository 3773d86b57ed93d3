"""The rules for stating a fitted hull's keys together."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence

from hullgeo.base.errors import InputError
from hullgeo.hulls.conflicts import OutOfRange, Suspect, named

Ranges = Callable[[Mapping[str, float]], Mapping[str, tuple[float, float]]]


def check_fullness(given: list[str]) -> None:
    """Require Cb, or the figures that give it. Cb = Cm × Cp, so at most two may be given."""
    groups = [("cb", "displacement"), ("cm",), ("cp", "section_areas")]
    counts = [sum(key in given for key in group) for group in groups]
    if max(counts) > 1 or sum(counts) > 2:
        raise InputError(f"{' and '.join(given)} settle each other; leave one of them out")
    if not counts[0] and sum(counts) < 2:
        raise InputError('"cb" is missing; give it, or the displacement')


def refuse_pairs(stated: Container[str], groups: Iterable[Sequence[str]]) -> None:
    """Refuse any group of keys that is given whole."""
    for group in groups:
        if all(key in stated for key in group):
            raise InputError(f"{' and '.join(group)} settle each other; leave one of them out")


def require_ranges(stated: Mapping[str, float], ranges_of: Ranges) -> None:
    """Refuse any stated figure that is outside its range, and name the figures that set it."""
    for key, ends in ranges_of(stated).items():
        (low, high), value = ends, stated.get(key)
        if value is None or low <= value <= high + 1e-12 * abs(high):
            continue
        end = int(value > high)
        others = [
            name
            for name, other in stated.items()
            if ranges_of({**stated, name: 1.001 * other})[key][end] != ends[end]
        ]
        suspect = Suspect.within(low, high, 0.7 if end else 0.1)
        error = OutOfRange(
            f"{key} = {value:g} does not suit {named(others, stated) if others else 'this hull'}; "
            f"it cannot be {'over' if end else 'under'} {ends[end]:.4g}",
            stated=stated,
            suspects={key: suspect},
        )
        error.limited_by = tuple(others)
        raise error
