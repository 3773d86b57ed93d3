"""Resistance, power and propulsion."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    commands="commands:COMMANDS",
    criteria="propulsion.rows:SETS",
    sections="report:SECTIONS",
    workings="workings:CHAPTERS",
    outputs="outputs:OUTPUTS",
    unused="unused:UNUSED",
)
