import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

import hullgeo as hg
from hullgeo.floating.waterplanes import design_waterplane
from hullgeo.floating.wetted import wetted_hulls
from hullgeo.subjects.powering.resistance.holtrop import HoltropHull
from tests import shapes
from tests.samples import sample

KNOT = 1852 / 3600
FROUDES = np.array([0.25, 0.3, 0.35, 0.4, 0.5])
SPEEDS = FROUDES * np.sqrt(9.81 * 100) / KNOT


def wigleys(*centrelines, **values):
    vertices, triangles = shapes.wigley(80, 24)
    hull = hg.Mesh(vertices=vertices, triangles=triangles, centrelines=centrelines or (0,))
    return hg.Vessel(hulls=[hull], draft=6.25, **values)


def test_michell_on_the_wigley_hull():
    found = hg.resistance(wigleys(), SPEEDS)
    assert found.method[0] == "michell"
    assert found.wetted_area == approx(1487.9, rel=0.001)
    assert 1000 * found.cw == approx([1.064, 2.142, 1.248, 2.734, 4.517], rel=0.01)
    assert not found.transom_resistance.any()


def test_two_hulls_far_apart_have_twice_the_resistance():
    one, two = (hg.resistance(v, SPEEDS, method="michell") for v in (wigleys(), wigleys(-900, 900)))
    assert two.resistance == approx(2 * one.resistance, rel=0.001)


@pytest.mark.parametrize("centrelines", [(-15, 15), (-25, 0, 25)])
def test_interference_against_quadrature_of_the_wigley_spectrum(centrelines):
    k = 1 / (0.4**2 * 100)

    def energy(tangent, spread):
        secant = np.hypot(1, tangent)
        a, d = 50 * k * secant, 6.25 * k * secant**2
        along = (np.sin(a) - a * np.cos(a)) / a**2
        down = (1 - 2 / d**2 + 2 * np.exp(-d) * (1 / d + 1 / d**2)) / d
        phases = np.exp(1j * k * secant * tangent * np.array(centrelines))
        return (along * down) ** 2 * secant * (abs(phases.sum()) ** 2 if spread else len(phases))

    together, alone = (quad(energy, 0, 12, (spread,), limit=2000)[0] for spread in (True, False))
    found = hg.resistance(wigleys(*centrelines), SPEEDS[3], method="michell")
    assert found.interference[0] == approx(together / alone, rel=0.003)


def test_a_dry_transom_loses_its_static_pressure():
    """A wall-sided wedge: 2 m wide and 0.5 m deep at the transom."""
    vessel = shapes.vessel_of(shapes.pointed_wedge(30, 2, 2), draft=0.5)
    slow, fast = hg.resistance(vessel, [4, 25], method="michell").transom_resistance
    assert fast == approx(1.025 * 9.81 * 2 * 0.5**2 / 2)
    assert slow == approx(0.2 * 1.025 / 2 * (4 * KNOT) ** 2 * 1.0)


def test_holtrop_and_mennens_own_example():
    ship = HoltropHull(205, 32, 10, 10, 37500, -0.75, 0.98, 0.75, 20, 4, 16)
    speed = np.array([25 * KNOT])
    pressure, cf = 1.025 / 2 * speed**2, 0.075 / (np.log10(speed * 205 / 1.18831e-6) - 2) ** 2
    friction, allowance = cf * pressure * 7381.45, ship.correlation * pressure * 7381.45
    wave, appendages = ship.wave(speed, 1.025), 1.5 * 50 * cf * pressure
    assert ship.form_factor(10) == approx(1.156, abs=5e-4)
    assert ship.half_entrance_angle == approx(12.08, abs=0.005)
    assert np.ravel([friction, appendages, wave]) == approx([869.63, 8.83, 557.11], rel=0.001)
    # The published RA is 0.6 % above what the formula for the allowance gives.
    assert allowance == approx(221.98, rel=0.007)
    others = ship.bulb(speed, 1.025) + ship.transom(speed, 1.025) + appendages + allowance
    assert friction * ship.form_factor(10) + wave + others == approx(1793.26, rel=0.001)


