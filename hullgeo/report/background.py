"""Work that runs in a second process, while the first process does other work."""

from __future__ import annotations

import multiprocessing
import pickle
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from importlib import import_module
from typing import Any, Generic, TypeVar

from loky import cpu_count

from hullgeo.base.notices import Note
from hullgeo.base.workers import collect_seldom, process_pool

Worker = TypeVar("Worker")
Result = TypeVar("Result")

_POOL: ContextVar[Any] = ContextVar("pool", default=None)
_SLOW_IMPORTS = (
    *("hullgeo.report.annexes", "hullgeo.paper.sheets.picture"),
    *("matplotlib.backends.backend_pdf", "ezdxf"),
)


@contextmanager
def second_process(workers: int | None = None) -> Iterator[None]:
    """Provide the process for `Background`, unless there is a single worker or core.

    The process starts its imports at once, so an outer block may start it before the vessel is
    loaded. It is killed, with all that it has cached, when the innermost block ends.
    """
    pool = _POOL.get() or _start_pool(workers)
    _POOL.set(pool)
    try:
        yield
    finally:
        _POOL.set(None)
        if pool:
            pool.shutdown(kill_workers=True)


class Background(Generic[Worker]):
    """Calls the methods of one copy of `worker` in the second process, one after another.

    Without a second process they are called in this one. So they are if that process fails, and
    then `notices` has a line that says so. An error that a method raises reaches the caller.
    """

    def __init__(self, worker: Worker) -> None:
        self.notices: list[str] = []
        self._worker, self._pool = worker, _POOL.get()
        self._pickled = self._pickle(worker)
        self._queue = ThreadPoolExecutor(1)  # calls wait here, as the pool cannot give one back

    def begin(
        self, method: Callable[..., Result], *arguments: object, is_shared: bool = False
    ) -> Callable[[], Result]:
        """Start a method of the worker, and return a function that waits for its result.

        If it `is_shared`, and the second process has not begun it by then, this one calls it.
        """
        future: Future[Result] | None = None
        if (pickled := self._pickle(arguments)) and (pool := self._pool):
            call = _call, self._pickled, method, pickled
            future = self._queue.submit(lambda: pool.submit(*call).result())

        def result() -> Result:
            try:
                if future and not (is_shared and future.cancel()):
                    return future.result()
            except (BrokenExecutor, pickle.PickleError) as error:
                self._note_failure(error)
            return method(self._worker, *arguments)

        return result

    def _pickle(self, value: object) -> bytes:
        """Done at once: the pool's thread would do it while this thread fills the same caches."""
        try:
            return pickle.dumps(value) if self._pool else b""
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            self._note_failure(error)
            return b""

    def _note_failure(self, error: Exception) -> None:
        if self._pool:
            cause = "it ended unexpectedly" if isinstance(error, BrokenExecutor) else error
            self.notices.append(
                Note(f"the second process failed ({cause}), so the first did its work")
            )
        self._pool = None


def _start_pool(workers: int | None) -> Any:
    # A daemon, such as a worker of `multiprocessing.Pool`, may not start a process.
    if (workers or cpu_count()) <= 1 or multiprocessing.current_process().daemon:
        return None
    try:
        pool = process_pool(1)
        pool.submit(_import_slow_modules)
    except (OSError, ImportError, NotImplementedError):  # no semaphores, or no more processes
        return None
    return pool


def _import_slow_modules() -> None:
    collect_seldom()
    for name in _SLOW_IMPORTS:
        import_module(name)


@cache  # only ever filled in the second process
def _unpickled(pickled: bytes) -> Any:
    try:
        return pickle.loads(pickled)
    except (AttributeError, ImportError) as error:  # as for a class of the user's own script
        raise pickle.UnpicklingError(error) from None


def _call(worker: bytes, method: Callable[..., Result], arguments: bytes) -> Result:
    return method(_unpickled(worker), *_unpickled(arguments))
