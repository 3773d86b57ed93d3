"""A superstructure continues the sides and the stem, whatever the hull's triangles are like."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.curves import square_curves
from hullgeo.geometry.meshing.quality import find_crossings
from hullgeo.geometry.topology import free_edges
from tests import shapes

CASES = Path(__file__).parents[1] / "cases/shapes"
FAMILIES = ("ship", "round bilge", "canoe body", "hard chine", "flat plate", "twins", "changed")


def raised(vessel, *parts, **keys):
    """The vessel with superstructures, each given as its ends in per cent and its height."""
    return vessel.replace(
        superstructures=[
            hg.Superstructure(name=f"{n}", x=(f"{a}%", f"{b}%"), height=height, **keys)
            for n, (a, b, height) in enumerate(parts)
        ]
    )


def wedge(height, nose=0.0):
    """Her plan is a triangle, 20 m by 6 m, that grows by 3 % of that in each metre of height.

    A `nose` gives her stem a trace of breadth.
    """
    corners = [(0, 3), (20, nose)]
    rings = [(x * (1 + 0.03 * z), y * (1 + 0.03 * z), z) for x, y in corners for z in (0, height)]
    return shapes.convex([(x, side * y, z) for x, y, z in rings for side in (1, -1)])


def stem_at(solid, heights):
    """The greatest x of the waterline at each height."""
    return np.array([np.vstack(cut)[:, 0].max() for cut in square_curves(solid.tree, 2, heights)])


def assert_is_sound(bare, vessel, degrees=3.5):
    """She is closed, does not cross herself, and keeps her beam, her symmetry and her stem."""
    hull, solid = bare.solid, vessel.solid
    assert not len(free_edges(solid.triangles))
    middles = solid.vertices[solid.triangles].mean(axis=1)
    height = min(part.height for part in vessel.superstructures)
    new = middles[:, 2] > bare.moulded.deck_line.exposed(middles[:, 0]) + 0.05 * height
    assert not find_crossings(solid.vertices, solid.triangles[new]).any()
    rise = solid.bounds[1, 2] - hull.bounds[1, 2]
    assert solid.extent[1] < hull.extent[1] + 0.005 * rise
    assert solid.centroid[1] == approx(hull.centroid[1], abs=1e-4 * hull.extent[1])

    # A bow with horns would be foremost beside its stem.
    deck = hull.vertices[hull.vertices[:, 2] > bare.design_draft + 0.3 * bare.moulded.depth]
    head, top = deck[deck[:, 0].argmax()], solid.vertices[solid.vertices[:, 0].argmax()]
    assert abs(top[1]) == approx(abs(head[1]), abs=0.01 * rise)
    step = min(0.1 * bare.moulded.depth, 0.3 * height)
    below, above = head[2] - [step, 0.01 * step], head[2] + [0.1 * step, step]
    rakes = [np.diff(stem_at(*cut))[0] / np.ptp(cut[1]) for cut in ((hull, below), (solid, above))]
    rakes.append((top[0] - head[0]) / (top[2] - head[2]))
    assert np.ptp(np.degrees(np.arctan(rakes))) < degrees


@pytest.mark.parametrize(("nose", "splits"), [(0, 0), (0, 3), (1e-4, 0), (1e-4, 2)])
@pytest.mark.parametrize("heights", [(2,), (0.5, 1.2, 2)])
def test_a_wedge_grows_as_the_pyramid_that_it_is_part_of(nose, splits, heights):
    bare = shapes.vessel_of(shapes.subdivided(wedge(3, nose), splits), draft=1)
    solid = raised(bare, *((0, 100, height) for height in heights), max_beam=1e4).solid
    assert solid.extent[0] == approx(20 + 0.6 * 5, abs=1e-4 + 20 * nose)
    frustum = 60 * ((1 + 0.03 * 5) ** 3 - (1 + 0.03 * 3) ** 3) / (3 * 0.03)
    assert solid.volume - bare.solid.volume == approx(frustum, rel=1e-4)


def test_a_cone_grows_as_a_cone():
    """A pyramid on a polygon of 48 sides, in an ellipse whose length grows by 1 m in each metre."""
    turn = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    rings = [(np.cos(t) * (5 + z / 2), np.sin(t) * (2 + z / 5), z) for t in turn for z in (0, 3)]
    bare = shapes.vessel_of(shapes.convex(rings), draft=1)
    solid = raised(bare, (0, 100, 2), max_beam=1e4).solid
    assert solid.extent[0] == approx(15, abs=0.02)
    base = 24 * np.sin(2 * np.pi / 48) * 5 * 2
    assert solid.volume - bare.solid.volume == approx(base * (1.5**3 - 1.3**3) / 0.3, rel=2e-3)


def test_the_stem_keeps_its_rake_while_the_beam_holds_the_sides():
    solid = raised(shapes.vessel_of(wedge(3), draft=1), (0, 100, 2)).solid
    assert solid.extent[:2] == approx([23, 6 * 1.09], abs=0.01)


@pytest.mark.slow
def test_a_lofted_bow_has_one_stem():
    """Her stem rakes by 0.569 between her last two stations, and by 0.67 at its lofted head."""
    bare = hg.load(CASES / "fishing_offsets.csv", draft=3.4)
    vessel = raised(bare, (63, 100, 2.2))
    assert vessel.solid.extent[0] == approx(33.06, abs=0.02)
    assert_is_sound(bare, vessel)


def test_rounded_coordinates_leave_a_raked_transom_plane():
    hull = hg.RoundBilge(length=18, beam=5, depth=2.6, cb=0.45, stern_overhang=0.3, camber=0.1)
    exact = hg.Vessel(hulls=hull, draft=1.3)
    rough = shapes.vessel_of((exact.solid.vertices.round(3), exact.solid.triangles), draft=1.3)
    tops = [raised(each, (0, 25, 1.3)).solid for each in (exact, rough)]
    ends = [square_curves(top.tree, 1, np.linspace(-1.2, 1.2, 9)) for top in tops]
    exact_x, rough_x = ([np.vstack(cut)[:, 0].min() for cut in cuts] for cuts in ends)
    assert rough_x == approx(exact_x, abs=0.04)


def test_sides_that_lean_in_do_not_pass_through_each_other():
    """They would meet 2 m above the deck, on 40 m³."""
    ridge = shapes.convex(
        [(x, s * (2 - z / 2), z) for x in (0, 20) for z in (0, 2) for s in (1, -1)]
    )
    bare = shapes.vessel_of(ridge, draft=1)
    solid = raised(bare, (0, 100, 3)).solid
    assert not find_crossings(solid.vertices, solid.triangles).any()
    assert 20 * 3 < solid.volume - bare.solid.volume < 20 * 3 * 2


def test_the_flares_of_close_hulls_do_not_meet():
    hulls = hg.HardChine(length=12, beam=2, depth=1.5, centrelines=(-1.05, 1.05))
    solid = raised(hg.Vessel(hulls=hulls, draft=0.5), (50, 100, 2), max_beam=9).solid
    assert not find_crossings(solid.vertices, solid.triangles).any()


def test_a_ledge_under_the_flare_is_not_lifted():
    bow = shapes.convex([(x, y, z) for x, z in ((0, 0), (20, 0), (0, 4), (24, 4)) for y in (-3, 3)])
    ledge = shapes.box(x=(19, 22), y=(-0.5, 0.5), z=(1.2, 1.5))
    bare = shapes.vessel_of(shapes.joined(bow, ledge), draft=1)
    added = raised(bare, (0, 100, 2)).solid.volume - bare.solid.volume
    assert added == approx(6 * 25 * 2)


def seeded_hull(family, pick):
    size = dict(length=20, beam=pick(4.8, 6), depth=3, sheer_forward=pick(0, 0.7))
    if family == "ship":
        keys = dict(cb=pick(0.55, 0.7), stem_rake=pick(15, 35), bow_flare=pick(15, 35))
        return hg.Ship(**size, **keys, draft=1.8)
    if family == "canoe body":
        keys = dict(tumblehome=pick(0, 12), transom_rake=pick(-25, 25), bow_overhang=pick(0.5, 2))
        return hg.RoundBilge(**size, **keys, rocker=True, cb=0.4, draft=1, camber=0.1)
    if family == "hard chine":
        return hg.HardChine(**size)
    if family == "flat plate":
        return hg.FlatPlate(length=20, beam=size["beam"], depth=3, flare=pick(5, 20))
    keys = dict(cb=0.5, draft=1.4, stem_rake=pick(5, 40), stern_overhang=pick(0, 0.8), camber=0.1)
    if family == "twins":
        keys |= dict(beam=2.4, centrelines=(-3, 3))
    if family == "changed":
        flare = hg.Push(at=(18, 1.5, 3.3), by=(0, pick(0.1, 0.4), 0), reach=(4, 1.4, 2))
        keys["changes"] = [flare, hg.Insert(x=10, length=pick(1, 4))]
    return hg.RoundBilge(**size | keys)


@pytest.mark.parametrize(
    "seed", [n if n in (1, 3, 4) else pytest.param(n, marks=pytest.mark.slow) for n in range(28)]
)
def test_seeded_superstructures_are_sound(seed):
    pick = np.random.default_rng(seed).uniform
    hull = seeded_hull(FAMILIES[seed % 7], pick)
    bare = hg.Vessel(hulls=hull, draft=getattr(hull, "draft", None) or 1)
    forecastle, poop = (round(pick(55, 75)), 100, pick(0.6, 2.4)), (0, 25, pick(0.6, 2.4))
    layouts = [forecastle, poop], [(0, 100, pick(1, 3))], [forecastle, (80, 100, 3)]
    assert_is_sound(bare, raised(bare, *layouts[seed % 3]))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "keys"),
    [
        ("dtmb5415.stl", dict(draft=6.15)),
        ("kvlcc2_half.stl", dict(draft=16)),
        ("SYSSER01_Z0WL.stl", dict(units="mm")),
    ],
)
def test_public_hulls_take_a_forecastle_and_a_poop(reference, name, keys):
    bare = hg.load(reference / name, **keys)
    height = 0.3 * bare.moulded.depth
    assert_is_sound(bare, raised(bare, (0, 20, height), (85, 100, height)))


@pytest.mark.slow
def test_volume_and_length_are_smooth_in_the_height():
    """Between these heights the flare begins to overtake her stem, and is held back."""
    keys = dict(length=26, beam=7.8, depth=4.1, cb=0.56, stem_rake=26, bow_flare=38)
    bare, heights = hg.Vessel(hulls=hg.Ship(**keys), draft=3.2), np.linspace(1.5, 4, 21)
    solids = [raised(bare, (60, 100, height)).solid for height in heights]
    gains = np.diff([solid.volume for solid in solids])
    assert np.abs(np.diff(gains)).max() < 0.015 * gains.mean()
    assert (np.diff([solid.extent[0] for solid in solids]) > 0).all()
