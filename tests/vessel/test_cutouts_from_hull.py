"""Cutouts and copies that are placed from the deck and the shell, against closed forms."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.vessel.test_deck_and_shell import sheer, side, wedge

FLOATS = hg.Box(x=(0, 20), y=(-1, 1), z=(0, 3), centrelines=(-3, 3))


def taken(cutout, vessel=None):
    vessel = (vessel or wedge()).replace(cutouts=[cutout])
    return -sum(row["volume"] for row in hg.part_table(vessel).rows if row["kind"] == "cutout")


def test_a_well_up_to_the_deck_has_no_lid():
    well = hg.Box(x=(10, 20), y=(-1, 1), z=(2, "deck"), dry=True)
    assert taken(well) == approx(20 * (sheer(15) - 2))


@pytest.mark.parametrize("y", [(2, "shell"), (2, "shell+0.1"), ("-shell", -2)])
def test_a_sea_chest_out_to_the_shell_has_no_skin(y):
    assert taken(hg.Box(x=(10, 20), y=y, z=(1, 2))) == approx(10 * (side(15, 1.5) - 2))


def test_a_notch_across_the_deck_leaves_no_sliver():
    notch = hg.Box(x=(10, 30), y=("-shell", "shell"), z=(2, "deck"))
    assert taken(notch) == approx(taken(notch.replace(y=(-9, 9), z=(2, 9))), rel=1e-9)


def test_a_tunnel_from_shell_to_shell_is_open_all_round():
    tunnel = hg.Cylinder(ends=[(30, "-shell", 1), (30, "shell", 1)], diameter=1)
    assert taken(tunnel) == approx(np.pi / 4 * 2 * side(30, 1))


def test_a_round_moonpool_goes_through_a_sloping_deck():
    pool = hg.Cylinder(ends=[(20, 0, "deck"), (20, 0, -1)], diameter=2, centrelines=(-1.5, 1.5))
    assert taken(pool) == approx(2 * np.pi * sheer(20))


def test_a_groove_along_the_deck_keeps_its_length():
    groove = hg.Cylinder(ends=[(10, 0, "deck"), (20, 0, "deck")], diameter=1)
    assert taken(groove) == approx(np.pi / 8 * np.hypot(10, sheer(20) - sheer(10)))


def test_a_cockpit_from_the_shell_may_run_out_through_the_transom():
    cockpit = hg.Box(x=(-1, 4), y=("-shell+1", "shell-1"), z=(2, "deck"))
    assert taken(cockpit) == approx(4 * 2 * (side(4, 2) - 1) * (sheer(2) - 2), rel=1e-5)


@pytest.mark.parametrize(
    ("well", "area"),
    [
        (hg.Box(x=(5, 6), y=(-0.5, 0.5), z=("deck-0.5", "deck")), 1),
        (hg.Cylinder(ends=[(5, 0, "deck-0.5"), (5, 0, "deck")], diameter=1), np.pi / 4),
    ],
)
def test_copies_take_the_deck_where_they_stand(well, area):
    bridge = hg.Box(x=(0, 20), y=(-2, 2), z=(2, 4))
    catamaran = hg.Vessel(draft=1, hulls=[FLOATS, bridge])
    assert taken(well.replace(centrelines=(-3, 3)), catamaran) == approx(area)


def test_centrelines_do_not_move_a_part_off_the_shell():
    chest = hg.Box(x=(5, 6), y=("shell-0.5", "shell"), z=(0.2, 0.7), centrelines=(-3, 3))
    with pytest.raises(hg.InputError, match="one entry for each side"):
        hg.Vessel(draft=1, hulls=[FLOATS], cutouts=[chest])
