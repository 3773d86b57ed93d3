"""The signs of the safety plan."""

import ezdxf
import pytest

import hullgeo as hg


@pytest.mark.slow
def test_a_sign_that_gives_way_in_the_profile_is_not_put_under_its_deck(tmp_path):
    kinds = ("muster_station", "hose", "hydrant", "flare", "radio")
    appliances = [{"type": kind, "deck": "Main", "at": (20, 0)} for kind in kinds]
    barge = hg.Vessel(
        draft=1,
        hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
        decks=[hg.Deck(name="Main", z=3)],
        safety=hg.Safety(crew=4, passengers=0, appliances=appliances),
    )
    space = ezdxf.readfile(hg.write_safety_plan(barge, tmp_path / "a.dxf")).modelspace()
    signs = [each for each in space.query("INSERT") if each.dxf.name.startswith("SIGN_")]
    heights = sorted(each.dxf.insert.y for each in signs if abs(each.dxf.insert.x - 20) < 3)
    assert min(heights[-len(kinds) :]) > 3  # the profile is in ship axes, above the plan
