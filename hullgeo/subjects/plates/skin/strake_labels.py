"""Which strake of a hard-chine hull each triangle of its mesh belongs to."""

from __future__ import annotations

from itertools import combinations

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.reshaping import ParallelBody, Step
from hullgeo.hulls.base import HullBody
from hullgeo.hulls.hard_chine.strakes import BOTTOM_STRAKES, ChineBody
from hullgeo.subjects.plates.skin.plate_mesh import TriangleFinder

_REACH = 0.002  # of the size: how far a changed hull's mesh may stand off the unchanged one


def strake_labels(shape: HullBody) -> tuple[Indices, list[tuple[str, str]]]:
    """Each triangle's strake, from 1, or else 0; and the name and the zone of each strake.

    A chine may run out, so the folds of the mesh do not tell where it lies.
    """
    solid, plain = shape.solid, shape.unchanged
    middles = solid.vertices[solid.triangles].mean(axis=1)
    if not isinstance(plain, ChineBody) or (shape.reshaping and shape.is_turned):
        return np.zeros(len(middles), np.intp), []
    labels = _of_unchanged(plain)
    if shape.reshaping:
        for step in shape.steps[::-1]:
            middles = _before(step, middles)
        finder = TriangleFinder(plain.solid.vertices[plain.solid.triangles])
        labels = np.append(labels, 0)[finder.nearest(middles, _REACH * solid.size)]
    strakes = [(name, "bottom" if name in BOTTOM_STRAKES else "side") for name in plain.strakes]
    return labels, 2 * strakes


def _of_unchanged(shape: ChineBody) -> Indices:
    """The vertices lie at even parameters of the surfaces, so a triangle is half of a cell."""
    from scipy.spatial import KDTree

    middles, labels = [], []
    for number, side in enumerate(shape.surfaces[:2]):
        u, v = (np.linspace(0, 1, count) for count in side.net.shape[1:])
        grid = side.points(u, v).transpose(1, 2, 0)
        strakes = side.v.breaks.searchsorted((v[1:] + v[:-1]) / 2) + number * len(shape.strakes)
        for three in combinations((grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]), 3):
            middles.append(np.mean(three, axis=0).reshape(-1, 3))
            labels.append(np.tile(strakes + 1, len(grid) - 1))
    own = shape.solid.vertices[shape.solid.triangles].mean(axis=1)
    reach = 1e-5 * shape.solid.size
    _, nearest = KDTree(np.vstack(middles)).query(own, distance_upper_bound=reach)
    return np.asarray(np.append(np.concatenate(labels), 0)[nearest])


def _before(step: Step, points: Floats) -> Floats:
    """Where points were before a change. Those in an insert were in the section that it opened."""
    if isinstance(step, ParallelBody):
        return points - np.outer((points[:, 0] - step.x).clip(0, step.length), [1, 0, 0])
    found = points
    for _ in range(30):
        found = (found + points - step.displacement(found)) / 2
    return found
