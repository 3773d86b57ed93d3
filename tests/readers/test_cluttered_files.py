"""Files that hold more than the hull. The volumes are those of prisms and boxes."""

import ezdxf
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.solid import box, side_by_side
from tests import shapes
from tests.readers.drawings import box_faces, notes, read, station, warnings, with_stations

CHINE = np.array([(0, 0), (2, 1), (3, 3)])  # a half section of 1 + 5 m²
PLACES = (0, 4, 8, 12, 16, 20)
VOLUME = 2 * 6 * 20


def with_lines(*lines, layer="0"):
    drawing = ezdxf.new(units=6)
    for x in (0, 10, 20):
        for line in lines:
            station(drawing.modelspace(), x, line, layer)
    return drawing


@pytest.mark.parametrize("centre", [-1, 0.3, 5])
def test_halves_are_mirrored_about_the_centreplane(centre):
    vessel = read(with_stations(CHINE + (centre, 0)), centreplane=centre)
    assert (vessel.solid.volume, *vessel.solid.bounds[:, 1]) == approx((VOLUME, -3, 3))
    assert vessel.rim[:, 1].max() == approx(3) and "short" not in warnings(vessel)


def test_a_centreplane_is_in_metres_whatever_the_files_unit():
    drawing = with_stations(1000 * (CHINE + (5, 0)), places=(0, 10_000, 20_000))
    drawing.units = 4
    assert "centreplane = 5 was taken in m" in notes(vessel := read(drawing, centreplane=5))
    assert vessel.solid.volume == approx(VOLUME)
    assert read(drawing, centreplane=5000, units="mm").solid.volume == approx(VOLUME)


def test_a_baseline_that_was_meant_in_the_files_unit_is_a_warning():
    drawing = with_stations(1000 * CHINE, places=(0, 10_000, 20_000))
    drawing.units = 4
    assert "baseline = 100 was taken in m" in warnings(read(drawing, draft=-99, baseline=100))


def test_lines_that_overshoot_a_corner_are_trimmed():
    vessel = read(with_lines([(0, 0), (2.2, 1.1)], [(1.9, 0.8), (3, 3)]))
    assert vessel.solid.volume == approx(VOLUME) and "trimmed" in notes(vessel)


@pytest.mark.parametrize(
    "lines",
    [
        [[(0, 0), (4, 0)]],
        [[(-4, 0), (4, 0)], [(-4, 2), (4, 2)], [(0, -1), (0, 4)], [(1, -1), (1, 4)]],
    ],
)
def test_construction_lines_are_left_out(lines):
    vessel = read(with_lines(CHINE, *lines))
    assert vessel.solid.volume == approx(VOLUME) and "construction lines" in warnings(vessel)


def test_a_flat_bottom_and_side_are_no_construction_lines():
    vessel = read(with_lines([(0, 0), (3, 0)], [(3, 0), (3, 2)], [(3, 2), (2, 3)]))
    assert vessel.solid.volume == approx(40 * 8.5) and "construction" not in warnings(vessel)


@pytest.mark.parametrize(
    ("lines", "area", "is_open"),
    [
        ([[(0, 2), (2.5, 2)]], 1 + 2.25, False),  # a deck between bulwarks
        ([[(0, 2), (2.503, 2)]], 1 + 2.25, False),
        ([[(0, 2), (2.497, 2)], [(0, 0.5), (1, 0.5)]], 1 + 2.25, False),
        ([[(0, 0.5), (1, 0.5)]], 6, True),  # a floor
        ([[(2, 1), (2.3, 0.7)]], 6, True),  # a bilge keel
        ([[(3, 3), (0, 3)], [(1, 3), (1, 4), (0, 4)]], 7, False),  # a deckhouse
    ],
)
def test_a_station_that_branches_is_read_by_its_outside(lines, area, is_open):
    vessel = read(with_lines(CHINE, *lines), loft="straight")
    assert (vessel.solid.volume, bool(len(vessel.rim))) == (approx(40 * area, rel=1e-4), is_open)
    assert "lines branch" in warnings(vessel) and "cannot follow" not in warnings(vessel)


def test_a_bulb_stays_under_a_station_that_branches():
    lines = [(0, 0), (0.5, 0.5), (0, 1)], [(0, 1.2), (1.8, 3)], [(0, 2.4), (1.2, 2.4)]
    assert read(with_lines(*lines), loft="straight").solid.volume == approx(40 * 0.97, rel=1e-3)


def test_a_transom_on_its_own_layer_is_a_station():
    drawing = with_stations(CHINE, "Stations", PLACES[1:])
    station(drawing.modelspace(), 0, CHINE, "Transom")
    assert read(drawing).solid.volume == approx(VOLUME)


def test_an_end_that_the_other_lines_cannot_shape_is_a_warning():
    drawing = with_stations(CHINE, "Stations")
    drawing.modelspace().add_line((20, 0, 0), (23, 0, 3), dxfattribs={"layer": "Stem"})
    assert "closed at x = 20, though other lines run on to x = 23" in warnings(read(drawing))


