"""The shell's thickness. Each expected value is a closed form for a box or a wedge."""

import numpy as np
import pytest
from manifold3d import Manifold
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.growing import grown
from hullgeo.geometry.solid import Solid, box

L, B, D, T, t, RHO = 40.0, 10.0, 6.0, 3.0, 0.02, 1.025
LE, BE, TE = L + 2 * t, B + 2 * t, T + t
MASS = LE * BE * TE * RHO
KB, BM = TE / 2 - t, BE**2 / (12 * TE)
KG = 3.0


def barge(**keys):
    usual = {
        "hulls": [hg.Box(x=(0, L), y=(-B / 2, B / 2), z=(0, D))],
        "weights": [hg.Weight(name="Lightship", mass=MASS, cog=(L / 2, 0, KG))],
        "shell_thickness": 1000 * t,
    }
    return hg.Vessel(draft=T, **usual | keys)


def prism(triangle, axis, length):
    """A prism along an axis, from 0 to `length`, on an anticlockwise triangle."""
    points = [np.roll([end, *corner], axis) for end in (0, length) for corner in triangle]
    sides = [[[i, j, j + 3], [i, j + 3, i + 3]] for i, j in ((0, 1), (1, 2), (2, 0))]
    return Solid(np.array(points, float), np.vstack([[[2, 1, 0], [3, 4, 5]], *sides]))


def as_hull(solid):
    return hg.Mesh(vertices=solid.vertices, triangles=solid.triangles)


def test_a_box_has_both_displacements_and_extreme_centres():
    table = hg.hydrostatic_table(barge(), [T])
    row = table.rows[0]
    assert (row["volume"], row["displacement"]) == approx((L * B * T, L * B * T * RHO))
    assert (row["extreme_volume"], row["extreme_displacement"]) == approx((MASS / RHO, MASS))
    assert (row["kb"], row["kmt"], row["tpc"]) == approx((KB, KB + BM, LE * BE * RHO / 100))
    assert (row["lwl"], row["bwl"], row["cb"]) == approx((L, B, 1))
    labels = {column.key: column.label for column in table.columns}
    assert labels["displacement"] == "Displacement without shell"


def test_with_no_shell_there_is_no_extreme_column():
    vessel = barge(shell_thickness=None)
    assert vessel.extreme_solid is vessel.solid
    assert "extreme_displacement" not in hg.hydrostatic_table(vessel, [T])
    zero = hg.hydrostatic_table(barge(shell_thickness=0), [T])
    assert zero.extreme_displacement == approx([L * B * T * RHO])


def test_moulded_figures_stay_and_the_extreme_draft_has_the_keel_plate():
    tanks = [hg.Tank(name="Fuel", x=(5, 10), y=(-9, 9), z=(-1, 2), density=0.85)]
    plated, bare = barge(tanks=tanks), barge(tanks=tanks, shell_thickness=None)
    with_shell, without = hg.particulars(plated), hg.particulars(bare)
    for key in ("loa", "lpp", "beam", "depth", "moulded_draft", "moulded_volume", "gross_tonnage"):
        assert with_shell[key] == without[key]
    assert with_shell.extreme_draft == approx(TE)
    assert plated.spaces[0].capacity == bare.spaces[0].capacity


def test_a_load_floats_on_the_extreme_box():
    vessel = barge()
    rest = hg.floating_position(vessel)
    assert (rest.draft, rest.gmt, rest.freeboard) == approx((T, KB + BM - KG, D - T))
    assert hg.draft_survey(vessel, draft_ap=T, draft_fp=T).displacement == approx(MASS)
    assert hg.deadweight_scale(vessel, [T]).displacement == approx([MASS])


def test_gz_and_kn_follow_the_wall_sided_formula():
    vessel, heels = barge(), [5, 15, 25]
    angles = np.radians(heels)
    kn = np.sin(angles) * (KB + BM + BM / 2 * np.tan(angles) ** 2)
    assert hg.gz_curve(vessel, heels=heels).gz == approx(kn - KG * np.sin(angles))
    assert hg.cross_curves(vessel, displacements=[MASS], heels=heels).kn[0] == approx(kn)
    assert hg.stability_summary(vessel).gmt == approx(KB + BM - KG)


