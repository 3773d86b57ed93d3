import json
import zipfile
from xml.etree import ElementTree

import meshio
import numpy as np
import pytest
import trimesh
from pytest import approx

import hullgeo as hg
from hullgeo.exports import export_mesh
from hullgeo.geometry.meshing.quality import find_crossings
from tests import shapes
from tests.samples import NAMES, sample

BOX = shapes.pontoons(draft=5)
BRIDGED = hg.Vessel(
    draft=0.6,
    hulls=[
        hg.RoundBilge(length=12, beam=1.2, depth=1.6, cb=0.5, asymmetry=0.5, centrelines=[-2, 2]),
        hg.CrossDeck(wet_deck=1.2),
    ],
)
MOONPOOL = hg.Vessel(
    draft=4,
    hulls=[
        hg.Pontoon(length=100, beam=20, depth=10, moonpools=[hg.Moonpool(x=(40, 60), y=(-5, 5))])
    ],
)


def written(vessel, path, **options):
    return trimesh.load_mesh(hg.export(vessel, path, **options).path)


def require_cad(suffix):
    if suffix in ("igs", "stp"):
        pytest.importorskip("OCP", reason="the cad extra is not installed")


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_meshes_come_back_with_the_same_volume(tmp_path, name):
    vessel = sample(name)
    for suffix in ("stl", "obj", "ply", "vtk", "vtu", "msh", "glb"):
        export = hg.export(vessel, tmp_path / f"hull.{suffix}")
        assert hg.load(export).solid.volume == approx(vessel.solid.volume, rel=1e-5), suffix
        assert not export.notices


@pytest.mark.parametrize(
    ("suffix", "within"),
    [
        pytest.param("igs", 0.002, marks=pytest.mark.slow),
        pytest.param("stp", 0.002, marks=pytest.mark.slow),
        ("gf", 0.005),
    ],
)
@pytest.mark.parametrize(
    "name", [*(pytest.param(name, marks=pytest.mark.slow) for name in NAMES), "bridged", "moonpool"]
)
def test_surfaces_and_sections_come_back(tmp_path, name, suffix, within):
    require_cad(suffix)
    vessel = {"bridged": BRIDGED, "moonpool": MOONPOOL}.get(name) or sample(name)
    solid = hg.load(hg.export(vessel, tmp_path / f"hull.{suffix}")).solid
    assert solid.volume == approx(vessel.solid.volume, rel=within)
    assert solid.centroid == approx(vessel.solid.centroid, abs=0.001 * solid.size)


@pytest.mark.parametrize(
    ("name", "splines", "planes"),
    [pytest.param("catamaran", 4, 4, marks=pytest.mark.slow), ("yacht", 3, 1), ("pontoon", 0, 18)],
)
def test_step_holds_true_surfaces_in_the_units_asked_for(tmp_path, name, splines, planes):
    require_cad("stp")
    export = hg.export(sample(name), tmp_path / "hull.stp", out_units="mm")
    text = export.path.read_text()
    assert (text.count("B_SPLINE_SURFACE_WITH_KNOTS("), text.count("= PLANE(")) == (splines, planes)
    assert "SI_UNIT(.MILLI.,.METRE.)" in text
    assert export.record["volume"] == approx(1e9 * sample(name).solid.volume, rel=0.002)


def test_surfaces_are_cut_and_placed_too(tmp_path):
    require_cad("igs")
    export = hg.export(BOX, tmp_path / "a.igs", wetted=True, half=True, scale=0.1, out_units="in")
    assert hg.load(export).solid.bounds == approx(np.array([[0, 0, 0], [10, 1, 0.5]]), abs=1e-6)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["gdf", "mar"])
@pytest.mark.parametrize("name", NAMES)
def test_panels_are_wetted_mostly_quadrilateral_and_symmetric(tmp_path, name, suffix):
    export = hg.export(sample(name), tmp_path / f"hull.{suffix}")
    solid, record = hg.load(export).solid, export.record
    assert solid.volume == approx(record["volume"], rel=1e-5)
    assert solid.volume == approx(hg.particulars(sample(name)).volume, rel=0.003)
    assert (solid.bounds[1, 2], record["half"]) == (0, True)
    share = 0.5 if name == "yacht" else 0.8  # a loft has no rings to follow
    assert record["panels"]["quadrilaterals"] > share * record["panels"]["panels"]


