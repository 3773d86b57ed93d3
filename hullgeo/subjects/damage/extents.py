"""Every set of spaces that a damage of a rule's extent, or any lesser one, can breach."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from hullgeo.base.cancel import checkpoint
from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.damage.size_limits import refuse_many_damages
from hullgeo.subjects.damage.zones import TOUCH, SpaceMap
from hullgeo.vessel.vessel import Vessel
from hullgeo.vessel.watertight import WatertightSpace

SIDES = {1: "starboard", -1: "port"}

# Whether a damage may run from one x forward to another. What lies within an allowed span must be
# allowed too, since every rule asks for the lesser damages.
Span = Callable[[float, float], bool]


@dataclass(frozen=True)
class Breach:
    """The spaces that one damage opens.

    `kind` is "side", "bottom", "raking", "bow" or "stern"; "bulkhead" for a side damage that
    SOLAS 90 puts on one; or the damage's name in the file.
    """

    kind: str
    spaces: tuple[WatertightSpace, ...]

    @property
    def side(self) -> str:
        """The side on which more of the vessel floods, or "both"."""
        solids = [space.solid for space in self.spaces]
        y = sum(s.centroid[1] * s.volume for s in solids) / sum(s.volume for s in solids)
        return "both" if abs(y) < 10 * TOUCH else "port" if y > 0 else "starboard"


def distinct(breaches: Iterable[Breach]) -> list[Breach]:
    """The first breach that floods each set of spaces. A breach that floods nothing is dropped."""
    found: dict[frozenset[WatertightSpace], Breach] = {}
    for breach in breaches:
        checkpoint()
        if breach.spaces:
            found.setdefault(frozenset(breach.spaces), breach)
            refuse_many_damages(len(found))
    return list(found.values())


def sparing(breach: Breach, spared: Collection[WatertightSpace]) -> Breach:
    kept = (space for space in breach.spaces if space not in spared and space.whole not in spared)
    return replace(breach, spaces=tuple(kept))


def with_tanks_either_way(breaches: Iterable[Breach]) -> Iterator[Breach]:
    """The breaches, and each again without its tanks: liquids have a permeability of 0 or 0.95."""
    listed = []
    for breach in breaches:
        listed.append(breach)
        yield breach
    for breach in listed:
        yield sparing(breach, [space for space in breach.spaces if space.use == "liquids"])


def no_longer_than(length: float) -> Span:
    return lambda aft, forward: forward - aft <= length


def within_any(groups: Sequence[tuple[float, float]]) -> Span:
    ordered = sorted(groups)
    lows, reaches = (
        [low for low, _ in ordered],
        [-np.inf, *accumulate((h for _, h in ordered), max)],
    )
    return lambda aft, forward: forward <= reaches[bisect_right(lows, aft)]


def adjacent(bulkheads: Floats, count: int, spacing: float = 0.0) -> list[tuple[float, float]]:
    """The two ends of every run of `count` adjacent compartments.

    Of two bulkheads that stand closer than `spacing`, either may be the one that does not count.
    """

    def reach(places: Floats, start: int) -> float:
        for _ in range(count):
            far_enough = int(places.searchsorted(places[start] + spacing - TOUCH)) if start else 0
            start = min(max(start + 1, far_enough), len(places) - 1)
        return float(places[start])

    forward, backward = bulkheads, -bulkheads[::-1]
    starts = range(len(bulkheads) - 1)
    return [(float(forward[n]), reach(forward, n)) for n in starts] + [
        (-reach(backward, n), -float(backward[n])) for n in starts
    ]


def side_breaches(layout: SpaceMap, side: int, penetration: float, span: Span) -> Iterator[Breach]:
    """Side damages from the baseline up without limit, to a `penetration` at the waterline.

    Lesser heights go by each space's bottom and top, both overall and in way of the damage.
    """
    depths = layout.depths(side)
    levels = np.where(layout.exposed(side), 0.0, depths.clip(0).round(2))
    levels[depths > penetration - TOUCH] = np.inf
    bottoms, tops = layout.heights(side, penetration).round(2)
    tops = tops.clip(max=layout.waterline)
    seen: set[bytes] = set()
    stacks: set[tuple[bytes, bytes]] = set()
    for first, aft in enumerate(layout.x):
        nearest, bottom, top = levels[first], bottoms[first], tops[first]
        for last in range(first, len(layout.x)):
            if not span(aft, layout.x[last]):
                break
            nearest = np.minimum(nearest, levels[last])
            bottom, top = np.minimum(bottom, bottoms[last]), np.maximum(top, tops[last])
            # Only the order of the bottoms, and that of the tops, says which spaces are spared.
            order = b"".join(np.sort(z).searchsorted(z).tobytes() for z in (bottom, top))
            for level in set(nearest.tolist()) - {np.inf}:
                key, lesser = (hit := nearest <= level).tobytes(), list[Flags]()
                if key not in seen:
                    seen.add(key)
                    lesser += _lesser_heights(hit, layout.bottom, layout.top, layout.waterline)
                if (key, order) not in stacks:
                    stacks.add((key, order))
                    lesser += _lesser_heights(hit, bottom, top, layout.waterline)
                yield from (Breach("side", spaces_of(layout, each)) for each in lesser)


def _lesser_heights(hit: Flags, bottom: Floats, top: Floats, waterline: float) -> Iterator[Flags]:
    """The damage itself, and lesser damages that end at a deck or begin at one under water."""
    for ceiling in (np.inf, *np.unique(bottom[hit].round(2))[1:]):
        yield from sparing_the_bottom(top, hit & (bottom < ceiling - 0.005), waterline)


def sparing_the_bottom(top: Floats, hit: Flags, waterline: float) -> Iterator[Flags]:
    """The damage itself, and lesser damages that begin above a space whose `top` is under water."""
    yield hit
    for floor in np.unique(top[hit & (top < waterline)].round(3)):
        if (above := hit & (top > floor + TOUCH)).any():
            yield above


def bottom_breaches(
    layout: SpaceMap,
    kind: str,
    reached: Flags,
    width: float,
    span: Span,
    more: Iterable[Flags] = (),
) -> Iterator[Breach]:
    """The bottom damages of a `width`, and all lesser ones.

    `reached`, (stations, columns, spaces), is what the full penetration would breach. `more` are
    other sets of columns that one damage may take.
    """
    strips = {each.tobytes(): each for each in (*_strips(layout.columns, width), *more)}.values()
    layers = reached, reached & on_the_shell(layout)
    tracks = (np.asarray(cells[:, strip].any(axis=1)) for cells in layers for strip in strips)
    return breaches_along(layout, kind, tracks, span)


def breaches_along(
    layout: SpaceMap, kind: str, tracks: Iterable[Flags], span: Span
) -> Iterator[Breach]:
    """The damages of every allowed length on each track, which is (stations, spaces)."""
    seen: set[bytes] = set()
    allowed = np.array([span(x, x) for x in layout.x])
    for hit in {track.tobytes(): track for track in tracks}.values():
        checkpoint()
        changes = ((hit[1:] != hit[:-1]).any(axis=1) | np.diff(allowed)).nonzero()[0]
        firsts, lasts = np.r_[0, changes + 1], np.r_[changes, len(hit) - 1]
        for run, last in enumerate(lasts):
            flooded = np.zeros(len(layout.spaces), bool)
            for first in firsts[run:]:
                if not span(layout.x[last], layout.x[max(first, last)]):
                    break
                flooded |= hit[first]
                if flooded.any() and flooded.tobytes() not in seen:
                    seen.add(flooded.tobytes())
                    yield Breach(kind, spaces_of(layout, flooded))


def on_the_shell(layout: SpaceMap) -> Flags:
    """The spaces whose floor is the bottom shell: (stations, columns, spaces)."""
    return layout.floors < layout.shell[:, :, None] + 10 * TOUCH


def _strips(y: Floats, width: float) -> Iterator[Flags]:
    """The columns under each place that a damage of this width, or a narrower one, may take."""
    for start in y:
        for end in y[(y >= start) & (y <= start + width)]:
            yield (y >= start) & (y <= end)


def spaces_of(layout: SpaceMap, hit: Flags) -> tuple[WatertightSpace, ...]:
    return layout.vessel._basins.joined(layout.spaces[number] for number in hit.nonzero()[0])


def bulkheads_at_side(layout: SpaceMap, main: Floats, side: int, penetration: float) -> Floats:
    """The main bulkheads, and those of wing spaces that reach in beyond the penetration."""
    in_hull = np.array([space.kind != "superstructure" for space in layout.spaces])
    near = (layout.depths(side) < penetration - TOUCH).any(axis=0) & in_hull
    near &= layout.top > layout.waterline
    aft, forward = np.transpose(layout.ends_of(layout.spaces))[:, near]
    closed = [x for x in aft if not ((aft < x - TOUCH) & (x + TOUCH < forward)).any()]
    more = [x for x in closed if np.abs(main - x).min() > TOUCH]
    return np.unique(np.append(main, more).round(6))


def machinery_spaces(vessel: Vessel) -> list[WatertightSpace]:
    """The main machinery spaces: those in the hull with at least half the largest one's volume."""
    found = [s for s in vessel.watertight_spaces if (s.use, s.kind) == ("machinery", "compartment")]
    largest = max((space.solid.volume for space in found), default=0.0)
    return [space for space in found if space.solid.volume >= largest / 2]


def ends_of(spaces: Iterable[WatertightSpace]) -> list[tuple[float, float]]:
    return [(float(space.solid.bounds[0, 0]), float(space.solid.bounds[1, 0])) for space in spaces]


def clear_of(ranges: Sequence[tuple[float, float]]) -> Span:
    return lambda aft, forward: not any(aft < high and low < forward for low, high in ranges)
