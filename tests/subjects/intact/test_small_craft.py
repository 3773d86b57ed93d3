"""ISO 12217, against published figures and prisms that are worked by clipping a polygon."""

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.integrate import quad
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

import hullgeo as hg
from hullgeo.subjects.intact.iso_motor_boats import offset_load_limit
from hullgeo.subjects.intact.stix import SailingBoat
from tests import shapes
from tests.criteria.test_criteria import Prism
from tests.validation.test_exact_cases import clipped_lever


def test_stix_of_a_published_yacht_and_of_one_on_the_other_branches():
    red = SailingBoat(11.98, 10.57, 4.1, 3.27, 5165, 71.1, 6.87, 0.95, 0.58, 123, 137, 0, 75.56)
    factors = [1.3808, 1.0101, 1.1304, 0.9141, 0.8149, 1, 1.25]
    assert (list(red.factors.values()), red.stix) == (
        approx(factors, abs=5e-5),
        approx(38.578, abs=5e-4),
    )
    # The published 38.838 has 0.0883 in FKR, which makes that factor 1.1458.
    assert red.stix * np.sqrt(1.1458 / 1.1304) == approx(38.838, abs=3e-3)
    small = SailingBoat(8, 7, 2.6, 2.3, 2500, 32, 4.5, 0.5, 0.15, 110, 60, 0.35, 25)
    factors = [0.5591, 0.8911, 0.9336, 0.9590, 1.0515, 0.7783, 0.6667]
    assert (list(small.factors.values()), small.stix) == (
        approx(factors, abs=5e-5),
        approx(11.593, abs=5e-4),
    )


def test_the_limit_of_heel_under_the_offset_load():
    assert [offset_load_limit(length, 2015) for length in (6, 12)] == approx(
        [22.72, 14.82], abs=5e-3
    )
    assert offset_load_limit(8.88, 2002) == approx(15.761, abs=5e-4)


def motor_boat(kg, *, top=4.0, vent=2.0, crew=8, **service):
    """12 × 3 × 2 m at a draft of 1 m, under a cabin of her own length."""
    keys = dict(
        service=hg.Service(crew=crew, crowding_offset=1.2, **service),
        deckhouses=[hg.Deckhouse(name="Cabin", x=(0, 12), y=(-1, 1), z=(2, top))],
        openings=[hg.Opening(name="Vent", at=(3, 1, vent), mirror=True)],
    )
    return Prism(3, 2, 1, kg, length=12, **keys)


@pytest.mark.parametrize(("kg", "status"), [(0.6, "pass"), (1.2, "fail")])
def test_a_motor_boat_for_the_open_sea(kg, status):
    boat = motor_boat(kg, design_category="A")
    offset, flooding = boat.balance(0.085 * 8 * 1.2 / boat.mass), 45
    wind = 0.3 * 36 * (36 / 12 + 1) * 28**2 / 9810 / boat.mass
    heel = boat.balance(wind)
    rolling = -boat.area(heel - 25 - 20 / 36, heel, wind), boat.area(heel, flooding, wind)
    expected = [(12 / 17, 1), (max(offset + 25, 30), flooding), (14.823, offset), rolling]
    expected += [(25, boat.gz(30) * 9.81 * boat.mass), (0.2, boat.gz(30))]
    rows = hg.check(boat.vessel, criteria="iso-12217-1").rows
    for row, pair in zip(rows, expected, strict=False):
        assert (row["limit"], row["value"]) == approx(pair, rel=2e-3), row["name"]
    assert (rows[3]["status"], rows[5]["status"], rows[7]["status"]) == (status,) * 3
    assert (rows[7]["clause"], rows[7]["limit"]) == ("ISO 12217-1:2015", 4)


@pytest.mark.parametrize(
    ("edition", "top", "status"),
    [(2002, 4.1, "pass"), (2002, 6, "fail"), (2015, 4, "pass"), (2015, 7, "fail")],
)
def test_heel_in_wind_in_sheltered_water(edition, top, status):
    boat, area = motor_boat(0.8, top=top, design_category="c", iso_edition=edition), 12 * (top - 1)
    limit = 12.88 / 2 if edition == 2002 else 0.7 * 14.823
    heel = boat.balance(0.3 * area * (area / 12 + 1) * 17**2 / 9810 / boat.mass)
    row = hg.check(boat.vessel, criteria="iso-12217-1").rows[6]
    assert (row["limit"], row["value"], row["status"]) == (
        approx(limit, 1e-3),
        approx(heel, 2e-3),
        status,
    )


