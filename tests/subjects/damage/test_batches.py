"""Damages that are solved together, against closed forms and against each solved alone."""

import json
import subprocess
import sys
from dataclasses import replace
from itertools import pairwise
from types import SimpleNamespace

import numpy as np
import pytest

import hullgeo as hg
from hullgeo.base.bisection import bracket_limit
from hullgeo.criteria.criterion import at_least
from hullgeo.floating.condition import choose_condition
from hullgeo.floating.equilibrium import find_equilibria
from hullgeo.floating.load_batch import LoadBatch
from hullgeo.subjects.damage import size_limits
from hullgeo.subjects.damage.curves.residual import WHOLE_CURVE, Need
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.subjects.damage.kg_search import last_that_passes
from hullgeo.subjects.damage.together import settle_together, trace_together


def barge(compartments=6, **more):
    return hg.Vessel(
        hulls=[hg.Pontoon(length=60, beam=12, depth=6)],
        draft=3,
        bulkheads=[hg.Bulkhead(x=x) for x in np.linspace(0, 60, compartments + 1)[1:-1]],
        **more,
    )


@pytest.fixture(scope="module")
def with_tanks():
    """A barge with three slack tanks, and floodings that leave none, some or all of them."""
    vessel = barge(
        tanks=[
            hg.Tank(name="Wing", x=(20, 30), y=(3, 6), z=(0, 6), fluid="ballast", mirror=True),
            hg.Tank(name="Bottom", x=(30, 40), y=(-6, 6), z=(0, 1), fluid="ballast"),
        ],
        weights=[hg.Weight(name="Lightship", mass=1800, cog=(30, 0, 3.6))],
        cases=[hg.Case(name="Slack", fill={"Wing": 40, "Bottom": 50})],
        openings=[hg.Opening(name="Vent", at=(30, 4, 8), mirror=True)],
    )
    spaces = vessel.watertight_spaces
    tanks = [space for space in spaces if space.tank]
    floods = [[], tanks, *([space] for space in spaces), *pairwise(spaces)]
    load = choose_condition(vessel, "Slack", None, None)
    return vessel, load, [dict.fromkeys(each, 0.9) for each in floods]


def test_each_load_of_a_batch_sinks_by_its_own_lost_waterplane():
    """A box that loses a length l amidships floats at T·L / (L - μ·l)."""
    vessel = barge(5)
    load, spaces = choose_condition(vessel, None, 2214, (30, 0, 3)), vessel.watertight_spaces
    floods = [{spaces[2]: 1.0}, {}, {spaces[1]: 0.5, spaces[3]: 0.5}, {spaces[2]: 0.6}]
    damaged = [DamagedVessel(vessel, load, flooding) for flooding in floods]
    trace_together(damaged)
    drafts = [each.upright.planes.offset[0] for each in damaged]
    assert drafts == pytest.approx([180 / (60 - lost) for lost in (12, 0, 12, 7.2)], abs=1e-8)


def test_the_last_layer_gives_the_levers_of_an_exact_search(with_tanks):
    vessel, load, floods = with_tanks
    conditions = [DamagedVessel(vessel, load, flooding).condition for flooding in floods]
    heels, every = np.linspace(-0.6, 0.6, len(floods)), np.arange(len(floods))
    loads = LoadBatch(conditions).at_heels(every, heels, last_step=2e-5)
    together = find_equilibria(vessel.solid, loads)
    for number, condition in enumerate(conditions):
        alone = find_equilibria(vessel.solid, condition.at_heels(heels[[number]]))
        assert together.levers[:, number] == pytest.approx(alone.levers[:, 0], abs=5e-6)
        assert together.trim[number] == pytest.approx(alone.trim[0], abs=1e-7)


def test_curves_that_stop_early_keep_the_figures_that_were_asked_for(with_tanks):
    vessel, load, floods = with_tanks
    need = Need(range=19, lever=0.12, tolerance=1e-4, resolution=0.05)
    damaged = [DamagedVessel(vessel, load, flooding, need) for flooding in floods]
    trace_together(damaged)
    settle_together(damaged)
    for quick in damaged[::3]:
        whole = replace(quick, need=WHOLE_CURVE)
        assert quick.fate == whole.fate
        if quick.fate:
            continue
        assert quick.heel == pytest.approx(whole.heel, abs=0.02)
        assert quick.gm == pytest.approx(whole.gm, abs=2e-3)
        assert min(quick.leaning.range, 19) == pytest.approx(min(whole.leaning.range, 19), abs=0.05)
    last_heels = {each.leaning.heels[-1] for each in damaged if not each.fate}
    assert min(last_heels) == pytest.approx(24)  # the first heel of a block that ends at 46°


@pytest.mark.parametrize(
    ("margin", "most_trials"),
    [
        (lambda kg: 3.21 - kg, 2),
        (lambda kg: (25 - kg**2) / 30 - 0.4, 7),
        (lambda kg: 1.0 if kg < 2.345 else None, 13),  # she capsizes with no warning
        (lambda kg: 1e-3 if kg < 5.9 else -50.0, 40),
    ],
)
def test_the_search_by_margins_ends_where_a_bisection_does(margin, most_trials):
    trials = []

    def judge(kg):
        trials.append(kg)
        row = at_least("", "Margin", "m", 0).judged(margin(kg))
        return SimpleNamespace(criteria=[row], status=row.status)

    kg, failing = last_that_passes(judge, (0, judge(0)), (6, judge(6)), 1e-3)
    assert len(trials) - 2 <= most_trials and failing.status == "fail"
    assert kg == pytest.approx(bracket_limit(lambda kg: judge(kg).status == "pass", 0, 6, 1e-3)[0])


@pytest.mark.parametrize(
    ("limit", "rule", "words"),
    [
        ("MOST_SPACES", "marpol", "has 6 watertight spaces"),
        ("MOST_DAMAGES", "load-line", "over 5 damages"),
        ("MOST_ZONES", "solas-2020", "has 6 zones"),
    ],
)
def test_too_fine_a_subdivision_is_refused_before_it_floods(monkeypatch, limit, rule, words):
    monkeypatch.setattr(size_limits, limit, 5)
    monkeypatch.setattr(DamagedVessel, "__post_init__", lambda _: pytest.fail("it was flooded"))
    with pytest.raises(hg.InputError, match=words):
        hg.damage_stability(barge(), rule=rule, displacement=2214, cog=(30, 0, 4))


@pytest.mark.slow
def test_the_program_on_two_cores_gives_the_rows_of_the_function_on_one(tmp_path):
    vessel = barge(40, subdivision=hg.Subdivision(rule="marpol"))
    hg.save(vessel, file := tmp_path / "barge.toml")
    load = "--displacement", "2214", "--cog", "30,0.1,4"
    command = [sys.executable, "-m", "hullgeo", "damage", file, *load, "--json"]
    printed = json.loads(subprocess.run(command, capture_output=True, check=False).stdout)["rows"]
    rows = hg.damage_stability(vessel, displacement=2214, cog=(30, 0.1, 4)).to_dict()["rows"]
    assert len(rows) > 2 * 64 and printed == rows
