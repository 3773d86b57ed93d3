"""Where the keel and stem, the girders and the side stringers lie. Each is flat."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import ceil

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.subjects.plates.framing.sizes import Sizes, web_of
from hullgeo.subjects.plates.framing.slices import Slicer, in_space
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.survey import Partition
from hullgeo.vessel.profiles import Profile

KEEL = "Keel"
_LEAST_VEE = 0.05  # the y of the bottom's normal; a flatter bottom has no keel but its plating
_LEAST_KEEL = 0.1  # m deep


@dataclass(frozen=True, eq=False)
class Girder:
    """A plate of `thickness` mm, about the plane where the coordinate `axis` is `at`.

    It stands `depth` m from its `paths`, each (points, 3), which lie on the moulded surface.
    `profile` has its flange. `kind` is "keel", "girder" or "stringer".
    """

    name: str
    member: str
    kind: str
    axis: int
    at: float
    thickness: float
    depth: float
    paths: tuple[Floats, ...]
    profile: Profile | None = None
    under: Partition | None = None  # the inner deck that it holds up


def lay_girders(sizes: Sizes, hull: Slicer) -> tuple[Girder, ...]:
    found = (*_keels(sizes, hull), *_under_decks(sizes, hull), *_under_inner_decks(sizes), *_stringers(sizes, hull))
    return tuple(girder for girder in found if girder.paths)


def _keels(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    """The girders of a double bottom; or else a keel and stem, of the floors' size, in a vee."""
    survey, floor = (
        sizes.survey,
        sizes.across("bottom", sizes.survey.built.moulded.midships, is_web=True),
    )
    centre, side = sizes.first(names.CENTRE_GIRDER), sizes.first(names.SIDE_GIRDER)
    for y in survey.hulls.mean(axis=1).round(6).tolist():
        if centre:
            places = [(centre, y)]
            if side:
                pairs = round(side.need.share / (1 - side.need.share))
                places += [(side, y + n * side.need.spacing) for n in range(-pairs, pairs + 1) if n]
            for member, at in places:
                paths, name = _paths(hull, 1, at, lambda n: n[:, 2] < -0.1), member.need.member
                depth, thickness = web_of(member)
                yield Girder(name, name, "girder", 1, at, thickness, depth, paths, member.profile)
        elif floor and _is_vee(hull, y):
            depth, thickness = web_of(floor)
            paths = _paths(hull, 1, y + 1e-5, lambda n: (n[:, 1] > _LEAST_VEE) & (n[:, 2] < 0.5))
            depth = max(0.75 * depth, _LEAST_KEEL)
            yield Girder(KEEL, KEEL, "keel", 1, y, thickness, depth, paths)


def _is_vee(hull: Slicer, y: float) -> bool:
    """Whether the hull has a crease on the centreline, and not the facets of a tube."""
    for ring in hull.rings(1, y + 1e-5):
        if ring.normals[ring.normals[:, 2] < 0.5, 1].max(initial=0) > 0.25:
            return True
    return False


def _under_decks(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    if not (member := sizes.first(names.DECK_GIRDER)):
        return
    moulded, name = sizes.survey.built.moulded, member.need.member
    reach = 0.2 * moulded.length
    station = sizes.survey.station(moulded.midships, moulded.midships + np.array([-reach, reach]))
    depth, thickness = web_of(member)
    for y in dividing(station.walls, member.need.spacing):
        paths = _paths(hull, 1, y, lambda normals: normals[:, 2] > 0.7)
        yield Girder(name, name, "girder", 1, y, thickness, depth, paths, member.profile)


def _under_inner_decks(sizes: Sizes) -> Iterator[Girder]:
    walls = [wall for wall in sizes.survey.bulkheads if wall.cutout.axis == 1]
    for deck in sizes.survey.inner_decks:
        if not (member := sizes.first(f"{deck.name} girder")):
            continue
        (aft, right, _), (forward, left, _) = deck.bounds
        held = [w.cutout.at for w in walls if w.covers(aft, forward) and right < w.cutout.at < left]
        name, (depth, thickness) = member.need.member, web_of(member)
        most = max(member.need.spacing, sizes.scantlings.structure.girder_spacing)
        for y in dividing((right, *sorted(held), left), most):
            line = deck.cutout.region & shapely.LineString([(aft, y), (forward, y)])
            runs = [shapely.get_coordinates(run) for run in shapely.get_parts(line) if run.length]
            paths = tuple(in_space(run, 2, deck.cutout.at) for run in runs)
            yield Girder(name, name, "girder", 1, y, thickness, depth, paths, member.profile, deck)


def _stringers(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    if not (member := sizes.first(names.SIDE_STRINGER)):
        return
    moulded, name = sizes.survey.built.moulded, member.need.member
    station, (depth, thickness) = sizes.survey.station(moulded.midships), web_of(member)
    most = sizes.scantlings.structure.stringer_spacing or member.need.spacing
    for height in dividing((station.bottom, *station.supports, station.deck), most):
        z = height + moulded.keel
        paths = _paths(hull, 2, z, lambda normals: np.abs(normals[:, 1]) > 0.3)
        yield Girder(name, name, "stringer", 2, z, thickness, depth, paths, member.profile)


def dividing(walls: tuple[float, ...], most: float) -> list[float]:
    """The places that divide each space between the walls evenly, in spans of up to `most`."""
    return [
        round(float(at), 6) + 0.0
        for low, high in pairwise(walls)
        for at in np.linspace(low, high, max(ceil((high - low) / most - 1e-4), 1) + 1)[1:-1]
    ]


def _paths(
    hull: Slicer, axis: int, at: float, faces: Callable[[Floats], Flags]
) -> tuple[Floats, ...]:
    """The runs of a section that lie on the plating whose normals are chosen by `faces`."""
    return tuple(p if p[0, 0] <= p[-1, 0] else p[::-1] for p, _ in hull.paths(axis, at, faces))