def test_a_lid_covers_the_waterplane_and_comes_last(tmp_path):
    export = hg.export(BOX, tmp_path / "hull.gdf", edge=5, half=False, lid=True)
    lines = export.path.read_text().splitlines()
    assert (lines[2].split()[:2], int(lines[3])) == (["0", "0"], 80 + 48 + 80)
    lid = np.loadtxt(lines[4:]).reshape(-1, 4, 3)[-80:]
    assert not lid[:, :, 2].any()
    assert np.cross(lid[:, 2] - lid[:, 0], lid[:, 3] - lid[:, 1]).sum() / 2 == approx(2000)


def test_a_lopsided_hull_gets_no_symmetry_flag(tmp_path):
    vessel = shapes.vessel_of(shapes.box(y=(-10, 12)), draft=5)
    assert hg.load(hg.export(vessel, tmp_path / "a.gdf")).solid.volume == approx(11000)
    with pytest.raises(hg.InputError, match="not symmetric"):
        hg.export(vessel, tmp_path / "a.gdf", half=True)


@pytest.mark.slow
@pytest.mark.parametrize("name", [*NAMES, "bridged", "moonpool"])
@pytest.mark.parametrize("cut", [False, True])
def test_even_meshes_are_sound_and_well_shaped(tmp_path, name, cut):
    vessel = {"bridged": BRIDGED, "moonpool": MOONPOOL}.get(name) or sample(name)
    edge = vessel.lpp / 60
    mesh = written(vessel, tmp_path / "hull.stl", edge=edge, wetted=cut, half=cut)
    assert mesh.is_volume
    assert mesh.area_faces.min() > 0
    assert mesh.edges_unique_length.max() < 1.501 * edge
    assert np.median(mesh.edges_unique_length) > 0.5 * edge
    assert (np.degrees(mesh.face_angles.min(axis=1)) > 20).mean() > 0.95
    volume = hg.particulars(vessel).volume / 2 if cut else vessel.solid.volume
    flat = name in ("flat_plate", "pontoon", "moonpool")
    assert mesh.volume == approx(volume, rel=1e-6 if flat else 0.006)


def test_a_finer_mesh_is_a_truer_one(tmp_path):
    """Against the volume of the surfaces themselves, by Open CASCADE's quadrature."""
    require_cad("stp")
    vessel = hg.Vessel(hulls=[hg.RoundBilge(length=18, beam=5, depth=2.6, draft=1.3, cb=0.45)])
    true = hg.export(vessel, tmp_path / "a.stp").record["volume"]
    misses = [true - written(vessel, tmp_path / "a.ply", edge=e).volume for e in (0.6, 0.3, 0.15)]
    assert misses[0] > 2 * misses[1] > 4 * misses[2] > 0
    assert misses[2] < true - vessel.solid.volume


def test_crossings_are_found():
    apart, through = (
        shapes.joined(shapes.box(), shapes.box(x=(x, x + 50), y=(-3, 4), z=(2, 7)))
        for x in (101, 90)
    )
    assert not find_crossings(*(np.array(a) for a in _welded(apart))).any()
    assert find_crossings(*(np.array(a) for a in _welded(through))).any()


def _welded(mesh):
    merged = trimesh.Trimesh(*mesh)
    return merged.vertices, merged.faces


def test_slivers_go_and_the_volume_stays(tmp_path):
    """The waterplane passes a hair above a row of vertices."""
    vessel = shapes.vessel_of(shapes.subdivided(shapes.box(), 2), draft=5 + 1e-8)
    mesh = written(vessel, tmp_path / "hull.stl", wetted=True)
    assert mesh.is_volume
    assert mesh.area_faces.min() > 1
    assert mesh.volume == approx(10000)


