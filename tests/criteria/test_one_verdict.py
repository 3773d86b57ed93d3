"""A pass covers all that the file asks for, and every way to a verdict gives the same rows."""

import csv
import html
import json
import re
from pathlib import Path

import numpy as np
import pytest
import shapely
from pytest import approx
from scipy.integrate import cumulative_trapezoid
from scipy.optimize import brentq

import hullgeo as hg
from hullgeo.cli.main import main
from hullgeo.criteria.criterion import clauses_of
from hullgeo.criteria.findings import misses_of
from hullgeo.geometry.curves import section
from hullgeo.live.results import DesignResults
from hullgeo.vessel.lengths import load_line_length

CASES = Path(__file__).parents[1] / "cases"
HULL = hg.Pontoon(length=40, beam=10, depth=3)
LIGHTSHIP = hg.Weight(name="Lightship", mass=820, cog=(20, 0, 2), x=(0, 40))
LADEN = hg.Case(name="Laden", criteria=["imo-pontoon"])


def case(name):
    return hg.load(CASES / "verdicts" / f"{name}.toml")


def barge(**tables):
    return hg.Vessel(**dict(draft=2, hulls=[HULL], weights=[LIGHTSHIP], cases=[LADEN]) | tables)


def row_of(verdicts, **wanted):
    (row,) = (row for row in verdicts.rows if wanted.items() <= row.items())
    return row


def box_lever(beam, depth, draft, kg, heel):
    """GZ of a box, from its section clipped as a polygon."""
    turned = shapely.affinity.rotate(shapely.box(-beam / 2, 0, beam / 2, depth), -heel, (0, kg))

    def below(z):
        return turned & shapely.box(-99, -99, 99, z)

    return below(brentq(lambda z: below(z).area - beam * draft, -20, 20)).centroid.x


def test_grain_and_an_owners_limit_are_run_though_no_case_names_them():
    verdicts = hg.check(case("top_grain"))
    assert row_of(verdicts, rule="owner")["value"] == approx(4 / 2 + 10**2 / (12 * 4) - 3.7)
    # Grain Code B 5: a surface shifted by 25°, and 12 % more for its rise.
    lever = 1.12 * 40 * 10**3 * np.tan(np.radians(25)) / 12 / 1.3 / 2460
    heel = brentq(lambda a: box_lever(10, 7, 4, 3.7, a) - lever * (1 - 0.2 * a / 40), 20, 36)
    row = row_of(verdicts, name="Heel after the grain shifts")
    assert (row["value"], row["limit"], row["status"]) == (approx(heel, abs=0.05), 12, "fail")
    assert hg.check(case("top_grain"), criteria="imo-general").passed


def test_a_rule_of_damage_that_one_case_names_is_run_in_all():
    """With the aft quarter flooded, B of 3,099 t lies at x = 35 m or more, and G is at 30."""
    verdicts = hg.check(case("top_two_cases"))
    afloat = dict(rule="damage-load-line", name="Stays afloat and upright")
    assert row_of(verdicts, case="Light", **afloat)["status"] == "pass"
    lost = row_of(verdicts, case="Loaded", **afloat)
    assert (lost["status"], lost["damage"]) == ("fail", "Space 1")
    assert hg.check(case("top_two_cases"), case="Loaded").verdict == "fail"


def test_a_slow_rule_that_no_case_names_is_incomplete_and_says_how_to_run_it():
    vessel = case("top_two_cases")
    vessel = vessel.replace(cases=[each.replace(criteria="imo-general") for each in vessel.cases])
    rows = [row for row in hg.check(vessel).rows if row["status"] != "pass"]
    assert [(row["case"], row["rule"], row["status"]) for row in rows] == [
        (name, "damage-load-line", "incomplete") for name in ("Light", "Loaded")
    ]
    assert '"damage-load-line"' in rows[0]["reason"] and "hullgeo damage" in rows[0]["reason"]
    assert hg.check(vessel, criteria="imo-general").passed


def test_the_girder_is_held_to_the_files_limits():
    """The moment is integrated twice from polygons of the sections, against a straight load."""
    vessel = case("girder_over_limit")
    rest, x = hg.floating_position(vessel), np.linspace(1e-6, 18 - 1e-6, 61)
    drafts = rest.draft_ap - rest.trim * (x - vessel.perpendiculars[0]) / vessel.lpp
    areas = [
        (section(vessel.solid, 0, at) & shapely.box(-9, -9, 9, z)).area
        for at, z in zip(x, drafts, strict=True)
    ]
    weight = 58 / 18 * (1 + 12 * (rest.lcg - 9) * (x - 9) / 18**2)
    shear = cumulative_trapezoid(9.81 * (weight - 1.025 * np.array(areas)), x, initial=0)
    row = row_of(hg.check(vessel), name="Hogging moment")
    assert row["value"] == approx(cumulative_trapezoid(shear, x).max(), rel=0.02)
    assert (row["limit"], row["status"]) == (10, "fail")


