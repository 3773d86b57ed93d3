"""Each quick way to an answer, against the plain one."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist, pdist, squareform

import hullgeo as hg
from hullgeo.floating.wetted import wetted_hulls
from hullgeo.geometry.arrays import radix_order, ranked
from hullgeo.geometry.booleans import intersect, trim
from hullgeo.geometry.cropping import crop, crossing_points
from hullgeo.geometry.curves import silhouette
from hullgeo.geometry.decks import deck_edge
from hullgeo.geometry.kernel import follower as following
from hullgeo.geometry.kernel import near
from hullgeo.geometry.kernel.cut import cut, cut_with_segments, find_segments
from hullgeo.geometry.kernel.follower import Follower
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.geometry.kernel.tree import build_forest
from hullgeo.geometry.kernel.waterlines import measure_extents
from hullgeo.geometry.meshing.shading import shade
from hullgeo.geometry.sections import cut_sections
from hullgeo.geometry.solid import MIRROR, Solid, box, side_by_side, twin_hulls
from hullgeo.geometry.spans import merged_spans
from hullgeo.geometry.topology import group_near, group_rows
from tests import shapes


def lump(times):
    return Solid(*shapes.subdivided(shapes.lumpy(1), times))


def assert_same(found, expected):
    """Centroids are compared by their moments, as that of an empty part means nothing."""
    for size, centre in (("volume", "centroid"), ("plane_area", "plane_centroid")):
        one, other = (getattr(c, size) * getattr(c, centre) for c in (found, expected))
        assert one == approx(other, rel=1e-11, abs=1e-9)
    for name in ("volume", "surface_area", "plane_area", "inertia"):
        assert getattr(found, name) == approx(getattr(expected, name), rel=1e-11, abs=1e-8), name


@pytest.mark.parametrize("times", [0, 2, 4])
def test_a_follower_gives_the_plain_cut_however_far_its_planes_move(times):
    solid, rng = lump(times), np.random.default_rng(times)
    heel, trim_angle = rng.uniform(-3, 3, 12), rng.uniform(-0.5, 0.5, 12)
    points, which = rng.choice(solid.vertices, 12).T, np.arange(12)
    follower = Follower(solid.tree)
    for scale in (0, 1e-9, 1e-5, 1e-4, 1e-3, 1e-6, 1e-2, 1e-4, 1, 1e-5, 1e-3):
        share = scale * rng.uniform(-1, 1, (2, 12))
        trim_angle, points = trim_angle + share[0], points + solid.size * share[1] / 4
        heel[3] += scale  # a plane that heels is never in its band
        planes = Planes.through(points, earth_axes(heel, trim_angle))[which]
        assert_same(follower.cut(planes, which), cut(solid.tree, planes))
        which = which[:-1] if scale < 1 else np.arange(12)


def test_small_moves_do_not_walk_the_tree_again(monkeypatch):
    solid = lump(3)
    follower, heel = Follower(solid.tree), np.linspace(0, 3, 9)
    middle = solid.centroid[:, None]
    follower.cut(Planes.through(middle, earth_axes(heel, np.zeros(9))))
    moved = Planes.through(middle + 1e-4, earth_axes(heel, np.full(9, 1e-4)))
    expected = cut(solid.tree, moved)
    monkeypatch.setattr(near, "find_leaves", None)
    assert_same(follower.cut(moved), expected)


def test_a_follower_passes_through_a_flat_deck():
    cube = Solid(*shapes.subdivided(shapes.box((0, 2), (-1, 1), (-1, 1)), 4))
    follower, level = Follower(cube.tree), earth_axes(np.zeros(1), np.zeros(1))
    for z, area, wetted in [(1 - 2**-12, 4, 20), (1, 4, 20), (1 + 2**-12, 0, 24), (1, 4, 20)]:
        below = follower.cut(Planes(level, np.array([z], float)))
        assert below.volume[0] == approx(4 * (min(z, 1) + 1), rel=1e-13)
        assert below.plane_area[0] == approx(area, abs=1e-12)
        assert below.surface_area[0] == approx(wetted, abs=0.01)


@pytest.mark.parametrize("most_kept", [0, 10**6])
def test_a_follower_of_a_forest(most_kept, monkeypatch):
    monkeypatch.setattr(following, "_CACHE_SIZE_CROSSINGS", most_kept)
    forest = build_forest([lump(1).tree, box((0, 0, 0), (1, 2, 3)).tree])
    follower, body = Follower(forest), np.array([0, 0, 1, 1])
    for step in (0, 1e-4, 1e-2, 0.4):
        planes = Planes(earth_axes(np.arange(4.0), np.full(4, step)), np.full(4, step), body)
        assert_same(follower.cut(planes), cut(forest, planes))


def in_order(segments):
    """Rows of plane, sense and ends, sorted whichever way they were found."""
    rows = np.vstack([segments.plane, segments.sense, segments.ends.reshape(4, -1)])
    return rows[:, np.lexsort(rows.round(9)[::-1])]


@pytest.mark.parametrize("axis", [0, 1, 2])
def test_square_planes_and_unsought_triangles_cut_as_any_others(axis, monkeypatch):
    solid = lump(1)
    offsets = np.append(solid.vertices[:8, axis], np.linspace(*solid.bounds[:, axis], 7))
    planes = Planes.square_to(axis, offsets)
    monkeypatch.setattr(near, "_MOST_WITHOUT_SEARCH", 0)
    expected, lines = cut_with_segments(solid.tree, replace(planes, axis=None))
    for most, is_stacked in ((0, False), (10**9, False), (0, True)):
        monkeypatch.setattr(near, "_MOST_WITHOUT_SEARCH", most)
        monkeypatch.setattr(near, "_repays_stacking", lambda *_, answer=is_stacked: answer)
        assert_same(cut(solid.tree, planes), expected)
        assert in_order(find_segments(solid.tree, planes)) == approx(in_order(lines), abs=1e-12)


def test_single_precision_misses_no_triangle_a_hair_from_the_plane():
    cube = Solid(*shapes.subdivided(shapes.box((0, 300), (-20, 20), (0.1, 30.1)), 4))
    hairs = np.array([-1e-12, 1e-12, -1e-7, 1e-7])
    below = cut(cube.tree, Planes(earth_axes(np.zeros(4), np.zeros(4)), 30.1 + hairs))
    assert below.plane_area == approx([12000, 0, 12000, 0], abs=1e-8)


def test_the_stand_ins_guess_closely_on_fine_and_on_large_triangles():
    for solid in (lump(3), box((0, -2, 0), (20, 2, 3))):
        axes = earth_axes(np.linspace(0.1, 3, 8), np.full(8, 0.05))
        volume = np.linspace(0.2, 0.8, 8) * solid.volume
        rough, closer = solid.stand_ins
        planes = Planes(axes, rough.level_for(axes[2], volume))
        true, guessed = cut(solid.tree, planes), closer.cut(planes)
        assert true.volume == approx(volume, abs=0.06 * solid.volume)
        assert guessed.volume == approx(true.volume, rel=0.005)
        assert guessed.centroid == approx(true.centroid, abs=0.002 * solid.size)
        assert guessed.plane_area == approx(true.plane_area, rel=0.03)
        assert guessed.inertia[0] == approx(true.inertia[0], rel=0.08)


def test_all_sections_below_heights_in_any_order():
    solid, rng = lump(2), np.random.default_rng(0)
    sections = cut_sections(solid.tree, np.linspace(*solid.bounds[:, 0] + [-1, 1], 15))
    z = np.concatenate([rng.uniform(*solid.bounds[:, 2] + [-1, 1], 20), solid.vertices[:5, 2]])
    assert np.array_equal(sections.areas_below(z), sections.area_below(np.arange(15)[:, None], z))


def test_sorting_and_grouping_agree_with_numpy():
    rng = np.random.default_rng(0)
    keys = rng.integers(0, 2**17, 3000) << 16
    assert np.array_equal(radix_order(keys, 2**33), keys.argsort(kind="stable"))
    assert all(map(np.array_equal, ranked(keys), np.unique(keys, return_inverse=True)))
    rows = rng.integers(-9, 10, (9000, 3)) * rng.choice([-1.0, 1.0], (9000, 3))  # with -0.0
    first, group = group_rows(rows)
    assert np.array_equal(first, np.sort(np.unique(rows + 0, axis=0, return_index=True)[1]))
    assert np.array_equal(rows[first][group], rows)


@pytest.mark.parametrize("share", [0.02, 0.3, 0.5, 0.97])
def test_a_cropped_solid_has_the_same_part_in_a_box(share):
    solid = lump(2)
    x, reach = np.interp(share, [0, 1], solid.bounds[:, 0]), 0.04 * solid.extent[0]
    region = box((x - reach, -99, -99), (x + reach, 99, solid.bounds[1, 2] - 0.1))
    cropped = crop(solid, x - 1.01 * reach, x + 1.01 * reach)
    assert len(cropped.triangles) < 0.6 * len(solid.triangles)
    found, expected = intersect(cropped, region), intersect(solid, region)
    assert [found.volume, found.area] == approx([expected.volume, expected.area], rel=1e-10)
    assert found.bounds == approx(expected.bounds, abs=1e-10)


@pytest.mark.parametrize("seed", range(3))
def test_the_wetted_hull_is_what_a_boolean_leaves(seed):
    solid = Solid(*shapes.lumpy(seed))
    axes = earth_axes(np.array([0.3 * seed]), np.array([0.1]))
    plane = Planes.through(solid.centroid[:, None], axes)
    hulls, below = wetted_hulls(solid, plane), cut(solid.tree, plane)
    wet = trim(solid, plane.normal[:, 0], plane.offset[0])
    assert sum(hull.solid.volume for hull in hulls) == approx(wet.volume, rel=1e-11)
    assert sum(hull.wetted_area for hull in hulls) == approx(below.surface_area[0], rel=1e-11)
    assert sum(h.waterplane_area for h in hulls) == approx(below.plane_area[0], rel=1e-11)


def test_twin_hulls_measure_as_they_do_when_not_known_to_be_twins():
    hull = hg.RoundBilge(
        length=12, beam=1.4, depth=1.5, draft=0.6, cb=0.45, asymmetry=0.4, tolerance=0.01
    )
    one = hg.Vessel(hulls=[hull]).solid
    twins = side_by_side([one.moved((0, 3, 0)), one.transformed(MIRROR).moved((0, -2, 0))])
    plain = Solid(twins.vertices, twins.triangles)
    assert [copy[1:] for copy in twin_hulls(twins)] == [(-1, -2), (1, 3)]
    plane = Planes(earth_axes(np.zeros(1), np.array([0.01])), np.array([0.7]))
    x, z = np.linspace(0.1, 11, 6), np.linspace(-0.6, 0, 4)
    for found, expected in zip(*(wetted_hulls(s, plane) for s in (twins, plain)), strict=True):
        assert found.twin and not expected.twin
        assert found.solid.centroid == approx(expected.solid.centroid, abs=1e-11)
        assert found.layer_areas(x, z) == approx(expected.layer_areas(x, z), abs=1e-11)
        for name in ("transom", "wetted_area", "keel_line", "beam", "length"):
            assert getattr(found, name) == approx(getattr(expected, name), abs=1e-11), name
    edges = [np.unique(deck_edge(solid, 0.6).round(9), axis=0) for solid in (twins, plain)]
    assert edges[0] == approx(edges[1])


def test_a_mirrored_tank_in_twin_hulls_is_the_tank_given_twice():
    hull = hg.RoundBilge(
        length=12, beam=1.4, depth=1.5, draft=0.6, cb=0.45, tolerance=0.01, centrelines=(-2, 2)
    )

    def rows(*sides, mirror=False):
        tanks = [
            hg.Tank(name=str(y), x=(4, 5), y=y, z=(0.1, 1), density=1, mirror=mirror) for y in sides
        ]
        table = hg.sounding_table(hg.Vessel(hulls=[hull], tanks=tanks), fills=[10, 60, 100])
        return np.array([table[key] for key in ("sounding", "volume", "lcg", "tcg", "vcg", "fsm")])

    assert rows((1.8, 3), mirror=True) == approx(rows((1.8, 3), (-3, -1.8)), abs=1e-9)


def test_the_summed_breadth_is_what_all_the_segments_cover():
    random = np.random.default_rng(0)
    for count in [1, 2, 3, 4] * 5:
        shifts = random.uniform(-1, 1, (count, 3)) * [1, 12, 1] + np.outer(range(count), [30, 0, 0])
        bodies = [lump(0), box((0, 0, -1), (3, 2, 1))] * 2
        solid = side_by_side([body.moved(by) for body, by in zip(bodies, shifts, strict=False)])
        levels = random.uniform(*solid.bounds[:, 2], 30)
        segments = find_segments(solid.tree, Planes.square_to(2, levels))
        spans = [merged_spans(segments.ends[1][:, segments.plane == n], 1e-9) for n in range(30)]
        covered = [np.diff(each).sum() for each in spans]
        assert measure_extents(segments, 30).summed_breadth == approx(covered, abs=1e-9)


@pytest.mark.parametrize("distance", [1e-9, 1e-3, 0.08])
def test_near_points_are_grouped_as_by_all_their_distances(distance):
    random = np.random.default_rng(0)
    points = random.uniform(0, 1, (200, 3)).repeat(3, axis=0)
    points += random.normal(0, distance / 2, points.shape)
    expected = connected_components(squareform(pdist(points) <= distance))[1]
    assert 200 / 3 < expected.max() < 550
    assert np.array_equal(group_near(points, distance)[1], expected)


@pytest.mark.parametrize("axis", [0, 1, 2])
def test_crossing_points_and_the_silhouettes_of_copies(axis):
    solid = lump(1)
    others = [(axis + 1) % 3, (axis + 2) % 3]
    for place in (solid.vertices[3, axis], solid.centroid[axis]):
        ends = find_segments(solid.tree, Planes.square_to(axis, np.array([place]))).ends
        points = crossing_points(solid, axis, place)[:, others]
        assert len(points) == ends.shape[2]
        assert cdist(ends.reshape(2, -1).T, points).min(axis=1) == approx(0, abs=1e-12)
    copy = solid.moved((0, 2, 0)).transformed(MIRROR).moved((0, 7, 0))
    plain = silhouette(Solid(copy.vertices, copy.triangles), axis)
    assert (silhouette(copy, axis) ^ plain).area < 1e-6 * plain.area


def test_twin_hulls_have_the_sections_and_shading_of_any_solid():
    one = lump(2).moved((0, 20, 0))
    twins = side_by_side([one.transformed(MIRROR), one])
    plain, levels = Solid(twins.vertices, twins.triangles), np.linspace(*one.bounds[:, 2], 9)[1:]
    assert len(twin_hulls(twins)) == 2
    found, expected = (solid.sections.largest(levels, 0.01) for solid in (twins, plain))
    assert found.area == approx(expected.area, rel=1e-6)
    assert found.depth == approx(expected.depth, rel=1e-6)
    (points, normals, triangles), others = shade(twins), shade(plain)
    assert points[triangles] == approx(others[0][others[2]], abs=1e-12)
    assert normals[triangles] == approx(others[1][others[2]], abs=1e-6)
