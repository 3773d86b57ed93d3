"""Least freeboard and bow height."""

from hullgeo.subjects import Subject

SUBJECT = Subject(criteria="sets:SETS", sections="report:SECTIONS", workings="workings:CHAPTERS")
