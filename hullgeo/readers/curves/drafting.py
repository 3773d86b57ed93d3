"""Stations as the draughtsman meant them: each in its plane, and whole across the centreline."""

from __future__ import annotations

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.spans import crossings, merged_spans
from hullgeo.readers.curves.linework import (
    outside_of,
    without_construction_lines,
    without_overshoots,
)
from hullgeo.readers.reading import listed

_OUT_OF_PLANE = 0.01  # of the larger of the drawing's breadth and depth
_NEAR = 0.02  # of the half-breadth: a miss of the centreline that needs no warning
_OVER, _SHORT = 0.1, 0.25  # of the half-breadth: the largest misses
_NOISE = 1e-5  # of the size: rounding, of which nothing is said

Sections = dict[float, Floats]  # by x, their segments: (y and z, 2 ends, segments)


def segments_of(curves: list[Floats]) -> Floats:
    """The segments of all the curves, (coordinates, 2 ends, segments)."""
    pairs = [np.stack([curve[:-1].T, curve[1:].T], axis=1) for curve in curves]
    return np.dstack(pairs) if pairs else np.zeros((3, 2, 0))


def plane_slack(extent: Floats) -> float:
    """How far along x the points of one station may lie apart, in a drawing of this extent."""
    return float(min(_OUT_OF_PLANE * extent[1:].max(), 0.005 * extent[0]))


def at_places(places: list[float]) -> str:
    return f"at x = {listed(f'{round(x, 4):.5g}' for x in sorted(places))}"


def by_station(curves: list[Floats], notices: list[str]) -> tuple[Sections, dict[float, Floats]]:
    """The sections; and the y and z, (points, 2), of each station that has only points."""
    if not curves:
        return {}, {}
    extent = np.ptp(np.concatenate(curves), axis=0)
    sections, dots, leans = {}, {}, {}
    ruled, trimmed = [], []
    for group in _in_planes(curves, extent):
        along = np.concatenate(group)[:, 0]
        x = float(np.median(along))
        lines = [c[:, 1:] for c in group if np.ptp(c[:, 1:], axis=0).max() > 1e-9 * extent.max()]
        if not lines:
            dots[x] = np.array([curve[0, 1:] for curve in group])
            continue
        if fewer := without_construction_lines(lines):
            lines = fewer
            ruled.append(x)
        if shorter := without_overshoots(lines):
            lines = shorter
            trimmed.append(x)
        slack = 1e-4 * np.ptp(np.concatenate(lines), axis=0).max()
        plain = shapely.simplify([shapely.LineString(line) for line in lines], slack)
        sections[x] = segments_of([shapely.get_coordinates(line) for line in plain])
        if (lean := np.abs(along - x).max()) > _NOISE * extent.max():
            leans[x] = lean
    if ruled:
        notices.append(
            f"level or plumb lines that stand out from the stations {at_places(ruled)} were taken "
            "for construction lines, and were left out; if they are the hull's, join their ends"
        )
    if trimmed:
        notices.append(
            Note(f"lines that cross at a corner were trimmed, in the stations {at_places(trimmed)}")
        )
    if leans:
        notices.append(
            Note(
                f"the stations {at_places(list(leans))} lie up to {_mm(max(leans.values()))} "
                "out of their planes, and were made flat"
            )
        )
    return sections, dots


def _in_planes(curves: list[Floats], extent: Floats) -> list[list[Floats]]:
    """The curves of each station.

    Curves that are nearly in one plane are one station if they lie beside each other, as a bottom
    and a side do. If one covers the other they are two, as at a step.
    """
    ends = np.array([(curve[:, 0].min(), curve[:, 0].max()) for curve in curves])
    groups: list[list[Floats]] = []
    reached = -np.inf
    for low, high in merged_spans(ends.T, 1e-4 * extent[0]):
        group = [curves[n] for n in ((ends[:, 0] >= low) & (ends[:, 0] <= high)).nonzero()[0]]
        if low - reached < plane_slack(extent) and not _covers(groups[-1], group):
            groups[-1] += group
        else:
            groups.append(group)
        reached = high
    return groups


def _covers(one: list[Floats], other: list[Floats]) -> bool:
    boxes = [shapely.multipoints(np.concatenate(each)[:, 1:]).envelope for each in (one, other)]
    return bool((boxes[0] & boxes[1]).area > 0.5 * min(box.area for box in boxes))


def crossed(section: Floats) -> list[Floats]:
    """The y at which a section crosses each of three heights, from its bilge to its side."""
    low, depth = section[1].min(), np.ptp(section[1])
    return [crossings(section, 1, low + share * depth) for share in (0.21, 0.43, 0.67)]


