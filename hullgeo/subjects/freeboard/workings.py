"""The workings of the freeboard and of the tonnage."""

from hullgeo.floating.tonnage import measure_tonnage
from hullgeo.subjects.reporting import Chapter

CHAPTERS = (Chapter("Tonnage", measure_tonnage),)
