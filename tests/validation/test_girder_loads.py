"""Shear and moment of the 60 × 12 × 6 m barge, against closed forms and quadrature."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.structure.iacs_s11 import girder_rule

G, RHO = 9.81, 1.025
X = np.linspace(0, 60, 41)
SEAS = {0: {}, 1: dict(crest=30), -1: dict(trough=30)}


def laden(block=(20, 40), even=1614, **values):
    weights = [dict(name="Even", mass=even, cog=(30, 0, 4), x=(0, 60))]
    if block:
        weights.append(dict(name="Block", mass=600, cog=(np.mean(block), 0, 4), x=block))
    hull = hg.Pontoon(length=60, beam=12, depth=6)
    return hg.Vessel(draft=3, hulls=[hull], weights=weights, **values)


def of_block(mass, aft, forward, x=X):
    """The shear and moment of an even load, less the trapezoid of buoyancy that carries it."""
    rise = 12 * mass * ((aft + forward) / 2 - 30) / 60**3
    stern, each = mass / 60 - 30 * rise, mass / (forward - aft)
    begun, ended = (x - aft).clip(0), (x - forward).clip(0)
    shear = each * (begun - ended) - stern * x - rise * x**2 / 2
    moment = each * (begun**2 - ended**2) / 2 - stern * x**2 / 2 - rise * x**3 / 6
    return G * np.array([shear, moment])


def of_sine(sense):
    k, amplitude = 2 * np.pi / 60, sense * G * RHO * 12 * 1.5
    return amplitude * np.array([np.sin(k * X) / k, (1 - np.cos(k * X)) / k**2])


def error(table, expected):
    """Of the peaks."""
    found = np.array([table.shear, table.moment])
    return (np.abs(found - expected).max(axis=1) / np.abs(expected).max(axis=1)).max()


@pytest.mark.parametrize("block", [(20, 40), (30, 50)])
@pytest.mark.parametrize(("sense", "allowed"), [(0, 1e-8), (1, 1e-4), (-1, 1e-4)])
def test_curves_in_closed_form(block, sense, allowed):
    table = hg.strength(laden(block), stations=X, **SEAS[sense])
    assert error(table, of_block(600, *block) + of_sine(sense)) < allowed


@pytest.mark.parametrize(
    ("block", "sense", "shears", "moments", "peak", "at"),
    [
        ((20, 40), 0, (-1962.0, 0, 1962.0, 981.0), (-19620, -29430, -19620), 29430, 30),
        ((20, 40), 1, (-465.2, 0, 465.2, -515.8), (5137, 3579, 5137), 5763, 17.17),
        ((20, 40), -1, (-3458.8, 0, 3458.8, 2477.8), (-44377, -62439, -44377), 62439, 30),
        ((30, 50), 0, (-654.0, -1471.5, 327.0, 1798.5), (-4360, -14715, -20165), 20488, 38.04),
        ((30, 50), 1, (842.8, -1471.5, -1169.8, 301.7), (20397, 18294, 4592), 22335, 24.33),
        ((30, 50), -1, (-2150.8, -1471.5, 1823.8, 3295.3), (-29117, -47724, -44922), 50649, 34.03),
    ],
)
def test_tabled_values(block, sense, shears, moments, peak, at):
    table = hg.strength(laden(block), stations=[20, 30, 40, 50], **SEAS[sense])
    assert table.shear == approx(shears, abs=0.05)
    assert table.moment[:3] == approx(moments, abs=0.5)
    peaks = hg.strength_summary(laden(block), **SEAS[sense])
    assert peaks.max_moment == approx(peak, abs=0.5)
    assert peaks["max_hogging_x" if sense > 0 else "max_sagging_x"] == approx(at, abs=0.005)
    drafts = (3, 3) if block == (20, 40) else (2.18699, 3.81301)
    assert (peaks.draft_ap, peaks.draft_fp) == approx(drafts, abs=1e-5)


def test_the_wave_alone():
    peaks = hg.strength_summary(laden(None, 2214), wave_height=3)
    assert (peaks.max_hogging, peaks.max_shear) == approx((33009.4, 1728.4), abs=0.05)
    assert peaks.wave_error == approx(1500 * (2 * np.pi / 100) ** 2 / 12, rel=0.01)


@pytest.mark.parametrize(("length", "height", "crest"), [(60, 3, 30), (45, 4, 12), (20, 2, 7)])
def test_a_trochoid_at_any_place_against_quadrature(length, height, crest):
    turn = np.linspace(-30, 30, 400_001)
    x = np.linspace(0, 60, 12_001)
    along = crest + length * turn / (2 * np.pi) - height / 2 * np.sin(turn)
    wave = np.interp(x, along, height / 2 * np.cos(turn))
    load = -G * RHO * 12 * wave
    weights = np.r_[0.5, np.ones(len(x) - 2), 0.5] ** 0.5
    load -= np.polyval(np.polyfit(x, load, 1, w=weights), x)  # she sinks and trims by a line

    def integral(values):
        return np.append(0, (values[1:] + values[:-1]).cumsum() * 0.005 / 2)

    expected = np.array([integral(load), integral(integral(load))])[:, ::300]
    sea = dict(wave="trochoid", wave_length=length, wave_height=height, crest=crest)
    assert error(hg.strength(laden(None, 2214), stations=X, **sea), expected) < 1e-4


def test_a_flooded_hold_is_a_load_of_water():
    holed = laden(None, 2214, compartments=[dict(name="A", x=(24, 36), permeability=0.85)])
    draft = 3 * 60 / (60 - 0.85 * 12)
    table = hg.strength(holed, stations=X, damage="A")
    assert error(table, of_block(RHO * 0.85 * 12 * 12 * draft, 24, 36)) < 1e-9
    assert set(table.status) == {"afloat"}


def test_slack_liquid_runs_to_the_low_end():
    tank = dict(name="Oil", x=(36, 54), density=0.9)
    barge = laden(None, tanks=[tank], cases=[dict(name="A", fill={"Oil": 30})])
    mass, arm = 0.9 * 0.3 * 18 * 72, 15
    slope = mass * arm / (RHO * 12 * 60**3 / 12 - 0.9 * 12 * 18**3 / 12)
    table = hg.strength(barge, stations=[36, 45, 53, 60])
    depths = 1.8 + slope * np.array([-9, 0, 8])
    assert table.weight[:3] == approx(1614 / 60 + 0.9 * 12 * depths, rel=1e-8)
    assert abs(table.moment[-1]) < 1e-4


def test_gz_of_a_box_on_a_wave():
    """The sides are walls, so the wave only lifts B, by its variance over twice the draft."""
    heel = np.radians([2, 8, 14])
    kb = 1.5 + (1.0 / np.cos(heel)) ** 2 / 2 / 6
    expected = np.sin(heel) * (kb + 4 - 4 + 4 * np.tan(heel) ** 2 / 2)
    found = hg.gz_curve(laden(None, 2214), heels=np.degrees(heel), wave_height=2)
    assert found.gz == approx(expected, rel=1e-6)


def test_s11():
    rule, x = girder_rule(0, 150, 24, 0.75), np.array([75, 37.5])
    assert rule.wave_coefficient == approx(8.91288, abs=5e-6)
    assert rule.wave_moments(x).ravel() == approx([685846, 428654, -767667, -479792], abs=0.5)
    assert rule.wave_shears(x).ravel() == approx([9770.3, 11472.3, -9770.3, -12841.0], abs=0.05)
    assert 1e6 * rule.least_modulus == approx(6978787, abs=0.5)
