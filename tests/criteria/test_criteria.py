"""Every criterion passing and failing, against prisms whose GZ comes from clipping a polygon."""

from functools import cache

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq, minimize_scalar

import hullgeo as hg
from hullgeo.report.results import limit_tables
from tests import shapes
from tests.samples import sample
from tests.validation.test_exact_cases import clipped_lever

KNOT = 1852 / 3600


@cache
def cross_curve(beam, depth, draft, centrelines):
    section = shapely.union_all(
        [shapely.box(y - beam / 2, 0, y + beam / 2, depth) for y in centrelines]
    )
    heels = np.linspace(0, 90, 361)
    levers = [clipped_lever(section, beam * draft * len(centrelines), 0, heel) for heel in heels]
    return CubicSpline(
        np.append(-heels[:0:-1], heels), np.append(np.negative(levers[:0:-1]), levers)
    )


class Prism:
    """Boxes side by side, with their figures worked apart from hullgeo."""

    def __init__(self, beam, depth, draft, kg, centrelines=(0,), length=60, **keys):
        self.kn, self.kg, self.draft = cross_curve(beam, depth, draft, centrelines), kg, draft
        self.mass = 1.025 * length * beam * draft * len(centrelines)
        weight = hg.Weight(name="Ship", mass=self.mass, cog=(length / 2, 0, kg))
        self.vessel = shapes.pontoons(length, beam, depth, centrelines, weights=[weight], **keys)

    def gz(self, heel):
        return float(self.kn(heel)) - self.kg * np.sin(np.radians(heel))

    def area(self, start, end, lever=0):
        return (
            quad(lambda h: self.gz(h) - lever, start, end, limit=400, epsabs=1e-7)[0] * np.pi / 180
        )

    def peak(self, start=0):
        near = max(np.arange(start, 90, 0.5), key=self.gz)
        return minimize_scalar(lambda h: -self.gz(h), bounds=(max(start, near - 1), near + 1)).x

    def balance(self, lever):
        return brentq(lambda heel: self.gz(heel) - lever, 0, self.peak())

    def loss(self, lever):
        return brentq(lambda heel: self.gz(heel) - lever, self.peak(), 90)

    def assert_rows(self, rule, expected, status):
        """`expected` holds the limit and value of each row."""
        rows = hg.check(self.vessel, criteria=rule).rows
        for row, pair in zip(rows, expected, strict=True):
            allowed = dict(abs=0.05) if row["unit"] == "deg" else dict(rel=1e-3, abs=1e-5)
            assert (row["limit"], row["value"]) == approx(pair, **allowed), row["name"]
            assert (row["status"], row["margin"] > 0) == (status, status == "pass"), row["name"]


def general_rows(ship, gm, last=90):
    end = min(last, 40)
    areas = [(0.055, ship.area(0, 30)), (0.09, ship.area(0, end)), (0.03, ship.area(30, end))]
    return [
        *areas,
        (0.2, ship.gz(min(ship.peak(30), last))),
        (25, min(ship.peak(), last)),
        (0.15, gm),
    ]


@pytest.mark.parametrize(("draft", "kg", "status"), [(4, 4, "pass"), (7, 5.1, "fail")])
def test_imo_general(draft, kg, status):
    ship = Prism(12, 8, draft, kg)
    ship.assert_rows("imo-general", general_rows(ship, draft / 2 + 12 / draft - kg), status)


def test_downflooding_ends_the_curve():
    ship = Prism(12, 8, 4, 4, openings=[hg.Opening(name="Vent", at=(9, 5, 7.5), mirror=True)])
    flooding = np.degrees(np.arctan(3.5 / 5))  # the waterline keeps to the middle of this section
    ship.assert_rows("imo-general", general_rows(ship, 1, flooding), "pass")
    (row,) = hg.stability_summary(ship.vessel).rows
    found = [row[key] for key in ("downflooding_angle", "deck_edge_angle", "freeboard")]
    assert found == approx([flooding, np.degrees(np.arctan(4 / 6)), 4], abs=0.01)
    assert row["opening"] == "Vent"


@pytest.mark.parametrize(("draft", "kg", "status"), [(2, 4, "pass"), (3.6, 6, "fail")])
def test_imo_wide_hull(draft, kg, status):
    ship = Prism(16, 4, draft, kg)
    peak = ship.peak()
    rows = hg.check(ship.vessel, criteria="imo-wide-hull").rows[4:6]
    assert rows[0]["value"] == approx(peak, abs=0.05)
    assert (rows[1]["limit"], rows[1]["value"]) == approx(
        (0.085 - peak / 1000, ship.area(0, peak)), rel=5e-3
    )
    assert [row["status"] for row in rows] == [status] * 2


