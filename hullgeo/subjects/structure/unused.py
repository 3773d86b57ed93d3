"""The settings in which a key of the structure or of a hull's plating has no effect."""

from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.hulls.panels import ZONES, Plating
from hullgeo.subjects.structure.iso.unused import OF_BOATS, rule_key
from hullgeo.subjects.structure.scantlings.rule import is_steel
from hullgeo.subjects.structure.scantlings.sizing import BKI, ISO, hull_density
from hullgeo.subjects.structure.weights import survey_of
from hullgeo.subjects.unused_keys import Unused, always
from hullgeo.vessel.structure import Structure
from hullgeo.vessel.vessel import Vessel

_OF_STIFFENED = (
    "service_range yield_stress tensile_strength stiffener_spacing web_spacing girder_spacing "
    "stringer_spacing pillar_spacing bracket_factor curve_factor deck_load inner_deck_load extras "
    "framing_system profiles alloy"
)


def _has_inner_deck(vessel: Vessel) -> bool:
    return any(deck.is_inside(vessel.datum) for deck in vessel.decks)


def _inner_zones(vessel: Vessel) -> list[str]:
    """The zones that the vessel has besides its shell."""
    parts = {
        "bulkhead": vessel.bulkheads,
        "inner_deck": _has_inner_deck(vessel),
        "superstructure": vessel.superstructures,
        "deckhouse": vessel.deckhouses,
    }
    return [zone for zone, is_there in parts.items() if is_there]


def _of_hulls(vessel: Vessel) -> list[Plating]:
    return [getattr(hull, "plating", None) or Plating() for hull in vessel.hulls]


def _every_zone_is_given(plating: Plating, vessel: Vessel) -> bool:
    if not isinstance(plating, Structure):
        return all(getattr(plating, zone) for zone in ZONES)
    rest, hulls = plating.replace(thickness=None), _of_hulls(vessel)
    bare = [zone for zone in ZONES if not all(own.thickness_of(zone) for own in hulls)]
    return all(rest.thickness_of(zone) for zone in (*bare, *_inner_zones(vessel)))


def _sizes_stiffeners(structure: Structure) -> bool:
    return structure.rule != "herreshoff"


UNUSED = (
    Unused(
        Plating,
        "material thickness bottom side deck",
        always,
        "an appendage is not plated or weighed",
        "list its mass as a [[weight]]",
        within="appendage",
    ),
    Unused(
        Plating, "thickness", _every_zone_is_given, "every zone has its own thickness", is_note=True
    ),
    Unused(
        Structure,
        "bulkhead",
        lambda structure, vessel: not vessel.bulkheads,
        "there is no [[bulkhead]] to weigh",
        "add each one",
    ),
    Unused(
        Structure,
        "inner_deck inner_deck_load",
        lambda structure, vessel: not _has_inner_deck(vessel),
        "no [[deck]] lies inside the hull",
        "add each one",
    ),
    Unused(
        Structure,
        "superstructure",
        lambda structure, vessel: not vessel.superstructures,
        "there is no [[superstructure]] to weigh",
        "add each one",
    ),
    Unused(
        Structure,
        "deckhouse deckhouse_material",
        lambda structure, vessel: not vessel.deckhouses,
        "there is no [[deckhouse]] to weigh",
        "add each one",
    ),
    Unused(
        Structure,
        "bulwark",
        lambda structure, vessel: not any(deck.bulwark for deck in vessel.decks),
        "no [[deck]] has a bulwark",
        "give its height there",
    ),
    Unused(
        Structure,
        _OF_STIFFENED,
        lambda structure, vessel: not _sizes_stiffeners(structure),
        "Herreshoff's rule sizes only the planking, from the hull's size",
    ),
    *OF_BOATS,
    Unused(
        Sponson,
        "retrofit",
        lambda sponson, vessel: vessel.structure_weight and not vessel.inclining,
        "the counted structure holds every sponson",
        is_note=True,
    ),
    Unused(
        Structure,
        "extras",
        lambda structure, vessel: (
            _sizes_stiffeners(structure)
            and (not structure.rule or "framing" in structure.model_fields_set)
        ),
        "the framing is a percentage of the plating, and not a rule's",
        "raise framing",
    ),
    Unused(
        Structure,
        "tensile_strength",
        lambda structure, vessel: (
            is_steel(hull_density(survey_of(vessel), structure))
            and rule_key(structure, vessel) != ISO
        ),
        "steel is sized by its yield_stress alone",
        is_note=True,
    ),
    Unused(
        Structure,
        "stringer_spacing bracket_factor",
        lambda structure, vessel: (
            rule_key(structure, vessel) == BKI and structure.framing_system == "longitudinal"
        ),
        "a side with longitudinals has no main frames",
    ),
    Unused(
        Structure,
        "curve_factor",
        lambda structure, vessel: (
            rule_key(structure, vessel) == BKI
            and structure.framing_system == "longitudinal"
            and not (vessel.superstructures or vessel.deckhouses)
        ),
        "a side with longitudinals has no main frames",
        on="the hull's frames",
    ),
    Unused(
        Structure,
        "material",
        lambda structure, vessel: (
            not _inner_zones(vessel)
            and all(
                own.material and own.material != structure.material for own in _of_hulls(vessel)
            )
        ),
        "each hull's own plating has another material",
        "correct one",
        on="the hull's plating",
    ),
)
