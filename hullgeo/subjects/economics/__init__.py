"""Build price, yearly budget and cash flows."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    applies=lambda vessel: vessel.economics,
    commands="commands:COMMANDS",
    sections="report:SECTIONS",
    workings="workings:CHAPTERS",
    outputs="cash_flow:OUTPUTS",
    unused="unused:UNUSED",
)
