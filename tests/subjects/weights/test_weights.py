import numpy as np
import pytest
from pytest import approx

import hullgeo as hg
from tests import shapes
from tests.samples import sample

STEEL = 7.85e-3  # t for each m² and mm


def rows(vessel, **options):
    return {row["name"]: row for row in hg.weight_estimate(vessel, **options).rows}


def test_the_pontoons_plating_from_its_closed_form_areas():
    """Three boxes 57 × 6 × 3.4, joined by a deck 0.3 deep over two gaps of 5.5."""
    structure = hg.Structure(bottom=10, side=8, deck=7, bulkhead=6, thickness=5, counted=False)
    found = rows(sample("pontoon").replace(structure=structure))
    section = 3 * 6 * 3.4 + 11 * 0.3
    walls = 2 * 75 * 3 + 2 * 76.5 * 5.1
    expected = {
        "Bottom": (57 * 29, 10),
        "Side": (57 * (2 * 3.4 + 4 * 3.1) + 2 * section, 8),
        "Deck": (57 * 29, 7),
        "Bulkhead": (5 * section, 6),
        "Inner deck": (3 * 57 * 6, 5),
        "Deckhouse": (walls + 52 * 23 + 47.5 * 6 + 2 * 47.5 * 29, 5),
    }
    for zone, (area, thickness) in expected.items():
        row = found[f"{zone} plating"]
        assert (row["area"], row["mass"]) == approx((area, area * thickness * STEEL)), zone
    assert found["Bottom plating"]["vcg"] == approx(3.1 * 11 / 29)
    assert found["Lightship"]["mass"] == 1923.557  # the first case's, with nothing added


def barge(**values):
    return shapes.pontoons(
        draft=2,
        structure=hg.Structure(thickness=10, bottom=12, framing=25),
        weights=[
            hg.Weight(name="Winch", mass=20, cog=(10, 0, 11), group="lightship", cost=5000),
            hg.Weight(name="Cargo", mass=3000, cog=(50, 0, 6), group="payload"),
        ],
        **values,
    )


BARGE_STEEL = 1.25 * STEEL * (2000 * 12 + 4400 * 10)


def test_totals_margin_and_cost():
    service = hg.Service(speed=10, range=1200, power=500, crew=4, fuel_rate=200)
    prices = hg.Prices(structure=2000, power=300, overhead=10)
    found = hg.weight_summary(barge(service=service, prices=prices))
    consumables = 500 * 120 * 200e-6 * 1.1 + 4 * 5 * 0.105
    assert (found.structure_mass, found.lightship) == approx((BARGE_STEEL, BARGE_STEEL + 20))
    assert (found.consumables, found.deadweight) == approx((consumables, consumables + 3000))
    assert found.margin == approx(4100 - BARGE_STEEL - 3020 - consumables)
    assert found.payload_capacity == approx(found.payload + found.margin)
    assert found.cost == approx(1.1 * (2000 * BARGE_STEEL + 5000 + 150_000))


def test_load_cases_carry_the_structure_and_follow_the_hull():
    cases = [hg.Case(name="Light", omit="Cargo"), hg.Case(name="Heavy", scale={"Structure": 1.1})]
    vessel = barge(cases=cases)
    light = hg.floating_position(vessel, case="Light")
    assert light.displacement == approx(BARGE_STEEL + 20)
    assert light.kg == approx(
        (1.25 * STEEL * 10 * (2000 * 10 + 2400 * 5) + 220) / light.displacement
    )
    assert hg.weight_summary(vessel, case="Heavy").structure_mass == approx(1.1 * BARGE_STEEL)
    longer = vessel.replace(hulls=[vessel.hulls[0].replace(length=110)])
    gain = hg.floating_position(longer, case="Light").displacement - light.displacement
    assert gain == approx(1.25 * STEEL * 10 * (20 * 12 + 40 * 10))


def test_a_hulls_own_plating_comes_first_and_agrees_with_its_plates():
    vessel = sample("flat_plate").replace(structure=hg.Structure(thickness=3, counted=False))
    shell = sum(rows(vessel)[f"{zone} plating"]["mass"] for zone in ("Bottom", "Side", "Deck"))
    assert shell == approx(hg.plate_table(vessel).mass.sum())


