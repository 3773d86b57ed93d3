"""The sets of criteria for the structure."""

from hullgeo.criteria.sets import CriteriaSet
from hullgeo.criteria.slips import GIRDER
from hullgeo.subjects.structure.iacs_s11 import iacs_s11
from hullgeo.subjects.structure.permissible import permissible_loads
from hullgeo.subjects.structure.rows import SCANTLINGS_SET, scantlings_in_every_case, scantlings_set
from hullgeo.subjects.structure.scantlings.choice import rule_for
from hullgeo.subjects.structure.scantlings.sizing import rule_named
from hullgeo.subjects.structure.weights import survey_of
from hullgeo.vessel.loading import Case
from hullgeo.vessel.structure import Structure
from hullgeo.vessel.vessel import Vessel


def _has_limits(vessel: Vessel, case: Case) -> str:
    return "[strength] has limits" if vessel.strength and vessel.strength.has_limits else ""


def _is_built_to_rule(vessel: Vessel, case: Case) -> str:
    is_built = vessel.structure and vessel.structure.is_built_to_rule
    return "[structure] is built to a rule" if is_built else ""


def _service_keys(vessel: Vessel) -> tuple[str, ...]:
    name = rule_for(survey_of(vessel), vessel.structure or Structure())
    return ("service.design_category",) if rule_named(name).needs_load else ()


SCANTLINGS = CriteriaSet(
    SCANTLINGS_SET,
    scantlings_set,
    of_vessel=scantlings_in_every_case,
    asked_for=_is_built_to_rule,
    covers_every_case=True,
    keys_for=_service_keys,
    reads=GIRDER,
)
SETS = (
    CriteriaSet(
        "strength",
        permissible_loads,
        of_damaged=permissible_loads,
        asked_for=_has_limits,
        reads=GIRDER,
    ),
    CriteriaSet("iacs-s11", iacs_s11, reads=GIRDER),
    SCANTLINGS,
)
