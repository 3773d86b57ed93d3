"""The paths of the longitudinals.

Those of a strake share its width evenly, so they are as fair as its edges. As the strake narrows,
each ends at the first frame from which its neighbours are near enough without it.
One that a stem or a rake cuts off while it is still needed runs on as far as there is room.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats, Indices
from hullgeo.geometry.spans import runs_of
from hullgeo.subjects.plates.cut_parts import Side
from hullgeo.subjects.plates.framing.bars import side_of, square_to, tangents, unit, with_side
from hullgeo.subjects.plates.framing.shares import share_width
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.strakes import Shell, Strip
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.vessel.profiles import Profile

_ELBOW_ROOM = 0.02  # m between a longitudinal and one on the plating that faces it
_SAME_POINT = 0.002  # m


@dataclass(frozen=True, eq=False)
class Longitudinal:
    """A `member` whose foot runs from aft along `path`, (points, 3), on the moulded surface.

    Its web stands along the unit vectors `web`. `name` is as "Bottom L2 P".
    """

    name: str
    member: str
    zone: str
    side: Side
    profile: Profile
    path: Floats
    web: Floats


def lay_longitudinals(
    sizes: Sizes, shell: Shell, stations: Sequence[Station]
) -> tuple[Longitudinal, ...]:
    """Every longitudinal, numbered outward on the bottom and the deck, and upward on the side."""
    if not any(sizes.longitudinal(zone) for zone in ("bottom", "side", "deck")):
        return ()
    found: list[Longitudinal] = []
    for strake in shell.strakes([station.x for station in stations]):
        zones = Counter[str]()
        for strip in strake:
            zones[strip.zone] += round(1000 * strip.width)
        zone = max(zones, key=zones.__getitem__)
        if len(strake) > 1 and (member := sizes.longitudinal(zone)):
            found += _on_strake(strake, zone, member, shell.hull, stations)
    named, counts = [], Counter[tuple[str, str]]()
    for each in sorted(found, key=_order):
        counts[each.zone, each.side] += 1
        number = counts[each.zone, each.side]
        label = f"LC{number}" if each.side == "centre" else f"L{number}"
        named.append(replace(each, name=with_side(f"{each.zone.capitalize()} {label}", each.side)))
    return tuple(named)


def _order(each: Longitudinal) -> tuple[str, float, float]:
    x, y, z = each.path.T
    place = np.interp(x.mean(), x, z) if each.zone == "side" else np.abs(y).max()
    return each.zone, round(float(place), 3), round(float(x[0]), 3)


def _on_strake(
    strake: list[Strip], zone: str, member: Member, hull: Slicer, stations: Sequence[Station]
) -> Iterator[Longitudinal]:
    profile, spacing = member.profile, member.need.spacing
    assert profile
    x, widths = np.array([(strip.x, strip.width) for strip in strake]).T
    girths, is_needed = share_width(strake, spacing)
    rows = np.array([_in_ship(*each) for each in zip(strake, girths.T, strict=True)])
    clear = np.minimum(girths, widths - girths) > profile.depth / 1000 + _ELBOW_ROOM / 2
    has_room = clear & _has_room(rows, profile, hull).T
    frames = {station.x: station for station in stations}
    at_frames = np.isin(x, list(frames)).nonzero()[0]
    for line, needed, room in zip(rows.transpose(1, 0, 2), is_needed, has_room, strict=True):
        for first, last in _stretches(needed, room, at_frames):
            if x[last] - x[first] < spacing / 2:
                continue
            run = _without_doubles(line[first : last + 1])
            for end in (first, last):
                run = _finished(run[::-1], frames.get(x[end]), profile, hull)
            path = run[:, :3]
            web = square_to(run[:, 3:], tangents(path))
            yield Longitudinal("", member.need.member, zone, side_of(path[:, 1]), profile, path, web)


def _stretches(needed: Flags, room: Flags, frames: Indices) -> Indices:
    """The first and last point of each stretch. It runs on to a frame if there is room."""
    is_there = needed & room
    bounds = np.unique([0, *frames, len(room) - 1])
    steps = is_there[1:] & is_there[:-1]
    for first, last in pairwise(bounds):
        bay = slice(first, last + 1)
        if needed[bay].any() and room[bay].all():
            steps[first:last] = True
    return runs_of(steps)


def _in_ship(strip: Strip, girths: Floats) -> Floats:
    """A row for each girth: the point, and the inward normal."""
    points, normals = strip.at((girths / strip.width).clip(1e-6, 1 - 1e-6))
    return np.hstack([np.insert(points, 0, strip.x, axis=1), -normals])


def _has_room(rows: Floats, profile: Profile, hull: Slicer) -> Flags:
    """Whether there is room, at each point of each section, for this profile and one facing it."""
    room = np.zeros(rows.shape[:2], bool)
    beyond = rows[..., 1:3] + (profile.depth / 500 + _ELBOW_ROOM) * unit(rows[..., 4:])
    for number, x in enumerate(rows[:, 0, 0] if rows.size else ()):
        room[number] = shapely.contains_xy(hull.region(0, float(x)), *beyond[number].T)
    return room


def _without_doubles(run: Floats) -> Floats:
    """A run's rows, of a point and its normal, with one row for points that nearly coincide."""
    group = np.append(0, np.diff(run[:, 0]) > _SAME_POINT).cumsum()
    rows = np.array([run[group == number].mean(axis=0) for number in range(group[-1] + 1)])
    rows[[0, -1]] = run[[0, -1]]
    return rows


def _finished(run: Floats, frame: Station | None, profile: Profile, hull: Slicer) -> Floats:
    """The run with its last end carried through its frame, or up to the plating that it meets."""
    heading, normal = unit(run[-1, :3] - run[-2, :3]), run[-1, 3:]
    web = square_to(normal, heading)
    half = max(profile.breadth, profile.web / 2) / 1000
    corners = np.array(
        [
            up * web + out * np.cross(heading, web)
            for up in (2e-4, profile.depth / 1000)
            for out in (-half, half)
        ]
    )
    if frame:
        lag = -(corners[:, 0] * np.sign(heading[0])).min()
        more = (frame.thickness / 2000 + lag) / abs(heading[0])
    else:
        back = min(4 * profile.depth / 1000, np.ptp(run[:, 0]) / 2)
        starts = run[-1, :3] - back * heading + corners
        to_any, to_end = (hull.reach(starts, heading, facing) - back for facing in (0.3, 0.8))
        more = to_any if to_end < min(1, to_any + 0.05) else min(to_any, 0.0)
    end = run[-1] + np.append(more * heading, np.zeros(3))
    before = (end[0] - run[:, 0]) * np.sign(heading[0]) > _SAME_POINT
    return np.vstack([run[before], end])
