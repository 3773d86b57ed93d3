"""The curved surfaces of simple parts, such as tubes and foils, whose meshes have flat facets."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.reshaping import shifted_warp, turned_warp
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warping import Warp

_SPANS_A_QUARTER = 6  # a circle's radius is then right to 2e-5


class Bore(NamedTuple):
    """An exact cylinder: the centres of its `ends`, (2, 3), and its `radius`."""

    ends: Floats
    radius: float


@dataclass(frozen=True, eq=False)
class Skin:
    """The boundary of one body, less its `holes`.

    It is either `surfaces` that meet along their edges and leave only plane openings, or the flat
    faces of a `core`. Surfaces that stand for a cylinder have that as their `bore`. The `warps`
    bend the core, and one that `has_strips` has a mesh's facets in place of some curves.
    """

    surfaces: tuple[Surface, ...] = ()
    core: Solid | None = None
    holes: tuple[Skin, ...] = ()
    bore: Bore | None = None
    warps: tuple[Warp, ...] = ()
    has_strips: bool = False

    def moved(self, shift: ArrayLike) -> Skin:
        by = np.asarray(shift, float)
        return Skin(
            tuple(surface.mapped([1, 1, 1], by) for surface in self.surfaces),
            self.core and self.core.moved(by),
            tuple(hole.moved(by) for hole in self.holes),
            self.bore and Bore(self.bore.ends + by, self.bore.radius),
            tuple(shifted_warp(warp, by) for warp in self.warps),
            self.has_strips,
        )

    def turned(self, matrix: Floats, shift: Floats) -> Skin:
        """The skin rotated or reflected by a matrix, and then moved."""
        return Skin(
            tuple(surface.warped(lambda points: points @ matrix.T) for surface in self.surfaces),
            self.core and self.core.transformed(matrix),
            tuple(hole.turned(matrix, np.zeros(3)) for hole in self.holes),
            self.bore and Bore(self.bore.ends @ matrix.T, self.bore.radius),
            tuple(turned_warp(warp, matrix) for warp in self.warps),
            self.has_strips,
        ).moved(shift)


@dataclass(frozen=True, eq=False)
class Outline:
    """A cubic curve in a plane. Its control `points` are (points, 2)."""

    points: Floats
    basis: Basis

    @classmethod
    def closed(cls, *pieces: ArrayLike) -> Outline:
        """The loop through corners and `smooth` pieces, with straight lines between them."""
        given = [np.atleast_2d(np.asarray(piece, float)) for piece in pieces]
        slack, runs = 1e-9 * np.ptp(np.vstack(given)), []
        for piece, following in pairwise([*given, given[0]]):
            runs += [piece] * (len(piece) > 1)
            if np.abs(piece[-1] - following[0]).max() > slack:
                runs.append(np.linspace(piece[-1], following[0], 4))
        spans = np.cumsum([len(run) // 2 - 1 for run in runs])
        inner = np.sort(np.append(np.arange(1, spans[-1]).repeat(2), spans[:-1]))
        points = np.vstack([*(run[:-1] for run in runs), runs[0][:1]])
        return cls(points, Basis.over(np.array([0, *inner / spans[-1], 1])))

    @classmethod
    def circle(cls) -> Outline:
        """The unit circle, in quarters. A coarse mesh of two halves may lay them on each other."""
        return cls.closed(*(quarter_circle(number) for number in range(4)))


def smooth(points: Floats, slopes: Floats) -> Floats:
    """The control points of the cubic that has these points and slopes at even steps from 0 to 1.

    Its knots are double.
    """
    reach = slopes / (3 * (len(points) - 1))
    inner = np.stack([(points + reach)[:-1], (points - reach)[1:]], axis=1)
    return np.vstack([points[0], *inner, points[-1]])


def smooth_basis(count: int) -> Basis:
    """The basis of one `smooth` piece that has so many control points."""
    return Basis.over(np.linspace(0, 1, count // 2).repeat(2)[1:-1])


def quarter_circle(number: int) -> Floats:
    """A `smooth` piece of the unit circle, counted anticlockwise from the first axis."""
    angles = np.pi / 2 * np.linspace(number, number + 1, _SPANS_A_QUARTER + 1)
    outward = np.column_stack([np.cos(angles), np.sin(angles)]).round(15)
    slopes = np.pi / 2 * outward[:, ::-1] * [-1, 1]
    return smooth(outward, slopes)


def ruled(name: str, rings: ArrayLike, around: Basis) -> Skin:
    """Straight lines from ring to ring. `rings` are control points, (rings, points, 3)."""
    net = np.moveaxis(np.asarray(rings, float), 2, 0)
    along = Basis.over(np.linspace(0, 1, net.shape[1]), degree=1)
    return Skin((Surface(name, net, along, around),))


def extruded(name: str, outline: Outline, axis: int, low: float, high: float) -> Skin:
    """The prism along an axis. The outline is in the other two axes, in their order."""
    rings = [np.insert(outline.points, axis, at, axis=1) for at in (low, high)]
    return ruled(name, rings, outline.basis)


def faired(name: str, rings: Floats, corners: Sequence[int] = ()) -> Skin:
    """A smooth bar along polygons, (rings, points, 3), which may bend sharply at `corners`.

    The polygons' points are the control points, so that a straight stretch stays straight.
    """
    ends = sorted({0, *corners, len(rings) - 1})
    spans = np.cumsum([last - first - 2 for first, last in pairwise(ends)])
    breaks = np.sort(np.append(np.arange(spans[-1] + 1), spans[:-1].repeat(2))) / spans[-1]
    net = np.moveaxis(np.concatenate([rings, rings[:, :1]], axis=1), 2, 0)
    around = Basis.over(np.linspace(0, 1, net.shape[2]), degree=1)
    return Skin((Surface(name, net, Basis.over(breaks), around),))
