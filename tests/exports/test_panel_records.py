"""A panel export's symmetry flags, and the rigid body in its record."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.exports.export import FORMATS
from hullgeo.exports.job import Format, Output
from hullgeo.exports.rigid_body import rigid_body

BLOCK = hg.Weight(name="Block", mass=820, cog=(20, 0, 1.5), x=(0, 40), z=(0, 3))
BARGE = hg.Vessel(
    draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=4)], weights=[BLOCK], cases=[{"name": "A"}]
)


def export(folder, name="a.gdf", vessel=BARGE, **options):
    return hg.export(vessel, folder / name, edge=5, **options)


@pytest.mark.parametrize(
    ("bow", "flags", "axis"), [("x", "0 1", 1), ("-x", "0 1", 1), ("y", "1 0", 0), ("-y", "1 0", 0)]
)
def test_half_a_gdf_is_on_the_positive_side_and_faces_the_water(tmp_path, bow, flags, axis):
    """WAMIT's manual: with ISX or ISY = 1, the panels are the portion x > 0 or y > 0."""
    written = export(tmp_path, out_bow=bow, lid=True)
    assert any("panels are a lid" in notice for notice in written.notices)
    lines = written.path.read_text().splitlines()
    panels = np.loadtxt(lines[4:]).reshape(-1, 4, 3)
    assert lines[2].startswith(flags) and written.record["symmetry"] == "xy"[axis]
    assert (panels[..., axis].min(), panels[..., axis].max()) == (0, 5)
    assert np.array(written.record["bounds"]) == approx(
        np.array([panels.min((0, 1)), panels.max((0, 1))])
    )
    areas = np.cross(panels[:, 2] - panels[:, 0], panels[:, 3] - panels[:, 1]) / 2
    assert (areas * panels.mean(axis=1)).sum() / 3 == approx(400)  # by the divergence theorem
    assert hg.load(written).solid.volume == approx(800)


@pytest.mark.parametrize(
    ("bow", "flag", "least"), [("-x", "1", 0), ("y", "0", -20), ("-y", "0", -20)]
)
def test_nemoh_mirrors_only_about_y(tmp_path, bow, flag, least):
    written = export(tmp_path, "a.mar", out_bow=bow, out_origin="midships")
    assert written.path.read_text().split()[:2] == ["2", flag]
    assert written.record["bounds"][0][1] == approx(least)
    assert hg.load(written).solid.volume == approx(800)


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("a.mar", {"out_bow": "y"}, "mirrors only about y = 0"),
        ("a.gdf", {"out_origin": (0, 1, 2)}, "origin is off the centreplane"),
        ("a.gdf", {"out_bow": "-y", "displacement": 820, "cog": (20, 0.2, 2)}, "heels"),
    ],
)
def test_what_cannot_be_mirrored_is_whole_and_a_half_is_refused(tmp_path, name, options, words):
    record = export(tmp_path, name, **options).record
    assert (record["half"], record["symmetry"], record["volume"]) == (False, None, approx(800))
    with pytest.raises(hg.InputError, match=words):
        export(tmp_path, name, half=True, **options)


def test_the_record_is_that_of_the_model_in_its_own_axes_and_units(tmp_path):
    """A block of 200 × 50 × 15 cm at a draft of 10 cm, with its length along -y."""
    options = dict(case="A", scale=0.05, out_units="cm", out_bow="-y", out_origin="fp")
    record = export(tmp_path, **options).record
    rho, g = 1.025e-3, 981
    mass = rho * 200 * 50 * 10
    assert (record["density"], record["gravity"], record["mass"]) == approx((rho, g, mass))
    assert record["cog"] == approx([0, 100, -2.5])
    moments = mass / 12 * np.array([200**2 + 15**2, 50**2 + 15**2, 200**2 + 50**2])
    assert np.array(record["inertia"]) == approx(np.diag(moments), abs=1e-6)
    assert np.array(record["mass_matrix"]) == approx(np.diag([*[mass] * 3, *moments]), abs=1e-6)
    turning = rho * g * np.array([50 * 200**3, 200 * 50**3]) / 12 - mass * g * 2.5
    stiffness = np.diag([0, 0, rho * g * 200 * 50, *turning, 0])
    assert np.array(record["stiffness"]) == approx(stiffness, rel=1e-6, abs=0.01)
    assert (record["assumed"], record["warnings"]) == ([], [])


