"""No load that the limiting curves allow fails `check`, and they are not needlessly low."""

from pathlib import Path

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.criteria import safe_tables
from hullgeo.floating.liquid_shift import excess_moments
from tests.criteria.loads_on_the_limit import loads_on_the_limit, reading
from tests.subjects.damage.test_damage_outputs import subdivided

STARTERS = Path(hg.__file__).parent / "starters"
SHIP = hg.Weight(name="Lightship", mass=400, cog=(20, 0, 3))
ONE_POINT = {"displacements": [1025], "trims": [0]}


def box(**more):
    hull = hg.Pontoon(length=40, beam=10, depth=5)
    return hg.Vessel(**{"draft": 2.5, "hulls": [hull], "weights": [SHIP], **more})


def test_a_convex_limit_is_safe_between_its_rows_and_trims():
    """For a least GM the limit is KM less that GM. A box has KM = T/2 + trim²/24T + B²/12T."""
    vessel = box(limits=[hg.Limit(quantity="gm", min=1)])
    table = hg.limiting_curves(vessel, displacements=[600, 800, 1000], trims=[0, 1])
    for trim, mass in np.random.default_rng(0).uniform((0, 600), (1, 1000), (200, 2)):
        draft = mass / 410
        limit = draft / 2 + (trim**2 / 24 + 100 / 12) / draft - 1
        assert limit - 0.2 < reading(table, "kg", trim, mass) < limit
    assert table.gmt == pytest.approx(1.003, abs=2e-3)
    envelope = hg.limiting_curves(
        vessel, displacements=[600, 800, 1000], trims=[0, 1], envelope=True
    )
    assert envelope.kg.tolist() == table.kg.reshape(2, 3).min(axis=0).tolist()


def test_a_table_stays_under_a_kink_and_ends_before_a_gap():
    trims, masses = np.array([0.0]), np.linspace(0, 4, 9)
    limits = np.where(masses == 3.5, np.nan, np.abs(masses - 1.1))[None]
    table = safe_tables.under(limits, trims, masses)[0]
    assert np.isnan(table).tolist() == [False] * 4 + [True]
    between = np.linspace(0, 3, 301)
    assert (np.interp(between, masses[::2][:4], table[:4]) <= np.abs(between - 1.1)).all()


def test_the_excess_of_a_deep_tank_is_that_of_the_wall_sided_formula():
    """The liquid's moment is FSM sin(heel) (1 + tan²/2), until it meets the top or the bottom."""
    tank = hg.Tank(name="Water", x=(10, 20), y=(-2, 2), z=(0, 5), density=1)
    heels = np.array([12.0, 30.0, 40.0])
    found = excess_moments(box(tanks=[tank]), np.zeros(1)).heeling(heels)
    angles = np.radians(heels)
    assert found == pytest.approx(10 * 4**3 / 12 * np.sin(angles) * np.tan(angles) ** 2 / 2)


def test_a_list_lowers_the_limit_as_the_wall_sided_formula_says():
    """GZ at 15° is (GM + BM tan²/2) sin, less GM tan(list) cos."""
    vessel = box(limits=[hg.Limit(quantity="gz", heel=15, min=0.3)])
    heel, listed, bm = np.radians(15), np.radians(2), 10 / 3
    form = bm / 2 * (np.tan(heel) ** 2 * np.sin(heel) - np.tan(listed) ** 3 * np.cos(heel))
    gm = (0.3 - form) / (np.sin(heel) - np.tan(listed) * np.cos(heel))
    assert gm < hg.limiting_curves(vessel, **ONE_POINT, max_list=2).gmt[0] < gm + 0.005


def test_a_kg_that_is_too_low_has_its_own_bound():
    vessel = box(limits=[hg.Limit(quantity="gm", min=1, max=2.5)])
    table = hg.limiting_curves(vessel, **ONE_POINT)
    assert 0 < table.min_kg[0] - (1.25 + 10 / 3 - 2.5) < 0.005
    assert any("a low KG can fail" in warning for warning in table.warnings)


def test_the_curves_end_at_a_load_line_that_one_case_names():
    cargo = [hg.Weight(name="Cargo", mass=300, cog=(20, 0, 2))]
    cases = [hg.Case(name="Light", criteria=["load-line"]), hg.Case(name="Deep", weights=cargo)]
    heavy = [SHIP.replace(mass=1600)]
    vessel = box(cases=cases, weights=heavy, limits=[hg.Limit(quantity="gm", min=0.2)])
    table = hg.limiting_curves(vessel, trims=[0], case="Deep")
    deepest = 410 * (5 - hg.freeboard_table(vessel).freeboard[-3])
    assert deepest - 0.2 < table.displacement[-1] <= deepest
    assert np.isfinite(table.kg).all()


