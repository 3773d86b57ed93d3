"""The lists on the safety plan: the legend, what is required and fitted, and the complement."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from hullgeo.criteria.verdicts import FAULTS
from hullgeo.paper.sheets.border import titled_table
from hullgeo.paper.sheets.sheet import NORMAL, SMALL, Canvas
from hullgeo.paper.text import text_width
from hullgeo.subjects.arrangement.deck_plans import DeckPlan
from hullgeo.subjects.outfit.inventory import SOLAS_TONNAGE, Inventory
from hullgeo.subjects.outfit.safety_views import (
    ESCAPE,
    SECOND_ESCAPE,
    SIGN,
    draw_route,
    escape_routes,
    sign_of,
)
from hullgeo.subjects.outfit.sets import outfit
from hullgeo.vessel.outfit.safety import APPLIANCES
from hullgeo.vessel.sheet_words import key_of, words_in

_ROW = 9.0  # text units
_LISTS = 1.25  # the size of the tables' lettering, over the usual


def draw_lists(
    ship: Inventory, plans: Sequence[DeckPlan], needs: list[list[str]], unit: float
) -> list[Canvas]:
    """`needs` are the rows of `required_and_fitted`."""
    word, large = ship.vessel.title_block._word, _LISTS * unit
    table = titled_table(word("required_and_fitted").upper(), needs, large)
    for note in _notes(ship):
        table.write(note, (0, table.bounds[0, 1]), (0, -3), SMALL, "left")
    complement = titled_table(word("complement").upper(), _complement(ship), large)
    return [table, _legend(ship, plans, unit), complement]


def _legend(ship: Inventory, plans: Sequence[DeckPlan], unit: float) -> Canvas:
    canvas, word = Canvas(unit), ship.vessel.title_block._word
    names = {kind: word(f"appliance_{kind}") for kind in APPLIANCES if ship.count(kind)}
    right = max(85, 25 + NORMAL * max(map(text_width, names.values())))
    canvas.write(word("legend").upper(), (0, 0), (0, 4), 2.8, "left")
    canvas.write(word("number_aboard"), (0, 0), (right, 4), NORMAL, "right")
    places = (np.array([0, -_ROW * (row + 0.6)]) * unit for row in range(len(names) + 2))
    for (kind, name), at in zip(names.items(), places, strict=False):
        canvas.symbols.append(sign_of(kind, at + [5 * unit, 0], SIGN * unit))
        canvas.write(name, at, (13, 0), align="left")
        canvas.write(str(ship.count(kind)), at, (right, 0), align="right")
    drawn = {secondary for plan in plans for _, secondary in escape_routes(ship, plan)}
    for secondary, at in zip(sorted(drawn), places, strict=False):
        draw_route(canvas, at + [[0, 0], [10 * unit, 0]], SECOND_ESCAPE if secondary else ESCAPE)
        name = word("second_escape_route") if secondary else word("escape_route")
        canvas.write(name, at, (13, 0), align="left")
    return canvas


def required_and_fitted(ship: Inventory) -> list[list[str]]:
    word = ship.vessel.title_block._word
    lines = [[word("safety_item"), "SOLAS", word("required"), word("fitted"), word("status")]]
    for row in outfit(ship.vessel, criteria=["life-saving", "fire-equipment"]).rows:
        figures = ("-" if row[key] is None else f"{row[key]:g}" for key in ("required", "fitted"))
        name = _in_words(ship, f"required {row['name']}", row["name"])
        status = _in_words(ship, row["status"], row["status"])
        lines.append(
            [name, row["clause"], *figures, status.upper() if row["status"] in FAULTS else status]
        )
    return lines


def _in_words(ship: Inventory, name: str, text: str) -> str:
    """The sheets' word for a criterion or a status, or else its own text."""
    key = key_of(name.replace("'", ""))
    return ship.vessel.title_block._word(key) if key in words_in("en") else text


def _notes(ship: Inventory) -> list[str]:
    word = ship.vessel.title_block._word
    notes = [word("safety_note")]
    if not ship.is_passenger_ship and ship.tonnage < SOLAS_TONNAGE:
        notes.append(word("solas_guidance_note", tonnage=SOLAS_TONNAGE))
    return [*notes, word("sign_note")]


def _complement(ship: Inventory) -> list[list[str]]:
    word = ship.vessel.title_block._word
    people = [(word("passengers"), ship.passengers), (word("crew"), ship.crew)]
    rows = [[name, word("not_given") if count is None else str(count)] for name, count in people]
    kind = word("passenger_ship") if ship.is_passenger_ship else word("cargo_ship")
    return [*rows, [word("gross_tonnage"), f"{ship.tonnage:.0f}"], [word("judged_as"), kind]]
