"""A changed hull's true surfaces, and the files that are made from them."""

import pickle

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import NdBSpline

import hullgeo as hg
from hullgeo.geometry.deviation import sample_gaps
from hullgeo.geometry.nearest import nearest_point
from tests.cad_reading import read_solids, rhino_volume
from tests.samples import sample

ROUND = hg.RoundBilge(length=18, beam=5, depth=2.6, cb=0.45, stern_overhang=0.3, camber=0.1)
CHINE = hg.HardChine(length=12, beam=3.6, depth=1.8)
BOX = hg.Box(x=(0, 20), y=(-3, 3), z=(0, 3))
SIDE = hg.Push(at=(10, 3, 1.5), by=(0, 0.3, 0), reach=(3, 1, 1))
WELLED = hg.Pontoon(
    length=20, beam=6, depth=3, bilge_size=0.4, moonpools=[hg.Moonpool(centre=(5, 0), diameter=2)]
)


def changed(hull, *changes, **keys):
    return hg.Vessel(draft=1, hulls=[hull.replace(changes=changes)], **keys)


def bump(push):
    """The volume that a push adds to a plane: the integral of (1 - r²)³ over a disc is π/4."""
    along = np.abs(push.by).argmax()
    return np.pi / 4 * abs(push.by[along]) * np.delete(push.reach, along).prod()


def on_hull(vessel, *point):
    solid = vessel.solid
    return nearest_point(solid.vertices[solid.triangles], np.array(point, float))


def sampled(surface, count):
    shares = np.linspace(0, 1, count)
    spline = NdBSpline(surface.knots, surface.control_net, surface.degrees)
    return spline(np.stack(np.meshgrid(shares, shares), axis=-1)).reshape(-1, 3)


def widest_gap(vessel):
    points = np.vstack([sampled(each, 9) for each in hg.surfaces(vessel) if each.name == "port"])
    return max(np.linalg.norm(point - on_hull(vessel, *point)) for point in points)


def step_volume(vessel, path):
    written = hg.export(vessel, path)
    solids = read_solids(path)
    assert solids.is_valid
    assert written.warnings == vessel.warnings
    return solids.volume


def test_a_push_far_smaller_than_the_net_is_in_the_surface():
    """Each point of the old surface must move by (1 - r²)³ of the push."""
    plain = changed(ROUND)
    at, by, reach = on_hull(plain, 12, 3, 1.6), np.array([0, 0.05, 0]), np.array([0.4, 0.3, 0.2])
    pushed = changed(ROUND, hg.Push(at=tuple(at), by=tuple(by), reach=tuple(reach)))
    before, after = (sampled(hg.surfaces(each)[0], 200) for each in (plain, pushed))
    fading = (1 - (((before - at) / reach) ** 2).sum(axis=1)).clip(0) ** 3
    assert fading.max() > 0.9
    assert np.abs(after - before - np.outer(fading, by)).max() < 0.01 * 0.05


@pytest.mark.parametrize(("hull", "x"), [(ROUND, 14), (CHINE, 8.5)], ids=["round", "chine"])
def test_an_insert_across_leaning_rows_keeps_the_surface_on_the_mesh(hull, x):
    longer = changed(hull, hg.Insert(x=x, length=2))
    assert widest_gap(longer) < 2e-4 * hull.length
    port, starboard, deck = (each.control_net for each in hg.surfaces(longer))
    for side in (port, starboard):
        edges = (net[:, end] for net in (side, deck) for end in (0, -1))
        assert len({edge.tobytes() for edge in edges}) == 3  # the deck's edge is the side's own


def test_the_surfaces_wait_until_they_are_asked_for_and_survive_a_pickle():
    vessel = changed(ROUND, hg.Push(at=(9, 2.5, 2), by=(0, 0.1, 0), reach=(2, 1, 1)))
    hg.particulars(vessel)
    assert "_items" not in vars(vessel.shapes[0].surfaces)
    copy = pickle.loads(pickle.dumps(vessel))
    assert np.array_equal(hg.surfaces(copy)[0].control_net, hg.surfaces(vessel)[0].control_net)


def test_an_insert_through_the_stem_is_refused_for_cad():
    with pytest.raises(hg.InputError, match="hull 1: an insert cuts through its stem or its stern"):
        hg.surfaces(changed(CHINE, hg.Insert(x=11.8, length=1)))


def test_chines_lie_on_the_changed_hull():
    at = CHINE.shape(changed(CHINE).setting).creases(11)[0][7]
    push = hg.Push(at=tuple(at), by=(0, 0.1, 0.05), reach=(2, 1, 1))
    vessel = changed(CHINE.replace(offset=(3, 0, 0)), push, hg.Insert(x=4, length=2))
    chine = vessel.shapes[0].creases(1001)[0]
    assert np.abs(chine - (at + push.by + (5, 0, 0))).max(axis=1).min() < 1e-9
    assert all(np.linalg.norm(point - on_hull(vessel, *point)) < 2e-3 for point in chine[::50])


