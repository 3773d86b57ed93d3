from itertools import pairwise

import ezdxf
import numpy as np
import pytest
import shapely
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.developable import RuledStrip, match_rulings, points_at
from tests.samples import sample
from tests.sheet_reading import curves, texts

TABLE = """\
x (m),keel z,chine y,chine z,sheer y,sheer z
0,0,1.2,0.39,1.35,1.2
1.5,0,1.23,0.40,1.40,1.22
3,0,1.24,0.42,1.44,1.26
4.5,0,1.2,0.47,1.45,1.32
6,0.02,1.03,0.58,1.36,1.4
7,0.1,0.78,0.7,1.16,1.46
8,0.42,0.35,0.86,0.74,1.53
8.5,0.95,0,0.95,0.42,1.56
9,1.6,0,1.6,0,1.6
"""


def outline(vessel, name):
    corners = hg.plate_corners(vessel)
    return np.column_stack([corners.u, corners.v])[corners.plate == name]


def test_a_cylinder_is_a_rectangle_and_a_cone_a_sector():
    tube = hg.Vessel(hulls=hg.Tube(length=5, diameter=0.6, nose_length=0.4))
    assert np.ptp(outline(tube, "tube"), axis=0) == approx([4.6, 0.6 * np.pi], rel=2e-5)
    nose = outline(tube, "nose")
    apex = np.linalg.norm(np.diff(nose, axis=0, append=nose[:1]), axis=1).argsort()[-2:]
    tip = nose[apex.max() if np.ptp(apex) == 1 else 0]
    assert np.sort(np.linalg.norm(nose - tip, axis=1))[1:] == approx(0.5, rel=1e-9)
    assert shapely.Polygon(nose).area == approx(np.pi * 0.3 * 0.5, rel=5e-5)


def test_the_rulings_of_a_cone_are_found_from_edges_that_are_out_of_step():
    t = np.linspace(0, 1, 101)
    turns = 2 * t, 2 * (t + 0.4 * t * (1 - t))
    one, other = (
        np.array([r * np.cos(a), r * np.sin(a), 4 * r + 0 * a])
        for r, a in zip((1, 2), turns, strict=True)
    )
    strip = RuledStrip(
        *(points_at(*each) for each in zip((one, other), match_rulings(one, other), strict=True))
    )
    assert strip.other == approx(2 * strip.one, abs=0.01)
    assert strip.strain(strip.unrolled()) < 1e-5


def test_the_strain_of_a_twisted_strip_is_a_helicoids():
    t = np.linspace(0, 1, 401)
    edge = 0.25 * np.array([0 * t, np.cos(t), np.sin(t)])
    strip = RuledStrip(
        np.array([4 * t, 0 * t, 0 * t]) - edge, np.array([4 * t, 0 * t, 0 * t]) + edge
    )
    assert strip.strain(strip.unrolled()) == approx(1 - 4 / np.hypot(4, 0.25), rel=1e-3)


def test_panels_keep_their_edges_and_their_area():
    vessel = sample("planing").replace(superstructures=(), appendages=())
    side, rows = vessel.shapes[0].surfaces[0], {r["plate"]: r for r in hg.plate_table(vessel).rows}
    for name, ends in zip(
        ("bottom", "chine flat", "side"), pairwise([0, *side.v.breaks, 1]), strict=True
    ):
        grid = side.points(np.linspace(0, 1, 1501), np.linspace(*ends, 31))
        cells = np.cross(
            grid[:, 1:, 1:] - grid[:, :-1, :-1], grid[:, 1:, :-1] - grid[:, :-1, 1:], axis=0
        )
        edges = grid[:, 0], grid[:, -1], grid[:, :, 0], grid[:, :, -1]
        true = (
            np.linalg.norm(cells, axis=0).sum() / 2,
            sum(np.linalg.norm(np.diff(e), axis=0).sum() for e in edges),
        )
        port, starboard = (shapely.Polygon(outline(vessel, f"{name} {hand}")) for hand in "PS")
        assert (port.area, port.length) == approx(true, rel=1e-3)
        assert (starboard.area, starboard.length) == approx(true, rel=1e-3)
        assert rows[f"{name} P"]["strain"] < 0.15
    assert rows["bottom P"]["mass"] == approx(rows["bottom P"]["area"] * 0.005 * 2.66)
    seams = hg.seam_table(vessel)
    assert (len(seams.rows), seams.mismatch.max() < 1) == (12, True)


def test_a_table_with_a_chine_is_unrolled_and_drawn(tmp_path):
    (tmp_path / "boat.csv").write_text(TABLE)
    vessel = hg.load(tmp_path / "boat.csv", draft=0.5)
    table = hg.plate_table(vessel)
    assert list(table.plate) == ["bottom P", "bottom S", "side P", "side S", "deck", "transom"]
    assert table.area.sum() == approx(vessel.solid.area, rel=0.005)
    assert table.area[-1] == approx(1.2 * 0.39 + 2.55 * 0.81, rel=1e-4)
    assert any("round the frames" in notice for notice in table.notices)
    assert hg.seam_table(vessel).mismatch.max() < 1
    document = ezdxf.readfile(hg.write_plates(vessel, tmp_path / "panels.dxf"))
    plates = [shapely.Polygon(ring) for ring in curves(document, "CUT")]
    assert shapely.union_all(plates).area == approx(table.area.sum(), rel=1e-4)
    within = shapely.union_all(plates).buffer(1e-3)
    for layer in ("RULINGS", "FRAME_MARKS"):
        assert within.contains(shapely.MultiLineString(curves(document, layer)))
    assert "St 10" in texts(document.modelspace())


def test_seen_from_outside_the_starboard_side_has_its_bow_to_the_right():
    corners = hg.plate_corners(sample("planing"))
    for name, way in (("side S", 1), ("side P", -1)):
        own = corners.plate == name
        assert way * np.corrcoef(corners.u[own], corners.x[own])[0, 1] > 0.99
        assert np.corrcoef(corners.v[own], corners.z[own] - 0.05 * corners.x[own])[0, 1] > 0.8


@pytest.mark.parametrize(("limit", "said"), [(45, "8 of 8 seams"), (90, None)])
def test_the_fold_notice_leaves_out_deck_edges(limit, said):
    barge = hg.Vessel(hulls=hg.Pontoon(length=20, beam=6, depth=4))
    notices = hg.seam_table(barge, fold_limit=limit).notices
    assert [notice[:12] for notice in notices] == ([said] if said else [])


@pytest.mark.slow
def test_lines_that_meet_at_the_stem_head_have_no_bow_transom(tmp_path):
    (tmp_path / "boat.csv").write_text(
        "x,keel z,chine z,chine y,deck z,deck y\n"
        "0,0.9,1.25,2,2.6,2.3\n"
        "2,0.5,1.05,2.15,2.52,2.45\n"
        "4,0.15,0.9,2.25,2.45,2.55\n"
        "6,0,0.85,2.3,2.4,2.6\n"
        "8,0,0.85,2.3,2.4,2.6\n"
        "10,0,0.95,2.05,2.5,2.5\n"
        "12,0.1,1.25,1.35,2.7,2\n"
        "14,0.9,1.75,0.35,3,0.95\n"
        "15,3.2,,,3.2,0\n"
    )
    vessel = hg.load(tmp_path / "boat.csv", draft=1.6)
    for each in vessel, hg.lengthen(vessel, at=7, by=2).vessel:
        assert [name for name in hg.plate_table(each).plate if "transom" in name] == ["transom"]
