"""Hidden lines, against cases that were worked by hand and against rays."""

import numpy as np
import pytest
import shapely
import trimesh
from pytest import approx

from hullgeo.geometry.hidden_lines.view import (
    FROM_AHEAD,
    FROM_ASTERN,
    FROM_STARBOARD,
    Body,
    Scenery,
)
from hullgeo.geometry.solid import Solid, box


def seen(*bodies, axes=FROM_STARBOARD):
    return Scenery([b if isinstance(b, Body) else Body((b,)) for b in bodies]).seen(axes)


def are(lines, *expected):
    """Whether these are the expected polylines, each in one piece, and nothing is drawn twice."""
    found, expected = shapely.MultiLineString(lines), shapely.MultiLineString(expected)
    return (
        len(found.geoms) == len(expected.geoms)
        and found.length == approx(expected.length, abs=1e-4)
        and shapely.hausdorff_distance(found, expected, 0.1) < 1e-4
    )


def ring(x0, y0, x1, y1):
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)]


def test_a_box_is_one_closed_line():
    (lines,) = seen(box((0, 0, 0), (4, 2, 1)))
    assert are(lines, ring(0, 0, 4, 1))
    assert np.array_equal(lines[0][0], lines[0][-1]) and len(lines[0]) == 5


def test_a_nearer_box_hides_a_corner():
    near, far = box((0, 0, 0), (4, 1, 2)), box((3, 2, 1), (6, 3, 5))
    behind, before = seen(far, near)
    assert are(before, ring(0, 0, 4, 2))
    assert are(behind, [(4, 1), (6, 1), (6, 5), (3, 5), (3, 2)])


def test_the_end_views_are_mirror_images_with_the_other_box_in_front():
    aft, forward = box((0, 0, 0), (1, 4, 4)), box((2, 1, 1), (3, 2, 2))
    assert are(seen(aft, forward, axes=FROM_AHEAD)[1], ring(1, 1, 2, 2))
    large, small = seen(aft, forward, axes=FROM_ASTERN)
    assert are(large, ring(-4, 0, 0, 4)) and small == []


def test_a_twin_behind_is_not_drawn_again():
    port, starboard = seen(box((0, 2, 0), (4, 3, 1)), box((0, -3, 0), (4, -2, 1)))
    assert port == [] and are(starboard, ring(0, 0, 4, 1))


def test_an_edge_that_two_boxes_share_is_drawn_by_the_first():
    hull, house = seen(box((0, 0, 0), (10, 4, 2)), box((2, 0, 2), (5, 4, 4)))
    assert are(hull, ring(0, 0, 10, 2))
    assert are(house, [(2, 2), (2, 4), (5, 4), (5, 2)])


def test_a_cube_from_its_corner_shows_nine_edges():
    axes = np.array([[-1, 1, 0], [-1, -1, 2], [1, 1, 1]]) / np.sqrt([[2], [6], [3]])
    (lines,) = seen(box((0, 0, 0), (1, 1, 1)), axes=axes)
    assert shapely.MultiLineString(lines).length == approx(9 * np.sqrt(2 / 3), abs=1e-4)


def test_a_bar_that_pierces_a_wall_ends_on_the_wall():
    # The bar is turned by 45° in plan. Its near face, y = x - 6, meets the wall y = 0 at x = 6.
    turn = np.array([[1, -1, 0], [1, 1, 0], [0, 0, 1.0]])
    bar = box((-2, -0.5, 1), (2, 0.5, 2)).transformed(turn).moved((5, 0, 0))
    wall, lines = seen(box((0, 0, 0), (10, 5, 3)), bar)
    assert are(wall, ring(0, 0, 10, 3))
    expected = shapely.MultiLineString([ring(2.5, 1, 6, 2), [(3.5, 1), (3.5, 2)]])
    found = shapely.MultiLineString(lines)
    assert found.length == approx(10, abs=1e-4) and found.hausdorff_distance(expected) < 1e-4


