"""The table of weights that a study may ask for."""

from hullgeo.subjects.powering.outputs import one_method
from hullgeo.subjects.study_table import StudyTable
from hullgeo.subjects.weights.estimate import weight_summary

OUTPUTS = (
    StudyTable(
        "weights", lambda vessel, case: weight_summary(vessel, case=case), rank=1, held=one_method
    ),
)
