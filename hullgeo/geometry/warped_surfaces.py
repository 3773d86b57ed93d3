"""B-spline surfaces that follow a warp: finer knots where it reaches, and a new fit."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.interpolation import subdivide
from hullgeo.geometry.reshaping import moved_by_all
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warping import Warp

# In a warp's cells. It is no round number, so that rounding never decides whether to halve a span.
_LONGEST_SPAN = 2.0137
_MOST_HALVINGS = 14
_NOISE = 1e-12  # of the size


def warped_surfaces(surfaces: Sequence[Surface], warp: Warp) -> list[Surface]:
    """The surfaces after the warp. Those that had one basis still have, and so still meet."""
    found = []
    for before in finer_surfaces(surfaces, [warp]):
        points = moved_by_all(before.points(before.u.sites, before.v.sites), [warp])
        after = fitted(before, before.u, before.v, points)
        # A warp keeps each point on its own side of the centre plane, and so must the fit.
        y, net = before.net[1], after.net.copy()
        net[1] = np.sign(y) * np.maximum(np.sign(y) * net[1], 0.02 * np.abs(y))
        found.append(replace(after, net=net))
    return found


def finer_surfaces(surfaces: Sequence[Surface], warps: Sequence[Warp]) -> list[Surface]:
    """The same surfaces as cubics, with spans that are short enough to follow the warps."""
    bases = {basis: cubic(basis) for surface in surfaces for basis in (surface.u, surface.v)}
    bases = finer_bases(surfaces, bases, warps)
    return [in_bases(surface, bases[surface.u], bases[surface.v]) for surface in surfaces]


def finer_bases(
    surfaces: Sequence[Surface], bases: Mapping[Basis, Basis], warps: Sequence[Warp]
) -> dict[Basis, Basis]:
    """`bases` has a finer basis for each one of the surfaces. Its long spans are halved."""
    finer = dict(bases)
    for _ in range(_MOST_HALVINGS):
        long = {basis: np.zeros(len(spans_of(finer[basis])) - 1, bool) for basis in finer}
        for surface in surfaces:
            along, across = _long_spans(surface, finer[surface.u], finer[surface.v], warps)
            long[surface.u] |= along
            long[surface.v] |= across
        if not any(each.any() for each in long.values()):
            break
        finer = {basis: halved(finer[basis], long[basis]) for basis in finer}
    return finer


def _long_spans(surface: Surface, u: Basis, v: Basis, warps: Sequence[Warp]) -> tuple[Flags, Flags]:
    points = surface.points(subdivide(spans_of(u), 2), subdivide(spans_of(v), 2))
    along, across = (np.zeros(count // 2, bool) for count in points.shape[1:])
    thirds = slice(None, -1, 2), slice(1, None, 2), slice(2, None, 2)
    for number, warp in enumerate(warps):
        points = moved_by_all(points, warps[number - 1 : number])
        cells = np.array([[points[:, i, j] for j in thirds] for i in thirds])  # (3, 3, xyz, u, v)
        low, high = (np.moveaxis(end(cells, axis=(0, 1)), 0, 2) for end in (np.min, np.max))
        reached, cells = warp.reaches(low, high), cells / warp.cell[:, None, None]
        for axis, long in enumerate((along, across)):
            steps = np.linalg.norm(np.diff(cells, axis=axis), axis=2).sum(axis=axis).max(axis=0)
            long |= (reached & (steps > _LONGEST_SPAN)).any(axis=1 - axis)
    return along, across


def spans_of(basis: Basis) -> Floats:
    """The parameters at which the spans begin and end."""
    return np.unique(basis.knots)


def halved(basis: Basis, chosen: Flags) -> Basis:
    ends = spans_of(basis)
    middles = (ends[1:] + ends[:-1])[chosen] / 2
    return Basis(tuple(np.sort(np.append(basis.knots, middles)).tolist()), basis.degree)


def cubic(basis: Basis) -> Basis:
    """The least cubic basis that holds the same splines."""
    knots, repeats = np.unique(basis.knots, return_counts=True)
    return Basis(tuple(knots.repeat(repeats + 3 - basis.degree).tolist()), 3)


def in_bases(surface: Surface, u: Basis, v: Basis) -> Surface:
    """Exactly the same surface, in bases that hold its own."""
    if (u, v) == (surface.u, surface.v):
        return surface
    return fitted(surface, u, v, surface.points(u.sites, v.sites))


def fitted(like: Surface, u: Basis, v: Basis, points: Floats) -> Surface:
    """The surface that has these points, (3, u, v), at the sites of the bases."""
    net = controls(v, controls(u, points, 1), 2)
    # What lay on the centre plane, or was gathered in one point, must be so to the last digit.
    noise = _NOISE * np.abs(net).max()
    net[np.abs(net) < noise] = 0
    is_new = np.abs(np.diff(net, axis=2, prepend=np.inf)).max(axis=0) > noise
    first = np.maximum.accumulate(is_new * np.arange(net.shape[2]), axis=1)
    return Surface(like.name, np.take_along_axis(net, first[None], axis=2), u, v)


def controls(basis: Basis, values: Floats, axis: int) -> Floats:
    """The control points of the splines that have these values at the sites, along an axis."""
    rows = np.moveaxis(values, axis, 0)
    solved = np.linalg.solve(basis.at(basis.sites), rows.reshape(len(rows), -1))
    return np.moveaxis(np.asarray(solved, float).reshape(rows.shape), 0, axis)