def test_the_record_has_the_stiffness_with_and_without_free_surfaces(tmp_path):
    tank = hg.Tank(name="Water", x=(15, 25), y=(-3, 3), z=(0, 2), density=1)
    vessel = BARGE.replace(tanks=[tank], cases=[dict(name="A", fill={"Water": 50})])
    record = export(tmp_path, vessel=vessel, case="A").record
    lost = np.subtract(record["solid_stiffness"], record["stiffness"])
    assert lost == approx(9810 * np.diag([0, 0, 0, 10 * 6**3 / 12, 6 * 10**3 / 12, 0]), abs=1)
    listing = vessel.replace(weights=[BLOCK.replace(cog=(20, 0.5, 1.5))])
    assert "to one side of B" in export(tmp_path, vessel=listing, case="A").warnings[0]


def test_nothing_assumed_passes_for_real(tmp_path):
    unloaded = export(tmp_path)
    assert {unloaded.record[key] for key in ("mass", "cog", "inertia", "stiffness")} == {None}
    assert "no load is given" in unloaded.notices[0]
    point = BARGE.replace(weights=[hg.Weight(name="All", mass=820, cog=(20, 0, 2))])
    for load in (dict(displacement=820, cog=(20, 0, 2)), dict(vessel=point, case="A")):
        written = export(tmp_path, **load)
        assert written.record["assumed"] == ["inertia"] and "assumed" in written.warnings[0]


def test_a_body_with_no_load_has_its_g_over_b(tmp_path, monkeypatch):
    bodies = []
    probe = Format(lambda job: bodies.append(rigid_body(job)) or Output(b"", {}, []))
    monkeypatch.setitem(FORMATS, ".stl", probe)
    hg.export(BARGE, tmp_path / "a.stl", trim=0.6, out_origin="midships")
    (body,) = bodies
    slope = 0.6 / 40
    aft, deep = 40**2 * slope / (12 * 2), 1 - 40**2 * slope**2 / (24 * 2)  # B of a trapezoid
    level = (-aft + deep * slope) / np.hypot(1, slope)
    assert body.mass == approx(820_000) and body.cog == approx([level, 0, 0], abs=1e-9)
    assert body.assumed == ("cog", "inertia") and "G is put over B" in body.notices[0]


def test_a_gdf_has_the_gravity_of_its_stiffness(tmp_path):
    written = export(tmp_path, case="A", out_units="ft")
    gravity = float(written.path.read_text().splitlines()[1].split()[1])
    assert gravity == approx(written.record["gravity"], rel=1e-5)


def test_a_loll_and_an_opening_under_water_are_told(tmp_path):
    """Wall-sided: GM = 1 + 25/6 - 5.3, and tan² of the loll is -2 GM / BM."""
    vessel = BARGE.replace(openings=[hg.Opening(name="Door", at=(20, -5, 2.5))])
    written = export(tmp_path, vessel=vessel, displacement=820, cog=(20, 0, 5.3))
    assert np.tan(np.radians(written.record["heel"])) ** 2 == approx(2 * (4.3 * 6 / 25 - 1))
    assert "lolls 14.20° to starboard" in written.warnings[0]
    assert '"Door" is' in written.warnings[1]


def test_a_list_that_comes_only_from_uneven_triangles_is_left_out(tmp_path):
    vertices = BARGE.solid.vertices.copy()
    vertices[vertices[:, 1].argmax(), 1] += 0.001
    uneven = BARGE.replace(hulls=[hg.Mesh(vertices=vertices, triangles=BARGE.solid.triangles)])
    assert abs(hg.floating_position(uneven, case="A").heel) > 1e-4
    record = export(tmp_path, vessel=uneven, case="A", half=True).record
    assert (record["heel"], record["symmetry"], record["cog"][1]) == (0, "y", 0)
    # A list as small as that is kept if the load gives it. GM is 1 + 100/24 - 1.5.
    record = export(tmp_path, displacement=820, cog=(20, -0.001, 1.5)).record
    assert record["heel"] == approx(np.degrees(0.001 / (100 / 24 - 0.5)), rel=1e-3)
