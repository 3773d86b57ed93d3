"""The B-splines that are fitted to an imported hull, against the shape that it was meshed from."""

import re

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.cad_reading import points_on, read_solids

pytest.importorskip("OCP", reason="the cad extra is not installed")
pytestmark = pytest.mark.slow

BOAT = hg.RoundBilge(length=14, beam=4, depth=2, cb=0.48)
SHIP = hg.Ship(length=60, beam=11, depth=6, cb=0.65, bulb_length=2, camber=0.25)


def as_mesh(vessel, **keys):
    hull = hg.Mesh(vertices=vessel.solid.vertices, triangles=vessel.solid.triangles, **keys)
    return hg.Vessel(draft=vessel.draft, hulls=[hull])


def stated_gap(written):
    (gap,) = set(re.findall(r"up to (\S+) m from it", "".join(written.notices)))
    return float(gap)


def wigley():
    """y = (1 - (x/10)²)(1 - (z/2 - 1)²), up to z = 2. Its volume is 4/9 × 20 × 2 × 2."""
    x, z = np.meshgrid(np.linspace(-10, 10, 81), np.linspace(0, 2, 31), indexing="ij")
    side = np.stack([x, (1 - (x / 10) ** 2) * (1 - (z / 2 - 1) ** 2), z], axis=2).reshape(-1, 3)
    first = np.arange(x.size).reshape(x.shape)[:-1, :-1].reshape(-1, 1, 1)
    triangles = (first + [[0, 1, 32], [0, 32, 31]]).reshape(-1, 3)
    vertices = np.vstack([side, side * [1, -1, 1]])
    return hg.Mesh(vertices=vertices, triangles=np.vstack([triangles, triangles[:, ::-1] + x.size]))


def test_a_wigley_hull_is_as_close_to_its_formula_as_the_notice_says(tmp_path):
    written = hg.export(hg.Vessel(draft=1, hulls=[wigley()]), tmp_path / "a.stp")
    solid, (x, y, z) = read_solids(written.path), points_on(written.path).T
    assert solid.is_valid and solid.solids == 1
    assert solid.volume == approx(4 / 9 * 80, rel=1e-3)
    off = np.abs(y) - (1 - (x / 10) ** 2) * (1 - (z / 2 - 1) ** 2)
    facets = 0.0015  # the mesh's own error, h²/8 times the curvatures, with the twist
    assert np.abs(off[z < 1.99]).max() < 1.5 * stated_gap(written) + facets < 0.015


@pytest.mark.parametrize(
    ("hull", "draft", "name"),
    [(BOAT, 1, "a.igs"), (SHIP, 4, "a.stp"), (SHIP.replace(stern="cruiser"), 4, "a.stp")],
    ids=["transom", "bulb and camber", "cruiser stern"],
)
def test_the_solid_is_the_one_that_the_mesh_was_made_from(tmp_path, hull, draft, name):
    vessel = hg.Vessel(draft=draft, hulls=[hull])
    true = read_solids(hg.export(vessel, tmp_path / "true.stp").path)
    fitted = read_solids(hg.export(as_mesh(vessel), tmp_path / name).path)
    assert fitted.is_valid and fitted.solids == 1
    assert (fitted.volume, fitted.area) == approx((true.volume, true.area), rel=0.002)
    assert fitted.centroid == approx(true.centroid, abs=2e-4 * hull.length)


@pytest.mark.parametrize(
    "change",
    [hg.Insert(x=6, length=2), hg.Push(at=(7, 2, 1), by=(0, 0.3, 0), reach=(4, 2, 2))],
    ids=["insert", "push"],
)
def test_the_surfaces_follow_a_change_and_the_copies(tmp_path, change):
    keys = dict(changes=[change], centrelines=(-4, 4), offset=(3, 0, 0))
    vessel = as_mesh(hg.Vessel(draft=1, hulls=[BOAT]), **keys)
    solid = read_solids(hg.export(vessel, tmp_path / "a.stp").path)
    mesh = vessel.to_trimesh()
    assert solid.is_valid and solid.solids == 2
    assert solid.volume == approx(mesh.volume, rel=0.001)
    assert solid.centroid == approx(mesh.center_mass, abs=0.003)


def test_a_mesh_that_the_surfaces_miss_is_refused_with_the_place(tmp_path):
    box = hg.Box(x=(6, 7), y=(-0.5, 0.5), z=(1.5, 3))
    vessel = as_mesh(hg.Vessel(draft=1, hulls=[BOAT, box]))
    with pytest.raises(hg.InputError, match=r"no true surfaces, .* miss it near .* with fit$"):
        hg.export(vessel, tmp_path / "a.stp")


@pytest.mark.parametrize("file", ["dtmb5415.stl", "SYSSER01_Z0WL.stp"])
def test_a_public_hull_gives_one_valid_solid(tmp_path, reference, file):
    vessel = hg.load(reference / file)
    written = hg.export(vessel, tmp_path / "a.stp")
    solid = read_solids(written.path)
    assert solid.is_valid and solid.solids == 1
    assert solid.volume == approx(vessel.to_trimesh().volume, rel=0.001)
    assert stated_gap(written) < 5e-4 * vessel.solid.size