def test_a_wire_is_hidden_but_hides_nothing():
    behind, before = np.array([[-1, 2, 1], [5, 2, 1.0]]), np.array([[2, -1, -1], [2, -1, 3.0]])
    on_the_face = np.array([[0, 0, 0], [4, 0, 2.0]])
    found = seen(
        box((0, 0, 0), (4, 1, 2)), *(Body(wires=(w,)) for w in (behind, before, on_the_face))
    )
    assert are(found[0], ring(0, 0, 4, 2))
    assert are(found[1], [(-1, 1), (0, 1)], [(4, 1), (5, 1)])
    assert are(found[2], [(2, -1), (2, 3)]) and are(found[3], [(0, 0), (4, 2)])


def test_a_smooth_body_shows_only_its_outline():
    ball = trimesh.creation.icosphere(3)
    (lines,) = seen(Solid(np.array(ball.vertices), np.array(ball.faces)))
    outline = shapely.MultiPoint(ball.vertices[:, ::2]).convex_hull.exterior
    assert are(lines, outline.coords)


def depths(corners, points):
    """For each point in a view, how near the viewer each triangle is there; by Cramer's rule."""
    a, b, c = (corners[None, :, k, :2] - points[:, None, :2] for k in range(3))
    weights = np.array(
        [p[..., 0] * q[..., 1] - p[..., 1] * q[..., 0] for p, q in ((b, c), (c, a), (a, b))]
    )
    weights /= weights.sum(axis=0)
    depth = np.einsum("kpn,nk->pn", weights, corners[:, :, 2])
    return np.where((weights >= 0).all(axis=0), depth, -np.inf)


@pytest.mark.parametrize("seed", range(4))
def test_boxes_in_a_heap_agree_with_rays(seed):
    random = np.random.default_rng(seed)
    axes, *turns = (np.linalg.qr(random.normal(size=(3, 3)))[0] for _ in range(7))
    axes[2] = np.cross(axes[0], axes[1])
    solids = [
        box(-(half := random.uniform(0.3, 1.5, 3)), half)
        .transformed(turn)
        .moved(random.normal(size=3))
        for turn in turns
    ]
    scenery = Scenery([Body((solid,)) for solid in solids], resolution=1e-5)
    drawn = shapely.MultiLineString([line for lines in scenery.seen(axes) for line in lines])
    corners = np.concatenate([solid.vertices[solid.triangles] for solid in solids]) @ axes.T

    # A point of an edge is drawn just when the ray from it to the viewer is clear.
    edges = [(a, a | bit) for a in range(8) for bit in (1, 2, 4) if not a & bit]
    ends = np.concatenate([solid.vertices[edges] for solid in solids]).repeat(10, axis=0) @ axes.T
    points = ends[:, 0] + random.uniform(size=(len(ends), 1)) * (ends[:, 1] - ends[:, 0])
    is_clear = depths(corners, points).max(axis=1) < points[:, 2] + 1e-9
    assert 0.1 < is_clear.mean() < 0.9
    assert shapely.dwithin(drawn, shapely.points(points[is_clear, :2]), 2e-5).all()
    # A hidden point may lie behind another line by chance, but then its neighbour does not.
    beside = points + 1e-4 * (ends[:, 1] - ends[:, 0])
    hidden = shapely.points(np.stack([points, beside])[:, ~is_clear, :2])
    assert not shapely.dwithin(drawn, hidden, 2e-5).all(axis=0).any()

    def faces_at(points):
        depth = depths(corners, points)
        return np.where(np.isfinite(depth.max(axis=1)), depth.argmax(axis=1) // 2, -1)

    # A short step crosses a line just when the rays at its ends hit different faces.
    start = random.uniform(-2, 2, (2000, 2))
    end = start + random.normal(0, 0.05, start.shape)
    crossings = shapely.get_num_coordinates(shapely.linestrings(np.stack([start, end], 1)) & drawn)
    differ = faces_at(start) != faces_at(end)
    assert differ.sum() > 100
    assert not differ[crossings == 0].any() and differ[crossings == 1].all()
