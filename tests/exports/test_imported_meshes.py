"""An imported mesh is exported as it came. The files are read back by meshio, not by hullgeo."""

import meshio
import numpy as np
import pytest
import trimesh
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.meshing.quality import find_crossings
from tests import shapes

WEDGE = shapes.shuffled(shapes.subdivided(shapes.pointed_wedge(), 2))


def exported(vessel, path, **options):
    done = hg.export(vessel, path, **options)
    mesh = meshio.read(path, "gmsh" if path.suffix == ".msh" else None)
    return done, mesh.points, np.concatenate([block.data for block in mesh.cells])


def changes(done):
    """The record's changes, which must add up to what was written."""
    record = done.record["imported"]
    total = record["triangles"] + sum(record["triangle_changes"].values())
    assert total == done.record["quality"]["triangles"]
    return record["triangle_changes"]


@pytest.mark.parametrize("suffix", ["ply", "obj", "vtk", "vtu", "msh"])
def test_vertices_and_triangles_keep_their_order(tmp_path, suffix):
    done, vertices, triangles = exported(shapes.vessel_of(WEDGE, draft=2), tmp_path / f"a.{suffix}")
    assert vertices == approx(WEDGE[0], abs=1e-11)
    assert np.array_equal(triangles, WEDGE[1])
    assert done.record["imported"]["kept"]
    assert not changes(done)
    assert not done.warnings

    again = hg.load(done.path, draft=2)
    _, vertices, triangles = exported(again, tmp_path / "again.ply")
    assert vertices == approx(WEDGE[0], abs=1e-11)
    assert np.array_equal(triangles, WEDGE[1])


def test_an_obj_with_normals_and_materials_keeps_its_order(tmp_path):
    lines = [f"v {x} {y} {z}" for x, y, z in WEDGE[0]] + ["vn 0 0 1", "vn 0 1 0"]
    for number, corners in enumerate(WEDGE[1] + 1):
        lines += [f"usemtl paint{number % 3}"] * (number % 20 == 0)
        lines.append("f " + " ".join(f"{corner}//{1 + number % 2}" for corner in corners))
    (tmp_path / "a.obj").write_text("\n".join(lines))
    _, vertices, triangles = exported(hg.load(tmp_path / "a.obj", draft=2), tmp_path / "a.ply")
    assert vertices == approx(WEDGE[0])
    assert np.array_equal(triangles, WEDGE[1])


def test_an_stl_is_not_nudged_and_each_patch_keeps_its_triangles(tmp_path):
    vessel = shapes.vessel_of(WEDGE, draft=2)
    mesh = trimesh.load(hg.export(vessel, tmp_path / "a.stl").path, process=False)
    assert np.array_equal(mesh.triangles, WEDGE[0][WEDGE[1]].astype(np.float32))
    text = hg.export(vessel, tmp_path / "b.stl", text=True)
    assert any("sorts the triangles by patch" in line for line in text.notices)

    done = hg.export(vessel, tmp_path / "a.vtu")
    patch = meshio.read(done.path).cell_data["patch"][0]
    is_deck = patch == 1 + list(done.record["patches"]).index("deck")
    assert np.array_equal(is_deck, (WEDGE[0][WEDGE[1], 2] == 4).all(axis=1))


@pytest.mark.parametrize("y", [(30, 40), (3.5, 4)], ids=["apart", "boxes overlap"])
def test_separate_bodies_keep_their_order(tmp_path, y):
    corners, faces = shapes.box(x=(27, 30), y=y, z=(0, 1))
    both = np.vstack([WEDGE[0], corners]), np.vstack([WEDGE[1], faces + len(WEDGE[0])])
    mesh = shapes.shuffled(both)
    done, vertices, triangles = exported(shapes.vessel_of(mesh, draft=2), tmp_path / "a.ply")
    assert done.record["imported"]["kept"]
    assert vertices == approx(mesh[0])
    assert np.array_equal(triangles, mesh[1])


def test_what_was_removed_and_added_is_counted(tmp_path):
    """A box of 8 corners and 12 triangles, less its deck, with one fault of each kind."""
    vertices, triangles = shapes.box()
    triangles = triangles[(vertices[triangles, 2] < 10).any(axis=1)]
    vertices = np.vstack([vertices, vertices[triangles[0, 0]], [50, 0, 5]])
    spoilt = np.vstack([triangles, triangles[3], [triangles[0, 0], 8, triangles[0, 1]]])
    spoilt[0, 0] = 8
    done, points, found = exported(
        shapes.vessel_of((vertices, spoilt), draft=5), tmp_path / "a.ply"
    )
    assert changes(done) == {"degenerate": -1, "repeated": -1, "openings": 2}
    record = done.record["imported"]
    assert (record["vertices"], record["welded_vertices"], record["unused_vertices"]) == (10, 1, 1)
    assert np.array_equal(points, vertices[:8])
    assert np.array_equal(found[:10], triangles)
    for words in ("1 degenerate triangles removed", "2 triangles added to close the deck"):
        assert any(words in line for line in done.notices)


def test_a_mirrored_half_and_moved_vertices_are_counted(tmp_path):
    vertices, triangles = shapes.box(y=(0, 10))
    triangles, vertices = triangles[vertices[triangles, 1].any(axis=1)], vertices.astype(float)
    vertices[np.flatnonzero(vertices[:, 1] == 0)[0], 1] = 1e-3
    done = hg.export(shapes.vessel_of((vertices, triangles), draft=5), tmp_path / "a.stl")
    assert changes(done) == {"mirrored": 10}
    assert done.record["imported"]["moved_vertices"] == 1
    assert done.record["imported"]["greatest_move"] == approx(1e-3)


