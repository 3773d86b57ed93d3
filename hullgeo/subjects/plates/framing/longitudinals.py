"""The paths of the longitudinals.

Those of a strake share its width evenly, so they are as fair as its edges. As the strake narrows,
each ends at the first frame from which its neighbours are near enough without it.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.geometry.spans import runs_of
from hullgeo.subjects.plates.cut_parts import Side
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.strakes import Shell, Strip
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.vessel.profiles import Profile

_STIFF_FOLD = 12  # degrees; a chine that folds less holds up no plating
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


def side_of(y: Floats) -> Side:
    """The side on which something with these y lies."""
    middle = (y.min() + y.max()) / 2
    return "port" if middle > 1e-3 else "starboard" if middle < -1e-3 else "centre"


def with_side(name: str, side: Side) -> str:
    return name + {"port": " P", "starboard": " S", "centre": ""}[side]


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
    assert member.profile
    x, widths = np.array([(strip.x, strip.width) for strip in strake]).T
    is_soft = np.median([strip.folds for strip in strake], axis=0) < _STIFF_FOLD
    shares, needed_over = _shares(widths.max(), member.need.spacing, is_soft)
    points, normals = np.array([_in_ship(strip, shares) for strip in strake]).transpose(1, 2, 0, 3)
    frames = {station.x: station for station in stations}
    bounds = np.unique([0, *np.isin(x, list(frames)).nonzero()[0], len(x) - 1])
    bays = [slice(first, last + 1) for first, last in zip(bounds, bounds[1:], strict=False)]
    has_room = _has_room(points, normals, member.profile, hull)
    for path, normal, least, room in zip(points, normals, needed_over, has_room, strict=True):
        is_there = np.array([widths[bay].max() > least + 1e-6 and room[bay].all() for bay in bays])
        for first, last in bounds[runs_of(is_there)]:
            if x[last] - x[first] < member.need.spacing / 2:
                continue
            run = _without_doubles(np.hstack([path, -normal])[first : last + 1])
            for end in (first, last):
                run = _finished(run[::-1], frames.get(x[end]), member.profile, hull)
            line, tangent = run[:, :3], _unit(np.gradient(run[:, :3], run[:, 0], axis=0))
            web = _unit(run[:, 3:] - tangent * (run[:, 3:] * tangent).sum(axis=1, keepdims=True))
            side = side_of(line[:, 1])
            yield Longitudinal("", member.need.member, zone, side, member.profile, line, web)


def _in_ship(strip: Strip, shares: Floats) -> tuple[Floats, Floats]:
    points, normals = strip.at(shares)
    return np.insert(points, 0, strip.x, axis=1), normals


def _shares(width: float, spacing: float, is_soft: Flags) -> tuple[Floats, Floats]:
    """The longitudinals' shares of a strake's width, and the width over which each is needed.

    A panel runs on over a soft edge, so only half a panel is left there.
    """
    halves = is_soft / 2
    count = max(ceil(width / spacing - 1 + halves.sum() - 1e-6), int(is_soft.all()))
    shares = (np.arange(count) + 1 - halves[0]) / (count + 1 - halves.sum())
    needed_over, left = np.zeros(count), list(range(count))

    def widest(numbers: list[int]) -> float:
        gaps = np.diff([0, *shares[numbers], 1])
        gaps[0] *= 1 + is_soft[0]
        gaps[-1] *= 1 + is_soft[1]
        return float(gaps.max())

    while left:  # They go in pairs, so that a deck's are the same on both sides.
        trials = [[n for n in left if n not in (k, count - 1 - k)] for k in left]
        rest = min(trials, key=lambda numbers: round(widest(numbers), 9))
        needed_over[[n for n in left if n not in rest]] = spacing / widest(rest)
        left = rest
    return shares, needed_over


def _has_room(points: Floats, normals: Floats, profile: Profile, hull: Slicer) -> Flags:
    """Whether there is room, at each point of each path, for this profile and one that faces it."""
    room = np.zeros(points.shape[:2], bool)
    beyond = points[..., 1:] - (profile.depth / 500 + _ELBOW_ROOM) * _unit(normals[..., 1:])
    for number, x in enumerate(points[0, :, 0] if len(points) else ()):
        room[:, number] = shapely.contains_xy(hull.region(0, float(x)), *beyond[:, number].T)
    return room


def _without_doubles(run: Floats) -> Floats:
    """A run's rows, of a point and its normal, with one row for points that nearly coincide."""
    group = np.append(0, np.diff(run[:, 0]) > _SAME_POINT).cumsum()
    rows = np.array([run[group == number].mean(axis=0) for number in range(group[-1] + 1)])
    rows[[0, -1]] = run[[0, -1]]
    return rows


def _finished(run: Floats, frame: Station | None, profile: Profile, hull: Slicer) -> Floats:
    """The run with its last end carried through its frame, or up to the plating that it meets."""
    heading, normal = _unit(run[-1, :3] - run[-2, :3]), run[-1, 3:]
    web = _unit(normal - heading * (normal @ heading))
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
        more = hull.reach(run[-1, :3] - back * heading + corners, heading) - back
        more = more if more < 1 else 0.0
    end = run[-1] + np.append(more * heading, np.zeros(3))
    before = (end[0] - run[:, 0]) * np.sign(heading[0]) > _SAME_POINT
    return np.vstack([run[before], end])


def _unit(vectors: Floats) -> Floats:
    return np.asarray(vectors / (np.linalg.norm(vectors, axis=-1, keepdims=True) + 1e-300))
