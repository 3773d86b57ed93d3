"""B-spline surfaces, and the grids of points that stand for them in a mesh."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import subdivide

LEAST_CREASE = 4.0  # degrees

_SURVEY = np.linspace(0, 1, 97)


@dataclass(frozen=True)
class Basis:
    """B-splines on clamped knots from 0 to 1."""

    knots: tuple[float, ...]
    degree: int

    @classmethod
    def over(cls, breaks: Floats, degree: int = 3) -> Basis:
        return cls(tuple(np.pad(breaks, degree, mode="edge").tolist()), degree)

    @property
    def sites(self) -> Floats:
        """The Greville abscissae. A spline whose control points are a curve's points at these
        follows the curve closely, and has no more inflections than it has."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree) / self.degree, "valid").clip(0, 1)

    @property
    def breaks(self) -> Floats:
        """The parameters between the ends at which a spline may have a corner."""
        knots, repeats = np.unique(self.knots, return_counts=True)
        return np.asarray(knots[1:-1][repeats[1:-1] >= self.degree])

    def pieces(self) -> list[tuple[Basis, slice]]:
        """The bases between the breaks, each from 0 to 1, and which splines they have."""
        knots, found, first = np.array(self.knots), [], 0
        for low, high in pairwise([0, *self.breaks, 1]):
            inner = (knots[(knots > low) & (knots < high)] - low) / (high - low)
            last = first + len(inner) + self.degree
            found.append(
                (Basis.over(np.array([0, *inner, 1]), self.degree), slice(first, last + 1))
            )
            first = last
        return found

    def reversed(self) -> Basis:
        return Basis(tuple(1 - knot for knot in self.knots[::-1]), self.degree)

    def at(self, parameters: Floats) -> Floats:
        """Each spline's value, (parameters, splines)."""
        return _design_matrix(self, parameters.tobytes())


@lru_cache(maxsize=16)
def _design_matrix(basis: Basis, parameters: bytes) -> Floats:
    from scipy.interpolate import BSpline

    each_alone = np.eye(len(basis.knots) - basis.degree - 1)
    return np.asarray(BSpline(basis.knots, each_alone, basis.degree)(np.frombuffer(parameters)))


@dataclass(frozen=True, eq=False)
class Surface(ReadOnlyArrays):
    """A tensor-product surface. `net` is (3, u splines, v splines)."""

    name: str
    net: Floats
    u: Basis
    v: Basis

    def points(self, u: Floats, v: Floats) -> Floats:
        """The grid of points, (3, u, v)."""
        return self.u.at(u) @ self.net @ self.v.at(v).T

    def patches(self, *, along: bool = True) -> list[Surface]:
        """The surface split at its breaks in v, and with `along` at its breaks in u too."""
        return [
            Surface(self.name, self.net[:, columns, rows], u, v)
            for u, columns in (self.u.pieces() if along else [(self.u, slice(None))])
            for v, rows in self.v.pieces()
        ]

    def between(self, low: float, high: float) -> Surface:
        """Exactly the part of the surface between two values of u."""
        inner = [(knot - low) / (high - low) for knot in self.u.knots if low < knot < high]
        u = Basis.over(np.array([0, *inner, 1]), self.u.degree)
        refit = np.linalg.solve(u.at(u.sites), self.u.at(low + (high - low) * u.sites))
        return replace(self, net=refit @ self.net, u=u)

    def flipped(self) -> Surface:
        """The same surface with v running the other way, which turns its normal over."""
        return replace(self, net=self.net[:, :, ::-1], v=self.v.reversed())

    def has_area(self, slack: float) -> bool:
        """Whether the surface is more than a line."""
        return all(np.ptp(self.net, axis=axis).max() > slack for axis in (1, 2))

    def folds(self, u: Floats) -> Floats:
        """The angle in degrees by which the surface folds at each break in v: (breaks, u)."""
        v = (self.v.breaks[:, None] + [-1e-5, 0, 1e-5]).ravel()
        points = self.points(u, v).reshape(3, len(u), -1, 3)
        along = np.gradient(points[..., 1], axis=1)
        below, above = np.cross(along[..., None], np.diff(points), axis=0).transpose(3, 0, 2, 1)
        sine = np.linalg.norm(np.cross(below, above, axis=0), axis=0)
        return np.asarray(np.degrees(np.arctan2(sine, (below * above).sum(axis=0))))

    def creases(self) -> Floats:
        """The breaks in v that are a chine or a knuckle over a good part of the length."""
        if not len(self.v.breaks):
            return self.v.breaks
        return np.asarray(self.v.breaks[(self.folds(_SURVEY) > LEAST_CREASE).mean(axis=1) > 0.2])

    def mapped(self, scale: Floats | list[float], shift: Floats | list[float]) -> Surface:
        return replace(self, net=(self.net.T * scale + shift).T)

    def warped(self, move: Callable[[Floats], Floats]) -> Surface:
        """The surface with its control points, (points, 3), moved."""
        return replace(self, net=move(self.net.reshape(3, -1).T).T.reshape(self.net.shape))


