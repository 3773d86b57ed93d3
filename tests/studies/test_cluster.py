"""A sweep on a Dask cluster of this machine's, part of which is killed under it."""

import json
import subprocess
import sys
import time
from pathlib import Path

import pytest

import hullgeo as hg

pytestmark = pytest.mark.slow


@pytest.fixture
def start():
    pytest.importorskip("distributed", reason="the cluster extra is not installed")
    started = []

    def start(*arguments, errors=subprocess.DEVNULL):
        command = [sys.executable, "-m", *map(str, arguments)]
        started.append(subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=errors))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def until(condition):
    for _ in range(1200):
        if condition():
            return
        time.sleep(0.05)
    raise TimeoutError


@pytest.mark.parametrize(
    ("victim", "message"), [("worker", "a worker died"), ("scheduler", "the scheduler was lost")]
)
def test_a_loss_gets_one_line_and_the_journal_resumes(start, run, barge, tmp_path, victim, message):
    card, local = tmp_path / "scheduler.json", ("--host", "127.0.0.1", "--no-dashboard")
    local += ("--dashboard-address", "127.0.0.1:0")
    scheduler = start("dask", "scheduler", *local, "--port", 0, "--scheduler-file", card)
    until(lambda: card.exists() and card.read_text().rstrip().endswith("}"))
    address = json.loads(card.read_text())["address"]
    worker = start("dask", "worker", address, *local, "--no-nanny", "--nthreads", 1)

    study = ["sweep", barge, "--vary", "hull.beam=18:22:0.04", "-o", tmp_path / "rows.csv"]
    sweep = start("hullgeo", *study, "--scheduler", address, errors=subprocess.PIPE)
    until(lambda: any(p.read_text().count("\n") > 3 for p in Path(tmp_path).glob("*.journal")))
    {"worker": worker, "scheduler": scheduler}[victim].kill()
    lines = sweep.communicate(timeout=60)[1].decode().splitlines()
    lines = [line for line in lines if " of 101 " not in line]
    assert (sweep.returncode, len(lines)) == (2, 1), lines
    assert message in lines[0]

    done = run(*study, "--workers", 1)
    assert done.status == 0
    assert "rows were taken from" in done.err
    assert len((tmp_path / "rows.csv").read_text().splitlines()) == 102


def test_a_design_that_kills_each_worker_is_a_dead_worker(barge):
    distributed = pytest.importorskip("distributed", reason="the cluster extra is not installed")
    with (
        distributed.LocalCluster(
            n_workers=1,
            threads_per_worker=1,
            host="127.0.0.1",
            dashboard_address=None,
            scheduler_kwargs=dict(allowed_failures=0, dashboard_address="127.0.0.1:0"),
        ) as cluster,
        distributed.Client(cluster) as client,
    ):

        def sabotage():
            import os

            from hullgeo.studies.trial import Trial

            Trial.__call__ = lambda *_: os._exit(1)

        client.run(sabotage)
        with pytest.raises(hg.HullgeoError, match="a worker died"):
            hg.sweep(hg.load(barge), {"hull.beam": [19]}, executor=cluster.scheduler_address)
