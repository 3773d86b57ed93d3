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

from hullgeo.geometry.arrays import Floats
from hullgeo.geometry.spans import runs_of
from hullgeo.subjects.plates.cut_parts import Side
from hullgeo.subjects.plates.framing.bars import side_of, square_to, tangents, with_side
from hullgeo.subjects.plates.framing.ends import (
    ELBOW_ROOM,
    finished,
    has_room,
    meets_an_end,
    without_doubles,
)
from hullgeo.subjects.plates.framing.shares import share_width, stretches
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer
from hullgeo.subjects.plates.framing.stations import Station
from hullgeo.subjects.plates.framing.strakes import Shell, Strip
from hullgeo.subjects.structure.scantlings.girths import dividing
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.vessel.profiles import Profile

_AT_A_FRAME = 1e-3  # m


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
    sizes: Sizes, shell: Shell, hull: Slicer, stations: Sequence[Station]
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
            found += _on_strake(strake, zone, member, shell, hull, stations)
    found += _under_inner_bottom(sizes, shell, hull, stations)
    named, counts = [], Counter[tuple[str, str]]()
    for each in sorted(found, key=_order):
        counts[each.zone, each.side] += 1
        number = counts[each.zone, each.side]
        label = f"LC{number}" if each.side == "centre" else f"L{number}"
        named.append(replace(each, name=with_side(f"{each.zone.capitalize()} {label}", each.side)))
    return tuple(named)


def _under_inner_bottom(
    sizes: Sizes, shell: Shell, hull: Slicer, stations: Sequence[Station]
) -> Iterator[Longitudinal]:
    """Straight lines between the girders, over the frames that have room for two profiles."""
    deck, member = sizes.survey.inner_bottom, sizes.longitudinal("inner bottom")
    if not (deck and member and (profile := member.profile)):
        return
    (aft, right, _), (forward, left, _), z = *deck.bounds, deck.cutout.at
    held = [
        plane.at
        for plane, reach in shell.plates
        if plane.axis == 1 and (reach or plane.region.bounds[1] < z) and right < plane.at < left
    ]
    frames = {s.x: s.thickness / 2000 for s in stations if aft < s.x < forward}
    x, beyond = np.array(sorted({aft: 0.0, forward: 0.0, **frames}.items())).T
    along, below = np.linspace(x[:-1], x[1:], 9), z - profile.depth / 400 - ELBOW_ROOM
    inside = (hull.region(2, below) & deck.cutout.region).buffer(1e-6)
    for y in dividing(sorted([right, *held, left]), member.need.spacing):
        sides = y + np.array([-1, 1])[:, None, None] * (profile.breadth / 1000 + ELBOW_ROOM)
        for first, last in runs_of(shapely.contains_xy(inside, along, sides).all(axis=(0, 1))):
            ends = x[first] - beyond[first], x[last] + beyond[last]
            path, web = np.array([(end, y, z) for end in ends]), np.array([(0.0, 0, -1)] * 2)
            side = side_of(path[:, 1])
            yield Longitudinal(
                "", member.need.member, "inner bottom", side, profile, path, web, False
            )


def _order(each: Longitudinal) -> tuple[str, float, float]:
    x, y, z = each.path.T
    place = np.interp(x.mean(), x, z) if each.zone == "side" else np.abs(y).max()
    return each.zone, round(float(place), 3), round(float(x[0]), 3)


def _on_strake(
    strake: list[Strip],
    zone: str,
    member: Member,
    shell: Shell,
    hull: Slicer,
    stations: Sequence[Station],
) -> Iterator[Longitudinal]:
    profile, spacing = member.profile, member.need.spacing
    assert profile
    x, widths = np.array([(strip.x, strip.width) for strip in strake]).T
    girths, is_needed = share_width(strake, spacing)
    rows = np.array([_in_ship(*each) for each in zip(strake, girths.T, strict=True)])
    clear = np.minimum(girths, widths - girths) > profile.depth / 1000 + ELBOW_ROOM / 2
    clear &= np.diff(girths, axis=0).min(axis=0, initial=1) > profile.breadth / 1000 + ELBOW_ROOM
    room = clear & has_room(rows, profile, shell, hull).T
    at_frames = np.isin(x, [station.x for station in stations]).nonzero()[0]
    found = stretches(strake, girths, is_needed, room, at_frames, spacing)
    for line, own in zip(rows.transpose(1, 0, 2), found, strict=True):
        for first, last in own:
            if x[last] - x[first] < spacing / 2:
                continue
            run = without_doubles(line[first : last + 1])
            is_free = False
            for end in (first, last):
                frame = next((s for s in stations if abs(s.x - x[end]) < _AT_A_FRAME), None)
                # Where the strake ends too, the next strake's longitudinals meet the other face.
                run = finished(run[::-1], frame, profile, hull, butts=end in (0, len(x) - 1))
                is_free |= not (frame or meets_an_end(run, profile, hull))
            path = run[:, :3]
            web, side = square_to(run[:, 3:], tangents(path)), side_of(path[:, 1])
            yield Longitudinal("", member.need.member, zone, side, profile, path, web, is_free)


def _in_ship(strip: Strip, girths: Floats) -> Floats:
    """A row for each girth: the point, and the inward normal."""
    points, normals = strip.at((girths / strip.width).clip(1e-6, 1 - 1e-6))
    return np.hstack([np.insert(points, 0, strip.x, axis=1), -normals])
