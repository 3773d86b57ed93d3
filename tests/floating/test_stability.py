import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import hullgeo as hg
from tests import shapes

BOX = shapes.pontoons()
WEDGE = shapes.vessel_of(shapes.pointed_wedge())


def test_trim_of_a_box_is_that_of_the_wall_sided_formula():
    rest = hg.floating_position(BOX, displacement=10250, cog=(47, 0, 7))
    bml = 100**2 / 60
    slope = brentq(lambda t: t * (2.5 + bml - 7 + bml / 2 * t * t) - 3, 0, 1, xtol=1e-15)
    found = (rest.draft, rest.trim, rest.draft_ap, rest.draft_fp, rest.heel, rest.trim_angle)
    expected = (5, 100 * slope, 5 + 50 * slope, 5 - 50 * slope, 0, np.degrees(np.arctan(slope)))
    assert found == approx(expected, abs=1e-6)


def test_gm_is_the_same_in_the_table_at_rest_and_in_the_slope_of_gz():
    load = {"displacement": 250, "cog": (9, 0, 2)}
    rest = hg.floating_position(WEDGE, **load)
    table = hg.hydrostatic_table(WEDGE, rest.draft, trim=rest.trim, kg=2)
    gz = hg.gz_curve(WEDGE, **load, heels=0.001).gz[0]
    assert abs(rest.trim) > 1
    assert (table.gmt[0], gz / np.radians(0.001)) == approx((rest.gmt, rest.gmt), rel=1e-5)


def test_measured_drafts_give_the_load_back():
    rest = hg.floating_position(WEDGE, displacement=250, cog=(9.5, 0.1, 2))
    survey = hg.draft_survey(WEDGE, draft_ap=rest.draft_ap, draft_fp=rest.draft_fp, heel=rest.heel)
    assert rest.heel < -5
    assert (survey.displacement, survey.lcb, survey.tcb) == approx((250, rest.lcb, rest.tcb))


def test_survey_of_a_box():
    survey = hg.draft_survey(BOX.replace(density=1), draft_ap=6, draft_fp=4)
    assert (survey.displacement, survey.lcb, survey.trim) == approx((1e4, 50 - 10 / 3, 2))
    assert survey.rows[0]["gmt"] is None


def test_a_vessel_that_capsizes_says_so():
    rest = hg.floating_position(BOX, displacement=10250, cog=(50, 0, 12))
    assert rest.heel == approx(180)
    assert "capsizes" in rest.notices[0]


def test_a_narrow_range_of_stability_holds_her():
    """G is so far off that GZ is positive for less than the degree between two samples."""
    heels = np.linspace(25, 45, 4001)
    upright = hg.gz_curve(BOX, displacement=10250, cog=(50, 0, 7), heels=heels)
    holdable = upright.gz / np.cos(np.radians(heels))
    rest = hg.floating_position(BOX, displacement=10250, cog=(50, 1e-5 - holdable.max(), 7))
    assert rest.heel == approx(heels[holdable.argmax()], abs=0.1)


def test_fixed_trim_is_held_as_an_angle():
    curve = hg.gz_curve(BOX, displacement=10250, cog=(50, 0, 7), heels=[0, 60, 90], fixed_trim=2)
    assert curve.trim_angle == approx(np.degrees(np.arctan(0.02)))
    assert [row["trim"] for row in curve.rows] == [approx(2), approx(4), None]
    assert curve.rows[2]["draft"] is None


def test_cross_curves_of_a_box():
    cross = hg.cross_curves(BOX, displacements=[2050, 10250], heels=[0, 5, 90, 180])
    sin, tan, draft = np.sin(np.radians(5)), np.tan(np.radians(5)), np.array([1, 5])
    wall_sided = sin * (draft / 2 + 400 / 12 / draft * (1 + tan**2 / 2))
    assert cross.kn == approx(np.column_stack([[0, 0], wall_sided, [5, 5], [0, 0]]), abs=1e-8)
    assert [(row["displacement"], row["heel"]) for row in cross.rows[3:5]] == [
        (2050, 180),
        (10250, 0),
    ]


@pytest.mark.parametrize(("lcg", "at"), [(None, 10), (11, 11)])
def test_kn_is_gz_for_a_g_on_the_baseline(lcg, at):
    cross = hg.cross_curves(WEDGE, displacements=200, heels=[20, 70], lcg=lcg)
    curve = hg.gz_curve(WEDGE, displacement=200, cog=(at, 0, 0), heels=[20, 70])
    assert cross.kn[0] == approx(curve.gz)
    assert curve.kn == approx(curve.gz)


def test_a_vessel_standing_on_end_says_so():
    curve = hg.gz_curve(BOX, displacement=20000, cog=(40, 0, 5), heels=[0])
    assert curve.trim_angle[0] > 45
    assert "by the stern" in curve.notices[0]


@pytest.mark.parametrize("displacement", [20500, 20501, 1e9])
def test_a_load_without_reserve_buoyancy_is_refused(displacement):
    with pytest.raises(hg.SinkingError, match="would sink the hull, which carries 20500 t"):
        hg.cross_curves(BOX, displacements=[100, displacement])
