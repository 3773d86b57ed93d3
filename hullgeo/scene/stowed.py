"""The boats, rafts and lifebuoys of `[safety]`, as equipment to draw."""

from __future__ import annotations

from collections.abc import Iterator

from hullgeo.base.errors import located
from hullgeo.hulls.outlines import locate_in_plan
from hullgeo.vessel.arrangement import USUAL_SIZES, Equipment
from hullgeo.vessel.names import same_name
from hullgeo.vessel.vessel import Vessel

_MODELS = {
    **dict.fromkeys(("lifebuoy", "lifebuoy_light", "lifebuoy_smoke", "lifebuoy_line"), "lifebuoy"),
    **dict.fromkeys(("lifeboat", "rescue_boat"), "boat"),
    "raft": "raft",
}
_PITCH = 1.15  # lengths, in a row
_LONGEST_ROW = 12


def stowed_equipment(vessel: Vessel) -> Iterator[Equipment]:
    """Each entry at its usual size. Several in one place stand in a row, fore and aft of it."""
    for number, each in enumerate(vessel.safety.appliances if vessel.safety else (), start=1):
        kind = _MODELS.get(each.type)
        is_on_a_deck = any(same_name(each.deck, deck.name) for deck in vessel.decks)
        if kind and is_on_a_deck and each.count <= _LONGEST_ROW:
            with located(f"safety: appliance {number}"):
                x, y = locate_in_plan(each.at, vessel._datum_on(each.deck))
            pitch = _PITCH * USUAL_SIZES[kind][0]
            yield Equipment(
                type=kind,
                deck=each.deck,
                at=(x - pitch * (each.count - 1) / 2, y),
                count=(each.count, 1),
                step=(pitch, 0),
                mirror=each.mirror,
            )
