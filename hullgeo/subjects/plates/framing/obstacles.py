"""What is in place already, so that a stiffener can be cut to the length that is free."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cache, partial

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.booleans import intersect, subtract
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import merged_spans
from hullgeo.subjects.plates.cut_parts import ProfileRun
from hullgeo.subjects.plates.framing.bars import edges_of, outline_of, solid_of, square_to, tangents
from hullgeo.subjects.plates.framing.parts import solid_of_plate
from hullgeo.subjects.plates.framing.plates import Plate, polygons
from hullgeo.subjects.plates.framing.slices import in_space

_SHORTEST = 0.15  # m
_CHUNK = 6  # pieces of a path that share one box
_TOUCH = np.array([1e-5, 3e-4, -1e-5, -1e-5])  # m off a profile's outline, so that it may touch


class Obstacles:
    """Solids by their boxes. Each is built when a stiffener first comes near it."""

    def __init__(self, plates: Iterable[Plate], runs: Iterable[ProfileRun]) -> None:
        self._boxes = np.zeros((0, 2, 3))
        self._solids: list[Callable[[], Solid]] = []
        pieces = [(plate, piece) for plate in plates for piece in polygons(plate.region)]
        self._add(
            [in_space(np.reshape(piece.bounds, (2, 2)), p.axis, p.faces) for p, piece in pieces],
            [partial(solid_of_plate, *each) for each in pieces],
        )
        self.add(runs)

    def add(self, runs: Iterable[ProfileRun]) -> None:
        lines = [edges_of(run, outline_of(run.profile)) for run in runs]
        chunks = [e[n : n + _CHUNK + 1] for e in lines for n in range(0, len(e) - 1, _CHUNK)]
        boxes = [np.array([c.min(axis=(0, 1)), c.max(axis=(0, 1))]) for c in chunks]
        self._add(boxes, [partial(solid_of, chunk) for chunk in chunks])

    def _add(self, boxes: list[Floats], solids: list[Callable[[], Solid]]) -> None:
        self._boxes = np.concatenate([self._boxes, np.reshape(boxes, (-1, 2, 3))])
        self._solids += map(cache, solids)

    def fit(self, run: ProfileRun, within: Solid) -> list[ProfileRun]:
        """Put in place the lengths of a nearly straight run that are free, and inside a solid."""
        bar = solid_of(edges_of(run, outline_of(run.profile) + _TOUCH))
        (low, high), boxes = bar.bounds, self._boxes
        (near,) = ((boxes[:, 0] < high) & (boxes[:, 1] > low)).all(axis=1).nonzero()
        met = [subtract(bar, [within]), *(intersect(bar, self._solids[n]()) for n in near)]
        heading = run.path[-1] - run.path[0]
        heading /= np.linalg.norm(heading)
        reaches = [(s.vertices @ heading)[s.triangles] for s in met if s]
        ends = [np.array([each.min(axis=1), each.max(axis=1)]) for each in reaches]
        found = list(_between(run, heading, merged_spans(np.hstack([np.zeros((2, 0)), *ends]), 0)))
        self.add(found)
        return found


def _between(run: ProfileRun, heading: Floats, blocked: Floats) -> Iterator[ProfileRun]:
    along = run.path @ heading
    # On a curve, the top of a square end leads or lags its foot.
    lean = np.abs(run.web @ heading) * run.profile.depth / 1000
    starts = [along[0], *(blocked[:, 1] + np.interp(blocked[:, 1], along, lean))]
    ends = [*(blocked[:, 0] - np.interp(blocked[:, 0], along, lean)), along[-1]]
    for first, last in zip(starts, ends, strict=True):
        if last - first > _SHORTEST:
            places = [first, *along[(along > first + 1e-3) & (along < last - 1e-3)], last]
            columns = [np.interp(places, along, each) for each in (*run.path.T, *run.web.T)]
            path, web = np.transpose(columns[:3]), np.transpose(columns[3:])
            yield replace(run, path=path, web=square_to(web, tangents(path)))
