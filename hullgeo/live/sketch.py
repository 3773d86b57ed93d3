"""A stand-in for a multihull that is quicker to make, for the first picture after a change.

Uniting her hulls with the cross deck takes as long as shaping them does. Where that deck is clear
of the water, she looks the same without, and has the same particulars at her design draft.
"""

from __future__ import annotations

from hullgeo.hulls.base import Hull
from hullgeo.hulls.cross_deck import CrossDeck
from hullgeo.vessel.vessel import Vessel


def can_sketch(vessel: Vessel) -> bool:
    """Whether she has a cross deck to unite, and nothing else that is built on the union."""
    houses = [house for house in vessel.deckhouses if house.buoyant]
    if houses or vessel.superstructures or vessel.appendages or vessel.compartments:
        return False
    return any(isinstance(h, CrossDeck) and h.buoyant for h in vessel.hulls)


def unjoined(hulls: tuple[Hull, ...]) -> tuple[Hull, ...]:
    return tuple(h.replace(buoyant=False) if isinstance(h, CrossDeck) else h for h in hulls)


def is_faithful(sketch: Vessel) -> bool:
    """Whether all that is left out of her buoyant solid is above the design waterline."""
    buoyant = [solid for solid, _ in sketch.buoyant_parts]
    others = [shape.solid for shape in sketch.shapes if shape.solid not in buoyant]
    return all(solid.bounds[0, 2] > sketch.design_draft for solid in others)
