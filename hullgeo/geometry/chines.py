"""A solid's chines: the creases that run along its sides, followed until they fade or end."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.decks import find_decks
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.topology import area_vectors, find_edges

# Degrees of fold that show a chine. The facets of a meshed bilge fold too, but less.
PLATE_FOLD, MESH_FOLD = 8, 32
_SLIGHT_FOLD = 1
_SHARP_TURN, _GENTLE_TURN = np.cos(np.radians([60, 12]))  # between edges, where it is sharp or not
_LEAST_SPAN = 0.25  # of the length, over which it must be sharp
_LONGEST_FLAT = 0.05  # of the length: twisted plates may come into line, and fold again
_MOST_TRIED = 300


@dataclass(frozen=True)
class _Edges:
    """The edges along the sides: their aft and forward vertices, direction, length and fold."""

    ends: Indices
    heading: Floats
    reach: Floats
    fold: Floats


def find_chines(solid: Solid, least_fold: float) -> list[Floats]:
    """The chines as points, (points, 3), from aft, longest first. No deck edge or keel counts.

    A chine folds by `least_fold` over much of its length, and is followed on from there however
    slight it gets, as it does towards a stem.
    """
    edges = _lengthwise_edges(solid)
    sharp, taken = edges.fold >= least_fold, np.zeros(len(edges.fold), bool)
    seeds = (sharp & (edges.heading[:, 0] > 0.9)).nonzero()[0]
    orders = edges.ends.T.argsort(axis=1)
    listed = np.take_along_axis(edges.ends.T, orders, axis=1)

    def follow(edge: int, end: int) -> list[int]:
        """The edges that lead on from an edge's aft (0) or forward (1) end."""
        path: list[int] = []
        folded, flat = 0, 0.0
        while flat < _LONGEST_FLAT * solid.extent[0]:
            first, last = listed[1 - end].searchsorted(edges.ends[edge, end] + np.arange(2))
            onward = orders[1 - end, first:last]
            alike = edges.heading[onward] @ edges.heading[edge]
            fitting: Flags = alike > np.where(sharp[onward], _SHARP_TURN, _GENTLE_TURN)
            if not (fitting := fitting & ~taken[onward]).any():
                break
            edge = int(onward[(fitting * (edges.fold[onward] + 5) * alike**30).argmax()])
            path.append(edge)
            flat += edges.reach[edge]
            if edges.fold[edge] > _SLIGHT_FOLD:
                folded, flat = len(path), 0.0
        return path[:folded]

    chines, tried = [], 0
    for seed in seeds[(-edges.fold * edges.reach)[seeds].argsort(kind="stable")].tolist():
        if taken[seed] or (tried := tried + 1) > _MOST_TRIED:
            continue
        path = np.array([*follow(seed, 0)[::-1], seed, *follow(seed, 1)])
        taken[path] = True
        if edges.reach[path] @ sharp[path] > _LEAST_SPAN * solid.extent[0]:
            chines.append(solid.vertices[np.append(edges.ends[path[0], 0], edges.ends[path, 1])])
    return sorted(chines, key=lambda points: -np.ptp(points[:, 0]))


def _lengthwise_edges(solid: Solid) -> _Edges:
    edges, normals = find_edges(solid.triangles), area_vectors(solid.vertices, solid.triangles)
    area, sides = np.linalg.norm(normals, axis=1), np.array(edges.pairs())
    one, other = (normals / (area[:, None] + 1e-300))[sides // 3]
    ends = edges.ends[edges.edge[sides[0]]]
    run = solid.vertices[ends[:, 1]] - solid.vertices[ends[:, 0]]
    ends, run = np.where(run[:, :1] < 0, ends[:, ::-1], ends), run * np.sign(run[:, :1])
    heading = run / (np.linalg.norm(run, axis=1, keepdims=True) + 1e-300)
    # At a keel or a stem, the two sides are each other's mirror image.
    on_keel = np.abs(one[:, 1] + other[:, 1]) < 0.1 * np.abs(one[:, 1] - other[:, 1])
    unfit = find_decks(solid).is_deck | (area < 1e-12 * solid.size**2)
    chosen = (heading[:, 0] > 0.2) & ~on_keel & ~unfit[sides // 3].any(axis=0)
    fold = np.degrees(np.arccos((one * other).sum(axis=1).clip(-1, 1)))
    return _Edges(ends[chosen], heading[chosen], run[chosen, 0], fold[chosen])
