"""The page of a student's design. Expected figures are worked here from the sample's inputs."""

import csv
import re
from pathlib import Path

import numpy as np
import pytest
from openpyxl import load_workbook
from PIL import Image
from pytest import approx
from scipy.optimize import brentq
from scipy.stats import linregress

import hullgeo as hg
from tests.jobs.pages import JOBS, follow

pytestmark = pytest.mark.slow
PAGE = " ".join((JOBS / "final-year-design.md").read_text("utf-8").split())


def _stated(words):
    return float(re.search(rf"{re.escape(words)} ([\d.]+)", PAGE)[1])


def _regressed():
    """The main dimensions by scipy's least squares."""
    rows = list(csv.reader(Path("parents.csv").read_text("utf-8").splitlines()[2:]))
    length, beam, draft, depth, mass, payload, _ = np.array([r[1:] for r in rows], float).T

    def line(x, y, at):
        fit = linregress(x, y)
        return fit.intercept + fit.slope * at

    found = {"Δ": np.exp(line(np.log(payload), np.log(mass), np.log(16)))}
    found["L"] = np.exp(line(np.log(mass), np.log(length), np.log(found["Δ"])))
    found["B"] = line(length, beam, found["L"])
    return found | {"T": line(beam, draft, found["B"]), "D": line(length, depth, found["L"])}


def _money(weights, power, fare=13):
    """The price, and the flows of the project and of the owner. The annuity is in closed form."""
    structure = weights.structure_mass
    core = 32_000 * structure + 30_000 * (weights.lightship - structure) + 450 * power
    price = (1.06 * core + 900 * structure + 40_000) * 1.13
    trips = 320 * 10 / (24 / 18 + 0.67)
    fuel = trips * 24 / 18 * power * 210e-6 + 320 * 10 * 6 * 0.85e-3
    surplus = trips * (120 * 0.55 * fare - 60) - 6 * 12 * 3500 - 0.045 * price - 900 * fuel
    project = np.r_[-price, np.full(20, surplus - 0.22 * (surplus - 0.9 * price / 20))]
    project[-1] += 0.1 * price
    loan, owner = 0.6 * price, project.copy()
    payment = loan * 0.06 / (1 - 1.06**-10)
    interest = payment * (1 - 1.06 ** -np.arange(10.0, 0, -1))
    owner[:11] += np.r_[loan, 0.22 * interest - payment]
    return price, project, owner


def _npv(flows, rate=0.09):
    return np.polyval(flows[::-1], 1 / (1 + rate))


def test_from_the_brief_to_all_that_is_handed_in(run):
    printed = follow("final-year-design", run)
    first, ferry, sized = hg.load("first.toml"), hg.load("ferry.toml"), _regressed()
    book = load_workbook("workings.xlsx", data_only=True)
    sheets = {s.title: {row[1]: row[4] for row in s.iter_rows(values_only=True)} for s in book}

    assert book.sheetnames[0] == "Main dimensions"
    assert {key: sheets["Main dimensions"][key] for key in sized} == approx(sized)
    assert "{Δ:.1f} t, on a waterline of {L:.1f} m and a draft of {T:.3f} m".format(**sized) in PAGE
    chosen = first.hulls[0].replace(lcb="44%", transom_immersion=0.35)
    assert (ferry.hulls[0], ferry.draft, ferry.brief) == (chosen, first.draft, first.brief)

    weights, screw = hg.weight_summary(ferry), hg.propeller(ferry)
    power = 2 * screw.brake_power
    assert power == approx(1.15 * screw.resistance * 18 * 1852 / 3600 / screw.overall_efficiency)
    consumables = 1.1 * power * 200 / 18 * 210e-6 + 124 * 9e-3
    assert weights.deadweight == approx(12 + consumables) and weights.deadweight < 16
    assert 1.1 * power * 200 / 18 * 210e-6 < 2 * (2 * 1 * 0.8) * 0.85 * 0.95  # the fuel tanks
    assert _stated("margin of about") == approx(weights.displacement - weights.weight, abs=0.1)
    assert _stated("needs about") == approx(power / 2, rel=0.01)
    assert _stated("engine of") == screw.engine_power
    judged = re.findall(r"(?m)^\w[\w ]+: ([\w-]+)  ", printed["check ferry.toml"].out)
    assert {"hsc-multihull", "trim", "scantlings", "propulsion", "life-saving"} <= set(judged)

    for name in ("lines", "ga", "safety"):
        assert Path(f"{name}.pdf").read_bytes().startswith(b"%PDF")
        assert "warning" not in printed[f"{name} ferry.toml -o {name}.pdf"].err
    for name in ("bow.jpg", "inside.jpg", "parents.png", "sensitivity.png"):
        with Image.open(name) as picture:
            assert np.asarray(picture).std() > 10

    price, project, owner = _money(weights, power)
    irr, owner_irr = (100 * brentq(lambda r, f=f: _npv(f, r), 0, 1) for f in (project, owner))
    fare = brentq(lambda fare: _npv(_money(weights, power, fare)[1]), 9, 13)
    summary, flows = hg.economics_summary(ferry), sheets["Cash flow"]
    wanted = approx([price, _npv(project), irr, _npv(owner), owner_irr, price / project[1]])
    keys = ("price", "npv", "irr", "owner_npv", "owner_irr", "payback")
    assert [summary[key] for key in keys] == wanted
    symbols = ("NPV", "IRR", "NPVo", "IRRo", "tp")
    assert [sheets["Build price"]["P"], *(flows[key] for key in symbols)] == wanted
    assert summary.break_even_fare == approx(fare)
    assert hg.npv_sensitivity(ferry).name[0] == "Fares"
    stated = map(_stated, ("costs about", "economics.md) is", "return is", "most: at"))
    assert list(stated) == approx([price / 1e6, _npv(project) / 1e6, irr, fare], rel=0.01)
