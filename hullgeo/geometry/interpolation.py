"""Curves through given points that a loftsman would accept: smooth, but never overshooting."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from math import comb

import numpy as np

from hullgeo.geometry.arrays import Floats

_IN_LINE = 1e-4  # of the values' range


def fair_curve(known: Floats, values: Floats, wanted: Floats, *, smooth: bool = True) -> Floats:
    """Interpolate `values`, (known, ...), from the rising parameters `known` to `wanted`.

    A cubic spline's slopes are held to Hyman's limits, so each piece stays between its two
    points. Three points in line keep their two pieces straight.
    """
    from scipy.interpolate import CubicSpline

    shape = (-1,) + (1,) * (values.ndim - 1)
    width = np.diff(known).reshape(shape)
    secant = np.diff(values, axis=0) / width
    leaving = arriving = secant
    if smooth and len(known) > 2:
        slope = CubicSpline(known, values)(known, 1)
        bend = np.abs(np.diff(secant, axis=0)) * width[1:] * width[:-1] / (width[1:] + width[:-1])
        in_line = bend <= _IN_LINE * np.ptp(values, axis=0)
        padding = [(1, 1)] + [(0, 0)] * (values.ndim - 1)
        straight = np.pad(in_line, padding)[1:] | np.pad(in_line, padding)[:-1]
        slope[1:] = np.where(straight, secant, slope[1:])
        slope[:-1] = np.where(straight, secant, slope[:-1])
        beside = np.pad(secant, padding, mode="edge")
        low, high = (3 * pick(beside[1:], beside[:-1]) for pick in (np.maximum, np.minimum))
        slope = slope.clip(low.clip(max=0), high.clip(min=0))
        leaving, arriving = (np.where(straight, secant, s) for s in (slope[:-1], slope[1:]))

    # scipy's PPoly rounds differently, enough to upset the fit of a hull to a given area curve.
    piece = (known.searchsorted(wanted, side="right") - 1).clip(0, len(known) - 2)
    t = ((wanted - known[piece]).reshape(shape) / width[piece]).clip(0, 1)
    bulge = t * (1 - t) * ((1 - t) * (leaving - secant)[piece] - t * (arriving - secant)[piece])
    curve: Floats = values[piece] + width[piece] * (t * secant[piece] + bulge)
    return np.where(t == 1, values[piece + 1], curve)


def subdivide(values: Floats, parts: int) -> Floats:
    """The values with `parts` even steps between each two."""
    places = np.arange(parts * (len(values) - 1) + 1) / parts
    return np.asarray(np.interp(places, np.arange(len(values)), values))


def bezier(ordinates: Sequence[float] | Floats, shares: Floats) -> Floats:
    """The Bézier polynomial of these ordinates, at shares from 0 to 1; with none it is 0.

    It has no more bumps than its ordinates have. They may be arrays that broadcast with `shares`,
    which scipy's BPoly does not allow. BPoly also takes 4.8 times as long at 3,000 points.
    """
    degree, total = len(ordinates) - 1, np.zeros_like(shares)
    for number, ordinate in enumerate(ordinates):
        weight = comb(degree, number) * shares**number * (1 - shares) ** (degree - number)
        total = total + ordinate * weight
    return total


def bezier_weights(count: int, shares: Floats) -> Floats:
    """The weight of each of `count` ordinates in `bezier`, (count, ...)."""
    rising, falling = [np.ones_like(shares)], [np.ones_like(shares)]
    for _ in range(count - 1):
        rising.append(rising[-1] * shares)
        falling.append(falling[-1] * (1 - shares))
    return np.array([comb(count - 1, n) * rising[n] * falling[-1 - n] for n in range(count)])


def spaced_by(places: Floats, steps: Floats, breaks: Floats, count: int) -> Floats:
    """About `count` places that have equal shares of `steps` between them, and each of `breaks`.

    `steps` has a weight for each gap between `places`, and is smoothed first.
    """
    window = np.hanning(2 * (len(steps) // 24) + 3)
    steps = np.convolve(np.pad(steps, len(window) // 2, mode="edge"), window, "valid")
    reached = np.append(0, steps.cumsum()) * count / steps.sum()
    chosen = [breaks[:1]]
    for start, end in pairwise(breaks):
        low, high = np.interp([start, end], places, reached)
        marks = np.linspace(low, high, max(1, round(high - low)) + 1)[1:-1]
        chosen += [np.interp(marks, reached, places), np.array([end])]
    return np.concatenate(chosen)


def bending(curves: Floats) -> Floats:
    """For each piece of some curves, (3, curves, points), the root of its length times its turn.

    Points that share this out evenly leave the same gap between each chord and its arc.
    """
    runs = np.diff(curves, axis=2)
    length = np.linalg.norm(runs, axis=0)
    turn = np.linalg.norm(np.diff(runs / (length + 1e-300), axis=2), axis=0)
    turn = np.pad(turn, [(0, 0), (1, 1)], mode="edge")
    return np.asarray(np.sqrt(length * (turn[:, 1:] + turn[:, :-1]) / 2))
