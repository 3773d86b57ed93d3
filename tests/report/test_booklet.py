"""What the booklet says. The vessel is a box, so its figures have closed forms."""

import io
import json
import re

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.report.printed_booklet import Printed

HOSTILE = '<script>alert("x")</script> {{ 1 + 1 }} $a^2$'
TEXTS = [key for key, field in hg.Booklet.model_fields.items() if field.default == ""]


def barge(**more):
    """40 × 10 × 4 m. It carries 820 t at a draft of 2 m, where KM is 1 + 100 / 24 m."""
    fuel = hg.Tank(name="Fuel", x=(15, 25), y=(-2, 2), z=(0, 2), density=1)
    given = {
        "draft": 2,
        "hulls": [hg.Pontoon(length=40, beam=10, depth=4)],
        "weights": [hg.Weight(name="Lightship", mass=780, cog=(20, 0, 2))],
        "tanks": [fuel],
        "cases": [hg.Case(name="Half", fill={"Fuel": 50}, criteria=["imo-general"])],
    }
    return hg.Vessel(**given | more)


def written(vessel):
    file = io.BytesIO()
    result = hg.write_booklet(vessel, file, format="html")
    assert not result.crashes
    html = file.getvalue().decode()
    return result, html, Printed(html)


@pytest.fixture(scope="module")
def whole():
    """The booklet of a barge that has every key of [booklet], and every optional section."""
    given = hg.Booklet(
        **{key: f"my {key}" for key in TEXTS},
        revisions=[
            hg.Revision(name="R7", date="my date", author="my author", description="my why")
        ],
        instructions=[HOSTILE],
        closures={"Hatch": "Six dogs"},
        trims=(-0.3, 0.4),
        deepest_draft=2.25,
        damage_limits=False,
    )
    shifts = [hg.Movement(mass=5, distance=m, deflections=[mm]) for m, mm in ((4, 32), (-8, -32))]
    vessel = barge(
        name=HOSTILE,
        booklet=given,
        openings=[
            hg.Opening(name="Vent", at=(20, 3, 7), mirror=True),
            hg.Opening(name="Hatch", at=(10, 0, 4.5), kind="weathertight"),
        ],
        draft_marks=[hg.DraftMark(name="Aft", at=(2, 0, -0.35))],
        inclining=hg.Inclining(draft_ap=1.9, draft_fp=1.9, pendulums=[4], movements=shifts),
        strength=hg.Strength(hogging=123456, sagging=234567),
        damages=[hg.Damage(name="Holed", floods=["Fuel"])],
    )
    return written(vessel)


@pytest.mark.slow
def test_every_key_of_the_table_is_printed_and_stays_text(whole):
    _, html, printed = whole
    own = [f"my {key}" for key in (*TEXTS, "date", "author", "why")]
    ranges = "between 0.3 m by the head and 0.4 m by the stern", "draft of 2.250 m"
    assert [t for t in (*own, *ranges, "Revision R7", HOSTILE) if t not in printed.text] == []
    assert html.count("<script>") == 1
    assert re.search("The limits of KG do not cover [^.]*damage-named", printed.text)
    vent, hatch = printed.tables["openings"]["body"]
    assert (hatch[-2:], "shut" in vent[-2]) == (["Keep shut", "Six dogs"], False)


@pytest.mark.slow
def test_it_has_the_sections_that_she_has_and_every_reference_leads_somewhere(whole):
    _, html, printed = whole
    sections = set(re.findall(r'<section id="([\w-]+)"', html))
    assert {"inclining", "damage", "hull-girder"} <= sections and "123456" in printed.text
    assert not {"resistance", "economics", "weights", "scantlings"} & sections
    assert set(re.findall(r'class="page" href="#([\w-]+)"', html)) <= sections


@pytest.mark.slow
def test_one_gm_stands_in_the_summary_the_condition_the_criteria_and_the_example(whole):
    _, html, printed = whole
    fsm = 10 * 4**3 / 12
    gm = 1 + 100 / 24 - (780 * 2 + 40 * 0.5 + fsm) / 820
    assert printed.columns("summary")["Fluid GM"] == approx([gm], abs=5e-4)
    assert (
        re.findall(r"GM (?:0\.150 )?(\d\.\d+)", printed.text.split("drafts and stability")[1])[:2]
        == [f"{gm:.3f}"] * 2
    )
    steps = dict(re.findall(r'(?s)data-step="(\w+)">.*?([-\d.]+)</td>\s*</tr>', html))
    assert (float(steps["gm"]), float(steps["mark_0"])) == approx((gm, 2.35), abs=2e-3)
    assert html.count('alt="Righting levers"') == 1


@pytest.mark.slow
def test_the_tape_table_of_a_box(whole):
    """The pipe is in the middle, so trim moves the liquid aft by l² tan(trim) / 12 h."""
    printed = whole[2]
    tape, lcg = printed.columns("tape 1")["Tape"], printed.columns("tape 1", "LCG")["+0.4"]
    rows = (tape > 0.1) & (tape < 1.9)
    assert printed.columns("tape 1", "Volume")["+0.4"][rows] == approx(40 * tape[rows], abs=0.006)
    assert lcg[rows] == approx(20 - 100 * 0.01 / (12 * tape[rows]), abs=0.006)


@pytest.mark.slow
def test_the_cover_names_what_falls_short_and_a_note_stands_once():
    high = hg.Weight(name="Lightship", mass=780, cog=(20, 0, 5.2))
    cases = [
        hg.Case(name="Sound", criteria=["imo-general"]),
        hg.Case(name="Top heavy", weights=[high], criteria=["imo-general"]),
        hg.Case(name="Unjudged"),
        hg.Case(name="Sunk", scale={"Lightship": 3}, criteria=["imo-general"]),
    ]
    vessel = barge(cases=cases)
    result, _, printed = written(vessel)
    cover = printed.text.split("Contents")[0]
    assert "Fail: Top heavy; Sunk." in cover and "Not checked: Unjudged." in cover
    assert (result.verdict, "Preliminary" in cover) == (hg.check(vessel).verdict, True)
    assert {"Draft marks", "Openings", "Identity"} <= set(result.missing)
    (proviso,) = hg.check(vessel).provisos
    assert printed.text.casefold().count(proviso) == 1 and "pass N1" in printed.text
    assert np.isnan(printed.columns("summary")["Draft"][-1])


@pytest.mark.slow
def test_the_command_gives_json_for_a_bare_hull(run):
    hg.save(barge(weights=[], tanks=[], cases=[]), "barge.toml")
    done = run("booklet", "barge.toml", "-o", "barge.html", "--json")
    record = json.loads(done.out)
    assert (done.status, record["verdict"], record["path"]) == (0, "incomplete", "barge.html")
    assert {"Loading conditions", "Limiting KG and GM"} <= set(record["missing"])


def test_bad_input_is_refused_before_any_work(tmp_path):
    with pytest.raises(hg.OutputError, match=r"needs Chromium.*write \.html"):
        hg.write_booklet(barge(), tmp_path / "barge.pdf")
    with pytest.raises(hg.HullgeoError, match=r"\.pdf"):
        hg.write_booklet(barge(), tmp_path / "barge.docx")
    with pytest.raises(hg.InputError, match=r"closures.*Door"):
        hg.write_booklet(barge(booklet=hg.Booklet(closures={"Door": "Dogs"})), tmp_path / "a.html")
    with pytest.raises(hg.InputError, match="trims must rise"):
        hg.Booklet(trims=(1, 0))
    assert not list(tmp_path.iterdir())
