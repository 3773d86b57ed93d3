"""The changes of a hull's mesh, against closed forms and seeded properties."""

from functools import cache
from math import pi

import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx
from scipy.spatial import KDTree

import hullgeo as hg
from tests.hulls.changes.real_ships import SHIPS, seeded_variants

BARGE = hg.Pontoon(length=40, beam=10, depth=6)
BOTH = ["displacement", "lcb"]


@cache
def hull_of(kind):
    """Each is about 12 × 4 × 2 m."""
    if kind == "mesh":
        solid = afloat(hull_of("round_bilge")).solid
        return hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)
    size = {"length": 12, "beam": 4, "depth": 2}
    return {
        "round_bilge": hg.RoundBilge(**size, cb=0.5, tolerance=0.005),
        "hard_chine": hg.HardChine(**size),
        "flat_plate": hg.FlatPlate(**size),
        "pontoon": hg.Pontoon(**size, bow="raked", stern="spoon"),
        "tube": hg.Tube(length=12, diameter=2, tail_length=3),
    }[kind]


KINDS = ["round_bilge", "hard_chine", "flat_plate", "pontoon", "tube", "mesh"]


def afloat(hull, *changes, draft=0.8, **keys):
    return hg.Vessel(draft=draft, hulls=[hull.replace(changes=changes, **keys)])


def seeded_push(vessel, seed):
    random = np.random.default_rng(seed)
    points = trimesh.sample.sample_surface(vessel.to_trimesh(), 50, seed=seed)[0]
    reach = random.uniform([2, 1, 1], [4, 2, 2])
    at = next(point for point in points if point[1] > 0.6)
    return hg.Push(at=at, by=random.uniform(-0.1, 0.1, 3) * reach, reach=reach)


# ---- Insert


def test_an_insert_in_a_cone_adds_a_cylinder():
    """The nose is a cone of 3 m. Cut at half its length, its section is a quarter of the tube's."""
    tube = hg.Tube(length=10, diameter=2, nose_length=3)
    before, after = afloat(tube), afloat(tube, hg.Insert(x=8.5, length=2))
    section = before.solid.volume / (7 + 3 / 3)
    assert section == approx(pi, rel=1e-3)
    assert after.solid.volume - before.solid.volume == approx(2 * section / 4, rel=1e-9)
    assert after.solid.area - before.solid.area == approx(2 * pi, rel=1e-3)
    assert "knuckle" in after.warnings[0]


def test_a_box_with_an_insert_is_the_longer_box():
    longer = hg.particulars(afloat(BARGE, hg.Insert(x=13, length=5), draft=2))
    found = longer.lpp, longer.volume, longer.lcb, longer.bmt, longer.bml, longer.wetted_area
    assert found == approx((45, 900, 22.5, 100 / 24, 45**2 / 24, 450 + 2 * 110))
    assert not longer.warnings


@pytest.mark.parametrize("kind", KINDS)
def test_an_insert_adds_its_section_times_its_length(kind):
    before, after = afloat(hull_of(kind)), afloat(hull_of(kind), hg.Insert(x=5.3, length=2))
    edges = trimesh.intersections.mesh_plane(before.to_trimesh(), (1, 0, 0), (5.3, 0, 0))
    section = shapely.build_area(shapely.multilinestrings(edges[:, :, 1:].round(9)))
    assert after.solid.volume - before.solid.volume == approx(2 * section.area)
    assert after.to_trimesh().is_volume
    assert after.lpp == approx(before.lpp + 2)


def test_an_insert_at_a_step_takes_the_section_forward_of_it():
    stepped = hg.Vessel(
        draft=1,
        hulls=[hg.Box(x=(0, 4), y=(-1, 1), z=(0, 3)), hg.Box(x=(4, 10), y=(-1, 1), z=(0, 2))],
    ).solid
    mesh = hg.Mesh(vertices=stepped.vertices, triangles=stepped.triangles)
    assert afloat(mesh, hg.Insert(x=4, length=1)).solid.volume == approx(24 + 24 + 4)


