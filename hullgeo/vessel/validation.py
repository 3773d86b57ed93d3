"""Checks that a vessel's entries can be placed, and that the names which they give exist."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from hullgeo.base.errors import located
from hullgeo.base.model import describe_entry
from hullgeo.hulls.datum import Datum
from hullgeo.vessel.arrangement import Deck, Equipment, Room
from hullgeo.vessel.compartments import Compartment, Damage
from hullgeo.vessel.fittings import Opening
from hullgeo.vessel.loading import Case, Weight
from hullgeo.vessel.names import all_named, require_distinct, same_name
from hullgeo.vessel.tanks import TankBody


def check_points(
    weights: Sequence[Weight], openings: Sequence[Opening], cases: Sequence[Case], datum: Datum
) -> None:
    points = [("weight", weights, "cog"), ("opening", openings, "at")]
    points += [(f'case "{case.name}": weight', case.weights, "cog") for case in cases]
    for kind, listed, key in points:
        for index, entry in enumerate(listed):
            with located(describe_entry(kind, index, entry)):
                datum.locate_point(getattr(entry, key))
                if isinstance(entry, Weight):
                    entry.extent(datum)


def check_deck_names(
    decks: Sequence[Deck], rooms: Sequence[Room], fittings: Sequence[Equipment]
) -> None:
    require_distinct("deck", decks)
    for index, room in enumerate(rooms):
        with located(describe_entry("room", index, room)):
            all_named("deck", room.deck, decks)
    for index, fitting in enumerate(fittings):
        with located(describe_entry(fitting.type, index, fitting)):
            all_named("deck", fitting.deck, decks)


def unlisted_spaces(
    damages: Sequence[Damage],
    openings: Sequence[Opening],
    compartments: Sequence[Compartment],
    tanks: Sequence[TankBody],
) -> Iterator[tuple[str, str]]:
    """The place and name of each space that is named, and is no listed compartment or tank."""
    known = [each.name for each in compartments]
    known += [name for body in tanks for name in (body.name, body.tank.name)]
    known += [f"{each.name} {side}" for each in compartments if each.mirror for side in "PS"]
    named = [(f'damage "{each.name}"', each.floods) for each in damages]
    named += [(f'opening "{each.name}"', each.joins) for each in openings]
    for place, names in named:
        for name in names:
            if not any(same_name(name, other) for other in known):
                yield place, name
