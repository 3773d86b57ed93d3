"""The page on a fishing vessel, against the formulas from which her table of offsets was made.

The inclining readings were made from those formulas too, for a lightship of 148 t at x = 9.2 m and
z = 2.72 m.
"""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.report.printing import find_chromium
from tests.jobs.pages import JOBS, follow
from tests.report.printed_booklet import Printed

STEEL = 7.85 * 1.35 / 1000  # t for each m² and mm, with the framing


def half_breadth(x, z):
    aft, forward = np.clip((8 - x) / 9, 0, 1), np.clip((x - 12) / 9, 0, 1)
    keel = 2 * (np.clip(4 - x, 0, 9) / 5) ** 1.5 + 2.6 * (np.clip(x - 16, 0, 9) / 4) ** 2.2
    deck, side = 3.2 + 0.35 * aft**2 + 1.05 * forward**2, 3.1 * (1 - 0.2 * aft**2 - forward**2.6)
    up = np.clip((z - keel) / np.maximum(deck - keel, 1e-9), 0, 1)
    aft, forward = aft**1.5, forward**1.5
    bilge = 1 - (1 - up) ** (5 - 3.8 * forward - 2 * aft)
    return side * bilge ** (1 / (1.4 - 0.4 * forward - 0.1 * aft))


def girth(y, z):
    """The length of a half section, and its moment about the baseline."""
    pieces = np.hypot(np.diff(y), np.diff(z))
    return np.array([pieces.sum(), pieces @ (z[1:] + z[:-1]) / 2])


@pytest.mark.slow
def test_a_trawler_is_inclined_converted_and_given_a_booklet(run, monkeypatch):
    monkeypatch.delenv("HULLGEO_CHROMIUM")
    if not find_chromium():
        pytest.skip("a PDF needs Chromium")
    done = follow("fishing-vessel", run)
    page = (JOBS / "fishing-vessel.md").read_text("utf-8")
    built, longer = hg.load("trawler.toml"), hg.load("longer.toml")
    assert not built.warnings and not longer.warnings

    x, z = np.meshgrid(np.arange(-0.99, 21, 0.02), np.arange(0.0025, 2.5, 0.005))
    assert hg.particulars(built).moulded_volume == approx(2e-4 * half_breadth(x, z).sum(), rel=3e-3)
    test = hg.incline(built)
    assert test.lightship == approx(148, rel=3e-3) and not test.warnings
    assert (test.lightship_lcg, test.lightship_kg) == approx((9.2, 2.72), abs=0.005)

    before = hg.check(built).rows
    assert {row["status"] for row in before if row["name"] == "GM"} == {"pass"}
    assert any(row["status"] == "fail" and "GZ from 30" in row["name"] for row in before)
    assert "Of 40 rows: none fails" in done["check longer.toml"].out

    z = np.linspace(0, 3.2, 2000)
    ring = 2 * 7 * girth(half_breadth(10.0, z), z) + 6 * 6.2 * np.array([1, 3.2])
    _, body, sponsons, *_ = longer.all_weights
    assert (body.mass, body.cog[2]) == approx((3 * STEEL * ring[0], ring[1] / ring[0]), rel=0.01)
    # Each is 20 m long. Amidships its side is 2 m high, and it has a top; its ends are smaller.
    z = np.linspace(1.2, 3.2, 200)
    out = 0.4 * (1 - np.clip((2.4 - z) / 1.2, 0, 1) ** 2)
    skin = girth(half_breadth(10.0, z) + out, z)[0] + 0.4
    assert sponsons.mass == approx(2 * 20 * skin * 7 * STEEL, rel=0.05)
    lightship = test.lightship + body.mass + sponsons.mass
    growth = 100 * (lightship / test.lightship - 1)
    stated = [f"{mass:.1f} t" for mass in (test.lightship, body.mass, sponsons.mass, lightship)]
    assert [text for text in (*stated, f"{growth:.1f} %", "2.72 m") if text not in page] == []

    assert Path("booklet.pdf").read_bytes().startswith(b"%PDF")
    result = hg.write_booklet(longer, "booklet.html")
    printed = Printed(Path("booklet.html").read_text("utf-8"))
    assert re.search("meets its criteria.*Preliminary: .* inclined again", printed.text)
    assert printed.columns("alteration")["Change"][0] == approx(growth, abs=0.06)
    assert "the hull, Sponsons, Forecastle" in printed.text and len(result.missing) == 2
