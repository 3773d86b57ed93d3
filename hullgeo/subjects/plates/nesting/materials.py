"""The material of a part, which knows only its density."""

from __future__ import annotations

from hullgeo.hulls.panels import MATERIALS
from hullgeo.subjects.structure.iso.materials import kind_of
from hullgeo.vessel.profiles import Profile
from hullgeo.vessel.structure import Structure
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


def material_word(vessel: Vessel, name: str) -> str:
    """What a sheet calls the material of this name."""
    return vessel.title_block._word(name) if name in (*MATERIALS, _TIMBER) else name
