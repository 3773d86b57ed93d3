"""What is checked as a vessel is made, so that bad input is refused on loading and not later."""

from __future__ import annotations

from typing import TYPE_CHECKING

from hullgeo.base.errors import InputError, located
from hullgeo.base.model import describe_entry
from hullgeo.vessel import cases
from hullgeo.vessel.loading import Weight
from hullgeo.vessel.names import all_named, require_distinct, same_name
from hullgeo.vessel.watertight import watertight_named

if TYPE_CHECKING:
    from hullgeo.vessel.vessel import Vessel


def validate(vessel: Vessel) -> None:
    """Raise `InputError` for the first entry that cannot be placed, or that names nothing."""
    if not vessel.hulls:
        raise InputError("there is no hull; add a [[hull]]")
    _check_points(vessel)
    _check_deck_names(vessel)
    vessel._draft_scales  # noqa: B018  # which refuses a mark that cannot be placed
    _check_cases(vessel)
    _check_subdivision(vessel)


def _check_points(vessel: Vessel) -> None:
    points = [("weight", vessel.weights, "cog"), ("opening", vessel.openings, "at")]
    points += [(f'case "{case.name}": weight', case.weights, "cog") for case in vessel.cases]
    datum = vessel.datum
    for kind, listed, key in points:
        for index, entry in enumerate(listed):
            with located(describe_entry(kind, index, entry)):
                datum.locate_point(getattr(entry, key))
                if isinstance(entry, Weight):
                    entry.extent(datum)


def _check_deck_names(vessel: Vessel) -> None:
    require_distinct("deck", vessel.decks)
    for index, room in enumerate(vessel.rooms):
        with located(describe_entry("room", index, room)):
            all_named("deck", room.deck, vessel.decks)
    for index, fitting in enumerate(vessel.fittings):
        with located(describe_entry(fitting.type, index, fitting)):
            all_named("deck", fitting.deck, vessel.decks)


def _check_cases(vessel: Vessel) -> None:
    require_distinct("tank", vessel.tanks)
    for case in vessel.cases:
        with located(f'case "{case.name}"'):
            vessel._bulk_in(case)
    vessel.all_weights  # noqa: B018  # so that a missing thickness or mass is found on loading
    require_distinct("case", vessel.cases)
    require_distinct("tank", vessel.spaces)
    for case in vessel.cases:
        with located(f'case "{case.name}"'):
            for resolve in (vessel.weights_in, vessel.fills_in, vessel.sails_in):
                resolve(case)
            cases.worst_surfaces_in(case, vessel.spaces)
            cases.require_dry(vessel._bulk_in(case), vessel.fills_in(case))


def _check_subdivision(vessel: Vessel) -> None:
    """Dividing the hull takes time, so it is done now only to look for a name."""
    require_distinct("damage", vessel.damages)
    require_distinct("space", [*vessel.compartments, *vessel.tanks])
    if any(compartment.at is None for compartment in vessel.compartments):
        vessel._claims  # noqa: B018  # so that an overlap is found on loading
    known = [each.name for each in vessel.compartments] + [tank.name for tank in vessel.tanks]
    known += [space.name for space in vessel.spaces]
    known += [f"{each.name} {side}" for each in vessel.compartments if each.mirror for side in "PS"]
    named = [(f'damage "{each.name}"', each.floods) for each in vessel.damages]
    named += [(f'opening "{each.name}"', each.joins) for each in vessel.openings]
    for place, names in named:
        for name in names:
            if not any(same_name(name, other) for other in known):
                spaces = vessel._floodable
                with located(place):
                    watertight_named(name, spaces)
