"""Damage in the commands, the limiting KG, studies, the report and the drawings."""

import json

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.criteria.sets import Memo
from hullgeo.subjects.arrangement.general_arrangement import general_arrangement
from hullgeo.subjects.damage.report import SECTIONS
from hullgeo.subjects.reporting import BuildContext
from tests.barges import divided

PLACES = (6, 18, 42, 54)
HOLD = dict(name="Hold", at=(30, 0, 3), permeability=1)


def subdivided(**values):
    damages = [dict(name="Midships", floods=["Hold"])]
    shut = dict(name="Manhole", at=(1, 0, 6), kind="watertight")
    values = dict(damages=damages, openings=[shut], subdivision=dict(rule="load-line")) | values
    return divided(*PLACES, compartments=[HOLD], **values)


def test_the_commands(run):
    hg.save(subdivided(mass=1476), "a.toml")
    assert run("float", "a.toml", "--damage", "midships", "--json").rows[0]["draft"] == approx(
        10 / 3
    )
    assert run("gz", "a.toml", "--damage", "Hold", "--stage", 0.5, "--json").rows[0][
        "displacement"
    ] == approx(1968)
    assert (
        run("check", "a.toml", "--damage", "Hold", "--json").rows[0]["rule"] == "damage-load-line"
    )
    assert len(run("damage", "a.toml", "--json").rows) == 5
    assert run("damage", "a.toml", "--named", "--summary", "--json").rows[0]["worst"] == "Hold"
    assert len(run("damage", "a.toml", "--spaces", "--json").rows) == 5
    lengths = run("floodable", "a.toml", "--centres", 30, "--permeability", 1, "--json").rows
    assert lengths[0]["length"] == approx(60 * (1 - 2 / 5.924))
    wrong = run("damage", "a.toml", "--rule", "marpole")
    assert wrong.status == 2 and "marpol" in wrong.err


def test_a_ship_that_sinks_is_a_failure_and_no_error(run):
    hg.save(subdivided(mass=3000), "a.toml")
    for command in ("float", "gz", "check"):
        done = run(command, "a.toml", "--damage", "Hold", "--json")
        assert (done.status, json.loads(done.out)["rows"][0]["status"]) == (1, "fail")
    done = run("damage", "a.toml")
    assert done.status == 1 and "floods Hold: the vessel sinks" in done.out


@pytest.mark.slow
def test_the_limiting_kg_is_where_the_damaged_ship_just_passes():
    vessel = subdivided()
    limit = hg.limiting_kg(vessel, displacements=1476, criteria="damage-load-line")
    assert limit.rule[0] == "damage-load-line" and "with Hold flooded" in limit.reason[0]
    for rise, passes in ((0, True), (0.003, False)):
        load = dict(displacement=1476, cog=(30, 0, limit.kg[0] + rise))
        assert hg.damage_stability(vessel, **load).passed == passes
    assert np.isnan(hg.limiting_kg(vessel, displacements=3000, criteria="damage-load-line").kg[0])


@pytest.mark.slow
def test_the_limiting_kg_of_the_index_is_where_a_meets_r():
    def ship(kg):
        stated = dict(rule="solas-2020", light_draft=3, kg=(kg, kg, kg))
        return divided(10, 20, 30, 40, 50, subdivision=stated, openings=subdivided().openings)

    limit = hg.limiting_kg(ship(4), displacements=[2214, 2400], criteria="damage-solas-2020")
    assert np.isnan(limit.kg[1]) and "deeper than the deepest" in limit.reason[1]
    assert "outside the rule's range" in limit.reason[0]  # she is a cargo ship under 80 m
    accepted = dict(accept_outside_range=["damage-solas-2020"])
    for rise, status in ((0, "pass"), (0.03, "fail")):
        vessel = ship(limit.kg[0] + rise).replace(checks=accepted)
        assert hg.damage_stability(vessel).verdicts.status[0] == status


@pytest.mark.slow
def test_a_study_moves_a_bulkhead_and_is_held_to_the_rule():
    rows = hg.sweep(
        subdivided(cog=(30, 0, 3)),
        {"bulkhead.3.x": [36, 48]},
        criteria="damage-load-line",
        outputs=["damage.failing"],
        workers=1,
    )
    assert rows.status.tolist() == ["pass", "fail"]
    assert rows["damage.failing"].tolist() == [0, 1]


def test_the_general_arrangement_shows_the_subdivision():
    vessel = subdivided(decks=[dict(name="Main deck", z=6)])
    model = general_arrangement(vessel).model
    assert sum(line.layer.name == "WATERTIGHT" for line in model.lines) == len(PLACES)
    assert "Hold" in [label.text for label in model.labels]


@pytest.mark.slow
def test_a_rule_is_tried_in_every_case_when_one_names_it():
    def damage_tables(vessel):
        return dict(SECTIONS[0].tabulate(vessel, BuildContext(Memo(vessel))))

    cases = [dict(name="Plain"), dict(name="Asked", criteria=["damage-load-line"])]
    tables = damage_tables(subdivided(mass=1476, cases=cases))
    assert set(tables["damage_load_line"].case) == {"Plain", "Asked"}
    assert set(tables["damage_named"].case) == {"Plain", "Asked"}
    assert damage_tables(divided(*PLACES)) == {}


@pytest.mark.slow
def test_the_report_draws_what_governs(tmp_path):
    from hullgeo.subjects.damage.plots import DamagePictures

    vessel = subdivided(cases=[dict(name="Deep", criteria=["imo-pontoon", "damage-load-line"])])
    page = hg.build(vessel, tmp_path, pdf=False, workers=1).report.read_text("utf-8")
    assert "left out" not in page and "Floodable length over the profile" in page
    assert page.count("A damage that governs") >= 2
    assert (tmp_path / "damage_load_line.csv").exists()
    worst = hg.damage_stability(vessel, named=True).governing[0]
    figure = DamagePictures(vessel).plot(worst.damaged, worst.title)
    for view in figure.axes[:2]:
        assert view.get_xlim()[0] < 0 and view.get_xlim()[1] > 60 and len(view.patches) == 1


@pytest.mark.slow
def test_a_fault_in_damage_costs_the_report_nothing_else(tmp_path, monkeypatch):
    monkeypatch.setattr("hullgeo.subjects.damage.judging.Assessment._judge", lambda *_: 1 / 0)
    vessel = subdivided(cases=[dict(name="Deep", criteria=["imo-pontoon", "damage-load-line"])])
    built = hg.build(vessel, tmp_path, pdf=False, workers=1)
    assert any("damage-load-line is left out" in notice for notice in built.notices)
    assert "incomplete" in (tmp_path / "check.csv").read_text("utf-8")
    assert {"floodable.csv", "limiting_kg.csv", "ga.pdf"} <= {path.name for path in built.files}
