"""Work that is done on a second core, while this process goes on with other things."""

from __future__ import annotations

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import lru_cache
from importlib import import_module
from typing import Any, Generic, TypeVar

from hullgeo.base.workers import collect_seldom, serve_parent

Worker = TypeVar("Worker")
Result = TypeVar("Result")

_POOL: ContextVar[Any] = ContextVar("pool", default=None)
_SLOW_IMPORTS = ("hullgeo.report.results", "hullgeo.paper.sheets.sheet_files")


@contextmanager
def second_process(workers: int | None = None) -> Iterator[None]:
    """Have one for `Background`, unless there is a single worker or core.

    It begins its imports at once, so it is ready sooner if this is entered before she is loaded.
    """
    from loky import ProcessPoolExecutor, cpu_count

    pool = None
    if _POOL.get() is None and (workers or cpu_count()) > 1:
        with suppress(Exception):  # as in a process that may have no children
            pool = ProcessPoolExecutor(1, initializer=serve_parent)
            pool.submit(_import_slow_modules)
    before = _POOL.set(pool or _POOL.get())
    try:
        yield
    finally:
        _POOL.reset(before)
        if pool:
            pool.shutdown(kill_workers=True)


class Background(Generic[Worker]):
    """An object whose methods are called in turn in the second process, on one copy of it.

    If there is no such process, or if it fails in any way, they are called here instead.
    """

    def __init__(self, worker: Worker) -> None:
        self._worker, self._pool, self._packed = worker, _POOL.get(), b""
        if self._pool:
            with suppress(Exception):
                # Pickled now, before what she keeps can change under the pool's thread.
                self._packed = pickle.dumps(worker)

    def begin(self, method: Callable[[Worker], Result]) -> Callable[[], Result]:
        """It gives a function that waits for the result."""
        begun = None
        if self._packed:
            with suppress(Exception):
                begun = self._pool.submit(_unpack_and_call, self._packed, method)

        def result() -> Result:
            if begun is not None:
                with suppress(Exception):
                    done: Result = begun.result()
                    return done
            return method(self._worker)

        return result


def _import_slow_modules() -> None:
    collect_seldom()
    for name in _SLOW_IMPORTS:
        import_module(name)


_unpacked = lru_cache(maxsize=1)(pickle.loads)


def _unpack_and_call(packed: bytes, method: Callable[[Any], Result]) -> Result:
    return method(_unpacked(packed))