def test_a_stated_perpendicular_that_an_insert_left_behind_is_told_of():
    hull = BARGE.replace(changes=[hg.Insert(x=20, length=4)])
    assert "fp = 39 seems to be" in hg.Vessel(draft=2, fp=39, hulls=[hull]).warnings[0]
    assert not hg.Vessel(draft=2, fp=43, hulls=[hull]).warnings


# ---- Push


def test_a_push_on_a_flat_side_adds_the_volume_of_its_bump():
    """Over an ellipse of radii a and c, (1 - r²)³ has the integral π a c / 4."""
    pushed = afloat(BARGE, hg.Push(at=(20, 5, 3), by=(0, 0.4, 0), reach=(6, 2, 2.5)))
    assert pushed.solid.volume - 2400 == approx(2 * 0.4 * pi * 6 * 2.5 / 4, rel=2e-3)
    assert pushed.solid.bounds[:, 1] == approx([-5.4, 5.4], abs=4e-3)
    assert pushed.solid.centroid == approx([20, 0, 3], abs=1e-4)


@pytest.mark.parametrize("y", [0, 0.3, 1.5])
def test_the_point_moves_by_the_vector_even_where_its_mirror_image_reaches_it(y):
    block = trimesh.creation.box(bounds=[(0, -3, 0), (12, 3, 2)]).subdivide().subdivide()
    vertices = np.array(block.vertices)
    chosen = (np.abs(vertices[:, 1]) == 1.5 * bool(y)) & (vertices[:, 2] == 0)
    vertices[chosen, 1] *= y / 1.5
    by = np.array([0.1, 0.05 * bool(y), -0.2])
    push = hg.Push(at=(6, y, 0), by=by, reach=(5, 3, 1.5))
    moved = afloat(hg.Mesh(vertices=vertices, triangles=block.faces), push).solid.vertices
    for side in ([1, 1, 1], [1, -1, 1]):
        assert np.linalg.norm(moved - (push.at + by) * side, axis=1).min() < 1e-12


@pytest.mark.parametrize("seed", range(6))
def test_a_push_moves_nothing_beyond_its_reach(seed):
    before = afloat(hull_of(KINDS[seed]))
    push = seeded_push(before, seed)
    after, old = afloat(before.hulls[0], push), before.solid.vertices
    shares = np.linalg.norm(
        (np.abs(old * [0, 1, 0]) + old * [1, 0, 1] - push.at) / push.reach, axis=1
    )
    moves = KDTree(after.solid.vertices).query(old)[0]
    assert not moves[shares >= 1].any()
    assert after.solid.volume != approx(before.solid.volume, rel=1e-7)
    # The vertices that were added stay on the old surface too: her ends have the same sections.
    clear = [x for x in np.arange(0.75, 12, 1.5) if abs(x - push.at[0]) > 1.15 * push.reach[0]]
    areas = [hg.section_area_curve(v, 1.9, stations=clear).area for v in (before, after)]
    assert areas[1] == approx(areas[0], abs=1e-9)


@pytest.mark.parametrize("kind", KINDS)
def test_a_change_of_zero_changes_nothing(kind):
    before = afloat(hull_of(kind))
    box = {"x": (0, 6), "y": (-3, 3), "z": (0, 2), "count": (5, 5, 5)}
    changes = [
        hg.Insert(x=5, length=0),
        hg.Push(at=(6, 2, 1), by=(0, 0, 0), reach=(2, 2, 2)),
        hg.Lattice(**box, moves=[hg.LatticeMove(point=(3, 4, 3), by=(0, 0, 0))]),
    ]
    own = hg.Fullness(displacement=hg.particulars(before).displacement)
    unmoved = [afloat(hull_of(kind), own), afloat(hull_of(kind), *changes, hold=BOTH)]
    if kind in ("round_bilge", "hard_chine"):  # its triangles are divided, as its variants' are
        finer, coarse = unmoved.pop().solid, before.solid
        assert (finer.volume, finer.area) == approx((coarse.volume, coarse.area), rel=1e-9)
        assert KDTree(finer.vertices).query(coarse.vertices)[0].max() < 1e-9
    for after in unmoved:
        assert np.array_equal(after.solid.vertices, before.solid.vertices)
        assert np.array_equal(after.solid.triangles, before.solid.triangles)