def test_patches_are_named(tmp_path):
    areas = {"hull": 1000 + 500 + 50, "transom": 50, "waterplane": 1000, "symmetry": 500}
    scene = trimesh.load(hg.export(BOX, tmp_path / "a.stl", text=True, wetted=True, half=True).path)
    assert {name: part.area for name, part in scene.geometry.items()} == approx(areas)
    mesh = meshio.read(hg.export(BRIDGED, tmp_path / "a.msh").path, "gmsh")
    assert list(mesh.field_data) == ["hull", "transom", "deck", "wet_deck"]
    assert written(BOX, tmp_path / "a.obj", wetted=True, open=True).area == approx(3200)


def test_frame_and_record(tmp_path):
    options = dict(wetted=True, scale=0.02, out_units="mm", out_origin="fp", out_bow="-x")
    mesh = written(BOX, tmp_path / "hull.ply", **options)
    record = json.loads((tmp_path / "hull.ply.json").read_text())
    bounds = np.array([[0, -200, -100], [2000, 200, 0]])
    assert (mesh.bounds, np.array(record["bounds"])) == (approx(bounds), approx(bounds))
    assert (mesh.volume, record["volume"]) == approx((8e7, 8e7))
    assert (record["units"], record["waterline"], record["origin"]) == ("mm", 0, [100, 0, 5])


def test_a_loaded_hull_floats_with_b_under_g(tmp_path):
    cog = (47, -0.5, 7)
    load = dict(displacement=9000, cog=cog, wetted=True)
    mesh = written(BOX, tmp_path / "hull.obj", out_origin=cog, **load)
    assert mesh.volume == approx(9000 / 1.025)
    assert mesh.center_mass[:2] == approx([0, 0], abs=1e-6)
    record = hg.export(BOX, tmp_path / "hull.obj", **load).record
    afloat = hg.floating_position(BOX, displacement=9000, cog=cog)
    assert (record["waterline"], record["bounds"][1][2]) == approx((afloat.draft,) * 2)
    assert (record["heel"], record["trim"]) == approx((afloat.heel, afloat.trim))


def test_glb_is_y_up_with_named_parts_and_sharp_chines(tmp_path):
    scene = trimesh.load(hg.export(sample("yacht"), tmp_path / "a.glb").path, process=False)
    assert {"Hull", "Wheelhouse", "Fuel"} < set(scene.geometry)
    hull = scene.geometry["Hull"]
    assert hull.bounds[:, 1] == approx([0, 4.28], abs=1e-3)
    assert len(hull.vertices) < 0.6 * len(hull.faces)  # shared, where the bilge is smooth
    plates = trimesh.load(hg.export(sample("flat_plate"), tmp_path / "b.glb").path, process=False)
    hull = plates.geometry["Hull"]
    assert hull.vertex_normals[hull.faces[:, 0]] == approx(hull.face_normals, abs=0.02)


def test_glb_parts_of_one_name_are_kept_apart(tmp_path):
    houses = [hg.Deckhouse(name="Hull", x=(n, n + 1), y=(0, n), z=(20, 21)) for n in (1, 2)]
    path = hg.export(BOX.replace(deckhouses=houses), tmp_path / "a.glb").path
    volumes = {name: mesh.volume for name, mesh in trimesh.load(path).geometry.items()}
    named = [volumes[name] for name in ("Hull", "Hull_1", "Hull_2")]
    assert named == approx([BOX.solid.volume, 1, 2])


