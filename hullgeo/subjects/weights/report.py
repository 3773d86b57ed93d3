"""The weight estimate and the inclining experiment in the report."""

from __future__ import annotations

from hullgeo.base.table import Column, Table
from hullgeo.floating.columns import LCG, MASS, NAME, TCG, VCG
from hullgeo.subjects.reporting import BuildContext, NamedTables, Section, loads_of
from hullgeo.subjects.weights.estimate import weight_estimate, weight_summary
from hullgeo.subjects.weights.inclining import incline, inclining_readings
from hullgeo.vessel.vessel import Vessel


def _weights(vessel: Vessel, build: BuildContext) -> NamedTables:
    if loads_of(vessel):
        yield "weights", weight_estimate(vessel)
        yield "weight_summary", weight_summary(vessel)


def _inclining(vessel: Vessel, build: BuildContext) -> NamedTables:
    if test := vessel.inclining:
        yield "inclining", incline(vessel)
        yield "inclining_readings", inclining_readings(vessel)
        rows = [
            (weight.name, kind, weight.mass, *vessel.datum.locate_point(weight.cog))
            for kind, weights in (("surplus", test.surplus), ("missing", test.missing))
            for weight in weights
        ]
        if rows:
            columns = [NAME, Column("kind", "Kind"), MASS, LCG, TCG, VCG]
            title = "Surplus weights are taken off the lightship, and missing ones added"
            yield "inclining_weights", Table.of_rows(title, columns, rows)


SECTIONS = (
    Section("Weights", _weights, "weights/section.html", starts_page=False),
    Section("Inclining", _inclining, "weights/inclining.html", in_booklet=lambda vessel: True),
)
