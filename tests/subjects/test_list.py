"""The list of subjects leaves nothing unwired."""

import ast
import re
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo import subjects
from hullgeo.base.table import Column
from hullgeo.cli.app import _COMMANDS
from hullgeo.cli.command import Command
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.report.results import sections_of
from hullgeo.studies.trial import _CORE_TABLES
from hullgeo.subjects import SUBJECTS, declared
from hullgeo.subjects.reporting import Drawing, Section
from hullgeo.subjects.study_table import StudyTable
from tests.samples import sample

FOLDER = Path(subjects.__file__).parent
BARE = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
KINDS = {
    "commands": Command,
    "criteria": CriteriaSet,
    "sections": Section,
    "drawings": Drawing,
    "outputs": StudyTable,
}


def modules_of(subject):
    for path in sorted((FOLDER / subject).rglob("*.py")):
        parts = path.relative_to(FOLDER).with_suffix("").parts
        yield path, ".".join(["hullgeo.subjects", *parts]).removesuffix(".__init__")


def test_every_folder_is_in_the_list():
    assert sorted(path.parent.name for path in FOLDER.glob("*/__init__.py")) == sorted(SUBJECTS)


@pytest.mark.parametrize("offer", KINDS)
def test_all_that_a_subject_defines_is_declared(offer):
    found = declared(offer)
    assert all(isinstance(each, KINDS[offer]) for each in found)
    for subject in SUBJECTS:
        for _, module in modules_of(subject):
            for name, value in vars(import_module(module)).items():
                for each in value if isinstance(value, tuple) else [value]:
                    assert not isinstance(each, KINDS[offer]) or each in found, (module, name)


def test_every_subjects_weights_are_declared():
    found = declared("weights")
    assert all(map(callable, found)) and len(declared("flooding")) == 1
    for subject in SUBJECTS:
        for _, module in modules_of(subject):
            assert set(vars(import_module(module)).get("WEIGHTS", ())) <= set(found), module


def test_no_name_is_taken_twice():
    core_sections = [
        section.title for section in sections_of(BARE) if section not in declared("sections")
    ]
    page = "".join(
        path.read_text("utf-8") for path in FOLDER.parent.glob("report/templates/*.html")
    )
    for names in (
        [command.name for command in _COMMANDS],
        [each.name for each in declared("criteria")],
        [*core_sections, *(section.title for section in declared("sections"))],
        [*re.findall(r'<section id="([\w-]+)"', page), *(s.anchor for s in declared("sections"))],
        [drawing.name for drawing in declared("drawings")],
        [table.name for table in (*_CORE_TABLES, *declared("outputs"))],
    ):
        assert len(set(names)) == len(names) > 2


def test_every_set_has_a_row_even_for_a_vessel_that_lacks_its_input():
    for each in declared("criteria"):
        if not each.is_slow:
            rows = hg.check(BARE, criteria=each.name, displacement=820, cog=(20, 0, 2))
            assert "nothing to judge" not in rows.reason[0], each.name


def test_a_set_that_judges_nothing_is_incomplete(monkeypatch):
    empty = CriteriaSet("empty", of_load=lambda afloat: [])
    monkeypatch.setattr("hullgeo.subjects.freeboard.sets.SETS", [empty])
    rows = hg.check(BARE, criteria=["imo-pontoon", "empty"], displacement=820, cog=(20, 0, 2))
    assert (rows.verdict, rows.faults) == ("incomplete", ["empty: Every criterion"])


def refused(vessel, build):
    raise hg.InputError("give the crane")


def twice(vessel, build):
    for status in ("fail", "pass"):
        yield "hook", hg.Table("", {Column("status", "Status"): status})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("tabulate", "headline"),
    [(refused, "The vessel meets"), (twice, "a result falls short in: Lifting")],
)
def test_a_section_that_goes_wrong_is_on_the_first_page(tabulate, headline, monkeypatch, tmp_path):
    monkeypatch.setattr(
        "hullgeo.subjects.freeboard.report.SECTIONS", [Section("Lifting", tabulate)]
    )
    load = dict(name="Lightship", mass=820, cog=(20, 0, 2))
    vessel = BARE.replace(weights=[load], cases=[dict(name="Laden", criteria="imo-pontoon")])
    page = hg.build(vessel, tmp_path, pdf=False, workers=1).report.read_text("utf-8")
    first_page = page[: page.index("</header>")]
    assert headline in first_page and "Lifting&#34; is left out" in first_page


def test_every_template_belongs_to_a_section():
    templates = {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.html")}
    assert templates == {section.template for section in declared("sections")} - {""}


def test_a_set_is_judged_in_one_way():
    for each in declared("criteria"):
        ways = (
            each.of_load or each.of_vessel,
            each.of_curve,
            type(each).judge is not CriteriaSet.judge,
        )
        assert sum(map(bool, ways)) == 1, each.name


def test_a_subject_that_does_not_apply_adds_no_section():
    vessel = sample("flat_plate")
    titles = {section.title for section in sections_of(vessel)}
    assert {"Plates", "Economics"} <= titles and "Sizing" not in titles


@pytest.mark.parametrize("subject", SUBJECTS)
def test_a_subject_imports_only_those_before_it(subject):
    later = set(SUBJECTS[SUBJECTS.index(subject) + 1 :])
    for path, _ in modules_of(subject):
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("hullgeo.subjects"):
                assert not later & {*node.module.split(".")[2:3]}, path


def test_help_imports_nothing_slow():
    script = "import sys, hullgeo.cli.app; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "hullgeo.subjects.fit.commands" in done.stdout.split()
    assert not {"numpy", "pydantic"} & set(done.stdout.split())


def test_the_released_members_of_a_vessel_still_give_the_subjects_figures():
    hull, steel = hg.Pontoon(length=40, beam=10, depth=3), hg.Structure(thickness=10)
    chain = dict(anchors=2, anchor_mass=500, chain_length=200, chain_diameter=20, cog=(38, 0, 3))
    vessel = hg.Vessel(draft=2, hulls=[hull], structure=steel, anchoring=chain)
    assert [zone.area for zone in vessel.zones] == pytest.approx([400, 300, 400])
    assert vessel.plating == steel and vessel.scantlings.survey is vessel.survey
    assert vessel.all_weights == (vessel.structure_weight, *vessel.outfit_weights)
