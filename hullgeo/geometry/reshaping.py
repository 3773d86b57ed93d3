"""The steps that change a shape, and what they do to a mesh or to a line."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.parallel_body import shifted_forward, with_parallel_body
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.warping import Warp, refined


@dataclass(frozen=True)
class ParallelBody:
    """All that is forward of `x` moves forward by `length`, and the section fills the gap."""

    x: float
    length: float


Step = Warp | ParallelBody


def shifted_warp(warp: Warp, shift: Floats) -> Warp:
    """The same movement, in another place."""
    return Warp(partial(_from_origin, warp, shift), warp.boxes + shift, warp.cell)


def _from_origin(warp: Warp, origin: Floats, points: Floats) -> Floats:
    return warp.displacement(points - origin)


def turned_warp(warp: Warp, matrix: Floats) -> Warp:
    """The same movement, rotated or reflected about the origin."""
    middles, halves = warp.boxes.mean(axis=1) @ matrix.T, np.diff(warp.boxes, axis=1) / 2
    boxes = middles[:, None] + halves @ np.abs(matrix).T * [[-1], [1]]
    return Warp(
        partial(_turned, warp, matrix),
        boxes,
        1 / (np.abs(matrix) / warp.cell).sum(axis=1).clip(1e-30),
    )


def _turned(warp: Warp, matrix: Floats, points: Floats) -> Floats:
    return warp.displacement(points @ matrix) @ matrix.T


def shifted_step(step: Step, shift: Floats) -> Step:
    if isinstance(step, Warp):
        return shifted_warp(step, shift)
    return replace(step, x=step.x + float(shift[0]))


def clamped(warp: Warp, bounds: Floats) -> Warp:
    """The warp, with a point beyond the bounds moved as the nearest one within them is.

    A true surface stands a little outside its mesh, and a lattice may end there abruptly.
    """
    return replace(warp, displacement=partial(_within, warp, bounds))


def _within(warp: Warp, bounds: Floats, points: Floats) -> Floats:
    return warp.displacement(points.clip(*bounds))


def moved_by_all(points: Floats, warps: Sequence[Warp]) -> Floats:
    """The points, (3, ...), after each warp in turn."""
    rows = points.reshape(3, -1).T
    for warp in warps:
        rows = warp.moved(rows)
    return rows.T.reshape(points.shape)


def reshaped_solid(solid: Solid, steps: Sequence[Step], edge: float) -> Solid:
    """A mesh of edges of about this size, after the steps."""
    for step in steps:
        if isinstance(step, Warp):
            solid = refined(solid, step)
            solid = Solid(step.moved(solid.vertices), solid.triangles)
        else:
            solid = with_parallel_body(solid, step.x, step.length, edge)
    return solid


def inserted_stations(steps: Sequence[Step], spacing: float) -> Floats:
    """Values of x within the parallel bodies, about so far apart. Later warps are left out."""
    stations = np.zeros(0)
    for step in (each for each in steps if isinstance(each, ParallelBody)):
        shares = np.linspace(0, 1, int(np.ceil(step.length / spacing)) + 1)[1:-1]
        stations = stations + step.length * (stations > step.x)
        stations = np.append(stations, step.x + step.length * shares)
    return stations


def reshaped_line(points: Floats, steps: Sequence[Step]) -> Floats:
    """A line of close points, (points, 3), that runs forward, after the steps."""
    for step in steps:
        if isinstance(step, Warp):
            points = step.moved(points)
            continue
        x, ahead = points[:, 0], int((points[:, 0] > step.x).argmax())
        cut = np.array([np.interp(step.x, x, each) for each in points.T])
        count = int(np.ceil(step.length / np.ptp(x) * len(x))) + 1
        between = np.linspace(cut, np.add(cut, (step.length, 0, 0)), count if ahead else 0)
        points = np.insert(shifted_forward(points, step.x, step.length), ahead, between, axis=0)
    return points
