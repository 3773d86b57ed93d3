"""The framing of the bottom, the side and the strength deck: Sections 8 to 10."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from hullgeo.base.workings.formulas import either, maximum, minimum, sqrt
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.bki.cargo_loads import heaviest, under_cargo, with_points
from hullgeo.subjects.structure.bki.formulas import GIRDER, STIFFENER
from hullgeo.subjects.structure.bki.hull import with_deck_cargo, with_deck_points
from hullgeo.subjects.structure.bki.particulars import (
    AFT,
    FORWARD,
    MIDSHIPS,
    RuleShip,
    tiers,
)
from hullgeo.subjects.structure.bki.sized_rows import (
    greatest,
    most_loaded,
    stiffened,
)
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.cargo import BOTTOM
from hullgeo.subjects.structure.scantlings.rule import LONGITUDINALS, SHELL, Requirement

_FRAMES = {
    MIDSHIPS: (names.MAIN_FRAME, 0.55),
    AFT: ("Main frame, aft", 0.2),
    FORWARD: ("Main frame, forward", 0.25),
}  # each with its share of the side
_ONE_STRESS = "the stress that is left at the bottom is used for every longitudinal"
_CLEAR_OF_HATCHES = (
    "it is sized as a beam clear of the hatches, and not as the cantilever that it is beside one"
)


def bottom_framing(ship: RuleShip) -> Iterator[Requirement]:
    if ship.is_longitudinal:
        row = most_loaded(
            _longitudinal(ship, "bottom", ship.sea.bottom(at, STIFFENER), station.x, 0)
            for at, station in ship.stations.items()
        )
        row = with_points(ship, under_cargo(ship, row, BOTTOM), BOTTOM)
        yield stiffened(row, ship.longitudinal_factor, ship.k)
    spacing = ship.web_spacing if ship.is_longitudinal else ship.spacing
    if inner := ship.survey.inner_bottom:
        is_loaded = heaviest(ship, inner) or ship.cargo.points(inner)
        for row in _double_bottom(ship, float(inner.bounds[0, 2]), spacing):
            yield row.assuming("the size is by the breadth, not by the cargo") if is_loaded else row
        return
    station = ship.stations[MIDSHIPS]
    span = ship.measured(station.hull_breadth, "l", "Span, the breadth of the hull")
    depth = max(55 * station.hull_breadth - 45, 180) / 1000
    row = Requirement(
        names.BOTTOM_TRANSVERSE if ship.is_longitudinal else names.FLOOR,
        *("girder", "bottom", "8.A.1", 0),
        *(10 * ship.draft, station.x, 0, spacing, span),
        depth=depth,
        on=SHELL["bottom"],
        unconfirmed="its factor and depth",
        note=f"at least {1000 * depth:.0f} mm deep",
    )
    row = with_points(ship, under_cargo(ship, row, BOTTOM), BOTTOM)
    yield stiffened(row, 0.75, maximum(ship.k, 1))


def _double_bottom(ship: RuleShip, height: float, floor_spacing: float) -> Iterator[Requirement]:
    """The webs of a double bottom. Below the rule's height they are thicker; above, no thinner."""
    station, root = ship.stations[MIDSHIPS], sqrt(ship.k)
    breadth = station.hull_breadth
    rule_height = maximum(350 + 45 * ship.measured(breadth, "Bh", "Breadth of the hull"), 600)
    rule_height = step(rule_height, "h", "Rule height of the double bottom", "mm", "8.B.2")
    lowness = maximum(rule_height / (1000 * ship.measured(height, "ha", "Height as built")), 1)
    lowness = step(lowness, "r", "Factor for a lower one", "", "8.B.2")
    centre = either(rule_height <= 1200, rule_height / 100 + 1, rule_height / 120 + 3)
    least = step((5 + 0.03 * minimum(ship.length, 200)) * root, "tw", "Least web", "mm", "8.B")
    centre = step(maximum(lowness * centre * root, least), "tm", "Centre girder", "mm", "8.B.2")
    web = partial(
        Requirement,
        kind="web",
        zone="bottom",
        x=station.x,
        depth=height,
        on=SHELL["bottom"],
        unconfirmed="the double bottom's formulas",
    )
    low = f"the rule asks for a height of {rule_height:.0f} mm" if lowness > 1 else ""
    yield web(names.CENTRE_GIRDER, clause="8.B.2", required=centre, spacing=breadth, note=low)
    if pairs := sum(breadth / 2 > reach for reach in (4.5, 8, 10.5)):
        yield web(
            names.SIDE_GIRDER,
            clause="8.B.3",
            required=maximum(lowness * rule_height / 120 * root, least),
            spacing=breadth / (2 * pairs + 2),
            share=pairs / (pairs + 1),
            note=f"{pairs} on each side",
        )
    floor = maximum(minimum(centre - 2 * root, 16), least)
    yield web(names.PLATE_FLOOR, clause="8.B.6", required=floor, spacing=floor_spacing)


