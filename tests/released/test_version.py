"""The version moves with each release."""

import re
from pathlib import Path

import hullgeo as hg


def test_the_version_is_the_changelogs_first_heading_and_is_not_released_yet():
    root = Path(__file__).parents[2]
    headings = re.findall(r"(?m)^## (\S+)(.*)", (root / "CHANGELOG.md").read_text("utf-8"))
    assert headings[0] == (hg.__version__, "")
    recorded = {path.parent.name for path in root.glob("tests/released/*/record.json")}
    assert {rest.strip(" ()") for _, rest in headings[1:]} == recorded
