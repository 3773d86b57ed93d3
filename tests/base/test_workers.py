"""Worker processes end with their parent, and print nothing as they do."""

import subprocess
import sys
from pathlib import Path

import psutil
import pytest

pytestmark = pytest.mark.slow

POOLS = {
    "build": """
from hullgeo.report.background import Background, second_process
with second_process(2):
    worker = Background(None).begin(lambda _: os.getpid())()
""",
    "study": """
from hullgeo.studies.running import executor_for
with executor_for(None, 2) as pool:
    worker = pool.submit(os.getpid).result()
""",
}
ENDINGS = {
    "return": "pass",
    "error": "raise SystemExit(2)",
    "ctrl-c": "signal.raise_signal(signal.SIGINT)",
    "kill": "os.kill(os.getpid(), signal.SIGTERM)",
}
SCRIPT = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
sys.excepthook = lambda kind, *_: print(kind.__name__)
{pool}
    print(os.getpid(), worker, flush=True)
    {ending}
"""


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("pool", POOLS)
def test_workers_end_quietly_with_their_parent(pool, ending):
    script = SCRIPT.format(pool=POOLS[pool], ending=ENDINGS[ending])
    pipes = dict(stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    with subprocess.Popen([sys.executable, "-c", script], **pipes) as process:
        parent, worker = map(int, process.stdout.readline().split())
        assert parent != worker
        try:
            psutil.Process(worker).wait(60)
        except psutil.NoSuchProcess:
            pass
        except psutil.TimeoutExpired:
            psutil.Process(worker).kill()
            raise
        printed, errors = process.communicate(timeout=60)
    assert printed.split() == ["KeyboardInterrupt"] * (ending == "ctrl-c")
    # The study's other worker may still be starting. On Windows it then ends with loky's traceback.
    is_cut_off = (pool, ending) == ("study", "kill") and "popen_loky_win32.py" in errors
    assert errors == "" or is_cut_off
    assert not list(Path("/dev/shm").glob(f"sem.loky-{parent}-*"))
