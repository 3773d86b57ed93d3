"""A concept design in the drawings, commands and report."""

import json
import re
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.outfit.safety_plan import safety_notices
from tests.samples import NAMES, SAMPLES, sample

BERTH = """\
format = 1
draft = 2
[[hull]]
type = "pontoon"
length = 40
beam = 10
depth = 3
[[bulkhead]]
x = 20
[[deck]]
name = "Hold"
z = 1
[service]
passengers = 0
crew = 4
[safety]
appliance = [
    { type = "lifebuoy", deck = "Hold", at = [5, 4], mirror = true },
    { type = "muster_station", deck = "Hold", at = [5, 4] },
]
escape = [{ deck = "Hold", points = [[30, 0], [6, 0]] }]
[mooring]
depth = 10
wind_speed = 50
current_speed = 1
line = [
    { name = "Bow", at = [40, 5, 2], bearing = 45, slope = 30, holding = 5, mirror = true },
    { name = "Stern", at = [0, 5, 2], bearing = 135, slope = 30, mirror = true },
]
"""


@pytest.fixture(scope="module")
def coaster():
    return hg.load(Path(__file__).with_name("coaster.toml"))


@pytest.fixture
def berth(tmp_path):
    (path := tmp_path / "berth.toml").write_text(BERTH)
    return path


@pytest.mark.slow
def test_from_the_brief_to_the_report(coaster, tmp_path):
    from openpyxl import load_workbook

    sized = hg.size(payload=2000, speed=11, parents=SAMPLES / "coaster_parents.csv").vessel
    assert (sized.hulls, sized.draft) == (coaster.hulls, coaster.draft)
    afloat = hg.floating_position(sized)
    assert (afloat.draft, afloat.trim) == approx((4.465, 0), abs=2e-3)
    saved = hg.load(hg.save(coaster.replace(brief=sized.brief), tmp_path / "saved.toml"))
    assert saved.replace(source=coaster.source, brief=None) == coaster
    built = hg.build(saved, tmp_path / "out")
    assert not [line for line in built.notices if re.search("left out|fail|falls short", line)]
    page = built.report.read_text("utf-8")
    for section in ("sizing", "propulsion", "outfit", "economics"):
        assert f'<section id="{section}"' in page and f'href="#{section}"' in page
    assert 'alt="Safety plan"' in page
    sheets = [name.casefold() for name in load_workbook(tmp_path / "out/tables.xlsx").sheetnames]
    assert {"regressions", "propeller", "outfit", "economics"} <= set(sheets)


@pytest.mark.slow
def test_optimize_finds_the_speed_that_pays_best(coaster, run):
    def npv_at(speed):
        service = coaster.service.replace(speed=speed)
        return hg.economics_summary(coaster.replace(service=service)).npv

    options = "--vary service.speed=8:13 --maximize npv --criteria propulsion"
    more = "--workers 1 --most-designs 14 -o best.toml"
    assert run("optimize", coaster.source, *options.split(), *more.split()).status == 0
    best = hg.load("best.toml").service.speed
    assert 9 < best < 10.5
    assert npv_at(best) > max(npv_at(best - 0.5), npv_at(best + 0.5))


def test_the_safety_plan_has_each_sign_apart_and_names_a_missing_door(berth, run):
    done = run("safety", berth, "-o", "plan.dxf")
    assert "meets a wall at (20.0, 0.0)" in done.err
    drawn = ezdxf.readfile("plan.dxf").modelspace()
    signs = drawn.query('INSERT[layer=="LIFE_SAVING"]')
    assert len(signs) == 3 + 2 + 2  # the plan's, the profile's and the legend's
    assert len({(round(s.dxf.insert.x, 1), round(s.dxf.insert.y, 1)) for s in signs}) == 7
    assert {"REQUIRED AND FITTED", "FAIL"} <= {text.dxf.text for text in drawn.query("TEXT")}
    door = hg.Door(deck="Hold", at=(20, 0))
    assert safety_notices(hg.load(berth).replace(doors=[door])) == []


def test_the_mooring_layout_shows_the_verdicts(berth, run):
    assert run("mooring", berth, "-o", "plan.dxf").status == 1
    drawn = ezdxf.readfile("plan.dxf").modelspace()
    texts = [text.dxf.text for text in drawn.query("TEXT")]
    assert (texts.count("FAIL"), texts.count("INCOMPLETE")) == (2, 2)
    assert len(drawn.query('INSERT[layer=="ANCHORS"]')) == 4 + 2 + 2
    rows = json.loads(run("mooring", berth, "--json").out)["rows"]
    assert rows[0]["anchor_x"] == approx(40 + 10 * np.sqrt(3 / 2))


def test_the_outfit_sets_the_exit_status(berth, run):
    assert run("outfit", berth).status == run("mooring", berth).status == 1
    assert run("outfit", berth, "--summary").status == 0
    strong = BERTH.replace("holding = 5, ", "")
    berth.write_text(strong.replace("slope = 30,", "slope = 30, holding = 99, strength = 99,"))
    assert run("outfit", berth, "--criteria", "mooring").status == run("mooring", berth).status == 0


def test_what_is_outside_the_deck_is_told(berth):
    berth.write_text(BERTH.replace("[5, 4], mirror = true", "[5, 5.3]").replace("[6, 0]", "[6, 9]"))
    said = safety_notices(hg.load(berth))
    assert "the lifebuoy at (5, 5.3) hangs 0.30 m outside the edge of Hold" in said
    assert "an escape route leaves the edge of Hold" in said


def test_the_commands_refuse_in_one_line(berth, run):
    Path("taken.toml").write_text("mine")
    for arguments, words in (
        (("size", "--payload", 5, "--speed", 8, "-o", "taken.toml"), "choose another name"),
        (("economics", berth), "add [economics]"),
        (("propeller", berth), "needs a speed"),
        (("outfit", berth, "--criteria", "anchring"), "anchoring"),
        (("outfit", berth, "--loads", "--lamps"), "--lamps"),
    ):
        done = run(*arguments)
        assert (done.status, done.err.count("\n")) == (2, 1) and words in done.err
    assert Path("taken.toml").read_text() == "mine"
    rows = json.loads(run("outfit", berth, "--json").out)["rows"]
    assert {"name", "required", "fitted", "status"} <= rows[0].keys()


@pytest.mark.slow
def test_the_front_page_tells_of_failing_outfit(berth, tmp_path):
    page = hg.build(hg.load(berth), tmp_path / "out").report.read_text("utf-8")
    assert re.search(r"(?s)life-saving: Lifebuoys<.*?2 against 8", page.split("</header>")[0])
    assert 'alt="Mooring layout"' in page and "not checked: anchoring, electrical." in page


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_the_samples_safety_plans_are_sound(name):
    assert safety_notices(sample(name)) == []
