"""A vessel's structure as it is measured, sized and weighed."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.structure.plating import PlatingZone, measure_zones, weigh_structure
from hullgeo.subjects.structure.scantlings.sizing import Scantlings
from hullgeo.subjects.structure.scantlings.survey import Survey
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.structure import Structure
from hullgeo.vessel.vessel import Vessel


@once_per_vessel
def survey_of(vessel: Vessel) -> Survey:
    """What a rule of scantlings measures on the vessel."""
    parts = vessel.bulkheads, vessel.decks, vessel.deckhouses, vessel.fittings
    speed = max(vessel.service_in(case).speed or 0 for case in (Case(name=""), *vessel.cases))
    cases = tuple(
        case.replace(weights=(*case.weights, *(each.body for each in vessel._bulk_in(case))))
        if case.bulk
        else case
        for case in vessel.cases
    )
    return Survey(vessel._assembly, *parts, vessel.weights, cases, speed)


@once_per_vessel
def scantlings_of(vessel: Vessel) -> Scantlings:
    """The plates and stiffeners, by the structure's rule or else by BKI's."""
    return Scantlings(survey_of(vessel), vessel.structure or Structure())


def plating_of(vessel: Vessel) -> Structure:
    """The structure, with its rule's thicknesses where it gives none."""
    structure = vessel.structure or Structure()
    return scantlings_of(vessel).plating if structure.rule else structure


@once_per_vessel
def zones_of(vessel: Vessel) -> tuple[PlatingZone, ...]:
    """The zones of plating, as measured."""
    structure, framing = plating_of(vessel), None
    if structure.rule:
        structure, framing = scantlings_of(vessel).mean_plating, scantlings_of(vessel).framing
    return measure_zones(vessel._assembly, structure, vessel.bulkheads, vessel.decks, framing)


def _structure_weight(vessel: Vessel) -> Iterator[Weight]:
    if vessel.structure and vessel.structure.counted:
        yield weigh_structure(zones_of(vessel), vessel.weights)


def structure_layout(vessel: Vessel, weight: Weight) -> tuple[Floats, Floats] | None:
    """The triangles, (N, 3, 3), and their masses in t, if a weight is the estimated structure.

    A case may have scaled it. Each zone's framing lies where its plating does.
    """
    own = vessel.structure_weight
    if own is None or (weight.name, weight.cog, weight.x) != (own.name, own.cog, None):
        return None
    zones = zones_of(vessel)
    corners = np.concatenate([zone.layout[0] for zone in zones])
    masses = np.concatenate([zone.layout[1] * (zone.mass + zone.framing) for zone in zones])
    return corners, masses * weight.mass / masses.sum()


WEIGHTS = (_structure_weight,)
LAYOUTS = (structure_layout,)
