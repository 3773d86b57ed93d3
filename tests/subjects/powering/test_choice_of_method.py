"""Which method a hull gets, what is shown beside it, and that nothing jumps within a method."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.powering.resistance.molland import series_curves
from tests import shapes

KNOT = 1852 / 3600


def _vessel(solid, draft, centrelines=(0,), scale=1, **tables):
    vertices, triangles = solid
    hull = hg.Mesh(
        vertices=vertices * np.array(scale), triangles=triangles, centrelines=centrelines
    )
    return hg.Vessel(hulls=[hull], draft=draft, **tables)


def _wedges(*centrelines, **tables):
    """Wall-sided, 30 m by 2 m at the transom, at a draft of 1 m: L/∇^⅓ is 9.65."""
    return _vessel(shapes.pointed_wedge(30, 2, 2), 1, centrelines, **tables)


def test_a_pair_with_wet_transoms_is_the_series_and_a_pair_without_is_not():
    assert hg.resistance(_wedges(-5, 5), 15).method[0] == "molland"
    assert hg.resistance(_vessel(shapes.wigley(20, 6), 6.25, (-15, 15)), 20).method[0] == "michell"


def test_the_series_is_carried_to_full_scale_with_its_form_factor():
    speed = 0.5 * np.sqrt(9.81 * 30)
    found = hg.resistance(_wedges(-4.5, 4.5), speed / KNOT)
    slenderness = 30 / 30 ** (1 / 3)
    model, ship = (
        0.075 / (np.log10(reynolds) - 2) ** 2
        for reynolds in (0.5 * np.sqrt(9.81 * 1.6) * 1.6 / 1.14e-6, speed * 30 / 1.18831e-6)
    )
    tank = series_curves(slenderness, 2)[2, 6] + model  # at a spacing of 0.3 and Fn 0.5
    total = tank - 3.03 * slenderness**-0.4 * (model - ship)
    assert found.resistance == approx(total * 1.025 / 2 * speed**2 * found.wetted_area, rel=1e-6)


def test_hulls_far_apart_are_two_single_hulls():
    one, two = (hg.resistance(v, 15, method="molland") for v in (_wedges(0), _wedges(-900, 900)))
    assert two.resistance == approx(2 * one.resistance, rel=1e-4)


@pytest.mark.parametrize(
    ("method", "length", "spacing"),
    [
        ("insel-molland", 22, 6),
        ("insel-molland", 18, 6),
        ("insel-molland", 20, 10),
        ("molland", 20, 10),
        ("molland", 20, 4),
    ],
)
def test_nothing_jumps_at_the_edge_of_a_table(method, length, spacing):
    near = [
        _vessel(shapes.pointed_wedge(length * hair, 2, 2), 1, (-spacing / 2, spacing / 2 * hair**3))
        for hair in (1 - 1e-5, 1 + 1e-5)
    ]
    one, other = (hg.resistance(vessel, 12, method=method).resistance for vessel in near)
    assert one == approx(other, rel=1e-3)


def test_two_methods_are_shown_where_they_meet_unless_one_is_named():
    near = _vessel(shapes.wigley(20, 6), 6.25, scale=(0.96, 1, 1))  # L/B is 9.6
    found = hg.resistance(near, 20)
    assert (found.method[0], found.other_method[0]) == ("michell", "holtrop")
    assert found.other_resistance == approx(hg.resistance(near, 20, method="holtrop").resistance)
    assert "other_method" not in hg.resistance(near, 20, method="michell")
    assert "other_method" not in hg.resistance(
        _vessel(shapes.wigley(20, 6), 6.25, scale=(2, 1, 1)), 20
    )


def test_no_error_is_promised_outside_the_range():
    found = hg.resistance(_vessel(shapes.wigley(20, 6), 6.25), [5, 20])
    assert [row["expected_error"] for row in found.rows] == [None, 21]


def test_air_drag_is_on_the_area_seen_from_ahead():
    house = hg.Deckhouse(name="House", x=(1, 4), y=(-0.5, 0.5), z=(2, 4))
    still, airy = (
        hg.resistance(_wedges(0, deckhouses=[house], powering=hg.Powering(air_drag=asked)), 20)
        for asked in (False, True)
    )
    drag = 0.8 * 1.225e-3 / 2 * (20 * KNOT) ** 2 * (2 * 1 + 1 * 2)
    assert "air_resistance" not in still
    assert (airy.air_resistance[0], airy.resistance[0]) == approx(
        (drag, still.resistance[0] + drag)
    )


@pytest.mark.slow
def test_a_yachts_keel_and_rudder_by_hand():
    hull = hg.RoundBilge(length=10, beam=3.1, depth=1.6, draft=0.6, cb=0.39, cm=0.71, lcb="47%")
    rudder = hg.Foil(name="Rudder", x=1.2, z=(-0.9, 0), chord=0.5)
    keel = hg.Foil(name="Keel", x=6, z=(-1.5, -0.1), chord=1.5)
    speed = 0.4 * np.sqrt(9.81 * 10)
    bare, fitted = (
        hg.resistance(hg.Vessel(hulls=[hull], appendages=fins), speed / KNOT, method="delft")
        for fins in ([], [rudder, keel])
    )
    drag = 0.0
    for chord, span in ((0.5, 0.9), (1.5, 1.4)):
        cf = 0.075 / (np.log10(speed * chord / 1.18831e-6) - 2) ** 2
        area = 2.04 * chord * span + 2 * 0.685 * 0.12 * chord**2
        drag += (1 + 2 * 0.12 + 60 * 0.12**4) * cf * 1.025 / 2 * speed**2 * area
    volume, canoe = 0.685 * 0.12 * 1.5**2 * 1.4, 0.39 * 10 * 3.1 * 0.6
    share = (
        -0.03581
        + 0.08649 * 2.1 / 3.1
        + 0.00999 * 1.4 / volume ** (1 / 3)
        + 0.00017 * canoe / volume
    )
    assert fitted.wave_resistance == approx(bare.wave_resistance)
    assert fitted.appendage_resistance == approx(drag + share * volume * 1.025 * 9.81, rel=0.04)


@pytest.mark.slow
@pytest.mark.parametrize("cp", [0.5, 0.62])
def test_a_shallow_canoe_body_a_little_outside_the_series_is_not_given_to_holtrop(cp):
    hull = hg.RoundBilge(rocker=True, length=10.2, beam=3.2, depth=1.72, displacement=7.6, cp=cp)
    table = hg.resistance(hg.Vessel(draft=0.58, hulls=[hull]), 7)
    assert (table.method[0], table.remark[0]) == ("delft", "the hull form is out of range")