def surface_through(
    name: str, points: Floats, u_breaks: Sequence[int] = (), v_breaks: Sequence[int] = ()
) -> Surface:
    """The cubic surface through a grid, (3, u, v). It may fold along the numbered lines."""
    u, along = _interpolator(points.shape[1], tuple(u_breaks))
    v, across = _interpolator(points.shape[2], tuple(v_breaks))
    return Surface(name, along @ points @ across.T, u, v)


@lru_cache(maxsize=16)
def _interpolator(count: int, breaks: tuple[int, ...]) -> tuple[Basis, Floats]:
    """A basis, and the matrix that turns points at even parameters into its control points."""
    from scipy.interpolate import make_interp_spline

    knots, controls, unit = [0.0], [np.eye(count)[:1]], np.eye(count)
    for first, last in pairwise(sorted({0, *breaks, count - 1})):
        sites, values = np.arange(first, last + 1) / (count - 1), unit[first : last + 1]
        if len(sites) < 4:  # a line or a parabola, as a cubic
            four = np.linspace(sites[0], sites[-1], 4)
            sites, values = four, make_interp_spline(sites, values, len(sites) - 1)(four)
        piece = make_interp_spline(sites, values, 3)
        knots += piece.t[1:-4].tolist()
        controls.append(piece.c[1:])
    return Basis((*knots, 1.0, 1.0, 1.0, 1.0), 3), np.concatenate(controls)


def mesh_parameters(surface: Surface, tolerance: float) -> tuple[Floats, Floats]:
    """The u and v of a grid whose triangles stay within `tolerance` of the surface.

    Lines are spaced by the square root of the bending across them, which evens out the error.
    """
    along, across, twist = _departures(surface, _SURVEY[::2], _SURVEY[::2])
    densities = [
        np.sqrt((bend + twist).max(axis=other) / tolerance) + 0.15
        for bend, other in ((along, 1), (across, 0))
    ]
    while True:
        u, v = (_spaced(_SURVEY[::2], density) for density in densities)
        along, across, twist = _departures(surface, u, v)
        excess = (along + across + twist) / tolerance
        if excess.max() <= 1:
            return u, v
        middles = (_SURVEY[1::2],) * 2
        densities = [
            density * np.sqrt(1.1 * worst[lines.searchsorted(middle) - 1].clip(1 / 1.08))
            for density, worst, lines, middle in zip(
                densities, (excess.max(axis=1), excess.max(axis=0)), (u, v), middles, strict=True
            )
        ]


def spread_parameters(
    surface: Surface, counts: tuple[int, int], through: tuple[float, float]
) -> tuple[Floats, Floats]:
    """The u and v of a grid of so many lines, which move smoothly as the surface changes.

    The lines are closest where the surface bends most. One each way lies at `through`.
    """
    edges = _SURVEY[::2]
    along, across, twist = _departures(surface, edges, edges)
    grid = []
    for bend, other, count, middle in zip((along, across), (1, 0), counts, through, strict=True):
        density = ((bend + twist) ** 2).mean(axis=other) ** 0.25
        reached = np.append(0, (density + 0.1 * density.mean()).cumsum())
        marks = [0, np.interp(middle, edges, reached), reached[-1]]
        fixed = round(middle * (count - 1))
        lines = np.interp(np.interp(np.arange(count), [0, fixed, count - 1], marks), reached, edges)
        lines[fixed] = middle
        grid.append(lines)
    return grid[0], grid[1]


def _spaced(edges: Floats, density: Floats) -> Floats:
    """Parameters such that each interval between `edges` gets about `density` steps."""
    steps = np.append(0, density.cumsum())
    return np.asarray(np.interp(np.linspace(0, steps[-1], int(steps[-1]) + 2), steps, edges))


def _departures(surface: Surface, u: Floats, v: Floats) -> Floats:
    """How far each cell's middle is off flat, by bending along u and v and by twist: (3, u, v)."""
    halved = subdivide(u, 2), subdivide(v, 2)
    points = surface.points(*halved)
    corners, middle = points[:, ::2, ::2], points[:, 1::2, 1::2]
    a, b, c, d = corners[:, :-1, :-1], corners[:, 1:, :-1], corners[:, 1:, 1:], corners[:, :-1, 1:]
    normal = np.cross(c - a, d - b, axis=0)
    normal /= np.linalg.norm(normal, axis=0) + 1e-300
    along = (points[:, :-1:2, 1::2] + points[:, 2::2, 1::2]) / 2 - middle
    across = (points[:, 1::2, :-1:2] + points[:, 1::2, 2::2]) / 2 - middle
    offsets = np.array([along, across, (a + c - b - d) / 4])
    return np.asarray(np.abs((offsets * normal).sum(axis=1)))
