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
