"""The settings in which a key has no effect because of the rule or the material."""

from collections.abc import Callable

from hullgeo.criteria.criterion import set_key
from hullgeo.subjects.structure.iso.materials import kind_of
from hullgeo.subjects.structure.scantlings.choice import BKI_KEYS, ISO_KEYS, rule_for
from hullgeo.subjects.structure.scantlings.sizing import ISO
from hullgeo.subjects.structure.weights import survey_of
from hullgeo.subjects.unused_keys import Unused
from hullgeo.vessel.shell_plating import shell_densities
from hullgeo.vessel.structure import Structure
from hullgeo.vessel.vessel import Vessel

_NAME_IT = "name that as material"


def rule_key(structure: Structure, vessel: Vessel) -> str:
    return set_key(rule_for(survey_of(vessel), structure))


def _lacks(kinds: str) -> Callable[[Structure, Vessel], bool]:
    """A test that neither the hull nor a deckhouse is of one of these kinds of material."""

    def test(structure: Structure, vessel: Vessel) -> bool:
        densities = shell_densities(vessel._assembly, structure)[0], structure.deckhouse_material
        has = any(kind_of(each or 0) in kinds.split() for each in densities)
        return not has and structure.rule != "herreshoff"

    return test


OF_BOATS = (
    Unused(
        Structure,
        " ".join(BKI_KEYS),
        lambda structure, vessel: rule_key(structure, vessel) == ISO,
        "only BKI's rule has it",
    ),
    Unused(
        Structure,
        " ".join(ISO_KEYS),
        lambda structure, vessel: rule_key(structure, vessel) != ISO,
        "only ISO 12215-5 has it",
        f'give rule = "{ISO}"',
    ),
    Unused(
        Structure,
        "alloy stiffener_alloy",
        _lacks("aluminium"),
        "the vessel is not of aluminium",
        _NAME_IT,
    ),
    Unused(
        Structure,
        "plies face_grain timber",
        _lacks("plywood"),
        "the vessel is not of plywood",
        _NAME_IT,
    ),
    Unused(
        Structure,
        "glass_content tested_laminate",
        _lacks("grp"),
        "the vessel is not of GRP",
        _NAME_IT,
    ),
    Unused(
        Structure,
        "yield_stress tensile_strength",
        _lacks("steel aluminium"),
        "the vessel is not of metal",
    ),
    Unused(
        Structure,
        "wave_height",
        lambda structure, vessel: not survey_of(vessel).is_multihull,
        "a monohull has no wet deck",
    ),
    Unused(
        Structure,
        "web_spacing",
        lambda structure, vessel: (
            rule_key(structure, vessel) == ISO and structure.framing_system == "transverse"
        ),
        "a boat with transverse framing has no web frames",
        'give framing_system = "longitudinal"',
    ),
)
