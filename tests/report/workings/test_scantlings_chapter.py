"""The chapter of scantlings, against the table of scantlings."""

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.workings.arranging import SUBSCRIPTS, arrange
from hullgeo.base.workings.page import Page, step
from hullgeo.report.workings.pages import WrittenPage
from hullgeo.subjects.structure.workings import CHAPTERS
from tests.report.workings.worked import NAMES, vessel

(CHAPTER,) = CHAPTERS
GIRDER = {
    "Midship modulus at deck": "WD",
    "Midship modulus at bottom": "WB",
    "Midship inertia": "I",
}


def _page(ship):
    CHAPTER.work(ship, page := Page(""))
    return page


def _under(page, heading):
    return {line.symbol: line.value for line in page.lines if line.heading == heading}


@pytest.mark.slow
@pytest.mark.parametrize("name", NAMES)
def test_each_member_ends_on_the_figures_of_the_table(name):
    ship = vessel(name)
    if not CHAPTER.applies(ship):
        assert not (ship.structure and ship.structure.rule)
        return
    page = _page(ship)
    for row in hg.scantlings(ship).rows:
        if row["size"]:
            own = _under(page, f"{row['member']}: {row['size']}")
            symbol = {"mm": "t", "cm³": "W"}[row["unit"]]
            found = [own[f"{symbol}r"], own[f"{symbol}f"], own[f"Δ{symbol}"]]
            assert found == approx([row["required"], row["fitted"], row["margin"]], abs=1e-7)
            need = ship.scantlings.members[row["member"]].need
            if need.web_area > 0:
                assert own["Awr"] == approx(need.web_area)
            if need.inertia > 0:
                assert own["Ir"] == approx(need.inertia)
        elif symbol := GIRDER.get(row["member"]):
            assert _under(page, "Hull girder amidships")[f"Δ{symbol}"] == approx(row["margin"])


def test_a_barges_bottom_is_worked_as_by_hand_and_a_shared_load_is_there_once():
    structure = hg.Structure(thickness=6, stiffener_spacing=0.5, deck_load=10)
    hull = hg.Pontoon(length=40, beam=10, depth=3)
    page = _page(hg.Vessel(draft=2, hulls=[hull], structure=structure))
    length = next(line.value for line in page.lines if line.symbol == "L")
    # BKI 4.A.2.2, 4.B.3 and 6.B.1, for a block coefficient of 1.
    load = 20 + 2.1 * 1.7 * (length / 25 + 4.1) * (length / 90) ** 0.5
    own = _under(page, "Bottom plating: 6 mm")
    assert (own["pB₁"], own["t₁"]) == approx((load, 1.9 * 0.5 * load**0.5 + 1.5))
    assert [line.symbol.rstrip(SUBSCRIPTS) for line in page.lines].count("c0") == 1
    assert any(note.startswith("Bottom plating: fail") for note in page.notes)


def test_a_page_is_laid_out_by_its_results():
    page = Page("")
    first, second = (page.given(value, "l", "Span") for value in (2, 3))
    load = page.given(5, "p", "Load")
    step(first * second, "u", "Unused")
    moments = [step(load * span**2, "M", "Moment") for span in (first, second)]
    ratio = step(moments[1] / moments[0], "r", "Ratio")
    arrange(page, {"Loads": ["p"]}, {"Short": moments[:1], "Long": [ratio]})
    written = WrittenPage.of(page)
    assert [(x.heading, x.symbol, written.formula(x)) for x in page.lines] == [
        ("Loads", "p", ""),
        *(("Short", "l", ""), ("Short", "M₁", "p × l^2")),
        *(("Long", "l", ""), ("Long", "M", "p × l^2"), ("Long", "r", "M / M₁")),
    ]
