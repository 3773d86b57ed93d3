"""ISO 12215-5 as a verdict: loads, limits, materials, its range, and when it is chosen."""

from math import sqrt

import numpy as np
import pytest
import shapely

import hullgeo as hg
from hullgeo.subjects.structure.midship_framing import MidshipFraming
from hullgeo.subjects.structure.weights import zones_of
from tests.subjects.structure.boats import SHAPES, SLOW, box, need, pilot, rows

approx = pytest.approx
pytestmark = pytest.mark.slow


def test_the_pilot_boat_is_judged_on_her_slamming_pressure_with_her_own_plating():
    found, terms = rows(pilot()), hg.midship_section(pilot())
    mass, length, beam = 1000 * terms.loaded_mass, terms.waterline_length, terms.chine_beam
    n = 0.32 * (length / beam / 10 + 0.084) * (50 - terms.deadrise) * 24**2 * beam**2 / mass
    slam = 0.1 * mass / length / beam * (1 + sqrt(0.8) * n) * 0.1 * mass**0.15 / 0.21**0.3
    assert found["Bottom plating"]["load"] == approx(slam, rel=5e-3)
    assert slam > 70
    shell = [found[f"{zone} plating"] for zone in ("Bottom", "Side", "Deck")]
    # Her chine is under water amidships, so the side's lowest panel is slammed too.
    assert [(r["fitted"], r["status"]) for r in shell] == [(6, "pass"), (5, "fail"), (4, "pass")]
    assert "2008 edition, preliminary" in hg.scantlings(pilot()).title


@pytest.mark.parametrize("name", ["pilot_boat.toml", "pilot_boat_iso.toml"])
def test_the_section_draws_the_floor_as_deep_as_it_was_judged(name):
    framing = MidshipFraming(pilot() if "iso" in name else hg.load(SHAPES / name))
    depth = framing.members["Bottom transverse"].profile.depth / 1000
    points = np.concatenate(framing.half(1).edges["Bottom transverse"])
    assert points[:, 0].max() > 1.3
    inside = points[(points[:, 0] > 0.4) & (points[:, 0] < 1.3)]
    assert shapely.distance(shapely.points(inside), framing.hull.boundary) == approx(depth, 0.01)


@pytest.mark.parametrize(
    ("members", "failed"),
    [
        ({"Main frame": "FB 130x10"}, "Main frame, web slenderness"),
        ({"Main frame": "L 60x80x5"}, "Main frame, flange slenderness"),
        ({"Floor": "T 90x2.4+150x30"}, "Floor, web area"),
    ],
)
def test_a_profile_with_modulus_enough_fails_on_its_other_limits(members, failed):
    heavy = box({"members": members}, service={"speed": 12, "design_category": "A"})
    assert hg.scantlings(heavy).faults == [failed]


def test_a_web_loses_the_notches_of_its_longitudinals():
    sizes = {"Bottom longitudinal": "FB 60x6", "Bottom transverse": "T 200x6+80x8"}
    found = rows(box({"framing_system": "longitudinal", "members": sizes}))
    assert found["Bottom transverse, web area"]["fitted"] == approx((200 - 60) * 6 / 100)


def test_girders_shorten_the_spans_and_run_between_bulkheads():
    boat = box({"girder_spacing": 1.3, "stringer_spacing": 0.7}, bulkheads=[hg.Bulkhead(x=3)])
    spans = [need(boat, name).span for name in ("Floor", "Main frame", "Deck beam")]
    assert spans == approx([1.2, 0.6, 1.2])
    drawn = {strip.member for strip in MidshipFraming(boat).strips}
    for name in ("Centre girder", "Side stringer", "Deck girder"):
        assert need(boat, name).span == approx(5, abs=0.02)
        assert name in drawn


def test_a_bulkhead_has_its_head_of_water_or_that_of_its_tank():
    walls, tanks = [hg.Bulkhead(x=3)], [hg.Tank(name="Fuel", x=(3, 4), z=(0, 0.6), density=0.85)]
    assert need(box(bulkheads=walls), "Bulkhead plating").load == approx(7 * 0.8)
    boat = box(bulkheads=walls, tanks=tanks)
    assert need(boat, "Bulkhead plating").load == approx(10 * 0.8)
    assert need(boat, "Tank plating").load == approx(10 * 1.0)


