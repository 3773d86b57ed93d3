"""Resistance, power and propulsion."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    commands="commands:COMMANDS",
    criteria="propulsion.rows:SETS",
    sections="report:SECTIONS",
    scene="scene:SCENE",
    scene_notices="scene:SCENE_NOTICES",
    outputs="outputs:OUTPUTS",
    unused="unused:UNUSED",
)
