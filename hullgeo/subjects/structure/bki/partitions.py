"""Watertight bulkheads and inner decks: Sections 7.B, 8.B.4, 10 and 11."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from hullgeo.base.workings.formulas import maximum, minimum, sqrt
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.bki.cargo_loads import under_cargo, with_points
from hullgeo.subjects.structure.bki.particulars import (
    RuleShip,
    tiers,
)
from hullgeo.subjects.structure.bki.sized_rows import (
    greatest,
    most_loaded,
    no_thinner,
    plated,
    stiffened,
    with_figure,
)
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.rule import Requirement
from hullgeo.subjects.structure.scantlings.survey import Partition

_COLLISION_FROM = 0.85  # of L


def bulkheads(ship: RuleShip) -> Iterator[Requirement]:
    """The collision bulkhead, and the worst of the others."""
    tight = [wall for wall in ship.survey.bulkheads if wall.watertight]
    across = [wall for wall in tight if wall.cutout.axis == 0]
    foremost = max(across, key=lambda wall: wall.cutout.at, default=None)
    collision = [wall for wall in across if "collision" in wall.name.casefold()]
    if not collision and foremost and ship.at(foremost.cutout.at) > _COLLISION_FROM:
        collision = [foremost]
    others = [wall for wall in tight if not any(wall is each for each in collision)]
    for walls, is_collision in ((collision, True), (others, False)):
        if walls:
            share = sum(wall.area for wall in walls) / sum(wall.area for wall in tight)
            pairs = [_bulkhead(ship, wall, is_collision, share) for wall in walls]
            plates, stiffeners = zip(*pairs, strict=True)
            plate, stress = most_loaded(plates), ship.metal.yield_stress
            thickness = formulas.bulkhead_plate(ship.spacing, plate.load, stress, is_collision)
            least = 6 * sqrt(formulas.MILD_STEEL / stress)
            yield no_thinner(replace(plate, required=thickness), least, "11.B.2")
            yield greatest(stiffeners)


def _bulkhead(
    ship: RuleShip, wall: Partition, collision: bool, share: float
) -> tuple[Requirement, Requirement]:
    """Its plating with the load on the lowest panel, and its stiffener as sized."""
    x, (foot, head) = float(wall.bounds[:, 0].mean()), wall.bounds[:, 2].tolist()
    deck, stress = ship.survey.deck_height(x), ship.metal.yield_stress
    water = (max(deck, head) if collision else deck) + 1
    name = "Collision bulkhead" if collision else "Bulkhead"
    unconfirmed, z = "" if collision else "its factor", min(foot + ship.spacing / 2, head)
    over_foot = ship.measured(water - foot, "h", f"Head over the foot of {wall.name}")
    load = 9.81 * (over_foot - min(ship.spacing / 2, head - foot))
    load = step(load, "p", "Load on its lowest panel", "kN/m²", "11.B.1")
    plate = Requirement(
        *(f"{name} plating", "plate", "bulkhead", "11.B.2", 0, load, x, z),
        spacing=ship.spacing,
        share=share,
        unconfirmed=unconfirmed,
    )
    row = replace(plate, member=f"{name} stiffener", kind="stiffener", clause="11.B.3")
    spans = tiers(foot, ship.survey.station(x).supports, min(head, max(deck, foot)))
    z, span = max(spans, key=lambda tier: round((water - tier[0]) * tier[1] ** 2, 9))
    load = 9.81 * ship.measured(water - z, "h", f"Head at the middle of the span on {wall.name}")
    span = ship.measured(span, "l", f"Worst span on {wall.name}")
    row = replace(row, load=load, z=z, span=span, on=plate.member)
    row = stiffened(row, formulas.bulkhead_factor(stress, collision), 1)
    return plate, with_figure(
        row, "required", step(row.required, "W", "Its modulus", "cm³", "11.B.3")
    )


def inner_decks(ship: RuleShip) -> Iterator[Requirement]:
    decks = ship.survey.inner_decks
    for deck in decks:
        x, z = float(deck.bounds[:, 0].mean()), float(deck.bounds[0, 2])
        over = [
            float(d.bounds[0, 2]) for d in decks if d.watertight and d.covers(*deck.bounds[:, 0])
        ]
        headroom = min([ship.survey.deck_height(x), *(top for top in over if top > z)]) - z
        stated = ship.stated("inner_deck_load", "pi", "Stated load on an inner deck", "kN/m²")
        static = stated or maximum(7 * ship.measured(headroom, "h", "Headroom"), 15)
        load = static * (1 + ship.acceleration(ship.at(x)))
        load = step(load, "p", "Load on the deck at sea", "kN/m²", "4.C.1")
        row = Requirement(
            *(f"{deck.name} plating", "plate", "inner_deck", "7.B.1", 0, load, x, z, ship.spacing),
            share=deck.area / sum(each.area for each in decks),
            unconfirmed="the load of an inner deck",
        )
        if not stated:
            row = row.assuming(f"an inner_deck_load of {static:.3g} kN/m² is assumed")
        if deck is ship.survey.inner_bottom:
            load = maximum(load, 10 * (ship.draft - ship.measured(z, "z", "Its height")))
            row = replace(row, member=names.INNER_BOTTOM, clause="8.B.4", load=load)
        row = with_points(ship, under_cargo(ship, row, deck), deck, is_stated=bool(stated))
        least = (5.5 + 0.02 * minimum(ship.length, 200)) * sqrt(ship.k)
        yield no_thinner(plated(row, 1.1, ship.k), least, row.clause, "its least thickness")
        if deck is not ship.survey.inner_bottom:
            stretches = ship.survey.stretches(deck)
            yield from beams_under(ship, row, deck.name, stretches, ship.k)
            row = replace(
                row, kind="girder", clause="10.B.4", on=row.member, spacing=ship.web_spacing
            )
            span = ship.between_pillars(stretches)
            yield stiffened(replace(row, member=f"{deck.name} transverse", span=span), 0.75, ship.k)
        elif ship.is_longitudinal:
            row = replace(row, kind="stiffener", clause="9.B.3", on=row.member)
            row = replace(row, member=names.LONGITUDINALS["inner bottom"], span=ship.web_spacing)
            yield stiffened(row, ship.longitudinal_factor, ship.k)


def beams_under(
    ship: RuleShip,
    plate: Requirement,
    name: str,
    stretches: Sequence[float],
    k: float,
    loads: tuple[float, float] | None = None,
) -> Iterator[Requirement]:
    """The beams and girders of a deck. `loads` are on each, if they differ from the plate's."""
    bay, share = ship.bays(stretches)
    on_beam, on_girder = loads or (plate.load, plate.load)
    beam = replace(plate, member=f"{name} beam", kind="stiffener", clause="10.B.1", on=plate.member)
    yield stiffened(replace(beam, span=bay, load=on_beam), 0.75, k)
    if share:
        girder = replace(beam, member=f"{name} girder", kind="girder", clause="10.B.4")
        girder = replace(girder, spacing=bay, span=ship.web_spacing, share=share * plate.share)
        yield stiffened(replace(girder, load=on_girder), 0.75, k)
