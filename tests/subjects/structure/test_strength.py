"""The hull girder's loads on real hulls, and GZ on a wave."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.booleans import trim
from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes, earth_axes
from hullgeo.geometry.slabs import cut_into_slabs, immerse
from tests.barges import barge, holed
from tests.samples import sample


def spread(lcg=30, x=(0, 60), **values):
    weight = dict(name="All", mass=2214, cog=(lcg, 0, 4), x=x)
    return barge().replace(weights=[weight], **values)


def test_slabs_hold_what_the_kernel_finds_in_a_hull_that_is_cut_short():
    solid, heel, angle = sample("tour_catamaran").solid, 0.2, 0.03
    edges = np.array([solid.bounds[0, 0], 3.3, 9.1, 14, solid.bounds[1, 0]])
    plane = Planes(earth_axes(np.array([heel]), np.array([angle])), np.array([1.1]))
    slabs = cut_into_slabs(solid.vertices[solid.triangles], edges).heeled(heel)
    below = immerse(slabs, (1.1 - np.sin(angle) * edges) / np.cos(angle))
    turn = earth_axes(np.array([heel]), np.zeros(1))[:, :, 0]
    for count, x in enumerate(edges[1:4], start=2):
        aft = cut(trim(solid, np.array([1.0, 0, 0]), x).tree, plane)
        assert below.volume[:count].sum() == approx(aft.volume[0], 1e-9)
        moments = turn @ aft.centroid[:, 0] * aft.volume[0]
        assert below.moments[:, :count].sum(axis=1) == approx(moments, 1e-9)


@pytest.mark.parametrize(
    ("name", "load"),
    [
        ("catamaran", dict(case="Half cargo", wave="trochoid", crest=11)),
        ("catamaran", dict(case="On site", damage="Engine room P", trough=30)),
        ("pontoon", dict(case="Tanks 50, people 100")),
        ("flat_plate", dict(case="Empty", wave_height=2, wave_length=25, crest=2)),
    ],
)
def test_curves_close_at_the_bow_and_are_each_others_slopes(name, load):
    table = hg.strength(sample(name), **load)
    curves = table._plotter.draw.keywords["curves"]
    for values in (table.shear, table.moment):
        assert np.abs(values[[0, -1]]).max() < 1e-7 * np.abs(values).max()
    assert np.abs(table.moment).max() == np.abs(curves.moment).max()
    load = 9.81 * (curves.weight - curves.buoyancy)
    for rate, values in ((load, curves.shear), (curves.shear, curves.moment)):
        rises, is_step = (rate[1:] + rate[:-1]) / 2 * np.diff(curves.x), np.diff(curves.x) < 1e-5
        summed = np.where(is_step, np.diff(values), rises).cumsum()  # a step is a weight at a point
        assert summed == approx(values[1:], abs=0.01 * np.abs(values).max())


def test_buoyancy_is_the_section_area_curve():
    vessel, x = sample("tour_catamaran"), [1, 5, 12, 16]
    level = hg.hydrostatic_table(vessel, drafts=[0.832]).rows[0]
    weight = dict(name="All", mass=level["displacement"], cog=(level["lcb"], 0, 1))
    table = hg.strength(vessel.replace(weights=[weight], cases=[]), stations=x)
    areas = hg.bonjean_curves(vessel, stations=x, drafts=[0.832]).area.ravel()
    assert table.buoyancy == approx(1.025 * areas, 1e-6)


def test_plating_lies_where_it_is():
    vessel = barge(
        structure=dict(thickness=10, deckhouse=5, framing=20),
        bulkheads=[dict(x=15), dict(x=(40, 50), y=0)],
        superstructures=[dict(name="Poop", x=(0, 10), height=2)],
        deckhouses=[dict(name="House", x=(20, 25), y=(-2, 2), z=(6, 9))],
    ).replace(weights=[])
    table, each = hg.strength(vessel, stations=[5, 14.999999, 15, 22, 35, 45, 60]), 1.2 * 0.0785
    girths = [36 + 16, 36, 36, 36 + 10 / 2, 36, 36 + 6, 36]
    assert table.weight == approx(each * np.array(girths))
    assert table.shear[2] - table.shear[1] == approx(9.81 * each * 72, 1e-5)
    assert abs(table.moment[-1]) < 1e-6 * np.abs(table.moment).max()


def test_a_case_scales_the_plating_where_it_lies():
    cases = [dict(name="Heavy", scale={"Structure": 2})]
    vessel = barge(structure=dict(thickness=10, framing=0), cases=cases).replace(weights=[])
    assert hg.strength(vessel, stations=30).weight == approx([2 * 36 * 0.0785])


def test_a_trapezoid_and_a_triangle():
    assert hg.strength(spread(33), stations=[0, 60]).weight == approx([36.9 * 0.7, 36.9 * 1.3])
    table = hg.strength(spread(30, (20, 60)), stations=[19, 20, 35, 50, 55])
    assert table.weight == approx([0, 147.6, 73.8, 0, 0], abs=1e-9)
    assert "as a triangle from x = 20 to 50 m" in table.notices[-1]


def test_a_large_weight_at_a_point_gets_a_notice():
    table = hg.strength(barge())
    assert table.moment.min() == approx(-9.81 * 2214 * 60 / 8)
    assert (table.shear.min(), table.shear.max()) == approx((-9.81 * 1107, 9.81 * 1107))
    assert any('"All", 100 % of the displacement' in notice for notice in table.notices)
    assert not hg.strength(spread()).notices


def test_a_weight_beyond_the_bow_and_ice_are_carried():
    hook = dict(name="Hook", mass=50, cog=(68, 0, 9))
    vessel = spread(cases=[dict(name="Winter", icing=1, weights=[hook])])
    table = hg.strength(vessel, stations=[60, 68, 70])
    assert table.moment == approx([9.81 * 50 * 8, 0, 0], abs=1e-4)
    assert "beyond the hull" in table.notices[-1]


def test_a_steep_trim_with_the_stern_out_of_the_water():
    peaks = hg.strength_summary(spread(42, (25, 60)).replace(density=2.5), trough=60)
    assert peaks.draft_ap < 0 < peaks.draft_fp
    assert max(peaks.closing_shear, peaks.closing_moment) < 1e-5


def test_a_vessel_that_sinks_has_no_curves(run):
    hg.save(holed(dict(x=(5, 55))), "holed.toml")
    done = run("strength", "holed.toml", "--damage", "A", "--json")
    assert done.status == 1
    assert '"moment": null' in done.out and "the vessel sinks" in done.out


@pytest.mark.parametrize("load", [{}, dict(fixed_trim=0.3), dict(damage="Fore void P")])
def test_gz_on_a_ripple_is_that_in_still_water(load):
    load = dict(case="Half", heels=[0, 25, 140], **load)
    still = hg.gz_curve(sample("tour_catamaran"), **load)
    found = hg.gz_curve(sample("tour_catamaran"), wave_height=1e-7, **load)
    for key in ("gz", "kn", "draft", "trim_angle"):
        assert found[key] == approx(still[key], abs=1e-5, nan_ok=True)


@pytest.mark.slow
def test_a_ship_loses_stability_on_a_crest_and_gains_in_a_trough():
    ship = sample("cargo-ship")
    crest, still, trough = (
        hg.gz_curve(ship, case="Loaded departure", heels=30, **sea).gz[0]
        for sea in (dict(crest=60), {}, dict(trough=60))
    )
    assert crest < 0.8 * still and still < trough


@pytest.mark.parametrize(
    ("sea", "words"),
    [
        (dict(wave="stokes"), "unknown wave"),
        (dict(wave_height=-3), "give a trough's x"),
        (dict(wave_height=60, wave_length=3), "no wave 3 m long stands 60 m high"),
        (dict(wave_length=1), "too short"),
        (dict(crest=1, trough=2), "give one"),
    ],
)
def test_waves_that_are_refused(sea, words):
    with pytest.raises(hg.InputError, match=words):
        hg.strength(spread(), **sea)
