"""Stopwatches, and tables of their readings."""

import io
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
FROZEN_SAMPLES = PROJECT / "tests" / "released" / "6d5bf74" / "samples"


def seconds(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def median_seconds(action: Callable[[], object], repeats: int) -> float:
    return statistics.median(seconds(action) for _ in range(repeats))


def run_python(*arguments: object, code: Path | None = None) -> str:
    """What a fresh Python prints. With `code`, it takes the hullgeo package in that folder."""
    command = [sys.executable, *map(str, arguments)]
    environment = os.environ | ({"PYTHONPATH": str(code)} if code else {})
    done = subprocess.run(command, cwd=code, env=environment, capture_output=True, text=True)
    if done.returncode:
        sys.exit(done.stderr or f"Python ended with status {done.returncode}")
    return done.stdout


def compile_package(folder: Path = PROJECT) -> None:
    """As pip does. Otherwise PYTHONDONTWRITEBYTECODE would have each process compile it again."""
    run_python("-m", "compileall", "-q", folder / "hullgeo")


@contextmanager
def code_at(commit: str) -> Iterator[Path]:
    """A temporary folder that holds the hullgeo package as it was at a commit."""
    command = ["git", "archive", "--format=tar", "--end-of-options", commit, "hullgeo"]
    archive = subprocess.run(command, cwd=PROJECT, capture_output=True)
    if archive.returncode:
        sys.exit(f"{commit}: {archive.stderr.decode(errors='replace').strip()}")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name).resolve()
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(folder, filter="data")
        compile_package(folder)
        imported = run_python("-c", "import hullgeo; print(hullgeo.__file__)", code=folder)
        if not Path(imported.strip()).is_relative_to(folder):
            sys.exit(f"{commit}: Python takes {imported.strip()} in place of that commit's code")
        yield folder


def compare_with(commit: str, job: Callable[[Path], float], repeats: int = 1) -> None:
    """Print the median seconds that a job takes with a commit's code and today's, by turns.

    `job` is given the folder of the code, for `run_python`, and returns the seconds.
    """
    compile_package()
    with code_at(commit) as folder:
        pairs = [(job(folder), job(PROJECT)) for _ in range(repeats)]
    then, now = map(statistics.median, zip(*pairs, strict=True))
    print(f"{commit}: {then:.3g} s; today: {now:.3g} s; {then / now:.2f} times as fast")


def peak_megabytes(code: str) -> float:
    """The peak resident memory of a fresh process that runs this code. Linux only."""
    report = "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
    return int(run_python("-c", f"{code}\n{report}").split()[-1]) * 1024 / 1e6


def print_table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """A Markdown table, each row as soon as it is measured."""
    print("\n| " + " | ".join(head) + " |\n" + "|---" * len(head) + "|")
    for row in rows:
        print("| " + " | ".join(row) + " |", flush=True)
