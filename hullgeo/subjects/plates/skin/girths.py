"""The girths of a hull's starboard side, from the keel to the deck, at places along it."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.decks import find_transoms
from hullgeo.geometry.girth_grid import port_girths
from hullgeo.geometry.solid import Solid
from hullgeo.subjects.plates.skin.plate_mesh import MIRROR

_EVEN_PLACES = 161
_INSET = 1e-4  # of the length
_ON_THE_SHELL = 0.03  # m
_FACES_DOWN = 0.7


class HullGirths:
    """The sections at each `x`, which include the given places, and the `total` girth of each.

    In the expansion each girth hangs from the sheer line, down to its `foot`. A skeg or a bulb then
    shapes the lower edge alone, and the seams above it stay fair.
    """

    def __init__(self, solid: Solid, waterline: float, places: Floats) -> None:
        aft, forward = solid.bounds[:, 0] + _INSET * solid.extent[0] * np.array([1, -1])
        places = places[(aft < places) & (places < forward)]
        x = np.unique(np.append(np.linspace(aft, forward, _EVEN_PLACES), places))
        found = port_girths(solid.transformed(np.diag(MIRROR)), waterline, x)
        transom = solid.vertices[solid.triangles[find_transoms(solid)], 0].max(initial=-np.inf)
        sections = {}
        for at, (segments, _) in zip(x, found, strict=True):
            if at < transom:  # the level cut through a raked transom is no girth
                segments = segments[np.ptp(segments[:, :, 1], axis=1) > 1e-6 * solid.size]
            if len(segments):
                sections[at] = segments * [-1, 1]
        self.x, self._segments = np.array(list(sections)), list(sections.values())
        lengths = [np.hypot(*(each[:, 1] - each[:, 0]).T) for each in self._segments]
        self._girths = [np.append(0, each.cumsum()) for each in lengths]
        self.total = np.array([each[-1] for each in self._girths])
        hung = np.array([each[-1, 1, 1] for each in self._segments]) - self.total
        self.foot = hung - hung.min()

    def points(self, girths: Floats) -> Floats:
        """The point in the ship at one girth of each section, (3, sections)."""
        found = []
        for x, girth, segments, run in zip(
            self.x, girths, self._segments, self._girths, strict=True
        ):
            along = run.repeat(2)[1:-1]
            found.append(
                [x, *(np.interp(girth, along, each) for each in segments.reshape(-1, 2).T)]
            )
        return np.transpose(found)

    def at_height(self, z: float) -> Floats:
        """The girth at which each section first rises through a height, or else NaN."""
        found = np.full(len(self.x), np.nan)
        for number, (segments, run) in enumerate(zip(self._segments, self._girths, strict=True)):
            low, high = segments[:, :, 1].T
            for first in ((low <= z) & (z < high)).nonzero()[0][:1]:
                found[number] = np.interp(z, segments[first, :, 1], run[first : first + 2])
        return found

    def along(self, path: Floats) -> Floats:
        """The girth at which a path in the ship lies on each section, or else NaN."""
        found, ahead = np.full(len(self.x), np.nan), path[:, 0] > self.x[:, None]
        for number, step in zip(*(ahead[:, 1:] != ahead[:, :-1]).nonzero(), strict=True):
            start, end = path[step : step + 2]
            point = (start + (end - start) * (self.x[number] - start[0]) / (end - start)[0])[1:]
            first, last = self._segments[number].swapaxes(0, 1)
            lengths = np.diff(self._girths[number]) + 1e-12
            shares = (((point - first) * (last - first)).sum(axis=1) / lengths**2).clip(0, 1)
            apart = np.hypot(*(first + shares[:, None] * (last - first) - point).T)
            if apart[best := apart.argmin()] < _ON_THE_SHELL:
                found[number] = self._girths[number][best] + shares[best] * lengths[best]
        return found

    def bottom_under(self, girths: Floats) -> Floats:
        """How much of each section, up to one girth of it, faces more down than sideways."""
        found = []
        for girth, segments, run in zip(girths, self._segments, self._girths, strict=True):
            lengths = np.diff(run)
            is_bottom = segments[:, 0, 0] - segments[:, 1, 0] > _FACES_DOWN * lengths
            found.append(np.interp(girth, run, np.append(0, (lengths * is_bottom).cumsum())))
        return np.array(found)
