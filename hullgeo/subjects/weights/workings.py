"""The workings of the weight estimate, in the first case."""

from __future__ import annotations

from hullgeo.base.workings.page import Page
from hullgeo.subjects.reporting import Chapter
from hullgeo.subjects.weights.estimate import WeightEstimate
from hullgeo.vessel.vessel import Vessel


def _weights(vessel: Vessel, page: Page) -> None:
    estimate = WeightEstimate(vessel, None, page)
    if estimate.totals:
        page.note(*(notice for notice in estimate.notices if notice not in vessel.notices))


CHAPTERS = (Chapter("Weights", _weights, lambda vessel: vessel.all_weights),)
