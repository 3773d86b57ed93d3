"""The triangles that lie near each plane of a batch, and what they add to the sums below it.

A band is gathered once. It then serves its own planes, and any others that stay inside it.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices, Runs
from hullgeo.geometry.kernel.near import FROM_LONE_CORNER, find_near
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import Tree


@dataclass(frozen=True)
class Pieces:
    """The corner piece that a plane cuts from each triangle of a band.

    `ends` is (along and across, 2 ends, triangles). `sign` is +1 where the piece is below the
    plane, -1 where it is above, and 0 where the triangle is not crossed. `totals` is (16, planes):
    the five sums of what counts whole, and then the terms that `Band.cut` lists.
    """

    ends: Floats
    sign: Floats
    totals: Floats


class Band:
    """The triangles within `width` of planes whose offsets are measured from the tree's centre.

    They are sorted by `plane`, and kept in its axes. Each is turned so that its second and third
    corners are on the same side. If that side is below, the triangle counts whole, and the piece
    at its first corner is taken away again.
    """

    def __init__(self, tree: Tree, planes: Planes, width: float = 0.0, summed: bool = True) -> None:
        """Gather the band. Unless it is `summed`, it gives only its `segments`."""
        near = find_near(tree, planes, width, summed)
        self.plane, self._triangle, self._counted, self._whole, corners = near
        self._sums, self._summed, self._runs = tree.sums, summed, Runs(self.plane, len(planes))
        self._corners = _in_plane_axes(tree.points, corners, planes, self._runs)
        if summed:
            self._volume = tree.sums[0].take(self._triangle, mode="clip")
            self._area = tree.sums[4].take(self._triangle, mode="clip")

    def cut(self, rise: Floats | None = None, slope: Floats | None = None) -> Pieces:
        """Cut at the planes, or at `rise + slope * along` above them.

        The pieces' terms are 4 times the moments of their volume, along, across and about the
        plane; their volume; their area; and the six of `_figure_moments`.
        """
        height = self._corners[2]
        if rise is not None and slope is not None:
            height = height - self._runs.spread(rise)
            height -= self._corners[0] * self._runs.spread(slope)
        ends, sign, fraction = self._cross(height)

        terms = np.empty((11, len(sign)))
        both = ends[:, 0] + ends[:, 1]
        share = sign * fraction[0] * fraction[1]
        np.multiply(self._volume, share, out=terms[3])
        np.multiply(self._area, share, out=terms[4])
        np.add(both, self._corners[:2, 0], out=terms[:2])
        terms[:2] *= terms[3]
        np.multiply(height[0], terms[3], out=terms[2])
        _figure_moments(ends, both, sign, out=terms[5:])
        return Pieces(ends, sign, np.concatenate([self._whole, self._runs.reduce(terms)]))

    def segments(self) -> tuple[Floats, Floats]:
        """The `ends` and `sign` of the pieces at the band's own planes."""
        return self._cross(self._corners[2])[:2]

    def _cross(self, height: Floats) -> tuple[Floats, Floats, Floats]:
        """The pieces' ends and signs, and the fractions at which their two edges are cut."""
        below = height < 0
        self._turn_to_lone_corners(height, below)
        sign = np.subtract(below[0], self._counted, dtype=float)

        distance = np.abs(height)
        fraction = distance[1:]
        fraction += distance[0] + 1e-300
        np.divide(distance[0], fraction, out=fraction)
        apex = self._corners[:2, :1]
        ends = self._corners[:2, 1:] - apex
        ends *= fraction
        ends += apex
        return ends, sign, fraction

    def _turn_to_lone_corners(self, height: Floats, below: Flags) -> None:
        """Reorder, in place, the triangles whose second or third corner has changed sides."""
        changed = below[1:] != self._counted
        stale = (changed[0] | changed[1]).nonzero()[0]
        if not len(stale):
            return
        a, b, c = below.take(stale, axis=1).view(np.uint8)
        place = FROM_LONE_CORNER.take(a | b << 1 | c << 2, axis=1) * below.shape[1] + stale
        turned, counted = height.take(place), below.take(place)
        self._corners[:, :, stale] = self._corners.reshape(3, -1).take(place, axis=1)
        height[:, stale], below[:, stale] = turned, counted

        gained = np.subtract(counted[1], self._counted.take(stale), dtype=float)
        self._counted[stale] = counted[1]
        if not self._summed:
            return
        sums = self._sums.take(self._triangle.take(stale), axis=1) * gained
        self._whole += Runs(self.plane.take(stale), self._whole.shape[1]).reduce(sums)


def _in_plane_axes(points: Floats, numbers: Indices, planes: Planes, runs: Runs) -> Floats:
    """The numbered points, (3, triangles), as along, across and the height over their plane.

    Written out, a point's height rounds alike wherever it stands in the array. A matrix product
    does not promise that, and two triangles could then disagree about the side that their common
    vertex is on.
    """
    if planes.axis is not None:
        local = np.empty((3, *numbers.shape))
        for row in range(3):
            points[(planes.axis + 1 + row) % 3].take(numbers, mode="clip", out=local[row])
        local[2] -= runs.spread(planes.offset)
        return local
    corners = points.take(numbers, axis=1, mode="clip")
    axes, local = runs.spread(planes.axes), np.empty_like(corners)
    np.einsum("akm,kcm->acm", axes[:2], corners, out=local[:2])
    corners *= axes[2, :, None]
    np.subtract(corners[0], runs.spread(planes.offset), out=local[2])
    local[2] += corners[1]
    local[2] += corners[2]
    return local


def _figure_moments(ends: Floats, both: Floats, sign: Floats, out: Floats) -> None:
    """Green's theorem: each segment's part of 2∫1, 6∫u, 6∫v, 12∫u², 12∫v² and 24∫uv."""
    first, second = ends[:, 0], ends[:, 1]
    forward, backward = first * second[::-1]
    area = np.subtract(backward, forward, out=out[0])
    area *= sign
    np.multiply(both, area, out=out[1:3])
    np.multiply(both, both, out=out[3:5])
    out[3:5] -= first * second
    np.multiply(both[0], both[1], out=out[5])
    out[5] += out[5]
    out[5] -= forward
    out[5] -= backward
    out[3:] *= area