def test_a_propeller_that_cannot_be_designed_is_incomplete():
    verdicts = hg.check(case("no_propeller"))
    assert verdicts.faults == ["propulsion: Every criterion"] and verdicts.verdict == "incomplete"


@pytest.mark.parametrize(
    ("tables", "rules"),
    [
        (dict(anchoring={}), {"anchoring"}),
        (dict(safety=dict(crew=4, passengers=0)), {"life-saving", "fire-equipment"}),
        (dict(electrical={}), {"electrical"}),
        (dict(propulsion=dict(shafts=1)), {"propulsion"}),
        (dict(structure=dict(thickness=4, rule="bki", counted=False)), {"scantlings"}),
        (dict(strength=dict(shear=1e4)), {"strength"}),
        (dict(damages=[dict(name="Holed", floods="Unassigned 1")]), {"damage-named"}),
        (dict(limits=[dict(quantity="gm", min=1, rule="Owner")]), {"owner"}),
    ],
)
def test_each_table_that_asks_for_a_verdict_has_rows(tables, rules):
    assert set(hg.check(barge(**tables)).rule) == {"imo-pontoon", *rules}
    assert set(hg.check(barge(**tables), criteria="imo-pontoon").rule) == {"imo-pontoon"}


def test_a_set_of_the_whole_vessel_is_judged_once_and_needs_no_load():
    anchors = dict(anchors=2, anchor_mass=100)
    cases = [LADEN.replace(criteria=["anchoring"]), LADEN.replace(name="Other")]
    named, unnamed = (barge(anchoring=anchors, cases=each) for each in (cases, cases[1:]))
    assert row_of(hg.check(named), name="Mass of each anchor")["case"] == "Laden"
    assert row_of(hg.check(unnamed), name="Mass of each anchor")["case"] == "The vessel"
    bare = hg.Vessel(draft=2, hulls=[HULL], anchoring=anchors)
    assert hg.check(bare).verdict == hg.check(bare, criteria="anchoring").verdict == "fail"
    assert hg.check(bare.replace(anchoring=None, strength=dict(shear=1))).verdict == "incomplete"


def test_a_case_that_capsizes_fails_without_criteria():
    vessel = case("capsizes_unjudged")
    kg = (50 * 1.8 + 15 * 8) / 65
    assert hg.hydrostatic_table(vessel, [1.3, 1.4, 1.5, 1.6]).kmt.max() < kg  # so GM is negative
    for verdicts in (hg.check(vessel), hg.check(vessel, case="Deck load")):
        row = row_of(verdicts, case="Deck load")
        assert (row["status"], row["value"]) == ("fail", approx(180)) and not verdicts


def sinking_barge():
    cargo = hg.Weight(name="Cargo", mass=500, cog=(20, 0, 2))
    return barge(cases=[LADEN, hg.Case(name="Overloaded", weights=[cargo])])


def test_a_case_that_sinks_fails_without_criteria():
    row = row_of(hg.check(sinking_barge()), case="Overloaded")
    assert (row["status"], row["value"], row["limit"]) == ("fail", 1320, approx(1200 * 1.025))
    with pytest.raises(hg.SinkingError):  # a figure typed as an argument is more likely a slip
        hg.check(barge(), criteria="imo-general", displacement=1320, cog=(20, 0, 2))


def test_nothing_judged_is_no_pass(capsys):
    assert main(["check", str(CASES / "verdicts/top_not_run.toml"), "--json"]) == 1
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [row["status"] for row in rows] == ["not applicable", "incomplete"]
    accepted = case("top_not_run").replace(checks=dict(accept_outside_range="iacs-s11"))
    assert hg.check(accepted).verdict == "incomplete"
    assert hg.check(accepted, criteria=["iacs-s11", "imo-general"]).passed
    assert not hg.check(case("top_not_run"), criteria=["iacs-s11", "imo-general"]).passed


def test_a_rule_outside_its_range_passes_only_if_the_file_accepts_that():
    towed = barge(service=dict(speed=8))
    verdicts = hg.check(towed)
    assert set(verdicts.status) == {"incomplete"} and (verdicts.margin > 0).all()
    assert "self-propelled" in verdicts.reason[0] and "accept_outside_range" in verdicts.reason[0]
    accepted = hg.check(towed.replace(checks=dict(accept_outside_range="IMO pontoon")))
    assert accepted.passed and "self-propelled" in accepted.rests_on[0]