def test_a_narrow_hull_keeps_the_25_degree_rule():
    rows = hg.check(Prism(12, 8, 4, 4).vessel, criteria="imo-wide-hull").rows[4:7]
    assert [(row["status"], row["limit"]) for row in rows[::2]] == [
        ("not applicable", 15),
        ("pass", 25),
    ]
    assert "B/D is 1.50" in rows[0]["reason"]


@pytest.mark.parametrize(("kg", "top", "status"), [(4, 12, "pass"), (4.6, 23, "fail")])
def test_imo_weather_worked_from_the_formulas(kg, top, status):
    house = hg.Deckhouse(name="House", x=(0, 60), y=(-6, 6), z=(8, top))
    vent = hg.Opening(name="Vent", at=(9, 6, 8), mirror=True)
    ship = Prism(12, 8, 4, kg, deckhouses=[house], openings=[vent])
    lw1 = 504 * 60 * (top - 4) * (top / 2) / (1000 * 9.81 * ship.mass)
    steady, gust = ship.balance(lw1), ship.balance(1.5 * lw1)
    period = 2 * (0.373 + 0.023 * 3 - 0.043 * 0.6) * 12 / np.sqrt(5 - kg)
    s = np.interp(period, (8, 12, 14, 16), (0.093, 0.065, 0.053, 0.044))
    roll = 109 * 1 * 0.90 * 1 * np.sqrt((0.73 + 0.6 * (kg - 4) / 4) * s)
    deck_edge = np.degrees(np.arctan(4 / 6))
    a, b = -ship.area(steady - roll, gust, 1.5 * lw1), ship.area(gust, deck_edge, 1.5 * lw1)
    rows = hg.check(ship.vessel, criteria="imo-weather").rows
    assert (rows[0]["limit"], rows[0]["value"]) == approx((16, steady), abs=0.05)
    assert (rows[1]["limit"], rows[1]["value"]) == approx((a, b), rel=1e-3)
    assert [(row["status"], row["rests_on"]) for row in rows] == [(status, "")] * 2


def test_a_rule_outside_its_range_says_so():
    rows = hg.check(Prism(16, 4, 2, 4).vessel, criteria=["imo-weather", "hsc-multihull"]).rows
    assert "B/d is 3.5 or more" in rows[1]["reason"]
    assert "one hull" in rows[2]["reason"]


@pytest.mark.parametrize(("people", "speed", "status"), [(300, 14, "pass"), (1800, 36, "fail")])
def test_imo_passenger(people, speed, status):
    service = hg.Service(passengers=people, crowding_offset=-5, speed=speed)
    ship = Prism(12, 8, 4, 4, service=service)
    levers = 0.075 * people * 5 / ship.mass, 0.2 * (speed * KNOT) ** 2 / 60 * 2 / 9.81
    ship.assert_rows("imo-passenger", [(10, ship.balance(lever)) for lever in levers], status)


@pytest.mark.parametrize(
    ("draft", "kg", "top", "status"), [(2, 4, 6, "pass"), (3.6, 6, 13, "fail")]
)
def test_imo_pontoon(draft, kg, top, status):
    ship = Prism(
        16, 4, draft, kg, deckhouses=[hg.Deckhouse(name="Cargo", x=(0, 60), y=(-6, 6), z=(4, top))]
    )
    wind = ship.balance(540 * 60 * (top - draft) * (top / 2) / (9810 * ship.mass))
    half = np.degrees(brentq(lambda h: (4 - draft) * (np.cos(h) - 0.5) - 8 * np.sin(h), 0, 1))
    rows = hg.check(ship.vessel, criteria="imo-pontoon").rows
    assert rows[0]["value"] == approx(ship.area(0, ship.peak()), rel=5e-3)
    found = [rows[1]["limit"], rows[1]["value"], rows[2]["limit"], rows[2]["value"]]
    assert found == approx([half, wind, 20, ship.loss(0)], abs=0.05)
    assert [row["status"] for row in rows] == [status] * 3


def hsc(ship, top, wind, people):
    gust = (
        1.5 * 500 * (wind * KNOT / 26) ** 2 * 60 * (top - ship.draft) * top / 2 / (9800 * ship.mass)
    )
    turning = (20 * KNOT) ** 2 / (9.81 * 200) * (ship.kg - ship.draft / 2)
    lever, end = gust + max(turning, 0.075 * people * 4 / ship.mass), min(ship.peak(), 30)
    heel = ship.balance(lever)
    rows = [(0.055 * 30 / end, ship.area(0, end)), (10, ship.peak()), (10, ship.balance(gust))]
    crowded = ship.balance(0.075 * people * 4 / ship.mass)
    return [*rows, (0.028, ship.area(heel, heel + 15, lever)), (10, crowded)]