def test_a_bulkhead_is_judged_in_its_own_material_inside_a_steel_hull():
    hull = hg.Pontoon(length=8, beam=2.4, depth=1.2, plating={"material": "steel"})
    found = rows(box(hulls=[hull], bulkheads=[hg.Bulkhead(x=3)]))
    for name, stress in (("Bottom plating", 0.9 * 235), ("Bulkhead plating", 0.9 * 125)):
        row = found[name]
        assert row["required"] == approx(400 * sqrt(row["load"] * 0.5 / 1000 / stress))


def test_the_floor_of_a_tunnel_is_not_taken_for_a_deck_under_water():
    tunnel = hg.Box(x=(3.9, 4.1), y=(-2, 2), z=(0.1, 0.3))
    plain = need(box(), "Deck plating").load  # the tunnel takes 1 % of her mass
    assert need(box(cutouts=[tunnel]), "Deck plating").load == approx(plain, rel=0.01)


def test_cargo_loads_the_deck_that_it_stands_on():
    cargo = hg.Weight(name="Fish", mass=5, cog=(4, 0, 1.5), x=(3.5, 4.5), y=(-1, 1), z=(1.2, 2))
    row = rows(box({"deck": 3}, weights=[cargo]))["Deck plating"]
    assert (row["load"], row["status"]) == (approx(1.5 * 9.81 * 5 / 2), "fail")
    assert rows(box({"deck": 3}))["Deck plating"]["status"] == "pass"


@pytest.mark.parametrize(("material", "size"), [("plywood", "Timber "), ("grp", "Hat ")])
def test_each_material_gets_stiffeners_that_suit_it(material, size):
    table = hg.scantlings(box({"material": material}))
    assert table.passed
    assert all(each.startswith(size) for each in table.size[table.unit == "cm³"])
    with pytest.raises(
        hg.InputError, match=f'cannot be FB 60x6 on {material}; give such as "{size}'
    ):
        box({"material": material, "members": {"Floor": "FB 60x6"}})


def test_a_laminate_is_weighed_by_its_glass_content():
    bottom = zones_of(box({"material": "grp", "glass_content": 50, "bottom": 8}))[0]
    assert bottom.mass == approx(8 * 2.4 * 0.008 / (0.5 / 2.56 + 0.5 / 1.2))


def test_a_light_sailing_boat_is_slammed_by_her_righting_lever():
    boat = box(
        hulls=[hg.Pontoon(length=8, beam=2.4, depth=1.2)],
        sails=[hg.Sail(name="Main", area=40, centre=(4, 5))],
        weights=[hg.Weight(name="Keel", mass=1.2, cog=(4, 0, -1.5), group="lightship")],
        service={"design_category": "B"},
    ).replace(draft=0.05)
    terms, curve = hg.midship_section(boat), hg.gz_curve(boat, heels=range(61))
    factor = sqrt(10 * curve.gz.max() * sqrt(8) / (1000 * terms.loaded_mass) ** 0.33)
    assert factor > 1.3
    assert terms.slamming_factor == approx(factor, rel=0.01)


def test_a_multihull_never_plainly_passes_and_her_wet_deck_is_slammed():
    hulls = [hg.Pontoon(length=8, beam=1, depth=1.2, centrelines=(-1.5, 1.5))]
    hulls += [hg.CrossDeck(wet_deck=0.8, top=1.2, x=(0, 8), ramp=0)]
    table = hg.scantlings(box({"wave_height": 1}, hulls=hulls, service={**SLOW, "speed": 20}))
    row = next(row for row in table.rows if row["member"] == "Wet deck plating")
    assert row["load"] == approx(3 * 0.5 * 20 * (1 + 4 / sqrt(8)) * (1 - 0.85 * 0.3))
    assert set(table.status) == {"incomplete"}
    assert table.out_of_range.all()


