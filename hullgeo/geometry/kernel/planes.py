"""Batches of cutting planes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hullgeo.geometry.arrays import Floats, Indices

_SQUARE_AXES = [np.roll(np.eye(3), -axis - 1, axis=0)[:, :, None] for axis in range(3)]


@dataclass(frozen=True)
class Planes:
    """The planes `normal · p = offset`. What has `normal · p < offset` is below.

    `axes` is (3, 3, planes): the right-handed unit vectors along, across and normal, each in
    ship axes. For a waterplane they point forward, to port and up. `offset` is (planes,). `body`
    says which solid of a forest each plane cuts. `axis` is given where all are `square_to` one,
    so that their heights need no arithmetic.
    """

    axes: Floats
    offset: Floats
    body: Indices | None = None
    axis: int | None = None

    def __len__(self) -> int:
        return len(self.offset)

    def __getitem__(self, chosen: Any) -> Planes:
        body = None if self.body is None else self.body[chosen]
        return Planes(self.axes[:, :, chosen], self.offset[chosen], body, self.axis)

    @property
    def normal(self) -> Floats:
        normal: Floats = self.axes[2]
        return normal

    @classmethod
    def through(cls, points: Floats, axes: Floats) -> Planes:
        """The planes with these axes through points of shape (3, planes) or (3, 1)."""
        return cls(axes, dot(axes[2], points))

    @classmethod
    def square_to(cls, axis: int, offsets: Floats) -> Planes:
        """The planes on which coordinate `axis` is constant; along and across are the next two."""
        return cls(_SQUARE_AXES[axis].repeat(len(offsets), axis=2), offsets, axis=axis)


def earth_axes(heel: Floats, trim: Floats) -> Floats:
    """Forward, port and up in ship axes, (3, 3, states), for angles in radians.

    The ship heels about its own x axis, starboard down, and then trims by the stern about the
    horizontal.
    """
    sin_heel, cos_heel, sin_trim, cos_trim = np.sin(heel), np.cos(heel), np.sin(trim), np.cos(trim)
    return np.array(
        [
            [cos_trim, -sin_trim * sin_heel, -sin_trim * cos_heel],
            [np.zeros(len(heel)), cos_heel, -sin_heel],
            [sin_trim, cos_trim * sin_heel, cos_trim * cos_heel],
        ]
    )


def axes_in_plane(normal: ArrayLike) -> Floats:
    """Unit vectors, (2, 3), anticlockwise about a normal, the first as near to x as can be."""
    unit = np.asarray(normal, float) / np.linalg.norm(normal)
    along = np.eye(3)[0] if abs(unit[0]) < 0.95 else np.cross((0, 0, 1), unit)
    along = along - (along @ unit) * unit
    return np.asarray(np.array([along, np.cross(unit, along)]) / np.linalg.norm(along))


def dot(first: Floats, second: Floats) -> Floats:
    """Scalar products of vectors whose components run down the first axis."""
    products: Floats = np.einsum("k...,k...->...", first, second)
    return products


def cross(first: Floats, second: Floats) -> Floats:
    """Vector products, laid out as for `dot`. On few vectors `np.cross` is five times slower."""
    (x0, y0, z0), (x1, y1, z1) = first, second
    return np.array([y0 * z1 - z0 * y1, z0 * x1 - x0 * z1, x0 * y1 - y0 * x1])
