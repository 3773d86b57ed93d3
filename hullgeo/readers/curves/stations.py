"""A hull, or several, lofted through stations that are drawn as curves in space."""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.base.errors import InputError
from hullgeo.base.notices import Note
from hullgeo.geometry.arrays import Floats, bounds_of
from hullgeo.geometry.booleans import unite
from hullgeo.geometry.solid import Solid
from hullgeo.geometry.spans import crossings, merged_spans, partings
from hullgeo.hulls.lofting import Station, loft
from hullgeo.readers.curves.areas import drawn_area_notices, odd_station_notices
from hullgeo.readers.curves.drafting import (
    Sections,
    at_places,
    by_station,
    crossed,
    made_whole,
    open_bottom_notices,
    segments_of,
    unbranched,
    with_points,
)
from hullgeo.readers.offsets.noise import rounded_points
from hullgeo.readers.offsets.points import trace
from hullgeo.readers.offsets.sides import TwoSided, loft_sides
from hullgeo.readers.offsets.slabs import Slabs
from hullgeo.readers.reading import Reading, listed

_BREAK = 0.02  # of the breadth
_SHORT = 0.02  # of the length
_LEVEL = 0.1  # the steepest slope of a deck between two hulls
_KNUCKLE = np.radians(20)
_INTO_AN_OVERHANG = np.array([0.3, 0.6, 0.85, 0.999])


@dataclass(frozen=True)
class Drawn:
    """Curves, each (points, 3), in metres and ship axes.

    The `ends` are waterlines and the profile, which show how far the hull reaches beyond the
    stations. They and the other `guides` give the hull's shape there.
    """

    stations: list[Floats]
    ends: list[Floats]
    guides: list[Floats]
    crown: list[Floats]
    wet_deck: list[Floats]


def loft_curves(drawn: Drawn, *, smooth: bool, top: str = "the sheer") -> Reading:
    """The hull through the stations. `top` is the notice's word for the line that they end on."""
    notices: list[str] = []
    drawn = replace(drawn, stations=[rounded_points(curve) for curve in drawn.stations])
    sections, dots = by_station(drawn.stations, notices)
    if len(sections) < 2:
        raise InputError(
            "the file has fewer than two stations; draw them square to x, or set bow and up"
        )
    sections, of_halves = made_whole(sections, notices)
    if of_halves:
        drawn = replace(
            drawn,
            ends=drawn.ends + [curve * [1, -1, 1] for curve in drawn.ends],
            guides=drawn.guides + [curve * [1, -1, 1] for curve in drawn.guides],
        )
    spans = _hull_spans(sections)
    if len(spans) == 1:
        notices += [] if of_halves else open_bottom_notices(sections)
        sections = with_points(unbranched(sections, notices), dots, notices)
    elif dots:
        notices.append(f"the stations {at_places(list(dots))} are only points, and were not used")
    first = Note(f"the hull was lofted through {len(sections)} stations, and closed at {top}")
    reading = _lofted(sections, spans, drawn, [first, *notices], smooth=smooth)
    solid = Solid(reading.vertices, reading.triangles)
    notices = _reach_notices(solid, drawn)
    missed = drawn_area_notices(solid, sections) + odd_station_notices(solid, np.array([*sections]))
    points = np.concatenate(drawn.stations)
    return replace(reading, notices=(*reading.notices, *notices, *missed), points=points)


def _reach_notices(solid: Solid, drawn: Drawn) -> list[str]:
    """A warning of each end at which the other lines run on, but gave no shape to the hull."""
    (aft, forward), slack = solid.bounds[:, 0], _SHORT * solid.extent[0]
    x = np.concatenate([[aft, forward], *(curve[:, 0] for curve in drawn.ends + drawn.guides)])
    return [
        f"the hull was closed at x = {end:.4g}, though other lines run on to x = {reach:.4g}; "
        "if the hull does too, draw more stations there, or both profile and sheer"
        for end, reach in ((aft + 0.0, x.min()), (forward, x.max()))
        if abs(reach - end) > slack
    ]


