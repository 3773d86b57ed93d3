"""How the triangles of a mesh are connected."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Flags, Floats, Indices, expand_ranges, radix_order
from hullgeo.geometry.kernel.planes import cross, dot

_MIXERS = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9], np.uint64)
_ASKEW = np.sqrt([0.5, 0.3, 0.2])  # a unit vector
_MOST_TRIED_A_POINT = 8  # pairs, before a search tree is worth its import


@dataclass(frozen=True)
class Edges:
    """The distinct edges of a mesh. Side k of triangle t is side 3t + k, from corner k to k + 1.

    `ends` is (E, 2), lower vertex first. `sides` lists the sides sorted by edge, those of edge e
    starting at `first[e]`. For each side, `edge` is its edge, and `direction` is +1 if it runs
    from the lower vertex, else -1.
    """

    ends: Indices
    uses: Indices
    first: Indices
    sides: Indices
    edge: Indices
    direction: Indices

    def net(self, weight: Floats | Indices | Flags | None = None) -> Floats:
        """Each edge's weighted uses one way, less those the other way; 0 on a closed surface."""
        along = self.direction if weight is None else self.direction * weight.repeat(3)
        return np.bincount(self.edge, along, len(self.uses)).astype(float)

    def pairs(self) -> tuple[Indices, Indices]:
        """The two sides of every edge that has just two."""
        first = self.first[self.uses == 2]
        return self.sides[first], self.sides[first + 1]

    def holds(self, one: Indices, other: Indices) -> Flags:
        """Whether each two vertices have an edge between them."""
        keys = self.ends[:, 0] << 32 | self.ends[:, 1]
        wanted = np.minimum(one, other) << 32 | np.maximum(one, other)
        return np.asarray(keys.take(keys.searchsorted(wanted), mode="clip") == wanted)


def find_edges(triangles: Indices) -> Edges:
    start, end = triangles.ravel(), triangles.take([1, 2, 0], axis=1).ravel()
    low, high = np.minimum(start, end), np.maximum(start, end)
    count = int(high.max(initial=0)) + 1
    sides = radix_order(high, count)
    sides = sides.take(radix_order(low.take(sides), count))
    low, high = low.take(sides), high.take(sides)
    new = np.ones(len(sides) + 1, bool)
    new[1:-1] = (low[1:] != low[:-1]) | (high[1:] != high[:-1])
    bounds = new.nonzero()[0]
    first, uses = bounds[:-1], bounds[1:] - bounds[:-1]
    edge = np.empty_like(sides)
    edge[sides] = np.arange(len(first)).repeat(uses)
    ends = np.column_stack([low.take(first), high.take(first)])
    return Edges(ends, uses, first, sides, edge, 2 * (start < end) - 1)


def group_rows(rows: Floats | Indices) -> tuple[Indices, Indices]:
    """Group equal rows of up to three numbers: each group's first row, and each row's group.

    Groups are numbered as they first appear. Each row is hashed to a slot, and follows the first
    row there if that is its equal. The few that are left are hashed again. This is thirty times as
    fast as `np.unique` along an axis.
    """
    words = np.add(rows.T, 0, order="C").view(np.uint64)  # adding 0 turns -0.0 into 0.0
    key = np.zeros(len(rows), np.uint64)
    for word, mixer in zip(words, _MIXERS, strict=False):
        key ^= word
        key ^= key >> 32
        key *= mixer
    leader, left = _first_in_slot(key, words)
    while len(left):
        key[left] *= _MIXERS[0]
        first, unequal = _first_in_slot(key.take(left), words.take(left, axis=1))
        leader[left], left = left.take(first), left.take(unequal)
    return _number_leaders(leader)


def _first_in_slot(key: NDArray[np.uint64], words: NDArray[np.uint64]) -> tuple[Indices, Indices]:
    """For each row, the first whose key begins alike; and the rows that differ from theirs."""
    bits = max(len(key).bit_length(), 8)
    slot = (key >> (64 - bits)).view(np.intp)
    first = np.full(1 << bits, len(key))
    np.minimum.at(first, slot, np.arange(len(key)))
    first, unequal = first.take(slot), np.zeros(len(key), bool)
    for word in words:
        unequal |= word.take(first) != word
    return first, unequal.nonzero()[0]


def group_near(points: Floats, distance: float) -> tuple[Indices, Indices]:
    """Group points linked by steps up to `distance`: each group's first, and each one's group."""
    first, group = group_rows(points)
    leaders, cluster = connect(len(first), *_near_pairs(points.take(first, axis=0), distance))
    return first[leaders], cluster[group]


