"""LibreOffice works the workbooks of `workings` out afresh."""

import shutil
import subprocess

import openpyxl
import pytest
from pytest import approx

import hullgeo as hg
from tests.report.workings.worked import NAMES, vessel

pytestmark = [
    pytest.mark.clients,
    pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice"),
]


def _service(ship, **keys):
    return ship.replace(service=ship.service.replace(**keys))


def _powering(ship, **keys):
    return ship.replace(powering=ship.powering.replace(**keys))


def _economics(ship, **keys):
    return ship.replace(economics=ship.economics.replace(**keys))


POWER = "Resistance and power"
# A vessel, a sheet, the symbol of an input and its new value; and the same change to the vessel.
CHANGES = {
    "molland's speed": ("tour_catamaran", POWER, "Vk", 12.3, lambda v: _service(v, speed=12.3)),
    "holtrop's speed": ("cargo_ship starter", POWER, "Vk", 11, lambda v: _service(v, speed=11)),
    "delft's speed": ("sailing_yacht starter", POWER, "Vk", 8, lambda v: _service(v, speed=8)),
    "savitsky's speed": ("planing starter", POWER, "Vk", 33, lambda v: _service(v, speed=33)),
    "jets' speed": ("jets", POWER, "Vk", 31, lambda v: _service(v, speed=31)),
    "margin": ("yacht", POWER, "km", 25, lambda v: _powering(v, margin=25)),
    "range": ("flat_plate", "Weights", "R", 333, lambda v: _service(v, range=333)),
    "tax": ("tour_catamaran", "Cash flow", "kt", 31, lambda v: _economics(v, income_tax=31)),
    "discount": ("pontoon", "Cash flow", "i", 7, lambda v: _economics(v, discount_rate=7)),
    "loan": ("island_ferry", "Cash flow", "il", 8, lambda v: _economics(v, loan_rate=8)),
    "profit": ("island_ferry", "Build price", "ky", 3, lambda v: _economics(v, yard_profit=3)),
    "cargo": ("cargo_ship starter", "Tonnage", "Vc", 900, lambda v: _service(v, cargo_volume=900)),
}


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """A folder of workbooks. openpyxl has dropped the stored values, and LibreOffice found them."""
    folder = tmp_path_factory.mktemp("workings")
    for name in (*NAMES, *CHANGES):
        base, *change = CHANGES.get(name, [name])
        book = openpyxl.load_workbook(hg.write_workings(vessel(base), folder / f"{name}.xlsx"))
        if change:
            title, symbol, value, _ = change
            (row,) = (row for row in book[title].iter_rows() if row[1].value == symbol)
            row[4].value = value
        book.save(folder / f"{name}.xlsx")
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out"]
    subprocess.run([*command, *folder.glob("*.xlsx")], check=True, capture_output=True, timeout=220)
    return folder / "out"


def _assert_holds(path, ship, sheets=None):
    book, steps = openpyxl.load_workbook(path, data_only=True), hg.workings(ship).rows
    for title in sheets or dict.fromkeys(row["chapter"] for row in steps):
        cells = [
            row for row in book[title].iter_rows(values_only=True) if row[1] and row[1] != "Symbol"
        ]
        own = [row for row in steps if row["chapter"] == title]
        assert [row[1] for row in cells] == [row["symbol"] for row in own]
        for cell, row in zip(cells, own, strict=True):
            if sheets and row["symbol"] in ("RH", "TH", "mH"):  # the hump is found by a search
                assert cell[4] == "#N/A"
                continue
            assert cell[4] == approx(row["result"], rel=1e-6, abs=1e-8), (title, row["symbol"])
            assert "#" not in (cell[3] or "") and "Err:" not in (cell[3] or "")


@pytest.mark.parametrize("name", NAMES)
def test_every_step_is_worked_out_to_our_figure(name, recalculated):
    _assert_holds(recalculated / f"{name}.xlsx", vessel(name))


@pytest.mark.parametrize("name", CHANGES)
def test_a_changed_input_gives_what_the_changed_vessel_gives(name, recalculated):
    base, title, _, _, change = CHANGES[name]
    _assert_holds(recalculated / f"{name}.xlsx", change(vessel(base)), [title])


def test_a_sheet_says_that_it_was_changed(recalculated):
    changed, plain = (
        openpyxl.load_workbook(recalculated / f"{name}.xlsx", data_only=True)[POWER]
        for name in ("margin", "yacht")
    )
    assert "has been changed" in changed["A3"].value
    assert not plain["A3"].value
    assert [c.value for c in changed["G"] if "hand" in (c.value or "")] == [
        "Changed by hand, from 15"
    ]
