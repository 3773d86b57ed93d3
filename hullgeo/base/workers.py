"""The set-up of hullgeo's own processes."""

from __future__ import annotations

import gc
import multiprocessing
import os
import signal
import sys
import time
from threading import Thread
from typing import Any

_QUIET_TRACKER = "ignore:resource_tracker:UserWarning"


def collect_seldom() -> None:
    """Run the garbage collector less often, in a process that makes one build.

    Drawings and plots make many objects and few cycles. A process that goes through many vessels
    must not call this, because their cycles would fill its memory.
    """
    gc.set_threshold(50_000, 100)


def process_pool(workers: int | None) -> Any:
    """An executor whose workers, by default one a core, end when this process ends.

    It is loky's, whose workers are fresh processes that do not run the caller's script again.
    """
    from loky import ProcessPoolExecutor  # not at the top, where every command would wait for it
    from loky.backend import resource_tracker

    # This process of loky's removes the semaphores that a killed or exiting program has left. That
    # needs nothing of the user, so it is started with its warning of "leaked semlocks" turned off.
    sys.warnoptions.append(_QUIET_TRACKER)
    try:
        resource_tracker.ensure_running()
    finally:
        sys.warnoptions.remove(_QUIET_TRACKER)
    return ProcessPoolExecutor(workers, initializer=_start_worker)


def _start_worker() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent handles Ctrl-C
    Thread(target=_exit_with_parent, daemon=True).start()


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    if sys.platform == "win32":
        parent.join()
    else:  # loky gives a worker no sentinel of its parent here, so `join` cannot be used
        while os.getppid() == parent.pid:
            time.sleep(1)
    os._exit(1)
