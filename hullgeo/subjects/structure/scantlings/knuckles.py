"""A hull's sections, with their zones and the knuckles that stiffen them. No rule is in here."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.curves import square_curves
from hullgeo.geometry.solid import Solid
from hullgeo.hulls.panels import ZONES, zone_numbers

BOTTOM, SIDE, DECK = range(len(ZONES))
END, WET_DECK = len(ZONES), len(ZONES) + 1  # a transom or a blunt bow; and between two hulls
KNUCKLE = 30.0  # degrees: plating that turns by this much holds what ends on it
FACES_AN_END = 0.7  # the x of a unit normal

_EACH_SIDE = 0.2  # m, over which a knuckle must keep its turn; a spray step does not


@dataclass(frozen=True, eq=False)
class Outline:
    """A closed section at `x`. Its `points`, (N, 2), begin and end at the first of its `knuckles`.

    `girth` is the distance along it to each point. `knuckles` are such distances, and so are the
    `bilges`, where it makes a knuckle's turn in a curve. Each piece between two points has its
    `zone`, and its `slant`: the m of plating in each m of x.
    """

    x: float
    points: Floats
    girth: Floats
    zone: Indices
    slant: Floats
    knuckles: Floats
    bilges: Floats

    def crossings(self, axis: int, at: float, zones: Sequence[int]) -> Floats:
        """The girths at which y (`axis` 0) or z (1) has this value, in any of these zones."""
        off = self.points[:, axis] - at
        met = ((off[:-1] > 0) != (off[1:] > 0)) & np.isin(self.zone, zones)
        share = off[:-1][met] / (off[:-1][met] - off[1:][met])
        return np.asarray(self.girth[:-1][met] + share * np.diff(self.girth)[met])


def trace_outlines(hull: Solid, stations: Floats, hulls: Floats, waterline: float) -> list[Outline]:
    """The sections at these x. `hulls` are the ranges of y that her hulls have at the waterline."""
    step, middle = 1e-5 * hull.size, hull.bounds[:, 0].mean()
    inward, gaps = np.where(stations < middle, step, -step), (hulls[1:, 0] + hulls[:-1, 1]) / 2
    here, beside = (square_curves(hull.tree, 0, stations + n * inward) for n in (1, 2))
    found = []
    for x, rings, others in zip(stations.tolist(), here, beside, strict=True):
        near = shapely.MultiLineString([ring[:, 1:] for ring in others if len(ring) > 1])
        for ring in rings if near.length else ():
            points = ring[np.append(True, np.hypot(*np.diff(ring[:, 1:], axis=0).T) > step), 1:]
            if len(points) > 3:
                points[-1] = points[0]
                centres = shapely.points((points[1:] + points[:-1]) / 2)
                slant = np.hypot(1, shapely.distance(centres, near) / step)
                found.append(_outline(x, points, slant, _zones(points, slant, gaps, waterline)))
    return found


def _zones(points: Floats, slant: Floats, gaps: Floats, waterline: float) -> Indices:
    """Each piece's zone. A wet deck faces down, is dry, and runs over a gap between hulls."""
    (y, z), (run, rise) = points.T, np.diff(points, axis=0).T
    zone = zone_numbers(-run / np.hypot(run, rise) / slant)
    zone[1 - slant**-2 > FACES_AN_END**2] = END
    is_over = (zone == BOTTOM) & (z[1:] + z[:-1] > 2 * waterline)
    runs = (~is_over).cumsum() % max((~is_over).sum(), 1)
    bridges = is_over & (gaps.searchsorted(y[1:]) != gaps.searchsorted(y[:-1]))
    zone[is_over & np.isin(runs, runs[bridges])] = WET_DECK
    return zone


def _outline(x: float, points: Floats, slant: Floats, zone: Indices) -> Outline:
    lengths = np.hypot(*np.diff(points, axis=0).T)
    girth = np.append(0, lengths.cumsum())

    def turns(reach: float) -> Floats:
        at = girth[:-1] + np.array([[-reach], [0], [reach]])
        y, z = (np.interp(at % girth[-1], girth, each) for each in points.T)
        return _angles(*np.diff(y + 1j * z, axis=0))

    sharp, lasting = turns(1e-6 * girth[-1]), turns(min(_EACH_SIDE, girth[-1] / 8))
    is_knuckle = np.minimum(sharp, lasting) >= KNUCKLE - 1e-3
    is_knuckle |= (zone == DECK) != np.roll(zone == DECK, 1)  # a rounded deck edge holds too
    first = int(is_knuckle.argmax())
    is_knuckle[first] = True
    lengths, zone, slant = np.roll(lengths, -first), np.roll(zone, -first), np.roll(slant, -first)
    is_knuckle = np.append(np.roll(is_knuckle, -first), True)
    points = np.vstack([points[first:-1], points[: first + 1]])
    girth, bilges = np.append(0, lengths.cumsum()), _bilges(points, zone, is_knuckle)
    return Outline(x, points, girth, zone, slant, girth[is_knuckle], girth[bilges])


def _bilges(points: Floats, zone: Indices, is_knuckle: Flags) -> Flags:
    """The points where a side begins in a curve, and the chords each way make a knuckle."""
    is_bilge = np.r_[False, np.diff(zone == SIDE), False] & ~is_knuckle
    while is_bilge.any():
        (corners,) = (is_bilge | is_knuckle).nonzero()
        chords = np.diff(points[corners] @ [1, 1j])
        turns = np.where(is_bilge[corners[1:-1]], _angles(chords[:-1], chords[1:]), np.inf)
        if turns.min() >= KNUCKLE:
            break
        is_bilge[corners[1 + turns.argmin()]] = False
    return np.asarray(is_bilge)


def _angles(before: Floats, after: Floats) -> Floats:
    """The degrees between directions, which are complex numbers."""
    return np.asarray(np.abs(np.angle(after * before.conj(), deg=True)))
