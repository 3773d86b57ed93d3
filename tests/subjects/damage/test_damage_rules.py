"""The damages that each rule makes, and the passes that should be failures."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.damage.judging import Assessment
from tests.barges import HOLD, WING, barge, divided, holed
from tests.samples import sample

SHUT = dict(name="Manhole", at=(1, 0, 6), kind="watertight")


def floods(vessel, rule):
    return {frozenset(s.name for s in b.spaces) for b in Assessment(vessel, rule).breaches}


def rows(verdicts):
    return {row["name"]: row for row in verdicts.rows}


def under(vessel, rule, damage="A"):
    return rows(hg.check(vessel, damage=damage, criteria=rule))


def tanker(length, **values):
    """A box, L/6 wide: an engine room, and holds within wings and a double bottom of B/20."""
    beam, ends = length / 6, length * np.array([0, 0.2, 0.45, 0.7, 1])
    inner, floor = 0.45 * beam, 0.05 * beam
    spaces = [dict(name="Engines", x=tuple(ends[:2]), use="machinery")]
    for n, x in enumerate(pairwise(ends[1:].tolist()), start=1):
        spaces += [
            dict(name=f"Hold {n}", x=x, y=(-inner, inner), z=(floor, beam / 2)),
            dict(name=f"Wing {n}", x=x, y=(inner, beam / 2), z=(floor, beam / 2), mirror=True),
            dict(name=f"Bottom {n}", x=x, y=(0, beam / 2), z=(0, floor), mirror=True),
        ]
    hull = hg.Pontoon(length=length, beam=beam, depth=beam / 2)
    return hg.Vessel(hulls=[hull], draft=beam / 4, compartments=spaces, **values)


def test_every_box_of_marpols_extent_or_less_is_among_its_damages():
    vessel, rng = tanker(240), np.random.default_rng(1)
    made, found = floods(vessel, "marpol"), set()
    low, high = np.transpose([s.solid.bounds for s in vessel.watertight_spaces], (1, 0, 2))
    names, longest = np.array([s.name for s in vessel.watertight_spaces]), 230.4 ** (2 / 3) / 3
    for _ in range(4000):
        x, (long, wide, high_up) = rng.uniform(0, 240), rng.uniform(0.01, 1, 3)
        if rng.random() < 0.5:
            y = np.sort(rng.choice([1, -1]) * np.array([20, 20 - 8 * wide]))
            box = [
                (x, x + longest * long),
                y,
                (rng.choice([0, 3]), 3.1 * high_up + rng.choice([0, 30])),
            ]
        else:
            y = rng.uniform(-20, 20)
            box = [(x, x + 5 * long), (y, y + 5 * wide), (0, 40 / 15 * high_up)]
        start, end = np.transpose(box)
        if (start < end).all():
            found.add(frozenset(names[((start < high) & (low < end)).all(axis=1)].tolist()))
    assert len(found) > 40 and found <= made
    assert not any({"Wing 2 P", "Wing 2 S"} <= each for each in made)
    assert {"Bottom 1 S", "Bottom 2 S", "Bottom 3 S"} in made  # raking


@pytest.mark.parametrize(
    ("length", "two_holds", "engines", "with_a_hold"),
    [(120, False, False, False), (180, True, True, False), (240, True, True, True)],
)
def test_where_marpol_puts_a_damage(length, two_holds, engines, with_a_hold):
    made = floods(tanker(length), "marpol")
    assert any({"Hold 1", "Hold 2"} <= each for each in made) == two_holds
    assert any("Engines" in each for each in made) == engines
    assert any({"Engines", "Hold 1"} <= each for each in made) == with_a_hold


@pytest.mark.parametrize("standard", [1, 2])
def test_the_load_line_rule_floods_one_compartment_or_two(standard):
    made = floods(tanker(180, subdivision=dict(standard=standard)), "load-line")
    assert any({"Hold 1", "Hold 2"} <= each for each in made) == (standard == 2)
    assert not any({"Hold 1", "Hold 3"} <= each for each in made)
    assert [each for each in made if "Engines" in each] == [{"Engines"}]
    for side in "PS":
        assert {f"Wing 1 {side}"} in made and {f"Wing 1 {side}", "Hold 1"} in made


@pytest.mark.parametrize("rule", ["marpol", "load-line"])
def test_a_small_engine_room_spares_only_itself(rule):
    engines = dict(name="Engines", x=(0, 20), y=(-5, 5), use="machinery")
    made = floods(divided(20, 40, compartments=[engines]), rule)
    assert {"Unassigned 1 S"} in made and not any("Engines" in each for each in made)


def test_a_wing_under_a_cambered_deck_floods_alone():
    hull = hg.Ship(length=60, beam=12, depth=6, draft=3.5, cb=0.75, camber=0.3)
    wings = [dict(name="Wing", x=(26, 34), y=(5, 7), mirror=True)]
    vessel = hg.Vessel(hulls=[hull], draft=3.5, compartments=wings)
    assert {"Wing S"} in floods(vessel, "load-line")


@pytest.mark.parametrize(("factor", "most"), [(1, 1), (0.5, 2), (0.33, 3)])
def test_the_factor_of_subdivision_says_how_many_flood(factor, most):
    vessel = divided(12, 24, 36, 48, subdivision=dict(factor=factor))
    assert max(map(len, floods(vessel, "solas-90"))) == most


def test_bulkheads_too_close_make_one_compartment_with_its_limit_of_heel():
    vessel = divided(24, 27, 36, service=dict(passengers=0))
    assert {"Space 2", "Space 3"} in floods(vessel, "solas-90")
    assert under(vessel, "solas-90", "Space 2,Space 3")["Heel"]["limit"] == 7
    assert under(vessel, "solas-90", "Space 3,Space 4")["Heel"]["limit"] == 12


@pytest.mark.parametrize("rule", ["solas-90", "hsc"])
def test_a_tank_is_tried_both_flooded_and_not(rule):
    tank = dict(name="Fuel", x=(24, 36), y=(-6, -5.5), density=0.85)
    made = floods(divided(24, 36, tanks=[tank]), rule)
    assert {"Space 2", "Fuel"} in made and {"Space 2"} in made


@pytest.mark.parametrize(("gap", "both"), [(6, True), (8, False)])
def test_a_rock_of_seven_metres_rakes_both_hulls(gap, both):
    hull = hg.Pontoon(length=40, beam=3, depth=3, centrelines=[-gap / 2 - 1.5, gap / 2 + 1.5])
    vessel = hg.Vessel(hulls=[hull], draft=1, bulkheads=[dict(x=x) for x in range(5, 40, 5)])
    made = floods(vessel, "hsc")
    assert ({"Space 4 P", "Space 4 S"} in made) == both
    # From the bow for 55 % of her length, and for 30 % anywhere; and each end of both hulls.
    assert {f"Space {n} S" for n in range(4, 9)} in made
    assert {f"Space {n} S" for n in range(1, 5)} in made
    assert not any({"Space 1 S", "Space 5 S"} <= each for each in made)
    assert {"Space 1 P", "Space 1 S"} in made and {"Space 8 P", "Space 8 S"} in made


def test_a_wetted_side_is_raked_above_a_double_bottom():
    vessel = divided(10, 20, 30, 40, 50, decks=[dict(name="Tank top", z=1)])
    assert {f"Space {n}" for n in (6, 8, 10, 12)} in floods(vessel, "hsc")


def test_a_wing_floods_alone_though_the_full_damage_reaches_the_hold():
    walls = [dict(x=(24, 36), y=4, mirror=True)]
    damages = hg.damage_stability(divided(6, 15, 24, 36, 45, 54, more=walls), rule="load-line")
    heels = dict(zip(damages.floods, damages.heel, strict=True))
    alone = hg.floating_position(holed(dict(x=(24, 36), y=(-6, -4)), 0.95), damage="A").heel
    assert [heels["Space 5 S"], heels["Space 5 P"]] == approx([alone, -alone], abs=0.02)


@pytest.mark.slow
def test_each_side_is_damaged_when_her_openings_differ():
    vent = dict(name="Vent", at=(5, 6, 4.1), kind="weathertight")
    walls = [dict(x=(24, 36), y=3, mirror=True)]
    damages = hg.damage_stability(
        divided(6, 15, 24, 36, 45, 54, more=walls, openings=[vent]), rule="load-line"
    )
    status = dict(zip(damages.floods, damages.status, strict=True))
    assert (status["Space 5 S"], status["Space 5 P"]) == ("pass", "fail")


@pytest.mark.parametrize(("rule", "limits"), [("marpol", (30, 25)), ("load-line", (17, 15))])
def test_a_dry_deck_allows_more_heel(rule, limits):
    for mass, limit in zip((2214, 3400), limits, strict=True):
        assert under(holed(WING, mass=mass), rule)["Heel"]["limit"] == limit


def test_a_deck_under_water_needs_her_openings():
    deep = dict(mass=3650, cog=(30, 0, 3))
    row = under(holed(WING, **deep), "marpol")["Lowest opening above water"]
    assert row["status"] == "incomplete" and "[[opening]]" in row["reason"]
    assert hg.check(holed(WING, **deep, openings=[SHUT]), damage="A", criteria="marpol").passed
    assert "no opening is given" in under(holed(WING), "marpol")["Range"]["rests_on"]


@pytest.mark.parametrize("tcg", [0, 0.001])
@pytest.mark.parametrize(
    ("rule", "name"), [("load-line", "GM"), ("solas-90", "GM if flooding is symmetric")]
)
def test_a_loll_fails_on_gm(rule, name, tcg):
    row = under(holed(HOLD, cog=(30, tcg, 5.085)), rule)[name]
    assert (row["status"], row["value"]) == ("fail", approx(-0.01, abs=1e-6))


def cross_flooded(half_length, kg=4):
    x = (30 - half_length, 30 + half_length)
    wings = dict(name="A", x=x, y=(3, 6), mirror=True, permeability=1)
    duct = dict(name="Duct", at=(30, 0, 0.5), joins=["A P", "A S"])
    return barge(cog=(30, 0, kg), compartments=[wings], openings=[duct], service=dict(passengers=0))


def test_cross_flooding_counts_under_solas_and_not_for_a_tanker():
    found = under(cross_flooded(6), "solas-90", "A S")
    assert found["Heel"]["value"] == approx(0, abs=1e-6)
    assert found["Heel before equalisation"]["value"] == approx(10.5317, abs=1e-3)
    assert (
        under(cross_flooded(10), "solas-90", "A S")["Heel before equalisation"]["status"] == "fail"
    )
    for rule in ("marpol", "load-line"):
        assert not hg.check(cross_flooded(6), damage="A S", criteria=rule).passed


@pytest.mark.parametrize("rule", ["marpol", "load-line", "solas-90"])
def test_she_fails_if_she_capsizes_while_a_low_space_fills(rule):
    """Full, it is ballast. Half full, its free surface takes more than all her GM."""
    vessel = holed(
        dict(x=(5, 55), z=(0, 1.5)),
        mass=2900,
        cog=(30, 0, 5),
        openings=[SHUT],
        service=dict(passengers=0),
    )
    failing = [name for name, row in under(vessel, rule).items() if row["status"] == "fail"]
    assert failing and all("while flooding" in name for name in failing)


def test_solas_90_sets_gz_by_the_greatest_moment():
    service = dict(passengers=1000, crowding_offset=4.5)
    found = under(holed(HOLD, service=service), "solas-90")
    assert found["Greatest GZ"]["limit"] == approx(0.04 + 75 * 4.5 / 2214)
    assert found["Margin line above water"]["value"] == approx(5.924 - 3.75)
    boats = under(
        holed(HOLD, service=service, subdivision=dict(survival_craft_moment=1500)), "solas-90"
    )
    assert (boats["Greatest GZ"]["limit"], boats["Greatest GZ"]["status"]) == (
        approx(0.04 + 1500 / 2214),
        "fail",
    )
    assert under(holed(HOLD), "solas-90")["Greatest GZ"]["status"] == "incomplete"


def test_the_hsc_code_takes_heel_and_trim_together_and_keeps_openings_clear():
    vent = dict(name="Vent", at=(60, 0, 6))
    vessel = holed(dict(x=(54, 60)), openings=[vent], subdivision=dict(significant_wave_height=3))
    found = under(vessel, "hsc")
    slope = np.arctan((4.73496 - 2.18655) / 60)
    assert found["Inclination"]["value"] == approx(np.degrees(slope), abs=1e-4)
    opening = found["Lowest opening above water"]
    assert (opening["limit"], opening["status"]) == (1.5, "fail")
    assert opening["value"] == approx((6 - 4.73496) * np.cos(slope), abs=1e-4)
    assert "unconfirmed" in found["Inclination"]["rests_on"]


def test_a_multihulls_wind_is_that_of_her_lightest_waterline():
    hull = hg.Pontoon(length=40, beam=3, depth=4, centrelines=[-5, 5])
    vessel = hg.Vessel(
        hulls=[hull],
        draft=2,
        compartments=[dict(name="A", x=(18, 22), permeability=0)],
        weights=[dict(name="All", mass=492, cog=(20, 0, 3))],
        cases=[dict(name="Deep"), dict(name="Light", scale={"All": 0.5})],
        service=dict(passengers=0, wind_speed=26 * 3600 / 1852),
    )
    heel = rows(hg.check(vessel, case="Deep", damage="A", criteria="hsc"))["Heel in wind"]["value"]
    lever, gm = 120 * 120 * 2 / (9800 * 492), 1 + (25 + 9 / 12) / 2 - 3
    assert heel == approx(np.degrees(lever / gm), rel=1e-3)


@pytest.mark.slow
def test_the_samples():
    assert hg.damage_stability(sample("pontoon"), case="Published").passed
    tour = hg.check(sample("tour_catamaran"), case="Departure", damage="Engine room,Mid void")
    assert (tour.status[0], tour.reason[0]) == ("fail", "the vessel sinks by the stern")
    assert hg.damage_stability(sample("cargo-ship")).passed
