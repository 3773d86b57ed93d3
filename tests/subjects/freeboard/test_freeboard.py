import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes
from tests.samples import sample

SETS = ["load-line", "bow-height"]


def steps(vessel, rule="load-line"):
    rows = hg.freeboard_table(vessel, rule).rows
    return [1000 * row["correction"] for row in rows[:-3]], rows[-3]["freeboard"]


def judged(vessel, rule, displacement, lcg=None):
    cog = (lcg or vessel.midships, 0, 1)
    return hg.check(vessel, criteria=rule, displacement=displacement, cog=cog)


def test_a_flush_decked_box():
    """L is 96 % of 62.5 m."""
    found, required = steps(shapes.pontoons(62.5, 12, 5, draft=3))
    short = 7.5 * 40 * 0.35
    expected = [573, short, (573 + short) * 0.32 / 1.36, 125, 0, 0.75 * 12.506 * 30]
    assert found == approx(expected, abs=0.02)
    assert required == approx(sum(expected) / 1000, abs=2e-5)


def test_superstructures_count_only_when_closed_wide_and_with_a_forecastle():
    def house(x, half=6, top=7, buoyant=True):
        return hg.Deckhouse(name="H", x=x, y=(-half, half), z=(5, top), buoyant=buoyant)

    def corrections(*houses):
        return steps(shapes.pontoons(62.5, 12, 5, draft=3, deckhouses=houses))[0]

    forecastle, poop = house((56.5, 62.5)), house((0, 26.5), top=5.9)
    _, short, _, _, deduction, sheer = corrections(forecastle, poop)
    assert short == approx(7.5 * 40 * 0.05)  # E = 6 + 24 / 2
    assert deduction == approx(-0.21 * (350 + 510 * 36 / 61))
    credit = 200 * 6 / (3 * 60)  # the forecastle is 0.2 m over the standard height
    assert sheer == approx(0.5 * (12.506 * 30 - credit), abs=0.02)
    assert corrections(poop)[4] == 0
    assert corrections(house((0, 30), half=5), house((50, 62.5), buoyant=False)) == corrections()


@pytest.mark.parametrize(
    ("aft", "forward", "deficiency"), [(0.75, 1.5, 0), (3, 0, 250), (0, 4, 125)]
)
def test_sheer_is_measured_and_an_excess_offsets_only_as_allowed(aft, forward, deficiency):
    """A parabolic sheer on a hull with a plumb stem and L = 60 m."""
    hull = hg.RoundBilge(
        length=60,
        beam=10,
        depth=5,
        draft=3,
        cb=0.6,
        stem_rake=0,
        sheer_aft=aft,
        sheer_forward=forward,
    )
    assert steps(hg.Vessel(hulls=[hull], ap=0))[0][5] == approx(0.75 * deficiency, abs=4)


@pytest.mark.parametrize(
    ("length", "tabular"), [(24, 200), (72.5, 761.5), (100, 1271), (200, 3264)]
)
def test_the_table(length, tabular):
    vessel = shapes.pontoons(length, 10, 5, draft=3, ap=0)
    assert steps(vessel)[0][0] == approx(tabular)


@pytest.mark.parametrize("length", [24, 400])
def test_a_length_off_the_table_is_not_applicable(length):
    vessel = shapes.pontoons(length, 10, 5, draft=3)
    verdicts = judged(vessel, ["load-line", "bow-height"], 300)
    assert list(verdicts.status[verdicts.name != "Every criterion"]) == ["not applicable"] * 3
    assert verdicts.faults == ["load-line: Every criterion", "bow-height: Every criterion"]
    assert steps(vessel) == ([], None)


def test_freeboard_and_bow_height_pass_and_fail():
    vessel = shapes.pontoons(62.5, 12, 5, draft=3)
    least = (6075 * 0.6 - 1875 * 0.36 + 200 * 0.216) * (
        2.08 + 0.609 / 0.96 - 1.603 - 0.0129 * 60 / 4.25
    )
    for draft, statuses in ((2, ["pass", "pass"]), (3, ["pass", "fail"]), (4, ["fail", "fail"])):
        found = judged(vessel, ["load-line", "bow-height"], 750 * 1.025 * draft)
        assert (list(found.status[:2]), found.value[:2]) == (statuses, approx(5 - draft))
        assert found.limit[1] == approx(least / 1000)


