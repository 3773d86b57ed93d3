"""Superstructures and deckhouses: Section 16."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from hullgeo.base.workings.formulas import maximum, minimum, sqrt
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.bki.formulas import GIRDER, PLATE, STIFFENER
from hullgeo.subjects.structure.bki.particulars import (
    Metal,
    RuleShip,
)
from hullgeo.subjects.structure.bki.partitions import beams_under
from hullgeo.subjects.structure.bki.sized_rows import (
    most_loaded,
    no_thinner,
    plated,
    stiffened,
)
from hullgeo.subjects.structure.scantlings.rule import Requirement, is_steel
from hullgeo.subjects.structure.scantlings.survey import Erection
from hullgeo.vessel.structure import Structure

_TALLEST_TIER = 3.5  # m; a taller house is taken to have decks inside it
_OF_WALLS = "the loads and factors of walls"


def superstructures(ship: RuleShip) -> Iterator[Requirement]:
    parts = ship.survey.superstructures
    total, least = _area_of(parts), 0.8 * formulas.least_shell(ship.length, ship.k)
    for part in parts:
        x = max(part.aft, part.forward, key=lambda x: ship.sea.cf(ship.at(x)))
        floor, at = (
            ship.measured(part.floor, "zf", f"Height of the floor of {part.name}"),
            ship.at(x),
        )
        z = step(floor + ship.spacing / 2, "z", "Middle of the lowest panel", "m")
        side = Requirement(
            *(f"{part.name} side", "plate", "superstructure", "16.B.1", 0, ship.sea.side(at, z)),
            *(x, z, ship.spacing),
            share=2 * part.length * part.height / total,
            unconfirmed="its factor",
        )
        yield no_thinner(plated(side, 1.21, ship.k), least, "16.B.1", "its least thickness")
        height = ship.measured(part.height, "l", f"Span, the height of {part.name}")
        z = step(floor + height / 2, "z", "Middle of the span", "m")
        frame = Requirement(
            *(f"{part.name} frame", "stiffener", "superstructure", "9.A.3.2", 0),
            *(ship.sea.side(at, z, STIFFENER), x, z, ship.spacing, height, side.share),
            on=side.member,
        )
        yield stiffened(frame, 0.55 * ship.curve_factor, ship.k)
        ends = [("aft", part.aft), ("front", part.forward)]
        if faces := [face for face, has_wall in zip(ends, part.walls, strict=True) if has_wall]:
            share = len(faces) * part.breadth * part.height / total
            yield from _walls(ship, part, "superstructure", "end", faces, share, ship.k)
        yield from _roof(ship, part, "superstructure", total, ship.k)


def house_metal(ship: RuleShip, density: float) -> Metal | None:
    """The metal of the deckhouses. A metal other than the hull's has its usual strength."""
    own = ship.given.deckhouse_material
    if own is None or (is_steel(own) and is_steel(density)) or own == density:
        return ship.metal
    return Metal.of(own, Structure(), ship.page)


def deckhouses(ship: RuleShip, metal: Metal) -> Iterator[Requirement]:
    houses = ship.survey.deckhouses
    total = _area_of(houses)
    for house in houses:
        end, sides = house.breadth * house.height, 2 * house.length * house.height
        front = [("front", house.forward)]
        others = [("side", house.aft), ("side", house.forward), ("aft", house.aft)]
        yield from _walls(ship, house, "deckhouse", "front", front, end / total, metal.k)
        yield from _walls(ship, house, "deckhouse", "wall", others, (end + sides) / total, metal.k)
        yield from _roof(ship, house, "deckhouse", total, metal.k)


def _area_of(parts: Sequence[Erection]) -> float:
    return sum(
        (2 * part.length + sum(part.walls) * part.breadth) * part.height
        + part.length * part.breadth
        for part in parts
    )


def _walls(
    ship: RuleShip,
    part: Erection,
    zone: str,
    word: str,
    faces: Sequence[tuple[str, float]],
    share: float,
    k: float,
) -> Iterator[Requirement]:
    """The plating and stiffeners of the worst of the `faces`, each given as a facing and an x."""
    span = part.height / ceil(part.height / _TALLEST_TIER)
    z = ship.measured(part.floor + span / 2, "z", f"Middle of the walls of {part.name}")
    narrowness, block = _narrowness(ship, part), minimum(ship.block, 0.8)
    row = Requirement(f"{part.name} {word}", "plate", zone, "16.C.3", 0, z=z, spacing=ship.spacing)
    row = replace(row, share=share, unconfirmed=_OF_WALLS)
    loads = [
        (ship.sea.wall(way, part.tier, ship.at(x), z, narrowness, block), x) for way, x in faces
    ]
    plate = plated(most_loaded(replace(row, load=load, x=x) for load, x in loads), 0.9, k)
    least = ((5 if part.tier == 1 else 4) + minimum(ship.length, 300) / 100) * sqrt(k)
    yield no_thinner(plate, maximum(least, 5), "16.C.3", _OF_WALLS)
    stiffener = replace(plate, member=f"{row.member} stiffener", kind="stiffener", on=row.member)
    span = maximum(ship.measured(span, "l", f"Height of a tier of {part.name}"), 2)
    yield stiffened(replace(stiffener, span=span), 0.35, k)


def _narrowness(ship: RuleShip, part: Erection) -> float:
    share = part.breadth / max(part.ship_breadth, part.breadth)
    return ship.page.given(share, "β", f"Breadth of {part.name} over the ship's there")


def _roof(
    ship: RuleShip, part: Erection, zone: str, total: float, k: float
) -> Iterator[Requirement]:
    x = max(part.aft, part.forward, key=lambda x: ship.sea.cd(ship.at(x)))
    is_forecastle = not part.walls[1]
    narrowness = None if is_forecastle else _narrowness(ship, part)
    roof = ship.measured(part.roof, "z", f"Height of the top of {part.name}")
    load, on_beam, on_girder = (
        ship.sea.upper_deck(ship.at(x), roof, f, narrowness) for f in (PLATE, STIFFENER, GIRDER)
    )
    row = Requirement(
        *(f"{part.name} top", "plate", zone, "16.B.2", 0, load, x, part.roof, ship.spacing),
        share=part.length * part.breadth / total,
        unconfirmed="the least loads of upper decks",
    )
    least = (5.5 + 0.02 * minimum(ship.length, 200)) * sqrt(k) if zone == "superstructure" else 5
    yield no_thinner(plated(row, 1.21, k), least, "16.B.2", "its least thickness")
    yield from beams_under(ship, row, part.name, [part.breadth], k, (on_beam, on_girder))
