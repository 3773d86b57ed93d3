"""ISO 12215-5:2008 against published examples, and three boats worked out apart from this code."""

from typing import NamedTuple

import pytest

import hullgeo as hg
from hullgeo.subjects.structure.iso import materials, members, pressures, sizes, wet_deck
from hullgeo.subjects.structure.iso.basis import Loading
from hullgeo.subjects.structure.iso.craft import Craft, LoadedArea


def printed(*figures):
    """Figures as they were printed, so within half a unit of their last digit and a hair."""
    return [
        pytest.approx(float(each), abs=0.55 * 10 ** -len(each.partition(".")[2]))
        for each in " ".join(figures).split()
    ]


class Worked(NamedTuple):
    """A boat and her figures at 0.5 L, with kZ = 0.5. A triple is bottom, side and deck."""

    craft: Craft
    density: float
    keys: dict
    panel: tuple[float, float]  # m
    factors: str  # nCG, the bases of bottom and deck, kAR, and the plates' design stress
    planing: str  # the base and kAR
    pressures: str
    thicknesses: str
    least: str
    stiffener: str  # its pressure, design stress, modulus and web area

    @property
    def material(self):
        return materials.material_of(self.density, hg.Structure(**self.keys))


BOATS = {
    "aluminium": Worked(
        *(Craft("b", 18000, 12.6, 3.8, 18, 24), 2.66, {"alloy": "5083-H111"}, (0.35, 1.0)),
        *("1.966 80.88 19.01 0.865 112.5", "103.71 0.620"),
        *("58.97 31.69 12.06", "5.67 4.15 2.56", "4.02 3.54 2.11", "56.65 87.5 18.88 1.98"),
    ),
    "plywood": Worked(
        *(Craft("c", 4500, 9.2, 2.7, 12, 8), 0.5, {"plies": 9, "face_grain": "along"}, (0.4, 0.9)),
        *("0.535 58.53 17.82 0.662 18.54", "25.63 0.480"),
        *("21.32 13.91 6.49", "9.59 7.75 5.29", "7.39 7.03 5.36", "12.67 29.6 11.55 6.41"),
    ),
    "grp": Worked(
        *(Craft("a", 8500, 10.5, 3, 15, 0, True), 1.5, {"glass_content": 35}, (0.5, 0.9)),
        *("3 57.60 21.90 0.666 67.40", ""),
        *("35.20 24.29 13.38", "7.98 6.63 4.92", "3.92 3.73 2.92", "21.63 42.8 17.06 1.84"),
    ),
}
every_boat = pytest.mark.parametrize("boat", BOATS.values(), ids=BOATS)
PLATE = members.plate("Plate", "bottom", 0.3)


@every_boat
def test_the_factors_and_base_pressures(boat):
    craft, on = boat.craft, LoadedArea.of_panel(*(1000 * side for side in boat.panel))
    assert [pressures.length_factor(0.5, craft.load_factor)] == printed("0.9168")
    found = craft.load_factor, craft.bottom_base, craft.deck_base, craft.area_factor(on)
    assert [*found, boat.material.plate_stress] == printed(boat.factors)
    if boat.planing:
        assert [craft.planing_base, craft.area_factor(on, planing=True)] == printed(boat.planing)


@every_boat
def test_the_plating(boat):
    craft, on = boat.craft, LoadedArea.of_panel(*(1000 * side for side in boat.panel))
    loads = [craft.bottom(on, 0.5), craft.side(on, 0.5, 0.5), craft.deck(on, 0.5)]
    assert loads == printed(boat.pressures)
    rows = [
        members.plated(PLATE, boat.material, Loading(load), boat.panel, (0, 0)) for load in loads
    ]
    assert [row.required for row in rows] == printed(boat.thicknesses)
    least = [
        boat.material.least_thickness(zone, craft.speed, craft.mass, craft.length)
        for zone in ("bottom", "side", "deck")
    ]
    assert least == printed(boat.least)


@every_boat
def test_the_bottom_stiffener(boat):
    load = boat.craft.bottom(LoadedArea.of_stiffener(*(1000 * side for side in boat.panel)), 0.5)
    row = members.stiffened(PLATE, boat.material, Loading(load), *boat.panel, (0, 0))
    found = [load, boat.material.bending_stress, row.required, row.web_area]
    assert found == printed(boat.stiffener)
    if boat.material.kind == "grp":
        assert [row.inertia] == printed("6.17")


