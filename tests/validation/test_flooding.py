"""Flooding and floodable length against closed forms and exact clipping of boxes."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.floating.condition import choose_condition
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE
from hullgeo.subjects.damage.named import damage_to
from tests.barges import HOLD, WING, barge, holed

HEELS = [0, 10, 20, 30, 40, 50]
BOW = dict(x=(54, 60))

# Displacement, heel, the drafts aft and forward, GM, and GZ at each of the heels.
# fmt: off
FLOODED = [
    (HOLD, 0, None, 2214, 0, 3, 3, 1.5, [0, 0.27127, 0.60365, 1.01554, 1.00032, 0.72778]),
    (HOLD, 1, None, 2214, 0, 3.75, 3.75, 1.075, [0, 0.19531, 0.44017, 0.60097, 0.55680, 0.33260]),
    (HOLD, 0.85, None, 2214, 0, 3.61446, 3.61446, 1.12723,
     [0, 0.20470, 0.46075, 0.67460, 0.64098, 0.40669]),
    (HOLD, 1, 0.5, 2490.75, 0, 3.375, 3.375, 0.87222,
     [0, 0.15914, 0.36697, 0.64472, 0.62260, 0.40277]),
    (BOW, 1, None, 2214, 0, 2.18655, 4.73496, 1.33242,
     [0, 0.24109, 0.52812, 0.75215, 0.70721, 0.46778]),
    (BOW, 0.85, None, 2214, 0, 2.35958, 4.36550, 1.34257,
     [0, 0.24301, 0.53968, 0.80698, 0.77431, 0.52702]),
    (WING, 1, None, 2214, 10.5317, 3.20193, 3.20193, 1.42347,
     [-0.23684, -0.01312, 0.27398, 0.62059, 0.63262, 0.41924]),
    (WING, 0.85, None, 2214, 8.7356, 3.16385, 3.16385, 1.40330,
     [-0.19974, 0.03142, 0.32559, 0.68489, 0.69075, 0.46798]),
]
BREACHED = (2000, 8.9873, 2.89012, 2.89012, 1.61795,
            [-0.23684, 0.02892, 0.36351, 0.78597, 0.79796, 0.56739])
TANKS = [
    (100, None, 2183.6, 12.4233, 2.95881, 2.95881, 1.96029,
     [-0.37837, -0.08050, 0.29012, 0.75051, 0.78696, 0.56941]),
    (50, None, 2091.8, 6.3460, 2.83442, 2.83442, 1.83924,
     [-0.19749, 0.12073, 0.50849, 0.97313, 0.99861, 0.75156]),
    (100, "Wing", *BREACHED),
    (50, "Wing", *BREACHED),
]
# fmt: on


def require(vessel, how, displacement, heel, aft, forward, gm, levers):
    at_rest = hg.floating_position(vessel, **how)
    assert at_rest.displacement == approx(displacement, abs=5e-5)
    assert at_rest.heel == approx(heel, abs=5e-5)
    assert [at_rest.draft_ap, at_rest.draft_fp, at_rest.gmt] == approx([aft, forward, gm], abs=5e-6)
    assert hg.gz_curve(vessel, heels=HEELS, **how).gz == approx(levers, abs=5e-6)


@pytest.mark.parametrize("row", FLOODED)
def test_a_flooded_barge(row):
    shape, permeability, stage, *figures = row
    require(holed(shape, permeability), dict(damage="A", stage=stage), *figures)


@pytest.mark.parametrize("row", TANKS)
def test_a_breached_tank_loses_what_it_held(row):
    fill, damage, *figures = row
    tank, case = dict(name="Wing", density=0.85, **WING), dict(name="Oil", fill={"Wing": fill})
    require(barge(2000, tanks=[tank], cases=[case]), dict(damage=damage), *figures)


def test_the_figures_that_rules_read():
    vessel = holed(WING)
    summary = hg.stability_summary(vessel, damage="A")
    assert summary.vanishing_angle[0] == approx(62.905, abs=5e-4)
    assert summary.area[0] == approx(0.10703, abs=5e-6)
    rows = {
        row["name"]: row["value"] for row in hg.check(vessel, damage="A", criteria="marpol").rows
    }
    assert rows["Greatest GZ within 20°"] == approx(0.63113, abs=5e-6)
    assert rows["Area within 20°"] == approx(0.10703, abs=5e-6)


def test_a_stage_is_judged_on_the_intact_displacement():
    vessel = holed(HOLD)
    intact = choose_condition(vessel, None, None, None)
    assert damage_to(vessel, intact, "A", WHOLE_CURVE, stage=0.5).gm == approx(0.98125, abs=5e-6)


@pytest.mark.parametrize(
    ("length", "beam", "draft", "kg", "lost", "permeability", "sinks_to", "gm"),
    [  # The first two are from Derrett, Ship Stability for Masters and Mates.
        (40, 6, 2, 1.9, 10, 1, 2.66667, 0.55833),
        (150, 24, 5, 11.2, 20, 1, 5.76923, 0.00462),
        (150, 20, 5, 5, 15, 1 / 6, 5.08475, None),
    ],
)
def test_published_examples(length, beam, draft, kg, lost, permeability, sinks_to, gm):
    hold = dict(name="A", x=((length - lost) / 2, (length + lost) / 2), permeability=permeability)
    hull = hg.Pontoon(length=length, beam=beam, depth=2 * draft)
    vessel = hg.Vessel(hulls=[hull], draft=draft, compartments=[hold])
    load = dict(displacement=1.025 * length * beam * draft, cog=(length / 2, 0, kg))
    at_rest = hg.floating_position(vessel, damage="A", **load)
    assert at_rest.draft == approx(sinks_to, abs=5e-6)
    assert gm is None or at_rest.gmt == approx(gm, abs=5e-6)


def test_floodable_length():
    table = hg.floodable_length(barge(), centres=[30, 45], permeability=[1, 0.85])
    assert table.length == approx([29.6151, 13.6725, 34.8413, 16.0456], abs=5e-5)
    assert table.draft_ap == approx([5.924, 2.37106, 5.924, 2.36466], abs=5e-6)


@pytest.mark.slow
def test_floodable_length_with_b_and_g_at_one_x():
    """That balance is the true one when G is as low as B: at the mean of the drafts' moments."""
    for permeability, length in ((1, 13.8145), (0.85, 16.2122)):
        kg = 2.0
        for _ in range(3):
            found = hg.floodable_length(
                barge(cog=(30, 0, kg)), centres=45, permeability=permeability
            )
            half = found.length[0] / 2
            hold = holed(dict(x=(45 - half, 45 + half)), permeability, cog=(30, 0, kg))
            kg = hg.floating_position(hold, damage="A").kb
        assert 2 * half == approx(length, abs=5e-5)


def test_the_curve_runs_from_stern_to_stem_and_each_point_touches_the_margin_line():
    curve = hg.floodable_length(barge(), permeability=0.85)
    aft, forward = curve.x - curve.length / 2, curve.x + curve.length / 2
    assert [aft[0], forward[-1]] == approx([0, 60], abs=1e-6)
    assert len(curve) > 15 and (np.diff(curve.x) > 0).all()
    for ends in list(zip(aft, forward, strict=True))[::5]:
        at_rest = hg.floating_position(holed(dict(x=ends), 0.85), damage="A")
        assert at_rest.margin_line == approx(0, abs=1e-5)
    assert np.isnan(hg.floodable_length(barge(), centres=1, permeability=1).length[0])
    assert not hg.floodable_length(barge(4400), centres=30).length.any()
