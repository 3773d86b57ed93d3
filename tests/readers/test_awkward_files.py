"""Small stand-ins for files that people bring. Each figure is worked from the file's numbers."""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.geometry.chines import MESH_FOLD, find_chines
from hullgeo.subjects.lines.lines_plan import lines_plan
from tests.conftest import BARGE

FILES = Path(__file__).with_name("files")


@pytest.mark.parametrize(
    ("line", "expected", "notice"),
    [
        ("rim_noise.mar", dict(waterplane_area=160, bmt=16 / 9, wetted_area=328), ""),
        ("rudder_on_shared_edge.obj --draft 2", dict(volume=168.56), "counts once"),
        ("heights_down.csv --lpp 4 --draft 0.2", dict(total_volume=2.8, volume=0.72), "down"),
        ("heights_down.csv --lpp 4 --up -z --baseline keel --draft 0.2", dict(volume=0.72), ""),
        ("position_row.csv --draft 0.5 --loft straight", dict(volume=4.5, lcb=61 / 27), ""),
        ("y_up.obj", dict(total_volume=192), "--up y"),
        ("y_up.obj --up y --draft 1", dict(volume=72), ""),
        ("no_baseline_wl.csv --draft 1.5", dict(volume=40), "--table-bottom"),
        ("no_baseline_wl.csv --draft 1.5 --table-bottom 0", dict(volume=60), ""),
        (
            "wl_from_one.csv --lpp 20 --table-waterlines 0.5 --draft 1",
            dict(volume=40),
            "--baseline",
        ),
        (
            "wl_from_one.csv --lpp 20 --table-waterlines 0.5 --draft 1 --baseline keel",
            dict(volume=80),
            "",
        ),
        ("numbered_strakes.csv --lpp 4 --loft straight", dict(total_volume=6.56), ""),
        ("wetted_column.gdf", dict(draft=0, volume=2112), "from the hull's file"),
        ("wetted_column.gdf --baseline keel", dict(draft=12, volume=2112), ""),
        ("five_zeros.mar", dict(volume=480), ""),
        ("trailing_zero.gdf", dict(volume=480), ""),
        ("floorless_house.obj --draft 1", dict(volume=120, total_volume=280), "another body"),
        ("open_brace.obj --draft 1", dict(volume=86, total_volume=172), "another body"),
        ("foreign_headings.csv", dict(total_volume=30), ""),
        ("zero_corner.csv", dict(total_volume=60), "corner"),
        ("blank_end.csv --lpp 5", dict(loa=5, beam=2), "the keel is blank at x = 4, 5"),
        ("delftship_one_row_short.txt", dict(total_volume=80), "declares 4 stations and has 3"),
    ],
)
def test_each_reads_right(run, line, expected, notice):
    name, *flags = line.split()
    done = run("info", FILES / name, *flags, "--json")
    assert {key: done.rows[0][key] for key in expected} == approx(expected)
    assert notice in done.err
    assert ("seems to lie" in done.err) == (line == "y_up.obj")


def test_a_draft_at_the_top_of_a_table_cuts_it():
    vessel = hg.load(FILES / "draft_at_top.csv", draft=0.9)
    found, just_below = hg.particulars(vessel), hg.hydrostatic_table(vessel, 0.9 - 1e-7).rows[0]
    assert found.volume == approx(15.34, abs=0.005)
    assert found.waterplane_area == approx(just_below["waterplane_area"], rel=1e-5)


def test_an_x_means_no_hull(tmp_path):
    (tmp_path / "a.csv").write_text((FILES / "x_for_blank.csv").read_text().replace(",x", ",0"))
    assert (
        hg.load(FILES / "x_for_blank.csv").solid.volume == hg.load(tmp_path / "a.csv").solid.volume
    )