@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"service": {**SLOW, "speed": 55}}, "over 50 knots"),
        ({"structure": {"yield_stress": 215}}, "yield_stress as welded"),
        ({"service": {"design_category": "C"}}, "give the top speed"),
        ({"hulls": [hg.Pontoon(length=25, beam=2.4, depth=1.2)]}, "a hull over 24 m"),
        (
            {
                "hulls": [
                    hg.Pontoon(length=8, beam=2.4, depth=1.2),
                    hg.Box(x=(2, 6), y=(-0.2, 0.2), z=(0.7, 1.1), centrelines=(-3, 3)),
                ]
            },
            "a multihull",
        ),
    ],
)
def test_what_the_standard_cannot_judge_is_incomplete(keys, reason):
    table = hg.scantlings(box(**keys))
    assert table.verdict == "incomplete"
    assert reason in table.reason[0]


def test_check_passes_a_boat_whose_members_are_all_chosen_and_reads_her_category():
    table = hg.check(box(), criteria="scantlings")
    assert table.passed
    assert not any("design_category" in notice for notice in table.notices)


@pytest.mark.parametrize(
    ("length", "keys", "title"),
    [
        (8, {}, "ISO"),
        (8, {"stiffener_spacing": 0.3}, "ISO"),
        (8, {"material": "plywood"}, "ISO"),
        (25, {}, "BKI"),
        (8, {"service_range": "L"}, "BKI"),
        (8, {"web_spacing": 2}, "BKI"),
        (8, {"members": {"Keel strake": 9}}, "BKI"),
    ],
)
def test_a_boat_with_no_rule_gets_the_one_that_suits_her_and_keeps_her_weight(length, keys, title):
    structure = hg.Structure(thickness=6, **keys)
    hull = hg.Pontoon(length=length, beam=2, depth=1)
    boat = hg.Vessel(draft=0.5, hulls=[hull], structure=structure)
    assert f"scantlings by {title}" in hg.scantlings(boat).title
    area = 2 * (length * 2 + length + 2)
    assert boat.structure_weight.mass == approx(1.3 * area * 0.006 * structure.material)
    if structure.material > 1:
        assert hg.midship_section(boat).least_modulus > 0


@pytest.mark.parametrize("other", ["steel", "hdpe"])
def test_a_small_part_of_another_material_does_not_change_the_hulls(other):
    step = hg.Box(x=[-0.4, 0.1], y=[-0.5, 0.5], z=[0.7, 0.9], plating={"material": other})
    found = rows(box({"material": "plywood"}, hulls=[*box().hulls, step]))
    alone = rows(box({"material": "plywood"}))
    assert found["Bottom plating"]["required"] == pytest.approx(alone["Bottom plating"]["required"])
    assert found["Hulls of another material"]["status"] == "incomplete"
    assert "Hulls of another material" not in alone


def test_the_top_of_a_shaft_boss_does_not_thicken_the_deck():
    hull = hg.Ship(length=15, beam=5.2, depth=2.6, cb=0.52, rise_of_floor=0.5, stern="transom")
    given = {"rule": "iso-12215-5", "stiffener_spacing": 0.1}
    trawler = hg.Vessel(draft=1.9, hulls=[hull], structure=given, service=SLOW)
    assert need(trawler, "Deck plating").required == approx(1.5 + 0.07 * 15, rel=1e-3)


def test_a_side_panel_whose_middle_is_under_water_has_the_bottoms_least_thickness():
    hull = hg.Pontoon(length=8, beam=2.4, depth=0.9)
    side = need(box({"stiffener_spacing": 0.1}, hulls=[hull]), "Side plating")
    assert side.required == approx(1 + 0.02 * 2.36 * sqrt(8) + 0.1 * 9840**0.33)


@pytest.mark.parametrize(
    ("service", "words"),
    [
        ({"design_category": "C"}, "may be too light; give the top speed"),
        ({"speed": 6}, "so A is taken"),
        ({**SLOW, "speed": 55}, "over 50 knots"),
    ],
)
def test_her_weight_says_what_the_rule_lacked(service, words):
    assert words in " ".join(hg.weight_estimate(box(service=service)).notices)
    assert words not in " ".join(hg.weight_estimate(box()).notices)