def test_what_would_mislead_is_said():
    with pytest.raises(hg.InputError, match='"side" is missing'):
        shapes.pontoons(structure=hg.Structure(bottom=8))
    weights = [hg.Weight(name=name, mass=9, cog=(50, 0, 5)) for name in ("Lightship", "Sand")]
    vessel = barge().replace(weights=weights, draft=0.1)
    said = " ".join(hg.weight_summary(vessel).notices)
    assert all(words in said for words in ("counted = false", "lightship: Sand", "more than it"))
    assert "counted = false" in hg.floating_position(vessel).notices[0]


def test_tonnage():
    assert hg.particulars(shapes.pontoons(25, 10, 4, draft=2)).gross_tonnage == approx(260)
    assert hg.particulars(shapes.pontoons(25, 10, 4, draft=2)).net_tonnage == approx(0.3 * 260)
    house = hg.Deckhouse(name="House", x=(0, 50), y=(-10, 10), z=(8, 15))  # sunk by 2 m
    gross = (0.2 + 0.02 * np.log10(25000)) * 25000
    for passengers, counted in ((12, 0), (110, 10 + 100 / 10)):
        service = hg.Service(cargo_volume=10000, passengers=passengers, cabin_passengers=10)
        found = hg.particulars(shapes.pontoons(draft=7, deckhouses=[house], service=service))
        net = 2800 * (28 / 30) ** 2 + 1.25 * (gross + 10000) / 10000 * counted
        assert (found.gross_tonnage, found.net_tonnage) == approx((gross, net))


def test_plating_that_names_no_material_is_of_the_structures():
    hull = hg.Pontoon(length=10, beam=4, depth=2, plating=hg.Plating(bottom=6))
    vessel = hg.Vessel(hulls=[hull], structure=hg.Structure(material="aluminium", thickness=4))
    assert rows(vessel)["Bottom plating"]["mass"] == approx(40 * 6 * 2.66e-3)
    assert hg.plate_table(vessel).mass.sum() == approx((40 * 6 + 96 * 4) * 2.66e-3)


def test_hulls_in_one_plane_keep_their_own_plating():
    hulls = [
        hg.Box(x=x, y=(-2, 2), z=(0, 2), plating=hg.Plating(thickness=thickness))
        for x, thickness in (((0, 10), 10), ((10, 30), 5))
    ]
    found = rows(hg.Vessel(hulls=hulls, structure=hg.Structure(framing=0)))["Lightship"]
    moment = 10 * 120 * 5 + 5 * (240 * 20 + 8 * 30)
    assert (found["mass"], found["lcg"], found["tcg"]) == approx((2520 * STEEL, moment / 2520, 0))


def test_a_case_may_put_its_own_structure_in_place_of_the_estimate():
    case = hg.Case(name="Weighed", weights=[hg.Weight(name="Structure", mass=100, cog=(50, 0, 5))])
    found = hg.weight_summary(barge(cases=[case], prices=hg.Prices(structure=2, outfit=9)))
    assert (found.structure_mass, found.lightship, found.cost) == approx((100, 120, 5200))


def test_cargo_tanks_hold_no_fuel_for_the_voyage():
    tanks = [
        hg.Tank(name="Research fuel", x=(0, 2), z=(0, 0.1), fluid="diesel"),
        hg.Tank(name="Cargo oil", x=(40, 60), fluid="diesel", group="payload"),
    ]
    vessel = barge(tanks=tanks, service=hg.Service(speed=10, range=1000, power=500))
    assert rows(vessel)["Fuel for 1000 nm"]["lcg"] == approx(1)
    assert "the tanks hold 3.4 t" in " ".join(hg.weight_estimate(vessel).notices)


def test_there_is_no_cost_without_a_power():
    powering = hg.Powering(method="michell", cw=[[8, 0.001], [12, 0.002]])
    vessel = barge(powering=powering, service=hg.Service(speed=13), prices=hg.Prices(power=300))
    with pytest.raises(hg.InputError, match="beyond the test data"):
        hg.weight_summary(vessel)
