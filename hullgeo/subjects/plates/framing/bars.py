"""The shape of a length of profile in the ship."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, unit_rows
from hullgeo.geometry.solid import Solid, split_quadrilaterals
from hullgeo.subjects.plates.cut_parts import ProfileRun, Side
from hullgeo.vessel.profiles import Profile

_PLAY = 2.5e-4  # m on each side of a profile in its notch
_BREAK_OUT = 0.02  # m that a notch reaches beyond the frame's edge


def tangents(path: Floats) -> Floats:
    """The direction at each point of a path. At a knuckle it halves the angle."""
    steps = unit_rows(np.diff(path, axis=0))
    return unit_rows(np.vstack([steps[:1], steps]) + np.vstack([steps, steps[-1:]]))


def square_to(vectors: Floats, headings: Floats) -> Floats:
    """The unit vectors nearest to these that are square to the headings."""
    return unit_rows(vectors - headings * (vectors * headings).sum(axis=-1, keepdims=True))


def side_of(y: Floats) -> Side:
    """The side on which something with these y lies."""
    middle = (y.min() + y.max()) / 2
    return "port" if middle > 1e-3 else "starboard" if middle < -1e-3 else "centre"


def with_side(name: str, side: Side) -> str:
    return name + {"port": " P", "starboard": " S", "centre": ""}[side]


def turned_to(run: ProfileRun, way: Floats) -> ProfileRun:
    """The run, reversed if need be so that an angle's flange points most nearly this way."""
    flanges = np.cross(tangents(run.path), run.web).sum(axis=0)
    return run if flanges @ way >= 0 else replace(run, path=run.path[::-1], web=run.web[::-1])


def rectangles(profile: Profile) -> list[Floats]:
    """The web, and any flange, as their least and greatest across and up, in m."""
    half, under = profile.web / 2, profile.depth - profile.flange
    found = [[-half, 0, half, under]]
    if profile.flange:
        edge = -profile.breadth / 2 if profile.is_built_up else -half
        found.append([edge, under, edge + profile.breadth, profile.depth])
    return list(np.array(found) / 1000)


def outline_of(profile: Profile) -> Floats:
    """The rectangle round a profile."""
    parts = np.array(rectangles(profile))
    return np.append(parts[:, :2].min(axis=0), parts[:, 2:].max(axis=0))


def edges_of(run: ProfileRun, rectangle: Floats) -> Floats:
    """The four lines that a rectangle's corners follow along a run: (points, 4, 3)."""
    across, up = rectangle[[0, 0, 2, 2]], rectangle[[1, 3, 3, 1]]
    sideways = np.cross(tangents(run.path), run.web)
    offsets = across[:, None] * sideways[:, None] + up[:, None] * run.web[:, None]
    return np.asarray(run.path[:, None] + offsets)


def solid_of(edges: Floats) -> Solid:
    """The bar between four `edges`."""
    numbers = np.arange(4 * len(edges)).reshape(-1, 4)
    onward = np.roll(numbers, -1, axis=1)
    sides = np.stack([numbers[:-1], onward[:-1], onward[1:], numbers[1:]], axis=2).reshape(-1, 4)
    faces = np.vstack([sides, numbers[0, ::-1], numbers[-1]])
    return Solid(edges.reshape(-1, 3), split_quadrilaterals(faces))


class Notcher:
    """The notches of one longitudinal, in plates that stand across the hull."""

    def __init__(self, run: ProfileRun) -> None:
        self.run, deeper = run, np.array([0, -_BREAK_OUT, 0, 0])
        web, *flange = rectangles(run.profile)
        way = 1 if run.path[0, 0] < run.path[-1, 0] else -1
        self._close = [edges_of(run, each)[::way] for each in (web + deeper, *flange)]
        self._open = [edges_of(run, outline_of(run.profile) + deeper)[::way]]
        x = edges_of(run, outline_of(run.profile))[..., 0]
        self.aft, self.forward = x.min(), x.max()

    def notch(self, x: float, thickness: float, *, is_close: bool) -> Any:
        """The notch in y and z. A flange drops through it, unless it `is_close` all round."""
        faces = x + np.array([-1, 0, 1]) * thickness / 2000
        if faces[0] >= self.forward or faces[-1] <= self.aft:
            return shapely.Polygon()
        parts = self._close if is_close else self._open
        hulls = [shapely.multipoints(list(_crossings(e, faces))).convex_hull for e in parts]
        return shapely.union_all(hulls).buffer(_PLAY, join_style="mitre").simplify(5e-5)


def _crossings(edges: Floats, faces: Floats) -> Iterator[Floats]:
    for x, y, z in edges.transpose(1, 2, 0):
        yield from np.column_stack([np.interp(faces, x, y), np.interp(faces, x, z)])
