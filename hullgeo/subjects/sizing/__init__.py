"""First dimensions from a brief, and the customary checks on them."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    applies=lambda vessel: vessel.brief,
    commands="commands:COMMANDS",
    criteria="design_checks:SETS",
    sections="report:SECTIONS",
    workings="workings:CHAPTERS",
)
