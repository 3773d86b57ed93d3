"""A hull's sections from end to end, measured along their girths. No rule is in here.

All outlines lie one after another on a single scale of girth, so that a place is one number.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import ceil
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.subjects.structure.scantlings.knuckles import END, Outline
from hullgeo.subjects.structure.scantlings.survey import chords_at

_SAMPLES = 16
_GAP = 1.0  # m of the scale, between two outlines


class Girths:
    """Outlines on one scale of girth."""

    def __init__(self, outlines: Sequence[Outline]) -> None:
        self.outlines = outlines
        self._starts = np.cumsum([0, *(each.girth[-1] + _GAP for each in outlines)])[:-1]
        self.girth = np.concatenate([start + each.girth for start, each in self.placed])
        self.points = np.concatenate([each.points for each in outlines])
        # Each point has the values of the piece that begins at it.
        self.x = np.concatenate([np.full(len(each.girth), each.x) for each in outlines])
        self.zone = np.concatenate([np.append(each.zone, END) for each in outlines])
        self.slant = np.concatenate([np.append(each.slant, 1) for each in outlines])

    @property
    def placed(self) -> Iterator[tuple[float, Outline]]:
        return zip(self._starts.tolist(), self.outlines, strict=True)

    @property
    def bilges(self) -> Floats:
        return np.concatenate([start + each.bilges for start, each in self.placed])

    def between(self, supports: Sequence[Floats]) -> Stretches:
        """The stretches between each outline's knuckles, bilges and other `supports`."""
        ends = [
            start + np.unique([*each.knuckles, *each.bilges, *more])
            for (start, each), more in zip(self.placed, supports, strict=True)
        ]
        start, end = np.hstack([[each[:-1], each[1:]] for each in ends])
        return Stretches(self, start, end).where(end - start > 1e-3)


@dataclass(frozen=True, eq=False)
class Stretches:
    """Stretches of girth, each from its `start` to its `end`. Values are sampled along each."""

    girths: Girths
    start: Floats
    end: Floats

    def where(self, wanted: Flags) -> Stretches:
        return Stretches(self.girths, self.start[wanted], self.end[wanted])

    @property
    def length(self) -> Floats:
        return np.asarray(self.end - self.start)

    def points_at(self, shares: Floats) -> Floats:
        """The y and z at these shares of each length: (2, shares, stretches)."""
        at = self.start + shares[:, None] * self.length
        return np.array([np.interp(at, self.girths.girth, each) for each in self.girths.points.T])

    @cached_property
    def _pieces(self) -> Indices:
        at = self.start + ((np.arange(_SAMPLES) + 0.5) / _SAMPLES)[:, None] * self.length
        return np.asarray(self.girths.girth.searchsorted(at) - 1)

    @cached_property
    def samples(self) -> Floats:
        return self.points_at((np.arange(_SAMPLES) + 0.5) / _SAMPLES)

    @property
    def x(self) -> Floats:
        return np.asarray(self.girths.x[self._pieces[0]])

    @property
    def zones(self) -> Indices:
        """The zone of each sample."""
        return np.asarray(self.girths.zone[self._pieces])

    @property
    def zone(self) -> Indices:
        """The zone at the middle of each stretch."""
        return np.asarray(self.zones[_SAMPLES // 2])

    @property
    def slant(self) -> Floats:
        """The mean slant of the plating, without any that belongs to an end."""
        counts = self.zones != END
        total = (self.girths.slant[self._pieces] * counts).sum(axis=0)
        return np.asarray(np.maximum(total / np.maximum(counts.sum(axis=0), 1), 1))

    @property
    def crown(self) -> Floats:
        """How far the middle of each stretch lies off its chord."""
        y, z = self.points_at(np.array([0, 0.5, 1]))
        half, chord = (y + 1j * z)[1:] - (y + 1j * z)[0]
        return np.asarray(np.abs((half * chord.conj()).imag) / (np.abs(chord) + 1e-9))

    def length_in(self, zone: int) -> Floats:
        """The part of each length that is in a zone."""
        girth = self.girths.girth
        so_far = np.append(0, (np.diff(girth) * (self.girths.zone[:-1] == zone)).cumsum())
        return np.asarray(np.interp(self.end, girth, so_far) - np.interp(self.start, girth, so_far))

    def divided(self, most: float) -> tuple[Stretches, Indices]:
        """Each stretch in the fewest equal parts up to `most` long, and each part's stretch."""
        counts = np.maximum(np.ceil(self.length / most - 1e-6), 1).astype(int)
        whole = np.repeat(np.arange(len(counts)), counts)
        number = np.arange(len(whole)) - (counts.cumsum() - counts)[whole]
        step = (self.length / counts)[whole]
        start = self.start[whole] + number * step
        return Stretches(self.girths, start, start + step), whole


def dividing(walls: Iterable[float], most: float) -> list[float]:
    """The places that divide the way between these walls into equal parts no longer than `most`."""
    return [
        float(at)
        for low, high in pairwise(walls)
        for at in np.linspace(low, high, max(ceil((high - low) / most - 1e-6), 1) + 1)[1:-1]
    ]


def uprights(region: Any, most: float) -> Floats:
    """A flat region's upright stiffeners, up to `most` apart: each one's place, foot and head."""
    return np.reshape(
        [
            (at, *chord)
            for part in shapely.get_parts(region)
            if part.area
            for at in dividing(part.bounds[::2], most)
            for chord in chords_at(part, at)
        ],
        (-1, 3),
    )
