"""The tables of resistance and propulsion that a study may ask for."""

from typing import Any

from hullgeo.subjects.powering.propulsion.propeller import propeller
from hullgeo.subjects.powering.resistance.choice import usual_method
from hullgeo.subjects.powering.resistance.power import at_service_speed
from hullgeo.subjects.powering.resistance.trial import Trial
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.vessel import Vessel


def one_method(vessel: Vessel, case: str | None) -> dict[str, Any]:
    """Fix one resistance method for all designs, so that a change of method is never a gain."""
    if vessel.powering.method:
        return {}
    speed = vessel.service_in(vessel.case_or_first(case)).speed or 0.0
    hulls = Trial.of(vessel, None, None).hulls
    return {"powering": vessel.powering.replace(default_method=usual_method(vessel, hulls, speed))}


OUTPUTS = (
    StudyTable("resistance", at_service_speed, rank=2, held=one_method),
    StudyTable(
        "propeller", lambda vessel, case: propeller(vessel, case=case), rank=7, held=one_method
    ),
)
