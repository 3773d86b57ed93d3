"""The sheets of the build price and the owner's cash flow, against sums done by hand."""

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.base.workings.page import Page
from hullgeo.subjects.economics.workings import CHAPTERS
from tests.report.workings.worked import reworked

BARGE = hg.Vessel(draft=1, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])


def worked(title, **tables):
    (chapter,) = (each for each in CHAPTERS if each.title == title)
    chapter.work(BARGE.replace(**tables), page := Page(title))
    return page, {line.symbol: line for line in page.lines if not line.is_iteration}


def test_each_kind_of_addition_follows_a_changed_mass():
    weights = [
        hg.Weight(name="Lightship", mass=100, cog=(20, 0, 2)),
        hg.Weight(name="Crane", group="lightship", mass=10, cog=(20, 0, 3), cost=5000),
    ]
    additions = [
        dict(name="Design", percent=10),
        dict(name="Paint", percent=5, per_tonne=20),
        dict(name="Labour", output=50, hourly_wage=2, of="outfit"),
        dict(name="Delivery", amount=700, last=True),
    ]
    page, lines = worked(
        "Build price",
        weights=weights,
        prices=hg.Prices(outfit=300, overhead=20),
        economics=hg.Economics(additions=additions, inflation=4),
    )
    (mass,) = (line for line in page.lines if line.name == "Lightship: mass")
    for tonnes in (100, 140):
        core = 1.2 * (300 * tonnes + 5000)
        price = 1.04 * (1.1 * core + (0.05 * 20 + 1000 / 50 * 2) * (tonnes + 10)) + 700
        assert reworked(page, {mass: tonnes})[lines["P"]] == approx(price)


@pytest.mark.parametrize(
    ("loan", "flows"),
    [
        (dict(loan_rate=0, loan_years=2), (600 - 250, 600 - 250)),
        (dict(loan_rate=10, loan_years=1), (600 - 550, 600)),
        (dict(loan_rate=10, loan_years=4, repayment="flat"), (600 - 175, 600 - 175 - 250)),
    ],
)
def test_the_owner_repays_the_whole_loan(loan, flows):
    fares = [hg.Fare(name="Hire", price=6)]
    given = hg.Economics(
        price=1000, trips=100, fares=fares, life=2, discount_rate=25, loan=50, **loan
    )
    npv = -500 + flows[0] / 1.25 + flows[1] / 1.25**2
    assert worked("Cash flow", economics=given)[1]["NPVo"].value == approx(npv)
