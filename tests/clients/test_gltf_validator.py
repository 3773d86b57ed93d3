"""The Khronos validator on the GLB files. `.ci/run` installs it from npm."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import pytest

import hullgeo as hg
from tests.samples import NAMES, STARTERS, sample

VALIDATOR = Path(
    os.environ.get("HULLGEO_GLTF_VALIDATOR")
    or Path(__file__).parents[2] / ".venv" / "node_modules" / "gltf-validator"
)
VALIDATE = """
const [validator, path] = process.argv.slice(1);
require(validator).validateBytes(new Uint8Array(require("fs").readFileSync(path)), { maxIssues: 0 })
  .then(({ issues }) => console.log(JSON.stringify(issues.messages.filter((m) => m.severity < 2))));
"""

pytestmark = [
    pytest.mark.clients,
    pytest.mark.skipif(
        not (shutil.which("node") and VALIDATOR.is_dir()), reason="gltf-validator is not installed"
    ),
]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        *((name, {}) for name in (*NAMES, *STARTERS)),
        ("yacht", {"half": True, "wetted": True, "open": True}),
        ("yacht", {"out_bow": "-y", "scale": 0.02, "trim": 0.3}),
    ],
)
def test_there_is_no_error_and_no_warning(tmp_path, name, options):
    path = hg.export(sample(name), tmp_path / "a.glb", **options).path
    done = subprocess.run(
        ["node", "-e", VALIDATE, VALIDATOR, path], capture_output=True, check=True
    )
    assert json.loads(done.stdout) == []
    assert path.stat().st_size < 5e6
