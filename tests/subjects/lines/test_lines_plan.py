import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.lines.hull_curves import trace_lines
from hullgeo.subjects.lines.lines_grid import choose_grid
from hullgeo.subjects.lines.lines_plan import lines_plan
from tests import shapes
from tests.samples import sample
from tests.sheet_reading import curves, texts


def drawn(vessel, tmp_path, **options):
    return ezdxf.readfile(hg.write_lines_plan(vessel, tmp_path / "lines.dxf", **options))


def half_breadth(x, z):
    return 5 * (1 - (x / 50 - 1) ** 2) * (1 - (1 - np.minimum(z / 6.25, 1)) ** 2)


def origins(document):
    """The plan's y = 0 on the sheet, and the body plan's y = 0 and z = 0."""
    lines = curves(document, "CENTRELINE")
    plan = max(line[0, 1] for line in lines if line[0, 1] == line[1, 1])
    upright = next(line for line in lines if line[0, 0] == line[1, 0])
    base = next(
        b
        for b in curves(document, "BASELINE")
        if b[0, 0] < upright[0, 0] < b[1, 0] and upright[0, 1] < b[0, 1] < upright[1, 1]
    )
    return np.array([0, plan]), np.array([upright[0, 0], base[0, 1]])


def test_the_three_views_lie_on_the_hull_and_so_agree(tmp_path):
    vessel = shapes.vessel_of(shapes.wigley(160, 80), draft=6.25)
    document = drawn(vessel, tmp_path, stations=[20, 90], waterlines=[2], buttocks=[3])
    plan, body = origins(document)

    (buttock,) = curves(document, "BUTTOCKS")
    assert half_breadth(*buttock.T) == approx(3, abs=1e-3)
    (waterline,) = curves(document, "WATERLINES")
    x, y = (waterline - plan).T
    assert (x.min(), x.max()) == approx((0, 100), abs=1e-3)
    assert y == approx(half_breadth(x, 2), abs=1e-3)
    aft, forward = (curve - body for curve in curves(document, "STATIONS"))
    assert aft[:, 0] == approx(-half_breadth(20, aft[:, 1]), abs=1e-3)
    assert forward[:, 0] == approx(half_breadth(90, forward[:, 1]), abs=1e-3)
    assert f"{1000 * half_breadth(20, 2):.0f}" in texts(document.modelspace())


def test_the_default_sheet_has_every_family(tmp_path):
    document = drawn(sample("flat_plate"), tmp_path)
    families = "STATIONS WATERLINES BUTTOCKS DIAGONALS SHEER DECK_CENTRE KEEL STEM TRANSOM"
    families += " KNUCKLES AREA_CURVE"
    assert all(curves(document, layer) for layer in families.split())
    assert {"AP", "0.5", "1.5", "10", "19.5", "FP", "BL", "CL", "DWL 2.4"} < set(
        texts(document.modelspace())
    )
    upper_chine = [2.53, 2.09]  # a corner of the plate "bilge, run"
    assert (
        upper_chine
        in np.round(
            np.abs(np.vstack(curves(document, "STATIONS")) - origins(document)[1]), 2
        ).tolist()
    )


def test_a_catamaran_has_its_hull_centreline_wet_deck_and_buttocks_that_cut(tmp_path):
    hull = hg.RoundBilge(
        length=15, beam=1.6, depth=2.2, cb=0.5, asymmetry=0.3, centrelines=(-2.4, 2.4)
    )
    document = drawn(hg.Vessel(hulls=[hull, hg.CrossDeck(wet_deck=1.6)], draft=0.8), tmp_path)
    assert (
        min(len(curves(document, layer)) for layer in ("BUTTOCKS", "BUTTOCKS_INNER", "WET_DECK"))
        >= 2
    )
    assert {"Hull CL", "Inner, DWL", "Outer, DWL"} < set(texts(document.modelspace()))


def test_separate_buttocks_are_not_joined(tmp_path):
    hulls = [hg.Box(x=x, y=(-5, 5), z=(0, 4)) for x in ((0, 10), (20, 30))]
    buttocks = curves(drawn(hg.Vessel(hulls=hulls), tmp_path, buttocks=[2]), "BUTTOCKS")
    assert sorted((c[:, 0].min(), c[:, 0].max()) for c in buttocks) == [(0, 10), (20, 30)]


def test_an_asymmetric_hull_is_drawn_whole(tmp_path):
    (waterline,) = curves(
        drawn(shapes.vessel_of(shapes.box(y=(-4, 10))), tmp_path, waterlines=[3]), "WATERLINES"
    )
    assert np.ptp(waterline, axis=0) == approx((100, 14))


@pytest.mark.slow
def test_curves_in_space_lie_on_both_sides_of_the_hull(tmp_path):
    path = hg.write_lines_3d(
        shapes.vessel_of(shapes.wigley(160, 80), draft=6.25), tmp_path / "a.dxf"
    )
    lines = list(ezdxf.readfile(path).modelspace().query("POLYLINE"))
    x, y, z = np.array(
        [p for line in lines if line.dxf.layer != "DECK_CENTRE" for p in line.points()]
    ).T
    assert np.abs(y) == approx(half_breadth(x, z), abs=1e-3)
    assert (y.min(), y.max()) == approx((-5, 5))


