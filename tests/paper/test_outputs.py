import csv
import json
from pathlib import Path

import openpyxl
import pytest

import hullgeo as hg
from hullgeo.base.table import Column, Table
from tests import shapes


def test_every_format_holds_the_same_unrounded_rows(tmp_path):
    table = hg.hydrostatic_table(shapes.pontoons(), [0, 10 / 3])
    assert json.loads(hg.write_table(table, tmp_path / "t.json").read_text())["rows"] == table.rows
    lines = csv.DictReader(hg.write_table(table, tmp_path / "t.CSV").read_text().splitlines())
    assert [{k: float(v) if v else None for k, v in row.items()} for row in lines] == table.rows
    keys, units, *rows = openpyxl.load_workbook(
        hg.write_table(table, tmp_path / "t.xlsx")
    ).active.values
    assert units[:2] == ("m", "m³")
    assert dict(zip(keys, rows[1], strict=True)) == pytest.approx(table.rows[1], rel=1e-14)


def test_a_name_stays_text_in_a_spreadsheet(tmp_path):
    table = hg.particulars(shapes.pontoons(name="=1+1"))
    cell = openpyxl.load_workbook(hg.write_table(table, tmp_path / "t.xlsx")).active["A3"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    assert "\n'=1+1," in hg.write_table(table, tmp_path / "t.csv").read_text()


def test_printing_wraps_and_loses_nothing():
    table = hg.hydrostatic_table(shapes.pontoons(), [5])
    text = table.to_text(width=60)
    assert max(map(len, text.splitlines()[1:])) <= 60
    assert all(column.label in text for column in table.columns)
    assert "10250.00" in text


@pytest.mark.parametrize("builds", [False, pytest.param(True, marks=pytest.mark.slow)])
def test_an_input_is_never_written_over(tmp_path, builds):
    path = shapes.save(shapes.box(), tmp_path / "hull.stl")
    before, vessel = path.read_bytes(), hg.load(path)
    (tmp_path / "link.stl").hardlink_to(path)
    for name in ("hull.stl", "link.stl", "new/../hull.stl"):
        with pytest.raises(hg.OutputError, match="input file"):
            hg.export(vessel, tmp_path / name)
    if builds:
        with pytest.raises(hg.OutputError, match="input file"):
            hg.build(vessel, tmp_path)
    assert path.read_bytes() == before
    assert {entry.name for entry in tmp_path.iterdir()} == {"hull.stl", "link.stl"}


@pytest.mark.slow
def test_a_full_disk_leaves_the_old_files(tmp_path, monkeypatch):
    write = Path.write_bytes

    def fail_on_the_mesh(path, data):
        write(path, data[:10])
        if data.startswith(b"hullgeo: units"):
            raise OSError(28, "No space left on device")

    (tmp_path / "hydrostatics.csv").write_text("old")
    monkeypatch.setattr(Path, "write_bytes", fail_on_the_mesh)
    with pytest.raises(hg.OutputError, match="No space left"):
        hg.build(shapes.pontoons(), tmp_path)
    assert [(p.name, p.read_text()) for p in tmp_path.iterdir()] == [("hydrostatics.csv", "old")]


def test_a_printed_table_says_yes_and_no():
    table = Table.of_rows("Parts", [Column("buoyant", "Buoyant")], [[True], [False]])
    assert table.to_text().split()[-2:] == ["yes", "no"]
    assert ">yes<" in table.to_html() and ">no<" in table.to_html()
    assert table.rows == [{"buoyant": True}, {"buoyant": False}]
