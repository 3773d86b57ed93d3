"""The levels in a small solid, against closed forms."""

import numpy as np
from pytest import approx

from hullgeo.geometry.filling import filling_levels
from hullgeo.geometry.solid import box, side_by_side

TOLERANCE = np.array(1e-12)


def test_a_cube_on_its_corner_fills_as_a_pyramid_does():
    # Up to the next corners, the volume under x + y + z = s is s³ / 6.
    volume = np.array([1e-6, 0.5**3 / 6, 0.5, 1 - 0.5**3 / 6])
    levels = filling_levels(box((0, 0, 0), (1, 1, 1)), np.ones(3) / 3**0.5, volume, TOLERANCE)
    assert levels * 3**0.5 == approx([6e-6 ** (1 / 3), 0.5, 1.5, 2.5], abs=1e-8)


def test_level_faces_and_a_gap_between_two_parts():
    solid = side_by_side([box((0, 0, 10), (2, 3, 11)), box((0, 0, 12), (1, 1, 14))])
    levels = filling_levels(solid, np.array([0.0, 0, 1]), np.array([3, 5.4, 7]), TOLERANCE)
    assert levels == approx([10.5, 10.9, 13], abs=1e-10)
