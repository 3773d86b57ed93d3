"""The name of a material, of which a part knows only the density."""

from __future__ import annotations

from hullgeo.hulls.panels import MATERIALS
from hullgeo.vessel.vessel import Vessel

LAID_UP = "grp"  # it is laid up in a mould, and is not cut from sheets


def material_name(density: float) -> str:
    """Its name in a vessel file, or else its density."""
    return next((name for name, own in MATERIALS.items() if own == density), f"{density:g} t/m³")


def material_word(vessel: Vessel, density: float) -> str:
    """Its name on a sheet."""
    name = material_name(density)
    return vessel.title_block._word(name) if name in MATERIALS else name
