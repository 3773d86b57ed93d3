"""Which triangles lie near each plane of a batch, and the sums of all that is clear below it.

Offsets are measured from the tree's centre.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.stack import Stack
from hullgeo.geometry.kernel.tree import FAN_OUT, Tree, corners_of, find_leaves, sum_by_plane

_MOST_WITHOUT_SEARCH = 1000  # pairs of plane and triangle
_SLACK = 1e-6  # of the size: over twice the error of a height in single precision

# A triangle's code has bit k set when corner k is below. In a crossed triangle one corner is alone
# on its side; this table gives the corners in their cyclic order from it.
FROM_LONE_CORNER = (np.array([0, 0, 1, 2, 2, 1, 0, 0]) + np.arange(3)[:, None]) % 3
_CORNER_PLACES = FROM_LONE_CORNER * FAN_OUT


class Near(NamedTuple):
    """Pairs of plane and triangle, and the `corners`' numbers, (3, pairs).

    `whole`, (5, planes), sums all else that is below, and the triangles that are `counted`.
    """

    plane: Indices
    triangle: Indices
    counted: Flags
    whole: Floats
    corners: Indices


def find_near(tree: Tree, planes: Planes, width: float, summed: bool) -> Near:
    """Find at least the triangles within `width` of each plane. `whole` is valid if `summed`."""
    if planes.axis is not None and not width and _repays_stacking(tree, planes):
        return _from_stack(tree.stack(planes.axis), planes.offset)
    if holds_all(tree, planes):
        return _every_triangle(tree, len(planes))
    return _by_walking(tree, planes, width + _SLACK * tree.size, summed)


def holds_all(tree: Tree, planes: Planes) -> bool:
    """Whether there are so few triangles and planes that a band takes them all, with no search."""
    return tree.body is None and tree.sums.shape[1] * len(planes) <= _MOST_WITHOUT_SEARCH


def expected_crossings(tree: Tree, planes: Planes) -> float:
    per_root = 4 if tree.body is None else 2  # a plane often misses much of a tank or a space
    return float(per_root * tree.triangles_a_body**0.5 * len(planes))


def _repays_stacking(tree: Tree, planes: Planes) -> bool:
    return tree.body is None and tree.sums.shape[1] <= expected_crossings(tree, planes)


def _from_stack(stack: Stack, offset: Floats) -> Near:
    """Find exactly the crossed triangles, from a stack."""
    count, height = len(stack.triangle), offset[:, None]
    crossed = ((stack.low < height) & (height <= stack.high)).ravel().nonzero()[0]
    plane = crossed // count
    place, under = crossed - plane * count, stack.middle.searchsorted(offset)
    counted = place < under.take(plane, mode="clip")
    corners = stack.corners.take(place + count * counted, axis=1, mode="clip")
    triangle = stack.triangle.take(place, mode="clip")
    return Near(plane, triangle, counted, stack.running.take(under, axis=1), corners)


def _every_triangle(tree: Tree, planes: int) -> Near:
    plane, triangle = np.divmod(np.arange(tree.sums.shape[1] * planes), tree.sums.shape[1])
    corners = corners_of(tree).take(triangle, axis=1)
    return Near(plane, triangle, np.zeros(len(plane), bool), np.zeros((5, planes)), corners)


def _by_walking(tree: Tree, planes: Planes, margin: float, summed: bool) -> Near:
    whole, plane, leaf = find_leaves(tree, planes, margin, summed)
    near, mostly_below, code = _sort_leaves(tree, planes, plane, leaf, margin)
    if summed:
        whole += sum_by_plane(tree.sums, mostly_below, plane, leaf, len(planes))

    chosen = near.nonzero()[0]
    pair = chosen >> 3
    first = leaf.take(pair, mode="clip") * FAN_OUT  # "clip" only skips the bounds check
    triangle = first + (chosen & 7)
    place = _CORNER_PLACES.take(code.take(chosen, mode="clip"), axis=1, mode="clip")
    place += triangle + 2 * first
    plane, counted = plane.take(pair, mode="clip"), mostly_below.take(chosen, mode="clip")
    return Near(plane, triangle, counted, whole, tree.corners.take(place, mode="clip"))


def _sort_leaves(
    tree: Tree, planes: Planes, plane: Indices, leaf: Indices, margin: float
) -> tuple[Flags, Flags, Indices]:
    """For the leaves' triangles: which are near, which have two corners below, and their codes.

    Single precision serves, because the margin covers its error and `Band.cut` looks again.
    """
    if planes.axis is None:
        normal = planes.normal.T.astype(np.float32).take(plane, axis=0)
        height = np.einsum("pkc,pk->pc", tree.rough_corners.take(leaf, axis=0), normal).ravel()
    else:
        rows = tree.rough_corners.reshape(-1, 3 * FAN_OUT)
        height = rows.take(3 * leaf + planes.axis, axis=0).ravel()
    height -= planes.offset.astype(np.float32).take(plane).repeat(3 * FAN_OUT)

    # Eight flags fill a 64-bit word, so one operation on words serves a leaf's eight triangles.
    def by_corner(flags: Flags) -> Indices:
        return flags.view(np.intp).reshape(-1, 3).T

    a, b, c = by_corner(height <= margin)
    near = a | b | c
    a, b, c = by_corner(height >= -margin)
    near &= a | b | c
    a, b, c = by_corner(height < 0)
    mostly_below, code = a & b | (a | b) & c, a | b << 1 | c << 2
    return near.view(np.bool_), mostly_below.view(np.bool_), code.view(np.int8)
