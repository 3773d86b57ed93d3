"""What SOLAS 90 and the index share: the inputs that a verdict needs and the model cannot give."""

from __future__ import annotations

from hullgeo.criteria.criterion import Criterion, at_most
from hullgeo.subjects.damage.damaged_vessel import DamagedVessel
from hullgeo.vessel.vessel import Vessel

MANY_PERSONS = 400  # from which a damage may fall on a bulkhead
_NOTABLE_RIGHTING = 1.0  # degrees


def is_equalised(damaged: DamagedVessel) -> bool:
    """Whether water that passes through openings between spaces lessens the vessel's heel."""
    return not damaged.fate and any(
        abs(step.heel) > abs(damaged.heel) + _NOTABLE_RIGHTING
        and any(len(inlet.joins) == 2 for inlet in step.immersed)
        for step in damaged.steps[:-1]
    )


def equalisation_time(clause: str, vessel: Vessel, most: float) -> Criterion:
    """The stated time of cross-flooding, against the `most` minutes that the rule allows."""
    row = at_most(clause, "Time to equalise", "min", most)
    if (minutes := vessel.subdivision.equalisation_time) is None:
        return row.needing("the vessel cross-floods, so give equalisation_time in [subdivision]")
    return row.judged(minutes).resting_on("the time to equalise is as stated, and not worked out")


def with_davits(row: Criterion, vessel: Vessel) -> Criterion:
    """A judged row that depends on the moment of survival craft, which may not be given."""
    if vessel.subdivision.survival_craft_moment is not None:
        return row
    listed = vessel.safety.appliances if vessel.safety else ()
    if row.status == "pass" and any(each.type == "lifeboat" for each in listed):
        return row.needing(
            "the vessel has lifeboats, so give survival_craft_moment in [subdivision]"
        )
    return row.resting_on(
        "no survival_craft_moment is given, so no craft is taken to hang in davits"
    )


def crew_proviso(vessel: Vessel) -> str:
    """The proviso of a rule that goes by the persons on a passenger ship; or "" if none."""
    complement = vessel._complement
    lacks_crew = complement.is_passenger_ship and complement.crew is None
    return "no crew is given, so only the passengers count as persons" if lacks_crew else ""
