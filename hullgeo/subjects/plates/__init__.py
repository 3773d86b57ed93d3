"""Flat and unrolled plates for the workshop."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    applies=lambda vessel: any(hull.type_name == "flat_plate" for hull in vessel.hulls),
    commands="commands:COMMANDS",
    sections="report:SECTIONS",
    drawings="report:DRAWINGS",
)
