"""The table of offsets and the plates are the moulded hull's, whatever else she has."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.lines.lines_grid import choose_grid
from hullgeo.subjects.lines.offsets_table import offset_rows
from tests import shapes

FORECASTLE = dict(name="Forecastle", x=(15, 20), height=2)
PARTS = dict(
    superstructures=[hg.Superstructure(**FORECASTLE)],
    appendages=[
        hg.BilgeKeel(x=(6, 14), width=0.4),
        hg.BarKeel(x=(2, 16), depth=0.3, thickness=0.1),
    ],
    deckhouses=[hg.Deckhouse(name="House", x=(4, 9), y=(-1, 1), z=(2.9, 5), buoyant=True)],
)
PRISM = dict(
    keel_points=[(0, 0), (6, 0)],
    chine_points=[[(0, 0.6, 0.1), (6, 0.6, 0.1)], [(0, 1, 0.3), (6, 1, 0.3)]],
    sheer_points=[(0, 1.2, 1), (6, 1.2, 1)],
)


def on_the_sheet(vessel, stations):
    grid = choose_grid(vessel, stations, [1, 4], None)
    return {name: cells for name, *cells in offset_rows(vessel, grid, list(map(str, stations)))}


def test_keels_and_superstructures_leave_the_table_as_it_was():
    bare = hg.Vessel(hulls=hg.RoundBilge(length=20, beam=6, depth=3, cb=0.55), draft=2)
    table = hg.offset_table(bare.replace(**PARTS))
    assert table.rows == hg.offset_table(bare).rows
    assert "without superstructures" in table.notices[-1]


def test_the_sheet_has_the_deck_and_the_raised_deck_apart():
    barge = hg.Vessel(hulls=hg.Pontoon(length=20, beam=6, depth=3), draft=2, **PARTS)
    rows = on_the_sheet(barge, [7, 18])
    assert (rows["Height, keel"], rows["Height, deck"]) == (["0", "0"], ["3000", "3000"])
    assert rows["Height, raised deck"] == ["", "5000"]
    assert rows["Half-breadth, WL 4"] == rows["Half-breadth, raised deck"] == ["", "3000"]


def test_a_superstructure_is_no_part_of_the_shell():
    barge = hg.Vessel(hulls=hg.Pontoon(length=20, beam=6, depth=3), draft=2, **PARTS)
    table = hg.plate_table(barge)
    assert sorted(table.area) == approx([18, 18, 60, 60, 120, 120])
    assert "without its superstructures" in table.notices[-1]
    assert not any("curved" in notice for notice in table.notices)


@pytest.mark.parametrize("centrelines", [(0,), (-2, 2)])
def test_even_a_slight_chine_has_its_columns(centrelines):
    boat = hg.Vessel(hulls=hg.HardChine(**PRISM, centrelines=centrelines), draft=0.5)
    rows = hg.offset_table(boat, stations=[3]).rows
    found = [[row[f"{axis}_chine_{n}"] for n in (1, 2) for axis in "yz"] for row in rows]
    sides = [(0, 1)] if len(centrelines) == 1 else [(-2, -1), (-2, 1), (2, -1), (2, 1)]
    assert found == approx(np.array([[y + 0.6 * way, 0.1, y + way, 0.3] for y, way in sides]))


def test_a_chine_flat_is_tabled_from_the_keel_out():
    boat = hg.Vessel(hulls=hg.HardChine(**PRISM, chine_flat=0.05), draft=0.5)
    rows = on_the_sheet(boat, [3])
    assert [rows[f"Half-breadth, chine {n}"] for n in (1, 2, 3)] == [["550"], ["600"], ["1000"]]


TRAWLER = dict(length=32, beam=9, depth=4.6, cb=0.54, cp=0.64, keel_rake=1, rise_of_floor=0.5)
STATIONS = np.linspace(1, 31, 11)


def creases_of(vessel):
    keys = [column.key for column in hg.offset_table(vessel, stations=STATIONS).columns]
    return [key for key in keys if "chine" in key or "knuckle" in key]


def test_the_edge_of_a_ships_floor_is_no_chine():
    keys = dict(bulb_length=1.5, bow_sections=0.3, transom_immersion=0.15, parallel_midbody=1.5)
    vessel = hg.Vessel(hulls=hg.Ship(**TRAWLER, **keys), draft=3.7)
    assert len(vessel.shapes[0].surfaces[0].creases())  # her surface does fold there
    assert not creases_of(vessel)
    assert not [name for name in on_the_sheet(vessel, STATIONS) if "chine" in name]


def test_a_knuckle_is_called_one_and_given_where_it_shows(tmp_path):
    hull = hg.Ship(**TRAWLER, knuckle=0.6, sheer_forward=1, bow_flare=35)
    vessel = hg.Vessel(hulls=hull, draft=3.7)
    assert creases_of(vessel) == ["y_knuckle", "z_knuckle"]
    amidships, at_the_bow = hg.offset_table(vessel, stations=[16, 32]).rows
    assert amidships["z_knuckle"] is None
    assert at_the_bow["z_deck"] - at_the_bow["z_knuckle"] == approx(0.6, abs=0.06)
    assert on_the_sheet(vessel, [32])["Height, knuckle"] == [
        f"{1000 * at_the_bow['z_knuckle']:.0f}"
    ]
    hg.write_table(hg.offset_table(vessel), tmp_path / "offsets.csv")
    read = hg.load(tmp_path / "offsets.csv", draft=3.7)
    assert read.solid.volume == approx(vessel.solid.volume, rel=5e-3)


@pytest.mark.parametrize(("height", "kind"), [(0.3, "chine"), (0.8, "knuckle")])
def test_a_meshs_crease_high_in_her_topsides_is_a_knuckle(height, kind):
    section = [(0, 0), (1, height), (-1, height), (1, 1), (-1, 1)]
    mesh = shapes.convex([(x, y, z) for x in (0, 32) for y, z in section])
    assert creases_of(shapes.vessel_of(mesh, draft=0.25)) == [f"y_{kind}", f"z_{kind}"]


@pytest.mark.parametrize("rounding", [-1e-12, 0, 1e-12])
def test_a_waterline_that_only_touches_the_keel_has_no_offset(rounding):
    box = hg.Vessel(draft=2, hulls=[hg.Box(x=(0, 10), y=(-2, 2), z=(1 + rounding, 3))])
    row = hg.offset_table(box, stations=[5], waterlines=[1, 2]).rows[0]
    assert (row["z_1"], row["y_keel"], row["z_2"]) == (None, approx(2), approx(2))
