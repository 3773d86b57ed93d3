"""A stand-in for a surface, which gives first guesses of a cut by a few matrix products.

The surface is taken as small patches. One that is wholly below a plane adds its exact moments. One
that is crossed adds a share of them, as if its heights were spread evenly about its middle. Nothing
that is returned to the user rests on this, so it is all in single precision.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import Cut
from hullgeo.geometry.kernel.planes import Planes, cross, dot
from hullgeo.geometry.kernel.tree import FAN_OUT, Tree, by_eights, regrouped

_MOST_ROUGH_PATCHES = 1200
_FEWEST_TOGETHER, _MOST_TOGETHER = 4, 32  # triangles in a patch
_MOST_PATCHES = 4000
_LARGEST_TRIANGLE = 1e-3  # of the whole area; a larger one is divided
_LAYERS = 64
_BLOCK = 256  # patches; BLAS multiplies small matrices four times as fast, as it does not copy them
_PAIRS_PER_BATCH = 70_000  # of plane and patch, so that the work stays in cache

# A point's ten powers are x, y, z, 1, xx, yy, zz, xy, yz and zx. They fill a symmetric matrix.
_FIRST, _SECOND = [0, 1, 2, 0, 1, 2], [0, 1, 2, 1, 2, 0]
_AS_MATRIX = np.array([[4, 7, 9, 0], [7, 5, 8, 1], [9, 8, 6, 2], [0, 1, 2, 3]])
# The four quarters of a triangle, by its corners 0 to 2 and the middles 3 to 5 of its sides.
_QUARTERS = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2], [3, 4, 5]]).T


@dataclass(frozen=True)
class StandIn:
    """A surface's patches, measured from `centre` in units of `size`.

    `moments`, (blocks, patches in one, 30), are the integrals of the ten powers over each of the
    area's three projections. The others are (rows, patches): `facing` is those projections,
    `middle` is x, y, z and 1, and `spread` the covariance of a patch's points, by the six products.
    """

    centre: Floats
    size: float
    moments: Floats
    facing: Floats
    middle: Floats
    spread: Floats

    def cut(self, planes: Planes) -> Cut:
        """An approximation of the exact `cut`, without the surface area."""
        frame = np.zeros((len(planes), 4, 4))
        frame[:, :3, :3], frame[:, 3, 3] = planes.axes.transpose(2, 0, 1), 1
        frame[:, 2, 3] = (self.centre @ planes.normal - planes.offset) / self.size
        level = frame[:, 2].astype(np.float32)
        step = max(1, _PAIRS_PER_BATCH // self.middle.shape[1])
        sums = np.vstack([self._sums(level[at : at + step]) for at in range(0, len(level), step)])

        # The integrals over the wetted surface, seen from above, of u, v, h and 1 times each other.
        powers = (frame[:, 2:3, :3] @ sums[:, :30].reshape(-1, 3, 10))[:, 0]
        wetted = (frame @ powers[:, _AS_MATRIX] @ frame.transpose(0, 2, 1)).transpose(1, 2, 0)
        prisms = wetted[2] - (frame @ sums[:, 30:, None])[:, :, 0].T
        prisms[2] /= 2
        volume, area = np.maximum([prisms[3], -wetted[3, 3]], 1e-12)
        points = np.array([prisms[:3] / volume, wetted[3, :3] / -area])
        points[1, 2] = 0
        u, v, _ = points[1]
        inertia = -wetted[[0, 1, 0], [0, 1, 1]] - area * [u * u, v * v, u * v]
        points[:, 2] -= frame[:, 2, 3]
        size = self.size
        buoyancy, flotation = np.einsum("akp,cap->ckp", planes.axes, points * size)
        centre = self.centre[:, None]
        return Cut(
            *(volume * size**3, buoyancy + centre, np.zeros(len(planes))),
            *(area * size**2, flotation + centre, inertia * size**4),
        )

    def level_for(self, normal: Floats, volume: Floats) -> Floats:
        """Estimate the offsets of planes with these normals, (3, planes), and volumes below them.

        The patches are dropped into layers. Their areas then add up to each layer's waterplane, and
        those to the volume.
        """
        offsets, step = np.empty(len(volume)), max(1, _PAIRS_PER_BATCH // self.middle.shape[1])
        for first in range(0, len(volume), step):
            part = slice(first, first + step)
            offsets[part] = self._levels(normal[:, part].T, volume[part] / self.size**3)
        return np.asarray(offsets * self.size + self.centre @ normal)

    def _levels(self, normal: Floats, volume: Floats) -> Floats:
        plane, normal = np.arange(len(volume)), normal.astype(np.float32)
        height = normal @ self.middle[:3]
        low = height.min(axis=1)
        thickness = (height.max(axis=1) - low + 1e-6) / (_LAYERS - 1)
        height -= (low - thickness / 2)[:, None]
        height /= thickness[:, None]
        layer = height.astype(np.intp) + _LAYERS * plane[:, None]
        facing_down = (-normal @ self.facing).ravel()
        areas = np.bincount(layer.ravel(), facing_down, _LAYERS * len(plane)).reshape(-1, _LAYERS)
        areas = areas.cumsum(axis=1)
        spare = areas.cumsum(axis=1) - (volume / thickness)[:, None]
        spare[:, -1] = np.abs(spare[:, -1])  # a full load ends in the last layer
        last = (spare >= 0).argmax(axis=1)
        unfilled = spare[plane, last] / np.maximum(areas[plane, last], 1e-12)
        return np.asarray(low + thickness * (last + 1 - unfilled.clip(0, 1)))

    def _sums(self, level: NDArray[np.float32]) -> Floats:
        """For planes (planes, 4): the moments below, and those of the crossed patches' wedges.

        A patch's share of its whole prism leaves out a wedge, since its wet part is its lower one.
        """
        normal = level[:, :3]
        reach = (normal[:, _FIRST] * normal[:, _SECOND]) @ self.spread
        np.sqrt(np.abs(reach, out=reach), out=reach)
        reach += 1e-7
        share = (level / -2) @ self.middle
        share /= reach
        share += 0.5
        share.clip(0, 1, out=share)
        wedge = normal @ self.facing
        wedge *= reach
        wedge *= share
        wedge *= np.subtract(1, share, out=reach)
        below = share.reshape(len(level), -1, _BLOCK).transpose(1, 0, 2) @ self.moments
        return np.concatenate([below.sum(axis=0), wedge @ self.middle.T], axis=1)


def make_stand_ins(tree: Tree) -> tuple[StandIn, StandIn]:
    """A rough stand-in of some hundreds of patches, and a finer stand-in."""
    corners = regrouped(tree.rough_corners.reshape(-1, 3, 3, FAN_OUT), (2, 1, 0)).reshape(3, 3, -1)
    corners /= tree.size
    area = tree.sums[4].ravel()
    share = area / (_LARGEST_TRIANGLE * area.sum())
    large = (share > 1).nonzero()[0]
    pieces = _divided(corners.take(large, axis=2), share.take(large))
    corners[:, :, large] = 0

    together = _FEWEST_TOGETHER
    while len(area) > _MOST_PATCHES * together and together < _MOST_TOGETHER:
        together *= 2
    sums = np.concatenate([_patch_sums(corners, together), _patch_sums(pieces, 1)], axis=1)
    closer = _stand_in(sums, tree)
    while sums.shape[1] > FAN_OUT * _MOST_ROUGH_PATCHES:
        sums = by_eights(np.pad(sums, [(0, 0), (0, -sums.shape[1] % FAN_OUT**2)]), np.add)
    return _stand_in(by_eights(sums, np.add), tree), closer


def _divided(corners: Floats, share: Floats) -> Floats:
    """Triangles, (3 corners, 3 axes, N), quartered until the `share` of each is 1 at most."""
    done = [corners[:, :, :0]]
    while len(share):
        points = np.concatenate([corners, (corners + corners[[1, 2, 0]]) / 2])
        corners = points[_QUARTERS].transpose(0, 2, 3, 1).reshape(3, 3, -1)
        share = share.repeat(4) / 4
        done.append(corners[:, :, share <= 1])
        corners, share = corners[:, :, share > 1], share[share > 1]
    return np.concatenate(done[::-1], axis=2)


def _patch_sums(corners: Floats, together: int) -> Floats:
    """The ten powers over the three projections of the area and over itself: (40, patches)."""
    spare = np.zeros((3, 3, -corners.shape[2] % (together * FAN_OUT)), np.float32)
    padded = np.concatenate([corners, spare], axis=2) if spare.size else corners
    a, b, c = by_patch = padded.reshape(3, 3, -1, together).transpose(0, 1, 3, 2).copy()
    areas, powers = (np.empty((rows, *a.shape[1:]), np.float32) for rows in (4, 10))
    areas[:3] = cross(b - a, c - a) / 2
    areas[3] = np.sqrt(dot(areas[:3], areas[:3]))
    powers[:3], powers[3] = (a + b + c) / 3, 1
    for row, (one, other) in enumerate(zip(_FIRST, _SECOND, strict=True), start=4):
        products = dot(by_patch[:, one], by_patch[:, other])
        powers[row] = products / 12 + 0.75 * powers[one] * powers[other]
    return np.asarray(np.einsum("ktp,jtp->kjp", areas, powers).reshape(40, -1))


def _stand_in(sums: Floats, tree: Tree) -> StandIn:
    """Build a stand-in. `spread` times a normal's powers is the square of a half range."""
    used = sums[33].nonzero()[0]
    sums = sums.take(np.append(used, used[-1:].repeat(-len(used) % _BLOCK)), axis=1)
    sums[:30, len(used) :] = 0  # these only fill the last block
    mean = sums[30:] / sums[33]
    spread = 3 * (mean[4:] - mean[_FIRST] * mean[_SECOND])
    spread[3:] *= 2
    moments = sums[:30].T.copy().reshape(-1, _BLOCK, 30)
    return StandIn(tree.centre, tree.size, moments, sums[3:30:10].copy(), mean[:4], spread)
