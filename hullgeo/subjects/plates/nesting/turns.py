"""The ways in which a part may lie on a sheet. It is turned, and never flipped."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.nesting.raster import Grid, Mask

_ALIGNMENTS = 3
_ALIKE = np.radians(2)
_ROUNDING = 1e-7  # m
_ANY_ANGLE = np.radians(np.arange(0, 180, 0.05))


@dataclass(frozen=True)
class Pose:
    """A turn by `angle` radians about the origin, and then a `shift` in m."""

    angle: float
    shift: tuple[float, float] = (0.0, 0.0)

    def turn(self, vectors: Floats) -> Floats:
        cos, sin = np.cos(self.angle), np.sin(self.angle)
        return np.asarray(vectors @ np.array([[cos, sin], [-sin, cos]]))

    def move(self, points: Floats) -> Floats:
        return self.turn(points) + self.shift


class Turn:
    """A shape at one angle. `corner` is the low corner of its turned bounds, with half the gap."""

    def __init__(self, shape: Shape, angle: float) -> None:
        pose, self._grid = Pose(angle), shape.grid
        hull = pose.turn(shape.hull)
        self.angle, self.corner = angle, hull.min(axis=0) - shape.gap / 2
        self._size = np.ptp(hull, axis=0) + shape.gap
        self._grown = shape.grown
        self.length = float(self._size[0])
        self.centre: list[float] = (pose.turn(shape.centre) - self.corner).tolist()

    @cached_property
    def mask(self) -> Mask:
        """A mitred corner is cut off at the bounds, beyond which no gap is needed."""
        turned = shapely.transform(self._grown, Pose(self.angle, tuple(-self.corner)).move)
        low, high = np.reshape(turned.bounds, (2, 2))
        if (low < -_ROUNDING).any() or (high > self._size + _ROUNDING).any():
            pieces = shapely.get_parts(turned & shapely.box(0, 0, *self._size))
            turned = pieces[shapely.area(pieces).argmax()]
        rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(turned)]
        return Mask([ring.clip(0, self._size) for ring in rings], self._grid)


class Shape:
    """An outline with half the `gap` round it, and its `turns`. It has none if it is too large."""

    def __init__(self, outline: Any, gap: float, grid: Grid) -> None:
        self.gap, self.grid = gap, grid
        self.grown = outline.buffer(gap / 2, join_style="mitre", mitre_limit=1.5)
        self.hull = shapely.get_coordinates(outline.convex_hull)
        self.centre = shapely.get_coordinates(outline.centroid)[0]
        self.area, self.hull_area = float(outline.area), float(outline.convex_hull.area)
        self.size = np.ptp(Pose(snuggest_angle(outline)).turn(self.hull), axis=0)
        self.turns = [Turn(self, angle) for angle in self._angles(outline)]

    def _angles(self, outline: Any) -> list[float]:
        """Its least rectangle, and its longest straight edges, along and across the sheet."""
        room = np.subtract(self.grid.room, self.gap) + _ROUNDING
        edges = np.diff(self.hull, axis=0) @ [1, 1j]
        longest = edges[np.argsort(-np.abs(edges).round(6), kind="stable")]
        longest = longest[np.abs(longest) > 0.3 * np.abs(longest[0])]
        chosen: list[float] = []
        alignments = 0
        for angle in (snuggest_angle(outline), *-np.angle(longest)):
            if alignments < _ALIGNMENTS and all(abs(np.sin(angle - a)) > _ALIKE for a in chosen):
                both = angle + np.array([0, np.pi / 2])
                fitting = both[(_sizes(self.hull, both) <= room).all(axis=1)].tolist()
                chosen += fitting
                alignments += bool(fitting)
        if not chosen:  # it fits only aslant, if at all
            angles = np.concatenate([-np.angle(edges), np.pi / 2 - np.angle(edges), _ANY_ANGLE])
            sizes = _sizes(self.hull, angles)
            fits = (sizes <= room).all(axis=1)
            chosen = angles[fits][np.argsort(sizes[fits, 1], kind="stable")[:1]].tolist()
        return [angle + half for angle in chosen for half in (0, np.pi)]


def snuggest_angle(outline: Any) -> float:
    """The turn that lays the long side of the outline's least rectangle along x."""
    hull = shapely.get_coordinates(outline.convex_hull)
    angles = -np.angle(np.diff(hull, axis=0) @ [1, 1j])
    sizes = _sizes(hull, angles)
    best = sizes.prod(axis=1).round(9).argmin()
    return float(angles[best] + (np.pi / 2 if sizes[best, 1] > sizes[best, 0] else 0))


def _sizes(hull: Floats, angles: Floats) -> Floats:
    turned = np.outer(np.exp(1j * angles), hull @ [1, 1j])
    return np.column_stack([np.ptp(turned.real, axis=1), np.ptp(turned.imag, axis=1)])
