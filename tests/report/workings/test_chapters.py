"""What is shown is what was computed: every chapter, on every starter and sample."""

import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.workings.page import Page
from hullgeo.subjects import declared
from hullgeo.subjects.outfit.equipment_number import measure_equipment_number
from hullgeo.subjects.powering.resistance.by_propeller import design_case
from hullgeo.subjects.powering.resistance.power import at_service_speed
from tests.report.workings.worked import NAMES, ChangedPage, as_asked, reworked, vessel

pytestmark = pytest.mark.slow
TRIED = 6  # inputs of a chapter on one vessel; each vessel draws others


def _results(name, chapter):
    rows = hg.workings(vessel(name)).rows
    return {row["symbol"]: row["result"] for row in rows if row["chapter"] == chapter}


def _steps(page):
    return [line for line in page.lines if line.formula is not None and not line.is_iteration]


@pytest.mark.parametrize("name", NAMES)
def test_the_formulas_follow_a_changed_input_as_the_code_does(name):
    """A `float`, a `min` or an `if` on a traced number would make the two differ."""
    random = np.random.default_rng(NAMES.index(name))
    for chapter in (each for each in declared("workings") if each.applies(vessel(name))):
        chapter.work(vessel(name), page := Page(""))
        inputs = [x for x in page.lines if x.formula is None and not (x.fixed or x.is_iteration)]
        for line in random.permutation(np.array(inputs, object))[:TRIED]:
            value = (line.value or 0.1) * random.choice([0.8, 0.93, 1.07, 1.2])
            chapter.work(vessel(name), changed := ChangedPage(line, value))
            same = (x for x in inputs if as_asked(x) == as_asked(line))
            by_formula = reworked(page, dict.fromkeys(same, value))  # each load case has its own
            by_code = {(x.heading, x.symbol, x.name): x.value for x in _steps(changed)}
            for each in _steps(page):
                wanted = by_code.get(
                    (each.heading, each.symbol, each.name), np.nan
                )  # as a lost IRR
                where = f"{chapter.title}: {each.symbol}, with {line.symbol} = {value}"
                assert by_formula[each] == approx(wanted, 1e-7, 1e-9, nan_ok=True), where


@pytest.mark.parametrize("name", NAMES)
def test_every_chapter_that_applies_is_there(name):
    titles = {each.title for each in declared("workings") if each.applies(vessel(name))}
    assert set(hg.workings(vessel(name)).chapter) == titles


@pytest.mark.parametrize("name", NAMES)
def test_resistance_and_power_are_those_of_the_tables(name):
    if not (found := _results(name, "Resistance and power")):
        assert not vessel(name).service or not vessel(name).service.speed
        return
    (row,) = at_service_speed(vessel(name), design_case(vessel(name))).rows
    wanted = [row[key] for key in ("resistance", "effective_power", "brake_power")]
    assert [found["RT"], found["PE"], found["PB"]] == approx(wanted, rel=1e-8)
    if vessel(name).propulsion and (drive := hg.propeller(vessel(name)).rows[0])["delivered_power"]:
        assert found["PD"] == approx(drive["delivered_power"], rel=1e-8)


@pytest.mark.parametrize("name", NAMES)
def test_tonnage_is_that_of_the_particulars(name):
    found, own = _results(name, "Tonnage"), hg.particulars(vessel(name))
    assert (found["GT"], found["NT"]) == approx((own.gross_tonnage, own.net_tonnage), rel=1e-12)


@pytest.mark.parametrize("name", NAMES)
def test_the_other_chapters_end_on_the_figures_of_their_tables(name):
    ship = vessel(name)
    for title, rule in (("Freeboard", "load-line"), ("Freeboard by NCVS", "ncvs")):
        if found := _results(name, title):
            wanted = hg.freeboard_table(ship, rule).freeboard[-3:]
            assert [found["F"], found["Fa"], found["Fm"]] == approx(wanted, abs=1e-12)
    if found := _results(name, "Weights"):
        totals = hg.weight_summary(ship)
        assert (found["W"], found["Wm"]) == approx((totals.weight, totals.margin), abs=1e-8)
    if found := _results(name, "Equipment number"):
        number = measure_equipment_number(ship)
        asked = number.required(ship.anchoring.chain_grade)
        wanted = number.value, asked["anchor_mass"], asked["chain_length"], asked["chain_diameter"]
        assert (found["EN"], found["ma"], found["lc"], found["dc"]) == approx(wanted)
    if found := _results(name, "Cash flow"):
        money = hg.economics_summary(ship)
        assert found["NPV"] == approx(money.npv, rel=1e-12)
        assert found.get("IRR", np.nan) == approx(money.irr, rel=1e-8, nan_ok=True)
        if ship.economics.loan:
            assert found["NPVo"] == approx(money.owner_npv, rel=1e-12)
            assert found.get("IRRo", np.nan) == approx(money.owner_irr, rel=1e-8, nan_ok=True)
        assert found.get("tp", money.payback) == approx(money.payback, nan_ok=True)
    if found := _results(name, "Build price"):
        assert found["P"] == approx(hg.build_price(ship).amount[-1], rel=1e-12)
    if rolls := [row["result"] for row in hg.workings(ship).rows if row["symbol"] == "φ1"]:
        assert rolls == approx(hg.check(ship).weather.roll_angle.tolist())


@pytest.mark.parametrize("name", NAMES)
def test_a_symbol_means_one_thing_on_its_sheet_and_every_line_has_a_source(name):
    meanings = {}
    for row in hg.workings(vessel(name)).rows:
        if row["chapter"] != "Scantlings":
            assert meanings.setdefault((row["chapter"], row["symbol"]), row["name"]) == row["name"]
            assert row["source"], row