def made_whole(sections: Sections, notices: list[str]) -> tuple[Sections, bool]:
    """The sections, with each half mirrored, and whether the drawing is one of halves.

    The halves may be on either side, as those of a body plan are.
    """
    y = np.concatenate([section[0].ravel() for section in sections.values()])
    breadth, side = np.abs(y).max(), 1 if y.max() >= -y.min() else -1
    near = _NEAR * breadth
    wide = [x for x, section in sections.items() if np.ptp(section[0]) > near] or list(sections)
    single = {x for x in wide if all(len(found) == 1 for found in crossed(sections[x]))}
    one_sided = len(single) > len(wide) / 2
    of_halves = one_sided or abs((side * y).min()) < near
    halves = {}
    for x, section in sections.items():
        low, high = section[0].min(), section[0].max()
        own = side if max(high, -low) < near else 1 if high >= -low else -1
        port = section * [[[own]], [[1]]]
        inner, outer = port[0].min(), port[0].max()
        reaches = inner > -near - _OVER * outer
        if (of_halves and reaches) or (x in single and abs(inner) < near):
            halves[x] = port
    misses = [halves[x][0].min() for x in wide if x in halves]
    if one_sided and (len(misses) <= len(wide) / 2 or min(misses) > _SHORT * breadth):
        raise InputError(
            "the stations are of one side, but do not start at y = 0; "
            "set centreplane to the y of their centreline, or draw both sides"
        )
    if not halves:
        return sections, False
    which = "" if len(halves) == len(sections) else f" {at_places(list(halves))}"
    notices.append(Note(f"the stations{which} are of one side, and were mirrored about y = 0"))
    over = {x: -half[0].min() for x, half in halves.items() if half[0].min() < -_NOISE * breadth}
    short = {}
    for x, half in halves.items():
        half, gap = _to_the_centreline(half, near, is_single=x in single)
        halves[x] = np.dstack([half, half * [[[-1]], [[1]]]])
        if gap > _NOISE * breadth:
            short[x] = gap
    for found, words in (
        (over, "run up to {} over the centreline, and were cut there"),
        (short, "stop up to {} short of the centreline, and were closed level across it"),
    ):
        if found:
            most = max(found.values())
            notice = f"the stations {at_places(list(found))} {words.format(_mm(most))}"
            notices.append(Note(notice) if most < near else notice)
    return sections | halves, of_halves


def unbranched(sections: Sections, notices: list[str]) -> Sections:
    """The whole sections of one hull, each cut down to its outline if its lines branch."""
    outlines = {x: segments_of(found) for x, s in sections.items() if (found := outside_of(s))}
    if outlines:
        notices.append(
            f"lines branch in the stations {at_places(list(outlines))}, so only the outside was "
            "read, without floors or bulwarks; if that is not the hull, draw its outline alone"
        )
    return sections | outlines


def open_bottom_notices(sections: Sections) -> list[str]:
    """A warning of whole stations whose two sides do not meet, in a drawing of one hull."""
    y = np.concatenate([section[0].ravel() for section in sections.values()])
    middle, gaps = (y.min() + y.max()) / 2, {}
    for x, section in sections.items():
        spans = merged_spans(section[0], _NEAR * np.ptp(y))
        if len(spans) == 2 and spans[0, 1] < middle < spans[1, 0]:
            gaps[x] = spans[1, 0] - spans[0, 1]
    return [
        f"the two sides of the stations {at_places(list(gaps))} stop up to "
        f"{_mm(max(gaps.values(), default=0))} apart, and were closed level across the bottom"
    ] * bool(gaps)


def _to_the_centreline(half: Floats, near: float, *, is_single: bool) -> tuple[Floats, float]:
    """A port half that ends on the centreline, and the widest gap that it had there."""
    if half[0].max() <= 0:  # a stem
        return half * [[[0]], [[1]]], 0.0
    y = half[0]
    kept = (y > 0).any(axis=0) | (y == 0).all(axis=0)
    half = half[:, :, kept]
    for end in (0, 1):
        out, within = half[:, end], half[:, 1 - end]
        over = out[0] < 0
        out[1, over] += (within - out)[1, over] * out[0, over] / (out - within)[0, over]
        out[0, over] = 0
    lines = shapely.multilinestrings(half.transpose(2, 1, 0).round(9))
    pieces = shapely.get_parts(shapely.line_merge(lines))
    ends = shapely.get_coordinates(shapely.boundary(pieces))
    if not len(ends):
        return half, 0.0
    keel = ends[:, 1].argmin()
    gaps = ends[:, 0] < min(near, _OVER * half[0].max())
    gaps[keel] |= is_single and ends[keel, 0] <= half[0].min()
    widest = float(ends[gaps, 0].max(initial=0))
    # The loft closes a keel by itself, and is fairer if the section rises all the way.
    gaps[keel] &= len(pieces) > 1 or ends[keel, 1] > half[1].min()
    closing = [np.array([end, end * [0, 1]]) for end in ends[gaps & (ends[:, 0] > 0)]]
    return (np.dstack([half, segments_of(closing)]) if closing else half), widest


def with_points(sections: Sections, dots: dict[float, Floats], notices: list[str]) -> Sections:
    """The sections, and more where single points draw a stem or a stern beyond them.

    The hull ends at the outermost. The others give the height of the keel on the way there.
    """
    added = {}
    for last, way in ((min(sections), -1), (max(sections), 1)):
        y, z = section = sections[last]
        middle = (y.min() + y.max()) / 2
        beyond = [
            x
            for x, points in dots.items()
            if way * (x - last) > 0 and np.abs(points[:, 0] - middle).max() < _OVER * np.ptp(y)
        ]
        if not beyond:
            continue
        tip = max(beyond, key=lambda x: way * x)
        low, top = dots[tip][:, 1].min(), dots[tip][:, 1].max()
        added[tip] = segments_of([np.array([[middle, low], [middle, top]])])
        for x in set(beyond) - {tip}:
            share, keel = (x - last) / (tip - last), dots[x][:, 1].min()
            depth = z.max() + share * (top - z.max()) - keel
            if depth > 0 and np.ptp(z) > 0:
                scale = np.array([[[1 - share]], [[depth / np.ptp(z)]]])
                added[x] = (section - [[[middle]], [[z.min()]]]) * scale + [[[middle]], [[keel]]]
    if added:
        notices.append(f"the hull was run out to the single points {at_places(list(added))}")
    if left := [x for x in dots if x not in added]:
        notices.append(f"the stations {at_places(left)} are only points, and were not used")
    return dict(sorted((sections | added).items()))


def _mm(metres: float) -> str:
    return f"{float(f'{1000 * metres:.2g}'):g} mm"
