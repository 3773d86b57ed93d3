"""The sets of criteria for the structure."""

from hullgeo.criteria.sets import CriteriaSet
from hullgeo.subjects.structure.iacs_s11 import iacs_s11
from hullgeo.subjects.structure.permissible import permissible_loads
from hullgeo.subjects.structure.rows import scantlings_set
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel


def _has_limits(vessel: Vessel, case: Case) -> str:
    return "[strength] has limits" if vessel.strength and vessel.strength.has_limits else ""


SCANTLINGS = CriteriaSet("scantlings", scantlings_set)
SETS = (
    CriteriaSet("strength", permissible_loads, of_damaged=permissible_loads, asked_for=_has_limits),
    CriteriaSet("iacs-s11", iacs_s11),
    SCANTLINGS,
)
