"""The command `cut` on a small punt: its lists, its folder, its refusals and its warnings."""

import json
from pathlib import Path

import ezdxf
import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.plates.nesting.gathering import job_of
from hullgeo.subjects.plates.nesting.jig import jig_rows
from hullgeo.subjects.plates.nesting.sheet_pages import workshop_pages

pytestmark = pytest.mark.slow


def punt(material="steel", thickness=5, **keys):
    plating = hg.Plating(material=material, thickness=thickness)
    hull = hg.Pontoon(length=3, beam=1.5, depth=0.8, plating=plating)
    return hg.Vessel(draft=0.4, frame_spacing=0.75, hulls=[hull], **keys)


PUNT = punt()
ON_SMALL_SHEETS = punt(stock=hg.Stock(sheet=(2, 1)))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_order_is_whole_sheets_and_bars_and_holds_every_part():
    order, parts, pieces = hg.order_table(PUNT), hg.cut_table(PUNT), hg.bar_table(PUNT)
    plates = order.select(where=~np.isnan(order.thickness))
    assert plates.mass == approx(plates["count"] * 6 * 2 * plates.thickness * 7.85e-3)
    assert plates["count"].sum() == parts.sheet.max()
    assert order.net_mass.sum() == approx(parts.mass.sum() + pieces.mass.sum())
    assert order.waste == approx(100 * (1 - order.net_mass / order.mass))
    assert order["count"].sum() - plates["count"].sum() == pieces.bar.max()
    for number, run in job_of(PUNT).runs.items():
        length = np.linalg.norm(np.diff(run.path, axis=0), axis=1).sum()
        assert pieces.length[pieces.number == number].sum() == approx(length, abs=1e-3)


def test_the_jig_has_a_boxs_own_figures():
    rows = {name: cells for name, *cells in jig_rows(PUNT, {0.75: "F1", 1.5: "F2"})}
    assert (rows["Frame"], rows["x"]) == (["F1", "F2"], ["750", "1500"])
    assert (rows["Half-breadth, deck"], rows["Height, keel"]) == (["750"] * 2, ["0"] * 2)
    assert rows["Height, deck"] == rows["Height, deck at centre"] == ["800"] * 2


def test_the_command_prints_the_parts_and_writes_the_folder(run):
    hg.save(PUNT, "punt.toml")
    done = run("cut", "punt.toml", "-o", "parts", "--json")
    rows = json.loads(done.out)["rows"]
    assert done.status == 0
    assert {"part", "kind", "thickness", "area", "mass", "sheet"} <= set(rows[0])
    sheets = {f"sheet_{row['sheet']:03}.dxf" for row in rows}
    lists = {"part_list.csv", "order_list.csv", "bar_list.csv", "lists.xlsx"}
    assert set(contents(Path("parts"))) == {
        *(*sheets, *lists, "sheets.pdf", "assembly.pdf", ".hullgeo-cut")
    }
    assert "Plate 5" in run("cut", "punt.toml", "--order").out
    assert "give a folder" in run("cut", "punt.toml", "-o", "parts.dxf").err
    assert "give a folder" in run("cut", "punt.toml", "--paper", "A3").err


def test_a_second_run_leaves_no_stale_sheet_and_keeps_the_users_files(tmp_path):
    first = hg.cut(ON_SMALL_SHEETS, tmp_path)
    edited = [path for path in first.files if path.suffix == ".dxf"][-1]
    own = {edited.name: b"edited", "notes.txt": b"mine", "sheet_900.dxf": b"mine too"}
    for name, content in own.items():
        (tmp_path / name).write_bytes(content)
    second = hg.cut(PUNT, tmp_path)
    left = contents(tmp_path)
    assert len(second.files) < len(first.files) - 1
    assert set(left) == {*(path.name for path in second.files), *own, ".hullgeo-cut"}
    assert own.items() <= left.items()
    assert f"{edited.name}, sheet_900.dxf; do not cut them" in second.warnings[-1]


