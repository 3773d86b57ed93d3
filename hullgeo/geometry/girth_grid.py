"""A hull's port side as a grid of points: even stations, and even shares of each one's girth."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.decks import STEEPEST_DECK, main_decks
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import find_edges

_INSET = 1e-6  # of the length, by which the end stations lie inside the hull
_LOPSIDED = 2e-3  # of the breadth: how far the centroid may lie from the middle
_NOTABLE_GIRTH = 0.02
_BACK, _KNUCKLE = np.cos(np.radians([175, 40]))


@dataclass(frozen=True)
class _Section:
    """Segments (N, 2 ends, y and z), which run to port along the bottom.

    `edges` (N, 2) are the mesh's edges that their ends lie on.
    """

    ends: Floats
    edges: Indices
    is_deck: Flags


def girth_grid(
    solid: Solid, waterline: float, stations: int, points: int
) -> tuple[Floats, list[str]]:
    """The points (stations from aft, points from the keel to the deck, 3), and any warnings."""
    aft, forward = solid.bounds[:, 0]
    inset, grid, missed = _INSET * (forward - aft), np.empty((stations, points, 3)), []
    places = np.linspace(aft, forward, stations).clip(aft + inset, forward - inset)
    for row, (girth, rest) in enumerate(port_girths(solid, waterline, places)):
        x = places[row]
        if not len(girth):
            raise InputError(
                f"a grid needs one hull, but the section at x = {x:.4g} has nothing on its "
                "centreline; for a multihull, give one hull with its centrelines"
            )
        wet = rest[rest[:, :, 1].min(axis=1) < waterline]
        if _lengths(wet).sum() > _NOTABLE_GIRTH * _lengths(girth).sum():
            missed.append(x)
        grid[row, :, 0], grid[row, :, 1:] = x, _spread(girth, points)
    warnings = ["the hull's sides differ, and its grid has only the port side"] * is_lopsided(solid)
    if missed:
        warnings.append(
            f"the grid leaves out a part that stands apart from the hull at {len(missed)} "
            f"stations, from x = {missed[0]:.4g} to {missed[-1]:.4g}"
        )
    return grid, warnings


def is_lopsided(solid: Solid) -> bool:
    """Whether a hull's two sides differ."""
    return bool(abs(solid.centroid[1] - solid.bounds[:, 1].mean()) > _LOPSIDED * solid.extent[1])


def port_girths(solid: Solid, waterline: float, places: Floats) -> Iterator[tuple[Floats, Floats]]:
    """At each x, the port side's segments from the keel to the deck, and those that stand apart.

    Both are (segments, 2 ends, y and z).
    """
    vertices, triangles = solid.vertices, solid.triangles
    edge, is_deck = find_edges(triangles).edge.reshape(-1, 3), main_decks(solid, waterline)
    centre, corners = float(solid.bounds[:, 1].mean()), vertices[triangles.T, 0]
    low, high, is_even = corners.min(axis=0), corners.max(axis=0), not is_lopsided(solid)
    for x in places:
        cut = np.flatnonzero((low <= x) & (x < high))
        section = _cut(vertices, triangles[cut], edge[cut], is_deck[cut], x)
        y = section.ends[:, :, 0] if len(cut) else np.zeros(1)
        middle = centre if is_even and y.min() < centre < y.max() else y.min() + np.ptp(y) / 2
        yield _port_girth(section, middle)


def _cut(vertices: Floats, triangles: Indices, edge: Indices, is_deck: Flags, x: float) -> _Section:
    """The section of triangles that all cross x. Each runs from its side that leads aft."""
    ahead, rows = vertices[triangles, 0] > x, np.arange(len(triangles))[:, None]
    then_ahead = np.roll(ahead, -1, axis=1)
    side = np.column_stack([(ahead & ~then_ahead).argmax(1), (~ahead & then_ahead).argmax(1)])
    one, other = triangles[rows, side], triangles[rows, side - 2]
    # Both triangles of an edge must find the same point on it, to the last digit.
    start, end = vertices[np.minimum(one, other)], vertices[np.maximum(one, other)]
    share = (x - start[..., :1]) / (end - start)[..., :1]
    return _Section((start + share * (end - start))[..., 1:], edge[rows, side], is_deck)


def _port_girth(section: _Section, middle: float) -> tuple[Floats, Floats]:
    """The segments from the keel to the deck, in order; and the others that lie to port.

    A bulb and the bow above it are separate pieces. They follow each other from the lowest up.
    """
    ends, to_port = section.ends.copy(), section.ends[:, :, 0] > middle
    crosses = to_port[:, 0] != to_port[:, 1]
    start, end = ends[crosses].swapaxes(0, 1)
    share = (middle - start[:, :1]) / (end - start)[:, :1]
    ends[crosses, to_port[crosses, 0].astype(int)] = start + share * (end - start)

    leaving: dict[int, list[int]] = defaultdict(list)
    for segment in np.flatnonzero(to_port[:, 0]).tolist():
        leaving[section.edges[segment, 0]].append(segment)
    keels, pieces = np.flatnonzero(crosses & to_port[:, 1]), []
    rest = to_port.any(axis=1) & ~section.is_deck
    for segment in keels[ends[keels, 0, 1].argsort(kind="stable")].tolist():
        piece = [segment]
        while following := leaving[section.edges[segment, 1]]:
            if section.is_deck[segment := following.pop()]:
                break
            piece.append(segment)
        rest[piece] = False
        pieces.append(_without_folds(np.vstack([ends[piece[0], :1], ends[piece, 1]])))
        if section.is_deck[segment]:
            break
    else:
        pieces[-1:] = map(_without_top, pieces[-1:])
    girth = [np.stack([line[:-1], line[1:]], axis=1) for line in pieces]
    return np.concatenate([ends[:0], *girth]), ends[rest]


def _without_folds(line: Floats) -> Floats:
    """A line of points without the places where it runs back on itself, as at a repaired seam."""
    while len(line) > 2:
        steps = np.diff(line, axis=0)
        length = np.linalg.norm(steps, axis=1)
        turns = (steps[1:] * steps[:-1]).sum(axis=1) <= _BACK * length[1:] * length[:-1]
        if not turns.any():
            break
        line = np.delete(line, 1 + turns.argmax(), axis=0)
    return line


def _without_top(line: Floats) -> Floats:
    """A line without a level top behind a knuckle: the cut through a step or a reverse transom."""
    steps = np.diff(line, axis=0)
    side = np.flatnonzero(np.abs(steps[:, 1]) > -STEEPEST_DECK * steps[:, 0])
    if not len(side) or side[-1] == len(steps) - 1:
        return line
    before, after = steps[side[-1] : side[-1] + 2]
    is_knuckle = before @ after < _KNUCKLE * np.linalg.norm(before) * np.linalg.norm(after)
    return line[: side[-1] + 2] if is_knuckle else line


def _lengths(segments: Floats) -> Floats:
    return np.asarray(np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))


def _spread(segments: Floats, count: int) -> Floats:
    """Points at even steps along the segments. A gap between two of them has no length."""
    length = _lengths(segments)
    reached = length.cumsum()
    wanted = np.linspace(0, reached[-1], count)
    on = reached.searchsorted(wanted).clip(max=len(segments) - 1)
    back = ((reached[on] - wanted) / np.where(length > 0, length, 1)[on]).clip(0, 1)[:, None]
    return np.asarray(segments[on, 1] + back * (segments[on, 0] - segments[on, 1]))
