"""Notices of the plating that is not cut, and of the openings that are not cut out."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hullgeo.base.notices import Note
from hullgeo.hulls.appendages.sponson import Sponson
from hullgeo.hulls.appendages.spray_rail import SprayRail
from hullgeo.subjects.structure.bulwarks import bulwark_gauge
from hullgeo.vessel.deckhouse import Deckhouse
from hullgeo.vessel.superstructure import Superstructure
from hullgeo.vessel.vessel import Vessel


def left_out(vessel: Vessel) -> Iterator[str]:
    for kind, words in ((Sponson, "sponsons"), (SprayRail, "spray rails")):
        if any(isinstance(each, kind) for each in vessel.appendages):
            yield f"the {words} are not among the parts; take templates for them from the shell"
    if bulwark_gauge(vessel):
        yield "the bulwark is cut as plain plate; add its freeing ports, stays and cap at the yard"
    elif decks := [deck.name for deck in vessel.decks if deck.bulwark]:
        yield (
            f"the bulwark of {_quoted(decks)} is not among the parts; "
            "give its thickness as bulwark in [structure]"
        )
    types = {fitting.type for fitting in vessel.fittings}
    if "hatch" in types:
        yield Note("hatches are marked, to be cut out after welding; their coamings are not cut")
    if "door" in types:
        yield Note("doors in outer walls are marked, to be cut out after welding")
    walls: list[Deckhouse | Superstructure] = [*vessel.deckhouses, *vessel.superstructures]
    has_glass = any(each.windows or each.portholes for each in walls)
    openings = {"windows": has_glass, "stairwells": "stair" in types}
    if words := ", ".join(word for word, is_there in openings.items() if is_there):
        yield Note(f"these openings are neither cut nor marked in the plating: {words}")


def _quoted(names: Iterable[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)
