"""A symmetric hull lofted through half sections."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.interpolation import fair_curve, subdivide
from hullgeo.geometry.lofts import close_sides, girth_shares
from hullgeo.geometry.surfaces import Surface
from hullgeo.hulls.loft_bulbs import with_bulbs_ended, with_overhangs_ended
from hullgeo.hulls.loft_surfaces import fit_surfaces

_STATIONS, _ROWS = 100, 48  # about as many as the mesh has
_MOST_ROWS = 120
_CLEARLY = 1.5  # on round-bilge hulls with rocker, level rows miss by 2.5 times as much or more
_KNUCKLE = np.radians(35)
_STEEPEST_CAMBER = 0.3


@dataclass(frozen=True)
class Station:
    """A half section: its y and z, (points, 2), from the keel up, and the indices of its knuckles.

    A `drawn` station has its whole curve in its points, so they are joined straight.
    """

    x: float
    points: Floats
    knuckles: tuple[int, ...] = ()
    camber: float = 0.0
    drawn: bool = False


def under_its_deck(station: Station) -> tuple[Station, bool]:
    """The station up to its deck edge, and whether it ran on over a deck to the centreline."""
    (y, z), edge = station.points.T, len(station.points) - 1
    if not y[-1]:
        while edge > 1 and abs(z[edge] - z[edge - 1]) < _STEEPEST_CAMBER * (y[edge - 1] - y[edge]):
            edge -= 1
    knuckles = tuple(each for each in station.knuckles if each < edge)
    points, camber = station.points[: edge + 1], float(z[-1] - z[edge])
    return replace(station, points=points, knuckles=knuckles, camber=camber), not y[-1]


def faired_section(station: Station) -> Floats:
    """The station's curve as a dense polyline, which is smooth between its knuckles."""
    return np.concatenate(_strakes(station, smooth=True))


def loft(
    stations: Sequence[Station], *, smooth: bool, share: float = 1.0
) -> tuple[Floats, Indices, Floats, tuple[Surface, ...]]:
    """The closed mesh, the points of its deck edge, and surfaces that follow it.

    Rows run along the hull at equal shares of each section's height, which follows a rocker. That
    would drag a skeg's hollow up into a transom, so a smooth loft keeps them level unless shares
    predict the stations clearly better. Where every station has the same number of knuckles, rows
    run along those. A `share` of a hull's length gets that share of its mesh.
    """
    stations = sorted(stations, key=lambda station: station.x)
    x = np.array([station.x for station in stations])
    full = [number for number, station in enumerate(stations) if station.points[:, 0].any()]
    if len(stations) < 2 or not full:
        raise InputError("a hull needs two stations or more, and some breadth")
    if np.diff(x).min() <= 1e-12 * np.ptp(x):
        raise InputError(f"two stations stand at x = {x[np.diff(x).argmin()]:g}; keep one")
    used = slice(max(full[0] - 1, 0), full[-1] + 2)
    stations, x = stations[used], x[used]

    strakes = [_strakes(station, smooth) for station in stations]
    counts = {
        len(parts) for parts, s in zip(strakes, stations, strict=True) if s.points[:, 0].any()
    }
    count = max(counts) if len(counts) == 1 else 1
    strakes = [parts if len(parts) == count else _resplit(parts, count) for parts in strakes]
    cambers = np.array([station.camber for station in stations])
    if count == 1:
        strakes = [[each] for each in with_overhangs_ended([one for (one,) in strakes], cambers)]
    bands = [_rows([parts[n] for parts in strakes], count) for n in range(count)]
    grid = np.concatenate(bands, axis=1)
    if count == 1 and smooth:
        level = _rows([parts[0] for parts in strakes], count, level=True)
        grid = level if _misfit(x, level) < _CLEARLY * _misfit(x, grid) else grid
    grid = with_bulbs_ended(grid) if count == 1 else grid
    dense = subdivide(x, max(1, round(share * _STATIONS / len(x))))
    y, z = fair_curve(x, grid, dense, smooth=smooth).transpose(2, 0, 1)
    if (np.diff(grid[:, :, 1], axis=1) >= 0).all():
        before = (x.searchsorted(dense, side="right") - 1).clip(0, len(x) - 2)
        # A row that is gathered on the keel at one station must leave it as it gains breadth.
        over_keel = grid[:, :, 1] - grid[:, :1, 1]
        gathered = (over_keel[before] == 0) | (over_keel[before + 1] == 0)
        z = np.where(gathered, z[:, :1] + fair_curve(x, over_keel, dense, smooth=smooth), z)
        z = np.maximum.accumulate(z, axis=1)
        y = _without_necks(y, grid[:, :, 0], before)
    if smooth and count > 1:
        y, z = _run_chines_to_the_stem(x, bands, dense, np.array([y, z]))
    port = np.array([np.broadcast_to(dense[:, None], y.shape), y.clip(0), z])
    camber = fair_curve(x, cambers, dense, smooth=smooth)
    across = np.linspace(1, -1, 13 if np.abs(camber).max() > 1e-6 * np.ptp(z) else 2)[1:-1]
    deck = port[:, :, -1:] * np.array([across**0, across, across**0])[:, None]
    deck[2] += (camber * (y[:, -1] > 0))[:, None] * (1 - across**2)
    solid = close_sides(port, port * [[[1]], [[-1]], [[1]]], deck)
    thick = solid.vertices[solid.triangles, 1].any(axis=1)  # no hull where there is no breadth
    surfaces = fit_surfaces(port, camber * (y[:, -1] > 0))
    return solid.vertices, solid.triangles[thick], port[:, y[:, -1] > 0, -1].T, surfaces


