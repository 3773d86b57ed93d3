"""Railings, bulwarks, rig, inner structure and cargo, against lengths and volumes by hand."""

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.geometry.topology import free_edges
from hullgeo.scene.contents import contents
from hullgeo.scene.deck_edges import bulwark_runs, railing_runs
from hullgeo.scene.floors import floors_of
from hullgeo.scene.guards import guard_parts
from hullgeo.scene.interior import interior_parts
from hullgeo.scene.placing import placed_fittings, rooms_on
from hullgeo.scene.primitives import loft
from hullgeo.scene.rig import rig_parts

BARGE = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
MAIN = hg.Deck(name="Main", z=3, railing=1)
HOUSE = hg.Deckhouse(name="House", x=(10, 20), y=(-5, 3), z=(3, 5.5))


def lofted(*sections):
    solid = loft([[(x, y, z) for y, z in section] for x, section in sections])
    return hg.Vessel(draft=1, hulls=[hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)])


def railed_length(vessel, deck):
    runs = railing_runs(vessel, floors_of(vessel).level(deck))
    return sum(np.linalg.norm(np.diff(run, axis=0), axis=1).sum() for run in runs)


def named(parts):
    return {part.name: part for part in parts}


def volume(part):
    return sum(piece.solid.volume for piece in part.pieces)


def test_a_railing_stops_at_a_deckhouse_and_at_a_stair():
    """It stands 0.05 m in from each edge."""
    roof, stair = hg.Deck(name="Roof", z=5.5, railing=1), hg.Stair(deck="Main", at=(8.9, 0))
    vessel = BARGE.replace(decks=[MAIN, roof], deckhouses=[HOUSE], stairs=[stair])
    assert railed_length(vessel, MAIN) == pytest.approx(2 * (39.9 + 9.9) - 10, abs=0.01)
    assert railed_length(vessel, roof) == pytest.approx(2 * (9.9 + 7.9) - 0.8, abs=0.01)


def test_a_railing_goes_round_a_moonpool_and_between_two_bows():
    pool = BARGE.replace(decks=[MAIN], cutouts=[hg.Box(x=(10, 14), y=(-1, 1), z=(-1, 4))])
    assert railed_length(pool, MAIN) == pytest.approx(2 * (39.9 + 9.9) + 2 * (4.1 + 2.1), abs=0.01)
    hulls = [hg.Pontoon(length=40, beam=2, depth=3, centrelines=(-4, 4))]
    twin = BARGE.replace(hulls=[*hulls, hg.Box(x=(0, 30), y=(-4, 4), z=(2, 3))], decks=[MAIN])
    assert railed_length(twin, MAIN) == pytest.approx(2 * (39.9 + 9.9) + 2 * 10)


def test_a_railing_follows_the_sheer():
    sections = [(x, [(-5, 0), (5, 0), (5, z), (-5, z)]) for x, z in ((0, 3), (40, 4))]
    (railing,) = guard_parts(lofted(*sections).replace(decks=[MAIN.replace(z="deck")]))
    x, _, z = np.vstack(railing.wires).T
    assert np.unique((z - 3 - x / 40).round(2)).tolist() == [0, 0.33, 0.67, 1]


def test_a_bulwark_continues_the_flare_within_the_beam():
    """The side leans out by 1 in 3 at the stern, where the deck is 8 m wide."""
    sections = [(x, [(-y, 0), (y, 0), (y + 1, 3), (-y - 1, 3)]) for x, y in ((0, 3), (40, 5))]
    deck = hg.Deck(name="Main", z=3, bulwark=0.9, railing=1.2)
    bulwark, railing = guard_parts(lofted(*sections).replace(decks=[deck]))
    plate = bulwark.pieces[0].solid
    x, y, z = plate.vertices.T
    assert not len(free_edges(plate.triangles))
    assert y[x < 0.01].max() == pytest.approx(4 + (z.max() - 3) / 3, abs=0.005)
    assert y.max() == pytest.approx(6)
    assert bulwark.bounds[1, 2] == pytest.approx(3.9)
    assert np.unique(np.vstack(railing.wires)[:, 2].round(6)).tolist() == [3.9, 4.2]


def test_only_a_sail_aft_of_its_mast_has_a_boom():
    sails = [
        hg.Sail(name="Main", corners=[(19.8, 5), (12, 5), (19.8, 20)]),
        hg.Sail(name="Jib", corners=[(30, 4), (20.2, 4), (20.2, 18)]),
    ]
    mast = hg.Mast(name="Mast", at=(20, 1), z=(3.1, 21))
    parts = named(rig_parts(BARGE.replace(masts=[mast], sails=sails)))
    assert set(parts) == {"Mast", "Mast shrouds", "Main", "Main boom", "Jib"}
    assert parts["Main"].bounds[:, ::2].tolist() == [[12, 5], [pytest.approx(19.8), 20]]
    assert parts["Main boom"].bounds[:, 0] == pytest.approx([12, 20])
    assert parts["Mast"].bounds[:, 2] == pytest.approx([3, 21])


