"""The usual finishes."""

from hullgeo.scene.parts import Finish

TOPSIDES = Finish("Topsides", "#1d3f66", 0.6)
LINING = Finish("Lining", "#ddd8c8", 0.0)
CUT = Finish("Cut plating", "#30343a", 0.0)
BOTTOM = Finish("Antifouling", "#8f2f26", 0.2)
BOOT_TOP = Finish("Boot top", "#e9e7df", 0.5)
DECK = Finish("Deck", "#6f8479", 0.1)
WHITE = Finish("White paint", "#f2f2ee", 0.5)
GREY = Finish("Grey paint", "#8a9299")
BLACK = Finish("Black paint", "#24272b")
YELLOW = Finish("Yellow paint", "#e3b025", 0.5)
ORANGE = Finish("Orange paint", "#ea5b1c", 0.5)
GLASS = Finish("Glass", "#16303f", 0.95)
STEEL = Finish("Bright steel", "#c4c9cd", 0.7)
BRONZE = Finish("Bronze", "#b98a3c", 0.7)
WOOD = Finish("Wood", "#b08655")
FABRIC = Finish("Fabric", "#3f6a9a", 0.0)
CARGO = Finish("Cargo", "#b5743f", 0.1)
LIQUID = Finish("Tank", "#d98a2b")
