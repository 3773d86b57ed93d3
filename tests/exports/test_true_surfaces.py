"""`surfaces`, and Rhino models."""

import pickle

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import NdBSpline

import hullgeo as hg
from hullgeo.geometry.nearest import nearest_triangles
from hullgeo.geometry.topology import area_vectors
from tests.cad_reading import rhino_volume
from tests.samples import sample

HULL = hg.RoundBilge(length=18, beam=5, depth=2.6, cb=0.45, stem_rake=25, camber=0.1)
FORECASTLE = hg.Superstructure(name="Forecastle", x=("70%", "100%"), height=1)
BOAT = hg.Vessel(draft=1.3, hulls=[HULL.replace(offset=(2, 1, 0))], superstructures=[FORECASTLE])


def assert_lie_on_the_mesh(surfaces, solid, within):
    """By scipy's own B-splines. Each must face as the mesh does there, too."""
    sites = np.random.default_rng(1).uniform(0.03, 0.97, (12, 2))
    corners, outward = (
        solid.vertices[solid.triangles],
        area_vectors(solid.vertices, solid.triangles),
    )
    outward /= np.linalg.norm(outward, axis=1, keepdims=True) + 1e-300
    for surface in surfaces:
        spline = NdBSpline(surface.knots, surface.control_net, surface.degrees)
        points, normals = (
            spline(sites),
            np.cross(spline(sites, nu=(1, 0)), spline(sites, nu=(0, 1))),
        )
        near = nearest_triangles(corners, points)
        assert np.abs(((points - corners[near, 0]) * outward[near]).sum(axis=1)).max() < within
        assert ((normals * outward[near]).sum(axis=1) > 0).all(), surface


def test_surfaces_lie_on_the_mesh_in_ship_axes():
    surfaces = hg.surfaces(BOAT)
    assert [each.name for each in surfaces] == [
        *("port", "starboard", "deck", "superstructure deck"),
        *("superstructure port", "superstructure starboard", "superstructure end"),
    ]
    assert {each.part for each in surfaces} == {"hull 1"}
    assert_lie_on_the_mesh(surfaces, BOAT.solid, 0.005)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["cargo-ship", "tug", "planing", "catamaran", "yacht"])
def test_every_curved_family_has_surfaces(name):
    vessel = sample(name).replace(appendages=[])
    assert_lie_on_the_mesh(hg.surfaces(vessel), vessel.solid, 5e-4 * vessel.solid.size)


def test_an_appendage_has_its_whole_surface():
    """A NACA 0012 section is 12 % thick, at 30 % of its chord."""
    *_, blade = hg.surfaces(BOAT.replace(appendages=[hg.Foil(x=9, z=(-2, -1), chord=2)]))
    assert (blade.name, blade.part) == ("blade", 'appendage "Foil"')
    round_it = np.column_stack([np.zeros(999), np.linspace(0, 1, 999)])
    x, y, z = NdBSpline(blade.knots, blade.control_net, blade.degrees)(round_it).T
    assert (np.ptp(y), x[y.argmax()], z.max()) == (
        approx(0.24, 1e-3),
        approx(8.4, abs=0.02),
        approx(-2),
    )


def test_the_arrays_are_read_only():
    port = hg.surfaces(BOAT)[0]
    for each in (port, pickle.loads(pickle.dumps(port))):
        assert not any(array.flags.writeable for array in (each.control_net, *each.knots))


@pytest.mark.slow
def test_a_hull_with_no_surfaces_is_refused():
    twins = hg.Vessel(draft=1, hulls=[HULL.replace(centrelines=(-4, 4))]).solid
    mesh = hg.Mesh(name="Scan", vertices=twins.vertices, triangles=twins.triangles)
    for hulls in ([mesh], [HULL, mesh.replace(offset=(0, 19, 0))]):
        with pytest.raises(
            hg.InputError, match=r'^hull "Scan": .* no true surfaces, and it is not'
        ):
            hg.surfaces(hg.Vessel(draft=1, hulls=hulls))
    with pytest.raises(hg.InputError, match=r"^hull 1: .* no true surfaces; take its triangles"):
        hg.surfaces(
            hg.Vessel(draft=1, hulls=[hg.Pontoon(length=9, beam=4, depth=2, bilge="round")])
        )


def test_a_rhino_model_holds_named_nurbs_that_close_round_the_hull(tmp_path):
    rhino3dm = pytest.importorskip("rhino3dm", reason="the rhino extra is not installed")
    export = hg.export(BOAT, tmp_path / "a.3dm", out_units="ft", scale=0.5, out_bow="y")
    model = rhino3dm.File3dm.Read(str(export.path))
    assert model.Settings.ModelUnitSystem == rhino3dm.UnitSystem.Feet
    assert sorted(each.Attributes.Name for each in model.Objects) == [
        *["deck"] * 2, *["hull"] * 5, "transom"
    ]  # fmt: skip
    assert all(each.Geometry.IsValid for each in model.Objects) and not export.warnings
    assert rhino_volume(export.path) == approx(BOAT.solid.volume * (0.5 / 0.3048) ** 3, rel=0.002)
    box = model.Objects.GetBoundingBox()
    assert approx([each[1] for each in export.record["bounds"]], abs=0.02) == (box.Min.Y, box.Max.Y)


@pytest.mark.slow
def test_a_rhino_model_is_read_back_with_its_parts_united(tmp_path):
    pytest.importorskip("rhino3dm", reason="the rhino extra is not installed")
    pytest.importorskip("OCP", reason="the cad extra is not installed")
    keel = hg.Box(x=(5, 15), y=(-0.5, 0.5), z=(-1, 1))
    barge = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=20, beam=4, depth=3)], appendages=[keel])
    export = hg.export(barge, tmp_path / "a.3dm", out_units="mm")
    assert hg.load(export, draft=1).solid.volume == approx(240 + 10)


@pytest.mark.slow
def test_a_rhino_model_says_what_it_cannot_hold(tmp_path):
    rhino3dm = pytest.importorskip("rhino3dm", reason="the rhino extra is not installed")
    wells = [hg.Moonpool(x=(10, 12), y=(-1, 1)), hg.Moonpool(x=(20, 24), y=(-1, 1))]
    hull = hg.Pontoon(name="A::b", length=40, beam=10, depth=3, bilge="round", moonpools=wells)
    box = hg.Box(x=(1, 3), y=(-1, 1), z=(-1, 1))
    barge = hg.Vessel(draft=2, hulls=[hull], appendages=[box])
    export = hg.export(barge, tmp_path / "a.3dm")
    assert rhino_volume(export.path) == approx(barge.solid.volume + 4)  # the box's buried half
    layers = [layer.Name for layer in rhino3dm.File3dm.Read(str(export.path)).Layers]
    assert layers == ['hull "A  b"', 'appendage "Box"']
    for words in ("are not trimmed where they meet", "its curves are flat facets"):
        assert any(words in line for line in export.warnings)
    with pytest.raises(hg.InputError, match=r"wetted does not go with \.3dm"):
        hg.export(barge, tmp_path / "a.3dm", wetted=True)
