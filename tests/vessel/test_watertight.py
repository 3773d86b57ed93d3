"""The spaces into which compartments, tanks, bulkheads and decks part the hull."""

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.damage.zones import main_bulkheads
from tests.barges import HOLD, WING, barge, divided, holed
from tests.samples import sample


def volumes(vessel):
    table = hg.compartment_table(vessel)
    return dict(zip(table.name, table.volume.round(6), strict=True))


def test_bulkheads_and_decks_make_spaces_and_a_point_names_one():
    vessel = divided(
        20,
        more=[dict(x=(20, 60), y=4, mirror=True)],
        decks=[dict(name="Tank top", z=1, x=(0, 20))],
        compartments=[dict(name="Wing", at=(30, 5, 3), mirror=True)],
    )
    assert volumes(vessel) == {
        "Space 1": 240, "Space 2": 1200, "Space 3": 1920, "Wing P": 480, "Wing S": 480
    }  # fmt: skip


@pytest.mark.parametrize("bulkhead", [dict(x=20, z=(0, 4)), dict(x=20, watertight=False)])
def test_a_bulkhead_that_water_can_pass_parts_nothing(bulkhead):
    assert sorted(volumes(divided(40, more=[bulkhead])).values()) == [1440, 2880]


def test_a_tank_is_taken_from_the_compartment_round_it():
    vessel = holed(HOLD, tanks=[dict(name="Fuel", density=0.85, **WING)])
    assert [volumes(vessel)[name] for name in ("A", "Fuel")] == [648, 216]


def test_hull_that_belongs_to_no_space_is_reported_and_floods():
    vessel = holed(HOLD)
    assert "3456 m³ of the hull (80.0 %) belongs to no" in hg.compartment_table(vessel).notices[0]
    damages = hg.damage_stability(vessel, rule="load-line")
    assert not damages.passed and damages.floods[0].startswith("Unassigned")


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (dict(compartments=[dict(name="A", **HOLD), dict(name="B", x=(30, 40))]), "overlap by 432"),
        (dict(compartments=[dict(name="A", mirror=True, **HOLD)]), "mirrored one to one side"),
        (
            dict(
                compartments=[dict(name="A", x=(30, 40))], tanks=[dict(name="T", density=1, **WING)]
            ),
            'overlaps tank "T" by 108',
        ),
        (dict(compartments=[dict(name="A", x=(70, 80))]), 'compartment "A"'),
        (dict(compartments=[dict(name="A")]), "either its shape"),
        (dict(compartments=[dict(name="A", at=(30, 0, 9))]), "outside the hull"),
        (dict(compartments=[dict(name=n, at=(30, 0, 3)) for n in "AB"]), 'the same space as "A"'),
        (dict(compartments=[dict(name="A", at=(30, 2, 3), mirror=True)]), "leave out mirror"),
        (dict(compartments=[dict(name="A", permeability=95, **HOLD)]), "permeability"),
        (dict(damages=[dict(name="D", floods=["Hold"])]), 'damage "D"'),
        (dict(openings=[dict(name="O", at=(1, 0, 7), joins=["Hold"])]), 'opening "O"'),
    ],
)
def test_bad_input_is_told(values, message):
    with pytest.raises(hg.InputError, match=message):
        hg.compartment_table(barge(**values))


def test_the_end_of_a_tank_under_a_hold_is_no_main_bulkhead():
    tanks = [dict(name=f"T{x}", x=(x, x + 8), z=(0, 4), density=1) for x in (22, 30)]
    assert main_bulkheads(divided(20, 40, tanks=tanks)) == approx([0, 20, 40, 60])


def test_the_subdivision_is_saved_and_read_again(tmp_path):
    vessel = holed(
        WING,
        damages=[dict(name="D", floods=["A"])],
        openings=[dict(name="O", at=(30, -4, 7), kind="weathertight", joins=["A"])],
        subdivision=dict(rule="SOLAS 90", standard=2),
    )
    hg.save(vessel, tmp_path / "barge.toml")
    again = hg.load(tmp_path / "barge.toml")
    for key in ("compartments", "damages", "openings", "subdivision"):
        assert getattr(again, key) == getattr(vessel, key)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["catamaran", "tour_catamaran", "pontoon", "cargo-ship"])
def test_the_spaces_of_a_sample_fill_her_hull(name):
    table = hg.compartment_table(sample(name))
    assert "unassigned" not in table.kind
    in_hull = table.volume[table.kind != "superstructure"].sum()
    assert in_hull == approx(sample(name).moulded.solid.volume, rel=1e-5)
