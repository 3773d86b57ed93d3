"""Prices, cash flows and their measures, against recomputed designs and numpy-financial."""

import tomllib

import numpy as np
import numpy_financial as npf
import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.subjects.economics import measures
from tests.samples import SAMPLES, sample

BOX = hg.Vessel(draft=2, hulls=[hg.Pontoon(length=40, beam=10, depth=3)])
HIRE = dict(
    price=1e6, trips=100, fares=[hg.Fare(name="Hire", price=3000)], life=10, discount_rate=8
)
M = 1e6


def hired(**keys):
    return BOX.replace(economics=hg.Economics(**HIRE | keys))


def business_of(name, **changes):
    """A sample's business case on a plain box, which is quicker to load."""
    file = tomllib.loads((SAMPLES / f"{name}.toml").read_text("utf-8"))
    tables = {key: file[key] for key in ("service", "electrical") if key in file}
    return BOX.replace(economics=file["economics"] | changes, **tables)


@pytest.mark.parametrize(
    ("name", "price", "revenue", "cost", "npv", "irr", "payback"),
    [
        ("pontoon", 48_997_362_254, 20_556, 10_388.843, 23_138.26, 20.557, 4.819),
        ("tour_catamaran", 2_852_613_709, 2385, 1109.354, 1191.01, 28.124, 2.236),
        ("flat_plate", 551_810_000, 482.204, 390.860, 19.941, 15.650, 6.041),
        ("yacht", 548_218_035, 204.564, 59.988, 34.516, 26.117, 3.792),
    ],
)
def test_the_samples(name, price, revenue, cost, npv, irr, payback):
    vessel = business_of(name)
    found, flows = hg.economics_summary(vessel), hg.economics(vessel)
    assert found.price == approx(price, abs=2)
    money = np.array([found.revenue, found.running_cost, found.npv]) / M
    assert money == approx((revenue, cost, npv), rel=2e-5)
    assert (found.irr, found.payback) == approx((irr, payback), abs=6e-4)
    assert found.npv == approx(npf.npv(vessel.economics.discount_rate / 100, flows.project_flow))
    assert found.irr == approx(100 * npf.irr(flows.project_flow))
    assert found.owner_irr == approx(100 * npf.irr(flows.owner_flow))
    assert found.notices == ()


def test_the_catamaran_has_a_price_alone():
    assert hg.build_price(business_of("catamaran")).amount[-1] == approx(3_791_547, abs=0.5)
    with pytest.raises(hg.InputError, match="there is no revenue"):
        hg.economics(business_of("catamaran"))


def test_discounted_payback_and_break_even_trips():
    boat, resort = (hg.economics_summary(business_of(name)) for name in ("flat_plate", "pontoon"))
    assert (boat.discounted_payback, resort.discounted_payback) == approx((16.934, 8.317), abs=1e-3)
    assert boat.break_even_trips == 393


@pytest.mark.parametrize(
    ("name", "flat", "annuity"),
    [("pontoon", 4605.752, 3684.346), ("tour_catamaran", 713.867, 629.859)],
)
def test_loan_payments(name, flat, annuity):
    for repayment, payment in (("flat", flat), ("annuity", annuity)):
        found = hg.economics_summary(business_of(name, repayment=repayment))
        assert found.loan_payment / M == approx(payment, abs=1e-3)


def test_a_loan_is_counted_once():
    found = hg.economics_summary(business_of("pontoon"))
    assert found.owner_irr == approx(23.402, abs=1e-3)
    assert found.owner_npv == approx(found.npv)  # the loan's rate is the discount rate
    assert found.npv == approx(hg.economics_summary(business_of("pontoon", loan=0)).npv)


def test_income_tax():
    taxed = business_of("pontoon", income_tax=25)
    assert hg.economics(taxed).project_flow[1] / M == approx(8115.341, abs=2e-3)
    assert hg.economics_summary(taxed).npv / M == approx(8580.70, abs=0.01)


