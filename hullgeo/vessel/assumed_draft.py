"""The design draft of a vessel that is given none."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.geometry.kernel.cut import cut
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.base import HullBody
from hullgeo.vessel.finding_datum import depth_at

ASSUMED_DRAFT = 0.6  # of the depth


def draft_from_file(shapes: Sequence[HullBody]) -> tuple[float, str] | None:
    """The waterline of a panel mesh or a wetted surface, with its notice."""
    for shape in shapes:
        if shape.waterline is not None:
            draft = min(float(shape.waterline), float(shape.solid.bounds[1, 2])) + 0.0
            return draft, (
                f"no draft is given, so the waterline is taken from the hull's file, at "
                f"z = {draft:.4g}; set draft if that is wrong"
            )
    return None


def assume_draft(solid: Solid) -> tuple[float, str]:
    if _floats_at_zero(solid):
        return 0.0, "no draft is given, and z = 0 seems to be the waterline; set draft if it is not"
    keel, deck = depth_at(solid, float(solid.bounds[:, 0].mean()))
    draft = float(f"{keel + ASSUMED_DRAFT * (deck - keel):.9g}")
    share = f"{100 * ASSUMED_DRAFT:g} % of the depth"
    if not cut(solid.tree, Planes.square_to(2, np.array([draft]))).plane_area[0]:
        # One body lies above another, as in a catamaran that lies on its side.
        heights = np.linspace(solid.bounds[0, 2], solid.bounds[1, 2], 12)
        areas = cut(solid.tree, Planes.square_to(2, heights)).plane_area
        draft = float(f"{heights[areas.argmax()]:.9g}")
        share = "where the waterplane is largest"
    return draft, f"no draft is given, so the design draft is taken as {draft:.4g} m, {share}"


def _floats_at_zero(solid: Solid) -> bool:
    """Whether z = 0 looks like the waterline, and not like the top of a keel or sonar dome."""
    bottom, top = solid.bounds[:, 2]
    if bottom >= 0:
        return False
    below = cut(solid.tree, Planes.square_to(2, np.zeros(1)))
    if below.volume[0] <= 0.05 * solid.volume:
        return False
    others = cut(solid.tree, Planes.square_to(2, np.linspace(bottom, top, 12)))
    return bool(below.plane_area[0] > 0.4 * others.plane_area.max())
