"""A surface cut into short slabs along x, so that each slab can have a water level of its own.

The volume under the water is the sum of the columns that stand on the wet triangles. Those columns
lie in the planes of the sections, so the ends of a slab add nothing and need not be closed.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, Runs, expand_ranges

HAIR = 1e-9  # of the length


@dataclass(frozen=True)
class Slabs:
    """Triangles, none of which crosses an x among the rising `edges`, in order from aft.

    Slab i ends at edge i and holds any face that lies in that edge, so slab 0 has no length.
    `slab` is each piece's, `corners` is (3 axes, 3 corners, pieces), and `areas` are vectors.
    """

    edges: Floats
    slab: Indices
    corners: Floats
    areas: Floats

    @cached_property
    def runs(self) -> Runs:
        return Runs(self.slab, len(self.edges))

    @cached_property
    def heights(self) -> tuple[Floats, Floats]:
        """Each piece's least and greatest z."""
        return self.corners[2].min(axis=0), self.corners[2].max(axis=0)

    @cached_property
    def integrals(self) -> Floats:
        """The integrals of 1, x, y, z, x², xy, xz, yz and z² over each piece's plan.

        A last row is the piece's area from ahead. A piece that faces up has a negative plan.
        """
        totals, found = self.corners.sum(axis=1), np.ones((10, len(self.slab)))
        found[1:4] = totals / 3
        for row, (a, b) in enumerate([(0, 0), (0, 1), (0, 2), (1, 2), (2, 2)], start=4):
            own = np.einsum("kn,kn->n", self.corners[a], self.corners[b])
            found[row] = (own + totals[a] * totals[b]) / 12
        found *= -self.areas[2]
        found[9] = self.areas[0]
        return found

    def heeled(self, heel: float) -> Slabs:
        """The slabs in axes that are turned about x, so that z is up at this heel in radians."""
        if not heel:
            return self
        cos, sin = np.cos(heel), np.sin(heel)
        turn = np.array([[1, 0, 0], [0, cos, -sin], [0, sin, cos]])
        corners = np.tensordot(turn, self.corners, 1)
        return Slabs(self.edges, self.slab, corners, turn @ self.areas)


@dataclass(frozen=True)
class Immersion:
    """The underwater part of each slab. The last axis of each array runs over the edges.

    `moments` is (3, edges): those of the `volume` in x, y and z. `waterplane` is the area of the
    water's surface in plan, and `section` the wet area of the section just forward of each edge.
    """

    volume: Floats
    moments: Floats
    waterplane: Floats
    section: Floats


def cut_into_slabs(triangles: Floats, edges: Floats) -> Slabs:
    """Cut triangles, (N, 3 corners, 3 axes), at `edges` that span them all."""
    areas = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]).T / 2
    order = triangles[:, :, 0].argsort(axis=1)
    by_x = np.take_along_axis(triangles, order[:, :, None], axis=1).T.copy()
    hair = HAIR * (edges[-1] - edges[0])
    first = edges.searchsorted(by_x[0, 0] + hair)
    last = edges.searchsorted(by_x[0, 2] - hair).clip(max=len(edges) - 1)

    whole, long = (last <= first).nonzero()[0], (last > first).nonzero()[0]
    parts = [(whole, last[whole], by_x[:, :, whole], np.ones(len(whole)))]
    aft, middle, forward = by_x[:, :, long].swapaxes(0, 1)
    share = (middle[0] - aft[0]) / (forward[0] - aft[0])
    opposite = aft + share * (forward - aft)
    for apex, half in ((aft, share), (forward, 1 - share)):
        for owner, slab, corners, part in _cut_wedges(apex, middle, opposite, edges):
            parts.append((long[owner], slab, corners, part * half[owner]))

    parent, slab, corners, part = (np.concatenate(a, axis=-1) for a in zip(*parts, strict=True))
    kept = slab.astype(np.int16 if len(edges) < 2**15 else np.intp).argsort(kind="stable")
    kept = kept[part[kept] > 0]
    areas = areas.take(parent[kept], axis=1) * part[kept]
    return Slabs(edges, slab[kept], corners.take(kept, axis=2), areas)


def _cut_wedges(
    apex: Floats, one: Floats, other: Floats, edges: Floats
) -> list[tuple[Indices, Indices, Floats, Floats]]:
    """Triangles whose bases lie square to x. Each slab cuts a trapezoid, which is two triangles.

    Returns each piece's triangle, its slab, its corners and its share of the triangle's area.
    """
    low, high = np.minimum(apex[0], one[0]), np.maximum(apex[0], one[0])
    first = edges.searchsorted(low, side="right").clip(1, len(edges) - 1)
    last = edges.searchsorted(high).clip(1, len(edges) - 1)
    owner, slab = expand_ranges(first, np.where(high > low, last - first + 1, 0).clip(0))
    apex, one, other = (points.take(owner, axis=1) for points in (apex, one, other))
    reach = ((edges[[slab - 1, slab]] - apex[0]) / (one[0] - apex[0])).clip(0, 1)
    near, far = reach.min(axis=0), reach.max(axis=0)
    one, other = one - apex, other - apex
    start, end = apex + near * one, apex + far * other
    return [
        (owner, slab, np.stack([start, apex + far * one, end], axis=1), far * (far - near)),
        (owner, slab, np.stack([start, end, apex + near * other], axis=1), near * (far - near)),
    ]


