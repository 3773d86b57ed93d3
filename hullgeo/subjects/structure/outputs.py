"""What a study may ask of this subject."""

from hullgeo.subjects.structure.girder.loads import strength_summary
from hullgeo.subjects.structure.scantling_list import midship_section
from hullgeo.subjects.study_table import StudyTable

OUTPUTS = (
    StudyTable("strength", lambda vessel, case: strength_summary(vessel, case=case), rank=8),
    StudyTable("section", lambda vessel, case: midship_section(vessel), rank=9),
)