def test_ncvs():
    table = hg.freeboard_table(sample("tour_catamaran"), "NCVS")
    sheer = 2.5 * 47.02 * 0.75 / 600
    assert table.freeboard[3] == approx(0.4092, abs=5e-5)  # the published figure, before sheer
    assert table.freeboard[-3:] == approx([0.4092 + sheer, 1.668, 1.2588 - sheer], abs=1e-4)
    house = hg.Deckhouse(name="H", x=(0, 12), y=(-6, 6), z=(5, 7), buoyant=True)
    found = steps(shapes.pontoons(60, 12, 5, draft=3, deckhouses=[house]), "ncvs")[0]
    assert found == approx([520, 520 * 0.32 / 1.36, 210, -200, 2250 * 0.65 / 6])


@pytest.mark.parametrize(
    ("name", "rule"),
    [("tour_catamaran", "ncvs"), ("catamaran", "load-line"), ("pontoon", "load-line")],
)
@pytest.mark.slow
def test_the_samples_name_their_freeboard_rule(name, rule):
    vessel = sample(name)
    rows = hg.check(vessel, case=vessel.cases[1].name).rows
    assert [row["status"] for row in rows if row["rule"] == rule] == ["pass"]


def test_trim_and_weight_margin():
    vessel = shapes.pontoons(draft=5)
    assert judged(vessel, ["trim", "weight-margin"], 10000, lcg=49.5).passed
    found = judged(vessel, ["trim", "weight-margin"], 10500, lcg=52)
    assert list(found.status) == ["fail", "fail", "pass"]
    assert found.value[1] == approx(100 * (10250 / 10500 - 1))
    assert judged(vessel.replace(checks=hg.Checks(trim=2)), "trim", 10500, lcg=52).passed
    assert set(judged(shapes.pontoons(), "weight-margin", 9000).status) == {"incomplete"}


def test_catamaran_proportions():
    found = hg.check(sample("tour_catamaran"), case="Departure", criteria="catamaran-proportions")
    ratios = [17.02 / 1.705, 9.92 / 2.5, 8.215 / 17.02, 8.215 / 1.705, 1.705 / 0.832, 1.705 / 9.92]
    assert found.value[::2] == approx(ratios, rel=2e-4)
    assert list(found.name[found.status == "fail"]) == ["S/B1"]
    twin = shapes.vessel_of(shapes.joined(shapes.box(y=(5, 15)), shapes.box(y=(-15, -5))), draft=4)
    assert judged(twin, "catamaran-proportions", 8000).value[::2] == approx(
        [10, 3, 0.2, 2, 2.5, 1 / 3]
    )
    single = judged(shapes.pontoons(draft=4), "catamaran-proportions", 8000)
    assert list(single.status) == ["not applicable", "incomplete"]


def test_a_superstructure_counts_once_however_it_is_pieced():
    def judge(*boxes, rake=0):
        houses = [
            hg.Deckhouse(name="H", x=x, y=y, z=z, buoyant=True, front_rake=rake)
            for x, y, z in boxes
        ]
        found = judged(shapes.pontoons(50, 10, 4, draft=2, deckhouses=houses), SETS, 1025)
        return [*found.limit[:2], *found.value[:2]]

    x, y, z = (20, 50), (-5, 5), (4, 6)
    whole = judge((x, y, z))
    assert whole[2:] == approx([2, 4])
    assert judge((x, y, z), ((25, 40), y, (4, 8))) == approx(whole)
    assert judge(((20, 47.5), y, z), ((47.5, 50), y, z)) == approx(whole)
    assert judge((x, y, (4, 5)), (x, y, (5, 6))) == approx(whole)
    assert judge((x, (-5, 0), z), (x, (0, 5), z)) == approx(whole)
    assert judge((x, y, z), rake=45)[3] == approx(2, abs=1e-3)


def test_a_trimarans_depth_is_her_main_hulls():
    ama = hg.Pontoon(length=20, beam=1, depth=2.2, centrelines=[-8, 8], offset=(15, 0, 0))
    vessel = hg.Vessel(hulls=[hg.Pontoon(length=50, beam=4, depth=4), ama], draft=1.5)
    assert steps(vessel)[0][3:] == approx([80, 0, 0.75 * 12.506 * 26], abs=0.02)


def test_the_spacing_of_asymmetric_hulls_is_that_of_their_centrelines():
    hull = hg.RoundBilge(length=20, beam=1.5, depth=2, cb=0.5, asymmetry=1, centrelines=[-2, 2])
    found = judged(hg.Vessel(hulls=[hull], draft=0.8), "catamaran-proportions", 20)
    assert found.value[4] == approx(0.2, rel=1e-3)


