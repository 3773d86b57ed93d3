"""Sorting parts and profiles into the views of the assembly drawing, so that none hides another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import shapely

from hullgeo.subjects.plates.cut_parts import CutPart
from hullgeo.subjects.plates.nesting.jig import station_names
from hullgeo.subjects.plates.nesting.job import CutJob
from hullgeo.subjects.plates.nesting.members import Member, rings_in_ship, seen_along
from hullgeo.subjects.plates.nesting.sheet_drawing import tag
from hullgeo.vessel.vessel import Vessel

_ZONES = ("side", "bottom", "deck")
_SEEN = 0.55  # a part is shown along each axis on which this share of its area projects
_VEE = 0.15  # a vee bottom with this share is in the profile too, or that would have a gap
_HIDDEN = 0.2  # a part of which more is covered goes to a further view
_NEAR = 0.1  # m: transverse members this near to one another share a view


@dataclass
class View:
    """Members seen along an `axis`. `key` is the word of its title, or "" for a frame's."""

    key: str
    axis: int
    members: list[Member] = field(default_factory=list)
    is_one_of_several: bool = False
    x: float = 0.0  # of a view across her


def sort_into_views(vessel: Vessel, job: CutJob) -> tuple[list[View], list[View]]:
    """The views along her length, and those across her. Every member is in one at least."""
    keys = [f"{zone}_{what}_view" for what in ("plating", "framing") for zone in _ZONES]
    groups: dict[str, list[Member]] = {key: [] for key in (*keys, "end_plating_view", "")}
    for number, part in job.parts.items():
        member = Member(tag(vessel, number, part.side), rings_in_ship(part))
        for key in _keys_of(vessel, part, member, is_plating=number <= job.plating):
            groups[key].append(member)
    across = [
        View(key, 0, cluster, x=float(np.median([member.middle[0] for member in cluster])))
        for key, shrink in (("end_plating_view", 0.0), ("", 0.5))
        for cluster in _clusters(groups[key], shrink)
    ]
    frames, top = list(station_names(vessel)), vessel.body.bounds[1, 2]
    for number, run in job.runs.items():
        member = Member(tag(vessel, number, run.side), [run.path], is_profile=True)
        forward, aside, upward = np.abs(run.web).reshape(-1, 3).mean(axis=0)
        is_on_wall, is_in_hull = forward > 0.6, member.bounds[1, 2] < top + _NEAR
        is_across = member.is_transverse and (is_on_wall or is_in_hull)
        if not (is_across and _join(across, member, frames, is_on_wall)):
            zone = "side" if aside > upward else "bottom" if run.web[..., 2].sum() > 0 else "deck"
            groups[f"{zone}_framing_view"].append(member)
    along = [view for key in keys for view in _layers(key, 1 if "side" in key else 2, groups[key])]
    return along, sorted(across, key=lambda view: round(view.x, 2))


def _join(views: list[View], profile: Member, frames: list[float], is_on_wall: bool) -> bool:
    """Add a transverse profile to the view of the end, the bulkhead or the frame that it is on."""
    x, is_raked = float(profile.middle[0]), np.ptp(profile.bounds[:, 0]) > 0.01
    for view in sorted(views, key=lambda view: (bool(view.key) != is_raked, abs(view.x - x))):
        ends = np.array([member.bounds[:, 0] for member in view.members if not member.is_profile])
        aft, forward = (ends.min(), ends.max()) if view.key else (view.x, view.x)
        if (is_on_wall or not view.key) and aft - _NEAR < x < forward + _NEAR:
            view.members.append(profile)
            return True
    if is_on_wall or any(abs(x - frame) < _NEAR / 2 for frame in frames):
        views.append(View("", 0, [profile], x=x))
        return True
    return False


def _keys_of(vessel: Vessel, part: CutPart, member: Member, *, is_plating: bool) -> Iterator[str]:
    a, b, c = part.placement.in_ship[part.placement.triangles].swapaxes(0, 1)
    normals = np.cross(b - a, c - a)
    shares = np.abs(normals).sum(axis=0) / np.linalg.norm(normals, axis=1).sum()
    if shares.argmax() == 0 or (member.is_transverse and not is_plating):
        yield "end_plating_view" if is_plating else ""
        return
    what, least = "plating" if is_plating else "framing", min(_SEEN, shares.max())
    is_low = member.middle[2] < (vessel.datum.keel + vessel.datum.deck) / 2
    is_bottom = part.kind == "shell" if is_plating else is_low or part.kind == "keel"
    if shares[1] >= least or (is_plating and is_bottom and shares[1] >= _VEE):
        yield f"side_{what}_view"
    if shares[2] >= least or not is_plating:  # a girder's edge shows how far out it stands
        yield f"{'bottom' if is_bottom else 'deck'}_{what}_view"


def _layers(key: str, axis: int, members: Sequence[Member]) -> list[View]:
    """As many views as it takes. In profile, a member and its mirror image are drawn as one."""
    if axis == 1:
        twins: list[list[Member]] = []
        for member in members:
            if twin := next((each for each in twins if _are_twins(each, member)), None):
                twin.append(member)
            else:
                twins.append([member])
        members = [replace(two[0], tag=", ".join(each.tag for each in two)) for two in twins]
    views: list[View] = []
    covered: list[list[Any]] = []
    for member in sorted(members, key=lambda m: -abs(m.middle[1]) if axis == 1 else m.middle[2]):
        region = member.region(axis)
        if member.is_profile:
            region = shapely.LineString(seen_along(member.curves[0], axis)).buffer(0.01, 1)
        free = (n for n, others in enumerate(covered) if not _is_hidden(region, member, others))
        if (place := next(free, len(views))) == len(views):
            views.append(View(key, axis))
            covered.append([])
        views[place].members.append(member)
        covered[place].append((region, member.is_profile))
    return [replace(view, is_one_of_several=len(views) > 1) for view in views]


def _is_hidden(region: Any, member: Member, others: list[Any]) -> bool:
    alike = np.array([other for other, is_profile in others if is_profile == member.is_profile])
    near = alike[shapely.intersects(region, alike)] if len(alike) else []
    return bool(len(near) and shapely.area(region & near).sum() > _HIDDEN * region.area + 1e-4)


def _are_twins(found: list[Member], member: Member) -> bool:
    mirrored = found[0].bounds * [1, -1, 1]
    return (
        len(found) == 1
        and found[0].is_profile == member.is_profile
        and bool(np.abs(np.sort(mirrored, axis=0) - member.bounds).max() < 0.01)
        and bool(member.bounds[0, 1] * member.bounds[1, 1] > -0.01)
    )


def _clusters(members: Sequence[Member], shrink: float) -> list[list[Member]]:
    """Members whose ranges of x meet, each range shrunk at both ends by a share of its length."""
    inward = np.array([[1 - shrink, shrink], [shrink, 1 - shrink]])
    spans = {member: inward @ member.bounds[:, 0] for member in members}
    clusters: list[list[Member]] = []
    end = -np.inf
    for member in sorted(members, key=lambda member: round(spans[member][0], 6)):
        if spans[member][0] > end + _NEAR:
            clusters.append([])
        clusters[-1].append(member)
        end = max(end, spans[member][1])
    return clusters