@pytest.mark.parametrize(
    ("draft", "kg", "wind", "people", "statuses"),
    [(2, 5, 50, 100, "+++++"), (4.6, 5, 20, 100, "--+-+"), (2, 5, 220, 1000, "++-++")],
)
def test_hsc_multihull(draft, kg, wind, people, statuses):
    service = hg.Service(
        speed=20, turning_radius=200, wind_speed=wind, passengers=people, crowding_offset=4
    )
    house = hg.Deckhouse(name="Saloon", x=(0, 60), y=(-6, 6), z=(5, 9))
    ship = Prism(4, 5, draft, kg, (-6, 6), service=service, deckhouses=[house])
    rows = hg.check(ship.vessel, criteria="hsc-multihull").rows
    for row, pair in zip(rows, hsc(ship, 9, wind, people), strict=True):
        allowed = dict(abs=0.05) if row["unit"] == "deg" else dict(rel=1e-2)  # the end is an angle
        assert (row["limit"], row["value"]) == approx(pair, **allowed), row["name"]
    assert "".join("+" if row["status"] == "pass" else "-" for row in rows) == statuses


def test_missing_input_is_never_a_pass_and_a_case_may_supply_it():
    cases = [
        hg.Case(name="A", criteria="HSC multihull"),
        hg.Case(name="B", criteria="hsc-multihull", wind_speed=30),
    ]
    verdicts = hg.check(Prism(4, 5, 2, 5, (-6, 6), cases=cases, service=hg.Service(speed=0)).vessel)
    assert list(verdicts.status[[2, 3, 6, 7]]) == ["incomplete", "incomplete", "pass", "incomplete"]
    assert verdicts.reason[7] == "give passengers and crowding_offset in [service]"
    assert not verdicts.passed


@pytest.mark.parametrize(("y", "side"), [(0.2, "port"), (-0.2, "starboard")])
def test_a_lopsided_vessel_is_judged_on_her_worse_side(y, side):
    ship = Prism(12, 8, 4, 4)
    row = hg.check(
        ship.vessel, criteria="imo-general", displacement=ship.mass, cog=(30, y, 4)
    ).rows[0]
    assert (row["side"], row["value"]) == (side, approx(ship.area(0, 30) - 0.1, abs=2e-5))


def test_one_opening_makes_a_worse_side():
    vessel = Prism(12, 8, 4, 4, openings=[hg.Opening(name="Vent", at=(9, 5, 6))]).vessel
    row = hg.check(vessel, criteria="imo-general").rows[2]
    assert (row["side"], row["value"], row["status"]) == ("port", 0, "fail")


def test_windage_counts_an_overlap_once():
    houses = [hg.Deckhouse(name=f"H{y}", x=(10, 20), y=(y, y + 1), z=(7, 11)) for y in (-3, 2)]
    sails = [
        hg.Sail(name="Jib", corners=[(30, 8), (40, 8), (30, 20)]),
        hg.Sail(name="Main", area=40, centre=(20, 15)),
    ]
    (row,) = hg.stability_summary(Prism(12, 8, 4, 4, deckhouses=houses, sails=sails).vessel).rows
    assert (row["windage_area"], row["windage_z"]) == approx(
        (370, (240 * 6 + 30 * 9.5 + 60 * 12 + 600) / 370)
    )


def test_heel_under_sail():
    ship = Prism(12, 8, 4, 4, sails=[hg.Sail(name="All", area=1500, centre=(30, 27))])
    table = hg.sail_heel(ship.vessel, wind_speeds=[15, 30])
    levers = 0.5 * 1.226 * 1.1 * (table.wind_speed * KNOT) ** 2 * 1500 * 25 / (9810 * ship.mass)
    heels = [
        brentq(lambda h, a=a: ship.gz(h) - a * np.cos(np.radians(h)) ** 2, 0, 40) for a in levers
    ]
    assert table.heel == approx(heels, abs=0.02)
    assert table.dellenbaugh_angle == approx(
        57.3 * 47.88 * 1500 * 25 / (9810 * ship.mass), rel=1e-4
    )