def test_the_slope_of_the_volume_in_a_push_is_the_same_at_any_step():
    def volume(out):
        push = hg.Push(at=(20, 5, 3), by=(0, out, 0), reach=(6, 2, 2.5))
        return afloat(BARGE, push).solid.volume

    slopes = [(volume(step) - volume(-step)) / (2 * step) for step in (1e-6, 1e-2)]
    assert slopes == approx([2 * pi * 6 * 2.5 / 4] * 2, rel=2e-3)
    assert slopes[0] == approx(slopes[1], rel=1e-6)


def test_the_moulded_depth_follows_a_change_of_the_whole_hull():
    corners = [(i, 2, 1) for i in (1, 2)]
    moves = [hg.LatticeMove(point=point, by=(0, 0, -0.3)) for point in corners]
    deeper = hg.Lattice(x=(-1, 14), y=(-3, 3), z=(0, 4), count=(2, 2, 2), moves=moves)
    moulded = afloat(hull_of("round_bilge"), deeper).moulded
    assert (moulded.keel, moulded.draft, moulded.depth) == approx((-0.3, 1.1, 2.15), abs=2e-3)


@pytest.mark.slow
def test_the_moulded_draft_is_taken_halfway_along_the_waterline_under_a_long_overhang():
    hull = hull_of("round_bilge").replace(stem_rake=45)
    deeper = hg.Push(at=(6, 0, 0), by=(0, 0, -0.2), reach=(1.5, 1.5, 0.7))
    assert afloat(hull, deeper).moulded.draft == approx(1.0, abs=2e-3)


@pytest.mark.parametrize("kind", ["flat_plate", pytest.param("hard_chine", marks=pytest.mark.slow)])
def test_a_symmetric_hull_has_the_same_triangles_on_each_side_after_her_changes(kind):
    push = hg.Push(at=(0.3, 1, 1.5), by=(-0.2, 0.2, 0.1), reach=(3, 2, 1.5))
    for changes in ([push], [hg.Insert(x=2, length=1), push]):
        mesh = afloat(hull_of(kind), *changes, hold="lcb").to_trimesh()
        centres = mesh.triangles_center
        assert KDTree(centres).query(centres * [1, -1, 1])[0].max() < 1e-12
        assert mesh.is_volume


def test_a_lopsided_hull_stays_lopsided():
    """One corner of the box is 1 mm too high, and the push is far from it."""
    box = afloat(BARGE).solid
    vertices = box.vertices + np.outer((box.vertices == (0, -5, 6)).all(axis=1), (0, 0, 0.001))
    push = hg.Push(at=(30, 5, 3), by=(0, 0.3, 0), reach=(6, 2, 2))
    mesh = hg.Mesh(vertices=vertices, triangles=box.triangles)
    assert afloat(mesh, hg.Insert(x=20, length=1), push).solid.bounds[1, 2] == approx(6.001)


@pytest.mark.slow
def test_a_table_follows_a_push_on_her_transom_and_her_variants_share_their_triangles(tmp_path):
    """The bump on a plane has the volume π a b h / 4, for the radii a and b and the height h."""
    rows = [f"{x},{y},{z}" for x in (0, 5, 10, 15, 20) for y, z in ((0, 0), (3, 0), (3, 4))]
    (tmp_path / "box.csv").write_text("\n".join(["x,y,z", *rows]))
    table, meshes = hg.HullFile(path=tmp_path / "box.csv"), []
    for out in (0, 0.1, 0.4):
        first = hg.Push(at=(0, 0, 2), by=(-out, 0, 0), reach=(2, 2, 1.5))
        vessel = afloat(table, first, hg.Push(at=(0, 3, 2), by=(0, 0, 0), reach=(2, 2, 1.5)))
        assert not vessel.warnings
        hg.export(vessel, tmp_path / "variant.ply")
        meshes.append(trimesh.load(tmp_path / "variant.ply", process=False))
        assert np.array_equal(meshes[-1].faces, meshes[0].faces)
        assert meshes[-1].volume - meshes[0].volume == approx(pi * 3 * out / 4, rel=0.01)


