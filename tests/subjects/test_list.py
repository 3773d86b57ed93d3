"""The list of subjects leaves nothing unwired."""

import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import hullgeo as hg
from hullgeo import subjects
from hullgeo.cli.command import Command
from hullgeo.criteria.sets import CriteriaSet
from hullgeo.report.results import sections_of
from hullgeo.subjects import SUBJECTS, declared
from hullgeo.subjects.reporting import Drawing, Section
from hullgeo.subjects.study_table import StudyTable
from tests.samples import sample

FOLDER = Path(subjects.__file__).parent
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
def test_all_that_a_subject_defines_is_declared_once(offer):
    found = declared(offer)
    assert all(isinstance(each, KINDS[offer]) for each in found)
    names = [each.title if offer == "sections" else each.name for each in found]
    assert len(set(names)) == len(names)
    for subject in SUBJECTS:
        for _, module in modules_of(subject):
            for name, value in vars(import_module(module)).items():
                for each in value if isinstance(value, tuple) else [value]:
                    assert not isinstance(each, KINDS[offer]) or each in found, (module, name)


def test_every_template_belongs_to_a_section():
    templates = {path.relative_to(FOLDER).as_posix() for path in FOLDER.rglob("*.html")}
    assert templates == {section.template for section in declared("sections")} - {""}


def test_a_set_is_judged_in_one_way():
    for each in declared("criteria"):
        ways = each.of_load, each.of_curve, type(each).judge is not CriteriaSet.judge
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
