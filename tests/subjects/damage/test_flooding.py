"""A named damage: openings, a loll, and a ship that is lost."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.barges import HOLD, WING, barge, divided, holed

# With the hold flooded she floats at 3.75 m, with KB 1.875 and BM 3.2.
KM, BM = 5.075, 3.2


def two_holds(*openings):
    holds = [
        dict(name=name, x=x, permeability=1)
        for name, x in zip("AB", ((24, 30), (30, 36)), strict=True)
    ]
    return barge(compartments=holds, openings=[dict(name="Door", **each) for each in openings])


@pytest.mark.parametrize(
    ("kind", "z", "floods"),
    [
        ("unprotected", 2, "A, B"),
        ("weathertight", 2, "A, B"),
        ("watertight", 2, "A"),
        ("unprotected", 4, "A"),
    ],
)
def test_the_sea_passes_an_opening_that_is_under_water(kind, z, floods):
    vessel = two_holds(dict(at=(30, 0, z), kind=kind, joins=["A", "B"]))
    rest = hg.floating_position(vessel, damage="A")
    assert (rest.floods, rest.status) == (floods, "afloat")
    assert rest.draft == approx(3.75 if "B" in floods else 10 / 3, abs=2e-3)


def test_an_opening_between_two_dry_spaces_lets_nothing_in():
    vessel = divided(
        6, 24, 36, openings=[dict(name="O", at=(24, 0, 1), joins=["Space 2", "Space 3"])]
    )
    assert hg.floating_position(vessel, damage="Space 1").floods == "Space 1"
    assert hg.stability_summary(vessel).rows[0]["downflooding_angle"] is None


def test_the_sea_goes_on_from_space_to_space():
    doors = [
        dict(name="Low", at=(30, 0, 1), joins=["Space 2", "Space 3"]),
        dict(name="High", at=(36, 0, 3.6), joins=["Space 3", "Space 4"]),
    ]
    rest = hg.floating_position(divided(24, 30, 36, 39, openings=doors), damage="Space 2")
    assert rest.floods == "Space 2, Space 3, Space 4"


def test_an_opening_under_water_that_leads_nobody_knows_where_fails():
    rest = hg.floating_position(two_holds(dict(at=(5, 6, 3.5), kind="weathertight")), damage="A,B")
    assert rest.status == "fail" and '"Door"' in rest.reason


@pytest.mark.parametrize("kind", ["unprotected", "weathertight"])
def test_only_an_unprotected_opening_ends_the_range(kind):
    vessel = two_holds(dict(at=(5, -6, 5), kind=kind))
    to_starboard = hg.stability_summary(vessel, damage="A,B").rows[0]
    if kind == "unprotected":
        assert to_starboard["range"] == approx(np.degrees(np.arctan(1.25 / 6)), abs=0.02)
    else:
        assert to_starboard["range"] == to_starboard["vanishing_angle"] > 50


def test_she_lolls_to_the_angle_of_the_wall_sided_formula():
    rest = hg.floating_position(holed(HOLD, cog=(30, 0, KM + 0.05)), damage="A")
    assert rest.heel == approx(np.degrees(np.arctan(np.sqrt(2 * 0.05 / BM))), abs=1e-4)
    assert rest.gmt_upright == approx(-0.05) and "lolls" in rest.notices[-1]


@pytest.mark.parametrize("tcg", [0, -0.002])
@pytest.mark.parametrize("y", [6, -6])
def test_a_loll_floods_an_opening_on_either_side(y, tcg):
    vent = dict(name="Vent", at=(5, y, 4.4), kind="weathertight")
    rest = hg.floating_position(holed(HOLD, cog=(30, tcg, KM + 0.05), openings=[vent]), damage="A")
    assert rest.status == "fail"


@pytest.mark.parametrize(
    ("shape", "kg", "reason"),
    [
        (dict(x=(10, 50)), 4, "the vessel sinks"),
        (dict(x=(40, 60)), 4, "the vessel sinks by the head"),
        (dict(x=(0, 20)), 4, "the vessel sinks by the stern"),
        (WING | dict(x=(10, 50)), 5, "the vessel capsizes"),
    ],
)
def test_a_ship_that_is_lost_fails_and_has_no_position(shape, kg, reason):
    vessel = holed(shape, cog=(30, 0, kg))
    rest = hg.floating_position(vessel, damage="A").rows[0]
    summary = hg.stability_summary(vessel, damage="A").rows[0]
    lever = hg.gz_curve(vessel, damage="A", heels=[20]).rows[0]
    for row in (rest, summary, lever):
        assert (row["status"], row["reason"]) == ("fail", reason)
    assert [rest["draft"], rest["heel"], rest["gmt"], summary["max_gz"]] == [None] * 4
    assert lever["gz"] < 0 if reason == "the vessel capsizes" else lever["gz"] is None
    for criteria in (None, "imo-general", "marpol", "load-line", "solas-90", "hsc", "solas-2020"):
        verdicts = hg.check(vessel, damage="A", criteria=criteria)
        assert verdicts.status[0] == "fail" and reason in verdicts.reason[0]
        assert np.isnan(verdicts.value).all()


def test_a_tank_that_is_not_breached_still_shifts():
    tank = dict(name="Fuel", x=(40, 50), z=(0, 4), density=0.85)
    vessel = holed(HOLD, mass=2010, tanks=[tank], cases=[dict(name="Half", fill={"Fuel": 50})])
    rest = hg.floating_position(vessel, damage="A")
    assert rest.free_surface_correction == approx(0.85 * 10 * 12**3 / 12 / 2214, rel=1e-3)


@pytest.mark.parametrize(
    ("how", "message"),
    [
        (dict(damage="Hold"), 'no damage or space is named "Hold"'),
        (dict(damage="A", stage=50), "from 0 to 1"),
        (dict(stage=0.5), "name the damage too"),
    ],
)
def test_bad_input_is_told(how, message):
    with pytest.raises(hg.InputError, match=message):
        hg.floating_position(holed(HOLD), **how)