def test_lines_that_all_miss_are_refused(tmp_path):
    with pytest.raises(hg.InputError, match="waterlines all miss the hull"):
        drawn(shapes.pontoons(), tmp_path, waterlines=[2000])


@pytest.mark.parametrize("name", ["flat_plate", "pontoon"])
def test_plates_are_closed_apart_and_sum_to_the_shell(tmp_path, name):
    vessel = sample(name)
    document = ezdxf.readfile(hg.write_plates(vessel, tmp_path / "a.dxf"))
    assert all(line.closed for line in document.modelspace().query('LWPOLYLINE[layer=="CUT"]'))
    plates = [shapely.Polygon(ring) for ring in curves(document, "CUT")]
    assert (shapely.area(plates).sum(), shapely.union_all(plates).area) == approx(
        (vessel.body.area,) * 2
    )


def test_plate_edges_carry_length_and_fold(tmp_path):
    barge = hg.Vessel(hulls=hg.Pontoon(length=20, beam=6, depth=4, bow_length=4, bow_rise=3))
    found = texts(ezdxf.readfile(hg.write_plates(barge, tmp_path / "a.dxf")).modelspace())
    assert {"5000 (90°)", "6000 (36.9°)", "6000 (53.1°)", "bow rake"} < set(found)


def test_frame_templates_are_the_sections(tmp_path):
    vessel = shapes.vessel_of(shapes.pointed_wedge(), frame_spacing=5)
    rings = curves(ezdxf.readfile(hg.write_frames(vessel, tmp_path / "a.dxf")), "CUT")
    assert [shapely.Polygon(ring).area for ring in rings] == approx(
        32 * (1 - np.arange(6) / 6), rel=1e-5
    )


def test_waterlines_cut_a_shallow_canoe_body_over_a_deep_fin():
    canoe = hg.RoundBilge(rocker=True, length=10, beam=3, depth=1.5, draft=0.3, cb=0.39)
    fin = hg.Box(x=(4, 6), y=(-0.05, 0.05), z=(-2, 0.2))
    grid = choose_grid(hg.Vessel(hulls=[canoe, fin]), None, None, None)
    assert ((grid.waterlines > 0) & (grid.waterlines < 0.3)).sum() >= 4
    assert (len(grid.waterlines) < 20, grid.stations.min() < 0, grid.stations.max() > 10) == (
        True,
    ) * 3


def test_each_hull_of_a_trimaran_has_diagonals_that_keep_to_it():
    main = hg.Box(x=(0, 20), y=(-1, 1), z=(0, 2))
    floats = hg.Box(x=(4, 12), y=(-0.3, 0.3), z=(0.4, 2), centrelines=(-1.6, 1.6))
    vessel = hg.Vessel(hulls=[main, floats], draft=1)
    found = trace_lines(vessel, choose_grid(vessel, None, None, None))
    reach = [np.vstack(c.pieces)[:, 1].max() for c in found if c.layer.name == "DIAGONALS"]
    assert reach == approx([1, 1, 1.9, 1.9], abs=1e-6)


def test_shallow_chines_are_drawn_and_the_views_fill_the_sheet():
    boat = hg.HardChine(length=12, beam=4, depth=2, draft=0.8, chines=3)
    sheet = lines_plan(hg.Vessel(hulls=boat))
    chines = [line.points for line in sheet.model.lines if line.layer.name == "KNUCKLES"]
    assert sum(np.ptp(points[:, 0]) > 6 for points in chines) == 6  # in profile and in plan
    used = np.ptp(sheet.model.bounds, axis=0) * 1000 / sheet.scale
    assert used.prod() > 0.7 * np.ptp(sheet.window, axis=0).prod()


@pytest.mark.parametrize(
    ("offset", "buttocks"), [(1, None), (1, [-2, 1, 4, 4.7]), (0, [0, 0.02, 1])]
)
def test_the_labels_of_the_two_halves_of_a_body_plan_keep_apart(offset, buttocks):
    """A wedge whose stem is `offset` to port of her middle."""
    plan = [(0, -3), (0, 3), (14, -3), (14, 3), (20, offset)]
    vessel = shapes.vessel_of(shapes.convex([(*at, z) for at in plan for z in (0, 3)]), draft=2)
    assert np.abs(choose_grid(vessel, None, None, None).buttocks).max() < 3
    labels = lines_plan(vessel, buttocks=buttocks, paper="A3").model.labels
    boxes = shapely.box(*np.reshape([label.box for label in labels if not label.angle], (-1, 4)).T)
    one, other = shapely.STRtree(boxes).query(shapely.buffer(boxes, -1e-6), "intersects")
    assert (one == other).all()
