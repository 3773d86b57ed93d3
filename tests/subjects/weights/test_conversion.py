"""Sponsons and a new midbody on a box whose lightship is known, in closed form."""

import io

import pytest
from pytest import approx

import hullgeo as hg
from hullgeo.report.booklet.fishing import missing_conditions
from tests.report.printed_booklet import Printed
from tests.subjects.weights.test_measured_lightship import LIGHTSHIP, WEIGHTS, barge

PLATE = 0.0785 * 1.3  # t/m² of 10 mm, with its framing
STRUCTURE = dict(thickness=10)
LISTED = dict(name="Lightship", mass=2000, cog=(30, 0, 4))


def sponson(**keys):
    """Nearly a slab of 40 × 0.5 × 4 m on each side."""
    return hg.Sponson(x=(10, 50), z=(1, 5), width=0.5, end_length=0, taper_height=0.05, **keys)


def listed(**keys):
    keys = dict(weights=[LISTED], structure=STRUCTURE | dict(counted=False)) | keys
    return hg.Vessel(draft=3, hulls=[hg.Pontoon(length=60, beam=12, depth=6)], **keys)


def test_a_retrofit_adds_its_skin_to_the_lightship():
    other = hg.Sponson(x=(52, 58), width=0.3, retrofit=False)
    _, steel = listed(appendages=[sponson(retrofit=True), other]).all_weights
    assert steel.mass == approx(2 * (40 * 5 + 2 * 2) * PLATE, rel=0.01)
    assert steel.cog == approx((30, 0, 3), abs=0.02)
    counted = listed(appendages=[sponson(retrofit=True)], structure=STRUCTURE)
    assert [weight.name for weight in counted.all_weights] == ["Structure", "Lightship"]
    with pytest.raises(hg.InputError, match="give side in"):
        listed(appendages=[sponson(retrofit=True)], structure=None)


@pytest.mark.parametrize(("retrofit", "warns"), [(None, True), (False, False)])
def test_a_sponson_that_nothing_weighs_gets_a_warning(retrofit, warns):
    warnings = hg.loading_table(listed(appendages=[sponson(retrofit=retrofit)])).warnings
    assert any("adds buoyancy and no weight" in each for each in warnings) == warns


def test_the_experiment_is_of_the_hull_that_was_inclined():
    keys = dict(appendages=[sponson(retrofit=True)], structure=STRUCTURE)
    light, steel, *_ = barge(dict(before_retrofit=True), **keys).all_weights
    assert (light.mass, *light.cog) == approx(LIGHTSHIP, abs=1e-9)
    assert steel.mass == approx(408 * PLATE, rel=0.01)
    again = barge(dict(before_retrofit=False), **keys)
    assert hg.weight_summary(again).lightship == approx(2100 + 40 * 2, abs=1)
    with pytest.raises(hg.InputError, match="give before_retrofit"):
        barge(**keys)


@pytest.mark.slow
@pytest.mark.parametrize("before", [True, False])
def test_lengthening_counts_each_new_plate_once(before):
    keys = dict(appendages=[sponson(retrofit=True)], structure=STRUCTURE, weights=WEIGHTS[2:])
    short = barge(dict(before_retrofit=before), **keys)
    longer = hg.lengthen(short, at=30, by=5).vessel
    gain = hg.weight_summary(longer).lightship - hg.weight_summary(short).lightship
    assert gain == approx(5 * (36 + 10) * PLATE, rel=0.005)
    assert longer.weights[1].cog == approx((32.5, 0, 3), abs=0.01)
    assert longer.booklet.last_inclined[0] == approx(hg.incline(short).lightship, abs=0.005)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("inclined", "again"), [((1970, 29.5, 3.97), False), ((2000, 29.3, 4), True)]
)
def test_the_booklet_asks_for_a_new_experiment_beyond_the_usual_limits(inclined, again):
    file = io.BytesIO()
    hg.write_booklet(listed(booklet=dict(last_inclined=inclined)), file, format="html")
    printed = Printed(file.getvalue().decode())
    assert ("Preliminary" in printed.text, "inclined again" in printed.text) == (again, again)
    assert printed.columns("alteration")["As inclined"] == approx(inclined)


@pytest.mark.slow
@pytest.mark.parametrize("before", [True, False])
def test_only_an_experiment_after_the_retrofit_makes_the_booklet_final(before):
    keys = dict(appendages=[sponson(retrofit=True)], structure=dict(thickness=14))
    vessel = barge(dict(before_retrofit=before), booklet=dict(last_inclined=(900, 9, 1)), **keys)
    file = io.BytesIO()
    result = hg.write_booklet(vessel, file, format="html")
    text = Printed(file.getvalue().decode()).text
    assert ("Preliminary" in text, "not yet been fitted" in text) == (before, before)
    assert not any("is not that of the inclining" in each for each in result.warnings)


@pytest.mark.slow
def test_the_booklet_has_a_table_of_each_hold_that_is_stowed():
    case = dict(name="Laden", bulk=[dict(name="Hold", mass=100, stowage_factor=2)])
    vessel = listed(compartments=[dict(name="Hold", x=(20, 40), z=(1, 6))], cases=[case])
    file = io.BytesIO()
    hg.write_booklet(vessel, file, format="html")
    hold = Printed(file.getvalue().decode()).columns("hold-1")
    assert hold["VCG"] == approx([1 + volume / 240 / 2 for volume in hold["Volume"]], abs=1e-3)


def test_each_standard_condition_of_a_fishing_vessel_is_looked_for():
    cases = [
        hg.Case(name=f"{fuel}, {catch}", fill={"Fuel": fuel}, scale={"Cargo": catch})
        for fuel, catch in ((98, 0), (50, 1), (10, 1), (10, 0.2))
    ]
    tank = dict(name="Fuel", x=(5, 10), fluid="diesel")
    vessel = listed(weights=[LISTED, WEIGHTS[2]], tanks=[tank], cases=cases)
    assert missing_conditions(vessel, cases) == []
    for place, words in enumerate(["for the grounds", "from the grounds", "and a full", "20 %"]):
        (lacking,) = missing_conditions(vessel, cases[:place] + cases[place + 1 :])
        assert words in lacking


@pytest.mark.slow
@pytest.mark.parametrize("thickness", [10, None])
def test_lengthening_asks_for_new_bulwarks_only_if_it_has_not_weighed_them(thickness):
    structure = STRUCTURE | dict(counted=False, bulwark=thickness)
    short = listed(structure=structure, decks=[dict(name="Main", z="deck", bulwark=1)])
    done = hg.lengthen(short, at=30, by=5)
    assert done.vessel.weights[1].mass == approx(5 * (38 if thickness else 36) * PLATE, abs=0.002)
    assert any("new bulwarks" in each for each in done.table.notices) == (not thickness)
