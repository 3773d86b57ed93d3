"""The settings in which a key of a load case, an opening, a mark or a lever has no effect."""

from hullgeo.subjects.unused_keys import (
    ON_THE_CENTRELINE,
    Unused,
    always,
    is_central,
    services_with,
)
from hullgeo.vessel.draft_marks import DraftMark
from hullgeo.vessel.fittings import Opening
from hullgeo.vessel.heeling import Lever
from hullgeo.vessel.loading import Case, Service

UNUSED = (
    Unused(
        Case,
        "free_surface solid_fill slack_consumables",
        lambda case, vessel: not case.fill,
        "the case fills no tank",
        "give its fill",
        is_note=True,
    ),
    Unused(
        Case,
        "sails",
        lambda case, vessel: not vessel.sails,
        "there is no [[sail]]",
        is_note=True,
    ),
    Unused(
        Service,
        "cargo_volume cabin_passengers",
        always,
        "the tonnage is the same in every case",
        "use the vessel's [service]",
        within="case",
    ),
    Unused(
        Service,
        "keel_area",
        lambda service, vessel: all(each.sharp_bilge for each in services_with(service, vessel)),
        "the weather criterion gives a sharp_bilge the most damping that keels can earn",
        is_note=True,
    ),
    Unused(
        Opening,
        "mirror",
        lambda opening, vessel: is_central(vessel, opening.at[1]),
        *ON_THE_CENTRELINE,
    ),
    Unused(
        DraftMark,
        "mirror",
        lambda mark, vessel: is_central(vessel, mark.at[1]),
        *ON_THE_CENTRELINE,
    ),
    Unused(
        Lever,
        "area_to",
        lambda lever, vessel: lever.min_area is None,
        "no area is judged",
        "give min_area",
    ),
)
