"""Finding a vessel's entries by name, in any letter case."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import Protocol, TypeVar

from hullgeo.base.errors import InputError, suggest
from hullgeo.vessel.tanks import TankBody


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Entry = TypeVar("Entry", bound=_Named)


def folded(name: str) -> str:
    return " ".join(str(name).casefold().split())


def same_name(one: str, other: str) -> bool:
    return folded(one) == folded(other)


def all_named(kind: str, name: str, among: Sequence[Entry]) -> list[Entry]:
    """The entries with this name, of which there must be one at least."""
    if found := [entry for entry in among if same_name(entry.name, name)]:
        return found
    raise InputError(f'no {kind} is named "{name}"; {suggest(str(name), (e.name for e in among))}')


def require_named(kind: str, names: Collection[str], among: Sequence[_Named]) -> None:
    """Refuse the first of the names that no entry has, in one pass over the entries."""
    known = {folded(entry.name) for entry in among} if names else set()
    for name in names:
        if folded(name) not in known:
            all_named(kind, name, among)


def spaces_named(name: str, spaces: Sequence[TankBody]) -> list[TankBody]:
    """One tank, or both of a mirrored pair."""
    return [s for s in spaces if same_name(s.tank.name, name)] or all_named("tank", name, spaces)


def each_spaces_named(names: Iterable[str], spaces: Sequence[TankBody]) -> list[list[TankBody]]:
    """`spaces_named` for each of many names, in one pass over the tanks."""
    by_tank: dict[str, list[TankBody]] = {}
    for space in spaces:
        by_tank.setdefault(folded(space.tank.name), []).append(space)
    index = {folded(space.name): [space] for space in spaces} | by_tank
    return [index.get(folded(name)) or spaces_named(name, spaces) for name in names]


def require_distinct(kind: str, among: Sequence[_Named]) -> None:
    first: dict[str, _Named] = {}
    for entry in among:
        if first.setdefault(folded(entry.name), entry) is not entry:
            raise InputError(f'two {kind}s are named "{entry.name}"; rename one')
