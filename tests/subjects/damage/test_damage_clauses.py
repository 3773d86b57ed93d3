"""Close and stepped bulkheads, ballast conditions, the raking length, and the worst damage."""

from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo.floating.condition import choose_condition
from hullgeo.subjects.damage.judging import Assessment
from hullgeo.subjects.damage.rules.ballast import is_in_ballast
from tests.barges import divided

CASES = Path(__file__).parents[2] / "cases" / "verdicts"


def floods(vessel, rule):
    return {frozenset(s.name for s in b.spaces) for b in Assessment(vessel, rule).breaches}


@pytest.mark.slow
def test_both_bulkheads_of_a_cofferdam_are_liable():
    """46 CFR 172.065(d)(3)(ii). What is left carries (80 - 0.95 × 32) × 72 × 1.025 = 3660 t."""
    damages = hg.damage_stability(hg.load(CASES / "marpol_cofferdam.toml"))
    assert damages.floods[0] == "Space 4, Space 5, Space 6"
    assert (damages.reason[0], damages.passed) == ("the vessel sinks", False)


@pytest.mark.parametrize(("gap", "liable"), [(4.8, True), (5.1, False)])
def test_bulkheads_a_damages_length_apart_are_spared(gap, liable):
    """The length is (0.96 × 60)^(2/3) / 3 = 4.97 m."""
    made = floods(divided(24, 24 + gap, 45), "marpol")
    assert ({"Space 1", "Space 2", "Space 3"} in made) == liable
    assert not any({"Space 3", "Space 4"} <= each for each in made)


@pytest.mark.slow
def test_raking_is_a_share_of_the_length_under_water():
    """(30/2 + 10) % of 30 m is 7.5 m, which reaches from x < 3 to x > 10. On Lpp it is 6.72 m."""
    vessel = hg.load(CASES / "hsc_ap.toml")
    assert {f"Space {n}" for n in (1, 2, 3, 4)} in floods(vessel, "hsc")
    assert floods(vessel, "hsc") == floods(vessel.replace(ap=None), "hsc")
    raked = hg.floating_position(vessel, damage="Space 1,Space 2,Space 3,Space 4")
    assert raked.reason == "the vessel sinks by the stern"


def stepped(step):
    """A bulkhead at x = 24 up to z = 2, which goes on to the deck `step` further forward."""
    walls = [dict(x=24, z=(0, 2)), dict(x=24 + step, z=(2, 6))]
    return divided(10, 40, more=walls, decks=[dict(name="Step", z=2, x=(24, 24 + step))])


@pytest.mark.parametrize("rule", ["load-line", "marpol"])
@pytest.mark.parametrize(("step", "whole"), [(1, True), (3.05, True), (3.1, False)])
def test_a_bulkhead_with_a_short_step_stays_whole(rule, step, whole):
    """46 CFR 42.20-11(d) and 172.065(d)(3)(iii)."""
    made = floods(stepped(step), rule)
    assert ({"Space 2", "Space 3"} not in made) == whole
    assert {"Space 2"} in made and {"Space 3"} in made


@pytest.mark.parametrize(("reach", "both"), [(26, False), (28, True)])
def test_a_tank_that_is_recessed_into_a_bulkhead_floods_with_its_own_side(reach, both):
    tank = dict(name="Fuel", x=(14, reach), y=(-6, -5), density=1)
    made = floods(divided(10, 24, 40, tanks=[tank]), "load-line")
    assert {"Space 2", "Fuel"} in made and ({"Space 3", "Fuel"} in made) == both


def test_two_compartments_still_flood_across_a_step():
    made = floods(stepped(2).replace(subdivision=dict(standard=2)), "load-line")
    assert {"Space 2", "Space 3"} in made and max(map(len, made)) == 2


def tanker(case, cargo="Cargo 1", **values):
    """She has 1614 t of deadweight, and no bulkheads, so that any damage sinks her."""
    return hg.Vessel(
        **{
            "hulls": [hg.Pontoon(length=60, beam=12, depth=6)],
            "draft": 3,
            "weights": [dict(name="Lightship", mass=600, cog=(30, 0, 3))],
            "tanks": [
                dict(name=cargo, x=(20, 40), y=(-3, 3), z=(1, 6), density=0.85),
                dict(name="North Sea blend", x=(40, 50), y=(-3, 3), z=(1, 6), density=0.85),
                dict(name="Ballast", x=(20, 40), y=(-3, 3), z=(0, 1), fluid="ballast"),
            ],
            "cases": [dict(name="A", **case)],
            "subdivision": dict(rule="marpol"),
            **values,
        }
    )


def test_marpol_leaves_out_a_ballast_condition():
    """MARPOL I/28.1, and 46 CFR 172.065(c)."""
    vessel = tanker(dict(fill={"Ballast": 100}), damages=[dict(name="D", floods=["Ballast"])])
    damages = hg.damage_stability(vessel)
    assert list(damages.verdicts.status) == ["not applicable"] and not len(damages)
    assert "ballast" in damages.to_text() and not damages.passed
    named = hg.damage_stability(vessel, named=True)  # the file asks for it, so it is still tried
    assert named.passed and "the vessel need only stay afloat" in named.verdicts.rests_on[0]
    assert hg.check(vessel, criteria="damage-marpol").status[0] == "not applicable"


@pytest.mark.parametrize(
    ("case", "cargo"),
    [
        (dict(fill={"Ballast": 100, "Cargo 1": 5}), "Cargo 1"),
        (dict(fill={"Ballast": 100}), "Tank 1"),  # nothing says where her cargo is
        (dict(fill={"Ballast": 100, "North Sea blend": 90}), "Cargo 1"),
        (dict(weights=[dict(name="Oil", mass=400, cog=(30, 0, 3))]), "Cargo 1"),
        (dict(weights=[dict(name="Drums", mass=20, cog=(30, 0, 3), group="payload")]), "Cargo 1"),
        (dict(scale={"Lightship": 3.6}), "Cargo 1"),
    ],
)
def test_a_case_that_may_have_cargo_is_not_taken_for_ballast(case, cargo):

    vessel = tanker(case, cargo)
    assert not is_in_ballast(vessel, choose_condition(vessel, "A", None, None))


@pytest.mark.slow
def test_the_damage_that_sinks_her_comes_first_everywhere():
    damages = [dict(name="Small", floods=["Space 2"]), dict(name="Large", floods=["Space 3"])]
    vessel = divided(5, 10, damages=damages)
    table = hg.damage_stability(vessel, named=True)
    assert list(table.damage) == ["Large", "Small"]
    assert [each.title.split(":")[0] for each in table.governing] == ["Large", "Small"]
    assert 'in damage "Large", with Space 3 flooded' in table.verdicts.reason[0]
    assert "of the named damages, the worst floods Space 3: the vessel sinks" in table.notices
