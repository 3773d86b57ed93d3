"""The strips of shell between its chines, followed from section to section along the hull."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.chines import PLATE_FOLD
from hullgeo.hulls.hard_chine.strakes import ChineBody
from hullgeo.hulls.panels import ZONES, zone_numbers
from hullgeo.subjects.plates.framing.girders import Girder
from hullgeo.subjects.plates.framing.sizes import WET_DECK
from hullgeo.subjects.plates.framing.slices import Ring, Slicer
from hullgeo.subjects.structure.plating import Cutout
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END
from hullgeo.subjects.structure.scantlings.survey import Survey

_CURVED_FOLD = 25  # degrees; the facets of a round bilge fold less
_ON_A_CREASE = 0.004  # m
_STEEPEST = 6.0  # how far a strake's edge may move sideways for each metre of length
_LONG = 1 / 3  # of the hull: a shorter wall or deck parts no strake, so longitudinals run past it
_HAIR = 1e-4  # m


@dataclass(frozen=True, eq=False)
class Strip:
    """The piece of the section at `x` that lies between two girths of a ring.

    `folds` are those of the shell at its two edges, in degrees. A deck or a wall counts as 90.
    `gaps` are the y midway between the hulls of a multihull.
    """

    x: float
    ring: Ring
    first: float
    last: float
    folds: tuple[float, float]
    gaps: Floats

    @property
    def width(self) -> float:
        return self.last - self.first

    def at(self, shares: Floats) -> tuple[Floats, Floats]:
        """The y and z at these shares of its width, and the outward normals there."""
        return self.ring.at(self.first + shares * self.width)

    @cached_property
    def points(self) -> Floats:
        return self.ring.between(self.first, self.last)

    @cached_property
    def normal(self) -> Floats:
        normals = self.at(np.linspace(0.1, 0.9, 5))[1].sum(axis=0)
        return np.asarray(normals / np.linalg.norm(normals))

    @property
    def zone(self) -> str:
        """A zone of the plating, the wet deck, or "end" for a transom or a blunt bow."""
        if self.is_end:
            return "end"
        zone, ends = ZONES[int(zone_numbers(self.normal[2]))], self.points[[0, -1], 0]
        return WET_DECK if zone == "bottom" and np.ptp(self.gaps.searchsorted(ends)) else zone

    @property
    def is_end(self) -> bool:
        return bool(abs(self.normal[0]) > FACES_AN_END)

    @property
    def meets_an_end(self) -> bool:
        beyond = self.ring.at(np.array([self.first - 1e-5, self.last + 1e-5]))[1]
        return self.is_end or bool(np.abs(beyond[:, 0]).max() > FACES_AN_END)


class Shell:
    """The moulded shell and deck, in strips. With `has_flat_plates`, a slight fold is a chine."""

    def __init__(
        self, survey: Survey, hull: Slicer, girders: Sequence[Girder], *, has_flat_plates: bool
    ) -> None:
        self.hull, self._least_fold = hull, PLATE_FOLD if has_flat_plates else _CURVED_FOLD
        chined = [shape for shape in survey.built.shapes if isinstance(shape, ChineBody)]
        self._creases = [line for shape in chined for line in shape.creases(200)]
        self._has_chines = has_flat_plates or bool(chined)
        self._strips: dict[float, list[Strip]] = {}
        self._gaps = (survey.hulls[1:, 0] + survey.hulls[:-1, 1]) / 2
        walls = [wall for wall in survey.bulkheads if wall.cutout.axis == 1]
        # The plates that run along the hull, each with how far it reaches from its region.
        self.plates = [(partition.cutout, 0.0) for partition in (*survey.inner_decks, *walls)]
        self._breaks = [x for plane, _ in self.plates for x in plane.region.bounds[::2]]
        least = _LONG * hull.solid.extent[0]
        self._planes = [p for p, _ in self.plates if np.ptp(p.region.bounds[::2]) > least]
        for girder in girders:
            feet = [np.delete(path, girder.axis, axis=1) for path in girder.paths]
            plane = Cutout(girder.axis, girder.at, shapely.MultiLineString(feet))
            self.plates.append((plane, girder.depth))
            self._planes += [] if girder.kind == "keel" or girder.under else [plane]

    def strips(self, x: float) -> list[Strip]:
        """The section at x, parted at its chines and where decks, walls and girders meet it."""
        if x in self._strips:
            return self._strips[x]
        found = self._strips[x] = []
        for ring in self.hull.rings(0, x):
            edges = {**self._chines(ring, x), **dict.fromkeys(self._joints(ring, x), 90.0)}
            girths = sorted(edges) or [0.0]
            folds = [edges.get(girth, 0.0) for girth in (*girths, girths[0])]
            for n, last in enumerate([*girths[1:], girths[0] + ring.girth[-1]]):
                if last - girths[n] > _HAIR:
                    at_edges = folds[n], folds[n + 1]
                    found.append(Strip(x, ring, girths[n], last, at_edges, self._gaps))
        return found

    def _chines(self, ring: Ring, x: float) -> dict[float, float]:
        """The fold at each chine, by its girth. A round bilge is parted where its zones meet."""
        is_edge = ring.folds > self._least_fold
        for line in self._creases:
            if line[0, 0] <= x <= line[-1, 0]:
                point = [np.interp(x, line[:, 0], line[:, axis]) for axis in (1, 2)]
                distances = np.hypot(*(ring.points[:-1] - point).T)
                near = distances < _ON_A_CREASE
                is_edge[(near * (1 + ring.folds)).argmax()] |= near.any()
        if not self._has_chines:
            zones = zone_numbers(-ring.headings[:, 0])
            is_edge |= zones != np.roll(zones, 1)
        return dict(zip(ring.girth[:-1][is_edge], ring.folds[is_edge], strict=True))

    def _joints(self, ring: Ring, x: float) -> Iterator[float]:
        for cutout in self._planes:
            off = ring.points[:, cutout.axis - 1] - cutout.at
            (piece,) = ((off[:-1] > 0) != (off[1:] > 0)).nonzero()
            share = off[piece] / (off[piece] - off[piece + 1])
            girths = ring.girth[piece] + share * np.diff(ring.girth)[piece]
            for girth, along in zip(girths, ring.at(girths)[0][:, 2 - cutout.axis], strict=True):
                if shapely.dwithin(cutout.region, shapely.Point(x, along), _HAIR / 2):
                    yield float(girth)

    def strakes(self, frames: Sequence[float]) -> list[list[Strip]]:
        """Each strake as its strips from aft, which include those at the `frames`."""
        strakes: list[list[Strip]] = []
        running: list[list[Strip]] = []
        for x in self._places(frames).tolist():
            strips = [strip for strip in self.strips(x) if not strip.meets_an_end]
            before = _matches([strake[-1] for strake in running], strips)
            running = [running[before[n]] if n in before else [] for n in range(len(strips))]
            strakes += [strake for strake in running if not strake]
            for strake, strip in zip(running, strips, strict=True):
                strake.append(strip)
        return strakes

    def _places(self, frames: Sequence[float]) -> Floats:
        """The frames, even steps between them, and each side of every break in the shape."""
        hull, (aft, forward) = self.hull, self.hull.solid.bounds[:, 0]
        breaks = np.unique(hull.solid.vertices[:, 0].round(6))
        if len(breaks) > 40:
            square = (np.abs(hull.normals[:, 0]) > FACES_AN_END) & (hull.areas > 0.01)
            breaks = np.unique(hull.corners[square, :, 0].round(6))
        ends = [x for plane in self._planes for x in plane.region.bounds[::2]]
        breaks = np.array([aft, *breaks, *self._breaks, *ends, forward])
        fixed = np.concatenate([frames, breaks - _HAIR, breaks + _HAIR])
        steps = np.linspace(aft, forward, 121)
        steps = steps[np.abs(steps[:, None] - fixed).min(axis=1) > (forward - aft) / 400]
        places = np.unique(np.append(fixed, steps))
        return np.asarray(places[(places > aft) & (places < forward)])


def _matches(old: Sequence[Strip], new: Sequence[Strip]) -> dict[int, int]:
    """For each new strip that carries on an old one, the number of the old one."""
    if not (old and new):
        return {}
    before, after = (np.array([s.points[[0, -1]] for s in strips]) for strips in (old, new))
    moved = np.linalg.norm(after[:, None] - before, axis=3).max(axis=2)
    alike = np.array([s.normal for s in new]) @ np.array([s.normal for s in old]).T
    moved[(alike < 0.5) | (moved > _STEEPEST * (new[0].x - old[0].x) + _ON_A_CREASE)] = np.inf
    found = {}
    while np.isfinite(moved.min()):
        row, column = divmod(int(moved.argmin()), len(old))
        found[row] = column
        moved[row], moved[:, column] = np.inf, np.inf
    return found
