"""Nesting on sheets and sawing from bars, with made-up shapes whose best result is known."""

import numpy as np
import pytest
import shapely
from pytest import approx
from shapely import affinity

import hullgeo as hg
from hullgeo.subjects.plates.nesting.bars import saw
from hullgeo.subjects.plates.nesting.packing import Nest, nest, verify
from hullgeo.subjects.plates.nesting.raster import Board, Grid, Mask
from hullgeo.subjects.plates.nesting.turns import Pose

SHEET, GAP, MARGIN = (6.0, 2.0), 0.006, 0.01


def laid(outlines, nests):
    return [[shapely.transform(outlines[i], p.move) for i, p in n.poses.items()] for n in nests]


def star(random, radius):
    angles = np.linspace(0, 2 * np.pi, 9, endpoint=False) + random.uniform(0, 0.6, 9)
    points = radius * random.uniform(0.2, 1, 9) * np.exp(1j * angles)
    return shapely.Polygon(np.column_stack([points.real, points.imag]))


def mask_of(shape, grid):
    shape = affinity.translate(shape, *-np.array(shape.bounds[:2]))
    return shape, Mask([shapely.get_coordinates(r) for r in shapely.get_rings(shape)], grid)


@pytest.mark.parametrize("seed", range(3))
def test_a_mask_has_the_cells_that_shapely_finds_touched(seed):
    grid = Grid((3, 3), 0.1)
    shape, mask = mask_of(
        star(np.random.default_rng(seed), 1.4) - shapely.Point(0, 0).buffer(0.2), grid
    )
    x, y = 0.1 * np.array(np.divmod(np.arange(grid.length * grid.height), grid.height))
    touched = shapely.area(shapely.box(x, y, x + 0.1, y + 0.1) & shape) > 1e-14
    assert mask.bits == sum(1 << int(cell) for cell in touched.nonzero()[0])


def test_the_first_position_is_the_first_that_a_plain_search_finds():
    random, grid = np.random.default_rng(1), Grid((3, 2), 0.1)
    board, taken, outcomes = Board(grid), 0, set()
    for _ in range(25):
        _, mask = mask_of(star(random, 0.6), grid)
        allowed = (n for n in range(mask.positions.bit_length()) if mask.positions >> n & 1)
        first = next((n for n in allowed if not mask.bits << n & taken), None)
        assert board.first_position(mask) == first
        outcomes.add(first is None)
        if first is not None:
            board.take(mask, first)
            taken |= mask.bits << first
    assert outcomes == {True, False}


def test_a_part_as_large_as_the_margin_allows_fits_at_any_angle():
    nests = nest([affinity.rotate(shapely.box(0, 0, 5.98, 1.98), 37)], SHEET, GAP, MARGIN)
    assert [each.size for each in nests] == [SHEET]


def test_a_half_turn_makes_one_sheet_of_two_triangles():
    triangle = shapely.Polygon([(0, 0), (5.7, 0), (0, 1.9)])
    assert len(nest([triangle, triangle], SHEET, GAP, MARGIN)) == 1


def test_a_small_part_goes_into_a_hole():
    hole = shapely.Point(3, 1).buffer(0.4)
    outlines = [shapely.box(0, 0, 0.5, 0.5), shapely.box(0, 0, 5.97, 1.97) - hole]
    ((large, small),) = laid(outlines, nest(outlines, SHEET, GAP, MARGIN))
    assert shapely.Polygon(large.interiors[0]).contains(small)


def test_the_offcut_is_one_piece_at_the_end_of_the_last_sheet():
    outlines = [shapely.box(0, 0, 0.95, 0.95)] * 16  # twelve to a sheet, and then two by two
    first, last = laid(outlines, nest(outlines, SHEET, GAP, MARGIN))
    assert (len(first), len(last)) == (12, 4)
    assert shapely.total_bounds(last)[2] == approx(MARGIN + 2 * 0.95 + GAP, abs=0.015)


def test_a_strip_longer_than_the_sheet_lies_aslant_and_one_past_the_diagonal_gets_its_own():
    nests = nest([shapely.box(0, 0, 6.1, 0.1), shapely.box(0, 0, 1, 7)], SHEET, GAP, MARGIN)
    assert [each.size for each in nests] == [SHEET, (7.1, 2.0)]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
def test_random_shapes_keep_their_hand_their_gap_and_their_places(seed):
    random = np.random.default_rng(seed)
    outlines = [star(random, random.uniform(0.05, 0.7)) for _ in range(20)]
    gap, margin = random.uniform(0.001, 0.03, 2)
    nests = nest(outlines, (2.44, 1.22), gap, margin)
    assert nests == nest(outlines, (2.44, 1.22), gap, margin)
    for each, shapes in zip(nests, laid(outlines, nests), strict=True):
        assert all(shape.exterior.is_ccw for shape in shapes)
        room = shapely.box(0, 0, *each.size).buffer(1e-9 - margin)
        assert shapely.contains(room, shapes).all()
        apart = shapely.distance(np.array(shapes)[:, None], shapes) + np.eye(len(shapes))
        assert apart.min() >= gap


@pytest.mark.parametrize(
    ("poses", "fault"),
    [
        ({0: (1, 0.5)}, "every part once"),
        ({0: (1, 0.5), 1: (2.005, 0.5)}, "nearer than the gap"),
        ({0: (1, 0.5), 1: (3, 0.995)}, "outside its sheet"),
    ],
)
def test_a_wrong_nest_is_caught(poses, fault):
    wrong = Nest(SHEET, {index: Pose(0, shift) for index, shift in poses.items()})
    with pytest.raises(AssertionError, match=fault):
        verify([shapely.box(0, 0, 1, 1)] * 2, [wrong], GAP, MARGIN)


def lengths(bars):
    return [[piece.length for piece in bar] for bar in bars]


def test_each_cut_between_two_pieces_takes_its_kerf():
    assert lengths(saw({1: 3000, 2: 2997}, 6000, 3)) == [[3000, 2997]]
    assert lengths(saw({1: 3000, 2: 2998}, 6000, 3)) == [[3000], [2998]]


def test_a_long_run_is_butted_with_no_short_piece():
    assert lengths(saw({1: 12100}, 6000, 3)) == [[6000], [5600], [500]]
    assert lengths(saw({1: 12000}, 6000, 3)) == [[6000], [6000]]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"sheet": (6000, 2000)}, "give it in m"),
        ({"sheet": (6,)}, "length, width"),
        ({"gap": 0.006}, "give it in mm"),
        ({"gap": 0}, "greater than 0"),
        ({"margin": 0.01}, "give it in mm"),
        ({"bar_length": 6000}, "give it in m"),
    ],
)
def test_stock_in_a_wrong_unit_is_refused(keys, message):
    with pytest.raises(hg.InputError, match=message):
        hg.Stock(**keys)
