"""Turned parts against closed forms, and the cylinder as a part of its own."""

from math import pi

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.transform import Rotation

import hullgeo as hg

BARGE = hg.Pontoon(length=40, beam=10, depth=4)


def test_a_rotation_is_about_x_then_y_then_z():
    """scipy's rotation about the fixed axes is the reference."""
    box = hg.Box(x=(0, 10), y=(-1, 2), z=(0, 3), offset=(1, 0, 0.5))
    turned = box.replace(rotation=(10, -5, 20), pivot=(2, 0, 1))
    before, after = (hg.Vessel(draft=2, hulls=[hull]).shapes[0] for hull in (box, turned))
    pivot, turn = np.array([3, 0, 1.5]), Rotation.from_euler("xyz", (10, -5, 20), degrees=True)
    assert after.solid.vertices == approx(pivot + turn.apply(before.solid.vertices - pivot))
    for panel in after.panels:
        assert (after.solid.vertices @ panel.normal).max() == approx(panel.offset)


def test_a_square_bar_on_its_edge_floats_as_a_wedge():
    bar = hg.Box(x=(0, 10), y=(-1, 1), z=(0, 2), rotation=(45, 0, 0))
    found = hg.particulars(hg.Vessel(draft=1, hulls=[bar]))
    assert (found.volume, found.bwl, found.moulded_draft) == approx((20, 8**0.5, 2**0.5))


@pytest.mark.parametrize(
    "part",
    [
        hg.Box(x=(5, 9), y=(-0.2, 0.2), z=(-1, 1), rotation=(20, 5, 10), pivot=(5, 0.1, 0)),
        hg.Cylinder(ends=[(2, 0.5, -1), (9, 0, 0.5)], diameter=0.3),
        hg.Cylinder(ends=[(2, 0.5, -1), (9, 0, 0.5)], diameter=0.3, rotation=(5, 5, 5)),
        hg.Foil(x=4, z=-1, chord=1, rotation=(0, 0, 15)),
    ],
)
def test_the_copies_of_a_pair_are_mirror_images(part):
    pair = part.replace(centrelines=(-3, 3))
    right, left = hg.Vessel(draft=2, hulls=[BARGE], appendages=[pair]).appendage_bodies
    one, other = (
        np.unique(points.round(9) + 0.0, axis=0)
        for points in (right.solid.vertices * [1, -1, 1], left.solid.vertices)
    )
    assert one == approx(other)
    assert left.solid.extent[1] > 0.2 and right.solid.volume > 0


@pytest.mark.slow
def test_the_true_surfaces_and_the_rim_turn_with_the_hull():
    hull = hg.HardChine(length=9, beam=3, depth=1.4)
    level, tilted = (
        hg.Vessel(draft=0.5, hulls=[each])
        for each in (hull, hull.replace(rotation=(0, -2, 0), pivot=(0, 0, 0)))
    )
    turn = Rotation.from_euler("y", -2, degrees=True).as_matrix()
    for before, after in zip(hg.surfaces(level), hg.surfaces(tilted), strict=True):
        assert after.control_net == approx(before.control_net @ turn.T)
    with pytest.raises(hg.InputError, match="turned hull"):
        hg.plate_table(tilted)

    corners = [(0, 0, 0), (12, 0, 3), (0, 2, 3), (0, -2, 3)]
    boat = hg.Mesh(vertices=corners, triangles=[(0, 2, 1), (0, 1, 3), (0, 3, 2)], pivot=(0, 0, 0))
    rim = hg.Vessel(draft=2, hulls=[boat.replace(rotation=(0, -2, 0))]).rim
    assert (rim @ turn)[:, 2] == approx([3, 3, 3])


def test_a_cylinder_is_a_hull_and_a_tank():
    floats = hg.Cylinder(ends=[(0, 0, 0.5), (8, 0, 0.5)], diameter=1, centrelines=[-2, 2])
    assert hg.particulars(hg.Vessel(draft=0.5, hulls=[floats])).volume == approx(2 * pi)
    drum = hg.Cylinder(ends=[("25%", 0, 2), ("35%", 0, 2)], diameter=2, rotation=(0, 90, 0))
    vessel = hg.Vessel(draft=2, hulls=[BARGE], tanks=[hg.Tank(name="A", shape=drum, density=1)])
    assert vessel.spaces[0].capacity == approx(4 * pi)
    assert vessel.spaces[0].solid.extent == approx([2, 2, 4], abs=1e-3)
    assert vessel.warnings == ()
