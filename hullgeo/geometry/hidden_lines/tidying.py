"""Visible segments as a draughtsman's lines: joined, drawn once, and without stubs."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats, Indices, expand_ranges
from hullgeo.geometry.hidden_lines.intervals import overlapping, uncovered, where_positive
from hullgeo.geometry.topology import group_near

_PARALLEL = 0.25  # the sine of the greatest angle between a line and its double
_PRUNINGS = 4


def tidy_lines(
    segments: Floats, owner: Indices, roughness: Floats, hair: float, resolution: float
) -> list[list[Floats]]:
    """The polylines of each owner, from segments (M, 2, 2).

    Of two lines within `resolution`, the earlier owner's is kept, or else the longer. A line with
    a loose end is dropped if it is short beside the resolution, or beside its owner's `roughness`.
    """
    found: list[list[Floats]] = [[] for _ in roughness]
    ends = _snapped(segments, owner, 4 * hair)
    is_long = (ends[:, 0] != ends[:, 1]).any(axis=1)
    if not is_long.any():
        return found
    lines, owner = _merged(shapely.linestrings(ends[is_long]), owner[is_long])
    lines = shapely.simplify(lines, 3 * hair, preserve_topology=False)
    order = np.lexsort((-shapely.length(lines), owner))
    lines, owner = _without_doubles(lines[order], owner[order], resolution)
    for _ in range(_PRUNINGS):
        lines, owner = _merged(lines, owner)
        lines, owner = _merged(_with_gaps_closed(lines, owner, 2 * resolution), owner)
        if not (is_stub := _stubs(lines, roughness[owner], resolution)).any():
            break
        lines, owner = lines[~is_stub], owner[~is_stub]
    lines, owner = _merged(lines, owner)
    lines = shapely.simplify(lines, 3 * hair, preserve_topology=False)
    is_long = shapely.length(lines) > 2 * resolution
    for points, number in zip(_points_of(lines[is_long]), owner[is_long], strict=True):
        found[number].append(points)
    return found


def drawn_once(polylines: Sequence[Floats], resolution: float) -> list[list[Floats]]:
    """The pieces of each polyline that run along no earlier one."""
    found: list[list[Floats]] = [[] for _ in polylines]
    if polylines:
        numbers = np.arange(len(polylines))
        indices = numbers.repeat([len(line) for line in polylines])
        lines = shapely.linestrings(np.concatenate(polylines), indices=indices)
        lines, owner = _without_doubles(lines, numbers, resolution)
        is_long = shapely.length(lines) > 4 * resolution
        for points, number in zip(_points_of(lines[is_long]), owner[is_long], strict=True):
            found[number].append(points)
    return found


def _points_of(lines: Any) -> list[Floats]:
    return np.split(shapely.get_coordinates(lines), shapely.get_num_points(lines).cumsum())[:-1]


def _snapped(ends: Floats, owner: Indices, distance: float) -> Floats:
    """Pairs of ends, (M, 2, 2), with those of one owner that are within a distance made equal."""
    if not len(ends):
        return ends
    points = np.column_stack([ends.reshape(-1, 2), 1e3 * distance * owner.repeat(2)])
    first, group = group_near(points, distance)
    return points[first[group], :2].reshape(-1, 2, 2)


def _merged(lines: Any, owner: Indices) -> tuple[Any, Indices]:
    """Join each owner's lines wherever just two of them end at a point."""
    if not len(lines):
        return lines, owner
    order = owner.argsort(kind="stable")
    owners, group = np.unique(owner[order], return_inverse=True)
    joined = shapely.line_merge(shapely.multilinestrings(lines[order], indices=group))
    parts, group = shapely.get_parts(joined, return_index=True)
    return parts, owners[group]


