"""What a pass under any rule of damage rests on."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from hullgeo.base.errors import some_of
from hullgeo.criteria.provisos import curve_provisos
from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.subjects.damage.permeability import rule_permeability
from hullgeo.vessel.watertight import WatertightSpace


def general_provisos(
    afloat: LoadedVessel, spaces: Iterable[WatertightSpace], rule: str
) -> Iterator[str]:
    """What a pass under any rule of damage rests on, with these spaces flooded."""
    vessel = afloat.vessel
    unprotected = (
        "no unprotected opening to the outside is given, so none ends the range of stability"
    )
    yield from curve_provisos(afloat, unprotected if vessel.openings else "")
    if vessel.openings and all(opening.kind == "unprotected" for opening in vessel.openings):
        yield "no weathertight opening, such as an air pipe or a hatch, is given"
    inner = [
        deck.name
        for deck in vessel.decks
        if deck.is_inside(vessel.datum) and "watertight" not in deck.model_fields_set
    ]
    if inner:
        yield f"deck {some_of(inner)} is taken as watertight"
    if any(space.kind == "unassigned" for space in vessel.watertight_spaces):
        yield "hull that belongs to no space is taken as void"
    low = [
        space.name
        for space in spaces
        if space.permeability is not None
        and space.permeability < rule_permeability(space.use, rule, draft=2)
    ]
    if low:
        yield f"the permeability of {some_of(low)} is stated below the rule's"