def immerse(slabs: Slabs, levels: Floats) -> Immersion:
    """Measure a closed surface under water that has these heights at the edges."""
    edges, runs, (lowest, highest) = slabs.edges, slabs.runs, slabs.heights
    intercept, slope = _water_lines(edges, levels)
    before = np.append(levels[0], levels[:-1])
    is_under = highest < runs.spread(np.minimum(before, levels))
    sums = _under_water(runs.reduce(slabs.integrals * is_under), intercept, slope)

    near = (~is_under & (lowest < runs.spread(np.maximum(before, levels)))).nonzero()[0]
    slab, corners = slabs.slab[near], slabs.corners.take(near, axis=2)
    means = _wet_means(corners, intercept[slab] + slope[slab] * corners[0] - corners[2])
    forward, _, up = slabs.areas.take(near, axis=1)
    sums += Runs(slab, len(edges)).reduce(np.vstack([-up * means, forward * means[0]]))
    return Immersion(sums[1], sums[2:5], sums[0], (slope * sums[0] - sums[5]).cumsum())


def wet_triangles(slabs: Slabs, levels: Floats) -> tuple[Floats, Floats, Floats]:
    """The triangles whose columns add up to the volume under the water, as `immerse` finds it.

    Returns their corners' x, (N, 3); their areas in plan, with a sign; and their corners' depths.
    """
    intercept, slope = _water_lines(slabs.edges, levels)
    x, plan = slabs.corners[0], -slabs.areas[2]
    depth = intercept[slabs.slab] + slope[slabs.slab] * x - slabs.corners[2]
    wet_corners = (depth > 0).sum(axis=0)
    whole, crossed = wet_corners > 1, (wet_corners == 1) | (wet_corners == 2)
    tips, tip_depth, share = _lone_corners(x[None, :, crossed], depth[:, crossed])
    return (
        np.hstack([x[:, whole], tips[0]]).T,
        np.append(plan[whole], plan[crossed] * share),
        np.hstack([depth[:, whole], tip_depth]).T,
    )


def _water_lines(edges: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """The water over each slab, as z = intercept + slope x."""
    slope = np.append(0, np.diff(levels) / np.diff(edges))
    return levels - slope * edges, slope


def _under_water(integrals: Floats, level: Floats, slope: Floats) -> Floats:
    """For pieces wholly under z = level + slope x: as `_wet_means`, summed; and the area ahead."""
    one, x, y, z, xx, xy, xz, yz, zz, ahead = integrals
    squares = level**2 * one + 2 * level * slope * x + slope**2 * xx
    depths = [level * one + slope * x - z, level * x + slope * xx - xz, level * y + slope * xy - yz]
    return np.array([one, *depths, (squares - zz) / 2, ahead])


def _wet_means(corners: Floats, depth: Floats) -> Floats:
    """Each piece's wet share, and the means over it of depth, and of depth times x, y and z."""
    wet_corners = (depth > 0).sum(axis=0)
    means = np.ones((5, depth.shape[1]))
    _column_means(corners, depth, out=means[1:])
    means *= wet_corners > 1
    crossed = ((wet_corners == 1) | (wet_corners == 2)).nonzero()[0]
    means[:, crossed] += _corner_pieces(corners[:, :, crossed], depth[:, crossed])
    return means


def _column_means(corners: Floats, depth: Floats, out: Floats) -> None:
    total = depth[0] + depth[1] + depth[2]
    weights = depth + total
    np.divide(total, 3, out=out[0])
    np.einsum("akn,kn->an", corners, weights, out=out[1:])
    out[3] += np.einsum("kn,kn->n", depth, weights) / 2  # a column's centre is at half its height
    out[1:] /= 12


def _corner_pieces(corners: Floats, depth: Floats) -> Floats:
    corners, depth, share = _lone_corners(corners, depth)
    means = np.ones((5, depth.shape[1]))
    _column_means(corners, depth, out=means[1:])
    return np.asarray(means * share)


def _lone_corners(corners: Floats, depth: Floats) -> tuple[Floats, Floats, Floats]:
    """The piece at the corner that is alone on its side: added if it is wet, or else taken off.

    Returns its corners, their depths, and its share of the triangle with that sign.
    """
    is_wet = depth > 0
    lone_is_wet = is_wet.sum(axis=0) == 1
    order = ((is_wet == lone_is_wet).argmax(axis=0) + np.arange(3)[:, None]) % 3
    depth = np.take_along_axis(depth, order, axis=0)
    corners = np.take_along_axis(corners, order[None], axis=1)
    fraction = depth[0] / (depth[0] - depth[1:])
    corners[:, 1:] = corners[:, :1] + fraction * (corners[:, 1:] - corners[:, :1])
    depth[1:] = 0
    return corners, depth, fraction[0] * fraction[1] * np.where(lone_is_wet, 1, -1)
