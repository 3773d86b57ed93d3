"""What every method shares: the Froude number, the friction line, and the limits of a series."""

from __future__ import annotations

import numpy as np

from hullgeo.base.workings.page import step
from hullgeo.floating.loaded_vessel import GRAVITY
from hullgeo.geometry.arrays import Floats


def froude_number(speeds: Floats, length: float) -> Floats:
    froude: Floats = speeds / np.sqrt(GRAVITY * length)
    return step(froude, "Fn", "Froude number")


def friction_coefficient(reynolds: Floats, tag: str = "", of: str = "") -> Floats:
    """Cf by the ITTC line. `tag` ends its symbol, and `of` its name."""
    reynolds = step(reynolds, f"Rn{tag}", f"Reynolds number{of}")
    cf: Floats = 0.075 / (np.log10(reynolds) - 2) ** 2
    return step(cf, f"CF{tag}", f"Friction coefficient{of}", "", "ITTC 1957 correlation line")


def outside(*limits: tuple[str, float, float, float]) -> list[str]:
    """A fault for each name and value that is not from its least to its most."""
    return [
        f"{name} is {value:.2f}, not from {low:g} to {high:g}"
        for name, value, low, high in limits
        if not low <= round(value, 2) <= high
    ]
