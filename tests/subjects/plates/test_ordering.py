"""Grades, plate in stock, bulwarks, doors and the walls of tanks, as a yard gets them."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.plates.framing.tank_walls import missing_walls
from hullgeo.subjects.plates.nesting.materials import grade_of
from hullgeo.subjects.plates.skin.kit import skin_kit
from hullgeo.subjects.structure.weights import survey_of, zones_of
from hullgeo.vessel.profiles import profile_named
from tests.subjects.structure.boats import box, rows

slow = pytest.mark.slow
BULWARK = [hg.Deck(name="Main deck", z="deck", bulwark=0.4)]


@pytest.mark.parametrize(
    ("given", "density", "plate", "bar"),
    [
        ({}, 2.66, "5083", "5083"),
        ({"alloy": "en aw-5083 h321", "stiffener_alloy": 6082}, 2.66, "5083-H321", "6082-T6"),
        ({"material": "steel", "yield_stress": 355}, 7.85, "ReH 355 N/mm²", "ReH 355 N/mm²"),
        ({"material": "steel", "yield_stress": 355}, 2.66, "5083", "5083"),  # a deckhouse
        ({"material": "plywood"}, 0.6, "", ""),
    ],
)
def test_the_grade_to_order_is_the_one_that_was_judged(given, density, plate, bar):
    boat = box(given)
    assert (grade_of(boat, density), grade_of(boat, density, is_bar=True)) == (plate, bar)


@pytest.mark.parametrize("alloy", ["6082-O", "6061-T4", "5083-T6", "7075"])
def test_a_temper_without_the_tabled_strength_is_refused(alloy):
    with pytest.raises(hg.InputError, match=r"give the temper|must be one of"):
        hg.Structure(alloy=alloy)


def test_a_bulwark_is_weighed_only_if_it_has_a_thickness():
    given = {"rule": None, "thickness": 4}
    bare, plated = (box(given | more, decks=BULWARK) for more in ({}, {"bulwark": 3}))
    mass = 2 * (8 + 2.4) * 0.4 * 3e-3 * 2.66
    zone = zones_of(plated)[-1]
    assert (zone.mass, *zone.centre) == approx((mass, 4, 0, 1.4), abs=1e-5)
    assert plated.structure_weight.mass - bare.structure_weight.mass == approx(
        mass * (1 + 0.3 * 4 / 3), rel=1e-5
    )
    assert any("has no bulwarks" in notice for notice in hg.weight_estimate(bare).notices)


@slow
def test_a_bulwark_is_cut_in_pieces_that_fit_and_stand_on_the_deck_edge():
    parts = skin_kit(box({"bulwark": 3}, decks=BULWARK), (5.98, 1.98)).parts
    parts = [part for part in parts if part.kind == "bulwark"]
    assert len(parts) == 6
    assert sum(part.outline.area for part in parts) == approx(2 * (8 + 2.4) * 0.4, rel=1e-3)
    points = np.vstack([part.placement.in_ship for part in parts])
    assert points.min(axis=0) == approx([-0.0015, -1.2015, 1.2], abs=1e-5)
    assert points.max(axis=0) == approx([8.0015, 1.2015, 1.6], abs=1e-5)


@slow
def test_a_web_is_chosen_from_plate_in_stock_and_any_other_is_named():
    free, held = (rows(box({"plates": plates}))["Floor"]["size"] for plates in (None, [6]))
    assert profile_named(free).web != profile_named(held).web == 6
    given = box({"plates": [6], "members": {"Floor": "T 150x5+60x6"}})
    assert any("plate of 5 mm is not among" in each for each in hg.order_table(given).warnings)


@slow
def test_only_the_walls_that_a_tank_lacks_are_named():
    tank = hg.Tank(name="Fuel", x=(2, 4), y=(-0.5, 2), z=(0, 0.5), fluid="diesel")
    top = hg.Deck(name="Tank top", z=0.5, x=(2, 3))  # too short
    boat = box(tanks=[tank], bulkheads=[hg.Bulkhead(x=2)], decks=[top])
    (warning,) = missing_walls(boat, survey_of(boat))
    assert '"Fuel" (x = 4, y = -0.5, z = 0.5);' in warning


@slow
def test_a_door_is_marked_on_its_own_wall_alone():
    house = hg.Deckhouse(name="House", x=(3, 5), y=(-0.8, 0.8), z=(1.2, 3.2), aft_rake=10)
    door = hg.Door(deck="Main deck", at=(3, 0.3), size=(0.6, 0.6, 1.7))
    boat = box(decks=[hg.Deck(name="Main deck", z="deck")], deckhouses=[house], doors=[door])
    parts = skin_kit(boat, (5.98, 1.98)).parts
    marks = [(part.name, mark) for part in parts for mark in part.marks if mark.text == "Door"]
    assert {name for name, _ in marks} == {"House aft wall"}
    length = sum(np.linalg.norm(np.diff(mark.points, axis=0), axis=1).sum() for _, mark in marks)
    assert length == approx(0.6 + 2 * 1.7 / np.cos(np.radians(10)), abs=0.02)
