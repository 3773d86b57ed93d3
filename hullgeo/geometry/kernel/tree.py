"""A solid's triangles, stacked in a tree of boxes so that a plane meets few of them.

Coordinates here are measured from the middle of the solid's bounding box. Every triangle and
node carries five sums: the signed volume of the tetrahedra to that centre, the three first
moments of that volume, and the surface area.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Flags, Floats, Indices, Runs, expand_ranges, radix_order
from hullgeo.geometry.kernel.planes import Planes, cross, dot
from hullgeo.geometry.kernel.stack import Stack, stack_up

FAN_OUT = 8
MOST_TOP_NODES = 1000

_LEAST_ORDERED = 64  # triangles
_SPLIT_WIDTHS = (512, 256, 128, 64, 32, 16)
_NODE_STRETCH = 4
_MORTON_BITS = 10
_EVERY_THIRD_BIT = sum(
    ((np.arange(1 << _MORTON_BITS) >> bit) & 1) << (3 * bit) for bit in range(_MORTON_BITS)
)


@dataclass(frozen=True)
class Level:
    """The nodes at one depth: box middles and half sizes, (3, nodes), and sums, (5, nodes)."""

    middle: Floats
    half: Floats
    sums: Floats


@dataclass(frozen=True)
class Tree:
    """A tree of boxes. `levels` runs from the top to the leaves; node i has children 8i to 8i + 7.

    A leaf holds eight triangles. `points` is (3 axes, vertices), and `corners`, (leaves, 24),
    numbers the eight first corners, the eight second ones and the eight third ones. `sums` is
    (5, leaves * 8). `bounds`, (2, 3), and `centre` are in ship axes, and `size` is the greatest
    extent. In a forest, `body` says which solid each top node belongs to.

    Data that only guides the search is in single precision: the boxes, and `rough_corners`,
    (leaves, 3 axes, 24).
    """

    bounds: Floats
    centre: Floats
    size: float
    levels: tuple[Level, ...]
    points: Floats
    corners: Indices
    sums: Floats
    rough_corners: NDArray[np.float32]
    body: Indices | None = None
    _stacks: dict[int, Stack] = field(default_factory=dict, init=False)

    @property
    def triangles_a_body(self) -> float:
        return float(self.sums.shape[1] / (1 if self.body is None else self.body[-1] + 1))

    def stack(self, axis: int) -> Stack:
        if axis not in self._stacks:
            self._stacks[axis] = stack_up(self.points[axis], corners_of(self), self.sums)
        return self._stacks[axis]


def build_tree(vertices: Floats, triangles: Indices, *, in_order: bool = False) -> Tree:
    """The tree of a closed surface with vertices (V, 3) and triangles (N, 3).

    `in_order` keeps the triangles as they come, which is quicker for a tree that is cut only once.
    """
    points = np.ascontiguousarray(vertices.T)
    low, high = points.min(axis=1), points.max(axis=1)
    points = points - (low + high)[:, None] / 2

    depth = 1
    while len(triangles) > MOST_TOP_NODES * FAN_OUT**depth:
        depth += 1
    if not in_order and len(triangles) > _LEAST_ORDERED:
        triangles = triangles.take(_neighbourly_order(points, triangles, high - low), axis=0)
    padding = np.full((-len(triangles) % FAN_OUT**depth, 3), triangles[-1, 0])  # of no size
    by_leaf = np.concatenate([triangles, padding]).reshape(-1, FAN_OUT, 3).transpose(0, 2, 1)
    return _grow(np.array([low, high]), points, by_leaf.reshape(-1, 3 * FAN_OUT), depth)


def build_forest(trees: Sequence[Tree]) -> Tree:
    """One tree of several solids, each about its own centre, for planes that name their `body`."""
    depth = max(2, *(len(tree.levels) for tree in trees))
    per_node = FAN_OUT ** (depth - 1)
    parts, first = [], 0
    for tree in trees:
        spare = np.full((-len(tree.corners) % per_node, 3 * FAN_OUT), tree.corners[-1, 0])
        parts.append(np.concatenate([tree.corners, spare]) + first)
        first += tree.points.shape[1]
    points = np.concatenate([tree.points for tree in trees], axis=1)
    reach = np.max([tree.bounds[1] - tree.centre for tree in trees], axis=0)
    forest = _grow(np.array([-reach, reach]), points, np.concatenate(parts), depth)
    return replace(forest, body=np.arange(len(trees)).repeat([len(p) // per_node for p in parts]))


def _grow(bounds: Floats, points: Floats, corners: Indices, depth: int) -> Tree:
    by_corner = points.take(_by_corner(corners), axis=1, mode="clip")
    sums = triangle_sums(*by_corner.reshape(3, 3, -1).swapaxes(0, 1))
    rough = by_corner.astype(np.float32)  # (3 axes, 3 corners, leaves, 8)
    levels = _stack_levels(rough.min(axis=1), rough.max(axis=1), sums, depth)
    rough = regrouped(rough, (2, 0, 1)).reshape(-1, 3, 3 * FAN_OUT)
    centre, size = (bounds[0] + bounds[1]) / 2, float((bounds[1] - bounds[0]).max())
    return Tree(bounds, centre, size, levels, points, corners, sums, rough)


def corners_of(tree: Tree) -> Indices:
    """The numbers of the points at every triangle's corners, (3, triangles)."""
    return _by_corner(tree.corners).reshape(3, -1)


