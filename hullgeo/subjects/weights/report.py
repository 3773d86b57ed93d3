"""The weight estimate in the report."""

from __future__ import annotations

from hullgeo.subjects.reporting import BuildContext, NamedTables, Section, loads_of
from hullgeo.subjects.weights.estimate import weight_estimate, weight_summary
from hullgeo.vessel.vessel import Vessel


def _weights(vessel: Vessel, build: BuildContext) -> NamedTables:
    if loads_of(vessel):
        yield "weights", weight_estimate(vessel)
        yield "weight_summary", weight_summary(vessel)


SECTIONS = (Section("Weights", _weights, "weights/section.html", starts_page=False),)
