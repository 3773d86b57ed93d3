import pytest
from pytest import approx

import hullgeo as hg
from tests.samples import STARTERS, sample

CRITERIA = ["imo-general", "imo-fishing", "imo-towing", "iso-12217-1", "iso-12217-2"]


@pytest.mark.slow
@pytest.mark.parametrize(("kind", "own_set"), list(zip(STARTERS, CRITERIA, strict=True)))
def test_she_floats_at_her_marks_and_passes(kind, own_set):
    vessel = sample(kind)
    assert all(own_set in case.criteria for case in vessel.cases)
    assert (hg.check(vessel).passed, vessel.notices) == (True, ())
    drafts = [hg.floating_position(vessel, case=case.name).draft for case in vessel.cases]
    assert max(drafts) == approx(vessel.design_draft, rel=0.02)


@pytest.mark.parametrize(
    "kind",
    ["planing", *(pytest.param(kind, marks=pytest.mark.slow) for kind in ("tug", "cargo-ship"))],
)
def test_true_surfaces_and_even_meshes_hold_the_hull(kind, tmp_path):
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    vessel = hg.Vessel(hulls=sample(kind).hulls, draft=sample(kind).draft)
    assert hg.export(vessel, tmp_path / "a.stp").record["volume"] == approx(
        vessel.solid.volume, rel=2e-3
    )
    even = hg.export(vessel, tmp_path / "a.stl", edge=vessel.lpp / 40, wetted=True).record
    assert even["volume"] == approx(hg.particulars(vessel).volume, rel=5e-3)
    assert (even["quality"]["closed"], even["quality"]["self_intersecting"]) == (True, 0)
