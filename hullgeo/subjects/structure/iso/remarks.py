"""The figures that the standard starts from, and what its verdicts rest on."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from hullgeo.base.errors import some_of
from hullgeo.base.notices import Note
from hullgeo.subjects.structure.iso.boat import Boat
from hullgeo.subjects.structure.iso.materials import Material, kind_of, laminate_density
from hullgeo.subjects.structure.scantlings.knuckles import KNUCKLE
from hullgeo.subjects.structure.scantlings.rule import SHELL, Requirement
from hullgeo.vessel.shell_plating import own_densities

NO_CATEGORY = "no design_category is given in [service], so A is taken, the severest"

_SAME_DENSITY = 0.02
_STRONGEST_WELD = 165  # N/mm²: no welded aluminium has a higher yield stress


def terms(boat: Boat) -> dict[tuple[str, str, str], float]:
    craft = boat.craft
    found = {
        ("waterline_length", "Waterline length L", "m"): craft.length,
        ("loaded_mass", "Loaded mass m", "t"): boat.load.mass,
        ("chine_beam", "Chine beam at 0.4 L", "m"): craft.chine_beam,
        ("deadrise", "Deadrise at 0.4 L", "°"): craft.deadrise,
        ("design_speed", "Speed V", "kn"): craft.speed,
        ("category_factor", "Category factor kDC", ""): craft.category_factor,
        ("load_factor", "Dynamic load factor nCG", ""): craft.load_factor,
        ("bottom_base", "Base pressure, bottom", "kN/m²"): craft.bottom_base,
    }
    if craft.is_sailing:
        found["slamming_factor", "Slamming factor kSLS", ""] = craft.slamming_factor
    else:
        found["planing_base", "Base pressure, planing", "kN/m²"] = craft.planing_base
    return found | {
        ("deck_base", "Base pressure, deck", "kN/m²"): craft.deck_base,
        ("plate_stress", "Design stress of plates", "N/mm²"): boat.material.plate_stress,
        ("stiffener_stress", "Design stress of stiffeners", "N/mm²"): boat.material.bending_stress,
        ("stiffener_spacing", "Stiffener spacing", "m"): boat.spacing,
        ("transverse_spacing", "Spacing of transverses", "m"): boat.frames,
    }


def with_provisos(boat: Boat, row: Requirement, material: Material) -> Requirement:
    """The row with the input that it lacks, and with what in it has only one source."""
    unconfirmed = [row.unconfirmed]
    if material.kind == "plywood":
        unconfirmed.append(f"the strength of {'timber' if row.is_profile else 'plywood'}")
    if row.zone in SHELL and row.zone != "deck":
        if boat.crafts[-1].slamming_factor > 1:
            unconfirmed.append("the factor kSLS")
        if boat.righting_lever is None:
            row = replace(row, lacks="give the weights, since kSLS follows from the GZ curve")
        if not (boat.survey.speed or boat.is_sailing):
            row = replace(row, lacks="give the top speed as speed in [service]")
    if material.kind == "aluminium" and material.strength > _STRONGEST_WELD:
        row = replace(row, lacks="give the alloy, or its yield_stress as welded")
    if row.kind == "plate" and not boat.given.rule:
        for assumed in _assumed_spacings(boat):
            row = row.assuming(f"{assumed} is assumed")
    return replace(row, unconfirmed=", ".join(filter(None, unconfirmed)))


def notices(boat: Boat) -> list[str]:
    craft, material = boat.craft, boat.material
    kind = "a sailing boat" if craft.is_sailing else f"a motor boat of {craft.speed:.3g} knots"
    kind += " and as a sailing boat" if len(boat.crafts) > 1 else ""
    left_out = (
        "the hull girder, buckling, windows, and the seats of engines, keels, rudders and rig"
    )
    if boat.survey.is_multihull:
        left_out = f"the loads between the hulls, {left_out}"
    found: list[str] = [
        Note(
            f"the vessel is taken as {kind} in category {craft.category.upper()}, of "
            f"{boat.load.mass:.4g} t ({boat.load.source}), in {material.description}"
        ),
        Note("the 2019 edition has replaced this one, and these sizes certify nothing"),
        Note(f"these are not checked: {left_out}"),
        Note(
            f"a span ends at a keel, chine, bilge or deck edge that turns by {KNUCKLE:g}° or more"
        ),
    ]
    if boat.load.category is None:
        found.append(NO_CATEGORY)
    if assumed := list(_assumed_spacings(boat)):
        found.append(Note(f"assumed, where [structure] says nothing: {', '.join(assumed)}"))
    if any(space.tank.within_hull for space in boat.load.tanks):
        found.append(Note("a tank's walls are sized, but are weighed only if they are bulkheads"))
        found.append(Note("a tank's top and floor are sized only if they are a deck or the shell"))
    if own := some_of(boat.cargo.left_out):
        found.append(Note(f"these weights are taken as lightship, and load no deck: {own}"))
    if material.kind == "grp":
        found += _laminate_notices(boat)
    return found


def _assumed_spacings(boat: Boat) -> Iterator[str]:
    grid = None if boat.is_longitudinal else boat.survey.built.datum.frame_spacing
    if not (boat.given.stiffener_spacing or grid):
        yield f"a stiffener_spacing of {boat.spacing:g} m"
    if boat.is_longitudinal and not boat.given.web_spacing:
        yield f"a web_spacing of {boat.frames:g} m"


def _laminate_notices(boat: Boat) -> list[str]:
    own = [each for each in own_densities(boat.survey.built.shapes) if kind_of(each) == "grp"]
    stated = min(own, default=boat.material.density)
    true = laminate_density(boat.material.glass)
    if abs(stated / true - 1) < _SAME_DENSITY:
        return []
    return [
        f"the laminate is weighed at {stated:.3g} t/m³, but its glass_content gives {true:.3g}; "
        "correct material or glass_content"
    ]
