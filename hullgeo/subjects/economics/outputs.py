"""The table of economics that a study may ask for."""

from hullgeo.subjects.economics.cash_flow import economics_summary
from hullgeo.subjects.powering.outputs import one_method
from hullgeo.subjects.study_table import StudyTable
from hullgeo.vessel.economics import Economics, Fare

_EXAMPLE = Economics(price=1, trips=1, fares=(Fare(name="Hire", price=1),), life=1, discount_rate=0)

OUTPUTS = (
    StudyTable(
        "economics",
        lambda vessel, case: economics_summary(vessel),
        rank=5,
        held=one_method,
        example_inputs={"economics": _EXAMPLE},
    ),
)
