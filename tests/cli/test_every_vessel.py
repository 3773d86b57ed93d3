"""Every starter and sample, and an imported hull, through every command and every export.

Each gives a sound result, or a refusal that `REFUSALS` lists. A new command needs its line in
`COMMANDS`, and a new format its reader in `reading_back.py`.
"""

import json
import re
import shlex
import traceback
from functools import cache
from pathlib import Path

import openpyxl
import pytest
import typer
from pytest import approx

import hullgeo as hg
from hullgeo.cli.app import app
from hullgeo.criteria.sets import Memo
from hullgeo.exports import cad
from hullgeo.exports.export import FORMATS
from hullgeo.exports.starters import KINDS
from hullgeo.vessel.true_parts import true_parts
from tests.cli.reading_back import VOLUME_READERS, finite_json, is_readable
from tests.live.client import Client
from tests.samples import SAMPLES

# The demo would take over two minutes here, and has a test of its own.
STEMS = sorted({path.stem for path in SAMPLES.glob("*.toml")} - {"demo"})
VESSELS = [*KINDS, *(f"samples/{stem}" for stem in STEMS), "imported"]
IMPORTED = """\
format = 1
draft = 1
hull = [{ type = "file", path = "hull.stl" }]
bulkhead = [{ x = "30%" }, { x = "70%" }]
tank = [{ name = "Fuel", x = ["40%", "50%"], z = [0, 0.6], fluid = "diesel" }]
weight = [{ name = "Lightship", mass = 28, cog = ["48%", 0, 1.1], x = ["0%", "100%"] }]
case = [{ name = "Departure", fill = { Fuel = 90 }, criteria = ["imo-general"] }]
service = { speed = 9 }

[inclining]
draft_ap = 1
draft_fp = 1
pendulums = [2]
movement = [
    { mass = 0.3, distance = 3, deflections = [60] },
    { mass = 0.6, distance = -3, deflections = [-61] },
    { mass = 0.3, distance = 3, deflections = [0] },
]
"""

# The options of each command that takes a vessel. The slow ones are made coarse.
COMMANDS = {
    **dict.fromkeys(("info", "parts", "hydrostatics", "offsets", "tanks"), "--json"),
    **dict.fromkeys(("float", "gz"), "--json --case {case}"),
    **dict.fromkeys(("check", "weights", "incline", "strength", "scantlings", "plates"), "--json"),
    **dict.fromkeys(("outfit", "mooring", "economics"), "--json"),
    "mass": "--json --case {case}",
    "kn": "--json --heels 0,30,90",
    "damage": "--json --case {case} {rule}",
    "floodable": "--json --centres {midships} --permeability 0.85",
    "resistance": "--json --speeds {speed}",
    "propeller": "--json --speed {speed}",
    "lines": "-o lines.dxf --stations {midships} --waterlines {draft} --buttocks 0.1",
    "ga": "-o ga.svg",
    "render": "-o cut.png --view cutaway --size 200 --case {case}",
    "cut": "--json -o parts",
    "safety": "-o safety.svg",
    "fit": "--json -o fitted.toml --type {family}",
    "lengthen": "--json --at {midships} --by 1 -o longer.toml",
    "sweep": "--json --vary weight.mass={light},{mass} --outputs gmt {study}",
    "optimize": "--json --vary weight.mass={light}:{mass} --maximize gmt {study}"
    " --most-designs 12 -o best.toml",
    "view": "--no-browser",
    "build": "-o built",
    "booklet": "--json -o booklet.html",
    "workings": "--json -o workings.xlsx",
    "export": "--openfoam foam",  # and each of the formats
}
# The family to fit, and the steps that it takes to a sound hull; else round_bilge, in one step.
FITS = {
    **dict.fromkeys(("cargo-ship", "tug", "samples/pontoon"), ("ship", 1)),
    "pontoon": ("ship", 3),
    **dict.fromkeys(("monohull", "samples/steel_study", "imported"), ("round_bilge", 5)),
    "planing": ("hard_chine", 1),
}
SECOND_NAMES = {".iges", ".step", ".dat"}  # of a format, which one vessel is enough to try
WITHOUT_A_VESSEL = {"new", "schema", "size"}


def samples(*stems):
    return {f"samples/{stem}" for stem in stems}


