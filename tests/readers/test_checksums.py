"""A vessel's checksums are of the bytes that were loaded, whatever happens to the files later."""

import gzip
import hashlib
import pickle
import re

import pytest

import hullgeo as hg

VESSEL = """format = 1
draft = 1
[[hull]]
type = "file"
path = "hull.stl.gz"
[[tank]]
name = "Fuel"
path = "tank.stl"
density = 0.85
[[compartment]]
name = "Store"
path = "store.stl"
[[weight]]
path = "weights.csv"
[structure]
thickness = 8
profiles = "profiles.csv"
"""


@pytest.fixture
def loaded(tmp_path):
    """The vessel, and each file's checksum. The files have been edited or deleted since."""
    for name, x in (("hull", (0, 20)), ("tank", (2, 4)), ("store", (6, 9))):
        box = hg.Box(x=x, y=(-3, 3), z=(0, 2))
        hg.export(hg.Vessel(draft=1, hulls=[box]), tmp_path / f"{name}.stl")
    (tmp_path / "hull.stl.gz").write_bytes(gzip.compress((tmp_path / "hull.stl").read_bytes()))
    (tmp_path / "hull.stl").unlink()
    (tmp_path / "weights.csv").write_text("Name,Mass,LCG,VCG\nLightship,100,10,1\n")
    (tmp_path / "profiles.csv").write_text("L 130x65x8\n")
    (tmp_path / "v.toml").write_text(VESSEL)
    files = sorted(path for path in tmp_path.iterdir() if path.suffix != ".json")
    expected = {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files}
    vessel = hg.load(tmp_path / "v.toml")
    for path in files[::2]:
        path.unlink()
    for path in files[1::2]:
        path.write_text("edited")
    return vessel, expected


def test_checksums_outlive_the_files_and_survive_replace_and_pickling(loaded):
    vessel, expected = loaded
    assert len(expected) == 6
    for each in (vessel, vessel.replace(name="Other"), pickle.loads(pickle.dumps(vessel))):
        assert {path.name: checksum for path, checksum in each._checksums} == expected
    assert "v.toml" not in [path.name for path, _ in vessel.replace(source=None)._checksums]


def test_a_comment_changes_the_checksum_but_not_the_vessel(barge):
    before = hg.load(barge)
    barge.write_text(barge.read_text() + "\n# a comment\n")
    after = hg.load(barge)
    assert before == after and before._checksums != after._checksums


@pytest.mark.slow
def test_the_report_prints_the_checksums_of_what_was_loaded(loaded, tmp_path):
    vessel, expected = loaded
    page = hg.build(vessel, tmp_path / "out", pdf=False, workers=1).report.read_text("utf-8")
    assert dict(re.findall(r">([\w.]+): SHA-256 <code>(\w+)", page)) == expected
