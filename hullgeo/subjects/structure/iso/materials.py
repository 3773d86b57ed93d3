"""The materials of ISO 12215-5:2008, with their design stresses in N/mm²."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil

import numpy as np

from hullgeo.base.workings.formulas import as_step, minimum, sqrt
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.hulls.panels import MATERIALS
from hullgeo.subjects.structure.iso import sizes
from hullgeo.subjects.structure.iso.pressures import Value
from hullgeo.subjects.structure.scantlings.rule import is_aluminium, is_steel
from hullgeo.vessel.structure import USUAL_ALLOY, Structure, welded_strengths

STEELS = {235: 400, 315: 470, 355: 490}  # F.1: the tensile strength for each yield stress
# E.1: the strengths in bending and in shear, and the density in t/m³.
TIMBERS = {"douglas fir": (74, 8.9, 0.52), "sitka spruce": (53, 6.9, 0.39), "oak": (77, 11, 0.69)}
UNTESTED = 0.8  # C.1.4
_OF_LAMINATES = {
    "σuf": "Bending strength",
    "σut": "Tensile strength",
    "σuc": "Compressive strength",
    "τu": "Shear strength",
    "E": "Modulus of elasticity",
}
_PLYWOOD_SHEETS = (4, 6, 9, 12, 15, 18, 22, 25)  # mm


@as_step("σd", "Design stress of plates", "N/mm²", "10.3.1")
def metal_plate_stress(tensile_strength: float, yield_stress: float) -> float:
    """10.3.1: the design stress of metal plating. Aluminium has its welded strengths."""
    return minimum(0.6 * tensile_strength, 0.9 * yield_stress)


def metal_stiffener_stresses(kind: str, yield_stress: float) -> tuple[float, float]:
    """11.3: the design stresses of a metal stiffener, in bending and in shear."""
    bending, shear = (0.8, 0.45) if kind == "steel" else (0.7, 0.4)
    return _of_stiffeners(bending * yield_stress, shear * yield_stress)


@as_step("σd", "Design stress of plates", "N/mm²", "10.2.1 and 10.4.1")
def nonmetal_plate_stress(bending_strength: float) -> float:
    """10.2.1 and 10.4.1: the design stress of GRP or plywood plating."""
    return 0.5 * bending_strength


def timber_stresses(bending_strength: float, shear_strength: float) -> tuple[float, float]:
    """11.3: the design stresses of a solid timber, in bending and in shear."""
    return _of_stiffeners(0.4 * bending_strength, 0.4 * shear_strength)


def laminate_stresses(tension: float, compression: float, shear: float) -> tuple[float, float]:
    """11.3: the design stresses of a GRP stiffener, in bending and in shear, from its strengths."""
    return _of_stiffeners(0.5 * minimum(tension, compression), 0.5 * shear)


def _of_stiffeners(bending: float, shear: float) -> tuple[float, float]:
    bending = step(bending, "σds", "Design stress of stiffeners", "N/mm²", "11.3")
    return bending, step(shear, "τd", "Design shear stress of stiffeners", "N/mm²", "11.3")


@as_step("σuf", "Bending strength along the face grain", "N/mm²", "E.2")
def plywood_along(density: float, plies: int) -> float:
    """E.2: the bending strength along the face grain, for a density in t/m³."""
    return sqrt(density) * (68 - 2 * plies + 0.03 * plies**2)


@as_step("σuf", "Bending strength across the face grain", "N/mm²", "E.2")
def plywood_across(density: float, plies: int) -> float:
    """E.2: the bending strength across the face grain, for a density in t/m³."""
    return sqrt(density) * (11 + 6.5 * plies - 0.28 * plies**2)


def laminate_strengths(glass: float) -> tuple[float, float, float, float, float]:
    """C.4: hand-laid glass and polyester in bending, tension, compression and shear; and its E."""
    return (
        502 * glass**2 + 107,
        800 * glass**2 - 80 * glass + 37,
        150 * glass + 72,
        80 * glass + 38,
        38000 * glass - 5000,
    )


def laminate_thickness(glass_mass: float, glass: float) -> float:
    """C.1: the mm of a laminate with this many kg/m² of glass, which is this share of its mass."""
    return glass_mass * (2.56 / glass - 1.36) / 3.072


def laminate_density(glass: float) -> float:
    """C.1: the density in t/m³ of a laminate with this share of glass by mass."""
    return 1 / glass / laminate_thickness(1, glass)


def kind_of(density: float) -> str | None:
    """The kind of material that has this density in t/m³, or None if the standard has none."""
    kinds = {
        "steel": is_steel(density),
        "aluminium": is_aluminium(density),
        "plywood": 0.35 <= density <= 0.85,
        "grp": 1.3 <= density <= 1.9,
    }
    return next((kind for kind, is_it in kinds.items() if is_it), None)


@dataclass(frozen=True)
class Material:
    """The plating and stiffeners of one `kind`, with their design stresses and densities in t/m³.

    `strength` sets the least thickness: a metal's yield stress, or plywood's bending strength.
    `glass` is the share of glass in a laminate's mass, and `elasticity` the laminate's E.
    """

    kind: str
    description: str
    plate_stress: float
    bending_stress: float
    shear_stress: float
    density: float
    stiffener_density: float
    strength: float = np.nan
    glass: float = np.nan
    elasticity: float = np.nan

    def least_thickness(self, zone: str, speed: float, mass: float, length: float) -> Value:
        """The least thickness in mm of the "bottom", the "side" or the "deck"."""
        if zone == "deck":
            return sizes.least_deck(self.kind, length)
        speed = speed if zone == "bottom" else 0.0
        if self.kind == "grp":
            return laminate_thickness(sizes.least_glass(speed, mass), self.glass)
        least = {"steel": sizes.least_steel, "aluminium": sizes.least_aluminium}
        return least.get(self.kind, sizes.least_plywood)(self.strength, speed, mass)

    def stocked(self, thickness: float) -> float:
        """The next thickness that is commonly sold, or can be laid up."""
        thickness -= 1e-9
        if self.kind == "plywood":
            return next((t for t in _PLYWOOD_SHEETS if t >= thickness), 3 * ceil(thickness / 3))
        return ceil(2 * thickness) / 2 if self.kind == "grp" or thickness < 3 else ceil(thickness)


def material_of(density: float, given: Structure, page: Page = UNSHOWN) -> Material | None:
    """The material of this density, with the strengths that the structure gives to it."""
    if (kind := kind_of(density)) is None:
        return None
    makers = {"steel": _steel, "aluminium": _aluminium, "plywood": _plywood, "grp": _laminate}
    return makers[kind](density, given, page)


def _stress(page: Page, value: float, symbol: str, name: str, source: str = FROM_FILE) -> float:
    return page.given(value, symbol, name, "N/mm²", source)


def _steel(density: float, given: Structure, page: Page) -> Material:
    proof = given.yield_stress or min(STEELS)
    usual = np.interp(proof, [0, *STEELS], [0, *STEELS.values()])
    tensile = given.tensile_strength or float(usual)
    proof = _stress(page, proof, "σy", "Yield stress of the steel")
    tensile = _stress(page, tensile, "σu", "Tensile strength of the steel")
    stresses = metal_plate_stress(tensile, proof), *metal_stiffener_stresses("steel", proof)
    words = f"steel of {proof:g} and {tensile:.0f} N/mm²"
    return Material("steel", words, *stresses, density, density, proof)


def _aluminium(density: float, given: Structure, page: Page) -> Material:
    proof, tensile = welded_strengths(given.alloy)
    proof, tensile = given.yield_stress or proof, given.tensile_strength or tensile
    proof = _stress(page, proof, "σyw", "Yield stress of the aluminium, as welded")
    tensile = _stress(page, tensile, "σuw", "Tensile strength, as welded")
    name = "aluminium" if given.yield_stress else f"{given.alloy or USUAL_ALLOY} aluminium"
    words, of_stiffeners = f"{name} of {proof:g} and {tensile:g} N/mm² as welded", proof
    if given.stiffener_alloy:  # the plating is the stiffener's flange, so the weaker counts
        of_stiffeners = minimum(
            _stress(
                page,
                welded_strengths(given.stiffener_alloy)[0],
                "σys",
                "Yield stress of stiffeners",
            ),
            proof,
        )
        words += f", with stiffeners of {given.stiffener_alloy}"
    plate = metal_plate_stress(tensile, proof)
    stresses = metal_stiffener_stresses("aluminium", of_stiffeners)
    return Material("aluminium", words, plate, *stresses, density, density, proof)


def _plywood(density: float, given: Structure, page: Page) -> Material:
    ways = {"along": plywood_along, "across": plywood_across}
    _, grain, plies = min(
        (ways[grain](density, plies), grain, plies)
        for grain in ([given.face_grain] if given.face_grain else ways)
        for plies in ([given.plies] if given.plies else range(5, 16, 2))
    )
    strength = ways[grain](
        page.given(density, "ρ", "Density of the plywood", "t/m³", FROM_FILE),
        page.given(plies, "n", "Plies", "", "Vessel file, or the weakest"),
    )
    in_bending, in_shear, of_timber = TIMBERS[given.timber]
    bending = _stress(page, in_bending, "σut", f"Bending strength of {given.timber}", "E.1")
    shear = _stress(page, in_shear, "τu", f"Shear strength of {given.timber}", "E.1")
    words = (
        f"plywood of {1000 * density:.0f} kg/m³ and {plies} plies, with its face grain {grain} "
        f"the short side of a panel, on {given.timber}"
    )
    stresses = nonmetal_plate_stress(strength), *timber_stresses(bending, shear)
    return Material("plywood", words, *stresses, density, of_timber, strength)


def _laminate(density: float, given: Structure, page: Page) -> Material:
    glass, factor = given.glass_content / 100, 1 if given.tested_laminate else UNTESTED
    glass = page.given(glass, "ψ", "Share of glass by mass", "", FROM_FILE)
    bending, *others, elasticity = (
        step(factor * each, *named, "N/mm²", "C.4" if given.tested_laminate else "C.4 and C.1.4")
        for each, named in zip(laminate_strengths(glass), _OF_LAMINATES.items(), strict=True)
    )
    words = f"{'a tested' if given.tested_laminate else 'an untested'} single skin of polyester"
    words += f" with {given.glass_content:g} % of glass"
    stresses = nonmetal_plate_stress(bending), *laminate_stresses(*others)
    density = laminate_density(glass) if density == MATERIALS["grp"] else density
    return Material("grp", words, *stresses, density, density, glass=glass, elasticity=elasticity)