@pytest.mark.slow
def test_a_ships_rule_does_not_pass_a_fast_boats_bottom():
    vessel = hg.load(CASES / "shapes/pilot_boat.toml")
    assert row_of(hg.scantlings(vessel), member="Bottom plating")["status"] == "incomplete"
    assert "pass" not in hg.check(vessel, criteria="scantlings").status
    accepted = vessel.replace(checks=dict(accept_outside_range="scantlings"))
    assert row_of(hg.scantlings(accepted), member="Bottom plating")["status"] == "pass"


def test_plating_under_ballast_has_the_greater_deduction():
    """S11.5: the elastic stress is 3.6 E (t/1000 s)², after 2 mm are taken off."""
    vessel = case("s11_bottom")
    name = dict(name="Bottom against buckling")
    row = row_of(hg.check(vessel, criteria="iacs-s11"), **name)
    modulus, waves = hg.midship_section(vessel).bottom_modulus, hg.rule_wave_loads(vessel)
    moment = waves.hogging.max() + hg.strength(vessel).moment.max()
    net = 800 * np.sqrt(moment / modulus / 1000 / (3.6 * 206e3))
    assert (row["limit"], row["status"]) == (approx(net + 2, abs=0.01), "fail")
    dry = row_of(hg.check(vessel.replace(tanks=[]), criteria="iacs-s11"), **name)
    assert (dry["limit"], dry["status"]) == (approx(net + 1, abs=0.01), "pass")


def test_a_name_with_a_semicolon_stays_in_one_note():
    notes = ['"Vent; port" floods at 5°', 'tanks "A; B", "C; D" are slack', "plain"]
    assert clauses_of("; ".join(notes)) == notes


def test_the_worst_miss_comes_first():
    limits = [dict(quantity="gm", min=4), dict(quantity="freeboard", min=5)]
    limits.insert(0, dict(quantity="downflooding_angle", min=30))
    misses = misses_of(hg.check(sinking_barge().replace(limits=limits)).rows)
    assert [(miss.cases[0], miss.status, miss.detail.split(": ")[-1]) for miss in misses] == [
        ("Overloaded", "fail", "1320.000 against 1230.000 t"),
        ("Laden", "fail", "1.000 against 5.000 m"),
        ("Laden", "fail", "3.167 against 4.000 m"),
        ("Laden", "incomplete", "add an [[opening]]"),
    ]


@pytest.mark.slow
def test_a_search_goes_on_beside_a_row_that_no_design_can_complete():
    vessel = barge(subdivision=dict(rule="marpol"), limits=[dict(quantity="gm", min=4)])
    best = hg.optimize(vessel, {"hull.beam": (10, 13)}, minimize="beam", workers=1, most_designs=30)
    beam = brentq(lambda b: 10 / b + b**3 / 240 - 2 - 4, 10, 13)  # GM of a box of 800 m³
    assert best.values["hull.beam"] == approx(beam, abs=0.02)
    assert not best.passed and "damage-marpol" in " ".join(best.table.warnings)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["top_two_cases", "capsizes_unjudged", "no_propeller", "sinks"])
def test_check_the_report_and_the_live_page_have_the_same_rows(name, tmp_path):
    vessel = sinking_barge().replace(anchoring={}) if name == "sinks" else case(name)
    verdicts, keys = hg.check(vessel), ("case", "rule", "name", "status")
    expected = [tuple(row[key] for key in keys) for row in verdicts.rows]

    built = hg.build(vessel, tmp_path, pdf=False, workers=1)
    with (tmp_path / "check.csv").open(encoding="utf-8-sig", newline="") as file:
        saved = [(row[0], row[1], row[3], row[8]) for row in csv.reader(file)]
    assert saved[-len(expected) :] == expected and not built.crashes
    first_page = html.unescape(built.report.read_text("utf-8").partition("</header>")[0])
    assert f'class="headline {verdicts.verdict}"' in first_page
    counted = re.search(r"(\d+) rows? (fails?|is|are)\b", first_page)
    assert int(counted[1]) == (verdicts.status == verdicts.verdict).sum()
    for row in verdicts.rows:
        if row["status"] in ("fail", "incomplete"):
            assert f"{row['rule']}: " in first_page and row["damage"] in first_page

    shown = set()
    for each in vessel.cases:
        results = DesignResults(vessel, each.name, None, None, 0.0)
        answer = results.stability()
        answer = results.slow_criteria() if answer.get("is_partial") else answer
        shown |= {tuple(row[key] for key in keys) for row in answer["criteria"]}
    assert shown == set(expected)


def test_a_rule_of_your_own_hides_no_built_in_set():
    limit = dict(quantity="gm", min=1, rule="strength")
    cargo = hg.Weight(name="Cargo", mass=100, cog=(20, 0, 2), x=(15, 25))
    vessel = barge(limits=[limit], strength=dict(sagging=10), weights=[LIGHTSHIP, cargo])
    row = row_of(hg.check(vessel), rule="built-in-strength")
    # A load W over a quarter of the length, on even buoyancy, gives W g (L - L/4)/8.
    assert (row["value"], row["status"]) == (approx(100 * 9.81 * 30 / 8, rel=2e-3), "fail")


