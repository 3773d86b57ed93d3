"""Waterjets, against the closed forms of momentum theory."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.scene.primitives import extruded
from hullgeo.subjects.powering.waterjets.jet import Jets
from hullgeo.subjects.powering.waterjets.scene import jet_parts
from tests import shapes

KNOT = 1852 / 3600


def ferry(*, engine=1000, speed=28, **jet):
    vertices, triangles = shapes.pointed_wedge(30, 2.1, 2.5)
    hull = hg.Mesh(vertices=vertices, triangles=triangles, centrelines=(-4.5, 4.5))
    drive = hg.Propulsion(
        waterjet=hg.Waterjet(**jet), engines=[hg.Engine(name="V12", power=engine)]
    )
    return hg.Vessel(hulls=[hull], draft=1.05, propulsion=drive, service=hg.Service(speed=speed))


@pytest.mark.parametrize(("wake", "loss"), [(0, 0), (0.05, 0.25)])
def test_the_efficiency_is_the_closed_form(wake, loss):
    jets = Jets(2, 0.4, 1.025, wake, 0, loss, pump_efficiency=0.9, transmission=1)
    point = jets.driving(60, 15)
    ratio = 15 * (1 - wake) / point.jet_speed
    jet_efficiency = 2 * ratio * (1 - ratio) / (1 / 0.98 - (1 - loss) * ratio**2)
    assert point.overall_efficiency == approx(0.9 * jet_efficiency / (1 - wake), rel=1e-9)
    assert 1.025 * np.pi * 0.2**2 * point.jet_speed**2 * (1 - ratio) == approx(30)


def test_the_most_thrust_is_at_the_power_or_at_cavitation():
    jets = Jets(2, 0.4, 1.025, 0.04, 0.02, 0.25, 0.86, 0.95)
    thrust, cavitates = jets.most_thrust(500, 10, 0.35)
    assert (jets.driving(thrust, 10).power, cavitates) == (approx(500 * 0.95), False)
    thrust, cavitates = jets.most_thrust(5000, 10, 0.35)
    point = jets.driving(thrust, 10)
    assert (point.suction_head / point.head, cavitates) == (approx(0.35), True)


def test_one_brake_power_serves_every_table():
    vessel = ferry()
    jets, table = hg.propeller(vessel), hg.resistance(vessel, 28)
    assert jets.jet_speed == approx(1.7 * 28 * KNOT)
    assert 2 * jets.brake_power == approx(table.brake_power[0])
    assert 0.5 < jets.overall_efficiency < 0.7


@pytest.mark.parametrize(
    ("changes", "fault"),
    [
        (dict(engine=100), "gives 100.0 kW"),
        (dict(nozzle_diameter=0.12), "the pump cavitates"),
        (dict(nozzle_diameter=0.95), "find no room"),
        (dict(hump_margin=500), "of thrust to spare"),
    ],
)
def test_jets_that_will_not_do_fail_here_and_in_check(changes, fault):
    vessel = ferry(**changes)
    found = hg.propeller(vessel)
    assert found.status == "fail"
    assert fault in found.reason
    loaded = vessel.replace(weights=[hg.Weight(name="All", mass=67.8, cog=(10, 0, 1.5))])
    assert any(fault in reason for reason in hg.check(loaded).reason)


def test_a_light_case_that_leaves_the_pumps_dry_fails():
    """The hulls are upright prisms, so a quarter of the mass draws a quarter of 1.05 m."""
    cases = [hg.Case(name="Laden"), hg.Case(name="Light", scale={"All": 0.25})]
    vessel = ferry(engine=3000)
    at_rest = hg.particulars(vessel)
    weight = hg.Weight(name="All", mass=at_rest.displacement, cog=(at_rest.lcb, 0, 1))
    rows = hg.check(vessel.replace(weights=[weight], cases=cases)).rows
    row = next(row for row in rows if row["name"] == "Waterjet: draft at the transom")
    assert (row["value"], row["status"]) == (approx(1.05 / 4, abs=1e-3), "fail")


def test_jets_have_no_open_water_curves():
    with pytest.raises(hg.InputError, match="waterjets"):
        hg.open_water(ferry())


def _with_jets(vessel, **keys):
    return vessel.replace(propulsion=vessel.propulsion.replace(**keys))


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        (dict(shafts=3), "the jet at y = 0.00 m needs a transom"),
        (dict(centrelines=(-5.4, 5.4)), "find no room"),
        (dict(centrelines=(-4.6, -4.4, 4.4, 4.6)), "flanges overlap"),
    ],
)
def test_jets_that_are_not_on_a_transom_or_overlap_fail(keys, fault):
    assert hg.propeller(ferry(engine=3000)).status != "fail"
    found = hg.propeller(_with_jets(ferry(engine=3000), **keys))
    assert (found.status, fault in found.reason) == ("fail", True)


def test_room_is_that_of_the_transom_and_not_of_the_widest_section():
    plan = [(0, -0.2), (12, -1.1), (30, 0), (12, 1.1), (0, 0.2)]
    prism = extruded(plan, 2, (0, 2.5))
    hull = hg.Mesh(vertices=prism.vertices, triangles=prism.triangles, centrelines=(-4.5, 4.5))
    found = hg.propeller(ferry(engine=3000).replace(hulls=[hull]))
    assert "the transom is 0.42 m" in found.reason  # 0.4 m, and the taper over 0.005 L


def test_each_centreline_has_a_jet_aft_of_the_transom_at_the_waterline():
    at = (-5.0, -4.0, 4.0, 5.0)
    vessel = _with_jets(ferry(), centrelines=at)
    found = hg.propeller(vessel)
    flanges = np.array([part.pieces[0].solid.bounds for part in jet_parts(vessel)])
    assert found.shafts == 4
    assert flanges.mean(axis=1)[:, 1:] == approx(np.array([(y, 1.05) for y in at]))
    assert np.ptp(flanges[:, :, 1], axis=1) == approx(1.5 * found.inlet_diameter)
    assert flanges[:, 0, 0] == approx(-1.1 * found.inlet_diameter)