def test_the_users_own_limits():
    limits = [
        hg.Limit(quantity="gm", min=0.5, max=0.9),
        hg.Limit(quantity="gz", heel=20, min=0.1),
        hg.Limit(quantity="area", heels=(10, 20), min=1),
        hg.Limit(quantity="downflooding_angle", min=40),
        hg.Limit(quantity="freeboard", min=9, rule="owner"),
    ]
    ship = Prism(12, 8, 4, 4, limits=limits)
    verdicts = hg.check(ship.vessel)
    assert list(verdicts.status) == ["pass", "fail", "pass", "fail", "incomplete", "fail"]
    assert list(verdicts.rule) == [*["own"] * 5, "owner"]  # no case names that rule, so it holds
    assert verdicts.value[:4] == approx([1, 1, ship.gz(20), ship.area(10, 20)], rel=1e-3)
    assert hg.check(ship.vessel, criteria="Owner").margin == approx([-5])


def test_the_limiting_kg_of_a_box():
    ship = Prism(12, 8, 4, 0)
    by_area = (ship.area(0, 30) - 0.055) / (1 - np.cos(np.pi / 6))
    (row,) = hg.limiting_kg(ship.vessel, displacements=ship.mass, criteria="imo-general").rows
    assert (row["kg"], row["gmt"]) == approx((by_area, 5 - by_area), abs=1e-3)
    assert row["name"] == "Area 0° to 30°"


@pytest.mark.parametrize("name", ["yacht", "catamaran"])
@pytest.mark.slow
def test_the_limiting_kg_parts_passing_from_failing(name):
    vessel = sample(name)
    design, criteria = hg.particulars(vessel), vessel.cases[0].criteria
    masses, lcg = design.displacement * np.array([0.7, 0.8, 1]), design.lcb - 0.01 * design.lpp
    bare = vessel.replace(sails=[], cases=[case.replace(sails=None) for case in vessel.cases])
    for row in hg.limiting_kg(vessel, displacements=masses, lcg=lcg).rows:
        load = dict(criteria=criteria, displacement=row["displacement"])
        passes = [
            hg.check(bare, **load, cog=(lcg, 0, row["kg"] + d)).passed for d in (-0.004, 0.004)
        ]
        assert passes == [True, False]


@pytest.mark.parametrize(
    ("name", "case"),
    [("tour_catamaran", "Half"), ("catamaran", "Half cargo"), ("yacht", "Arrival")],
)
@pytest.mark.slow
def test_traced_figures_agree_with_a_dense_curve(name, case):
    cases = [each.replace(slack_consumables=False) for each in sample(name).cases]
    vessel = sample(name).replace(cases=cases, openings=[])
    dense = hg.gz_curve(vessel, case=case, heels=np.linspace(0, 50, 1001))
    values = hg.check(vessel, case=case, criteria="imo-general").value
    assert values[0] == approx(np.trapezoid(dense.gz[:601], np.radians(dense.heel[:601])), rel=2e-4)
    assert values[4] == approx(dense.heel[dense.gz.argmax()], abs=0.05)


@pytest.mark.parametrize("lcg", [48, 52])
def test_a_greatest_trim_holds_either_way(lcg):
    vessel = shapes.pontoons(limits=[hg.Limit(quantity="trim", max=0.2)])
    verdicts = hg.check(vessel, displacement=10250, cog=(lcg, 0, 5))
    assert not verdicts.passed
    assert verdicts.value[0] == approx(100 * 2 / (2.5 + 100**2 / 60 - 5), rel=1e-3)


def test_an_opening_under_water_at_rest_fails_any_set():
    vessel = shapes.pontoons(openings=[hg.Opening(name="Door", at=(50, 10, 4.7))])
    verdicts = hg.check(vessel, criteria="imo-pontoon", displacement=10250, cog=(50, 0, 5))
    assert (verdicts.status[-1], verdicts.value[-1]) == ("fail", approx(-0.3))


def test_a_limiting_kg_says_whose_criteria_it_is_for():
    cases = [hg.Case(name="A", criteria="imo-pontoon"), hg.Case(name="B", criteria="imo-general")]
    weights = [hg.Weight(name="Load", mass=10250, cog=(50, 0, 9.1))]
    vessel = hg.Vessel(
        hulls=[hg.Pontoon(length=100, beam=20, depth=10)], weights=weights, cases=cases
    )
    table = hg.limiting_kg(vessel, displacements=[10250])
    assert table.title.endswith('by imo-pontoon, as for "A"')
    assert "other cases" in table.warnings[-1]
    assert not hg.check(vessel, case="B")
    assert dict(limit_tables(vessel, None)).keys() == {"limiting_kg", "limiting_kg_2_b"}
