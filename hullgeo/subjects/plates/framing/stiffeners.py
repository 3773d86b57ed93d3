"""The stiffeners of bulkheads, transoms, superstructures and deckhouses."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from hullgeo.geometry.arrays import Flags, Floats, unit_rows
from hullgeo.geometry.booleans import intersect, subtract
from hullgeo.geometry.solid import Solid, box
from hullgeo.geometry.spans import merged_spans
from hullgeo.subjects.plates.cut_parts import ProfileRun
from hullgeo.subjects.plates.framing.bars import side_of, square_to, tangents, turned_to
from hullgeo.subjects.plates.framing.layout import Layout
from hullgeo.subjects.plates.framing.obstacles import Obstacles
from hullgeo.subjects.plates.framing.plates import Plate
from hullgeo.subjects.plates.framing.sizes import Sizes
from hullgeo.subjects.plates.framing.slices import Slicer, in_space
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.girths import dividing, uprights
from hullgeo.subjects.structure.scantlings.knuckles import FACES_AN_END
from hullgeo.subjects.structure.scantlings.members import Member

_ROOF = 0.7  # the z of a roof's normal
Faces = Callable[[Floats], Flags]


def on_bulkhead(plate: Plate, layout: Layout, placed: Obstacles) -> Iterator[ProfileRun]:
    """Upright stiffeners on a bulkhead's marked face."""
    sizes = layout.sizes
    member = sizes.first(plate.member.replace("plating", "stiffener"))
    if not (member and member.profile):
        return
    face, web = plate.faces[plate.facing > 0], plate.facing * np.eye(3)[plate.axis]
    for at, foot, head in uprights(plate.region, member.need.spacing):
        path = in_space(np.array([(at, foot), (at, head)]), plate.axis, face)
        run = run_of(f"{plate.name} stiffener", member, sizes, path, web[None])
        yield from placed.fit(run, layout.shell.hull.solid)


def on_ends(layout: Layout, placed: Obstacles) -> Iterator[ProfileRun]:
    """Upright stiffeners on a transom or a bow plate. If none is sized, they are side frames."""
    sizes, hull = layout.sizes, layout.shell.hull
    for way, word in ((-1, names.TRANSOM), (1, names.BOW)):
        x, faces = float(hull.solid.bounds[int(way > 0), 0]), _facing(way)
        own = sizes.first(f"{word} stiffener")
        frames = [sizes.across("side", x, is_web=is_web) for is_web in (False, True)]
        if not (member := own or frames[0] or frames[1]):
            continue
        spacing = (own or sizes.longitudinal("side") or member).need.spacing
        for y in _across(hull, faces, spacing):
            for path, normals in hull.paths(1, y, faces):
                if np.ptp(path[:, 2]) > spacing:
                    run = run_of(f"{word} stiffener", member, sizes, path, -normals)
                    yield from placed.fit(run, hull.solid)


def _facing(way: int) -> Faces:
    return lambda normals: way * normals[:, 0] > FACES_AN_END


def in_houses(sizes: Sizes) -> Iterator[ProfileRun]:
    """The girders, beams and wall stiffeners of each superstructure and deckhouse."""
    survey, built = sizes.survey, sizes.survey.built
    deck = sizes.plating(names.SHELL["deck"], "deck") / 1000
    under = [built.girder, built.girder.moved((0, 0, deck))]
    raised = subtract(built.body, under) if survey.superstructures else None
    for part in survey.superstructures if raised else ():
        assert raised
        low, high = raised.bounds + [[-1], [1]]
        aft = part.aft if part.walls[0] else low[0]
        forward = part.forward if part.walls[1] else high[0]
        if solid := intersect(raised, box((aft, *low[1:]), (forward, *high[1:]))):
            yield from _in_house(part.name, solid, sizes)
            under += _plated(solid, part.name, "superstructure", sizes)
    houses = zip(survey.listed_houses, built.houses, strict=True)
    for house, whole in sorted(houses, key=lambda each: each[1].bounds[0, 2]):
        if solid := subtract(whole, under):
            yield from _in_house(house.name, solid, sizes)
        under += _plated(whole, house.name, "deckhouse", sizes)


def _plated(solid: Solid, name: str, zone: str, sizes: Sizes) -> list[Solid]:
    """A house, with what the plating of its top and its ends takes up."""
    top = sizes.plating(f"{name} top", zone) / 1000
    end = max(sizes.plating(f"{name} {word}", zone) for word in ("front", "wall", "end")) / 1000
    return [solid, *(solid.moved((x, 0, z)) for x in (-end, end) for z in (0, top))]


def _in_house(name: str, solid: Solid, sizes: Sizes) -> Iterator[ProfileRun]:
    house, placed = Slicer(solid), Obstacles((), ())
    aft_wall = ("wall stiffener", "end stiffener")
    rows: list[tuple[tuple[str, ...], int, Faces]] = [
        (("girder",), 1, lambda n: n[:, 2] > _ROOF),
        (("beam",), 0, lambda n: n[:, 2] > _ROOF),
        (("wall stiffener", "frame"), 0, lambda n: _is_wall(n) & (abs(n[:, 1]) >= abs(n[:, 0]))),
        (("front stiffener", *aft_wall), 1, lambda n: _is_wall(n) & (n[:, 0] > abs(n[:, 1]))),
        (aft_wall, 1, lambda n: _is_wall(n) & (-n[:, 0] > abs(n[:, 1]))),
    ]
    for words, axis, faces in rows:
        member = sizes.first(*(f"{name} {word}" for word in words))
        for at in _across(house, faces, member.need.spacing, axis) if member else ():
            assert member
            for path, normals in house.paths(axis, at, faces):
                if np.linalg.norm(path[-1] - path[0]) > 0.1:
                    run = run_of(member.need.member, member, sizes, path, -normals)
                    yield from placed.fit(run, solid)


def _is_wall(normals: Floats) -> Flags:
    return np.abs(normals[:, 2]) <= _ROOF


def _across(solid: Slicer, faces: Faces, spacing: float, axis: int = 1) -> list[float]:
    """The places that divide the chosen faces evenly along an axis."""
    chosen = faces(solid.normals) & (solid.areas > 1e-6)
    spans = merged_spans(np.array([solid.low[axis, chosen], solid.high[axis, chosen]]), 1e-6)
    return [at for span in spans for at in dividing(tuple(span), spacing)]


def run_of(name: str, member: Member, sizes: Sizes, path: Floats, webs: Floats) -> ProfileRun:
    """A run along a path, whose pieces have these `webs`. Its flange points inboard or forward."""
    assert member.profile
    steps = np.diff(path, axis=0)
    is_long = np.linalg.norm(steps, axis=1) > 1e-4
    path, webs = path[np.append(True, is_long)], webs[is_long]
    web = unit_rows(np.vstack([webs[:1], webs]) + np.vstack([webs, webs[-1:]]))
    side, web = side_of(path[:, 1]), square_to(web, tangents(path))
    density = sizes.density_of(member.need.member)
    run = ProfileRun(name, member.need.member, side, density, member.profile, path, web)
    return turned_to(run, np.array([1, -1 if side == "port" else 1, 0]))
