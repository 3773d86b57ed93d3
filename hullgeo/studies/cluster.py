"""Watching a Dask cluster, which would otherwise wait for ever for workers that have died."""

from __future__ import annotations

from concurrent.futures import CancelledError, Executor
from time import monotonic

from hullgeo.base.errors import HullgeoError

DEAD_WORKER = "a worker died; use fewer, if memory is short"
LOST_SCHEDULER = "the scheduler was lost; start it again"
_WORKER_TIMEOUT = 10.0  # s without a worker; Dask's nanny restarts one sooner


class ClusterWatch:
    """Detects a lost scheduler or dead workers. It does nothing for other executors than Dask's."""

    def __init__(self, executor: Executor) -> None:
        is_dask = type(executor).__module__.startswith("distributed.")
        self._client = getattr(executor, "_client", None) if is_dask else None
        self._last_alive: float | None = None

    def note_result(self) -> None:
        self._last_alive = monotonic()

    def require_alive(self) -> None:
        """Raise if the cluster is lost. One that has had no worker yet may still be starting."""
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
        elif self._last_alive is not None and monotonic() > self._last_alive + _WORKER_TIMEOUT:
            raise HullgeoError(DEAD_WORKER)

    def explain(self, error: BaseException) -> HullgeoError | None:
        """The error to show if the cluster caused `error`, or None if the trial did."""
        if self._client is None:
            return None
        if type(error).__name__ == "KilledWorker":
            return HullgeoError(DEAD_WORKER)
        from_dask = type(error).__module__.startswith("distributed.")
        if from_dask or isinstance(error, CancelledError) or self._client.status != "running":
            return HullgeoError(LOST_SCHEDULER)
        return None
