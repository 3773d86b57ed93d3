"""Spaces that are open to the sea: bodies with a negative weight, in the same cut as the hull."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import Cut, cut
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.kernel.tree import build_forest
from hullgeo.geometry.solid import Solid


class LostBuoyancy:
    """The flooded spaces and their permeabilities. Dry spaces play no part, and cost nothing."""

    def __init__(self, spaces: Sequence[Solid], permeabilities: Sequence[float]) -> None:
        self._forest = build_forest([space.tree for space in spaces])
        self._centres = np.array([space.tree.centre for space in spaces])
        self._weights = np.append(1.0, np.negative(permeabilities))
        self.volume = float(np.dot(permeabilities, [space.volume for space in spaces]))

    def flooded_parts(self, planes: Planes) -> Cut:
        """The part of each space below each plane, about that space's centre, space by space."""
        spaces = len(self._centres)
        offsets = (planes.offset - self._centres @ planes.normal).ravel()
        body = np.arange(spaces).repeat(len(planes))
        return cut(self._forest, Planes(np.tile(planes.axes, spaces), offsets, body))

    def take_from(self, hull: Cut, planes: Planes) -> Cut:
        """The hull's cut by these planes, less what the sea fills."""
        parts, states = self.flooded_parts(planes), len(planes)
        centres = self._centres.T.repeat(states, axis=1)

        def stacked(whole: Floats, lost: Floats) -> Floats:
            """(..., 1 + spaces, states)."""
            return np.concatenate([whole, lost], axis=-1).reshape(*whole.shape[:-1], -1, states)

        weights = self._weights[:, None]
        volumes = weights * stacked(hull.volume, parts.volume)
        areas = weights * stacked(hull.plane_area, parts.plane_area)
        figures = stacked(hull.plane_centroid, parts.plane_centroid + centres)
        volume, centroid = _sum_up(volumes, stacked(hull.centroid, parts.centroid + centres))
        area, flotation = _sum_up(areas, figures)

        u, v = (dot(axis[:, None], figures - flotation[:, None]) for axis in planes.axes[:2])
        inertia = weights * stacked(hull.inertia, parts.inertia) + areas * [u * u, v * v, u * v]
        return Cut(volume, centroid, hull.surface_area, area, flotation, inertia.sum(axis=1))


def _sum_up(sizes: Floats, centres: Floats) -> tuple[Floats, Floats]:
    """The total size and its centre. Where nothing is left, the centre is the hull's own."""
    total, first = sizes.sum(axis=0), centres[:, 0]
    left = total > 1e-12 * sizes[0]
    shift = (sizes * (centres - first[:, None])).sum(axis=1) / np.where(left, total, np.inf)
    return np.where(left, total, 0.0), first + shift