def test_the_owner_deducts_interest_and_repays_a_long_loan_at_the_end():
    flows = hg.economics(hired(loan=60, loan_rate=7, loan_years=15, income_tax=30, resale=10))
    interest = -npf.ipmt(0.07, np.arange(1, 11), 15, 6e5)
    payment = -npf.pmt(0.07, 15, 6e5)
    assert flows.interest[1:] == approx(interest)
    assert flows.owner_tax[1:] == approx(0.3 * (3e5 - 9e4 - interest))
    assert flows.loan_payment[-1] == approx(payment - npf.pv(0.07, 5, payment))
    assert (flows.owner_flow[0], flows.capital[-1]) == approx((-4e5, 1e5))


def test_average_annual_benefit():
    benefits = measures.annual_benefits(548_218_035, 184_107_696, 59_988_400, 0.245)
    assert benefits[[0, 9]] == approx((-95_239_072, -33_148_787), abs=1)
    own = measures.annual_benefits(548_218_035, 204_564_107, 59_988_400, 0.245)
    assert own[-1] < 0 and own.argmax() == 29
    assert np.isnan(hg.economics_summary(business_of("yacht")).economic_life)


def test_random_flows_agree_with_numpy_financial():
    random = np.random.default_rng(3)
    for _ in range(100):
        flows = np.append(-random.uniform(1, 30), random.uniform(0, 3, random.integers(1, 60)))
        rate = random.uniform(0, 0.3)
        assert measures.present_value(flows, rate) == approx(npf.npv(rate, flows))
        assert measures.rates_of_return(flows) == approx([npf.irr(flows)], abs=1e-8)


def test_no_irr_and_several():
    assert measures.rates_of_return(np.array([-100.0, 230, -132])) == approx([0.1, 0.2])
    losing = hg.economics_summary(hired(expenses=[hg.Expense(name="Dues", price=4e5)]))
    assert np.isnan([losing.irr, losing.payback, losing.break_even_trips]).all()
    assert losing.npv < -1e6
    assert "the vessel never pays back in its 10 years" in losing.notices


def test_the_break_even_fare_makes_the_npv_zero():
    keys = dict(income_tax=25, withheld=10, maintenance=3, resale=20)
    fare = hg.economics_summary(hired(**keys)).break_even_fare
    even = hired(fares=[hg.Fare(name="Hire", price=fare)], **keys)
    assert hg.economics_summary(even).npv == approx(0, abs=1e-3)


def test_the_sensitivity_is_that_of_changing_the_file():
    keys = dict(income_tax=25, maintenance=3, expenses=[dict(name="Dues", price=200, per="trip")])
    rows = {row["name"]: row for row in hg.npv_sensitivity(hired(**keys)).rows}
    for name, change in (
        ("Build price", dict(price=1.1e6)),
        ("Trips", dict(trips=110)),
        ("Discount rate", dict(discount_rate=8.8)),
        ("Fares", dict(fares=[hg.Fare(name="Hire", price=3300)])),
    ):
        assert rows[name]["npv_higher"] == approx(hg.economics_summary(hired(**keys | change)).npv)


def test_generators_burn_the_same_however_many_trips_she_sells():
    rows = {row["name"]: row for row in hg.npv_sensitivity(business_of("pontoon")).rows}
    busier = hg.economics_summary(business_of("pontoon", trips=264))
    assert rows["Trips"]["npv_higher"] == approx(busier.npv)


def test_a_page_sets_thousands_apart():
    flows = hg.economics(hired()).select("year", "capital")
    assert ">-1\u202f000\u202f000<" in flows.to_html()


def test_the_price_is_measured_from_her():
    steel = 7.85 * 0.01 * (2 * 400 + 2 * 120 + 2 * 30)
    additions = [
        hg.Addition(name="Electrodes", of="structure", percent=6, per_tonne=2500),
        hg.Addition(name="Labour", of="structure", output=5, hourly_wage=2),
    ]
    vessel = BOX.replace(
        structure=hg.Structure(thickness=10, framing=0),
        weights=[hg.Weight(name="Winch", group="lightship", mass=3, cog=(5, 0, 3))],
        prices=hg.Prices(structure=1000, outfit=8000),
        economics=hg.Economics(additions=additions, yard_profit=5, sales_tax=10),
    )
    subtotal = steel * (1000 + 0.06 * 2500 + 400) + 24_000
    assert hg.build_price(vessel).amount[-1] == approx(1.15 * subtotal)
    unplated = vessel.replace(structure=None, economics=hg.Economics())
    assert any("no [structure] is counted" in n for n in hg.build_price(unplated).notices)


