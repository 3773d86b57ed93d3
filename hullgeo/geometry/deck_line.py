"""The deck at side along a hull, and the steps in it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from hullgeo.base.frozen import ReadOnlyArrays
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.decks import STEEPEST_DECK
from hullgeo.geometry.outlines import passages, section_outlines
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import merged_spans, runs_of

# Of the beam. A ledge that is narrower is a rubbing strake, the cap of a bulwark, or the little by
# which the Load Line Convention lets a superstructure stand in.
_LEAST_LEDGE = 0.04
_BROADEST_BULWARK = 0.1  # of the beam, where a broad deck lies lower inside it
_LEVEL_ENOUGH = np.tan(np.radians(8))  # where a rounded gunwale becomes the deck
_ATHWART = 8.0  # the gain of breadth in a unit of length, at which an edge runs across the hull
_STATIONS = 121
_MOST_CORNERS = 120  # a hull with no more x than this among its vertices has a station at each
_NOTABLE_RISE = 0.005  # of the hull's height, between two stations
_LEAST_RECESS = 1.0  # m; Load Line regulation 3(9)
_LEAST_END_DECK = 0.05  # of the length; a shorter low deck at an end is a platform
_LEAST_FAIRING = 0.02  # the slope by which a step's rounded end is steeper than the deck beyond


@dataclass(frozen=True)
class DeckLine(ReadOnlyArrays):
    """The exposed deck at side: at each `x` its height `z`, and the y of its two edges.

    `raised` is its height over the freeboard deck, and is negative in a recess. As traced, the
    freeboard deck is the lowest stretch, carried on past each step parallel to the deck above it.
    `ends` are the x at which the deck stops, short of a bulb or a sloping transom. `well` is how
    far a deck inboard of the side lies below it, and `widest` is the section's greatest breadth.
    """

    x: Floats
    z: Floats
    starboard: Floats
    port: Floats
    raised: Floats
    ends: tuple[float, float]
    well: Floats
    widest: Floats
    waterline_ends: tuple[float, float]

    @property
    def platform(self) -> float:
        """How far below the freeboard deck a platform of over 1 m lies, at an end of the hull."""
        every_recess = _raised(self.x, self.z, *self.waterline_ends, 0.0)
        return float(np.median(every_recess - self.raised))

    @property
    def steps(self) -> Flags:
        """Which of the intervals between the stations are part of a step, or of a sloping end."""
        return _steps(self.x, self.z)

    def exposed(self, x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z))

    def freeboard_deck(self, x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, self.x, self.z - self.raised))

    def breadth(self, x: Floats | float) -> Floats:
        return np.asarray(np.interp(x, self.x, self.port - self.starboard))

    def sheer_slope(self, x: Floats) -> Floats:
        """The rise of the deck in a unit of length, without its steps and sloping ends."""
        slopes = np.diff(self.z) / np.diff(self.x)
        gentle, middles = np.abs(slopes) < STEEPEST_DECK, (self.x[1:] + self.x[:-1]) / 2
        gentle &= (middles > self.ends[0]) & (middles < self.ends[1])
        # Along the top of a raked or curved transom the edge climbs the camber, which is no sheer.
        athwart = np.abs(np.diff(self.port - self.starboard)) > _ATHWART * np.diff(self.x)
        gentle &= np.convolve(athwart, np.ones(3))[1:-1] == 0
        if not gentle.any():
            return np.zeros(len(x))
        return np.asarray(np.interp(x, middles[gentle], slopes[gentle]))


def trace_deck_line(
    solid: Solid,
    perpendiculars: Sequence[float],
    waterline: float,
    waterline_ends: tuple[float, float],
) -> DeckLine:
    """Measure the deck at side on many sections, which are closer where the deck rises fast."""
    (aft, forward), (ap, fp), hair = solid.bounds[:, 0], perpendiculars, 1e-6 * solid.size
    x = np.append(np.linspace(aft, forward, _STATIONS), [ap, (ap + fp) / 2, fp])
    if len(corners := np.unique(solid.vertices[:, 0])) <= _MOST_CORNERS:
        x = np.concatenate([x, corners - hair, corners + hair])
    x = np.unique(x.clip(aft + hair, forward - hair))
    x = x[np.append(True, np.diff(x) > hair / 2)]
    table = _measure(solid, x, waterline)
    while True:
        run, rise = np.diff(table[:2])
        coarse = (np.abs(rise) > _NOTABLE_RISE * solid.extent[2]) & (run > 30 * hair)
        between = table[0, :-1][coarse, None] + run[coarse, None] * [0.25, 0.5, 0.75]
        if (
            not between.size
            or not (more := _measure(solid, between.ravel(), waterline, table)).size
        ):
            break
        table = np.hstack([table, more])
        table = table[:, table[0].argsort()]
    x, z, starboard, port, well, widest = table
    raised = _raised(x, z, *waterline_ends, _LEAST_END_DECK)
    first, last = x[raised > -1e-3 * np.ptp(x)][[0, -1]].tolist()
    raised = np.where((first <= x) & (x <= last), raised, 0.0)
    return DeckLine(x, z, starboard, port, raised, (first, last), well, widest, waterline_ends)


def deck_at_side(solid: Solid, x: float, waterline: float) -> float | None:
    """The z of the exposed deck at side at one station, if the solid has a section there."""
    table = _measure(solid, np.array([x]), waterline)
    return float(table[1, 0]) if table.size else None


def decks_at_side(solid: Solid, x: Floats, waterline: float) -> Floats:
    """The z of the exposed deck at side at rising stations; NaN where there is no section."""
    table, z = _measure(solid, x, waterline), np.full(len(x), np.nan)
    z[x.searchsorted(table[0])] = table[1]
    return z


def lowered(line: DeckLine, drop: Floats, solid: Solid) -> DeckLine:
    """The line of a deck that lies `drop` below the exposed one, out to the solid's sides there."""
    z, sides, hair = line.z - drop, np.array([line.starboard, line.port]), 1e-6 * solid.size
    decked = (line.ends[0] <= line.x) & (line.x <= line.ends[1])
    under = (decked & (drop > hair)).nonzero()[0]
    outlines = section_outlines(solid, line.x[under]) if len(under) else []
    over_bottom = np.ones(len(z))
    for station, outline in zip(under, outlines, strict=True):
        across = passages(_without_outriggers(outline), (0, z[station] - hair), (1, 0))
        across = across if across.size else sides[:, station].mean(keepdims=True)
        sides[:, station] = across.min(), across.max()
        over_bottom[station] = z[station] - outline[1].min()
    # A raked stem or transom overhangs the end of the lower deck.
    ends, inside = list(line.ends), (decked & (over_bottom > 0)).nonzero()[0]
    for end, step in ((0, -1), (-1, 1)) if len(inside) else ():
        if (beyond := inside[end] + step) in under:
            pair = [beyond, inside[end]]
            ends[end] = float(np.interp(0, over_bottom[pair], line.x[pair]))
    changes = {"starboard": sides[0], "port": sides[1], "raised": line.raised - drop}
    return replace(line, z=z, ends=(ends[0], ends[1]), **changes)


