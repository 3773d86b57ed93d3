"""With `--no-skips`, as `.ci/run` gives it, only a skip for the platform is allowed."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

TESTS = """
import pytest

@pytest.fixture
def data():
    pytest.skip("no data")

def test_data(data): ...

def test_extra():
    pytest.importorskip("an_absent_extra")

@pytest.mark.skipif(True, reason="no client")
def test_client(): ...

@pytest.mark.platforms("another")
def test_platform(data): ...

@pytest.mark.xfail
def test_expected_to_fail():
    assert False
"""
STRICT = "1 failed, 1 skipped, 1 xfailed, 3 errors"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "status", "summary"),
    [
        ([], 0, "5 skipped, 1 xfailed"),
        (["--no-skips"], 1, STRICT),
        (["--no-skips", "-n1"], 1, STRICT),
    ],
)
def test_skips_fail_only_when_asked(tmp_path, options, status, summary):
    (tmp_path / "conftest.py").write_bytes(Path(__file__).with_name("skips.py").read_bytes())
    (tmp_path / "test_some.py").write_text(TESTS)
    (tmp_path / "test_module.py").write_text("import pytest; pytest.importorskip('an_absent_one')")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--continue-on-collection-errors", *options],
        cwd=tmp_path,
        env={k: v for k, v in os.environ.items() if k != "PYTEST_ADDOPTS"},
        capture_output=True,
        text=True,
    )
    assert done.returncode == status, done.stdout
    assert done.stdout.splitlines()[-1].startswith(summary), done.stdout
