"""A quick lines plan, as loose segments for the page to draw."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import just_inside
from hullgeo.geometry.solid import Solid
from hullgeo.report.scene import line_spacings, packed
from hullgeo.vessel.vessel import Vessel


def lines_of(vessel: Vessel) -> dict[str, object]:
    """Each kind of line as the packed ends of its segments, (segments, 2, 3), in ship axes."""
    solid, (origins, steps) = vessel.solid, line_spacings(vessel)
    first, last = np.ceil((solid.bounds - origins) / steps - [[1e-9], [-1e-9]])
    places = [origins[k] + steps[k] * np.arange(first[k], last[k]) for k in range(3)]
    centrelines = np.unique([y + hull.offset[1] for hull in vessel.hulls for y in hull.centrelines])
    cuts = {
        "stations": (0, places[0]),
        "buttocks": (1, places[1]),
        "waterlines": (2, places[2][places[2] > solid.bounds[0, 2] + 1e-6 * solid.size]),
        "profile": (1, centrelines + 1e-7 * solid.size),
        "design": (2, np.array([vessel.design_draft])),
    }
    lines = {name: packed(_segments(solid, *where), "<f4") for name, where in cuts.items()}
    return {"segments": lines, "midships": vessel.midships, "draft": vessel.design_draft}


def _segments(solid: Solid, axis: int, places: Floats) -> Floats:
    planes = Planes.square_to(axis, just_inside(solid.tree, axis, places))
    segments = find_segments(solid.tree, planes)
    local = np.concatenate([segments.ends, [np.tile(planes.offset[segments.plane], (2, 1))]])
    return np.roll(local, axis + 1, axis=0).transpose(2, 1, 0)