def test_the_four_metre_boat_that_was_published_from_craftsoft():
    craft, tiny = Craft("d", 625, 4, 1.2, 17, 9.5), 0.4
    found = [craft.load_factor, craft.bottom_base, craft.planing_base, craft.deck_base]
    assert found == printed("0.916 40.084 20.567 16.0")
    assert [pressures.least_motor_side(4, tiny)] == printed("1.440")
    # The publication prints 5.279, which is for a power of 0.333. The standard has 0.33.
    assert [pressures.least_motor_bottom(625, 4, tiny)] == printed("5.206")


def test_the_standards_plywood_example_e3():
    found = [materials.plywood_along(0.6, 7), materials.plywood_across(0.6, 7)]
    assert found == printed("43 33")
    plywood = materials.material_of(0.6, hg.Structure(plies=7, face_grain="across"))
    assert [members.plated(PLATE, plywood, Loading(60), (0.45, 1), (0, 0)).required] == printed(
        "19.2"
    )


def test_the_standards_stiffener_example_g55():
    assert [sizes.section_modulus(1, 28, 280, 800, 1)] == printed("418")  # N·m


def test_the_standards_laminate_example_c32():
    assert [materials.laminate_thickness(3.35, 0.39)] == printed("5.68")


def test_a_laminates_density_is_that_of_its_glass_and_resin():
    mixed = 1 / (0.3 / 2.56 + 0.7 / 1.2)
    assert materials.laminate_density(0.3) == pytest.approx(mixed)
    assert hg.Structure(material="grp").material == pytest.approx(mixed, rel=1e-4)


def test_the_example_in_the_tests_of_the_program_etrave():
    craft, on = Craft("b", 26900, 10.8, 3.6, 15, 10), LoadedArea.of_panel(400, 1000)
    load = craft.bottom(on, 4 / 10.8)
    thickness = sizes.plate_thickness(400, 1, load, sizes.aspect_factor(400, 1000), 60.9)
    found = [pressures.length_factor(4 / 10.8, craft.load_factor), craft.area_factor(on)]
    assert [*found, load, thickness] == printed("0.809 0.839 48.6 7.99")


def test_the_wet_deck_in_the_tests_of_a_program_for_germanischer_lloyds_rule():
    factors = wet_deck.impact_area_factor(1, 0.51, 3, wet_deck.LEAST_FOR_PLATES)
    factors *= wet_deck.deadrise_factor(16, 12) * wet_deck.place_factor(0.75)
    assert [wet_deck.slamming_pressure(factors, 15, 0.40753, 10, 0.2)] == printed("12.953")


def test_the_factors_at_their_limits():
    assert [sizes.aspect_factor(1, r) for r in (1, 2, 2.01)] == printed("0.308 0.497 0.500")
    assert [sizes.curvature_factor(c, 1) for c in (0.03, 0.1, 0.19)] == printed("1.000 0.767 0.500")
    # 0.5 V / m^0.17 replaces a greater nCG, but takes it no lower than 3, nor over 7.
    fast = [pressures.load_factor(7, 2.4, 15, speed, 2000) for speed in (20, 30, 60)]
    assert fast == pytest.approx([3, 15 / 2000**0.17, 7])
    # √(10 × 1.2 × √9 / 3000^0.33)
    assert [Craft("a", 3000, 9, 3, 15, 0, True, 1.2).slamming_factor] == printed("1.601")
    assert Craft("c", 3000, 9, 3, 15, 0, True, 1.2).slamming_factor == 1


@pytest.mark.parametrize(
    ("density", "keys", "stresses"),
    [
        (7.85, {}, (0.9 * 235, 0.8 * 235, 0.45 * 235)),
        (7.85, {"yield_stress": 355}, (0.6 * 490, 0.8 * 355, 0.45 * 355)),
        (2.66, {"alloy": 6082}, (0.6 * 170, 0.7 * 115, 0.4 * 115)),
        (2.66, {"alloy": "5383", "stiffener_alloy": "6061-T6"}, (0.9 * 145, 0.7 * 115, 0.4 * 115)),
        (0.6, {"timber": "oak"}, (0.5 * 0.6**0.5 * 36.5, 0.4 * 77, 0.4 * 11)),
        (1.5, {"tested_laminate": True}, (0.5 * 152.18, 0.5 * 85, 0.5 * 62)),
    ],
)
def test_the_design_stresses(density, keys, stresses):
    found = materials.material_of(density, hg.Structure(**keys))
    assert (found.plate_stress, found.bending_stress, found.shear_stress) == pytest.approx(stresses)
