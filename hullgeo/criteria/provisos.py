"""The provisos that all sets of criteria share. A proviso is what a pass rests on.

Each proviso is one clause with no semicolon, since a row's reason is a list of them.
"""

from __future__ import annotations

from hullgeo.floating.loaded_vessel import LoadedVessel
from hullgeo.vessel.vessel import Vessel

_NO_OPENINGS = "no opening is given, so the vessel is taken as watertight at every heel"
_ONLY_HOLES = "no opening is given, so the vessel floods only through the holes in the mesh"
_ONLY_RIMS = "no opening is given, so the vessel floods only over the rim of a dry cutout"


def outside_range(faults: list[str]) -> str:
    return f"outside the rule's range: {', '.join(faults)}" if faults else ""


def unconfirmed(what: str) -> str:
    return f"unconfirmed from the rule's text: {what}"


def curve_provisos(afloat: LoadedVessel, no_openings: str = "") -> list[str]:
    """The provisos of any value read off the GZ curve. `no_openings` replaces the usual words."""
    vessel, provisos = afloat.vessel, list(afloat.condition.provisos)
    if not vessel._has_stated_openings:
        only = _ONLY_RIMS if all(hole.label for hole in vessel._holes) else _ONLY_HOLES
        provisos.append(only if vessel._holes else no_openings or _NO_OPENINGS)
    for name in vessel.overhanging_deckhouses:
        provisos.append(f'deckhouse "{name}" counts as buoyant where it overhangs the deck')
    for name in _upper_deckhouses(vessel):
        provisos.append(
            f'deckhouse "{name}" counts as buoyant, though the IS Code admits none above the '
            "first tier"
        )
    return provisos


def _upper_deckhouses(vessel: Vessel) -> list[str]:
    """The buoyant deckhouses that stand a tier above the freeboard deck, and in from the sides."""
    names = []
    for house, solid in zip(vessel.deckhouses, vessel.deckhouse_solids, strict=True):
        if house.buoyant:
            line, x = vessel.moulded.deck_line, solid.centroid[0]
            raised = solid.bounds[0, 2] - line.freeboard_deck(x) > 1.5
            if raised and solid.extent[1] < line.breadth(x) - 0.08 * vessel.moulded.beam:
                names.append(house.name)
    return names
