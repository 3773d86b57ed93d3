"""The material of a part, which knows only its density, and the grade to order."""

from __future__ import annotations

from hullgeo.hulls.panels import MATERIALS
from hullgeo.subjects.structure.iso.materials import STEELS, kind_of
from hullgeo.subjects.structure.iso.unused import rule_key
from hullgeo.subjects.structure.scantlings.sizing import ISO
from hullgeo.vessel.profiles import Profile
from hullgeo.vessel.structure import USUAL_ALLOY, Structure
from hullgeo.vessel.vessel import Vessel

_TIMBER = "timber"


def hull_density(vessel: Vessel) -> float:
    """The density in t/m³ of the first hull that names its material, or else the structure's."""
    platings = (getattr(hull, "plating", None) for hull in vessel.hulls)
    own = next((plating.material for plating in platings if plating and plating.material), None)
    return own or (vessel.structure or Structure()).material


def is_laid_up(density: float) -> bool:
    """Whether it is GRP, which is laid up in a mould and is not cut from sheets."""
    return kind_of(density) == "grp"


def material_name(density: float, profile: Profile | None = None) -> str:
    """Its name in a vessel file, or else its density."""
    if profile and profile.is_timber:
        return _TIMBER
    return next((name for name, own in MATERIALS.items() if own == density), f"{density:g} t/m³")


def grade_of(vessel: Vessel, density: float, *, is_bar: bool = False) -> str:
    """The alloy or the yield stress that the scantlings count on, or "" if it is no metal."""
    given, kind = vessel.structure or Structure(), kind_of(density)
    if kind not in ("steel", "aluminium") or given.rule == "herreshoff":
        return ""
    stress = given.yield_stress if kind == kind_of(hull_density(vessel)) else None  # the hull's
    if kind == "steel":
        return f"ReH {stress or min(STEELS):g} N/mm²"
    if is_bar and given.stiffener_alloy and rule_key(given, vessel) == ISO:
        return _with_temper(given.stiffener_alloy)
    if not stress:
        return _with_temper(given.alloy or USUAL_ALLOY)
    return f"{_with_temper(given.alloy or '')} Rp0.2 {stress:g} N/mm² as welded".strip()


def _with_temper(alloy: str) -> str:
    """An alloy that is hardened by heat has its judged strength only in the right temper."""
    return f"{alloy}-T6" if alloy.startswith("6") and "-" not in alloy else alloy


def material_word(vessel: Vessel, name: str, grade: str) -> str:
    """What a sheet calls the material of this name and grade."""
    word = vessel.title_block._word(name) if name in (*MATERIALS, _TIMBER) else name
    return f"{word} {grade}".strip()
