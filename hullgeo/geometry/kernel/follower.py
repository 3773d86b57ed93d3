"""Cuts for planes that settle step by step, as in Newton's method."""

from __future__ import annotations

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.band import Band
from hullgeo.geometry.kernel.cut import Cut, batches, centred, close, cut
from hullgeo.geometry.kernel.near import expected_crossings, holds_all
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import Tree

_CACHE_SIZE_CROSSINGS = 400_000  # bounds the memory, at some 200 bytes each
# A band holds about this many triangles that are not crossed, which cost less than one more walk
# down the tree. Half of a hull's triangles lie within a fiftieth of its length of a plane.
_SPARE_A_PLANE, _SPARE_IN_ALL = 70, 800
_LEAST_WIDTH = 8e-5  # of the size: about the error of a first guess


class Follower:
    """Cuts one tree at planes that sink and trim a little from one call to the next.

    It caches the band of triangles near each plane. A plane that is provably still in its band is
    cut from that alone, and any other from the tree, so the answers are those of `cut`.
    """

    def __init__(self, tree: Tree) -> None:
        self._tree = tree
        self._bands: _Bands | None = None

    def cut(self, planes: Planes, which: Indices | None = None) -> Cut:
        """Measure what lies below each plane.

        `which` holds the planes' rising ids, which identify them from call to call.
        """
        which = np.arange(len(planes)) if which is None else which
        if self._bands and (below := self._bands.follow(planes, which)):
            return below
        if expected_crossings(self._tree, planes) > _CACHE_SIZE_CROSSINGS:
            return cut(self._tree, planes)
        self._bands = _Bands(self._tree, planes, which)
        return self._bands.first_cut


class _Bands:
    """The bands round some numbered planes, with one band for each batch of planes."""

    def __init__(self, tree: Tree, planes: Planes, numbers: Indices) -> None:
        own_axes = planes.axes.copy()  # since callers write to theirs
        self._tree, self._numbers = tree, numbers
        self._first = first = centred(tree, Planes(own_axes, planes.offset, planes.body))
        self._reach = (tree.bounds[1] - tree.centre) @ np.abs(own_axes[0])
        self._width, self._last = _width(tree, planes), np.zeros((2, len(planes)))
        self._bands, totals = [], []
        for part in batches(tree, planes):
            band = Band(tree, first[part], self._width)
            self._bands.append((part, band))
            totals.append(band.cut().totals)
        self.first_cut = close(tree, first, np.concatenate(totals, axis=1))

    def follow(self, planes: Planes, numbers: Indices) -> Cut | None:
        """The cut at the planes as they are now, or None if new bands would be quicker."""
        place = self._numbers.searchsorted(numbers)
        if not len(place) or place[-1] == len(self._numbers):
            return None
        followed = place if len(place) != len(self._numbers) else slice(None)
        first = self._first[followed]
        rise, slope, inside = _movement(first, centred(self._tree, planes))
        inside &= np.abs(rise) + np.abs(slope) * self._reach[followed] < self._width
        inside &= self._numbers[followed] == numbers
        # The bands are cut whole, which takes about a quarter as long as gathering them did.
        count = np.count_nonzero(inside)
        all_inside = count == len(planes)
        if 4 * count <= len(self._numbers) and not (all_inside and len(self._bands) == 1):
            return None

        if all_inside:
            self._last[:, followed] = rise, slope
        else:
            self._last[:, place[inside]] = rise[inside], slope[inside]
        totals = [band.cut(*self._last[:, part]).totals for part, band in self._bands]
        below = close(self._tree, first, np.concatenate(totals, axis=1)[:, followed], rise, slope)
        if not all_inside:
            for name, values in vars(cut(self._tree, planes[~inside])).items():
                getattr(below, name)[..., ~inside] = values
        return below


def _width(tree: Tree, planes: Planes) -> float:
    if holds_all(tree, planes):
        return np.inf
    spare = _SPARE_A_PLANE + _SPARE_IN_ALL / max(len(planes), 1)
    return tree.size * max(spare / (25 * tree.triangles_a_body), _LEAST_WIDTH)


def _movement(first: Planes, moved: Planes) -> tuple[Floats, Floats, Flags]:
    """Each moved plane's rise and slope over its first, and whether it has kept its heel."""
    sine, cosine = (first.axes[::2] * moved.normal).sum(axis=1)
    alike = (cosine > 0.5) & (first.axes[1] == moved.axes[1]).all(axis=0)
    if first.body is not None:
        alike &= first.body == moved.body
    cosine = np.maximum(cosine, 0.5)
    return moved.offset / cosine - first.offset, -sine / cosine, alike
