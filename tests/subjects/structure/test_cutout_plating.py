"""The plating and the hull girder of a box barge with cutouts, against closed forms."""

from math import pi

from pytest import approx

import hullgeo as hg

BARGE = hg.Pontoon(length=40, beam=10, depth=4)
MOONPOOL = hg.Box(name="Moonpool", x=(22, 26), y=(-1.5, 1.5), z=(-1, 9))
STEEL = 7.85e-3  # t for each m² and mm
PLATES = hg.Structure(thickness=10, framing=0)


def barge(*cutouts, **keys):
    given = {"draft": 2, "hulls": [BARGE], "structure": PLATES, "cutouts": cutouts}
    return hg.Vessel(**given | keys)


def added(*cutouts, **keys):
    return barge(*cutouts, **keys).structure_weight.mass - barge(**keys).structure_weight.mass


def test_the_opening_is_lost_and_the_wall_is_plated():
    thruster = hg.Cylinder(ends=[(35, -6, 1), (35, 6, 1)], diameter=1)
    assert added(thruster) == approx((10 * pi - pi / 2) * 10 * STEEL, rel=2e-4)
    assert added(MOONPOOL) == approx((14 * 4 - 2 * 12) * 10 * STEEL)
    thick = MOONPOOL.replace(plating=hg.Plating(thickness=20))
    assert added(thick) == approx((14 * 4 * 20 - 2 * 12 * 10) * STEEL)


def test_a_wall_is_plated_as_its_hull_is():
    hull = BARGE.replace(plating=hg.Plating(material="aluminium", bottom=8, side=6, deck=4))
    found = added(MOONPOOL, hulls=[hull], structure=hg.Structure(framing=0))
    assert found == approx((14 * 4 * 6 - 12 * 8 - 12 * 4) * 2.66e-3)


def test_bulkheads_decks_and_superstructures_lose_their_share():
    keys = {
        "bulkheads": [hg.Bulkhead(x=24)],
        "decks": [hg.Deck(name="Tank top", z=1)],
        "superstructures": [hg.Superstructure(name="Bridge", x=(20, 30), height=2)],
    }
    assert added(MOONPOOL, **keys) == approx((14 * 6 - 4 * 12 - 3 * 4) * 10 * STEEL)


def test_the_flat_walls_are_among_the_plates():
    areas = {row["plate"]: row["area"] for row in hg.plate_table(barge(MOONPOOL)).rows}
    assert areas["bottom"] == approx(400 - 12)
    assert sum(area for name, area in areas.items() if "Moonpool" in name) == approx(14 * 4)


def test_a_short_cutout_is_an_opening_in_the_hull_girder_and_a_long_one_has_walls():
    assert hg.midship_section(barge()).section_area == approx(0.28)
    assert hg.midship_section(barge(MOONPOOL)).section_area == approx(0.28 - 0.06)
    far = MOONPOOL.replace(x=(30, 34))
    assert hg.midship_section(barge(far)).section_area == approx(0.28)
    hopper = MOONPOOL.replace(x=(5, 35))
    decks = [hg.Deck(name="Tween deck", z=2.5, watertight=True)]
    assert hg.midship_section(barge(hopper, decks=decks)).section_area == approx(0.3 + 0.07)