def _run_chines_to_the_stem(
    x: Floats, strakes: list[Floats], dense: Floats, loft: Floats
) -> Floats:
    """Fair each chine that ends on the stem by its own stations, and move the adjacent strakes.

    Beyond its end its row runs on up the stem. One curve through both would hook and flatten
    before it got there. `strakes` are each (stations, rows, 2) at the stations `x`. `loft` holds
    the y and z of all their rows at the stations `dense`, (2, dense, rows).
    """
    widest = int(strakes[-1][:, -1, 0].argmax())
    girth = np.concatenate([n + girth_shares(rows[widest]) for n, rows in enumerate(strakes)])
    loft, row = loft.copy(), -1
    for number, strake in enumerate(strakes[:-1], start=1):
        chine, row = strake[:, -1], row + strake.shape[1]
        wide = chine[:, 0].nonzero()[0]
        if not len(wide) or (wide[0] < 2 and wide[-1] > len(x) - 3):
            continue
        own = slice(max(wide[0] - 1, 0), wide[-1] + 2)
        along = (dense >= x[own][0]) & (dense <= x[own][-1])
        shift = fair_curve(x[own], chine[own], dense[along]).T - loft[:, along, row]
        loft[:, along] += shift[:, :, None] * (1 - np.abs(girth - number)).clip(0)
    return loft


def _without_necks(y: Floats, known: Floats, before: Indices) -> Floats:
    """Make each section widen from the keel as far up as both neighbouring stations do."""
    widens = np.logical_and.accumulate(np.diff(known, axis=1, prepend=0) >= 0, axis=1)
    rising = widens[before] & widens[before + 1]
    least = np.minimum.accumulate(np.where(rising, y, np.inf)[:, ::-1], axis=1)[:, ::-1]
    return np.where(rising, (least + np.maximum.accumulate(y, axis=1)) / 2, y)


def _strakes(station: Station, smooth: bool) -> list[Floats]:
    """The section as dense polylines, from each stated knuckle to the next."""
    ends = sorted({0, *station.knuckles, len(station.points) - 1})
    pieces = [station.points[first : last + 1] for first, last in pairwise(ends)] or [
        station.points
    ]
    return [_faired(piece) if smooth and not station.drawn else piece for piece in pieces]


def _faired(points: Floats) -> Floats:
    apart = np.abs(np.diff(points, axis=0)).max(axis=1, initial=0) > 1e-9 * np.ptp(points)
    points = points[np.append(True, apart)]
    if len(points) < 3:
        return np.asarray(points)
    points = _with_chines(points)
    steps = np.diff(points, axis=0)
    turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
    around = np.pad(turns, 1, constant_values=0 if len(points) < 5 else np.inf)
    # A knuckle turns sharply, and much more than the points beside it do.
    sharp = (turns > _KNUCKLE) & (turns > 6 * np.maximum(around[2:], around[:-2]))
    sharp |= (turns > _KNUCKLE) & ((points[2:, 0] == 0) | (points[1:-1, 0] == 0))
    pieces = []
    for first, last in pairwise([0, *(sharp.nonzero()[0] + 1), len(points) - 1]):
        piece = points[first : last + 1]
        along = girth_shares(piece)
        pieces.append(fair_curve(along, piece, subdivide(along, 6 if len(piece) > 2 else 1)))
    return np.asarray(np.concatenate(pieces))


