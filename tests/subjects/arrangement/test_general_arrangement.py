import ezdxf
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from tests import shapes
from tests.samples import sample
from tests.sheet_reading import curves, texts

WEDGE = shapes.vessel_of(shapes.pointed_wedge(), decks=[hg.Deck(name="Main", z="100%")])


def test_rooms_are_trimmed_to_the_deck_and_come_in_rows():
    rooms = [
        hg.Room(name="Cabin", deck="main", x=(0, 6), y=(1, 3), count=3, mirror=True),
        hg.Room(name="Peak", deck="Main", x=(15, 40)),
        hg.Room(name="Nook", deck="Main", outline=[(7, 0), (9, 0), (7, 1)]),
    ]
    table = hg.room_table(WEDGE.replace(rooms=rooms))
    assert (table.area, table.name[5]) == (approx([4] * 6 + [30, 1]), "Cabin 6")
    assert not table.notices


def test_overlaps_and_what_is_off_the_deck_are_reported():
    rooms = [
        hg.Room(name=n, deck="Main", x=x, y=(-1, 1))
        for n, x in (("A", (0, 4)), ("B", (3, 6)), ("C", (40, 44)), ("D", (31, 34)))
    ]
    vessel = WEDGE.replace(
        rooms=rooms, equipment=[hg.Equipment(type="raft", deck="Main", at=(25, 4))]
    )
    assert hg.room_table(vessel).notices == (
        'room "C": x = [40, 44] lies outside the vessel, which spans x = 0 to 30 m; '
        'if it is a percentage, write "40%"',
        'room "D" is off its deck, Main, and is not drawn',
        'rooms "A" and "B" overlap by 2.00 m² on Main',
        "the raft at (25, 4) is off Main, and stands on nothing; move it",
    )
    with pytest.raises(hg.InputError, match='room "A": no deck is named "Mian"'):
        WEDGE.replace(rooms=[rooms[0].replace(deck="Mian")])


@pytest.mark.slow
@pytest.mark.parametrize("name", ["catamaran", "tour_catamaran", "flat_plate", "pontoon", "yacht"])
def test_every_room_and_tank_of_a_sample_is_named_on_its_sheet(tmp_path, name):
    vessel = sample(name)
    rooms = hg.room_table(vessel)
    assert not rooms.notices
    written = " ".join(
        texts(ezdxf.readfile(hg.write_general_arrangement(vessel, tmp_path / "a.dxf")).modelspace())
    )
    assert not [
        n
        for n in (*rooms.name, *(space.name for space in vessel.spaces))
        if n.upper() not in written
    ]


def test_equipment_is_placed_as_blocks_and_counted(tmp_path):
    seats = hg.Equipment(
        type="Seat", deck="Main", at=(2, 1), count=(4, 3), step=(0.9, 0.55), mirror=True
    )
    path = hg.write_general_arrangement(WEDGE.replace(equipment=[seats]), tmp_path / "a.dxf")
    model = ezdxf.readfile(path).modelspace()
    assert len(model.query('INSERT[name=="SEAT"]')) == 24 + 1  # and the legend's
    assert texts(model)[texts(model).index("Seat") + 1] == "24"


def test_a_bare_hull_gets_its_outlines(tmp_path):
    document = ezdxf.readfile(hg.write_general_arrangement(shapes.pontoons(), tmp_path / "a.dxf"))
    sizes = [tuple((c.max(axis=0) - c.min(axis=0)).round(6)) for c in curves(document, "OUTLINE")]
    assert sorted(sizes) == [(20, 10), (20, 10), (100, 10), (100, 20)]


def test_the_plan_of_her_tanks_is_no_deck():
    tank = hg.Tank(name="Ballast", x=(5, 10), fluid="sea water")
    barge = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=30, beam=8, depth=2)], tanks=[tank])
    labels = [label.text.casefold() for label in general_arrangement(barge).model.labels]
    # That plan's title, and their list's heading and title: no deck's name in the section.
    named = [text for text in labels if "tank" in text]
    assert named == ["tanks (1.8 m above base)", "tank", "tanks"]