def test_deck_cargo_has_a_curve_of_its_own():
    stack = hg.Weight(name="Timber", mass=100, cog=(20, 0, 9), x=(2, 38), z=(5, 13))
    bare = hg.Case(name="Bare", criteria=["imo-weather"])
    cases = [bare, bare.replace(name="Iced", icing=1), bare.replace(name="Full", weights=[stack])]
    table = hg.limiting_curves(box(cases=cases), **ONE_POINT)
    assert table.curve.tolist() == ["Other loads", "With Timber"]
    assert table.kg[1] < table.kg[0] - 0.1


def test_a_named_damage_lowers_the_curves_until_it_is_survived():
    hold = hg.Compartment(name="Hold", x=(14, 26), permeability=1)
    vessel = box(compartments=[hold], damages=[hg.Damage(name="Hole", floods=["Hold"])])
    vessel = vessel.replace(subdivision={"rule": "marpol"}, limits=[hg.Limit(quantity="gm", min=0)])
    table = hg.limiting_curves(vessel, **ONE_POINT, criteria=["own", "damage-named"], max_list=0)
    assert table.rule[0] == "damage-named"
    for rise, passes in ((0, True), (0.02, False)):
        load = {"displacement": 1025, "cog": (20, 0, table.kg[0] + rise)}
        assert hg.check(vessel, criteria="damage-named", **load).passed == passes


@pytest.mark.slow
def test_a_rule_of_damage_lowers_the_curves_for_a_load_with_a_list():
    vessel, rule = subdivided(), "damage-load-line"
    row = hg.limiting_curves(vessel, displacements=1476, trims=0, criteria=rule).rows[0]
    assert row["rule"] == rule
    for rise, passes in ((0, True), (0.02, False)):
        cog = (30, (row["gmt"] - rise) * np.tan(np.radians(0.5)), row["kg"] + rise)
        assert hg.check(vessel, criteria=rule, displacement=1476, cog=cog).passed == passes


def test_a_list_counts_under_a_hanging_load():
    crane = hg.Lever(name="Crane", mass=20, hook=(20, 8, 12), max_heel=10)
    vessel = box(levers=[crane])
    row = hg.limiting_curves(vessel, **ONE_POINT, max_list=2).rows[0]
    for rise, passes in ((0, True), (0.05, False)):
        cog = (20, (row["gmt"] - rise) * np.tan(np.radians(2)), row["kg"] + rise)
        assert hg.check(vessel, displacement=1025, cog=cog).passed == passes


def test_a_criterion_that_lacks_its_input_allows_no_load():
    table = hg.limiting_curves(box(), criteria="imo-passenger", **ONE_POINT)
    assert np.isnan([table.kg, table.gmt]).all()
    assert any("is incomplete; give passengers" in warning for warning in table.warnings)


def trawler():
    """The starter with wide and deep tanks, a low hatch, nets on deck, and ice."""
    vessel = hg.load(STARTERS / "trawler.toml")
    tanks = [
        hg.Tank(name="Bottom", x=("25%", "41%"), z=(-1, 1.4), fluid="ballast"),
        hg.Tank(name="Chilled", x=("66%", "72%"), y=(-1.6, 1.6), z=(1, 3.4), fluid="ballast"),
    ]
    nets = hg.Weight(name="Nets", mass=4, cog=(4, 0, 5.2), x=(2, 6), z=(4.4, 6), group="payload")
    iced = vessel.cases[-1].replace(
        name="Iced", icing=1, weights=[nets], criteria=["imo-fishing", "load-line"]
    )
    return vessel.replace(
        shell_thickness=8,
        tanks=[*vessel.tanks, *tanks],
        openings=[*vessel.openings, hg.Opening(name="Hatch", at=("25%", 1.5, 4.7))],
        cases=[iced],
    )


def barge():
    tank = hg.Tank(name="Fuel", x=(8, 12), y=(0, 4), z=(0, 4), fluid="diesel", mirror=True)
    return box(
        weights=[SHIP.replace(mass=900)],
        tanks=[tank],
        openings=[hg.Opening(name="Vent", at=(6, 4, 6), mirror=True)],
        cases=[hg.Case(name="Iced", icing=1, criteria=["imo-general", "imo-weather"])],
    )


def starter(name):
    return lambda: hg.load(STARTERS / f"{name}.toml")


