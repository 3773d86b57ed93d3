"""Watching a Dask cluster, which would else wait for ever on workers that are gone."""

from __future__ import annotations

from concurrent.futures import CancelledError, Executor
from time import monotonic

from hullgeo.base.errors import HullgeoError

DEAD_WORKER = "a worker died; use fewer, if memory is short"
LOST_SCHEDULER = "the scheduler was lost; start it again"
PATIENCE = 10.0  # s without any worker, in which a nanny would have started another


class ClusterWatch:
    """Tells what has gone wrong with the cluster behind an executor, if there is one behind it."""

    def __init__(self, executor: Executor) -> None:
        is_dask = type(executor).__module__.startswith("distributed.")
        self._client = getattr(executor, "_client", None) if is_dask else None
        self._last_at_work: float | None = None

    def note_result(self) -> None:
        self._last_at_work = monotonic()

    def require_alive(self) -> None:
        """A cluster that has had no worker yet may be starting, and is waited for."""
        if self._client is None:
            return
        try:
            workers = self._client.nthreads() if self._client.status == "running" else None
        except (OSError, AttributeError, RuntimeError, CancelledError):
            workers = None
        if workers is None:
            raise HullgeoError(LOST_SCHEDULER)
        if workers:
            self.note_result()
        elif self._last_at_work is not None and monotonic() > self._last_at_work + PATIENCE:
            raise HullgeoError(DEAD_WORKER)

    def explain(self, error: BaseException) -> HullgeoError | None:
        """The line for an error that is the cluster's, and not the trial's own."""
        if self._client is None:
            return None
        if type(error).__name__ == "KilledWorker":
            return HullgeoError(DEAD_WORKER)
        from_dask = type(error).__module__.startswith("distributed.")
        if from_dask or isinstance(error, CancelledError) or self._client.status != "running":
            return HullgeoError(LOST_SCHEDULER)
        return None
