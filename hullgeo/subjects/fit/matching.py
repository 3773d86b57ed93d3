"""Fitting a family's surface to a parent's, by adjusting the family's settings.

Points of each surface are paired with the nearest ones of the other that face the same way. A
damped Gauss-Newton step then shortens the gaps, and the points are paired afresh. The gaps are
weighted so that their plain sum is made least, and that sum is the volume between the two hulls.
Slopes cost far more than weights, so each step renews its weights several times.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from hullgeo.base.caching import cache_per_object
from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.solid import grid_cells, split_quadrilaterals
from hullgeo.geometry.topology import area_vectors
from hullgeo.hulls.sides import HullSide, estimate_each, measure
from hullgeo.subjects.fit.family import Family
from hullgeo.subjects.fit.parent import Parent

_FEW, _MANY = 5000, 40_000  # points that look for a partner, and points to be found
_TOPSIDES, _DECK = 0.4, 0.15  # their weight, where that of the wetted surface is 1
# Gaps count by their squares if they are under this share of the beam, or that of the mean gap.
_NO_GAP, _SMALL_GAP = 3e-4, 0.3
_FAIRNESS = 5e-6  # of the beam: the mean gap that a unit of bending in a correction is worth
# The weight of a miss in Cb, LCB or beam. The hull that is written has the parent's exactly, so
# the last steps hold to them. The first steps go farther if they are held less.
_LOOSELY, _CLOSELY = 3, 20
_FIGURES = ("cb", "lcb", "beam")
_MOST_STEPS = 14
_LEAST_GAIN = 1.5e-3  # of the cost, in one step
_REWEIGHTINGS, _STRETCH = 3, 1.4  # reweighting makes each change fall short
_NUDGE = 1e-5
_HALF_DECK = np.array([0.5, 0.0])  # shares of its half-breadth


class Match:
    """The fit of one family to the parent. `gap` is the weighted mean gap, over the beam.

    `shrinkage` is the share of its gap that the last step left.
    """

    def __init__(self, family: Family) -> None:
        self.family, self.gap, self.shrinkage = family, np.inf, 0.0
        self._damping = 1e-4
        rows = [(getattr(family.first, key), *setting) for key, setting in family.settings.items()]
        for shape, step in family.corrections.values():
            rows += [(0, -6, 6, step)] * int(np.prod(shape))
        first, self._low, self._high, self._step = np.transpose(rows)
        self._first = first.clip(self._low, self._high)
        self._now = self._first.copy()
        self._parent = _points_on(family.parent)

    @property
    def values(self) -> dict[str, Any]:
        return self._named(self._now)

    def approach(self) -> bool:
        """Take one step towards the parent, and say whether another is worth taking."""
        with np.errstate(all="ignore"):
            return self._take_step(_LOOSELY) > _LEAST_GAIN

    def finish(self) -> None:
        """Take steps until they gain next to nothing."""
        with np.errstate(all="ignore"):
            for _ in range(_MOST_STEPS):
                if self._take_step(_CLOSELY) <= _LEAST_GAIN:
                    return

    def _take_step(self, holding: float) -> float:
        """The share of the cost that is saved. `holding` is the weight of the parent's figures."""
        parent, draw = self.family.parent, self.family.drawer(self.values)
        (side,) = draw([self.values])
        pairs, targets, weights = self._pair(side)
        size = parent.length, parent.beam, parent.draft
        aims = np.array([parent.figures[key] for key in _FIGURES])
        if holding == _CLOSELY and side.is_sound():  # then the error of the estimate would tell
            rough, exact = side.estimate(*size), measure(side.loose_solid(), *size, _FIGURES)
            aims += [rough[key] - exact[key] for key in _FIGURES]

        def misses(numbers: Floats, sides: Sequence[HullSide]) -> Floats:
            """A row for each row of `numbers`, whose sides these are."""
            shells = _half_shells(sides)
            found = estimate_each(shells[:, :, 1:, :-2], *size)
            figures = np.transpose([found[key] for key in _FIGURES]) - aims
            reached = pairs @ shells.transpose(0, 2, 3, 1).reshape(-1, len(sides))
            restraint = ((numbers - self._first) / self._step) @ self._restraint.T
            return np.hstack([(reached.T - targets) / parent.beam, holding * figures, restraint])

        (now,), count = misses(self._now[None], [side]), len(targets)
        if not np.isfinite(now).all():
            return 0.0
        gap = float(weights @ np.abs(now[:count]))
        self.gap, self.shrinkage = gap, min(gap / (self.gap + 1e-300), 1.0)
        ways = np.where(self._now + _NUDGE * self._step > self._high, -_NUDGE, _NUDGE)
        nudged = self._now + np.diag(ways * self._step)
        slopes = misses(nudged, draw([self._named(numbers) for numbers in nudged]))
        slopes -= now
        slopes /= ways[:, None]
        if not np.isfinite(slopes.sum()):
            slopes = np.nan_to_num(slopes)
        cost = _Cost(weights, max(_NO_GAP, _SMALL_GAP * self.gap))
        for _ in range(8):
            tried = self._best_if_linear(now, slopes, cost)
            (drawn,) = draw([self._named(tried)])
            (left,) = misses(tried[None], [drawn])
            if cost(left) < cost(now) and (drawn.is_sound() or not side.is_sound()):
                self._now, self._damping = tried, max(self._damping / 3, 1e-6)
                return 1 - cost(left) / cost(now)
            self._damping *= 6
        return 0.0

    def _best_if_linear(self, now: Floats, slopes: Floats, cost: _Cost) -> Floats:
        """The numbers of least cost, as far as the damping allows, if the slopes were to hold."""
        low, high = ((limit - self._now) / self._step for limit in (self._low, self._high))
        change = np.zeros(len(slopes))
        for _ in range(_REWEIGHTINGS):
            left = now + change @ slopes
            scale = cost.scale(left)
            scaled = slopes * scale
            downhill = -(scaled @ (left * scale)) - self._damping * change
            free = np.where(downhill > 0, change < high, change > low)
            normal = (scaled @ scaled.T + self._damping * np.eye(len(free)))[free][:, free]
            change[free] += _STRETCH * np.linalg.solve(normal, downhill[free])
            change = change.clip(low, high)
        return np.asarray((self._now + change * self._step).clip(self._low, self._high))

    def _pair(self, side: HullSide) -> tuple[Any, Floats, Floats]:
        """A matrix from the side's vertices to distances along the gaps; their aims; weights."""
        from scipy.sparse import csr_matrix

        shell, theirs = _half_shells([side])[:, 0], self._parent
        vertices = shell.reshape(3, -1).T
        ours = _Points.on(vertices, _triangles(*shell.shape[1:]), self.family.parent)
        few = np.arange(0, min(len(ours.places), len(theirs.places)), _MANY // _FEW)
        ours_few, theirs_few = (
            np.linspace(0, len(p.places) - 1, len(few)).astype(int) for p in (ours, theirs)
        )
        mine = np.append(ours_few, ours.nearest(theirs, theirs_few))
        other = np.append(theirs.nearest(ours, ours_few), theirs_few)
        normals = np.vstack([theirs.normals[other[: len(few)]], ours.normals[mine[len(few) :]]])
        # A gap is measured square to the surface, unless its ends lie far apart along it.
        apart = ours.places[mine] - theirs.places[other]
        square = (apart * normals).sum(axis=1, keepdims=True)
        tangential = apart - square * normals
        beyond = np.linalg.norm(tangential, axis=1, keepdims=True) > 2.5 * theirs.spacing
        way = np.where(
            beyond, apart / (np.linalg.norm(apart, axis=1, keepdims=True) + 1e-300), normals
        )
        entries = ours.shares[mine][:, :, None] * way[:, None]
        columns = ours.corners[mine][:, :, None] + len(vertices) * np.arange(3)
        starts = 9 * np.arange(len(mine) + 1)
        matrix = csr_matrix((entries.ravel(), columns.ravel(), starts), (len(mine), vertices.size))
        weights = np.append(ours.weights[ours_few], theirs.weights[theirs_few])
        return matrix, (theirs.places[other] * way).sum(axis=1), weights / weights.sum()

    @cached_property
    def _restraint(self) -> Floats:
        """The matrix that holds loose settings near their first values, and corrections fair."""
        count, start = len(self._now), len(self.family.settings)
        rows = [0.5 * np.eye(count)]
        for shape, _ in self.family.corrections.values():
            table = np.eye(count)[start : start + np.prod(shape)].reshape(*shape, count)
            rows += [np.diff(table, 2, axis).reshape(-1, count) / 2 for axis in range(len(shape))]
            start += int(np.prod(shape))
        return np.asarray(np.sqrt(_FAIRNESS) * np.vstack(rows))

    def _named(self, numbers: Floats) -> dict[str, Any]:
        listed, start = numbers.tolist(), len(self.family.settings)
        values: dict[str, Any] = dict(zip(self.family.settings, listed, strict=False))
        for name, (shape, _) in self.family.corrections.items():
            values[name] = tuple(listed[start : start + math.prod(shape)])
            start += math.prod(shape)
        return values


@dataclass(frozen=True, eq=False)
class _Cost:
    """What a row of misses costs. It begins with the gaps, which have these `weights`.

    A gap counts by its size, or by its square if it is under `small`. The rest count by squares.
    """

    weights: Floats
    small: float

    def __call__(self, misses: Floats) -> float:
        gaps, rest = np.split(misses, [len(self.weights)])
        sizes = np.sqrt(gaps**2 + self.small**2) - self.small
        return float(2 * self.weights @ sizes + rest @ rest)

    def scale(self, misses: Floats) -> Floats:
        """Factors on misses near these, such that the sum of their squares changes as the cost."""
        gaps, scale = misses[: len(self.weights)], np.ones(len(misses))
        scale[: len(gaps)] = np.sqrt(self.weights / np.sqrt(gaps**2 + self.small**2))
        return scale


@dataclass(frozen=True, eq=False)
class _Points:
    """Points spread evenly over a mesh, and folded to port. Each has shares of three corners."""

    places: Floats
    normals: Floats
    corners: Indices
    shares: Floats
    weights: Floats
    spacing: float

    @classmethod
    def on(cls, vertices: Floats, triangles: Indices, parent: Parent) -> _Points:
        normals = area_vectors(vertices, triangles)
        areas, (numbers, shares) = np.linalg.norm(normals, axis=1), _scatter()
        chosen = areas.cumsum().searchsorted(numbers * areas.sum() / _MANY)
        corners = triangles.take(chosen, axis=0)
        places = np.einsum("pc,pck->pk", shares, vertices.take(corners, axis=0))
        normals = (normals / (areas[:, None] + 1e-300)).take(chosen, axis=0)
        normals[:, 1] *= np.where(places[:, 1] < 0, -1, 1)
        places[:, 1] = np.abs(places[:, 1])
        dry = places[:, 2] > parent.draft * (1 - 1e-3)
        weights = np.where(dry, np.where(normals[:, 2] > 0.8, _DECK, _TOPSIDES), 1.0)
        if not parent.has_topsides:
            places, normals, shares = places[~dry], normals[~dry], shares[~dry]
            corners, weights = corners[~dry], weights[~dry]
        return cls(places, normals, corners, shares, weights, float(np.sqrt(areas.sum() / _MANY)))

    def nearest(self, other: _Points, numbers: Indices) -> Indices:
        """The index of the nearest point here, for each of these indices of the other's points."""
        sought = np.hstack([other.places[numbers], 3 * self.spacing * other.normals[numbers]])
        return np.asarray(self._tree.query(sought, eps=0.2)[1])

    @cached_property
    def _tree(self) -> Any:
        from scipy.spatial import cKDTree

        points = np.hstack([self.places, 3 * self.spacing * self.normals])
        return cKDTree(points, leafsize=32, compact_nodes=False, balanced_tree=False)


@cache_per_object(maxsize=1)  # for each family that has the parent in the same place
def _points_on(parent: Parent) -> _Points:
    return _Points.on(parent.solid.vertices, parent.solid.triangles, parent)


@cache
def _scatter() -> tuple[Floats, Floats]:
    """An even, fixed scatter: each point's place in a row, and its shares of three corners."""
    numbers = np.asarray(np.arange(_MANY) + 0.5, float)
    a, b = np.sqrt(numbers * 0.7548776662 % 1), numbers * 0.5698402910 % 1
    return numbers, np.column_stack([1 - a, a * (1 - b), a * b])


def _half_shells(sides: Sequence[HullSide]) -> Floats:
    """Each side with half its deck above and half its transom abaft: (3, sides, columns, rows)."""
    _, columns, rows = sides[0].points.shape
    shells = np.empty((3, len(sides), columns + 1, rows + 2))
    for number, side in enumerate(sides):
        shells[:, number, 1:, :-2] = side.points
        shells[:, number, 1:, -2:] = side.deck_at(_HALF_DECK)
    shells[:, :, 0] = shells[:, :, 1] * [[[1]], [[0]], [[1]]]
    return shells


def _triangles(columns: int, rows: int) -> Indices:
    return split_quadrilaterals(grid_cells(columns, rows)[:, [0, 3, 2, 1]])
