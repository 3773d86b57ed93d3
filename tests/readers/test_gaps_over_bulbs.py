"""A section in two pieces: a bulb, and the overhang above it."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.curves import square_curves

STERN = """\
x,z_keel,z_0,z_1,z_2,z_3,z_4,z_5
0,4.2,,,,,,1.5
1,3.6,,,,,0.8,2
2,0.4,,0.4,{0},{0},1.4,2.4
3,0,0,0.6,0.2,0.3,1.9,2.7
6,0,0.5,1.5,1.8,2.2,2.8,3
12,0,2,3,3,3,3,3
20,0,0,0,0,0,0,0
"""


def stern(tmp_path, cell, **keys):
    (table := tmp_path / "stern.csv").write_text(STERN.format(cell))
    return hg.load(table, draft=4, **keys)


@pytest.mark.parametrize("loft", ["smooth", "straight"])
@pytest.mark.parametrize("cell", ["", "0"])
def test_waterlines_end_in_the_gap_and_have_no_knots(tmp_path, cell, loft):
    vessel = stern(tmp_path, cell, loft=loft)
    for (curve,) in square_curves(vessel.solid.tree, 2, np.array([2.2, 2.5, 2.8])):
        x, y, _ = curve[(curve[:, 1] >= 0) & (curve[:, 0] < 6)].T
        assert x.min() == approx(2)
        assert (np.diff(y[x.argsort()]) > -1e-9).all()
    assert any("gap in the section" in notice for notice in vessel.notices) == (cell == "")


def test_a_blank_within_a_waterline_is_still_bridged(tmp_path):
    (table := tmp_path / "box.csv").write_text("x,0,1,2\n0,2,2,2\n5,2,,2\n10,2,2,2\n15,2,,2\n")
    assert hg.load(table).solid.volume == approx(15 * 4 * 2)


def test_our_own_table_says_that_there_is_no_hull_in_the_gap(tmp_path):
    (row,) = hg.offset_table(stern(tmp_path, "0"), stations=[1.7], waterlines=[1, 2.5, 4]).rows
    assert row["z_2.5"] == 0 < min(row["z_1"], row["z_4"])
