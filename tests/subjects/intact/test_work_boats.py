"""Fishing, supply, towing, grain, ice and the user's own levers, against clipped prisms."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq, minimize_scalar

import hullgeo as hg
from tests import shapes
from tests.criteria.test_criteria import Prism, general_rows


def rows_of(vessel, rule):
    return hg.check(vessel, criteria=rule).rows


def crossing(ship, lever, low=0, high=None):
    return brentq(lambda heel: ship.gz(heel) - lever(heel), low, high or ship.peak())


def area_over(ship, lever, start, end):
    return np.radians(quad(lambda h: ship.gz(h) - lever(h), start, end, limit=200, epsabs=1e-6)[0])


@pytest.mark.parametrize(("kg", "status"), [(4.6, "pass"), (4.7, "fail")])
def test_a_fishing_vessel_needs_more_gm_and_has_a_wind_of_her_own(kg, status):
    ship = Prism(12, 8, 4, kg, length=40)
    rows = rows_of(ship.vessel, "imo-fishing")
    expected = [*general_rows(ship, 5 - kg)[:5], (0.35, 5 - kg)]
    for row, pair in zip(rows[:6], expected, strict=True):
        assert (row["limit"], row["value"]) == approx(pair, rel=2e-3), row["name"]
    assert rows[5]["status"] == status
    lever = 386 * 160 * 4 / (9810 * ship.mass)  # the centre of her windage is 2 m up
    assert rows[6]["value"] == approx(ship.balance(lever), abs=0.02)


def test_a_long_or_fully_enclosed_fishing_vessel_has_the_lesser_gm():
    shelter = hg.Superstructure(name="Shelter deck", x=("0%", "100%"), height=2.2)
    for keys, limit in [
        (dict(length=73), 0.15),  # L is 96 % of it, 70.08 m
        (dict(length=72), 0.35),
        (dict(length=40, superstructures=[shelter]), 0.15),
        (dict(length=40, superstructures=[shelter.replace(x=(5, 40))]), 0.35),
        (dict(length=40, superstructures=[shelter.replace(buoyant=False)]), 0.35),
    ]:
        rows = rows_of(Prism(12, 8, 4, 4, **keys).vessel, "imo-fishing")
        assert (rows[5]["limit"], "unconfirmed" in rows[5]["rests_on"]) == (limit, False)
        assert ("504 Pa" in rows[6]["reason"]) == (keys["length"] >= 45)


@pytest.mark.parametrize(("draft", "kg", "statuses"), [(2, 4, "++++++"), (3.75, 6, "----+-")])
def test_imo_supply(draft, kg, statuses):
    ship = Prism(16, 4, draft, kg)
    peak, gm = ship.peak(), draft / 2 + 256 / 12 / draft - kg
    expected = [
        (0.085 - min(peak, 30) / 1000, ship.area(0, min(peak, 30))),
        (0.03, ship.area(30, 40)),
    ]
    expected += [
        (0.2, ship.gz(max(peak, 30))),
        (15, peak),
        (0.15, gm),
        (0.005 * 0.96 * 60, 4 - draft),
    ]
    rows = rows_of(ship.vessel, "imo-supply")
    for row, pair in zip(rows, expected, strict=True):
        assert (row["limit"], row["value"]) == approx(pair, rel=0.02 if draft > 3 else 5e-3), row[
            "name"
        ]
    assert "".join("+" if row["status"] == "pass" else "-" for row in rows) == statuses


@pytest.mark.parametrize(
    ("drive", "over", "x", "pull", "factor", "status"),
    [
        ("conventional", None, 12, 500, 0.5, "pass"),
        ("Stern-drive", None, 6, 500, 0.9 / (1 + 4 / 28.8), "pass"),
        ("stern drive", "stern", 14, 1500, 0.7, "fail"),
        ("stern drive", "Bow", 27, 500, 0.5, "pass"),
        ("stern drive", None, 27, 500, 0.7, "pass"),
        ("tractor", None, 14, 500, 0.7, "pass"),
        ("tractor", "stern", 14, 500, 0.9 / (1 + 12 / 28.8), "pass"),
    ],
)
def test_self_tripping(drive, over, x, pull, factor, status):
    keys = dict(towing_point=(x, 9), towing_offset=0.8, propeller_at=(2, 1), drive=drive)
    vent = hg.Opening(name="Vent", at=(9, 4, 8), mirror=True)  # floods at 45°
    service = hg.Service(bollard_pull=pull, tows_over=over, **keys)
    ship = Prism(12, 8, 4, 4, length=30, service=service, openings=[vent])

    def lever(heel):
        angle = np.radians(heel)
        return pull * factor * (8 * np.cos(angle) - 0.8 * np.sin(angle)) / (9.81 * ship.mass)

    heel = crossing(ship, lever)
    row = rows_of(ship.vessel, "imo-towing")[0]
    areas = -area_over(ship, lever, 0, heel), area_over(ship, lever, heel, 45)
    assert (row["limit"], row["value"]) == approx(areas, rel=2e-3)
    assert row["status"] == ("pass" if areas[1] > areas[0] else "fail")
    assert row["status"] == status or pull > 1000


def test_a_pull_that_is_too_strong_fails():
    keys = dict(towing_point=(6, 9), propeller_at=(2, 1), drive="stern drive", bollard_pull=1700)
    vent = hg.Opening(name="Vent", at=(9, 4, 8), mirror=True)
    ship = Prism(12, 8, 4, 4, length=30, service=hg.Service(**keys), openings=[vent])

    def lever(heel):
        return 1700 * 0.9 / (1 + 4 / 28.8) * 8 * np.cos(np.radians(heel)) / (9.81 * ship.mass)

    heel, row = crossing(ship, lever), rows_of(ship.vessel, "imo-towing")[0]
    assert (row["value"], row["status"]) == (approx(area_over(ship, lever, heel, 45), 2e-3), "fail")


@pytest.mark.parametrize(("vent", "status"), [(8, "pass"), (4.5, "fail")])
def test_tow_tripping(vent, status):
    service = hg.Service(towing_point=(12, 9), towing_offset=0.5)
    openings = [hg.Opening(name="Vent", at=(9, 6, vent), mirror=True)]
    ship, deck_edge = (
        Prism(12, 8, 4, 4, length=30, service=service, openings=openings),
        np.degrees(np.arctan(8 / 12)),
    )

    def lever(heel):
        c2, c3 = (
            max(1, heel / 3 / deck_edge + 0.5),
            np.clip(0.26 * heel / deck_edge + 0.3, 0.5, 0.83),
        )
        arm = 5 * np.cos(np.radians(heel)) - 0.5 * np.sin(np.radians(heel)) + c3 * 4
        return 2.8 * 0.3 * c2 * 1.025 * 2.57**2 * 120 * arm / (2 * 9.81 * ship.mass)

    first, row, stern = rows_of(ship.vessel, "imo-towing")
    flooding = np.degrees(np.arctan((vent - 4) / 6))
    assert (row["limit"], row["value"]) == approx((flooding, crossing(ship, lever)), abs=0.02)
    assert (row["status"], first["status"]) == (status, "incomplete")
    assert (stern["limit"], stern["value"]) == approx((0.005 * 0.96 * 30, 4))


def barge(**keys):
    weights = [hg.Weight(name="Ship", mass=2214, cog=(30, 0, 4))]
    return shapes.pontoons(60, 12, 6, draft=3, weights=weights, **keys)


def test_grain_to_the_last_digit_of_its_check_values():
    case = hg.Case(
        name="A", grain=[hg.Grain(name="Hold", volumetric_moment=600, stowage_factor=1.4)]
    )
    heel, area, gm = rows_of(barge(cases=[case]), "grain")
    assert "0.1936 m" in heel["reason"]
    assert heel["value"] == approx(7.011, abs=1e-3)
    assert area["value"] == approx(0.22746, rel=1e-3)
    assert (heel["limit"], area["limit"], gm["limit"], gm["value"]) == approx((12, 0.075, 0.3, 1.5))


def test_a_partly_filled_hold_shifts_25_degrees_and_fails():
    hold = hg.Grain(name="Hold", length=58, breadth=12, partly_filled=True, stowage_factor=2.3)
    upright = 1.12 * 58 * 12**3 / 12 * np.tan(np.radians(25)) / 2.3 / 2214
    ship = Prism(12, 6, 3, 4, cases=[hg.Case(name="A", grain=[hold])])

    def lever(heel):
        return upright * (1 - heel / 200)

    start = crossing(ship, lever)
    end = minimize_scalar(lambda h: lever(h) - ship.gz(h), bounds=(25, 40)).x
    heel, area, _ = rows_of(ship.vessel, "grain")
    assert (heel["value"], area["value"]) == approx(
        (start, area_over(ship, lever, start, end)), 5e-3
    )
    assert (heel["status"], area["status"]) == ("fail", "fail")
    assert [row["status"] for row in rows_of(barge(), "grain")] == ["incomplete"] * 2 + ["pass"]


@pytest.mark.parametrize("share", [True, 0.5])
def test_ice_lies_on_the_decks_and_the_sides(share):
    house = hg.Deckhouse(name="House", x=(0, 10), y=(-4, 4), z=(6, 11))
    table = hg.loading_table(barge(deckhouses=[house], cases=[hg.Case(name="A", icing=share)]))
    decks = (0.03 * 720, 30, (640 * 6 + 80 * 11) / 720)
    sides = (
        0.015 * 1.05 * 230,
        (180 * 30 + 50 * 5) / 230,
        (180 * 4.5 + 50 * 8.5) / 230 * 1.1 / 1.05,
    )
    for row, (mass, x, z) in zip(table.rows[1:3], (decks, sides), strict=True):
        assert (row["mass"], row["lcg"], row["vcg"]) == approx((share * mass, x, z))


@pytest.mark.parametrize("law", ["constant", "cosine"])
@pytest.mark.parametrize(("force", "status"), [(500, "pass"), (2500, "fail")])
def test_the_users_own_lever(law, force, status):
    towline = hg.Lever(
        name="Tow", force=force, arm=8, law=law, max_heel=15, min_area=0.2, area_to=45
    )
    ship = Prism(12, 8, 4, 4, levers=[towline])

    def lever(heel):
        return force * 8 / 9.81 / ship.mass * (np.cos(np.radians(heel)) if law == "cosine" else 1)

    start, verdicts = crossing(ship, lever), hg.check(ship.vessel)
    assert verdicts.value == approx([start, area_over(ship, lever, start, 45)], rel=2e-3)
    assert list(verdicts.status) == [status] * 2


def test_a_hanging_load_acts_at_its_hook():
    crane = hg.Lever(
        name="Crane", mass=738, hook=(30, 1.5, 9), max_heel=30, min_area=0.1, area_to=40
    )
    laden = Prism(12, 8, 4, (2214 * 3 + 738 * 9) / 2952)
    vessel = Prism(12, 8, 3, 3, levers=[crane]).vessel

    def lever(heel):
        return 738 * 1.5 / 2952 * np.cos(np.radians(heel))

    start = crossing(laden, lever)
    assert hg.check(vessel).value == approx([start, area_over(laden, lever, start, 40)], rel=2e-3)
    sunk = hg.check(vessel.replace(levers=[crane.replace(mass=9000)]))
    assert (sunk.verdict, sunk.reason[0]) == ("fail", "the load sinks the vessel")


SERVICE = hg.Service(
    bollard_pull=400, towing_point=(12, 7), propeller_at=(2, 1), crew=6, crowding_offset=4
)


@pytest.mark.parametrize("rule", ["imo-fishing", "imo-supply", "imo-towing", "grain", "own"])
def test_each_set_gives_a_limiting_kg_that_parts_passing_from_failing(rule):
    case = hg.Case(name="A", grain=[hg.Grain(name="H", volumetric_moment=300, stowage_factor=1.4)])
    vessel = barge(
        service=SERVICE,
        cases=[case],
        openings=[hg.Opening(name="Vent", at=(9, 4, 7), mirror=True)],
        levers=[hg.Lever(name="Crane", mass=30, hook=(30, -9, 14), max_heel=10)],
    )
    (kg,) = hg.limiting_kg(vessel, displacements=2214, criteria=rule).kg
    passes = []
    for change in (-0.004, 0.004):
        weights = [vessel.weights[0].replace(cog=(30, 0, kg + change))]
        passes.append(hg.check(vessel.replace(weights=weights), criteria=rule).passed)
    assert passes == [True, False]


def test_a_study_varies_a_lever_and_is_judged_by_it():
    vessel = barge(levers=[hg.Lever(name="Crowd", moment=100, max_heel=5)])
    table = hg.sweep(vessel, {"lever.Crowd.moment": [200, 400]}, outputs="gmt", workers=1)
    assert list(table.status) == ["pass", "fail"]  # the limit is 2214 × 1.515 × sin 5° = 292


@pytest.mark.parametrize(
    ("kind", "keys", "words"),
    [
        (hg.Lever, dict(force=1, max_heel=5), "a force and its arm"),
        (hg.Lever, dict(moment=1), "max_heel or its min_area"),
        (hg.Grain, dict(stowage_factor=1.4, length=9, breadth=9), "partly_filled = true"),
        (hg.Grain, dict(stowage_factor=50, volumetric_moment=9), "less than or equal to 10"),
    ],
)
def test_bad_input_is_refused(kind, keys, words):
    with pytest.raises(hg.InputError, match=words):
        kind(name="A", **keys)


def test_a_hanging_load_is_judged_on_the_side_that_she_lies_to():
    crane = hg.Lever(name="Crane", mass=10, hook=(30, -0.5, 9), max_heel=10, min_area=0.01)
    listed = [hg.Weight(name="Ship", mass=2214, cog=(30, 0.4, 4))]
    vessel = barge(levers=[crane]).replace(weights=listed)
    laden = [*listed, hg.Weight(name="Load", mass=10, cog=crane.hook)]
    heel = -hg.floating_position(vessel.replace(weights=laden)).heel
    verdicts = hg.check(vessel)
    assert (verdicts.value[0], verdicts.status[0]) == (approx(heel, abs=0.01), "fail")


@pytest.mark.parametrize(
    "keys",
    [
        dict(towing_point=(12, 1.5)),
        dict(towing_point=(100, 7)),
        dict(towing_offset=9),
        dict(propeller_at=(2, 5)),
    ],
)
def test_towing_gear_that_cannot_be_where_it_is_said_to_be_is_no_pass(keys):
    assert (
        rows_of(barge(service=SERVICE.replace(**keys)), "imo-towing")[0]["status"] == "incomplete"
    )


def test_levers_and_grain_that_no_case_names_are_judged():
    hold = hg.Grain(name="H", volumetric_moment=300, stowage_factor=1.4)
    vessel = barge(
        levers=[hg.Lever(name="Lift", moment=5000, max_heel=5, rule="lifting")],
        cases=[hg.Case(name="A", grain=[hold], criteria="imo-general")],
    )
    assert set(hg.check(vessel).rule) == {"imo-general", "grain", "lifting"}


def test_a_study_says_when_a_case_overrides_what_it_varies():
    vessel = barge(service=SERVICE, cases=[hg.Case(name="Tow", bollard_pull=300)])
    table = hg.sweep(vessel, {"service.bollard_pull": [400, 2000]}, outputs="gmt", workers=1)
    assert "case.Tow.service.bollard_pull" in " ".join(table.notices)
    assert (
        len(hg.sweep(vessel, {"case.Tow.service.bollard_pull": [1]}, outputs="gmt", workers=1)) == 1
    )


def test_a_hook_forward_of_midships_does_not_mean_that_she_tows_over_the_bow():
    """The box is wall-sided up to 20°, so area B has a closed form in the heel of balance."""
    tug = hg.load(Path(__file__).parents[2] / "cases/verdicts/tug.toml")
    lever, bm = 700 * 0.7 * 6.7 / (9.81 * 1014.75), 11**2 / 36
    gm = 1.5 + bm - 4
    heel = brentq(lambda a: np.tan(a) * (gm + bm / 2 * np.tan(a) ** 2) - lever, 0, 1)
    cos = np.cos(heel)
    area_b = lever * np.sin(heel) - gm * (1 - cos) - bm / 2 * (1 / cos + cos - 2)
    row = rows_of(tug, "imo-towing")[0]
    assert (row["limit"], row["status"]) == (approx(area_b, rel=2e-3), "fail")
    assert "no tows_over is given" in row["reason"]
    row = rows_of(tug.replace(service=tug.service.replace(tows_over="bow")), "imo-towing")[0]
    assert row["status"] == "pass"


@pytest.mark.parametrize("gm", [0.25, 0.5])
def test_a_long_fishing_vessel_needs_consent_only_for_a_gm_under_the_usual_one(gm):
    """KM of a box of 12 m at a draft of 4 m is 2 + 12² / 48 = 5 m."""
    vessel = hg.Vessel(draft=4, hulls=[hg.Pontoon(length=80, beam=12, depth=8)])
    load = dict(displacement=80 * 12 * 4 * 1.025, cog=(40, 0, 5 - gm))
    row = hg.check(vessel, criteria="imo-fishing", **load).rows[5]
    assert (row["value"], row["status"]) == (approx(gm), "pass")
    assert ("consent" in row["rests_on"]) == (gm < 0.35)
