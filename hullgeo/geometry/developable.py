"""Surfaces that a flat sheet can be bent to: their rulings, and their true shapes.

A surface of straight rulings between two edges is developable if the edges' tangents at the ends
of each ruling lie in one plane. The angle by which they do not is the ruling's warp.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.planes import cross
from hullgeo.geometry.surfaces import Basis

_STEPS = np.linspace(0, 1, 129)
_SKEW = Basis.over(np.linspace(0, 1, 9))
_GREATEST_SKEW = 1.6  # so one edge is travelled at most e³·² = 25 times as fast as the other
_EVENNESS = 0.012  # radians of warp that are worth a unit of bending in the skew


def points_at(curve: Floats, shares: Floats) -> Floats:
    """Points of a smooth curve that is given, (3, points), at even parameters from 0 to 1."""
    from scipy.interpolate import CubicSpline

    return np.asarray(CubicSpline(np.linspace(0, 1, curve.shape[1]), curve, axis=1)(shares))


def match_rulings(one: Floats, other: Floats) -> tuple[Floats, Floats]:
    """The parameters on two curves, as for `points_at`, of rulings with the least warp.

    The first and last rulings join the curves' ends, and no two cross.
    """
    from scipy.interpolate import CubicSpline
    from scipy.optimize import least_squares

    splines = [CubicSpline(np.linspace(0, 1, c.shape[1]), c, axis=1) for c in (one, other)]
    basis = _SKEW.at((_STEPS[1:] + _STEPS[:-1]) / 2)
    width = np.linalg.norm(splines[0](_STEPS) - splines[1](_STEPS), axis=0).mean()

    def places(skews: Floats) -> Floats:
        """The parameters on both curves, (2, trials, steps), for skews (trials, splines)."""
        skew = _GREATEST_SKEW * np.tanh(skews @ basis.T)
        travelled = np.pad(np.exp([skew, -skew]).cumsum(axis=2), [(0, 0), (0, 0), (1, 0)])
        return np.asarray(travelled / travelled[:, :, -1:])

    def misses(skews: Floats) -> Floats:
        a, b = places(skews)[:, :, 1:-1:2]
        ruling = splines[1](b) - splines[0](a)
        warp = _warp(ruling, splines[0](a, 1), splines[1](b, 1))
        weight = np.tanh(3 * np.linalg.norm(ruling, axis=0) / width)  # a tip has no weight
        return np.hstack([warp * weight, _EVENNESS * np.diff(skews, 2), _EVENNESS / 3 * skews])

    @lru_cache(maxsize=1)  # one batch gives the misses and their slopes
    def nearby(*skew: float) -> Floats:
        return misses(skew + 1e-6 * np.eye(len(skew) + 1, len(skew), -1))

    def slopes(skew: Floats) -> Floats:
        found = nearby(*skew)
        return np.asarray((found[1:] - found[0]).T / 1e-6)

    # What is left undone jumps whenever the search takes one step more.
    start = np.zeros(basis.shape[1])
    best = least_squares(lambda s: nearby(*s)[0], start, slopes, ftol=1e-6, max_nfev=60).x
    a, b = places(best[None])[:, 0]
    return a, b


def _warp(ruling: Floats, one: Floats, other: Floats) -> Floats:
    """The signed angle, in radians, between the planes of a ruling and each edge's tangent."""
    first, second = cross(ruling, one), cross(ruling, other)
    sine = (cross(first, second) * ruling).sum(axis=0) / (np.linalg.norm(ruling, axis=0) + 1e-300)
    return np.asarray(np.arctan2(sine, (first * second).sum(axis=0)))


@dataclass(frozen=True, eq=False)
class RuledStrip:
    """Two edges, each (2 or 3, rulings), with a straight ruling between their like points."""

    one: Floats
    other: Floats

    def points(self, across: int) -> Floats:
        """A grid, (2 or 3, rulings, `across` + 1), from the one edge to the other."""
        return np.linspace(self.one, self.other, across + 1, axis=2)

    @property
    def area_and_centre(self) -> tuple[float, Floats]:
        grid = self.points(8)
        grid = np.pad(grid, [(0, 3 - len(grid)), (0, 0), (0, 0)])
        a, b, c, d = grid[:, :-1, :-1], grid[:, 1:, :-1], grid[:, 1:, 1:], grid[:, :-1, 1:]
        areas = np.linalg.norm(cross(c - a, d - b), axis=0) / 2
        return float(areas.sum()), ((a + b + c + d) * areas).sum(axis=(1, 2)) / (4 * areas.sum())

    def unrolled(self) -> RuledStrip:
        """The strip laid flat, with every ruling and each step of both edges at its true length.

        The other edge lies to the left of the one, as that runs on.
        """
        # A warped cell unfolds a little differently about each of its diagonals: take the mean.
        first = _unfolded(self.one, self.other)
        second = _unfolded(self.other, self.one)[::-1].conj()
        first, second = first - first.mean(), second - second.mean()
        one, other = (first + second * np.exp(1j * np.angle(np.vdot(second, first)))) / 2
        return RuledStrip(np.array([one.real, one.imag]), np.array([other.real, other.imag]))

    def strain(self, flat: RuledStrip) -> float:
        """The greatest share by which a line along the sheet must stretch or shrink to lie here."""
        true, laid = (np.linalg.norm(np.diff(s.points(8), axis=1), axis=0) for s in (self, flat))
        # Average over a few steps, since the sheet spreads the strain of a single step.
        window = np.ones(max(1, len(true) // 40))
        true, laid = (np.apply_along_axis(np.convolve, 0, v, window, "valid") for v in (true, laid))
        long = laid > 1e-9 * laid.max()
        return float(np.abs(true[long] / laid[long] - 1).max())


def _unfolded(one: Floats, other: Floats) -> NDArray[np.complex128]:
    """Both edges as complex numbers, (2, rulings), by unfolding the strip's triangles in turn."""
    rungs = np.repeat(other.T, 2, axis=0)[:-1] - np.repeat(one.T, 2, axis=0)[1:]
    lengths = np.linalg.norm(rungs, axis=1)
    sines = np.linalg.norm(np.cross(rungs[:-1], rungs[1:]), axis=1)
    turns = np.arctan2(sines, (rungs[:-1] * rungs[1:]).sum(axis=1))
    turns[1::2] *= -1
    flat = 1j * lengths * np.exp(1j * np.append(0, turns.cumsum()))
    near = np.append(0, (flat[:-1:2] - flat[1::2]).cumsum())
    return np.array([near, near + flat[::2]])
