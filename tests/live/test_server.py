"""The live page's server, asked as the page asks. The barge's figures are those of a box."""

import json
import threading

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.cancel import Cancelled, cancelled_when
from hullgeo.live.session import Question, Session
from tests.conftest import BARGE
from tests.live.client import JSON, Client


@pytest.fixture
def client(barge):
    barge.write_text(BARGE + 'criteria = ["imo-general"]\n')
    with hg.view(barge, browser=False) as page:
        yield Client(page)


def values(figures):
    return {figure["key"]: figure["value"] for figure in figures}


def test_a_slider_changes_the_figures_and_not_the_file(client, barge):
    before, asked = barge.read_bytes(), dict(changes={"hulls.1.beam": 25}, heel=10)
    shape, position = client.ask("shape", **asked), client.ask("position", **asked)
    gm = 4 / 2 + 25**2 / (12 * 4) - 7
    assert values(shape["particulars"])["displacement"] == approx(100 * 25 * 5 * 1.025)
    assert values(position["figures"])["draft_ap"] == approx(4)
    assert values(position["figures"])["gmt"] == approx(gm)
    heel = np.radians(10)
    assert position["pose"]["gz"] == approx(
        np.sin(heel) * (gm + 25**2 / 48 * np.tan(heel) ** 2 / 2)
    )
    stability = client.ask("stability", **asked)
    assert next(row for row in stability["criteria"] if row["name"] == "GM")["value"] == approx(gm)
    assert stability["verdict"] == "pass"
    assert client.ask("stability", changes={"weights.1.cog.3": 9.1})["verdict"] == "fail"
    assert barge.read_bytes() == before


def test_a_load_that_sinks_her_or_a_hull_that_cannot_be_is_said(client):
    assert client.ask("shape", changes={"weights.1.mass": 30000})["scene"]
    assert "30000" in client.ask("position", changes={"weights.1.mass": 30000})["error"]
    assert client.ask("stability", changes={"weights.1.mass": 30000})["verdict"] == "fail"
    assert "lolls" in client.ask("position", changes={"weights.1.cog.3": 9.3})["fault"]
    assert "greater than 0" in client.ask("shape", changes={"hulls.1.beam": -1})["error"]
    assert "no slider" in client.ask("shape", changes={"hulls.1.path": 1})["error"]


def test_an_error_leaves_the_last_good_design(client, barge):
    barge.write_text(BARGE.replace("beam = 20", "beam = 20,5"))
    broken = client.ask("design", after=1)
    assert "barge.toml: line 9" in broken["error"]
    assert values(client.ask("shape", version=broken["version"])["particulars"])["bwl"] == 20
    assert "edited meanwhile" in client.ask("save", changes={"draft": 4})["error"]
    barge.write_text(BARGE.replace("beam = 20", "beam = 20.5"))
    mended = client.ask("design", after=broken["revision"])
    assert (mended["error"], client.ask("shape")) == ("", {"stale": True})
    assert values(client.ask("shape", version=mended["version"])["particulars"])["bwl"] == 20.5


def test_save_never_writes_over_an_edit(client, barge):
    edited = barge.read_text() + "# mine\n"
    barge.write_text(edited)
    for revision in (1, 0):  # before the edit is noticed, and after
        assert "edited meanwhile" in client.ask("save", changes={"draft": 4})["error"]
        assert barge.read_text() == edited
        client.ask("design", after=revision)
    client.ask("save", version=2, changes={"draft": 4})
    assert barge.read_text() == edited.replace("draft = 5", "draft = 4")


def test_it_answers_only_its_own_page(client, barge):
    own, port = client.address.path, client.address.port
    assert client.address.hostname == "127.0.0.1"
    assert client.request("GET", own)[0] == client.request("GET", own + "page.js")[0] == 200
    assert client.request("GET", own, headers={"Host": f"localhost:{port}"})[0] == 200
    for path in ("/", "/page.js", own[:-2] + "/", own[:-1], "/%C3%A9/"):
        assert client.request("GET", path)[0] == 403
    for name in ("barge.toml", "../server.py", "%2e%2e/server.py", str(barge), "page/page.js"):
        assert client.request("GET", own + name)[0] == 404
    save, before = json.dumps({"version": 1, "changes": {"draft": 4}}), barge.read_bytes()
    for header in (
        {"Host": f"other.invalid:{port}"},
        {"Origin": "http://other.invalid"},
        {"Origin": f"http://127.0.0.1:{port + 1}"},
        {"Origin": "null"},
    ):
        assert client.request("GET", own, headers=header)[0] == 403
        assert client.request("POST", own + "save", save, JSON | header)[0] == 403
    assert client.request("POST", own + "save", save, {"Content-Type": "text/plain"})[0] == 400
    for body in ("[", "[]", '{"version": 1, "changes": {"draft": NaN}}', "[" * 5000):
        assert client.request("POST", own + "save", body, JSON)[0] == 400
    assert client.request("POST", own + "save", "", JSON | {"Content-Length": "9999999"})[0] == 413
    assert barge.read_bytes() == before


def test_a_port_in_use_gets_one_line(client, barge, run):
    done = run("view", barge, "--port", client.address.port, "--no-browser")
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert "choose another" in done.err