def test_a_flooded_hold_leaves_the_buoyancy_of_its_plating():
    hold = hg.Compartment(name="Hold", x=(16, 24), permeability=1)
    rest = hg.floating_position(barge(compartments=[hold]), damage="Hold")
    draft = LE * BE * T / (LE * BE - 8 * B)
    moment = LE * BE * (draft + t) * (draft - t) / 2 - 8 * B * draft**2 / 2
    inertia = (LE * BE**3 - 8 * B**3) / 12
    assert (rest.draft, rest.gmt) == approx((draft, (moment + inertia) * RHO / MASS - KG))


def test_the_floodable_length_amidships_is_of_the_moulded_section():
    margin = D - 0.076
    found = hg.floodable_length(barge(), centres=[L / 2], permeability=1)
    assert found.length == approx([LE * BE * (margin - T) / (B * margin)])


def test_the_girder_has_the_extreme_buoyancy():
    """The weight is even over L, and the buoyancy over L + 2t: she sags by W t / 4."""
    weight = hg.Weight(name="Lightship", mass=MASS, cog=(L / 2, 0, KG), x=(0, L))
    curves = hg.strength(barge(weights=[weight]), stations=[L / 2])
    assert curves.buoyancy == approx([MASS / LE])
    assert curves.moment == approx([-9.80665 * MASS * t / 4], rel=1e-3)


def test_a_wedge_on_its_edge_has_a_mitred_keel():
    slope = B / 2 / D
    wedge = prism([(0, 0), (B / 2, D), (-B / 2, D)], 0, L)
    figures = hg.particulars(barge(hulls=[as_hull(wedge)]))
    drop = t / np.sin(np.arctan(slope))
    depth = T + drop
    assert figures.extreme_draft == approx(depth)
    assert figures.extreme_volume == approx(LE * slope * depth**2)
    assert (figures.kb, figures.bmt) == approx((2 * depth / 3 - drop, 2 * depth * slope**2 / 3))


def test_a_wedge_in_plan_grows_about_its_inscribed_circle():
    wedge = prism([(0, -B / 2), (L, 0), (0, B / 2)], 2, D)
    radius = L * B / (B + 2 * np.hypot(L, B / 2))
    figures = hg.particulars(barge(hulls=[as_hull(wedge)]))
    assert figures.extreme_volume == approx(L * B / 2 * (1 + t / radius) ** 2 * TE)


def test_a_knife_edge_has_no_spike_and_a_poor_shell_is_reported():
    blade = prism([(0, -0.2), (L, 0), (0, 0.2)], 2, D)
    assert np.linalg.norm(grown(blade, t).vertices - blade.vertices, axis=1).max() < 13 * t
    assert any("knife edges" in line for line in barge(hulls=[as_hull(blade)]).warnings)


def test_triangles_of_no_area_do_not_move_a_face():
    cube = box((0, 0, 0), (1, 1, 1))
    a, b, c = cube.triangles[0]
    vertices = np.vstack([cube.vertices, cube.vertices[a]])
    triangles = np.vstack([cube.triangles[1:], [[8, b, c], [a, b, 8], [a, 8, c]]])
    assert grown(Solid(vertices, triangles), t).volume == approx((1 + 2 * t) ** 3, rel=2e-3)


def test_a_bar_keel_keeps_its_size():
    keel = hg.BarKeel(x=(5, 25), depth=0.2, thickness=0.05)
    figures = hg.particulars(barge(appendages=[keel]))
    assert figures.extreme_volume == approx(MASS / RHO + 20 * 0.05 * (0.2 - t), abs=1e-6)
    assert figures.extreme_draft == approx(T + 0.2)


@pytest.mark.parametrize("has_keel", [False, True])
def test_the_shell_lines_a_moonpool(has_keel):
    well = hg.Box(x=(18, 22), y=(1, 3), z=(-1, 9))
    keels = [hg.BarKeel(x=(5, 25), depth=0.2, thickness=0.05)] * has_keel
    figures = hg.particulars(barge(cutouts=[well], appendages=keels))
    hull = (LE * BE - (4 - 2 * t) * (2 - 2 * t)) * TE
    assert figures.extreme_volume == approx(hull + has_keel * 20 * 0.05 * (0.2 - t), abs=1e-6)


