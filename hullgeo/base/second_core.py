"""Two halves of one calculation, side by side where a fork is safe.

Threads gain little, as numpy holds the GIL between its many short calls. A fresh process would need
a second to import and load. A forked copy has the vessel already, and sends back only its result.
"""

from __future__ import annotations

import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_MAY_FORK = ContextVar("may_fork", default=False)
_IS_HALVED = ContextVar("is_halved", default=False)


def forking_allowed() -> AbstractContextManager[None]:
    """In this block `in_two_halves` may fork. Only hullgeo's own program asks for that."""
    return _switched_on(_MAY_FORK)


@contextmanager
def _switched_on(flag: ContextVar[bool]) -> Iterator[None]:
    before = flag.set(True)
    try:
        yield
    finally:
        flag.reset(before)


def in_two_halves(
    work: Callable[[Sequence[Item]], list[Result]], items: Sequence[Item], least: int
) -> list[Result]:
    """One result for each item. With `least` items or more, `work` gets alternate ones, twice.

    The halves are the same with one core or two, and so are the results. A copy of the process may
    do one half, so the results must pickle, and whatever else `work` changes may be lost. A half
    is not halved again.
    """
    if len(items) < least or _IS_HALVED.get():
        return work(items)
    with _switched_on(_IS_HALVED), _begun(lambda: work(items[1::2])) as finish:
        halves = work(items[::2]), finish()
    return [halves[number % 2][number // 2] for number in range(len(items))]


@contextmanager
def _begun(work: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """A function that waits for the copy's result, or does the work if there is no copy."""
    if sys.platform != "linux" or not _is_worth_forking():
        yield work
        return
    receiver, sender = multiprocessing.Pipe(duplex=False)

    def send() -> None:
        receiver.close()  # or the copy would wait for ever on a parent that was killed
        with suppress(Exception, KeyboardInterrupt):  # `finish` meets the same error, and raises it
            sender.send(work())

    def finish() -> Result:
        with suppress(EOFError, OSError):  # the copy died before it sent all, or never began
            result: Result = receiver.recv()
            return result
        return work()

    copy = multiprocessing.get_context("fork").Process(target=send, daemon=True)
    with sender, suppress(OSError):  # there may be no memory for it, or a limit on processes
        copy.start()
    try:
        yield finish
    finally:
        if copy.pid:
            copy.kill()
        receiver.close()


def _is_worth_forking() -> bool:
    """Whether there is a second core, and no other thread that could hold a lock."""
    has_two_cores = sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1
    return _MAY_FORK.get() and has_two_cores and threading.active_count() == 1