def _with_chines(points: Floats) -> Floats:
    """Where two straight runs meet between two points, add the corner."""
    steps = np.diff(points, axis=0)
    turns = np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0])))
    for piece in range(len(steps) - 3, 1, -1):
        straight = max(abs(turns[piece - 2]), abs(turns[piece + 1])) < 0.005
        if (
            straight
            and turns[piece - 1] * turns[piece] > 0
            and abs(turns[piece - 1 : piece + 1]).min() > 0.01
        ):
            reach = np.linalg.solve(
                np.transpose([steps[piece - 1], steps[piece + 1]]), steps[piece]
            )
            points = np.insert(
                points, piece + 1, points[piece] + reach[0] * steps[piece - 1], axis=0
            )
    return points


def _resplit(parts: list[Floats], count: int) -> list[Floats]:
    """One strake for the whole section; or `count` even ones, for a stem, which has no breadth."""
    whole = np.concatenate(parts)
    return (
        [whole]
        if count == 1
        else [np.linspace(*e, 2) for e in pairwise(np.linspace(whole[0], whole[-1], count + 1))]
    )


def _rows(curves: list[Floats], strakes: int, *, level: bool = False) -> Floats:
    """One strake of every station, on common rows: (stations, rows, 2).

    `level` rows start from the lowest keel, and gather on any keel that is higher.
    """
    rising = strakes == 1 and all(_rises(curve) for curve in curves)
    places = [
        girth_shares(c[:, 1:] if rising else c / (np.ptp(c, axis=0) + 1e-200)) for c in curves
    ]
    if level and rising:
        keel = min(curve[0, 1] for curve in curves)
        places = [(curve[:, 1] - keel) / (curve[-1, 1] - keel or 1) for curve in curves]
    rows = np.unique(np.concatenate([[0, 1], *places]).round(12))
    if len(rows) > _MOST_ROWS // strakes:
        even = np.linspace(0, 1, (_ROWS if rising else 3 * _ROWS) // strakes + 1)
        rows = even**1.8 if rising else even  # a flat bottom is a small share of the height
        if len(corners := _corners(curves, places)) < _MOST_ROWS:
            rows = np.union1d(rows, corners)
    rows = subdivide(rows, max(1, _ROWS // (strakes * len(rows))))  # or a twisted strake would sag
    return np.array(
        [
            [np.interp(rows, at, c) for c in curve.T]
            for at, curve in zip(places, curves, strict=True)
        ]
    ).transpose(0, 2, 1)


def _misfit(x: Floats, grid: Floats) -> float:
    """The leave-one-out error: the area between each station and its neighbours' prediction."""
    total = 0.0
    for left_out in range(1, len(x) - 1):
        near = [n for n in range(left_out - 2, left_out + 3) if 0 <= n < len(x) and n != left_out]
        both = fair_curve(x[near], grid[near], x[[left_out]])[0], grid[left_out]
        heights = np.linspace(min(c[0, 1] for c in both), both[1][-1, 1], 60)
        guess, true = (np.interp(heights, c[:, 1], c[:, 0], left=0) for c in both)
        total += np.abs(guess - true).mean() * np.ptp(heights) * (x[left_out + 1] - x[left_out - 1])
    return total


def _rises(curve: Floats) -> bool:
    steps = np.diff(curve, axis=0)
    return bool(((steps[:, 1] > 0) | ~steps.any(axis=1)).all())


def _corners(curves: list[Floats], places: list[Floats]) -> Floats:
    """The places of the points at which any of the curves turns sharply."""
    found = [np.zeros(0)]
    for curve, at in zip(curves, places, strict=True):
        distinct = np.append(True, np.diff(curve, axis=0).any(axis=1))
        steps = np.diff(curve[distinct], axis=0)
        turns = np.abs(np.diff(np.unwrap(np.arctan2(steps[:, 1], steps[:, 0]))))
        found.append(at[distinct][1:-1][turns > 0.3])
    return np.unique(np.concatenate(found).round(12))
