"""The layers of a general arrangement."""

from hullgeo.paper.sheets.parts import APPENDAGES, CARGO
from hullgeo.paper.sheets.sheet import OUTLINE, Layer
from hullgeo.scene.parts import Kind

DECKHOUSES = Layer("DECKHOUSES", 7, 0.4)
BULKHEADS = Layer("BULKHEADS", 7, 0.4)
HIDDEN = Layer("HIDDEN", 8, 0.18, "DASHED")
BELOW = Layer("BELOW", 8, 0.13)
ROOMS = Layer("ROOMS", 7, 0.25)
ZONES = Layer("ZONES", 8, 0.13, "DASHED")
TANKS = Layer("TANKS", 5, 0.18)
HIDDEN_TANKS = Layer("TANKS_HIDDEN", 5, 0.13, "DASHED")
HIDDEN_CARGO = Layer("CARGO_HIDDEN", 34, 0.18, "DASHED")
EQUIPMENT = Layer("EQUIPMENT", 34, 0.13)
RIGGING = Layer("RIGGING", 7, 0.18)

# A line that two parts share is drawn on the layer of the kind that comes first here.
LAYER_OF = {
    Kind.HULL: OUTLINE,
    Kind.STRUCTURE: OUTLINE,
    Kind.DECKHOUSE: DECKHOUSES,
    Kind.BULWARK: Layer("BULWARKS", 7, 0.35),
    Kind.APPENDAGE: APPENDAGES,
    Kind.DECK: Layer("DECKS", 7, 0.25),
    Kind.WALL: ROOMS,
    Kind.PROPULSION: Layer("PROPULSION", 7, 0.18),
    Kind.MAST: RIGGING,
    Kind.SAIL: RIGGING,
    Kind.WINDOW: Layer("WINDOWS", 7, 0.18),
    Kind.ANCHOR: Layer("ANCHORS", 7, 0.18),
    Kind.LIGHT: Layer("LIGHTS", 7, 0.13),
    Kind.FITTING: EQUIPMENT,
    Kind.CARGO: CARGO,
    Kind.TANK: TANKS,
    Kind.RAILING: Layer("RAILINGS", 8, 0.13),
}