@pytest.mark.parametrize(
    ("keys", "letter", "failing"),
    [
        (dict(kg=0.6), "A", None),
        (dict(kg=0.6, vent=1.65), "D", "Downflooding height"),
        (dict(kg=0.6, vent=1.3), "none", "Downflooding height"),
        (dict(kg=0.7, vent=1.71, crew=48), "B", "Downflooding angle"),
        (dict(kg=1.1, crew=40), "none", "Heel with the crew to one side"),
    ],
)
def test_the_category_reached(keys, letter, failing):
    verdicts = hg.check(motor_boat(**keys).vessel, criteria="iso-12217-1")
    assert verdicts.value[-1] == ["none", "D", "C", "B", "A"].index(letter)
    assert verdicts.passed == (letter != "none")
    assert f"{'D':>10}{letter:>10}" in verdicts.to_text()
    if letter != "none":
        assert "also asks for" in verdicts.rests_on[-1]
    if failing:
        asked = hg.check(motor_boat(**keys, design_category="a").vessel, criteria="iso-12217-1")
        assert f"iso-12217-1: {failing}" in asked.faults


def test_missing_input_is_named_and_gives_no_category():
    vessel = motor_boat(0.6).vessel
    for change, words in (
        (dict(openings=[]), "[[opening]]"),
        (dict(service=None), "crew"),
        (dict(service=hg.Service(crew=4, crowding_offset=0)), "crowding_offset"),
    ):
        verdicts = hg.check(vessel.replace(**change), criteria="iso-12217-1")
        assert (verdicts.verdict, verdicts.status[-1]) == ("incomplete", "incomplete")
        assert words in verdicts.reason[-1]


def sailing_boat(kg, **keys):
    """10 × 3 × 1.2 m at a draft of 0.3 m, with the lever of her section at each heel."""
    section, heels = shapely.box(-1.5, 0, 1.5, 1.2), np.linspace(0, 180, 181)
    gz = CubicSpline(heels, [clipped_lever(section, 0.9, kg, heel) for heel in heels])
    weights = [hg.Weight(name="Boat", mass=9.225, cog=(5, 0, kg))]
    sails = [hg.Sail(name="Sails", area=60, centre=(5, 7.3))]
    return shapes.pontoons(10, 3, 1.2, weights=weights, sails=sails, **keys), gz


@pytest.mark.parametrize(("kg", "category"), [(-0.1, 4), (0.35, 3), (0.55, 2), (0.75, 1), (1.4, 0)])
def test_a_sailing_boat_is_measured_for_her_index(kg, category):
    vessel, gz = sailing_boat(kg)
    vanishing = brentq(gz, 40, 175)
    area = quad(gz, 0, vanishing, limit=200)[0]
    boat = SailingBoat(10, 10, 3, 3, 9225, 60, 7, 0.15, gz(90), vanishing, 180, 0, area)
    _, angle, stix, _, reached = hg.check(vessel, criteria="iso-12217-2").rows
    assert (angle["value"], stix["value"]) == approx((vanishing, boat.stix), rel=1e-3)
    needs = [(32, 111.55), (23, 95), (14, 90), (5, 75)]
    met = [boat.stix > least and vanishing >= heel for least, heel in needs]
    assert reached["value"] == sum(met) == category
    assert reached["clause"] == "ISO 12217-2:2002"

    (summary,) = hg.stability_summary(vessel).rows
    negative = -quad(gz, vanishing, 180, limit=200)[0]
    assert summary["area_ratio"] == approx(area / negative, rel=0.01)
    limit = hg.Limit(quantity="area_ratio", min=2)
    assert hg.check(vessel.replace(limits=[limit])).passed == (area / negative > 2)


def test_an_early_opening_lowers_the_index_and_a_catamaran_is_not_judged():
    vessel, gz = sailing_boat(
        -0.1, openings=[hg.Opening(name="Hatch", at=(4, 1.5, 1.2), mirror=True)]
    )
    flooding = np.degrees(np.arctan(1.2 / 1.5))  # a triangle of 0.9 m² with its top at the deck
    area, vanishing = quad(gz, 0, flooding, limit=200)[0], brentq(gz, 40, 175)
    boat = SailingBoat(
        10, 10, 3, 3, 9225, 60, 7, 0.15, gz(90), vanishing, flooding, gz(flooding), area
    )
    verdicts = hg.check(vessel, criteria="iso-12217-2")
    assert verdicts.value[2] == approx(boat.stix, rel=2e-3)
    assert (verdicts.verdict, verdicts.status[-1]) == ("incomplete", "incomplete")  # at 38.7°
    twin = vessel.replace(hulls=[hg.Pontoon(length=10, beam=1, depth=1.2, centrelines=(-2, 2))])
    assert hg.check(twin, criteria="iso-12217-2").verdict == "incomplete"


@pytest.mark.parametrize("rule", ["iso-12217-1", "iso-12217-2"])
def test_the_limiting_kg_is_that_of_the_category_asked_for(rule):
    vessel = motor_boat(0.6, design_category="B").vessel
    if rule.endswith("2"):
        vessel = sailing_boat(0.3, service=hg.Service(design_category="B"))[0]
    mass, (x, _, _) = vessel.weights[0].mass, vessel.weights[0].cog
    (kg,) = hg.limiting_kg(vessel, displacements=mass, criteria=rule).kg
    loads = [dict(displacement=mass, cog=(x, 0, kg + change)) for change in (-0.003, 0.003)]
    assert [hg.check(vessel, criteria=rule, **load).passed for load in loads] == [True, False]