def _near_pairs(points: Floats, distance: float) -> tuple[Indices, Indices]:
    """The pairs of points within `distance`, found by sorting along one oblique direction."""
    along = points @ _ASKEW
    order, following = along.argsort(), np.arange(1, len(points) + 1)
    along = along.take(order)
    counts = along.searchsorted(along + 2 * distance, side="right") - following
    if counts.sum() > _MOST_TRIED_A_POINT * len(points):
        from scipy.spatial import KDTree

        near = KDTree(points, balanced_tree=False).query_pairs(distance, output_type="ndarray")
        return near[:, 0], near[:, 1]
    one, other = (order.take(each) for each in expand_ranges(following, counts))
    apart = (points.take(one, axis=0) - points.take(other, axis=0)).T
    close = dot(apart, apart) <= distance**2
    return one[close], other[close]


def connect(count: int, one: Indices, other: Indices) -> tuple[Indices, Indices]:
    """The connected parts of a graph: each part's first node, and each node's part.

    scipy can do this, but importing it takes longer than reading a hull does.
    """
    leader = np.arange(count)
    while len(one):
        np.minimum.at(leader, np.maximum(one, other), np.minimum(one, other))
        while ((above := leader.take(leader)) != leader).any():
            leader = above
        one, other = leader.take(one), leader.take(other)
        apart = (one != other).nonzero()[0]
        one, other = one.take(apart), other.take(apart)
    return _number_leaders(leader)


def merge_vertices(vertices: Floats, triangles: Indices) -> tuple[Floats, Indices]:
    """Merge equal vertices, and drop the triangles that then have a corner twice."""
    first, group = group_rows(vertices)
    return vertices.take(first, axis=0), renumber(triangles, group)


def renumber(triangles: Indices, numbers: Indices) -> Indices:
    """The triangles on merged vertices, without those that collapse."""
    corners = numbers.take(triangles)
    a, b, c = corners.T
    return corners.compress((a != b) & (b != c) & (c != a), axis=0)


def drop_unused(vertices: Floats, triangles: Indices) -> tuple[Floats, Indices]:
    used = np.zeros(len(vertices), bool)
    used[triangles] = True
    return vertices.compress(used, axis=0), (used.cumsum() - 1).take(triangles)


def area_vectors(vertices: Floats, triangles: Indices) -> Floats:
    """Each triangle's outward normal times its area, (N, 3)."""
    a, b, c = _corners(vertices.T, triangles)
    return np.divide(cross(b - a, c - a).T, 2, order="C")


def _corners(points: Floats, triangles: Indices) -> Floats:
    """The triangles' corners, (3 corners, 3 axes, N), from points (3, V)."""
    return np.ascontiguousarray(points).take(triangles.T, axis=1).swapaxes(0, 1)


def surface_moments(vertices: Floats, triangles: Indices) -> Floats:
    """The triangles' area, and its first moments in x, y and z: (4,)."""
    area = np.linalg.norm(area_vectors(vertices, triangles), axis=1)
    return np.append(area.sum(), area @ vertices[triangles].mean(axis=1))


def tetrahedra(vertices: Floats, triangles: Indices) -> Floats:
    """The signed volume between each triangle and the middle of the vertices."""
    points = np.ascontiguousarray(vertices.T)
    a, b, c = _corners(points - points.mean(axis=1, keepdims=True), triangles)
    return dot(a, cross(b - a, c - a)) / 6


def turn(triangles: Indices, turned: Flags) -> Indices:
    if not turned.any():
        return triangles.copy()
    return np.where(turned[:, None], triangles[:, ::-1], triangles)


def directed_edges(triangles: Indices) -> Indices:
    return triangles[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def uncancelled(ends: Indices) -> Indices:
    """The directed edges, (edges, 2), that no opposite one cancels."""
    start, end = ends.T
    keys, edge = np.unique(
        np.minimum(start, end) << 32 | np.maximum(start, end), return_inverse=True
    )
    net = np.bincount(edge, np.sign(end - start)).astype(np.intp)
    rising = np.column_stack([keys >> 32, keys & 0xFFFFFFFF])
    return np.where(net[:, None] > 0, rising, rising[:, ::-1]).repeat(np.abs(net), axis=0)


def free_edges(triangles: Indices) -> Indices:
    """The edges of an open surface's rim, as its triangles run along them."""
    return uncancelled(directed_edges(triangles))


def describe_place(point: Floats) -> str:
    return "({:.4g}, {:.4g}, {:.4g})".format(*(np.round(point, 6) + 0.0))


def describe_extent(points: Floats) -> str:
    return f"between {describe_place(points.min(axis=0))} and {describe_place(points.max(axis=0))}"


def _number_leaders(leader: Indices) -> tuple[Indices, Indices]:
    leaders = (leader == np.arange(len(leader))).nonzero()[0]
    number = np.empty_like(leader)
    number[leaders] = np.arange(len(leaders))
    return leaders, number.take(leader)
