"""The rules for stating a fitted hull's keys together."""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence

from hullgeo.base.errors import InputError
from hullgeo.base.model import require_within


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


def require_ranges(stated: Mapping[str, float], ranges: Mapping[str, tuple[float, float]]) -> None:
    """Refuse any stated figure that is outside its range."""
    for key, (low, high) in ranges.items():
        if key in stated:
            require_within(key, stated[key], low, high)
