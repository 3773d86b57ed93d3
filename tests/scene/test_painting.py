"""The coats of a box, against the areas of its faces."""

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.solid import Solid
from hullgeo.scene.painting import surfaces_of
from hullgeo.scene.whole import scene_of

BARGE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=4)])
# With 2 m of freeboard, the boot top is from z = 2.2 to 2.4. Her girth in plan is 100 m.
PLAIN = {"Antifouling": 400 + 220, "Boot top": 20, "Topsides": 160, "Deck": 400}


def areas(vessel):
    surfaces = surfaces_of(vessel, scene_of(vessel)[0])
    return {each.finish.name: Solid(each.vertices, each.triangles).area for each in surfaces}


@pytest.mark.parametrize(
    ("changes", "painted"),
    [
        ({}, {}),
        (
            {"superstructures": [hg.Superstructure(name="Bow", x=(30, 40), height=2)]},
            {"White paint": 80},
        ),
        (
            {
                "deckhouses": [
                    hg.Deckhouse(name="House", x=(5, 9), y=(0, 5), z=(4, 6), buoyant=True)
                ]
            },
            {"White paint": 20 + 36, "Deck": 380},
        ),
        ({"cutouts": [hg.Box(x=(5, 9), y=(-1, 1), z=(1, 5), dry=True)]}, {"White paint": 36}),
    ],
)
def test_each_face_has_its_coat(changes, painted):
    assert areas(BARGE.replace(**changes)) == approx(PLAIN | painted)


def test_twin_hulls_are_painted_alike():
    twins = BARGE.replace(hulls=[BARGE.hulls[0].replace(centrelines=(8, -8))])
    assert areas(twins) == approx({name: 2 * area for name, area in PLAIN.items()})


def test_a_colour_that_is_not_one_is_refused():
    with pytest.raises(hg.InputError, match=r'"navy" is not a colour; give .* "#1d3f66"'):
        hg.Paint(topsides="navy")


@pytest.mark.parametrize("bow", ["square", "raked"])
def test_a_forecastle_is_white_down_to_the_deck_and_no_further(bow):
    """Its walls are 2 m high round 10 m by 10 m."""
    forecastle = hg.Superstructure(name="Bow", x=(30, 40), height=2)
    hull = BARGE.hulls[0].replace(bow=bow)
    vessel = BARGE.replace(hulls=[hull], superstructures=[forecastle])
    surfaces = {each.finish.name: each for each in surfaces_of(vessel, scene_of(vessel)[0])}
    assert surfaces["White paint"].vertices[:, 2].min() == approx(4)
    assert surfaces["Topsides"].vertices[:, 2].max() == approx(4)
    assert areas(vessel)["White paint"] == approx(80)


def test_sides_that_run_on_into_a_bulwark_are_topsides():
    """The forecastle's bulkhead, 10 m by 2 m, stays white, and so does all of the poop."""
    ends = [
        hg.Superstructure(name="Bow", x=(30, 40), height=2),
        hg.Superstructure(name="Poop", x=(0, 5), height=2),
    ]
    deck = hg.Deck(name="Fore", z=6, x=(30, 40), bulwark=1)
    found = areas(BARGE.replace(superstructures=ends, decks=[deck]))
    assert found == approx(PLAIN | {"White paint": 20 + 60, "Topsides": 160 + 60})