def _longitudinal(ship: RuleShip, zone: str, load: float, x: float, z: float) -> Requirement:
    return Requirement(
        *(LONGITUDINALS[zone], "stiffener", zone, "9.B.3", 0, load, x, z),
        *(ship.spacing, ship.web_spacing),
        on=SHELL[zone],
        unconfirmed=_ONE_STRESS,
    )


def side_framing(ship: RuleShip) -> Iterator[Requirement]:
    most = ship.given.stringer_spacing
    if ship.is_longitudinal:
        row = most_loaded(
            _longitudinal(ship, "side", ship.sea.side(at, z, STIFFENER), station.x, z)
            for at, station in ship.stations.items()
            for z in (
                step(ship.side_foot(at) + ship.spacing, "z", "Lowest longitudinal", "m"),
                step(maximum(ship.draft, ship.side_foot(at)), "z", "One at the waterline", "m"),
            )
        )
        yield stiffened(row, ship.longitudinal_factor, ship.k)
    else:
        brackets = ship.stated("bracket_factor", "cb", "Factor for brackets")
        factor = formulas.frame_factor(ship.length, brackets, ship.curve_factor)
        for at, (member, share) in _FRAMES.items():
            row = Requirement(member, "stiffener", "side", "9.A.2.1", 0, spacing=ship.spacing)
            yield _up_the_side(ship, replace(row, share=share), at, factor, most)
    row = Requirement(names.WEB_FRAME, "girder", "side", "9.A.5.3", 0, spacing=ship.web_spacing)
    yield _up_the_side(ship, row, MIDSHIPS, 0.55, None)

    station = ship.stations[MIDSHIPS]
    bays = list(tiers(station.bottom, station.supports, station.deck, most))
    held = [(z + span / 2, span) for z, span in bays[:-1]]
    held = [(z, span) for z, span in held if all(abs(z - at) > 1e-6 for at in station.supports)]
    if held and not ship.is_longitudinal:
        row = replace(row, member=names.SIDE_STRINGER, x=station.x, span=ship.web_spacing)
        row = replace(row, on=SHELL["side"], unconfirmed="its factor")
        yield greatest(
            stiffened(
                replace(row, load=ship.sea.side(MIDSHIPS, z, GIRDER), z=z, spacing=span),
                0.55,
                ship.k,
            )
            for z, span in ship.spans("the side that it bears", held)
        )


def _up_the_side(
    ship: RuleShip, row: Requirement, at: float, factor: float, most: float | None
) -> Requirement:
    """Size a frame for its worst span between the bottom, the watertight decks and the deck."""
    station, f = ship.stations[at], GIRDER if row.kind == "girder" else STIFFENER
    row = replace(row, x=station.x, on=SHELL["side"])
    spans = tiers(station.bottom, station.supports, station.deck, most)
    return greatest(
        stiffened(replace(row, load=ship.sea.side(at, z, f), z=z, span=span), factor, ship.k)
        for z, span in ship.spans(f"the frame at {at:g} L", spans)
    )


def deck_framing(ship: RuleShip) -> Iterator[Requirement]:
    """The deck's framing. Beams lie on girders, and girders on full-breadth transverses."""
    stretches, frames, webs = ship.stations[MIDSHIPS].stretches, ship.spacing, ship.web_spacing
    bay, on_girders = ship.bays(stretches)

    def loaded(row: Requirement, at: float) -> Requirement:
        f, there = GIRDER if row.kind == "girder" else STIFFENER, ship.stations[at]
        load = ship.sea.strength_deck(at, ship.deck_at(at), f)
        row = replace(row, load=load, x=there.x, z=there.deck, on=SHELL["deck"])
        return with_deck_points(ship, with_deck_cargo(ship, row, at))

    def worst(row: Requirement) -> Requirement:
        return most_loaded(loaded(row, at) for at in ship.stations)

    beam = Requirement(names.DECK_BEAM, "stiffener", "deck", "10.B.1", 0, spacing=frames, span=bay)
    girder = Requirement(names.DECK_GIRDER, "girder", "deck", "10.B.4", 0, spacing=bay, span=webs)
    beam = worst(beam)
    if ship.is_longitudinal:
        row = _longitudinal(ship, "deck", beam.load, beam.x, beam.z)
        row = replace(row, note=beam.note, assumed=beam.assumed, lacks=beam.lacks)
        yield stiffened(row, ship.longitudinal_factor, ship.k)
    else:
        yield stiffened(beam, 0.75, ship.k)
        if on_girders:
            yield stiffened(worst(replace(girder, share=on_girders)), 0.75, ship.k)
    clear = ship.between_pillars(stretches)
    transverse = replace(girder, member=names.DECK_TRANSVERSE, spacing=webs, span=clear)
    transverse = stiffened(loaded(transverse, MIDSHIPS), 0.75, ship.k)
    yield transverse.assuming(_CLEAR_OF_HATCHES) if ship.has_hatches else transverse
