"""A section's plates and stiffeners as strips, and where its longitudinals stand."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.rule import LONGITUDINALS, Place
from hullgeo.vessel.profiles import Profile


@dataclass(frozen=True)
class Strip:
    """Plate of one `thickness` in mm through `points`, (N, 2), with the hull's inside to its left.

    Its `zone` is empty if it is a part of a stiffener.
    """

    member: str
    zone: str
    thickness: float
    points: Floats


def longitudinals(strip: Strip, members: Mapping[str, Member], joints: Floats) -> Iterator[Strip]:
    """The longitudinals of a strip: evenly spaced, as few as allowed, and none at a joint."""
    zone = "inner bottom" if strip.member == names.INNER_BOTTOM else strip.zone
    member = members.get(LONGITUDINALS.get(zone, ""))
    if not (member and member.profile):
        return
    steps = np.diff(strip.points, axis=0)
    girth = np.append(0, np.hypot(*steps.T).cumsum())
    bays = ceil(girth[-1] / member.need.spacing - 1e-6)
    for at in girth[-1] * np.arange(1, bays) / bays:
        piece = int(girth.searchsorted(at)) - 1
        along = steps[piece] / np.hypot(*steps[piece])
        foot = strip.points[piece] + (at - girth[piece]) * along
        if (np.hypot(*(joints - foot).T) < member.need.spacing / 5).any():
            continue
        inward = np.array([-along[1], along[0]])
        foot = foot + inward * strip.thickness / 2000
        yield from stiffener_strips(member.need.member, member.profile, foot, inward)


def stiffener_strips(name: str, profile: Profile, foot: Floats, inward: Floats) -> Iterator[Strip]:
    """A profile that stands on a point. An angle's flange turns down, or else to the centreline."""
    web_top = foot + inward * (profile.depth - profile.flange) / 1000
    web, across = np.array([foot, web_top]), np.array([inward[1], -inward[0]])
    if profile.is_top_hat:
        for side in (-1, 1):
            out = side * (profile.breadth - profile.flange) / 2000
            yield Strip(name, "", profile.web / 2, web + out * across)
    else:
        yield Strip(name, "", profile.web, web)
    if profile.flange:
        away = across[1] if abs(across[1]) > 0.7 else across[0] * foot[0]
        across *= -1 if away > 0 else 1
        is_centred = profile.is_built_up or profile.is_top_hat
        start = -(profile.breadth if is_centred else profile.web) / 2
        middle = web_top + inward * profile.flange / 2000
        ends = middle + np.outer([start, start + profile.breadth], across) / 1000
        yield Strip(name, "", profile.flange, ends)


def placed_strips(places: Sequence[Place], members: Mapping[str, Member]) -> Iterator[Strip]:
    """The members that a rule has laid out itself."""
    for place in places:
        if (member := members.get(place.member)) and member.profile:
            foot = place.foot + place.inward * members[member.need.on].thickness / 2000
            yield from stiffener_strips(place.member, member.profile, foot, place.inward)


def keel_strips(keel: Member, shell: Sequence[Strip]) -> Iterator[Strip]:
    """The keel bar of each hull, which stands on the lowest point of its centreline."""
    points = np.concatenate([strip.points for strip in shell if strip.zone])
    for y in keel.need.offsets:
        if (on := points[np.abs(points[:, 0] - y) < 1e-5]).size:
            foot = on[on[:, 1].argmin()]
            yield Strip(keel.need.member, "", keel.thickness, foot + [[0, 0], [0, keel.need.depth]])