def test_3mf_holds_the_mesh_and_its_unit(tmp_path):
    with zipfile.ZipFile(hg.export(BOX, tmp_path / "a.3mf", out_units="cm").path) as package:
        model = ElementTree.fromstring(package.read("3D/3dmodel.model"))
    rows = [
        [[*e.attrib.values()] for e in model.findall(f".//{{*}}{n}")]
        for n in ("vertex", "triangle")
    ]
    assert model.get("unit") == "centimeter"
    assert trimesh.Trimesh(np.array(rows[0], float), np.array(rows[1], int)).volume == approx(2e10)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("-o a.stl --edge 0.001", "over the limit"),
        ("-o a.stl --edge 0", "greater than 0"),
        ("-o a.stl --open", "add wetted or half"),
        ("-o a.stl --lid", "lid does not go with .stl"),
        ("-o a.gf --wetted", "wetted does not go with .gf"),
        ("-o a.gdf --out-origin ship", "water at z = 0"),
        ("-o a.stl --out-origin midship", 'did you mean "midships"'),
        ("-o a.stl --out-units yd", "choose from m, cm"),
        ("-o a.stl --half --displacement 9000 --cog 50,1,7", "the vessel heels"),
        ("-o a.stl --case Departure --trim 1", "sets the trim"),
        ("-o a.dwg", "use .stl"),
        ("", "give a file"),
    ],
)
def test_bad_options_write_nothing(run, barge, tmp_path, arguments, message):
    done = run("export", barge, *arguments.split())
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert message in done.err
    assert list(tmp_path.iterdir()) == [barge]


def test_a_flat_bottomed_loft_has_no_triangle_without_area(tmp_path):
    table = tmp_path / "skiff.csv"
    table.write_text("x,WL 0,WL 0.3,WL 0.6\n0,0.4,0.5,0.6\n2,0.5,0.6,0.7\n4,0.1,0.15,0.2\n")
    mesh = written(hg.load(table), tmp_path / "hull.ply")
    assert mesh.is_volume
    assert mesh.area_faces.min() > 0


def test_a_small_skeg_is_united_with_its_hull(tmp_path):
    require_cad("stp")
    hull = hg.RoundBilge(length=18, beam=5, depth=2.6, draft=1.3, cb=0.45)
    vessel = hg.Vessel(hulls=[hull, hg.Box(x=(1, 5), y=(-0.05, 0.05), z=(0, 1.2))])
    assert hg.export(vessel, tmp_path / "a.stp").path.read_text().count("MANIFOLD_SOLID") == 1


@pytest.mark.platforms("linux", "darwin")
@pytest.mark.parametrize("suffix", ["igs", "stp"])
def test_surfaces_that_are_cut_short_replace_no_file(tmp_path, suffix):
    import resource

    require_cad(suffix)
    good = hg.export(BOX, tmp_path / f"a.{suffix}").path.read_bytes()
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (len(good) // 2, limits[1]))
    try:
        with pytest.raises(hg.OutputError, match="too large"):
            hg.export(BOX, tmp_path / f"a.{suffix}")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (tmp_path / f"a.{suffix}").read_bytes() == good


FINNED = hg.Vessel(
    draft=2,
    hulls=[hg.Pontoon(length=60, beam=12, depth=4)],
    appendages=[hg.Box(x=(4, 5.5), y=(2.99, 3.01), z=(-1, 0.1))],
)


@pytest.mark.parametrize("edge", [2, 4])
def test_a_coarse_mesh_keeps_a_thin_fin(tmp_path, edge):
    """The barge has 2016 m², and the fin adds its two sides and two edges."""
    export = hg.export(FINNED, tmp_path / "a.stl", edge=edge)
    assert trimesh.load_mesh(export.path).area == approx(2016 + 3 + 0.04, abs=1e-3)
    assert not export.notices


def test_a_fin_that_is_lost_all_the_same_gets_a_warning(tmp_path, monkeypatch):
    bare = FINNED.replace(appendages=[]).solid
    monkeypatch.setattr(export_mesh, "evened", lambda *_: bare)
    (warning,) = hg.export(FINNED, tmp_path / "a.stl", edge=2).warnings
    assert "lost some of a thin part" in warning and ", -1)" in warning


@pytest.mark.parametrize("imported", [False, True])
def test_a_mesh_too_large_to_search_for_crossings_says_so(tmp_path, monkeypatch, imported):
    vessel = hg.load(hg.export(BOX, tmp_path / "a.obj"), draft=5) if imported else BOX
    monkeypatch.setattr(export_mesh, "_MOST_CHECKED", 10)
    export = hg.export(vessel, tmp_path / "a.stl")
    assert export.record["quality"]["self_intersecting"] is None and not export.warnings
    assert any("has 12 triangles, and one of over 10 is not searched" in n for n in export.notices)
