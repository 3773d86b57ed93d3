"""The appliances of `[safety]` in the scene. Places are worked by hand."""

from pytest import approx

import hullgeo as hg
from hullgeo.scene.placing import placed_fittings
from hullgeo.scene.unsupported import unsupported

BARGE = hg.Vessel(
    draft=1,
    hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
    deckhouses=[hg.Deckhouse(name="House", x=(10, 20), y=(-3, 3), z=(3, 5.7))],
    decks=[hg.Deck(name="Main", z=3)],
)


def carrying(*appliances, **tables):
    listed = [hg.Appliance(type=kind, deck="Main", at=at, **keys) for kind, at, keys in appliances]
    return BARGE.replace(safety=hg.Safety(appliances=listed), **tables)


def test_rafts_stand_in_a_row_on_each_side_and_are_counted_once():
    rafts = ("raft", (30, 4), dict(count=3, persons=10, mirror=True))
    vessel = carrying(rafts, ("flare", (5, 0), {}), service=hg.Service(passengers=20, crew=2))
    places = sorted((*item.at, item.z) for item in placed_fittings(vessel))
    pitch = 1.15 * 1.2
    assert places == [approx((30 + n * pitch, y, 3)) for n in (-1, 0, 1) for y in (-4, 4)]
    fitted = {row["name"]: row["fitted"] for row in hg.outfit(vessel, criteria="life-saving").rows}
    assert fitted["Places in rafts to port"] == 30


def test_what_has_no_room_or_is_drawn_already_is_only_on_the_safety_plan():
    own = hg.Equipment(type="boat", deck="Main", at=(30, 0))
    vessel = carrying(
        ("rescue_boat", (30.5, 0), {}),  # the listed boat
        ("lifeboat", (5, 6), {}),  # in davits
        ("lifebuoy", (15, 0), {}),  # indoors
        ("lifebuoy_line", (5, 4.9), {}),
        equipment=[own],
    )
    assert [item.fitting.type for item in placed_fittings(vessel)] == ["boat", "lifebuoy"]
    assert unsupported(vessel) == ()
