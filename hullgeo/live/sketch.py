"""A quick preview of a multihull, for the first picture after a change.

Uniting the hulls with the cross deck takes as long as shaping them. If that deck is clear of the
water, the vessel looks the same without the union, and has the same particulars at its draft.
"""

from __future__ import annotations

from hullgeo.hulls.base import Hull
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.vessel.vessel import Vessel


def can_sketch(vessel: Vessel) -> bool:
    """Whether the vessel has a cross deck to unite, and nothing that is built on the union."""
    houses = [house for house in vessel.deckhouses if house.buoyant]
    if houses or vessel.superstructures or vessel.appendages or vessel.compartments:
        return False
    return any(isinstance(h, CrossDeck) and h.buoyant for h in vessel.hulls)


def unjoined(hulls: tuple[Hull, ...]) -> tuple[Hull, ...]:
    return tuple(h.replace(buoyant=False) if isinstance(h, CrossDeck) else h for h in hulls)


def is_accurate(sketch: Vessel) -> bool:
    """Whether every part that the preview's solid lacks is above the design waterline."""
    buoyant = [solid for solid, _ in sketch.buoyant_parts]
    others = [shape.solid for shape in sketch.shapes if shape.solid not in buoyant]
    return all(solid.bounds[0, 2] > sketch.design_draft for solid in others)