def _lofted(
    sections: Sections, spans: Floats, drawn: Drawn, notices: list[str], *, smooth: bool
) -> Reading:
    y = np.concatenate([section[0].ravel() for section in sections.values()])
    hulls = [_of_one_hull(sections, *limits) for limits in pairwise(partings(spans))]
    added = [_overhangs(hull, span, drawn) for hull, span in zip(hulls, spans, strict=True)]
    if any(added):
        notices.append(Note("the hull's ends beyond the stations were shaped from the other lines"))
    elif drawn.ends or drawn.guides:
        notices.append(Note("the lines other than the stations were not used"))
    hulls = [dict(sorted((hull | more).items())) for hull, more in zip(hulls, added, strict=True)]

    lopsided = max(abs(s[0].min() + s[0].max()) for s in sections.values()) > 2e-3 * np.ptp(y)
    if len(hulls) == 1 and not lopsided:
        beside: list[str] = []
        halves = [half for x, s in hulls[0].items() if (half := _half(x, s, drawn.crown, beside))]
        if beside:
            notices.append(
                f"pieces beside the hull's outline were not used at x = {listed(beside)}; if the "
                "wrong piece was followed, delete the lines that are not the outline"
            )
        vertices, triangles, edge, _ = loft([half for half, _ in halves], smooth=smooth)
        decked = all(closed for half, closed in halves[1:-1] if half.points[:, 0].any())
        return Reading(vertices, triangles, tuple(notices), rim=None if decked else edge)
    sided = [[_both_sides(x, section) for x, section in hull.items()] for hull in hulls]
    solids = [loft_sides(hull, smooth=smooth, drawn=True) for hull in sided]
    solid = unite([*solids, *_cross_decks(sections, spans, solids, drawn.wet_deck)])
    tops = [
        (s.x, y, s.z[-1]) for hull in sided for s in hull for y in s.y[:, -1] if not np.isnan(y)
    ]
    rim = None if drawn.crown else np.reshape(tops, (-1, 3))
    return Reading(solid.vertices, solid.triangles, tuple(notices), rim=rim)


def _hull_spans(sections: Sections) -> Floats:
    """The y over which each hull lies, (hulls, 2), at the height at which most stand apart."""
    y, z = np.dstack(list(sections.values()))
    if not (np.ptp(y) and np.ptp(z)):
        raise InputError("the stations have no breadth or no depth; check them, or set bow and up")
    found = []
    for level in z.min() + np.ptp(z) * np.linspace(0.9, 0.35, 8):
        rise = np.where(z[1] == z[0], np.inf, z[1] - z[0])
        at_level = y[0] + (y[1] - y[0]) * (level - z[0]) / rise
        below = np.where(z < level, y, at_level)[:, z.min(axis=0) < level]
        found.append(merged_spans(below, 0.01 * np.ptp(y)))
    spans = max(found, key=len)
    if len(spans) == 2:  # or they are the two sides of one hull, which do not meet at its keel
        parting = partings(spans)[1]
        sides = [
            all(len(at) == 2 and at[0] < parting < at[1] for at in crossed(section))
            for section in sections.values()
        ]
        if np.mean(sides) > 0.5:
            return np.array([[spans[0, 0], spans[1, 1]]])
    return spans


def _of_one_hull(sections: Sections, right: float, left: float) -> Sections:
    own = {x: _between(s, right, left) for x, s in sections.items()}
    # A level piece between the limits is a part of the wet deck.
    own = {
        x: s
        for x, s in own.items()
        if s.size and (np.ptp(s[1]) > 1e-3 * np.ptp(s[0]) or not np.ptp(s[0]))
    }
    if len(own) < 2:
        raise InputError("each hull needs two stations or more; draw more of them")
    return own


def _between(section: Floats, right: float, left: float) -> Floats:
    """The segments between two limits of y. One that runs out is cut there, unless it is a deck."""
    y, (across, rise) = section[0], section[:, 1] - section[:, 0]
    within = (y > right) & (y < left)
    leaving = within.any(axis=0) & ~within.all(axis=0) & (np.abs(rise) > _LEVEL * np.abs(across))
    cut = y[:, leaving].clip(right, left)
    z = section[1][:, leaving] + (cut - y[:, leaving]) * rise[leaving] / across[leaving]
    return np.dstack([section[:, :, within.all(axis=0)], np.array([cut, z])])


def _overhangs(hull: Sections, span: Floats, drawn: Drawn) -> Sections:
    """More stations, where the other lines run on beyond the first and the last."""
    middle, reach = span.mean(), 0.6 * np.ptp(span)
    points = np.concatenate([np.zeros((0, 3)), *drawn.ends])
    points = points[np.abs(points[:, 1] - middle) < reach]
    lines, added = segments_of(drawn.ends + drawn.guides), {}
    for last, way in ((min(hull), -1), (max(hull), 1)):
        beyond = (way * (points[:, 0] - last)).max(initial=0)
        if beyond < 1e-3 * (max(hull) - min(hull)):
            continue
        for x in last + way * beyond * _INTO_AN_OVERHANG:
            aft, forward = lines[:, :, (lines[0, 0] < x) != (lines[0, 1] < x)].transpose(1, 0, 2)
            _, y, z = aft + (forward - aft) * (x - aft[0]) / (forward[0] - aft[0])
            y, z = y[np.abs(y - middle) < reach], z[np.abs(y - middle) < reach]
            if len(z) > 1 and np.ptp(z) > 1e-6 * reach:
                centre = (y.min() + y.max()) / 2
                side = np.unique(np.column_stack([z, np.abs(y - centre)]).round(6), axis=0)[:, ::-1]
                ring = np.vstack([side[::-1] * [-1, 1], side]) + [centre, 0]
                added[float(x)] = segments_of([ring])
    return added


