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


def bulb(x, z):
    """The half-breadth of an ellipsoid, which reaches from the stem to x = 46."""
    return 1.5 * np.sqrt(np.maximum(0, 1 - ((x - 38) / 8) ** 2 - ((z - 2) / 2) ** 2))


def bow(tmp_path, neck, way=1):
    """A table of that bulb, under an overhang whose last station is x = 41."""
    z = np.r_[0.25:4:0.25, 4:8]
    lines = ["x,z_keel," + ",".join(f"z_{each:g}" for each in z) + ",y_deck,z_deck"]
    for x, side in {0: 4, 20: 4, 30: 3, 38: 0.5, 40: neck, 41: neck, 42: None, 44: None}.items():
        half = 2 * np.sqrt(1 - (max(x - 38, 0) / 8) ** 2)
        y = bulb(x, z) if side is None else np.maximum(bulb(x, z), side * (z > 2 - half))
        deck = (0, 2 + half) if side is None else (max(side, 1), 8)
        cells = [f"{a:.4f}" if 2 - half < b < deck[1] else "" for a, b in zip(y, z, strict=True)]
        lines.append(f"{way * x},{2 - half:.4f},{','.join(cells)},{deck[0]},{deck[1]:.4f}")
    (table := tmp_path / "bow.csv").write_text("\n".join(lines))
    return hg.load(table, draft=5)


@pytest.mark.parametrize(("neck", "way"), [(0, 1), (0.1, 1), (0, -1)])
def test_a_bulb_that_reaches_past_its_overhang_has_no_notch(tmp_path, neck, way):
    x, z = np.array([40.5, 41.3, 41.7, 43]), [1, 2, 3, 5.5]
    table = hg.offset_table(bow(tmp_path, neck, way), stations=way * x, waterlines=z)
    for height in z[:-1]:
        assert table[f"z_{height}"] == approx(bulb(way * table.x, height), abs=0.04)
    assert np.nanmax(table["z_5.5"]) <= neck + 1e-9


def test_an_overhang_is_not_drawn_down_to_the_tip_of_a_bulb(tmp_path):
    """A measured table has a trace of breadth at the tip."""
    table = bow(tmp_path, 0).sources[0]
    *lines, _, _ = table.read_text().splitlines()
    blanks = "," * (lines[0].count(",") - 2)
    table.write_text("\n".join([*lines, f"46,1.999{blanks}0.0003,2.001"]))
    gap = hg.offset_table(hg.load(table, draft=5), stations=[42, 43, 44], waterlines=[5, 6])
    assert not np.nan_to_num([gap["z_5"], gap["z_6"]]).any()