WITH_FARES = samples("flat_plate", "pontoon", "tour_catamaran", "yacht")
CURVED = {"cargo-ship", "trawler", "tug", "sailing-yacht", "monohull", "imported"}
# A command or a format, the words of its refusal, and the vessels that it refuses.
REFUSALS = [
    ("incline", "there is no experiment", set(VESSELS) - {"imported"}),
    ("mooring", "has no permanent mooring", set(VESSELS) - samples("pontoon")),
    ("economics", "has no business case", set(VESSELS) - WITH_FARES - samples("catamaran")),
    ("economics", "there is no revenue", samples("catamaran")),
    ("safety", "no appliances to draw", {"imported"} | samples("steel_study", "tour_study")),
    ("cut", "cut is for up to 2500 m²", samples("pontoon")),
    ("tanks", "there are no tanks", {"flat-plate"} | samples("steel_study")),
    ("plates", "has no flat plates, and no chines", CURVED | samples("steel_study", "yacht")),
    (
        "fit",
        "more than one hull",
        {"catamaran"} | samples("catamaran", "tour_catamaran", "tour_study"),
    ),
]


def test_every_command_and_format_is_tried():
    assert {command.name for command in app.registered_commands} == {*COMMANDS, *WITHOUT_A_VESSEL}
    assert set(FORMATS) == set(VOLUME_READERS)
    assert {FORMATS[each] for each in SECOND_NAMES} <= {
        FORMATS[e] for e in {*FORMATS} - SECOND_NAMES
    }
    assert {vessel for _, _, vessels in REFUSALS for vessel in vessels} <= set(VESSELS)


@pytest.mark.slow
def test_the_commands_that_take_no_vessel(run):
    assert "properties" in finite_json(run("schema").out)
    assert finite_json(run("size", "--payload", 900, "--speed", 11, "--json", "-o", "a.toml").out)
    assert is_readable(Path("a.toml"))


@pytest.mark.slow
@pytest.mark.parametrize("name", VESSELS)
def test_every_command_gives_a_sound_result_or_a_listed_refusal(name, run, shortcuts, monkeypatch):
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    pytest.importorskip("rhino3dm", reason="the rhino extra is not installed")
    file = vessel_file(name, run)
    vessel = hg.load(file)
    family, steps = FITS.get(name, ("round_bilge", 1))
    monkeypatch.setattr("hullgeo.subjects.fit.matching._MOST_STEPS", steps)
    words = coarse_options(vessel) | {"family": family}
    lines = {each: f"{each} {options.format(**words)}" for each, options in COMMANDS.items()}
    suffixes = [each for each in FORMATS if name == "pontoon" or each not in SECOND_NAMES]
    lines |= {suffix: f"export -o out{suffix}" for suffix in suffixes}
    expected = {what: reason for what, reason, vessels in REFUSALS if name in vessels}
    faults = []
    for what, line in lines.items():
        try:
            before = set(Path().iterdir())
            done = run(*shlex.split(line), file)
            written = set(Path().iterdir()) - before
            if what in expected or done.status == 2:
                assert done.status == 2, "it is no longer refused"
                assert what in expected and expected[what] in done.err, done.err
                assert (done.out, done.err.splitlines()[-1][:6], written) == ("", "error:", set())
            else:
                check_result(vessel, what, line, done)
        except Exception:  # so that one run shows all that is wrong with this vessel
            faults.append(f"{line}\n{traceback.format_exc(limit=-3)}")
    assert not faults, "\n".join(faults)
    if name in KINDS:
        rest = hg.floating_position(vessel, case=vessel.cases[0].name)
        assert (rest.heel, abs(rest.trim_angle) < 0.6, rest.gmt > 0.5) == (0, True, True)
    sheets = openpyxl.load_workbook("built/tables.xlsx", read_only=True).sheetnames
    assert len(sheets) == 1 + len(list(Path("built").glob("*.csv")))  # and the notices


def vessel_file(name, run):
    if name in KINDS:
        assert (run("new", name).status, run("new", name).status) == (0, 2)  # never written over
        return Path(f"{name.replace('-', '_')}.toml")
    if name != "imported":
        return SAMPLES.parent / f"{name}.toml"
    hull = hg.RoundBilge(length=14, beam=4.2, depth=2.2, draft=1, cb=0.48)
    hg.export(hg.Vessel(hulls=[hull]), "hull.stl")
    Path("imported.toml").write_text(IMPORTED)
    return Path("imported.toml")


