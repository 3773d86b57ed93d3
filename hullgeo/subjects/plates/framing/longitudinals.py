"""The paths of the longitudinals.

Those of a strake share its width evenly, so they are as fair as its edges. As the strake narrows,
each ends at the first frame from which its neighbours are near enough without it.
One that a stem or a rake cuts off while it is still needed runs on as far as there is room.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.plates.cut_parts import Side
from hullgeo.subjects.plates.framing.bars import side_of, square_to, tangents, unit, with_side
from hullgeo.subjects.plates.framing.shares import share_width, stretches
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.strakes import Shell, Strip
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.vessel.profiles import Profile

_ELBOW_ROOM = 0.02  # m between a longitudinal and one on the plating that faces it
_SAME_POINT = _OFF_THE_SHELL = 0.002  # m
_STEP = 0.04  # m


@dataclass(frozen=True, eq=False)
class Longitudinal:
    """A `member` whose foot runs from aft along `path`, (points, 3), on the moulded surface.

    Its web stands along the unit vectors `web`. `name` is as "Bottom L2 P". It `has_free_end` if
    it ends neither at a frame nor at a transom.
    """

    name: str
    member: str
    zone: str
    side: Side
    profile: Profile
    path: Floats
    web: Floats
    has_free_end: bool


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
            found += _on_strake(strake, zone, member, shell, stations)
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
    strake: list[Strip], zone: str, member: Member, shell: Shell, stations: Sequence[Station]
) -> Iterator[Longitudinal]:
    profile, spacing, hull = member.profile, member.need.spacing, shell.hull
    assert profile
    x, widths = np.array([(strip.x, strip.width) for strip in strake]).T
    girths, is_needed = share_width(strake, spacing)
    rows = np.array([_in_ship(*each) for each in zip(strake, girths.T, strict=True)])
    clear = np.minimum(girths, widths - girths) > profile.depth / 1000 + _ELBOW_ROOM / 2
    clear &= np.diff(girths, axis=0).min(axis=0, initial=1) > profile.breadth / 1000 + _ELBOW_ROOM
    has_room = clear & _has_room(rows, profile, shell).T
    frames = {station.x: station for station in stations}
    at_frames = np.isin(x, list(frames)).nonzero()[0]
    found = stretches(strake, girths, is_needed, has_room, at_frames, spacing)
    for line, own in zip(rows.transpose(1, 0, 2), found, strict=True):
        for first, last in own:
            if x[last] - x[first] < spacing / 2:
                continue
            run = _without_doubles(line[first : last + 1])
            is_free = False
            for end in (first, last):
                run = _finished(run[::-1], frames.get(x[end]), profile, hull)
                is_free |= x[end] not in frames and _to_plating(run, profile, hull)[1] > _STEP
            path = run[:, :3]
            web, side = square_to(run[:, 3:], tangents(path)), side_of(path[:, 1])
            yield Longitudinal("", member.need.member, zone, side, profile, path, web, is_free)


def _in_ship(strip: Strip, girths: Floats) -> Floats:
    """A row for each girth: the point, and the inward normal."""
    points, normals = strip.at((girths / strip.width).clip(1e-6, 1 - 1e-6))
    return np.hstack([np.insert(points, 0, strip.x, axis=1), -normals])


def _has_room(rows: Floats, profile: Profile, shell: Shell) -> Flags:
    """Whether there is room, at each point of each section, for this profile and one facing it."""
    room = np.zeros(rows.shape[:2], bool)
    beyond = rows[..., 1:3] + (profile.depth / 500 + _ELBOW_ROOM) * unit(rows[..., 4:])
    for number, x in enumerate(rows[:, 0, 0] if rows.size else ()):
        room[number] = shapely.contains_xy(shell.hull.region(0, float(x)), *beyond[number].T)
    for girder in (each for each in shell.girders if each.kind == "keel"):
        foot = rows[..., 1] - girder.at
        top = np.sign(foot) * (foot + profile.depth / 1000 * rows[..., 4])
        is_vee = (np.abs(rows[..., 4]) > 0.05) & (rows[..., 5] > -0.7)
        room &= ~is_vee | (top > profile.breadth / 1000 + _ELBOW_ROOM)
    return room


def _without_doubles(run: Floats) -> Floats:
    """A run's rows, of a point and its normal, with one row for points that nearly coincide."""
    group = np.append(0, np.diff(run[:, 0]) > _SAME_POINT).cumsum()
    rows = np.array([run[group == number].mean(axis=0) for number in range(group[-1] + 1)])
    rows[[0, -1]] = run[[0, -1]]
    return rows


def _finished(run: Floats, frame: Station | None, profile: Profile, hull: Slicer) -> Floats:
    """The run with its last end carried through its frame, or up to the plating that it meets."""
    if frame:
        heading, corners = _end_of(run, profile)
        lag = -(corners[:, 0] * np.sign(heading[0])).min()
        return _moved_on(run, (frame.thickness / 2000 + lag) / abs(heading[0]))
    while (more := _room_ahead(run, profile, hull)) > 2 * _STEP:
        run = _moved_on(run, _STEP)
        edge = hull.region(0, float(run[-1, 0])).boundary
        run[-1, 1:3] = shapely.shortest_line(edge, shapely.Point(run[-1, 1:3])).coords[0]
    return _moved_on(run, more)


def _end_of(run: Floats, profile: Profile) -> tuple[Floats, Floats]:
    """A run's last heading, and the corners of its square end, from its last point."""
    heading = unit(run[-1, :3] - run[-2, :3])
    web, half = square_to(run[-1, 3:], heading), max(profile.breadth, profile.web / 2) / 1000
    ups, outs = (_OFF_THE_SHELL, profile.depth / 1000), (-half, half)
    return heading, np.array(
        [up * web + out * np.cross(heading, web) for up in ups for out in outs]
    )


def _room_ahead(run: Floats, profile: Profile, hull: Slicer) -> float:
    """How far a run is from a transom that is near; or less than 0, if it cuts other plating."""
    to_any, to_end = _to_plating(run, profile, hull)
    return to_any if to_end < min(1, to_any + _STEP) else min(to_any, 0.0)


def _to_plating(run: Floats, profile: Profile, hull: Slicer) -> tuple[float, float]:
    """How far ahead a run would meet any plating, and a transom or a bow plate."""
    heading, corners = _end_of(run, profile)
    back = min(4 * profile.depth / 1000, np.ptp(run[:, 0]) / 2)
    starts, (x, y, _) = run[-1, :3] - back * heading + corners, np.abs(hull.normals.T)
    is_end = x > np.maximum(3 * y, FACES_AN_END)
    return hull.reach(starts, heading, x >= 0) - back, hull.reach(starts, heading, is_end) - back


def _moved_on(run: Floats, distance: float) -> Floats:
    heading = unit(run[-1, :3] - run[-2, :3])
    end = run[-1] + np.append(distance * heading, np.zeros(3))
    return np.vstack([run[(end[0] - run[:, 0]) * np.sign(heading[0]) > _SAME_POINT], end])
