"""What lies below a plane, exactly on the triangles, for a batch of planes at once.

A vertex is below if its height is less than zero, with no tolerance. So a face that lies in the
plane is not below it, and the answer is the limit from below. The surface must be closed, but
need not be manifold.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices, Runs
from hullgeo.geometry.kernel.band import Band
from hullgeo.geometry.kernel.near import expected_crossings
from hullgeo.geometry.kernel.planes import Planes, dot
from hullgeo.geometry.kernel.tree import Tree

# Planes are taken in batches that cross about this many triangles, so that the work stays in cache.
CROSSINGS_PER_BATCH = 12_000

# glibc hands large freed blocks back to the system until it has seen a larger one freed, and
# faulting their pages in again makes cross curves 30 to 70 % slower. This block is never touched.
np.empty(30 << 20, np.uint8)

_FIGURE_DIVISORS = np.array([2.0, 6, 6, 12, 12, 24])[:, None]
_STRETCH_POWERS = np.array([3, 1, 2])[:, None]


@dataclass(frozen=True)
class Cut:
    """The part of a solid below each plane, and the plane figure that closes it.

    The last axis of every array runs over the planes. Centroids are (3, planes) in ship axes. An
    empty part or figure has zero size, and a centroid that is finite but means nothing.
    `inertia` is (3, planes): ∫u² dA, ∫v² dA and ∫uv dA, with u along and v across the plane from
    the figure's centroid.
    """

    volume: Floats
    centroid: Floats
    surface_area: Floats
    plane_area: Floats
    plane_centroid: Floats
    inertia: Floats


@dataclass(frozen=True)
class Segments:
    """The pieces in which planes meet a surface, sorted by plane but not chained.

    `ends` is (2 coordinates, 2 ends, segments), along and across the plane. `sense` is +1 where
    first end to second runs anticlockwise round the solid, seen from above the plane, else -1.
    """

    plane: Indices
    ends: Floats
    sense: Floats


def cut(tree: Tree, planes: Planes) -> Cut:
    """Measure what lies below each plane."""
    planes = centred(tree, planes)
    totals = [Band(tree, planes[part]).cut().totals for part in batches(tree, planes)]
    return close(tree, planes, np.concatenate(totals, axis=1))


def cut_with_segments(tree: Tree, planes: Planes) -> tuple[Cut, Segments]:
    """Measure what lies below each plane, and keep the lines of intersection too."""
    planes = centred(tree, planes)
    totals, lines = [], []
    for part in batches(tree, planes):
        band = Band(tree, planes[part])
        pieces = band.cut()
        totals.append(pieces.totals)
        lines.append((band.plane + part.start, pieces.ends, pieces.sign))
    return close(tree, planes, np.concatenate(totals, axis=1)), _joined(tree, planes, lines)


def find_segments(tree: Tree, planes: Planes) -> Segments:
    """Find only the lines of intersection, which is quicker than `cut_with_segments`."""
    planes = centred(tree, planes)
    lines = []
    for part in batches(tree, planes):
        band = Band(tree, planes[part], summed=False)
        lines.append((band.plane + part.start, *band.segments()))
    return _joined(tree, planes, lines)


def centred(tree: Tree, planes: Planes) -> Planes:
    """The planes, with offsets measured from the tree's centre."""
    offset = planes.offset - tree.centre @ planes.normal
    return Planes(planes.axes, offset, planes.body, planes.axis)


def batches(tree: Tree, planes: Planes) -> list[slice]:
    count = max(1, round(expected_crossings(tree, planes) / CROSSINGS_PER_BATCH))
    size = max(1, -(-len(planes) // count))
    return [slice(first, first + size) for first in range(0, max(len(planes), 1), size)]


def close(
    tree: Tree,
    planes: Planes,
    totals: Floats,
    rise: Floats | None = None,
    slope: Floats | None = None,
) -> Cut:
    """Close each part with the cone from the centre to its plane figure, and take centroids.

    `planes` are centred, and the rest is as for `Band.cut`. A sloping plane is level in axes that
    are sheared to suit it, and shearing changes no volume.
    """
    axes, height = planes.axes, planes.offset
    if rise is not None and slope is not None:
        axes, height = axes.copy(), height + rise
        axes[0] += slope * axes[2]
    figure = totals[10:] / _FIGURE_DIVISORS
    area, inertia = figure[0], figure[3:]
    middle = figure[1:4] / _nonzero(area)
    middle[2] = height
    inertia[:2] -= figure[1:3] * middle[:2]
    inertia[2] -= figure[1] * middle[1]

    cone = area * height / 3
    volume = totals[0] + totals[8] + cone
    moment = totals[5:8] / 4 + 0.75 * cone * middle
    moment[2] += 0.75 * height * totals[8]
    centre = tree.centre[:, None]
    centroid = (totals[1:4] + dot(axes, moment)) / _nonzero(volume) + centre
    if slope is not None:
        stretch = np.hypot(1, slope)
        area, inertia = area * stretch, inertia * stretch**_STRETCH_POWERS
    return Cut(volume, centroid, totals[4] + totals[9], area, dot(axes, middle) + centre, inertia)


def _joined(tree: Tree, planes: Planes, lines: list[tuple[Indices, Floats, Floats]]) -> Segments:
    """Join the batches' segments, for crossed triangles only, and measure them from the origin."""
    plane, ends, sign = lines[0]
    if len(lines) > 1:
        plane, ends, sign = (np.concatenate(each, axis=-1) for each in zip(*lines, strict=True))
    if len(crossed := (sign != 0).nonzero()[0]) < len(sign):
        plane, ends, sign = plane.take(crossed), ends.take(crossed, axis=2), sign.take(crossed)
    ends += Runs(plane, len(planes)).spread(tree.centre @ planes.axes[:2])[:, None]
    return Segments(plane, ends, -sign)


def _nonzero(size: Floats) -> Floats:
    return np.where(size > 0, size, np.inf)
