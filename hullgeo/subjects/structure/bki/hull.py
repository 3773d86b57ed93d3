"""The plating of the shell and the strength deck: Sections 6 and 7."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from hullgeo.base.workings.formulas import maximum, minimum
from hullgeo.base.workings.page import step
from hullgeo.subjects.structure.bki import formulas
from hullgeo.subjects.structure.bki.cargo_loads import heaviest, under_cargo, with_points
from hullgeo.subjects.structure.bki.formulas import PLATE
from hullgeo.subjects.structure.bki.particulars import (
    MIDSHIPS,
    RuleShip,
)
from hullgeo.subjects.structure.bki.sized_rows import (
    greatest,
    no_thinner,
    plated,
    with_figure,
)
from hullgeo.subjects.structure.scantlings import rule as names
from hullgeo.subjects.structure.scantlings.cargo import BOTTOM, DECK
from hullgeo.subjects.structure.scantlings.rule import SHELL, Requirement

_AT_THE_ENDS = 1.21
_LONGITUDINAL_FRAMING = 0.83


def hull_plates(ship: RuleShip, at_least: Mapping[str, float]) -> Iterator[Requirement]:
    least, rows = formulas.least_shell(ship.length, ship.k), {}
    panels = [*bottom_panels(ship), *_under_hold_cargo(ship)]
    rows["bottom"] = with_points(ship, no_thinner(greatest(panels), least, "6.B.3"), BOTTOM)
    rows["side"] = _side_plating(ship)
    least = formulas.least_deck(ship.length, ship.k)
    rows["deck"] = no_thinner(greatest(_deck_panels(ship)), least, "7.A.6", "its least thickness")
    rows["deck"] = with_deck_points(ship, rows["deck"])
    for zone, thickness in at_least.items():
        raised = no_thinner(rows[zone], thickness, "5.C.2", "what the hull girder needs")
        if thickness > rows[zone].required:
            ends = f"{rows[zone].required:.2f} mm"
            note = f"the hull girder governs amidships, and it may taper to {ends} at the ends"
            raised = replace(raised, note=note)
        rows[zone] = raised
    yield from (with_figure(row, "required", _thickness_of(row)) for row in rows.values())

    bottom, side, deck = map(_thickness_of, rows.values())
    width = min(0.8 + ship.length / 200, 1.8)
    strake = partial(Requirement, kind="strake", depth=width, note=f"{1000 * width:.0f} mm wide")
    yield strake(names.KEEL, zone="bottom", clause="6.B.5", required=bottom + 2, on=SHELL["bottom"])
    sheer = maximum(side, (side + deck) / 2)
    yield strake(names.SHEER_STRAKE, zone="side", clause="6.C.3", required=sheer, on=SHELL["side"])


def beside_the_deck(ship: RuleShip, strake: Requirement, deck: float) -> Requirement:
    """The sheer strake beside a deck that is `deck` mm thick, whether given or chosen."""
    side = _thickness_of(_side_plating(ship))
    deck = ship.page.given(deck, "tDf", "Thickness of the deck as fitted", "mm", "Deck plating")
    return replace(strake, required=maximum(strake.required, (side + deck) / 2))


def _side_plating(ship: RuleShip) -> Requirement:
    least = formulas.least_shell(ship.length, ship.k)
    return no_thinner(greatest(side_panels(ship)), least, "6.C.2")


def _thickness_of(row: Requirement) -> float:
    """A zone's thickness as a step, since the strakes follow from it."""
    symbol = f"t{row.zone[0].upper()}"
    return step(row.required, symbol, f"Greatest thickness of the {row.zone}", "mm", row.clause)


def _shell_factor(ship: RuleShip, zone: str, at: float) -> float:
    if at != MIDSHIPS:
        return _AT_THE_ENDS
    framing = _LONGITUDINAL_FRAMING if ship.is_longitudinal else 1
    return maximum(framing * formulas.midship_factor(ship.length, zone, ship.page), _AT_THE_ENDS)


def bottom_panels(ship: RuleShip) -> Iterator[Requirement]:
    """The bottom plating amidships, aft and forward, before the least thickness."""
    for at, station in ship.stations.items():
        clause, load = "6.B.1" if at == MIDSHIPS else "6.B.2", ship.sea.bottom(at)
        row = Requirement(
            *(SHELL["bottom"], "plate", "bottom", clause, 0, load, station.x, 0, ship.spacing),
            unconfirmed="its formula" if ship.length < 90 else "its form from 90 m",
        )
        yield plated(row, _shell_factor(ship, "bottom", at), ship.k)


def _under_hold_cargo(ship: RuleShip) -> Iterator[Requirement]:
    """The plating of a single bottom under hold cargo, sized as an inner bottom would be."""
    if heaviest(ship, BOTTOM):
        row = Requirement(SHELL["bottom"], "plate", "bottom", "8.B.4", 0, 0, z=0)
        row = replace(row, spacing=ship.spacing, unconfirmed="cargo on a single bottom")
        yield plated(under_cargo(ship, row, BOTTOM), 1.1, ship.k)


def side_panels(ship: RuleShip) -> Iterator[Requirement]:
    """The lowest side panel, and the panel at the waterline, where the waves count most."""
    for at, station in ship.stations.items():
        lowest = minimum(ship.side_foot(at) + ship.spacing / 2, ship.deck_at(at))
        lowest = step(lowest, "z", "Middle of the lowest panel", "m")
        for z in (lowest, step(maximum(lowest, ship.draft), "z", "Panel at the waterline", "m")):
            load, unconfirmed = ship.sea.side(at, z), "the height of its load centre"
            if at == MIDSHIPS and ship.length >= formulas.LONG_SHIP:
                load, unconfirmed = maximum(load, ship.sea.side_abeam(z)), "its form from 90 m"
            row = Requirement(
                *(SHELL["side"], "plate", "side", "6.C.1", 0, load, station.x, z, ship.spacing),
                unconfirmed=unconfirmed,
            )
            yield plated(row, _shell_factor(ship, "side", at), ship.k)


def with_deck_cargo(ship: RuleShip, row: Requirement, at: float) -> Requirement:
    """The row with `deck_load` or the cargo's load, where that is more than the row's load."""
    moving = 1 + ship.acceleration(at)
    if stated := ship.stated("deck_load", "pd", "Stated load on the deck", "kN/m²"):
        note = "deck_load governs" if stated * moving > row.load else row.note
        row = replace(row, load=maximum(*filter(None, [row.load]), stated * moving), note=note)
    static = cargo.load if (cargo := ship.cargo.heaviest(DECK)) else 0
    static = ship.page.given(static, "pc", "Greatest load of the deck's cargo", "kN/m²")
    loaded = under_cargo(ship, replace(row, note=""), DECK, static * moving)
    return loaded if loaded.load > row.load else with_figure(row, "load", loaded.load)


def with_deck_points(ship: RuleShip, row: Requirement) -> Requirement:
    return with_points(ship, row, DECK, is_stated=ship.given.deck_load is not None)


def _deck_panels(ship: RuleShip) -> Iterator[Requirement]:
    for at, station in ship.stations.items():
        load = ship.sea.strength_deck(at, ship.deck_at(at), PLATE)
        row = Requirement(
            *(SHELL["deck"], "plate", "deck", "7.A.7", 0, load, station.x, station.deck),
            spacing=ship.spacing,
            unconfirmed="its factor",
        )
        yield plated(row, _AT_THE_ENDS, ship.k)
        if (cargo := with_deck_cargo(ship, replace(row, load=0), at)).load:
            yield plated(cargo, 1.1, ship.k)
