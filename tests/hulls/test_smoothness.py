"""Results do not jump as a hull's figures change, so that a gradient can be trusted."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests.starter_hulls import scaled, slopes, starter_hull

slow = pytest.mark.slow
BOAT = hg.HardChine(length=12, beam=3.6, depth=1.8, draft=0.7, cb=0.421354)
MONOHULL = starter_hull("monohull").replace(mesh_lines=(60, 32))
RAKED = starter_hull("trawler").replace(displacement=None, cb=0.51)


def particulars(hull, **changes):
    return hg.particulars(hg.Vessel(hulls=hull.replace(**changes)))


def test_a_hard_chine_boats_volume_follows_her_block_coefficient():
    """V = Cb × L × B × T on the waterline, whose L × B changes a little with Cb too."""
    less, more = (particulars(BOAT, cb=cb) for cb in (0.4213535, 0.4213545))
    boxes = [found.lwl * found.bwl * 0.7 for found in (less, more)]
    assert less.volume == approx(0.4213535 * boxes[0], rel=1e-4)  # the keel rises a little
    slope = (more.volume - less.volume) / 1e-6
    assert slope == approx(boxes[0] + 0.4213545 * (boxes[1] - boxes[0]) / 1e-6, rel=1e-3)
    assert slope == approx(25.2, rel=0.02)


@pytest.mark.parametrize("step", [1e-6, pytest.param(1e-3, marks=slow)])
@pytest.mark.parametrize(
    ("hull", "key"),
    [
        (MONOHULL, "displacement"),
        pytest.param(starter_hull("cargo_ship"), "beam", marks=slow),
        pytest.param(starter_hull("tug"), "cb", marks=slow),
        pytest.param(starter_hull("sailing_yacht"), "displacement", marks=slow),
        pytest.param(starter_hull("flat_plate"), "displacement", marks=slow),
    ],
)
def test_the_volume_is_in_proportion_and_the_lcb_stays(hull, key, step):
    assert slopes(hull, key, step)[:2] == approx([1, 0], abs=1e-3)


@pytest.mark.parametrize(
    ("hull", "key"),
    [
        (MONOHULL, "displacement"),
        pytest.param(BOAT, "cb", marks=slow),
        pytest.param(BOAT, "draft", marks=slow),
        pytest.param(starter_hull("planing"), "beam", marks=slow),
        pytest.param(starter_hull("planing"), "deadrise", marks=slow),
        pytest.param(starter_hull("cargo_ship"), "cb", marks=slow),
        pytest.param(RAKED, "cb", marks=slow),
    ],
)
def test_a_fine_scan_has_no_jump(hull, key):
    """A jump would stand out of the third differences by twice its size."""
    start = np.random.default_rng(5).uniform(-0.011, -0.009)
    rows = [particulars(hull, **scaled(hull, 1 + start + n / 1000, key)) for n in range(20)]
    found = np.log([[row.volume, row.lcb, row.kmt, row.wetted_area] for row in rows])
    assert np.abs(np.diff(found, 3, axis=0)).max() / 2 < 1.5e-5


def test_mesh_lines_give_one_topology_and_the_same_hull():
    solids = [hg.Vessel(hulls=MONOHULL.replace(beam=beam)).solid for beam in (4.2, 6)]
    assert np.array_equal(solids[0].triangles, solids[1].triangles)
    fixed, free = particulars(MONOHULL), particulars(MONOHULL, mesh_lines=None)
    assert (fixed.kmt, fixed.wetted_area) == approx((free.kmt, free.wetted_area), rel=5e-4)
    with pytest.raises(hg.InputError, match="tolerance and mesh_lines settle each other"):
        particulars(MONOHULL, tolerance=0.002)


@slow
def test_a_boat_whose_fit_has_several_answers_keeps_the_released_one():
    """Her chine is near the waterline. The volume is that of commit d39a461."""
    boat = hg.HardChine(length=22.976, beam=7.166, depth=4.203, draft=1.555, cb=0.408, lcb=9.553)
    assert particulars(boat).volume == approx(62.4545, rel=1e-3)
