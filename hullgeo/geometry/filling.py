"""The level at which a small solid holds a volume, from all its triangles and with no tree."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.kernel.roots import rising_roots
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors

MOST_PAIRS = 8000  # of level and triangle; for more, cuts of the tree are quicker


def filling_levels(solid: Solid, up: Floats, volume: Floats, tolerance: Floats) -> Floats:
    """The heights along `up` below which the solid has these volumes, each within its tolerance.

    The volume is the sum of the columns that stand on the triangles and reach up to the level.
    Those on a triangle that faces up are taken away.
    """
    heights = solid.vertices @ up
    bottom, top = heights.min(), heights.max()
    low, middle, high = np.sort((heights - bottom).take(solid.triangles), axis=1).T.copy()
    plan, mean = -(area_vectors(solid.vertices, solid.triangles) @ up), (low + middle + high) / 3
    under, over = (middle - low) * (high - low) + 1e-300, (high - middle) * (high - low) + 1e-300

    def surplus(level: Floats, which: Indices) -> tuple[Floats, Floats]:
        # The level cuts a tip off each triangle: at its lowest corner, or else at its highest.
        level = level[:, None]
        is_high = level > middle
        tip = np.maximum(np.where(is_high, high - level, level - low), 0)
        share = tip * tip / np.where(is_high, over, under)
        depth = share * tip / 3 + is_high * (level - mean)
        return depth @ plan - volume[which], np.where(is_high, 1 - share, share) @ plan

    start = (top - bottom) * (volume / solid.volume) ** 0.8
    levels = rising_roots(
        surplus, start, tolerance=tolerance, low=0.0, high=top - bottom, subject="a tank's level"
    )
    return np.asarray(bottom + levels)