def test_a_failure_changes_nothing(tmp_path):
    (tmp_path / "part_list.csv").write_text("the user's own")
    with pytest.raises(hg.OutputError, match=r"did not write.*part_list\.csv"):
        hg.cut(PUNT, tmp_path)
    assert contents(tmp_path) == {"part_list.csv": b"the user's own"}
    (tmp_path / "other/lists.xlsx").mkdir(parents=True)
    with pytest.raises(hg.OutputError, match="this is a folder"):
        hg.cut(PUNT, tmp_path / "other")
    assert [path.name for path in (tmp_path / "other").iterdir()] == ["lists.xlsx"]


def test_plywood_comes_in_its_own_sheets():
    order = hg.order_table(punt("plywood", 12))
    plywood = order.select(where=(order.material == "plywood") & ~np.isnan(order.thickness))
    assert {*zip(plywood.length, plywood.width, strict=True)} == {(2.44, 1.22)}


def test_grp_is_refused():
    with pytest.raises(hg.InputError, match="GRP is laid up in a mould"):
        hg.cut_table(punt("grp"))


@pytest.mark.parametrize(
    ("length", "sheet", "message"), [(80, (6, 2), "up to 2500 m²"), (40, (1, 1), "a larger sheet")]
)
def test_too_much_plating_is_refused(length, sheet, message):
    hull = hg.Pontoon(length=length, beam=15, depth=4)
    with pytest.raises(hg.InputError, match=message):
        hg.cut_table(hg.Vessel(draft=2, hulls=[hull], stock=hg.Stock(sheet=sheet)))


def test_plating_that_is_too_thin_is_a_warning_on_paper_too():
    warnings = hg.cut_table(thin := punt(thickness=1)).warnings
    first = workshop_pages(thin, job_of(thin), [], warnings)[0]
    for texts in (warnings, [label.text for label in first.frame.labels]):
        assert any("the scantlings fail for Bottom plating" in text for text in texts)


def test_the_users_text_stays_text_and_the_sheets_speak_her_language(tmp_path):
    name = "=Straße %%d {x} $a$"
    block = hg.TitleBlock(language="id")
    hg.cut(punt(name=name, title_block=block, bulkheads=[hg.Bulkhead(name=name, x="F2")]), tmp_path)
    texts = " ".join(
        text.dxf.text
        for path in tmp_path.glob("*.dxf")
        for text in ezdxf.readfile(path).modelspace().query("TEXT")
    )
    assert "Lembar 1 dari" in texts and "HALUAN" in texts
    assert "=Straße %%%%%%d {x} $a$" in texts  # DXF writes a percent sign as %%%
    lines = (tmp_path / "part_list.csv").read_text("utf-8-sig").splitlines()
    assert not any(line.startswith("=") for line in lines) and any(name in line for line in lines)


def test_a_round_bilge_gets_her_frames_and_a_shell_expansion(tmp_path):
    hull = hg.RoundBilge(length=6, beam=2, depth=1.2, draft=0.5, cb=0.48)
    vessel = hg.Vessel(frame_spacing=1, hulls=[hull])
    names = [path.name for path in hg.cut(vessel, tmp_path, paper="A3").files]
    assert {"sheet_001.dxf", "shell_expansion.pdf"} <= set(names)
    assert "shell" not in hg.cut_table(vessel).kind


def test_a_ship_gets_her_shell_expansion_alone(run):
    hull = hg.RoundBilge(length=80, beam=14, depth=7, draft=5, cb=0.7)
    hg.save(hg.Vessel(hulls=[hull]), "ship.toml")
    done = run("cut", "ship.toml", "-o", "parts", "--json")
    assert (done.status, json.loads(done.out)["rows"]) == (0, [])
    assert "only the shell expansion is drawn" in done.err
    assert set(contents(Path("parts"))) == {"shell_expansion.pdf", ".hullgeo-cut"}
    assert "for the shell expansion, give a folder" in run("cut", "ship.toml", "--order").err


def test_the_jig_of_twin_hulls_has_their_centreline():
    twins = PUNT.replace({"hull.centrelines": [-1.2, 1.2]})
    rows = {name: cells for name, *cells in jig_rows(twins, {1.5: "F2"})}
    assert (rows["Hull CL, y"], rows["Half-breadth, deck"]) == (["1200"], ["750"])
