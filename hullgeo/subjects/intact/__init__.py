"""Intact stability criteria, one module for each rule."""

from hullgeo.subjects import Subject

SUBJECT = Subject(
    criteria="sets:SETS",
    allowance="sets:SETS",
    workings="workings:CHAPTERS",
    unused="unused:UNUSED",
)
