"""Gross and net tonnage by the 1969 Convention, on the moulded solids."""

from __future__ import annotations

from math import log10

from hullgeo.base.table import Column
from hullgeo.geometry.booleans import unite
from hullgeo.vessel.loading import Service
from hullgeo.vessel.vessel import Vessel

_LEAST_PASSENGERS = 13


def measure_tonnage(vessel: Vessel) -> dict[Column, float]:
    """Unrounded gross and net tonnage, of all hulls, superstructures, deckhouses and appendages."""
    appendages = [body.solid for body in vessel.appendage_bodies if body.kind != "hull"]
    volume = unite([vessel.body, *vessel.deckhouse_solids, *appendages]).volume
    service, immersion = vessel.service or Service(), vessel.moulded.draft / vessel.moulded.depth
    gross = _tons(volume)
    return {
        Column("tonnage_volume", "Volume for tonnage", "m³", 2): volume,
        Column("cargo_volume", "Cargo volume", "m³", 2): service.cargo_volume,
        Column("gross_tonnage", "Gross tonnage", "", 1): gross,
        Column("net_tonnage", "Net tonnage", "", 1): _net(gross, immersion, service),
    }


def _tons(volume: float) -> float:
    return max(0.2 + 0.02 * log10(volume), 0) * volume if volume > 0 else 0.0


def _net(gross: float, immersion: float, service: Service) -> float:
    cargo = _tons(service.cargo_volume) * min(4 / 3 * immersion, 1) ** 2
    berthed = service.cabin_passengers
    others = max((service.passengers or 0) - berthed, 0)
    people = berthed + others / 10 if berthed + others >= _LEAST_PASSENGERS else 0
    return max(max(cargo, 0.25 * gross) + 1.25 * (gross + 10000) / 10000 * people, 0.3 * gross)