def ship(*superstructures, depth=5, **keys):
    """A box with L = 60 m from x = 2.5, whose standard height of superstructure is 1.8 m."""
    parts = [hg.Superstructure(name="S", x=x, height=h, **more) for x, h, more in superstructures]
    return shapes.pontoons(62.5, 12, depth, draft=2, superstructures=parts, **keys)


FULL_DEDUCTION, FLAT_DECK = 350 + 510 * 36 / 61, 12.506 * 30


def test_a_superstructure_counts_as_a_deckhouse_of_the_ships_breadth_does():
    house = hg.Deckhouse(name="H", x=(50.5, 62.5), y=(-6, 6), z=(5, 6.5), buoyant=True)
    step = hg.Box(x=(50.5, 62.5), y=(-6, 6), z=(5, 6.5))
    stated = ship(((50.5, 62.5), 1.5, {}))
    assert steps(stated)[0][4] == approx(-FULL_DEDUCTION * (0.07 + 0.07 * 2 / 3))  # E/L = 1/6
    for other in (ship(deckhouses=[house]), ship().replace(hulls=[*ship().hulls, step])):
        assert steps(other)[0] == approx(steps(stated)[0], abs=0.02)
        assert judged(other, SETS, 1500).value == approx(judged(stated, SETS, 1500).value, 1e-4)
    assert steps(ship(((50.5, 62.5), 1.5, dict(buoyant=False)))) == steps(ship())


def test_a_raised_quarterdeck_has_its_own_standard_height_for_six_tenths_of_the_length():
    def effective(forward, **keys):
        vessel = ship(((0, forward), 1.1, keys))  # the standard is 0.9 + 0.3 × 30/45
        return float(hg.freeboard_table(vessel).working[1].split("=")[1]) * 60

    assert effective(32.5) == approx(30 * 1.1 / 1.8, abs=0.04)
    assert effective(32.5, raised_quarterdeck=True) == approx(30, abs=0.04)
    assert effective(50.5, raised_quarterdeck=True) == approx(36, abs=0.04)


def test_a_tall_full_superstructure_earns_sheer_as_regulation_38_5_tabulates():
    ordinates = 600 * (1 + 3 * 0.444 + 3 * 0.111) / 8
    assert steps(ship(((0, 70), 2.4, {})))[0][5] == approx(0.25 * (FLAT_DECK - ordinates), abs=0.1)


def test_a_small_depth_is_credited_only_under_a_long_superstructure_amidships():
    assert steps(ship(((14, 51), 0.9, {}), depth=3))[0][3] == approx(-125 * 0.5)
    assert steps(ship(((16, 51), 1.8, {}), depth=3))[0][3] == 0


@pytest.mark.parametrize(
    ("bridge", "sheer", "deduction"),
    [(None, 1.2, 0), ((24, 36), 1.2, 75 * 0.65), ((27, 33), 1.2, 75 * 0.7 / 2), ((24, 36), 2, 75)],
)
def test_excess_sheer_is_deducted_as_far_as_midships_is_covered(bridge, sheer, deduction):
    """Parabolic sheer, `sheer` times the standard: 0.75 m aft and 1.5 m forward, for L = 60 m."""
    keys = dict(stem_rake=0, sheer_aft=0.75 * sheer, sheer_forward=1.5 * sheer)
    hull = hg.RoundBilge(length=60, beam=10, depth=5, draft=3, cb=0.6, **keys)
    parts = [hg.Superstructure(name="Bridge", x=bridge, height=1.8)] if bridge else []
    found = steps(hg.Vessel(hulls=[hull], superstructures=parts, ap=0))[0][5]
    assert found == approx(-deduction, abs=1)


@pytest.mark.parametrize(("length", "tabular"), [(60, 573), (100, 1135), (200, 2612), (365, 3433)])
def test_type_a_has_its_own_table_and_needs_no_forecastle(length, tabular):
    poop = hg.Superstructure(name="Poop", x=(0, 0.2 * length), height=2.3)
    checks = hg.Checks(freeboard_type="A")
    vessel = shapes.pontoons(length, 10, 5, draft=1, ap=0, superstructures=[poop], checks=checks)
    found = steps(vessel)[0]
    assert (found[0], found[1]) == approx((tabular, 0))
    assert found[4] == approx(-0.14 * np.interp(length, (24, 85, 122), (350, 860, 1070)))
    assert judged(vessel, SETS, 10 * length).status[2] == "not applicable"