@pytest.mark.parametrize(
    ("make", "count", "options"),
    [
        (barge, 4, {"displacements": [900, 1200], "trims": [-0.5, 1]}),
        pytest.param(trawler, 8, {"trims": [-0.5, 0.25, 1]}, marks=pytest.mark.slow),
        pytest.param(starter("tug"), 4, {}, marks=pytest.mark.slow),
        pytest.param(starter("catamaran"), 3, {}, marks=pytest.mark.slow),
    ],
)
def test_no_load_that_the_curves_allow_fails_check(make, count, options):
    vessel = make()
    for loaded in loads_on_the_limit(vessel, vessel.cases[0].name, count, 29, **options):
        verdicts = hg.check(loaded, criteria=loaded.cases[0].criteria)
        assert [row["name"] for row in verdicts.rows if row["status"] == "fail"] == []


@pytest.mark.slow
def test_a_load_that_is_8_cm_over_the_trawlers_curves_fails():
    vessel = starter("trawler")()
    for loaded in loads_on_the_limit(vessel, vessel.cases[0].name, 3, 29, higher=0.08):
        assert hg.check(loaded, criteria="imo-fishing").verdict == "fail"


@pytest.mark.slow
def test_the_exact_limit_is_that_of_one_curve_traced_alone():
    vessel, where = starter("trawler")(), {"displacements": [280, 330], "trims": [0.6]}
    exact = hg.limiting_kg(vessel, **where).kg
    assert hg.limiting_curves(vessel, **where).exact_kg == pytest.approx(exact, abs=2e-3)


@pytest.mark.parametrize(("max_list", "deepest"), [(0, 2.8), (2, 2.8 - 5 * np.tan(np.radians(2)))])
def test_the_curves_end_before_an_opening_is_under_water(max_list, deepest):
    """With 0.4 m of trim, an opening at the stern's corner is 0.2 m nearer to the water."""
    vent = hg.Opening(name="Vent", at=(0, -5, 3))
    vessel = box(limits=[hg.Limit(quantity="gm", min=1)], openings=[vent])
    masses = 410 * (deepest + np.array([-0.005, 0.005]))
    table = hg.limiting_curves(vessel, displacements=masses, trims=[0.4], max_list=max_list)
    assert np.isnan(table.kg).tolist() == [False, True]
    assert table["name"][1] == "Lowest opening above water at rest"


def test_grain_that_disagrees_with_its_bulk_does_not_share_a_curve():
    grain = [hg.Grain(name="Hold", volumetric_moment=100, stowage_factor=1.25)]
    cases = [
        hg.Case(name=name, grain=grain, bulk=[hg.Bulk(name="Hold", percent=percent)])
        for name, percent in (("Full", 100), ("Slack", 60))
    ]
    vessel = box(compartments=[hg.Compartment(name="Hold", x=(15, 25))], cases=cases)
    assert np.isfinite(hg.limiting_curves(vessel, **ONE_POINT, case="Full").kg).all()
    assert np.isnan(hg.limiting_curves(vessel, **ONE_POINT, case="Slack").kg).all()


@pytest.mark.parametrize(("max_list", "allowed"), [(0, True), (1, False)])
def test_a_list_counts_in_the_downflooding_height(max_list, allowed):
    """Category D asks for 0.4 m. The opening has 0.42 m, less 2 m × sin 1° with a list."""
    boat = hg.Vessel(
        draft=0.5,
        hulls=[hg.Pontoon(length=12, beam=4, depth=1.5)],
        openings=[hg.Opening(name="Vent", at=(6, 2, 0.92))],
        service={"crew": 2, "crowding_offset": 1, "design_category": "D"},
    )
    where = {"displacements": [24.6], "trims": [0], "criteria": "iso-12217-1"}
    table = hg.limiting_curves(boat, **where, max_list=max_list)
    assert np.isfinite(table.kg[0]) == allowed
    assert allowed or table["name"][0] == "Downflooding height"


def test_a_rule_outside_its_range_is_warned_of_unless_the_file_accepts_that():
    """The IS Code's pontoon criteria are for a beam of over three times the depth."""
    deep = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=30, beam=7, depth=4)])
    accepting = deep.replace(checks=hg.Checks(accept_outside_range=["imo-pontoon"]))
    point = {"displacements": [400], "trims": [0], "criteria": "imo-pontoon"}
    said = [" ".join(hg.limiting_curves(each, **point).warnings) for each in (deep, accepting)]
    assert ["uses imo-pontoon outside its range" in each for each in said] == [True, False]
