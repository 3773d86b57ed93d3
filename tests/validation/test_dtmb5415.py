"""DTMB 5415, the US Navy's benchmark form, on the public mesh of 3,436 triangles."""

import ezdxf
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes
from tests.validation.public_hulls import DTMB_LOAD, DTMB_MESH


@pytest.fixture(scope="module", params=[0, 2])
def dtmb(reference, request):
    mesh = shapes.mesh_of(hg.load(reference / "dtmb5415.stl"))
    return shapes.vessel_of(shapes.subdivided(mesh, request.param), draft=6.15)


def test_hydrostatics_to_the_digits_known_for_this_mesh(dtmb):
    (row,) = hg.hydrostatic_table(dtmb, [6.15]).rows
    for key, digits in DTMB_MESH.items():
        assert f"{row[key]:.{len(digits.split('.')[1])}f}" == digits


def test_righting_levers(dtmb):
    gz = hg.gz_curve(dtmb, **DTMB_LOAD, heels=range(10, 91, 10)).gz
    exact = [0.3247, 0.6522, 0.9715, 1.0602, 0.9116, 0.6129, 0.2564, -0.0947, -0.4813]
    published_from_ghs = [0.339, 0.674, 0.993, 1.077, 0.924, 0.625]
    assert gz == approx(exact, abs=2e-4)
    assert gz[:6] == approx(published_from_ghs, abs=0.03)


@pytest.mark.parametrize("trim", [0, 3, -2])
@pytest.mark.slow
def test_largest_section_from_the_dome_to_the_deck(reference, trim):
    vessel = hg.load(reference / "dtmb5415.stl", draft=6.15)
    x = np.union1d(np.linspace(-1.5, 152, 3000), vessel.solid.vertices[:, 0])
    drafts = [-1.5, 0, 1.1, 1.9, 2.4, 6.15, 10.5, 17]
    dense = [hg.section_area_curve(vessel, d, stations=x, trim=trim).area.max() for d in drafts]
    assert hg.hydrostatic_table(vessel, drafts, trim=trim).max_section_area == approx(
        dense, rel=5e-4
    )


@pytest.mark.slow
def test_build(reference, run):
    assert run("build", reference / "dtmb5415.stl", "--draft", 6.15).status == 0
    table = np.genfromtxt("output/dtmb5415/hydrostatics.csv", delimiter=",", names=True)
    assert table["volume"][table["draft"] == 6.15] == approx(8386.465, abs=5e-4)
    cross = np.genfromtxt("output/dtmb5415/cross_curves.csv", delimiter=",", names=True)
    assert (cross["kn"][cross["heel"] > 0] > 0).all()
    assert not ezdxf.readfile("output/dtmb5415/lines.dxf").audit().has_errors
    assert hg.load("output/dtmb5415/hull.stl").solid.volume == approx(20739.072, abs=1e-3)


@pytest.mark.slow
def test_she_builds_with_her_parts_each_counted_as_what_it_is(reference, tmp_path):
    bare = hg.load(reference / "dtmb5415.stl", draft=6.15).replace(source=None)
    rudder = hg.Foil(x=6.5, z=1, chord=4.2, taper=0.7, section="0018", centrelines=(-3, 3))
    sets = ["imo-general", "imo-weather", "load-line", "bow-height"]
    bare = bare.replace(
        weights=[hg.Weight(name="Ship", mass=8635, cog=(70.3, 0, 7.555))],
        cases=[hg.Case(name="Full", criteria=sets)],
    )
    vessel = bare.replace(
        superstructures=[hg.Superstructure(name="Forecastle", x=("82%", "100%"), height=2.4)],
        appendages=[rudder, hg.BilgeKeel(x=(45, 90), width=0.9)],
        decks=[hg.Deck(name="Main deck", z="100%", bulwark=1.1)],
    )
    before, after, parts = hg.particulars(bare), hg.particulars(vessel), hg.part_table(vessel)
    for key in ("lpp", "depth", "moulded_draft", "moulded_beam", "moulded_volume", "cb", "cwp"):
        assert after[key] == approx(before[key]), key
    assert (after.moulded_draft, after.cb) == approx((6.15, 0.507), abs=0.005)  # as published
    assert after.volume - before.volume == approx(parts.volume[2:].sum(), rel=1e-6)
    assert after.tonnage_volume - before.tonnage_volume == approx(parts.volume[1:].sum(), rel=1e-3)
    assert parts.keel_area.sum() == approx(2 * 0.9 * (45 - 2.7), rel=1e-3)

    stem = vessel.hull_solid.bounds[1, 0]
    aft = vessel.datum.locate("x", "82%")
    added = 1.1 * (aft - vessel.hull_solid.bounds[0, 0]) + 2.4 * (stem + 2 - aft)
    windage = [hg.stability_summary(each).windage_area[0] for each in (bare, vessel)]
    assert windage[1] - windage[0] == approx(added, rel=0.02)
    heights = [hg.check(each, criteria="bow-height").value[0] for each in (bare, vessel)]
    assert heights[1] - heights[0] == approx(2.4, abs=0.05)

    built = hg.build(vessel, tmp_path)
    assert {"parts.csv", "lines.dxf", "ga.pdf", "check.csv"} <= {path.name for path in built.files}
    drawing = (tmp_path / "lines.dxf").read_text("utf-8")
    assert all(layer in drawing for layer in ("APPENDAGES", "BULWARKS", "COVERED_DECK"))