def test_holtrop_takes_its_inputs_from_the_hull():
    hull = hg.RoundBilge(
        length=205, beam=32, depth=16, draft=10, cb=0.5716, cm=0.98, cwp=0.75, lcb="49.25%"
    )
    powering = hg.Powering(stern_shape=10, wetted_area=7381.45, appendage_area=50)
    found = hg.resistance(hg.Vessel(hulls=[hull], powering=powering), 25)
    assert (found.method[0], found.notices) == ("holtrop", ())
    assert found.viscous_resistance == approx(869.63 * 1.156, rel=0.002)
    assert found.appendage_resistance == approx(8.83, rel=0.002)
    # Without the example's bulb, whose factor is 0.7595, and with a transom of its own.
    assert found.wave_resistance == approx(557.11 / 0.7595, rel=0.05)


def test_insel_and_molland_with_every_factor_given():
    powering = hg.Powering(
        wetted_area=68.2331, form_factor=1.444861, interference=1.466235, cw=0.00390675,
        efficiency=0.55956, method="insel-molland",
    )  # fmt: skip
    found = hg.resistance(sample("tour_catamaran").replace(powering=powering), 7.716 / KNOT)
    assert (found.resistance[0], found.effective_power[0], found.brake_power[0]) == approx(
        (18.103, 139.68, 287.08), rel=5e-5
    )


def test_insel_and_mollands_form_factor_on_and_off_its_table():
    on, off = (hg.resistance(wigleys(-y, y), 20, method="insel-molland") for y in (15, 40))
    assert on.form_factor == approx(1 + (1.54 + 2.29) / 2 * (0.30 + 0.17) / 2)
    assert off.form_factor == approx(3.03 * (100 / (6250 * 4 / 9) ** (1 / 3)) ** -0.4, rel=1e-3)
    assert not on.notices
    assert "off its table" in off.notices[0]


def test_admiralty():
    vessel = shapes.pontoons(17.42, 5, 3, draft=81.19 / 1.025 / 17.42 / 5)
    found = hg.resistance(vessel, 12.5, method="admiralty")
    assert found.shaft_power / 0.7457 == approx(226.4, abs=0.05)


def test_test_data_are_interpolated_and_never_extrapolated():
    found = hg.resistance(wigleys(powering=hg.Powering(cw=[[10, 0.001], [20, 0.003]])), [15, 21])
    assert found.cw[0] == approx(0.002)
    assert found.rows[1]["brake_power"] is None


def test_a_method_says_when_it_does_not_suit():
    assert "L/B is 10.00" in " ".join(hg.resistance(wigleys(), 20, method="holtrop").notices)
    for vessel, method, message in (
        (wigleys(-20, 20), "holtrop", "one hull"),
        (wigleys(), "Insel_Molland", "two like hulls"),
        (shapes.pontoons(draft=5), "holtrop", "no value"),
    ):
        with pytest.raises(hg.InputError, match=message):
            hg.resistance(vessel, 10, method=method)


def test_a_rudder_does_not_hide_the_transom():
    vertices, triangles = shapes.pointed_wedge(30, 2, 2)
    rudder = hg.Box(x=(-2, 0.01), y=(-0.01, 0.01), z=(0, 1))
    vessel = hg.Vessel(hulls=[hg.Mesh(vertices=vertices, triangles=triangles), rudder], draft=0.5)
    found = hg.resistance(vessel, 25, method="michell")
    assert found.transom_resistance == approx(1.025 * 9.81 * 1.98 * 0.5**2 / 2)


def test_a_plumb_bow_that_trims_is_no_bulb():
    hull = hg.Pontoon(length=50, beam=8, depth=4, stern="raked", stern_length=12, corner_radius=2)
    vessel = hg.Vessel(hulls=[hull], draft=2)
    (wet,) = wetted_hulls(vessel.solid, design_waterplane(vessel, 0.3)[0])
    assert HoltropHull.measured(wet, 0.3).bulb_area == 0