def _by_corner(corners: Indices) -> Indices:
    """A tree's `corners`, as (3, leaves, 8)."""
    return regrouped(corners.reshape(-1, 3, FAN_OUT), (1, 0))


def regrouped(eights: NDArray[Any], axes: tuple[int, ...]) -> NDArray[Any]:
    """A copy of (..., 8), with the other axes in this order.

    numpy moves each eight several times as fast when it takes them for one item.
    """
    items = eights.view(f"V{FAN_OUT * eights.itemsize}")[..., 0]
    return items.transpose(axes).copy()[..., None].view(eights.dtype)


def just_inside(tree: Tree, axis: int, positions: Floats) -> Floats:
    """The positions; any that only touch the surface, as on a transom, move a hair into it."""
    least, most = tree.bounds[:, axis]
    hair = 1e-7 * (most - least)
    inside = positions.clip(least + hair, most - hair)
    return np.where(np.abs(positions - inside) < 2 * hair, inside, positions)


def find_leaves(
    tree: Tree, planes: Planes, margin: float, summed: bool
) -> tuple[Floats, Indices, Indices]:
    """Walk down the tree with planes whose offsets are measured from its centre.

    Returns the sums of the nodes over `margin` below each plane, (5, planes), which mean nothing
    unless `summed`; and the pairs of plane and leaf that remain to be looked at, sorted by plane.
    """
    top, count = tree.levels[0], len(planes)
    normal, offset = planes.normal.astype(np.float32), planes.offset.astype(np.float32)
    if tree.body is not None and planes.body is not None:
        sums, plane, node = _enter_forest(top, tree.body, planes, margin)
    else:
        height = normal.T @ top.middle - offset[:, None]
        reach = np.abs(normal.T) @ top.half + margin
        sums = top.sums @ (height < -reach).T.astype(float) if summed else np.zeros((5, count))
        plane, node = np.divmod((np.abs(height) <= reach).ravel().nonzero()[0], height.shape[1])

    for level in tree.levels[1:]:
        direction: NDArray[Any] = normal.take(plane, axis=1).repeat(FAN_OUT, axis=1)
        height = dot(_children(level.middle, node), direction) - offset.take(plane).repeat(FAN_OUT)
        reach = dot(_children(level.half, node), np.abs(direction)) + margin
        if summed:
            sums += sum_by_plane(level.sums, height < -reach, plane, node, count)
        crossed = (np.abs(height) <= reach).nonzero()[0]
        parent = crossed >> 3
        plane, node = plane.take(parent), node.take(parent) * FAN_OUT + (crossed & 7)
    return sums, plane, node


def _enter_forest(
    top: Level, owner: Indices, planes: Planes, margin: float
) -> tuple[Floats, Indices, Indices]:
    """The sums of the top nodes wholly below each plane, and the pairs of plane and crossed node.

    `owner` is each node's solid. A plane meets only its own, so the cost is not that of all tanks.
    """
    assert planes.body is not None
    first = owner.searchsorted(planes.body)
    plane, node = expand_ranges(first, owner.searchsorted(planes.body, side="right") - first)
    direction = planes.normal.take(plane, axis=1)
    height = dot(top.middle.take(node, axis=1), direction) - planes.offset.take(plane)
    reach = dot(top.half.take(node, axis=1), np.abs(direction)) + margin
    below = Runs(plane, len(planes)).reduce(top.sums.take(node, axis=1) * (height < -reach))
    crossed = np.abs(height) <= reach
    return below, plane[crossed], node[crossed]