@pytest.mark.slow
def test_a_named_damage_is_judged_by_the_rule_wherever_that_is_named():
    hull = HULL.replace(depth=4)
    keys = dict(hulls=[hull], bulkheads=[dict(x=x) for x in (8, 16, 24, 32)])
    keys["damages"] = [dict(name="Side", floods="Space 3")]
    in_case = barge(**keys, cases=[LADEN.replace(criteria="damage-load-line")])
    in_table = barge(**keys, subdivision=dict(rule="load-line"))
    one, other = (hg.check(each, criteria="damage-named") for each in (in_case, in_table))
    assert list(one.name) == list(other.name) == list(hg.check(in_case, damage="Side").name)
    assert "Range" in one.name and set(one.damage) <= {"Side", ""}


@pytest.mark.slow
def test_a_rule_that_leaves_out_every_case_is_no_pass():
    cargo = hg.Weight(name="Cargo", group="payload", mass=500, cog=(20, 0, 2))
    empty = hg.Case(name="Empty", omit="Cargo", criteria=["imo-pontoon", "damage-marpol"])
    vessel = barge(
        weights=[LIGHTSHIP.replace(mass=320), cargo], cases=[empty], bulkheads=[dict(x=20)]
    )
    assert hg.check(vessel).faults == ["damage-marpol: Every criterion"]
    holed = vessel.replace(damages=[dict(name="All", floods=["Space 1", "Space 2"])])
    assert "damage-named: Stays afloat and upright" in hg.check(holed).faults


@pytest.mark.slow
def test_the_engine_must_drive_her_in_her_fastest_case():
    vessel = case("no_propeller").replace(propulsion=dict(engines=[dict(name="Small", power=80)]))
    cases = [hg.Case(name=name, speed=speed) for name, speed in (("Slow", 6), ("Fast", 11))]
    for order in (cases, cases[::-1]):
        row = row_of(
            hg.check(vessel.replace(cases=order)), name="Engine: greatest power on a shaft"
        )
        assert row["status"] == "fail" and 'at 11 kn in case "Fast"' in row["reason"]


def test_a_slip_withholds_what_rests_on_it():
    decks, hatch = [dict(name="Main", z=3)], dict(deck="Main", at=(20000, 0), size=(8, 6))
    vessel = barge(structure=dict(thickness=12, counted=False), decks=decks, hatches=[hatch])
    assert set(hg.scantlings(vessel).status) <= {"incomplete", "not applicable"}
    twice = barge(weights=[LIGHTSHIP.replace(mass=410)] * 2, limits=[dict(quantity="gm", min=4)])
    assert np.isnan(hg.kg_margins(twice).margin[0]) and hg.kg_margins(twice).reason[0]


@pytest.mark.slow
def test_a_stated_deck_that_is_in_the_air_for_long_is_a_warning():
    vessel = case("stepped_sheer")
    stated = vessel.replace(freeboard_deck=4.6)
    assert "above the hull's deck" in " ".join(stated.warnings)
    assert load_line_length(stated).length == approx(load_line_length(vessel).length, rel=0.03)


def test_a_deck_under_water_and_a_case_with_no_criteria_are_warnings():
    """1,271 t on a waterplane of 400 m² need a draft of 3.1 m."""
    house = dict(name="House", x=(0, 40), height=2)
    deep = barge(weights=[LIGHTSHIP.replace(mass=1271)], superstructures=[house])
    assert "0.100 m under water" in " ".join(hg.check(deep).warnings)
    bare = barge(cases=[LADEN, hg.Case(name="Light")], strength=dict(shear=1e4))
    assert 'case "Light" names no criteria' in " ".join(hg.check(bare).warnings)


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        (dict(propulsion=dict(engines=[dict(name="E", power=75_000)])), "power = 75000"),
        (dict(electrical=dict(generators=[dict(name="G", power=20_000)])), "power = 20000"),
        (dict(weights=[LIGHTSHIP.replace(cog=(20, 0, -6))]), "cog"),
        (dict(density=10.25), "density = 10.25"),
    ],
)
def test_watts_for_kilowatts_and_a_lost_sign_or_point_are_slips(tables, key):
    (warning,) = barge(**tables).warnings
    assert key in warning


@pytest.mark.slow
def test_a_deckhouse_that_the_rule_cannot_size_is_incomplete():
    house = hg.Deckhouse(name="House", x=(5, 10), y=(-2, 2), z=(3, 5))
    structure = dict(rule="bki", deckhouse=2, deckhouse_material="plywood", counted=False)
    vessel = barge(deckhouses=[house], structure=structure)
    assert hg.check(vessel).faults == ["scantlings: Deckhouses"]
