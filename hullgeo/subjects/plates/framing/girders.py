"""Where the keel and stem, the girders and the side stringers lie. Each is flat."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from hullgeo.geometry.arrays import Flags, Floats
from hullgeo.hulls.panels import ZONES, zone_numbers
from hullgeo.subjects.plates.framing.sizes import Sizes, web_of
from hullgeo.subjects.plates.framing.slices import Slicer, in_space
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import dividing
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END, KNUCKLE
from hullgeo.subjects.structure.scantlings.members import Member
from hullgeo.subjects.structure.scantlings.survey import Partition
from hullgeo.vessel.profiles import Profile

_LEAST_VEE = 0.05  # the y of the bottom's normal; a flatter bottom has no keel but its plating
_KEEL_SHARE, _LEAST_KEEL = 0.5, 0.1  # its depth: of the floors', and in m
_ASIDE = 1e-5  # m off the centreline, to be on one side's plating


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
    """The girders that were judged, and a keel and stem in each vee that has no centre girder."""
    found = [*_on_bottom(sizes, hull), *_under_decks(sizes, hull), *_under_inner_decks(sizes)]
    found = [*_keels(sizes, hull), *found, *_stringers(sizes, hull)]
    return tuple(girder for girder in found if girder.paths)


def _girder(member: Member, axis: int, at: float, paths: tuple[Floats, ...]) -> Girder:
    name, kind = member.need.member, "stringer" if axis == 2 else "girder"
    (depth, thickness), at = web_of(member), round(float(at), 6) + 0.0
    return Girder(name, name, kind, axis, at, thickness, depth, paths, member.profile)


def _on_bottom(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    for name in (names.CENTRE_GIRDER, names.SIDE_GIRDER):
        if member := sizes.first(name):
            need, steps = member.need, [0]
            if name == names.SIDE_GIRDER and not need.offsets:
                pairs = round(need.share / (1 - need.share))
                steps = [step for step in range(-pairs, pairs + 1) if step]
            centres = sizes.survey.hulls.mean(axis=1)
            for y in need.offsets or [y + n * need.spacing for y in centres for n in steps]:
                faces = _is_bottom if name == names.SIDE_GIRDER and need.offsets else _is_under
                yield _girder(member, 1, y, _paths(hull, 1, y + _ASIDE, faces))


def _is_bottom(normals: Floats) -> Flags:
    return np.asarray(zone_numbers(normals[:, 2]) == ZONES.index("bottom"))


def _is_under(normals: Floats) -> Flags:
    return (normals[:, 2] < -0.1) & (normals[:, 0] > -FACES_AN_END)


def _keels(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    """The rule's keel and stem. If it has none, they follow the floors."""
    floor = sizes.across("bottom", sizes.survey.built.moulded.midships, is_web=True)
    if not floor or names.CENTRE_GIRDER in sizes.members:
        return
    own, timber = sizes.first(names.KEEL_BAR), floor.profile if sizes.is_of_timber else None
    depth, thickness = web_of(own or floor)
    depth = depth if own else max(_KEEL_SHARE * depth, min(_LEAST_KEEL, depth))
    for y in (sizes.survey.hulls.mean(axis=1).round(6) + 0.0).tolist():
        if _is_vee(hull, y):
            paths = _paths(hull, 1, y + _ASIDE, lambda n: (n[:, 1] > _LEAST_VEE) & (n[:, 2] < 0.5))
            name = names.KEEL_BAR
            yield Girder(name, name, "keel", 1, y, thickness, depth, paths, timber)


def _is_vee(hull: Slicer, y: float) -> bool:
    """Whether the hull has a knuckle on the centreline, and not the facets of a tube."""
    length = 0.0
    for ring in hull.rings(1, y + _ASIDE):
        _, out, up = ring.normals.T
        length += np.diff(ring.girth) @ ((up < 0.5) & (out >= np.sin(np.radians(KNUCKLE / 2))))
    return bool(length > 0.02 * hull.solid.extent[0])


def _under_decks(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    if member := sizes.first(names.DECK_GIRDER):
        x, reach = sizes.survey.built.moulded.midships, 0.2 * sizes.survey.built.moulded.length
        walls = sizes.survey.station(x, (x - reach, x + reach)).walls
        for y in member.need.offsets or dividing(walls, sizes.scantlings.structure.girder_spacing):
            yield _girder(member, 1, y, _paths(hull, 1, y, lambda normals: normals[:, 2] > 0.7))


def _under_inner_decks(sizes: Sizes) -> Iterator[Girder]:
    walls = [wall for wall in sizes.survey.bulkheads if wall.cutout.axis == 1]
    for deck in sizes.survey.inner_decks:
        if not (member := sizes.first(f"{deck.name} girder")):
            continue
        (aft, right, _), (forward, left, _) = deck.bounds
        held = [w.cutout.at for w in walls if w.covers(aft, forward) and right < w.cutout.at < left]
        for y in dividing((right, *sorted(held), left), sizes.scantlings.structure.girder_spacing):
            line = deck.cutout.region & shapely.LineString([(aft, y), (forward, y)])
            runs = [shapely.get_coordinates(run) for run in shapely.get_parts(line) if run.length]
            paths = tuple(in_space(run, 2, deck.cutout.at) for run in runs)
            yield replace(_girder(member, 1, y, paths), under=deck)


def _stringers(sizes: Sizes, hull: Slicer) -> Iterator[Girder]:
    if member := sizes.first(names.SIDE_STRINGER):
        moulded = sizes.survey.built.moulded
        station = sizes.survey.station(moulded.midships)
        levels = np.add([station.bottom, *station.supports, station.deck], moulded.keel)
        most = sizes.scantlings.structure.stringer_spacing or member.need.spacing
        for z in member.need.offsets or dividing(levels, most):
            yield _girder(member, 2, z, _paths(hull, 2, z, lambda n: np.abs(n[:, 1]) > 0.3))


def _paths(
    hull: Slicer, axis: int, at: float, faces: Callable[[Floats], Flags]
) -> tuple[Floats, ...]:
    """The runs of a section that lie on the plating whose normals are chosen by `faces`."""
    return tuple(p if p[0, 0] <= p[-1, 0] else p[::-1] for p, _ in hull.paths(axis, at, faces))
