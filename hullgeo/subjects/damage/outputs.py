"""What a study may ask of this subject."""

from hullgeo.subjects.damage.damage_stability import damage_stability
from hullgeo.subjects.study_table import StudyTable

OUTPUTS = (
    StudyTable(
        "damage",
        lambda vessel, case: damage_stability(vessel, case=case).summary,
        rank=None,
        judges_every_case=True,
    ),
)
