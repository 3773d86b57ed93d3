"""Each hull's outline at the stations: its sides, keel and deck, and its wells and tunnels."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.kernel.cut import find_segments
from hullgeo.geometry.kernel.planes import Planes
from hullgeo.geometry.kernel.tree import just_inside
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import crossings, crossings_at
from hullgeo.subjects.lines.separate_hulls import SeparateHull, SeparateHulls

_NONE = (np.nan, np.nan)
_HOLLOW_LEVELS = (np.arange(24) + 0.5) / 24


@dataclass(frozen=True)
class Outline:
    """One hull's part of a `section`, whose segments are (y and z, 2 ends, segments).

    `y` is (2, waterlines + 2): its starboard and port sides at the keel, at each waterline and at
    the deck edge. `crown` is the deck's height at its middle. A `well` is the mean half-breadth and
    the floor of a hollow in the deck, and a `tunnel` is the mean half-breadth and the roof of a
    hollow in the bottom.
    """

    section: Floats
    keel: float
    deck: float
    crown: float
    y: Floats
    well: tuple[float, float] = _NONE
    tunnel: tuple[float, float] = _NONE
    has_other_gaps: bool = False


def sections_at(solid: Solid, x: Floats) -> list[Floats]:
    segments = find_segments(solid.tree, Planes.square_to(0, just_inside(solid.tree, 0, x)))
    return [segments.ends[:, :, segments.plane == number] for number in range(len(x))]


def measure_outlines(hulls: SeparateHulls, x: Floats, z: Floats) -> list[list[Outline | None]]:
    """Each hull's outline at each station `x` that cuts it, with its sides at the heights `z`."""
    skin, sections, found = 1e-4 * hulls.solid.extent[2], sections_at(hulls.solid, x), []
    for hull in hulls.hulls:
        outlines = [_outline(section, hull, z, skin) for section in sections]
        if hull.solid is not None:
            own = (_outline(section, hull, z, skin) for section in sections_at(hull.solid, x))
            outlines = list(map(_as_exposed, own, outlines))
        found.append(outlines)
    return found


def buttock_heights(hull: Outline, offsets: Floats) -> list[float]:
    """The height at which each buttock enters the hull from below, beyond a flat of bottom."""
    found = (crossings(hull.section, 0, y) if y > hull.y[1, 0] else np.zeros(0) for y in offsets)
    return [heights[0] if len(heights) else np.nan for heights in found]


def _as_exposed(own: Outline | None, joined: Outline | None) -> Outline | None:
    """A hull's own outline, without the waterlines' sides that a cross deck covers."""
    if own is None or joined is None:
        return own
    covered = np.isnan(joined.y)
    covered[:, [0, -1]] = False
    return replace(own, y=np.where(covered, np.nan, own.y))


def _outline(section: Floats, hull: SeparateHull, heights: Floats, skin: float) -> Outline | None:
    """One hull's outline. Keel and deck are measured `skin` inside, to show a flat's breadth."""
    right, left = hull.limits
    section = section[:, :, (section[0].max(axis=0) > right) & (section[0].min(axis=0) < left)]
    if not section.size:
        return None
    # A keel or a flat that lies on a waterline but for rounding is put there, or chance would
    # decide whether that waterline has an offset.
    end, segment, nearest = (np.abs(section[1, ..., None] - heights) < 1e-5 * skin).nonzero()
    section[1, end, segment] = heights[nearest]
    y, z = section
    steep = np.ptp(z, axis=0) > 0.3 * np.ptp(y, axis=0)  # more so than a camber
    keel, deck = float(z.min()), float(z[:, steep].max() if steep.any() else z.max())
    bridges = [crossings(section, 0, limit) for limit in hull.limits if np.isfinite(limit)]
    if len(bridges) == 2 and all(map(len, bridges)):  # both sides end under a cross deck
        deck = max(deck, min(bridge[-1] for bridge in bridges))
    inset = min(skin, (deck - keel) / 2)
    sides = np.full((2, len(heights) + 2), np.nan)
    levels = np.array([keel + inset, *heights, deck - inset, keel + 2 * inset])
    *crossed, above = (row[~np.isnan(row)] for row in crossings_at(section, levels, hull.limits))
    for place in (levels[:-1] <= deck).nonzero()[0]:
        found = crossed[place]
        if len(found) > 1:
            sides[:, place] = found[[0, -1]]
        elif len(found):  # a cross deck leaves a hull only its outer side
            sides[int(found[0] > np.mean(hull.span)), place] = found[0]
    if any(map(len, bridges)) and np.isnan(sides[:, 0]).any():
        return None  # there is nothing here but the cross deck
    # Carry the keel's breadth down to the keel itself, so that a sharp one has none.
    if len(above) > 1 and inset == skin:
        at_keel = 2 * sides[:, 0] - above[[0, -1]]
        sides[:, 0] = at_keel if at_keel[0] < at_keel[1] else at_keel.mean()

    pairs = sides.mean(axis=0)
    pairs = pairs[~np.isnan(pairs)]
    middle = crossings(section, 0, float(pairs[-1] if len(pairs) else y.mean()))
    outline = Outline(section, keel, deck, float(middle[-1]) if len(middle) else deck, sides)
    if any(map(len, bridges)):
        return outline

    def half_gap(low: float, high: float) -> float:
        """Half the mean breadth that lies between the outermost sides and is not hull."""
        if high - low < 10 * skin:
            return np.nan
        found = crossings_at(section, low + (high - low) * _HOLLOW_LEVELS, hull.limits)
        gap = np.nansum(np.diff(found)[:, 1::2]) / len(found)
        return float(gap / 2) if gap > 2e-3 * np.ptp(y) else np.nan

    roof, floor = (middle[0], middle[-1]) if len(middle) else (keel, keel)
    well, tunnel = half_gap(floor, deck), half_gap(keel, roof)
    return replace(
        outline,
        well=_NONE if np.isnan(well) else (well, floor),
        tunnel=_NONE if np.isnan(tunnel) else (tunnel, roof),
        has_other_gaps=half_gap(roof, min(floor, deck)) > 0.01 * np.ptp(y),
    )
