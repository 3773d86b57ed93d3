"""The steps in a damaged vessel's GZ curve, where she heels until the sea passes a sill."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.damage.curves.residual import Need, Residual
from hullgeo.subjects.damage.curves.stepped import SteppedResidual
from hullgeo.subjects.damage.sills import first_spill

if TYPE_CHECKING:
    from hullgeo.subjects.damage.damaged_vessel import DamagedVessel

_SPILL_STEP = 0.25  # degrees between the heels at which the sills are tested


def curve_with_steps(
    damaged: DamagedVessel, side: int, openings: Floats, need: Need, start: float = 0.0
) -> Residual:
    """The curve to one side, with a step where a sill goes under water beyond `start`."""
    curve = damaged.load.curve(side, openings, need)
    if not damaged.sills or curve.rest is None:
        return curve
    start = max(start, curve.rest)
    heels = np.append(np.arange(start, curve.end, _SPILL_STEP), max(start, curve.end))
    planes, deep = curve.planes_at(heels), -damaged.rough_height
    # A sill that is well under water at rest makes another state, and not a step.
    sills = [s for s in damaged.sills if start > curve.rest or s.heights(planes)[0] > deep]
    if not sills or (found := first_spill(sills, heels, planes)) is None:
        return curve
    # What is enough of this curve may not be enough once it has a step.
    if need != (whole := replace(need, range=np.inf, lever=np.inf, rest_by=90)):
        return curve_with_steps(damaged, side, openings, whole, start)
    spill, further = found[0], damaged.over([found[1]])
    beyond = None if further.sinking else curve_with_steps(further, side, openings, need, spill)
    return SteppedResidual(side, curve.samples, curve.scale, spill, beyond)
