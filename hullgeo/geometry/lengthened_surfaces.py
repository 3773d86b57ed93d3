"""B-spline surfaces with a parallel body put into them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.interpolation import subdivide
from hullgeo.geometry.reshaping import ParallelBody
from hullgeo.geometry.surfaces import Basis, Surface
from hullgeo.geometry.warped_surfaces import cubic, fitted, halved, in_bases, spans_of

_SURVEY = np.linspace(0, 1, 257)
_CLOSE = 2e-5  # of the length: how near the new surfaces keep to the old
_MOST_HALVINGS = 2
_HAIR = 1e-7  # of the length


def lengthened_surfaces(surfaces: Sequence[Surface], body: ParallelBody) -> list[Surface] | None:
    """Surfaces that share a basis in u, which runs forward, with the parallel body.

    The lines of u may lean, so each row is cut at its own u, and the surfaces are fitted again.
    The result is None if a row does not cross x just once, as in a raked stem.
    """
    surfaces = [in_bases(each, cubic(each.u), cubic(each.v)) for each in surfaces]
    cuts = [_crossings(each, subdivide(each.v.sites, 4), body.x) for each in surfaces]
    if np.isnan(every := np.concatenate(cuts)).any():
        return None
    u, anchors = _cut_basis(surfaces[0].u, every)
    across, size = {each.v: each.v for each in surfaces}, np.ptp(surfaces[0].net[0])

    def squared(surface: Surface, along: Floats, v: Floats) -> Floats:
        """The grid of points of the surface, with its line at the middle anchor in the plane."""
        lean = _crossings(surface, v, body.x) - anchors[1]
        return _on_rows(
            surface, along[:, None] + np.interp(along, anchors, (0, 1, 0))[:, None] * lean, v
        )

    for halvings in range(_MOST_HALVINGS + 1):
        found, coarse_u = [], np.zeros(len(spans_of(u)) - 1, bool)
        coarse = {key: np.zeros(len(spans_of(v)) - 1, bool) for key, v in across.items()}
        for old in surfaces:
            v = across[old.v]
            found.append(new := fitted(old, u, v, squared(old, u.sites, v.sites)))
            for long, at, other in (
                (coarse_u, (_middles(u), v.sites), 1),
                (coarse[old.v], (u.sites, _middles(v)), 0),
            ):
                misses = _off_surface(new, *at, squared(old, *at))
                long |= misses.max(axis=other) > _CLOSE * size
        if halvings == _MOST_HALVINGS or not any(c.any() for c in (coarse_u, *coarse.values())):
            break
        u, across = halved(u, coarse_u), {k: halved(v, coarse[k]) for k, v in across.items()}
    return [_opened(each, [anchors[1]], body, body.length / size) for each in found]


def is_prism(surface: Surface) -> bool:
    """Whether x follows only one of u and v, as it does on a tube or round a moonpool."""
    return any(np.ptp(surface.net[0], axis=k).max() <= _HAIR * np.ptp(surface.net) for k in (0, 1))


def lengthened_prism(surface: Surface, body: ParallelBody) -> Surface:
    """Exactly the surface with the parallel body, if it `is_prism`."""
    from scipy.interpolate import BSpline
    from scipy.optimize import brentq

    x, hair = surface.net[0], _HAIR * np.ptp(surface.net)
    if np.ptp(x, axis=1).max() > hair:
        return _transposed(lengthened_prism(_transposed(surface), body))
    basis = surface.u
    ahead = BSpline(basis.knots, x[:, 0] - body.x, basis.degree)
    survey = subdivide(spans_of(basis), 8)
    sides = ahead(survey) > hair
    cuts = []
    for number in np.flatnonzero(np.diff(sides)):
        aft, forward = survey[number : number + 2][:: 1 if sides[number + 1] else -1]
        cuts.append(aft if ahead(aft) > -hair else brentq(ahead, aft, forward, xtol=1e-15))
    kept = [knot for knot in basis.knots[basis.degree : -basis.degree] if knot not in cuts]
    inner = [cut for cut in cuts if 0 < cut < 1]
    breaks = np.sort([0, *(k for k in kept if 0 < k < 1), *inner * basis.degree, 1])
    parted = in_bases(surface, Basis.over(breaks, basis.degree), surface.v)
    return _opened(parted, cuts, body, 0.25, starts_forward=bool(sides[0]))


def _opened(
    surface: Surface,
    cuts: Sequence[float],
    body: ParallelBody,
    share: float,
    *,
    starts_forward: bool = False,
) -> Surface:
    """The surface with a straight piece at each cut, which is a break in u and lies in the plane.

    Each piece takes this `share` of the old range of u.
    """
    degree, knots, sites = surface.u.degree, np.array(surface.u.knots), surface.u.sites
    rows = [int(np.abs(sites - cut).argmin()) for cut in cuts]
    net, shift = surface.net.copy(), np.array([body.length, 0, 0])[:, None, None]
    net[0, rows] = body.x
    nets, breaks = [net[:, :1] + shift * starts_forward], [0.0]
    runs = zip(pairwise([0, *cuts, 1]), pairwise([0, *rows, len(sites) - 1]), strict=True)
    for number, ((low, high), (first, last)) in enumerate(runs):
        moved = net[:, first : last + 1] + shift * ((number + starts_forward) % 2)
        if number:
            nets.append(np.linspace(nets[-1][:, -1], moved[:, 0], degree + 1, axis=1)[:, 1:])
            breaks += [low + number * share] * degree
        if last > first:
            nets.append(moved[:, 1:])
            inner = knots[(knots > low) & (knots < high)]
            breaks += (np.append(inner, [high] * degree) + number * share).tolist()
    basis = Basis.over(np.array(breaks[: len(breaks) + 1 - degree]) / breaks[-1], degree)
    return replace(surface, net=np.concatenate(nets, axis=1), u=basis)


def _cut_basis(basis: Basis, cuts: Floats) -> tuple[Basis, tuple[float, float, float]]:
    """The basis with a break among the cuts; and that break, between the two that do not move."""
    middle, knots = float(cuts.min() + cuts.max()) / 2, np.array(basis.knots[3:-3])
    room = np.ptp(cuts) + 1e-4
    aft = max([0.0, *basis.breaks[basis.breaks < middle - room]])
    forward = min([1.0, *basis.breaks[basis.breaks > middle + room]])
    between = (knots > aft) & (knots < forward)
    inner = knots[between & (np.abs(knots - middle) > 1e-4)]
    inner = np.array([knot for n, knot in enumerate(inner) if knot not in inner[: max(n - 1, 0)]])
    breaks = np.sort(np.concatenate([knots[~between], inner, [middle] * 3]))
    return Basis.over(breaks), (aft, middle, forward)


def _crossings(surface: Surface, v: Floats, x: float) -> Floats:
    """The u at which each row crosses x, or NaN if it does not do so just once."""
    ahead = surface.u.at(_SURVEY) @ (surface.net[0] @ surface.v.at(v).T) - x
    is_once = (np.diff(ahead > 0, axis=0).sum(axis=0) == 1) & (ahead[0] < 0)
    first, rows = (ahead > 0).argmax(axis=0).clip(1), np.arange(len(v))
    slope = np.where(is_once, ahead[first, rows] - ahead[first - 1, rows], np.inf) / _SURVEY[1]
    u = _SURVEY[first] - ahead[first, rows] / slope
    along = surface.v.at(v) @ surface.net[0].T
    for _ in range(8):
        u = (u - ((surface.u.at(u) * along).sum(axis=1) - x) / slope).clip(0, 1)
    return np.where(is_once, u, np.nan)


def _on_rows(surface: Surface, u: Floats, v: Floats) -> Floats:
    """The points, (3, points, rows), where each row has values of u, (points, rows), of its own."""
    from scipy.interpolate import BSpline

    knots, rows = np.array(surface.u.knots), (surface.net @ surface.v.at(v).T).T
    curves = (BSpline.construct_fast(knots, np.ascontiguousarray(row), 3) for row in rows)
    return np.array([curve(at) for curve, at in zip(curves, u.T, strict=True)]).T


def _off_surface(surface: Surface, u: Floats, v: Floats, points: Floats) -> Floats:
    """How far each of a grid of points is from the surface's tangent plane at its u and v."""
    u, v = u.clip(max=1 - 1e-7), v.clip(max=1 - 1e-7)
    at = surface.points(u, v)
    normal = np.cross(surface.points(u + 1e-7, v) - at, surface.points(u, v + 1e-7) - at, axis=0)
    size = np.linalg.norm(normal, axis=0) + 1e-300
    return np.asarray(np.abs(((points - at) * normal).sum(axis=0)) / size)


def _middles(basis: Basis) -> Floats:
    return subdivide(spans_of(basis), 2)[1::2]


def _transposed(surface: Surface) -> Surface:
    return Surface(surface.name, surface.net.transpose(0, 2, 1), surface.v, surface.u)
