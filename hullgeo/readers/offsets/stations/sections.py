"""The sections of a table, and the half section that waterlines and lines give at a station."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from hullgeo.base.errors import InputError
from hullgeo.geometry.arrays import Floats
from hullgeo.hulls.lofting import Station
from hullgeo.readers.offsets.noise import SINGLE_PRECISION
from hullgeo.readers.offsets.sides import TwoSided
from hullgeo.readers.offsets.slabs import Slabs
from hullgeo.readers.offsets.stations.blanks import FINE


@dataclass(frozen=True)
class SidedHull:
    """One hull of several: each unbroken run of its sections, and its wells and tunnels."""

    runs: list[list[TwoSided]]
    hollows: list[Slabs]


@dataclass(frozen=True)
class Sections:
    """A table's `stations`, with any `hollows`, and whether it states their deck and their keel.

    In their place, a catamaran's table has the sections of a `demihull`, which are `drawn` if their
    points are joined straight. A table of both sides has `hulls`, and the `bridges` between them.
    """

    stations: list[Station]
    has_deck: bool
    has_keel: bool
    hollows: list[Slabs] = field(default_factory=list)
    demihull: list[TwoSided] = field(default_factory=list)
    drawn: bool = False
    hulls: list[SidedHull] = field(default_factory=list)
    bridges: list[Slabs] = field(default_factory=list)


@dataclass(frozen=True)
class Offsets:
    """Values by station, with NaN for what is not given.

    `breadths` is (stations, waterlines) at the rising `heights`. `lines` holds the half-breadths
    and heights of the keel, the deck and any chines, each (stations, 2), and `buttocks` more such
    points, which are no knuckles.
    """

    x: Floats
    heights: Floats
    breadths: Floats
    lines: dict[str, Floats]
    buttocks: Sequence[Floats] = ()


def make_stations(offsets: Offsets) -> list[Station]:
    order = offsets.x.argsort()
    sections = [_section(offsets, number) for number in order]
    x, lines = offsets.x[order], offsets.lines
    least = SINGLE_PRECISION * max(points[:, 0].max() for points, _ in sections)
    for points, _ in sections:  # a stem with a trace of breadth would turn the loft's rows
        points[points[:, 0] < least, 0] = 0
    stations = []
    for number, (points, knuckles) in enumerate(sections):
        if not (points[:, 0].any() or knuckles):
            stated = "keel" in lines and not np.isnan(lines["keel"][order[number], 1])
            points, knuckles = _stem(x, [p for p, _ in sections], number, stated), ()
        crown = lines["crown"][order[number], 1] if "crown" in lines else np.nan
        camber = float(np.nan_to_num(crown - points[-1, 1]))
        stations.append(Station(float(x[number]), points, knuckles, camber))
    return stations


def _section(offsets: Offsets, number: int) -> tuple[Floats, tuple[int, ...]]:
    lines = {name: line[number] for name, line in offsets.lines.items() if name != "crown"}
    keel, deck = (lines.pop(name, np.full(2, np.nan)) for name in ("keel", "deck"))
    y, z = offsets.breadths[number], offsets.heights
    inside = ~(np.isnan(y) | (z < keel[1]) | (z >= deck[1] + (np.isnan(deck[0]) * 1e-9)))
    if not (np.isnan(deck).any() or _has_gap_under(deck[1], y, offsets)):
        # A zero just under a deck with breadth is above the side.
        inside &= (np.fmax.accumulate(y[::-1])[::-1] > 0) | ~np.maximum.accumulate(y > 0)
    others = np.array(sorted(tuple(b[number]) for b in offsets.buttocks)).reshape(-1, 2)
    others = others[~np.isnan(others[:, 1])]
    others[:, 1] = np.maximum.accumulate(others[:, 1])  # a dent must not upset the order below
    chines = [point for point in lines.values() if not np.isnan(point).any()]
    points = np.array([*np.column_stack([y, z])[inside], *others, *chines]).reshape(-1, 2)
    order = np.lexsort(points.T)
    points, sharp = points[order], order >= len(order) - len(chines)
    kept = ~(points[:, 1] > deck[1])
    points, sharp = points[kept], sharp[kept]

    # No hull lies below the last zero. A blank there is a zero too.
    first = int((points[:, 0] > 0).argmax()) if points[:, 0].any() else len(points)
    if sharp.any() and not np.isnan(keel[1]):  # a chine counts where it meets the stem too
        first = min(first, int(sharp.argmax()))
    if not np.isnan(keel[1]) and not (
        first and points[first - 1, 1] > keel[1] and first < len(points)
    ):
        start = [(np.nan_to_num(keel[0]), keel[1])]
        if first < len(points) and points[first, 1] == keel[1] and not sharp[first]:
            start = []
    else:
        below = z[
            z < (points[first, 1] if first < len(points) else deck[1] if deck[0] > 0 else np.inf)
        ]
        start = [(0, below[-1])] if len(below) else []
    end = [] if np.isnan(deck[1]) else [(deck[0], deck[1])]
    if end and np.isnan(deck[0]):
        reached = len(points) and points[-1, 1] > deck[1] - 1e-9
        end = [] if reached else [(extended(points, deck[1]), deck[1])]
    sharp = np.r_[[False] * len(start), sharp[first:], [False] * len(end)].astype(bool)
    points = np.array([*start, *points[first:], *end]).reshape(-1, 2)
    if not len(points):
        raise InputError(
            f"the station at x = {offsets.x[number]:g} has no offsets; fill or drop it"
        )
    return points, tuple(sharp.nonzero()[0].tolist())


def _has_gap_under(deck: float, y: Floats, offsets: Offsets) -> bool:
    """Whether a fine station's breadths `y` end in zeros well under its deck, as over a bulb."""
    z, wide = offsets.heights, (y > 0).nonzero()[0]
    if not len(wide) or not len(zeros := z[(y == 0) & (z > z[wide[-1]])]):
        return False
    is_fine = y[wide[-1]] < FINE * np.nanmax(offsets.breadths)
    return bool(is_fine and deck - zeros[0] > (zeros[0] - z[wide[-1]]) / 2)


def extended(points: Floats, height: float) -> float:
    """The half-breadth at a deck that is given by its height alone: the side carried on."""
    if len(points) < 2 or points[-1, 1] == points[-2, 1]:
        return float(points[-1, 0]) if len(points) else 0.0
    (y0, z0), (y1, z1) = points[-2:]
    return max(0.0, float(y1 + (y1 - y0) / (z1 - z0) * (height - z1)))


def _stem(x: Floats, sections: list[Floats], number: int, keel_is_stated: bool) -> Floats:
    """The points of a station with no breadth, down to where its neighbours' keel line leads."""
    bottom, top = sections[number][[0, -1], 1]
    full = [n for n in np.abs(x - x[number]).argsort(kind="stable") if sections[n][:, 0].any()][:2]
    if full and not keel_is_stated:
        keels = [sections[n][0, 1] for n in full]
        slope = (keels[0] - keels[-1]) / ((x[full[0]] - x[full[-1]]) or 1)
        bottom = float(
            np.clip(keels[0] + slope * (x[number] - x[full[0]]), min(keels[0], top), top)
        )
    return np.array([(0, bottom), (0, top)])
