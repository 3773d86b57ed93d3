"""The moulded bottom of a hull that was modelled in one piece with its keel."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.waterlines import measure_extents
from hullgeo.geometry.outlines import breadths_at, section_outlines
from hullgeo.geometry.solid import Solid

_NARROW = 0.25  # of the breadth under water; what is narrower, and hangs below, is a keel
_LEAST_KEEL = 0.003  # of the section's height
_ROUNDING = 1e-4  # of the section's height
_MOST_LEVELS = 400


def moulded_bottom(solid: Solid, x: float, waterline: float) -> float | None:
    """The z of the top of the keel at x; None if the solid has no section there.

    Under a fin, a bar keel or hollow garboards it is where the line of the bottom, carried
    inwards, meets the centreline. The Load Line Convention measures depth from there.
    """
    (outline,) = section_outlines(solid, np.array([x]))
    if not outline.size or not np.ptp(outline[1]):
        return None
    bottom, height = float(outline[1].min()), float(np.ptp(outline[1]))
    bottom = 0.0 if abs(bottom) < _ROUNDING * height else bottom
    # Heights that differ by rounding alone are one level.
    levels = np.unique(np.append(outline[1][outline[1] < waterline], waterline))
    levels = levels[np.append(True, np.diff(levels) > 1e-6 * height)]
    levels = levels[:: 1 + len(levels) // _MOST_LEVELS]
    if len(levels) < 2:
        return bottom
    z = (levels[:-1, None] + np.diff(levels)[:, None] * [1e-6, 1 - 1e-6]).ravel()
    root = _root_of_keel(z, breadths_at(outline, z))
    if root - bottom < _LEAST_KEEL * height:
        return bottom
    nearest = float(levels[np.abs(levels - root).argmin()])
    return nearest if abs(nearest - root) < 1e-5 * height else root


def _root_of_keel(z: Floats, breadth: Floats) -> float:
    """The highest z at which a piece of the narrow lower outline, extended, has no breadth."""
    narrow = np.maximum.accumulate(breadth)[:-1] < _NARROW * breadth.max()
    widening = narrow & (np.diff(breadth) > 1e-6 * breadth.max())
    rise = np.diff(z)[widening] / np.diff(breadth)[widening]
    return float((z[:-1][widening] - breadth[:-1][widening] * rise).max(initial=-np.inf))


def has_keel_below(solid: Solid, baseline: float, least_aspect: float) -> bool:
    """Whether something narrow hangs below the baseline, as a keel does and a dome does not.

    It must be at least `least_aspect` times as deep as it is broad.
    """
    bottom, top = solid.bounds[:, 2]
    if baseline - bottom < _LEAST_KEEL * (top - bottom):
        return False
    levels = bottom + (baseline - bottom) * np.linspace(0.05, 0.7, 8)
    segments = find_segments(solid.tree, Planes.square_to(2, levels))
    breadth = measure_extents(segments, len(levels)).summed_breadth.max()
    return bool(breadth < _NARROW * solid.extent[1] and baseline - bottom >= least_aspect * breadth)