def _with_gaps_closed(lines: Any, owner: Indices, gap: float) -> Any:
    """Lengthen each line to where the ends that are near its own are gathered."""
    points = _points_of(lines)
    ends = np.reshape([each[[0, -1]] for each in points], (-1, 2, 2))
    snapped, lines = _snapped(ends, owner, gap), lines.copy()
    moves = np.linalg.norm(snapped - ends, axis=2)
    snapped[moves > gap] = ends[moves > gap]
    for n in np.flatnonzero(moves.any(axis=1)):
        lines[n] = shapely.LineString(np.vstack([snapped[n, 0], points[n], snapped[n, 1]]))
    return lines


def _without_doubles(lines: Any, owner: Indices, resolution: float) -> tuple[Any, Indices]:
    """Take from each line the stretches that run along an earlier one, or along its own start."""
    points, line = shapely.get_coordinates(lines, return_index=True)
    steps, is_segment = np.hypot(*np.diff(points, axis=0).T), line[1:] == line[:-1]
    # All lines are laid end to end on one axis, with room between them.
    along = np.append(0, np.where(is_segment, steps, 10 * resolution).cumsum())
    spans = np.column_stack(
        [along[np.append(True, ~is_segment)], along[np.append(~is_segment, True)]]
    )
    first = np.flatnonzero(is_segment & (steps > 0))
    segments = np.stack([points[first], points[first + 1]], axis=1)
    places = np.column_stack([along[first], along[first + 1]])
    near, far = _doubled(segments, places, resolution)
    runs, clear = (uncovered(spans, covers, 2 * resolution) for covers in (near, far))
    # A line that wavers about the resolution would be left in dashes, so a run must get well clear.
    clear = clear[clear[:, 1] - clear[:, 0] > 1e-3 * resolution].mean(axis=1)
    runs = runs[clear.searchsorted(runs[:, 0]) < clear.searchsorted(runs[:, 1])]

    start = along.searchsorted(runs[:, 0], side="right") - 1
    run, vertex = expand_ranges(start, along.searchsorted(runs[:, 1]) + 1 - start)
    at = along[vertex].clip(*runs[run].T)
    kept = np.column_stack([np.interp(at, along, each) for each in points.T])
    return shapely.linestrings(kept, indices=run), owner[line[start]]


def _doubled(segments: Floats, places: Floats, resolution: float) -> list[Floats]:
    """The intervals of `places` within the resolution of earlier segments, and within twice it."""
    found: list[list[Floats]] = [[np.empty((0, 2))], [np.empty((0, 2))]]
    ends = segments[:, :, 0] + 1j * segments[:, :, 1]
    length = np.abs(ends[:, 1] - ends[:, 0])
    heading = (ends[:, 1] - ends[:, 0]) / length
    for i, j in overlapping(segments, segments, 2 * resolution):
        is_parallel = np.abs((heading[i] / heading[j]).imag) < _PARALLEL
        chosen = (j < i) & (is_parallel | (length[i] < resolution))
        i, j = i[chosen], j[chosen]
        local = (ends[i].T - ends[j, 0]) / heading[j]
        x, y, slack = local.real, local.imag, 1e-6 * resolution
        for covers, width in zip(found, (resolution, 2 * resolution), strict=True):
            limits = np.array([x + slack, length[j] + slack - x, width - y, width + y])
            t = np.column_stack(where_positive(*limits.swapaxes(0, 1)))
            covers.append(((1 - t) * places[i, :1] + t * places[i, 1:])[t[:, 0] < t[:, 1]])
    return [np.concatenate(covers) for covers in found]


def _stubs(lines: Any, roughness: Floats, resolution: float) -> Any:
    """Which lines are short, and have an end that is out of reach of all other lines."""
    is_stub = shapely.length(lines) < np.maximum(8 * roughness, 4 * resolution)
    short = np.flatnonzero(is_stub)
    ends = shapely.get_point(lines[short, None], [0, -1]).ravel()
    reach = np.maximum(roughness, 2 * resolution)[short].repeat(2)
    end, other = shapely.STRtree(lines).query(ends, "dwithin", reach)
    is_held = np.bincount(end[other != short[end // 2]], minlength=len(ends)) > 0
    is_stub[short[is_held.reshape(-1, 2).all(axis=1)]] = False
    return is_stub