def test_reserve_buoyancy_forward():
    least = (0.15 * (573 * 1.68 / 1.36 + 125) + 4 * 30) * 60 / 1000
    for parts, area, status in (([], 9, "fail"), ([((56.5, 70), 1.8, {})], 19.8, "pass")):
        row = judged(ship(*parts), "bow-height", 750 * 1.025 * 4).rows[1]
        assert (row["limit"], row["value"], row["status"]) == (approx(least), approx(area), status)


@pytest.mark.parametrize(("start", "counted"), [(48, 1.5), (53.4, 1.5), (57, 0)])
def test_sheer_counts_for_the_bow_only_if_it_runs_for_15_percent(start, counted):
    profile = [(0, 0), (62.5, 0), (62.5, 6.5), (start, 5), (0, 5)]
    wedge = shapes.convex([(x, y, z) for x, z in [*profile[1:4], (start, 0)] for y in (-6, 6)])
    bow = hg.Mesh(vertices=wedge[0], triangles=wedge[1])
    vessel = hg.Vessel(hulls=[hg.Pontoon(length=62.5, beam=12, depth=5), bow], draft=2)
    assert judged(vessel, "bow-height", 1537.5).value[0] == approx(3 + counted, abs=1e-3)


def test_the_deck_at_side_is_inside_a_bulwark_and_outside_a_trunk():
    rail = [shapes.box((0, 62.5), (y, y + 0.2), (5, 6.2)) for y in (-6, 5.8)]
    trunk = shapes.box((10, 50), (-4, 4), (5, 8))
    mesh = shapes.joined(shapes.box((0, 62.5), (-6, 6), (0, 5)), *rail, trunk)
    assert steps(shapes.vessel_of(mesh, draft=2))[0] == approx(steps(ship())[0])


def test_a_pass_at_a_light_draft_says_that_the_design_draft_fails():
    (row,) = judged(ship().replace(draft=4.5), "load-line", 1500).rows
    assert row["status"] == "pass"
    assert "the design draft would fail with 0.500 m" in row["rests_on"]
    assert "bow-height" in row["rests_on"]


def meshed(*boxes):
    return shapes.vessel_of(shapes.joined(*(shapes.box(*each) for each in boxes)), draft=2)


@pytest.mark.parametrize(("thickness", "freeboard"), [(0.6, 3), (2, 4.2)])
def test_a_thick_bulwark_is_no_deck_and_a_well_between_side_decks_is_named(thickness, freeboard):
    sides = [((0, 62.5), (y, y + thickness), (5, 6.2)) for y in (-6, 6 - thickness)]
    (row,) = judged(meshed(((0, 62.5), (-6, 6), (0, 5)), *sides), "load-line", 1537.5).rows
    assert row["value"] == approx(freeboard)
    assert ("1.20 m below the deck at side" in row["rests_on"]) == (thickness == 2)


def test_a_platform_at_the_stern_leaves_the_freeboard_incomplete_until_the_deck_is_stated():
    vessel = meshed(((0, 62.5), (-6, 6), (0, 3)), ((2.5, 62.5), (-6, 6), (3, 5)))
    assert hg.particulars(vessel).depth == approx(5)
    assert judged(vessel, "load-line", 1537.5).status == ["incomplete"]
    assert "give freeboard_deck" in hg.freeboard_table(vessel).warnings[-1]
    for deck in (3, 5):
        stated = vessel.replace(freeboard_deck=deck)
        (row,) = judged(stated, "load-line", 1537.5).rows
        assert (row["value"], hg.particulars(stated).depth) == approx((deck - 2, deck))
        assert row["status"] == "pass"


def test_a_step_that_is_set_in_counts_by_its_breadth():
    vessel = meshed(((0, 62.5), (-6, 6), (0, 5)), ((42.5, 62.5), (-5.7, 5.7), (5, 7)))
    assert hg.freeboard_table(vessel).working[1] == f"E/L = {0.95 / 3:.3f}"


def test_a_pass_amidships_says_that_her_stern_is_under_water():
    (row,) = judged(ship(), "load-line", 2700, lcg=26.5).rows
    assert row["status"] == "pass"
    assert "under water" in row["rests_on"]
