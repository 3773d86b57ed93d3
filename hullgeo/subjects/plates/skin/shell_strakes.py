"""The strakes and butts of a shell that is curved both ways, to suit the stock.

The seams keep their girths from the deck at side. So the lower strakes run out on the keel strake
towards the ends, where the girth is less.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np

from hullgeo.geometry.arrays import Floats, Indices
from hullgeo.geometry.developable import RuledStrip
from hullgeo.geometry.spans import runs_of
from hullgeo.subjects.plates.patterns import laid_flat
from hullgeo.subjects.plates.skin.girths import HullGirths
from hullgeo.subjects.structure.scantlings.members import Member

_USED = 0.9  # of a sheet's breadth; the rest is for the curve of a plate's edges
_NARROWEST = 0.15  # of a sheet's breadth
_SHORTEST, _STAGGER = 0.2, 0.15  # of a sheet's length
_LEAST_SHARE = 0.25  # of a plate: less of it in a zone does not set its thickness


@dataclass(frozen=True)
class Thicknesses:
    """The `bottom` and the `side` in mm, and the strakes that the rule asks for."""

    bottom: float
    side: float
    keel: Member | None = None
    sheer: Member | None = None


@dataclass(frozen=True)
class StrakePlate:
    """A plate from the `first` section to the `last`, with its `thickness` in mm."""

    first: int
    last: int
    thickness: float


@dataclass(frozen=True, eq=False)
class ShellStrake:
    """The girths of the `lower` and the `upper` seam at every section, and the plates from aft.

    `kind` is "keel", "sheer" or empty.
    """

    kind: str
    lower: Floats
    upper: Floats
    plates: tuple[StrakePlate, ...]


def butt_places(frames: Floats) -> Floats:
    """The x at which a butt may lie: a quarter of a whole frame space from its ends."""
    spaces = np.diff(frames)
    is_whole = spaces > 0.75 * (np.median(spaces) if len(spaces) else 0)
    return np.append((frames[:-1] + spaces / 4)[is_whole], (frames[1:] - spaces / 4)[is_whole])


def lay_strakes(
    girths: HullGirths, places: Floats, sizes: Thicknesses, sheet: Floats
) -> list[ShellStrake]:
    """The strakes from the keel up, with their butts at some of the `places`."""
    allowed = np.isin(girths.x, places).nonzero()[0] if len(places) else np.arange(len(girths.x))
    strakes, before = [], np.zeros(0)
    for kind, lower, upper in _seams(girths.total, sizes, _USED * sheet[1]):
        edges = RuledStrip(girths.points(lower), girths.points(upper))
        bottom = girths.bottom_under(upper) - girths.bottom_under(lower)
        member, plates = {"keel": sizes.keel, "sheer": sizes.sheer}.get(kind), []
        for start, stop in runs_of(upper - lower > 1e-6):
            ends = max(start - 1, 0), min(stop, len(lower) - 1)
            butts = _butts(edges, upper - lower, ends, allowed, before, sheet)
            for first, last in pairwise(butts):
                own = slice(first, last + 1)
                share = bottom[own].sum() / (upper - lower)[own].sum()
                shares = {sizes.bottom: share}, {sizes.side: 1 - share}
                least = max(t for each in shares for t, s in each.items() if s > _LEAST_SHARE)
                plates.append(
                    StrakePlate(first, last, max(least, member.thickness if member else 0))
                )
        before = girths.x[[plate.last for plate in plates[:-1]]]
        strakes += [ShellStrake(kind, lower, upper, tuple(plates))] * bool(plates)
    return strakes


def _seams(
    total: Floats, sizes: Thicknesses, widest: float
) -> Iterator[tuple[str, Floats, Floats]]:
    keel, sheer = (each.need.depth if each else 0.0 for each in (sizes.keel, sizes.sheer))
    keel = min(keel / 2, total.max())
    between = total.max() - keel - sheer
    if between < _NARROWEST * widest and sheer:
        between, sheer = 0.0, total.max() - keel

    def even(width: float) -> Floats:
        return np.linspace(0, width, ceil(width / widest - 1e-9) + 1)

    for low, high in pairwise(even(keel)):
        yield "keel", total.clip(max=low), total.clip(max=high)
    for kind, depths in (("", sheer + even(between)), ("sheer", even(sheer))):
        for low, high in pairwise(depths[::-1]):
            lower, upper = (np.maximum(total - each, total.clip(max=keel)) for each in (low, high))
            yield kind, lower, upper


def _butts(
    edges: RuledStrip,
    widths: Floats,
    ends: tuple[int, int],
    allowed: Indices,
    before: Floats,
    sheet: Floats,
) -> Sequence[int]:
    """The sections at the ends of a strake's plates. Each is as long as the sheet allows."""
    x, (first, end) = edges.one[0], ends
    found, length = [first], sheet[0]
    while first < end:
        places = np.append(allowed[(allowed > first) & (allowed < end)], end)
        within = places[x[places] - x[first] <= length][::-1]
        is_short = (x[end] - x[within] < _SHORTEST * length) & (within < end)
        is_short |= (x[within] - x[first] < _SHORTEST * length) & (within < end)
        apart = np.abs(x[within, None] - before).min(axis=1, initial=np.inf)
        is_in_line = (apart < _STAGGER * length) & (within < end)
        in_order = within[np.argsort(2 * is_short + is_in_line, kind="stable")]
        fitting = (n for n in in_order if _fits(edges, widths, slice(first, n + 1), sheet))
        found.append(first := int(next(fitting, places[0])))
    return found


def _fits(edges: RuledStrip, widths: Floats, own: slice, sheet: Floats) -> bool:
    """Whether a plate fits: the strip between its seams, and what it curves beyond their chords."""
    strip = RuledStrip(edges.one[:, own], edges.other[:, own] + [[0], [0], [1e-6]])
    flat = laid_flat(strip)
    size = np.sort(np.ptp(np.hstack([flat.one, flat.other]), axis=1))[::-1]
    bulge = (widths[own] - np.linalg.norm(strip.other - strip.one, axis=0)).max()
    return bool((size + [0, max(bulge, 0)] <= sheet).all())
