"""The structure: plating and its weight, scantlings, and the hull girder."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    commands="commands:COMMANDS",
    criteria="sets:SETS",
    sections="report:SECTIONS",
    drawings="report:DRAWINGS",
    outputs="scantling_list:OUTPUTS",
    weights="weights:WEIGHTS",
    weight_notices="weights:NOTICES",
    layouts="weights:LAYOUTS",
    workings="workings:CHAPTERS",
    unused="unused:UNUSED",
)
