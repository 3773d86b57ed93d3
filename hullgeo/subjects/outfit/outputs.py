"""The outfit's table that a study may ask for."""

from hullgeo.subjects.outfit.figures import outfit_summary
from hullgeo.subjects.study_table import StudyTable

OUTPUTS = (StudyTable("outfit", lambda vessel, case: outfit_summary(vessel), rank=6),)