def test_a_cut_or_a_union_says_that_it_makes_new_triangles(tmp_path):
    hull = hg.Mesh(vertices=WEDGE[0], triangles=WEDGE[1])
    house = hg.Box(x=(2, 5), y=(-1, 1), z=(3, 6))
    overlapping = shapes.joined(WEDGE, shapes.box(x=(2, 5), y=(-1, 1), z=(3, 6)))
    for step, vessel, options in [
        ("cut", hg.Vessel(draft=1.7, hulls=[hull]), {"wetted": True}),
        ("parts", hg.Vessel(draft=2, hulls=[hull, house]), {}),
        ("bodies", shapes.vessel_of(overlapping, draft=2), {}),
    ]:
        done = hg.export(vessel, tmp_path / "a.stl", **options)
        assert set(changes(done)) == {step}
        assert not done.record["imported"]["kept"]
        assert any("a cut or a union makes new ones" in line for line in done.notices)


def test_the_copies_of_a_multihull_follow_each_other(tmp_path):
    hull = hg.Mesh(vertices=WEDGE[0], triangles=WEDGE[1], centrelines=(-9, 9))
    done, _, triangles = exported(hg.Vessel(draft=2, hulls=[hull]), tmp_path / "a.ply")
    assert not changes(done)
    assert np.array_equal(triangles, np.vstack([WEDGE[1], WEDGE[1] + len(WEDGE[0])]))


def test_a_sliver_stays_with_a_warning_and_goes_with_an_edge(tmp_path):
    vertices, ((a, b, c), *rest) = shapes.box()
    vertices = np.vstack([vertices, (vertices[a] + vertices[b]) / 2])
    vessel = shapes.vessel_of((vertices, [(a, 8, c), (8, b, c), (a, b, 8), *rest]), draft=5)
    kept, even = (hg.export(vessel, tmp_path / "a.stl", edge=edge) for edge in (None, 20))
    assert (kept.record["quality"]["triangles"], kept.record["quality"]["slivers"]) == (14, 1)
    assert "--edge" in kept.warnings[0]
    assert not even.record["quality"]["slivers"]
    assert not even.warnings
    assert "imported" not in even.record


def test_a_fold_goes_with_an_edge(tmp_path):
    """A vertex of a box's side is drawn past its neighbours, and a little through the plating."""
    vertices, triangles = shapes.subdivided(shapes.box(), 3)
    vertices = vertices.astype(float)
    for x, shift in ((50, (20, -0.004, 0.3)), (62.5, (0, 0.004, 0)), (75, (0, -0.012, 0))):
        vertices[(vertices == (x, 10, 5)).all(axis=1)] += shift
    vessel = shapes.vessel_of((vertices, triangles), draft=5)
    assert hg.export(vessel, tmp_path / "a.ply").record["quality"]["self_intersecting"]
    done, points, found = exported(vessel, tmp_path / "b.vtu", edge=5)
    assert not find_crossings(points, found).any()
    assert any("crossing triangles were mended" in line for line in done.notices)
    mesh = trimesh.Trimesh(points, found)
    assert mesh.is_volume
    assert (mesh.volume, mesh.area) == approx((100 * 20 * 10, 6400), rel=1e-4)


def test_bodies_that_only_touch_are_not_cut_apart(tmp_path):
    mesh = shapes.joined(shapes.box(), shapes.box(x=(100, 150), y=(10, 20)))
    done = hg.export(shapes.vessel_of(mesh, draft=5), tmp_path / "a.stl", edge=10)
    assert done.record["volume"] == approx(25000, rel=1e-9)
    assert not done.record["quality"]["manifold"]
    assert any("only touch" in line for line in done.warnings)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "draft", "values"),
    [("kvlcc2_half.stl", 20.8, (0.8, 0.81)), ("yacht_offsets.csv", 1.6, (0.55, 0.6))],
)
def test_variants_of_one_parent_share_their_triangles(reference, tmp_path, name, draft, values):
    variants = [{}, *({"cp": cp} for cp in values), {"length": 100, "beam": 18}]
    (_, parent, triangles), *others = (
        exported(
            hg.Vessel(draft=draft, hulls=[hg.HullFile(path=reference / name, **changed)]),
            tmp_path / "a.obj" if name.endswith("stl") else tmp_path / "a.ply",
        )
        for changed in variants
    )
    for _, vertices, found in others:
        assert np.array_equal(found, triangles)
        assert vertices[:, 2] == approx(parent[:, 2])
        assert np.abs(vertices - parent).max() > 0.01


@pytest.mark.slow
def test_a_public_stl_comes_back_corner_for_corner(reference, tmp_path):
    done = hg.export(hg.load(reference / "dtmb5415.stl", draft=6.15), tmp_path / "a.stl")
    given, found = (trimesh.load(p, process=False) for p in (reference / "dtmb5415.stl", done.path))
    assert np.array_equal(found.triangles, given.triangles.astype(np.float32))


@pytest.mark.slow
def test_a_faulty_mesh_in_an_openfoam_case_gets_a_remedy_that_works_there(tmp_path, reference):
    """A case's edge sizes its cells, and leaves the surface as it is."""
    vessel = hg.load(reference / "kvlcc2_half.stl", draft=20.8)
    said = hg.export(vessel, tmp_path, openfoam=True).warnings
    (fault,) = (each for each in said if "cross others" in each)
    assert fault.endswith("to a mesh file with --edge, and make the case from that file")