def _measure(solid: Solid, x: Floats, waterline: float, known: Floats | None = None) -> Floats:
    """A `DeckLine`'s measured arrays, at each new station that has a section: (6, found)."""
    x = x if known is None else np.setdiff1d(x, known[0])
    rows, lowest = [], min(waterline, float(solid.bounds[:, 2].mean()))
    for at, outline in zip(x, section_outlines(solid, x) if len(x) else [], strict=True):
        if outline.size:
            outline = _without_outriggers(outline)
            widest, outline = np.ptp(outline[0]), _without_bulb(outline, waterline, solid.size)
            mirrored = outline[:, ::-1] * [[[-1]], [[1]]]
            (port, left, well), (starboard, right, _) = (
                _port_edge(side, lowest, float(solid.extent[1])) for side in (outline, mirrored)
            )
            rows.append((at, min(left, right), -starboard, port, well, widest))
    return np.reshape(rows, (-1, 6)).T


def _without_outriggers(outline: Floats) -> Floats:
    """A section without its outriggers, since a trimaran's deck is that of the main hull."""
    order = outline[0].min(axis=0).argsort()
    starts, ends = outline[0].min(axis=0)[order], outline[0].max(axis=0)[order]
    reached = np.maximum.accumulate(ends)
    first = np.append(True, starts[1:] > reached[:-1] + 1e-9 * (reached[-1] - starts[0]))
    breadths = reached[np.append(first[1:], True)] - starts[first]
    return outline[:, :, order[(breadths >= breadths.max() / 2)[first.cumsum() - 1]]]


def _without_bulb(outline: Floats, waterline: float, size: float) -> Floats:
    """A section without a bulb that lies apart under a raked stem, whose top is not a deck."""
    tops = merged_spans(outline[1], 1e-6 * size)[:-1, 1]
    under_water = tops[tops < waterline]
    return outline[:, :, outline[1].min(axis=0) > under_water.max(initial=-np.inf)]


