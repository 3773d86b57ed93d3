"""A copy of a vessel gives her results, and no cache outlives her."""

import copy
import gc
import pickle
import subprocess
import sys
import weakref
from pathlib import Path

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import Hull
from hullgeo.hulls.round_bilge import hull as round_bilge
from hullgeo.studies.trial import plan_trial
from hullgeo.subjects.structure.scantlings.cargo import DECK
from tests.samples import SAMPLES

STARTERS = Path(hg.__file__).parent / "starters"


def deck_barge():
    return hg.Vessel(
        draft=2,
        hulls=[hg.Pontoon(length=40, beam=5, depth=3, centrelines=[-4, 4])],
        structure=hg.Structure(rule="bki"),
        weights=[hg.Weight(name="Cargo", mass=500, cog=(20, 0, 4), x=(15, 25), z=(3, 5))],
        cases=[hg.Case(name="Laden", criteria=["imo-general"])],
    )


def results(vessel):
    tables = hg.scantlings(vessel), hg.resistance(vessel, [6], method="michell"), hg.check(vessel)
    return [(table.rows, list(table.notices)) for table in tables]


@pytest.mark.parametrize("copied", [lambda v: pickle.loads(pickle.dumps(v)), copy.deepcopy])
def test_a_copy_gives_the_same_results_before_and_after_the_caches_are_filled(copied):
    vessel = deck_barge()
    before = copied(vessel)
    expected = results(vessel)
    assert results(before) == expected
    assert results(copied(vessel)) == expected


@pytest.mark.slow
def test_a_deck_still_bears_its_cargo_in_another_process():
    program = f"""
import pickle, sys
from {type(DECK).__module__} import DECK
cargo = pickle.load(sys.stdin.buffer).scantlings.rule.ship.cargo
print(cargo.heaviest(DECK).load)
"""
    sent = pickle.dumps(deck_barge())
    done = subprocess.run([sys.executable, "-c", program], input=sent, capture_output=True)
    assert done.returncode == 0, done.stderr
    assert float(done.stdout) == approx(500 * 9.81 / (10 * 13))  # on 10 m by the whole breadth


def shapes_alive():
    gc.collect()
    return {id(o): weakref.ref(o) for o in gc.get_objects() if type(o) is Solid or _is_shaped(o)}


def _is_shaped(value):
    return Hull in type(value).__mro__ or type(value) is hg.Vessel


@pytest.mark.parametrize(
    "path",
    [
        STARTERS / "tug.toml",
        STARTERS / "planing.toml",
        STARTERS / "sailing_yacht.toml",
        SAMPLES / "flat_plate.toml",
        SAMPLES / "pontoon.toml",
    ],
    ids=lambda path: path.stem,
)
@pytest.mark.slow
def test_no_solid_or_hull_outlives_the_vessel(path, tmp_path):
    before = shapes_alive()
    vessel = hg.load(path)
    first = vessel.cases[0].name
    hg.check(vessel, case=first, criteria="imo-general")
    hg.gz_curve(vessel, case=first, heels=[5], wave_height=0.2)
    if vessel.tanks:
        hg.capacity_plan(vessel)
    hg.write_general_arrangement(vessel, tmp_path / "arrangement.svg")
    assert len(shapes_alive()) > len(before)
    del vessel
    after = shapes_alive()
    assert [ref() for key, ref in after.items() if key not in before or not before[key]()] == []


def test_equal_hulls_share_a_body_until_the_last_of_them_is_gone():
    def make():
        return hg.Vessel(draft=1, hulls=[hg.RoundBilge(length=21.5, beam=4, depth=2, cb=0.5)])

    first = make()
    solid = weakref.ref(first.solid)
    second = make()
    del first
    gc.collect()
    assert make().solid is second.solid is solid()
    assert len(pickle.dumps(second.hulls)) < 5000
    del second
    gc.collect()
    assert solid() is None


@pytest.mark.parametrize("sent", [lambda trial: trial, lambda t: pickle.loads(pickle.dumps(t))])
def test_the_designs_of_a_study_generate_each_hull_once(sent, monkeypatch):
    load = hg.Weight(name="Load", mass=30, cog=(10, 0, 1))
    vessel = hg.Vessel(
        draft=1, hulls=[hg.RoundBilge(length=21, beam=4, depth=2, cb=0.5)], weights=[load]
    )
    trial, _ = plan_trial(vessel, ["hull.beam", "weight.mass"], ["volume"], None, ())
    designs, design = [], round_bilge.design
    monkeypatch.setattr(round_bilge, "design", lambda t: designs.append(t) or design(t))
    for values in [(4.11, 30), (4.22, 30), (4.11, 31), (4.22, 31)]:
        sent(trial).vessel(values)
        gc.collect()
    assert len(designs) == 2