def test_trips_and_fuel_follow_her_speed():
    keys = dict(trips=None, operating_days=300, trip_distance=50, port_hours=14, fuel_price=700)
    vessel = hired(**keys).replace(service=hg.Service(speed=5, fuel_rate=200))
    amounts = {row["group"]: row["amount"] for row in hg.yearly_budget(vessel).rows}
    power = hg.resistance(vessel, 5).brake_power[0]
    assert amounts["revenue"] == approx(300 * 3000)
    assert amounts["fuel"] == approx(300 * 10 * power * 200e-6 * 700)


def test_the_hours_of_her_day_set_her_trips():
    def summary(**keys):
        keys = dict(trips=None, operating_days=200, trip_distance=15, port_hours=1) | keys
        return hg.economics_summary(hired(**keys).replace(service=hg.Service(speed=5)))

    assert "24 hours a day, and makes 6 trips in each" in " ".join(summary().notices)
    by_day = summary(operating_hours=8)
    assert by_day.trips == 400 and "hours a day" not in " ".join(by_day.notices)
    with pytest.raises(hg.InputError, match="500 trips take 250 days of 8 hours"):
        summary(operating_hours=8, trips=500)


@pytest.mark.parametrize(
    ("speed", "keys", "told"), [(5, {}, True), (5, dict(power=0), False), (0, {}, False)]
)
def test_engines_with_no_price_are_named(speed, keys, told):
    vessel = BOX.replace(
        weights=[hg.Weight(name="Lightship", mass=400, cog=(20, 0, 1))],
        prices=hg.Prices(outfit=1000, **keys),
        service=hg.Service(speed=speed),
    )
    assert ("[prices] has no power" in " ".join(hg.build_price(vessel).notices)) == told


def test_what_is_missing_or_doubtful_is_named():
    notices = " ".join(hg.economics_summary(hired()).notices)
    assert "no monthly_wage, maintenance, insurance, fuel_price" in notices
    assert "no income_tax or resale" in notices
    twice = hired(trip_distance=20, fuel_price=700, expenses=[dict(name="Fuel", price=9)]).replace(
        service=hg.Service(speed=5, power=80),
        propulsion=hg.Propulsion(engines=[hg.Engine(name="Small", power=5)]),
    )
    notices = " ".join(hg.yearly_budget(twice).notices)
    for words in (
        '"Fuel" is added',
        "no fuel_rate",
        "whatever the speed",
        "may not reach its service speed",
    ):
        assert words in notices


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (dict(discount_rate=0.08), "for 8 % write 8"),
        (dict(loan=0.6, loan_rate=6, loan_years=5), "for 60 % write 60"),
        (dict(fares=[dict(name="Hire", price=1, occupancy=0.85)]), "for 85 % write 85"),
        (dict(insurance=0.02), "for 2 % write 2"),
        (dict(loan=60), "needs its loan_rate"),
        (dict(loan_rate=6), "give the loan"),
        (dict(yard_profit=5), "price is the whole price"),
        (dict(life=None), "needs life"),
        (dict(trips=None), "give the trips"),
        (dict(monthly_wage=100), "needs a crew"),
        (dict(fuel_price=700), "needs the trip_distance"),
        (dict(price=None), "the price is not known"),
    ],
)
def test_bad_input(keys, message):
    with pytest.raises(hg.InputError, match=message):
        hg.economics(hired(**keys))


def test_more_trips_than_her_days_hold_are_refused():
    busy = hired(operating_days=50, trip_distance=120).replace(service=hg.Service(speed=5))
    with pytest.raises(hg.InputError, match="100 trips take 100 days"):
        hg.economics(busy)


@pytest.mark.slow
def test_the_sample_itself_gives_the_same():
    assert hg.economics_summary(sample("pontoon")).npv / M == approx(23_138.26, rel=2e-5)
