"""Savitsky's method, the method for barges, and which method a vessel gets."""

import sys
from types import ModuleType

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.powering.resistance.savitsky import PlaningBoat
from tests import shapes

KNOT = 1852 / 3600
EXAMPLE = dict(weight=27.2155 * 9.81, beam=4.2672, deadrise=10, lcg=8.8392, vcg=0.6096)


@pytest.mark.parametrize(
    ("thrust", "expected"),
    [((4, 0.1524), (2.2169, 3.4402, 30.394, 40.752)), ((0, 0), (2.2077, 3.4533, 30.500, 40.815))],
)
def test_the_papers_example(thrust, expected):
    boat = PlaningBoat(**EXAMPLE, thrust_angle=thrust[0], thrust_offset=thrust[1])
    found = boat.planing(np.array([20.574]), 1.025, 1.19e-6, 0.0004)
    assert found.cv == approx(3.17990, abs=1e-5)
    assert (*found.trim, *found.ratio) == approx(expected[:2], abs=5e-5)
    assert (*found.friction, *found.resistance) == approx(expected[2:], abs=5e-4)


def prism(length, beam, deadrise, **keys):
    chine = beam / 2 * np.tan(np.radians(deadrise))
    section = [
        (0, 0),
        *((side * beam / 2, z) for side in (1, -1) for z in (chine, chine + beam / 2)),
    ]
    return shapes.vessel_of(
        shapes.convex([(x, y, z) for x in (0, length) for y, z in section]), **keys
    )


def test_the_example_measured_from_a_hull():
    weights = [hg.Weight(name="Boat", mass=27.2155, cog=(8.8392, 0, 0.6096))]
    powering = hg.Powering(thrust_angle=4, thrust_offset=0.1524, viscosity=1.19e-6)
    vessel = prism(18.3, 4.2672, 10, weights=weights, powering=powering, cases=[hg.Case(name="A")])
    (row,) = hg.resistance(vessel, 20.574 / KNOT, case="A").rows
    assert (row["method"], row["remark"]) == ("savitsky", "")
    assert (row["running_trim"], row["resistance"], row["effective_power"]) == approx(
        (2.2169, 40.752, 838.4), rel=2e-3
    )
    stagger = 4.2672 * np.tan(np.radians(10)) / (np.pi * np.tan(np.radians(2.2169)))
    lengths = 3.4402 * 4.2672 + np.array([0.5, -0.5]) * stagger
    assert (row["wetted_keel"], row["wetted_chine"]) == approx(lengths, rel=2e-3)


def with_friction_at_full_speed(boat, speed):
    """OpenPlaning has V in the friction's pressure, where the paper has the speed on the bottom.

    The same friction comes of an allowance on Cf that makes up the difference.
    """
    allowance = 0
    for _ in range(4):
        found = boat.planing(np.array([speed]), 1.025, 1.19e-6, allowance)
        slowed = found.friction / (1.025 / 2 * speed**2 * found.area * (found.cf + allowance))
        allowance = (found.cf * (1 / slowed - 1)).item()
    return found


def test_the_papers_example_as_openplaning_reads_it():
    found = with_friction_at_full_speed(PlaningBoat(**EXAMPLE), 20.574)
    assert (*found.trim, *found.ratio) == approx((2.2109, 3.4487), abs=5e-5)
    assert (*found.friction, *found.resistance) == approx((25.306, 35.632), abs=5e-4)


@pytest.mark.parametrize("seed", range(12))
def test_against_openplaning(seed, monkeypatch):
    # It imports pkg_resources, which Python 3.12 lacks, and uses it only for resistance in waves.
    monkeypatch.setitem(sys.modules, "pkg_resources", ModuleType("pkg_resources"))
    import openplaning

    rng = np.random.default_rng(seed)
    beam, deadrise = rng.uniform(2, 5), rng.uniform(8, 22)
    weight, speed = (
        rng.uniform(0.25, 0.45) * 1.025 * 9.81 * beam**3,
        rng.uniform(3, 4.5) * (9.81 * beam) ** 0.5,
    )
    lcg, vcg = beam * rng.uniform(1.3, 1.7), beam * rng.uniform(0.15, 0.3)
    theirs = openplaning.PlaningBoat(
        *(speed, 1000 * weight, beam, lcg, vcg, beam, deadrise, 0, vcg, lcg),
        **dict(ahr=0, rho=1025, g=9.81, wetted_lengths_type=2),
    )
    theirs.get_steady_trim()
    theirs.get_forces()
    ours = with_friction_at_full_speed(PlaningBoat(weight, beam, deadrise, lcg, vcg), speed)
    assert (*ours.trim, *ours.ratio) == approx((theirs.tau, theirs.lambda_W), rel=0.01)
    assert 1000 * ours.resistance == approx(-theirs.thrust_force[0], rel=0.01)


def test_below_planing_speed_a_row_says_so_or_is_blank():
    vessel = prism(
        9,
        2.6,
        16,
        weights=[hg.Weight(name="B", mass=4.5, cog=(3.6, 0, 0.8))],
        cases=[hg.Case(name="A")],
    )
    table = hg.resistance(vessel, [4, 12, 30], case="A")
    assert np.isfinite(table.resistance).tolist() == [False, True, True]
    assert [text[:18] for text in table.remark] == ["far out of range", "the hull is not pl", ""]


def test_a_cases_own_speed_chooses_the_method():
    weights = [hg.Weight(name="B", mass=4.5, cog=(3.6, 0, 0.8))]
    keys = dict(weights=weights, service=hg.Service(speed=6), cases=[hg.Case(name="A", speed=30)])
    table = hg.resistance(prism(9, 2.6, 16, **keys), case="A")
    assert (table.method[0], 30 in table.speed) == ("savitsky", True)


def test_a_fast_round_bilge_boat_gets_no_figure_unless_a_method_is_named():
    vessel = hg.Vessel(hulls=[hg.RoundBilge(length=12, beam=3.4, depth=1.8, draft=0.8, cb=0.45)])
    with pytest.raises(hg.InputError, match=r"over Fn 0\.8.*name a method"):
        hg.resistance(vessel, 30)
    assert np.isfinite(hg.resistance(vessel, [8, 30]).resistance).tolist() == [True, False]
    assert "form is out of range" in hg.resistance(vessel, 30, method="savitsky").remark[0]
    slow = vessel.replace(service=hg.Service(speed=8))
    swept = hg.sweep(slow, {"service.speed": [8, 30]}, outputs="resistance", workers=1)
    assert np.isfinite(swept.resistance).tolist() == [True, False]


def test_a_barge_has_a_method_and_a_square_bow_costs_more():
    speed = 6 * KNOT
    square = hg.resistance(shapes.pontoons(60, 15, 4, draft=3), 6)
    assert square.method == "barge"
    assert square.wave_resistance == approx(0.9 * 1.025 / 2 * speed**2 * 45)
    hull = hg.Pontoon(length=60, beam=15, depth=4, bow="raked", stern="raked")
    vessel = hg.Vessel(hulls=[hull], draft=3)
    raked, block = hg.resistance(vessel, 6), hg.particulars(vessel).cb
    assert raked.wave_resistance == approx(0.147 * block * 45 * speed ** (1.74 + 0.15 * speed))
    assert raked.resistance < 0.6 * square.resistance
    assert any("unconfirmed" in line for line in raked.notices)
