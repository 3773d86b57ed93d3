"""The vessel that `make demo` builds."""

import csv
import re
from pathlib import Path

import pytest

import hullgeo as hg
from tests.samples import SAMPLES, sample

RULES = {
    *("imo-wide-hull", "imo-weather", "imo-passenger", "load-line", "bow-height"),
    *("damage-solas-2020", "propulsion", "life-saving", "fire-equipment", "anchoring"),
    "electrical",
}


@pytest.mark.slow
def test_the_demo_meets_its_rules_with_at_most_three_warnings(run):
    (file,) = re.findall(r"hullgeo build (\S+)", (SAMPLES.parent / "Makefile").read_text())
    done = run("build", SAMPLES.parent / file, "--no-pdf")
    lines = done.err.splitlines()
    assert (done.status, lines[-1]) == (
        0,
        "the vessel meets every criterion that its file asks for",
    )
    assert sum(line.startswith("warning:") for line in lines) <= 3, done.err
    rows = list(csv.DictReader(Path("output/demo/check.csv").read_text("utf-8").splitlines()))
    assert {(row["rule"], row["status"]) for row in rows} == {(rule, "pass") for rule in RULES}
    page = Path("output/demo/report.html").read_text("utf-8")
    assert 'class="headline pass"' in page
    limits = page[page.index('id="limiting-kg"') :].partition("</section>")[0]
    assert limits.count("allows a model test") == limits.count("<table>")  # a note, not in each row


@pytest.mark.slow
def test_the_demo_is_within_the_scope_of_its_rules():
    vessel = sample("demo")
    figures = hg.particulars(vessel)
    assert vessel.checks.accept_outside_range == ()
    assert figures.lwl >= 24  # the IS Code and the Load Line Convention
    assert figures.beam / figures.depth >= 2.5  # MSC.1/Circ.1281
    assert vessel.service.passengers > 12  # SOLAS, for a passenger ship of any size
    assert vessel.service.speed * 1852 / 3600 < 3.7 * figures.volume**0.1667  # no high-speed craft
    assert hg.outfit_summary(vessel).equipment_number >= 205  # IACS UR A1
