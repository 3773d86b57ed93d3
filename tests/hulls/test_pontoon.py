import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.hulls.panels import enclose

BARGE = dict(length=30, beam=8, depth=2)
CORNER = 1 - np.pi / 4  # what rounding takes from a unit square


@pytest.mark.parametrize(
    ("keys", "lost", "allowed"),
    [
        (dict(bow="raked", bow_length=4, bow_rise=1.5, stern_length=2, stern_rise=2), 40, 1e-9),
        (dict(stern="spoon", stern_length=6, stern_rise=1.5), 6 * 1.5 * 8 / 3, 1e-3),
        (dict(bilge="chamfered", bilge_size=0.5), 30 * 0.25, 1e-9),
        (dict(bilge="round", bilge_size=1), 60 * CORNER, 2e-3),
        (dict(corner_radius=4), 8 * 16 * CORNER, 2e-3),
        (dict(moonpools=[dict(x=(10, 14), y=(-1, 2)), dict(x=(-1, 2), y=(0, 1))]), 28, 1e-9),
        (dict(moonpools=[hg.Moonpool(centre=("50%", 0), diameter=2)]), 2 * np.pi, 1e-3),
        (dict(moonpools=[hg.Moonpool(outline=[(5, 0), (5, 2), (8, 0)])]), 6, 1e-9),
    ],
)
def test_what_each_feature_takes_from_the_box(keys, lost, allowed):
    solid = hg.Vessel(hulls=[hg.Pontoon(**BARGE, **keys)]).solid
    assert 480 - solid.volume == approx(lost, rel=allowed)
    assert solid.bounds == approx(np.array([[0, -4, 0], [30, 4, 2]]), abs=1e-9)


def test_a_tube_with_cones():
    tube = hg.Tube(length=8, diameter=1, nose_length=1.5, nose_rise=0.3, tail_length=0.6)
    solid = hg.Vessel(hulls=[tube]).solid
    assert solid.volume == approx(np.pi / 4 * (5.9 + 2.1 / 3), rel=5e-4)
    assert solid.vertices[solid.vertices[:, 0].argmax()] == approx((8, 0, 0.8))


def test_a_half_immersed_cylinder_has_its_metacentre_on_its_axis():
    table = hg.hydrostatic_table(
        hg.Vessel(hulls=[hg.Tube(length=8, diameter=1, nose_length=0)]), 0.5
    )
    assert (table.kmt[0], table.volume[0]) == approx((0.5, np.pi), rel=5e-4)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (dict(bow_length=20, stern_length=20), "stern_length = 20 .* from 0 to 10"),
        (dict(bow_rise=3), "bow_rise = 3"),
        (dict(bilge="square", bilge_size=1), "takes no size"),
        (dict(moonpools=[dict(x=(40, 44), y=(-1, 1))]), "moonpool 1: it must take part"),
        (dict(moonpools=[dict(x=(4, 6))]), "moonpool 1: give its shape in plan"),
    ],
)
def test_features_that_do_not_fit(keys, message):
    with pytest.raises(hg.InputError, match=message):
        hg.Vessel(hulls=[hg.Pontoon(**BARGE, **keys)])


@pytest.mark.parametrize("ramp", [0, 1e-14, 3, 17.1])
def test_a_cross_deck_is_the_solid_that_its_named_planes_enclose(ramp):
    floats = hg.Pontoon(length=20, beam=2, depth=2, centrelines=[-3, 3])
    deck = hg.CrossDeck(wet_deck=1.4, x=(0.7, 17.8), y=(-3, 2.5), ramp=ramp)
    shape = hg.Vessel(draft=1, hulls=[floats, deck]).shapes[-1]
    enclosed = enclose(shape.panels)[0]
    assert shape.solid.volume == approx(5.5 * (17.1 * 0.6 - ramp * 0.4 / 2), rel=1e-12)
    assert shape.solid.area == approx(enclosed.area, rel=1e-10)
    assert shape.solid.centroid == approx(enclosed.centroid, rel=1e-10)