def coarse_options(vessel):
    case = shlex.quote(vessel.cases[0].name)
    own_rule = vessel.subdivision and vessel.subdivision.rule
    return {
        "case": case,
        "rule": "--named" if vessel.damages else "" if own_rule else "--rule load-line",
        "midships": vessel.midships,
        "draft": vessel.design_draft,
        "speed": (vessel.service and vessel.service.speed) or round(1.5 * vessel.lpp**0.5),
        "mass": vessel.weights[0].mass,
        "light": 0.99 * vessel.weights[0].mass,
        "study": f"--case {case} --criteria trim --workers 1",
    }


@pytest.fixture
def shortcuts(monkeypatch):
    """Share what the commands would each work out again, and end those that would run on."""
    monkeypatch.setattr(typer.main, "get_command", cache(typer.main.get_command))
    monkeypatch.setattr(hg, "load", cache(hg.load))
    monkeypatch.setattr(cad, "_united", share_by_vessel(cad._united))  # for STEP and IGES
    results = share_by_vessel(lambda _: {})  # the damages, for `check` and `build`
    monkeypatch.setattr(
        Memo,
        "__init__",
        lambda memo, vessel: vars(memo).update(vessel=vessel, _results=results(vessel)),
    )
    monkeypatch.setattr("hullgeo.subjects.fit.fit._TRIAL_STEPS", 1)
    monkeypatch.setattr(  # the booklet's limits for damage take minutes
        "hullgeo.criteria.limit_grid.LimitGrid._lower_for_damage", lambda *arguments: None
    )
    monkeypatch.setattr(hg.LivePage, "wait", ask_as_the_page_does)


def share_by_vessel(function):
    """The function, called only once for each vessel."""
    made = {}

    def shared(vessel, *others):
        if id(vessel) not in made:
            made[id(vessel)] = vessel, function(vessel, *others)
        return made[id(vessel)][1]

    return shared


def ask_as_the_page_does(page):
    client = Client(page)
    cases = client.ask("design", after=0)["cases"]
    for question in ("sketch", "position", "stability", "shape", "lines", "outfit"):
        answer = finite_json(json.dumps(client.ask(question, case=cases[-1])))
        assert answer and not answer.get("error"), (question, answer.get("error"))


def check_result(vessel, what, line, done):
    assert done.status in (0, 1), done.err
    assert not re.search("Traceback|fault in hullgeo", done.err), done.err
    if what == "booklet":
        assert finite_json(done.out)["missing"] and " is left out" not in done.err, done.err
    elif what == "cut" and "only the shell expansion" in done.err:
        assert finite_json(done.out)["warnings"] and "shell_expansion.pdf" in done.err
    elif "--json" in line:
        rows = finite_json(done.out)["rows"]
        assert any(isinstance(value, float) for row in rows for value in row.values()), rows
        assert what != "sweep" or all(row["gmt"] is not None for row in rows), rows
    files = [Path(path) for path in re.findall(r"^wrote (.*)", done.err, re.M)]
    assert files or " -o " not in line or (what, done.status) == ("optimize", 1)
    if what == "build":
        assert done.status == 0 and " is left out" not in done.err, done.err
        files = [path for path in Path("built").iterdir() if path.suffix]
    for path in files:
        if path.suffix in VOLUME_READERS:
            assert VOLUME_READERS[path.suffix](path) == true_volume(vessel, path), path
        elif not path.suffix:
            assert path.read_text().startswith("FoamFile"), path
        elif path.suffix != ".foam":  # which is empty, and only for ParaView to open
            assert is_readable(path), path


def true_volume(vessel, path):
    """The volume that the file should hold, and how closely."""
    if path.suffix in (".gdf", ".mar", ".dat"):
        return approx(hg.particulars(vessel).volume, rel=0.01)  # flat panels, under water
    if path.suffix == ".gf":
        return approx(vessel.solid.volume, rel=0.005)  # sections
    if path.suffix == ".3dm":  # its parts are not united
        return approx(sum(part.solid.volume for part in true_parts(vessel._assembly)), rel=0.003)
    if path.suffix not in (".igs", ".iges", ".stp", ".step"):
        return approx(vessel.solid.volume, rel=1e-5)
    return approx(vessel.solid.volume, rel=0.003)