@pytest.mark.parametrize(
    "hull",
    [
        hg.RoundBilge(length=12, beam=1.4, depth=1.6, draft=0.6, cb=0.5, centrelines=[-2, 2]),
        hg.HardChine(length=9, beam=3, depth=1.4, draft=0.6),
    ],
    ids=["catamaran", "hard chine"],
)
def test_a_curved_hull_gains_its_thickness_times_its_wetted_area(hull):
    vessel = hg.Vessel(hulls=[hull], shell_thickness=4)
    figures, bare = hg.particulars(vessel), hg.particulars(vessel.replace(shell_thickness=None))
    assert figures.extreme_volume - figures.volume == approx(0.004 * bare.wetted_area, rel=0.01)
    assert figures.displacement == bare.displacement


@pytest.mark.slow
@pytest.mark.parametrize(("name", "draft"), [("dtmb5415.stl", 6.15), ("kvlcc2_half.stl", 18)])
def test_a_real_mesh_gains_its_thickness_times_its_wetted_area(reference, name, draft):
    bare = hg.load(reference / name, draft=draft)
    vessel = bare.replace(shell_thickness=15)
    figures, area = hg.particulars(vessel), hg.particulars(bare).wetted_area
    assert figures.extreme_volume - figures.volume == approx(0.015 * area, rel=0.01)
    assert np.abs(vessel.extreme_solid.bounds - bare.solid.bounds).max() < 3.01 * 0.015


def test_a_symmetric_vessel_gets_no_list_from_her_shell():
    """Four planes meet at corners of this hull, and her two sides have other diagonals."""
    points = [(0, 0, 0), (30, 0, 0), (0, 4, 1), (28, 4, 1), (0, 5, 6), (33, 5, 6), (40, 0, 6)]
    points += [(x, -y, z) for x, y, z in points if y]
    mesh = Manifold.hull_points(np.array(points, float)).to_mesh64()
    solid = Solid(np.array(mesh.vert_properties), np.array(mesh.tri_verts, int))
    figures = hg.particulars(barge(hulls=[as_hull(solid)]))
    assert figures.tcb == approx(0, abs=1e-10)


@pytest.mark.parametrize(("thickness", "remedy"), [(0.008, "write 8"), (8000, "too large")])
def test_a_thickness_in_another_unit_is_a_slip(thickness, remedy):
    (slip,) = barge(shell_thickness=thickness)._slips
    assert "shell_thickness" in slip.warning and remedy in slip.warning


@pytest.mark.parametrize(("thickness", "count"), [(3, 1), (8, 0), (20, 1)])
def test_a_thickness_far_from_the_plating_is_warned_of(thickness, count):
    hull = hg.Pontoon(length=L, beam=B, depth=D, plating={"material": "steel", "thickness": 8})
    warnings = barge(hulls=[hull], shell_thickness=thickness).warnings
    assert sum("plated with 8 mm" in line for line in warnings) == count


@pytest.mark.slow
def test_the_shell_is_saved_swept_and_lengthened(tmp_path):
    vessel = barge()
    assert hg.Vessel.from_dict(vessel.to_dict()) == vessel
    swept = hg.sweep(vessel, {"shell_thickness": [0, 20]}, outputs=["extreme_displacement"])
    assert swept.extreme_displacement == approx([L * B * T * RHO, MASS])
    rows = hg.lengthen(vessel, at="50%", by=4, path=tmp_path / "longer.toml").table.rows
    (change,) = (row["change"] for row in rows if row["key"] == "extreme_displacement")
    assert change == approx(4 * BE * TE * RHO)
    assert hg.load(tmp_path / "longer.toml").shell_thickness == 20


def test_an_export_is_moulded_and_warns_if_it_has_a_mass(tmp_path):
    plain = hg.export(barge(), tmp_path / "a.stl", wetted=True)
    assert plain.record["volume"] == approx(L * B * T) and not plain.warnings
    loaded = hg.export(barge(), tmp_path / "b.stl", displacement=MASS, cog=(L / 2, 0, KG))
    assert f"{100 * (1 - L * B * T * RHO / MASS):.2g} % less" in loaded.warnings[0]