def sum_by_plane(
    sums: Floats, counted: Flags, plane: Indices, parent: Indices, planes: int
) -> Floats:
    """Total the `counted` ones among the eight children of each parent, as (5, planes).

    `sums` is (5, children) for the whole level, and `plane` says which plane met each parent.
    """
    chosen = counted.nonzero()[0]
    pair = chosen >> 3
    child = parent.take(pair, mode="clip") * FAN_OUT + (chosen & 7)
    return Runs(plane.take(pair, mode="clip"), planes).reduce(sums.take(child, axis=1, mode="clip"))


def _children(values: Floats, parents: Indices) -> Floats:
    return values.reshape(3, -1, FAN_OUT).take(parents, axis=1).reshape(3, -1)


def _neighbourly_order(points: Floats, triangles: Indices, size: Floats) -> Indices:
    """Order triangles so that every run of 8, 64 and so on lies close together.

    Distance along the hull counts for little, so nodes come out long and thin, as suits
    waterplanes. A Morton curve does the coarse ordering, and median splits tighten it.
    """
    extent = np.maximum(size, 1e-300) * [_NODE_STRETCH, 1, 1]
    shares = (points / (3 * extent[:, None])).astype(np.float32)
    middles = shares.take(triangles.T, axis=1).sum(axis=1) + 0.5
    x, y, z = np.take(_EVERY_THIRD_BIT, (middles * ((1 << _MORTON_BITS) - 1)).astype(np.intp))
    order = radix_order(x << 2 | z << 1 | y, 1 << 3 * _MORTON_BITS)
    for width in _SPLIT_WIDTHS:
        if count := len(order) // width:
            groups = order[: count * width].reshape(count, width)
            groups[:] = groups.take(_along_widest_axis(middles, groups))
    return order


def _along_widest_axis(middles: Floats, groups: Indices) -> Indices:
    """The flat places that sort each row of `groups`, which number the points `middles`.

    A key is the rounded coordinate followed by the place, in 16 bits, as those sort fastest.
    """
    count, width = groups.shape
    if width > count:  # numpy finds the least fastest when it runs along the longer side
        spread = middles.take(groups, axis=1, mode="clip").swapaxes(1, 2)
    else:
        spread = middles.take(groups.T, axis=1, mode="clip")
    low = spread.min(axis=1)
    extent, group = spread.max(axis=1) - low, np.arange(count)
    axis = extent.argmax(axis=0)
    steps = spread[axis, :, group] - low[axis, group, None]
    steps *= ((1 << 16) // width - 1) / (extent[axis, group, None] + 1e-30)
    keys = steps.astype(np.uint16) * np.uint16(width) + np.arange(width, dtype=np.uint16)
    keys.sort(axis=1)
    return np.asarray((keys & np.uint16(width - 1)) + width * group[:, None])


def triangle_sums(a: Floats, b: Floats, c: Floats) -> Floats:
    """The five sums, (5, N), of triangles with these corners, each (3, N)."""
    normal, sums = cross(b - a, c - a), np.empty((5, *a.shape[1:]))
    sums[0] = dot(a, normal) / 6
    sums[1:4] = sums[0] / 4 * (a + b + c)
    sums[4] = np.sqrt(dot(normal, normal)) / 2
    return sums


def _stack_levels(low: Floats, high: Floats, sums: Floats, depth: int) -> tuple[Level, ...]:
    levels: list[Level] = []
    for _ in range(depth):
        low, high = by_eights(low, np.minimum), by_eights(high, np.maximum)
        sums = by_eights(sums, np.add)
        levels.insert(0, Level((low + high) / 2, (high - low) / 2, sums))
    return tuple(levels)


def by_eights(values: Floats, operation: np.ufunc) -> Floats:
    """Combine each eight of every row. numpy's own reduction is slow along so short an axis."""
    flat = values.ravel()
    for _ in range(3):
        flat = operation(flat[::2], flat[1::2])
    return flat.reshape(len(values), -1)
