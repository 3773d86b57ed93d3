"""Every column against closed forms."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import dblquad

import hullgeo as hg
from tests import shapes


def completed(known, lpp, depth, breadth=None):
    """The other columns, by their definitions, from those that a shape's geometry gives."""
    volume, length, section = known["volume"], known["lwl"], known["max_section_area"]
    area, overall = known["waterplane_area"], known["bwl"]
    columns = {
        "tcb": 0,
        "tcf": 0,
        "displacement": 1.025 * volume,
        "kmt": known["kb"] + known["bmt"],
        "kml": known["kb"] + known["bml"],
        "tpc": 1.025 * area / 100,
        "mtc": 1.025 * volume * known["bml"] / (100 * lpp),
        "cp": volume / (length * section),
    }
    for ending, beam in (("", breadth or overall), ("_overall", overall)):
        columns[f"cb{ending}"] = volume / (length * beam * depth)
        columns[f"cm{ending}"] = section / (beam * depth)
        columns[f"cwp{ending}"] = area / (length * beam)
    return columns | known


def row_at(vessel, draft, **options):
    return hg.hydrostatic_table(vessel, [draft], **options).rows[0]


@pytest.mark.parametrize("t", [0.001, 1, 5, 10])
def test_box_up_to_its_deck(t):
    known = dict(draft=t, volume=2000 * t, lwl=100, bwl=20, wetted_area=2000 + 240 * t)
    known |= dict(waterplane_area=2000, max_section_area=20 * t, lcb=50, lcf=50, kb=t / 2)
    known |= dict(bmt=20**2 / 12 / t, bml=100**2 / 12 / t)
    assert row_at(shapes.pontoons(), t) == approx(completed(known, 100, t), rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("trim", [2, -3])
def test_trimmed_box(trim):
    slope, deepest = trim / 100, 5 + abs(trim) / 2
    length = 100 * np.hypot(1, slope)
    known = dict(draft=5, volume=1e4, lwl=length, bwl=20, wetted_area=3200, lcf=50)
    known |= dict(waterplane_area=20 * length, max_section_area=20 * deepest)
    known |= dict(lcb=50 - 100 * trim / 60, kb=2.5 + trim**2 / 120)
    known |= dict(bmt=length * 20**3 / 12e4, bml=20 * length**3 / 12e4)
    known |= {f"km{k}": known["kb"] + known[f"bm{k}"] * 100 / length for k in "tl"}
    found = row_at(shapes.pontoons(), 5, trim=trim)
    assert found == approx(completed(known, 100, deepest), rel=1e-7, abs=1e-9)


@pytest.mark.parametrize("t", [0.1, 2.5, 4])
def test_wedge_on_its_edge(t):
    known = dict(draft=t, volume=30 * t * t, lwl=30, bwl=2 * t, waterplane_area=60 * t)
    known |= dict(wetted_area=60 * np.sqrt(2) * t + 2 * t * t, max_section_area=t * t)
    known |= dict(lcb=15, lcf=15, kb=2 * t / 3, bmt=2 * t / 3, bml=150 / t)
    found = row_at(shapes.vessel_of(shapes.v_prism()), t)
    assert found == approx(completed(known, 30, t), rel=1e-9, abs=1e-9)


def test_pointed_wedge():
    known = dict(draft=3, volume=360, lwl=30, bwl=8, waterplane_area=120, max_section_area=24)
    known |= dict(wetted_area=120 + 24 + 6 * np.hypot(30, 4), lcb=10, lcf=10, kb=1.5)
    known |= dict(bmt=30 * 8**3 / 48 / 360, bml=8 * 30**3 / 36 / 360)
    found = row_at(shapes.vessel_of(shapes.pointed_wedge()), 3)
    assert found == approx(completed(known, 30, 3), rel=1e-7, abs=1e-9)


def test_three_hulls_have_coefficients_both_ways():
    known = dict(draft=1.95, volume=2000.7, lwl=57, bwl=29, waterplane_area=1026, lcb=28.5)
    known |= dict(wetted_area=1763.1, max_section_area=35.1, lcf=28.5, kb=0.975)
    known |= dict(bmt=(3 * 57 * 18 + 2 * 342 * 11.5**2) / 2000.7, bml=57**2 / 12 / 1.95)
    found = row_at(shapes.pontoons(57, 6, 3.4, (-11.5, 0, 11.5)), 1.95)
    assert found == approx(completed(known, 57, 1.95, breadth=18), rel=1e-9, abs=1e-9)


def test_wigley_hull_converges_on_the_smooth_form():
    length, beam, t = 100, 10, 6.25

    def stretch(zeta, xi):
        along, up = 2 * beam / length * xi * (1 - zeta**2), beam / t * zeta * (1 - xi**2)
        return np.sqrt(1 + along**2 + up**2)

    known = dict(draft=t, volume=4 / 9 * length * beam * t, lwl=length, bwl=beam, lcb=50, lcf=50)
    known |= dict(waterplane_area=2 / 3 * length * beam, max_section_area=2 / 3 * beam * t)
    known |= dict(kb=5 / 8 * t, bmt=3 / 35 * beam**2 / t, bml=3 / 40 * length**2 / t)
    known |= dict(wetted_area=length * t * dblquad(stretch, -1, 1, 0, 1)[0])
    expected = completed(known, length, t)
    coarse, fine = (row_at(shapes.vessel_of(shapes.wigley(2 * n, n)), t) for n in (60, 120))
    assert fine == approx(expected, rel=2e-4, abs=1e-9)
    # The facets' error goes as the square of their size, so Richardson's step takes it out of
    # every column that is integrated.
    for key in fine.keys() - {"max_section_area", "cp", "cm", "cm_overall"}:
        assert (4 * fine[key] - coarse[key]) / 3 == approx(expected[key], rel=1e-6, abs=1e-9)


def test_kg_adds_gm_and_enters_mtc():
    row = row_at(shapes.pontoons(), 5, kg=7)
    gml = 2.5 + 1e4 / 60 - 7
    assert (row["gmt"], row["gml"], row["mtc"]) == approx((2.5 + 20 / 3 - 7, gml, 1.025 * gml))


def test_dry_and_submerged_rows_say_so():
    table = hg.hydrostatic_table(shapes.pontoons(), [-1, 0, 12])
    below, touching, sunk = table.rows
    assert below["volume"] == touching["volume"] == touching["wetted_area"] == 0
    assert below["kb"] is touching["cb"] is sunk["lcf"] is sunk["cb"] is None
    found = [sunk[key] for key in ("volume", "wetted_area", "waterplane_area", "kb", "bmt")]
    assert found == approx([20000, 6400, 0, 5, 0])
    assert ["nothing is immersed" in table.notices[0], "under water" in table.notices[1]] == [1, 1]


def test_default_drafts_are_round_and_include_the_design_draft():
    drafts = hg.hydrostatic_table(shapes.pontoons(depth=2, draft=1.23)).draft
    assert drafts.tolist() == sorted([1.23, *(step / 10 for step in range(1, 21))])


def test_a_long_table_is_right_in_every_batch():
    drafts = np.linspace(0.01, 4, 1000)
    table = hg.hydrostatic_table(shapes.vessel_of(shapes.subdivided(shapes.v_prism(), 3)), drafts)
    assert table.volume == approx(30 * drafts**2)
    assert table.cb == approx(0.5)


def test_section_areas_include_both_end_faces():
    curve = hg.section_area_curve(shapes.pontoons(draft=5), stations=[-1, 0, 25, 100, 101], trim=2)
    assert curve.area == approx([0, 120, 110, 80, 0])


def test_bonjean_curves_of_a_wedge():
    drafts = np.array([-1, 0, 1.5, 4, 9])
    curves = hg.bonjean_curves(shapes.vessel_of(shapes.pointed_wedge()), drafts)
    assert curves.x == approx(np.linspace(0, 30, 21))
    assert curves.area == approx(np.outer(8 * (1 - curves.x / 30), drafts.clip(0, 4)), abs=1e-8)


def test_section_areas_integrate_to_the_volume():
    vessel = shapes.vessel_of(shapes.lumpy(1))
    curve = hg.section_area_curve(vessel, 4, stations=np.linspace(-3, 43, 3001), trim=1.5)
    volume = row_at(vessel, 4, trim=1.5)["volume"]
    assert np.trapezoid(curve.area, curve.x) == approx(volume, rel=1e-6)


def test_a_deck_that_is_a_rounding_error_low_is_still_a_waterplane():
    table = hg.hydrostatic_table(shapes.vessel_of(shapes.box(z=(0, 1.8 - 4e-16))), [1.8])
    assert (table.waterplane_area[0], table.wetted_area[0]) == approx((2000, 2000 + 240 * 1.8))
    assert not any("under water" in notice for notice in table.notices)