def test_chinese_names_in_a_legacy_code_page(barge):
    weights = hg.load_weights(FILES / "weights_gbk.csv")
    assert [weight.name for weight in weights] == ["船体", "主机"]
    assert "set encoding" in weights.notices[0]
    listed = f'[[weight]]\npath = "{(FILES / "weights_gbk.csv").as_posix()}"\n'
    barge.write_text(BARGE + listed)
    assert "read as gbk" in hg.load(barge).notices[0]
    barge.write_text(BARGE + listed + 'encoding = "gb18030"\n')
    assert (hg.load(barge).weights[1].name, hg.load(barge).notices) == ("船体", ())


def test_port_and_starboard_in_a_weight_list():
    weights = hg.load_weights(FILES / "weights_port_starboard.csv")
    assert [weight.cog[1] for weight in weights] == [0, -1.5, 2, -1.5]


def sheet_table(vessel):
    """The rows of the table on the lines plan, by their headings."""
    labels = lines_plan(vessel).model.labels
    heads = [label for label in labels if label.text.startswith(("Half-breadth,", "Height,"))]
    heads += [label for label in labels if label.text == "x"]
    return {
        head.text: [float(a.text) for a in labels if a.at[1] == head.at[1] and a.align == "right"]
        for head in heads
    }


def test_bulwarks_make_no_multihull(tmp_path):
    vessel = hg.load(FILES / "bulwarks.obj", draft=3)
    assert set(sheet_table(vessel)["Half-breadth, DWL"]) == {12500}
    table = hg.offset_table(vessel)
    assert "side" not in table.units
    assert (table.z_3, table.y_well, table.z_well) == (approx(12.5), approx(11), approx(6))
    back = hg.particulars(hg.load(hg.write_table(table, tmp_path / "a.csv"), draft=3))
    assert (back.volume, back.total_volume) == approx((6000, 12720))


@pytest.mark.slow
def test_eight_floats_get_a_drawing_and_a_report(tmp_path):
    built = hg.build(hg.load(FILES / "eight_floats.obj", draft=2), tmp_path)
    assert {"lines.pdf", "lines.dxf", "ga.pdf", "report.html"} <= {p.name for p in built.files}
    assert not any("left out" in notice for notice in built.notices)


def test_the_chine_is_in_the_sheets_table_as_far_as_the_stem():
    path = FILES / "planing_offsets.csv"
    x, _, y, z, *_ = np.array(list(csv.reader(path.read_text().splitlines()))[1:], float).T
    rows = sheet_table(hg.load(path, draft=0.9, ap=0, fp=8.5, loft="straight"))
    at = np.array(rows["x"]) / 1000
    assert rows["Half-breadth, chine"][:24] == approx(1000 * np.interp(at[:24], x, y), abs=1)
    assert rows["Height, chine"][:24] == approx(1000 * np.interp(at[:24], x, z), abs=1)


@pytest.mark.parametrize("loft", ["smooth", "straight"])
def test_the_lofts_chine_is_a_crease_from_the_transom_to_the_stem(loft):
    solid = hg.load(FILES / "planing_offsets.csv", loft=loft).solid
    ends = [
        chine[[0, -1]] * [1, np.sign(chine[0, 1]), 1] for chine in find_chines(solid, MESH_FOLD)
    ]
    assert np.array(ends) == approx(np.array([[(0, 1.2, 0.39), (8.5, 0, 0.95)]] * 2), abs=1e-6)


@pytest.mark.parametrize("as_mesh", [False, True])
def test_each_hull_of_a_trimaran_keeps_her_name_and_her_deck(as_mesh):
    vessel = hg.load(FILES / "trimaran.toml")
    if as_mesh:
        mesh = hg.Mesh(vertices=vessel.body.vertices, triangles=vessel.body.triangles)
        vessel = hg.Vessel(hulls=[mesh], draft=1.3)
    rows = hg.offset_table(vessel, stations=[0, 5, 20]).rows
    main = [row for row in rows if abs(row["y_keel"]) < 1]
    assert [(row["x"], row["side"]) for row in main[1::2]] == [(x, "2 port") for x in (0, 5, 20)]
    assert [row["z_deck"] for row in main] == approx([3.4] * 6)
    assert as_mesh or {row["hull"] for row in main} == {"Main"}
