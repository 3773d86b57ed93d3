"""The pushes that the page adds to a vessel's hulls, and those that it removes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import Model, Vector
from hullgeo.hulls.base import Hull
from hullgeo.hulls.changes.push import Push
from hullgeo.live.sliders import PUSH_KEYS, key_of


class NewPush(Model):
    """A push that is not saved yet. `hull` is the key of its hull, such as "hulls.1"."""

    hull: str
    at: Vector
    by: Vector
    reach: Vector

    @property
    def figures(self) -> dict[str, Any]:
        return {key: getattr(self, key) for key in PUSH_KEYS}


@dataclass(frozen=True)
class PushEdits:
    """The pushes that are `added` after their hulls' changes, and the keys of those `removed`."""

    added: tuple[NewPush, ...] = ()
    removed: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.added or self.removed)

    def added_to(self, hull: int) -> list[NewPush]:
        return [push for push in self.added if push.hull == key_of(("hulls", hull))]

    def removes(self, hull: int, change: int) -> bool:
        return key_of(("hulls", hull, "changes", change)) in self.removed

    def changed_hulls(self, hulls: Sequence[Hull]) -> list[int]:
        """The number of each hull that gains or loses a push."""
        counts = [
            len(self.added_to(n)) + sum(self.removes(n, k) for k in range(len(hull.changes)))
            for n, hull in enumerate(hulls)
        ]
        if sum(counts) != len(self.added) + len(self.removed):
            raise InputError("there is no such hull or push; load the page again")
        return [number for number, count in enumerate(counts) if count]

    def applied(self, hulls: Sequence[Hull]) -> tuple[Hull, ...]:
        edited = list(hulls)
        for number in self.changed_hulls(hulls):
            hull = hulls[number]
            changes = [each for k, each in enumerate(hull.changes) if not self.removes(number, k)]
            with located("the new push"):
                changes += [Push(**push.figures) for push in self.added_to(number)]
            edited[number] = hull.replace(changes=changes)
        return tuple(edited)


NO_PUSHES = PushEdits()
