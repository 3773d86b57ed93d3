"""The rule that judges a vessel whose file names none. Such a rule never changes her weight."""

from __future__ import annotations

from hullgeo.subjects.structure.iso.materials import kind_of
from hullgeo.subjects.structure.iso.small_craft import LONGEST
from hullgeo.subjects.structure.scantlings.rule import SHELL
from hullgeo.subjects.structure.scantlings.sizing import BKI, ISO, hull_density
from hullgeo.subjects.structure.scantlings.survey import Survey
from hullgeo.vessel.names import folded
from hullgeo.vessel.structure import Structure

BKI_KEYS = ("service_range", "bracket_factor", "curve_factor", "pillar_spacing")
ISO_KEYS = (
    *("stiffener_alloy", "plies", "face_grain", "timber"),
    *("glass_content", "tested_laminate", "wave_height"),
)


def rule_for(survey: Survey, structure: Structure) -> str:
    """The structure's rule; or else ISO's for a boat, unless the file is written for BKI's."""
    if structure.rule:
        return structure.rule
    kind = kind_of(hull_density(survey, structure))
    if kind is None or survey.built.moulded._uncut.extent[0] > LONGEST + 1e-6:
        return BKI
    return BKI if kind in ("steel", "aluminium") and _is_written_for_bki(structure) else ISO


def _is_written_for_bki(structure: Structure) -> bool:
    """Whether it has what only BKI reads, or names a member that ISO's rule may lack."""
    keys = structure.model_fields_set
    if keys & set(BKI_KEYS):
        return True
    if keys & {*ISO_KEYS, "alloy"}:
        return False
    has_webs = "web_spacing" in keys and structure.framing_system == "transverse"
    others = set(map(folded, structure.members)) - set(map(folded, SHELL.values()))
    return has_webs or bool(others)
