"""Sorting parts and profiles into the views of the assembly drawing, so that none hides another."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from hullgeo.geometry.arrays import Floats
from hullgeo.subjects.plates.cut_parts import CutPart
from hullgeo.subjects.plates.nesting.job import CutJob
from hullgeo.subjects.plates.nesting.sheet_drawing import tag
from hullgeo.vessel.vessel import Vessel

_ZONES = ("side", "bottom", "deck")
_SEEN = 0.55  # a part is shown along each axis on which this share of its area projects
_HIDDEN = 0.2  # a part of which more is covered goes to a further view
_NEAR = 0.1  # m: transverse members this near to one another share a view
_STEP = 0.15  # m between the points of a bent part's edge


@dataclass(frozen=True, eq=False)
class Member:
    """A part's rings, or a profile's path, in the ship, with its number and side as its `tag`."""

    tag: str
    curves: list[Floats]
    is_profile: bool = False

    @cached_property
    def bounds(self) -> Floats:
        return np.array([self.curves[0].min(axis=0), self.curves[0].max(axis=0)])

    @property
    def middle(self) -> Floats:
        return np.asarray(self.bounds.mean(axis=0))

    @property
    def is_transverse(self) -> bool:
        length, *across = np.ptp(self.bounds, axis=0)
        return bool(length < 0.4 * max(across))

    def region(self, axis: int) -> Any:
        """What its outline covers when it is seen along an axis."""
        if self.is_profile:
            return shapely.Polygon()
        outer, *holes = (seen_along(ring, axis) for ring in self.curves)
        whole = shapely.Polygon(outer, holes)
        return shapely.make_valid(whole, method="structure", keep_collapsed=False)


@dataclass
class View:
    """Members seen along an `axis`. `key` is the word of its title, or "" for a frame's."""

    key: str
    axis: int
    members: list[Member] = field(default_factory=list)
    is_one_of_several: bool = False


def seen_along(points: Floats, axis: int) -> Floats:
    """Points in the ship as they are seen from aft, from starboard or from above."""
    return np.delete(points, axis, axis=-1) * (1 if axis else [-1, 1])


def sort_into_views(vessel: Vessel, job: CutJob) -> tuple[list[View], list[View]]:
    """The views along her length, and those across her. Every member is in one at least."""
    keys = [f"{zone}_{what}_view" for what in ("plating", "framing") for zone in _ZONES]
    groups: dict[str, list[Member]] = {key: [] for key in (*keys, "end_plating_view", "")}
    for number, part in job.parts.items():
        member = Member(tag(vessel, number, part.side), _rings_in_ship(part))
        for key in _keys_of(vessel, part, member, is_plating=number <= job.plating):
            groups[key].append(member)
    for number, run in job.runs.items():
        member, web = Member(tag(vessel, number, run.side), [run.path], True), run.web
        across, up = np.abs(web[..., 1]).mean(), np.mean(web[..., 2])
        zone = "side" if across > abs(up) else "bottom" if up > 0 else "deck"
        groups["" if member.is_transverse else f"{zone}_framing_view"].append(member)
    along = [view for key in keys for view in _layers(key, 1 if "side" in key else 2, groups[key])]
    ends = [
        View("end_plating_view", 0, cluster) for cluster in _clusters(groups["end_plating_view"], 0)
    ]
    frames = [View("", 0, cluster) for cluster in _clusters(groups[""], 0.5)]
    return along, sorted([*ends, *frames], key=lambda view: round(view.members[0].middle[0], 2))


def _keys_of(vessel: Vessel, part: CutPart, member: Member, *, is_plating: bool) -> Iterator[str]:
    a, b, c = part.placement.in_ship[part.placement.triangles].swapaxes(0, 1)
    normals = np.cross(b - a, c - a)
    shares = np.abs(normals).sum(axis=0) / np.linalg.norm(normals, axis=1).sum()
    if shares.argmax() == 0 or (member.is_transverse and not is_plating):
        yield "end_plating_view" if is_plating else ""
        return
    what, least = "plating" if is_plating else "framing", min(_SEEN, shares.max())
    is_low = member.middle[2] < (vessel.datum.keel + vessel.datum.deck) / 2
    is_bottom = part.kind == "shell" if is_plating else is_low
    if shares[1] >= least:
        yield f"side_{what}_view"
    if shares[2] >= least or not is_plating:  # a girder's edge shows how far out it stands
        yield f"{'bottom' if is_bottom else 'deck'}_{what}_view"


def _rings_in_ship(part: CutPart) -> list[Floats]:
    flat, in_ship = part.placement.flat @ [1, 1j], part.placement.in_ship
    terms = np.column_stack([part.placement.flat, np.ones(len(flat))])
    plane = np.linalg.lstsq(terms, in_ship)[0]
    if np.abs(terms @ plane - in_ship).max() < 1e-3:
        rings = shapely.get_rings(part.outline)
        return [shapely.get_coordinates(ring) @ plane[:2] + plane[2] for ring in rings]
    triangles = part.placement.triangles
    shapes = shapely.polygons(part.placement.flat[triangles])
    triangles, shapes = (each[shapely.area(shapes) > 1e-10] for each in (triangles, shapes))
    tree, curves = shapely.STRtree(shapes), []
    for ring in shapely.get_rings(part.outline.simplify(2e-3).segmentize(_STEP)):
        points = shapely.get_coordinates(ring)
        corners = triangles[tree.nearest(shapely.points(points))]
        to_corners = flat[corners] - (points @ [1, 1j])[:, None]
        weights = (np.roll(to_corners, -1, 1).conj() * np.roll(to_corners, -2, 1)).imag.clip(0)
        weights /= weights.sum(axis=1, keepdims=True)
        curves.append(np.einsum("pc,pck->pk", weights, in_ship[corners]))
    return curves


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
