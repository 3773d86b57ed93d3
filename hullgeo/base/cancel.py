"""A way to give up a long calculation whose answer is no longer wanted."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IS_STALE: ContextVar[Callable[[], bool] | None] = ContextVar("is_stale", default=None)


class Cancelled(BaseException):
    """Like an interruption it is no `Exception`, so that nothing takes it for a fault."""


@contextmanager
def cancelled_when(is_stale: Callable[[], bool]) -> Iterator[None]:
    """Inside, each `checkpoint` of this thread raises `Cancelled` once the work is stale."""
    before = _IS_STALE.set(is_stale)
    try:
        yield
    finally:
        _IS_STALE.reset(before)


def checkpoint() -> None:
    is_stale = _IS_STALE.get()
    if is_stale and is_stale():
        raise Cancelled
