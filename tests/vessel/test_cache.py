import gc
import pickle
import weakref

import numpy as np
from pytest import approx

import hullgeo as hg
from hullgeo.floating import righting
from hullgeo.floating.condition import choose_condition
from hullgeo.vessel.cache import CACHE_SIZE, cached


def test_a_curve_is_traced_once_and_no_answer_depends_on_what_came_before(barge, monkeypatch):
    def answers(vessel, order):
        jobs = [
            lambda: hg.check(vessel, criteria="imo-general"),
            lambda: hg.stability_summary(vessel),
        ]
        return {number: jobs[number]().rows for number in order}

    vessel = hg.load(barge)
    first = answers(vessel, [0, 1])
    assert answers(hg.load(barge), [1, 0]) == first
    monkeypatch.setattr(righting, "find_equilibria", None)
    assert answers(vessel, [1, 0]) == first


def test_a_curve_that_is_carried_on_is_the_whole_one(barge):
    vessel = hg.load(barge).replace(weights=[hg.Weight(name="Load", mass=10250, cog=(50, 0.2, 8))])
    load = choose_condition(vessel, None, None, None)
    assert [curve.samples[0, -1] for curve in righting.cached_curves(vessel, load)] == [90, 90]
    carried = righting.cached_curves(vessel, load, whole=True)
    for found, whole in zip(carried, righting.trace_curves(vessel, load, whole=True), strict=True):
        assert found.side == whole.side
        assert np.abs(found.gz - whole.gz).max() == approx(0, abs=1e-6)


def test_what_is_kept_is_bounded_and_dies_with_the_vessel(barge):
    vessel = hg.load(barge)
    load = weakref.ref(choose_condition(vessel, None, None, None))
    assert choose_condition(vessel, "departure", None, None) is load()
    assert choose_condition(vessel.replace(density=1.0), None, None, None) is not load()
    for number in range(CACHE_SIZE):
        cached(vessel, number, lambda: "other")
    assert load() is None
    load = weakref.ref(choose_condition(vessel, None, None, None))
    del vessel
    gc.collect()
    assert load() is None


def test_a_vessel_that_is_sent_to_another_process_keeps_her_curves(barge, monkeypatch):
    vessel = hg.load(barge)
    expected = hg.stability_summary(vessel).rows
    copy = pickle.loads(pickle.dumps(vessel))
    other = hg.stability_summary(copy, displacement=8000, cog=(50, 0, 6))
    assert other.gmt == approx(8000 / 4100 + 400 / 12 * 2050 / 8000 - 6)
    monkeypatch.setattr(righting, "find_equilibria", None)
    assert hg.stability_summary(copy).rows == expected
