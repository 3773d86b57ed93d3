"""One freeboard deck and one list of superstructures, found on the hull or stated."""

import json
from math import atan, degrees, radians, tan
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import hullgeo as hg
from hullgeo.cli.main import main
from hullgeo.paper.sheets.parts import covered_deck_lines
from hullgeo.subjects.damage.bulkhead_deck import bulkhead_deck
from tests import shapes

CASES = Path(__file__).parents[1] / "cases" / "verdicts"
SHIP = hg.Weight(name="Ship", mass=100 * 14 * 5 * 1.025, cog=(50, 0, 4.5))


def boxes(*parts, **keys):
    hulls = [hg.Box(x=x, y=(-7, 7), z=z) for x, z in parts]
    return hg.Vessel(draft=5, hulls=hulls, weights=[SHIP], **keys)


def with_a_well(**keys):
    """A box of 100 × 14 × 8.75 m. A well 4 m long amidships reaches down to 6.46 m."""
    return boxes(((0, 100), (0, 6.46)), ((0, 48), (6, 8.75)), ((52, 100), (6, 8.75)), **keys)


def flush(**keys):
    return boxes(((0, 100), (0, 8.75)), **keys)


def about_the_deck(vessel):
    return [each for each in hg.particulars(vessel).warnings if "freeboard_deck" in each]


def everywhere(vessel):
    """The freeboard deck's height amidships, as each result has it."""
    (ap, fp), freeboard = vessel.perpendiculars, hg.freeboard_table(vessel).freeboard[-2]
    edge = np.split(bulkhead_deck(vessel), 2)[0]
    return [
        hg.particulars(vessel).depth,
        vessel.design_draft + freeboard,
        np.interp((ap + fp) / 2, edge[:, 0], edge[:, 2]),
    ]


def test_a_short_well_is_the_freeboard_deck_with_a_warning():
    """Her sides are walls, so the well's edge goes under at atan(1.46 / 7) = 11.8°."""
    vessel = with_a_well()
    summary = hg.stability_summary(vessel)
    assert summary.deck_edge_angle == approx(degrees(atan(1.46 / 7)), abs=0.02)
    assert everywhere(vessel) == approx([6.46] * 3)
    (warning,) = about_the_deck(vessel)
    assert "only 4.0 m long" in warning and "z = 8.750 m" in warning
    assert warning in summary.warnings
    assert warning in hg.check(vessel, criteria="imo-weather").warnings


@pytest.mark.parametrize("stated", [8.75, "main deck", [[0, 8.75], ["100%", 8.75]]])
def test_the_stated_deck_passes_over_a_well(stated):
    """At 28.1°, she has sunk by the wedge of water that lies in the well."""

    def freeboard(heel):
        slope = tan(radians(heel))
        return 3.75 - 7 * slope - 4 * (3.75 - 1.46) ** 2 / (2 * slope) / (100 * 14)

    vessel = with_a_well(freeboard_deck=stated, decks=[hg.Deck(name="Main deck", z=8.75)])
    assert brentq(freeboard, 20, 40) == approx(28.1, abs=0.02)
    assert hg.stability_summary(vessel).deck_edge_angle == approx(brentq(freeboard, 20, 40), 1e-3)
    assert everywhere(vessel) == approx([8.75] * 3)
    assert not about_the_deck(vessel) and not vessel._erections.spans


def test_the_well_may_be_confirmed():
    vessel = with_a_well(freeboard_deck=6.46)
    assert everywhere(vessel) == approx([6.46] * 3)
    assert not about_the_deck(vessel)


def test_a_bare_hull_file_takes_the_key_and_a_saved_vessel_keeps_it(tmp_path, capsys):
    hg.export(with_a_well(), path := tmp_path / "ship.stl")
    main(["info", str(path), "--draft", "5", "--freeboard-deck", "8.75", "--json"])
    assert json.loads(capsys.readouterr().out)["rows"][0]["depth"] == approx(8.75)
    for stated in (8.75, [(0, 8.75), (100, 8.75)]):
        vessel = hg.load(path, draft=5, freeboard_deck=stated)
        assert hg.load(hg.save(vessel, tmp_path / "ship.toml")).moulded.depth == approx(8.75)


def test_the_key_moves_no_hull_and_no_position():
    keys = dict(
        superstructures=[hg.Superstructure(name="Poop", x=(0, 20), height=2)],
        tanks=[hg.Tank(name="Fuel", x=(30, 40), z=("10%", "50%"), density=1)],
    )
    found, stated = with_a_well(**keys), with_a_well(freeboard_deck=8.75, **keys)
    assert stated.datum == found.datum
    assert np.array_equal(stated.solid.vertices, found.solid.vertices)
    assert stated.spaces[0].solid.bounds[:, 2] == approx([0.646, 3.23])


def test_a_stated_height_has_the_hulls_sheer():
    """The sheer rises straight by 1 m, so the deck is at 8.5 m amidships."""
    corners = [(x, y, z) for x, top in ((0, 8), (100, 9)) for y in (-7, 7) for z in (0, top)]
    vessel = shapes.vessel_of(shapes.convex(corners), draft=5, freeboard_deck=8.5)
    assert vessel.moulded.deck_line.freeboard_deck(np.array([10, 90])) == approx([8.1, 8.9])
    assert not about_the_deck(vessel)


