"""A sequence whose items are worked out when they are first needed."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Any, TypeVar

_Item = TypeVar("_Item")


class Deferred(Sequence[_Item]):
    """The items that `make` gives. If their `count` is known, asking for it works nothing out."""

    def __init__(self, make: Callable[[], Iterable[_Item]], count: int | None = None) -> None:
        self._make, self._count = make, count

    @cached_property
    def _items(self) -> tuple[_Item, ...]:
        return tuple(self._make())

    def __len__(self) -> int:
        return len(self._items) if self._count is None else self._count

    def __getitem__(self, index: Any) -> Any:
        return self._items[index]


def map_items(function: Callable[[_Item], _Item], items: Sequence[_Item]) -> Sequence[_Item]:
    """The function of each item. It is deferred if the items are."""
    if isinstance(items, Deferred):
        return Deferred(partial(map, function, items), items._count)
    return tuple(map(function, items))
