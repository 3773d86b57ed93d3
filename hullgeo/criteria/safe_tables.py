"""A table of limits that errs on the safe side when it is read by linear interpolation.

The limit is known on a finer grid, which has the table's points and those half way between them.
NaN means that there is no limit to meet, so a reading that needs such a point is NaN too.
"""

from __future__ import annotations

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from hullgeo.geometry.arrays import Floats


def halved(values: Floats) -> Floats:
    """The values along the first axis, with the mean of each two between them."""
    fine = values.repeat(2, axis=0)
    return (fine[:-1] + fine[1:]) / 2


def under(limits: Floats, trims: Floats, masses: Floats) -> Floats:
    """The table whose readings are nowhere above `limits`, which are at these halved axes."""
    sags = _sag(limits, trims) + _sag(limits.T, masses).T
    table = limits[::2, ::2].copy()
    for row, column in np.argwhere(np.isnan(limits)):
        corners = table[row // 2 : (row + 1) // 2 + 1, column // 2 : (column + 1) // 2 + 1]
        if np.isfinite(corners).all():
            corners[:, -1] = np.nan  # the heavier end
    excess = np.nan_to_num(halved(halved(table).T).T - limits + sags).clip(0)
    return np.asarray(table - _greatest_around(excess, (3, 3))[::2, ::2])


def _sag(limits: Floats, along: Floats) -> Floats:
    """How far the limit may hang below a straight line from each point to its neighbours.

    It is twice what a parabola through three points would give, since the curvature may be uneven.
    """
    sags = np.zeros(limits.shape)
    if len(along) > 2:
        widths = np.diff(along)[:, None]
        slopes = np.diff(limits, axis=0) / widths
        curvature = np.zeros(limits.shape)
        curvature[1:-1] = np.nan_to_num(2 * np.diff(slopes, axis=0) / (widths[1:] + widths[:-1]))
        between = np.maximum(curvature[1:], curvature[:-1]).clip(0) * widths**2 / 4
        sags[:-1] = between
        sags[1:] = np.maximum(sags[1:], between)
    return sags


def _greatest_around(values: Floats, window: tuple[int, int]) -> Floats:
    return np.asarray(sliding_window_view(np.pad(values, 1), window).max(axis=(2, 3)))


def read(table: Floats, trims: Floats, masses: Floats, trim: float, mass: float) -> float:
    """The table's value by linear interpolation; NaN outside it."""
    at_mass = [np.interp(mass, masses, row, np.nan, np.nan) for row in table]
    return float(np.interp(trim, trims, at_mass, np.nan, np.nan))
