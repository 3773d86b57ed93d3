"""The `hullgeo` program.

Exit status: 0 done, 1 a check failed, 2 bad input or a full disk, 3 a crash inside `build`,
130 interrupted. Nothing slow is imported here, so that Ctrl-C is handled from the start.
"""

from __future__ import annotations

import gc
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import nullcontext

from hullgeo.base.second_core import forking_allowed
from hullgeo.base.workers import collect_seldom

INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command. Without `arguments` it reads the command line, and handles Ctrl-C."""
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        # Raised in a finaliser, it would be printed and then forgotten.
        sys.unraisablehook = lambda _: os._exit(INTERRUPTED)
        raise KeyboardInterrupt

    handles = arguments is None and signal.getsignal(signal.SIGINT) is signal.default_int_handler
    try:
        if handles:
            signal.signal(signal.SIGINT, interrupt)
        if arguments is None:
            _set_up_process()
        from hullgeo.cli.app import run

        with forking_allowed() if arguments is None else nullcontext():
            status = run(arguments, lambda: interrupted)
    except BaseException:
        if not interrupted:  # a library that is interrupted as it loads may raise anything
            raise
    finally:
        if handles:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
    if arguments is None:
        _drop_unwritten()
        gc.freeze()  # or Python would search all that is left for cycles, as it exits
    return INTERRUPTED if interrupted else status


def _set_up_process() -> None:
    # Our matrices are small, and idle BLAS threads would spin on the core that other work needs.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if sys.argv[1:2] in (["build"], ["booklet"], ["render"], ["damage"]):
        collect_seldom()


def _drop_unwritten() -> None:
    """Or Python would try again as it exits, print the error, and change the exit status."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def __getattr__(name: str) -> object:
    if name != "app":
        raise AttributeError(name)
    from hullgeo.cli.app import app

    return app
