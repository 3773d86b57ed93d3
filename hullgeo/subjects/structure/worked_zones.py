"""The masses of the zones of plating, as steps of the workings."""

from __future__ import annotations

from collections.abc import Sequence
from math import isfinite

from hullgeo.base.workings.page import FROM_FILE, Page, step
from hullgeo.subjects.structure.plating import PlatingZone, plate_mass
from hullgeo.vessel.structure import Structure


def worked_plating(zone: PlatingZone, name: str, number: int, page: Page) -> float:
    """The zone's mass in t. Where its plates differ, its thickness and density are their means."""
    if not (page.shown and isfinite(zone.mass) and zone.mass):
        return zone.mass
    density = zone.mass / plate_mass(zone.area, zone.thickness, 1)
    mass = plate_mass(
        page.given(zone.area, f"A{number}", f"{name}: area", "m²"),
        page.given(zone.thickness, f"t{number}", f"{name}: mean thickness", "mm", "As fitted"),
        page.given(density, f"ρ{number}", f"{name}: density", "t/m³", FROM_FILE),
    )
    return step(mass, f"P{number}", name, "t")


def worked_framing(
    structure: Structure, zones: Sequence[PlatingZone], plating: Sequence[float], page: Page
) -> float:
    """The mass of all framing in t, for these masses of the zones' `plating`."""
    if not structure.rule:
        share = page.given(structure.framing, "s", "Framing, over the plating", "%", FROM_FILE)
        return step(sum(plating) * share / 100, "Ws", "Framing", "t")
    source = "The members of the scantlings, with the extras"
    masses = (
        page.given(zone.framing, f"S{n}", f"Framing: {zone.key.replace('_', ' ')}", "t", source)
        for n, zone in enumerate(zones, start=1)
    )
    return step(sum(masses), "Ws", "Framing", "t")