def test_a_station_that_is_drawn_twice_has_its_area_once():
    drawing = with_stations(CHINE)
    station(drawing.modelspace(), 10, CHINE)
    assert "cannot follow" not in warnings(read(drawing))


def test_a_small_gap_in_a_station_is_not_a_missed_area():
    vessel = read(with_lines([(0, 0), (2, 1)], [(2.02, 1.04), (3, 3)]))
    assert vessel.solid.volume == approx(VOLUME, rel=1e-3)
    assert "cannot follow" not in warnings(vessel)


def test_a_waterlines_trace_in_the_profile_does_not_lengthen_the_hull():
    drawing = with_stations(CHINE, "Stations")
    for layer, z in (("Keel", 0), ("Waterline", 1)):
        drawing.modelspace().add_line((-3, 0, z), (23, 0, z), dxfattribs={"layer": layer})
    assert read(drawing).solid.volume == approx(VOLUME)


def test_two_sides_with_no_bottom_are_a_warning():
    vessel = read(with_lines([(2, 0), (3, 3)], [(-2, 0), (-3, 3)]))
    assert vessel.solid.volume == approx(20 * 15) and "4000 mm apart" in warnings(vessel)


@pytest.mark.parametrize("points", [CHINE[:2], CHINE * (2, 1), CHINE * (0.7, 1)])
def test_a_station_that_is_far_off_its_neighbours_is_a_warning(points):
    drawing = with_stations(CHINE, places=PLACES)
    station(drawing.modelspace(), 10, points)
    assert "at x = 10 are far off" in warnings(read(drawing))


def test_a_mistyped_pias_frame_is_a_warning():
    frames = [f"{x}\n3\n0 0 1\n{0.2 if x == 8 else 2} 1 1\n3 3 1\n" for x in PLACES]
    assert "at x = 8 are far off" in warnings(read("6\n" + "".join(frames), format="asc"))


@pytest.mark.parametrize(
    ("breadths", "is_odd"),
    [
        ((0.1, 1, 1, 0.1), False),
        ((0.1, 0.2, 0.6, 1, 0.6, 0.2, 0.1), False),
        ((0.5, 0.5, 1, 1, 1, 0.1), False),
        ((1, 1, 0.6, 0.2, 0.2, 0.2, 0.6, 1, 1), True),
    ],
)
def test_hollow_ends_and_steps_are_fair_but_a_waist_is_not(breadths, is_odd):
    drawing = ezdxf.new(units=6)
    for number, breadth in enumerate(breadths):
        station(drawing.modelspace(), 4 * number, CHINE * (breadth, 1))
    assert ("far off" in warnings(read(drawing, loft="straight"))) == is_odd


def test_a_curve_on_another_layer_that_is_taken_for_a_station_is_named():
    drawing = with_stations(CHINE, places=PLACES)
    station(drawing.modelspace(), -1, [(0, 0), (0.4, 0.4), (0, 0.8)], "Prop")
    assert "layer Prop lie across the hull" in warnings(read(drawing))
    assert read(drawing, layers=["0"]).solid.volume == approx(VOLUME)


def test_the_refusal_of_two_sets_of_stations_names_their_layers():
    drawing = with_stations(CHINE, "Stations")
    for x in (0, 10, 20):
        station(drawing.modelspace(), x, CHINE * (1.1, 1), "Stations rev A")
    with pytest.raises(hg.InputError, match="layers Stations, Stations rev A"):
        read(drawing)


def test_an_engine_that_is_read_in_place_of_the_stations_is_a_warning():
    drawing = with_stations(CHINE)
    box_faces(drawing.modelspace(), size=(2, 1, 1.5))
    assert "are 2 m long, and the transverse curves span 20 m" in warnings(read(drawing))


@pytest.mark.parametrize(
    ("others", "stray"),
    [
        ([((20, 23), (-1, 1), (0, 2))], "12 m³"),  # a cradle
        ([((15, 25), (-1, 1), (0, 2))], "40 m³"),  # a copy in line
        ([((-0.6, -0.1), (-0.1, 0.1), (0, 1))], None),  # a rudder
        ([((0, 10), (4, 6), (0, 2))], None),  # a second demihull
        ([((2, 8), (4, 5), (0, 2)), ((2, 8), (-5, -4), (0, 2))], None),  # a trimaran's floats
    ],
)
def test_a_body_that_stands_apart_is_a_warning(others, stray, tmp_path):
    solid = side_by_side(
        [box(*np.transpose(each)) for each in (((0, 10), (-1, 1), (0, 2)), *others)]
    )
    vessel = hg.load(shapes.save((solid.vertices, solid.triangles), tmp_path / "a.stl"), draft=1)
    found = [each for each in vessel.warnings if "apart from the hull" in each]
    assert [stray in each for each in found] == [True] * bool(stray)
