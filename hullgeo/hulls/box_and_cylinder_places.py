"""Placing a box or a cylinder from the deck and the shell: on its centrelines, and as a cutout."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.solid import Solid, box
from hullgeo.hulls.datum import Datum, FromHull, Point, Range, locate_range
from hullgeo.hulls.outlines import rectangle

_STEEP = 0.5  # the least sine of the angle at which a cylinder counts as crossing deck or shell


def place_box(
    ranges: tuple[Range, Range, Range], datum: Datum, centrelines: Sequence[float], *, cuts: bool
) -> Floats:
    """A box's least and greatest x, y and z about its own centreline, (2, 3).

    "deck" is that under all its copies. If it `cuts`, a face at the deck or the shell goes through.
    """
    x, y, z = ranges
    _refuse_shell(y, centrelines)
    along = locate_range("x", x, datum)
    across = (datum.cutting if cuts else datum).at(*z).locate_sides(y, along)
    plans = [rectangle(along, np.add(across, centreline)) for centreline in centrelines]
    floors, tops = np.transpose([datum.locate_heights(z, plan) for plan in plans])
    bounds = np.transpose([along, across, (floors.min(), tops.max())])
    faces = [(end, 1) for end in (0, 1) if _outward(y[end]) == 2 * end - 1]
    faces += [(1, 2)] if _outward(z[1]) else []
    # A flared side is wider at the raised top, so the sides are carried out once more.
    for end, axis in faces * 2 if cuts else ():
        outward = np.eye(3)[axis] * (2 * end - 1)
        beyond = bounds.copy()
        beyond[:, axis] = np.sort(bounds[end, axis] + outward[axis] * np.array([0, datum.size]))
        ways = [box(*(beyond + [0, centreline, 0]).tolist()) for centreline in centrelines]
        bounds[end] += outward * max(datum.run_through(way, outward) for way in ways)
    return bounds


def place_ends(ends: Sequence[Point], datum: Datum, centrelines: Sequence[float]) -> Floats:
    """A cylinder's ends about its own centreline, (2, 3). "deck" is that at its outermost copy."""
    _refuse_shell([y for _, y, _ in ends], centrelines)
    if not (centreline := max(centrelines, key=lambda y: (abs(y), y))):
        return np.array([datum.locate_point(end) for end in ends], float)
    own = [(x, datum.locate("y", y), z) for x, y, z in ends]
    side = np.sign(centreline)
    placed = [datum.locate_point((x, centreline + side * y, z)) for x, y, z in own]
    return np.array([(x, y, z) for (x, _, z), (_, y, _) in zip(placed, own, strict=True)], float)


def crosses_hull(end: Point, outward: Floats) -> bool:
    """Whether an end of a cylinder, which faces `outward`, is to be outside the deck or shell."""
    return any(_outward(end[axis]) * outward[axis] > _STEEP for axis in (1, 2))


def copy_beyond(way: Solid, outward: Floats, centreline: float) -> tuple[Solid, Floats]:
    """What lies beyond a cylinder's end, and its direction, for the copy on this centreline."""
    side = np.diag([1.0, -1.0 if centreline < 0 else 1.0, 1.0])
    return way.transformed(side).moved((0, centreline, 0)), side @ outward


def _outward(coordinate: float | str) -> int:
    """The way out of the hull along its axis, for a place at or beyond the hull; or else 0."""
    given = FromHull.of(coordinate)
    return given.side if given and given.side * given.offset >= 0 else 0


def _refuse_shell(breadths: Iterable[float | str], centrelines: Sequence[float]) -> None:
    for y in breadths:
        if any(centrelines) and (given := FromHull.of(y)) and given.axis == "y":
            raise InputError(
                f'y = "{y}" is measured from the vessel\'s centreline, and centrelines would move '
                "it off the shell; write one entry for each side, or give y in metres"
            )
