"""The weight estimate, the mass properties, and the inclining experiment."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    commands="commands:COMMANDS",
    sections="report:SECTIONS",
    workings="workings:CHAPTERS",
    outputs="outputs:OUTPUTS",
    weights="inclining:WEIGHTS",
    weight_notices="inclining:NOTICES",
    unused="unused:UNUSED",
)
