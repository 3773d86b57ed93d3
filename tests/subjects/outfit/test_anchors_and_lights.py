"""The anchors and the navigation lights in the scene."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.scene.parts import Kind
from hullgeo.scene.whole import scene_of
from hullgeo.subjects.outfit.lights import navigation_lights


def boat(length=40, depth=5, **values):
    house = hg.Deckhouse(name="House", x=("20%", "50%"), y=(-2, 2), z=(depth, depth + 2.5))
    hull = hg.Pontoon(length=length, beam=8, depth=depth)
    return hg.Vessel(draft=2, hulls=[hull], **{"deckhouses": [house]} | values)


def anchors_of(vessel):
    return [part.pieces[0].solid for part in scene_of(vessel) if part.kind is Kind.ANCHOR]


def test_a_pair_hangs_against_the_bow_and_has_the_tables_mass_of_steel():
    vessel = boat(anchoring=hg.Anchoring(from_table=True))
    (row,) = [each for each in hg.outfit(vessel).rows if each["name"] == "Mass of each anchor"]
    starboard, port = anchors_of(vessel)
    assert 7850 * np.array([starboard.volume, port.volume]) == approx(row["required"])
    assert (starboard.bounds[1, 1], port.bounds[0, 1]) == approx((-4, 4))
    assert port.bounds[0, 0] > 36 and 2 < port.bounds[0, 2] < port.bounds[1, 2] < 5


@pytest.mark.parametrize(("count", "mass", "depth"), [(1, 20, 5), (3, 500, 2.5)])
def test_light_anchors_and_those_of_a_low_bow_lie_on_deck(count, mass, depth):
    anchors = anchors_of(boat(depth=depth, anchoring=hg.Anchoring(anchors=count, anchor_mass=mass)))
    assert [anchor.bounds[0, 2] for anchor in anchors] == approx([depth] * count)
    assert all(35 < a.bounds[0, 0] < a.bounds[1, 0] < 40 for a in anchors)


ALWAYS = {"Anchor light", "Starboard sidelight", "Port sidelight", "Stern light"}
REDS = {"Upper not-under-command light", "Lower not-under-command light"}
UNDER_WAY = hg.Service(speed=8)
RIG = {
    "masts": [hg.Mast(name="Mast", at=(6, 0), z=(5, 18))],
    "sails": [hg.Sail(name="Main", corners=[(6, 8), (6, 18), (1, 8)])],
}


@pytest.mark.parametrize(
    ("length", "values", "more"),
    [
        (10, {"service": UNDER_WAY}, {"Masthead light"}),
        (10, {"service": UNDER_WAY, "deckhouses": [], **RIG}, set()),
        (40, {}, REDS),
        (
            30,
            {"service": hg.Service(bollard_pull=100)},
            {*REDS, "Masthead light", "Masthead light for towing", "Towing light"},
        ),
        (
            60,
            {"service": UNDER_WAY},
            REDS
            | {"Masthead light", "After masthead light", "After anchor light", "Manoeuvring light"},
        ),
    ],
)
def test_the_lights_of_colreg_each_rest_on_something(length, values, more):
    """Rules 23 to 30. Each root is on the deck, a house or a mast, or on another light's post."""
    vessel = boat(length, **values)
    lights = {light.name: light for light in navigation_lights(vessel)}
    assert lights.keys() == ALWAYS | more
    assert {part.name for part in scene_of(vessel) if part.kind is Kind.LIGHT} == lights.keys()
    assert (lights["Port sidelight"].colour, lights["Starboard sidelight"].colour) == (
        "red",
        "green",
    )
    assert lights["Port sidelight"].at[1] == approx(-lights["Starboard sidelight"].at[1])
    assert lights["Port sidelight"].at[1] > 0 and lights["Stern light"].at[0] < 1
    boxes = [solid.bounds for solid in (vessel.solid, *vessel.deckhouse_solids)]
    boxes += [np.array([(*mast.at, z) for z in mast.z]) for mast in vessel.masts]
    for light in sorted(lights.values(), key=lambda each: each.root[2]):
        assert any(np.allclose(light.root, light.root.clip(*box)) for box in boxes), light.name
        boxes.append(np.sort([light.root, light.at + [0, 0, light.size]], axis=0))
    if after := lights.get("After masthead light"):
        apart = after.at - lights["Masthead light"].at
        assert apart[0] < -length / 2 and apart[2] >= 4.5 - 1e-9


def test_a_bare_hull_has_neither():
    assert [part.name for part in scene_of(boat(deckhouses=[]))] == ["Hull"]
