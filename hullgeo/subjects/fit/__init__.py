"""Fitting a generated hull to a parent hull."""

from hullgeo.subjects import Subject

SUBJECT = Subject(commands="commands:COMMANDS")