def test_a_damaged_vessel_shows_her_flooded_space(barge):
    barge.write_text(BARGE + '[[compartment]]\nname = "Hold"\nx = [45, 55]\npermeability = 1\n')
    session = Session(barge)
    assert "Hold" in session.describe(0)["spaces"]
    shape = session.answer("shape", Question(version=1, damage="Hold"))
    position = session.answer("position", Question(version=1, damage="Hold"))
    assert values(position["figures"])["draft_ap"] == approx(5 / 0.9)
    assert [part["kind"] for part in shape["scene"]["parts"]] == ["hull", "flooded"]
    assert session.answer("stability", Question(version=1, damage="Hold"))["verdict"] == "pass"


def test_a_bare_hull_floats_at_her_draft_with_the_kg_given(tmp_path):
    box = hg.Vessel(hulls=[hg.Pontoon(length=100, beam=20, depth=10)])
    path = hg.export(box, tmp_path / "box.stl").path
    session = Session(lambda: hg.load(path, draft=5))
    assert session.describe(0)["new_file"] == "box.toml"
    position = values(session.answer("position", Question(version=1, kg=7))["figures"])
    assert position["gmt"] == approx(2.5 + 400 / 60 - 7, abs=1e-4)
    hg.export(box.replace(hulls=[hg.Pontoon(length=100, beam=10, depth=10)]), path)
    narrow = session.answer("shape", Question(version=session.describe(1)["version"]))
    assert values(narrow["particulars"])["bwl"] == approx(10, 1e-4)


def test_stability_gives_way_to_a_newer_question(barge, monkeypatch):
    with cancelled_when(lambda: True), pytest.raises(Cancelled):
        hg.gz_curve(hg.load(barge))
    session, begun, answers = Session(barge), threading.Event(), []

    def endless(vessel, **load):
        begun.set()
        while True:
            hg.gz_curve(vessel, **load)

    monkeypatch.setattr("hullgeo.live.results.gz_curve", endless)
    asking = threading.Thread(
        target=lambda: answers.append(session.answer("stability", Question(version=1)))
    )
    asking.start()
    assert begun.wait(60)
    assert session.answer("shape", Question(version=1))["particulars"]
    asking.join()
    assert answers == [{"stale": True}]


def test_a_slow_shape_gives_way_to_its_pages_next(barge, monkeypatch):
    session, begun, answers = Session(barge), threading.Event(), []

    def endless_once(vessel, flooded, bare):
        while vessel.draft == 4:
            begun.set()
            hg.gz_curve(vessel)

    monkeypatch.setattr("hullgeo.live.results.view_of", endless_once)
    slow = Question(version=1, page="one", changes={"draft": 4})
    asking = threading.Thread(target=lambda: answers.append(session.answer("shape", slow)))
    asking.start()
    assert begun.wait(60)
    assert session.answer("shape", Question(version=1, page="one"))["particulars"]
    asking.join()
    assert answers == [{"stale": True}]


@pytest.mark.slow
def test_a_sketch_has_her_particulars_and_gives_way_where_it_would_not(tmp_path):
    def answers(changes, **more):
        session = Session(hg.write_starter("catamaran", tmp_path / f"{len(asked)}.toml"))
        asked.append(Question(version=1, changes=changes, **more))
        return [session.answer(kind, asked[-1]) for kind in ("sketch", "shape")]

    asked = []
    sketch, shape = answers({"hulls.1.length": 16})
    assert sketch["is_sketch"]
    assert values(sketch["particulars"]) == approx(values(shape["particulars"]), rel=1e-4)
    assert values(sketch["particulars"])["lwl"] == approx(16)

    sketch, shape = answers({"hulls.2.wet_deck": -1.4})  # from the deck: 0.05 m under water
    assert sketch == shape
    assert values(sketch["particulars"])["displacement"] > 23

    sketch, shape = answers({"hulls.2.wet_deck": 3})
    assert sketch == shape
    assert "must lie below the top" in sketch["error"]


def test_a_design_that_could_not_be_opened_is_told_from_one_that_sinks(client):
    assert client.ask("position", changes={"weights.1.mass": -5})["is_refused"]
    assert "is_refused" not in client.ask("position", changes={"weights.1.mass": 30000})
    assert client.ask("stability", changes={"weights.1.mass": 30000}, heel=10)["verdict"] == "fail"


def test_the_other_cases_are_judged_under_the_same_damage():
    cases = [hg.Case(name=name, scale={"Cargo": share}) for name, share in (("A", 0.2), ("B", 1))]
    barge = hg.Vessel(
        draft=2,
        hulls=[hg.Pontoon(length=40, beam=10, depth=3)],
        weights=[hg.Weight(name="Cargo", mass=820, cog=(20, 0, 1.5))],
        compartments=[hg.Compartment(name="Hold", x=(10, 30))],
        cases=[case.replace(criteria="imo-pontoon") for case in cases],
    )
    asked = [Question(version=1, case="A", damage=damage) for damage in (None, "Hold")]
    intact, flooded = (Session(barge).answer("other-cases", each) for each in asked)
    assert intact["verdicts"] == [["B", "pass"]]
    assert flooded["verdicts"] == [["B", "fail"]]  # half of her 1,200 m³ cannot carry 820 t
