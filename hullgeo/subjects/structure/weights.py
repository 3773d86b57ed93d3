"""A vessel's structure as it is measured, sized and weighed."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.criteria.provisos import outside_range
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.subjects import declared
from hullgeo.subjects.structure.bulwarks import unweighed_bulwarks, with_bulwarks
from hullgeo.subjects.structure.full_load import full_load
from hullgeo.subjects.structure.iso.remarks import NO_CATEGORY
from hullgeo.subjects.structure.plating import (
    PlatingZone,
    measure_zones,
    sponson_zone,
    weigh_structure,
)
from hullgeo.subjects.structure.scantlings.choice import rule_for
from hullgeo.subjects.structure.scantlings.sizing import Scantlings, rule_named
from hullgeo.subjects.structure.scantlings.survey import Survey
from hullgeo.vessel.appendages import is_retrofit
from hullgeo.vessel.cache import once_per_vessel
from hullgeo.vessel.lightship import RETROFIT
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import same_name
from hullgeo.vessel.structure import STRUCTURE, Structure
from hullgeo.vessel.vessel import Vessel

_MOST_ROUNDS = 20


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
    """The plates and stiffeners, by the structure's rule or else by the one that suits her."""
    structure = vessel.structure or Structure()
    if structure.rule and structure.counted and rule_named(structure.rule).needs_load:
        return _with_its_own_weight(vessel)[0]
    return scantlings_by(vessel, rule_for(survey_of(vessel), structure))


def scantlings_by(vessel: Vessel, name: str) -> Scantlings:
    """The plates and stiffeners by the named rule, with her weights as they are."""
    rule = rule_named(name)
    load = full_load(vessel, vessel.all_weights) if rule.needs_load else None
    return Scantlings(survey_of(vessel), vessel.structure or Structure(), rule, load)


@once_per_vessel
def _with_its_own_weight(vessel: Vessel) -> tuple[Scantlings, tuple[PlatingZone, ...]]:
    """Size the structure again and again, until the mass that it is sized for holds its weight."""
    structure = vessel.structure
    assert structure is not None and structure.rule is not None
    others = [w for weigh in declared("weights") if weigh not in WEIGHTS for w in weigh(vessel)]
    own = Weight(name=STRUCTURE, mass=0, cog=(vessel.midships, 0, 0), group="lightship")
    load = full_load(vessel, vessel._weights_with((own, *others)))
    for turn in range(_MOST_ROUNDS):
        sized = Scantlings(survey_of(vessel), structure, rule_named(structure.rule), load)
        zones = _zones(vessel, sized)
        own = weigh_structure(zones, vessel.weights)
        before, load = load, full_load(vessel, vessel._weights_with((own, *others)))
        # The first round knew nothing of where the structure's weight is, which GZ depends on.
        if load.mass <= before.mass * (1 + 1e-9) and (turn or not load.sail_area):
            break
    return sized, zones


def plating_of(vessel: Vessel) -> Structure:
    """The structure, with its rule's thicknesses where it gives none."""
    structure = vessel.structure or Structure()
    return scantlings_of(vessel).plating if structure.rule else structure


@once_per_vessel
def zones_of(vessel: Vessel) -> tuple[PlatingZone, ...]:
    """The zones of plating, as measured."""
    structure = vessel.structure or Structure()
    if not structure.rule:
        zones = measure_zones(vessel._assembly, structure, vessel.bulkheads, vessel.decks)
        return with_bulwarks(vessel, zones)
    if structure.counted and rule_named(structure.rule).needs_load:
        return _with_its_own_weight(vessel)[1]
    return _zones(vessel, scantlings_of(vessel))


def weight_doubts(vessel: Vessel) -> Iterator[str]:
    """What the structure's weight leaves out, and what a boat's rule lacked or assumed."""
    yield from unweighed_bulwarks(vessel)
    if not (vessel.structure and vessel.structure.rule):
        return
    sized = scantlings_of(vessel)
    if load := sized.rule.load:
        weighed = f"the structure is weighed by {sized.rule.title}"
        if beyond := outside_range(sized.rule.out_of_range):
            yield f"{weighed}, but the vessel is {beyond}"
        for lacks in dict.fromkeys(member.need.lacks for member in sized.members.values()):
            if lacks:
                yield f"{weighed}, and may be too light; {lacks}"
        if load.category is None:
            yield NO_CATEGORY


def _zones(vessel: Vessel, sized: Scantlings) -> tuple[PlatingZone, ...]:
    parts = vessel.bulkheads, vessel.decks
    zones = measure_zones(vessel._assembly, sized.mean_plating, *parts, sized.framing)
    return with_bulwarks(vessel, zones)


def _structure_weight(vessel: Vessel) -> Iterator[Weight]:
    if vessel.structure and vessel.structure.counted:
        yield weigh_structure(zones_of(vessel), vessel.weights)


def _retrofit_weight(vessel: Vessel) -> Iterator[Weight]:
    """The structure of the sponsons that neither the lightship nor a counted structure holds."""
    structure, test = vessel.structure or Structure(), vessel.inclining
    if not any(map(is_retrofit, vessel.appendages)):
        return
    if test and test.use_lightship:
        if not test.before_retrofit:
            return
    elif vessel.structure and structure.counted:
        return
    if any(same_name(weight.name, RETROFIT) for weight in vessel.weights):
        raise InputError(f'a weight is named "{RETROFIT}", as the estimate is; drop one')
    if structure.rule and not structure.counted and rule_named(structure.rule).needs_load:
        zones = measure_zones(vessel._assembly, structure, (), ())  # the rule needs this weight
    else:
        zones = zones_of(vessel)
    built = vessel._assembly.uncut
    solids = [body.solid for body in built.sponsons.bodies if body._is_retrofit]
    zone = sponson_zone(solids, built.moulded.solid, zones)
    if np.isnan(zone.mass):
        raise InputError(
            "a sponson with retrofit = true is weighed as the side is plated; give side in "
            "[structure], with counted = false, or list its [[weight]] and set retrofit = false"
        )
    ends = np.array([solid.bounds[:, 0] for solid in solids])
    mass, x = zone.mass + zone.framing, (ends.min(), ends.max())
    yield Weight(name=RETROFIT, mass=mass, cog=tuple(zone.centre), x=x, group="lightship")


def _unweighed_sponsons(vessel: Vessel) -> Iterator[str]:
    """A warning if sponsons give buoyancy, and nothing says that they have been weighed."""
    sponsons = [each for each in vessel.appendages if isinstance(each, Sponson)]
    if all(each.retrofit is not None for each in sponsons) or vessel.structure_weight:
        return
    weights = vessel.all_weights
    if weights and not any("sponson" in w.name.casefold() for w in weights if w.name != RETROFIT):
        yield (
            "a sponson adds buoyancy and no weight; give it retrofit = true if it was fitted "
            "after the lightship was found, or retrofit = false if the lightship holds it"
        )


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


WEIGHTS = (_structure_weight, _retrofit_weight)
NOTICES = (_unweighed_sponsons,)
LAYOUTS = (structure_layout,)
