"""The B-series, Keller's limit, the matching of screw and engine, the rudder and the rig."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.powering.propulsion.engine import choose_engine
from hullgeo.subjects.powering.propulsion.inflow import Afterbody, estimate_inflow
from hullgeo.subjects.powering.propulsion.matching import Duty
from hullgeo.subjects.powering.propulsion.rudder_and_rig import (
    mast_diameter,
    rudder_areas,
    sail_areas,
)
from hullgeo.subjects.powering.propulsion.series import Screw, keller_area
from tests.samples import sample

KNOT = 1852 / 3600
YACHT = Afterbody(shafts=1, beam=6, draft=2, cb=0.4, cp=0.57, lcb=0, viscous=0.003)
IN_OPEN_WATER = dict(wake=0, thrust_deduction=0)
ENGINES = [hg.Engine(name=f"E{power}", power=power, rpm=1800) for power in (300, 100, 200)]


def yacht(**keys):
    vessel = sample("yacht")
    return vessel.replace(propulsion=hg.Propulsion(**keys))


@pytest.fixture(scope="module")
def barge():
    hull = hg.Pontoon(length=40, beam=8, depth=4)
    return hg.Vessel(draft=2.5, hulls=[hull], service=hg.Service(speed=5))


@pytest.mark.parametrize(
    ("advance", "form", "kt", "kq", "efficiency"),
    [
        (0, (1.0, 0.70, 4), 0.45474, 0.067538, 0),
        (0.5, (1.0, 0.70, 4), 0.27103, 0.043433, 0.4966),
        (0.4, (0.7, 0.50, 3), 0.15176, 0.018365, 0.5261),
        (0.9, (1.2, 0.75, 5), 0.19530, 0.040184, 0.6962),
    ],
)
def test_the_polynomials_of_oosterveld_and_van_oossanen(advance, form, kt, kq, efficiency):
    screw = Screw(1, *form)
    assert screw.kt(advance) == approx(kt, abs=1e-5)
    assert screw.kq(advance) == approx(kq, abs=1e-6)
    assert screw.efficiency(advance) == approx(efficiency, abs=1e-4)


def test_kellers_limit():
    assert keller_area(2172.75, 8, 4, 5.8, 0.2, 1.025) == approx(0.7393, abs=1e-4)  # Holtrop's
    assert keller_area(9.942, 0.52, 4, 0.5, 0, 1.025) == approx(0.883, abs=1e-3)


def test_wake_and_thrust_deduction():
    twin = Afterbody(2, 9.92, 0.832, 0.380559, 0.6, -2, 0.0037175)
    found = estimate_inflow(twin, hg.Propulsion(), 0.52, 1)
    assert (found.wake, found.thrust_deduction) == approx((0.0903, 0.08956), rel=1e-3)
    assert found.rotative_efficiency == approx(0.9737 + 0.111 * 0.645 - 0.06325)
    single = estimate_inflow(YACHT, hg.Propulsion(), 1, 1)
    assert (single.wake, single.thrust_deduction) == approx((0.15, 0.09))


@pytest.mark.parametrize(
    ("screw", "thrust", "inflow", "expected"),
    [
        (Screw(0.52, 1, 0.4, 4), 9.942, 7.047, (0.5684, 1430.5, 0.5695, 123.0)),
        (Screw(0.98, 0.663, 0.5, 3), 5.513, 3.28, (0.4633, 433.4, 0.5914, 30.58)),
    ],
)
def test_the_working_point_of_a_given_screw(screw, thrust, inflow, expected):
    point = screw.giving(thrust, inflow, 1.025)
    found = point.advance, 60 * point.revolutions, point.efficiency, point.power
    assert found == approx(expected, rel=1e-3)
    assert point.thrust == approx(thrust)


def test_power_and_rpm_give_what_a_bp_delta_chart_does():
    power, inflow = 98.5 * 0.7457, 6.375 * KNOT
    given = hg.Propulsion(blades=3, area_ratio=0.5, rpm=515, delivered_power=power, **IN_OPEN_WATER)
    screw = Duty(YACHT, given, 5, inflow, 1.025).best_drive().screw
    advance = inflow / (515 / 60 * screw.diameter)
    found = screw.pitch_ratio, screw.diameter, screw.efficiency(advance)
    assert found == approx((0.63, 1.035, 0.515), rel=0.01)


def test_bp_is_in_horsepower_and_knots():
    power = 98.5 * 0.7457
    keys = dict(blades=3, area_ratio=0.5, rpm=515, diameter=1.035, wake=0.15)
    usual = hg.propeller(yacht(**keys | dict(diameter=0.9)))
    assert usual.rpm == approx(515)
    assert usual.bp * np.sqrt(power / usual.delivered_power) == approx(49.81, rel=1e-3)
    assert usual.delta == approx(515 * 0.9 / 0.3048 / 6.375)


@pytest.mark.parametrize("thrust", [2, 6, 15])
def test_no_pitch_on_a_fine_grid_beats_the_best(thrust):
    duty = Duty(YACHT, hg.Propulsion(**IN_OPEN_WATER), thrust, 3.5, 1.025)
    best = duty.best_drive()
    others = [duty.driven_by(1.3, pitch).point.efficiency for pitch in np.linspace(0.5, 1.4, 46)]
    assert best.point.efficiency >= max(others) - 1e-7
    ideal = 2 / (1 + np.sqrt(1 + thrust / (1.025 / 2 * 3.5**2 * np.pi / 4 * 1.3**2)))
    assert best.point.efficiency < ideal and not best.cavitates


def test_the_powers_add_up(barge):
    screw, towed = hg.propeller(barge), hg.resistance(barge, 5)
    assert screw.diameter == approx(0.65 * 2.5)
    assert screw.thrust * (1 - screw.thrust_deduction) == approx(towed.resistance[0])
    useful = screw.thrust * 5 * KNOT * (1 - screw.wake)
    assert screw.delivered_power == approx(useful / screw.efficiency)
    assert screw.brake_power == approx(screw.delivered_power / 0.985 / 0.97 * 1.15)
    assert screw.status == "incomplete"
    assert "no engine is chosen" in screw.reason and "no rudder is checked" in screw.reason
    assert any("takes shafts as 1, blades as 4" in notice for notice in screw.notices)


def test_its_efficiency_replaces_the_flat_one_on_request(barge):
    flat = hg.resistance(barge.replace(propulsion=None), 5)
    assert flat.brake_power[0] == approx(flat.effective_power[0] / 0.55 * 1.15)
    driven = hg.resistance(barge.replace(powering=hg.Powering(use_propeller=True)), [4, 5])
    screw = hg.propeller(barge)
    assert driven.brake_power[1] == approx(screw.brake_power)
    assert driven.overall_efficiency[1] == approx(screw.overall_efficiency)


def test_the_open_water_curves_end_at_no_thrust(barge):
    curves = hg.open_water(barge)
    (working,) = curves.select(where=curves.remark == "service").rows
    assert working["efficiency"] == approx(hg.propeller(barge).efficiency)
    assert (curves.advance_ratio[0], curves.kt[-1]) == approx((0, 0), abs=1e-9)


def test_the_smallest_engine_that_suffices_is_chosen():
    match = choose_engine(hg.Propulsion(engines=ENGINES), 150, 450)
    assert (match.engine.name, match.gear_ratio, match.faults) == ("E200", 4, ())
    (fault,) = choose_engine(hg.Propulsion(engines=ENGINES), 301, 450).faults
    assert fault == '"E300" gives 300.0 kW, of 301.0 needed'


def test_a_fixed_gear_may_starve_or_overspeed_the_engine():
    slow = choose_engine(hg.Propulsion(engines=ENGINES, gear_ratio=2.5), 150, 450)
    assert (slow.engine.name, slow.available) == ("E300", 187.5)
    assert (
        "2250 rpm" in choose_engine(hg.Propulsion(engines=ENGINES, gear_ratio=5), 50, 450).faults[0]
    )


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        (dict(diameter=1.7, area_ratio=0.3), "cavitates"),
        (dict(diameter=0.3), "no screw of the series fits"),
        (dict(diameter=2.45), "tips are out of the water"),
        (dict(engines=[hg.Engine(name="Small", power=5)]), '"Small" gives 5.0 kW'),
        (dict(rudder_area=0.5), "under both rules"),
        (dict(rpm=200, delivered_power=10), "delivered_power = 10 cannot make 5 kn"),
        (dict(shafts=4, diameter=2.1), "4 screws of 2.10 m find no room in a beam of 8.00 m"),
    ],
)
def test_each_fault_fails_her(barge, keys, reason):
    screw = hg.propeller(barge.replace(propulsion=hg.Propulsion(**keys)))
    assert screw.status == "fail" and reason in screw.reason


def test_a_screw_too_large_for_her_draft_is_in_doubt(barge):
    screw = hg.propeller(barge.replace(propulsion=hg.Propulsion(diameter=2.2, x=-1)))
    assert "may not find room" in screw.rests_on


def test_a_screw_inside_the_hull_never_passes(barge):
    """The barge is a box from x = 0, so a screw ahead of that is inside it."""
    for x, status in ((-1, "pass"), (2, "fail"), (None, "incomplete")):
        vessel = loaded(barge, "Full", x=x)
        screw = hg.propeller(vessel)
        assert screw.status == hg.check(vessel).verdict == status
        assert ("into the hull" in screw.reason) == (status != "pass")


def test_a_wake_that_the_formulas_lose_is_told(barge):
    keys = dict(shafts=2, diameter=9, shaft_depth=5)
    said = " ".join(hg.propeller(barge.replace(propulsion=hg.Propulsion(**keys))).notices)
    assert "no wake or thrust_deduction for this screw, so 0" in said
    assert "the tips reach 7.00 m under the keel" in said


def loaded(barge, *cases, **keys):
    """She floats level at 2.5 m when "Full", at 1.25 m when "Light", and else trims by the bow."""
    weights = [hg.Weight(name=name, mass=410, cog=(20, 0, 1)) for name in ("Hull", "Cargo")]
    weights.append(hg.Weight(name="Forward", mass=410, cog=(28, 0, 1)))
    omitted = {"Full": ["Forward"], "Light": ["Forward", "Cargo"], "By the bow": ["Cargo"]}
    given = dict(engines=ENGINES, rudder_area=3, x=-1) | keys  # behind the transom
    return barge.replace(
        weights=weights,
        cases=[hg.Case(name=name, omit=omitted[name], criteria=["propulsion"]) for name in cases],
        service=hg.Service(speed=3),
        propulsion=hg.Propulsion(**given),
    )


def test_the_screw_lies_in_the_draft_at_the_stern(barge):
    vessel = loaded(barge, "By the bow")
    aft = hg.floating_position(vessel).draft_ap
    assert aft == approx(2.5 - 6 * 2.5 * 4 / 40, abs=0.02)
    assert hg.propeller(vessel).diameter == approx(0.65 * aft)
    for keys, depth in ((dict(), aft - 0.55 * 1.6), (dict(shaft_depth=1.6), aft - 0.9)):
        screw = hg.propeller(loaded(barge, "By the bow", diameter=1.6, **keys))
        assert screw.shaft_depth == approx(depth) and "tips are out of the water" in screw.reason


def test_a_stern_in_the_air_fails(barge):
    vessel = loaded(barge, "Light")
    vessel = vessel.replace(weights=[w.replace(cog=(29, 0, 1)) for w in vessel.weights])
    assert "m above it" in hg.propeller(vessel).reason


def test_check_judges_her_one_screw_in_each_case(barge):
    verdicts = hg.check(loaded(barge, "Full", "Light"))
    (row,) = (row for row in verdicts.rows if row["status"] != "pass")
    assert (row["case"], row["name"]) == ("Light", "Immersion: depth of the shaft")
    assert (row["limit"], row["value"]) == approx((1.625 / 2, 1.25 - 0.55 * 1.625))
    assert len(verdicts) == 8


def test_the_set_names_what_it_lacks(barge):
    vessel = loaded(barge, "Full")
    assert hg.check(vessel.replace(propulsion=None)).status.tolist()[2:] == ["incomplete"] * 3
    assert hg.check(vessel.replace(service=None)).reason.tolist() == ["give speed in [service]"]
    own_load = dict(displacement=500, cog=(20, 0, 1))
    assert hg.check(vessel, criteria="propulsion", **own_load).verdict == "incomplete"


def test_an_engine_that_would_overspeed_fails_the_set(barge):
    assert hg.check(loaded(barge, "Full", gear_ratio=20)).faults == [
        "propulsion: Engine: greatest power on a shaft"
    ]


def test_the_set_bounds_a_search(barge):
    keys = dict(maximize="resistance.speed", workers=1, most_designs=16)
    best = hg.optimize(loaded(barge, "Full"), {"service.speed": (3, 6)}, **keys)
    screw = hg.propeller(best.vessel)
    assert best.passed and screw.brake_power == approx(300, rel=0.02)


def test_a_heavier_case_is_named(barge):
    said = 'the power is for case "Light" of 410.0 t, but "Full" weighs 820.0 t'
    light = loaded(barge, "Light", "Full")
    assert said in " ".join(hg.propeller(light).notices)
    assert "weighs" not in " ".join(hg.propeller(loaded(barge, "Full", "Light")).notices)
    keys = dict(trips=9, fares=[hg.Fare(name="Hire", price=1)], trip_distance=5, fuel_price=700)
    budget = hg.yearly_budget(light.replace(economics=hg.Economics(price=1, **keys)))
    assert said in " ".join(budget.notices) and 'in case "Light"' in budget.name[1]
    priced = light.replace(prices=hg.Prices(outfit=1, power=1))
    assert said in " ".join(hg.build_price(priced).notices)


def test_a_failed_propulsion_sets_the_exit_status(barge, run):
    for keys, status in ((dict(), 0), (dict(rudder_area=0.5), 1), (dict(engines=[]), 1)):
        path = hg.save(loaded(barge, "Full", **keys), "barge.toml")
        assert run("propeller", path).status == run("check", path).status == status


def test_rudder_sails_and_mast():
    assert rudder_areas(20, 6, 2) == approx((1.30, 0.70))
    assert sail_areas(562.0 * 9.81e-3, 121.3) == approx((74.9, 325.1), abs=0.05)
    assert mast_diameter(200, 21, large_rig=False) == approx(0.3715, abs=1e-4)


def test_the_yacht_has_the_published_screw_and_rig():
    yacht = sample("yacht")  # her designer found her resistance by Holtrop
    screw = hg.propeller(yacht.replace(powering=yacht.powering.replace(method="holtrop")))
    assert screw.status == "pass"
    assert (screw.rpm, screw.efficiency) == approx((433.4, 0.5914), rel=0.03)
    assert (screw.sail_area, screw.mast_diameter) == approx((200, 0.3715), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("tour_catamaran", "the screw cavitates"),
        ("catamaran", "no screw of the series fits"),
        ("flat_plate", "no engine has over 252"),
    ],
)
def test_the_samples_that_fail(name, reason):
    screw = hg.propeller(sample(name))
    assert screw.status == "fail" and reason in screw.reason
    assert any("hump" in notice for notice in screw.notices) == (name == "flat_plate")


def test_a_missing_speed_is_named(barge):
    with pytest.raises(hg.InputError, match=r"needs a speed; give it in \[service\]"):
        hg.propeller(barge.replace(service=None))