# ---- Lattice


def test_a_lattice_that_carries_one_body_into_another_is_refused():
    """The box's faces cut nothing, so space does not fold. The bows are 1 m from the centre."""
    twins = trimesh.util.concatenate(
        [trimesh.creation.box(bounds=[[0, y, 0], [10, y + 1, 2]]) for y in (1, -2)]
    )

    def toed_in(by):
        moves = [hg.LatticeMove(point=(2, j, k), by=(0, -by, 0)) for j in (1, 2) for k in (1, 2)]
        lattice = hg.Lattice(x=(0, 10), y=(0.5, 2.5), z=(-1, 3), count=(2, 2, 2), moves=moves)
        return afloat(hg.Mesh(vertices=twins.vertices, triangles=twins.faces), lattice)

    assert toed_in(0.9).solid.volume == approx(40)
    with pytest.raises(hg.InputError, match="through itself"):
        toed_in(1.1)


def test_a_lattice_moves_a_point_by_bernsteins_weights():
    """The middle one of five points has the weight 6 s² (1 - s)², whose mean is 1/5."""
    moves = [hg.LatticeMove(point=(3, 2, k), by=(0, 1, 0)) for k in (1, 2)]
    lattice = hg.Lattice(x=(10, 30), y=(-5, 5), z=(0, 6), count=(5, 2, 2), moves=moves)
    solid = afloat(BARGE, lattice).solid
    assert solid.volume - 2400 == approx(2 * 20 * 6 / 5, rel=1e-4)
    x, y, z = solid.vertices.T
    x, y, _ = solid.vertices[(z > 0.01) & (z < 5.99) & (x > 0) & (x < 40)].T
    share = ((x - 10) / 20).clip(0, 1)
    assert np.abs(y) == approx(5 + 6 * (share * (1 - share)) ** 2)


def test_a_lattice_on_one_side_is_mirrored_and_a_middle_point_moves_once():
    move = hg.LatticeMove(point=(3, 3, 3), by=(0, 0.5, 0))
    side = hg.Lattice(x=(10, 30), y=(3, 5), z=(0, 6), count=(5, 3, 5), moves=[move])
    assert afloat(BARGE, side).solid.volume - 2400 == approx(2 * 0.5 * 20 * 6 / 25, rel=1e-3)
    move = hg.LatticeMove(point=(3, 2, 1), by=(0, 0, -0.6))
    keel = hg.Lattice(x=(10, 30), y=(-5, 5), z=(0, 6), count=(5, 3, 2), moves=[move])
    assert afloat(BARGE, keel).solid.volume - 2400 == approx(0.6 * 20 / 5 * 10 / 3, rel=2e-3)


# ---- Fullness and hold


@pytest.mark.parametrize("kind", KINDS)
def test_fullness_meets_its_figures_and_keeps_the_others(kind):
    old = hg.particulars(afloat(hull_of(kind)))
    for key, factor, kept in (("cp", 0.99, "lcb"), ("lcb", 1.002, "displacement")):
        new = hg.particulars(afloat(hull_of(kind), hg.Fullness(**{key: factor * old[key]})))
        assert (new[key], new[kept]) == approx((factor * old[key], old[kept]), rel=2e-5)
        assert (new.loa, new.beam) == approx((old.loa, old.beam))


def test_fullness_leaves_no_kink_at_the_perpendiculars():
    before, after = afloat(hull_of("mesh")), afloat(hull_of("mesh"), hg.Fullness(cp=0.7))
    x, shift = before.solid.vertices[:, 0], (after.solid.vertices - before.solid.vertices)[:, 0]
    from_end = np.minimum(x - before.datum.ap, before.datum.fp - x).clip(0) / before.lpp
    assert np.abs(shift).max() > 0.2
    assert (np.abs(shift) <= 200 * np.abs(shift).max() * from_end**2 + 1e-12).all()


