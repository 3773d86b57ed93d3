"""Raking under the HSC Code, on hulls whose spaces can be placed by hand."""

import pytest

import hullgeo as hg
from hullgeo.scene.primitives import extruded
from hullgeo.subjects.damage.judging import Assessment
from tests.barges import divided

pytestmark = pytest.mark.slow


def floods(vessel):
    return {frozenset(s.name for s in b.spaces) for b in Assessment(vessel, "hsc").breaches}


def pointed(centrelines=(0,), **values):
    """Hulls 40 m by 3 m at a draft of 1 m. Their upright sides meet from x = 25 to the stem."""
    prism = extruded([(0, -1.5), (25, -1.5), (40, 0), (25, 1.5), (0, 1.5)], 2, (0, 3))
    hull = hg.Mesh(vertices=prism.vertices, triangles=prism.triangles, centrelines=centrelines)
    walls = [dict(x=x) for x in (10, 20, 30, 38)]
    return hg.Vessel(hulls=[hull], draft=1, bulkheads=walls, **values)


@pytest.mark.parametrize(("spacing", "last"), [(6.5, 5), (7.3, 5), (7.5, 4)])
def test_one_obstruction_rakes_both_bows_as_far_as_it_spans_them(spacing, last):
    """At the last bulkhead the gap is the spacing less 0.4 m, and the obstruction is 7 m wide."""
    made = floods(pointed((-spacing / 2, spacing / 2)))
    for end in (4, 5):
        both = {f"Space {n} {side}" for n in range(2, end + 1) for side in "PS"}
        assert (both in made) == (end <= last)


@pytest.mark.parametrize(("gap", "both"), [(6.95, True), (7.05, False)])
def test_the_gap_between_the_hulls_is_measured_exactly(gap, both):
    made = floods(pointed((-gap / 2 - 1.5, gap / 2 + 1.5)))
    assert ({"Space 2 P", "Space 2 S"} in made) == both


def test_both_keels_are_raked_together():
    keel = dict(name="Keel", x=(10, 20), y=(2.9, 3.1), z=(0, 0.5), mirror=True)
    made = floods(pointed((-3, 3), compartments=[keel]))
    assert {"Keel P", "Keel S"} in made


def upper_spaces(vessel):
    """The spaces over the tank top that reach into the forward 55 %, from x = 18."""
    bounds = {space.name: space.solid.bounds for space in vessel.watertight_spaces}
    return {name for name, (low, high) in bounds.items() if low[2] > 0.1 and high[0] > 18}


@pytest.mark.parametrize(("z", "raked"), [(0.5, True), (1.25, False)])
def test_raking_follows_the_side_to_the_stem(z, raked):
    """It is 0.04 × 97.5^(1/3) = 0.18 m deep, so it spares a deck 0.25 m over the waterline."""
    vessel = pointed(decks=[dict(name="Tank top", z=z)])
    upper = upper_spaces(vessel)
    assert len(upper) == 4
    assert any(upper <= each for each in floods(vessel)) == raked


def test_an_outrigger_is_raked_from_its_own_stem():
    """55 % of 40 m is 22 m, which is the whole outrigger. Anywhere else, raking is 12 m long."""
    main = hg.Pontoon(length=40, beam=3, depth=3)
    floats = hg.Pontoon(length=20, beam=1, depth=3, centrelines=(-10, 10))
    vessel = hg.Vessel(hulls=[main, floats], draft=1, bulkheads=[dict(x=2), dict(x=18)])
    whole = {space.name for space in vessel.watertight_spaces if space.solid.centroid[1] > 5}
    assert len(whole) == 3
    assert whole in floods(vessel)


@pytest.mark.parametrize(("passengers", "statuses"), [(450, []), (451, ["incomplete"])])
def test_a_craft_of_category_b_gets_no_pass(passengers, statuses):
    vessel = divided(30, service=dict(passengers=passengers))
    rows = hg.check(vessel, criteria="damage-hsc").rows
    assert [row["status"] for row in rows if row["clause"] == "2.13.2"] == statuses


@pytest.mark.parametrize("passengers", [450, 451])
def test_the_limiting_kg_of_a_craft_of_category_b_is_incomplete(passengers):
    service = dict(passengers=passengers, crowding_offset=0, wind_speed=10)
    cases = [hg.Case(name="Full", criteria=["damage-hsc"])]
    vessel = divided(30, service=service, cases=cases, mass=600)
    limits = hg.limiting_kg(vessel, displacements=[600])
    curves = hg.limiting_curves(vessel, displacements=[590, 600], trims=[0], damage=True)
    for table in (limits, curves):
        assert table.reason[0].startswith("this limit is incomplete") == (passengers > 450)
        assert any("category B" in line for line in table.warnings) == (passengers > 450)
