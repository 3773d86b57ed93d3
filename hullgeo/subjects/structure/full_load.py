"""A boat at her heaviest, for a rule whose pressures follow from her mass."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import numpy as np
import shapely

from hullgeo.base.errors import SinkingError, located
from hullgeo.floating.condition import liquid_mass_in, solid_condition
from hullgeo.floating.equilibrium import level_planes
from hullgeo.floating.hydrostatics import design_displacement
from hullgeo.floating.righting import trace_curves
from hullgeo.floating.waterplanes import drafts_at, trimmed_axes
from hullgeo.subjects.structure.scantlings.survey import FullLoad
from hullgeo.vessel import cases
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.vessel import Vessel

_AWASH = 0.95  # of the hull's volume: a heavier boat is measured at this waterline


def full_load(vessel: Vessel, weights: Sequence[Weight]) -> FullLoad:
    """Her heaviest case with these as all her `weights`, or her design displacement if greater."""
    every = vessel.cases or (Case(name=""),)
    loads = []
    for case in every:
        with located(f'case "{case.name}"'):
            own = cases.weights_in(case, weights) + [each.weight for each in vessel._bulk_in(case)]
            loads.append((sum(w.mass for w in own) + liquid_mass_in(vessel, case), case, own))
    mass, case, own = max(loads, key=lambda load: load[0])
    source, waterline = f'in "{case.name}"' if case.name else "the weights", vessel.design_draft
    if mass <= (design := design_displacement(vessel)):
        mass, source = design, "at the design draft"
    else:
        solid = vessel.extreme_solid
        volume = np.array([min(mass / vessel.density, _AWASH * solid.volume)])
        plane = level_planes(solid, trimmed_axes(0, 0), volume)
        waterline = float(drafts_at(plane, vessel.midships)[0])
    asked = [vessel.service_in(each).design_category for each in (Case(name=""), *vessel.cases)]
    category = min(filter(None, asked), default=None)
    lever = partial(_greatest_lever, vessel, mass, own)
    return FullLoad(mass, source, waterline, category, _sail_area(vessel), vessel.spaces, lever)


def _sail_area(vessel: Vessel) -> float:
    drawn = [
        shapely.MultiPoint([vessel.datum.locate_in_profile(corner) for corner in sail.corners])
        for sail in vessel.sails
        if sail.corners
    ]
    stated = sum(sail.area or 0.0 for sail in vessel.sails)
    return float(stated + sum(points.convex_hull.area for points in drawn))


def _greatest_lever(
    vessel: Vessel, mass: float, weights: Sequence[Weight], up_to: float
) -> float | None:
    """The greatest GZ up to a heel in degrees, with the whole mass at the weights' centre."""
    if not any(weight.mass for weight in vessel.weights):
        return None
    centres = [vessel.datum.locate_point(weight.cog) for weight in weights]
    cog = np.average(centres, axis=0, weights=[weight.mass for weight in weights])
    try:
        curves = trace_curves(vessel, solid_condition(vessel, Case(name=""), mass, cog))
    except SinkingError:
        return None
    return max(curve.watertight.at(heel) for curve in curves for heel in np.linspace(0, up_to, 61))
