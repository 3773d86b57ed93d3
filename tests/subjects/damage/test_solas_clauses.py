"""The clauses of SOLAS II-1 beyond the usual damages and the index: 8, 8-2, 8-3, 9 and the trim."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.damage.index.attained import SubdivisionIndex
from hullgeo.subjects.damage.index.required_damages import minor_extent
from hullgeo.subjects.damage.judging import Assessment
from tests.barges import barge, divided

CASES = Path(__file__).parents[2] / "cases" / "verdicts"
VENT = dict(name="Vent", at=(30, 0, 12))


def case(name, **service):
    vessel = hg.load(CASES / f"{name}.toml")
    return vessel.replace(service=vessel.service.replace(**service))


def by_name(verdicts):
    return {row["name"]: row for row in verdicts.rows}


def ends(breaches):
    """The x between which each damage floods a vessel that has only transverse bulkheads."""
    bounds = [[space.solid.bounds[:, 0] for space in breach.spaces] for breach in breaches]
    return {(round(np.min(each)), round(np.max(each))) for each in bounds}


@pytest.mark.slow
def test_solas_90_puts_the_damage_on_a_bulkhead_from_400_persons():
    """The crew count too. The damage is 3 + 0.03 × 60 = 4.8 m long, so it reaches one bulkhead."""
    x = [0, 5, 11, 19, 30, 41, 49, 55, 60]
    single, double = set(pairwise(x)), set(zip(x, x[2:], strict=False))
    for passengers, expected in ((389, single), (390, single | double)):
        vessel = case("solas90_450", passengers=passengers)
        assert ends(Assessment(vessel, "solas-90").breaches) == expected


def test_the_ferry_with_450_passengers_sinks():
    """Without 22 m amidships she would float at 3 × 60/(60 - 0.95 × 22) = 4.6 m, on 4.5 m."""
    verdicts = hg.check(case("solas90_450"), damage="Space 4,Space 5")
    assert (verdicts.status[0], verdicts.reason[0]) == ("fail", "the vessel sinks")


@pytest.mark.slow
def test_the_ferry_fails_by_the_rule():
    damages = hg.damage_stability(case("solas90_450"))
    assert set(damages.damage[damages.status == "fail"]) == {"bulkhead"} and not damages.passed


@pytest.mark.parametrize(("use", "stages"), [("void", "pass"), ("ro-ro", "not applicable")])
def test_a_damage_on_a_bulkhead_meets_only_the_clauses_of_8_2_or_8_3(use, stages):
    vessel = divided(
        *(12, 24, 30, 36, 48),
        compartments=[dict(name="End", at=(2, 0, 1), use=use)],
        openings=[VENT],
        service=dict(passengers=450, crew=10, crowding_offset=3),
    )
    rows = by_name(hg.check(vessel, criteria="solas-90", damage="Space 2,Space 3"))
    assert rows["Range"]["status"] == "pass"
    assert rows["Margin line above water"]["status"] == "not applicable"
    assert rows["Range while flooding"]["status"] == stages


@pytest.mark.slow
def test_solas_90_asks_for_what_decides_its_verdict():
    def status(name, vessel, damage="A S"):
        rows = by_name(hg.check(vessel, criteria="solas-90", damage=damage))
        return rows[name]["status"] if name in rows else None

    wings = barge(
        compartments=[dict(name="A", x=(24, 36), y=(3, 6), mirror=True)],
        openings=[dict(name="Duct", at=(30, 0, 0.1), joins=["A S", "A P"])],
        service=dict(passengers=50, crowding_offset=3),
    )
    for minutes, expected in ((None, "incomplete"), (15, "pass"), (16, "fail")):
        timed = wings.replace(subdivision=dict(equalisation_time=minutes))
        assert status("Time to equalise", timed) == expected
    boats = wings.replace(
        safety=dict(appliances=[dict(type="lifeboat", deck="Main deck", at=(9, 5))])
    )
    assert (status("Greatest GZ", wings), status("Greatest GZ", boats)) == ("pass", "incomplete")
    long = wings.replace(hulls=[hg.Pontoon(length=79, beam=12, depth=6)])
    assert status("Compartments that flood", long) == "incomplete"
    assert status("Compartments that flood", long.replace(subdivision=dict(factor=1))) is None
    assert status("Compartments that flood", wings) is None


@pytest.mark.parametrize(
    ("persons", "length", "breadth", "expected"),
    [
        (36, 300, 30, (4.5, 1.5)),
        (218, 300, 30, (6.75, 2.25)),
        (900, 300, 30, (9, 3)),
        (218, 150, 10, (3.75, 0.875)),  # half way from the least sizes, 3 and 0.75, to 4.5 and 1
    ],
)
def test_the_minor_damage_of_regulation_8_3(persons, length, breadth, expected):
    assert minor_extent(persons, length, breadth) == approx(expected)


def required(vessel):
    return {each.row.clause: each for each in SubdivisionIndex(vessel).required_damages}


@pytest.mark.slow
def test_who_must_survive_which_damage():
    """L is 96 m, so the forward 0.08 L begins at x = 92.32, abaft the bulkhead at 94."""
    assert not required(case("index_reg8", passengers=15, crew=20))
    assert not required(case("index_reg8", passengers=12, crew=400))
    few, many = (required(case("index_reg8", passengers=n)) for n in (16, 380))
    assert few.keys() == {"8.2"}
    assert {len(breach.spaces) for breach in few["8.2"].breaches} == {1}
    assert {len(breach.spaces) for breach in many["8.2"].breaches} == {1, 2}
    assert ends(many["8.1"].breaches) == {(70, 100)}


@pytest.mark.slow
def test_a_wing_or_a_double_bottom_that_is_deep_enough_keeps_the_sea_out():
    """With 320 persons on B = 16 m, the damage reaches 1.42 m in; that from below, B/20 = 0.8 m."""
    ferry = case("index_reg8")
    for width, most in ((1.5, 1), (1.4, 2)):
        walls = [*ferry.bulkheads, dict(x=(0, 100), y=8 - width, mirror=True)]
        breaches = required(ferry.replace(bulkheads=walls))["8.2"].breaches
        assert max(len(breach.spaces) for breach in breaches) == most
    for height, is_breached in ((0.8, False), (0.7, True)):
        decked = ferry.replace(
            decks=[dict(name="Tank top", z=height, x=(4, 94))],
            subdivision=ferry.subdivision.replace(bottom_damage=True),
        )
        assert bool(required(decked)["9.8"].breaches) == is_breached


@pytest.mark.slow
def test_the_bow_damage_needs_an_s_of_1():
    """A long box keeps GZ and range for s = 1 with a 9 m peak flooded, and sinks with 45 m."""
    ferry = case("index_reg8", passengers=400)
    for bulkhead, s in ((91, 1), (55, 0)):
        index = SubdivisionIndex(ferry.replace(bulkheads=[dict(x=bulkhead)]))
        assert index.required_damages[0].judge(index.calculations[0]).value == s


@pytest.mark.slow
def test_a_good_index_does_not_excuse_a_minor_damage():
    """Space 12 is the 24 m from x = 70. With a GZ under 0.04 m, 7-2.4 gives an s of 0."""
    ferry = case("index_reg8")
    index = SubdivisionIndex(ferry)
    minor = index.required_damages[0].judge(index.calculations[0])
    assert (minor.value, minor.status) == (0, "fail") and "Space 12" in minor.reason
    assert hg.stability_summary(ferry, damage="Space 12").max_gz[0] < 0.04
    simpler = ferry.replace(bulkheads=[dict(x=70), dict(x=94)])
    for rows in (
        hg.check(simpler, criteria="damage-solas-2020"),
        hg.damage_stability(simpler).verdicts,
    ):
        assert by_name(rows)["s after a minor side damage"]["status"] == "fail"


def test_each_trim_in_service_has_a_calculation():
    """A box trims by t = L (LCB - LCG)/GML, where GML = T/2 + L²/12T - KG = 158.3 m."""
    ship = case("index_trim")
    assert [each.trim for each in SubdivisionIndex(ship).calculations] == approx(
        [0, 90 * 3.2 / 158.3], abs=2e-3
    )
    # Half a percent of L is 0.432 m of trim, or 0.76 m of LCG.
    cases = [
        dict(name=f"At {x}", weights=[ship.weights[0].replace(cog=(x, 0, 4.5))])
        for x in (41, 42.4, 44.3, 47)
    ]
    trims = [each.trim for each in SubdivisionIndex(ship.replace(cases=cases)).calculations]
    assert trims == approx(np.array([0, -2, 3.3]) * 90 / 158.3, abs=5e-3)


@pytest.mark.slow
def test_the_index_is_the_least_of_its_trims():
    """The s of each damage at the trim is found again from the load itself, by `check --damage`."""
    ship = case("index_trim")
    table = hg.damage_stability(ship)
    deepest = table.select(where=table.case == "deepest")
    found = [hg.check(ship, damage=row["floods"]).value[0] for row in deepest.rows]
    assert table.summary.deepest_index == approx(deepest.p @ np.nan_to_num(found), abs=3e-3)
    assert table.summary.deepest_index < 0.5  # at level trim it is 0.628
    assert "1.82 m by the stern" in table.verdicts.reason[0]


@pytest.mark.slow
def test_a_limiting_kg_at_a_trim_has_a_calculation_at_that_trim():
    ship = case("index_trim").replace(bulkheads=[dict(x=45)], weights=[])
    ship = ship.replace(subdivision=ship.subdivision.replace(kg=(4.5, 4.5, 4.5)))
    level, trimmed = (
        hg.limiting_kg(ship, displacements=[5400], lcg=x, criteria="damage-solas-2020").reason[0]
        for x in (45, 42)
    )
    assert "of 2 calculations" in trimmed and "calculations" not in level