def test_inner_decks_bulkheads_and_walls_are_inside_and_a_canopy_is_not():
    decks = [
        hg.Deck(name="Lower", z=1),
        MAIN,
        hg.Deck(name="Canopy", z=5.5, x=(5, 20), y=(-5, 3)),
    ]
    vessel = BARGE.replace(
        decks=decks,
        deckhouses=[HOUSE],
        bulkheads=[hg.Bulkhead(name="Peak", x=36), hg.Bulkhead(x=(5, 15), y=2, mirror=True)],
        rooms=[hg.Room(name="Cabin", deck="Main", x=(10, 20), y=(-5, 3), count=2)],
    )
    parts = named(interior_parts(vessel))
    assert [name for name, part in parts.items() if not part.inside] == ["Canopy"]
    expected = {  # areas, and the thicknesses that they are drawn with
        "Lower": 400 * 0.02,
        "Canopy": 5 * 8 * 0.08,
        "Main walls": 8 * 2.5 * 0.04,
        "Peak": 30 * 0.02,
        "Bulkhead 2": 2 * 30 * 0.02,
    }
    assert {name: volume(part) for name, part in parts.items()} == pytest.approx(expected, rel=0.02)


def test_cargo_is_clipped_to_the_hull_and_deck_cargo_is_whole():
    """The section is a vee, 10 m wide and 3 m deep."""
    vee = lofted(*((x, [(0, 0), (5, 3), (-5, 3)]) for x in (0, 40)))
    ranges = {"Hold": (0, 3), "Deck": (3, 5), "Heaped": (0, 4)}
    weights = [
        hg.Weight(name=name, mass=9, cog=(15, 0, sum(z) / 2), x=(10, 20), y=(-6, 6), z=z)
        for name, z in ranges.items()
    ]
    hold, deck, heaped = contents(vee.replace(weights=weights))
    assert [volume(part) for part in (hold, deck, heaped)] == pytest.approx([150, 240, 150 + 120])
    assert [part.inside for part in (hold, deck, heaped)] == [True, False, False]


def test_a_bulwark_begins_at_the_break_where_the_sides_close_in():
    box = np.array([(-1, 0), (1, 0), (1, 3), (-1, 3)])
    deck = hg.Deck(name="Fore", z=4, x=(30, 50), bulwark=1)
    vessel = lofted((0, box * [5, 1]), (20, box * [5, 1]), (40, box * [1, 1])).replace(
        superstructures=[hg.Superstructure(name="Bow", x=(30, 40), height=1)], decks=[deck]
    )
    (run,) = bulwark_runs(vessel, floors_of(vessel).level(deck))
    assert run[[0, -1]] == pytest.approx(np.array([(30, -3, 4), (30, 3, 4)]), abs=0.01)


@pytest.mark.parametrize(("y", "breadth"), [(None, 8.8), ((-5, 5), 10)])
def test_deck_cargo_of_no_stated_breadth_leaves_side_decks(y, breadth):
    """Each is 6 % of the beam."""
    cargo = hg.Weight(name="Logs", mass=9, cog=(15, 0, 4), x=(10, 20), y=y, z=(3, 5))
    assert volume(*contents(BARGE.replace(weights=[cargo]))) == pytest.approx(10 * 2 * breadth)


@pytest.mark.parametrize(("x", "angle"), [(10, 90), (20, -90)])
def test_a_door_that_stands_through_a_wall_is_turned_to_open_outwards(x, angle):
    door = hg.Door(deck="Main", at=(x + 0.1, 0))
    (placed,) = placed_fittings(BARGE.replace(decks=[MAIN], deckhouses=[HOUSE], doors=[door]))
    assert (*placed.at, placed.angle, placed.carried) == pytest.approx((x, 0, angle, True))


def test_a_room_takes_the_cut_corners_of_its_deckhouse():
    """Each of the four takes half a square metre."""
    room = hg.Room(name="Mess", deck="Main", x=HOUSE.x, y=HOUSE.y)
    vessel = BARGE.replace(decks=[MAIN], deckhouses=[HOUSE.replace(corner_cut=1)], rooms=[room])
    assert rooms_on(vessel, MAIN)[0].region.area == pytest.approx(80 - 2)