@pytest.mark.slow
def test_a_fresh_mesh_has_the_changes(tmp_path):
    push = hg.Push(at=(9, 2.5, 2), by=(0, 0.2, 0), reach=(2, 1, 0.5))
    vessel = changed(ROUND, push, hg.Insert(x=5, length=3))
    hg.export(vessel, tmp_path / "hull.stl", edge=0.6)
    meshed = hg.load(tmp_path / "hull.stl").solid
    assert meshed.extent[:2] == approx(vessel.solid.extent[:2], abs=0.02)
    assert sample_gaps(meshed, vessel.solid, 0.1)[2].max() < 0.6 / 30  # the limit in the manual


@pytest.mark.slow
@pytest.mark.parametrize("suffix", [".stp", ".igs"])
def test_a_bent_box_has_smooth_faces(tmp_path, suffix):
    path = tmp_path / f"box{suffix}"
    volume = step_volume(changed(BOX, SIDE, hg.Insert(x=2, length=4)), path)
    assert volume - 24 * 18 == approx(2 * bump(SIDE), rel=1e-3)
    assert read_solids(path).faces == 6


@pytest.mark.slow
def test_a_bent_box_in_rhino_turned_and_with_a_superstructure(tmp_path):
    poop = hg.Superstructure(name="Poop", x=(0, 4), height=2)
    hg.export(changed(BOX, SIDE, superstructures=[poop]), tmp_path / "box.3dm")
    assert rhino_volume(tmp_path / "box.3dm") - 360 - 48 == approx(2 * bump(SIDE), rel=0.02)
    turned = changed(BOX.replace(rotation=(0, 3, 20)), SIDE)
    assert step_volume(turned, tmp_path / "box.stp") - 360 == approx(2 * bump(SIDE), rel=1e-3)


@pytest.mark.slow
def test_a_bent_transom_is_in_step(tmp_path):
    hull = CHINE.replace(transom_rake=0)
    push = hg.Push(at=(0, 0, 1.1), by=(-0.15, 0, 0), reach=(0.5, 1, 0.5))
    before, after = (step_volume(changed(hull, *c), tmp_path / "a.stp") for c in ([], [push]))
    assert after - before == approx(bump(push), rel=0.01)
    assert hg.surfaces(changed(hull, push))[3].name == "transom"


@pytest.mark.slow
def test_round_parts_stay_round(tmp_path):
    """An insert through a round moonpool makes a slot of it. The bilges are quarter circles."""
    section = 18 - 2 * 0.4**2 * (1 - np.pi / 4)
    push = SIDE.replace(at=(16, 3, 1.8))
    vessel = changed(WELLED, hg.Insert(x=5, length=3), push)
    volume = 23 * section - 3 * (np.pi + 2 * 3) + 2 * bump(push)
    assert step_volume(vessel, tmp_path / "a.stp") == approx(volume, rel=1e-5)
    with pytest.raises(hg.InputError, match="cannot trim its bent faces"):
        hg.export(vessel, tmp_path / "a.3dm")

    # The cone is cut at half its radius.
    tube = changed(hg.Tube(length=10, diameter=2, nose_length=3), hg.Insert(x=8.5, length=2))
    assert step_volume(tube, tmp_path / "a.stp") == approx(np.pi * (7 + 1 + 2 / 4), rel=1e-4)


@pytest.mark.slow
def test_facets_are_written_with_a_warning_or_refused(tmp_path):
    raked = hg.Pontoon(length=20, beam=6, depth=3, bow="raked")
    vessel = changed(raked, hg.Fullness(displacement=99.1), hg.Insert(x=7, length=2))
    written = hg.export(vessel, tmp_path / "a.stp")
    assert any("written as the mesh's facets" in warning for warning in written.warnings)
    assert read_solids(tmp_path / "a.stp").volume == approx(vessel.solid.volume)
    with pytest.raises(hg.InputError, match="no surfaces can follow its changes; put each insert"):
        hg.surfaces(changed(BOX, SIDE, SIDE.replace(at=(4, 3, 1.5)), hg.Insert(x=10, length=2)))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["trawler", "planing", "catamaran"])
def test_a_starter_with_several_changes_is_one_solid(name, tmp_path):
    vessel = sample(name).replace(appendages=[])
    hull = vessel.hulls[0]
    x, _, z = on_hull(vessel, -1, hull.centrelines[0], 0.65 * hull.depth)
    changes = [
        hg.Push(at=(x, 0, z), by=(-0.1, 0, 0), reach=(0.6, 0.6, 0.4)),
        hg.Insert(x=0.45 * hull.length, length=1),
    ]
    vessel = vessel.replace(hulls=[hull.replace(changes=changes), *vessel.hulls[1:]])
    assert step_volume(vessel, tmp_path / "a.stp") == approx(vessel.solid.volume, rel=1.2e-3)


@pytest.mark.slow
def test_a_loft_keeps_its_surfaces(tmp_path):
    """A wedge of V sections; the insert adds its section, 4 m by 2 m, for 3 m."""
    rows = [(x, z, y * z / 2) for x, y in ((0, 2), (5, 2), (10, 2), (15, 1)) for z in (0, 1, 2)]
    table = "x,z,y\n" + "".join(f"{x},{z},{y}\n" for x, z, y in rows)
    (hull,) = hg.load(table.encode(), format="csv").hulls
    inserts = [], [hg.Insert(x=4, length=3)]
    before, after = (step_volume(changed(hull, *each), tmp_path / "a.stp") for each in inserts)
    assert after - before == approx(3 * 4, rel=1e-3)
