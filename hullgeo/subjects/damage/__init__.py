"""Subdivision and damage stability."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    commands="commands:COMMANDS",
    criteria="sets:SETS",
    sections="report:SECTIONS",
    outputs="outputs:OUTPUTS",
    flooding="flooded:FLOODING",
)