def test_the_hull_above_a_lower_freeboard_deck_is_a_superstructure():
    """By regulation 3(9). With E = L, the whole deduction is 0.86 + 0.21 × 11/37 m at L = 96 m."""
    vessel = flush(freeboard_deck="Tween deck", decks=[hg.Deck(name="Tween deck", z=6)])
    table = hg.freeboard_table(vessel)
    assert table.correction[4] == approx(-(0.86 + 0.21 * 11 / 37))
    assert everywhere(vessel) == approx([6] * 3)
    assert hg.stability_summary(vessel).deck_edge_angle == approx(degrees(atan(1 / 7)), abs=0.02)
    assert not about_the_deck(vessel)
    assert "where the hull has no deck" in about_the_deck(flush(freeboard_deck=6))[0]


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        (8750, "above the hull's deck"),
        (9, "0.25 m above the hull's deck"),
        (0.875, "not above the design waterline"),
        ([[0, 8.75], [80, 8.75], [100, 87.5]], "above the hull's deck"),
        ([[0, 8.75], [100_000, 8.75]], "beyond the hull"),
    ],
)
def test_a_deck_that_is_not_on_the_hull_is_not_used(stated, words):
    vessel = flush(freeboard_deck=stated)
    assert words in about_the_deck(vessel)[0]
    assert everywhere(vessel) == approx([8.75] * 3)


@pytest.mark.parametrize(
    ("stated", "words"),
    [
        ("Main", 'no deck is named "Main"'),
        ([[0, 8]], "two or more points"),
        ([0, 8], "two or more points"),
        ([[100, 8], [0, 8]], "from aft to forward"),
        (True, "number"),
    ],
)
def test_a_malformed_deck_is_refused(stated, words):
    with pytest.raises(hg.InputError, match=f"freeboard_deck.*{words}"):
        flush(freeboard_deck=stated)


def test_a_stepped_sheer_has_one_deck():
    """The low deck is at 3.64 m where the step begins. The deck above it rises by 0.04 m in 1 m."""
    vessel = hg.load(CASES / "stepped_sheer.toml")
    assert everywhere(vessel) == approx([3.64] * 3, abs=0.03)
    depth = hg.particulars(vessel).depth
    rows = hg.scantlings(vessel.replace(structure=dict(rule="bki"))).rows
    assert [row["fitted"] for row in rows if row["member"] == "Depth"] == [depth]
    for side in covered_deck_lines(vessel):  # the drawings show it under the raised deck
        assert np.interp(vessel.midships, side[:, 0], side[:, 2]) == approx(depth)
    assert vessel.datum.locate("z", "100%") == approx(4.62, abs=1e-3)  # as it was released


def test_a_forecastle_given_as_a_hull_counts_in_the_equipment_number():
    vessel = hg.load(CASES / "en_step.toml")
    number = 1107 ** (2 / 3) + 2 * (1 + 2.4) * 9 + (40 * 1 + 10 * 2.4) / 10
    assert hg.outfit_summary(vessel).equipment_number == approx(number) == approx(174.6, abs=0.05)
    assert "fail" in hg.outfit(vessel, criteria="anchoring").status


@pytest.mark.parametrize(("breadth", "height"), [(8, 3.75 + 2.5), (3, 3.75)])
def test_a_house_in_the_hull_counts_in_the_equipment_number_if_it_is_broad(breadth, height):
    place = dict(x=(10, 20), y=(-breadth / 2, breadth / 2), z=(8.75, 11.25))
    as_hull = flush().replace(hulls=[*flush().hulls, hg.Box(**place)])
    for vessel in (as_hull, flush(deckhouses=[hg.Deckhouse(name="House", **place)])):
        assert hg.outfit_summary(vessel).effective_height == approx(height)


def test_each_step_is_listed_and_a_superstructure_may_stand_on_one():
    parts = ((0, 100), (0, 8)), ((0, 20), (8, 10)), ((45, 55), (8, 10.2)), ((90, 100), (8, 10.5))
    vessel = boxes(*parts, superstructures=[dict(name="Upper", x=(0, 10), height=2)])
    found = {s.superstructure.name: s.superstructure.height for s in vessel._erections.spans}
    assert found == approx({"Upper": 2, "Poop": 2, "Bridge": 2.2, "Forecastle": 2.5})
    assert vessel._erections.heights(np.array([5, 15, 30, 95])) == approx([4, 2, 0, 2.5])
    assert hg.outfit_summary(vessel).effective_height == approx(3 + 4)
    # The bridge covers midships, so it stays a part of the hull girder.
    assert vessel._erections.girder.volume == approx(14 * (800 + 22), rel=1e-4)


def test_a_compartments_point_in_a_step_keeps_the_spaces_that_reach_up_there():
    parts = ((0, 100), (0, 8)), ((80, 100), (8, 10.5))
    named = [dict(name="Store", at=(85, 0, 9)), dict(name="Peak", at=(95, 0, 9))]
    vessel = boxes(*parts, bulkheads=[dict(x=90)], compartments=named)
    volumes = {space.name: space.solid.volume for space in vessel.watertight_spaces}
    assert volumes == approx({"Store": 14 * (720 + 25), "Peak": 14 * 105})
