"""The program as a process: under a cap on its memory, and interrupted."""

import os
import subprocess
import sys
import zlib

import pytest

import hullgeo as hg
from hullgeo.readers import files

PROGRAM = [sys.executable, "-m", "hullgeo"]


def packed(mebibytes):
    """A gzip of that many MiB of spaces, as members of 1 MiB."""
    packer = zlib.compressobj(9, wbits=31)
    return (packer.compress(b" " * (1 << 20)) + packer.flush()) * mebibytes


@pytest.mark.parametrize(
    "text", ["a = " + "[" * 600 + "]" * 600, "a = " + "{b = " * 40 + "1" + "}" * 40]
)
def test_deep_nesting_gets_one_line(run, tmp_path, text):
    (tmp_path / "a.toml").write_text(f"format = 1\n{text}\n")
    done = run("info", "a.toml")
    assert (done.status, done.err.count("\n"), "nested over" in done.err) == (2, 1, True)


def test_what_packs_too_well_is_not_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(files, "_ALWAYS_UNPACKED", 1 << 20)
    (tmp_path / "a.stl.gz").write_bytes(packed(40))
    with pytest.raises(hg.InputError, match="no hull file of this size"):
        hg.load(tmp_path / "a.stl.gz")


@pytest.mark.slow
def test_three_gibibytes_in_a_small_gzip_under_a_cap(tmp_path):
    """The cap is set only on Linux, which enforces it."""

    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (4 * 10**9,) * 2)

    (tmp_path / "a.stl.gz").write_bytes(packed(3 << 10))
    done = subprocess.run(
        [*PROGRAM, "info", tmp_path / "a.stl.gz"],
        preexec_fn=cap if sys.platform == "linux" else None,
        capture_output=True,
        text=True,
    )
    assert (done.returncode, done.stderr.count("\n"), "unpacks to" in done.stderr) == (2, 1, True)


@pytest.mark.slow
@pytest.mark.parametrize("delay", [0, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.8, 1.2])
def test_ctrl_c_prints_no_traceback(barge, tmp_path, delay):
    """The delay runs from the moment that the interpreter has started and reaches the program."""
    entry = f"""
import signal, sys, threading, hullgeo.cli.main as program
signal.signal(signal.SIGINT, signal.default_int_handler)
threading.Timer({0.01 + delay}, signal.raise_signal, [signal.SIGINT]).start()
sys.exit(program.main())
"""
    done = subprocess.run(
        [sys.executable, "-c", entry, "build", barge, "-o", tmp_path / "out"],
        env=os.environ | {"LOKY_MAX_CPU_COUNT": "2"},  # so that there is a second process
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert done.returncode == 130
    assert all(line.startswith("[") for line in done.stderr.split("\n") if line), done.stderr