def _port_edge(outline: Floats, lowest: float, beam: float) -> tuple[float, float, float]:
    """The y and z of the outer edge of a section's outermost deck, and the depth of any well."""
    (y0, y1), (z0, z1) = outline
    breadth, hair = float(np.ptp(outline[0])), 1e-7 * beam
    level = (np.abs(z1 - z0) <= STEEPEST_DECK * (y0 - y1)) & (y0 > y1) & (z0 >= lowest)
    if not level.any():
        highest = z0.argmax()
        return float(y0[highest]), float(z0[highest]), 0.0
    (y0, y1), (z0, z1) = outline[:, :, level][:, :, (-y0[level]).argsort()]
    parted = np.abs(y0[1:] - y1[:-1]) + np.abs(z0[1:] - z1[:-1]) > hair
    stretch = np.append(0, parted.cumsum())
    widths = np.bincount(stretch, y0 - y1)
    wide = widths > min(_LEAST_LEDGE * beam, 0.3 * breadth) + hair
    chosen, heights = (
        int(wide.argmax() if wide.any() else widths.argmax()),
        z0[np.append(True, parted)],
    )
    main = int(widths.argmax())
    if widths[chosen] < _BROADEST_BULWARK * beam and widths[main] > breadth / 2:
        chosen = main if heights[main] < heights[chosen] else chosen
    well = float(heights[chosen] - heights[widths > breadth / 4].min(initial=heights[chosen]))
    deck = stretch == chosen
    (y0, y1, z0, z1), edge = (values[deck] for values in (y0, y1, z0, z1)), 0
    if _is_rounded(outline, (y0[0], z0[0]), hair):
        flat: Flags = np.abs(z1 - z0) <= _LEVEL_ENOUGH * (y0 - y1)
        if (y0 - y1)[flat].sum() < (y0 - y1).sum() / 2:  # a tube has only a crown
            return float(y0[z0.argmax()]), float(z0.max()), well
        edge = int(flat.argmax())
    return float(y0[edge]), float(z0[edge]), well


def _is_rounded(outline: Floats, edge: tuple[float, float], hair: float) -> bool:
    """Whether the gunwale is rounded: the side leans inward by over 45° where it meets the deck."""
    (y0, y1), (z0, z1) = outline
    arriving = (np.hypot(y1 - edge[0], z1 - edge[1]) <= hair) & (np.hypot(y1 - y0, z1 - z0) > hair)
    return bool((arriving & (z1 > z0) & (z1 - z0 < y0 - y1)).any())


def _steps(x: Floats, z: Floats) -> Flags:
    """The steep intervals, with the rounded ends that fair a sloping step into the deck."""
    slopes, middles = np.diff(z) / np.diff(x), (x[1:] + x[:-1]) / 2
    steep = np.abs(slopes) > STEEPEST_DECK
    steps: Flags = steep.copy()
    for first, last in runs_of(steep):
        reach, sign = 2 * (x[last] - x[first]), np.sign(z[last] - z[first])
        aft = ((middles < x[first]) & (middles > x[first] - reach)).nonzero()[0][::-1]
        forward = ((middles > x[last]) & (middles < x[last] + reach)).nonzero()[0]
        if len(aft) and len(forward) and not steep[np.append(aft, forward)].any():
            for side in (aft, forward):
                steeper = sign * (slopes[side] - slopes[side[-1]]) > _LEAST_FAIRING
                steps[side[: steeper.argmin()]] = True
    return steps


def _raised(x: Floats, z: Floats, aft: float, forward: float, least_end_deck: float) -> Floats:
    """The sum of the steps up from the lowest stretch of deck that is long enough to count."""
    steep = _steps(x, z)
    level = np.append(0, (np.diff(z) * steep).cumsum())
    stretch, inside = np.append(0, steep.cumsum()), x.clip(aft, forward)
    lengths = np.bincount(stretch[1:], np.diff(inside) * ~steep)
    least = np.full(len(lengths), min(_LEAST_RECESS, (forward - aft) / 4))
    present = lengths.nonzero()[0]
    if not len(present):
        return np.zeros(len(x))
    least[present[[0, -1]]] = max(least[0], least_end_deck * (forward - aft))
    counted = (lengths > least) | (lengths == lengths.max())
    return np.asarray(level - level[counted[stretch]].min())
