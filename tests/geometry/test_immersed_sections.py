"""The sections that hulls are fitted by, against closed forms and the kernel."""

import numpy as np
from pytest import approx

from hullgeo.geometry.curves import transverse_sections
from hullgeo.geometry.immersed_sections import immersed_sections
from hullgeo.geometry.sections import cut_sections
from hullgeo.geometry.solid import box, side_by_side

TWINS = side_by_side([box((0, 1, 0), (10, 3, 4)), box((0, -4, 1), (6, -1, 4))])


def test_two_boxes_with_stations_in_their_ends_and_beyond_them():
    areas, depths = immersed_sections(TWINS, np.array([8.0, 0, 6, 10, 11]), 2.5)
    assert areas == approx([5, 0, 9.5, 5, 0])
    assert depths == approx([2.5, 0, 2.5, 2.5, 0])
    assert not np.any(immersed_sections(TWINS, np.array([20.0]), 2.5))


def test_leaning_boxes_have_the_kernels_sections():
    solid = TWINS.transformed(np.array([[1, 0.2, 0.3], [0.1, 1, -0.4], [0.1, 0.3, 1]]))
    stations, numbers = np.linspace(0.5, 11, 15), np.arange(15)
    sections = cut_sections(solid.tree, stations)
    areas, depths = immersed_sections(solid, stations, 2.0)
    assert areas == approx(sections.area_below(numbers, np.array(2.0)), abs=1e-10)
    assert depths == approx((2 - sections.bottom).clip(0))
    whole = [region.area for region in transverse_sections(solid, stations)]
    assert whole == approx(sections.area_below(numbers, np.array(99.0)), abs=1e-10)
