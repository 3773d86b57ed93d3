"""A line of sight gives a point in its hull's own frame. The hulls are boxes."""

import pytest

import hullgeo as hg
from hullgeo.live.picking import Sight, pick


@pytest.fixture(scope="module")
def twins():
    floats = hg.Pontoon(length=20, beam=2, depth=3, centrelines=(-4, 4), offset=(5, 0, 1))
    house = hg.Deckhouse(name="House", x=(10, 14), y=(-3, 3), z=(4, 6))
    return hg.Vessel(draft=2, hulls=[hg.CrossDeck(wet_deck=3), floats], deckhouses=[house])


@pytest.mark.parametrize(
    ("through", "towards", "at", "shift", "side"),
    [
        ((12, 0, 2.5), (0, 1, 0), [7, 1, 1.5], [5, -4, 1], -1),
        ((12, 3, 1.5), (0, -0.8, -0.6), [7, 1, 2], [5, 4, 1], 1),
        ((12, 3.5, 2), (0, 0, 1), [7, 0.5, 0], [5, 4, 1], -1),
        ((0, 4.01, 2), (-1, 0, 0), [20, 0, 1], [5, 4, 1], 1),
    ],
)
def test_the_point_is_the_first_that_is_seen(twins, through, towards, at, shift, side):
    push = pick(twins, Sight(through=through, towards=towards))
    assert (push["hull"], push["at"], push["shift"], push["side"]) == ("hulls.2", at, shift, side)


def test_only_a_hull_is_picked(twins):
    assert pick(twins, Sight(through=(12, 0, 0), towards=(0, 0, 1)))["hull"] == "hulls.1"
    assert pick(twins, Sight(through=(40, 0, 0), towards=(0, 0, 1))) == {}
    with pytest.raises(hg.InputError, match="only a hull"):
        pick(twins, Sight(through=(12, 0, 0), towards=(0, 0, -1)))


def test_with_no_line_of_sight_the_point_is_amidships_on_the_waterline(twins):
    assert pick(twins, None)["at"] == [10, 1, 1]
