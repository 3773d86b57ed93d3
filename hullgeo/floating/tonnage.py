"""Gross and net tonnage by the 1969 Convention, on the moulded solids."""

from __future__ import annotations

import numpy as np

from hullgeo.base.table import Column
from hullgeo.base.workings.page import FROM_FILE, UNSHOWN, Page, step
from hullgeo.base.workings.traced import Guard
from hullgeo.geometry.booleans import unite
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.vessel import Vessel

_GROSS, _NET = "Tonnage Convention 1969, reg. 3", "Tonnage Convention 1969, reg. 4"
_LEAST_VOLUME = Guard(1e-10)  # m³, at which K is zero


@once_per_vessel
def _enclosed_volume(vessel: Vessel) -> float:
    appendages = [body.solid for body in vessel.appendage_bodies if body.kind != "hull"]
    return unite([vessel.body, *vessel.deckhouse_solids, *appendages]).volume


def measure_tonnage(vessel: Vessel, page: Page = UNSHOWN) -> dict[Column, float]:
    """Unrounded gross and net tonnage, of all hulls, superstructures, deckhouses and appendages."""
    page.heading("Gross tonnage")
    volume = page.given(_enclosed_volume(vessel), "V", "Volume of all enclosed spaces", "m³")
    gross = step(
        step(_factor(volume), "K1", "Factor for the volume", "", _GROSS) * volume,
        "GT",
        "Gross tonnage",
        "",
        _GROSS,
    )
    page.heading("Net tonnage")
    return {
        Column("tonnage_volume", "Volume for tonnage", "m³", 2): volume,
        Column("cargo_volume", "Cargo volume", "m³", 2): vessel._complement.usual.cargo_volume,
        Column("gross_tonnage", "Gross tonnage", "", 1): gross,
        Column("net_tonnage", "Net tonnage", "", 1): _net(vessel, gross, page),
    }


def _factor(volume: float) -> float:
    factor: float = 0.2 + 0.02 * np.log10(volume)
    return factor


def _net(vessel: Vessel, gross: float, page: Page) -> float:
    complement, given = vessel._complement, page.given
    service = complement.usual
    volume = given(service.cargo_volume, "Vc", "Volume of the cargo spaces", "m³", FROM_FILE)
    draft = given(vessel.moulded.draft, "d", "Moulded draft", "m")
    depth = given(vessel.moulded.depth, "D", "Moulded depth", "m")
    name = "Factor for cargo, which is nil with no cargo space"
    k2 = step(_factor(np.maximum(volume, _LEAST_VOLUME)), "K2", name, "", _NET)
    cargo = np.maximum(k2 * volume * np.minimum(4 * draft / (3 * depth), 1) ** 2, 0.25 * gross)
    net = step(cargo, "NTc", "Term for cargo, at least 0.25 GT", "", _NET)
    if complement.is_passenger_ship:
        berthed = given(service.cabin_passengers, "N1", "Passengers in cabins", "", FROM_FILE)
        others = (complement.passengers or 0) - service.cabin_passengers
        others = given(others, "N2", "Other passengers", "", FROM_FILE)
        k3 = step(1.25 * (gross + 10000) / 10000, "K3", "Factor for passengers", "", _NET)
        net += k3 * (berthed + others / 10)
    least: float = np.maximum(net, 0.3 * gross)
    return step(least, "NT", "Net tonnage, at least 0.3 GT", "", _NET)
