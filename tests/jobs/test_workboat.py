"""The page docs/jobs/workboat.md, with its results worked out again by hand."""

import csv
from collections import Counter
from math import sqrt
from pathlib import Path

import ezdxf
import numpy as np
import openpyxl
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from tests.jobs.pages import follow

pytestmark = pytest.mark.slow
ALUMINIUM = 2.66  # t/m³


def bottom_by_hand(length, chine_beam, deadrise):
    """The mm for a long panel 0.3 m wide, 4200 kg and 22 knots: ISO 12215-5:2008, 7.3 to 10.3."""
    g = 0.32 * (length / 10 / chine_beam + 0.084) * (50 - deadrise) * (22 * chine_beam) ** 2 / 4200
    base = 0.1 * 4200 / (length * chine_beam) * (1 + sqrt(0.6) * g)
    pressure = base * 0.1 * 4200**0.15 / (0.3 * 0.7) ** 0.3
    return 300 * sqrt(pressure * 0.5 / (1000 * 0.9 * 125))


def metal_on(path):
    """The m² inside the cuts of a DXF, whose rings must be closed, apart, and on the sheet."""
    cuts = ezdxf.readfile(path).modelspace().query('*[layer=="CUT"]')
    assert all(cut.closed for cut in cuts)
    rings = [shapely.LinearRing(cut.get_points("xy")) for cut in cuts]
    assert shapely.box(9.9, 9.9, 5990.1, 1990.1).contains(shapely.MultiLineString(rings))
    assert shapely.MultiLineString(rings).is_simple
    return sum(shapely.Polygon(ring).area * (-1 if ring.is_ccw else 1) for ring in rings) / 1e6


def test_a_yard_gets_scantlings_sheets_and_an_order(run):
    printed = follow("workboat", run)
    first, boat = hg.scantlings(hg.load("first.toml")), hg.load("workboat.toml")
    assert (first.member[0], round(first.required[0], 1)) == ("Bottom plating", 4.1)
    assert first.fitted[0] == 5
    terms = hg.midship_section(boat)
    by_hand = bottom_by_hand(terms.waterline_length, terms.chine_beam, terms.deadrise)
    assert hg.scantlings(boat).required[0] == approx(by_hand, rel=0.01)

    # The cutter's files hold the metal that is ordered, and that is the weight that floats.
    order = list(csv.DictReader(Path("parts/order_list.csv").read_text("utf-8").splitlines()))
    counts = Counter()
    for row in order:
        counts[row["grade"], bool(row["thickness"])] += int(row["count"])
    assert counts == {("5083-H111", True): 10, ("6082-T6", False): 54}
    plates = [row for row in order if row["thickness"]]
    gauges = [float(row["thickness"]) for row in plates for _ in range(int(row["count"]))]
    areas = [metal_on(path) for path in sorted(Path("parts").glob("sheet_*.dxf"))]
    cut = np.dot(areas, gauges) / 1000 * ALUMINIUM
    assert cut == approx(sum(float(row["net_mass"]) for row in plates), rel=1e-3)
    structure = boat.structure_weight.mass
    assert round(structure, 2) == 1.19
    assert sum(float(row["net_mass"]) for row in order) == approx(structure, rel=0.03)
    waste = openpyxl.load_workbook("parts/lists.xlsx")["order_list"]["J3"]
    assert (waste.value, waste.number_format) == (approx(float(order[0]["waste"])), "0.0")

    # The tank is a box on a vee, and the draft follows from the design waterplane.
    fuel = 0.95 * 0.85 * 1.4 * (0.72 * 0.45 - 0.36**2 * np.tan(np.radians(terms.deadrise)))
    afloat, design = hg.floating_position(boat, case="Loaded"), hg.particulars(boat)
    assert afloat.displacement == approx(structure + 0.75 + 0.7 + 0.34 + 0.8 + fuel, abs=0.01)
    assert afloat.draft == approx(0.5 - (4.2 - afloat.displacement) / design.tpc / 100, abs=0.003)
    assert afloat.gmt == approx(design.kmt - afloat.kg, abs=0.03)
    assert np.round([afloat.displacement, afloat.draft, afloat.gmt], 2).tolist() == [
        4.1,
        0.49,
        0.73,
    ]
    assert "none fails" in printed["check workboat.toml"].out

    warnings = printed["cut workboat.toml -o parts"].err
    assert "freeing ports" in warnings
    assert "tanks have walls" not in warnings
    pieces = hg.bar_table(boat)
    lengths = {
        name: pieces.length[pieces.part == name].sum()
        for name in set(pieces.part.tolist())
        if name.startswith("Bottom L")
    }
    assert len(lengths) == 8  # none is broken at the tank
    assert all(lengths[f"Bottom L{n} P"] == approx(lengths[f"Bottom L{n} S"]) for n in range(1, 5))