@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 3, 4)), 5]
)
def test_a_held_catamaran_keeps_her_displacement_and_lcb(seed):
    hull = hull_of(KINDS[seed])
    push, placing = seeded_push(afloat(hull), seed), {"centrelines": (-4, 4), "offset": (1, 0, 0.1)}
    push = push.replace(by=np.multiply(push.by, 0.2), at=(push.at[0], push.at[1], 0.6))
    old, new = (hg.particulars(afloat(hull, *c, **placing, hold=BOTH)) for c in ([], [push]))
    assert (new.displacement, new.lcb) == approx((old.displacement, old.lcb), rel=1e-9)
    assert new.wetted_area != approx(old.wetted_area, rel=1e-7)


def test_the_range_that_a_refusal_gives_works_to_its_ends():
    with pytest.raises(hg.InputError, match=r"cp = 0.95 cannot be met with the lcb kept") as error:
        afloat(hull_of("round_bilge"), hg.Fullness(cp=0.95))
    for end in str(error.value).partition("give it from ")[2].split(" to "):
        vessel = afloat(hull_of("round_bilge"), hg.Fullness(cp=end))
        assert hg.particulars(vessel).cp == approx(float(end), abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPS)
def test_thirty_variants_of_a_real_ship_share_her_triangles_and_displacement(name, reference):
    parent, variants = seeded_variants(name, reference, 30)
    volume, shapes = hg.particulars(parent).volume, set()
    for variant in variants:
        assert np.array_equal(variant.solid.triangles, parent.solid.triangles)
        assert hg.particulars(variant).volume == approx(volume, rel=1e-9)
        assert not [each for each in variant.warnings if "change" in each]
        shapes.add(variant.solid.vertices.tobytes())
    assert len(shapes) == 30


# ---- Files, studies and faults

FILE = """\
format = 1
draft = 2
[[hull]]
type = "pontoon"
length = 40
beam = 10
depth = 6
[[hull.change]]
"""
PUSH = 'type = "push"\nat = [20, 5, 3]\nreach = [6, 2, 2]\n'
LATTICE = 'type = "lattice"\nx = [10, 30]\ny = [-5, 5]\nz = [0, 6]\ncount = [5, 3, 2]\n'


def load(change):
    return hg.load((FILE + change).encode(), format="toml")


def test_changes_are_saved_and_varied(tmp_path):
    change = 'TYPE = "Insert"\nname = "Plug"\nx = 20\nlength = 4\n[[Hull.Change]]\n'
    vessel = load(change + LATTICE + "move = [{ point = [3, 3, 2], by = [0, 0.2, 0] }]")
    assert hg.load(hg.save(vessel, tmp_path / "a.toml")).hulls == vessel.hulls
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel
    vary = {"hull.change.Plug.length": [0, 2], "hull.change.2.move.1.by.2": [0]}
    table = hg.sweep(vessel, vary, outputs=["volume"], workers=1)
    assert table.volume.tolist() == approx([800, 840])


def test_an_exported_variant_keeps_the_files_own_triangles(tmp_path):
    hg.export(afloat(hull_of("round_bilge")), tmp_path / "parent.obj")
    hull = hg.HullFile(path=tmp_path / "parent.obj")
    push = hg.Push(at=(8, 1.7, 0.8), by=(0, 0.1, 0), reach=(3, 2, 2))
    hg.export(afloat(hull, push, hold=BOTH), tmp_path / "variant.obj")
    old, new = (trimesh.load(tmp_path / f"{n}.obj", process=False) for n in ("parent", "variant"))
    assert np.array_equal(old.faces, new.faces)
    assert np.abs(new.vertices - old.vertices)[:, 1].max() == approx(0.1, rel=0.1)


