"""Cancelling a long calculation whose result is no longer wanted."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IS_STALE: ContextVar[Callable[[], bool] | None] = ContextVar("is_stale", default=None)


class Cancelled(BaseException):
    """Like `KeyboardInterrupt` this is not an `Exception`, so no handler of errors catches it."""


@contextmanager
def cancelled_when(is_stale: Callable[[], bool]) -> Iterator[None]:
    """In this block and thread, `checkpoint` raises `Cancelled` once `is_stale` returns true."""
    before = _IS_STALE.set(is_stale)
    try:
        yield
    finally:
        _IS_STALE.reset(before)


def checkpoint() -> None:
    """Raise `Cancelled` if the work of this thread has been cancelled."""
    is_stale = _IS_STALE.get()
    if is_stale and is_stale():
        raise Cancelled
