"""What every load must do, with or without criteria: float, upright, with its openings dry."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from hullgeo.criteria.criterion import Criterion, at_least, at_most
from hullgeo.floating.condition import mass_in
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.vessel.loading import Case
from hullgeo.vessel.vessel import Vessel

AFLOAT = "afloat"  # the rule of these rows
CAPSIZED = 45.0  # degrees; beyond this the vessel lies nearer to its side or its end than upright


def sinking(vessel: Vessel, case: Case) -> Criterion:
    """The failing row of a case that the hull cannot carry."""
    row = at_most("max", "Displacement that the hull can carry", "t")
    row = row.judged(mass_in(vessel, case), vessel.extreme_solid.volume * vessel.density)
    row = row.noting("the vessel sinks, so nothing else is judged in this case")
    return replace(row, unjudged="fail") if row.status == "pass" else row  # as its ice sinks it


def faults_at_rest(afloat: LoadedVessel) -> Iterator[Criterion]:
    """A failing row if the vessel capsizes, and one if an opening is under water."""
    rest = afloat.rest
    for name, angle, fate in (
        ("Heel at rest", rest.loads.heel[0], "the vessel capsizes"),
        ("Trim at rest", rest.trim[0], "the vessel stands on its end"),
    ):
        if (degrees := abs(float(np.degrees(angle)))) > CAPSIZED:
            yield at_most("max", name, "deg", CAPSIZED).judged(degrees, reason=fate)
    yield from wet_openings(afloat)


def wet_openings(afloat: LoadedVessel) -> Iterator[Criterion]:
    """A failing row if an opening is under water at rest."""
    if (height := afloat.opening_height) < 0:
        yield at_least("min", "Lowest opening above water at rest", "m", 0.0).judged(height)