def test_a_mesh_that_is_too_coarse_for_a_push_is_refused_or_told_of():
    solid = afloat(BARGE).solid
    mesh = hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)
    with pytest.raises(hg.InputError, match=r"too few vertices within reach.*--edge"):
        afloat(mesh, hg.Push(at=(20, 5, 3), by=(0, 0.3, 0), reach=(6, 2, 2)))
    cornered = afloat(mesh, hg.Push(at=(40, 5, 6), by=(0, 0.3, 0), reach=(6, 2, 2)))
    assert "the mesh is too coarse near" in cornered.warnings[0]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (PUSH + "by = [6, 0, 0]", r"change 1: it folds the surface near \(2[1-5]"),
        (PUSH + "by = [0, -6, 0]", r"through itself near \((1[6-9]|2[0-4])"),
        (PUSH + "by = [0, 300, 0]", "give it in m"),
        (PUSH.replace("20, 5", "20, 9") + "by = [0, 1, 0]", r"nearest point is \(20, 5, 3\)"),
        (PUSH.replace("20, 5", "20, 0") + "by = [0, 1, 0]", "on the centre plane"),
        (PUSH.replace("[6, 2, 2]", "2") + "by = [0, 1, 0]", "three radii"),
        (PUSH, 'change 1: "by" is missing'),
        ('type = "insert"\nx = 50\nlength = 1', "give it between 0 and 40 m"),
        ('type = "insert"\nx = 20\nlength = -1', "must not be negative"),
        ('type = "psuh"', 'did you mean "push"'),
        ("x = 1", '"type" is missing'),
        ('type = "fullness"', "no figure to meet"),
        ('type = "fullness"\ncp = 0.9', "give it from 1 to 1|cannot be met"),
        ('type = "fullness"\ncp = 0.9\ndisplacement = 700', "settle each other"),
        (LATTICE + "move = [{ point = [2, 3, 2], by = [0, 1, 0] }]", "the aft face .* kink"),
        (LATTICE + "move = [{ point = [3, 4, 2], by = [0, 1, 0] }]", "not in the lattice"),
        (LATTICE + "move = [{ point = [3, 2, 2], by = [0, 1, 0] }]", "on the centre plane"),
        (LATTICE + "move = [{ point = [3, 3, 2], by = [35, 0, 0] }]", "folds the surface near"),
        (LATTICE.replace("-5, 5", "-1, 5"), "overlaps its mirror image"),
        (
            LATTICE.replace("0, 6", "8, 9") + "move = [{ point = [3, 3, 2], by = [0, 1, 0] }]",
            "holds no vertex",
        ),
    ],
)
def test_a_faulty_change_is_refused_in_one_line(change, words):
    with pytest.raises(hg.InputError, match=words) as error:
        load(change)
    assert "\n" not in str(error.value)


def test_a_hold_that_cannot_be_kept_is_refused():
    with pytest.raises(hg.InputError, match=r"displacement from 328 to 360.8"):
        afloat(BARGE, hg.Insert(x=20, length=4), hold="displacement")
    with pytest.raises(hg.InputError, match="would undo the cp of change 1"):
        afloat(BARGE, hg.Fullness(cp=0.9), hold="displacement")
    with pytest.raises(hg.InputError, match="give the vessel's draft"):
        afloat(hull_of("mesh"), hg.Fullness(cp=0.7), draft=None)


# ---- Variants


def test_a_generated_hulls_variants_share_their_triangles_with_the_one_that_is_not_pushed():
    def variant(out):
        first = hg.Push(at=(6, 1.9, 1), by=(0, out, 0), reach=(3, 2, 2))
        second = hg.Push(at=(7, 1.9, 1), by=(0, 0, out), reach=(2.5, 1.5, 1.5))
        return afloat(hull_of("round_bilge"), first, second).solid

    unmoved, moved = variant(0), variant(0.3)
    assert np.array_equal(unmoved.triangles, moved.triangles)
    assert unmoved.volume == approx(afloat(hull_of("round_bilge")).solid.volume, rel=1e-9)
    assert moved.volume > 1.01 * unmoved.volume


def test_a_point_that_was_read_after_the_offset_gets_a_warning():
    def warnings(x):
        push = hg.Push(at=(x, 0, 3), by=(0.5, 0, 0), reach=(8, 8, 8))
        return afloat(BARGE, push, offset=(-2, 0, 0)).warnings

    assert not warnings(40)
    (warning,) = warnings(38)
    assert "is 2 m from the shell" in warning and warning.endswith("give (40, 0, 3)")