def _half(
    x: float, section: Floats, crown: list[Floats], beside: list[str]
) -> tuple[Station, bool] | None:
    """The port side from the keel up, and whether a deck is drawn over it.

    The station is noted in `beside` if a piece of it, such as a bulwark's inside, is left out.
    """
    far = 2 * np.abs(section).max()
    if not np.ptp(section, axis=(1, 2)).any():
        return Station(x, np.array([[0, section[1, 0, 0]]] * 2), drawn=True), True
    lines = shapely.multilinestrings(section.transpose(2, 1, 0).round(9))
    port = shapely.get_parts(lines & shapely.box(0, -far, far, far))
    port = port[shapely.length(port) > 0]
    if not len(port):
        return None
    pieces = []
    for line in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(port))):
        piece = shapely.get_coordinates(line)
        piece[piece[:, 0] < 1e-6 * far, 0] = 0
        first, last = ((y > 0, z, y) for y, z in piece[[0, -1]])
        from_keel = (first[1:] <= last[1:]) if np.ptp(piece[:, 1]) > 1e-3 * far else first <= last
        pieces.append(piece if from_keel else piece[::-1])
    # The hull's own pieces stand one over another, as a bulb and the flare above it do.
    pieces.sort(key=lambda piece: (piece[0, 0] > 0, piece[0, 1]))
    points = pieces[0]
    inner_wall = (
        any(p[0, 1] < points[:, 1].mean() for p in pieces[1:]) or points[-1, 1] == points[0, 1]
    )
    if points[0, 0] > 0 and (inner_wall or points[0, 1] > points[:, 1].min()):
        raise InputError(
            f"the station at x = {x:g} is open on the centreline, as at a moonpool, and cannot be "
            "lofted; delete any second outline there, or export the hull as a mesh"
        )
    rest = pieces[1:]
    while rest:  # a curve that was cut from a mesh may have short breaks
        tail = points[-1]
        ways = [(n, p[::way]) for n, p in enumerate(rest) for way in (1, -1)]
        number, piece = min(ways, key=lambda way: np.hypot(*(way[1][0] - tail)))
        if np.hypot(*(piece[0] - tail)) < _BREAK * far or piece[:, 1].min() > tail[1] - 1e-4 * far:
            points = np.vstack([points, piece])
        else:
            beside.append(f"{round(x, 4):.4g}")
        del rest[number]
    station, closed = trace(x, points)
    steps = np.diff(station.points, axis=0) @ [1, 1j]
    corners = np.abs(np.angle(steps[1:] * steps[:-1].conj())) > _KNUCKLE
    station = replace(station, knuckles=tuple((corners.nonzero()[0] + 1).tolist()), drawn=True)
    tops = crossings(segments_of(crown)[::2], 0, x)
    if len(tops) and not closed:
        camber = float(tops[-1] - station.points[-1, 1])
        # A deck that lies below the sheer has bulwarks round it, or is a cockpit's sole.
        station, closed = replace(station, camber=max(0.0, camber)), camber > -0.01 * far
    return station, closed


def _both_sides(x: float, section: Floats) -> TwoSided:
    y, z = section
    heights, hair = np.unique(z.round(6)), 1e-5 * np.ptp(z)
    centre = y[z <= z.min() + hair].mean()
    sides = np.full((2, len(heights)), np.nan)
    for place, level in enumerate(heights.clip(z.min() + hair, z.max() - hair)):
        found = crossings(section, 1, level)
        if len(found) > 1:
            sides[:, place] = found[[0, -1]]
        elif len(found):
            sides[int(found[0] > centre), place] = found[0]
    if np.isnan(sides).any(axis=0).all():  # a hull's edge, seen beside a cross deck
        sides[:, 0] = centre
    return TwoSided(x, heights, sides)


def _cross_decks(
    sections: Sections, spans: Floats, hulls: list[Solid], wet_deck: list[Floats]
) -> list[Solid]:
    """From the middle of each hull to the next, wherever a station crosses between them."""
    bounds = bounds_of(np.concatenate([hull.bounds for hull in hulls]))
    found = []
    for parting, centres in zip(partings(spans)[1:-1], pairwise(spans.mean(axis=1)), strict=True):
        rows = {}
        for x, section in sections.items():
            under = crossings(section, 0, parting)
            top = under[-1] if len(under) > 1 else section[1].max()
            rows[x] = (*centres, under[0] if len(under) else np.nan, top)
        bridged = [x for x, row in rows.items() if not np.isnan(row[2])]
        for end in crossings(segments_of(wet_deck)[1::-1], 0, parting) if bridged else ():
            nearest = min(bridged, key=lambda x: abs(x - end))
            hair = np.copysign(1e-4 * np.ptp(bounds[:, 0]), end - np.mean(bridged))
            rows |= {end - hair: rows[nearest], end + hair: (np.nan,) * 4}
        slabs = Slabs(np.array(list(rows)), np.transpose(list(rows.values())))
        found += slabs.solids(bounds)
    return found
