"""Bulk cargo, and a tank's worst free surface, against closed forms for boxes and wedges."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.floating.test_tapes import FACES, POINTS

HULL = hg.Pontoon(length=40, beam=10, depth=4)
SHIP = dict(name="Lightship", mass=500, cog=(20, 0, 2), x=(0, 40))
HOLD = dict(name="Hold", x=(12, 28), z=(0.5, 4), use="cargo")
WHEAT = dict(name="Hold", mass=256, stowage_factor=1.25)  # 2 m deep
BALLAST = dict(name="Ballast", x=(30, 36), z=(0, 2), fluid="ballast")  # 512.5 t·m


def barge(hold=HOLD, tanks=(), weights=(SHIP,), structure=None, **case):
    parts = dict(compartments=[hold], tanks=tanks, weights=weights, structure=structure)
    return hg.Vessel(draft=2, hulls=[HULL], cases=[dict(name="Laden", **case)], **parts)


@pytest.mark.parametrize("amount", [dict(mass=50), dict(volume=40), dict(percent=400 / 9)])
def test_a_wedge_of_cargo_has_its_centre_at_two_thirds(amount):
    hopper = dict(name="Hold", shape=hg.Mesh(vertices=POINTS, triangles=FACES))
    vessel = barge(hopper, bulk=[dict(name="hold", stowage_factor=0.8, **amount)])
    row = hg.bulk_table(vessel).rows[0]
    assert [row[key] for key in ("mass", "level", "lcg", "vcg")] == approx([50, 2, 15, 4 / 3])
    assert hg.floating_position(vessel).free_surface_correction == 0


def test_bulk_counts_as_the_same_box_of_weight_does():
    box = dict(name="Box", mass=256, cog=(20, 0, 1.5), x=(12, 28), y=(-5, 5), z=(0.5, 2.5))
    bulk, listed = barge(bulk=[WHEAT]), barge(weights=[SHIP, box | dict(group="payload")])
    for make, keys in [
        (hg.mass_properties, "mass kxx kyy kzz"),
        (hg.weight_summary, "payload lightship"),
        (lambda vessel: hg.floating_position(vessel, damage="Hold"), "draft gmt"),
    ]:
        ours, theirs = make(bulk), make(listed)
        assert [ours[key] for key in keys.split()] == approx([theirs[key] for key in keys.split()])
    # A load W over a length l in the middle of a box bends it by W (L - l) / 8.
    assert np.abs(hg.strength(bulk).moment).max() == approx(256 * 9.81 * 24 / 8, rel=1e-3)


def test_ore_presses_on_the_bottom_by_its_depth():
    from hullgeo.subjects.structure.scantlings.cargo import BOTTOM, Cargo
    from hullgeo.subjects.structure.weights import survey_of

    ore = barge(bulk=[dict(name="Hold", volume=160, stowage_factor=0.4)])
    assert Cargo(survey_of(ore)).heaviest(BOTTOM).load == approx(9.81 * 1 / 0.4)


@pytest.mark.parametrize(
    "change, words",
    [
        ({}, ""),
        (dict(stowage_factor=1.4), "stowage_factor of 1.4"),
        (dict(breadth=8), "correct its length and breadth"),
        (dict(partly_filled=False, length=None, breadth=None, volumetric_moment=9), "as filled"),
        (dict(name="Other"), 'named "Hold"'),
    ],
)
def test_grain_must_agree_with_its_bulk(change, words):
    grain = dict(name="Hold", stowage_factor=1.25, partly_filled=True, length=16, breadth=10)
    row = hg.check(barge(bulk=[WHEAT], grain=[grain | change]), criteria=["grain"]).rows[0]
    assert (row["status"] == "incomplete") == bool(words) and words in row["reason"]


def test_grain_gives_the_stowage_factor():
    grain = dict(name="Hold", stowage_factor=1.4, volumetric_moment=50)
    table = hg.bulk_table(barge(bulk=[dict(name="Hold", percent=100)], grain=[grain]))
    assert (table.mass[0], table.level[0], table.vcg[0]) == approx((400, 4, 2.25))


@pytest.mark.parametrize(
    "case, words",
    [
        (dict(bulk=[WHEAT | dict(mass=500)]), "holds 560 m³, or 448 t"),
        (dict(bulk=[WHEAT, WHEAT]), "two cargoes"),
        (dict(bulk=[dict(name="Hold", mass=5)]), '"stowage_factor" is missing'),
        (dict(bulk=[WHEAT | dict(name="Ballast", mass=5)], fill={"Ballast": 5}), "both a fill"),
        (dict(worst_free_surface="Balast"), "no tank is named"),
    ],
)
def test_bad_cases_are_refused(case, words):
    with pytest.raises(hg.InputError, match=words):
        barge(tanks=[BALLAST], **case)


@pytest.mark.parametrize("fill", [0, 50, 100])
def test_the_worst_free_surface_is_counted_once_at_any_fill(fill):
    tank = BALLAST | dict(group="consumables")
    keys = dict(fill={"Ballast": fill}, worst_free_surface="Ballast", criteria="imo-general")
    vessel = barge(tanks=[tank], **keys)
    total = hg.loading_table(vessel).rows[-1]
    assert (total["mass"], total["fsm"]) == approx((500 + 1.23 * fill, 1.025 * 6 * 10**3 / 12))
    rest = hg.floating_position(vessel)
    assert rest.free_surface_correction == approx(512.5 / total["mass"], rel=2e-3)


def test_a_flooded_tank_loses_its_worst_free_surface():
    plain, worst = barge(tanks=[BALLAST]), barge(tanks=[BALLAST], worst_free_surface="Ballast")
    for damage, loss in (("Ballast", 0), ("Hold", 512.5 / 500)):
        before, after = (hg.floating_position(v, damage=damage).gmt for v in (plain, worst))
        assert before - after == approx(loss, abs=1e-3)
